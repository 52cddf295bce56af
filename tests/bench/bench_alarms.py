"""A flood of alarms with their list open, and searches of a long journal, beside bare SQLite."""

import contextlib
import shutil
import sqlite3
import statistics
import subprocess
import time

from common import display, report

DEFINED, RAISED, EVENTS, PAGE = 65_535, 10_000, 1_000_000, 200
TYPES = "MESSAGE", "WARNING", "WARNING", "ALARM", "ALARM"
DEVICES = "Pump", "Valve", "Fan", "Burner", "Conveyor", "Mixer", "Boiler"
DAY_US = 86_400_000_000

# What is looked for, as Pulpit's criteria and as the baseline's SQL.
SEARCHES = [
    ("a type", "types=ALARM", "type = 'ALARM'"),
    ("a common text", "text=*burner", "text LIKE '%burner%'"),
    ("a day a month ago, ends only", "from=NOW-31D;to=NOW-30D;status=end",
     f"time >= :now - 31 * {DAY_US} AND time < :now - 30 * {DAY_US} AND event = 'end'"),
    ("a group", "groups=G77", "alarm_group = 'G77'"),
    ("a rare number", f"numbers={DEFINED}", f"number = {DEFINED}"),
    ("a rare text", "text=*explosion", "text LIKE '%explosion%'"),
    ("a rare tag in the text", "text=*Fan 60006", "text LIKE '%Fan 60006%'"),
    ("a number in the text", "text=*60006", "text LIKE '%60006%'"),
    ("a text that never occurs", "text=*nowhere", "text LIKE '%nowhere%'"),
]

FLAT_TABLE = """
    CREATE TABLE flat (sequence INTEGER PRIMARY KEY, time, number, type, event, alarm_group, text);
    CREATE INDEX flat_by_time ON flat (time);"""


def write_plant(folder):
    (folder / "masks").mkdir()
    (folder / "masks/main.mask").write_text('<mask format="1" width="1920" height="980"/>')
    (folder / "application.xml").write_text(
        '<application format="1"><channel name="LOCAL" driver="NONE"/>'
        '<variables file="variables.csv"/><alarms definitions="alarm.def">'
        f'<bitmap variable="BITS" first="1" count="{DEFINED}"/></alarms></application>')
    (folder / "variables.csv").write_text(
        "Name,Channel,ConversionFunction,ElementsCount\nBITS,LOCAL,NOTHING,4096\n")
    (folder / "alarm.def").write_text("".join(
        f"{n},{TYPES[n % 5]},{DEVICES[n % 7]} {n} has tripped{' at %.1f A' * (n % 2)},"
        f"{DEVICES[n % 7]} {n} is reset,G{n // 256}\n" for n in range(1, DEFINED)
    ) + f"{DEFINED},IMPORTANT,Danger of explosion,No more danger,G255\n")


def milliseconds(work):
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def connect(path):
    database = sqlite3.connect(path)
    database.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;" + FLAT_TABLE)
    return contextlib.closing(database)


def measure_flood(program, folder):
    with display() as environment:
        output = subprocess.check_output([program, folder, "flood", str(RAISED)], env=environment,
                                         text=True, stderr=subprocess.DEVNULL)
    rows = [(n, n, "ALARM", "start", "G1", f"Pump {n} has tripped") for n in range(RAISED)]
    with connect(folder / "flood.db") as database:
        bare = milliseconds(lambda: (
            database.executemany("INSERT INTO flat VALUES (NULL, ?, ?, ?, ?, ?, ?)", rows),
            database.commit()))

    for what, line in zip(("raised", "acknowledged"), output.splitlines(), strict=True):
        spent, frame = map(float, line.split())
        report(f"{RAISED:,} of {DEFINED:,} alarms {what} at once",
               f"journalled and shown in {spent:.0f} ms (bare SQLite inserts {bare:.0f} ms)",
               "1 s", spent <= 1000)
        report("  longest frame meanwhile", f"{frame:.0f} ms", "100 ms", frame <= 100)


def measure_searches(program, folder):
    output = subprocess.check_output(
        [program, folder, "search", str(EVENTS), *(criteria for _, criteria, _ in SEARCHES)],
        text=True)
    with connect(folder / "search.db") as database:
        database.execute("ATTACH ? AS journal", [str(folder / "state/alarms.db")])
        database.execute("INSERT INTO flat SELECT sequence, time, number, type, event, alarm_group,"
                         " text FROM events JOIN kinds ON kinds.id = kind")
        database.commit()
        for (what, _, where), line in zip(SEARCHES, output.splitlines(), strict=True):
            count, *times = map(float, line.split())
            rows = []
            query = f"SELECT * FROM flat WHERE {where} ORDER BY time DESC LIMIT {PAGE}"
            bare = milliseconds(
                lambda: rows.extend(database.execute(query, {"now": time.time_ns() // 1000})))
            assert len(rows) == count, what
            spent = statistics.median(times)
            report(f"first page of {EVENTS:,} events, {what}",
                   f"{count:.0f} rows in {spent:.1f} ms (bare SQLite {bare:.1f} ms)",
                   "100 ms", spent <= 100)


def bench_alarms(build, folder):
    write_plant(folder)
    measure_flood(build / "tests/bench/alarms", folder)
    shutil.rmtree(folder / "state")
    measure_searches(build / "tests/bench/alarms", folder)
