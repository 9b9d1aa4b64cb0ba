#!/usr/bin/env bash
# Packages the last commit as a crate, builds a wheel from that, and installs it outside the checkout.
# The installed command must write and prove the paper's 32-bit multiplier, and edit a design.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
target=${CARGO_TARGET_DIR:-$PWD/target}/install-test
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/source"
git archive HEAD | tar -x -C "$work/source"
cd "$work"
cargo package --quiet --locked --no-verify --manifest-path source/Cargo.toml --target-dir packaging
cp source/examples/mixer.v .
rm -r source
tar -xzf packaging/package/mulsmith-*.crate
# An unoptimised build keeps this quick.
(cd mulsmith-*/ && CARGO_PROFILE_DEV_OPT_LEVEL=0 "$checkout/scripts/pypi.sh" maturin -- \
  maturin build --quiet --profile dev --target-dir "$target" --out ../wheels)
rm -r mulsmith-*/
python3 -m venv .
bin/pip install --quiet --disable-pip-version-check --no-index wheels/mulsmith-*.whl

bin/mulsmith gen 32 --method karatsuba
bin/mulsmith check mul32_karatsuba.v --prove
bin/mulsmith replace mixer.v --target ice40 --optimize area --out-dir smaller
grep mulsmith_sum smaller/mixer.v
bin/mulsmith check smaller/mulsmith.v --prove --vectors 100

# The extra brings the newest Yosys, which the command then prefers.
bin/pip install --quiet --disable-pip-version-check "$(echo wheels/mulsmith-*.whl)[yosys]"
bin/mulsmith replace mixer.v --target ice40 --optimize area --out-dir newest
grep mulsmith_sum newest/mixer.v
