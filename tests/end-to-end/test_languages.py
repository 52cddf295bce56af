"""An application gets a second language, and is operated in it."""

from harness import ALWAYS, replace, wait_until, write_files

FILES = {
    "application.xml": """<application format="1" name="Hall">
        <channel name="LOCAL" driver="NONE"/><variables/><alarms/><masks start="main"/>
        <language code="en" name="English"/><language code="pl" name="Polski"/></application>""",
    "variables.csv": "Name,Channel,Description,Description[pl]\nLEVEL,LOCAL,Level,Poziom\n",
    "alarm.def": "1,ALARM,High: %.0f\n",
    "limits.def": "1,LEVEL,>,80\n",
    "masks/main.mask": """<mask format="1" width="400" height="200"><text text="Pump"/>
        <button y="100" key="F2" action="LANGUAGE pl"/></mask>""",
}


def test_translating_and_switching(pulpit, desktop, tmp_path):
    app = tmp_path / "hall"
    table = app / "TranslateTable.Lng"
    write_files(app, FILES)
    pulpit("translations", app, "--check", status=1)
    assert not table.exists()
    assert [(row["language"], row["group"], row["text"])
            for row in pulpit.table("translations", app)] == [
        ("pl", "MASK", "Hall"), ("pl", "OBJECT", "Pump"), ("pl", "ALARM", "High: %.0f")]

    for english, polish in ("Hall", "Hala"), ("Pump", "Pompa"), ("High: %.0f", "Za dużo: %.0f"):
        replace(table, f"{english}[pl]", f"{english}[pl]{polish}")
    table.write_bytes(table.read_text().replace("\n", "\r\n").encode("utf-16"))
    saved = table.read_bytes()
    assert pulpit.table("translations", app) == []
    assert table.read_bytes() == saved
    assert pulpit.table("translations", app, "--built-in") == []
    assert "[en]Switch on[pl]Z" in (app / "TextTable.Lng").read_text()

    for code in "en", "pl":
        pulpit("render", app, "main", "--language", code, "-o", f"{code}.png")
    assert (pulpit.folder / "en.png").read_bytes() != (pulpit.folder / "pl.png").read_bytes()
    pulpit("render", app, "main", "--language", "de", "-o", "de.png", status=1)

    station = pulpit.start("run", app, desktop=desktop)
    desktop.wait_for_title("Hall – Pulpit")
    pulpit("set", app, "LEVEL", 91)
    wait_until(lambda: pulpit.alarm_state(app, 1) == "unacknowledged", "the alarm is raised")
    desktop.key("F2")
    desktop.wait_for_title("Hala – Pulpit")
    for period in (), ALWAYS:
        for options, text in ((), "High: 91"), (("--language", "pl"), "Za dużo: 91"):
            assert [row["text"] for row in pulpit.table(
                "alarms", app, "--numbers", 1, *period, *options)] == [text]

    station.stop()
    pulpit.start("run", app, desktop=desktop)
    desktop.wait_for_title("Hala – Pulpit")
