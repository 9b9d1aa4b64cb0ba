#!/usr/bin/env python3
"""Searches for small circuits, and keeps the best in src/arithmetic/constructions/stored.txt.

Every run starts from one of our own designs, and its line in the file names the
command that repeats it. Rebuild mulsmith afterwards.
"""

import argparse
import os
import random
import re
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from pages import CHECKOUT, binary, run

STORE = CHECKOUT / "src/arithmetic/constructions/stored.txt"
HEADING = "# Small circuits that annealing has found. scripts/search_small.py writes this file."
WIDTHS = range(2, 9)
# The designs to start from. Radix-4 rows pay from about 12 input bits, and sooner in squares.
METHODS = {"gates": ["standard", "dadda", "radix4"], "aig": ["dadda", "recoded"]}
# The gates that a cycle may move, each with its growth in per cent. A small window can be hotter.
WINDOWS = [(25, 60), (40, 50), (60, 40)]
SMALL_BITS = 10

Line = list[str]


def keys() -> Iterator[str]:
    """Such as `gates s4 u6`, or `aig u8` for a square."""
    for target in METHODS:
        for a in WIDTHS:
            yield from (f"{target} {sign}{a}" for sign in "us")
            for b in WIDTHS:
                yield f"{target} s{a} u{b}"
                if a <= b:
                    yield from (f"{target} {sign}{a} {sign}{b}" for sign in "us")
        yield from (f"{target} u{a}" for a in range(9, 17))


def command(key: str, seed: int, effort: int) -> str:
    """The arguments of one run. The seed picks its start and its window."""
    target, *factors = key.split()
    signs = "".join(factor[0] for factor in factors)
    widths = [int(factor[1:]) for factor in factors]
    is_square = len(widths) == 1
    bits = widths[0] * 7 // 5 if is_square else sum(widths)
    draw = random.Random(f"{key} {seed}")
    methods = METHODS[target]
    if min(widths) < 5 if is_square else bits < SMALL_BITS or min(widths) < 4:
        methods = methods[:-1]
    method = methods[-seed % len(methods)]
    window, growth = draw.choice(WINDOWS)
    words = [
        "x".join(map(str, widths)),
        "--op square" if is_square else "",
        {"s": "--signed", "ss": "--signed", "su": "--signed=a"}.get(signs, ""),
        f"--target {target} --method {method} --seed {seed} --growth {growth}",
        f"--window {window} --moves {effort * min(bits, 12) ** 2}",
    ]
    return " ".join(filter(None, words))


def anneal(arguments: str) -> Line:
    key, counts, *circuit = run([binary(), "anneal", *arguments.split()]).split("; ")
    return [key, counts, arguments, *map(str.strip, circuit)]


def counts(line: Line) -> list[int]:
    """The gates, inverters and levels. Inverters cost an and-inverter graph nothing."""
    gates, inverters, levels = map(int, line[1].split()[::2])
    return [gates, 0 if line[0].startswith("aig") else inverters, levels]


def load() -> dict[str, Line]:
    lines = [line.split("; ") for line in STORE.read_text().splitlines()[1:]]
    return {line[0]: line for line in lines}


def keep(line: Line) -> None:
    store = load()
    if line[0] not in store or counts(line) < counts(store[line[0]]):
        print("; ".join(line[:3]), flush=True)
        store[line[0]] = line
        lines = ["; ".join(store[key]) for key in keys() if key in store]
        draft = STORE.with_suffix(".new")
        draft.write_text("\n".join([HEADING, *lines, ""]))
        draft.replace(STORE)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "pattern", nargs="?", default=".*", help="such as 'gates u4 u4'"
    )
    parser.add_argument("--seeds", type=int, nargs="+", default=[1])
    parser.add_argument("--effort", type=int, default=1000, help="1000 takes seconds")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--repeat", action="store_true", help="rerun the stored runs")
    options = parser.parse_args()
    chosen = [key for key in keys() if re.fullmatch(options.pattern, key)]
    binary()
    with ThreadPoolExecutor(options.jobs) as pool:
        if options.repeat:
            old = [line for key, line in load().items() if key in chosen]
            new = pool.map(anneal, [line[2] for line in old])
            changed = [x[0] for x, y in zip(old, new, strict=True) if x != y]
            sys.exit(f"these came out differently: {changed}" if changed else 0)
        runs = [command(k, s, options.effort) for s in options.seeds for k in chosen]
        for line in pool.map(anneal, runs):
            keep(line)


if __name__ == "__main__":
    main()
