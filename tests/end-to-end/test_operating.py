"""An application in a real window, against a real Modbus server."""

import re
import time

import pytest

import booster
from desktop import Box, count, find, select
from harness import ALWAYS, seconds, wait_until

BAD, ALARM = "#a61e91", "#d62828"
NAMES = "LEVEL", "FLOW", "PUMP", "COMMAND", "SETPOINT"


@pytest.fixture
def station(pulpit, app, desktop):
    station = pulpit.start("run", app, desktop=desktop)
    desktop.wait_for_title("Booster – Pulpit")
    wait_for_level(desktop, 25)
    return station


def wait_for_level(desktop, percent):
    def is_shown():
        # The bar is three times as high as it is wide, at any scale.
        bar = find(desktop.screenshot(), booster.TANK)
        return bar and abs(bar.size[1] / bar.size[0] / 3 * 100 - percent) < 2

    wait_until(is_shown, f"the bar shows {percent} %")


def curve(desktop, chart):
    """The widths of the curve's pieces, from left to right. The legend is below what is read."""
    plot = desktop.screenshot(Box(*chart.at(0, 0), *chart.at(1, 0.85)))
    # A thin line may cover no pixel whole.
    columns = "".join(map(str, select(plot, booster.CURVE, tolerance=90).getprojection()[0]))
    return [len(piece) for piece in re.split("0{5,}", columns.strip("0")) if piece]


def test_values_move_and_controls_write(pulpit, app, device, desktop, station):
    number = desktop.find(booster.NUMBER)
    before = desktop.screenshot(number)
    device.write(0, 1200)
    wait_for_level(desktop, 60)
    wait_until(lambda: desktop.screenshot(number) != before, "the number changes")

    assert device.read(5) == 0x0400
    desktop.click(desktop.find(booster.START).at())
    wait_until(lambda: device.read(5) == 0x0401, "the start bit is set beside the other")
    assert not find(desktop.screenshot(), booster.RUNNING)
    device.write(4, 1)
    desktop.find(booster.RUNNING)

    desktop.click(desktop.find(booster.SETPOINT).at())
    desktop.enter("42,5")
    wait_until(lambda: device.read(6) == 850, "the set point arrives")

    assert count(desktop.screenshot(), ALARM) == 0
    device.write(0, 1700)
    wait_until(lambda: pulpit.alarm_state(app, 7) == "unacknowledged", "the alarm starts")
    assert desktop.find(ALARM).top > desktop.find(booster.CHART).bottom

    desktop.key("ctrl+q")
    wait_until(lambda: not station.running, "the program ends")


def test_lost_device_is_marked_and_returns(pulpit, app, device, desktop, station):
    chart = desktop.find(booster.CHART)
    objects = [desktop.find(color)
               for color in (booster.TANK, booster.NUMBER, booster.SETPOINT)] + [chart]
    wait_until(lambda: sum(curve(desktop, chart)) > 15, "the chart draws")
    assert len(curve(desktop, chart)) == 1
    assert count(desktop.screenshot(), BAD) == 0

    device.stop()
    wait_until(lambda: {quality for _, quality in pulpit.get(app, *NAMES).values()} == {"bad"},
               "every value is bad")
    wait_until(lambda: all(count(desktop.screenshot(box), BAD) for box in objects),
               "every object is marked")
    time.sleep(1.5)  # the width of the gap

    device.start({**booster.REGISTERS, 0: 1000})
    pulpit.wait_for(app, LEVEL=50, FLOW=120.5, PUMP=0, COMMAND=0x0400, SETPOINT=0)
    wait_for_level(desktop, 50)
    wait_until(lambda: not any(count(desktop.screenshot(box), BAD) for box in objects),
               "the marks are gone")
    wait_until(lambda: len(curve(desktop, chart)) == 2, "the curve goes on after a gap")

    def archived():
        return [(row["value"], row["quality"])
                for row in pulpit.table("history", app, "LEVEL", *ALWAYS)]

    wait_until(lambda: ("50", "good") in archived(), "the new value is archived")
    assert archived()[-3:] == [("25", "good"), ("", "bad"), ("50", "good")]


def test_history_and_acknowledgement_outlive_a_kill(pulpit, app, device, desktop, station):
    def history():
        return pulpit.table("history", app, "LEVEL", *ALWAYS)

    chart = desktop.find(booster.CHART)
    wait_until(lambda: sum(curve(desktop, chart)) > 15, "the chart draws")
    device.write(0, 1700)
    wait_until(lambda: pulpit.alarm_state(app, 7) == "unacknowledged", "the alarm starts")
    wait_until(lambda: history()[-1]["value"] == "85", "the value is archived")
    stored = history()
    pulpit("ack", app, 7)
    pulpit.kill(station)
    killed = time.time()

    assert pulpit.alarm_state(app, 7) == "acknowledged"
    assert "no station is running" in pulpit("get", app, "LEVEL", status=1).stderr
    time.sleep(1)  # the width of the gap
    pulpit.start("run", app, desktop=desktop)
    pulpit.wait_for(app, LEVEL=85)
    assert pulpit.alarm_state(app, 7) == "acknowledged"
    assert [row["event"] for row in pulpit.table("alarms", app, *ALWAYS)
            if row["number"] == "7"] == ["start", "ack"]

    wait_until(lambda: len(history()) == len(stored) + 2, "the archive goes on")
    *old, gap, new = history()
    assert old == stored
    assert (gap["value"], gap["quality"], new["value"]) == ("", "bad", "85")
    assert seconds(gap["time"]) <= killed < seconds(new["time"])
    chart = desktop.find(booster.CHART)
    wait_until(lambda: len(curve(desktop, chart)) == 2, "the chart has the past and the present")
