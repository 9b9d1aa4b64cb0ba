#!/usr/bin/env bash
# Installs missing HDL tools, then runs every test. Those of `replace` and of slang run a second time,
# with a current Yosys. Arguments go to `cargo test`, which then runs once.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
cargo test --locked "$@"
if [ $# -eq 0 ]; then
  yosys=$(scripts/current-yosys.sh)
  MULSMITH_YOSYS=$yosys cargo test --locked --test hdl -- replace any_yosys
fi
