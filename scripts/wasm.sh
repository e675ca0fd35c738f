#!/usr/bin/env bash
# Compiles the engine to build/wasm/, with its JavaScript glue: wasm.sh [release|quick]
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/toolchain.sh
profile=${1:-release}

# Panic messages hold source paths; keep the builder's home folder out of them.
flags="-Ctarget-feature=+simd128 --remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
build=(rustc --locked --lib --crate-type cdylib --profile "$profile" --target "$WASM_TARGET" --target-dir target/wasm)
# The page has a size budget, so the libraries, which take little of the time, are compiled for size.
if [ "$profile" = release ]; then
  for crate in quick-xml csv serde_json serde_core sprs microlp; do
    build+=(--config "profile.release.package.$crate.opt-level='s'")
  done
  for crate in calamine cfb zip typed-path encoding_rs chardetng jiff jiff-core serde_path_to_error lp_parser_rs; do
    build+=(--config "profile.release.package.$crate.opt-level='z'")
  done
  # Less inlining than usual, for the same reason. It leaves the kernels' loops as they are.
  build+=(-- -Cllvm-args=-inline-threshold=80)
else
  build+=(--)
fi

if has_wasm_target; then
  RUSTFLAGS=$flags cargo "${build[@]}"
else
  RUSTFLAGS=$flags RUSTC_BOOTSTRAP=1 RUSTC=$(dpkg -L rustc-web | grep 'bin/rustc$') \
    "$(dpkg -L cargo-web | grep 'bin/cargo$' | sed -n 1p)" -Zbuild-std=std,panic_abort "${build[@]}" -Clinker=wasm-ld-22
fi

# Unoptimised, the glue generator builds in a third of the time and still runs in seconds.
CARGO_PROFILE_DEV_OPT_LEVEL=0 cargo run --locked --quiet --target-dir target/bindgen -p bindgen --example bindgen -- \
  "target/wasm/$WASM_TARGET/$profile/colgen_lab.wasm" build/wasm

if [ "$profile" = release ]; then
  # In the order of their names, functions that are alike lie together and compress better. wasm-opt's -O2 gains
  # next to no speed on LLVM's code, and makes the compressed file larger.
  node_modules/.bin/wasm-opt --reorder-functions-by-name --reorder-locals --strip-debug --strip-producers \
    build/wasm/colgen_lab_bg.wasm -o build/wasm/colgen_lab_bg.wasm
fi
