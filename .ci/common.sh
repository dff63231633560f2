# Sourced by the scripts in this folder.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
mkdir -p "$target"

# Installs those of the named Debian packages that are missing.
need() {
  local package missing=() root=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || root=(sudo)
  local apt=("${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update
  "${apt[@]}" install --no-install-recommends -o Dpkg::Options::=--force-unsafe-io "${missing[@]}" >/dev/null
}

cross=$target/cross-toolchain

# Debian's Rust is unpacked, not installed, so it needs no foreign architecture on this machine.
fetch_cross_compiler() {
  need libllvm22
  [[ ! -e $cross/complete ]] || return 0
  mkdir -p "$cross/lists/partial"
  (
    cd "$cross"
    apt=(-o Dir::State::Lists="$cross/lists" -o Dir::Cache="$cross" -o Acquire::Retries=3
      -o APT::Sandbox::User="$(id -un)" -o APT::Architectures::=amd64 -o APT::Architectures::=arm64)
    apt-get -qq "${apt[@]}" update
    runtime=$(apt-cache "${apt[@]}" depends libstd-rust-web-dev | grep -o 'libstd-rust-web-[0-9][0-9.]*' | sort -u)
    apt-get -qq "${apt[@]}" download rustc-web rust-web-src libstd-rust-web-dev:{amd64,arm64} "$runtime":{amd64,arm64}
    for package in *.deb; do dpkg -x "$package" .; done
    rm -rf ./*.deb ./*.bin lists
    touch complete
  )
}

# From here on, cargo runs Debian's rustc, which has a library for ARM and the sources for any other.
use_cross_compiler() {
  fetch_cross_compiler
  export RUSTC=$cross/usr/bin/rustc LD_LIBRARY_PATH=$cross/usr/lib/x86_64-linux-gnu:$cross/usr/lib
}

# Prints the path of the test program that `cargo test` builds with these arguments.
test_program() {
  cargo test --no-run --message-format json-render-diagnostics "$@" |
    sed -n '/"kind":\["\(test\|lib\)"\]/s/.*"executable":"\([^"]*\)".*/\1/p'
}

# Writes, in the given folder, a package of the library and tests/differential alone. Its tests
# build without the benchmarks' dependencies, which those of the real package can't.
differential_package() {
  mkdir -p "$1"
  cp Cargo.lock "$1"
  cat >"$1/Cargo.toml" <<TOML
[package]
name = "parikh"
edition = "2024"
[workspace]
[features]
default = ["std"]
$(grep '^std = ' Cargo.toml)
[lints.rust]
unexpected_cfgs = "allow"
[lib]
path = "$PWD/src/lib.rs"
[[test]]
name = "differential"
path = "$PWD/tests/differential/main.rs"
[dependencies]
$(sed -n '/^\[dependencies\]/,/^$/p' Cargo.toml | grep ' = ' | grep -v 'optional = true')
[dev-dependencies]
$(sed -n '/^\[dev-dependencies\]/,/^$/p' Cargo.toml | grep -E '^(fastrand|proptest|quickcheck) ')
[profile.dev]
debug = false
lto = "off"
package.parikh.opt-level = 1
TOML
}
