"""The Modbus master, against pymodbus and against a device that misbehaves."""

import contextlib
import errno
import os
import socket
import sys
import termios
import threading
import time

import pytest

from harness import DEADLINE_S, HERE, Process, wait_until, write_files
from modbus_faulty import WRITES, FaultyDevice, Request

TIMEOUT_S = 0.1
QUICK = f'timeout="{TIMEOUT_S * 1000:.0f}ms"'
PATIENT = 'timeout="20s"'
LINK_ALARM = 9
COUNTERS = ("connected", "standby", "requests", "errors", "overruns", "latency")
# Their replies look alike, so only the order of replies tells them apart.
PAIR = {"A": "HR0", "B": "HR1000"}


class Station:
    """Runs one channel. If it has A and B, alarms latch should one ever get the other's value."""

    def __init__(self, pulpit, attributes, variables, rate="50ms"):
        self.pulpit = pulpit
        rows = [f"{name},PLC,{address},{count},{rate}" for name, text in variables.items()
                for address, _, count in [text.partition("*")]]
        rows += [f"{name},STATE,PLC.{name},," for name in COUNTERS]
        self.app = write_files(pulpit.folder / "app", {
            "application.xml": f"""<application format="1">
                <channel name="PLC" {attributes} link-alarm="{LINK_ALARM}"/>
                <channel name="STATE" driver="DIAGNOSTICS"/>
                <variables file="variables.csv"/>
                <alarms definitions="alarm.def" limits="limits.def"/></application>""",
            "variables.csv": "\n".join(["Name,Channel,Address,ElementsCount,SampleRate", *rows]),
            "alarm.def": "".join(f"{n},ALARM,Alarm {n}\n" for n in (1, 2, LINK_ALARM)),
            "limits.def": "1,A,>,150\n2,B,<,150\n" if "B" in variables else ""})
        self.process = pulpit.start("run", self.app, "--headless")

    def shows(self, **values):
        self.pulpit.wait_for(self.app, **values)

    def turns(self, name, quality):
        wait_until(lambda: self.pulpit.get(self.app, name)[name][1] == quality,
                   f"{name} is {quality}")

    def says(self, part):
        wait_until(lambda: part in self.process.stderr, f"the station says “{part}”")

    def number(self, name):
        return float(self.pulpit.get(self.app, name)[name][0] or 0)

    def set(self, name, value):
        self.pulpit("set", self.app, name, value)

    def cannot_set(self, name, value):
        return self.pulpit("set", self.app, name, value, status=1).stderr

    def alarms(self):
        return {int(row["number"]): row["state"] for row in self.pulpit.table("alarms", self.app)}

    def mixed_up(self):
        return self.alarms().keys() & {1, 2}


@pytest.fixture
def cleanup():
    with contextlib.ExitStack() as stack:
        yield stack


@pytest.fixture
def make_device(tmp_path, cleanup):
    def make(kind="tcp", name="port"):
        device = FaultyDevice(kind.split("-")[0], tmp_path / name if "serial" in kind else None)
        device.registers.update({0: 100, 1000: 200})
        cleanup.callback(device.close)
        return device
    return make


@pytest.fixture
def run(make_device, pulpit):
    """Depends on the devices, so that they outlive the station."""
    return lambda *arguments, **options: Station(pulpit, *arguments, **options)


def await_requests(device, count):
    wanted = len(device.requests) + count
    wait_until(lambda: len(device.requests) >= wanted, f"{count} more requests come")


def is_write(request):
    return request.function in WRITES


def ignore(request):
    """Sends no reply."""


