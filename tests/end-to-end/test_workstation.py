"""The workspace, its monitors, the kiosk and its keyboard, under a real pointer and keyboard."""

import subprocess
import time
import wave

import pytest

from desktop import SCREEN, Box, TwinDesktop, count, find
from harness import replace, wait_until, write_files

FIELD, NOTE, START, OTHER, WINDOW, FAR, LAST = (
    "#ffe8d0", "#fff0a0", "#b0e0b0", "#c0c0ff", "#e0b0b0", "#008080", "#804000")
KEYPAD, QUESTION, TITLE = "#3a4147", "#1c71d8", "#4a5259"
NAME = "Yard – Pulpit"


def mask(attributes, *objects):
    return f'<mask format="1" {attributes}>\n' + "\n".join(objects) + "\n</mask>\n"


def button(x, y, action, color):
    return f'<button x="{x}" y="{y}" action="{action}" background="{color}"/>'


@pytest.fixture
def yard(tmp_path):
    return write_files(tmp_path / "yard", {
        "application.xml": '<application format="1" name="Yard">\n'
                           '<channel name="LOCAL" driver="NONE"/><variables/>\n'
                           '<masks start="main"/>\n</application>\n',
        "variables.csv": "Name,Channel,Address\nSPEED,LOCAL,\nSTARTS,LOCAL,\n",
        "masks/main.mask": mask(
            'width="800" height="460" keys="main"',
            f'<number x="20" y="20" height="44" control="SPEED" send="immediate" '
            f'background="{FIELD}"/>', button(20, 90, "SEND_VALUE STARTS 1", START)),
        "masks/other.mask": mask(f'width="800" height="460" background="{OTHER}"',
                                 button(20, 20, "SEND_VALUE STARTS 2", LAST)),
        "masks/large.mask": mask(
            f'width="900" height="900" window-width="200" window-height="150" open="new" '
            f'resizable="true" x="300" y="60" background="{WINDOW}"',
            button(760, 830, "SEND_VALUE STARTS 3", FAR)),
        "actions/ask.act": "ASK Start?\nSEND_VALUE STARTS 4\n",
        "keys/main.keys": "Key,Action\nF1,OPEN_MASK other group_exchange\nF2,OPEN_MASK large\n"
                          "F3,ACTION_SET ask\nF4,DESIGNER\nF10,HIDE_ALL\nF11,EXIT\n"})


def add(yard, element):
    replace(yard / "application.xml", "</application>", element + "</application>")


def start(pulpit, yard, desktop, *options):
    station = pulpit.start("run", yard, *options, desktop=desktop)
    desktop.wait_for_title(NAME)
    if options:
        wait_until(lambda: desktop.window() == (0, 0, *SCREEN), "the window fills the screen")
        wait_until(lambda: desktop.find(START).size[0] > 200, "the mask is scaled up")
    desktop.find(START)
    return station


def wait_until_gone(desktop, color):
    wait_until(lambda: count(desktop.screenshot(), color) < 200, f"{color} has gone")


def test_kiosk_has_no_way_out(pulpit, yard, desktop):
    station = start(pulpit, yard, desktop, "--kiosk")
    windows = desktop.run("xprop", "-root", "_NET_CLIENT_LIST")
    desktop.key("F5", "ctrl+q", "ctrl+shift+i", "ctrl+shift+d", "alt+F4", "alt+space", "super+d",
                "ctrl+alt+Right", "F4", "F10", "F11")

    # The click would write nothing in the designer, nor on another desktop.
    wait_until(lambda: "Stopping the station: it is locked" in station.stderr, "EXIT is refused")
    desktop.click(desktop.find(START).at())
    pulpit.wait_for(yard, STARTS=1)
    assert desktop.run("xprop", "-root", "_NET_CLIENT_LIST") == windows
    assert (desktop.title(), desktop.window()) == (NAME, (0, 0, *SCREEN))


