#!/usr/bin/env bash
# Packages the last commit, installs that crate outside the checkout, and has it write and prove the
# paper's 32-bit multiplier.
set -euo pipefail
cd "$(dirname "$0")/.."
target=${CARGO_TARGET_DIR:-$PWD/target}/install-test
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/source"
git archive HEAD | tar -x -C "$work/source"
cd "$work"
cargo package --quiet --locked --no-verify --manifest-path source/Cargo.toml --target-dir packaging
rm -r source
tar -xzf packaging/package/mulsmith-*.crate
# An unoptimised build keeps this quick.
cargo install --quiet --locked --debug --config profile.dev.opt-level=0 --target-dir "$target" \
  --root . --path mulsmith-*/
rm -r mulsmith-*/

bin/mulsmith gen 32 --method karatsuba
bin/mulsmith check mul32_karatsuba.v --prove
