//! What follows from the options' declarations, and the options that act on every problem alike.

use std::ops::ControlFlow;

use colgen_lab::{Event, File, Limit, Method, Report, Solution, Status, solve, solve_with, sweep};
use serde_json::{Value, json};

use crate::engine::{example, run};
use crate::support::options;

fn solved(files: &[File], given: Value) -> Report {
    solve(files, &options(given)).unwrap()
}

#[test]
fn the_default_method_keeps_the_given_w() {
    let files = example("cutting/four-lengths.txt");
    assert_eq!(solved(&files, json!({ "w": 0 })).method, Method::Exact);
    let weighted = solved(&files, json!({ "w": 0.1 }));
    assert_eq!(weighted.method, Method::BranchAndPrice);
    assert_eq!(
        run("trace", &files, json!({ "w": 0.1 }))["result"],
        json!(weighted)
    );
    let swept = sweep(&files, &options(json!({})), &[0.0]).unwrap();
    assert_eq!(swept.points[0].report.method, Method::BranchAndPrice);
    let compare = |method: Option<&str>| {
        run(
            "compare",
            &files,
            json!({ "method": method, "a": {}, "b": { "w": 0.3 } }),
        )
    };
    assert_eq!(compare(None), compare(Some("branch-and-price")));
    assert_ne!(compare(None), compare(Some("root")));
}

#[test]
fn an_option_is_noted_as_unused_only_where_it_changes_nothing() {
    let settings = json!({
        "w": 0.1, "form": "tiebreak", "schedule": "adaptive", "smoothing": 0.5, "extraEachRound": 2,
        "extraAtEnd": 2, "deltaLimit": 0, "branchingOnly": true, "pricer": "paths", "curve": true,
    });
    let mut noted = 0;
    for (file, read) in [
        ("cutting/nine-pieces.txt", json!({})),
        ("gap/c-4x12.txt", json!({ "sense": "min" })),
        ("crew/overnight.csv", json!({ "bases": ["GOT"] })),
    ] {
        for method in ["exact", "branch-and-price", "root"] {
            let mut plain = read.clone();
            plain["method"] = method.into();
            let without = solved(&example(file), plain.clone());
            for (name, value) in settings.as_object().unwrap() {
                let mut given = plain.clone();
                given[name] = value.clone();
                let with = solved(&example(file), given);
                let note = format!("This method does not use: {name}.");
                if with.notes.iter().any(|line| line.starts_with(&note)) {
                    noted += 1;
                    let course = |report: &Report| {
                        json!([
                            report.iterations,
                            report.columns,
                            report.solution,
                            report.best_by_round
                        ])
                    };
                    assert_eq!(course(&with), course(&without), "{file}, {method}, {name}");
                }
            }
        }
    }
    assert!(noted >= 40, "{noted}");
}

#[test]
fn a_smoothing_of_0_is_obeyed() {
    let files = example("gap/e-10x100.txt");
    let used = |smoothing: Value| {
        let given = json!({ "sense": "min", "smoothing": smoothing, "method": "branch-and-price" });
        let mut at_once = |event: &Event| match event {
            Event::Round { .. } => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        };
        let report = solve_with(&files, &options(given), Some(&mut at_once)).unwrap();
        json!(report)["aids"]["smoothing"].take()
    };
    assert_eq!([used(json!(0)), used(json!(0.25))], [0.0, 0.25]);
    assert_ne!(used(Value::Null), 0.0);
    let fault = colgen_lab::Options::from_json(json!({ "smoothing": "much" })).unwrap_err();
    assert_eq!(
        fault.to_string(),
        "option smoothing: expected a number or `auto`"
    );
}

#[test]
fn a_run_ends_within_the_tolerance_of_its_reference() {
    let files = example("gap/c-8x40.txt");
    let mut saved_nodes = 0;
    for sense in ["min", "max"] {
        let optimum = solved(&files, json!({ "sense": sense })).objective.unwrap();
        let [strict, loose] = [0.0, 0.05].map(|tolerance| {
            let reference = json!({ "optimum": optimum, "proven": true });
            solved(&files, json!({ "sense": sense, "method": "branch-and-price", "branchingOnly": true, "reference": reference, "tolerance": tolerance }))
        });
        assert_eq!(strict.objective, Some(optimum));
        assert!((loose.objective.unwrap() - optimum).abs() <= 0.05 * optimum);
        saved_nodes += strict.nodes - loose.nodes;
    }
    assert!(saved_nodes > 0);
}

#[test]
fn effort_scales_the_limits_of_an_experiment_and_sets_none_on_solve() {
    let files = example("cutting/class18.txt");
    let point = |effort: f64| {
        let mut swept = sweep(&files, &options(json!({ "effort": effort })), &[0.0]).unwrap();
        swept.points.remove(0).report
    };
    assert_eq!(
        [point(1.0).limit, point(1e-6).limit],
        [None, Some(Limit::Work)]
    );
    assert_eq!(
        solved(&files, json!({ "effort": 1e-15 })).status,
        Status::Optimal
    );
}

#[test]
fn events_and_solutions_are_typed() {
    let mut logs = Vec::new();
    let mut listener = |event: &Event| {
        if let Event::Incumbent { result } = event
            && let Some(Solution::Cutting(plan)) = &result.solution
        {
            logs.push(
                plan.patterns
                    .iter()
                    .map(|pattern| pattern.count)
                    .sum::<u64>(),
            );
        }
        ControlFlow::Continue(())
    };
    let files = example("cutting/four-lengths.txt");
    let report = solve_with(&files, &options(json!({})), Some(&mut listener)).unwrap();
    assert_eq!(
        (logs.last(), report.version),
        (Some(&13), env!("CARGO_PKG_VERSION"))
    );
}
