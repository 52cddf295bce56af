"""Users and the audit trail, from the command line and in the window."""

import contextlib
import pathlib
import shutil
import sqlite3
import subprocess
import time

import pytest

import booster
from harness import ALWAYS, audit_records, replace, wait_until

SECRETS = "Kq7-first", "Kq7-second", "Kq7-wrong", "Kq7-as-a-name", "Kq7-new"


def secure(app, attributes):
    replace(app / "application.xml", "</application>", f"<security {attributes}/></application>")


def add_column(app, heading, value):
    """To the variable SETPOINT."""
    lines = (app / "variables.csv").read_text().splitlines()
    (app / "variables.csv").write_text("".join(
        f"{line},{value if line.startswith('SETPOINT') else '' if i else heading}\n"
        for i, line in enumerate(lines)))


def assert_no_secret_in(folder):
    for path in folder.rglob("*"):
        if path.is_file():
            assert b"Kq7" not in path.read_bytes(), path


def test_managing_users(pulpit, files):
    secure(files, 'mode="users"')
    pulpit("user", "add", files, "Chief", "--level", 5, "--full-name", "=Shift, chief", input="a\n")
    pulpit("user", "add", files, "żaba", "--level", 1, input="b")
    assert "already" in pulpit("user", "add", files, "CHIEF", "--level", 1, input="c",
                               status=1).stderr
    pulpit("user", "add", files, "empty", "--level", 1, input="\n", status=1)
    pulpit("user", "add", files, "high", "--level", 6, input="d", status=2)
    pulpit("user", "add", files, "#4", "--level", 4, input="d", status=1)
    pulpit("user", "change", files, "ŻABA", "--disabled", "true")
    pulpit("user", "remove", files, "nobody", status=1)
    assert [tuple(row.values()) for row in pulpit.table("user", "list", files)] == [
        ("Chief", "5", "false", "'=Shift, chief"), ("żaba", "1", "true", "")]
    assert (files / "state/users.db").stat().st_mode & 0o777 == 0o600
    assert [row["result"] for row in audit_records(files)].count("done") == 3


def test_signed_write_and_no_password_anywhere(pulpit, app, device, tmp_path):
    secure(app, 'mode="users" delay="1h"')
    add_column(app, "WriteWitness", 3)
    add_column(app, "WriteReason", "true")
    pulpit("user", "add", app, "first", "--level", 1, input=SECRETS[0])
    pulpit("user", "add", app, "second", "--level", 3, input=SECRETS[1])
    pulpit.start("run", app, "--headless")
    pulpit.wait_for(app, LEVEL=25)
    write = "set", app, "SETPOINT", 50, "--user", "first", "--witness", "second"

    pulpit(*write, input="\n".join(SECRETS[:2]), status=1)
    pulpit(*write, "--reason", "trial", input="\n".join(SECRETS[::2]), status=1)
    assert device.read(6) == 0
    with subprocess.Popen([pulpit.program, *map(str, write), "--reason", "trial"], text=True,
                          env=pulpit.environment, stdin=subprocess.PIPE) as waiting:
        waiting.stdin.write(SECRETS[0] + "\n")
        waiting.stdin.flush()
        for process in waiting, pulpit.stations[0].child:
            for part in "cmdline", "environ":
                assert b"Kq7" not in pathlib.Path(f"/proc/{process.pid}/{part}").read_bytes()
        waiting.communicate(SECRETS[1])
    assert (waiting.returncode, device.read(6)) == (0, 1000)
    last = audit_records(app)[-1]
    assert [last[name] for name in ("user", "witness", "reason", "before", "after", "result")] == [
        "first", "second", "trial", "0", "50", "done"]

    pulpit("set", app, "TRIM", 1, "--user", SECRETS[3], input="x", status=1)
    for _ in range(3):
        pulpit("set", app, "TRIM", 1, "--user", "first", input=SECRETS[2], status=1)
    assert "wait" in pulpit("set", app, "TRIM", 1, "--user", "first", input=SECRETS[0],
                            status=1).stderr
    assert [row["user"] for row in pulpit.table("alarms", app, *ALWAYS)
            if "again and again" in row["text"]] == ["first"]
    pulpit("user", "password", app, "first", input=SECRETS[4])
    pulpit("set", app, "TRIM", 1, "--user", "first", input=SECRETS[4])
    assert_no_secret_in(tmp_path)


