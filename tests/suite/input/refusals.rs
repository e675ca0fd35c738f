//! Damaged files, files for other programs, and the limits.

use super::*;

#[test]
fn another_kind_of_file_is_refused_as_what_it_is() {
    each(
        [
            (&b""[..], "empty"),
            (b" \r\n\t", "empty"),
            (b"%PDF-1.7\n1 0 obj", "PDF"),
            (b"\x89PNG\r\n\x1A\n", "PNG"),
            (b"\x1F\x8B\x08\x00", "gzip"),
            (b"\xD0\xCF\x11\xE0\xA1\xB1", ".xls"),
            (b"PK\x03\x04 and no more", "damaged"),
            (b"12 34\n\x00\x01\x02", "line 2: this is binary"),
            (b"$title Reels\nSet k / k1*k3 /;", "GAMS"),
            (
                b"12 7 31\n5 9\n44 3 8 2 61\n7 1 9 4 4 4 2",
                "no known format",
            ),
            (b"{\"format\": \"colgen-lab/inst", "breaks off"),
            (b"<!DOCTYPE html><table></table>", "web page"),
            (b"2\n10 10\n2\n3 4 1\n5 2 6", "vector packing"),
            (b"1\n2\n10 1 -1\n20 3 -1\n1\n1 4\n7", "mvp"),
            (b"{\"nodes\": []}", "not an instance"),
            (b"[true]", "JSON"),
            (
                b"3 ZZ  1010101J02MAR2602MAR261       ARN07000700+0100  GOT08000800+0100",
                "SSIM",
            ),
            (b"// saved\n{\"version\": 1}", "not valid JSON"),
            (b"Dear all,\nthe list follows tomorrow.", "no known format"),
            (b"hello", "no known format"),
            (b"length,qty\n", "no rows"),
        ],
        |(bytes, what)| {
            refusal_of(&[File::new("upload", bytes)], json!({}), &[what]);
        },
    );
    refusal_of(&[], json!({}), &["no file"]);
    refusal_of(
        &[
            File::new("a", "L= 9\nm= 1\n3 1"),
            File::new("b", "L= 9\nm= 1\n3 1"),
        ],
        json!({}),
        &["a: ", "alone"],
    );
}

#[test]
fn a_damaged_published_file_is_refused_with_its_line_and_cause() {
    each(
        [
            (
                "2 3\n1 2 3\n4 x 6\n1 1 1\n1 1 1\n2 2",
                ["line 3", "cost of job 2 for agent 2, `x`"],
            ),
            (
                "2 3\n1 2 3\n4 5 6\n1 1 1\n1 -1 1\n2 2",
                ["line 5", "negative"],
            ),
            (
                "2 3\n1 2 3\n4 5 6\n1 1 1\n1 1 1\n2",
                ["line 6", "capacity of agent 2"],
            ),
            ("2 3\n1 2 3\n4 5 6\n1 1 1\n1 1 1\n2 2\n7", ["line 7", "`7`"]),
            ("2\n1 3\n1 2 3\n1 1 1\n5", ["line 5", "ends"]),
            ("L= 100\nm= 3\n50 1\n40 2", ["line 4", "length 3 of 3"]),
            ("L= 100\nm= 1\n50 1\n40 2", ["line 4", "`40`"]),
            ("L= 100\nm= 2\n50 1.5\n40 2", ["line 3", "whole"]),
            ("L= 100\nm= 2\nabc 1\n40 2", ["line 3", "`abc`"]),
            ("L= 0\nm= 1\n50 1", ["line 1", "above 0"]),
            ("4\n100\n50 3\n40 2", ["line 4", "length 3 of 4"]),
            ("3\n100\n50 3\n4O two\n30 1", ["line 4", "`4O`"]),
            ("4\n100\n50\n40\n30", ["line 5", "size 4 of 4"]),
            (
                "2\nfirst\n100 1 1\n50\nsecond\n100 2 1\n50",
                ["line 7", "size 2 of 2"],
            ),
            ("3 3\n5 2 1 2\n4 1 3\n6 2 1 4", ["line 4", "from 1 to 3"]),
            (
                "3 480\n0 10\n20 30\n40 50\n1 2 5\n3 2 5",
                ["line 6", "starts at 20"],
            ),
            ("100\n[40, 30]\n[1]", ["line 3", "demand 2"]),
        ],
        |(content, words)| {
            refusal(content, json!({"crews": 1}), &words);
        },
    );
}

#[test]
fn options_that_do_not_suit_the_file_are_refused() {
    let cutgen = "L= 100\nm= 1\n50 1";
    refusal(
        cutgen,
        json!({"problem": "gap"}),
        &["option problem", "cutting"],
    );
    refusal(cutgen, json!({"index": 2}), &["index", "1 problem"]);
    refusal(cutgen, json!({"kerf": -1}), &["kerf"]);
    refusal(cutgen, json!({"stock": 0}), &["option stock"]);
    refusal(
        cutgen,
        json!({"stock": "long"}),
        &["option stock", "`long`"],
    );
    refusal(
        cutgen,
        json!({"stock": [{"length": 9, "cost": -1}]}),
        &["cost"],
    );
    assert_noted(
        &reading(cutgen, json!({"bases": ["ARN"]})),
        "option bases has no role",
    );
    let tasks = "2 480\n0 10\n20 30\n1 2 5";
    assert_eq!(
        refusal(tasks, json!({}), &["crews"])["question"]["option"],
        "crews"
    );
    for hint in ["crew", "cover", "tasks"] {
        assert_eq!(
            reading(tasks, json!({"problem": hint, "crews": 1}))["problem"],
            "tasks"
        );
    }
}

