"""Recipes from the command line, against devices that fail halfway."""

import csv
import io
import threading

import pytest

from harness import audit_records, replace, wait_until, write_files
from modbus_faulty import WRITES, FaultyDevice

FIELDS = "abcd"
WANTED = [11, 22, 33, 44]


def write_plant(folder, port=502, more=""):
    fields = "\n".join(f'<field of="mix" name="{name}" variable="{name.upper()}" max="99"/>'
                       for name in FIELDS)
    return write_files(folder / "plant", {
        "application.xml": (
            '<application format="1" timezone="Europe/Warsaw">\n<channel name="PLC" '
            f'driver="MODBUS_TCPIP" host="127.0.0.1" port="{port}" timeout="20s"/><variables/>\n'
            f'<recipes><recipe-group name="mix" start="mix.csv"/>\n{fields}\n{more}</recipes>'
            '</application>'),
        "variables.csv": "Name,Channel,Address,SampleRate\n" + "".join(
            f"{name.upper()},PLC,HR{50 + i},1h\n" for i, name in enumerate(FIELDS)),
        "mix.csv": "Name,a,b,c,d\nBread,11,22,33,44\n"})


def load(pulpit, app, status):
    answer = pulpit("recipe", "load", app, "mix", "main", "Bread", status=status)
    return [row["outcome"] for row in csv.DictReader(io.StringIO(answer.stdout))]


def history(pulpit, app):
    return [(row["status"], row["outcome"])
            for row in pulpit.table("recipe", "history", app, "mix")]


@pytest.fixture
def faulty():
    device = FaultyDevice("tcp")
    yield device
    device.close()


def start(pulpit, tmp_path, device):
    app = write_plant(tmp_path, device.port)
    station = pulpit.start("run", app, "--headless")
    pulpit.wait_for(app, A=0)
    return app, station


def is_third_write(request):
    return request.function in WRITES and request.address == 52


def hang_up(request):
    raise ConnectionError


def test_a_load_follows_the_changed_application(pulpit, tmp_path, device):
    app, _ = start(pulpit, tmp_path, device)
    assert load(pulpit, app, 0) == ["verified"] * 4
    assert [device.read(50 + i) for i in range(4)] == WANTED

    replace(app / "application.xml", 'variable="D" max="99"', 'variable="D" max="40"')
    pulpit("reload", app, status=1)
    replace(app / "mix.csv", ",44", ",40")
    pulpit("reload", app)
    device.write(50, 1)
    assert load(pulpit, app, 1) == ["not-sent"] * 3 + ["refused"]
    assert device.read(50) == 1


@pytest.mark.parametrize("third_arrives", [False, True])
def test_the_link_is_lost_halfway(pulpit, tmp_path, faulty, third_arrives):
    app, _ = start(pulpit, tmp_path, faulty)

    def cut(request):
        if third_arrives:
            request.carry_out()
        faulty.behave = hang_up
        hang_up(request)
    faulty.once(cut, is_third_write)
    outcomes = ["verified", "verified", "unknown", "not-sent"]
    assert load(pulpit, app, 1) == outcomes

    faulty.behave = lambda request: request.answer()
    pulpit.wait_for(app, A=11)
    assert [faulty.registers[50 + i] for i in range(4)] == [11, 22, 33 * third_arrives, 0]
    assert history(pulpit, app) == [("partial", outcome) for outcome in outcomes]
    last = [row for row in audit_records(app) if row["kind"] == "recipe"][-1]
    assert last["result"] == "failed"
    assert "b=22: arrived and verified; c=33: not known" in last["detail"]


def test_the_device_refuses_one_field_and_changes_another(pulpit, tmp_path, faulty):
    app, _ = start(pulpit, tmp_path, faulty)

    def refuse(request):
        faulty.registers[50] = 10
        request.refuse(3)
    faulty.once(refuse, is_third_write)
    assert load(pulpit, app, 1) == ["differs", "verified", "refused", "not-sent"]


@pytest.mark.parametrize("crashes", [True, False])
def test_the_station_ends_halfway(pulpit, tmp_path, faulty, crashes):
    app, station = start(pulpit, tmp_path, faulty)
    reached, released = threading.Event(), threading.Event()

    def stall(request):
        reached.set()
        released.wait(30)
        hang_up(request)
    faulty.once(stall, is_third_write)
    pulpit.killed.append(pulpit.launch("recipe", "load", app, "mix", "main", "Bread"))
    wait_until(reached.is_set, "the third write has come")
    assert "under way" in pulpit("recipe", "load", app, "mix", "main", "Bread", status=1).stderr
    if crashes:
        pulpit.kill(station)
    else:
        station.child.terminate()
    released.set()
    wait_until(lambda: not station.running, "the station has ended")

    assert history(pulpit, app)[:4] == [
        ("unfinished" if crashes else "partial", outcome)
        for outcome in ("verified", "verified", "unknown", "not-sent")]
    if crashes:
        again = pulpit.start("run", app, "--headless")
        wait_until(lambda: "Unfinished. a=11" in again.stderr, "the operator is told")
        assert len(faulty.writes) == 3


