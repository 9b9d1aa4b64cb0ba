"""Builds an Amaranth design for an iCE40, with and without the recipe of docs/recipes.md.

Usage: scripts/pypi.sh amaranth -- python scripts/amaranth_test.py
"""

import json
import os
import re
import sys
import tempfile
from pathlib import Path
from typing import Any

from amaranth import Cat, Module, Signal  # type: ignore
from amaranth.build import Clock, Pins, Resource  # type: ignore
from amaranth.vendor import SiliconBluePlatform  # type: ignore
from pages import CHECKOUT, binary, run


class Board(SiliconBluePlatform):  # type: ignore
    device, package, default_clk = "iCE40HX8K", "CT256", "clock"
    connectors: tuple[()] = ()
    resources = (
        Resource("clock", 0, Pins("J3", dir="i"), Clock(12e6)),
        Resource("serial", 0, Pins("B10", dir="i")),
        Resource("led", 0, Pins("B5", dir="o")),
    )


def design(board: Board) -> Any:
    """The parity of a product whose factors are shifted in."""
    top, factors, product = Module(), Signal(24), Signal(24)
    top.d.sync += [
        factors.eq(Cat(board.request("serial").i, factors)),
        product.eq(factors[:12] * factors[12:]),
        board.request("led").o.eq(product.xor()),
    ]
    return top


def luts(**overrides: str) -> int:
    """Runs the Yosys script that Amaranth writes."""
    board = Board()
    board.build(design(board), do_build=False, **overrides).extract(".")
    run(["yosys", "-q", "top.ys"])
    cells = json.loads(Path("top.json").read_text())["modules"]["top"]["cells"]
    return sum(cell["type"] == "SB_LUT4" for cell in cells.values())


def main() -> None:
    page = (CHECKOUT / "docs/recipes.md").read_text()
    (recipe,) = re.findall(r'script_after_read="""(.*?)"""', page, re.DOTALL)
    Path("mulsmith").symlink_to(binary())
    os.environ["PATH"] = f"{Path.cwd()}{os.pathsep}{os.environ['PATH']}"
    before, after = luts(), luts(script_after_read=recipe)
    if after >= before:
        sys.exit(f"FAIL: {before} LUTs became {after}")
    print(f"PASS: {before} LUTs became {after}")


if __name__ == "__main__":
    binary()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
