"""Measures designs in standard cells and rewrites docs/results-asic.md.

Usage: scripts/pypi.sh pyosys -- python scripts/results_asic.py [SECTION...]
SKY130_LIBERTY, SG13G2_LIBERTY and ASAP7_LIBERTY are patterns for the libraries' files.
"""

import gzip
import os
import re
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

from pages import CHECKOUT, liberty, mulsmith, rewrite, run, table

HEADINGS = ["`gen` options", "area", "OpenSTA, ns", "our estimate, ns", "pJ", "seconds"]


@dataclass(frozen=True)
class Load:
    """What surrounds a design. Capacitances are in femtofarads."""

    driver: str
    output: float
    wire: float

    def options(self) -> str:
        return f"--driver {self.driver} --load {self.output} --wire {self.wire}"

    def constraints(self) -> str:
        return f"""
set_driving_cell -lib_cell {self.driver} $operands
set_load {self.output} [all_outputs]
foreach net [get_nets *] {{
  set fed 0
  foreach pin [get_pins -quiet -of_objects $net] {{
    if {{[get_property $pin direction] eq "input"}} {{ incr fed }}
  }}
  set_load [expr {{$fed * {self.wire}}}] $net
}}"""


SKY130 = Load("sky130_fd_sc_hd__buf_1", 5, 1.5)
SG13G2 = Load("sg13g2_buf_1", 5, 1.5)
ASAP7 = Load("BUFx2_ASAP7_75t_R", 1, 0.2)


def reading(library: list[str], load: Load | None) -> str:
    """Copies a library for OpenSTA, and returns the commands that read it."""
    commands = []
    for index, file in enumerate(library[1::2]):
        text = Path(file).read_bytes()
        text = gzip.decompress(text) if text.startswith(b"\x1f\x8b") else text
        if load:
            text = re.sub(rb"default_wire_load(_selection)?\s*:.*", b"", text)
        Path(f"{index}.lib").write_bytes(text)
        commands.append(f"read_liberty {index}.lib")
    return "\n".join(commands)


def by_opensta(library: list[str], load: Load | None, is_clocked: bool) -> float:
    """The longest path of core.v, or its shortest period."""
    clock = "clk" if is_clocked else ""
    Path("time.tcl").write_text(f"""
{reading(library, load)}
read_verilog core.v
link_design core
set_cmd_units -time ns -capacitance fF
create_clock -name cycle -period 100 {clock}
set operands [delete_from_list [all_inputs] [get_ports -quiet clk]]
set_input_delay 0 -clock cycle $operands
set_output_delay 0 -clock cycle [all_outputs]
{load.constraints() if load else ""}
report_checks -digits 4
exit
""")
    log = run(["sta", "-no_splash", "time.tcl"])
    slack = re.search(r"([0-9.]+) +slack \(MET", log)
    if not slack or "Error: time.tcl" in log:
        sys.exit(f"OpenSTA gave no slack:\n{log}")
    return 100 - float(slack[1])


def measure(design: str, library: list[str], load: Load | None) -> list[object]:
    """One row. `check` proves the design, and has Yosys confirm its area."""
    started, conditions = time.monotonic(), load.options() if load else ""
    ours = mulsmith(f"gen {design} {conditions} --module core -o core.v", *library)
    seconds = time.monotonic() - started
    mulsmith("check core.v --prove --vectors 4", *library)
    row: list[object] = [
        f"`{design}`",
        round(ours["area"]),
        f"{by_opensta(library, load, ours['latency'] > 0):#.3g}",
        f"{ours.get('period_ns', ours['delay_ns']):#.3g}",
        f"{ours['energy_pj']:#.3g}".rstrip("."),
        f"{seconds:.1f}",
    ]
    print(row, file=sys.stderr, flush=True)
    return [*row, ours["latency"], ours["registers"]] if ours["latency"] else row


def measured(name: str, designs: list[str], load: Load | None = None) -> str:
    """A table of designs in one library."""
    rows = [measure(design, liberty(name), load) for design in designs]
    return table([*HEADINGS, "stages", "flip-flops"][: len(rows[0])], rows)


def compared() -> str:
    """Ours and a current Yosys's, as `compare` measures them. Also draws the picture."""
    words = f"compare 32 --max-delay 6.2 {SKY130.options()} --plot"
    yosys = {"MULSMITH_YOSYS": str(CHECKOUT / "wheel/purelib/mulsmith_yosys.py")}
    with mock.patch.dict(os.environ, yosys):
        report = mulsmith(words, str(CHECKOUT / "docs/cells.svg"), *liberty("sky130"))
    rows = [
        [d["maker"], f"`{d['name']}`", round(d["size"]), f"{d['delay']:.2f}"]
        + [f"{d['energy_pj']:.1f}"]
        for d in report["designs"]
        if d["correct"]
    ]
    return table(["by", "options or script", "area", "ns", "pJ"], rows)


def loaded() -> str:
    """What `compared` leaves out."""
    designs = ["16", "16 --optimize delay", "16 --max-delay min", "32 --max-delay 5.1"]
    return measured(
        "sky130", [*designs, "32 --optimize energy --max-delay 6.2"], SKY130
    )


def periods() -> str:
    return measured("sky130", [f"32 --period {ns}" for ns in (4, 2)], SKY130)


def sg13g2() -> str:
    return measured(
        "sg13g2", ["32", "32 --optimize delay", "32 --max-delay min"], SG13G2
    )


def asap7() -> str:
    return measured("asap7", ["32", "32 --optimize delay", "32 --max-delay min"], ASAP7)


def sky130() -> str:
    """The smallest and the fast design at each width, under ideal conditions."""
    goals = ["", " --optimize delay"]
    return measured("sky130", [f"{n}{goal}" for goal in goals for n in (16, 32, 64)])


def limits() -> str:
    """What speed costs at 32 bits."""
    return measured("sky130", [f"32 --max-delay {ns}" for ns in (16, 10, 6.3, 5, 4)])


def operations() -> str:
    """Other functions at 32 bits."""
    others = ["--signed", "--out-bits 32", "--op square", "--op mac"]
    return measured("sky130", [f"32 {options}" for options in others])


def pipelines() -> str:
    """The fast 32-bit design in stages."""
    return measured("sky130", [f"32 --optimize delay --stages {n}" for n in (2, 4)])


def osu018() -> str:
    """The library that the tests use."""
    goals = ["", " --optimize delay"]
    return measured("osu018", [f"{n}{goal}" for goal in goals for n in (16, 32)])


if __name__ == "__main__":
    UNDER_LOAD = [compared, loaded, periods, sg13g2, asap7]
    IDEAL = [sky130, limits, operations, pipelines, osu018]
    rewrite("docs/results-asic.md", UNDER_LOAD + IDEAL, sys.argv[1:])
