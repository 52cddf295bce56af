"""The audit trail's list, and the check of an application's files."""

import shutil
import subprocess

import openpyxl

from harness import ALWAYS, audit_records, replace, wait_until

FILES_DIFFER = 1000013


def records(app, kind):
    return [row for row in audit_records(app) if row["kind"] == kind]


def test_list_filter_and_export(pulpit, app, device, tmp_path):
    station = pulpit.start("run", app, "--headless")
    pulpit.wait_for(app, LEVEL=25, SETPOINT=0)
    pulpit("set", app, "SETPOINT", 50, "--reason", '=HYPERLINK("Żółw"), sir')
    pulpit("set", app, "SETPOINT", -1e9, status=1)
    station.stop()

    def listed(*options):
        return pulpit.table("audit", "list", app, *options)

    assert [row["record"] for row in listed()] == [str(row["sequence"])
                                                   for row in audit_records(app)]
    assert [row["subject"] for row in listed("--kinds", "Station", *ALWAYS)] == [
        "started", "stopped"]
    sent, done = listed("--text", "żÓŁW setpoint")
    assert (done["follows"], done["before"], done["after"]) == (sent["record"], "0", "50")
    assert done["reason"] == '\'=HYPERLINK("Żółw"), sir'
    assert [float(row["after"]) for row in listed("--results", "refused,failed")] == [-1e9]
    assert listed("--user", "nobody-at-all") == listed("--from", "2001-01-01", "--to",
                                                       "2002-01-01") == []
    pulpit("audit", "list", app, "--kinds", "wrong", status=2)

    pulpit("audit", "list", app, "--text", "sir", "-o", tmp_path / "trail.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "trail.xlsx").active["M3"]
    assert (cell.data_type, cell.value) == ("s", '=HYPERLINK("Żółw"), sir')


def test_changes_are_recorded_and_alarm_once_approved(pulpit, app, device):
    replace(app / "application.xml", "</application>",
            '<security unchecked="data/*"/></application>')
    (app / "data").mkdir()
    (app / "old.txt").write_text("old")
    assert "not been approved" in pulpit("audit", "files", app, "--state", app,
                                         status=1).stderr
    pulpit("audit", "approve", app, "--reason", "commissioned")
    station = pulpit.start("run", app, "--headless")
    (first,) = wait_until(lambda: records(app, "application"), "the files are recorded")
    subprocess.run(["sha256sum", "--check", "--quiet", f"state/manifests/{first['after']}.sha256"],
                   cwd=app, check=True)
    for name in "data/values.txt", ".hidden":
        (app / name).write_text("1")
    assert pulpit.table("audit", "files", app) == []

    replace(app / "masks/plant.mask", 'text="Start"', 'text="Stars"')
    (app / "old.txt").rename(app / "=new.txt")
    assert pulpit("audit", "files", app, status=1).stdout.split() == [
        "change,file", "added,'=new.txt", "changed,masks/plant.mask", "removed,old.txt"]
    pulpit("reload", app)
    wait_until(lambda: pulpit.alarm_state(app, FILES_DIFFER) == "unacknowledged", "it alarms")
    change = records(app, "application")[-1]
    assert (change["before"], change["origin"], change["detail"]) == (
        first["after"], "command line", "+ =new.txt, * masks/plant.mask, - old.txt")

    station.stop()
    pulpit("audit", "approve", app)
    pulpit.start("run", app, "--headless")
    wait_until(lambda: pulpit.alarm_state(app, FILES_DIFFER) == "returned", "the alarm ends")
    assert len(records(app, "application")) == 2
    pulpit("audit", "verify", app)

    # A list that was made to fit the changed files is not believed.
    shutil.copy(app / f"state/manifests/{first['after']}.sha256",
                app / f"state/manifests/{change['after']}.sha256")
    assert "altered" in pulpit("audit", "files", app, status=1).stderr