@pytest.mark.parametrize("kind", ["tcp", "rtu-serial", "ascii-serial", "rtu-network"])
def test_pymodbus(run, cleanup, tmp_path, kind):
    framing = kind.split("-")[0]
    near, far = tmp_path / "near", tmp_path / "far"
    command = [sys.executable, HERE / "modbus_peer.py", framing]
    if "serial" in kind:
        ends = [f"pty,raw,echo=0,link={end}" for end in (near, far)]
        cleanup.callback(Process(["socat", *ends], tmp_path / "socat").kill)
        wait_until(lambda: near.exists() and far.exists(), "socat has made its ports")
        command.append(far)
    peer = Process(command, tmp_path / "peer")
    cleanup.callback(peer.kill)
    port = peer.first_line()
    place = (f'device="{near}" baud="115200"' if "serial" in kind
             else f'host="127.0.0.1" port="{port}"')
    driver = 'driver="MODBUS_TCPIP"' if kind == "tcp" else f'driver="MODBUS" mode="{framing}"'

    station = run(f"{driver} {place} {PATIENT}", {
        "WORD": "HR7", "OTHER": "2/40008", "FLOAT": "IR0:f32", "TEXT": "IR2:str2", "INPUT": "DI9",
        "COIL": "CO3", "COILS": "CO10*9", "WIDE": "HR20:i32", "LOW": "HR21", "WRONG": "HR400",
        "LAST": "HR399", "LONG": "2/HR100*200"}, rate="1s")
    station.shows(WORD=1007, OTHER=2007, FLOAT=123456, TEXT="OK", INPUT=1, COIL=0, LAST=1399,
                  LONG=" ".join(map(str, range(2100, 2300))))
    station.says("cannot read WRONG")
    written = {"WORD": 65535, "COIL": 1, "COILS": "1 0 0 1 1 0 0 0 1", "WIDE": -2}
    for name, value in written.items():
        station.set(name, value)
    station.shows(**written, LOW=0xFFFE, OTHER=2007)


def test_host_name(make_device, run, cleanup):
    device = make_device()
    try:
        # The name stands for IPv6 loopback too, where this port then refuses connections.
        cleanup.enter_context(socket.socket(socket.AF_INET6)).bind(("::1", device.port))
    except OSError as error:
        assert error.errno in (errno.EAFNOSUPPORT, errno.EADDRNOTAVAIL)
    run(f"{device.attributes.replace('127.0.0.1', 'localhost')} {PATIENT}", PAIR).shows(A=100)


def test_word_orders_and_the_ends_of_the_address_range(make_device, run):
    orders = {"abcd": (0x47F1, 0x2000), "cdab": (0x2000, 0x47F1), "badc": (0xF147, 0x0020),
              "dcba": (0x0020, 0xF147)}
    device = make_device()
    variables = {"FIRST": "HR0", "LAST": "HR65535", "COIL": "CO65535"}
    for i, (order, words) in enumerate(orders.items()):
        device.registers.update(enumerate(words, 10 + 2 * i))
        variables[order] = f"HR{10 + 2 * i}:f32:{order}"
        variables[f"to_{order}"] = f"HR{20 + 2 * i}:f32:{order}"
    device.registers[65535] = 7
    station = run(f"{device.attributes} {PATIENT}", variables)
    station.shows(FIRST=100, LAST=7, **dict.fromkeys(orders, 123456))

    for i, (order, words) in enumerate(orders.items()):
        station.set(f"to_{order}", 123456)
        assert (device.registers[20 + 2 * i], device.registers[21 + 2 * i]) == words
    for name in ("FIRST", "LAST", "COIL"):
        station.set(name, 1)
    assert device.registers[0] == device.registers[65535] == device.coils[65535] == 1


@pytest.mark.parametrize("code", [2, 3, 4])
def test_a_hole_and_a_wrong_address_spoil_nothing_else(make_device, run, code):
    device = make_device()
    device.registers.update({i: 10 + i for i in range(9)})
    device.behave = lambda r: r.refuse(code) if r.covers(2) or r.covers(6) else r.answer()
    station = run(f"{device.attributes} {PATIENT}", {f"V{i}": f"HR{i}" for i in range(9) if i != 2})
    station.shows(V0=10, V1=11, V3=13, V4=14, V5=15, V7=17, V8=18)
    station.says("cannot read V6")
    station.turns("V6", "bad")

    seen = len(device.requests)
    await_requests(device, 12)
    assert not [r for r in device.requests[seen:] if r.covers(2) or r.covers(6) and r.count > 1]


@pytest.mark.parametrize("fault", [lambda r: r.refuse(6), lambda r: r.answer(b"\x03\x02\xff\xff")],
                         ids=["busy", "short"])
