"""Runs every function bench_* of the files bench_*.py, or those whose names are given."""

import importlib
import pathlib
import sys
import tempfile


def main(build, *wanted):
    build = pathlib.Path(build).resolve()
    for path in sorted(pathlib.Path(__file__).parent.glob("bench_*.py")):
        for name, function in list(vars(importlib.import_module(path.stem)).items()):
            if name.startswith("bench_") and (not wanted or name[len("bench_"):] in wanted):
                print(name[len("bench_"):], flush=True)
                # In the build folder: /tmp may be memory, where the disk would cost nothing.
                with tempfile.TemporaryDirectory(dir=build) as folder:
                    function(build, pathlib.Path(folder))


if __name__ == "__main__":
    main(*sys.argv[1:])
