"""alarm-report, against figures worked out here from the occurrences behind a seeded journal."""

import collections
import datetime
import json
import random
import sqlite3
import time

import openpyxl
import pytest

from harness import ALWAYS, seconds, write_files

BEGIN = 1767600000  # 2026-01-05T08:00:00Z
HOUR = 3600
DAY = 24 * HOUR
TYPES = ["WARNING", "WARNING", "ALARM", "IMPORTANT", "MESSAGE"]
NUMBERS = range(1, 41)
STOP = (BEGIN + 30 * HOUR, BEGIN + 31 * HOUR)

Occurrence = collections.namedtuple("Occurrence", "number start end ack")


def text_of(number):
    return '=Level, "high"\nagain' if number == 1 else f"Fault {number}"


def iso(moment):
    return datetime.datetime.fromtimestamp(moment, datetime.timezone.utc).isoformat()


def invent(seed):
    """Occurrences, and the events (time, number, event, state) that they and others leave."""
    dice = random.Random(seed)
    occurrences = []
    events = [(BEGIN, 1000005, "system", "normal"), (STOP[0], 1000007, "system", "normal"),
              (STOP[1], 1000005, "system", "normal")]
    for number in NUMBERS:
        now = BEGIN + dice.randrange(1, HOUR)
        while now < BEGIN + 4 * DAY:
            quick = dice.random() < (0.9 if number < 4 else 0.1)
            end = now + dice.randrange(2, 20 if quick else 3 * DAY if number > 35 else 2 * HOUR)
            following = end + dice.randrange(2, 25 if quick else 8 * HOUR)
            aside = dice.choice([None] * 9 + ["shelve", "exclude", "suppress"])
            ack = dice.randrange(now + 1, following)
            if dice.random() < 0.2 or ack == end or (aside and ack > end):
                ack = None
            occurrences.append(Occurrence(number, now, end, ack))
            events += [(now, number, "start", "unacknowledged"), (now, number, "control", "normal")]
            if ack:
                events.append((ack, number, "ack", "acknowledged" if ack < end else "normal"))
            if aside:
                state = {"shelve": "shelved", "exclude": "excluded"}.get(aside, "suppressed")
                events += [(end, number, event, state) for event in (aside, "end", "start")]
            else:
                events.append((end, number, "end", "normal" if ack and ack < end else "returned"))
            now = following
    return occurrences, sorted(events, key=lambda event: event[0])


@pytest.fixture
def plant(pulpit, tmp_path):
    """An application whose journal is there, but empty."""
    app = write_files(tmp_path / "plant", {
        "application.xml": '<application format="1" timezone="UTC"><alarms/></application>',
        "alarm.def": "".join(f"{n},{TYPES[n % 5]},Fault,Over\n" for n in NUMBERS)})
    assert pulpit.start("run", app, "--headless").stop() == 0
    with sqlite3.connect(app / "state/alarms.db") as journal:
        journal.executescript("DELETE FROM events; DELETE FROM kinds")
    return app


def store(app, events):
    kinds = {}
    with sqlite3.connect(app / "state/alarms.db") as journal:
        journal.executemany("INSERT INTO events VALUES (NULL, '', ?, ?, ?, '', ?, '')", (
            (moment * 10**6, kinds.setdefault((number, event), len(kinds) + 1), state,
             "Over" if event == "end" else text_of(number))
            for moment, number, event, state in events))
        journal.executemany("INSERT INTO kinds VALUES (?, ?, ?, ?, '', '')", (
            (kind, number, event, TYPES[number % 5]) for (number, event), kind in kinds.items()))


def report(pulpit, app, start, end, *options):
    return json.loads(pulpit("alarm-report", app, "--from", iso(start), "--to", iso(end),
                             "--format", "json", "--top", 100, *options).stdout)


def near(value):
    return pytest.approx(value, abs=0.001)


