//! The files in `tests/samples/reading`, each of which stands for a kind of file that is easy to misread.

use std::path::Path;

use super::*;

/// The figures that `expected.json` speaks of.
fn figures(files: &[File], given: &Value, name: &str) -> f64 {
    let instance = &attempt(files, given).unwrap()["instance"];
    let sum = |list: &str, term: &dyn Fn(&Value) -> f64| {
        instance[list].as_array().unwrap().iter().map(term).sum()
    };
    let number = |value: &Value| value.as_f64().unwrap();
    match name {
        "objective" => colgen_lab::solve(files, &options(given.clone()))
            .unwrap()
            .objective
            .unwrap_or(f64::NAN),
        "pieces" => sum("pieces", &|piece| number(&piece["demand"])),
        "totalLength" => sum("pieces", &|piece| {
            number(&piece["demand"]) * number(&piece["length"])
        }),
        "legs" => sum("legs", &|_| 1.0),
        "blockMinutes" => sum("legs", &|leg| {
            number(&leg["arrival"]) - number(&leg["departure"])
        }),
        _ => panic!("no figure is called {name}"),
    }
}

/// The options with the proposed bases, if they have none and the file is a timetable.
fn with_bases(files: &[File], given: &Value) -> Value {
    let read = attempt(files, given).unwrap();
    let mut doubts = read["doubts"].as_array().unwrap().iter();
    let bases = doubts.find(|doubt| doubt["question"]["option"] == "bases");
    bases.map_or(given.clone(), |doubt| {
        with(given, &doubt["question"]["choices"][0])
    })
}

/// Whether the message has one of the words between the bars of a pattern. `\\d` stands for a digit.
fn matches(error: &Value, pattern: &Value) -> bool {
    let message = error["message"]
        .as_str()
        .unwrap()
        .replace(|c: char| c.is_ascii_digit(), "\\d");
    pattern
        .as_str()
        .is_some_and(|pattern| pattern.split('|').any(|words| message.contains(words)))
}

fn check(files: &[File], case: &Value) {
    let (given, expected) = (&case["options"], case["expect"].as_object().unwrap());
    let error = || json!(colgen_lab::solve(files, &options(given.clone())).expect_err("an error"));
    if let Some(pattern) = expected.get("errorMentions") {
        return assert!(matches(&error(), pattern), "{}", error()["message"]);
    }
    if let Some(option) = expected.get("asks") {
        let question = &error()["question"];
        assert_eq!(&question["option"], option);
        for choice in question["choices"].as_array().unwrap() {
            colgen_lab::solve(files, &options(with(given, choice))).unwrap();
        }
        return;
    }
    let open = questions(files, given);
    if open
        .first()
        .is_some_and(|error| error["question"].is_null() && matches(error, &case["mayRefuse"]))
    {
        return;
    }
    assert!(open.is_empty() || case["mayAsk"] == true, "{open:?}");
    let is_right = |given: &Value| {
        let given = with_bases(files, given);
        expected
            .iter()
            .all(|(name, value)| Some(figures(files, &given, name)) == value.as_f64())
    };
    assert!(settlements(files, given).iter().any(is_right), "{open:?}");
}

#[test]
fn each_sample_gives_what_is_expected_of_it() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/reading");
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
    assert_eq!(cases.len(), 70);
    each(cases, |case| {
        let name = case["file"].as_str().unwrap();
        let data = std::fs::read(folder.join(name)).unwrap();
        check(
            &[File::new(case["name"].as_str().unwrap_or(name), data)],
            &case,
        );
    });
}
