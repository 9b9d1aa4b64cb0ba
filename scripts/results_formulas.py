"""Measures sums of products on three targets, and rewrites docs/results-formulas.md.

Usage: SKY130_LIBERTY=FILE python3 scripts/results_formulas.py [SECTION...]
"""

import os
import shlex
import sys
import time
from pathlib import Path

from pages import current_yosys, liberty, mulsmith, proved, rewrite, table

BRAINPOOL = 0xA9FB57DBA1EEA9BC3E660A909D838D726E3BF623D52620282013481D1F6E5377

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
    for formula, peer in FORMULAS.items():
        words = shlex.split(formula)
        gates, as_deep = proved("", *words), ""
        if peer:
            as_deep = proved(f"--max-depth {peer.split()[-1]}", *words)["gates"]
        rows.append(
            [
                f"`{formula}`",
                f"{gates['gates']:,} / {gates['depth']}",
                peer,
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


def barrett(bits: int, modulus: int) -> str:
    """Barrett's reduction of a product, as a designer would write it. Its estimate is at most 2 short."""
    return f"""
  wire [{2 * bits - 1}:0] x = a * b;
  wire [{2 * bits + 1}:0] estimate = x[{2 * bits - 1}:{bits - 1}] * {bits + 1}'d{4**bits // modulus};
  wire [{bits + 1}:0] q = {modulus.bit_length()}'d{modulus};
  wire [{bits + 1}:0] rest = x[{bits + 1}:0] - estimate[{2 * bits + 1}:{bits + 1}] * q;
  assign p = rest >= 2 * q ? rest - 2 * q : rest >= q ? rest - q : rest;"""


def by_yosys(bits: int, body: str, target: str) -> str:
    """The size and the delay of a module after the strongest flow, as `replace` measures its baseline."""
    ports = f"input [{bits - 1}:0] a, b, output [{bits - 1}:0] p"
    Path("peer.v").write_text(f"module peer({ports});{body}\nendmodule\n")
    report = mulsmith(
        f"replace peer.v --target {target} --skip peer --compare --timeout 3000"
    )
    figures = report["comparison"]["before"]
    return f"{figures.get('luts', figures['size']):,.0f} / {figures['delay']:.0f}"


def modular() -> str:
    """Products modulo a prime. ABC takes many minutes on a wide peer, so those are left out."""
    os.environ["MULSMITH_YOSYS"], rows = current_yosys(), []
    for name, modulus, target in [
        ("3329", 3329, "gates"),
        ("3329", 3329, "ice40"),
        ("8380417", 8380417, "gates"),
        ("2^64 - 2^32 + 1", 2**64 - 2**32 + 1, "ice40"),
        ("2^255 - 19", 2**255 - 19, "gates"),
        ("the prime of brainpoolP256r1", BRAINPOOL, "gates"),
    ]:
        bits, started = modulus.bit_length(), time.monotonic()
        words = f"{bits} --expr a*b%{modulus} --target {target}"
        ours = [proved(words)]
        seconds, peers = f"{time.monotonic() - started:.1f}", ["-", "-"]
        if bits <= 64:
            ours.append(proved(f"{words} --optimize delay"))
        if bits <= 12:
            plain = (
                f"wire [{2 * bits - 1}:0] x = a * b; assign p = x % {bits}'d{modulus};"
            )
            peers = [by_yosys(bits, x, target) for x in (plain, barrett(bits, modulus))]
        cells = [
            f"{x.get('luts', x['gates']):,} / {x.get('delay_ns', x['depth']):.0f}"
            for x in ours
        ]
        rows.append([name, f"`{target}`", *[*cells, "-"][:2], *peers, seconds])
        print(rows[-1], file=sys.stderr, flush=True)
    headings = ["modulus", "target", "default", "`--optimize delay`"]
    return table([*headings, "Yosys, `%`", "Yosys, Barrett", "seconds"], rows)


if __name__ == "__main__":
    rewrite("docs/results-formulas.md", [formulas, terms, modular], sys.argv[1:])
