//! What an experiment concludes: its means, its verdict and its sentences.

use std::ops::ControlFlow;

use colgen_lab::{Event, File, call};
use serde_json::{Value, json};

use super::{assert_close, example, generated, list, number, run};

fn long_pieces(seed: u64) -> Vec<File> {
    generated(json!({ "problem": "cutting", "class": 18, "seed": seed }))
}

/// A made-up run. A count of 0 stands for one that never arrived.
fn point(instance: usize, seed: usize, value: f64, count: usize) -> Value {
    json!({
        "value": value, "instance": instance, "seed": seed, "arrival": (count > 0).then_some(count),
        "iterationsToLp": 5, "iterations": count, "pricingCalls": 2 * count, "columns": 9,
    })
}

/// The summary of a table with a row per seed, and a column for each of w = 0, 0.1, 0.2 and so on.
fn summary_of<const N: usize>(rows: &[[usize; N]]) -> Value {
    let mut points = Vec::new();
    for (seed, row) in rows.iter().enumerate() {
        points.extend((0..N).map(|column| point(0, seed, column as f64 / 10.0, row[column])));
    }
    call(
        "summarize",
        &[],
        json!({ "points": points, "proven": true }),
        None,
    )
    .unwrap()
}

fn sentence(summary: &Value) -> &str {
    summary["effects"]["toOptimum"]["sentence"]
        .as_str()
        .unwrap()
}

#[test]
fn the_means_and_the_verdict_are_as_worked_by_hand() {
    let summary = summary_of(&[
        [40, 30, 41, 50],
        [42, 31, 40, 53],
        [44, 35, 45, 53],
        [46, 36, 47, 56],
        [48, 37, 46, 59],
        [50, 41, 51, 59],
    ]);
    // At w = 0 the mean is 45 and the variance 14, so the interval is 45 ± 2.5706 × √(14 / 6).
    let plain = &summary["means"][0]["iterationsToOptimum"];
    assert_eq!(
        (number(&plain["mean"]), number(&plain["max"])),
        (45.0, 50.0)
    );
    assert_close(number(&plain["interval"][1]), 48.9267, 1e-3);
    assert_eq!(summary["means"][0]["pricingCalls"]["mean"], 90.0);
    assert_eq!(
        summary["verdict"],
        json!({ "toOptimum": "both", "toLp": "unclear" })
    );
    assert_eq!(
        sentence(&summary),
        "w saves about 10 iterations to the optimum, at w = 0.1; w = 0 takes 45. \
         w costs about 10 more iterations to the optimum, at w = 0.3; w = 0 takes 45. The best is w = 0.1."
    );
}

#[test]
fn a_run_that_never_arrives_is_worse_than_any_that_does() {
    let rows: Vec<_> = (0..10)
        .map(|seed| [40 + seed, if seed == 0 { 39 } else { 0 }])
        .collect();
    let summary = summary_of(&rows);
    assert_eq!(summary["means"][1]["reached"], 1);
    assert_eq!(summary["verdict"]["toOptimum"], "more");
    assert_eq!(
        sentence(&summary),
        "Fewer runs get to the optimum at w = 0.1: 1 of 10, against 10 of 10 with w = 0."
    );
}

#[test]
fn too_few_runs_give_no_verdict_and_say_so() {
    let one = summary_of(&[[90, 10, 10]]);
    assert_eq!(one["verdict"]["toOptimum"], "unclear");
    assert!(sentence(&one).starts_with("One run of each"));
    assert!(sentence(&summary_of(&[[90, 10], [80, 20]])).ends_with("but 2 runs of each are few."));
    assert_eq!(
        sentence(&summary_of(&[[0, 0], [0, 0]])),
        "No run gets to the optimum."
    );
}

#[test]
fn seeds_that_repeat_one_run_count_once() {
    let same = summary_of(&[[32, 36, 32]; 20]);
    assert_eq!(same["verdict"]["toOptimum"], "unclear");
    assert!(sentence(&same).contains("every seed gives the same counts"));
    let two = summary_of(&[[32, 36], [30, 35]].repeat(10));
    assert!(sentence(&two).ends_with("the 20 seeds give only 2 different outcomes."));
}

#[test]
fn over_a_set_the_instance_is_the_repeat() {
    // However many seeds agree, two instances say little about a third.
    let summary = |instances: usize| {
        let mut points = Vec::new();
        for (instance, seed) in
            (0..instances).flat_map(|instance| (0..10).map(move |seed| (instance, seed)))
        {
            points.push(point(instance, seed, 0.0, 40 + instance + seed));
            points.push(point(instance, seed, 0.1, 30 + seed));
        }
        call(
            "summarize",
            &[],
            json!({ "points": points, "proven": true }),
            None,
        )
        .unwrap()
    };
    assert_eq!(summary(2)["verdict"]["toOptimum"], "unclear");
    assert_eq!(summary(8)["verdict"]["toOptimum"], "fewer");
}

#[test]
fn values_of_w_a_millionth_apart_seldom_get_a_verdict() {
    let recipes = [
        json!({ "problem": "gap", "type": "C", "agents": 4, "jobs": 20 }),
        json!({ "problem": "gap", "type": "D", "agents": 3, "jobs": 15 }),
        json!({ "problem": "cutting", "class": 9 }),
        json!({ "problem": "crew", "aircraft": 3, "days": 2 }),
    ];
    let values = [0.05, 0.050001, 0.050002, 0.050003, 0.050004];
    let (mut verdicts, mut claims) = (0, 0);
    for (mut recipe, seed) in (1..=10).flat_map(|seed| recipes.clone().map(|recipe| (recipe, seed)))
    {
        recipe["seed"] = json!(seed);
        let sweep = run(
            "sweep",
            &generated(recipe),
            json!({ "values": values, "seeds": 8 }),
        );
        for count in ["toOptimum", "toLp"] {
            verdicts += 1;
            claims += usize::from(sweep["verdict"][count] != "unclear");
        }
    }
    assert!(20 * claims <= verdicts, "{claims} of {verdicts}");
}

