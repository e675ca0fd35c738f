//! The published layouts, and the decoding before them.
#![no_main]

use serde_json::json;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    colgen_lab_fuzz::check_bytes(data, json!([{"crews": 2}, {"index": 2, "stock": 100}]));
});
