"""What the benchmarks share: applications to run, and how a process's cost is read."""

import contextlib
import os
import subprocess
import time


def write_application(folder, variables, channels='<channel name="LOCAL" driver="NONE"/>',
                      masks=None):
    """variables: the lines of variables.csv; masks: name to XML."""
    (folder / "masks").mkdir(parents=True)
    (folder / "application.xml").write_text(
        f'<application format="1">{channels}<variables file="variables.csv"/></application>')
    (folder / "variables.csv").write_text("\n".join(variables) + "\n")
    for name, text in (masks or {}).items():
        (folder / "masks" / f"{name}.mask").write_text(text)
    return folder


@contextlib.contextmanager
def running(command, **options):
    """A process and the first line that it prints."""
    process = subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE,
                               stderr=subprocess.DEVNULL, text=True, **options)
    try:
        yield process, process.stdout.readline().strip()
    finally:
        process.terminate()
        process.wait()


@contextlib.contextmanager
def display():
    """The environment for a program on a screen of its own."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1920x1080x24", "-nolisten", "tcp"]
    with running(command) as (_, number):
        environment = dict(os.environ, DISPLAY=f":{number}", GDK_BACKEND="x11", GTK_A11Y="none")
        # Full screen needs a window manager.
        with running(["openbox", "--startup", "echo ready"], env=environment):
            yield environment


def cpu_seconds(process):
    fields = open(f"/proc/{process.pid}/stat").read().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def cpu_percent(process, seconds):
    """The share of one core that the process uses over the next seconds."""
    before, start = cpu_seconds(process), time.monotonic()
    time.sleep(seconds)
    return 100 * (cpu_seconds(process) - before) / (time.monotonic() - start)


def megabytes(process, field="VmRSS:"):
    status = open(f"/proc/{process.pid}/status").read()
    return int(status.split(field)[1].split()[0]) * 1024 / 1e6


def peak_megabytes(process):
    return megabytes(process, "VmHWM:")


def report(what, figure, mark=None, met=None):
    verdict = "" if mark is None else f"  (mark: {mark}, {'met' if met else 'MISSED'})"
    print(f"  {what}: {figure}{verdict}", flush=True)
