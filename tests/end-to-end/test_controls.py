"""Controls under a real pointer and keyboard: a release always arrives, and only the primary
button writes."""

import signal
import time

import pytest

from harness import wait_until

HELD, GUARDED = "#11aa55", "#aa5511"
IDLE, JOGGING = 0x0400, 0x0401
WRITES = 'control="COMMAND" send="immediate"'
OTHERS = {
    "#e0e001": '<button action="SET COMMAND 1" background="{}" {}/>',
    "#e0e002": f'<number {WRITES} background="{{}}" {{}}/>',
    "#e0e003": f'<switch {WRITES} background="{{}}" {{}}/>',
    "#e0e004": f'<switch-set {WRITES} background="{{}}" {{}}><state/></switch-set>',
    "#e0e005": f'<selector {WRITES} background="{{}}" {{}}><state/><state/></selector>',
    "#e0e006": f'<slider {WRITES} to="9999" full-area="true" background="{{}}" {{}}/>',
}


@pytest.fixture
def station(pulpit, app, desktop):
    others = "\n".join(text.format(color, f'x="300" y="{20 + 90 * row}"')
                       for row, (color, text) in enumerate(OTHERS.items()))
    for mask in (app / "masks").glob("*.mask"):
        mask.write_text(f"""<mask format="1" width="800" height="600">
          <button x="20" y="20" background="{HELD}" key="J"
                  action="SET_BITS COMMAND 1 1" release-action="SET_BITS COMMAND 0 1"/>
          <button x="20" y="120" background="{GUARDED}" key="Ctrl+K" protected="true"
                  action="CHANGE_BITS COMMAND 2"/>
          {others}
        </mask>""")
    station = pulpit.start("run", app, desktop=desktop)
    desktop.wait_for_title("Booster – Pulpit")
    pulpit.wait_for(app, COMMAND=IDLE)
    yield station
    desktop.run("xdotool", "mouseup", 1, "keyup", "j", "keyup", "k", "keyup", "ctrl")


def expect(device, word):
    wait_until(lambda: device.read(5) == word, f"the command word is {word:04X}")


def hold(desktop, device, hand):
    point = desktop.find(HELD).at()
    desktop.run("xdotool", "mousemove", *point, "sleep", 0.1,
                *(("mousedown", 1) if hand == "pointer" else ("keydown", "j")))
    expect(device, JOGGING)


def test_pointer_and_key_release(desktop, device, station):
    for ending in ("mouseup", 1), ("mousemove_relative", 0, 250), ("click", 2), ("click", 3):
        hold(desktop, device, "pointer")
        desktop.run("xdotool", *ending)
        expect(device, IDLE)
        desktop.run("xdotool", "mouseup", 1)

    hold(desktop, device, "key")
    time.sleep(1)  # the keyboard repeats
    assert device.read(5) == JOGGING
    desktop.run("xdotool", "keyup", "j")
    expect(device, IDLE)


@pytest.mark.parametrize("hand", ["pointer", "key"])
@pytest.mark.parametrize("ending", ["designer", "focus", "signal", "quit"])
def test_interruption_releases(desktop, device, station, hand, ending):
    hold(desktop, device, hand)
    if ending == "designer":
        desktop.key("F5")
    elif ending == "focus":
        desktop.run("xdotool", "getactivewindow", "windowminimize")
    elif ending == "signal":
        station.child.send_signal(signal.SIGTERM)
    else:
        desktop.key("ctrl+q")
    expect(device, IDLE)


def test_ctrl_protects_and_a_held_key_clicks_once(desktop, device, station):
    point = desktop.find(GUARDED).at()
    desktop.click(point)
    desktop.run("xdotool", "keydown", "ctrl", "click", 1, "sleep", 0.3)
    expect(device, IDLE | 2)
    desktop.run("xdotool", "keydown", "k")
    expect(device, IDLE)
    for _ in range(30):
        time.sleep(0.05)
        assert device.read(5) == IDLE


def test_other_buttons_write_nothing(desktop, device, station):
    for point in [desktop.find(color).at() for color in (HELD, *OTHERS)]:
        for button in 2, 3, 4, 5, 8:
            desktop.run("xdotool", "mousemove", *point, "click", button, "key", "1", "Return")

    # Writes arrive in order, so any stray one has come before this.
    hold(desktop, device, "pointer")


def test_slider_is_sent_where_it_is_let_go(desktop, device, station):
    track = desktop.find("#e0e006")
    desktop.run("xdotool", "mousemove", *track.at(), "sleep", 0.1, "mousedown", 1, "sleep", 0.1,
                "mousemove", *track.at(1.5, 3), "sleep", 0.3)
    assert device.read(5) == IDLE
    desktop.run("xdotool", "mouseup", 1)
    expect(device, 9999)
