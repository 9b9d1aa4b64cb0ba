"""Measures `mulsmith replace` on whole designs and rewrites docs/results-replace.md.

Usage: scripts/pypi.sh pythondata-cpu-picorv32 -- \
           python scripts/results_replace.py [TABLE...]
The tables are ice40, ecp5 and sky130. Without a name, all are measured.
SKY130_LIBERTY names the library.
"""

import gzip
import json
import os
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pages import (
    BOOTH,
    CHECKOUT,
    current_yosys,
    liberty,
    mulsmith,
    package,
    rewrite,
    run,
    table,
)
from results_asic import SKY130, by_opensta

EXAMPLES = ["dot4", "cmul", "q15", "mulh", "accumulate", "hash", "luma", "fir"]
GOALS = ["--optimize area", ""]
# PicoRV32 has more ports than the device has pins. These are of features that are off.
UNUSED_PORTS = ("mem_la_", "pcpi_", "irq", "eoi", "trace_")


@dataclass(frozen=True)
class Design:
    top: str
    parameter: str = ""

    def replace(self, options: str, *verbatim: str) -> Any:
        """Writes after.v, and returns the report."""
        parameter = f"-P {self.parameter}" if self.parameter else ""
        design = f"{self.top}.v --top {self.top} {parameter} -o after.v"
        return mulsmith(f"replace {design} {options}", *verbatim)

    def reading(self) -> str:
        """Yosys's commands to read the design as it is written."""
        setting = self.parameter.replace("=", " ")
        chparam = f"; chparam -set {setting} {self.top}" if setting else ""
        return f"read_verilog {self.top}.v{chparam}; hierarchy -top {self.top}"


def designs() -> list[Design]:
    """All designs, copied to the current folder."""
    for name in EXAMPLES:
        shutil.copy(CHECKOUT / f"hdl_tests/inputs/designs/{name}.v", ".")
    shutil.copy(package("picorv32") / "picorv32.v", ".")
    return [*map(Design, EXAMPLES), Design("picorv32", "ENABLE_FAST_MUL=1")]


def synthesise(reading: str, synthesis: str, top: str) -> Any:
    """Writes core.json, and returns its top module."""
    write = "delete t:$scopeinfo; write_json core.json"
    run([current_yosys(), "-q", "-p", f"{reading}; {synthesis} -top {top}; {write}"])
    return json.loads(Path("core.json").read_text())["modules"][top]


def luts(module: Any) -> int:
    each = {"SB_LUT4": 1, "LUT4": 1, "CCU2C": 2}
    return sum(each.get(cell["type"], 0) for cell in module["cells"].values())


def wrapper(top: str, ports: Any) -> str:
    """A register on every port, so that each path of the design is timed."""
    header, body, pins = ["input clk"], "", []
    for name, port in ports.items():
        bus, is_input = f"[{len(port['bits']) - 1}:0]", port["direction"] == "input"
        if name == "clk":
            pins.append(".clk(clk)")
        elif name.startswith(UNUSED_PORTS):
            pins.append(f".{name}({'0' if is_input else ''})")
        elif is_input:
            header.append(f"input {bus} {name}")
            body += f"reg {bus} {name}_; always @(posedge clk) {name}_ <= {name};\n"
            pins.append(f".{name}({name}_)")
        else:
            header.append(f"output reg {bus} {name}")
            body += f"wire {bus} {name}_; always @(posedge clk) {name} <= {name}_;\n"
            pins.append(f".{name}({name}_)")
    core = f"{top} core({', '.join(pins)});"
    return f"module routed({', '.join(header)});\n{body}{core}\nendmodule\n"


def megahertz(top: str, module: Any) -> float:
    """The median clock rate of core.json on an HX8K. Its logic is not mapped again."""
    Path("routed.v").write_text(wrapper(top, module["ports"]))
    registers = "proc; flatten; techmap; techmap -map +/ice40/ff_map.v; opt_clean"
    reading = "read_json core.json; read_verilog routed.v; hierarchy -top routed"
    run(
        [
            current_yosys(),
            "-q",
            "-p",
            f"{reading}; {registers}; delete t:$scopeinfo; write_json routed.json",
        ]
    )
    router = "nextpnr-ice40 --hx8k --package ct256 --json routed.json --report r.json"
    run([*router.split(), "--seed", "1", "--timing-allow-fail"])
    (clock,) = json.loads(Path("r.json").read_text())["fmax"].values()
    return float(clock["achieved"])


