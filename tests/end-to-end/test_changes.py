"""Changing an application while it runs; renaming, cross-reference and documentation."""

import socket
import time

import pytest

from harness import ALWAYS, Device, replace, seconds, wait_until, write_files


def read_all(app):
    return {str(path.relative_to(app)): path.read_bytes() for path in sorted(app.rglob("*"))
            if path.is_file() and "state" not in path.parts}


def append(path, text):
    path.write_text(path.read_text() + text)


def assert_no_gap(pulpit, app, name):
    """For a variable that is archived each second, changed or not."""
    now = time.time()
    rows = wait_until(lambda: (rows := pulpit.table("history", app, name, *ALWAYS))
                      and seconds(rows[-1]["time"]) > now and rows, "the archive goes on")
    while rows[0]["quality"] != "good":
        rows.pop(0)
    kept = {int(seconds(row["time"])) for row in rows}
    assert {row["quality"] for row in rows} == {"good"}
    assert kept == set(range(min(kept), max(kept) + 1))


@pytest.fixture
def alarmed(pulpit, app, device):
    """A running station whose alarm is acknowledged."""
    replace(app / "variables.csv", '0,100,,,"D,1s"', '0,100,,,"D,1s,NO_PACK"')
    pulpit.start("run", app, "--headless")
    pulpit("set", app, "NOTE", 42)
    device.write(0, 1600)
    wait_until(lambda: pulpit.alarm_state(app, 7) == "unacknowledged", "the alarm starts")
    pulpit("ack", app, 7)
    return app


def list_events(pulpit, app):
    return [(row["number"], row["event"]) for row in pulpit.table("alarms", app, *ALWAYS)
            if row["event"] != "system"]


def test_reload_disturbs_nothing(pulpit, alarmed, device):
    app, events = alarmed, list_events(pulpit, alarmed)
    device.write(20, 77)
    for number in range(4):
        # At the top, so that every other variable gets another index.
        replace(app / "variables.csv", "\nLEVEL,", f"\nNEW{number},PLC,HR20,250ms\nLEVEL,")
        replace(app / "alarm.def", "7,ALARM,", "7,ALARM,!")
        pulpit("reload", app)
        assert pulpit.get(app, "LEVEL", "NOTE") == {"LEVEL": ("80", "good"), "NOTE": ("42", "good")}
        pulpit.wait_for(app, **{f"NEW{number}": 77})
        time.sleep(0.4)

    assert pulpit.alarm_state(app, 7) == "acknowledged"
    assert list_events(pulpit, app) == events
    assert_no_gap(pulpit, app, "LEVEL")
    pulpit("set", app, "TRIM", -2)
    assert device.read(7) == 0xFFFE
    device.write(0, 100)
    wait_until(lambda: pulpit.alarm_state(app, 7) == "normal", "the alarm ends")


def test_reload_refuses_mistakes(pulpit, alarmed):
    line = replace(alarmed / "variables.csv", "PUMP,PLC", "PUMP,PLX")
    assert f"variables.csv:{line}: " in pulpit("reload", alarmed, status=1).stderr
    assert pulpit.get(alarmed, "PUMP") == {"PUMP": ("0", "good")}
    assert pulpit.alarm_state(alarmed, 7) == "acknowledged"


