"""A headless station, and the commands that reach it."""

import shlex
import signal
import socket
import stat
import threading
import time

import pytest

from harness import ALWAYS, DEADLINE_S, replace, seconds, wait_until


@pytest.fixture
def station(pulpit, app):
    station = pulpit.start("run", app, "--headless")
    pulpit.wait_for(app, LEVEL=25, FLOW=120.5)
    return station


def test_get(pulpit, app, station):
    header, *rows = pulpit("get", app / "application.xml", "flow", "LEVEL").stdout.splitlines()
    assert header == "name,value,quality,status,time"
    assert [row.rsplit(",", 1)[0] for row in rows] == ["FLOW,120.5,good,0xC0", "LEVEL,25,good,0xC0"]
    assert seconds(rows[0].split(",")[-1]) == pytest.approx(time.time(), abs=DEADLINE_S)

    result = pulpit("get", app, "LEVEL", "ABSENT", status=1)
    assert result.stdout == ""
    assert "ABSENT" in result.stderr


def test_set(pulpit, app, device, station):
    assert pulpit("set", app, "SETPOINT", "62.5").stdout == ""
    assert device.read(6) == 1250
    pulpit("set", app, "TRIM", "-5")
    assert device.read(7) == 65531
    pulpit("set", app, "NOTE", "-.5")
    pulpit.wait_for(app, SETPOINT=62.5, TRIM=-5, NOTE=-0.5)


def test_refused_writes_do_not_reach_the_device(pulpit, app, device, station):
    for name, value in [("SETPOINT", "91"), ("SETPOINT", "9"), ("SETPOINT", "nan"),
                        ("SETPOINT", "50x"), ("SETPOINT", ""), ("TRIM", "32768"), ("ABSENT", "1")]:
        assert pulpit("set", app, name, value, status=1).stderr
    assert (device.read(6), device.read(7)) == (0, 0)


def test_unconfirmed_write_fails_and_is_not_sent_later(pulpit, app, device, station):
    device.stop()
    assert pulpit("set", app, "SETPOINT", "50", status=1).stderr
    device.start({0: 600})
    pulpit.wait_for(app, LEVEL=30)
    assert device.read(6) == 0


def test_alarm_from_start_to_end(pulpit, app, device, station):
    device.write(0, 1610)
    alarm, = wait_until(lambda: pulpit.table("alarms", app), "the alarm starts")
    assert list(alarm) == ["number", "type", "state", "start", "text"]
    assert (alarm["number"], alarm["type"].upper(), alarm["state"], alarm["text"]) == (
        "7", "ALARM", "unacknowledged", "Tank at 80.5 is above 75")
    assert "99" in pulpit("ack", app, 99, status=1).stderr
    pulpit("ack", app, 7)
    assert pulpit.alarm_state(app, 7) == "acknowledged"
    device.write(0, 500)
    wait_until(lambda: pulpit.alarm_state(app, 7) == "normal", "the alarm ends")

    def journal():
        return [row for row in pulpit.table("alarms", app, *ALWAYS) if row["number"] == "7"]

    wait_until(lambda: len(journal()) == 3, "the journal has the end")
    events = journal()
    assert [event["event"] for event in events] == ["start", "ack", "end"]
    assert events[0]["time"] == alarm["start"]
    assert [bool(event["user"]) for event in events] == [False, True, False]
    station.stop()
    assert journal() == events


