"""The trend window in a kiosk, and what leaves it, read back by other programs."""

import csv
import datetime
import subprocess
import zoneinfo

import openpyxl
import pytest
from PIL import Image

from desktop import count
from harness import replace, seconds, wait_until, write_files

ZONE = zoneinfo.ZoneInfo("Europe/Warsaw")
START = int(datetime.datetime(2025, 10, 26, tzinfo=ZONE).timestamp())
DAY = ("--from", "2025-10-26", "--to", "2025-10-27")
LEVEL, FLOW = "#203ce0", "#1f5a96"
ACTIONS = {"#c0ffc1": "ASTREND day", "#c0ffc2": "DRAW_TREND FLOW",
           "#c0ffc3": "ASTREND day#FLOW,,,,,,20251026120000,print_chart,Noon,Above,Below"}


@pytest.fixture
def works(tmp_path):
    """The day of 25 hours, with an outage of LEVEL and a spike of FLOW."""
    buttons = "".join(
        f'<button x="0" y="{60 * i}" width="60" height="50" background="{color}"'
        f' action="{action}"/>'
        for i, (color, action) in enumerate(ACTIONS.items()))
    rows = (f"{START + 600 * i},{'' if 40 <= i < 50 else i / 4},{900 if i == 77 else i % 7}\n"
            for i in range(160))
    return write_files(tmp_path / "works", {
        "application.xml": '<application format="1" name="Works" timezone="Europe/Warsaw">'
                           '<channel name="LOCAL" driver="NONE"/><printing printer="PDF"/>'
                           '<variables file="variables.csv"/></application>',
        "variables.csv": "Name;Channel;Unit;Format;ArchivingParameters\n"
                         "LEVEL;LOCAL;%;%.2f;D,10m\nFLOW;LOCAL;l/s;%.0f;D,10m\n",
        "past.csv": "time,LEVEL,FLOW\n" + "".join(rows),
        "trends/day.trend": '<trend format="1" title="Long day" from="2025-10-26" to="2025-10-27">'
                            f'\n<curve variable="LEVEL" color="{LEVEL}"/>\n</trend>',
        "masks/main.mask": f'<mask format="1" width="1600" height="940">{buttons}</mask>'})


def wait_for_file(folder, pattern):
    return wait_until(lambda: next(folder.glob(pattern), None), f"there is {pattern}")


def read_pdf(folder, pattern):
    path = wait_for_file(folder, pattern)
    return wait_until(lambda: subprocess.run(["pdftotext", "-layout", path, "-"], text=True,
                                             capture_output=True).stdout, f"{path} is whole")


def test_exports(pulpit, works, desktop):
    pulpit("import-history", works, works / "past.csv")
    pulpit.start("run", works, "--kiosk", desktop=desktop)
    show, add, print_out = (desktop.find(color).at() for color in ACTIONS)
    desktop.click(show)
    desktop.find(LEVEL)
    desktop.click(add)
    desktop.find(FLOW)

    exports = works / "state/exports"
    for tabs, suffix in enumerate(("csv", "xlsx", "png", "pdf")):
        desktop.key("ctrl+e", *["Tab"] * tabs, "Return")
        wait_for_file(exports, f"day-*.{suffix}")
        desktop.key("Escape")

    history = [(seconds(row["time"]), row["LEVEL"] and float(row["LEVEL"]), row["LEVEL quality"],
                float(row["FLOW"]))
               for row in pulpit.table("history", works, "LEVEL", "FLOW", *DAY)]
    assert len(history) == 150 and history[40][1:3] == ("", "bad")
    headings, *rows = csv.reader(wait_for_file(exports, "*.csv").open(encoding="utf-8-sig"))
    assert headings == ["time", "LEVEL [%]", "LEVEL quality", "FLOW [l/s]", "FLOW quality"]
    assert [(seconds(row[0]), row[1] and float(row[1]), row[2], float(row[3]))
            for row in rows] == history

    _, *cells = openpyxl.load_workbook(wait_for_file(exports, "*.xlsx")).active.values
    for row, (time, level, quality, flow) in zip(cells, history, strict=True):
        local = datetime.datetime.fromtimestamp(time, ZONE).replace(tzinfo=None)
        assert abs((row[0] - local).total_seconds()) < 0.01
        assert row[1:4] == (None if level == "" else level, quality, flow)

    assert count(Image.open(wait_for_file(exports, "*.png")), LEVEL) > 100
    text = read_pdf(exports, "*.pdf")
    for part in ("Long day", "2025-10-26 00:00 – 2025-10-27 00:00", "LEVEL [%]", "37.25?", " 900"):
        assert part in text

    desktop.click(print_out)
    text = read_pdf(works / "state/printouts", "*.pdf")
    for part in ("Noon", "Above", "Below", "2025-10-26 12:00 – 2025-10-27 13:00", "FLOW [l/s]"):
        assert part in text


def test_checking_and_renaming(pulpit, works):
    write_files(works, {
        "trends/hall/flow.trend": "<trend format='1'>\n<curve variable='flow'/></trend>",
        "state/trends/mine.trend": '<trend format="1"><curve variable="FLOW"/></trend>'})
    pulpit("check", works)
    pulpit("rename", works, "FLOW", "SUPPLY")
    assert "variable='SUPPLY'" in (works / "trends/hall/flow.trend").read_text()
    assert 'variable="SUPPLY"' in (works / "state/trends/mine.trend").read_text()

    line = replace(works / "trends/hall/flow.trend", "SUPPLY", "FLOW")
    assert f"flow.trend:{line}: unknown variable" in pulpit("check", works, status=1).stderr
