"""History into the archive and out of it, as tables."""

import datetime
import os
import pty
import random
import subprocess

import openpyxl
import pytest

from archive_tools import import_text, iso, make_application, samples, snapshot
from harness import wait_until

MORNING = "2026-01-25T07:30:00.000Z"


@pytest.fixture
def app(tmp_path):
    return make_application(tmp_path, {
        "X": "D,1s",
        "Y": "M,1s",
        "LAB": "B,1h",
        "CURVE": "P",
        "LIVE": ""
    })


@pytest.mark.parametrize("text", [
    "2026-01-25T07:30:00Z", "2026-01-25 08:30", "2026/01/25 8:30:00", "25.01.2026 08:30:00,000",
    "25-01-2026 08:30", "25/01/2026 08:30", "1/25/2026 8:30:00 AM", "1/25/26 8:30\u202fam",
    "25-Jan-26 08:30", "Sun, 25 Jan 2026 07:30:00 GMT", "January 25, 2026 8:30 AM",
    "25 stycznia 2026 08:30", "2026-01-25 02:30:00-05:00", "2026-01-25T13:00:00+0530",
    "2026-01-25 08:30 CET", "20260125083000", "20260125T073000Z", "1769326200", "1769326200000",
    "46047.3541666667"
])
def test_dates_as_people_write_them(pulpit, app, text):
    import_text(pulpit, app, f"time;X\n{text};4\n")
    assert samples(pulpit, app, "X")[0] == (MORNING, "4")


@pytest.mark.parametrize(
    "text, encoding", [("Czas;x [m³/h]\r\n\r\n25.01.2026 08:30;1\u00a0234,5\r\n;\r\n", "utf-8-sig"),
                       ("Date\tTime\tX\n\t\tm3/h\n2026-01-25\t08:30:00\t1234.5\n", "utf-16"),
                       ('Pomiary źródła\ntime,X\n2026-01-25 08:30,"1,234.5"\n', "cp1250")])
def test_files_as_people_save_them(pulpit, app, text, encoding):
    import_text(pulpit, app, text, encoding=encoding)
    assert samples(pulpit, app, "X")[0] == (MORNING, "1234.5")


def test_a_later_row_tells_the_day_from_the_month(pulpit, app):
    assert "--date-order" in import_text(pulpit, app, "time,X\n02/03/2026,1\n", status=1).stderr
    import_text(pulpit, app, "time,X\n02/03/2026 01:00,1\n02/13/2026,2\n")
    import_text(pulpit, app, "time,Y\n02/03/2026 01:00,1\n", "--date-order", "dmy")
    assert samples(pulpit, app, "X")[0][0] == "2026-02-03T00:00:00.000Z"
    assert samples(pulpit, app, "Y")[0][0] == "2026-03-02T00:00:00.000Z"


@pytest.mark.parametrize("direction", [1, -1])
def test_the_repeated_hour_is_kept_twice(pulpit, app, direction):
    rows = [f"2025-10-26 0{hour}:30,{n}" for n, hour in enumerate([1, 2, 2, 3])]
    import_text(pulpit, app, "\n".join(["time,X", *rows[::direction]]))
    assert [(time[11:16], value)
            for time, value in samples(pulpit, app, "X")[:4]] == [("23:30", "0"), ("00:30", "1"),
                                                                  ("01:30", "2"), ("02:30", "3")]


@pytest.mark.parametrize(
    "text, complaint",
    [("time,X\n2026-01-06,1\n2026-01-07,much\n", "table.csv:3: X: "),
     ("time,X\n2026-01-06,1\n2026-02-30,2\n", "table.csv:3: expected a date"),
     ("time,X\n2026-01-06,1\n2026-03-29 02:30,2\n", "table.csv:3: the clocks of Europe/Warsaw"),
     ("time,X\n2026-01-06,1\n2026-01-07,2\n2026-01-06,3\n", "table.csv:4: line 2 has the same"),
     ("time,X\n2026-01-06,1,5\n", "table.csv:2: “5” is in a column without"),
     ("time,X,Z\n2026-01-06,1,2\n", "table.csv:1: "),
     ("time,X,x\n2026-01-06,1,2\n", "table.csv:1: X has two columns"),
     ("time,X,LIVE\n2026-01-06,1,2\n", "table.csv:1: LIVE is not archived"),
     ("X,Y,time\n1,2,2026-01-06\n", "table.csv:1: the time must be in the first"),
     ("time,X\n", "no rows")])
