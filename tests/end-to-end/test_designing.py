"""A new user's first steps in the designer, with the pointer."""

import contextlib
import re
import xml.etree.ElementTree as ElementTree

import booster
from desktop import Box, find, select
from harness import ALWAYS, replace, wait_until

BAR, FIELD, BANNER = "#7f98b0", "#ffffff", "#fbeeb8"
HEADER_HEIGHT, INSPECTOR_WIDTH = 100, 300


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
    """Until the bar in the middle has had three heights in one place."""
    seen, window = {}, desktop.window()

    def has_moved():
        bar = find(desktop.screenshot(Box(*window.at(0.25, 0), *window.at(0.75, 1))), BAR)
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
    wait_for_movement(desktop)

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


@contextlib.contextmanager
def inspector_changing(desktop):
    window = desktop.window()
    title = Box(window.right - INSPECTOR_WIDTH, window.top + 80, window.right - 20,
                window.top + 120)
    before = desktop.screenshot(title)
    yield
    wait_until(lambda: desktop.screenshot(title) != before, "the inspector shows something else")


def answer(desktop, title, *texts):
    """Fills in the dialog that is about to open."""
    desktop.wait_for_title(title)
    desktop.enter("\t".join(texts))
    wait_until(lambda: desktop.title().endswith("Pulpit"), "the dialog closes")


def test_tank_application(pulpit, device, desktop, tmp_path):
    """From the welcome page to a write that reaches the device, without a text editor."""
    app = tmp_path / "tanks"
    device.write(10, 20, 21, 50, 51, 80, 81)
    station = pulpit.launch(desktop=desktop)
    desktop.wait_for_title("Pulpit")
    desktop.click(desktop.window().at(0.3, 0.665))
    answer(desktop, "New Application", "tanks")
    desktop.wait_for_title("main – tanks – Pulpit")

    desktop.key("ctrl+shift+n")
    desktop.wait_for_title("• application.xml – tanks – Pulpit")
    desktop.enter(f"\t\t127.0.0.1\t{device.port}")

    # Two rows are typed, and two more made of each as a series.
    desktop.key("ctrl+b")
    desktop.wait_for_title("• variables.csv – tanks – Pulpit")
    for name, first in ("LEVEL", 10), ("SET", 11):
        desktop.enter(f"T1_{name}\t\tPLC\tHR{first}")
        desktop.enter(f"T2_{name}\t\tPLC\tHR{first + 2}")
        desktop.key(*["shift+Up"] * 2, *["shift+Right"] * 3, "ctrl+shift+j", "ctrl+End", "Down")
    desktop.key("ctrl+s")
    desktop.wait_for_title("variables.csv – tanks – Pulpit")
    pulpit.wait_for(app, T1_LEVEL=20, T2_SET=51, T3_LEVEL=80, T3_SET=81)

    desktop.key("ctrl+n")
    answer(desktop, "New Mask", "farm", "800", "480")
    desktop.wait_for_title("farm – tanks – Pulpit")
    spot = desktop.window().at(0.3, 0.4)
    in_palette = desktop.find(BAR)
    wait_until(lambda: first_field(desktop), "the inspector is shown")
    with inspector_changing(desktop):
        desktop.drag(in_palette.at(), spot)
        desktop.wait_for_title("• farm – tanks – Pulpit")
    desktop.enter("\t\tT1_LEVEL")
    desktop.key("ctrl+f")
    desktop.enter("number")
    with inspector_changing(desktop):
        desktop.click((spot[0], spot[1] + 120))
    desktop.enter("\t\tT1_SET" + "\t" * 12 + "T1_SET")

    desktop.drag((spot[0] - 90, spot[1] - 110), (spot[0] + 90, spot[1] + 160))
    desktop.key("ctrl+t")
    answer(desktop, "Save as Template", "tank")
    for number in 2, 3:
        desktop.key("ctrl+d", *["shift+Right"] * 20, *["shift+Up"] * 2, "ctrl+e")
        answer(desktop, "Exchange Variables", f"T{number - 1}", f"T{number}")

    desktop.key("ctrl+s", "F5")
    desktop.wait_for_title("tanks – Pulpit")
    assert [(instance.get("template"), instance[0].get("value"))
            for instance in ElementTree.parse(app / "masks/farm.mask").getroot()] == [
        ("tank", "T1"), ("tank", "T2"), ("tank", "T3")]
    assert pulpit("check", app).stderr == ""

    # The third tank is the fullest, and its set point is beneath it.
    bars = desktop.find(BAR)
    device.write(14, 40)
    wait_until(lambda: find(desktop.screenshot(), BAR).top > bars.top, "the third tank sinks")
    desktop.click((bars.right - 20, round(bars.bottom + bars.size[1] / 128 * 40)))
    desktop.enter("65")
    desktop.key("KP_Add")
    wait_until(lambda: device.read(15) == 65, "the set point reaches the device")
    assert (device.read(11), device.read(13)) == (21, 51)
    assert station.stdout == "ready\n"


def test_work_survives_a_crash(pulpit, starter, desktop):
    path = starter / "masks/main.mask"
    station = pulpit.start("design", starter, desktop=desktop)
    desktop.wait_for_title("main – plant – Pulpit")
    desktop.key("ctrl+a", "ctrl+g", "ctrl+q")
    desktop.wait_for_title("Save the changes?")
    desktop.key("Escape")
    wait_until((starter / "state/designer/drafts/masks/main.mask").exists, "there is a draft")
    pulpit.kill(station)

    pulpit.start("design", starter, desktop=desktop)
    desktop.wait_for_title("main – plant – Pulpit")
    banner = desktop.find(BANNER)
    desktop.click((banner.right - 180, banner.at()[1]))
    desktop.wait_for_title("• main – plant – Pulpit")
    assert "<group" not in path.read_text()
    desktop.key("ctrl+s")
    wait_until(lambda: "<group" in path.read_text(), "the recovered mask is saved")


def test_clipboard_between_masks(pulpit, starter, desktop):
    pulpit.start("design", starter, desktop=desktop)
    desktop.wait_for_title("main – plant – Pulpit")
    desktop.key("ctrl+a", "ctrl+g", "ctrl+c", "ctrl+n")
    answer(desktop, "New Mask", "copy")
    desktop.key("ctrl+s")
    desktop.wait_for_title("copy – plant – Pulpit")
    desktop.key("ctrl+v")
    desktop.wait_for_title("• copy – plant – Pulpit")
    desktop.key("ctrl+s")
    desktop.wait_for_title("copy – plant – Pulpit")
    lines = [(starter / f"masks/{name}.mask").read_text().splitlines()[2:]
             for name in ("main", "copy")]
    assert lines[0] == lines[1] and len(lines[0]) > 10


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
