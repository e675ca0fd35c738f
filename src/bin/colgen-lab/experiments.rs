//! Sweeps and comparisons as text: the verdict first, and then the figures behind it.

use serde_json::{Value, json};

use crate::summary::{PHASES, fields, list, show, table};

fn verdict(result: &Value) -> Vec<String> {
    let counts = ["toOptimum", "toLp", "pricingCalls"];
    let mut lines = counts
        .map(|count| show(&result["effects"][count]["sentence"]))
        .to_vec();
    let effect = &result["effects"]["toOptimum"];
    let compares = result["pairs"].is_array() || list(&result["means"]).count() > 1;
    if effect["first"]["runs"] == 1 && compares {
        lines = vec![
            "One run of each cannot tell an effect from chance. Repeat them with --seeds 10."
                .into(),
        ];
    }
    lines.push(String::new());
    lines
}

/// A mean, with the reach of its 95% interval.
fn estimate(figure: &Value) -> Value {
    match (figure["mean"].as_f64(), figure["interval"][1].as_f64()) {
        (Some(mean), Some(high)) => json!(format!("{mean:.1} ± {:.1}", high - mean)),
        _ => figure["mean"].clone(),
    }
}

fn means(result: &Value) -> Vec<String> {
    let figures = [
        "iterationsToOptimum",
        "iterationsToLp",
        "pricingCalls",
        "excess",
    ];
    let mut rows: Vec<Value> = list(&result["means"]).cloned().collect();
    for row in &mut rows {
        for figure in figures {
            row[figure] = estimate(&row[figure]);
        }
    }
    table(
        rows.iter(),
        &[&["value", "runs", "reached"][..], &figures].concat(),
    )
}

fn runs(result: &Value) -> Vec<String> {
    let mut points: Vec<Value> = list(&result["points"]).cloned().collect();
    let mut names = vec!["value", "seed", "status", "objective", "iterations"];
    if points.iter().any(|point| point["phases"].is_object()) {
        names.extend(PHASES);
        for point in &mut points {
            for phase in PHASES {
                point[phase] = point["phases"][phase].clone();
            }
        }
    }
    names.extend([
        "iterationsToBest",
        "iterationsToOptimum",
        "pricingCalls",
        "limit",
    ]);
    table(points.iter(), &names)
}

pub fn sweep(result: &Value) -> Vec<String> {
    let mut lines = verdict(result);
    lines.extend(fields(result, &["optimum", "proven", "lpBound"]));
    let repeated = list(&result["points"]).count() > list(&result["means"]).count();
    lines.extend(if repeated {
        means(result)
    } else {
        runs(result)
    });
    lines
}

pub fn comparison(result: &Value) -> Vec<String> {
    let rows = [
        ("iterations", "iterations"),
        ("iterationsToOptimum", "iterations to the optimum"),
        ("iterationsToLp", "iterations to the LP optimum"),
        ("pricingCalls", "pricing calls"),
        ("excess", "distance from the optimum"),
    ]
    .map(|(figure, name)| {
        let mut row = result[figure].clone();
        row["b against a"] = name.into();
        row
    });
    let names = [
        "b against a",
        "meanA",
        "meanB",
        "mean",
        "interval",
        "better",
        "same",
        "worse",
    ];
    let mut lines = verdict(result);
    lines.extend(table(rows.iter(), &names));
    let [a, b] = ["a", "b"].map(|side| show(&result["atOptimum"][side]));
    let pairs = list(&result["pairs"]).count();
    lines.push(format!("at the proven optimum: a {a}, b {b}, of {pairs}"));
    lines
}