def test_another_device_does_not_inherit_values(pulpit, alarmed, device, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        port = silent.getsockname()[1]
        replace(alarmed / "application.xml", f'"{device.port}"', f'"{port}"')
        pulpit("reload", alarmed)
        assert pulpit.get(alarmed, "LEVEL")["LEVEL"][1] == "bad"
        assert pulpit.alarm_state(alarmed, 7) == "acknowledged"

        other = Device(write_files(tmp_path / "other", {"device.out": ""}))
        try:
            other.start({0: 200})
            replace(alarmed / "application.xml", f'"{port}"', f'"{other.port}"')
            pulpit("reload", alarmed)
            pulpit.wait_for(alarmed, LEVEL=10, NOTE=42)
            pulpit("set", alarmed, "TRIM", 5)
            assert (other.read(7), device.read(7)) == (5, 0)
        finally:
            other.stop()


def test_changed_scale_and_limit_take_effect(pulpit, alarmed):
    replace(alarmed / "limits.def", "75", "85")
    pulpit("reload", alarmed)
    wait_until(lambda: pulpit.alarm_state(alarmed, 7) == "normal", "the alarm ends")
    replace(alarmed / "variables.csv", 'HR0,250ms,ANALOG_FP,"0,2000', 'HR0,250ms,ANALOG_FP,"0,1600')
    pulpit("reload", alarmed)
    assert pulpit.get(alarmed, "LEVEL")["LEVEL"] != ("80", "good")
    wait_until(lambda: pulpit.alarm_state(alarmed, 7) == "unacknowledged", "the alarm starts")


def test_rename_while_running(pulpit, alarmed):
    app, events = alarmed, list_events(pulpit, alarmed)
    started = time.time()
    assert_no_gap(pulpit, app, "LEVEL")
    (app.parent / "names.txt").write_text("# old, new\r\nlevel;TANK\r\nNOTE\tMEMO\r\n")
    pulpit("rename", app, "--names", app.parent / "names.txt")

    assert pulpit.get(app, "TANK", "MEMO") == {"TANK": ("80", "good"), "MEMO": ("42", "good")}
    assert list_events(pulpit, app) == events
    assert_no_gap(pulpit, app, "TANK")
    assert seconds(pulpit.table("history", app, "TANK", *ALWAYS)[0]["time"]) <= started + 1


def test_names_file_from_a_spreadsheet(pulpit, files):
    names = files.parent / "names.csv"
    names.write_text('sep=;\r\n"Old name";"New name"\r\n')
    assert "no names" in pulpit("rename", files, "--names", names, status=1).stderr
    append(names, "LEVEL;TANK\r\n")
    pulpit("rename", files, "--names", names)
    assert "\nTANK," in (files / "variables.csv").read_text()


def test_rename_reaches_every_file(pulpit, files):
    append(files / "variables.csv", "LEVEL_COPY,LOCAL,,,CONSTANT_FP,LEVEL\n")
    write_files(files, {
        "masks/t.mask": '<mask format="1" parameters="V"><bar variable="{V}"/></mask>\n',
        "masks/more.mask": "<mask format='1'>\n<text  text='The LEVEL'/>\n<instance template='t'>\n"
                           '<parameter name="V" value="LEVEL"/>\n</instance>\n</mask>\n',
        "keys/k.keys": "Key;Action\nF2;SEND_VALUE LEVEL 1\n",
        "tests/t.scenario": "set LEVEL 80\nexpect value LEVEL_COPY 80\n"})
    before = read_all(files)
    pulpit("rename", files, "LEVEL", "TANK")
    assert read_all(files) == {
        name: text.replace(b"LEVEL", b"TANK").replace(b"TANK_COPY", b"LEVEL_COPY")
        .replace(b"The TANK", b"The LEVEL") for name, text in before.items()}
    assert pulpit("check", files).stderr == ""
    pulpit("test", files)
    pulpit("rename", files, "TANK", "LEVEL")
    assert read_all(files) == before


def test_rename_follows_suffixes(pulpit, files):
    append(files / "variables.csv", "LEVEL_MAX,LOCAL\n")
    replace(files / "masks/plant.mask", 'direction="N"', 'to="#_MAX"')
    pulpit("rename", files, "LEVEL", "TANK")
    assert 'variable="TANK" to="LEVEL_MAX"' in (files / "masks/plant.mask").read_text()


@pytest.mark.parametrize("old, new, cause", [
    ("LEVEL", "flow", "already"), ("NOPE", "X", "NOPE"), ("LEVEL", "A B", "A B")])
def test_refused_rename_changes_nothing(pulpit, files, old, new, cause):
    before = read_all(files)
    assert cause in pulpit("rename", files, old, new, status=1).stderr
    assert read_all(files) == before


def test_exchange_on_masks(pulpit, files):
    before = read_all(files)
    pulpit("rename", files, "LEVEL", "FLOW", "--masks", "pl*")
    before["masks/plant.mask"] = before["masks/plant.mask"].replace(b"LEVEL", b"FLOW")
    assert read_all(files) == before


def test_uses(pulpit, files):
    line = replace(files / "masks/plant.mask", 'variable="PUMP"', 'variable="POMP"')
    assert [(row["use"], row["file"].rsplit("/", 1)[1], row["line"])
            for row in pulpit.table("uses", files, "command")] == [
        ("defines", "variables.csv", "5"), ("writes", "plant.mask", "9"),
        ("tests", "plant.scenario", "4"), ("tests", "plant.scenario", "6")]
    assert [row["name"] for row in pulpit.table("uses", files, "--unused")] == [
        "FLOW", "PUMP", "TRIM", "NOTE"]
    assert [(row["name"], row["line"]) for row in pulpit.table("uses", files, "--undefined")] == [
        ("POMP", str(line))]


def test_document(pulpit, files, tmp_path):
    pulpit("document", files, "-o", tmp_path / "masks.txt")
    pulpit("document", files, "-o", tmp_path / "masks.pdf")
    text = (tmp_path / "masks.txt").read_text()
    assert all(part in text for part in ("plant", "SET_BITS COMMAND 1 1", "SETPOINT"))
    assert (tmp_path / "masks.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("layout", ["empty", "top-bar", "side-bar"])
def test_layouts(pulpit, tmp_path, layout):
    pulpit("new", "plant", "--layout", layout)
    steps = "expect open main" if layout == "empty" else (
        "click navigation/trends\nexpect open trends\nexpect closed overview\n"
        "expect open navigation")
    write_files(tmp_path / "plant", {"tests/t.scenario": steps})
    assert pulpit("check", "plant").stderr == ""
    pulpit("test", "plant")
