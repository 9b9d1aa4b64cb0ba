"""Measures `mulsmith replace` on whole designs and rewrites docs/results-replace.md.

Usage: scripts/pypi.sh pythondata-cpu-picorv32 -- \
           python scripts/results_replace.py [TABLE...]
The tables are ice40, ecp5 and sky130. Without a name, all are measured.
SKY130_LIBERTY names the library.
"""

import json
import shutil
import statistics
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pages import CHECKOUT, liberty, mulsmith, rewrite, run, table
from picorv32_test import source

EXAMPLES = ["dot4", "cmul", "q15", "mulh", "accumulate", "hash", "luma", "fir"]
GOALS = ["--optimize area", ""]
SEEDS = range(1, 6)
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
        return f"read_verilog {self.top}.v{chparam}"


def designs() -> list[Design]:
    """All designs, copied to the current folder."""
    for name in EXAMPLES:
        shutil.copy(CHECKOUT / f"hdl_tests/inputs/designs/{name}.v", ".")
    shutil.copy(source(), "picorv32.v")
    return [*map(Design, EXAMPLES), Design("picorv32", "ENABLE_FAST_MUL=1")]


def synthesise(reading: str, synthesis: str, top: str) -> Any:
    """Writes core.json, and returns its top module."""
    write = "delete t:$scopeinfo; write_json core.json"
    run(["yosys", "-q", "-p", f"{reading}; {synthesis} -top {top}; {write}"])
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
    run(["yosys", "-q", "-p", f"{reading}; {registers}; write_json routed.json"])
    router = "nextpnr-ice40 --hx8k --package ct256 --json routed.json --report r.json"
    rates = []
    for seed in SEEDS:
        run([*router.split(), "--timing-allow-fail", "--seed", str(seed)])
        (clock,) = json.loads(Path("r.json").read_text())["fmax"].values()
        rates.append(float(clock["achieved"]))
    return statistics.median(rates)


def ice40() -> str:
    rows = []
    for design in designs():
        top, started = design.top, time.monotonic()
        module = synthesise(design.reading(), "synth_ice40", top)
        synthesis_seconds = time.monotonic() - started
        sizes, rate = [luts(module)], megahertz(top, module)
        for goal in GOALS:
            started = time.monotonic()
            design.replace(f"--target ice40 {goal}")
            seconds = time.monotonic() - started
            module = synthesise("read_verilog after.v", "synth_ice40", top)
            sizes.append(luts(module))
        rates = [f"{rate:.1f}", f"{megahertz(top, module):.1f}"]
        rows.append([top, *sizes, *rates, f"{synthesis_seconds:.1f}", f"{seconds:.1f}"])
        print(rows[-1], file=sys.stderr, flush=True)
    headings = ["design", "LUTs as written", "`--optimize area`", "default"]
    headings += ["MHz as written", "MHz, default", "`synth_ice40`, s", "`replace`, s"]
    return table(headings, rows)


def compared(unit: str, target: str, *verbatim: str) -> str:
    """The size and the delay of each whole design, as `--compare` gives them."""

    def entry(footprint: Any) -> str:
        delay = f"{footprint['delay']:.2f}" if "delay" in footprint else "-"
        return f"{footprint['size']:,.0f} / {delay}"

    rows = []
    for design in designs():
        area, default = (
            design.replace(f"--compare {goal} {target}", *verbatim)["comparison"]
            for goal in GOALS
        )
        figures = (default["before"], area["after"], default["after"])
        rows.append([design.top, *map(entry, figures)])
        print(rows[-1], file=sys.stderr, flush=True)
    headings = ["design", f"{unit} / ns as written", "`--optimize area`", "default"]
    return table(headings, rows)


def ecp5() -> str:
    return compared("LUTs", "--target ecp5")


def sky130() -> str:
    return compared("um²", "", *liberty("sky130"))


if __name__ == "__main__":
    rewrite("docs/results-replace.md", [ice40, ecp5, sky130], sys.argv[1:])