def test_busy_or_senseless_replies_split_nothing(make_device, run, fault):
    device = make_device()
    device.behave = fault
    station = run(f"{device.attributes} {PATIENT}", {"V0": "HR0", "V1": "HR1"})
    await_requests(device, 3)
    station.turns("V0", "bad")
    device.behave = Request.answer
    station.shows(V0=100, V1=0)
    assert {(r.address, r.count) for r in device.requests} == {(0, 2)}


def test_the_alarms_that_watch_for_mixed_values_do_latch(make_device, run):
    device = make_device()
    station = run(f"{device.attributes} {PATIENT}", PAIR)
    device.once(lambda r: r.answer(b"\x03\x02\x00\x64"), lambda r: r.covers(1000))
    wait_until(lambda: station.alarms() == {2: "returned"}, "the alarm has come and gone")


def answer_late(request):
    time.sleep(1.7 * TIMEOUT_S)
    request.answer()


def answer_with_the_next(request):
    """However long the master waits, the reply comes just after its next request."""
    def both(following):
        following.send(request.frame())
        following.answer()
    request.device.once(both)


def answer_for_another_unit(request):
    request.answer(b"\x03\x02\x00\x64", unit=5)


def damage(request):
    frame = bytearray(request.frame())
    # B's value drops below the limit; in TCP the transaction's number is wrong as well.
    if request.device.framing == "tcp":
        frame[1] ^= 0x80
    place, byte = {"tcp": (10, 0x48), "rtu": (4, 0x48), "ascii": (9, 0x34)}[request.device.framing]
    frame[place] = byte
    request.send(frame)


def drip(request):
    """Each byte comes in time, but the whole takes three time-outs."""
    frame = request.frame()
    for byte in frame:
        request.send(bytes([byte]))
        time.sleep(3 * TIMEOUT_S / len(frame))


WRONG_REPLIES = {
    "tcp": [answer_late, answer_for_another_unit, damage],
    "rtu-serial": [answer_late, answer_with_the_next, answer_for_another_unit, damage, drip],
    "ascii-serial": [damage],
    "rtu-network": [answer_with_the_next]}


@pytest.mark.parametrize("kind", WRONG_REPLIES)
def test_no_value_reaches_the_wrong_variable(make_device, run, kind):
    device = make_device(kind)
    station = run(f"{device.attributes} {QUICK}", PAIR)
    station.shows(A=100, B=200)
    for number, fault in enumerate(WRONG_REPLIES[kind], 1):
        assert device.once(fault, lambda r: r.covers(1000)).wait(DEADLINE_S)
        device.registers.update({0: 100 + number, 1000: 200 + number})
        station.shows(A=100 + number, B=200 + number)
        assert not station.mixed_up(), fault.__name__


@pytest.mark.parametrize("kind", ["tcp", "ascii-serial"])
def test_a_dripping_reply_times_out(make_device, run, kind):
    device = make_device(kind)
    device.behave = drip
    run(f"{device.attributes} {QUICK}", PAIR).says("no answer in time")


def test_another_units_frame_and_a_glitch_are_passed_over(make_device, run):
    device = make_device("rtu-serial")
    device.behave = lambda r: r.send(b"\0" + r.frame(b"\x03\x02\x00\x96", unit=5) + r.frame())
    station = run(f"{device.attributes} {PATIENT}", PAIR)
    station.shows(A=100, B=200, errors=0)


@pytest.mark.parametrize("kind", ["tcp", "rtu-serial"])
def test_power_cut_and_silence(make_device, run, kind):
    device = make_device(kind)
    station = run(f"{device.attributes} {QUICK}", PAIR)
    station.shows(A=100, connected=1)

    device.power_off()
    station.shows(connected=0)
    station.turns("A", "bad")
    assert station.alarms()[LINK_ALARM] == "unacknowledged"
    assert "out of reach" in station.cannot_set("A", 1)
    device.power_on()
    station.shows(A=100, connected=1)
    wait_until(lambda: station.alarms()[LINK_ALARM] == "returned", "the link alarm ends")

    device.behave = ignore
    station.shows(connected=0)
    station.turns("B", "bad")
    device.behave = Request.answer
    station.shows(B=200, connected=1)
    assert device.writes == []


@pytest.mark.parametrize("kind, dead", [("tcp", lambda r: r.refuse(11)), ("rtu-serial", ignore)],
                         ids=["gateway", "line"])
