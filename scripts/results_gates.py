"""Counts our gates beside the paper's, cirbo's and Yosys's, and rewrites docs/results.md.

Run it with `scripts/pypi.sh cirbo -- python scripts/results_gates.py [SECTION...]`.
"""

import json
import sys
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

from cirbo.core.circuit import Circuit  # type: ignore
from cirbo.synthesis.generation.arithmetics import multiplication  # type: ignore
from pages import CHECKOUT, binary, mulsmith, proved, rewrite, run, table

PLOTTED = "2..32,40,48,64,96,128,192,256,384,512,768,1024"
LARGEST_FOR_CIRBO = 256
LARGEST_FOR_YOSYS = 64

# Gates and depth of the peers' designs, as listed on the page.
PEERS = {
    16: [(1303, 175), (1379, 65), (1408, 61), (1488, 60), (1543, 31), (1678, 29)],
    32: [(4789, 259), (5159, 130), (5888, 125), (6181, 110), (6260, 38), (6632, 36)],
    64: [
        (16158, 381),
        (19829, 235),
        (24064, 253),
        (24989, 168),
        (25009, 44),
        (25954, 42),
    ],
}
PEER_NAMES = [
    "cirbo 1.1.0, its smallest",
    "Yosys 0.71, `synth -booth; abc -g`",
    "multgen, Dadda and ripple",
    "Yosys 0.23, `synth; abc -g`",
    "multgen, Dadda and Han-Carlson",
    "multgen, Dadda and Kogge-Stone",
]
# The best AND nodes of the IWLS 2025 contest.
IWLS = {"4": 69, "5": 125, "6": 207, "7": 300, "8": 407}
IWLS |= {"8 --op square": 131, "12 --op square": 403, "16 --op square": 848}


def by_cirbo(width: int) -> int:
    """The smaller of cirbo's MDFA and Karatsuba multipliers."""

    def gates(add: Callable[..., list[str]]) -> int:
        circuit = Circuit.bare_circuit(2 * width)
        add(circuit, circuit.inputs[:width], circuit.inputs[width:])
        return int(circuit.gates_number())

    builders = [multiplication.add_mul_karatsuba_with_efficient_sum]
    return min(map(gates, builders + [multiplication.add_mul] * (width <= 64)))


def by_yosys(options: str) -> int:
    """The smallest right result of the scripts that `compare` runs."""
    designs = mulsmith(f"compare {options} --timeout 120")["designs"]
    return min(
        int(d["size"]) for d in designs if d["maker"] == "yosys" and d["correct"]
    )


def rows_of(widths: str) -> Any:
    """The rows of `mulsmith table`."""
    return json.loads(run([binary(), "table", widths, "--format", "json"]))


def versions() -> str:
    """The peers that were run."""
    doctor = run([binary(), "doctor"])
    yosys = doctor[doctor.index("Yosys ") :].split()[1]
    return f"The peers below are cirbo {version('cirbo')} and Yosys {yosys}."


def unsigned() -> str:
    """The headline table. Also draws the picture."""
    run([binary(), "table", PLOTTED, "--plot", str(CHECKOUT / "docs/gates.svg")])
    rows = []
    for row in rows_of("3,4,6,8,12,16,24,32,53,64,128,256,512,1024"):
        width, paper = row["width"], row["paper_bound"]
        ours = proved(str(width))
        rows.append(
            [
                width,
                ours["gates"],
                ours["inverters"],
                ours["depth"],
                paper,
                f"{100 * (ours['gates'] / paper - 1):.1f}%",
                by_cirbo(width) if width <= LARGEST_FOR_CIRBO else "",
                by_yosys(str(width)) if width <= LARGEST_FOR_YOSYS else "",
            ]
        )
    headings = "n|gates|inverters|depth|the paper, L(n)|against L(n)|cirbo|Yosys"
    return table(headings.split("|"), rows)


def small() -> str:
    """The widths that have stored circuits."""
    kinds = ["", "--signed", "--signed=a", "--op square", "--op square --signed"]
    rows = []
    for width in range(3, 9):
        designs = [proved(f"{width} {kind}") for kind in kinds]
        rows.append([width, *(f"{d['gates']} / {d['depth']}" for d in designs)])
    return table(["n", "unsigned", *(f"`{kind}`" for kind in kinds[1:])], rows)


def ands() -> str:
    """And-inverter graphs, as ABC counts them."""
    rows = []
    for request in [*IWLS, "16", "32", "64", "32 --signed", "32 --optimize delay"]:
        ours = mulsmith(f"gen {request} --target aig -o design.aig")
        mulsmith("check design.aig --prove --vectors 16")
        best = IWLS.get(request, "")
        rows.append([f"`{request}`", ours["and_nodes"], ours["depth"], best])
    return table(["`gen --target aig`", "AND nodes", "levels", "IWLS 2025"], rows)


def paper() -> str:
    """The paper's methods as built, beside their bounds."""
    rows = []
    for row in rows_of("8,10,16,17,18,32,33,64,256,1024"):
        figures = [row["width"]]
        for method in ("standard", "karatsuba", "paper"):
            figures += [row[f"{method}_bound"] or "", row[method]]
        for method in ("standard", "karatsuba"):
            design = mulsmith(f"gen {row['width']} --method {method} -o design.blif")
            figures.append(design["depth"])
        rows.append(figures)
    headings = "n|M(n)|`standard`|K(n)|`karatsuba`|L(n)|`paper`"
    headings += "|depth of `standard`|depth of `karatsuba`"
    return table(headings.split("|"), rows)


def operations() -> str:
    """Other operations, signs and shapes."""
    requests = [f"{width} --signed" for width in (8, 16, 32, 64)]
    requests += ["32 --signed=a", "32x16", "1024x8"]
    requests += ["32 --out-bits 32", "64 --out-bits 64", "32 --op mac --out-bits 64"]
    requests += [f"{width} --op square" for width in (16, 32, 64)]
    requests += [f"{width} --op popcount" for width in (31, 1023)]
    rows = []
    for request in requests:
        ours = proved(request)
        figures = [ours["gates"], ours["inverters"], ours["depth"], by_yosys(request)]
        rows.append([f"`{request}`", *figures])
    return table(["`gen`", "gates", "inverters", "depth", "Yosys"], rows)


def depths() -> str:
    """Our gates at each peer's depth, and at our least depth."""
    rows: list[list[object]] = []
    for width, peers in PEERS.items():
        for name, (gates, depth) in zip(PEER_NAMES, peers, strict=True):
            ours = proved(f"{width} --max-depth {depth}")["gates"]
            rows.append([width, name, depth, gates, ours, f"{ours / gates - 1:.0%}"])
        fastest = proved(f"{width} --optimize delay")
        rows.append(
            [width, "(`--optimize delay`)", fastest["depth"], "", fastest["gates"], ""]
        )
    return table(["n", "peer", "depth", "its gates", "our gates", "change"], rows)


def pipelines() -> str:
    """Depth and registers against stages, at 32 bits."""
    rows = []
    for goal in ("area", "delay"):
        for stages in (0, 2, 4, 8):
            ours = proved(f"32 --optimize {goal} --stages {stages}")
            rows.append([goal, stages, ours["gates"], ours["depth"], ours["registers"]])
    return table(["`--optimize`", "`--stages`", "gates", "depth", "registers"], rows)


if __name__ == "__main__":
    SECTIONS = [versions, unsigned, small, ands, paper, operations, depths, pipelines]
    rewrite("docs/results.md", SECTIONS, sys.argv[1:])
