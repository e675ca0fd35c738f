//! Every method, master and pricer, held against a list of all pairings.

use std::ops::ControlFlow;

use serde_json::{Value, json};

use super::listing::{Pairing, all_pairings, crews_needed, crossing_crews, optimum, timetable};
use crate::engine::{assert_close, assert_truthful, generated, list, number, run, stopped_after};
use crate::support::text;

/// Each pairing is in the list at its cost, and the plan's cover, deadheads, caps and total add up.
fn assert_legal(result: &Value, instance: &Value, legal: &[Pairing]) {
    let (plan, legs) = (&result["solution"], list(&instance["legs"]));
    let index = |id: &Value| legs.iter().position(|leg| leg["id"] == *id).unwrap();
    let listed = |given: &Value| {
        let flown: Vec<usize> = list(&given["legs"]).iter().map(index).collect();
        let same = |pairing: &&Pairing| {
            pairing.base == given["base"]
                && pairing.legs == flown
                && (pairing.cost - number(&given["cost"])).abs() < 1e-9
        };
        legal
            .iter()
            .find(same)
            .unwrap_or_else(|| panic!("{given} is not legal in {instance}"))
    };
    let pairings: Vec<&Pairing> = list(&plan["pairings"]).iter().map(listed).collect();
    let (mut cost, mut deadheads) = (
        pairings.iter().map(|pairing| pairing.cost).sum::<f64>(),
        0.0,
    );
    for (leg, fields) in legs.iter().enumerate() {
        let on_board = pairings
            .iter()
            .filter(|pairing| pairing.legs.contains(&leg))
            .count() as f64;
        let missing = crews_needed(instance, leg) - on_board;
        assert_eq!(
            list(&plan["uncovered"]).contains(&fields["id"]),
            missing > 0.0,
            "{result}"
        );
        cost += missing.max(0.0) * number(&instance["rules"]["uncoveredCost"]);
        deadheads -= missing.min(0.0);
    }
    assert_close(number(&result["objective"]), cost, 1e-6);
    assert_eq!(number(&plan["deadheads"]), deadheads);
    for (base, cap) in instance["rules"]["baseCaps"].as_object().unwrap() {
        let own = pairings.iter().filter(|pairing| pairing.base == *base);
        assert!(
            own.map(|pairing| pairing.flying).sum::<f64>() <= number(cap),
            "{result}"
        );
    }
    for uncovered in list(&plan["uncoveredReasons"]) {
        let reachable = legal
            .iter()
            .any(|pairing| pairing.legs.contains(&index(&uncovered["leg"])));
        let said_so = uncovered["reason"]
            .as_str()
            .unwrap()
            .contains("reaches it and returns");
        assert!(said_so || !reachable, "{uncovered} in {instance}");
    }
}

#[test]
fn both_pricers_reach_the_lp_optimum_over_all_pairings() {
    for seed in 0..600 {
        let instance = timetable(seed);
        let expected = optimum(&instance, &all_pairings(&instance), false);
        for pricer in ["labels", "paths"] {
            let result = run(
                "solve",
                &text(instance.to_string()),
                json!({ "method": "root", "pricer": pricer }),
            );
            assert!(
                (number(&result["lpBound"]) - expected).abs() < 1e-5,
                "{expected} for {instance}, but {result}"
            );
        }
    }
}

#[test]
fn the_exact_method_proves_the_optimum_over_all_pairings() {
    let mut beyond = 0;
    for seed in 0..1000 {
        let instance = timetable(seed);
        let legal = all_pairings(&instance);
        let best = optimum(&instance, &legal, true);
        let pricer = ["labels", "paths"][seed as usize % 2];
        let result = run(
            "solve",
            &text(instance.to_string()),
            json!({ "pricer": pricer }),
        );
        assert_eq!(result["status"], "optimal", "{instance}: {result}");
        assert_truthful(&result, Some(best), &instance);
        assert_legal(&result, &instance, &legal);
        beyond += usize::from(best > number(&result["lpBound"]) + 1.0);
    }
    assert!(beyond > 100, "only {beyond} had a duality gap");
}

#[test]
fn the_heuristics_give_legal_plans_and_true_bounds() {
    for seed in 1000..1300 {
        let instance = timetable(seed);
        let (legal, files) = (all_pairings(&instance), text(instance.to_string()));
        let best = optimum(&instance, &legal, true);
        let w = [0.0, 0.001, 0.3][seed as usize % 3];
        for (method, master) in [
            ("root", "simplex"),
            ("root", "wedelin"),
            ("fixing", "simplex"),
            ("fixing", "wedelin"),
        ] {
            let options = json!({ "method": method, "master": master, "w": w, "seed": seed });
            let result = run("solve", &files, options.clone());
            assert_truthful(&result, Some(best), &instance);
            assert_legal(&result, &instance, &legal);
            assert_truthful(
                &stopped_after(1 + seed as usize % 4, &files, options),
                Some(best),
                &instance,
            );
        }
        assert_truthful(
            &stopped_after(1 + seed as usize % 7, &files, json!({})),
            Some(best),
            &instance,
        );
    }
}

