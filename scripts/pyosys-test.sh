#!/usr/bin/env bash
# Runs the HDL tests with a current Yosys, PyPI's pyosys, in place of the system's.
# Arguments filter the tests.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
export MULSMITH_YOSYS=$PWD/scripts/pyosys_yosys.py
scripts/pypi.sh pyosys -- cargo test --locked --test hdl -- "$@"
