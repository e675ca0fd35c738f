//! The command gives what the library gives.

use std::process::{Command, Output};

use serde_json::{Value, json};

use super::{example, run};

fn command(line: &str) -> Output {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/instances");
    Command::new(env!("CARGO_BIN_EXE_colgen-lab"))
        .args(line.split(' '))
        .current_dir(folder)
        .output()
        .unwrap()
}

#[test]
fn flags_are_the_options_in_kebab_case() {
    let file = "cutting/four-lengths.txt";
    for (name, flags, options) in [
        (
            "solve",
            "--method root --w 0.05 --extra-at-end 3",
            json!({ "method": "root", "w": 0.05, "extraAtEnd": 3 }),
        ),
        (
            "solve",
            "--stock 100:4:9,120::13 --kerf 0.5",
            json!({ "stock": [{ "length": 100, "count": 4, "cost": 9 }, { "length": 120, "cost": 13 }], "kerf": 0.5 }),
        ),
        ("read", "--kerf 1", json!({ "kerf": 1 })),
        (
            "sweep",
            "--values 0,0.2 --form pricing",
            json!({ "values": [0, 0.2], "form": "pricing" }),
        ),
        (
            "compare",
            "--b w=0.2,schedule=adaptive",
            json!({ "a": {}, "b": { "w": 0.2, "schedule": "adaptive" } }),
        ),
    ] {
        let printed: Value =
            serde_json::from_slice(&command(&format!("{name} {file} --json {flags}")).stdout)
                .unwrap();
        assert_eq!(printed, run(name, &example(file), options));
    }
}

#[test]
fn without_json_it_prints_a_summary() {
    let printed = String::from_utf8(command("solve cutting/three-lengths.txt").stdout).unwrap();
    assert!(
        printed.contains("status      optimal\nobjective   5\n"),
        "{printed}"
    );
}

#[test]
fn a_large_number_keeps_its_digits() {
    let printed = command("read cutting/three-lengths.txt --stock 100::249999999999.25").stdout;
    assert!(
        String::from_utf8(printed)
            .unwrap()
            .contains(" at 249999999999.25\n")
    );
}

#[test]
fn an_error_goes_to_standard_error_with_a_failing_status() {
    for (line, expected) in [
        ("solve nowhere.txt", "nowhere.txt"),
        ("solve cutting/three-lengths.txt --w -1", "option w must be"),
        (
            "solve cutting/three-lengths.txt --stock 2,400",
            "one length or two",
        ),
    ] {
        let output = command(line);
        assert!(!output.status.success() && output.stdout.is_empty());
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(expected),
            "{line}"
        );
    }
}

#[test]
fn each_form_of_value_can_be_written_in_a_flag() {
    let crew = "crew/six-legs.csv";
    for (file, flags, options) in [
        (
            crew,
            "--bases GOT --bases ARN,CPH --rules maxDuties=3,baseCaps.GOT=5000 --offsets GOT=60,ARN=60,CPH=60,OSL=60",
            json!({
                "bases": ["GOT", "ARN", "CPH"],
                "rules": { "maxDuties": 3, "baseCaps": { "GOT": 5000 } },
                "offsets": { "GOT": 60, "ARN": 60, "CPH": 60, "OSL": 60 },
            }),
        ),
        (
            crew,
            r#"--bases GOT --rules {"restCost":9} --w 0.1 --smoothing auto --branching-only --seed 3"#,
            json!({ "bases": ["GOT"], "rules": { "restCost": 9 }, "w": 0.1, "smoothing": "auto", "branchingOnly": true, "seed": 3 }),
        ),
        (
            "cutting/four-lengths.txt",
            "--kerf 1/2 --method root --smoothing 0.5 --curve --reference optimum=13,proven=true",
            json!({ "kerf": "1/2", "method": "root", "smoothing": 0.5, "curve": true, "reference": { "optimum": 13, "proven": true } }),
        ),
    ] {
        let printed = command(&format!("solve {file} --json {flags}")).stdout;
        let printed: Value = serde_json::from_slice(&printed).expect(flags);
        assert_eq!(printed, run("solve", &example(file), options), "{flags}");
    }
}

#[test]
fn the_help_has_each_options_doc_range_default_and_methods() {
    let help = String::from_utf8(command("solve --help").stdout).unwrap();
    for option in colgen_lab::Options::declared() {
        assert!(help.contains(option.doc), "{}", option.name);
    }
    let details = "last round. [at least 0 and at most 1000] [default: 0] [methods: root]";
    assert!(
        help.contains("--extra-at-end <N>") && help.contains(details),
        "{help}"
    );
}

#[test]
fn the_summary_shows_the_phases() {
    let file = "cutting/four-lengths.txt";
    let result = run(
        "solve",
        &example(file),
        json!({"method": "branch-and-price", "w": 0.2}),
    );
    let [weighted, finishing, search] =
        ["weighted", "finishing", "search"].map(|name| &result["phases"][name]);
    let printed = command(&format!("solve {file} --method branch-and-price --w 0.2")).stdout;
    let line = format!("phases      {weighted} weighted, {finishing} finishing, {search} search\n");
    assert!(String::from_utf8(printed).unwrap().contains(&line));
}

#[test]
fn a_doubt_is_an_error_whose_choices_are_flags() {
    let line = "solve ../tests/samples/reading/08-blank-price-a.csv --kerf 3";
    let refused = command(line);
    assert!(!refused.status.success() && refused.stdout.is_empty());
    let read = command(&line.replace("solve", "read")).stdout;
    for printed in [refused.stderr, read] {
        let printed = String::from_utf8(printed).unwrap();
        assert!(printed.contains("It is free: --rows 6=free"), "{printed}");
    }
    let settled = String::from_utf8(command(&format!("{line} --rows 6=free")).stdout).unwrap();
    let (above, below) = settled.split_once("status").unwrap();
    for part in ["Pieces: 2", "Total length: 2300", "Kerf: 3", "Trim: none"] {
        assert!(above.contains(part), "{settled}");
    }
    assert!(below.contains("objective   0\n"), "{settled}");
}
