//! Rules that cannot hold, and why a leg stays uncovered.

use colgen_lab::solve;
use serde_json::json;

use crate::engine::{list, run};
use crate::support::text;

const TIMETABLE: &str = "id,from,to,departure,arrival
out,HOME,NEAR,2026-03-02 08:00,2026-03-02 09:00
back,NEAR,HOME,2026-03-02 10:00,2026-03-02 11:00
long,HOME,FAR,2026-03-02 08:00,2026-03-02 17:00
stranded,HOME,END,2026-03-02 12:00,2026-03-02 13:00
unreached,START,HOME,2026-03-02 12:00,2026-03-02 13:00";

#[test]
fn rules_that_contradict_each_other_are_named() {
    for (rules, expected) in [
        (
            json!({ "minConnection": 400 }),
            "minConnection (400) is above maxConnection (360)",
        ),
        (
            json!({ "maxRest": 100 }),
            "minRest (540) is above maxRest (100)",
        ),
        (
            json!({ "maxConnection": 600 }),
            "both a connection and a rest",
        ),
        (
            json!({ "briefing": 700, "debriefing": 20 }),
            "leave no time to fly",
        ),
        (json!({ "maxDutyLegs": 0 }), "maxDutyLegs must be from 1"),
        (json!({ "baseCaps": { "NEAR": 100 } }), "NEAR"),
        (json!({ "maxDutys": 3 }), "maxDutys"),
    ] {
        let error = colgen_lab::Options::from_json(json!({ "bases": ["HOME"], "rules": rules }))
            .and_then(|options| solve(&text(TIMETABLE), &options))
            .unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn each_uncovered_leg_has_its_own_reason() {
    let reasons = |rules| {
        let result = run(
            "solve",
            &text(TIMETABLE),
            json!({ "bases": ["HOME"], "rules": rules }),
        );
        let all = list(&result["solution"]["uncoveredReasons"]).iter();
        all.map(|entry| {
            format!(
                "{}: {}",
                entry["leg"].as_str().unwrap(),
                entry["reason"].as_str().unwrap()
            )
        })
        .collect::<Vec<_>>()
    };
    assert_eq!(
        reasons(json!({})),
        [
            "long: its 540 minutes are more than maxDutyFlying (480)",
            "stranded: no legal chain of legs takes its crew from END back to their base",
            "unreached: no legal chain of legs brings a crew from a base to START for it",
        ]
    );
    assert!(
        reasons(json!({ "baseCaps": { "HOME": 119 } }))[0].contains("the base caps leave no room")
    );
    assert!(
        reasons(json!({ "uncoveredCost": 100 }))[0].contains("costs more than uncoveredCost (100)")
    );
}