#[test]
fn on_lists_of_long_pieces_w_takes_fewer_iterations() {
    let fewer = json!({ "toOptimum": "fewer", "toLp": "fewer" });
    let values = [0.0, 0.02, 0.05, 0.1];
    for seed in 1..=3 {
        let sweep = run(
            "sweep",
            &long_pieces(seed),
            json!({ "values": values, "seeds": 10 }),
        );
        assert_eq!(sweep["verdict"], fewer, "list {seed}");
    }
    let set: Vec<_> = (1..=10).map(long_pieces).collect();
    let sweep = call("sweep", &set, json!({ "values": values }), None).unwrap();
    assert_eq!(sweep["verdict"], fewer);
    let comparison = call(
        "compare",
        &set,
        json!({ "a": {}, "b": { "w": 0.05 }, "seeds": 2 }),
        None,
    )
    .unwrap();
    assert_eq!(comparison["verdict"], fewer);
    assert_eq!(list(&comparison["pairs"]).len(), 20);
}

#[test]
fn a_seed_gives_another_run_on_every_problem() {
    for name in [
        "cutting/class16.txt",
        "gap/c-8x40.txt",
        "crew/daily.csv",
        "cover/scp-60-rows.txt",
    ] {
        let options = json!({ "values": [0, 0.1], "seeds": 4, "sense": name.starts_with("gap").then_some("min") });
        let sweep = run("sweep", &example(name), options);
        for runs in list(&sweep["points"]).chunks(4) {
            assert!(
                runs.iter().any(|run| run["pivots"] != runs[0]["pivots"]),
                "{name}"
            );
            assert!(
                runs.iter().all(|run| run["objective"] == sweep["optimum"]),
                "{name}"
            );
        }
    }
}

/// Such a GAP has few ties in pricing. If every seed repeated one run, that run's luck would pass for an effect.
#[test]
fn a_seed_breaks_the_simplex_methods_ties_too() {
    let recipe = json!({ "problem": "gap", "type": "C", "agents": 4, "jobs": 20, "seed": 60 });
    let options = json!({ "values": [0.05], "seeds": 8 });
    let sweep = run("sweep", &generated(recipe), options);
    assert!(number(&sweep["means"][0]["iterationsToLp"]["deviation"]) > 1.0);
}

#[test]
fn a_set_is_its_members_and_can_be_swept_in_parts() {
    let set: Vec<_> = (1..=3).map(long_pieces).collect();
    let options = json!({ "over": "smoothing", "values": [0, 0.5], "seeds": 2, "seed": 4 });
    let whole = call("sweep", &set, options.clone(), None).unwrap();
    let mut points = Vec::new();
    for (instance, files) in set.iter().enumerate() {
        let part = run("sweep", files, options.clone());
        assert_eq!(whole["instances"][instance]["optimum"], part["optimum"]);
        for mut point in list(&part["points"]).to_vec() {
            point["instance"] = json!(instance);
            points.push(point);
        }
    }
    assert_eq!(whole["points"], json!(points));
    let seeds: Vec<_> = points[..4]
        .iter()
        .map(|point| number(&point["seed"]))
        .collect();
    assert_eq!(seeds, [4.0, 5.0, 4.0, 5.0]);
    assert_ne!(points[0]["pivots"], points[2]["pivots"]);

    let parts = json!({ "points": points, "proven": true, "over": "smoothing" });
    let joined = call("summarize", &[], parts, None).unwrap();
    for field in ["means", "verdict", "effects"] {
        assert_eq!(joined[field], whole[field]);
    }
}

#[test]
fn with_a_tolerance_a_run_arrives_near_the_optimum() {
    // Past the cliff a run that stops at the stall ends some logs above the optimum.
    let files = example("cutting/class18.txt");
    let sweep = |tolerance: f64| {
        run(
            "sweep",
            &files,
            json!({ "method": "root", "values": [0.19], "tolerance": tolerance }),
        )
    };
    let exact = sweep(0.0);
    let share = number(&exact["points"][0]["objective"]) / number(&exact["optimum"]) - 1.0;
    assert!(share > 0.0);
    let reached = [0.0, 0.99 * share, 1.01 * share]
        .map(|tolerance| number(&sweep(tolerance)["means"][0]["reached"]));
    assert_eq!(reached, [0.0, 0.0, 1.0]);
    assert!(sentence(&sweep(0.5)).contains("within 50% of the optimum"));
}

#[test]
fn a_listener_hears_a_comparison_and_can_stop_it() {
    let set: Vec<_> = (1..=3).map(long_pieces).collect();
    let options = json!({ "a": {}, "b": { "w": 0.05 }, "seeds": 2 });
    let mut rounds = 0;
    let mut stop = |_: &Event| {
        rounds += 1;
        if rounds < 300 {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };
    let stopped = call("compare", &set, options.clone(), Some(&mut stop)).unwrap();
    let whole = call("compare", &set, options, None).unwrap();
    let made = list(&stopped["pairs"]);
    assert!((1..6).contains(&made.len()));
    assert_eq!(made, &list(&whole["pairs"])[..made.len()]);
}
