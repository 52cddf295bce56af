"""Aggregates against a reference that looks at every single second."""

import datetime
import math
import random
import statistics
import zoneinfo

import pytest

from archive_tools import import_text, iso, make_application
from harness import seconds

WARSAW = zoneinfo.ZoneInfo("Europe/Warsaw")
NAMES = """Start End Delta Min Max Range Total Average Average0 Quality_Good Quality_Uncertain
    Quality_Bad Quality_Good_Duration Quality_Uncertain_Duration Quality_Bad_Duration Sum_Up
    Sum_Down Previous_Known Last Standard_Deviation Root_Mean_Square Average_Last_Known
    Total_Last_Known""".split()
DAY = 86400


def reference(signal, start, end):
    """Every aggregate of signal[start:end], which has a (value, quality) for each second."""
    inside = signal[start:end]
    known = [value for value, quality in inside if quality != "bad"]
    previous = next((signal[i][0] for i in range(start - 1, -1, -1) if signal[i][1] != "bad"), None)
    grade = "good" if all(quality == "good" for _, quality in inside) else "uncertain"
    results = dict.fromkeys(NAMES, (None, "bad"))

    for kind in "good", "uncertain", "bad":
        count = sum(quality == kind for _, quality in inside)
        results[f"Quality_{kind.title()}"] = 100 * count / len(inside), "good"
        results[f"Quality_{kind.title()}_Duration"] = count, "good"
    if previous is not None:
        results["Previous_Known"] = previous, "good" if signal[start -
                                                               1][1] == "good" else "uncertain"

    continued = [previous]
    for value, quality in inside:
        continued.append(continued[-1] if quality == "bad" else value)
    continued = [value for value in continued[1:] if value is not None]
    if continued:
        results["Average_Last_Known"] = statistics.fmean(continued), grade
        results["Total_Last_Known"] = math.fsum(continued), grade
    if not known:
        return results

    path = known if previous is None else [previous] + known
    mean = statistics.fmean(known)
    results.update({
        name: (value, grade)
        for name, value in {
            "Start": known[0],
            "Last": known[-1],
            "Min": min(known),
            "Max": max(known),
            "Range": max(known) - min(known),
            "Total": math.fsum(known),
            "Average": mean,
            "Average0": math.fsum(known) / len(inside),
            "Sum_Up": math.fsum(b - a for a, b in zip(path, path[1:]) if b > a),
            "Sum_Down": math.fsum(a - b for a, b in zip(path, path[1:]) if b < a),
            "Standard_Deviation": math.sqrt(statistics.fmean((x - mean)**2 for x in known)),
            "Root_Mean_Square": math.sqrt(statistics.fmean(x * x for x in known))
        }.items()
    })
    last, quality = signal[end] if signal[end][1] != "bad" else (known[-1], grade)
    quality = grade if quality == "good" else quality
    results.update(End=(last, quality), Delta=(last - known[0], quality))
    return results


