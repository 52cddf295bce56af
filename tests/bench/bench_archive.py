"""The archive: its cost under load, what a crash loses, its size, and long reads."""

import concurrent.futures
import csv
import datetime
import json
import math
import os
import pathlib
import random
import socket
import statistics
import subprocess
import time
import urllib.request

from bench_modbus import REGISTERS, UNITS, modbus_server, read_values
from common import cpu_seconds, peak_megabytes, report, running, write_application

SEALING_PERIOD_S = 900
YEAR_START = 1735689600  # 2025


def pulpit(build, *words):
    """The rows that a command prints."""
    result = subprocess.run([build / "app/pulpit", *map(str, words)], capture_output=True,
                            text=True)
    assert result.returncode == 0, result.stderr
    return list(csv.DictReader(result.stdout.splitlines()))


def seconds(text):
    return datetime.datetime.fromisoformat(text).timestamp()


def write_plant(folder, port, units, registers):
    variables = ["Name;Channel;Address;ArchivingParameters"]
    variables += [f"{name};STATE;PLC.{name}" for name in ("errors", "overruns")]
    variables += [f"V{unit}_{i};PLC;{unit}/HR{i};D,1s,NO_PACK"
                  for unit in range(1, units + 1) for i in range(registers)]
    return write_application(folder, variables, f"""
        <channel name="PLC" driver="MODBUS_TCPIP" host="127.0.0.1" port="{port}"/>
        <channel name="STATE" driver="DIAGNOSTICS"/>""")


def bench_archiving(build, folder):
    """Takes 11 to 26 minutes: it lasts until a sealing of at least ten minutes' samples."""
    with modbus_server(build) as port:
        write_plant(folder, port, UNITS, REGISTERS)
        with running([build / "app/pulpit", "run", folder, "--headless"]) as (station, line):
            assert line == "ready"
            time.sleep(3)
            start, cpu = time.time(), cpu_seconds(station)
            before = read_values(build, folder, "errors", "overruns")
            time.sleep(math.ceil((start + 600) / SEALING_PERIOD_S) * SEALING_PERIOD_S + 60 - start)
            end, cpu = time.time(), cpu_seconds(station) - cpu
            faults = sum(read_values(build, folder, "errors", "overruns")) - sum(before)
            memory = peak_megabytes(station)
            stats = pulpit(build, "archive", "stats", folder)
            size = sum(path.stat().st_size for path in folder.glob("state/archive/MAIN/D*"))

    sealed = sum(int(row["samples"]) - int(row["unsealed"]) for row in stats)
    lost = sum(max(round(seconds(row["last"]) - seconds(row["first"])) + 1 - int(row["samples"]), 0)
               for row in stats)
    assert len(stats) == UNITS * REGISTERS and all(int(row["blocks"]) for row in stats)
    load = 100 * cpu / (end - start)
    report(f"{len(stats):,} variables each second for {end - start:.0f} s, through a sealing",
           f"{load:.1f}% of a core, {memory:.0f} MB", "25%, 400 MB", load <= 25 and memory <= 400)
    report("samples missing; reads failed or late", f"{lost}; {faults}", "none", not lost + faults)
    report(f"{sealed:,} sealed samples of noisy 16-bit signals",
           f"{size / sealed:.2f} bytes each on disk", "2", size <= 2 * sealed)


def crash_often(build, folder, rounds, seed):
    """The most seconds that a kill cost."""
    generator, worst = random.Random(seed), 0
    with modbus_server(build) as port:
        write_plant(folder, port, 1, 2000)
        for _ in range(rounds):
            with running([build / "app/pulpit", "run", folder, "--headless"]) as (station, line):
                assert line == "ready"
                ready = time.time()
                time.sleep(generator.uniform(2.5, 4))
                station.kill()
                killed = time.time()
            pulpit(build, "archive", "verify", folder)
            for name in "V1_0", "V1_1999":
                rows = pulpit(build, "history", folder, name, "--from", "NOW-1M", "--to", "NOW")
                kept = [seconds(row["time"]) for row in rows if row["value"]]
                # The first is stamped no earlier than the start, so perhaps just after its second.
                assert set(range(math.ceil(ready), int(kept[-1]))) <= set(map(int, kept)), kept
                worst = max(worst, killed - kept[-1])
    return worst