def test_history_with_and_without_the_station(pulpit, app, device, station):
    def good(*period):
        rows = pulpit.table("history", app, "LEVEL", *(period or ALWAYS))
        return {row["value"]: row["time"] for row in reversed(rows) if row["quality"] == "good"}

    wait_until(lambda: "25" in good(), "the first value is archived")
    device.write(0, 700)
    wait_until(lambda: "35" in good(), "the second value is archived")
    times = good()
    station.stop()
    assert good() == times
    assert list(good("--from", times["25"], "--to", times["35"])) == ["25"]


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_signal_ends_it_cleanly(pulpit, starter, number):
    station = pulpit.start("run", starter, "--headless")
    pulpit("set", starter, "SETPOINT", 95)
    wait_until(lambda: pulpit.alarm_state(starter, 1) == "unacknowledged", "the alarm starts")
    station.child.send_signal(number)
    assert station.child.wait(DEADLINE_S) == 0
    assert station.stdout == "ready\n"
    assert not any(path.is_socket() for path in (starter / "state").iterdir())
    assert pulpit.alarm_state(starter, 1) == "unacknowledged"
    assert "95" in [row["value"] for row in pulpit.table("history", starter, "SETPOINT", *ALWAYS)]


def test_second_run_is_refused(pulpit, starter):
    pulpit.start("run", starter, "--headless")
    result = pulpit("run", starter, "--headless", status=1)
    assert result.stdout == ""
    assert "state" in result.stderr
    pulpit.wait_for(starter, SETPOINT=0)


def test_state_folders_are_apart_however_long(pulpit, starter, tmp_path):
    long = tmp_path.joinpath(*["a long name ż" * 8] * 3)
    pulpit.start("run", starter, "--headless", "--state", long)
    assert not (starter / "state").exists()
    endpoint, = (path for path in long.iterdir() if path.is_socket())
    assert stat.S_IMODE(endpoint.stat().st_mode) == 0o600

    pulpit.start("run", starter, "--headless")
    pulpit("--state", long, "set", starter, "SETPOINT", 95)
    assert pulpit.get(starter, "SETPOINT", f"--state={long}") == {"SETPOINT": ("95", "good")}
    assert pulpit.get(starter, "SETPOINT") == {"SETPOINT": ("0", "good")}
    wait_until(lambda: pulpit.table("alarms", starter, *ALWAYS, "--state", long), "it is journaled")
    wait_until(lambda: pulpit.table("history", starter, "LEVEL", *ALWAYS, "--state", long),
               "it is archived")
    assert (long / "archive").is_dir()


def test_answer_cut_short_is_not_a_result(pulpit, files, monkeypatch):
    def answer_half():
        with listener.accept()[0] as connection:
            while connection.recv(4096):
                pass
            connection.sendall(b"+name,value,quality,status,time\nFLOW,12")

    (files / "state").mkdir()
    monkeypatch.chdir(files / "state")
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind("station.socket")
        listener.listen()
        threading.Thread(target=answer_half, daemon=True).start()
        result = pulpit("get", files, "FLOW", status=1)
    assert result.stdout == ""
    assert "stopped before it answered" in result.stderr


def test_demo_moves(pulpit, tmp_path):
    pulpit.start("demo", "--headless")
    demo = tmp_path / "share/pulpit/demo"
    seen = set()

    def has_moved():
        seen.add(pulpit.get(demo, "OUTFLOW")["OUTFLOW"])
        return sum(quality == "good" for _, quality in seen) >= 3

    wait_until(has_moved, "the flow has had three values")
    pulpit("set", demo, "LEVEL_SETPOINT", 55)
    pulpit.wait_for(demo, LEVEL_SETPOINT=55)


def test_demo_hints_work_with_another_state_folder(pulpit):
    hints = [line for line in pulpit.start("demo", "--headless", "--state", "my state")
             .stderr.splitlines() if line.startswith("  pulpit ")]
    assert len(hints) == 5
    for hint in hints:
        assert pulpit(*shlex.split(hint)[1:]).stdout


def test_demo_keeps_changes(pulpit, tmp_path):
    pulpit.start("demo", "--headless").stop()
    demo = tmp_path / "share/pulpit/demo"
    replace(demo / "variables.csv", "\nVOLUME,", "\nMINE,,PLC,HR12" + "," * 14 + "\nVOLUME,")
    pulpit.start("demo", "--headless")
    assert "MINE" in pulpit.get(demo, "MINE")