TYPED = ('<field of="mix" name="label" type="text" default="x"/>'
         '<field of="mix" name="due" type="time" default="2026-07-01 12:00"/>'
         '<field of="mix" name="wet" type="boolean" default="no"/>')


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_import_and_export(pulpit, tmp_path, suffix):
    app = write_plant(tmp_path, more=TYPED)
    file = tmp_path / "in.csv"
    file.write_bytes("name;A;b;c;d;Label;wet\r\nŻur;1,5;2;3;4;=1+1;yes\r\n".encode("utf-16"))
    pulpit("recipe", "import", app, "mix", file)
    listed = pulpit.table("recipe", "list", app, "mix")
    assert list(listed[1].values()) == [
        "Żur", "1.5", "2", "3", "4", "'=1+1", "2026-07-01T10:00:00.000Z", "1", ""]

    pulpit("recipe", "export", app, "mix", f"out.{suffix}")
    pulpit("recipe", "import", app, "mix", f"out.{suffix}")
    assert len(pulpit.table("recipe", "history", app, "mix", "żur")) == 1

    file.write_text("Name,a,b,c,d\nNew,1,2,3,4\nBread,100,x,3,4\n")
    errors = pulpit("recipe", "import", app, "mix", file, status=1).stderr
    assert "in.csv:3: a: the highest value allowed is 99" in errors and "in.csv:3: b:" in errors
    assert pulpit.table("recipe", "list", app, "mix") == listed

    file.write_text("Name,a,b,c,d\nBread,9,22,33,44\n")
    pulpit("recipe", "import", app, "mix", file)
    assert [(row["version"], row["a"])
            for row in pulpit.table("recipe", "history", app, "mix", "Bread")] == [
                ("1", "11"), ("2", "9")]
    pulpit("audit", "verify", app)


def test_recipes_outlast_their_fields(pulpit, tmp_path):
    app = write_plant(tmp_path, more='<field of="mix" name="e" default="5"/>')
    pulpit("recipe", "import", app, "mix", app / "mix.csv")
    write_plant(tmp_path, more='<field of="mix" name="f" default="6"/>')
    assert len(pulpit.table("recipe", "list", app, "mix", "--filter", "V_f = 6")) == 1
    pulpit("recipe", "import", app, "mix", app / "mix.csv")
    write_plant(tmp_path,
                more='<field of="mix" name="e" type="choice" choices="x,y=5" default="x"/>')
    assert pulpit.table("recipe", "list", app, "mix")[0]["e"] == "y"


def test_a_variable_is_renamed(pulpit, tmp_path):
    app = write_plant(tmp_path, more='<view of="mix" name="v" filter="V_a&lt;{V:A}"/>')
    write_files(app, {"masks/m.mask": (
        '<mask format="1"><asbase filter="V_b={V:A}"/>'
        '<button action="ASB N c\\FILTER\\V_a = {\'}{V:A}{\'}"/></mask>')})
    assert sorted(row["use"] for row in pulpit.table("uses", app, "A")) == [
        "defines", "reads", "reads", "reads", "writes"]
    pulpit("rename", app, "A", "FLOUR")
    pulpit("check", app)
    assert (app / "masks/m.mask").read_text().count("{V:FLOUR}") == 2


def test_mistakes_in_the_definitions(pulpit, tmp_path):
    mistakes = {
        '<field of="soup" name="x"/>': "no recipe group or registration set “soup”",
        '<field of="mix" name="A"/>': "the name “A” is taken",
        '<field of="mix" name="x y" default="1"/>': "letters, digits and underscores",
        '<field of="mix" name="y" min="2" default="1"/>': "default: the lowest value",
        '<field of="mix" name="z" type="choice" choices="p,q=0" default="p"/>': "of its own",
        '<map of="mix" set="main" field="a" variable="B"/>': "twice",
        '<map of="mix" set="s" field="@ID" variable="A"/>': "only in variables of a NONE channel",
        '<map of="mix" set="t" field="@NAME" variable="B"/>': "differ in size or in kind",
        '<view of="mix" name="v" filter="V_q = 1"/>': "no such column",
        '<view of="mix" name="w" filter="1; DELETE FROM cells"/>': "out of place",
        '<registration name="log" every="2d"/>': "every:",
    }
    lines = pulpit("check", write_plant(tmp_path, more="\n".join(mistakes)), status=1).stderr
    for number, part in enumerate(mistakes.values(), 8):
        assert any(f"application.xml:{number}:" in line and part in line
                   for line in lines.splitlines()), part
