//! GAP, log cutting, and what all problems share: the certificate, the experiments and the command.

mod branching;
mod brute_force;
mod certificate;
mod command;
mod exact;
mod experiments;
pub mod instances;
mod mixed_costs;
mod numbers;
mod published;
mod replay;
mod verdicts;

use std::ops::ControlFlow;

use colgen_lab::{File, call};
use serde_json::Value;

pub fn run(name: &str, files: &[File], options: Value) -> Value {
    call(name, &[files.to_vec()], options.clone(), None)
        .unwrap_or_else(|error| panic!("{name} with {options}: {error}"))
}

/// Solves, and asks to stop at the given event.
pub fn stopped_after(mut events: usize, files: &[File], options: Value) -> Value {
    let mut stop = |_: &colgen_lab::Event| {
        events = events.saturating_sub(1);
        if events == 0 {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    call("solve", &[files.to_vec()], options, Some(&mut stop)).unwrap()
}

pub fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is not a number"))
}

pub fn list(value: &Value) -> &[Value] {
    value
        .as_array()
        .unwrap_or_else(|| panic!("{value} is not a list"))
}

#[track_caller]
pub fn assert_close(value: f64, expected: f64, tolerance: f64) {
    assert!(
        (value - expected).abs() <= tolerance,
        "{value} is not {expected}"
    );
}

/// Whatever the method or the limit: the bound is valid, and `optimal` and `infeasible` are true.
pub fn assert_truthful(result: &Value, optimum: Option<f64>, instance: &Value) {
    let context = format!("optimum {optimum:?} of {instance}, but {result}");
    let Some(optimum) = optimum else {
        assert!(
            result["status"] == "infeasible" || result["status"] == "unknown",
            "{context}"
        );
        return assert!(
            result["reason"].is_string() && result["solution"].is_null(),
            "{context}"
        );
    };
    let sign = if result["sense"] == "max" { -1.0 } else { 1.0 };
    assert_ne!(result["status"], "infeasible", "{context}");
    assert!(
        sign * number(&result["bound"]) <= sign * optimum + 1e-6,
        "{context}"
    );
    assert!(
        result["objective"]
            .as_f64()
            .is_none_or(|objective| sign * objective >= sign * optimum - 1e-6),
        "{context}"
    );
    assert!(
        result["status"] != "optimal" || (number(&result["objective"]) - optimum).abs() < 1e-6,
        "{context}"
    );
}

pub fn example(name: &str) -> Vec<File> {
    crate::support::file(
        std::path::Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("instances")
            .join(name),
    )
}

pub fn generated(recipe: Value) -> Vec<File> {
    crate::support::text(call("generate", &[], recipe, None).unwrap().to_string())
}
