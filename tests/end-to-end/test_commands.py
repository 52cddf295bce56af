"""The commands that need no station, and how a call is read."""

import re
import shutil
import xml.etree.ElementTree as ElementTree

import pytest
from PIL import Image

import booster
from desktop import find
from harness import ALWAYS, HERE, replace

COMMANDS = "demo new design run check get set alarms ack history render test".split()


def test_version(pulpit):
    assert re.fullmatch(r"pulpit \d+\.\d+\S*\n", pulpit("--version").stdout)


def test_help_covers_every_command(pulpit):
    overview = pulpit("--help").stdout
    for command in COMMANDS:
        assert f"\n  {command} " in overview
        result = pulpit(command, "--help")
        assert result.stdout.startswith(f"Usage: pulpit {command} ")
        assert "--state DIR" in result.stdout
        assert result.stderr == ""


@pytest.mark.parametrize("call, cause", [
    ("frobnicate", "frobnicate"),
    ("--frobnicate", "--frobnicate"),
    ("check", "check APP"),
    ("check booster more", "check APP"),
    ("check booster --kiosk", "--kiosk"),
    ("check booster --state", "--state"),
    ("check booster --state=", "--state"),
    ("new", "new DIR"),
    ("run booster --headless=yes", "--headless"),
    ("demo --headless --kiosk", "--kiosk"),
    ("get booster", "get APP VAR"),
    ("set booster LEVEL", "set APP VAR VALUE"),
    ("ack booster", "ack APP NUMBER"),
    ("ack booster seven", "seven"),
    ("alarms booster --from NOW", "--to"),
    ("history booster LEVEL", "--from"),
    ("history booster LEVEL --from soon --to NOW", "soon"),
    ("history booster LEVEL --from NOW --to NOW-1H", "--from"),
    ("render booster plant", "-o FILE"),
    ("render booster plant -o plant.bmp", "bmp"),
    ("render booster plant -o plant.png --set LEVEL", "VAR=VALUE"),
])
def test_wrong_call(pulpit, files, call, cause):
    result = pulpit(*call.split(), status=2)
    assert result.stdout == ""
    assert cause in result.stderr
    assert "--help" in result.stderr


@pytest.mark.parametrize("call", [
    "check nowhere", "test nowhere", "run nowhere --headless", "design nowhere",
    "get nowhere LEVEL", "alarms nowhere", "render nowhere plant -o plant.png"])
def test_missing_application(pulpit, tmp_path, call):
    assert "nowhere" in pulpit(*call.split(), status=1).stderr
    assert not (tmp_path / "nowhere").exists()


@pytest.mark.parametrize("call", ["", "design plant", "run plant"])
def test_no_display(pulpit, starter, call):
    assert "no display" in pulpit(*call.split(), status=1).stderr


@pytest.mark.parametrize("name", ["plant", 'deep/Żółta "A" & <B>'])
def test_new_application_is_sound(pulpit, tmp_path, name):
    pulpit("new", name)
    root = ElementTree.parse(tmp_path / name / "application.xml").getroot()
    assert root.get("name") == name.split("/")[-1]
    assert pulpit("check", name).stderr == ""
    assert pulpit("test", f"{name}/application.xml").stdout.endswith("1 passed, 0 failed\n")
    assert not (tmp_path / name / "state").exists()


def test_new_overwrites_nothing(pulpit, files):
    assert "not empty" in pulpit("new", files, status=1).stderr
    assert "variables.csv" in pulpit("new", files / "variables.csv", status=1).stderr
    assert (files / "variables.csv").read_text() == booster.VARIABLES


def test_demo_application_is_sound(pulpit, tmp_path):
    demo = shutil.copytree(HERE.parents[1] / "data/demo", tmp_path / "demo")
    assert pulpit("check", demo).stderr == ""
    assert pulpit("test", demo).stdout.endswith(" passed, 0 failed\n")


def test_altered_expectation_names_its_line(pulpit, files):
    pulpit("test", files)
    line = replace(files / "tests/plant.scenario", '"45.0"', '"46.0"')
    result = pulpit("test", files, "plant", status=1)
    assert re.search(rf"plant\.scenario:{line}: .*46\.0.*45\.0", result.stderr)
    assert result.stdout.endswith("0 passed, 1 failed\n")


def test_missing_scenario_fails(pulpit, files):
    assert "absent" in pulpit("test", files, "absent", status=1).stderr
    shutil.rmtree(files / "tests")
    assert "scenario" in pulpit("test", files, status=1).stderr


@pytest.mark.parametrize("level", [20, 70])
def test_render_png(pulpit, files, tmp_path, level):
    pulpit("render", files, "PLANT", "-o", "out.png", "--set", f"level={level}", "--set=PUMP=1")
    image = Image.open(tmp_path / "out.png")
    assert image.size == (800, 480)
    assert find(image, booster.TANK).size[1] == pytest.approx(3 * level, abs=4)
    assert find(image, booster.RUNNING).at() == pytest.approx((210, 182), abs=1)


def test_render_svg_and_pdf(pulpit, files, tmp_path):
    pulpit("render", files, "plant", "-o", "out.svg")
    assert ElementTree.parse(tmp_path / "out.svg").getroot().get("viewBox") == "0 0 800 480"
    pulpit("render", files, "plant", "--output", "out.pdf")
    document = (tmp_path / "out.pdf").read_bytes()
    assert document.startswith(b"%PDF-")
    assert re.search(rb"/MediaBox \[ 0 0 800 480 \]", document)


@pytest.mark.parametrize("call, cause", [
    ("absent -o out.png", "absent"),
    ("plant -o out.png --set ABSENT=1", "ABSENT"),
    ("plant -o out.png --set LEVEL=high", "high"),
    ("plant -o absent/out.png", "absent"),
    ("plant -o absent/out.pdf", "absent"),
])
def test_render_fails(pulpit, files, tmp_path, call, cause):
    assert cause in pulpit("render", files, *call.split(), status=1).stderr
    assert not (tmp_path / "out.png").exists()


@pytest.mark.parametrize("call", ["get booster LEVEL", "set booster LEVEL 1", "ack booster 7"])
def test_needs_a_station(pulpit, files, call):
    result = pulpit(*call.split(), status=1)
    assert result.stdout == ""
    assert "no station is running" in result.stderr


def test_reading_before_the_first_run(pulpit, files):
    assert pulpit("alarms", files).stdout == "number,type,state,start,text\n"
    assert pulpit("alarms", files, *ALWAYS).stdout == "time,number,event,user,text\n"
    assert pulpit("history", files, "LEVEL", *ALWAYS).stdout == "time,value,quality\n"
    assert "not archived" in pulpit("history", files, "PUMP", *ALWAYS, status=1).stderr
    assert "ABSENT" in pulpit("history", files, "ABSENT", *ALWAYS, status=1).stderr
    assert not (files / "state").exists()


@pytest.mark.parametrize("call", [("alarms", "booster"), ("alarms", "booster", *ALWAYS),
                                  ("history", "booster", "LEVEL", *ALWAYS)])
def test_mistyped_state_folder_is_not_an_empty_one(pulpit, files, call):
    result = pulpit(*call, "--state", "misspelt", status=1)
    assert result.stdout == ""
    assert "misspelt" in result.stderr
