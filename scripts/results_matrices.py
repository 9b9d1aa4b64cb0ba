"""Builds constant matrices and filters beside da4ml, and rewrites docs/results-matrices.md.

Usage: scripts/pypi.sh da4ml -- python3 scripts/results_matrices.py [SECTION...]
"""

import importlib
import json
import random
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pages import current_yosys, mulsmith, proved, rewrite, run, table

Matrix = list[list[int]]

# The hierarchy stays, or Yosys would merge da4ml's adders into far larger trees.
SYNTHESIS = {
    "xc7": "synth_xilinx -noiopad -noclkbuf",
    "ecp5": "synth_ecp5 -noflatten",
    "ice40": "synth_ice40 -noflatten",
}


def weights(rows: int, columns: int, bits: int, density: float = 1) -> Matrix:
    """Signed weights, with at least one in each row that is not 0."""
    draw, half = random.Random(f"{rows} {columns} {bits} {density}"), 2 ** (bits - 1)
    matrix = [
        [draw.randrange(-half, half) * (draw.random() < density) for _ in range(columns)]
        for _ in range(rows)
    ]
    return [row if any(row) else [1, *row[1:]] for row in matrix]


def cases(sizes: list[int], taps: list[int]) -> Iterator[tuple[str, Matrix]]:
    for size in sizes:
        for bits in (4, 8):
            name = f"{size} x {size}, {bits}-bit"
            yield name, weights(size, size, bits)
            yield f"{name}, a quarter set", weights(size, size, bits, 0.25)
    for count in taps:
        yield f"direct filter, {count} taps of 12 bits", weights(1, count, 12)
        yield f"transposed filter, {count} taps of 16 bits", weights(count, 1, 16)


def write_with_da4ml(file: str, limit: int) -> None:
    """Writes peer.v from a matrix in JSON, and prints its depth in adders."""
    numpy, trace = map(importlib.import_module, ["numpy", "da4ml.trace"])
    verilog: Any = importlib.import_module("da4ml.codegen.rtl.verilog")
    matrix = numpy.array(json.loads(Path(file).read_text())).T
    # It prices an adder by its bits, and counts each adder as one unit of time.
    inputs = trace.FixedVariableArrayInput(
        len(matrix), trace.HWConfig(1, -1, -1), {"hard_dc": limit}
    )
    circuit = trace.comb_trace(inputs, inputs.quantize(1, 7, 0) @ matrix)
    parts = Path(verilog.__file__).parent / "source"
    texts = [(parts / name).read_text() for name in ("shift_adder.v", "negative.v")]
    Path("peer.v").write_text("\n".join([verilog.comb_logic_gen(circuit, "core"), *texts]))
    print(round(max(circuit.out_latency)))


def luts(file: str, target: str) -> int:
    commands = f"{SYNTHESIS[target]} -top core; flatten; tee -q -o stat.json stat -json"
    run([current_yosys(), "-q", "-p", commands, file])
    cells = json.loads(Path("stat.json").read_text())["design"]["num_cells_by_type"]
    each = {"CCU2C": 2, "INV": 1}
    return sum(count * each.get(cell, "LUT" in cell) for cell, count in cells.items())


def beside_da4ml(target: str, sizes: list[int], taps: list[int]) -> str:
    rows = []
    for name, matrix in cases(sizes, taps):
        Path("matrix.json").write_text(json.dumps(matrix))
        started = time.monotonic()
        depth = int(run([sys.executable, __file__, "--da4ml", "matrix.json", "-1"]))
        their_seconds, theirs = time.monotonic() - started, luts("peer.v", target)
        sums = (" ".join(f"{k:+}*x{j}" for j, k in enumerate(row) if k) for row in matrix)
        text = "; ".join(f"y{i} = {x.removeprefix('+')}" for i, x in enumerate(sums))
        words, started = f"8 --signed --target {target}", time.monotonic()
        default = mulsmith(f"gen {words} -o core.v --expr", text)
        seconds = time.monotonic() - started
        limited = proved(f"{words} --max-depth {depth} --expr", text)
        ours = luts("core.v", target)
        rows.append(
            [
                name,
                f"{theirs:,} / {depth}",
                f"{ours:,} / {limited['depth']}",
                f"{ours / theirs:.0%}",
                f"{default['luts']:,} / {default['depth']}",
                f"{their_seconds:.1f}",
                f"{seconds:.1f}",
            ]
        )
        print(rows[-1], file=sys.stderr, flush=True)
    headings = ["weights", "da4ml", "ours, within its depth", "ratio", "our default"]
    return table([*headings, "da4ml, s", "our default, s"], rows)


def xc7() -> str:
    return beside_da4ml("xc7", [8, 16, 32, 64], [64, 256])


def ecp5() -> str:
    return beside_da4ml("ecp5", [8, 16], [64])


def ice40() -> str:
    return beside_da4ml("ice40", [8, 16], [64])


if __name__ == "__main__":
    if sys.argv[1:2] == ["--da4ml"]:
        write_with_da4ml(sys.argv[2], int(sys.argv[3]))
    else:
        rewrite("docs/results-matrices.md", [xc7, ecp5, ice40], sys.argv[1:])
