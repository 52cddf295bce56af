"""The station as a service: systemd's protocol and units, the start delay, the screen saver,
Wayland, and SIGTERM."""

import contextlib
import ctypes
import os
import pathlib
import re
import shutil
import signal
import subprocess
import time

import pytest
from PIL import Image

import booster
from desktop import SCREEN, TwinDesktop, find
from harness import ALWAYS, DEADLINE_S, FAULT, replace, wait_until
from system import Cage, Manager, short_folder

PTRACE_DETACH, PTRACE_SEIZE, PTRACE_INTERRUPT, WAIT_FOR_THREADS = 17, 0x4206, 0x4207, 0x40000000
HELD = "#11aa55"


@pytest.fixture
def manager(pulpit):
    with short_folder() as folder:
        manager = Manager(folder)
        pulpit.environment.update(NOTIFY_SOCKET=str(manager.path), WATCHDOG_USEC="800000")
        yield manager
        manager.socket.close()


@contextlib.contextmanager
def frozen(station, name):
    """One thread stands still, as it would on a dead disk."""
    ptrace = ctypes.CDLL(None).ptrace
    tasks = pathlib.Path(f"/proc/{station.child.pid}/task")
    thread = next(int(task.name) for task in tasks.iterdir()
                  if (task / "comm").read_text().strip() == name)
    if ptrace(PTRACE_SEIZE, thread, None, None) != 0:
        pytest.skip("this system lets no process hold a thread of its child")
    try:
        ptrace(PTRACE_INTERRUPT, thread, None, None)
        os.waitpid(thread, WAIT_FOR_THREADS)
        yield
    finally:
        ptrace(PTRACE_DETACH, thread, None, None)


def test_watchdog_is_fed_only_while_both_threads_answer(pulpit, starter, manager):
    station = pulpit.start("run", starter, "--headless")
    manager.wait_for("WATCHDOG=1")
    assert manager.heard[:2] == ["READY=1", "STATUS=plant is running"]
    for thread in "engine", "pulpit":
        with frozen(station, thread):
            wait_until(lambda: not manager.listen(1), "the feeding stops")
        manager.wait_for("WATCHDOG=1")
    station.child.terminate()
    manager.wait_for("STOPPING=1")
    assert station.child.wait(DEADLINE_S) == 0


def test_start_delay(pulpit, app, manager):
    replace(app / "application.xml", "<masks", '<workstation start-delay="1h"/><masks')
    station = pulpit.launch("run", app, "--headless")
    assert int(manager.wait_for("EXTEND_TIMEOUT_USEC=")) > 3600e6
    assert re.fullmatch(r"35\d\d s", manager.wait_for("STATUS=The station starts in "))
    assert station.stop() == 0
    assert (station.stdout, station.stderr) == ("", "The station starts in 3600 s\n")
    assert "READY=1" not in manager.heard and not (app / "state/archive").exists()

    assert "starts in 1 s" in pulpit.start("run", app, "--headless", "--start-delay", "1s").stderr
    pulpit("run", app, "--headless", status=1)
    pulpit("run", app, "--headless", "--start-delay", "2h", status=2)


def test_units(pulpit, tmp_path):
    built = pathlib.Path(pulpit.program).parents[1] / "data"
    for name in "pulpit-kiosk@", "pulpit-server@":
        text = re.sub(r"/\S+/pulpit run", f"{pulpit.program} run",
                      (built / f"{name}.service").read_text())
        unit = tmp_path / f"{name}works.service"
        unit.write_text(text)
        result = subprocess.run(["systemd-analyze", "verify", "--man=no", unit],
                                capture_output=True, text=True)
        assert result.returncode == 0 and name not in result.stderr, result.stderr
        assert "\nWatchdogSec=" in text


def test_kiosk_counts_down_and_keeps_the_screen_awake(pulpit, app, desktop):
    station = pulpit.launch("run", app, "--kiosk", "--start-delay", "1h", desktop=desktop)
    desktop.wait_for_title("Booster")
    wait_until(lambda: desktop.window() == (0, 0, *SCREEN), "the count-down fills the screen")
    assert station.stop() == 0 and not station.stdout

    station = pulpit.start("run", app, "--kiosk", "--start-delay", "1s", desktop=desktop)
    desktop.wait_for_title("Booster – Pulpit")
    desktop.find(booster.TANK)
    desktop.run("xset", "s", 1)
    for _ in range(10):
        time.sleep(0.25)
        assert not saver_is_on(desktop)
    assert station.stop() == 0
    wait_until(lambda: saver_is_on(desktop), "the screen saver comes back")


