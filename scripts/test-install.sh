#!/usr/bin/env bash
# Installs the command from the packaged crate and from this repository's git URL, outside the checkout, and runs each.
set -euo pipefail
cd "$(dirname "$0")/.."
repository=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cargo package --locked --allow-dirty --no-verify --target-dir "$work/target"
commit=$(git rev-parse HEAD)
cd "$work"
tar xf target/package/colgen-lab-*.crate
printf 'length,quantity\n300,7\n' >list.csv

check() {
  local name=$1
  shift
  cargo install --locked --debug --target-dir target --root "$name" "$@"
  "$name/bin/colgen-lab" solve list.csv --stock 1000 --json |
    node -e 'assert.equal(JSON.parse(fs.readFileSync(0)).objective, 3)'
  echo "Installed from the $name: seven pieces of 300 take 3 logs of 1000."
}

check crate --path colgen-lab-*/
check repository --git "file://$repository" --rev "$commit"
