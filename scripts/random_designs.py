"""Small designs of ten kinds that people write, with random widths, signs and constants.

Usage: python scripts/random_designs.py SEED
Each has the top `top`, the clock `clk`, and a register on every port.
"""

import random
import sys
from collections.abc import Callable


class Design:
    def __init__(self, seed: int) -> None:
        self.draw = random.Random(seed)
        self.sign = self.draw.choice(["", "signed "])
        self.ports = ["input clk"]
        self.body = ""

    def bits(self, low: int = 6, high: int = 13) -> int:
        return self.draw.randint(low, high)

    def inputs(self, names: str, bits: int) -> None:
        for name in names.split():
            kind = f"{self.sign if bits > 1 else ''}[{bits - 1}:0]"
            self.ports.append(f"input {kind} {name}_pin")
            self.register(name, bits, f"{name}_pin")

    def register(self, name: str, bits: int, value: str) -> None:
        self.body += f"  reg {self.sign if bits > 1 else ''}[{bits - 1}:0] {name};\n"
        self.body += f"  always @(posedge clk) {name} <= {value};\n"

    def wire(self, name: str, bits: int, value: str) -> None:
        self.body += f"  wire {self.sign}[{bits - 1}:0] {name} = {value};\n"

    def output(self, name: str, bits: int, value: str) -> None:
        self.ports.append(f"output reg {self.sign}[{bits - 1}:0] {name}")
        self.body += f"  always @(posedge clk) {name} <= {value};\n"

    def constant(self, bits: int) -> str:
        value = self.draw.randrange(3, 1 << bits)
        return f"{bits + 1}'{'s' if self.sign else ''}d{value}"


def product(d: Design) -> None:
    x, y = d.bits(8, 16), d.bits()
    d.inputs("a", x)
    d.inputs("b", y)
    d.output("p", x + y, "a * b")


def accumulator(d: Design) -> None:
    n = d.bits()
    d.inputs("a b", n)
    d.inputs("clear step", 1)
    d.output("sum", 2 * n + d.bits(2, 8), "clear ? 0 : step ? sum + a * b : sum")


def dot_product(d: Design) -> None:
    n, terms = d.bits(5, 9), range(d.bits(2, 3))
    d.inputs(" ".join(f"a{i} b{i}" for i in terms), n)
    d.output("p", 2 * n + 2, " + ".join(f"a{i} * b{i}" for i in terms))


def filter_taps(d: Design) -> None:
    n, k, taps = d.bits(8, 12), d.bits(6, 10), d.bits(3, 5)
    d.inputs("x0", n)
    for i in range(1, taps):
        d.register(f"x{i}", n, f"x{i - 1}")
    d.output("y", n + k + 3, " + ".join(f"x{i} * {d.constant(k)}" for i in range(taps)))


def rounded(d: Design) -> None:
    n = d.bits(8, 14)
    d.inputs("a b", n)
    d.wire("full", 2 * n, f"a * b + {1 << (n - 3)}")
    top, kept = f"full[{2 * n - 1}:{2 * n - 2}]", f"full[{2 * n - 3}:{n - 2}]"
    d.output("p", n, f"{top} == 0 ? {kept} : {{{n}{{1'b1}}}}")


def two_in_a_row(d: Design) -> None:
    n = d.bits(6, 9)
    d.inputs("a b c mask", n)
    d.wire("first", 2 * n, "a * b")
    d.wire("second", n, f"first[{2 * n - 1}:{n}] ^ mask")
    d.output("p", 2 * n, "second * c")


def alu(d: Design) -> None:
    n = d.bits(7, 12)
    d.inputs("a b c", n)
    d.inputs("s t", 1)
    d.output("y", 2 * n, "s ? (t ? a * b : a * c) : t ? a + b : a ^ c")


def polynomial(d: Design) -> None:
    n, k = d.bits(7, 11), d.bits(5, 8)
    d.inputs("x", n)
    d.register("late", n, "x")
    d.register("square", 2 * n, "x * x")
    d.output("y", 2 * n + k + 1, f"square * {d.constant(k)} + late * {d.constant(k)}")


def interpolation(d: Design) -> None:
    n, k = d.bits(8, 14), d.bits(5, 9)
    d.sign = "signed "
    d.inputs("a b", n)
    d.inputs("t", k)
    d.wire("step", n + 1, "b - a")
    d.wire("part", n + k + 1, "step * t")
    d.output("y", n + 1, f"a + (part >>> {k - 1})")


def rotation(d: Design) -> None:
    n = d.bits(5, 8)
    d.sign = "signed "
    d.inputs("x y c s", n)
    d.output("u", 2 * n + 1, "x * c - y * s")
    d.output("v", 2 * n + 1, "x * s + y * c")


KINDS: list[Callable[[Design], None]] = [
    product,
    accumulator,
    dot_product,
    filter_taps,
    rounded,
    two_in_a_row,
    alu,
    polynomial,
    interpolation,
    rotation,
]


def design(seed: int) -> tuple[str, str]:
    """Its name, and its Verilog."""
    kind, own = KINDS[seed % len(KINDS)], Design(seed)
    kind(own)
    name = f"{kind.__name__.replace('_', ' ')} {seed}"
    return name, f"module top({', '.join(own.ports)});\n{own.body}endmodule\n"


if __name__ == "__main__":
    print(design(int(sys.argv[1]))[1], end="")
