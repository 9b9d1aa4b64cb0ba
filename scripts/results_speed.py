"""Times `gen`, the proof and `replace` beside cirbo, `cp` and Yosys, and rewrites docs/results-speed.md.

Run it on an idle Linux machine with `scripts/pypi.sh cirbo -- python scripts/results_speed.py`.
"""

import json
import os
import random
import re
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from pages import binary, current_yosys, rewrite, table

RUNS = 15

# Prints the seconds that building and saving took, which leaves out starting Python.
CIRBO = """
import sys, time
from cirbo.core.circuit import Circuit
from cirbo.synthesis.generation.arithmetics import multiplication
width, start = int(sys.argv[1]), time.perf_counter()
circuit = Circuit.bare_circuit(2 * width)
a, b = circuit.inputs[:width], circuit.inputs[width:]
circuit.set_outputs(multiplication.add_mul_karatsuba_with_efficient_sum(circuit, a, b))
circuit.save_to_file("cirbo.bench")
print(time.perf_counter() - start)
"""


@dataclass
class Run:
    """One finished process."""

    seconds: float
    megabytes: float
    output: str


def run_once(command: list[str], product: str | None) -> Run:
    """Runs a command, which must succeed, after deleting the file that it makes."""
    if product:
        Path(product).unlink(missing_ok=True)
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as child:
        assert child.stdout
        output = child.stdout.read().decode()
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        raise SystemExit(f"{command} failed:\n{output}")
    return Run(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6, output)