#[test]
fn an_error_carries_its_kind_and_its_place() {
    let error = refusal("length,qty\n5,1\nabc,2", json!({"stock": 9}), &["`abc`"]);
    assert_eq!(
        json!([error["kind"], error["place"]["line"]]),
        json!(["input", 3])
    );
    assert_eq!(
        error["message"],
        format!("line 3: {}", error["reason"].as_str().unwrap())
    );
    let files = [
        File::new("a.csv", "length\n5"),
        File::new("b.pdf", "%PDF-1.7"),
    ];
    let error = refusal_of(&files, json!({}), &["PDF"]);
    assert_eq!(
        json!([error["kind"], error["place"]["text"]]),
        json!(["format", "b.pdf"])
    );
    each(
        [
            "1000000000 1000000000",
            "from,to,dep,arr\nA,B,2026-03-02 07:00,2026-03-05 07:00",
        ],
        |content| {
            assert_eq!(refusal(content, json!({}), &[])["kind"], "limit");
        },
    );
    each(
        [
            ("solve", json!({"w": 1})),
            ("solve", json!({"weight": 0})),
            ("sweep", json!({"values": [2]})),
            ("sweep", json!({"seeds": 0})),
            ("compare", json!({"a": {}})),
            ("compare", json!({"a": {}, "b": {"stock": 9}})),
            ("masterLp", json!({"round": 99})),
        ],
        |(call, given)| {
            let error =
                colgen_lab::call(call, &[text("L= 9\nm= 1\n3 1")], given, None).unwrap_err();
            assert_eq!(error.kind(), colgen_lab::ErrorKind::Option, "{error}");
        },
    );
}

#[test]
fn past_a_limit_the_refusal_names_it() {
    let stock = || json!({"stock": 6000});
    each(
        [
            ("1000000000 1000000000\n1 2 3".into(), "too many agents"),
            ("1000000000 1000000000".into(), "too many agents"),
            (
                format!(
                    "10001 2\n{}{}",
                    "7 8\n".repeat(20_002),
                    "50 ".repeat(10_001)
                ),
                "too many agents",
            ),
            (
                "length,qty\n5,1\nqty,length\n1,5\n".repeat(1001),
                "too many tables",
            ),
            (
                format!("length\n5\n{}", "kerf: 3\n".repeat(2001)),
                "settings",
            ),
            ("9000 90000".into(), "agents × jobs"),
            (
                "L= 1000\nm= 4000000000\n5 1".into(),
                "too many rows of pieces",
            ),
            ("L= 1000\nm= 999999\n5 1".into(), "ends"),
            ("L= 1e15\nm= 1\n5 1".into(), "too large"),
            (
                "length,qty\n5,9000000000000\n6,9000000000000".into(),
                "pieces in all",
            ),
            ("length,qty\n0.01,1".into(), "pieces from one log"),
            ("length,qty\n1.00000000001,1".into(), "12 digits"),
            (
                format!(
                    "1 200\n{}\n{}\n5",
                    "900000000000 ".repeat(200),
                    "1 ".repeat(200)
                ),
                "14 digits",
            ),
            (format!("{{\"a\":{}", "[".repeat(100_000)), "nesting"),
            (format!("length,qty\n5{}", ",1".repeat(30_000)), "columns"),
            (
                format!(
                    "length,qty\n{}{}x",
                    "5,1\n".repeat(1000),
                    ",".repeat(19_000)
                ),
                "cells",
            ),
            (" ".repeat(64_000_001), "bytes"),
        ],
        |(content, words)| {
            refusal(
                &content,
                if content.starts_with("length") {
                    stock()
                } else {
                    json!({})
                },
                &[words],
            );
        },
    );
}

#[test]
fn the_largest_sizes_in_real_use_are_inside_the_limits() {
    let summary = |content: String| {
        attempt(&text(content), &json!({"stock": 12_000})).unwrap()["summary"].clone()
    };
    let pieces: String = (0..5000)
        .map(|row| format!("{}.{:03},1000000000\n", 1000 + row, row % 1000))
        .collect();
    assert_eq!(
        summary(format!("length,qty\n{pieces}")),
        "5000000000000 pieces of 5000 lengths, stock 12000"
    );
    let matrix = format!("{}\n", "17 ".repeat(1600)).repeat(160);
    assert_eq!(
        summary(format!("80 1600\n{matrix}{}", "500 ".repeat(80))),
        "80 agents, 1600 jobs"
    );
    let legs: String = (0..20_000)
        .map(|leg| {
            format!(
                "L{leg},HUB,A{},2026-03-02 07:00,2026-03-02 08:00\n",
                leg % 99
            )
        })
        .collect();
    assert_eq!(
        summary(format!("id,from,to,departure,arrival\n{legs}")),
        "20000 legs, 100 airports, 1 base"
    );
}

#[test]
fn a_matrix_that_is_not_filled_in_is_refused_at_its_headings() {
    let table = "cost,Frame,Door,capacity\nAda,,,11\nBo,,,12";
    refusal(table, json!({}), &["line 1", "no figures"]);
}

#[test]
fn a_parameter_with_and_without_keys_is_refused_at_its_line() {
    let data = "param roll_width ers := 47 12\nparam kerf := 7;";
    refusal(data, json!({}), &["line 1"]);
}
