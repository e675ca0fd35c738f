//! Assignment matrices and lists.
#![no_main]

use serde_json::json;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    colgen_lab_fuzz::check_bytes(
        data,
        json!([{"problem": "gap"}, {"columns": ["agent", "job", "cost", "use", "capacity"]}]),
    );
});
