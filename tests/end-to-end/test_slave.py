"""MODBUSSLV, asked by mbpoll, by pymodbus, and byte by byte."""

import contextlib
import re
import socket
import sqlite3
import struct
import subprocess
import threading
import time

import pytest
import serial
from pymodbus.client import ModbusTcpClient
from pymodbus.utilities import computeCRC

from harness import DEADLINE_S, Process, replace, wait_until, write_files

VARIABLES = """\
Name,Channel,Address,ElementsCount,ConversionFunction,ConversionParameters,WriteMax,WriteLevel
SETPOINT,OUT,HR0,,ANALOG_FP,"0,2000,0,100",90,
TRIM,OUT,HR1:i16,,,,,
FLOW,OUT,HR2:f32,,,,,
LOW,OUT,HR4.0,,,,,
HIGH,OUT,HR4.9,,,,,
GUARDED,OUT,HR6,,,,,2
COPY,OUT,HR8:f32:cdab,,CONSTANT_FP,SOURCE,,
LABEL,OUT,HR10:str4,,,,,
RUN,OUT,CO0,,,,,
VALVES,OUT,CO1,9,,,,
READY,OUT,DI3,,,,,
WHOLE,OUT,IR0:u16,,CONSTANT_FP,SOURCE,,
TOTALS,OUT,IR100:u32,100,,,,
OTHER,OUT,7/IR0,,,,,
SOURCE,LOCAL,,,,,,
"""
READ_TRIM = bytes.fromhex("1234 0000 0006 01 03 0001 0001")
TRIM_IS_0 = bytes.fromhex("1234 0000 0005 01 03 02 0000")


def write_app(folder, attributes):
    return write_files(folder, {"variables.csv": VARIABLES, "application.xml": f"""\
<application format="1">
  <channel name="OUT" driver="MODBUSSLV" {attributes}/>
  <channel name="LOCAL" driver="NONE" time-and-status="true"/>
  <variables/>
</application>
"""})


def mbpoll(*words):
    """The values read, or None if it failed."""
    result = subprocess.run(["mbpoll", "-0", "-1", "-o", "10", *map(str, words)], text=True,
                            capture_output=True, timeout=DEADLINE_S)
    return None if result.returncode else re.findall(r"^\[\d+\]:\s+(\S+)", result.stdout, re.M)


class Slave:
    def __init__(self, pulpit, folder, attributes='write="true"'):
        self.app = write_app(folder / "slave", f'listen="0" {attributes}')
        self.station = pulpit.start("run", self.app, "--headless")
        self.port = int(re.search(r"listening on 127\.0\.0\.1:(\d+)", self.station.stderr)[1])

    def master(self):
        return ModbusTcpClient("127.0.0.1", self.port, timeout=DEADLINE_S)

    def connect(self):
        return socket.create_connection(("127.0.0.1", self.port), DEADLINE_S)

    def mbpoll(self, options, *values):
        return mbpoll("-p", self.port, *options.split(), "127.0.0.1", *values)


def ask(link, request=READ_TRIM):
    """The reply; nothing if the slave has hung up."""
    try:
        link.sendall(request)
        return link.recv(300)
    except ConnectionError:
        return b""


@pytest.fixture
def slave(pulpit, tmp_path):
    return Slave(pulpit, tmp_path)


def test_mbpoll_reads_and_writes(pulpit, slave):
    for name, value in dict(SETPOINT=62.5, TRIM=-5, FLOW=120.5, HIGH=1, LOW=1, READY=1, OTHER=9,
                            SOURCE=7.25, LABEL="abc").items():
        pulpit("set", slave.app, name, value)
    assert slave.mbpoll("-r 0 -c 5 -t 4:hex") == ["0x04E2", "0xFFFB", "0x42F1", "0x0000", "0x0201"]
    assert slave.mbpoll("-r 8 -t 4:float") == ["7.25"]
    assert slave.mbpoll("-r 10 -c 2 -t 4:hex") == ["0x6162", "0x6300"]
    assert slave.mbpoll("-r 3 -t 1") == ["1"]
    assert slave.mbpoll("-r 0 -t 3") == ["7"]
    assert slave.mbpoll("-a 7 -r 0 -t 3") == ["9"]

    assert slave.mbpoll("-r 0", 500) == []
    assert slave.mbpoll("-r 2 -t 4:float -B", 3.5) == []
    assert slave.mbpoll("-r 4", 0x200) == []
    assert slave.mbpoll("-r 0 -t 0", *"0100000011") == []
    assert slave.mbpoll("-r 0 -t 0", 1) == []
    assert slave.mbpoll("-r 0 -c 10 -t 0") == list("1100000011")
    assert [value for value, _ in pulpit.get(
        slave.app, "SETPOINT", "FLOW", "LOW", "HIGH", "RUN", "VALVES").values()] == [
            "25", "3.5", "0", "1", "1", "1 0 0 0 0 0 0 1 1"]


