"""Alarms of a real station: a Modbus controller, crashes, and the commands."""

import collections
import os
import random
import select
import struct
import threading
import time

import pytest

from harness import ALWAYS, replace, seconds, wait_until, write_files

BITS, MODE, SYNC, ASK, BUFFER = 40, 41, 42, 43, 50


@pytest.fixture
def plant(tmp_path, device):
    return write_files(tmp_path / "plant", {
        "application.xml": f"""<application format="1">
  <channel name="PLC" driver="MODBUS_TCPIP" host="127.0.0.1" port="{device.port}" link-alarm="30"/>
  <variables/>
  <alarms>
    <bitmap variable="BITS" first="1" count="8"/>
    <buffer variable="EVENTS" sync="SYNC" request="ASK" first="101" count="4"/>
    <suppress when="MODE&amp;1" numbers="7"/>
  </alarms>
</application>""",
        "variables.csv": "Name,Channel,Address,SampleRate,ElementsCount\n" + "".join(
            f"{name},PLC,HR{register},50ms,{count}\n" for name, register, count in
            [("BITS", BITS, ""), ("MODE", MODE, ""), ("SYNC", SYNC, ""), ("ASK", ASK, ""),
             ("EVENTS", BUFFER, 18)]),
        "group.def": "ODD\n",
        "alarm.def": "".join(f"{number},ALARM,=Alarm {number},,{'ODD' * (number % 2)}\n"
                             for number in [*range(1, 9), 30, *range(101, 105)]),
        "limits.def": "# none\n",
        "controls.def": "MODE,8\n",
        "alarms/repair.exl": "5\n6\n"})


def list_states(pulpit, app):
    return {int(row["number"]): row["state"] for row in pulpit.table("alarms", app)}


def list_events(pulpit, app, *options):
    return [row for row in pulpit.table("alarms", app, *ALWAYS, "--details", *options)
            if row["event"] != "system"]


def test_every_state_outlives_a_crash(pulpit, plant, device):
    station = pulpit.start("run", plant, "--headless")
    device.write(BITS, 0xFF, 1)
    wait_until(lambda: len(list_states(pulpit, plant)) == 8, "the alarms start")
    pulpit("ack", plant, 2, "--note", "@seen, “twice”")
    pulpit("ack", plant, 8)
    pulpit("shelve", plant, 4, "1h")
    pulpit("exclude", plant, "repair")
    device.write(BITS, 0x7B)
    states = {1: "unacknowledged", 2: "acknowledged", 3: "returned", 4: "shelved", 5: "excluded",
              6: "excluded", 7: "suppressed"}
    wait_until(lambda: list_states(pulpit, plant) == states, "they are in every state")
    events = list_events(pulpit, plant)

    pulpit.kill(station)
    assert list_states(pulpit, plant) == states
    pulpit.start("run", plant, "--headless")
    pulpit.wait_for(plant, BITS=0x7B, MODE=1)
    assert list_states(pulpit, plant) == states
    assert list_events(pulpit, plant) == events
    assert "not orderly" in pulpit.table("alarms", plant, *ALWAYS)[-1]["text"]
    # A spreadsheet must not take either for a formula.
    [ack] = list_events(pulpit, plant, "--status", "ack", "--numbers", "1-3")
    assert (ack["text"], ack["note"]) == ("'=Alarm 2", "'@seen, “twice”")

    pulpit("shelve", plant, 4, 0)
    pulpit("exclude", plant, 5, "--end")
    pulpit("ack", plant, 3)
    pulpit("set", plant, "MODE", 0)
    wait_until(lambda: {row["number"] for row in pulpit.table(
        "alarms", plant, "--groups", "odd", "--status", "unacknowledged")} == {"1", "5", "7"},
        "they are back")
    assert [row["number"] for row in list_events(pulpit, plant, "--status", "control")] == ["8"]
    assert "excluded" in pulpit("shelve", plant, 6, "1m", status=1).stderr


