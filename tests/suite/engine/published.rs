//! The published optima, and the reference values of the method.

use colgen_lab::{Status, call, solve, sweep};
use serde_json::json;

use super::{assert_close, number, run};
use crate::support::{data, file, optima, options};

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn the_lp_values_of_table_5_1() {
    let data = data();
    for (name, index, lp) in [
        ("gap5", 1, 564.0),
        ("gap6", 1, 762.1),
        ("gap6", 2, 760.0),
        ("gap8", 1, 1133.5385),
    ] {
        let report = solve(
            &file(data.join(format!("gap/orlib/{name}.txt"))),
            &options(json!({ "method": "root", "index": index })),
        )
        .unwrap();
        assert_close(report.lp_bound.unwrap(), lp, 5e-5);
    }
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn extra_columns_give_gap8_a_solution() {
    let data = data();
    for extra in [5, 20] {
        let report = solve(
            &file(data.join("gap/orlib/gap8.txt")),
            &options(json!({ "method": "root", "extraAtEnd": extra })),
        )
        .unwrap();
        assert!((1125.0..=1133.0).contains(&report.objective.unwrap()));
    }
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn test77_has_the_thesiss_gap_and_cliff() {
    let data = data();
    let sweep = sweep(
        &file(data.join("cutting/cutgen/type18/TEST77")),
        &options(json!({ "method": "root" })),
        &[0.0, 0.05, 0.166, 0.167, 0.17],
    )
    .unwrap();
    let objectives: Vec<f64> = sweep
        .points
        .iter()
        .map(|point| point.report.objective.unwrap())
        .collect();
    assert_eq!(objectives, [2464.0, 2464.0, 2464.0, 2500.0, 2500.0]);
    let (plain, certificate) = (
        &sweep.points[0].report,
        sweep.points[0].report.certificate.as_ref().unwrap(),
    );
    assert_close(plain.lp_bound.unwrap(), 2463.5, 1e-6);
    assert_close(certificate.epsilon + certificate.delta, 0.5, 1e-6);
    let beyond = &sweep.points[4].report;
    assert!(
        beyond.iterations_to_optimum.is_none()
            && beyond.bound.unwrap() <= 2464.0
            && beyond.status == Status::Feasible
    );
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn the_lp_bounds_of_types_16_and_18() {
    let data = data();
    let rows: Vec<_> = optima(&data.join("cutting"))
        .into_iter()
        .filter(|row| row["file"].contains("type16") || row["file"].contains("type18"))
        .collect();
    assert_eq!(rows.len(), 200);
    for row in rows {
        let report = solve(
            &file(data.join("cutting").join(&row["file"])),
            &options(json!({ "method": "root" })),
        )
        .unwrap();
        assert_close(
            report.lp_bound.unwrap(),
            row["lp_bound"].parse().unwrap(),
            1e-3,
        );
    }
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn the_adaptive_rule_saves_a_fifth_of_the_rounds_on_type18_and_has_no_cliff() {
    let data = data();
    let inputs: Vec<_> = (1..=100)
        .map(|number| file(data.join(format!("cutting/cutgen/type18/TEST{number}"))))
        .collect();
    for w in [0.01, 0.17, 0.3] {
        let comparison = call(
            "compare",
            &inputs,
            json!({ "method": "root", "a": {}, "b": { "w": w, "schedule": "adaptive" } }),
            None,
        )
        .unwrap();
        assert!(
            number(&comparison["iterations"]["meanB"])
                <= 0.8 * number(&comparison["iterations"]["meanA"])
        );
        assert!(number(&comparison["excess"]["mean"]) <= 0.0);
    }
}

/// Solves every file of a folder's `optima.csv` that has a proven value and that `wanted` accepts.
fn assert_proven(folder: &str, least: usize, wanted: impl Fn(&str) -> bool) {
    let data = data();
    let rows: Vec<_> = optima(&data.join(folder))
        .into_iter()
        .filter(|row| row["proven"] == "yes" && wanted(&row["file"]))
        .collect();
    assert!(rows.len() >= least, "only {} files", rows.len());
    for row in rows {
        let result = run(
            "solve",
            &file(data.join(folder).join(&row["file"])),
            json!({ "index": row["index"].parse::<usize>().unwrap() }),
        );
        assert_eq!(
            (&result["status"], number(&result["objective"])),
            (&json!("optimal"), row["best"].parse().unwrap()),
            "{row:?}"
        );
    }
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn exact_proves_the_published_gap_optima() {
    let quick = |name: &str| {
        name.starts_with("orlib/") && !name.contains("gapd")
            || name.ends_with("100") && !name.contains("/d")
    };
    assert_proven("gap", 80, |name| quick(name) || name.ends_with("d05100"));
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn exact_proves_the_published_cutting_optima() {
    let parts = [
        "cutgen/",
        "textbook/",
        "orlib/",
        "waescher/",
        "_00.txt",
        "BPP14.txt",
        "BPP119.txt",
        "BPP716.txt",
        "NR_0",
        "DI_0",
    ];
    assert_proven("cutting", 350, |name| {
        parts.iter().any(|part| name.contains(part))
    });
}
