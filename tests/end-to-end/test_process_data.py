"""Simulation, stamped writes, RESTORE and lost links, in a station that really runs."""

import select
import shutil
import socket

import pytest

import booster
from desktop import Box, count
from harness import ALWAYS, HERE, replace, wait_until, write_files

SIMULATION, LINK_DOWN = "#1c71d8", "#a61e91"


def local_app(folder, attributes=""):
    return write_files(folder / "local", {
        "application.xml": f"""\
<application format="1" timezone="Europe/Warsaw">
  <channel name="LOCAL" driver="NONE" {attributes}/>
  <variables/>
</application>
""",
        "variables.csv": """\
Name,Channel,ConversionFunction,ArchivingParameters
KEPT,LOCAL,,"D,1s,,,RESTORE"
NOTE,LOCAL,NOTHING_TEXT,"D,1s,,,RESTORE"
LOST,LOCAL,,"D,1s"
"""})


def alarm_line(desktop):
    window = desktop.window()
    return desktop.screenshot(Box(window.left, window.bottom - 50, window.right, window.bottom))


def test_simulation_needs_no_device(pulpit, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        app = booster.write(tmp_path / "booster", listener.getsockname()[1])
        station = pulpit.start("run", app, "--headless", "--simulate")
        pulpit("set", app, "SETPOINT", 62.5, "--simulate")
        seen = set()
        wait_until(lambda: seen.add(pulpit.get(app, "LEVEL")["LEVEL"]) or len(seen) > 4,
                   "the level moves")
        assert all(quality == "good" and 0 < float(value) < 100 for value, quality in seen)
        assert pulpit.get(app, "SETPOINT") == {"SETPOINT": ("62.5", "good")}
        assert "simulation" in pulpit("get", app, "LEVEL").stderr
        assert station.stop() == 0
        assert select.select([listener], [], [], 0)[0] == []
    assert [path.name for path in (app / "state").iterdir()] == ["simulation"]
    assert any(row["quality"] == "good"
               for row in pulpit.table("history", app, "LEVEL", *ALWAYS, "--simulate"))


def test_simulation_beside_the_real_station(pulpit, app, device):
    pulpit.start("run", app, "--headless")
    pulpit.start("run", app, "--headless", "--simulate")
    pulpit("set", app, "SETPOINT", 50, "--simulate")
    assert pulpit.table("get", app, "SETPOINT", "--simulate")[0]["value"] == "50"
    pulpit.wait_for(app, SETPOINT=0, LEVEL=25)
    assert device.read(6) == 0


def test_simulation_is_shown(pulpit, files, desktop):
    pulpit.start("run", files, "--simulate", desktop=desktop)
    desktop.find(booster.START)
    wait_until(lambda: count(alarm_line(desktop), SIMULATION) > 2000, "the alarm line says so")


def test_simulated_demo_answers_the_operator(pulpit, tmp_path):
    demo = shutil.copytree(HERE.parents[1] / "data/demo", tmp_path / "demo")
    pulpit.start("run", demo, "--headless", "--simulate")
    pulpit.wait_for(demo, STATUS=5, INFLOW=240, OUTFLOW=215)
    assert pulpit.table("alarms", demo) == []
    pulpit("set", demo, "COMMAND", 6)
    pulpit.wait_for(demo, STATUS=4, INFLOW=0, OUTFLOW=215)


def test_write_with_time_and_quality(pulpit, tmp_path):
    app = local_app(tmp_path, 'time-and-status="true"')
    pulpit.start("run", app, "--headless")
    assert pulpit.get(app, "LOST")["LOST"][1] == "bad"
    pulpit("set", app, "LOST", 7.2, "--time", "2026-01-05T08:00", "--quality", "uncertain")
    for option, value in [("--time", "soon"), ("--quality", "fine")]:
        assert value in pulpit("set", app, "LOST", 1, option, value, status=1).stderr
    assert pulpit("get", app, "LOST").stdout.splitlines()[1] == (
        "LOST,7.2,uncertain,0x40,2026-01-05T07:00:00.000Z")


def test_plain_channel_takes_no_time(pulpit, tmp_path):
    app = local_app(tmp_path)
    pulpit.start("run", app, "--headless")
    assert "no time or status" in pulpit("set", app, "LOST", 1, "--quality", "bad", status=1).stderr
    pulpit.wait_for(app, LOST=0)


def test_restore_survives_a_kill(pulpit, tmp_path):
    app = local_app(tmp_path)
    station = pulpit.start("run", app, "--headless")
    for name, value in [("LOST", 3), ("NOTE", "Żółć, 2"), ("KEPT", 1), ("KEPT", 0.1)]:
        pulpit("set", app, name, value)
    pulpit.kill(station)
    pulpit.start("run", app, "--headless")
    assert pulpit.get(app, "KEPT", "NOTE", "LOST") == {
        "KEPT": ("0.1", "good"), "NOTE": ("Żółć, 2", "good"), "LOST": ("0", "good")}


@pytest.fixture
def watched(app):
    replace(app / "application.xml", 'timeout="5s"', 'timeout="5s" link-alarm="9"')
    replace(app / "alarm.def", "7,ALARM", "9,ALARM,The controller is silent\n7,ALARM")
    return app


def test_link_alarm(pulpit, watched, device):
    pulpit.start("run", watched, "--headless")
    pulpit.wait_for(watched, LEVEL=25)
    assert pulpit.alarm_state(watched, 9) == "normal"
    device.stop()
    wait_until(lambda: pulpit.alarm_state(watched, 9) == "unacknowledged", "the alarm starts")
    device.start(booster.REGISTERS)
    wait_until(lambda: pulpit.alarm_state(watched, 9) == "returned", "the alarm ends")
    wait_until(lambda: [row["event"] for row in pulpit.table("alarms", watched, *ALWAYS)
                        if row["number"] == "9"] == ["start", "end"], "the journal has both")


def test_lost_link_shows_in_the_alarm_line_and_the_panel(pulpit, watched, device, desktop):
    def panel():
        window = desktop.window()
        return desktop.screenshot(Box(window.left, window.bottom - 270, window.left + 300,
                                      window.bottom - 150))

    pulpit.start("run", watched, desktop=desktop)
    desktop.find(booster.TANK)
    desktop.run("xdotool", "getactivewindow", "windowsize", 800, 600)
    wait_until(lambda: desktop.window().size[0] == 800, "the window has shrunk")
    desktop.key("F9")
    wait_until(lambda: count(panel(), "#f1f2f3") > 20000, "the panel is open")
    assert count(alarm_line(desktop), LINK_DOWN) == count(panel(), LINK_DOWN) == 0

    device.stop()
    wait_until(lambda: count(alarm_line(desktop), LINK_DOWN) > 1000 < count(panel(), LINK_DOWN),
               "the button and the channel are marked")
    assert desktop.window().size[0] == 800
    device.start(booster.REGISTERS)
    wait_until(lambda: count(alarm_line(desktop), LINK_DOWN) == count(panel(), LINK_DOWN) == 0,
               "the marks are gone")