def test_a_failed_import_changes_nothing(pulpit, app, text, complaint):
    before = snapshot(app)
    assert complaint in import_text(pulpit, app, text, status=1).stderr
    assert snapshot(app) == before

    import_text(pulpit, app, "time,X\n2026-01-06,7\n")
    before = snapshot(app)
    import_text(pulpit, app, text, status=1)
    assert snapshot(app) == before


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_an_export_reads_back_exactly(pulpit, app, tmp_path, suffix):
    generator = random.Random(4)
    rows = [(iso(1767225000 + 7.25 * n),
             generator.choice(["", "0.1", "-3", "1e-09",
                               "18446744073709551615"]), str(round(generator.uniform(1, 2), 6)))
            for n in range(3000)]
    import_text(pulpit, app, "\n".join(["time,X,Y", *map(",".join, rows)]))
    assert samples(pulpit, app, "X")[:3000] == [row[:2] for row in rows]

    export = tmp_path / f"out.{suffix}"
    period = "--from", "2025-12-01", "--to", "2026-02-01"
    pulpit("history", app, "X", "Y", *period, "-o", export)
    pulpit("import-history", app, export, "--state", tmp_path / "other")
    assert pulpit("history", app, "X", "Y", *period, "--state",
                  tmp_path / "other").stdout == pulpit("history", app, "X", "Y", *period).stdout
    if suffix == "xlsx":
        cells = list(openpyxl.load_workbook(export).active.values)
        assert cells[0] == ("time", "X", "X quality", "Y", "Y quality")
        assert (cells[1][0], cells[1][3]) == (datetime.datetime(2026, 1, 1, 0,
                                                                50), float(rows[0][2]))


def test_bounds(pulpit, app):
    import_text(pulpit, app, "time,X\n2025-01-01,1\n2026-01-01,2\n2026-01-02,3\n2026-06-01,4\n")
    period = "--from", "2026-01-01", "--to", "2026-01-02"
    assert [row["value"] for row in pulpit.table("history", app, "X", *period)] == ["2"]
    assert [row["value"]
            for row in pulpit.table("history", app, "X", *period, "--bounds")] == ["1", "2", "3"]


def test_imports_join_and_replace(pulpit, app):
    for seconds, value in ([0, 1], 1), ([2, 3], 2), ([1], 3):
        import_text(pulpit, app, "time,X\n" + "".join(f"{iso(1e9 + n)},{value}\n" for n in seconds))
    assert [value for _, value in samples(pulpit, app, "X")] == ["1", "3", "2", "2", ""]


def test_a_pattern_is_replaced_whole_and_starts_where_asked(pulpit, app):
    import_text(pulpit, app, "time,CURVE\n0:00,1\n0:10,2\n")
    import_text(pulpit, app, "time,CURVE\n0:00,20\n1h30m,900\n26:00:00,\n")
    rows = pulpit.table("history", app, "CURVE", "--from", MORNING, "--to", "2026-02-01")
    assert [(row["time"], row["value"]) for row in rows] == [(MORNING, "20"),
                                                             ("2026-01-25T09:00:00.000Z", "900"),
                                                             ("2026-01-26T09:30:00.000Z", "")]


def test_late_samples_and_corrections_beside_a_running_station(pulpit, tmp_path):
    app = make_application(tmp_path, {"LAB": "B,1h,,1s,,ALL", "X": "D,1s"})
    pulpit.start("run", app, "--headless")
    for hour, value in (10, 1), (8, 2), (9, 3):
        pulpit("set", app, "LAB", value, "--time", f"2026-01-05T{hour:02}:00Z")

    def stored():
        rows = pulpit.table("history", app, "LAB", "--from", "2026-01-05", "--to", "2026-01-06",
                            "--status")
        return [(row["value"], row["status"]) for row in rows]

    wait_until(lambda: [value for value, _ in stored()] == ["2", "3", "1"], "all are stored")
    pulpit("archive", "correct", app, "LAB", "2026-01-05T09:00Z", "3.5")
    assert stored() == [("2", "0xC0"), ("3.5", "0xD8"), ("1", "0xC0")]
    assert "no archiving entry B" in pulpit("archive", "correct", app, "X", "NOW", 1,
                                            status=1).stderr


def test_a_terminal_gets_a_progress_bar(pulpit, app, tmp_path):
    table = tmp_path / "long.csv"
    table.write_text("time,X\n" + "".join(f"{10**9 + n},{n}\n" for n in range(2000)))
    terminal, program_side = pty.openpty()
    subprocess.run([pulpit.program, "import-history", app, table],
                   stderr=program_side,
                   env=pulpit.environment,
                   check=True)
    os.close(program_side)
    with open(terminal, "rb", buffering=0) as screen:
        assert b"\r[#####" in screen.read(4096)