def test_level_passwords(pulpit, app, device):
    secure(app, 'mode="passwords"')
    add_column(app, "WriteLevel", 2)
    for level in 1, 3:
        pulpit("user", "password", app, "--level", level, input=f"word{level}")
    pulpit.start("run", app, "--headless")
    pulpit.wait_for(app, LEVEL=25)
    pulpit("set", app, "SETPOINT", 20, "--level-password", input="word1", status=1)
    pulpit("set", app, "SETPOINT", 30, "--level-password", input="word3")
    assert device.read(6) == 600


def change(state, statement):
    with contextlib.closing(sqlite3.connect(state / "audit.db")) as database, database:
        assert database.execute(statement).rowcount > 0


def test_tampering_is_found(pulpit, starter, tmp_path):
    for number in range(5):
        pulpit("user", "remove", starter, f"nobody{number}", status=1)
    (head,) = pulpit.table("audit", "verify", starter)
    assert head["records"] == "5"

    def spoil(how, message):
        state = shutil.copytree(starter / "state", tmp_path / "copy")
        how(state)
        assert message in pulpit("audit", "verify", starter, "--state", state, status=1).stderr
        # What is added later does not mend it.
        pulpit("user", "remove", starter, "x", "--state", state, status=1)
        pulpit("audit", "verify", starter, "--state", state, status=1)
        shutil.rmtree(state)

    for column in set(audit_records(starter)[0]) - {"sequence"}:
        spoil(lambda state: change(state, f"UPDATE records SET {column} = {column} || '1'"
                                          " WHERE sequence = 3"), "record 3 of")
    for first, last in (1, 1), (3, 3), (4, 5), (1, 5):
        spoil(lambda state: change(state, f"DELETE FROM records WHERE sequence BETWEEN {first}"
                                          f" AND {last}"), f"record {first} of")
    spoil(lambda state: (state / "audit.db").unlink(), "record 1 of")
    spoil(lambda state: (state / "audit.head").unlink(), "audit.head")

    pulpit("audit", "verify", starter, "--expect", head["hash"])
    shutil.rmtree(starter / "state")
    pulpit("user", "remove", starter, "x", status=1)
    pulpit("audit", "verify", starter, "--expect", head["hash"], status=1)


@pytest.mark.parametrize("options", [[], ["--kiosk"]])
def test_logging_on_in_the_window(pulpit, app, device, desktop, tmp_path, options):
    secure(app, 'mode="users"')
    replace(app / "masks/plant.mask", 'text="Start"', 'text="Start" level="2"')
    replace(app / "masks/plant.mask", "</mask>",
            '<button x="20" y="400" key="F2" action="LOGON"/></mask>')
    pulpit("user", "add", app, "first", "--level", 2, input=SECRETS[0])
    pulpit.start("run", app, *options, desktop=desktop)
    desktop.wait_for_title("Booster – Pulpit")
    pulpit.wait_for(app, COMMAND=0x0400)

    def last(kind):
        return [(row["result"], row["user"]) for row in audit_records(app)
                if row["kind"] == kind][-1:]

    desktop.click(desktop.find(booster.START).at())
    wait_until(lambda: last("write") == [("refused", "")], "the click is refused")
    desktop.key("F2")
    time.sleep(0.6)  # nothing is taken in the first moment
    desktop.enter("first")
    desktop.enter(SECRETS[0])
    wait_until(lambda: last("log-on") == [("done", "first")], "the user has logged on")
    time.sleep(0.6)
    desktop.click(desktop.find(booster.START).at())
    wait_until(lambda: last("write") == [("done", "first")], "the click is taken")
    assert device.read(5) == 0x0401
    assert_no_secret_in(tmp_path)
