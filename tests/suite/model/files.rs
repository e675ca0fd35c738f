//! Models that others wrote, and those that come with the page.

use colgen_lab::File;
use serde_json::json;

use super::{is_near, run};
use crate::support::{data, file, optima};

/// Each takes some seconds or more to prove. `make bench` runs them.
const SLOW: [&str; 6] = ["noswot", "ssr1", "pp08a", "vpm2", "fiber", "rout"];

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn public_models_have_their_published_lp_bound_and_optimum() {
    let folder = data().join("models");
    for known in optima(&folder) {
        let (name, path) = (&known["file"], folder.join(&known["file"]));
        let mut files = file(&path);
        if path.with_extension("dec").exists() {
            files.extend(file(path.with_extension("dec")));
        }
        let number = |key: &str| known[key].parse::<f64>().ok();
        if SLOW.iter().any(|slow| name.starts_with(slow)) {
            let options = json!({ "method": "branch-and-price", "linking": ["*"], "count": 0, "maxNodes": 1, "effort": 0.05 });
            let result = &run("trace", &files, options)["result"];
            assert!(
                is_near(&result["compactLp"], number("compact_lp").unwrap()),
                "{name}: {}",
                result["compactLp"]
            );
            continue;
        }
        let result = run("solve", &files, json!({}));
        let status = if known["optimum"] == "infeasible" {
            "infeasible"
        } else {
            "optimal"
        };
        assert_eq!(result["status"], status, "{name}");
        for (field, key) in [
            ("compactLp", "compact_lp"),
            ("lpBound", "dw_bound"),
            ("objective", "optimum"),
        ] {
            assert!(
                number(key).is_none_or(|value| is_near(&result[field], value)),
                "{name}: {field} is {}",
                result[field]
            );
        }
    }
}

#[test]
fn a_maximised_model_is_the_same_as_pulp_pyomo_and_highs_write_it() {
    for name in [
        "pulp.lp",
        "pulp.mps",
        "pyomo.lp",
        "pyomo.mps",
        "pyomo-unnamed.lp",
        "highs.lp",
        "highs.mps",
    ] {
        let result = run(
            "solve",
            &file(format!("tests/samples/models/{name}")),
            json!({}),
        );
        assert!(
            result["status"] == "optimal" && is_near(&result["objective"], 17.5),
            "{name}: {}",
            result["objective"]
        );
        assert_eq!(result["sense"], "max", "{name}");
        assert_eq!(
            result["decomposition"]["blocks"]
                .as_array()
                .unwrap()
                .iter()
                .filter(|block| block["variables"].as_array().unwrap().len() == 5)
                .count(),
            2,
            "{name}"
        );
    }
}

/// The compact LPs and the optima are HiGHS's.
#[test]
fn the_bundled_models_are_divided_as_a_textbook_would() {
    for (name, linking, blocks, compact, optimum) in [
        ("two-plants", "labour", 2, 39.0, 39.0),
        ("flow", "capacity_AB", 3, 60.0, 60.0),
        ("lot-sizing", "capacity_1", 3, 268.235294, 740.0),
        ("p-median", "serve_1", 6, 0.0, 21.0),
        ("bin-packing", "item_1", 1, 3.0, 4.0),
    ] {
        let files = file(format!("instances/model/{name}.lp"));
        for method in ["exact", "branch-and-price"] {
            let result = run("solve", &files, json!({ "method": method }));
            assert!(
                is_near(&result["compactLp"], compact) && is_near(&result["objective"], optimum),
                "{name}"
            );
            assert_eq!(result["decomposition"]["linking"][0], linking, "{name}");
            assert_eq!(
                result["decomposition"]["blocks"].as_array().unwrap().len(),
                blocks,
                "{name}"
            );
        }
    }
}

#[test]
fn every_proposal_gives_the_same_optimum_from_its_dec_its_rows_or_an_instance_file() {
    let model = file("instances/model/lot-sizing.lp");
    let optimum = run("solve", &model, json!({}))["objective"]
        .as_f64()
        .unwrap();
    let found = run("decompose", &model, json!({}));
    assert!(found["proposals"].as_array().unwrap().len() > 2);
    for proposal in found["proposals"].as_array().unwrap() {
        let with_dec = [
            vec![File::new("", proposal["dec"].as_str().unwrap())],
            model.clone(),
        ]
        .concat();
        let by_rows = json!({ "linking": proposal["linking"] });
        let stored = vec![File::new(
            "",
            run("read", &model, by_rows.clone())["instance"].to_string(),
        )];
        for result in [
            run("solve", &with_dec, json!({})),
            run("solve", &model, by_rows),
            run("solve", &stored, json!({})),
        ] {
            assert!(
                is_near(&result["objective"], optimum),
                "{}",
                proposal["linking"]
            );
            assert_eq!(result["decomposition"]["blocks"], proposal["blocks"]);
            if proposal["promise"] != "mayGain" {
                assert!(is_near(
                    &result["lpBound"],
                    result["compactLp"].as_f64().unwrap()
                ));
            }
        }
    }
}

#[test]
fn a_round_shows_each_blocks_pricing_problem_and_how_the_mix_gives_x() {
    let trace = run("trace", &file("instances/model/two-plants.lp"), json!({}));
    let rounds = trace["rounds"].as_array().unwrap();
    assert!(
        rounds
            .iter()
            .any(|round| round["model"]["blocks"][0]["answer"]["ray"] == true)
    );
    for block in rounds.last().unwrap()["model"]["blocks"]
        .as_array()
        .unwrap()
    {
        assert!(
            is_near(&block["answer"]["reducedCost"], 0.0)
                && is_near(&block["answer"]["value"], block["dual"].as_f64().unwrap())
        );
        for variable in block["variables"].as_array().unwrap() {
            let value = &trace["result"]["solution"]["values"][variable["name"].as_str().unwrap()];
            assert!(is_near(&variable["total"], value.as_f64().unwrap()));
        }
    }
}
