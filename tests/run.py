"""Runs the GLib tests and the end-to-end tests of a build folder, and counts them together."""

import concurrent.futures
import os
import pathlib
import re
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as ElementTree

TESTS = pathlib.Path(__file__).resolve().parent
TIMEOUT_S = 600

ENVIRONMENT = dict(
    os.environ, LC_ALL="C.UTF-8", LANGUAGE="", G_DEBUG="fatal-warnings", G_SLICE="always-malloc",
    UBSAN_OPTIONS="print_stacktrace=1", PYTHONDONTWRITEBYTECODE="1",
    LSAN_OPTIONS=f"suppressions={TESTS / 'leaks.supp'}:print_suppressions=0")


def run_program(program):
    """The counts of passed and failed cases. A program that ends badly has failed at least one."""
    command = ["timeout", str(TIMEOUT_S), program, "--tap", "--keep-going"]
    result = subprocess.run(command, env=ENVIRONMENT, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, text=True, errors="replace")
    passed = len(re.findall(r"^ok \d+ (?!.*# SKIP)", result.stdout, re.M))
    failed = len(re.findall(r"^not ok \d+", result.stdout, re.M))
    if result.returncode or not passed:
        failed = max(failed, 1)
        print(result.stdout)
    print(f"{'FAIL' if failed else 'ok  '} {program} ({passed})", flush=True)
    return passed, failed


def run_end_to_end(build, file):
    with tempfile.NamedTemporaryFile(suffix=".xml") as report:
        command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider",
                   f"--junitxml={report.name}", file]
        program = pathlib.Path(build, "app/pulpit").resolve()
        result = subprocess.run(command, env=dict(ENVIRONMENT, PULPIT=str(program)), text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")
        suite = ElementTree.parse(report.name).find("testsuite")
    failed = int(suite.get("failures")) + int(suite.get("errors"))
    passed = int(suite.get("tests")) - int(suite.get("skipped")) - failed
    if result.returncode:
        failed = max(failed, 1)
        print(result.stdout)
    print(f"{'FAIL' if failed else 'ok  '} {file.relative_to(TESTS.parent)} ({passed})", flush=True)
    return passed, failed


def main(build, *wanted):
    def is_wanted(path):
        return not wanted or any(part in str(path.relative_to(TESTS)) for part in wanted)

    # By their sources, so that a test which meson was not told about fails instead of vanishing.
    programs = [pathlib.Path(build, "tests", source.parent.name, f"{source.stem}-test")
                for source in sorted(TESTS.glob("*/*.c"))
                if source.parent.name not in ("bench", "support") and is_wanted(source)]
    files = [path for path in sorted(TESTS.glob("end-to-end/test_*.py")) if is_wanted(path)]
    with concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        counts = list(pool.map(run_program, programs))
    # One at a time: a window that is starved of the processor misses clicks.
    counts += [run_end_to_end(build, file) for file in files]

    passed, failed = sum(count[0] for count in counts), sum(count[1] for count in counts)
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
