#!/usr/bin/env python3
"""Stands in for the `yosys` command, with the Yosys of the PyPI package pyosys.

It takes -V, -q, -s SCRIPT and -p COMMANDS. The wheel installs it as `mulsmith-yosys`.
"""

import argparse
import importlib
import importlib.metadata


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-V", action="store_true", help="print the version")
    parser.add_argument("-q", action="store_true", help="has no effect")
    parser.add_argument("-s", metavar="SCRIPT")
    parser.add_argument("-p", metavar="COMMANDS")
    arguments = parser.parse_args()
    if arguments.V:
        print("Yosys", importlib.metadata.version("pyosys"))
        return
    yosys = importlib.import_module("pyosys.libyosys")
    design = yosys.Design()
    if arguments.s:
        yosys.run_pass(f"script {arguments.s}", design)
    if arguments.p:
        yosys.run_pass(arguments.p, design)


if __name__ == "__main__":
    main()
