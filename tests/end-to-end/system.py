"""Private stand-ins for the services of a machine: print server, system bus, service manager and
Wayland compositor. Each listens in a folder of its own."""

import contextlib
import io
import os
import pathlib
import pwd
import socket
import subprocess
import sys
import tempfile

from PIL import Image

from harness import DEADLINE_S, HERE, Process, wait_until, write_files


@contextlib.contextmanager
def short_folder():
    """Short enough for a socket's name, and open to a service that gives up root."""
    with tempfile.TemporaryDirectory(prefix="pulpit-") as name:
        os.chmod(name, 0o755)
        yield pathlib.Path(name)


class PrintServer:
    """A cupsd whose printers throw their jobs away, but which keeps the files."""

    def __init__(self, folder):
        self.folder = folder
        self.socket = folder / "cups.sock"
        self.process = None

    def start(self):
        folder = self.folder
        printer = "<{0} {1}>\nDeviceURI file:///dev/null\nState {2}\nAccepting {3}\n</{0}>\n"
        write_files(folder, {
            "cupsd.conf": f"Listen {self.socket}\nBrowsing No\nPreserveJobFiles Yes\n"
                          "<Policy default>\n<Limit All>\n</Limit>\n</Policy>\n",
            "cups-files.conf": "FileDevice Yes\n" + "".join(
                f"{name} {folder / place}\n" for name, place in dict(
                    ServerRoot=".", StateDir="run", CacheDir="cache", RequestRoot="spool",
                    TempDir="spool/tmp", ErrorLog="error.log", AccessLog="access.log",
                    PageLog="page.log", Printcap="printcap").items()),
            "printers.conf": printer.format("DefaultPrinter", "hall", "Idle", "Yes")
            + printer.format("Printer", "office", "Stopped", "Yes")
            + printer.format("Printer", "cellar", "Idle", "No")})
        for name in "run", "cache", "spool/tmp":
            (folder / name).mkdir(parents=True)
        self.process = Process(["/usr/sbin/cupsd", "-f", "-c", folder / "cupsd.conf",
                                "-s", folder / "cups-files.conf"], folder / "cupsd")
        wait_until(self.socket.exists, "the print server listens")

    def stop(self):
        if self.process:
            self.process.stop()

    def job(self, number):
        return self.folder / f"spool/d{number:05}-001"


class TimeService:
    """A bus with a timedated that only writes down what it is asked."""

    def __init__(self, folder):
        self.address = f"unix:path={folder}/bus"
        self.refusal = folder / "refusal"
        self.bus = Process(["dbus-daemon", "--session", "--nofork", "--print-address",
                            f"--address={self.address}"], folder / "dbus")
        self.bus.first_line()
        self.service = Process([sys.executable, HERE / "timedated.py", self.address, self.refusal],
                               folder / "timedated")
        self.service.first_line()

    @property
    def calls(self):
        return [line.split() for line in self.service.stdout.splitlines()[1:]]

    def stop(self):
        self.service.kill()
        self.bus.stop()


class Manager:
    """Hears what a service tells systemd."""

    def __init__(self, folder):
        self.path = folder / "notify"
        self.socket = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.socket.bind(str(self.path))
        self.path.chmod(0o666)
        self.heard = []

    def listen(self, seconds):
        """The lines of the next message; none if there is silence for so long."""
        self.socket.settimeout(seconds)
        try:
            lines = self.socket.recv(4096).decode().splitlines()
        except TimeoutError:
            return []
        self.heard += lines
        return lines

    def wait_for(self, start):
        """The rest of the next line that starts so."""
        def probe():
            return [line for line in self.listen(1) if line.startswith(start)]

        return wait_until(probe, f"the service says {start}")[0][len(start):]


class Cage:
    """Runs a command under cage, with no screen but its own. Cage refuses to be root."""

    def __init__(self, folder, command, environment):
        self.folder = folder
        self.environment = dict(
            environment, HOME=str(folder), XDG_RUNTIME_DIR=str(folder), XDG_CACHE_HOME=str(folder),
            XDG_DATA_HOME=str(folder), WLR_BACKENDS="headless", WLR_RENDERER="pixman",
            WLR_LIBINPUT_NO_DEVICES="1", GDK_BACKEND="wayland", ASAN_OPTIONS="detect_leaks=0")
        account = {}
        if os.getuid() == 0:
            nobody = pwd.getpwnam("nobody")
            account = dict(user=nobody.pw_uid, group=nobody.pw_gid, extra_groups=[])
            for path in folder, *folder.rglob("*"):
                os.chown(path, nobody.pw_uid, nobody.pw_gid)
        # As systemd does, it names the process that it starts.
        self.process = Process(["sh", "-c", 'WATCHDOG_PID=$$ exec cage -d -- "$@"', "sh", *command],
                               folder / "cage", env=self.environment, cwd=folder, **account)

    def screenshot(self):
        return Image.open(io.BytesIO(subprocess.check_output(
            ["grim", "-t", "ppm", "-"], timeout=DEADLINE_S,
            env=dict(self.environment, WAYLAND_DISPLAY="wayland-0", WAYLAND_DEBUG=""))))
