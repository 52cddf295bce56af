"""The designer on a large mask and a large table."""

import statistics
import subprocess

from bench_masks import KINDS, lay_out, still_variables
from common import display, report, write_application


def bench_editing(build, folder):
    write_application(folder, still_variables(100_000), masks={"main": lay_out(5000, 50, KINDS)})
    with display() as environment:
        output = subprocess.check_output([build / "tests/bench/editing", folder], env=environment,
                                         text=True)
    subjects = [("dragging a block of 100 of 5,000 objects", 16),
                ("dragging 100 that lie all over the mask", 16),
                ("repainting the whole mask", None),
                ("scrolling 100,000 variables by a page", None)]
    for (what, mark), line in zip(subjects, output.splitlines(), strict=True):
        frames = sorted(map(float, line.split()))
        slow = frames[len(frames) * 95 // 100]
        report(what, f"{statistics.median(frames):.1f} ms a frame, 95% within {slow:.1f} ms",
               mark and f"{mark} ms", mark and slow <= mark)
