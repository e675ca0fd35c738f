//! LP, MPS and .dec files as people type them, and what is refused.

use colgen_lab::{File, Options, read};
use serde_json::json;

use super::{is_near, run};
use crate::support::{options, text};

const LP: &str =
    "Minimize\n cost: x + y\nSubject To\n a: x >= 1\n b: y >= 2\n both: x + y >= 4\nEnd\n";
const MPS: &str = "NAME m\nROWS\n N cost\n G a\nCOLUMNS\n x cost 1 a 1\nRHS\n rhs a 2\nENDATA\n";

fn refusal(files: &[File]) -> String {
    read(files, &Options::default()).unwrap_err().to_string()
}

#[test]
fn typed_models_mean_what_they_say() {
    for (model, optimum) in [
        ("max: 3x+2y\nst:\nx+y<=4\nx-y<=2\nx>=1\nend", 11.0),
        (
            "\\* a*b *\\\nMINIMIZE\n s1 + bin +inflow\nsubject to\n end: s1 + 2 * bin + -1 inflow >= 4 \\ note\nEnd\nrubbish",
            2.0,
        ),
        (
            "Maximise\n Öl + 2größe + 10\nSuch That\n 1 <= Öl + größe + größe <= 6\nBounds\n größe <= 1\nEnd",
            16.0,
        ),
        (
            "min\n x + y\ns.t.\n c: 3 >= y - x\n d: 2e0x >= -1e1\nbounds\n x free\n -inf <= y <= 1e30\n y >= -1\ngeneral\n y\nend",
            -5.0,
        ),
        (
            "min\n x\nst\n c: 2 x >= 1\nbin\n x\ngen\nsemi\nsos\nend",
            1.0,
        ),
        // Rounding y from 10⁻⁹ to 0 would break the row.
        (
            "min\n x + 100 y\nst\n on: x - 1e9 y <= 0\n need: x >= 1\nbin\n y\nend",
            101.0,
        ),
        (
            "NAME\nOBJSENSE\nMAX\nROWS\nN c\nL r\nCOLUMNS\nx c 1 r 2\nRHS\nRHS r 5 c -1\nRANGES\nR r 1\nENDATA",
            3.5,
        ),
    ] {
        for linking in [json!(null), json!([]), json!(["*"])] {
            let result = run("solve", &text(model), json!({ "linking": linking }));
            assert!(
                result["status"] == "optimal" && is_near(&result["objective"], optimum),
                "{model}: {result}"
            );
        }
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    for model in [LP, MPS] {
        let saved = format!("\u{feff}{}", model.replace('\n', "\r\n"));
        assert_eq!(
            run("solve", &text(saved), json!({}))["solution"],
            run("solve", &text(model), json!({}))["solution"]
        );
    }
}

#[test]
fn a_fault_gets_its_line_and_what_is_not_solved_its_name() {
    let (lp, mps) = (
        |from, to| LP.replace(from, to),
        |from, to| MPS.replace(from, to),
    );
    for (model, line, cause) in [
        (lp("cost: x", "cost: [ x ^ 2 ] / 2 + x"), 2, "quadratic"),
        (lp("a: x", "a: x * y"), 4, "quadratic"),
        (lp("b: y", "b: x = 1 -> y"), 5, "indicator"),
        (lp("End", "SOS\n s: S1:: x:1 y:2\nEnd"), 8, "SOS"),
        (lp("End", "Semi-Continuous\n x\nEnd"), 8, "semi-continuous"),
        (lp("End", "Lazy Constraints\n x <= 9\nEnd"), 7, "lazy"),
        (lp("y >= 2", "y >= 2 x"), 5, "only a number"),
        (lp("y >= 2", "y >= x"), 5, "only a number"),
        (lp("y >= 2", "y >= 2,5"), 5, "decimal point"),
        (lp("y >= 2", "y ≥ 2"), 5, "not part of"),
        (lp("y >= 2", "1.2.3 y >= 2"), 5, "not a number"),
        (lp("y >= 2", "1e99 y >= 2"), 5, "sizes"),
        (lp("cost: x + y", "cost: x y"), 2, "sign is missing"),
        (lp("b:", "a:"), 5, "two rows"),
        (mps("ENDATA", "QUADOBJ\n x x 1\nENDATA"), 9, "quadratic"),
        (
            mps("ENDATA", "BOUNDS\n SC b x 4\nENDATA"),
            10,
            "semi-continuous",
        ),
        (
            mps("ENDATA", "INDICATORS\n IF a x 1\nENDATA"),
            9,
            "indicator",
        ),
        (mps("ENDATA", " other a 3\nENDATA"), 9, "second set"),
        (mps("ENDATA\n", ""), 8, "cut off"),
        (mps("a 1", "z 1"), 6, "`z`"),
        (mps("a 1", "a one"), 6, "not a number"),
        (mps("a 1", "a nan"), 6, "sizes"),
    ] {
        let message = refusal(&text(&model));
        assert!(
            message.starts_with(&format!("line {line}:")) && message.contains(cause),
            "{model}\n{message}"
        );
    }
}

#[test]
fn a_dec_file_is_checked_against_its_model() {
    let with = |dec: &str| [File::new("m.lp", LP), File::new("m.dec", dec)];
    for (dec, line, cause) in [
        ("PRESOLVED 1\nNBLOCKS 1", 1, "presolving"),
        (
            "NBLOCKS 2\nBLOCK 1 a\nBLOCK 2\nboth",
            4,
            "`x` is in two blocks",
        ),
        ("NBLOCKS 1\nBLOCK 2 a", 2, "no block 2"),
        ("NBLOCKS 1\nBLOCK 1 z", 2, "no row `z`"),
        ("NBLOCKS 1\nBLOCK 1 a\nMASTERCONSS a", 3, "already listed"),
        ("NBLOCKS 1\nLINKINGVARS\nx", 3, "linking variable"),
        ("NBLOCKS\nmany", 1, "whole number"),
    ] {
        let message = refusal(&with(dec));
        assert!(
            message.contains(&format!("line {line}:")) && message.contains(cause),
            "{message}"
        );
    }
    let result = run(
        "solve",
        &with(
            "\\ note\nconsdefaultmaster 1 nblocks 2 blockconss 2 b block 1 a blockvars 1 x linkingvars",
        ),
        json!({}),
    );
    assert_eq!(result["decomposition"]["linking"], json!(["both"]));
    assert!(refusal(&with("NBLOCKS 0")[1..]).contains("together with"));
    let error = read(&text(LP), &options(json!({ "linking": ["bo*x"] }))).unwrap_err();
    assert!(error.to_string().contains("no row is named `bo*x`"));
}

#[test]
fn a_model_past_the_limits_is_refused() {
    let model = format!("min\n x\nst\n{}end", "x >= 1\n".repeat(100_001));
    assert!(refusal(&text(model)).contains("too many rows"));
}
