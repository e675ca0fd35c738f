//! Instance files, saved runs and CutSolver jobs.
#![no_main]

use serde_json::json;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    colgen_lab_fuzz::check_bytes(data, json!([{}]));
});
