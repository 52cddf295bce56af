"""An application for history to be imported into."""

import datetime

from harness import write_files

UTC = datetime.timezone.utc


def make_application(folder, variables, archive=""):
    """variables: name to ArchivingParameters."""
    rows = "".join(f"{name}\tN\t{parameters}\n" for name, parameters in variables.items())
    return write_files(
        folder / "app", {
            "application.xml":
            '<application format="1" timezone="Europe/Warsaw">'
            '<channel name="N" driver="NONE" time-and-status="true"/><variables/>'
            f'<archive name="MAIN" {archive}/></application>',
            "variables.csv":
            "Name\tChannel\tArchivingParameters\n" + rows
        })


def iso(second):
    moment = datetime.datetime.fromtimestamp(second, UTC)
    return moment.isoformat(timespec="milliseconds").replace("+00:00", "Z")


def import_text(pulpit, app, text, *options, status=0, encoding="utf-8"):
    path = app.parent / "table.csv"
    path.write_bytes(text.encode(encoding))
    return pulpit("import-history", app, path, *options, status=status)


def samples(pulpit, app, name, *options):
    """[(time, value)] of all time."""
    rows = pulpit.table("history", app, name, "--from", "1990-01-01", "--to", "2100-01-01",
                        *options)
    return [(row["time"], row["value"]) for row in rows]


def snapshot(folder):
    return {
        path: path.is_file() and path.read_bytes()
        for path in folder.rglob("*") if not path.name.endswith(("-shm", "-wal"))
    }
