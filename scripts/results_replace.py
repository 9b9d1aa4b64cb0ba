"""Measures `mulsmith replace` on whole designs and rewrites docs/results-replace.md.

Usage: python3 scripts/results_replace.py [TABLE...]
The tables are arithmetic and sky130. Without a name, all are measured.
SKY130_LIBERTY names the library.
"""

import gzip
import json
import os
import re
import shutil
import sys
from pathlib import Path
from typing import Any

from pages import (
    BOOTH,
    CHECKOUT,
    current_yosys,
    liberty,
    mulsmith,
    rewrite,
    run,
    table,
)
from results_asic import SKY130, by_opensta

DESIGNS = CHECKOUT / "hdl_tests/inputs/designs"
FOR_CELLS = ["dot4", "cmul", "q15", "mulh", "accumulate", "addsub", "chain", "fir"]
# These have sums, selects, comparisons or quotients.
ARITHMETIC = [
    "sum16",
    "correlate",
    "rows",
    "circle",
    "decimal",
    "alpha",
    "modq",
    "addsub",
]
# These are also built for a clock of this share of their own period.
HURRIED = {"cmul": 0.85, "mulh": 0.85, "chain": 0.85, "addsub": 0.8}


def source(top: str) -> str:
    """Copies a design to the current folder, and returns its file."""
    shutil.copy(DESIGNS / f"{top}.v", ".")
    return f"{top}.v"


def flow_commands(report: Any, top: str) -> str:
    """The commands of the flow on an FPGA that a report names."""
    first, _, synthesis = report["comparison"]["flow"].rpartition("; ")
    blocks = "-nodsp" if "ecp5" in synthesis else ""
    booth = f"{BOOTH.replace('share; ', '')};" if first else ""
    return f"hierarchy -top {top}; {booth} {synthesis} {blocks} -top {top}"


def size(commands: str, top: str, target: str) -> int:
    """Logic cells as nextpnr packs them on iCE40, and LUTs on ECP5."""
    write = "delete t:$scopeinfo; write_json core.json"
    run([current_yosys(), "-q", "-p", f"{commands}; {write}"])
    if target == "ice40":
        packer = "nextpnr-ice40 --hx8k --package ct256 --json core.json --pack-only"
        run([*packer.split(), "--report", "packed.json"])
        used = json.loads(Path("packed.json").read_text())["utilization"]
        return int(used["ICESTORM_LC"]["used"])
    cells = json.loads(Path("core.json").read_text())["modules"][top]["cells"]
    return sum({"LUT4": 1, "CCU2C": 2}.get(cell["type"], 0) for cell in cells.values())


def on_fpga(target: str, tops: list[str]) -> str:
    rows = []
    for top in tops:
        file = source(top)
        replace = f"replace {file} --top {top} --target {target}"
        report = mulsmith(f"{replace} -o default.v")
        smallest = mulsmith(f"{replace} --optimize area -o area.v")["comparison"]
        flow, whole = flow_commands(report, top), report["comparison"]
        files = (file, "default.v", "area.v")
        sizes = [size(f"read_verilog {f}; {flow}", top, target) for f in files]
        periods = [
            x["delay"] for x in (whole["before"], whole["after"], smallest["after"])
        ]
        pairs = [f"{x:,} / {y:.1f}" for x, y in zip(sizes, periods, strict=True)]
        rows.append([top, f"`{whole['flow']}`", *pairs])
        print(rows[-1], file=sys.stderr, flush=True)
    headings = ["design", "flow", "size / ns as written", "default"]
    return table([*headings, "`--optimize area`"], rows)


def arithmetic() -> str:
    return on_fpga("ice40", ARITHMETIC)


def in_cells(file: str, top: str) -> tuple[float, float]:
    """The area and the period on sky130, after the strongest plain Yosys flow that we know."""
    library = liberty("sky130")
    text = Path(library[1]).read_bytes()
    is_packed = library[1].endswith(".gz")
    Path("cells.lib").write_bytes(gzip.decompress(text) if is_packed else text)
    constraints = f"set_driving_cell {SKY130.driver}\nset_load {SKY130.output}\n"
    Path("abc.constr").write_text(constraints)
    mapping = "+strash;&get,-n;&dch;&nf,-R,1000;&put;topo;buffer,-p,-c,-N,16;upsize,-c;dnsize,-c"
    excluded = "-dont_use *lpflow* -dont_use *probe* -dont_use *sparecell*"
    tie = "sky130_fd_sc_hd__conb_1"
    Path("cells.ys").write_text(f"""
read_liberty -lib -ignore_miss_func cells.lib; read_verilog -sv {file}
synth -top {top} -flatten -booth -noabc -extra-map +/choices/han-carlson.v
dfflibmap -liberty cells.lib
abc -liberty cells.lib -constr abc.constr {excluded} -script {mapping}
hilomap -singleton -hicell {tie} HI -locell {tie} LO
splitnets; opt_clean -purge; rename -top core
write_verilog -noattr -noexpr -simple-lhs core.v
stat -liberty cells.lib
""")
    log = run([current_yosys(), "cells.ys"])
    area = re.findall(r"Chip area for .*: ([0-9.]+)", log)[-1]
    # OpenSTA cannot read the word.
    netlist = Path("core.v").read_text().replace(" signed ", " ")
    Path("core.v").write_text(netlist)
    return float(area), by_opensta(library, SKY130, "input clk;" in netlist)


def sky130() -> str:
    rows = []
    for top in FOR_CELLS:
        figures = [in_cells(source(top), top)]
        hurried = (
            [f"--period {HURRIED[top] * figures[0][1]:.3f}"] if top in HURRIED else []
        )
        for options in ["", *hurried]:
            replace = f"replace {top}.v -o after.v {options} {SKY130.options()}"
            mulsmith(replace, *liberty("sky130"))
            figures.append(in_cells("after.v", top))
        cells = [f"{area:,.0f} / {period:.2f}" for area, period in figures]
        rows.append([top, *cells, "-"][:4])
        print(rows[-1], file=sys.stderr, flush=True)
    return table(
        ["design", "um² / ns as written", "default", "with a shorter `--period`"], rows
    )


if __name__ == "__main__":
    os.environ["MULSMITH_YOSYS"] = current_yosys()
    rewrite("docs/results-replace.md", [arithmetic, sky130], sys.argv[1:])