class Controller(threading.Thread):
    """Hands over events by the handshake of the manual, as fast as they are taken."""

    def __init__(self, device):
        super().__init__(daemon=True)
        self.device = device
        self.sent = []
        self.ending = False

    def run(self):
        chance, active, batch = random.Random(3), [False] * 4, 0
        while not self.ending:
            words = []
            for _ in range(chance.randint(1, 4)):
                offset, moment = chance.randrange(4), 1_700_000_000_000 + 7 * len(self.sent)
                active[offset] = not active[offset]
                words += [offset | active[offset] << 15,
                          *struct.unpack(">HH", struct.pack(">I", moment // 1000)), moment % 1000]
                self.sent.append((moment, 101 + offset, "start" if active[offset] else "end"))
            batch += 1
            self.device.write(BUFFER + 1, len(words) // 4, *words)
            self.device.write(BUFFER, batch)
            wait_until(lambda: self.device.read(SYNC) == batch, "the batch is taken")


def test_crashes_lose_and_double_nothing(pulpit, plant, device):
    chance, controller = random.Random(5), Controller(device)
    station = pulpit.start("run", plant, "--headless")
    controller.start()
    for _ in range(12):
        device.write(BITS, chance.randrange(256))
        time.sleep(chance.uniform(0.05, 0.3))
        shown = {(row["number"], row["start"]) for row in pulpit.table("alarms", plant)}
        pulpit.kill(station)
        assert shown <= {(row["number"], row["time"]) for row in list_events(pulpit, plant)}
        station = pulpit.start("run", plant, "--headless")
    controller.ending = True
    controller.join()

    assert len(controller.sent) > 20
    assert device.read(ASK) == 1
    assert [(round(seconds(row["time"]) * 1000), int(row["number"]), row["event"])
            for row in list_events(pulpit, plant, "--numbers", "101-104")] == controller.sent
    turns = collections.defaultdict(list)
    for row in list_events(pulpit, plant, "--numbers", "1-8"):
        turns[row["number"]].append(row["event"])
    assert len(turns) == 8
    for events in turns.values():
        assert events == (["start", "end"] * len(events))[:len(events)]


def test_a_lost_link_is_an_alarm_of_its_own(pulpit, plant, device):
    pulpit.start("run", plant, "--headless")
    device.write(BITS, 1)
    wait_until(lambda: list_states(pulpit, plant), "the alarm starts")
    device.stop()
    wait_until(lambda: 30 in list_states(pulpit, plant), "the link is lost")
    pulpit("ack", plant, 30)
    assert list_states(pulpit, plant) == {1: "unacknowledged", 30: "acknowledged"}
    device.start({BITS: 1})
    wait_until(lambda: list_states(pulpit, plant) == {1: "unacknowledged"}, "the link is back")


def test_line_printer(pulpit, plant, device):
    paper, line = os.openpty()
    replace(plant / "application.xml", "</alarms>",
            f'<print device="{os.ttyname(line)}" system-events="no"/></alarms>')
    replace(plant / "alarm.def", "=Alarm 2", "Żuraw \x0c stoi")
    try:
        pulpit.start("run", plant, "--headless")
        device.write(BITS, 2)
        printed = b""
        while not printed.endswith(b"\n"):
            assert select.select([paper], [], [], 30)[0]
            printed += os.read(paper, 200)
        assert printed.decode("ascii").split()[2:] == ["2", "ALARM", "start", "Zuraw", "stoi"]
        assert b"\x0c" not in printed
    finally:
        os.close(paper)
        os.close(line)


def test_renaming_reaches_the_alarms(pulpit, plant):
    replace(plant / "alarm.def", "\n30,", "\n9,,Nine\n,,Ten\n30,")
    (plant / "limits.def").write_text("9,MODE,>,1\n,MODE,DEVIATION,SYNC 5\n")
    pulpit("rename", plant, "MODE", "STOPPED")
    pulpit("rename", plant, "SYNC", "TAKEN")
    assert (plant / "limits.def").read_text() == "9,STOPPED,>,1\n,STOPPED,DEVIATION,TAKEN 5\n"
    assert (plant / "controls.def").read_text() == "STOPPED,8\n"
    settings = (plant / "application.xml").read_text()
    assert 'when="STOPPED&amp;1"' in settings and 'sync="TAKEN"' in settings
    pulpit("check", plant)
