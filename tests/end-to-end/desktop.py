"""A virtual screen with a window manager, a pointer, a keyboard and a camera."""

import collections
import os
import subprocess

from PIL import Image, ImageChops, ImageColor, ImageGrab

from harness import DEADLINE_S, Process, wait_until

SCREEN = (1600, 1000)


class Box(collections.namedtuple("Box", "left top right bottom")):
    @property
    def size(self):
        return self.right - self.left, self.bottom - self.top

    def at(self, across=0.5, down=0.5):
        """The point at these shares of the width and the height."""
        return round(self.left + across * self.size[0]), round(self.top + down * self.size[1])


def select(image, color, tolerance=0):
    """A black picture that is white where image has this colour, within the tolerance."""
    plain = Image.new("RGB", image.size, ImageColor.getrgb(color))
    red, green, blue = ImageChops.difference(image.convert("RGB"), plain).split()
    distance = ImageChops.lighter(ImageChops.lighter(red, green), blue)
    return distance.point(lambda value: 255 if value <= tolerance else 0)


def count(image, color):
    return select(image, color).histogram()[255]


def find(image, color):
    """The box around all that has this colour, or None."""
    box = select(image, color).getbbox()
    return box and Box(*box)


class Desktop:
    def __init__(self, folder):
        self.folder = folder
        self.processes = []
        self.display = None
        self.environment = None

    def server(self):
        return ["Xvfb", "-screen", 0, "{}x{}x24".format(*SCREEN)]

    def start(self):
        self.processes.append(Process(
            [*self.server(), "-displayfd", 1, "-nolisten", "tcp", "-noreset"], self.folder / "x"))
        self.display = f":{int(self.processes[0].first_line())}"
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder),
                            "DISPLAY": self.display, "LC_ALL": "C.UTF-8"}
        self.processes.append(Process(["openbox", "--sm-disable", "--startup", "echo started"],
                                      self.folder / "openbox", env=self.environment))
        self.processes[1].first_line()

    def stop(self):
        for process in reversed(self.processes):
            process.stop()

    def run(self, *words, check=True):
        return subprocess.run([str(word) for word in words], env=self.environment, check=check,
                              capture_output=True, text=True, timeout=DEADLINE_S).stdout.strip()

    def title(self):
        return self.run("xdotool", "getactivewindow", "getwindowname", check=False)

    def wait_for_title(self, title):
        wait_until(lambda: self.title() == title, f"the active window is “{title}”")

    def window(self):
        """Where the active window is."""
        lines = self.run("xwininfo", "-id", self.run("xdotool", "getactivewindow")).splitlines()
        facts = dict(line.strip().split(":", 1) for line in lines if ":" in line)
        x, y, width, height = (int(facts[name]) for name in (
            "Absolute upper-left X", "Absolute upper-left Y", "Width", "Height"))
        return Box(x, y, x + width, y + height)

    def click(self, point):
        self.run("xdotool", "mousemove", *point, "sleep", 0.1, "click", 1)

    def drag(self, start, end):
        steps = [word for share in (0.1, 0.2, 0.6, 0.95, 1) for word in (
            "mousemove", *(round(a + share * (b - a)) for a, b in zip(start, end)), "sleep", 0.2)]
        self.run("xdotool", "mousemove", *start, "sleep", 0.2, "mousedown", 1, "sleep", 0.2, *steps,
                 "mouseup", 1)

    def key(self, *names):
        self.run("xdotool", "key", *names)

    def enter(self, text):
        self.run("xdotool", "type", text)
        self.key("Return")

    def screenshot(self, box=None):
        return ImageGrab.grab(box, xdisplay=self.display)

    def find(self, color):
        """Waits until something of this colour is shown and stays in its place."""
        seen = [None]

        def probe():
            seen.append(find(self.screenshot(), color))
            return seen[-3:] == [seen[-1]] * 3 and seen[-1]

        return wait_until(probe, f"{color} is on the screen")


class TwinDesktop(Desktop):
    """With outputs that can be switched on and off, which Xvfb lacks. Each is 1024 by 768."""

    def server(self):
        (self.folder / "xorg.conf").write_text(
            'Section "ServerFlags"\nOption "AutoAddDevices" "false"\nOption "AutoAddGPU" "false"\n'
            'EndSection\nSection "Device"\nIdentifier "d"\nDriver "dummy"\nVideoRam 32000\n'
            'EndSection\nSection "Screen"\nIdentifier "s"\nDevice "d"\nEndSection\n')
        return ["/usr/lib/xorg/Xorg", "-config", self.folder / "xorg.conf", "-logfile",
                self.folder / "xorg.log", "-novtswitch", "-sharevts"]

    def plug(self, count):
        self.run("xrandr", "--addmode", "DUMMY1", "1024x768")
        self.run("xrandr", "--output", "DUMMY0", "--mode", "1024x768", "--output", "DUMMY1",
                 *(("--mode", "1024x768", "--right-of", "DUMMY0") if count > 1 else ("--off",)))
        self.run("xrandr")  # an output counts as connected only once it is probed
