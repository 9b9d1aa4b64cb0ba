"""Runs all four multiply instructions on PicoRV32, before and after `mulsmith replace`.

Usage: scripts/pypi.sh pythondata-cpu-picorv32 -- python scripts/picorv32_test.py [OPTION...]
It tries the netlist, the edited source, and that with MULSMITH_BEHAVIOURAL, whose time it prints.
The options go to `replace`. With --target ice40, Yosys's models of its cells are used.
"""

import os
import random
import shutil
import sys
import tempfile
import time
from pathlib import Path

from pages import binary, package, run

MASK = 2**32 - 1
CORNERS = [0, 1, MASK, 2**31, 2**31 - 1, 0x55555555]
# Addresses in bytes. Each pair of operands is followed by room for its four results.
TABLE, PITCH = 0x100, 24

TESTBENCH = """
module tb;
  reg clk = 0, resetn = 0, mem_ready = 0;
  reg [31:0] memory [0:4095];
  reg [31:0] mem_rdata;
  wire [31:0] mem_addr, mem_wdata;
  wire [3:0] mem_wstrb;
  wire trap, mem_valid;
  integer cycle = 0;
  picorv32 `PARAMETERS cpu (
    .clk(clk), .resetn(resetn), .trap(trap), .mem_valid(mem_valid), .mem_ready(mem_ready),
    .mem_addr(mem_addr), .mem_wdata(mem_wdata), .mem_wstrb(mem_wstrb), .mem_rdata(mem_rdata),
    .pcpi_wr(1'b0), .pcpi_rd(32'd0), .pcpi_wait(1'b0), .pcpi_ready(1'b0), .irq(32'd0));
  initial $readmemh("program.hex", memory);
  always #5 clk = !clk;
  always @(posedge clk) begin
    cycle <= cycle + 1;
    resetn <= cycle > 10;
    mem_ready <= resetn && mem_valid && !mem_ready;
    mem_rdata <= memory[mem_addr >> 2];
    if (mem_ready && mem_wstrb) $display("%0d write %h %h", cycle, mem_addr, mem_wdata);
    else if (mem_ready) $display("%0d read %h", cycle, mem_addr);
    if (resetn && trap || cycle > 100000) $finish;
  end
endmodule
"""


def immediate(opcode: int, function: int, target: int, base: int, value: int) -> int:
    """An I-type instruction."""
    return (value & 0xFFF) << 20 | base << 15 | function << 12 | target << 7 | opcode


def program(pairs: list[tuple[int, int]]) -> list[int]:
    """A loop that stores mul, mulh, mulhsu and mulhu of each pair, and then the pairs."""
    pointer, left, a, b, result = 1, 2, 3, 4, 5
    start = [
        immediate(0x13, 0, pointer, 0, TABLE),
        immediate(0x13, 0, left, 0, len(pairs)),
    ]
    loop = [immediate(0x03, 2, a, pointer, 0), immediate(0x03, 2, b, pointer, 4)]
    for kind in range(4):
        loop.append(1 << 25 | b << 20 | a << 15 | kind << 12 | result << 7 | 0x33)
        loop.append(result << 20 | pointer << 15 | 2 << 12 | 8 + 4 * kind << 7 | 0x23)
    loop.append(immediate(0x13, 0, pointer, pointer, PITCH))
    loop.append(immediate(0x13, 0, left, left, -1))
    back = -4 * len(loop)
    offset = (back >> 5 & 0x7F) << 25 | (back & 0x1E | 1) << 7
    branch, ebreak = offset | left << 15 | 1 << 12 | 0x63, 0x00100073
    code = [*start, *loop, branch, ebreak]
    table = [word for pair in pairs for word in (*pair, 0, 0, 0, 0)]
    return code + [0] * (TABLE // 4 - len(code)) + table


def products(a: int, b: int) -> list[int]:
    """The results of mul, mulh, mulhsu and mulhu."""
    x, y = a - (a >> 31 << 32), b - (b >> 31 << 32)
    return [value & MASK for value in (a * b, x * y >> 32, x * b >> 32, a * b >> 32)]


def trace(parameters: str, files: list[str]) -> list[str]:
    """Every transfer on the memory bus, with its cycle."""
    defines = [f"-DPARAMETERS={parameters}", "-DNO_ICE40_DEFAULT_ASSIGNMENTS"]
    run(["iverilog", "-s", "tb", "-o", "tb.vvp", *defines, "tb.v", *files])
    lines = run(["vvp", "-n", "tb.vvp"]).splitlines()
    return [line for line in lines if line[0].isdigit()]


def seconds() -> float:
    """The least of some times that the last simulation takes."""
    times = []
    for _ in range(9):
        start = time.perf_counter()
        run(["vvp", "-n", "tb.vvp"])
        times.append(time.perf_counter() - start)
    return min(times)


def main(options: list[str]) -> None:
    generator = random.Random(0)
    pairs = [(a, b) for a in CORNERS for b in CORNERS]
    pairs += [(generator.getrandbits(32), generator.getrandbits(32)) for _ in range(28)]
    shutil.copy(package("picorv32") / "picorv32.v", ".")
    Path("tb.v").write_text(TESTBENCH)
    Path("program.hex").write_text("".join(f"{w:08x}\n" for w in program(pairs)))
    design = "picorv32.v --top picorv32 -P ENABLE_FAST_MUL=1"
    for output in ("-o after.v", "--out-dir smaller"):
        run([binary(), "replace", *design.split(), *output.split(), *options])
    if "mulsmith0" not in Path("after.v").read_text():
        sys.exit("FAIL: nothing was replaced")

    models = []
    if "ice40" in options:
        run(["yosys", "-p", "write_file models.v +/ice40/cells_sim.v"])
        models = ["models.v"]
    fast, edited = (
        "#(.ENABLE_FAST_MUL(1))",
        ["smaller/picorv32.v", "smaller/mulsmith.v"],
    )
    before, old_time = trace(fast, ["picorv32.v"]), seconds()
    quick, new_time = trace(fast, ["-DMULSMITH_BEHAVIOURAL", *edited]), seconds()
    after = trace("", ["after.v", *models])
    stored = [int(line.split()[3], 16) for line in before if " write " in line]
    if stored != [result for pair in pairs for result in products(*pair)]:
        sys.exit("FAIL: the original does not compute the products")
    if not before == after == quick == trace(fast, [*edited, *models]):
        sys.exit("FAIL: the traces differ")
    print(f"PASS: {len(stored)} products, and {len(after)} equal transfers on the bus")
    print(
        f"MULSMITH_BEHAVIOURAL takes {new_time / old_time:.2f} times as long as the source"
    )


if __name__ == "__main__":
    binary()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(sys.argv[1:])
