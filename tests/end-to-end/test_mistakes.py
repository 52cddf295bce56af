"""A mistake in an application's files is reported as file:line and its cause."""

import re

import pytest

from harness import replace, wait_until

MISTAKES = {
    "broken XML": ("application.xml", '<archive name="MAIN"/>', "<archive name=MAIN/>", "XML"),
    "broken mask": ("masks/plant.mask", 'name="tank"', "name=tank", "XML"),
    "newer format": ("application.xml", 'format="1"', 'format="99"', "99"),
    "unknown driver": ("application.xml", '"NONE"', '"SMOKE"', "SMOKE"),
    "missing mask": ("application.xml", 'start="plant"', 'start="absent"', "absent"),
    "unknown channel": ("variables.csv", "PUMP,PLC", "PUMP,PLX", "PLX"),
    "bad address": ("variables.csv", "HR2:f32", "HX2:f32", "HX2"),
    "unknown variable": ("limits.def", "LEVEL", "LEVLE", "LEVLE"),
}


def make(app, name):
    """Makes a mistake, and returns the pattern of its report."""
    file, old, new, cause = MISTAKES[name]
    line = replace(app / file, old, new)
    return re.compile(rf"^\S*{re.escape(file)}:{line}: .*{cause}", re.M)


@pytest.mark.parametrize("name", MISTAKES)
def test_mistake(pulpit, app, name):
    report = make(app, name)
    for call in ("check", app), ("test", app), ("run", app, "--headless"):
        result = pulpit(*call, status=1)
        assert report.search(result.stderr), result.stderr
        assert result.stdout == ""


def test_check_reports_all_at_once(pulpit, files):
    reports = [make(files, name)
               for name in ("broken mask", "unknown channel", "bad address", "unknown variable")]
    found = pulpit("check", files, status=1).stderr
    assert all(report.search(found) for report in reports), found


def test_button_to_a_missing_mask_does_not_stop_the_station(pulpit, app):
    line = replace(app / "masks/plant.mask", "SET_BITS COMMAND 1 1", "OPEN_MASK absent")
    report = re.compile(rf"plant\.mask:{line}: .*absent")
    assert report.search(pulpit("check", app, status=1).stderr)
    assert report.search(pulpit.start("run", app, "--headless").stderr)
    pulpit.wait_for(app, LEVEL=25)


def test_a_window_comes_up_and_then_tells_of_its_masks(pulpit, app, desktop):
    replace(app / "masks/plant.mask", "</mask>", '<number variable="NOWHERE"/></mask>')
    station = pulpit.start("run", app, desktop=desktop)
    wait_until(lambda: "NOWHERE" in station.stderr, "the mistake is told")
    assert station.stderr.count("NOWHERE") == 1 and "plant.mask:" in station.stderr
