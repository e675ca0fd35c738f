//! Every claim that a result makes, held against brute force.

use std::ops::ControlFlow;

use colgen_lab::call;
use serde_json::{Value, json};

use super::{
    assert_close, assert_truthful, brute_force, example, generated, instances, list, number, run,
    stopped_after,
};
use crate::support::text;

/// Returns how many were infeasible, and how many had an optimum beyond the rounded LP bound.
fn agree(
    instances: impl Iterator<Item = Value>,
    brute_force: fn(&Value) -> Option<f64>,
) -> (usize, usize) {
    let (mut infeasible, mut beyond) = (0, 0);
    for instance in instances {
        let (optimum, files) = (brute_force(&instance), text(instance.to_string()));
        let exact = run("solve", &files, json!({}));
        assert_eq!(
            exact["status"],
            if optimum.is_some() {
                "optimal"
            } else {
                "infeasible"
            },
            "{instance}: {exact}"
        );
        assert_truthful(&exact, optimum, &instance);
        for options in [
            json!({ "method": "branch-and-price", "w": 0.15 }),
            json!({ "method": "branch-and-price", "branchingOnly": true }),
        ] {
            let result = run("solve", &files, options);
            assert_eq!(result["status"], exact["status"], "{instance}: {result}");
            assert_truthful(&result, optimum, &instance);
        }
        let root = run("solve", &files, json!({ "method": "root" }));
        assert_truthful(&root, optimum, &instance);
        for options in [
            json!({ "method": "root", "w": 0.3, "extraAtEnd": 2 }),
            json!({ "timeLimit": 0 }),
        ] {
            assert_truthful(&run("solve", &files, options), optimum, &instance);
        }
        for events in [1, 3] {
            assert_truthful(
                &stopped_after(events, &files, json!({})),
                optimum,
                &instance,
            );
        }
        infeasible += usize::from(optimum.is_none());
        beyond += usize::from(
            optimum.is_some_and(|optimum| (number(&root["bound"]) - optimum).abs() > 1e-6),
        );
    }
    (infeasible, beyond)
}

#[test]
fn gap_agrees_with_brute_force() {
    let (infeasible, beyond) = agree((0..1500).map(instances::gap), brute_force::gap);
    assert!(
        infeasible > 100 && beyond > 20,
        "{infeasible} infeasible, {beyond} beyond the rounded bound"
    );
}

#[test]
fn cutting_agrees_with_brute_force() {
    let (infeasible, beyond) = agree((0..1000).map(instances::cutting), brute_force::cutting);
    assert!(
        infeasible > 30 && beyond > 100,
        "{infeasible} infeasible, {beyond} beyond the rounded bound"
    );
}

#[test]
fn one_stock_length_can_need_a_log_more_than_the_rounded_bound() {
    let lists = (0..3).flat_map(|more| {
        [
            instances::plain_cutting(
                30.0,
                &[
                    (15.0, 1 + 2 * more),
                    (10.0, 2 + 3 * more),
                    (6.0, 4 + 5 * more),
                ],
            ),
            instances::plain_cutting(
                132.0,
                &[(44.0, 2 + 3 * more), (33.0, 3 + 4 * more), (12.0, 6)],
            ),
        ]
    });
    assert_eq!(agree(lists, brute_force::cutting), (0, 6));
}

#[test]
fn huge_demands_are_proven_too() {
    // Only 15+15, 10+10+10 and 6×5 fill a log of 30. One unit may be wasted in all, which no plan manages.
    let million = 1_000_000;
    let list = instances::plain_cutting(
        30.0,
        &[
            (15.0, 1 + 2 * million),
            (10.0, 2 + 3 * million),
            (6.0, 4 + 5 * million),
        ],
    );
    let result = run("solve", &text(list.to_string()), json!({}));
    assert_eq!(
        (&result["status"], number(&result["objective"])),
        (&json!("optimal"), 3e6 + 3.0)
    );

    let dice = &mut instances::Dice::new(1);
    for most in [1_000, 1_000_000, 1_000_000_000] {
        let pieces: Vec<_> = (0..15)
            .map(|_| {
                (
                    dice.roll(500_000, 6_000_000) as f64 / 1000.0,
                    dice.roll(most / 2, most) as u64,
                )
            })
            .collect();
        let files = text(instances::plain_cutting(12000.0, &pieces).to_string());
        let (exact, root) = (
            run("solve", &files, json!({})),
            run("solve", &files, json!({ "method": "root" })),
        );
        assert_eq!(exact["status"], "optimal", "demands up to {most}");
        assert_close(
            number(&exact["objective"]),
            number(&root["lpBound"]) + 0.5,
            1.5,
        );
    }
}

#[test]
fn many_short_pieces_to_three_decimals_meet_the_bound_on_their_material() {
    let dice = &mut instances::Dice::new(2);
    for most in [200, 1_000_000] {
        let pieces: Vec<_> = (0..20)
            .map(|_| {
                (
                    dice.roll(50_000, 900_000) as f64 / 1000.0,
                    dice.roll(most / 2, most) as u64,
                )
            })
            .collect();
        let material: f64 = pieces
            .iter()
            .map(|(length, demand)| length * *demand as f64)
            .sum();
        let result = run(
            "solve",
            &text(instances::plain_cutting(12000.0, &pieces).to_string()),
            json!({}),
        );
        assert_eq!(
            (&result["status"], number(&result["objective"])),
            (&json!("optimal"), (material / 12000.0).ceil())
        );
    }
}

#[test]
fn a_stopped_search_returns_its_last_incumbent_as_feasible() {
    let mut events = Vec::new();
    let mut listener = |event: &colgen_lab::Event| {
        let event = json!(event);
        events.push(event.clone());
        if event["type"] == "node" && event["id"] == 40 {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let result = call(
        "solve",
        &[example("gap/d-20x200.txt")],
        json!({}),
        Some(&mut listener),
    )
    .unwrap();
    assert_eq!(
        (&result["status"], &result["limit"]),
        (&json!("feasible"), &json!("stop"))
    );
    let of = |kind: &'static str| events.iter().filter(move |event| event["type"] == kind);
    assert_eq!(
        of("incumbent").next_back().unwrap()["result"]["solution"],
        result["solution"]
    );
    assert!(
        of("progress")
            .map(|event| number(&event["bound"]))
            .is_sorted()
    );
    assert!(of("node").all(|node| {
        node["parent"]
            .as_f64()
            .is_none_or(|parent| parent < number(&node["id"]))
    }));
    assert!(number(&result["bound"]) < number(&result["objective"]));
}

#[test]
fn every_generator_gives_instances_that_are_solved() {
    for class in 1..=18 {
        let result = run(
            "solve",
            &generated(json!({ "problem": "cutting", "class": class, "seed": 7 })),
            json!({}),
        );
        assert_eq!(result["status"], "optimal", "class {class}");
    }
    for kind in ["A", "B", "C", "D", "E"] {
        let result = run(
            "solve",
            &generated(json!({ "problem": "gap", "type": kind, "agents": 4, "jobs": 30 })),
            json!({}),
        );
        assert_eq!(
            (
                &result["status"],
                list(&result["solution"]["agentOfJob"]).len()
            ),
            (&json!("optimal"), 30),
            "type {kind}"
        );
    }
}
