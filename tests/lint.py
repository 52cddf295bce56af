"""Checks that includes point one way and that every text is translated."""

import pathlib
import re
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parent.parent

MAY_INCLUDE = {
    "app": {"app", "designer", "executive", "widgets", "runtime"},
    "designer": {"designer", "widgets", "runtime"},
    "executive": {"executive", "widgets", "runtime"},
    "widgets": {"widgets", "runtime"},
    "runtime": {"runtime"},
}


def sources(*suffixes):
    return sorted(path.relative_to(ROOT) for folder in MAY_INCLUDE
                  for path in (ROOT / folder).rglob("*") if path.suffix in suffixes)


def check_includes():
    ok = True
    for path in sources(".c", ".h"):
        for number, line in enumerate((ROOT / path).read_text().splitlines(), 1):
            match = re.match(r'#include "([^/"]+)/', line)
            if match and match[1] not in MAY_INCLUDE[path.parts[0]]:
                print(f"{path}:{number}: {path.parts[0]} may not include from {match[1]}")
                ok = False
    return ok


def list_template_texts():
    """The words on the ready templates, as C."""
    texts = {text for path in ROOT.glob("data/templates/*.mask")
             for text in re.findall(r' (?:text|title)="([^"{]+)"', path.read_text())}
    return "".join(f'_("{text}");\n' for text in sorted(texts))


def extract_texts(template):
    with tempfile.NamedTemporaryFile("w", suffix=".c") as words:
        print(list_template_texts(), file=words, flush=True)
        subprocess.run(["xgettext", "--from-code=UTF-8", "--keyword=_", "--keyword=N_",
                        "--keyword=C_:1c,2", "--add-comments=Translators", "--no-location",
                        "--output", template, *sources(".c", ".h", ".ui"), words.name],
                       cwd=ROOT, check=True)


def main(*options):
    ok = check_includes()
    with tempfile.NamedTemporaryFile(suffix=".pot") as template:
        extract_texts(template.name)
        for catalogue in sorted(ROOT.glob("po/*.po")):
            if "--update-translations" in options:
                subprocess.run(["msgmerge", "--quiet", "--update", "--backup=none", "--no-wrap",
                                "--no-fuzzy-matching", catalogue, template.name], check=True)
                subprocess.run(["msgattrib", "--no-obsolete", "--no-wrap", "--sort-output",
                                "--output", catalogue, catalogue], check=True)
            else:
                ok &= subprocess.call(["msgfmt", "--check", "--output", "/dev/null",
                                       catalogue]) == 0
                ok &= subprocess.call(["msgcmp", "--no-fuzzy-matching", catalogue,
                                       template.name]) == 0
    return 0 if ok else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
