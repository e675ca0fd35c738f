#!/usr/bin/env bash
# Installs whichever of the named tools is missing, and says so: install.sh [rust] [wasm] [node] [chromium] [firefox]
set -euo pipefail
source "$(dirname "$0")/toolchain.sh"
PATH=$PATH:$HOME/.cargo/bin

fail() {
  echo "$1" >&2
  exit 1
}

apt_install() {
  has apt-get || return 1
  local root=(env)
  if [ "$(id -u)" != 0 ]; then
    has sudo || return 1
    root=(sudo env)
  fi
  echo "Installing with apt-get: $*"
  "${root[@]}" apt-get update -qq || true
  "${root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

brew_install() {
  has brew || return 1
  echo "Installing with Homebrew: $*"
  brew install "$@"
}

install_rust() {
  has cc || apt_install gcc libc6-dev || fail "Rust needs a C compiler to link with. Install one and try again."
  has cargo && return
  echo "Installing Rust with rustup, into ~/.cargo and ~/.rustup."
  has curl && curl --proto '=https' -fsS https://sh.rustup.rs | sh -s -- -y --no-modify-path && return
  apt_install rustc-web cargo-web || fail "Rust could not be installed. See https://rustup.rs."
}

install_wasm() {
  if has_wasm_target || has_debian_wasm; then return; fi
  if has rustup; then
    echo "Installing Rust's $WASM_TARGET target with rustup."
    rustup target add "$WASM_TARGET" && return
    echo "rustup could not add it; trying Debian's Rust instead."
  fi
  apt_install "${DEBIAN_WASM_PACKAGES[@]}" || fail "Rust's $WASM_TARGET target could not be installed."
}

install_node() {
  has npm || apt_install nodejs npm || brew_install node || true
  has npm && [ "$(node -p 'parseInt(process.versions.node)')" -ge 20 ] ||
    fail "Node.js 20 or later is needed, with npm. See https://nodejs.org."
}

# The tests look in the same places: see www/test/support/browser.ts.
install_chromium() {
  if [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome ||
    [ -d "/Applications/Google Chrome.app" ]; then return; fi
  apt_install chromium || brew_install --cask google-chrome ||
    fail "Chromium could not be installed. Set CHROMIUM to the path of Chromium or Chrome."
}

install_firefox() {
  [ -n "${FIREFOX:-}" ] || has firefox-esr || has firefox || apt_install firefox-esr
}

for tool in "$@"; do "install_$tool"; done