def test_locks_open_to_their_password(pulpit, yard, desktop):
    digest = subprocess.run([pulpit.program, "hash-password"], input="sesame 1\n", text=True,
                            capture_output=True, check=True).stdout.strip()
    add(yard, f'<security exit-lock="{digest}" designer-lock="{digest}"/>')
    station = start(pulpit, yard, desktop, "--kiosk")

    def unlock(key, password):
        desktop.key(key)
        desktop.find(QUESTION)
        time.sleep(0.5)  # nothing is taken in the first moment
        desktop.enter(password)

    unlock("F4", "sesame 1")
    desktop.wait_for_title("main – " + NAME)
    desktop.key("F5")
    desktop.wait_for_title(NAME)
    unlock("F11", "sesame")
    wait_until(lambda: "the password is wrong" in station.stderr, "it is refused")
    time.sleep(3)
    unlock("F11", "sesame 1")
    wait_until(lambda: not station.running, "the station ends")
    assert "sesame" not in station.stderr


def test_screen_keyboard(pulpit, yard, desktop):
    """Also when the mask changes beneath it: it closes, and writes nothing."""
    start(pulpit, yard, desktop, "--kiosk")

    def open_keypad():
        desktop.click(desktop.find(FIELD).at())
        frame = desktop.find(KEYPAD)
        keys = Box(frame.left + 10, frame.bottom - 217, frame.right - 10, frame.bottom - 10)
        return lambda column, row: keys.at((column + 0.5) / 4, (row + 0.5) / 4)

    key = open_keypad()
    for place in (0, 1), (1, 2), (2, 0), (3, 0), (1, 3), (1, 1), (3, 3):  # 4 2 9 ⌫ . 5 Enter
        desktop.click(key(*place))
    pulpit.wait_for(yard, SPEED=42.5)
    wait_until_gone(desktop, KEYPAD)
    time.sleep(0.5)

    desktop.click(open_keypad()(0, 0))
    desktop.key("F1")
    desktop.find(OTHER)
    wait_until_gone(desktop, KEYPAD)
    desktop.click(key(3, 3))
    desktop.key("Return")
    time.sleep(0.5)
    desktop.click(desktop.find(LAST).at())
    pulpit.wait_for(yard, STARTS=2, SPEED=42.5)


def test_windows_move_resize_and_scroll(pulpit, yard, desktop):
    start(pulpit, yard, desktop)
    desktop.key("F2")
    first = desktop.find(WINDOW)
    desktop.drag((first.left + 30, first.top - 20), (first.left - 30, first.top + 20))
    moved = desktop.find(WINDOW)
    assert abs(moved.left - first.left + 60) <= 2 and abs(moved.top - first.top - 40) <= 2

    desktop.drag((moved.right - 3, moved.bottom - 3), (moved.right + 97, moved.bottom + 57))
    grown = desktop.find(WINDOW)
    assert abs(grown.size[0] - moved.size[0] - 100) <= 2

    # The far corner is reached by the wheel, and by dragging the background.
    desktop.run("xdotool", "mousemove", *grown.at(), "click", "--repeat", 15, "--delay", 20, 5)
    for _ in range(3):
        desktop.drag(grown.at(0.88, 0.1), grown.at(0.02, 0.1))
    desktop.click(desktop.find(FAR).at())
    pulpit.wait_for(yard, STARTS=3)


def test_question_and_going_back(pulpit, yard, desktop):
    start(pulpit, yard, desktop)
    place = desktop.find(START).at()
    desktop.key("F3")
    card = desktop.find(QUESTION)
    desktop.click(place)
    time.sleep(0.5)
    assert pulpit.get(yard, "STARTS") == {"STARTS": ("0", "good")}
    desktop.click((card.right - 70, card.bottom - 44))
    pulpit.wait_for(yard, STARTS=4)

    desktop.key("F1")
    desktop.find(OTHER)
    desktop.run("xdotool", "click", 8)
    desktop.find(START)
    desktop.key("alt+Right")
    desktop.find(OTHER)


def test_hide_all_play_and_run(pulpit, yard, desktop):
    tune = bytes(range(256)) * 40
    (yard / "sounds").mkdir()
    with wave.open(str(yard / "sounds/ding.wav"), "wb") as sound:
        sound.setparams((1, 2, 22050, 0, "NONE", ""))
        sound.writeframes(tune)
    heard = yard.parent / "heard"
    (yard.parent / ".asoundrc").write_text(
        f'pcm.!default {{ type file; slave.pcm null; file "| cat >> {heard}" }}')
    replace(yard / "actions/ask.act", "ASK Start?", 'PLAY ding.wav\nRUN touch "a b" $HOME;x')
    start(pulpit, yard, desktop)

    desktop.key("F3")
    wait_until(lambda: (yard / "a b").exists() and (yard / "$HOME;x").exists(), "it has run")
    wait_until(lambda: heard.exists() and heard.read_bytes().startswith(tune), "it is played")
    desktop.key("F10")
    wait_until_gone(desktop, START)