def compare(found, occurrences, start, end):
    inside = [each for each in occurrences if start <= each.start < end]
    watched = end - start - max(0, min(end, STOP[1]) - max(start, STOP[0]))
    assert (seconds(found["from"]), seconds(found["to"])) == (start, end)
    assert (found["alarms"], found["watched_s"]) == (len(inside), watched)

    rate = collections.Counter(each.start // 600 for each in inside)
    slots = range(start // 600, (end - 1) // 600 + 1)
    assert [row["alarms"] for row in found["rate"]] == [rate[slot] for slot in slots]
    flooded = [slot for slot in slots if rate[slot] > 10]
    flood_time = sum(min(end, slot * 600 + 600) - max(start, slot * 600) for slot in flooded)
    assert [seconds(row["start"]) for row in found["floods"]] == [
        max(start, slot * 600) for slot in flooded if slot - 1 not in flooded]
    assert sum(row["alarms"] for row in found["floods"]) == sum(rate[slot] for slot in flooded)

    def ranked(measures):
        return sorted(((number, size) for number, size in measures.items() if size),
                      key=lambda pair: (-pair[1], pair[0]))

    def listed(table, column):
        return [(row["number"], row[column]) for row in found[table]]

    frequent = ranked(collections.Counter(each.number for each in inside))
    longest, active, repeats = {}, {}, {}
    for number in NUMBERS:
        own = [each for each in occurrences
               if each.number == number and each.start < end and each.end > start]
        starts = [each.start for each in own if each.start >= start]
        longest[number] = max((min(each.end, end) - each.start for each in own), default=0)
        active[number] = sum(min(each.end, end) - max(each.start, start) for each in own)
        repeats[number] = sum(third - first <= 60 for first, third in zip(starts, starts[2:]))
    stale = [pair for pair in ranked(longest) if pair[1] >= DAY]
    assert listed("frequent", "alarms") == frequent
    assert listed("longest", "longest_s") == ranked(longest)
    assert sorted(listed("longest", "active_s")) == sorted(ranked(active))
    assert listed("chattering", "repeats") == ranked(repeats)
    assert listed("stale", "longest_s") == stale

    waits = [each.ack - each.start for each in inside if each.ack and each.ack < end]
    edges = [0, 10, 60, 300, 900, HOUR, 100 * DAY]
    assert [row["alarms"] for row in found["acknowledgement"]] == [
        sum(low <= wait < high for wait in waits) for low, high in zip(edges, edges[1:])
    ] + [len(inside) - len(waits)]
    assert found["mean_acknowledgement_s"] == near(sum(waits) / len(waits))
    assert found["longest_acknowledgement_s"] == max(waits)
    assert {row["priority"]: row["alarms"] for row in found["priorities"] if row["alarms"]} == (
        collections.Counter(TYPES[each.number % 5] for each in inside))

    values = [len(inside) * 600 / watched, max(rate.values()), 100 * flood_time / watched,
              100 * sum(count for _, count in frequent[:10]) / len(inside),
              len(ranked(repeats)), len(stale)]
    met = [values[0] <= 1, values[1] <= 10, values[2] < 1, values[3] < 5, not values[4],
           values[5] < 5]
    verdicts = ["met" if each else "missed" for each in met]
    verdicts[3] = verdicts[3] if len(inside) > 200 else "unjudged"
    assert [row["value"] for row in found["marks"]] == near(values)
    assert [row["verdict"] for row in found["marks"]] == verdicts


@pytest.mark.parametrize("seed", [1, 2])
def test_figures(pulpit, plant, seed):
    occurrences, events = invent(seed)
    store(plant, events)
    whole = report(pulpit, plant, BEGIN - 9 * DAY, BEGIN + 4 * DAY)
    assert whole["floods"] and whole["stale"] and whole["chattering"]
    compare(whole, occurrences, BEGIN, BEGIN + 4 * DAY)

    for start, end in [(STOP[0] + 777, BEGIN + 3 * DAY + 5), (BEGIN + DAY, STOP[0] + 100),
                       (occurrences[50].start, occurrences[50].start + DAY),
                       (occurrences[5].end, occurrences[5].end + DAY)]:
        compare(report(pulpit, plant, start, end), occurrences, start, end)
    period = (BEGIN + DAY, BEGIN + 3 * DAY)
    compare(report(pulpit, plant, *period, "--types", "WARNING", "--numbers", "!5"),
            [each for each in occurrences if each.number % 5 < 2 and each.number != 5], *period)
    compare(report(pulpit, plant, *period, "--text", "Fault 3"),
            [each for each in occurrences if str(each.number)[0] == "3"], *period)


def test_edges_and_forms(pulpit, plant, tmp_path):
    assert "did not run" in pulpit("alarm-report", plant, *ALWAYS).stdout
    assert {(row["value"], row["verdict"]) for row in report(pulpit, plant, 0, BEGIN)["marks"]} == {
        (None, "unjudged")}

    now = int(time.time())
    store(plant, [(now - 2 * DAY, number, "start", "unacknowledged") for number in (1, 99)])
    assert not report(pulpit, plant, now + HOUR, now + DAY)["stale"]
    found = report(pulpit, plant, now - HOUR, now + 9 * DAY)
    assert found["alarms"] == 0 and now <= seconds(found["to"]) <= time.time()
    assert [(row["state"], row["text"]) for row in found["stale"]] == [("active", text_of(1))]

    assert "2d 00h" in pulpit("alarm-report", plant, *ALWAYS).stdout
    rows = pulpit.table("alarm-report", plant, *ALWAYS, "--format", "csv", "--table", "stale")
    assert rows[0]["text"] == "'" + text_of(1)
    pulpit("alarm-report", plant, *ALWAYS, "-o", tmp_path / "report.xlsx")
    assert {cell.data_type for row in openpyxl.load_workbook(tmp_path / "report.xlsx").active
            for cell in row if cell.value == text_of(1)} == {"s"}
    for wrong in (["--table", "none"], ["--format", "pdf"], ["--status", "end"], ["--top", "0"]):
        pulpit("alarm-report", plant, *ALWAYS, *wrong, status=2)
    pulpit("alarm-report", plant, status=2)
