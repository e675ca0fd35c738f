//! Faults that users have reported in other cut-list tools, followed through to the answer.

use super::*;

fn solve(content: &str, given: Value) -> Value {
    json!(colgen_lab::solve(&text(content), &options(given)).unwrap())
}

#[track_caller]
fn assert_logs(list: &str, given: Value, logs: u64, pieces: u64) {
    let result = solve(&format!("length,qty\n{list}"), given);
    assert_eq!(
        json!([result["status"], result["objective"]]),
        json!(["optimal", logs as f64])
    );
    let cut = |pattern: &Value| {
        pattern["count"].as_u64().unwrap() * pattern["pieces"].as_array().unwrap().len() as u64
    };
    assert_eq!(
        result["solution"]["patterns"]
            .as_array()
            .unwrap()
            .iter()
            .map(cut)
            .sum::<u64>(),
        pieces
    );
}

#[test]
fn kerf_falls_only_between_pieces() {
    assert_logs("3000,1", json!({"stock": 3000, "kerf": 4}), 1, 1);
    assert_logs("1498,2", json!({"stock": 3000, "kerf": 4}), 1, 2);
    assert_logs("1499,2", json!({"stock": 3000, "kerf": 4}), 2, 2);
}

#[test]
fn an_exact_fit_fits() {
    assert_logs("500,2", json!({"stock": 1000, "kerf": 0}), 1, 2);
    assert_logs("0.1,3", json!({"stock": 0.3}), 1, 3);
    assert_logs("33 1/3,3", json!({"stock": 100}), 1, 3);
}

#[test]
fn the_plan_cuts_exactly_the_demand() {
    assert_logs("300,7", json!({"stock": 1000}), 3, 7);
}

#[test]
fn large_numbers_are_solved_like_small_ones() {
    assert_logs("300,1000000", json!({"stock": 1000}), 333_334, 1_000_000);
    assert_logs(
        "7000.001,1000000000\n4999.999,1000000000",
        json!({"stock": 12_000}),
        1_000_000_000,
        2_000_000_000,
    );
    assert_logs(
        "7000.001,10\n5000.001,10\n333.333,7",
        json!({"stock": 12_000}),
        15,
        27,
    );
}

#[test]
fn infeasibility_names_its_cause() {
    each(
        [
            (
                "label,length\nRidge,7000\nPost,900",
                json!({"stock": [6000, 4000]}),
                "Ridge",
            ),
            (
                "length,qty\n900,7",
                json!({"stock": [{"length": 1000, "count": 2}]}),
                "4300",
            ),
            (
                "cost,Door,Roof\nAda,1,1\nuse,Door,Roof,capacity\nAda,2,9,5",
                json!({}),
                "Roof",
            ),
        ],
        |(content, given, cause)| {
            let result = solve(content, given);
            assert_eq!(result["status"], "infeasible");
            assert!(
                result["reason"].as_str().unwrap().contains(cause),
                "{}",
                result["reason"]
            );
        },
    );
}

#[test]
fn labels_and_sections_reach_the_plan() {
    let result = solve(
        "label,length,section\n=1+1,400,2x4\n<b>,400,4x4",
        json!({"stock": 1000}),
    );
    let patterns = result["solution"]["patterns"].as_array().unwrap();
    let mut plan: Vec<_> = patterns
        .iter()
        .map(|pattern| json!([pattern["section"], pattern["labels"]]).to_string())
        .collect();
    plan.sort();
    assert_eq!(plan, [r#"["2x4",["=1+1"]]"#, r#"["4x4",["<b>"]]"#]);
}
