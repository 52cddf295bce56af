"""Painting and opening masks, and what a window costs."""

import subprocess
import time

from common import cpu_percent, cpu_seconds, display, megabytes, report, running, write_application

STATES = '<state fill="$stopped"/><state fill="$running"/>'
KINDS = [
    '<number {place} variable="{variable}"/>',
    '<bar {place} variable="{variable}"/>',
    '<symbol {place} variable="{variable}">' + STATES + '</symbol>',
    '<text {place} text="{variable}"/>',
    '<texts {place} variable="{variable}"><state text="Off"/><state text="On"/></texts>',
]


def lay_out(count, columns, kinds, extra=""):
    """A mask of 1920×1080 that is full of objects, each with a variable of its own."""
    width, height = 1920 / columns, 1080 / (count / columns)
    objects = [
        kinds[i % len(kinds)].format(
            variable=f"V{i}", place=f'x="{i % columns * width:.0f}" y="{i // columns * height:.0f}"'
            f' width="{width - 2:.0f}" height="{height - 2:.0f}"') for i in range(count)]
    return f'<mask format="1" width="1920" height="1080">{"".join(objects)}{extra}</mask>'


def still_variables(count):
    return ["Name,Channel"] + [f"V{i},LOCAL" for i in range(count)]


def bench_painting(build, folder):
    write_application(folder, still_variables(5000), masks={"main": lay_out(5000, 50, KINDS[:2])})
    output = subprocess.check_output([build / "tests/bench/painting", folder])
    partial, full = map(float, output.split())
    report("5,000 numbers and bars at 1920×1080, all repainted", f"{full:.1f} ms")
    report("the same with 1% changing", f"{partial:.1f} ms", "a third", partial <= full / 3)


def bench_frames(build, folder):
    """The same through GTK: ten frames a second, the engine's work included."""
    costs = {}
    for step in 1, 100:
        variables = ["Name,Channel,SampleRate,ConversionFunction"] + [
            f"V{i},LOCAL,100ms,SAW" if i * 37 % 5000 < 5000 // step else f"V{i},LOCAL"
            for i in range(5000)]
        application = write_application(folder / str(step), variables,
                                        masks={"main": lay_out(5000, 50, KINDS[:2])})
        with display() as environment:
            with running([build / "app/pulpit", "run", application, "--kiosk"],
                         env=environment) as (process, _):
                time.sleep(3)
                costs[step] = cpu_percent(process, 10)
    report("a frame in the window, all changing", f"{costs[1]:.1f} ms")
    report("1% changing", f"{costs[100]:.1f} ms", "a third", costs[100] <= costs[1] / 3)


def write_two_masks(folder):
    def leave(to):
        return f'<button key="F2" transparent="true" action="OPEN_MASK {to}"/>'

    return write_application(folder, still_variables(1000), masks={
        "main": lay_out(1000, 25, KINDS, leave("other")),
        "other": lay_out(1, 1, KINDS[3:], leave("main"))})


def bench_opening(build, folder):
    output = subprocess.check_output([build / "tests/bench/opening", write_two_masks(folder)])
    first, later = map(float, output.split())
    report("1,000 objects of five classes, opened and painted", f"{first:.0f} ms", "100 ms",
           first <= 100)
    report("the slowest of ten more times", f"{later:.0f} ms")


def bench_still(build, folder):
    with display() as environment:
        def switch(count):
            subprocess.run(["xdotool", "mousemove", "600", "400", "key", "--delay", "120",
                            *["F2"] * count], env=environment, check=True)
            time.sleep(2)

        with running([build / "app/pulpit", "run", write_two_masks(folder), "--kiosk"],
                     env=environment) as (process, _):
            time.sleep(3)
            load = cpu_percent(process, 20)
            report("a still mask of 1,000 objects", f"{load:.2f}% of a core", "0.5%", load < 0.5)
            switch(1)
            report("of one object", f"{cpu_percent(process, 20):.2f}% of a core")
            switch(100)
            memory, seconds = megabytes(process), cpu_seconds(process)
            switch(1000)
            report("1,000 switches between them",
                   f"{(cpu_seconds(process) - seconds) * 2:.0f} ms of CPU there and back, "
                   f"{memory:.1f} MB before and {megabytes(process):.1f} MB after")
