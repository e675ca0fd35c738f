//! GAP, log cutting, and what all problems share: the certificate, the experiments and the command.

mod brute_force;
mod certificate;
mod command;
mod exact;
mod experiments;
mod instances;
mod published;
mod replay;

use colgen_lab::{File, call};
use serde_json::Value;

fn run(name: &str, files: &[File], options: Value) -> Value {
    call(name, &[files.to_vec()], options.clone(), None)
        .unwrap_or_else(|error| panic!("{name} with {options}: {error}"))
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is not a number"))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is not a list"))
}

#[track_caller]
fn assert_close(value: f64, expected: f64, tolerance: f64) {
    assert!((value - expected).abs() <= tolerance, "{value} is not {expected}");
}

fn example(name: &str) -> Vec<File> {
    crate::support::file(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("instances").join(name))
}

fn generated(recipe: Value) -> Vec<File> {
    crate::support::text(call("generate", &[], recipe, None).unwrap().to_string())
}
