//! Sets `cfg(no_data)` where the public benchmark files are absent, so that their tests are reported as ignored.

use std::path::Path;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(no_data)");
    // Set by fuzz/run.
    println!("cargo::rustc-check-cfg=cfg(fuzzing)");
    let data = Path::new("../shared/data");
    if data.is_dir() {
        println!("cargo::rerun-if-changed={}", data.display());
    } else {
        println!("cargo::rustc-cfg=no_data");
        // Watching a path that is missing would rebuild the crate every time. The Makefile sets
        // this variable once the folder is there.
        println!("cargo::rerun-if-env-changed=COLGEN_LAB_HAS_DATA");
    }
}
