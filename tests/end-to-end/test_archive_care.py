"""pulpit archive, and what a damaged file costs."""

import contextlib
import sqlite3

import pytest

from archive_tools import import_text, iso, make_application, samples
from harness import replace, wait_until

START = 1767571200  # 2026-01-05T00:00Z
COUNT = 5000


@pytest.fixture
def app(pulpit, tmp_path):
    app = make_application(tmp_path, {"X": "D,1s", "Y": "D,1s"})
    import_text(
        pulpit, app,
        "time,X,Y\n" + "".join(f"{START + n},{n},{n * 7919 % 65521}\n" for n in range(COUNT)))
    return app


def file_of(app, name="D20260105.db"):
    return app / "state/archive/MAIN" / name


def values(rows):
    return [int(value) for _, value in rows if value]


def test_stats(pulpit, app):
    row = pulpit.table("archive", "stats", app)[0]
    assert (row["variable"], row["first"], row["last"]) == ("X", iso(START), iso(START + COUNT))
    assert (row["samples"], row["blocks"]) == (str(COUNT + 1), "5")
    assert "Blocks: 10" in pulpit("archive", "verify", app).stdout


def test_a_damaged_block_costs_only_itself(pulpit, app):
    other = samples(pulpit, app, "Y")
    with contextlib.closing(sqlite3.connect(file_of(app))) as volume, volume:
        block, data = volume.execute(
            "SELECT id, data FROM blocks WHERE series = 1 ORDER BY id").fetchall()[1]
        volume.execute("UPDATE blocks SET data = ? WHERE id = ?",
                       (data[:9] + bytes([data[9] ^ 4]) + data[10:], block))

    read = pulpit("history", app, "X", "--from", iso(START), "--to", iso(START + COUNT), status=1)
    assert f"the block from {iso(START + 1024)}" in read.stderr
    assert f"{iso(START + 1024)},,bad\n{iso(START + 2047)},2047,good\n" in read.stdout
    assert f"X: the block from {iso(START + 1024)}" in pulpit("archive", "verify", app,
                                                              status=1).stderr

    assert "kept: 9, lost: 1" in pulpit("archive", "repair", app).stdout
    assert values(samples(pulpit, app, "X")) == [*range(1024), *range(2047, COUNT)]
    assert (iso(START + 1024), "") in samples(pulpit, app, "X")
    assert samples(pulpit, app, "Y") == other
    assert file_of(app, "D20260105.db.damaged").exists()


def test_any_page_may_be_destroyed(pulpit, app):
    sound = file_of(app).read_bytes()
    whole = dict(samples(pulpit, app, "Y"))
    kept = []
    for start in range(0, len(sound), 16384):
        file_of(app).write_bytes(sound[:start] + b"\xa5" * 16384 + sound[start + 16384:])
        pulpit("archive", "verify", app, status=1)
        pulpit("archive", "repair", app)
        rows = samples(pulpit, app, "Y")
        assert all(whole[time] == value for time, value in rows if value)
        kept.append(len(values(rows)))
        good, = pulpit.table("history", app, "Y", "--from", iso(START), "--to", iso(START + 86400),
                             "--aggregate", "Quality_Good_Duration")
        assert float(good["value"]) <= kept[-1]
    assert max(kept) == COUNT


@pytest.mark.parametrize("destroy",
                         [lambda path: path.write_bytes(b"junk" * 999), lambda path: path.unlink()])
def test_a_station_starts_without_its_journal(pulpit, app, destroy):
    destroy(file_of(app, "journal.db"))
    pulpit("archive", "verify", app, status=1)
    replace(app / "variables.csv", "X\tN\tD,1s\nY\tN\tD,1s", "Y\tN\tD,1s\nX\tN\tD,1s")
    assert "The journal was rebuilt" in pulpit.start("run", app, "--headless").stderr
    assert values(samples(pulpit, app, "X")) == list(range(COUNT))
    assert "stop the station" in pulpit("archive", "delete", app, "X", status=1).stderr


def test_rename_joins_histories_that_do_not_overlap(pulpit, app):
    assert "overlap" in pulpit("archive", "rename", app, "X", "Y", status=1).stderr
    assert "no history of Q" in pulpit("archive", "rename", app, "Q", "Y", status=1).stderr
    pulpit("archive", "rename", app, "x", "OLD")
    assert samples(pulpit, app, "X") == []

    import_text(pulpit, app, f"time,X\n{START + 86400},-1\n")
    pulpit("archive", "rename", app, "OLD", "X")
    assert values(samples(pulpit, app, "X")) == [*range(COUNT), -1]
    assert sorted(row["variable"] for row in pulpit.table("archive", "stats", app)) == ["X", "Y"]


def test_delete(pulpit, app):
    pulpit("archive", "delete", app, "X", "--from", iso(START + 10), "--to", iso(START + 4000.5))
    rows = samples(pulpit, app, "X")
    assert rows[9:12] == [(iso(START + 9), "9"), (iso(START + 10), ""),
                          (iso(START + 4000.5), "4000")]
    pulpit("archive", "delete", app, "X", "--from", "DAY", status=2)
    pulpit("archive", "delete", app, "X")
    assert samples(pulpit, app, "X") == []
    assert len(values(samples(pulpit, app, "Y"))) == COUNT


def test_a_running_station_is_backed_up(pulpit, app, tmp_path):
    replace(app / "application.xml", 'name="MAIN"', 'name="MAIN" backup="../nightly"')
    pulpit.start("run", app, "--headless")
    wait_until((tmp_path / "nightly/archive/MAIN/journal.db").exists, "the first backup is made")
    assert values(samples(pulpit, app, "X", "--state", tmp_path / "nightly")) == list(range(COUNT))

    pulpit("set", app, "X", -5)
    wait_until(lambda: -5 in values(samples(pulpit, app, "X")), "the sample is stored")
    pulpit("archive", "backup", app, tmp_path / "copy")
    assert values(samples(pulpit, app, "X", "--state", tmp_path / "copy")) == [*range(COUNT), -5]
    pulpit("archive", "verify", app, "--state", tmp_path / "copy")

    import_text(pulpit, app, f"time,Y\n{START},1\n", "--state", tmp_path / "other")
    assert "another archive" in pulpit("archive",
                                       "backup",
                                       app,
                                       tmp_path / "copy",
                                       "--state",
                                       tmp_path / "other",
                                       status=1).stderr
