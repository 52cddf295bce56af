"""pulpit eval, on an imported archive and beside a running station."""

import datetime
import zoneinfo

import pytest

from harness import write_files

FILES = {
    "application.xml": """<application format="1" timezone="Europe/Warsaw">
        <channel name="LOCAL" driver="NONE"/><variables/><archive name="MAIN"/></application>""",
    "variables.csv": 'Name,Channel,ArchivingParameters\nMETER,LOCAL,"D,1h"\nDOSE,LOCAL,"D,1s"\n',
    "styles.xml": '<styles format="1"><text name="price" value="0.25"/></styles>',
}


@pytest.fixture
def works(tmp_path):
    write_files(tmp_path / "works", FILES)
    return tmp_path / "works"


@pytest.mark.parametrize("day, hours", [((3, 29), 23), ((6, 1), 24), ((10, 25), 25)])
def test_a_day_has_its_hours(pulpit, works, tmp_path, day, hours):
    midnight = datetime.datetime(2026, *day, tzinfo=zoneinfo.ZoneInfo("Europe/Warsaw"))
    first = midnight.astimezone(datetime.timezone.utc)
    (tmp_path / "meter.csv").write_text("time,METER\n" + "".join(
        f"{(first + datetime.timedelta(hours=i)).isoformat()},{1000 + 4 * i}\n"
        for i in range(-2, 40)))
    pulpit("import-history", works, tmp_path / "meter.csv")
    noon = (midnight + datetime.timedelta(hours=36)).strftime("%Y-%m-%dT%H:%M")

    result = pulpit("eval", works, "used = diff(METER, day|, day>)", "used * alias price",
                    "-2^2", "inc(METER, day|, day>)", "max(METER, year>)", "--at", noon)
    assert result.stdout.split()[:4] == [str(4 * hours), str(hours), "-4", str(4 * hours)]
    assert result.stdout.endswith("?\n") and "gap" in result.stderr
    assert pulpit("eval", works, "avg METER", "--from", "2020-01-01", "--to", "2020-01-02",
                  status=1).stdout == "?ARC\n"


def test_present_values(pulpit, works):
    assert pulpit("eval", works, "get DOSE", status=1).stdout == "?COM\n"
    pulpit.start("run", works, "--headless")
    pulpit("set", works, "DOSE", 6)
    assert pulpit("eval", works, "get DOSE / 4", "read(DOSE,@,@,0x3)").stdout == "1.5\n2\n"


def test_mistakes_are_pointed_at(pulpit, works):
    result = pulpit("eval", works, "1", "2 * avg METRE", "(1", status=1)
    assert result.stdout == ""
    assert "  2 * avg METRE\n          ^\n" in result.stderr and "“)”" in result.stderr
    assert "brackets" in pulpit("eval", works, "1 >> 0 && 2 >> 1").stderr
    assert "nested" in pulpit("eval", works, "(" * 3000, status=1).stderr
    pulpit("eval", works, "1", "--at", "teatime", status=2)
