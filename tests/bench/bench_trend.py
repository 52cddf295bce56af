"""The trend window, dragged through a year."""

import statistics
import subprocess

from common import display, report, write_application

PERIODS = ("1d", "30d", "365d")
FRAME_MS, STALL_MS = 16, 50


def bench_panning(build, folder, days=365, archiving="D,1s"):
    write_application(folder, ["Name;Channel;Unit;ArchivingParameters"] + [
        f"V{i};LOCAL;{unit};{archiving}" for i, unit in enumerate(("%", "%", "bar", "l/s"))],
        masks={"main": '<mask format="1" width="1920" height="980"/>'})
    with display() as environment:
        empty, *pans, readings = subprocess.check_output(
            [build / "tests/bench/panning", folder, str(days), *PERIODS], env=environment,
            text=True).splitlines()

    report("dragging a trend without curves",
           f"{statistics.median(map(float, empty.split()[1:])):.1f} ms a frame")
    for period, line, reading in zip(PERIODS, pans, readings.split(), strict=True):
        lacking, *frames = map(float, line.split())
        slow = sorted(frames)[len(frames) * 95 // 100]
        report(f"dragging 4 curves with {period} in sight",
               f"{statistics.median(frames):.1f} ms a frame, 95% within {slow:.1f} ms, the longest "
               f"{max(frames):.1f} ms; {lacking:.0%} of them ahead of the archive",
               f"{FRAME_MS} ms, and none over {STALL_MS} ms",
               slow <= FRAME_MS and max(frames) <= STALL_MS)
        report("a frame that read the archive itself", f"{reading} ms more")