def saver_is_on(desktop):
    x11, saver = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libXss.so.1")
    x11.XOpenDisplay.restype = ctypes.c_void_p
    x11.XDefaultRootWindow.restype = ctypes.c_ulong
    display = ctypes.c_void_p(x11.XOpenDisplay(desktop.display.encode()))
    info = (ctypes.c_ulong * 8)()
    saver.XScreenSaverQueryInfo(display, ctypes.c_ulong(x11.XDefaultRootWindow(display)), info)
    x11.XCloseDisplay(display)
    return info[1] & 0xFF == 1


def test_signal_keeps_the_designers_changes(pulpit, starter, desktop):
    station = pulpit.start("design", starter, desktop=desktop)
    desktop.wait_for_title("main – plant – Pulpit")
    desktop.key("ctrl+a", "ctrl+g")
    desktop.wait_for_title("• main – plant – Pulpit")
    desktop.key("ctrl+q")
    desktop.wait_for_title("Save the changes?")
    assert station.stop() == 0
    assert "<group" in (starter / "state/designer/drafts/masks/main.mask").read_text()


@pytest.mark.parametrize("desktop", [TwinDesktop], indirect=True)
def test_signal_releases_and_commits(pulpit, app, device, desktop):
    replace(app / "application.xml", "<masks", '<monitor number="2" start="jog"/><masks')
    (app / "masks/jog.mask").write_text(
        f'<mask format="1" width="400" height="300"><button x="20" y="20" background="{HELD}" '
        'action="SET_BITS COMMAND 1 1" release-action="SET_BITS COMMAND 0 1"/></mask>')
    desktop.plug(2)
    station = pulpit.start("run", app, "--kiosk", desktop=desktop)
    wait_until(lambda: desktop.find(HELD).left > 1024, "the second monitor is filled")
    desktop.run("xdotool", "mousemove", *desktop.find(HELD).at(), "sleep", 0.1, "mousedown", 1)
    wait_until(lambda: device.read(5) == 0x0401, "the button is held")
    pulpit("set", app, "NOTE", 42)
    assert station.stop() == 0
    assert device.read(5) == 0x0400
    assert "42" in [row["value"] for row in pulpit.table("history", app, "NOTE", *ALWAYS)]


def test_kiosk_under_cage(pulpit, device, manager):
    with short_folder() as folder, contextlib.ExitStack() as cleanup:
        app = booster.write(folder / "booster", device.port)
        replace(app / "application.xml", "<masks",
                '<trigger variable="PUMP" value="1" action="SCREEN_PRINT screen,PNG"/><masks')
        # Where any account can run it.
        program = shutil.copy(pulpit.program, folder)
        cage = Cage(folder, [program, "run", app, "--kiosk", "--start-delay", "500ms"],
                    dict(pulpit.environment, WAYLAND_DEBUG="client", WLR_HEADLESS_OUTPUTS="2"))
        cleanup.callback(lambda: print(cage.process.stderr[-3000:]))  # shown if the test has failed
        cleanup.callback(cage.process.stop)
        pid = int(manager.wait_for("MAINPID="))
        manager.wait_for("WATCHDOG=1")
        tank = wait_until(lambda: find(cage.screenshot(), booster.TANK), "the tank is shown")
        assert cage.process.stderr.count("create_inhibitor") == 2

        dump = app / "state/printouts/screen001.png"
        device.write(4, 1)
        wait_until(dump.exists, "the screen is dumped")
        assert find(Image.open(dump), booster.TANK) == tank

        os.kill(pid, signal.SIGTERM)
        manager.wait_for("STOPPING=1")
        assert cage.process.child.wait(DEADLINE_S) == 0
        assert not FAULT.search(cage.process.stderr), cage.process.stderr
        assert "stopped" in pulpit.table("alarms", app, *ALWAYS)[-1]["text"]
