# The two ways to compile Rust to wasm. Sourced by install.sh and wasm.sh.

WASM_TARGET=wasm32-unknown-unknown

# Debian's own Rust, which builds the standard library for wasm from source.
DEBIAN_WASM_PACKAGES=(rustc-web cargo-web rust-web-src lld-22)

has() { command -v "$1" >/dev/null; }

has_wasm_target() {
  has rustc && [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET/lib" ]
}

has_debian_wasm() {
  has dpkg-query || return 1
  for package in "${DEBIAN_WASM_PACKAGES[@]}"; do
    [ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || return 1
  done
}
