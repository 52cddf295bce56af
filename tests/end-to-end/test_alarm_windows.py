"""The lists of alarms under a real pointer and keyboard, and their sound through ALSA to a file."""

import array
import time
import wave

import pytest

from desktop import Box, count
from harness import ALWAYS, replace, wait_until, write_files

ALARM, ROW_HEIGHT = "#d62828", 44
APPLICATION = """\
<application format="1" name="Hall">
  <channel name="LOCAL" driver="NONE"/>
  <variables file="variables.csv"/>
  <alarms definitions="alarm.def">
    <bitmap variable="BITS" first="1" count="5"/>
  </alarms>
</application>
"""


@pytest.fixture
def hall(tmp_path):
    """Alarms 1 to 4 are of the type ALARM, and 5 is IMPORTANT."""
    (tmp_path / ".asoundrc").write_text(
        f'pcm.!default {{ type file; slave.pcm null; file "| cat >> {tmp_path}/heard" }}')
    (tmp_path / "heard").touch()
    return write_files(tmp_path / "hall", {
        "application.xml": APPLICATION,
        "variables.csv": "Name,Channel,ConversionFunction\nBITS,LOCAL,NOTHING\n",
        "alarm.def": "".join(f"{n},ALARM,Pump {n} has tripped,Pump {n} is reset\n"
                             for n in range(1, 5)) + "5,IMPORTANT,Fire,No fire\n",
        "masks/main.mask": '<mask format="1" width="1280" height="640"/>'})


def start(pulpit, hall, desktop, *options):
    station = pulpit.start("run", hall, *options, desktop=desktop)
    desktop.wait_for_title("Hall – Pulpit")
    return station


def states(pulpit, hall):
    return {int(row["number"]): row["state"] for row in pulpit.table("alarms", hall)}


def heard(hall):
    return (hall.parent / "heard").read_bytes()


def pitch(sound):
    """Of the first twentieth of a second, in hertz."""
    samples = array.array("h", sound[:2 * (22050 // 20)])
    return 20 * sum(before < 0 <= after for before, after in zip(samples, samples[1:]))


def wait_for_quiet(hall):
    def is_quiet():
        before = heard(hall)
        time.sleep(1.5)  # twice the pause of the most urgent sound
        return heard(hall) == before

    wait_until(is_quiet, "the sound has stopped", deadline=8)


def test_rows_stay_under_the_pointer(pulpit, hall, desktop):
    start(pulpit, hall, desktop, "--kiosk")
    wait_until(lambda: desktop.window().left == 0, "the window fills the screen")
    pulpit("set", hall, "BITS", 7)
    line = desktop.find(ALARM)
    desktop.key("F7")
    wait_until(lambda: desktop.find(ALARM).top < line.top, "the list is open")
    button = desktop.window().right - 75, desktop.find(ALARM).top + 14

    # Ended alarms leave the list when acknowledged, and a new one would go to its top.
    pulpit("set", hall, "BITS", 0)
    desktop.run("xdotool", "mousemove", *button, "sleep", 0.6)
    pulpit("set", hall, "BITS", 8)
    desktop.run("xdotool", "sleep", 0.6, "click", "--repeat", 2, "--delay", 700, 1)
    desktop.click((button[0], button[1] + 2 * ROW_HEIGHT))
    wait_until(lambda: states(pulpit, hall) == {2: "returned", 4: "unacknowledged"},
               "the first and the third are acknowledged")

    desktop.run("xdotool", "mousemove", 10, 10)
    badge = Box(50, button[1] - 10, 160, button[1] + 10)
    wait_until(lambda: count(desktop.screenshot(badge), ALARM) > 1000, "the new one is at the top")


def test_keyboard(pulpit, hall, desktop):
    start(pulpit, hall, desktop)
    pulpit("set", hall, "BITS", 7)
    line = desktop.find(ALARM)
    desktop.key("F7")
    wait_until(lambda: desktop.find(ALARM).top < line.top, "the list is open")
    desktop.run("xdotool", "sleep", 0.6, "key", "Down", "Insert")
    wait_until(lambda: states(pulpit, hall)[2] == "acknowledged", "the second is acknowledged")

    desktop.key("ctrl+f")
    desktop.run("xdotool", "type", "pump 3")
    desktop.run("xdotool", "sleep", 0.8, "key", "alt+Insert")
    wait_until(lambda: states(pulpit, hall)[3] == "acknowledged", "what was found is acknowledged")
    assert [row["number"] for row in pulpit.table("alarms", hall, *ALWAYS)
            if row["event"] == "ack"] == ["2", "3"]
    desktop.key("Escape")
    wait_until(lambda: desktop.find(ALARM).top == line.top, "the list is closed")


def test_most_urgent_sound_repeats_until_silenced(pulpit, hall, desktop):
    station = start(pulpit, hall, desktop)
    pulpit("set", hall, "BITS", 17)
    wait_until(lambda: len(heard(hall)) > 2 * 22050 * 2, "the sound has been repeated")
    assert pitch(heard(hall)) == pytest.approx(1175, abs=50)
    desktop.key("F6")
    wait_for_quiet(hall)

    desktop.key("F5")
    wait_until(lambda: desktop.title().startswith("main"), "the designer is in front")
    before = len(heard(hall))
    pulpit("set", hall, "BITS", 19)
    wait_until(lambda: len(heard(hall)) > before + 10000, "a new alarm sounds")
    assert pitch(heard(hall)[before:]) == pytest.approx(698, abs=50)
    assert "cannot" not in station.stderr


def test_own_sounds(pulpit, hall, desktop):
    tune = array.array("h", [9000, -9000] * 4000).tobytes()
    with wave.open(str(hall / "own.wav"), "wb") as file:
        file.setparams((1, 2, 22050, 0, "NONE", ""))
        file.writeframes(tune)
    (hall / "bad.wav").write_text("This is no sound.")
    replace(hall / "application.xml", "</alarms>", '<sound type="ALARM" file="own.wav"/>'
            '<sound type="IMPORTANT" file="bad.wav"/></alarms>')
    station = start(pulpit, hall, desktop)
    pulpit("set", hall, "BITS", 1)
    wait_until(lambda: heard(hall).startswith(tune), "the application's sound is played")
    pulpit("set", hall, "BITS", 17)
    wait_until(lambda: len(heard(hall).replace(tune, b"")) > 2 * 22050 * 2,
               "the built-in one stands in, again and again")
    assert station.stderr.count("bad.wav cannot be played") == 1


def test_no_sound_device_is_said_once(pulpit, hall, desktop):
    (hall.parent / ".asoundrc").write_text("pcm.!default { type hw; card 31 }")
    station = start(pulpit, hall, desktop)
    pulpit("set", hall, "BITS", 16)
    wait_until(lambda: "Alarms cannot be sounded" in station.stderr, "the operator is told")
    pulpit("ack", hall, 5)
    pulpit("set", hall, "BITS", 17)
    time.sleep(1)  # for a second message, which must not come
    assert station.stderr.count("Alarms cannot be sounded") == 1