def random_history(generator, length):
    """{second: (value, quality)}, in spells that are busy, calm, doubtful or gaps."""
    history, second, value = {}, 5000, generator.choice([0, -40, 1e6])
    while second < length - 5000:
        quality = generator.choice(["good"] * 6 + ["uncertain", "bad"])
        pace = generator.choice([1, 1, 3, 200])
        for _ in range(generator.randint(1, 1500 // pace) if quality == "good" else 3):
            value = round(value + generator.gauss(0, 2), 2)
            history[second] = value, quality
            second += generator.randint(1, pace if quality == "good" else 2500)
            if second >= length - 5000:
                break
    history[second] = 0, "bad"
    return history


@pytest.mark.parametrize("seed, first_day, kind", [(1, "2026-03-28", "D"), (2, "2025-10-25", "M"),
                                                   (3, "2025-12-30", "B")])
def test_aggregates_agree_with_the_reference(pulpit, tmp_path, seed, first_day, kind):
    generator = random.Random(seed)
    midnight = datetime.datetime.fromisoformat(first_day).replace(tzinfo=WARSAW)
    origin = int(midnight.timestamp())
    history = random_history(generator, 3 * DAY)
    signal = [(0, "bad")]
    for second in range(3 * DAY + 7200):
        signal.append(history.get(second, signal[-1]))
    del signal[0]

    # Out of order, and in two imports that interleave.
    app = make_application(tmp_path, {"X": f"{kind},1s"})
    rows = [
        f"{iso(origin + second)},{value},{quality}" for second, (value, quality) in history.items()
    ]
    last = rows.pop()
    generator.shuffle(rows)
    for part in rows[::2], rows[1::2]:
        import_text(pulpit, app, "\n".join(["time,X,X quality", last, *part]))

    days = [int((midnight + datetime.timedelta(days=n)).timestamp()) - origin for n in range(4)]
    start = generator.randint(10000, 20000)
    grids = [("1d", days, "opc"), ("2h", [*range(start, 2 * DAY, 7200), 2 * DAY], "opc"),
             ("7s", range(start, start + 701, 7), "opc"), ("1h", range(0, DAY + 1, 3600), "askom")]
    for interval, edges, align in grids:
        expected = [reference(signal, a, b) for a, b in zip(edges, edges[1:])]
        for name in NAMES:
            lag = 3600 if align == "askom" and name != "Start" else 0
            found = pulpit.table("history", app, "X",
                                 "--from", iso(origin + edges[0] + lag), "--to",
                                 iso(origin + edges[-1] + lag), "--aggregate", name, "--interval",
                                 interval, "--align", align)
            assert [seconds(row["time"]) - origin - lag for row in found] == list(edges[:-1])
            for row, results in zip(found, expected):
                value, quality = results[name]
                assert row["quality"] == quality, (name, interval, row)
                assert (float(row["value"]) if row["value"] else None) == pytest.approx(
                    value, rel=1e-10, abs=1e-6), (name, interval, row)


@pytest.mark.parametrize("day, hours", [("2026-03-29", 23), ("2025-10-26", 25)])
def test_a_daily_total_follows_the_local_day(pulpit, tmp_path, day, hours):
    app = make_application(tmp_path, {"X": "D,1s"})
    import_text(pulpit, app, "time,X\n2025-10-01,2\n2026-04-01,2\n")
    after = datetime.date.fromisoformat(day) + datetime.timedelta(days=2)
    rows = pulpit.table("history", app, "X", "--from", day, "--to", after, "--aggregate", "suma",
                        "--interval", "1d")
    assert [float(row["value"]) for row in rows] == [2 * hours * 3600, 2 * DAY]


def test_an_outage_is_a_gap_in_table_export_and_average(pulpit, tmp_path):
    app = make_application(tmp_path, {"X": "D,1h"})
    import_text(pulpit, app,
                "time,X\n2026-01-05 00:00,10\n2026-01-05 01:00,\n2026-01-05 03:00,20\n")
    period = "--from", "2026-01-05", "--to", "2026-01-05T04:00"
    assert pulpit(
        "history", app, "X", *period, "--aggregate", "Average", "--interval", "1h").stdout == (
            "time,value,quality\n2026-01-04T23:00:00.000Z,10,good\n2026-01-05T00:00:00.000Z,,bad\n"
            "2026-01-05T01:00:00.000Z,,bad\n2026-01-05T02:00:00.000Z,20,good\n")
    assert pulpit.table("history", app, "X", *period, "--aggregate", "Average") == [{
        "time":
        "2026-01-04T23:00:00.000Z",
        "value":
        "15",
        "quality":
        "uncertain"
    }]
    pulpit("history", app, "X", *period, "-o", tmp_path / "out.csv")
    assert "2026-01-05T00:00:00.000Z,,bad" in (tmp_path / "out.csv").read_text()


@pytest.mark.parametrize("options, complaint",
                         [(("--aggregate", "Mean"), "expected one of Start, End"),
                          (("--interval", "1h"), "--aggregate"),
                          (("--aggregate", "Min", "--interval", "0"), "expected a duration"),
                          (("--aggregate", "Min", "--interval", "1ms"), "longer interval")])
def test_a_wrong_call_is_refused(pulpit, tmp_path, options, complaint):
    app = make_application(tmp_path, {"X": "D,1s"})
    assert complaint in pulpit("history",
                               app,
                               "X",
                               "--from",
                               "YEAR-1Y",
                               "--to",
                               "YEAR",
                               *options,
                               status=2).stderr