def test_a_dead_unit_is_seldom_asked(make_device, run, kind, dead):
    device = make_device(kind)
    device.behave = lambda r: dead(r) if r.unit == 2 else r.answer()
    station = run(f"{device.attributes} {QUICK}", {"V1": "HR0", "V2": "2/HR0", "V3": "3/HR0"})
    station.shows(V1=100, V3=100, connected=0)
    station.says("unit 2")
    await_requests(device, 20)
    units = [request.unit for request in device.requests]
    assert units.count(1) > units.count(2)
    station.turns("V2", "bad")


@pytest.mark.parametrize("options, taken, functions", [
    ('register-function="6" coil-function="5"', (5, 6), [6, 6, 6, 5, 5, 5]),
    ('register-function="16" coil-function="15"', (15, 16), [16, 16, 15, 15])], ids=["6", "16"])
def test_write_function(make_device, run, options, taken, functions):
    device = make_device()
    device.behave = lambda r: r.refuse(1) if is_write(r) and r.function not in taken else r.answer()
    station = run(f"{device.attributes} {PATIENT} {options}",
                  {"WORD": "HR1", "WIDE": "HR2:u32", "COIL": "CO0", "COILS": "CO1*2"})
    for name, value in {"WORD": 5, "WIDE": 0x10002, "COIL": 1, "COILS": "0 1"}.items():
        station.set(name, value)
    assert device.writes == functions
    assert [device.registers[i] for i in (1, 2, 3)] == [5, 1, 2]
    assert [device.coils[i] for i in range(3)] == [1, 0, 1]

    device.once(lambda r: r.refuse(4), lambda r: is_write(r) and r.address + (6 not in taken) == 3)
    assert ("only in part" in station.cannot_set("WIDE", 9)) == (6 in taken)


def test_failed_writes_are_shown_and_not_repeated(make_device, run):
    def hang_up(request):
        raise ConnectionError

    device = make_device()
    station = run(f"{device.attributes} {PATIENT}", {"A": "HR0"})
    faults = [(lambda r: r.refuse(1), "does not have this function"),
              (lambda r: r.answer(r.pdu[:4] + b"\x07"), "not confirmed"),
              (lambda r: r.answer(r.pdu, unit=5), "not confirmed"), (hang_up, "not confirmed")]
    for fault, complaint in faults:
        device.once(fault, is_write)
        assert complaint in station.cannot_set("A", 1)
        station.says(complaint)
        station.shows(A=100)
    await_requests(device, 3)
    assert device.writes == [6] * len(faults)


def test_an_unanswered_write_on_a_line_is_not_repeated(make_device, run):
    device = make_device("rtu-serial")
    station = run(f'{device.attributes} timeout="500ms"', {"A": "HR0"})
    station.shows(A=100)
    device.once(ignore, is_write)
    assert "not confirmed" in station.cannot_set("A", 1)
    station.shows(A=100, connected=1)
    assert device.writes == [6]


def test_a_write_asked_for_during_a_reconnect_is_dropped(make_device, run):
    device = make_device()
    station = run(f"{device.attributes} {PATIENT}", {"A": "HR0"})
    station.shows(A=100)
    device.power_off()
    station.turns("A", "bad")
    device.behave = ignore
    seen = len(device.requests)
    device.power_on()
    wait_until(lambda: len(device.requests) > seen, "the station is back")

    # The write is refused as soon as it is asked for, not once the device has answered.
    assert "out of reach" in station.cannot_set("A", 1)
    device.behave = Request.answer
    device.requests[-1].answer()
    station.shows(A=100)
    assert device.writes == []


def test_a_write_passes_a_long_read(make_device, run):
    device = make_device()
    written = threading.Event()

    def slow_until_written(request):
        if is_write(request):
            written.set()
        written.wait(0.05)
        request.answer()

    device.behave = slow_until_written
    station = run(f'{device.attributes} {PATIENT} max-registers="1"',
                  {"A": "HR0", "LONG": "IR1*1000"}, rate="1h")
    station.set("A", 1)
    station.shows(A=1, LONG="0 " * 999 + "200")
    order = [(r.function, r.address) for r in device.requests]
    assert order.index((6, 0)) < order.index((4, 1000))
    assert [address for function, address in order if function == 4] == list(range(1, 1001))
    assert device.overlaps == 0


