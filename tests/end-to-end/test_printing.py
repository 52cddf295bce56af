"""Printing to a print server, screen dumps, and setting the time."""

import datetime
import subprocess
import zoneinfo

import pytest
from PIL import Image

import booster
from desktop import SCREEN, count, find
from harness import replace, wait_until, write_files
from system import PrintServer, TimeService, short_folder

KEYS = """Key,Action
Ctrl+1,FILE_PRINT notes.txt
Ctrl+2,"SCREEN_PRINT window,office"
Ctrl+3,"SCREEN_PRINT window,cellar"
Ctrl+4,"SCREEN_PRINT window,attic"
Ctrl+5,"SCREEN_PRINT screen,PNG"
Ctrl+6,NEW_TIME
Ctrl+7,FILE_PRINT long.txt
"""


@pytest.fixture
def server():
    with short_folder() as folder:
        server = PrintServer(folder)
        yield server
        server.stop()


@pytest.fixture
def plant(server, pulpit, app):
    """With the test's own print server and system bus, on which GTK misses colord."""
    pulpit.environment.update(CUPS_SERVER=str(server.socket), G_DEBUG="fatal-criticals",
                              DBUS_SYSTEM_BUS_ADDRESS=f"unix:path={server.folder}/bus")
    replace(app / "masks/plant.mask", 'title="Booster"', 'title="Booster" keys="plant"')
    return write_files(app, {"keys/plant.keys": KEYS, "documents/notes.txt": "Oil the pump\n"})


def start(pulpit, plant, desktop, *options):
    station = pulpit.start("run", plant, *options, desktop=desktop)
    desktop.wait_for_title("Booster – Pulpit")
    desktop.find(booster.TANK)
    return station


def hear(station, text):
    wait_until(lambda: text in station.stderr or not station.running, f"the station says {text}")
    assert station.running, station.stderr


def text_of(pdf):
    return subprocess.check_output(["pdftotext", "-layout", pdf, "-"], text=True)


def test_kiosk_prints_without_a_dialog(pulpit, plant, desktop, server):
    station = start(pulpit, plant, desktop, "--kiosk")
    desktop.key("ctrl+1")
    hear(station, "“notes.txt” cannot be printed")

    server.start()
    desktop.key("ctrl+1", "ctrl+4", "ctrl+3", "ctrl+2")
    hear(station, "Booster: sent to the printer “office”, which is paused")
    assert "notes.txt: sent to the printer “hall”" in station.stderr
    assert "there is no printer “attic”" in station.stderr
    assert "the printer “cellar” takes no jobs" in station.stderr
    assert "Oil the pump" in text_of(server.job(1))
    assert "25.0" in text_of(server.job(2)) and "Booster · 20" in text_of(server.job(2))
    assert not server.job(3).exists()
    assert desktop.title() == "Booster – Pulpit"


def test_operator_gets_the_dialog(pulpit, plant, desktop, server):
    server.start()
    station = start(pulpit, plant, desktop)
    for goes_on in True, False:
        desktop.key("alt+F5")
        desktop.find("#8b9298")
        desktop.key("Tab", "Tab", "Tab", "Return")
        desktop.wait_for_title("Print")
        if goes_on:
            # The button works once the dialog has heard of the printers.
            wait_until(lambda: desktop.key("alt+p") or desktop.title() != "Print", "it prints")
            hear(station, "Screen dump: sent to the printer “hall”")
            desktop.wait_for_title("Booster – Pulpit")
    assert "Page 1 of 1" in text_of(server.job(1))
    assert station.stop() == 0


def test_dump_has_every_pixel_at_scale_2(pulpit, plant, desktop):
    pulpit.environment["GDK_SCALE"] = "2"
    station = start(pulpit, plant, desktop, "--kiosk")
    wait_until(lambda: desktop.window() == (0, 0, *SCREEN), "the window fills the screen")
    desktop.find(booster.TANK)
    seen = desktop.screenshot()
    desktop.key("ctrl+5")
    hear(station, "screen001.png")
    dump = Image.open(plant / "state/printouts/screen001.png")
    assert dump.size == SCREEN
    for color in booster.TANK, booster.NUMBER:
        assert find(dump, color) == find(seen, color)
        assert count(dump, color) == count(seen, color)


def test_signal_during_a_printout(pulpit, plant, desktop):
    replace(plant / "application.xml", "<masks", '<printing printer="PDF"/><masks')
    (plant / "documents/long.txt").write_text("a line of a long report\n" * 20000)
    station = start(pulpit, plant, desktop)
    desktop.key(*["ctrl+7"] * 30)
    hear(station, "long.txt: saved as")
    assert station.stop() == 0
    assert "“long.txt” has not been printed: the station stops" in station.stderr
    for path in (plant / "state/printouts").iterdir():
        assert path.read_bytes().rstrip().endswith(b"%%EOF")


def test_new_time(pulpit, plant, desktop, server, request):
    def enter(minutes):
        time = datetime.datetime.now(zoneinfo.ZoneInfo("Europe/Warsaw"))
        desktop.key("ctrl+a")
        desktop.enter(f"{time + datetime.timedelta(minutes=minutes):%H:%M:%S}")

    replace(plant / "application.xml", "<masks",
            '<workstation time-change-limit="10m" screen-keyboard="never"/><masks')
    station = start(pulpit, plant, desktop, "--kiosk")
    desktop.key("ctrl+6")
    enter(5)
    hear(station, "the system's time service does not answer")

    service = TimeService(server.folder)
    request.addfinalizer(service.stop)
    for error, words in (("timedate1.AutomaticTimeSyncEnabled", "from the network (NTP)"),
                         ("DBus.Error.InteractiveAuthorizationRequired", "does not allow")):
        service.refusal.write_text(f"org.freedesktop.{error}")
        enter(5)
        hear(station, words)

    service.refusal.unlink()
    enter(15)
    enter(-5)
    hear(station, "The operator has set the clock back by 5m")
    assert len(service.calls) == 3
    shift, relative, interactive = service.calls[2]
    assert -330e6 < int(shift) <= -300e6 and (relative, interactive) == ("True", "False")