def test_read_only_unless_asked(pulpit, tmp_path):
    with Slave(pulpit, tmp_path, "").master() as master:
        assert master.write_register(1, 5, slave=1).exception_code == 1
        assert master.write_coils(0, [True], slave=1).exception_code == 1
        assert master.read_holding_registers(1, 1, slave=255).registers == [0]


def test_writes_pass_the_gate(slave):
    with slave.master() as master:
        assert master.write_registers(0, [1801, 5], slave=1).exception_code == 3
        assert master.write_register(6, 1, slave=1).exception_code == 3
        assert master.write_registers(1, [5, 0x7FC0, 0], slave=1).exception_code == 3
        assert master.write_registers(1, [5, 1], slave=1).exception_code == 2
        assert master.write_register(3, 1, slave=1).exception_code == 2
        assert master.write_registers(8, [0, 0], slave=1).exception_code == 2
        assert master.write_coil(2, True, slave=1).exception_code == 2
        assert master.read_holding_registers(0, 4, slave=1).registers == [0] * 4
        assert not master.write_register(0, 1800, slave=1).isError()
    with contextlib.closing(sqlite3.connect(slave.app / "state/audit.db")) as log:
        assert log.execute("SELECT origin, subject, result = 'done' FROM records"
                           " WHERE kind = 'write'").fetchall() == [
            ("channel OUT", "SETPOINT", 0), ("channel OUT", "GUARDED", 0),
            ("channel OUT", "SETPOINT", 1)]


def test_only_good_and_whole_values_are_served(pulpit, slave):
    with slave.master() as master:
        for first, count in [(5, 1), (4, 3), (2, 1), (3, 2), (11, 1), (65535, 2)]:
            assert master.read_holding_registers(first, count, slave=1).exception_code == 2
        assert master.read_holding_registers(0, 1, slave=9).exception_code == 2
        assert master.read_input_registers(224, 76, slave=1).registers == [0] * 76
        assert master.read_input_registers(101, 2, slave=1).exception_code == 2

        assert master.read_input_registers(0, 1, slave=1).exception_code == 4
        for words in ["5 --quality uncertain", "5 --quality bad", "65536", "-1"]:
            pulpit("set", slave.app, "SOURCE", 65535)
            assert master.read_input_registers(0, 1, slave=1).registers == [65535]
            pulpit("set", slave.app, "SOURCE", *words.split())
            assert master.read_input_registers(0, 1, slave=1).exception_code == 4


def test_faulty_requests(slave):
    with slave.connect() as link:
        for request, reply in [("2B", "AB01"), ("03", "8303"), ("0300000000", "8303"),
                               ("040064007E", "8403"), ("0500000001", "8503"),
                               ("100001000104 0005", "9003"), ("100001000102 00", "9003")]:
            pdu = bytes.fromhex(request)
            assert ask(link, struct.pack(">3HB", 1, 0, len(pdu) + 1, 1) + pdu)[7:] == (
                bytes.fromhex(reply))
        assert ask(link) == TRIM_IS_0
        assert ask(link, b"GET / HTTP/1.0\r\n\r\n") == b""


def test_dripping_and_flooding_clients_hold_up_nobody(slave):
    def flood(link, request):
        with contextlib.suppress(OSError):
            while True:
                link.sendall(request * 100)

    with slave.connect() as drip, slave.connect() as reader, slave.connect() as writer, \
            slave.connect() as link:
        floods = [threading.Thread(target=flood, args=pair, daemon=True) for pair in [
            (reader, READ_TRIM), (writer, bytes.fromhex("0001 0000 0006 01 06 0000 0001"))]]
        for thread in floods:
            thread.start()
        for byte in READ_TRIM[:-1]:
            drip.sendall(bytes([byte]))
            assert ask(link) == TRIM_IS_0
        assert ask(drip, READ_TRIM[-1:]) == TRIM_IS_0
        assert slave.station.stop() == 0
        for thread in floods:
            thread.join()


def test_clients_are_limited(pulpit, tmp_path):
    slave = Slave(pulpit, tmp_path, 'max-clients="2"')
    with slave.connect() as mute, slave.connect() as first, slave.connect() as second:
        assert ask(second) == ask(first) == TRIM_IS_0
        assert ask(mute) == b""
        with slave.connect() as third:
            assert ask(third) == b""
        assert ask(first) == TRIM_IS_0
    assert "max-clients" in slave.station.stderr