def test_writing_a_bit_keeps_its_neighbours(make_device, run):
    device = make_device()
    station = run(f"{device.attributes} {PATIENT}", {"LOW": "HR5.0", "HIGH": "HR5.15"}, rate="1h")
    station.shows(LOW=0)
    device.registers[5] = 0x8410
    station.set("LOW", 1)
    station.set("HIGH", 0)
    assert device.registers[5] == 0x0411

    device.behave = lambda r: r.answer() if is_write(r) else r.refuse(6)
    assert "busy" in station.cannot_set("LOW", 0)
    assert device.writes == [6, 6]


@pytest.mark.parametrize("kind", ["tcp", "rtu-serial"])
def test_standby(make_device, run, kind):
    main, standby = make_device(kind), make_device(kind, "second")
    standby.registers[0] = 101
    station = run(f'{main.attributes} timeout="2s" standby="{standby.address}"'
                  ' standby-return="200ms"', {"A": "HR0"})
    station.shows(A=100, standby=0)
    assert standby.requests == []

    main.behave = lambda r: r.refuse(11) if main.writes else r.answer()
    assert "not confirmed" in station.cannot_set("A", 1)
    station.shows(A=101, standby=1, connected=1)
    station.says("using the standby address")
    station.set("A", 102)
    assert (main.writes, standby.writes) == ([6], [6])

    main.behave = Request.answer
    station.shows(A=100, standby=0)
    station.says("back on the main address")
    main.power_off()
    station.shows(A=102)


def test_write_lock_validity_and_counters(make_device, run):
    device = make_device()
    station = run(f'{device.attributes} {PATIENT} write-lock="true" validity="300ms"', {"A": "HR0"})
    station.shows(A=100)
    assert "lock" in station.cannot_set("A", 1)
    assert device.writes == []

    assert device.once(lambda r: r.refuse(6)).wait(DEADLINE_S)
    await_requests(device, 2)
    assert device.once(ignore).wait(DEADLINE_S)
    station.turns("A", "uncertain")
    station.shows(requests=len(device.requests) - 1, errors=1)
    device.requests[-1].answer()
    station.shows(A=100)
    wait_until(lambda: station.number("overruns") >= 5, "the scans left out are counted")
    assert station.number("latency") > 0


def test_serial_settings_and_pause(make_device, run):
    device = make_device("rtu-serial")
    station = run(device.attributes.replace("115200", "19200")
                  + f' {PATIENT} stop-bits="2" pause="80ms"', PAIR)
    station.shows(A=100, B=200)
    mode = termios.tcgetattr(device.far)
    assert mode[2] & termios.CSTOPB and mode[5] == termios.B19200
    await_requests(device, 3)
    times = [request.time for request in device.requests]
    assert min(later - sooner for sooner, later in zip(times, times[1:])) >= 0.08


@pytest.mark.parametrize("kind", ["tcp", "rtu-serial"])
def test_a_long_time_out_does_not_hold_up_stopping(make_device, run, kind):
    device = make_device(kind)
    device.behave = ignore
    station = run(f'{device.attributes} timeout="60s"', PAIR)
    wait_until(lambda: device.requests, "a request is out")
    assert station.process.stop() == 0


@pytest.mark.parametrize("kind", ["tcp", "rtu-serial"])
def test_descriptors_from_1024_up(make_device, run, pulpit, kind):
    wrapper = pulpit.folder / "crowded"
    wrapper.write_text(f"""#!{sys.executable}
import os, resource, sys
resource.setrlimit(resource.RLIMIT_NOFILE, (2048, 2048))
for fd in range(3, 1030):
    os.dup2(0, fd)
os.execv({pulpit.program!r}, sys.argv)
""")
    wrapper.chmod(0o700)
    program, pulpit.program = pulpit.program, str(wrapper)
    station = run(f"{make_device(kind).attributes} {PATIENT}", PAIR)
    pulpit.program = program

    assert len(os.listdir(f"/proc/{station.process.child.pid}/fd")) > 1024
    if kind == "tcp":
        station.says("too many files and connections")
    else:
        station.shows(A=100, B=200)
