//! Branch-and-price: its tree on its own, and its phases.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use colgen_lab::{File, call};
use serde_json::{Value, json};

use super::mixed_costs::{Case, case, to_float};
use super::{brute_force, generated, instances, number};
use crate::support::text;

fn solve_and_keep(kind: &str, files: &[File], options: Value) -> (Value, Vec<Value>) {
    let mut events = Vec::new();
    let mut listener = |event: &colgen_lab::Event| {
        let event = json!(event);
        if event["type"] == kind {
            events.push(event);
        }
        ControlFlow::Continue(())
    };
    let result = call("solve", &[files.to_vec()], options, Some(&mut listener)).unwrap();
    (result, events)
}

#[test]
fn the_tree_alone_branches_to_the_optimum_of_every_problem() {
    let mixed = (10_000..13_000).map(case).filter(|case| case.provable);
    let mixed = mixed.map(
        |Case {
             instance, optimum, ..
         }| (instance, optimum.map(to_float)),
    );
    let lists = (0..300)
        .map(instances::cutting)
        .map(|list| (list.clone(), brute_force::cutting(&list)));
    let mut branched: BTreeMap<String, usize> = BTreeMap::new();
    for (instance, optimum) in mixed.chain(lists) {
        let options = json!({ "method": "branch-and-price", "branchingOnly": true, "w": 0.1 });
        let (result, nodes) = solve_and_keep("node", &text(instance.to_string()), options);
        match optimum {
            Some(optimum) => {
                assert_eq!(result["status"], "optimal", "{instance}");
                let error = (number(&result["objective"]) - optimum).abs();
                assert!(error <= 1e-9 * optimum.abs(), "{instance}: {result}");
            }
            None => assert_eq!(result["status"], "infeasible", "{instance}"),
        }
        let has_children = nodes.iter().any(|node| !node["parent"].is_null());
        let problem = instance["problem"].as_str().unwrap().to_owned();
        *branched.entry(problem).or_default() += usize::from(has_children);
    }
    assert_eq!(branched.len(), 5);
    assert!(branched.values().all(|&count| count >= 5), "{branched:?}");
}

#[test]
fn in_cutting_the_first_phase_makes_the_rounds_of_the_root_method() {
    let mut went_on = 0;
    for class in 1..=18 {
        let files = generated(json!({ "problem": "cutting", "class": class, "seed": 3 }));
        for w in [0.0, 0.05, 0.2] {
            let solve =
                |method| solve_and_keep("round", &files, json!({ "method": method, "w": w }));
            let ((root, root_rounds), (whole, rounds)) = (solve("root"), solve("branch-and-price"));
            assert_eq!(
                whole["phases"]["weighted"], root["iterations"],
                "class {class}, w = {w}"
            );
            let count = number(&root["iterations"]) as usize;
            for (own, other) in rounds[..count].iter().zip(&root_rounds) {
                assert!(own["objective"].is_number());
                assert_eq!(
                    own["objective"], other["objective"],
                    "class {class}, w = {w}"
                );
            }
            assert_eq!(whole["status"], "optimal");
            assert!(number(&whole["objective"]) <= number(&root["objective"]));
            went_on += usize::from(number(&whole["phases"]["finishing"]) > 0.0);
        }
    }
    assert!(went_on >= 18, "{went_on}");
}
