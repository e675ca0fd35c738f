//! An LP or MPS file, and after a `~` its .dec file. What is read is also decomposed and solved for a moment.
#![no_main]

use colgen_lab::{ErrorKind, File, call};
use serde_json::json;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let parts = data.splitn(2, |&byte| byte == b'~');
    let named = parts.zip(["m.lp", "m.dec"]);
    let files: Vec<File> = named.map(|(part, name)| File::new(name, part)).collect();
    colgen_lab_fuzz::check(&files, json!([{}]));
    if let Err(error) = call("solve", &[files], json!({ "timeLimit": 0.02 }), None) {
        assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
    }
});