def ice40() -> str:
    rows = []
    for design in designs():
        top, sizes, rates = design.top, [], []
        for reading in (design.reading(), f"{design.reading()}; {BOOTH}"):
            module = synthesise(reading, "synth_ice40", top)
            sizes.append(luts(module))
            rates.append(megahertz(top, module))
        for goal in GOALS:
            design.replace(f"--target ice40 {goal}")
            module = synthesise("read_verilog after.v", "synth_ice40", top)
            sizes.append(luts(module))
        rates.append(megahertz(top, module))
        written, booth, area, default = sizes
        pairs = zip((written, booth, default), rates, strict=True)
        figures = [f"{size:,} / {rate:.1f}" for size, rate in pairs]
        rows.append([top, *figures, area])
        print(rows[-1], file=sys.stderr, flush=True)
    headings = ["design", "LUTs / MHz as written", "with `booth`", "default"]
    return table([*headings, "`--optimize area`"], rows)


def ecp5() -> str:
    rows = []
    for design in designs():
        top, synthesis = design.top, "synth_ecp5 -nodsp -nowidelut"
        readings = (design.reading(), f"{design.reading()}; {BOOTH}")
        sizes = [luts(synthesise(reading, synthesis, top)) for reading in readings]
        for goal in reversed(GOALS):
            design.replace(f"--target ecp5 {goal}")
            sizes.append(luts(synthesise("read_verilog after.v", synthesis, top)))
        rows.append([top, *sizes])
        print(rows[-1], file=sys.stderr, flush=True)
    headings = ["design", "LUTs as written", "with `booth`", "default"]
    return table([*headings, "`--optimize area`"], rows)


def in_cells(reading: str, top: str, library: list[str]) -> str:
    """The area and the period after the strongest plain Yosys flow that we know."""
    mapping = "+strash;&get,-n;&dch;&nf,-R,1000;&put;topo;buffer,-p,-c,-N,16;upsize,-c;dnsize,-c"
    excluded = "-dont_use *lpflow* -dont_use *probe* -dont_use *sparecell*"
    tie = "sky130_fd_sc_hd__conb_1"
    script = f"""
read_liberty -lib -ignore_miss_func cells.lib; {reading}
synth -top {top} -flatten -booth -noabc -extra-map +/choices/han-carlson.v
dfflibmap -liberty cells.lib
abc -liberty cells.lib -constr abc.constr {excluded} -script {mapping}
hilomap -singleton -hicell {tie} HI -locell {tie} LO
splitnets; opt_clean -purge; rename -top core
write_verilog -noattr -noexpr -simple-lhs core.v
stat -liberty cells.lib
"""
    Path("cells.ys").write_text(script)
    area = re.findall(
        r"Chip area for .*: ([0-9.]+)", run([current_yosys(), "cells.ys"])
    )[-1]
    # OpenSTA cannot read the word.
    netlist = Path("core.v").read_text().replace(" signed ", " ")
    Path("core.v").write_text(netlist)
    period = by_opensta(library, SKY130, "input clk;" in netlist)
    return f"{float(area):,.0f} / {period:.2f}"


def sky130() -> str:
    library, rows = liberty("sky130"), []
    text = Path(library[1]).read_bytes()
    Path("cells.lib").write_bytes(
        gzip.decompress(text) if library[1].endswith(".gz") else text
    )
    Path("abc.constr").write_text(
        f"set_driving_cell {SKY130.driver}\nset_load {SKY130.output}\n"
    )
    for design in designs():
        figures = [in_cells(design.reading(), design.top, library)]
        for goal in reversed(GOALS):
            design.replace(f"{goal} {SKY130.options()}", *library)
            figures.append(in_cells("read_verilog after.v", design.top, library))
        rows.append([design.top, *figures])
        print(rows[-1], file=sys.stderr, flush=True)
    return table(
        ["design", "um² / ns as written", "default", "`--optimize area`"], rows
    )


if __name__ == "__main__":
    os.environ["MULSMITH_YOSYS"] = current_yosys()
    rewrite("docs/results-replace.md", [ice40, ecp5, sky130], sys.argv[1:])
