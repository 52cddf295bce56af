"""Tables of variables: from the command line, and under a real pointer and keyboard."""

import pytest

from desktop import count
from harness import wait_until, write_files

ROWS, HIGH, BUTTON = "#0a6450", "#f5c211", "#123456"
TABLE = "[Table]\nBar=0\nStripes=0\n[Colors]\nBackground=10,100,80\n[Rows]\n 1=FLOW\n 2=HEAD\n"


@pytest.fixture
def hall(tmp_path):
    return write_files(tmp_path / "hall", {
        "application.xml": '<application format="1" name="Hall"><channel name="L" driver="NONE"/>'
                           '<variables file="variables.csv"/></application>',
        "variables.csv": "Name,Channel,LimitHi\nFLOW,L,\nHEAD,L,5\nSPARE,L,\n",
        "tables/pump.tbl": TABLE,
        "masks/main.mask": '<mask format="1" width="1280" height="640">'
                           f'<button background="{BUTTON}" action="TABLE pump"/></mask>'})


def test_tables_count_as_uses_and_follow_a_rename(pulpit, hall, tmp_path):
    copy = write_files(tmp_path / "state", {"tables/pump.tbl": TABLE}) / "tables/pump.tbl"
    assert [row["name"] for row in pulpit.table("uses", hall, "--unused")] == ["SPARE"]
    assert pulpit.table("uses", hall, "HEAD")[-1]["line"] == "8"

    pulpit("rename", hall, "HEAD", "LIFT", "--state", tmp_path / "state")
    assert (hall / "tables/pump.tbl").read_text() == TABLE.replace("HEAD", "LIFT")
    assert copy.read_text() == TABLE.replace("HEAD", "LIFT")


def test_a_row_follows_its_variable_and_offers_its_description(pulpit, hall, desktop):
    pulpit.start("run", hall, desktop=desktop)
    desktop.wait_for_title("Hall – Pulpit")
    desktop.click(desktop.find(BUTTON).at())
    rows = desktop.find(ROWS)
    pulpit("set", hall, "HEAD", 6)
    cell = desktop.find(HIGH)
    assert cell.top >= rows.at()[1] - 1

    x, y = rows.at(0.1, 0.75)
    corner = x + 2, y + 2, x + 40, y + 40
    desktop.run("xdotool", "mousemove", x, y, "sleep", 0.2)
    without = desktop.screenshot(corner)
    desktop.run("xdotool", "click", 3, "sleep", 0.6)
    wait_until(lambda: desktop.screenshot(corner) != without, "the menu is shown")
    desktop.click((x + 40, y + 24))
    wait_until(lambda: count(desktop.screenshot(), HIGH) > 2 * cell.size[0] * cell.size[1],
               "the description says that the value is high")