def bench_crashes(build, folder):
    with concurrent.futures.ThreadPoolExecutor(10) as pool:
        worst = max(pool.map(lambda n: crash_often(build, folder / str(n), 20, n), range(10)))
    report("200 kills of stations with 2,000 variables, ten at a time; every archive sound",
           f"the last sample kept was at most {worst:.2f} s old", "2 s", worst <= 2)


def measure_victoria_metrics(folder, times, columns):
    """The bytes of its blocks' values and times."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        address = "127.0.0.1:%d" % probe.getsockname()[1]
    server = subprocess.Popen(
        ["victoria-metrics", f"-httpListenAddr={address}", f"-storageDataPath={folder}",
         "-retentionPeriod=100y"], stderr=subprocess.PIPE, text=True)
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        assert any(f"http://{address}/debug/pprof" in line for line in server.stderr)
        time.sleep(1)
        assert server.poll() is None  # so the port is its own
        body = "\n".join(json.dumps({"metric": {"__name__": name}, "values": values,
                                     "timestamps": [1000 * second for second in times]})
                         for name, values in columns.items())
        opener.open(f"http://{address}/api/v1/import", body.encode())
        for action in "force_flush", "force_merge":
            time.sleep(2)
            opener.open(f"http://{address}/internal/{action}")
        time.sleep(2)
    finally:
        server.terminate()
        server.communicate()
    return sum(path.stat().st_size for name in ("values.bin", "timestamps.bin")
               for path in (folder / "data").rglob(name))


def bench_compression(build, folder):
    path = os.environ.get("TENNESSEE_EASTMAN")
    if not path:
        print("  skipped: set TENNESSEE_EASTMAN to the path of that data set's d00_te.dat")
        return
    rows = [line.split() for line in pathlib.Path(path).read_text().splitlines()]
    times = [YEAR_START + 180 * i for i in range(len(rows))]
    columns = {f"X{i}": [float(row[i]) for row in rows] for i in range(len(rows[0]))}
    count = len(rows) * len(columns)

    write_application(folder, ["Name;Channel;ArchivingParameters"]
                      + [f"{name};LOCAL;M,3m" for name in columns])
    (folder / "table.csv").write_text("\n".join(
        ",".join(map(str, row)) for row in [["time", *columns]]
        + [[second, *row] for second, row in zip(times, rows)]))
    pulpit(build, "import-history", folder, folder / "table.csv")
    back = pulpit(build, "history", folder, *columns, "--from", "2024-01-01", "--to", "NOW")
    assert {name: [float(row[name]) for row in back[:-1]] for name in columns} == columns

    size = sum(int(row["block_bytes"]) for row in pulpit(build, "archive", "stats", folder))
    report(f"Tennessee Eastman, {count:,} samples", f"{size / count:.3f} bytes each in blocks",
           "1.4", size <= 1.4 * count)
    report("the same in VictoriaMetrics",
           f"{measure_victoria_metrics(folder / 'metrics', times, columns) / count:.3f} bytes each")


def bench_year(build, folder):
    write_application(folder, ["Name;Channel;ArchivingParameters", "X;LOCAL;D,1s"])
    generator = random.Random(1)
    values = [round(20000 + 3000 * math.sin(i / 900)) + generator.randint(-3, 3)
              for i in range(100_003)]
    with open(folder / "year.csv", "w") as table:
        table.write("time,X\n")
        table.writelines(f"{YEAR_START + i},{values[i % len(values)]}\n"
                         for i in range(365 * 86400))
    start = time.monotonic()
    pulpit(build, "import-history", folder, folder / "year.csv")
    report("importing a year at 1 s", f"{time.monotonic() - start:.0f} s")

    output = subprocess.check_output([build / "tests/bench/long-read", folder, "X"], text=True)
    trend, averages, plain = (statistics.median(map(float, line.split()))
                              for line in output.splitlines())
    report("the year as 1,500 columns", f"{trend:.1f} ms", "50 ms", trend <= 50)
    report("its 365 daily averages", f"{averages:.1f} ms", "50 ms", averages <= 50)
    report("decoding every sample instead", f"{plain:.0f} ms")