def measure(command: list[str], product: str | None = None, runs: int = RUNS) -> Run:
    """The run with the median time."""
    results = [run_once(command, product) for _ in range(runs)]
    return sorted(results, key=lambda run: run.seconds)[runs // 2]


def generate(width: int, file: str = "m.v", runs: int = RUNS) -> Run:
    """Plans, builds and writes a multiplier."""
    return measure([binary(), "gen", str(width), "-o", file, "--json"], file, runs)


def writing() -> str:
    """Time and memory against width."""
    rows = []
    for width in (256, 512, 1024, 2048, 4096):
        run = generate(width)
        copy = measure(["cp", "--reflink=never", "m.v", "copy.v"], "copy.v")
        gates = json.loads(run.output)["gates"]
        rows.append(
            [
                width,
                gates,
                round(Path("m.v").stat().st_size / 1e6),
                f"{run.seconds:.3f}",
                round(run.megabytes),
                round(run.seconds * 1e9 / gates),
                round(run.megabytes * 1e6 / gates),
                round(run.seconds / copy.seconds),
            ]
        )
    headings = "bits|gates|file, MB|seconds|peak MB|ns a gate|bytes a gate|times `cp`"
    return table(headings.split("|"), rows)


def against_cirbo() -> str:
    """The same width from both generators."""
    command = [sys.executable, "-c", CIRBO, "256"]
    runs = [run_once(command, "cirbo.bench") for _ in range(5)]
    seconds = statistics.median(float(run.output) for run in runs)
    rows = [[f"cirbo {version('cirbo')}, Karatsuba", "BENCH", f"{seconds:.3f}", 1]]
    for name, file in (("Verilog", "m.v"), ("BENCH", "m.bench")):
        ours = generate(256, file).seconds
        rows.append(["mulsmith", name, f"{ours:.3f}", round(seconds / ours)])
    return table(["256 bits by", "format", "seconds", "times as fast"], rows)


def proving() -> str:
    """A check with and without the proof. One vector keeps simulation out of it."""
    rows = []
    for width in (64, 256, 1024):
        generate(width, runs=1)
        check = [binary(), "check", "m.v", "--tools", "never", "--vectors", "1"]
        read, proved = measure(check, runs=3), measure([*check, "--prove"], runs=3)
        rows.append(
            [
                width,
                f"{read.seconds:.2f}",
                f"{proved.seconds:.2f}",
                round(proved.megabytes),
            ]
        )
    headings = ["bits", "reading, seconds", "reading and proving, seconds", "peak MB"]
    return table(headings, rows)


def matrix(size: int) -> str:
    """A square matrix of 8-bit constants on 8-bit inputs."""
    draw, indices = random.Random(0), range(size)
    inputs, outputs = (", ".join(f"{name}{i}" for i in indices) for name in "xy")
    rows = (
        " + ".join(f"x{j} * {draw.randrange(-128, 128)}" for j in indices)
        for _ in indices
    )
    body = "".join(f"assign y{i} = {row};\n" for i, row in enumerate(rows))
    return f"module top(input signed [7:0] {inputs}, output signed [20:0] {outputs});\n{body}endmodule\n"


def lanes(count: int, delay: int) -> str:
    """Accumulators of 16-bit products, of which one factor passes `delay` registers."""
    return f"""
module lane(input clk, input [15:0] a, b, output reg [31:0] sum);
  reg [{16 * delay - 1}:0] line;
  always @(posedge clk) line <= {{line, a}};
  always @(posedge clk) sum <= sum + line[{16 * delay - 1} -: 16] * b;
endmodule
module top(input clk, input [{16 * count - 1}:0] a, b, output [{32 * count - 1}:0] sum);
  lane lanes[{count - 1}:0] (clk, a, b, sum);
endmodule
"""


def fir(taps: int) -> str:
    """A transposed filter with 16-bit coefficients on a 12-bit input."""
    draw = random.Random(0)
    body = "".join(
        f"reg signed [35:0] s{i + 1};\n"
        f"always @(posedge clk) s{i + 1} <= s{i} + x * {draw.randrange(-(2**15), 2**15)};\n"
        for i in range(taps)
    )
    ports = "input clk, input signed [11:0] x, output [35:0] y"
    return f"module top({ports});\nwire signed [35:0] s0 = 0;\n{body}assign y = s{taps};\nendmodule\n"


def replacing() -> str:
    """One run of `replace` beside one synthesis of the same design."""
    os.environ["MULSMITH_YOSYS"], rows = current_yosys(), []
    for name, design, options, flow in [
        ("an accumulator", lanes(1, 1), "ice40", "synth_ice40"),
        ("10 accumulators", lanes(10, 1), "ice40", "synth_ice40"),
        ("an accumulator and 10,000 registers", lanes(1, 625), "ice40", "synth_ice40"),
        ("10 accumulators", lanes(10, 1), "ecp5 --dsp auto", "synth_ecp5"),
        ("a filter of 32 taps", fir(32), "ice40", "synth_ice40"),
        ("a filter of 32 taps", fir(32), "ecp5 --dsp auto", "synth_ecp5"),
        ("an 8 x 8 matrix", matrix(8), "xc7", "synth_xilinx -flatten -nodsp"),
        ("a 24 x 24 matrix", matrix(24), "xc7", "synth_xilinx -flatten -nodsp"),
    ]:
        Path("top.v").write_text(design)
        yosys = run_once(
            [current_yosys(), "-q", "-p", f"{flow} -top top", "top.v"], None
        )
        ours = run_once(
            [binary(), "replace", "top.v", "--target", *options.split()], None
        )
        figures = [f"{x.seconds:.1f} / {x.megabytes:,.0f}" for x in (yosys, ours)]
        rows.append(
            [name, f"`{options}`", *figures, f"{ours.seconds / yosys.seconds:.1f}"]
        )
        print(rows[-1], file=sys.stderr, flush=True)
    headings = ["design", "target", "Yosys, seconds / MB", "`replace`", "times as long"]
    return table(headings, rows)


def machine() -> str:
    """The processor, the compiler, and how busy the machine is."""
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    rustc = subprocess.check_output(["rustc", "--version"], text=True).split()[1]
    name = model[1] if model else "an unnamed processor"
    load = f"The load average was {os.getloadavg()[0]:.1f}."
    return f"Measured on {os.cpu_count()} cores of {name}, with Rust {rustc}. {load}"


if __name__ == "__main__":
    sections = [machine, writing, against_cirbo, proving, replacing]
    rewrite("docs/results-speed.md", sections, sys.argv[1:])
