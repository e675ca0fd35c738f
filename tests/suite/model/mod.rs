//! LP and MPS models, and their decompositions.

mod files;
mod random;
mod reading;

use colgen_lab::{File, call};
use serde_json::Value;

fn run(name: &str, files: &[File], options: Value) -> Value {
    call(name, &[files.to_vec()], options, None).unwrap_or_else(|error| panic!("{error}"))
}

fn is_near(value: &Value, expected: f64) -> bool {
    (value.as_f64()).is_some_and(|value| (value - expected).abs() <= 1e-5 + 1e-7 * expected.abs())
}