#[test]
fn a_sweep_over_seeds_gives_the_spread_of_cost_and_deadheads() {
    let files = generated(json!({ "problem": "crew", "aircraft": 6, "days": 3, "seed": 1 }));
    let sweep = run(
        "sweep",
        &files,
        json!({ "method": "fixing", "values": [0, 0.1], "seeds": 3 }),
    );
    for (runs, means) in list(&sweep["points"]).chunks(3).zip(list(&sweep["means"])) {
        let mean = |figure: fn(&Value) -> &Value| {
            runs.iter().map(|run| number(figure(run))).sum::<f64>() / 3.0
        };
        assert_close(
            number(&means["objective"]["mean"]),
            mean(|run| &run["objective"]),
            1e-6,
        );
        assert_close(
            number(&means["deadheadMinutes"]["mean"]),
            mean(|run| &run["solution"]["deadheadMinutes"]),
            1e-6,
        );
        assert!(number(&means["objective"]["min"]) >= number(&sweep["optimum"]));
    }
    assert_eq!(
        (list(&sweep["points"]).len(), &sweep["proven"]),
        (6, &json!(true))
    );
}

/// Six waves of 120 legs between a hub and two spokes, and their optimum.
fn dense_timetable() -> (Value, f64) {
    let leg = |id: i64| {
        let (wave, spoke) = (id / 120, format!("S{}", id % 2));
        let (from, to) = if wave % 2 == 0 {
            ("HUB", &*spoke)
        } else {
            (&*spoke, "HUB")
        };
        json!({ "id": id.to_string(), "from": from, "to": to, "departure": 100 * wave, "arrival": 100 * wave + 60 })
    };
    let mut instance = timetable(0);
    (instance["legs"], instance["bases"]) = ((0..720).map(leg).collect(), json!(["HUB"]));
    (instance["start"], instance["rules"]) = (json!("2026-03-02"), json!({}));
    // A pairing flies at most four legs, so 180 are needed. It costs the least duty pay, 240, unless
    // it has a leg of the first wave and one of the last, which makes it 280. The others with four
    // legs all fly in the third wave, so only 120 of them are of use.
    (instance, 120.0 * 240.0 + 60.0 * 280.0)
}

#[test]
fn a_limit_that_falls_while_the_network_is_built_leaves_a_true_bound() {
    let (instance, optimum) = dense_timetable();
    for pricer in ["labels", "paths"] {
        let options = json!({ "timeLimit": 1e-6, "pricer": pricer });
        let result = run("solve", &text(instance.to_string()), options);
        assert_eq!(result["limit"], "time");
        assert_truthful(&result, Some(optimum), &instance);
    }
}

#[test]
fn a_timetable_with_too_many_duties_to_list_is_solved() {
    let (instance, optimum) = dense_timetable();
    let result = run(
        "solve",
        &text(instance.to_string()),
        json!({ "method": "fixing", "master": "wedelin" }),
    );
    assert_truthful(&result, Some(optimum), &instance);
    assert!(
        number(&result["bound"]) > 0.995 * optimum && number(&result["objective"]) < 1.01 * optimum
    );
}

#[test]
fn penalties_that_no_plan_avoids_are_reported_apart() {
    let mut with_penalty = 0;
    for seed in 0..300 {
        let instance = timetable(seed);
        let legal = all_pairings(&instance);
        let mut missing = 0.0;
        for leg in 0..list(&instance["legs"]).len() {
            if legal.iter().all(|pairing| !pairing.legs.contains(&leg)) {
                missing += crews_needed(&instance, leg);
            }
        }
        let expected = missing * number(&instance["rules"]["uncoveredCost"]);
        let result = run(
            "solve",
            &text(instance.to_string()),
            json!({ "method": "fixing" }),
        );
        let reported = number(&result["unavoidablePenalty"]);
        // On a daily timetable, a leg that only a pairing with a repeated leg reaches is not counted.
        let daily = instance["start"].is_null();
        assert!(
            reported == expected || (daily && reported < expected),
            "{instance}: {result}"
        );
        assert!(reported <= number(&result["bound"]));
        with_penalty += usize::from(reported > 0.0);
    }
    assert!(with_penalty > 100, "{with_penalty}");
}

