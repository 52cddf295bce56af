"""Reading 100,000 changing variables each second over Modbus TCP."""

import contextlib
import csv
import subprocess
import time

from common import cpu_percent, peak_megabytes, report, running, write_application

UNITS, REGISTERS, BLOCK = 2, 50_000, 125
SECONDS = 20


@contextlib.contextmanager
def modbus_server(build):
    """The port of a server whose registers, in every unit, are noisy 16-bit waves."""
    with running([build / "tests/bench/modbus-server"]) as (_, port):
        yield int(port)


def read_values(build, folder, *names):
    output = subprocess.check_output([build / "app/pulpit", "get", folder, *names], text=True)
    rows = list(csv.DictReader(output.splitlines()))
    assert all(row["quality"] == "good" for row in rows), output
    return [int(row["value"]) for row in rows]


def bench_modbus(build, folder):
    counters = ("requests", "errors", "overruns")
    variables = ["Name,Channel,Address"] + [f"{name},STATE,PLC.{name}" for name in counters] + [
        f"V{unit}_{i},PLC,{unit}/HR{i}" for unit in range(1, UNITS + 1) for i in range(REGISTERS)]

    with modbus_server(build) as port:
        write_application(folder, variables, f"""
            <channel name="PLC" driver="MODBUS_TCPIP" host="127.0.0.1" port="{port}"/>
            <channel name="STATE" driver="DIAGNOSTICS"/>""")
        with running([build / "app/pulpit", "run", folder, "--headless"]) as (station, line):
            assert line == "ready"
            # Half-way between two scans, so that whole scans are counted.
            time.sleep(3.5 - time.time() % 1)
            before = read_values(build, folder, *counters)
            load = cpu_percent(station, SECONDS)
            after = read_values(build, folder, *counters, "V1_0", f"V{UNITS}_{REGISTERS - 1}")
            memory = peak_megabytes(station)

        with running([build / "tests/bench/modbus-loop", port, UNITS, REGISTERS]) as (loop, line):
            assert line == "ready"
            time.sleep(1.5 - time.time() % 1)
            bare = cpu_percent(loop, SECONDS)
            assert loop.poll() is None

    requests, errors, overruns = (new - old for old, new in zip(before, after))
    rate = requests * BLOCK / SECONDS
    report(f"{rate:,.0f} variables read each second, {errors} errors, {overruns} overruns",
           f"{load:.1f}% of a core, {memory:.0f} MB", "100,000 in 10%",
           load <= 10 and rate >= 0.99 * UNITS * REGISTERS and not errors and not overruns)
    report("a bare libmodbus loop making the same requests", f"{bare:.1f}% of a core")
