"""Loading the variable base."""

import subprocess
import time

from common import report, write_application

CHANNEL = '<channel name="PLC" driver="MODBUS_TCPIP" host="127.0.0.1"/>'
HEADER = ("Name,Description,Channel,Address,SampleRate,ConversionFunction,ConversionParameters,"
          "Unit,MeasurementRangeFrom,MeasurementRangeTo,LimitHi")


def seconds_to_load(build, folder, count):
    """The best of three whole runs of `check`, which connects to nothing."""
    rows = [f'V{i},Pressure at point {i},PLC,{i // 50000 + 1}/HR{i % 50000},1s,FACTOR,"0.1,0",'
            "bar,0,100,87.5" for i in range(count)]
    write_application(folder, [HEADER] + rows, channels=CHANNEL)
    times = []
    for _ in range(3):
        start = time.monotonic()
        subprocess.run([build / "app/pulpit", "check", folder], check=True)
        times.append(time.monotonic() - start)
    return min(times)


def bench_definitions(build, folder):
    small = seconds_to_load(build, folder / "small", 100_000)
    large = seconds_to_load(build, folder / "large", 1_000_000)
    report("100,000 definitions loaded", f"{small:.2f} s", "under 1 s", small < 1)
    report("1,000,000 definitions loaded", f"{large:.2f} s, {large / small:.1f} times as long",
           "at most 12 times", large <= 12 * small)