def test_twice_the_density(pulpit, yard, desktop):
    add(yard, '<workstation scale="false"/>')
    replace(yard / "masks/main.mask", 'width="800" height="460"', 'width="400" height="300"')
    replace(yard / "masks/main.mask", "</mask>",
            f'<rectangle x="200" y="20" width="100" height="50" fill="{NOTE}" color="none" '
            'radius="0"/></mask>')
    pulpit.environment["GDK_SCALE"] = "2"
    start(pulpit, yard, desktop)
    assert desktop.find(NOTE).size == (200, 100)
    assert count(desktop.screenshot(), NOTE) == 200 * 100
    desktop.click(desktop.find(START).at())
    pulpit.wait_for(yard, STARTS=1)


@pytest.mark.parametrize("desktop", [TwinDesktop], indirect=True)
@pytest.mark.parametrize("options", [[], ["--kiosk"]])
def test_second_monitor(pulpit, yard, desktop, options):
    add(yard, '<monitor number="2" start="other"/>')
    desktop.plug(2)
    pulpit.start("run", yard, *options, desktop=desktop)

    def is_on_second():
        box = find(desktop.screenshot(), OTHER)
        return box and (box.left, box.right) == (1024, 2048)

    wait_until(is_on_second, "its mask fills the second monitor")
    assert desktop.find(START).right < 1024
    for color, value in (LAST, 2), (START, 1), (LAST, 2):
        desktop.click(desktop.find(color).at())
        pulpit.wait_for(yard, STARTS=value)

    desktop.plug(1)
    wait_until_gone(desktop, OTHER)
    desktop.click(desktop.find(START).at())
    pulpit.wait_for(yard, STARTS=1)
    desktop.plug(2)
    wait_until(is_on_second, "its mask is back")


def test_schedules_need_no_window(pulpit, yard):
    pulpit.start("run", yard, "--headless")
    add(yard, '<schedule every="1s" action="SEND_VALUE SPEED 7"/>'
              '<trigger variable="SPEED" value="7" action="TRANSFER SPEED STARTS"/>')
    pulpit("reload", yard)
    pulpit.wait_for(yard, SPEED=7, STARTS=7)

    # A trigger that has fired does not fire again because the application has changed.
    pulpit("set", yard, "STARTS", 0)
    add(yard, '<schedule every="1s" action="RUN touch mark"/>')
    pulpit("reload", yard)
    wait_until((yard / "mark").exists, "the new entry has run")
    pulpit.wait_for(yard, STARTS=0)


def test_demo_has_a_week_of_history(pulpit, tmp_path):
    pulpit.start("demo", "--headless")

    def hours():
        return pulpit.table("history", tmp_path / "share/pulpit/demo", "OUTFLOW", "--from",
                            "NOW-166H", "--to", "NOW-1H", "--aggregate", "Average", "--interval",
                            "1h")

    wait_until(lambda: hours()[0]["quality"] == "good", "the history is there")
    assert 160 < sum(row["quality"] == "good" for row in hours()) < 165


def test_rename_reaches_actions(pulpit, yard):
    files = {
        "actions/ask.act": "TRANSFER SPEED STARTS\nVAR SPEED;Unit\nOP other#STARTS;SPEED\n"
                           "DRAW_TREND STARTS SPEED\n",
        "actions/step.act": "SEND_VALUE SPEED %s\n",
        "exchanges/two.vrt": "Two\nSTARTS;SPEED\n"}
    write_files(yard, files)
    add(yard, '<trigger variable="SPEED" value="1" action="TRA SPEED STARTS" level="1"/>')
    files["application.xml"] = (yard / "application.xml").read_text()
    pulpit("rename", yard, "SPEED", "PACE")
    assert {name: (yard / name).read_text() for name in files} == {
        name: text.replace("SPEED", "PACE") for name, text in files.items()}
    pulpit("check", yard)
