//! A run shown round by round, and pricing by hand.

use serde_json::{Value, json};

use super::{assert_close, example, list, number, run};

#[test]
fn a_trace_is_the_run_itself_in_any_window() {
    for name in ["cutting/class16.txt", "gap/c-4x12.txt"] {
        let files = example(name);
        let whole = run(
            "trace",
            &files,
            json!({ "method": "root", "w": 0.05, "count": 200 }),
        );
        assert_eq!(
            whole["result"],
            run("solve", &files, json!({ "method": "root", "w": 0.05 }))
        );
        assert_eq!(
            list(&whole["history"]).len() as f64,
            number(&whole["result"]["iterations"]) + 1.0
        );
        assert_eq!(
            list(
                &run(
                    "trace",
                    &files,
                    json!({ "method": "root", "w": 0.05, "from": 3, "count": 2 })
                )["rounds"]
            ),
            &list(&whole["rounds"])[2..4]
        );
    }
}

#[test]
fn each_rounds_numbers_obey_strong_duality_in_the_users_sense() {
    for (name, options) in [
        ("cutting/garden-shed.json", json!({ "method": "root" })),
        (
            "gap/c-4x12.txt",
            json!({ "method": "root", "sense": "max" }),
        ),
    ] {
        let trace = run("trace", &example(name), options);
        for round in list(&trace["rounds"]) {
            let primal = list(&round["columns"])
                .iter()
                .map(|entry| number(&entry["masterCost"]) * number(&entry["value"]))
                .sum();
            let dual = list(&trace["rows"])
                .iter()
                .zip(list(&round["duals"]))
                .map(|(row, dual)| number(&row["rhs"]) * number(dual))
                .sum();
            assert_close(primal, number(&round["masterObjective"]), 1e-6);
            assert_close(dual, primal, 1e-6);
        }
    }
}

#[test]
fn a_student_who_adds_the_best_column_each_time_reaches_the_lp_optimum() {
    for name in [
        "cutting/four-lengths.txt",
        "cutting/garden-shed.json",
        "gap/two-agents.txt",
        "gap/c-4x12.txt",
    ] {
        let (files, mut added) = (example(name), Vec::<Value>::new());
        let last = loop {
            let hand = run("hand", &files, json!({ "added": added }));
            if hand["converged"] == true {
                break hand;
            }
            let best = &hand["round"]["best"];
            let tried = run(
                "hand",
                &files,
                json!({ "added": added, "candidate": best["column"]["shape"] }),
            );
            assert_eq!(tried["candidate"]["reducedCost"], best["reducedCost"]);
            added.push(best["column"]["shape"].clone());
        };
        assert_close(
            number(&last["round"]["objective"]),
            number(&run("reference", &files, json!({}))["lpBound"]),
            1e-6,
        );
    }
}

#[test]
fn an_illegal_column_is_explained() {
    let candidate =
        json!({ "kind": "pattern", "stock": 10, "pieces": [{ "length": 6, "count": 2 }] });
    let hand = run(
        "hand",
        &example("cutting/three-lengths.txt"),
        json!({ "candidate": candidate }),
    );
    assert_eq!(
        hand["fault"],
        "These pieces need 12, and the log is 10 long."
    );
}
