"""A new user's first steps in the designer, with the pointer."""

import re
import xml.etree.ElementTree as ElementTree

import booster
from desktop import Box, find, select
from harness import ALWAYS, replace, wait_until

BAR, FIELD = "#7f98b0", "#ffffff"
HEADER_HEIGHT, INSPECTOR_WIDTH = 60, 300


def first_field(desktop):
    """The topmost entry of the inspector."""
    window = desktop.window()
    area = Box(window.right - INSPECTOR_WIDTH, window.top + HEADER_HEIGHT, *window.at(1, 0.5))
    pixels = select(desktop.screenshot(area), FIELD).tobytes()
    for y in range(area.size[1]):
        if run := re.search(b"\xff{80,}", pixels[y * area.size[0]:(y + 1) * area.size[0]]):
            return Box(area.left + run.start(), area.top + y, area.left + run.end(),
                       area.top + y + 24)
    return None


def wait_for_movement(desktop):
    """Until the only bar has had three heights in one place."""
    seen = {}

    def has_moved():
        bar = find(desktop.screenshot(), BAR)
        tops = seen.setdefault(bar and (bar.left, bar.bottom), set())
        tops.add(bar and bar.top)
        return len(tops) >= 3

    wait_until(has_moved, "the bar moves")


def test_first_bar(pulpit, starter, desktop):
    path = starter / "masks/main.mask"
    original = path.read_text()
    station = pulpit.start("design", starter, desktop=desktop)
    desktop.wait_for_title("main – plant – Pulpit")
    pulpit("set", starter, "SETPOINT", 33)

    # The only bar so far is the one in the palette.
    in_palette = desktop.find(BAR)
    mask_field = wait_until(lambda: first_field(desktop), "the inspector is shown")
    desktop.click(in_palette.at())
    desktop.click(desktop.window().at(0.55, 0.35))
    desktop.wait_for_title("• main – plant – Pulpit")

    # Unlike the mask's first field, the bar's has a button beside it that opens a list.
    def narrower_field():
        box = first_field(desktop)
        return box and box.right < mask_field.right - 10 and box

    field = wait_until(narrower_field, "the inspector shows the bar")
    beside = Box(field.left - 60, field.bottom + 10, field.right, field.bottom + 200)
    closed = desktop.screenshot(beside)
    desktop.click((field.right + 14, field.at()[1]))
    wait_until(lambda: desktop.screenshot(beside) != closed, "the list opens")
    desktop.click((field.left, field.bottom + 66))  # the first row, below the search
    wait_until(lambda: desktop.screenshot(beside) == closed, "the list closes")

    desktop.key("F5")
    desktop.wait_for_title("• plant – Pulpit")
    wait_for_movement(desktop)
    desktop.key("F5")
    desktop.wait_for_title("• main – plant – Pulpit")
    assert path.read_text() == original
    desktop.key("ctrl+s")
    desktop.wait_for_title("main – plant – Pulpit")

    bar, = ElementTree.parse(path).findall("bar")
    assert bar.get("variable") == "LEVEL"
    assert 300 < int(bar.get("x")) < 800 and 0 < int(bar.get("y")) < 300
    assert [line for line in path.read_text().splitlines()
            if "<bar" not in line] == original.splitlines()
    assert pulpit("check", starter).stderr == ""

    # A restarted engine would have forgotten the set point, and left a gap in the archive.
    assert station.stdout == "ready\n"
    assert pulpit.get(starter, "SETPOINT") == {"SETPOINT": ("33", "good")}
    history = pulpit.table("history", starter, "LEVEL", *ALWAYS)
    assert {row["quality"] for row in history} == {"good"}


def test_designer_sends_nothing(pulpit, app, device, desktop):
    pulpit.start("design", app, desktop=desktop)
    desktop.wait_for_title("plant – Booster – Pulpit")
    pulpit.wait_for(app, COMMAND=0x0400)
    desktop.click(desktop.find(booster.START).at())
    desktop.key("Delete")
    wait_until(lambda: not find(desktop.screenshot(), booster.START), "the button is deleted")
    desktop.key("ctrl+z")
    desktop.find(booster.START)
    # Writes keep their order, so one made by the click would have arrived before this one.
    pulpit("set", app, "TRIM", 1)
    assert device.read(5) == 0x0400


def test_designer_opens_an_application_with_mistakes(pulpit, app, desktop):
    line = replace(app / "variables.csv", "PUMP,PLC", "PUMP,PLX")
    program = pulpit.launch("design", app, desktop=desktop)
    desktop.wait_for_title("plant – Booster – Pulpit")
    desktop.find(booster.START)
    assert f"variables.csv:{line}: " in program.stderr
    assert program.stdout == ""


def test_welcome_window(pulpit, desktop):
    program = pulpit.launch(desktop=desktop)
    desktop.wait_for_title("Pulpit")
    desktop.key("F5", "ctrl+q")
    wait_until(lambda: not program.running, "the program ends")