def test_port_in_use_stops_only_a_real_station(pulpit, slave, tmp_path):
    twin = write_app(tmp_path / "twin", f'listen="127.0.0.1:{slave.port}"')
    assert f"channel OUT: cannot listen on 127.0.0.1:{slave.port}" in pulpit(
        "run", twin, "--headless", status=1).stderr
    write_files(twin, {"tests/a.scenario": "set SOURCE 3\nexpect value COPY 3\n"})
    pulpit("test", twin)
    assert "listening" not in pulpit.start("run", twin, "--headless", "--simulate").stderr


@pytest.mark.parametrize("address, other", [
    ("HR3", "FLOW"), ("HR4", "LOW"), ("HR4.9", "HIGH"), ("HR1.2", "TRIM"), ("CO9", "VALVES"),
    ("1/IR299", "TOTALS")])
def test_overlap_is_a_mistake(pulpit, tmp_path, address, other):
    app = write_app(tmp_path, 'listen="0"')
    replace(app / "variables.csv", "7/IR0", address)
    line = pulpit("check", app, status=1).stderr.splitlines()[0]
    assert all(word in line for word in ("overlaps", "OTHER", other, "variables.csv:15"))


@pytest.mark.parametrize("listen, status", [
    ("[::1]:0", 0), ("localhost:0", 0), (":0", 0), ("127.0.0.1:65536", 1), ("127.0.0:0", 1),
    ("[::1", 1)])
def test_listen_is_checked(pulpit, tmp_path, listen, status):
    errors = pulpit("check", write_app(tmp_path, f'listen="{listen}"'), status=status).stderr
    assert ("application.xml:2: listen" in errors) == bool(status)


class Cable:
    def __init__(self, folder):
        self.ends = folder / "slave-end", folder / "master-end"
        self.log = folder / "socat"

    def plug(self):
        self.process = Process(["socat", "-d", "-d",
                                *(f"pty,raw,echo=0,link={end}" for end in self.ends)], self.log)
        wait_until(lambda: "starting data transfer" in self.process.stderr, "socat has its ptys")

    def mbpoll(self, options, *values):
        return mbpoll("-m", "rtu", "-P", "none", "-a", 3, *options.split(), self.ends[1], *values)


@pytest.fixture
def cable(tmp_path):
    cable = Cable(tmp_path)
    cable.plug()
    yield cable
    cable.process.stop()


def start_on(cable, pulpit, tmp_path, attributes=""):
    app = write_app(tmp_path / "slave",
                    f'device="{cable.ends[0]}" baud="19200" unit="3" write="true" {attributes}')
    return app, pulpit.start("run", app, "--headless")


def frame(text):
    return bytes.fromhex(text) + struct.pack(">H", computeCRC(bytes.fromhex(text)))


def test_rtu_with_mbpoll_and_a_pulled_cable(pulpit, cable, tmp_path):
    app, station = start_on(cable, pulpit, tmp_path)
    assert cable.mbpoll("-r 0", 1250, 7) == []
    pulpit.wait_for(app, SETPOINT=62.5, TRIM=7)
    assert cable.mbpoll("-r 5") is None
    cable.process.stop()
    wait_until(lambda: "is gone" in station.stderr, "the loss is reported")
    cable.plug()
    wait_until(lambda: station.stderr.count("listening on") == 2, "the line is open again")
    assert cable.mbpoll("-r 0 -c 2") == ["1250", "7"]


def test_rtu_on_a_shared_line(pulpit, cable, tmp_path):
    start_on(cable, pulpit, tmp_path)
    with serial.Serial(str(cable.ends[1]), timeout=DEADLINE_S) as line:
        # A broadcast, another unit's write, a damaged write, and noise.
        for ignored in [frame("00 06 0001 0005"), frame("04 06 0001 0005"),
                        frame("03 06 0001 0005")[:-1] + b"\0", b"\xFF" * 3000]:
            line.write(ignored)
            time.sleep(0.5)
        assert line.in_waiting == 0
        line.write(frame("04 03 0000 0001") + frame("04 03 02 1234") + frame("03 03 0001 0001"))
        assert line.read(7) == frame("03 03 02 0000")
        line.write(frame("03 11"))
        assert line.read(5) == frame("03 91 01")


def test_rtu_echo_is_no_request(pulpit, cable, tmp_path):
    start_on(cable, pulpit, tmp_path, 'echo="true"')
    with serial.Serial(str(cable.ends[1]), timeout=DEADLINE_S) as line:
        line.write(frame("03 06 0001 0005"))
        line.write(line.read(8))
        time.sleep(0.3)
        line.write(frame("03 03 0001 0001"))
        assert line.read(7) == frame("03 03 02 0005")
