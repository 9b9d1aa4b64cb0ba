"""Measures sums of products on three targets, and rewrites docs/results-formulas.md.

Usage: SKY130_LIBERTY=FILE python3 scripts/results_formulas.py [SECTION...]
"""

import shlex
import sys
import time

from pages import liberty, mulsmith, proved, rewrite, table

# Each with the gates and the depth of Yosys 0.70's smallest, where that was measured.
FORMULAS = {
    "8 --signed --op dot --terms 4": "1,545 / 42",
    "32 --op dot --terms 16": "",
    "16 --signed --expr 're = ar*br - ai*bi; im = ar*bi + ai*br'": "5,301 / 69",
    "32 --expr 'a*0x9e3779b1' --out-bits 32": "1,023 / 53",
    "8 --expr '77*r + 150*g + 29*b' --drop-bits 8 --round half-up": "507 / 33",
    "16 --signed --drop-bits 15 --round half-up --out-bits 16 --saturate": "1,314 / 57",
    "32 --drop-bits 32 --round faithful": "",
    "32 --signed=runtime": "5,577 / 125",
}


def formulas() -> str:
    """The smallest design of each formula, and the smallest at Yosys's depth."""
    rows = []
    for formula, by_yosys in FORMULAS.items():
        words = shlex.split(formula)
        gates, as_deep = proved("", *words), ""
        if by_yosys:
            as_deep = proved(f"--max-depth {by_yosys.split()[-1]}", *words)["gates"]
        rows.append(
            [
                f"`{formula}`",
                f"{gates['gates']:,} / {gates['depth']}",
                by_yosys,
                as_deep,
                proved("--target ice40", *words)["luts"],
                round(proved("", *words, library=liberty("sky130"))["area"]),
            ]
        )
    headings = ["`gen`", "gates / depth", "Yosys 0.70", "our gates at its depth"]
    return table([*headings, "iCE40 LUTs", "sky130, um²"], rows)


def terms() -> str:
    """A dot product against as many separate products."""
    rows = []
    for bits, counts in ((8, (4, 64, 1024)), (32, (4, 16, 256))):
        one = proved(f"{bits}")["gates"]
        for count in counts:
            started = time.monotonic()
            dot = mulsmith(f"gen {bits} --op dot --terms {count} -o dot.v")["gates"]
            seconds = f"{time.monotonic() - started:.2f}"
            mulsmith("check dot.v --prove --tools never --vectors 64")
            rows.append([bits, count, dot, f"{dot / (count * one):.1%}", seconds])
    return table(["bits", "terms", "gates", "of the products alone", "seconds"], rows)


if __name__ == "__main__":
    rewrite("docs/results-formulas.md", [formulas, terms], sys.argv[1:])
