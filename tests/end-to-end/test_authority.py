"""Every way of writing, against every level and every lock. Nothing forbidden reaches the device,
and each attempt is in the audit trail. A new way of writing is one more row of a table here."""

import collections
import re

import pytest

from harness import HERE, audit_records, write_files

LEVELS = range(6)

# Each guard lets through the users from `lowest` up.
Guard = collections.namedtuple("Guard", "lowest column value security channel objects",
                               defaults=("Group", "", "", "", ""))
GUARDS = {
    "none": Guard(0),
    "write-level": Guard(3, "WriteLevel", 3),
    "highest-level": Guard(5, "WriteLevel", 5),
    "control-lock-level": Guard(2, security='control-lock="2"'),
    "control-lock": Guard(6, security='control-lock="true"'),
    "channel-lock": Guard(6, channel='write-lock="true"'),
    "write-maximum": Guard(6, "WriteMax", -1),
    "write-minimum": Guard(6, "WriteMin", 60000),
    "unsigned": Guard(6, "WriteWitness", 1),
    "object-level": Guard(4, objects='level="4"'),
}

# Ways within a session. {V} is the variable and {N} the level; {O} is the mask's object, and
# {A} its usual attributes.
Way = collections.namedtuple("Way", "steps objects settings files", defaults=("", "", {}))
CLICK = "click {O}"
STATES = "<state/><state/>"

RECIPE_FILES = {"one.csv": "Name,value\none,1\n"}


def recipe_groups(variables):
    """For each variable, a group of its name whose recipe "one" writes 1."""
    return "<recipes>%s</recipes>" % "".join(
        f'<recipe-group name="{name}" start="one.csv"/>'
        f'<field of="{name}" name="value" variable="{name}"/>'
        f'<map of="{name}" set="screen" field="@ID" variable="SHOWN"/>' for name in variables)


def stateful(name, more=""):
    return Way(CLICK, f'<{name} {{A}} control="{{V}}" send="immediate" {more}>{STATES}</{name}>')


OBJECTS = {
    "number": Way(CLICK + "\ntype 1\nkey Enter", '<number {A} control="{V}" send="immediate"/>'),
    "string": Way(CLICK + "\ntype a\nkey Enter", '<string {A} control="{V}" send="immediate"/>'),
    "button": Way(CLICK, '<button {A} action="SEND_VALUE {V} 1"/>'),
    "switch": Way(CLICK, '<switch {A} control="{V}" send="immediate"/>'),
    "switch-set": Way(CLICK + " 90 50", stateful("switch-set").objects),
    "selector": stateful("selector"),
    "slider": Way(CLICK + " 60 70", '<slider {A} control="{V}" send="immediate" from="0" to="9" '
                                    'step="1" full-area="true"/>'),
    "motor": Way(CLICK + " 37 50\naction PERFORM_INPUT",
                 '<motor {A} variable="ZERO" control="{V}"/>'),
    "synchronizer": Way("action PERFORM_INPUT all", '<synchronizer {A} control="{V}" value="1"/>'),
    "chart": Way(CLICK + "\nkey Ctrl+PageUp", (
        '<chart name="o"><curve variable="ZERO" type="pattern" anchor="{V}" control="{V}"/>'
        '</chart>')),
    "polylines": stateful("polylines", 'points="0,0 60,30 120,60"'),
    **{name: stateful(name) for name in (
        "symbol", "texts", "rectangles", "ellipses", "lines", "polygons", "pictures")},
}
WAYS = OBJECTS | {
    "confirmed": Way(CLICK + "\ntype 1\nkey Enter\naction PE", '<number {A} control="{V}"/>'),
    "object-key": Way("key F3", '<button {A} key="F3" action="SEND_VALUE {V} 1"/>'),
    "send-value": Way("action SEND_VALUE {V} 1"),
    "set-bits": Way("action SET_BITS {V} 1 1"),
    "set-word": Way("action SET_BITS {V} 1"),
    "change-bits": Way("action CHANGE_BITS {V} 1"),
    "transfer": Way("action TRANSFER ZERO {V}"),
    "action-set": Way("action ACTION_SET write {V}", files={"actions/write.act": "SEN %s 1\n"}),
    "exchange": Way("action OPEN_MASK plate#ZERO;{V} new\nclick plate/b", files={
        "masks/plate.mask": '<mask format="1"><button name="b" action="SEN ZERO 1"/></mask>'}),
    "key-set": Way("action OPEN_MASK keyed new V={V}\nkey F2", files={
        "masks/keyed.mask": '<mask format="1" parameters="V" keys="keyed"/>',
        "keys/keyed.keys": "Key,Action\nF2,SEND_VALUE {V} 1\n"}),
    "menu": Way("action MENU write V={V}\nclick write.menu/1",
                files={"menus/write.menu": "Text,Action\nWrite,SEND_VALUE {V} 1\n"}),
    "recipe": Way("action ASBASE LOAD {V}\\main\\one", files=RECIPE_FILES),
    "recipe-shown": Way("action ASBASE LOAD {V}\\main\\@shown",
                        '<asbase connection="shown" source="{V}"/>', files=RECIPE_FILES),
    "schedule": Way("logoff\nset-clock 2026-02-01T0{N}:29:59\nwait 1s",
                    settings='<schedule at="{N}:30" level="{N}" action="SEN {V} 1"/>'),
    "trigger": Way("logoff\nset ZERO 1{N}\nset ZERO 0", settings=(
        '<trigger variable="ZERO" value="1{N}" level="{N}" action="SEN {V} 1"/>')),
}


