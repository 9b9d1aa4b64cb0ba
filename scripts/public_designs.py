"""Runs `mulsmith replace` on the SystemVerilog of Ibex and CV32E40P, as their makers publish it.

Usage: scripts/pypi.sh pythondata-cpu-ibex pythondata-cpu-cv32e40p -- \\
           python scripts/public_designs.py
It rewrites their table in docs/results-replace.md, and fails if a design passes its ceiling.
"""

import os
import sys
from dataclasses import dataclass
from pathlib import Path

from pages import BOOTH, current_yosys, mulsmith, package, rewrite, table
from results_replace import size

IBEX_INCLUDES = ("vendor/lowrisc_ip/ip/prim/rtl", "vendor/lowrisc_ip/dv/sv/dv_utils")


@dataclass(frozen=True)
class Design:
    package: str
    top: str
    # The package that its modules import.
    definitions: str
    includes: tuple[str, ...] = ()
    most_luts: int | None = None

    def write_list(self) -> None:
        """Writes rtl.f. The modules below the top are found by their names."""
        root = package(self.package)
        lines = [f"+incdir+{root / folder}" for folder in self.includes]
        lines += [f"-y {root / folder}" for folder in ("rtl", *self.includes)]
        lines += ["+libext+.sv", str(root / self.definitions)]
        lines += [str(root / f"rtl/{self.top}.sv")]
        Path("rtl.f").write_text("\n".join(lines))


DESIGNS = [
    Design("ibex", "ibex_multdiv_fast", "rtl/ibex_pkg.sv", IBEX_INCLUDES, 1350),
    Design("cv32e40p", "cv32e40p_mult", "rtl/include/cv32e40p_pkg.sv", (), 2800),
    Design("ibex", "ibex_core", "rtl/ibex_pkg.sv", IBEX_INCLUDES),
]


def systemverilog() -> str:
    rows = []
    for design in DESIGNS:
        top = design.top
        design.write_list()
        report = mulsmith(f"replace -f rtl.f --top {top} --target ice40 -o after.v")
        before = f"read_slang --single-unit --ignore-assertions -f rtl.f --top {top}"
        readings = [before, f"{before}; {BOOTH}", "read_verilog after.v"]
        sizes = [size(f"{x}; synth_ice40 -top {top}", top, "ice40") for x in readings]
        if design.most_luts and sizes[-1] > design.most_luts:
            sys.exit(f"{top} takes {sizes[-1]} LUTs, and may take {design.most_luts}")
        rows.append([f"`{top}`", len(report["replacements"]), *sizes])
    return table(["design", "replacements", "as written", "with `booth`", "ours"], rows)


if __name__ == "__main__":
    os.environ["MULSMITH_YOSYS"] = current_yosys()
    rewrite("docs/results-replace.md", [systemverilog], [])
