//! Small timetables that are hard on one part of the search.

use std::ops::ControlFlow;

use colgen_lab::{Event, File, call};
use serde_json::json;

use crate::engine::{number, run};

fn sample(name: &str) -> Vec<File> {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/engine");
    crate::support::file(folder.join(name))
}

/// The optima are those of HiGHS over all the pairings.
#[test]
fn tight_base_caps_are_proven() {
    for (name, optimum) in [
        ("capped-daily-7-legs.json", 40_780.0),
        ("capped-daily-8-legs.json", 20_795.0),
    ] {
        for method in ["exact", "branch-and-price"] {
            let result = run("solve", &sample(name), json!({ "method": method }));
            assert_eq!(result["status"], "optimal", "{name}, {method}");
            assert_eq!(number(&result["objective"]), optimum, "{name}, {method}");
        }
    }
}

#[test]
fn nobody_deadheads_on_a_leg_without_a_crew() {
    let rules = json!({ "baseCaps": { "AAA": 150 }, "deadheadCapShare": 0.5 });
    for method in ["exact", "branch-and-price", "root", "fixing"] {
        let options = json!({ "method": method, "bases": ["AAA"], "rules": rules });
        let result = run("solve", &sample("deadhead-on-uncovered-leg.csv"), options);
        assert_eq!(number(&result["objective"]), 20_000.0, "{method}");
        let proves = ["exact", "branch-and-price"].contains(&method);
        assert_eq!(result["status"] == "optimal", proves, "{method}");
    }
}

#[test]
fn a_time_limit_is_reported_as_one() {
    for seconds in [0.02, 0.05, 0.1, 0.2, 0.4] {
        let options = json!({ "pricer": "paths", "timeLimit": seconds });
        let result = run("solve", &sample("time-reported-as-numerics.json"), options);
        assert!(
            result["status"] == "optimal" || result["limit"] == "time",
            "{seconds}: {}",
            result["limit"]
        );
    }
}

/// One call of this pricer takes many seconds. All through it, the run has nothing new to say.
#[test]
fn the_listener_can_stop_a_long_call_of_the_pricer() {
    let (mut last, mut repeats) = (String::new(), 0);
    let mut stop = |event: &Event| {
        let text = json!(event).to_string();
        repeats = if text == last { repeats + 1 } else { 0 };
        last = text;
        if repeats < 3 {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };
    let (files, options) = (
        [sample("paths-stop-unheard.json")],
        json!({ "pricer": "paths" }),
    );
    let result = call("solve", &files, options, Some(&mut stop)).unwrap();
    assert_eq!(result["limit"], "stop");
}