#[test]
fn a_gerad_cap_counts_half_of_a_deadhead() {
    let folder =
        std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/half-deadhead");
    let names = ["credit_constrains.csv", "day_1.csv", "listOfBases.csv"];
    let files = names
        .map(|name| crate::support::file(folder.join(name)))
        .concat();
    let result = run("solve", &files, json!({}));
    assert_eq!(
        (&result["status"], number(&result["objective"])),
        (&json!("optimal"), 480.0)
    );
    assert_eq!(number(&result["solution"]["bases"][0]["credit"]), 210.0);
    let in_full = run(
        "solve",
        &files,
        json!({ "rules": { "deadheadCapShare": 1 } }),
    );
    assert_eq!(number(&in_full["objective"]), 10240.0);
}

#[test]
fn caps_that_count_half_of_a_deadhead_are_solved_to_the_optimum() {
    let mut cheaper = 0;
    for seed in 0..600 {
        let mut instance = timetable(seed);
        let legal = all_pairings(&instance);
        // The independent answer needs a single cap, and takes long with many pairings.
        if instance["rules"]["baseCaps"].as_object().unwrap().len() != 1 || legal.len() > 40 {
            continue;
        }
        let in_full = optimum(&instance, &legal, true);
        instance["rules"]["deadheadCapShare"] = json!(0.5);
        let best = optimum(&instance, &legal, true);
        let by_the_tree = json!({ "method": "branch-and-price", "branchingOnly": true });
        for options in [json!({}), by_the_tree] {
            let result = run("solve", &text(instance.to_string()), options);
            assert_eq!(result["status"], "optimal", "{instance}: {result}");
            assert_truthful(&result, Some(best), &instance);
        }
        cheaper += usize::from(best < in_full);
    }
    assert!(cheaper >= 3, "{cheaper}");
}

#[test]
fn the_branching_rule_alone_proves_the_optimum() {
    let (mut on_duties, mut on_connections, mut on_routes) = (0, 0, 0);
    let instances = (0..600).map(timetable).chain((0..30).map(crossing_crews));
    for (index, instance) in instances.enumerate() {
        let legal = all_pairings(&instance);
        let mut watch = |event: &colgen_lab::Event| {
            let colgen_lab::Event::Node { label, .. } = event else {
                return ControlFlow::Continue(());
            };
            on_duties += usize::from(label.starts_with("duties beginning"));
            on_connections += usize::from(label.starts_with("crews taking"));
            on_routes += usize::from(label.starts_with("crews on"));
            ControlFlow::Continue(())
        };
        let w = [0.0, 0.01, 0.4][index % 3];
        let options = json!({ "method": "branch-and-price", "branchingOnly": true, "w": w });
        let files = [text(instance.to_string())];
        let result = colgen_lab::call("solve", &files, options, Some(&mut watch)).unwrap();
        assert_eq!(result["status"], "optimal", "{instance}: {result}");
        assert_truthful(&result, Some(optimum(&instance, &legal, true)), &instance);
        assert_legal(&result, &instance, &legal);
    }
    assert!(
        on_duties > 20 && on_connections > 20 && on_routes > 20,
        "{on_duties}, {on_connections} and {on_routes}"
    );
}

#[test]
fn a_root_run_that_is_stopped_early_still_has_a_plan() {
    let files = generated(json!({ "problem": "crew", "aircraft": 6, "days": 3, "seed": 1 }));
    let [early, later] =
        [1, 6].map(|events| stopped_after(events, &files, json!({ "method": "root" })));
    assert_eq!([&early["status"], &later["status"]], ["feasible"; 2]);
    assert!(number(&later["objective"]) < number(&early["objective"]));
}

#[test]
fn fixing_has_the_same_bound_for_every_w() {
    let files = generated(json!({ "problem": "crew", "aircraft": 6, "days": 3, "seed": 1 }));
    let [plain, weighted] = [0.0, 0.2].map(|w| {
        run(
            "solve",
            &files,
            json!({ "method": "fixing", "form": "pricing", "w": w }),
        )
    });
    assert_close(
        number(&weighted["lpBound"]),
        number(&plain["lpBound"]),
        1e-6,
    );
}

#[test]
fn counting_iterations_leaves_the_answer_as_it_is() {
    let files = generated(json!({ "problem": "crew", "aircraft": 6, "days": 4, "seed": 1 }));
    let mut options = json!({ "method": "root" });
    let plain = run("solve", &files, options.clone());
    options["reference"] = json!({ "proven": false });
    let counted = run("solve", &files, options);
    assert_eq!(
        (&counted["solution"], &counted["limit"]),
        (&plain["solution"], &plain["limit"])
    );
    assert!(number(&counted["iterationsToBest"]) <= number(&counted["iterations"]));
}
