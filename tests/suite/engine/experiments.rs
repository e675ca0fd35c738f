//! Sweeps, comparisons, extra columns and a varying w.

use colgen_lab::call;
use microlp::{ComparisonOp, OptimizationDirection, Problem};
use serde_json::{Value, json};

use super::{assert_close, example, generated, list, number, run};

fn cutting(class: u64, seed: u64) -> Vec<colgen_lab::File> {
    generated(json!({ "problem": "cutting", "class": class, "seed": seed }))
}

/// A round's master, solved in whole numbers by microlp alone.
fn integer_value(rows: &[Value], round: &Value) -> f64 {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let mut terms = vec![Vec::new(); rows.len()];
    for column in list(&round["columns"]).iter().map(|entry| &entry["column"]) {
        let variable = problem.add_integer_var(number(&column["cost"]), (0, 1000));
        list(&column["entries"]).iter().for_each(|entry| {
            terms[number(&entry[0]) as usize].push((variable, number(&entry[1])))
        });
    }
    rows.iter().zip(terms).for_each(|(row, terms)| {
        problem.add_constraint(terms, ComparisonOp::Ge, number(&row["rhs"]))
    });
    problem
        .solve()
        .unwrap()
        .solution()
        .unwrap()
        .objective()
        .round()
}

#[test]
fn the_counts_are_those_of_solving_every_rounds_integer_master() {
    for (seed, w) in (0..20).flat_map(|seed| [(seed, 0.0), (seed, 0.1)]) {
        let files = cutting(13, seed);
        let trace = run(
            "trace",
            &files,
            json!({ "method": "root", "w": w, "count": 100, "curve": true }),
        );
        let values: Vec<f64> = list(&trace["rounds"])
            .iter()
            .map(|round| integer_value(list(&trace["rows"]), round))
            .collect();
        assert_eq!(trace["result"]["bestByRound"], json!(values));
        let sweep = run("sweep", &files, json!({ "method": "root", "values": [w] }));
        let first = |value: f64| json!(values.iter().position(|&other| other == value));
        assert_eq!(sweep["points"][0]["iterations"], values.len() - 1);
        assert_eq!(
            sweep["points"][0]["iterationsToBest"],
            first(values[values.len() - 1])
        );
        assert_eq!(
            sweep["points"][0]["iterationsToOptimum"],
            first(number(&sweep["optimum"]))
        );
    }
}

#[test]
fn extra_columns_at_the_end_never_make_the_answer_worse() {
    let mut improved = 0;
    for seed in 0..15 {
        for files in [
            cutting(15, seed),
            generated(json!({ "problem": "gap", "agents": 5, "jobs": 20, "seed": seed })),
        ] {
            let plain = run("solve", &files, json!({ "method": "root" }));
            let extra = run(
                "solve",
                &files,
                json!({ "method": "root", "extraAtEnd": 10 }),
            );
            let [before, after] = [&plain, &extra]
                .map(|result| result["objective"].as_f64().unwrap_or(f64::INFINITY));
            assert!(after <= before && extra["iterations"] == plain["iterations"]);
            assert!(
                plain["status"] == "infeasible"
                    || number(&extra["columns"]) >= number(&plain["columns"]) + 10.0
            );
            improved += usize::from(after < before);
        }
    }
    assert!(improved > 0);
}

#[test]
fn a_run_stops_at_the_threshold_and_an_adaptive_one_does_not() {
    let files = example("cutting/class18.txt");
    let lp = number(&run("solve", &files, json!({ "method": "root" }))["lpBound"]);
    for w in [0.05, 0.2, 0.3, 0.6] {
        let trace = run(
            "trace",
            &files,
            json!({ "method": "root", "w": w, "form": "pricing", "count": 100 }),
        );
        let threshold = if w < 0.5 {
            (1.0 - w) / (1.0 - 2.0 * w)
        } else {
            f64::INFINITY
        };
        assert_close(
            trace["result"]["threshold"]
                .as_f64()
                .unwrap_or(f64::INFINITY)
                .recip(),
            threshold.recip(),
            1e-12,
        );
        for column in list(&trace["rounds"])
            .iter()
            .flat_map(|round| list(&round["newColumns"]))
        {
            assert!(1.0 - number(&column["reducedCost"]) > threshold);
        }
        assert!(w < 0.1 || trace["result"]["lpBound"].is_null());
        assert_close(
            number(
                &run(
                    "solve",
                    &files,
                    json!({ "method": "root", "w": w, "schedule": "adaptive" }),
                )["lpBound"],
            ),
            lp,
            1e-6,
        );
    }
}

