"""Runs the program and a Modbus device as a user would, each in a process of its own."""

import contextlib
import csv
import datetime
import io
import os
import pathlib
import re
import sqlite3
import subprocess
import sys
import time

from pymodbus.client import ModbusTcpClient

HERE = pathlib.Path(__file__).resolve().parent
DEADLINE_S = 30
ALWAYS = ("--from", "2020-01-01", "--to", "NOW+1D")
FAULT = re.compile(r"Sanitizer|runtime error:|-(WARNING|CRITICAL|ERROR) \*\*|Bail out!")


def wait_until(probe, what, deadline=DEADLINE_S):
    """The first true result of probe()."""
    end = time.monotonic() + deadline
    while not (result := probe()):
        assert time.monotonic() < end, f"waited {deadline} s in vain until {what}"
        time.sleep(0.05)
    return result


def seconds(text):
    """A time as the program prints it, in seconds since 1970."""
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z", text)
    return datetime.datetime.fromisoformat(text).timestamp()


def write_files(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def replace(path, old, new):
    """Changes the one line that holds old, and returns its number."""
    text = path.read_text()
    assert text.count(old) == 1
    path.write_text(text.replace(old, new))
    return text[:text.index(old)].count("\n") + 1


def audit_records(app):
    with contextlib.closing(sqlite3.connect(f"file:{app}/state/audit.db?mode=ro", uri=True)) as log:
        log.row_factory = sqlite3.Row
        return [dict(row) for row in log.execute("SELECT * FROM records ORDER BY sequence")]


class Process:
    """A child whose output goes to the files LOG.out and LOG.err, so that it never blocks."""

    def __init__(self, command, log, **options):
        self.log = log
        with open(f"{log}.out", "w") as out, open(f"{log}.err", "w") as err:
            self.child = subprocess.Popen([str(word) for word in command], stdout=out, stderr=err,
                                          stdin=subprocess.DEVNULL, **options)

    @property
    def stdout(self):
        return pathlib.Path(f"{self.log}.out").read_text()

    @property
    def stderr(self):
        return pathlib.Path(f"{self.log}.err").read_text(errors="replace")

    @property
    def running(self):
        return self.child.poll() is None

    def first_line(self):
        wait_until(lambda: "\n" in self.stdout or not self.running, f"{self.child.args} answers")
        assert self.running, self.stderr
        return self.stdout.splitlines()[0]

    def stop(self):
        """Sends SIGTERM, and returns the exit status."""
        self.child.terminate()
        try:
            return self.child.wait(DEADLINE_S)
        finally:
            self.kill()

    def kill(self):
        self.child.kill()
        self.child.wait()


class Pulpit:
    """The program, with a home of its own. A sanitizer's report or a GLib warning fails a test."""

    def __init__(self, folder):
        self.folder = folder
        self.program = os.path.abspath(os.environ["PULPIT"])
        self.stations = []
        self.killed = []
        self.environment = {
            name: value for name, value in os.environ.items()
            if not name.startswith(("XDG_", "DISPLAY", "WAYLAND_", "DBUS_", "GTK_", "GDK_"))}
        (folder / "runtime").mkdir(0o700)
        self.environment.update(
            HOME=str(folder), XDG_DATA_HOME=str(folder / "share"), LC_ALL="C.UTF-8", LANGUAGE="",
            XDG_RUNTIME_DIR=str(folder / "runtime"), G_DEBUG="fatal-warnings",
            XDG_CACHE_HOME=str(folder.parent / "cache"))

    def __call__(self, *words, status=0, input=""):
        """Runs a command to its end, and checks its exit status."""
        result = subprocess.run([self.program, *map(str, words)], env=self.environment,
                                cwd=self.folder, input=input, capture_output=True,
                                text=True, timeout=DEADLINE_S)
        assert not FAULT.search(result.stderr), result.stderr
        assert result.returncode == status, result.stdout + result.stderr
        return result

    def table(self, *words):
        return list(csv.DictReader(io.StringIO(self(*words).stdout)))

    def get(self, app, *names):
        """{name: (value, quality)}"""
        return {row["name"]: (row["value"], row["quality"])
                for row in self.table("get", app, *names)}

    def wait_for(self, app, **values):
        wanted = {name: (str(value), "good") for name, value in values.items()}
        wait_until(lambda: self.get(app, *values) == wanted, f"the station has {wanted}")

    def alarm_state(self, app, number):
        states = {row["number"]: row["state"] for row in self.table("alarms", app)}
        return states.get(str(number), "normal")

    def launch(self, *words, desktop=None):
        """Leaves the program running until close(), by when it must end well."""
        environment = dict(self.environment)
        if desktop:
            # GTK keeps much until the process ends.
            environment.update(DISPLAY=desktop.display, ASAN_OPTIONS="detect_leaks=0")
        station = Process([self.program, *words], self.folder / f"station-{len(self.stations)}",
                          env=environment, cwd=self.folder)
        self.stations.append(station)
        return station

    def start(self, *words, desktop=None):
        """Launches a station, and waits until it is ready."""
        station = self.launch(*words, desktop=desktop)
        assert station.first_line() == "ready"
        return station

    def kill(self, station):
        self.killed.append(station)
        assert station.running, station.stderr
        station.kill()

    def close(self):
        statuses = [station.stop() for station in self.stations]
        for station, status in zip(self.stations, statuses):
            print(station.stderr)  # shown if the test has failed
            assert not FAULT.search(station.stderr), station.stderr
            assert status == 0 or station in self.killed, station.stderr


class Device:
    """A pymodbus server with 100 holding registers. It comes back on the port that it first got."""

    def __init__(self, folder):
        self.log = folder / "device"
        self.port = 0
        self.process = None

    def start(self, registers=None):
        presets = [f"{number}={value}" for number, value in (registers or {}).items()]
        self.process = Process([sys.executable, HERE / "modbus_server.py", self.port, *presets],
                               self.log)
        self.port = int(self.process.first_line())

    def stop(self):
        if self.process:
            self.process.kill()

    def connect(self):
        assert self.process.running
        return ModbusTcpClient("127.0.0.1", self.port, timeout=DEADLINE_S)

    def read(self, number):
        with self.connect() as client:
            return client.read_holding_registers(number, 1, slave=1).registers[0]

    def write(self, number, *values):
        with self.connect() as client:
            assert not client.write_registers(number, list(values), slave=1).isError()
