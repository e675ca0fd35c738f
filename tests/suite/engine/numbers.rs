//! Bounds and statuses at all the magnitudes that the readers accept.
//!
//! `MIXED_CASES=100000` tries that many instances, from `FIRST_CASE` on. `SAVE_CASES=file` writes them down
//! with their answers, which is how www/test/numbers.test.ts gets them.

use std::ops::ControlFlow;
use std::path::Path;

use colgen_lab::{File, call};
use serde::Serialize;
use serde_json::{Value, json};

use super::mixed_costs::{Case, case, to_float};
use super::{list, number, run};
use crate::support::{file, text};

/// `optimal` is exact up to this many steps, and past them within this share.
const MAX_STEPS: i128 = 1 << 49;
const RELATIVE_GAP: f64 = 1e-9;
/// Writing a cost as a float may be off by this share: less than a step.
const WRITING: f64 = 1e-15;
/// The first 2,000 nodes are events, and after that each tenth of a second of work is one.
const MAX_EVENTS: usize = 2100;

#[derive(Serialize)]
struct Answer {
    optimum: Option<f64>,
    /// By how much any number may be off, and an optimal objective.
    slack: f64,
    gap: f64,
    /// Otherwise a search may also end in a numerical breakdown.
    provable: bool,
}

impl Answer {
    fn new(optimum: Option<f64>, exact: bool) -> Self {
        let size = optimum.unwrap_or(0.0).abs();
        let gap = if exact {
            WRITING
        } else {
            RELATIVE_GAP + WRITING
        } * size;
        Self {
            optimum,
            slack: WRITING * size,
            gap,
            provable: true,
        }
    }

    fn fault(&self, files: &[File], options: &Value) -> Option<String> {
        // A search that would never end is stopped, and so becomes a fault with a name.
        let mut events = 0;
        let mut listener = |_: &colgen_lab::Event| {
            events += 1;
            if events < MAX_EVENTS {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        let result = match call(
            "solve",
            &[files.to_vec()],
            options.clone(),
            Some(&mut listener),
        ) {
            Ok(result) => result,
            Err(error) => return Some(format!("an error: {error}")),
        };
        let (status, objective) = (
            result["status"].as_str().unwrap(),
            result["objective"].as_f64(),
        );
        let sign = if result["sense"] == "max" { -1.0 } else { 1.0 };
        let fault = match (self.optimum, objective) {
            (None, Some(_)) => "a solution where there is none",
            (Some(_), _) if status == "infeasible" => "a false `infeasible`",
            (Some(optimum), _) if sign * (number(&result["bound"]) - optimum) > self.slack => {
                "a false bound"
            }
            (Some(optimum), Some(objective)) if sign * (optimum - objective) > self.slack => {
                "too good a solution"
            }
            (Some(optimum), Some(objective))
                if status == "optimal" && (objective - optimum).abs() > self.gap =>
            {
                "a false `optimal`"
            }
            _ if !self.provable && result["limit"] == "numerics" => return None,
            _ if must_prove(options) && !matches!(status, "optimal" | "infeasible") => "no proof",
            _ => return None,
        };
        let (bound, limit) = (&result["bound"], &result["limit"]);
        Some(format!(
            "{fault}: {status}, {objective:?}, bound {bound}, limit {limit}; the optimum is {:?}",
            self.optimum
        ))
    }
}

fn must_prove(options: &Value) -> bool {
    matches!(options["method"].as_str(), None | Some("branch-and-price"))
}

fn methods(problem: &Value) -> Vec<Value> {
    let mut methods = vec![
        json!({}),
        json!({ "method": "branch-and-price", "w": 0.1 }),
        json!({ "method": "branch-and-price", "branchingOnly": true }),
        json!({ "method": "root" }),
    ];
    if problem != "gap" {
        methods.push(json!({ "method": "root", "w": 0.2, "schedule": "adaptive" }));
    }
    if problem == "cover" || problem == "tasks" || problem == "crew" {
        methods.push(json!({ "method": "root", "master": "wedelin" }));
    }
    if problem == "tasks" || problem == "crew" {
        methods.push(json!({ "method": "fixing" }));
        methods.push(json!({ "pricer": "paths" }));
    }
    methods
}

#[test]
fn every_method_is_truthful_on_mixed_costs() {
    let setting = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let (first, count) = (setting("FIRST_CASE", 0), setting("MIXED_CASES", 600));
    let (mut faults, mut saved, mut infeasible, mut runs) = (Vec::new(), Vec::new(), 0, 0);
    for seed in first..first + count {
        let Case {
            instance,
            optimum,
            step,
            provable,
        } = case(seed);
        let exact = optimum.is_some_and(|optimum| optimum.abs() <= MAX_STEPS * step);
        let answer = Answer {
            provable,
            ..Answer::new(optimum.map(to_float), exact)
        };
        let (files, methods) = (text(instance.to_string()), methods(&instance["problem"]));
        for options in &methods {
            if let Some(fault) = answer.fault(&files, options) {
                faults.push(format!("seed {seed}, {options}: {fault}\n  {instance}"));
            }
        }
        runs += methods.len();
        infeasible += u64::from(optimum.is_none());
        saved.push(json!({ "instance": instance, "methods": methods, "answer": answer }));
    }
    if let Ok(path) = std::env::var("SAVE_CASES") {
        std::fs::write(path, json!(saved).to_string()).unwrap();
    }
    println!("{runs} runs on {count} instances, of which {infeasible} are infeasible");
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults.join("\n")
    );
    assert!((count / 50..count / 2).contains(&infeasible));
}

#[test]
fn each_sample_gets_its_true_optimum() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/numbers");
    let samples: Value =
        serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
    for sample in list(&samples) {
        let name = sample["file"].as_str().unwrap();
        let (files, answer) = (
            file(folder.join(name)),
            Answer::new(sample["optimum"].as_f64(), true),
        );
        for options in [&sample["options"], &json!({})] {
            assert_eq!(answer.fault(&files, options), None, "{name} with {options}");
        }
    }
}

#[test]
fn a_result_says_what_its_objective_counts() {
    let solve = |stock: Value| {
        let fields = json!({ "stock": stock, "pieces": [{ "length": 6, "demand": 3 }] });
        let result = run(
            "solve",
            &text(super::instances::instance("cutting", fields).to_string()),
            json!({}),
        );
        (result["measure"].clone(), number(&result["objective"]))
    };
    assert_eq!(
        solve(json!([{ "length": 10, "cost": 25 }])),
        (json!("logs"), 3.0)
    );
    assert_eq!(
        solve(json!([{ "length": 10 }, { "length": 7 }])),
        (json!("length"), 21.0)
    );
    let priced = json!([{ "length": 10, "cost": 25 }, { "length": 7, "cost": 30 }]);
    assert_eq!(solve(priced), (json!("cost"), 75.0));
}