def application(guard, settings, port=502):
    return (f'<application format="1" timezone="UTC"><channel name="PLC" driver="MODBUS_TCPIP" '
            f'host="127.0.0.1" port="{port}" {guard.channel}/><channel name="LOCAL" driver="NONE"/>'
            f'<variables/><security mode="users" {guard.security}/>{settings}</application>')


def test_every_operable_class_is_in_the_table():
    pages = (HERE / "../../docs/objects.md").read_text().split("\n## `<")[1:]
    assert {page.split(">")[0] for page in pages
            if re.search(r"^\| `(control|action)`", page, re.M)} == set(OBJECTS)


@pytest.mark.parametrize("name", GUARDS)
def test_in_a_session(pulpit, tmp_path, name):
    guard = GUARDS[name]
    rows, steps, settings, loaded, files = [], [], [], [], {}
    for kind, way in WAYS.items():
        # Only an object that is touched has a level, and a text has no range.
        if (guard.objects and ("{A}" not in way.objects or kind == "synchronizer")
                or kind == "string" and guard.column in ("WriteMin", "WriteMax")):
            continue
        files |= way.files
        for level in LEVELS:
            variable = f"V{len(rows)}"
            words = dict(V=variable, N=level, O=f"{variable}/o",
                         A=f'name="o" {guard.objects}')
            address = f"HR{8 * len(rows)}{':str4' if kind == 'string' else ''}"
            passes = level >= guard.lowest
            rows.append(f"{variable},PLC,{address},{guard.value}")
            files[f"masks/{variable}.mask"] = (
                f'<mask format="1">{way.objects.format(**words)}</mask>')
            settings.append(way.settings.format(**words))
            loaded += [variable] if kind.startswith("recipe") else []
            # A recipe that would be refused is not written at all.
            record = (f'recipe {{}} "{variable}\\main"' if variable in loaded
                      else f'write {{}} " {variable} "')
            steps += [f"# {kind} at level {level}", f"logon user {level}", f"set {variable} 0",
                      f"action OPEN_MASK {variable} group_exchange", way.steps.format(**words),
                      "key Escape", f"expect writes {variable} {int(passes)}",
                      "expect audit " + record.format("done" if passes else "refused")]
    pulpit("test", write_files(tmp_path / "plant", files | {
        "application.xml": application(guard, "".join(settings) + recipe_groups(loaded)),
        "variables.csv": "\n".join([f"Name,Channel,Address,{guard.column}", "ZERO,LOCAL",
                                    "SHOWN,LOCAL", *rows]),
        "tests/all.scenario": "\n".join(steps)}))


# Ways from outside, to a running station and a real device: the words of each command.
COMMANDS = {
    "set": lambda app, variable: ("set", app, variable, 1),
    "recipe": lambda app, variable: ("recipe", "load", app, variable, "main", "one"),
}


@pytest.mark.parametrize("name", [name for name in GUARDS if not GUARDS[name].objects])
def test_from_the_command_line(pulpit, tmp_path, device, users_state, name):
    guard = GUARDS[name]
    cases = [(kind, level) for kind in COMMANDS for level in LEVELS]
    app = write_files(tmp_path / "plant", RECIPE_FILES | {
        "application.xml": application(
            guard, recipe_groups(f"V{number}" for number in range(len(cases))), device.port),
        "variables.csv": f"Name,Channel,Address,{guard.column}\nSHOWN,LOCAL\n" + "".join(
            f"V{number},PLC,HR{number + 20},{guard.value}\n" for number in range(len(cases)))})
    (app / "state").mkdir()
    (app / "state/users.db").write_bytes(users_state)
    pulpit.start("run", app, "--headless")
    pulpit.wait_for(app, V0=0)

    for number, (kind, level) in enumerate(cases):
        passes = level >= guard.lowest
        pulpit(*COMMANDS[kind](app, f"V{number}"), *(("--user", f"level{level}") if level else ()),
               input=f"word{level}\n", status=0 if passes else 1)
        assert device.read(number + 20) == passes
        last = [row for row in audit_records(app) if row["kind"] != "log-on"
                and f"V{number}" in row["subject"] + row["detail"]][-1]
        assert (last["result"], last["level"]) == ("done" if passes else "refused", level)
    pulpit("audit", "verify", app)
