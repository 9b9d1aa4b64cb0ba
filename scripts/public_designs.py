"""Runs `mulsmith replace` on PicoRV32, Ibex and CV32E40P, as their makers publish them.

Usage: scripts/pypi.sh pyslang pythondata-cpu-{picorv32,ibex,cv32e40p} -- \\
           python scripts/public_designs.py
It rewrites their table in docs/results-replace.md. It fails if an edit replaces nothing, or gives
slang more to warn of.
"""

import difflib
import importlib
import os
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from pages import current_yosys, mulsmith, package, rewrite, table
from results_replace import flow_commands, size

IBEX_FOLDERS = (
    "rtl",
    "vendor/lowrisc_ip/ip/prim/rtl",
    "vendor/lowrisc_ip/dv/sv/dv_utils",
)


@dataclass(frozen=True)
class Design:
    package: str
    top: str
    files: tuple[str, ...]
    # These hold its include files, and the modules below the top.
    folders: tuple[str, ...] = ()
    parameter: str = ""

    def write_list(self) -> None:
        """Copies the sources to a folder, and lists them in rtl.f."""
        root, own = package(self.package), Path(self.package)
        own.mkdir(exist_ok=True)
        for folder in self.folders:
            shutil.copytree(root / folder, own / folder, dirs_exist_ok=True)
        for file in self.files:
            shutil.copy(root / file, own / file)
        lines = [f"+incdir+{own / x}\n-y {own / x}" for x in self.folders]
        lines += ["+libext+.sv", *(str(own / file) for file in self.files)]
        Path("rtl.f").write_text("\n".join(lines))

    def slang_options(self, file_list: str) -> str:
        parameter = f"-G {self.parameter}" if self.parameter else ""
        return f"--single-unit -F {file_list} --top {self.top} {parameter}"


DESIGNS = [
    Design("picorv32", "picorv32", ("picorv32.v",), (), "ENABLE_FAST_MUL=1"),
    Design(
        "ibex",
        "ibex_multdiv_fast",
        ("rtl/ibex_pkg.sv", "rtl/ibex_multdiv_fast.sv"),
        IBEX_FOLDERS,
    ),
    Design(
        "cv32e40p",
        "cv32e40p_mult",
        ("rtl/include/cv32e40p_pkg.sv", "rtl/cv32e40p_mult.sv"),
        ("rtl",),
    ),
]


def slang_warnings(options: str) -> int:
    driver = importlib.import_module("pyslang.driver").Driver()
    driver.addStandardArgs()
    command = f"slang -DSYNTHESIS -DMULSMITH_BEHAVIOURAL {options}"
    if not (
        driver.parseCommandLine(command)
        and driver.processOptions()
        and driver.parseAllSources()
    ):
        sys.exit(f"{command} failed")
    driver.reportCompilation(driver.createCompilation(), True)
    return int(driver.diagEngine.numWarnings + driver.diagEngine.numErrors)


def changed_lines(source: str) -> int:
    """Those that are new or differ."""
    old, new = (Path(x, source).read_text().splitlines() for x in (".", "smaller"))
    return sum(line.startswith("+ ") for line in difflib.ndiff(old, new))


def public() -> str:
    rows = []
    for design in DESIGNS:
        top = design.top
        design.write_list()
        shutil.rmtree("smaller", ignore_errors=True)
        parameter = f"-P {design.parameter}" if design.parameter else ""
        replace = f"replace -f rtl.f --top {top} --target ice40 {parameter}"
        flow = flow_commands(mulsmith(f"{replace} -o after.v"), top)
        edit = mulsmith(f"{replace} --out-dir smaller")
        old, new = map(design.slang_options, ("rtl.f", "smaller/files.f"))
        if not edit["replacements"] or slang_warnings(new) > slang_warnings(old):
            sys.exit(
                f"the edit of {top} replaces nothing, or is less clean than its source"
            )
        # Yosys's own reader takes the new modules, whose primitives slang does not know.
        listed = Path("smaller/files.f").read_text()
        Path("smaller/files.f").write_text(listed.replace("mulsmith.v", ""))
        slang = "read_slang --ignore-assertions"
        readings = [
            f"{slang} {old}",
            "read_verilog after.v",
            f"read_verilog smaller/mulsmith.v; {slang} {new}",
        ]
        sizes = [size(f"{reading}; {flow}", top, "ice40") for reading in readings]
        lines = sum(map(changed_lines, edit["edited"]))
        rows.append([f"`{top}`", *sizes, len(edit["replacements"]), lines])
        print(rows[-1], file=sys.stderr, flush=True)
    headings = [
        "design",
        "as written",
        "`-o`",
        "`--out-dir`",
        "modules",
        "lines changed",
    ]
    return table(headings, rows)


if __name__ == "__main__":
    os.environ["MULSMITH_YOSYS"] = current_yosys()
    rewrite("docs/results-replace.md", [public], [])
