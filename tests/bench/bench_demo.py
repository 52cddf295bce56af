"""How soon the demo is on the screen, and what its window costs."""

import ctypes
import statistics
import subprocess
import time

from common import cpu_percent, display, peak_megabytes, report, running

ALARM_LINE = bytes.fromhex("d4d1cd")  # as the X server orders it
STARTS = 9


class XImage(ctypes.Structure):
    _fields_ = [("sizes", ctypes.c_int * 4), ("data", ctypes.POINTER(ctypes.c_char))]


class Camera:
    """Reads one column of the screen, which takes far less than a millisecond."""

    def __init__(self, name):
        self.x = ctypes.CDLL("libX11.so.6")
        self.x.XOpenDisplay.restype = ctypes.c_void_p
        self.x.XGetImage.restype = ctypes.POINTER(XImage)
        self.display = ctypes.c_void_p(self.x.XOpenDisplay(name.encode()))

    def sees_alarm_line(self):
        image = self.x.XGetImage(self.display, self.x.XDefaultRootWindow(self.display), 800, 0, 1,
                                 1080, ctypes.c_ulong(0xFFFFFF), 2)
        column = image.contents.data[:4 * 1080]
        self.x.XDestroyImage(image)
        return ALARM_LINE in column

    def wait(self, seen):
        while self.sees_alarm_line() != seen:
            time.sleep(0.002)


def start(command, environment, camera, seconds):
    """Milliseconds until the first frame is on the screen; peak megabytes; load."""
    camera.wait(False)
    began = time.monotonic()
    with running(command, env=environment) as (process, _):
        camera.wait(True)
        taken = 1000 * (time.monotonic() - began)
        time.sleep(2)
        load = cpu_percent(process, seconds) if seconds else None
        return taken, peak_megabytes(process), load


def bench_demo(build, folder):
    pulpit = build / "app/pulpit"
    subprocess.run([pulpit, "new", folder / "empty", "--layout", "empty"], capture_output=True)
    with display() as environment:
        camera = Camera(environment["DISPLAY"])
        environment["XDG_DATA_HOME"] = str(folder)

        def measure(name, command, marked=False, fresh=False):
            results = [start(command, environment | (
                {"XDG_DATA_HOME": str(folder / str(i))} if fresh else {}), camera, 0)
                for i in range(STARTS)]
            taken = statistics.median(result[0] for result in results)
            size = max(result[1] for result in results)
            report(name, f"first frame after {taken:.0f} ms, {size:.1f} MB",
                   "300 ms, 80 MB" if marked else None, taken <= 300 and size <= 80)

        measure("the demo for the first time", [pulpit, "demo"], True, True)
        measure("the demo again", [pulpit, "demo"], True)
        measure("an application of one empty mask", [pulpit, "run", folder / "empty"])
        for name, extra in ("as it starts", {}), ("on GTK's own renderer", {"GSK_RENDERER": "gl"}):
            taken, size, load = start([pulpit, "demo"], environment | extra, camera, 10)
            report(f"the demo's window {name}",
                   f"{taken:.0f} ms, {size:.0f} MB, {load:.1f}% of a core")