#[test]
fn smoothing_reaches_the_same_lp_optimum() {
    for files in [example("cutting/class16.txt"), example("gap/c-8x40.txt")] {
        let lp = |smoothing: f64| {
            number(
                &run(
                    "solve",
                    &files,
                    json!({ "method": "root", "smoothing": smoothing }),
                )["lpBound"],
            )
        };
        [0.3, 0.9, 0.999]
            .into_iter()
            .for_each(|smoothing| assert_close(lp(smoothing), lp(0.0), 1e-6));
    }
}

#[test]
fn a_comparison_is_its_runs_and_can_be_made_in_parts() {
    let inputs: Vec<_> = (0..8).map(|seed| cutting(16, seed)).collect();
    let options = json!({ "method": "root", "a": {}, "b": { "w": 0.18 } });
    let whole = call("compare", &inputs, options.clone(), None).unwrap();
    let pairs: Vec<Value> = inputs
        .iter()
        .map(|files| run("compare", files, options.clone())["pairs"][0].clone())
        .collect();
    assert_eq!(
        call("summarize", &[], json!({ "pairs": pairs }), None).unwrap(),
        whole
    );
    let mut saved = 0.0;
    for (files, pair) in inputs.iter().zip(&pairs) {
        let [a, b] = [0.0, 0.18].map(|w| run("solve", files, json!({ "method": "root", "w": w })));
        assert_eq!(
            (&pair["b"]["objective"], &pair["optimum"]),
            (
                &b["objective"],
                &run("solve", files, json!({}))["objective"]
            )
        );
        saved += number(&b["iterations"]) - number(&a["iterations"]);
    }
    assert_close(number(&whole["iterations"]["mean"]), saved / 8.0, 1e-9);
}

#[test]
fn bad_options_are_refused_by_name() {
    let files = example("cutting/three-lengths.txt");
    for (name, options, expected) in [
        (
            "solve",
            json!({ "w": 1 }),
            "option w must be at least 0 and below 1",
        ),
        ("solve", json!({ "w": -0.1 }), "option w must be"),
        ("solve", json!({ "w": "0.1" }), "option w: invalid type"),
        ("solve", json!({ "weight": 0.1 }), "unknown option `weight`"),
        ("solve", json!({ "values": [0] }), "unknown option `values`"),
        (
            "solve",
            json!({ "form": "dual" }),
            "option form: unknown value `dual`",
        ),
        ("solve", json!({ "extraAtEnd": -1 }), "option extraAtEnd"),
        ("solve", json!({ "extraEachRound": 1.5 }), "a whole number"),
        ("solve", json!({ "extraAtEnd": 5000 }), "at most 1000"),
        ("solve", json!({ "deltaLimit": -1 }), "option deltaLimit"),
        ("solve", json!({ "timeLimit": -1 }), "option timeLimit"),
        ("solve", json!({ "smoothing": 1 }), "option smoothing"),
        ("solve", json!({ "method": "fixing" }), "crew connections"),
        (
            "solve",
            json!({ "method": "root", "master": "wedelin" }),
            "option master",
        ),
        ("sweep", json!({ "values": [0, 2] }), "option values"),
        (
            "sweep",
            json!({ "over": "extraAtEnd", "values": [0.5] }),
            "not a count",
        ),
        ("sweep", json!({ "seeds": 0 }), "option seeds"),
        ("compare", json!({ "a": {} }), "option b is missing"),
        (
            "compare",
            json!({ "a": {}, "b": { "kerf": 1 } }),
            "unknown setting `kerf`",
        ),
        ("trace", json!({ "from": 0 }), "option from"),
        (
            "masterLp",
            json!({ "round": 99 }),
            "option round must be from 1 to",
        ),
        (
            "generate",
            json!({ "problem": "cutting", "class": 19 }),
            "option class must be from 1 to 18",
        ),
        (
            "generate",
            json!({ "problem": "gap", "class": 1 }),
            "class cannot be set",
        ),
    ] {
        let message = call(name, std::slice::from_ref(&files), options.clone(), None)
            .unwrap_err()
            .to_string();
        assert!(
            message.contains(expected),
            "{name} with {options}: {message}"
        );
    }
}
