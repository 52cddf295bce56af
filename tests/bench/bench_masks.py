"""Painting, and the demo in its window."""

import subprocess
import time

from common import cpu_percent, display, peak_megabytes, report, running, write_application


def bench_painting(build, folder):
    objects = [
        f'<{"bar" if i % 2 else "number"} x="{i % 50 * 38 + 10}" y="{i // 50 * 10.7 + 5:.0f}"'
        f' width="36" height="10" variable="V{i}"/>' for i in range(5000)]
    mask = f'<mask format="1" width="1920" height="1080">{"".join(objects)}</mask>'
    write_application(folder, ["Name,Channel"] + [f"V{i},LOCAL" for i in range(5000)],
                      masks={"main": mask})
    output = subprocess.check_output([build / "tests/bench/painting", folder])
    partial, full = map(float, output.split())
    report("5,000 objects at 1920×1080, all repainted", f"{full:.1f} ms")
    report("the same with 1% changing", f"{partial:.1f} ms")


def bench_demo(build, folder):
    with display() as environment:
        environment["XDG_DATA_HOME"] = str(folder)
        for name, extra in ("as it starts", {}), ("on GTK's own renderer", {"GSK_RENDERER": "gl"}):
            with running([build / "app/pulpit", "demo"], env=environment | extra) as (process, _):
                time.sleep(3)
                load = cpu_percent(process, 10)
                report(f"the demo's window {name}",
                       f"{peak_megabytes(process):.0f} MB, {load:.1f}% of a core")
