"""What the scripts that rewrite the results pages share."""

import glob
import importlib
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parent.parent
START = Path.cwd()
OSU018 = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib"
# Put before a `synth_*` command, this makes each product of Booth rows.
BOOTH = "proc; flatten; opt -nodffe -nosdff; wreduce; opt_clean; share; booth"


def run(command: Sequence[str]) -> str:
    """The standard output of a command, which must succeed."""
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


@cache
def binary() -> str:
    """The program that MULSMITH names, or else a fresh release build."""
    if "MULSMITH" in os.environ:
        return os.environ["MULSMITH"]
    manifest = str(CHECKOUT / "Cargo.toml")
    run(["cargo", "build", "--release", "--locked", "--manifest-path", manifest])
    return str(CHECKOUT / "target/release/mulsmith")


@cache
def current_yosys() -> str:
    return run([str(CHECKOUT / "scripts/current-yosys.sh")]).strip()


def package(cpu: str) -> Path:
    """The sources of a CPU, from its PyPI package."""
    try:
        return Path(importlib.import_module(f"pythondata_cpu_{cpu}").data_location)
    except ImportError:
        sys.exit(f"run this after `scripts/pypi.sh pythondata-cpu-{cpu} --`")


def mulsmith(words: str, *verbatim: str) -> Any:
    """The JSON that a command prints. `words` is split at spaces."""
    return json.loads(run([binary(), *words.split(), *verbatim, "--json"]))


def proved(words: str, *verbatim: str, library: Sequence[str] = ()) -> Any:
    """The figures of `gen`, once the file that it wrote, core.v, is proved."""
    figures = mulsmith(f"gen {words} --module core -o core.v", *verbatim, *library)
    mulsmith("check core.v --prove --tools never --vectors 256", *library)
    return figures


def liberty(name: str) -> list[str]:
    """The options for a library. NAME_LIBERTY is a pattern for its files."""
    variable = f"{name.upper()}_LIBERTY"
    pattern = os.environ.get(variable, OSU018 if name == "osu018" else "")
    files = sorted(glob.glob(str(START / pattern))) if pattern else []
    if not files:
        sys.exit(f"set {variable} to the library's file, or to a pattern for its files")
    return [word for file in files for word in ("--liberty", file)]


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Markdown, with thousands parted and columns of numbers to the right."""
    cells = [
        [f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row]
        for row in rows
    ]
    rule = [
        "--:" if all(re.match(r"-?\d[^a-z`]*$|-?$", cell) for cell in column) else "---"
        for column in zip(*cells, strict=True)
    ]
    return "\n".join(f"| {' | '.join(row)} |" for row in [headings, rule, *cells])


def replace(page: str, name: str, text: str) -> None:
    """Puts `text` between the markers `<!-- name -->` and `<!-- /name -->` of a page."""
    path, start, end = CHECKOUT / page, f"<!-- {name} -->", f"<!-- /{name} -->"
    old = path.read_text()
    path.write_text(
        f"{old[: old.index(start)]}{start}\n{text}\n{old[old.index(end) :]}"
    )


def rewrite(page: str, sections: Sequence[Callable[[], str]], names: list[str]) -> None:
    """Measures the named sections, or all, in a scratch folder, and puts them in the page."""
    known = [section.__name__ for section in sections]
    if not set(names) <= set(known):
        sys.exit(f"the sections of {page} are: {' '.join(known)}")
    binary()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for section in sections:
            if not names or section.__name__ in names:
                text = section()
                print(text, end="\n\n", flush=True)
                replace(page, section.__name__, text)
        os.chdir(CHECKOUT)
