#!/usr/bin/env bash
# Installs whichever HDL tools the tests lack, and any further commands named as arguments.
set -euo pipefail

missing=()

# need PACKAGE COMMAND...: one of the commands is enough.
need() {
  local package=$1 command
  shift
  for command in "$@"; do
    if command -v "$command" >/dev/null; then return; fi
  done
  missing+=("$package")
}

need yosys "${MULSMITH_YOSYS:-yosys}"
need berkeley-abc "${MULSMITH_ABC:-berkeley-abc}" yosys-abc abc
need iverilog "${MULSMITH_IVERILOG:-iverilog}"
need verilator verilator
need git git
need make make
need opensta "${MULSMITH_STA:-sta}"
need nextpnr-ice40 nextpnr-ice40
for extra in "$@"; do need "$extra" "$extra"; done
if [ ! -f "${OSU018_LIBERTY:-/usr/share/qflow/tech/osu018/osu018_stdcells.lib}" ]; then
  missing+=(qflow-tech-osu018)
fi

if [ ${#missing[@]} -eq 0 ]; then exit 0; fi
if ! command -v apt-get >/dev/null; then
  echo "Install your system's equivalents of these Debian packages: ${missing[*]}" >&2
  exit 3
fi
echo "Installing ${missing[*]}" >&2
root=(env DEBIAN_FRONTEND=noninteractive)
if [ "$(id -u)" -ne 0 ]; then root=(sudo "${root[@]}"); fi
"${root[@]}" apt-get update -qq
"${root[@]}" apt-get install -qq -y --no-install-recommends "${missing[@]}"
