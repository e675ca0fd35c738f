//! Every public benchmark file is read correctly, or refused for the right reason.

use std::path::{Path, PathBuf};

use super::*;
use crate::support::{data, file, optima};

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| {
            if path.is_dir() {
                files_under(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

/// The numbers in a file, found without the readers.
fn numbers(path: &Path) -> Vec<f64> {
    let content = std::fs::read_to_string(path).unwrap();
    let lines = content.lines().filter(|line| !line.starts_with('\''));
    lines
        .flat_map(|line| line.split([' ', '\t', ',', '[', ']']))
        .filter_map(|word| word.parse().ok())
        .collect()
}

/// The instance of each problem in a file.
fn problems(path: &Path) -> Vec<Value> {
    let read = |index: usize| attempt(&file(path), &json!({"index": index, "crews": 9})).unwrap();
    (1..=read(1)["problems"].as_array().unwrap().len())
        .map(|index| read(index)["instance"].take())
        .collect()
}

fn flat(value: &Value) -> Vec<f64> {
    value.as_array().map_or_else(
        || vec![value.as_f64().unwrap()],
        |list| list.iter().flat_map(flat).collect(),
    )
}

fn list<'a>(instance: &'a Value, name: &str) -> &'a [Value] {
    instance[name].as_array().unwrap()
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn gap_files_give_back_their_numbers() {
    let data = data();
    let senses = optima(&data.join("gap"));
    for path in files_under(&data.join("gap"))
        .iter()
        .filter(|path| !path.ends_with("optima.csv"))
    {
        let problems = problems(path);
        let written = |gap: &Value| {
            json!([
                list(gap, "costs").len(),
                flat(&gap["costs"][0]).len(),
                gap["costs"],
                gap["uses"],
                gap["capacities"]
            ])
        };
        let count = if problems.len() > 1 {
            vec![problems.len()]
        } else {
            vec![]
        };
        assert_eq!(
            flat(&json!([
                count,
                problems.iter().map(written).collect::<Value>()
            ])),
            numbers(path),
            "{path:?}"
        );
        for row in senses.iter().filter(|row| path.ends_with(&row["file"])) {
            assert_eq!(problems[0]["sense"], row["sense"], "{path:?}");
        }
    }
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn cutting_files_give_back_their_numbers() {
    let data = data();
    let special = ["optima.csv", "cutlists", "vbp.vbp", "vsbpp.mvp"];
    let mut checked = 0;
    for path in files_under(&data.join("cutting")) {
        let under = |name: &str| path.iter().any(|part| part == name);
        if special.into_iter().any(under) {
            continue;
        }
        let (problems, expected) = (problems(&path), numbers(&path));
        let mut rest = &expected[usize::from(under("orlib") || under("vpsolver"))..];
        for problem in &problems {
            let pairs: Vec<_> = list(problem, "pieces")
                .iter()
                .map(|piece| [&piece["length"], &piece["demand"]])
                .collect();
            let (count, stock) = (pairs.len(), &problem["stock"][0]["length"]);
            let mut written = flat(&match () {
                _ if under("cut.dat") => json!([stock, pairs]),
                _ if under("cutstock.dat") => json!([
                    stock,
                    pairs.iter().map(|pair| pair[0]).collect::<Vec<_>>(),
                    pairs.iter().map(|pair| pair[1]).collect::<Vec<_>>()
                ]),
                _ if under("cutgen") || under("fiber") || under("vpsolver") => {
                    json!([stock, count, pairs])
                }
                _ => json!([count, stock, pairs]),
            });
            let mut wanted = rest[..written.len().min(rest.len())].to_vec();
            if under("bpp") || under("orlib") {
                let sizes: Vec<f64> = written[2..]
                    .chunks(2)
                    .flat_map(|pair| vec![pair[0]; pair[1] as usize])
                    .collect();
                let head = if under("bpp") {
                    vec![sizes.len() as f64, written[1]]
                } else {
                    vec![written[1], sizes.len() as f64, rest[2]]
                };
                written = [head.clone(), sizes].concat();
                wanted = rest[..written.len()].to_vec();
                written[head.len()..].sort_by(f64::total_cmp);
                wanted[head.len()..].sort_by(f64::total_cmp);
            }
            assert_eq!(written, wanted, "{path:?}");
            rest = &rest[written.len()..];
            checked += 1;
        }
        assert!(rest.is_empty(), "{path:?}");
    }
    assert!(checked > 700);
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn cover_files_give_back_their_numbers() {
    let data = data();
    for path in files_under(&data.join("cover"))
        .iter()
        .filter(|path| !path.ends_with("optima.csv"))
    {
        let (instance, mut expected) = (&problems(path)[0], numbers(path));
        let from_one = |value: &Value| {
            flat(value)
                .iter()
                .map(|index| index + 1.0)
                .collect::<Vec<_>>()
        };
        let written = if instance["problem"] == "tasks" {
            let tasks: Value = list(instance, "tasks")
                .iter()
                .map(|task| json!([task["start"], task["finish"]]))
                .collect();
            let arc =
                |arc: &Value| json!([from_one(&arc["from"]), from_one(&arc["to"]), arc["cost"]]);
            json!([
                list(instance, "tasks").len(),
                instance["limit"],
                tasks,
                list(instance, "arcs").iter().map(arc).collect::<Value>()
            ])
        } else {
            let (columns, partition) = (list(instance, "columns"), instance["partition"] == true);
            assert_eq!(partition, path.parent().unwrap().ends_with("spp"));
            let mut lists: Vec<Vec<f64>> = columns
                .iter()
                .map(|column| from_one(&column["rows"]))
                .collect();
            if !partition {
                let covering = |row: u64| {
                    (1..=lists.len())
                        .filter(|column| lists[column - 1].contains(&(row as f64)))
                        .map(|column| column as f64)
                        .collect()
                };
                lists = (1..=instance["rows"].as_u64().unwrap())
                    .map(covering)
                    .collect();
            }
            // The reader sorts each list.
            let mut at = if partition { 2 } else { 2 + columns.len() };
            for list in &lists {
                at += 1 + usize::from(partition);
                expected[at..at + list.len()].sort_by(f64::total_cmp);
                at += list.len();
            }
            let costs = columns.iter().map(|column| &column["cost"]);
            let lists = lists.iter().map(|list| json!([list.len(), list]));
            let body = if partition {
                json!(costs.zip(lists).collect::<Vec<_>>())
            } else {
                json!([costs.collect::<Vec<_>>(), lists.collect::<Value>()])
            };
            json!([instance["rows"], columns.len(), body])
        };
        assert!(flat(&written) == expected, "{path:?}");
    }
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn the_cut_lists_of_other_tools_are_read() {
    let data = data();
    let list = |name: &str| file(data.join("cutting/cutlists").join(name));
    let stock = || json!({"stock": 10_000});
    let mulder = reading_of(&list("mulder-cuts.csv"), stock());
    assert_eq!(pieces(&mulder), [(60.0, 3), (15.0, 2), (20.0, 4)]);
    assert_eq!(
        column(&mulder, "pieces", "section"),
        json!(["2x4", "2x4", "4x4"])
    );
    assert_eq!(
        pieces(&reading_of(&list("panelsaw-cutlist.csv"), stock())),
        [(150.0, 1), (50.0, 2)]
    );
    assert_eq!(
        reading_of(&list("quickstop-cutlist.txt"), stock())["summary"],
        "15 pieces of 15 lengths, stock 10000"
    );
    let wooltech = reading_of(
        &[list("wooltech-stock.csv"), list("wooltech-parts.csv")].concat(),
        json!({}),
    );
    assert_eq!(pieces(&wooltech), [(1350.0, 6), (820.0, 12)]);
    assert_eq!(
        wooltech["instance"]["stock"],
        json!([{"length": 6000.0, "count": 5}, {"length": 7200.0, "count": 2}])
    );
    let job = reading_of(&list("cutsolver-testjob_multi.json"), json!({}));
    assert_eq!(
        json!([job["instance"]["kerf"], column(&job, "stock", "count")]),
        json!([5.0, [null, 1, 1]])
    );
    for name in [
        "mulder-cuts.csv",
        "panelsaw-cutlist.csv",
        "quickstop-cutlist.txt",
        "wooltech-parts.csv",
    ] {
        assert_eq!(
            refusal_of(&list(name), json!({}), &["stock length"])["question"]["option"],
            "stock"
        );
    }
    refusal_of(
        &list("wooltech-stock.csv"),
        json!({}),
        &["stock list alone"],
    );
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn files_of_other_problems_are_refused() {
    let data = data();
    refusal_of(
        &file(data.join("cutting/vpsolver/vbp.vbp")),
        json!({}),
        &["vector packing", "20 dimensions"],
    );
    refusal_of(
        &file(data.join("cutting/vpsolver/vsbpp.mvp")),
        json!({}),
        &["mvp"],
    );
    for folder in ["gap", "cutting", "crew", "cover"] {
        refusal_of(
            &file(data.join(folder).join("optima.csv")),
            json!({"stock": 100}),
            &["nothing says which column"],
        );
    }
}

/// Origin, destination and times of each leg, in order.
fn flights(reading: &Value) -> Vec<String> {
    let flight =
        |leg: &Value| json!([leg["from"], leg["to"], leg["departure"], leg["arrival"]]).to_string();
    let mut flights: Vec<_> = list(&reading["instance"], "legs")
        .iter()
        .map(flight)
        .collect();
    flights.sort();
    flights
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn timetables_agree_with_their_plain_copies() {
    let crew = data().join("crew");
    let plain = |name: &str| reading_of(&file(crew.join(name)), json!({}));
    for row in optima(&crew) {
        assert_eq!(flights(&plain(&row["file"])).len().to_string(), row["legs"]);
    }
    let huawei = plain("huawei/DataA_Flight.csv");
    assert_eq!(
        (flights(&huawei), &huawei["instance"]["bases"]),
        (flights(&plain("plain/huawei-a.csv")), &json!(["NKX"]))
    );
    for (number, legs, cap) in [
        (1, 1013, 326.905),
        (2, 1500, 651.458),
        (3, 1855, 553.556),
        (4, 5613, 2714.86),
    ] {
        let files: Vec<File> = files_under(&crew.join(format!("gerad/instance{number}")))
            .iter()
            .flat_map(file)
            .collect();
        let folder = reading_of(&files, json!({}));
        assert_eq!(
            (
                flights(&folder).len(),
                list(&folder["instance"], "bases").len()
            ),
            (legs, 3)
        );
        assert!(
            (folder["instance"]["rules"]["baseCaps"]["BASE1"]
                .as_f64()
                .unwrap()
                - 60.0 * cap)
                .abs()
                < 1e-6
        );
        if matches!(number, 1 | 4) {
            assert_eq!(
                flights(&folder),
                flights(&plain(&format!("plain/gerad{number}-month.csv")))
            );
        }
    }
}

#[test]
#[cfg_attr(no_data, ignore = "needs ../shared/data")]
fn daily_timetables_are_read() {
    let daily = data().join("crew/daily");
    for legs in [38, 58, 96] {
        let read = reading_of(&file(daily.join(format!("turkey{legs}.csv"))), json!({}));
        assert_eq!(
            (flights(&read).len(), &read["instance"]["bases"][0]),
            (legs, &json!("IST"))
        );
        assert!(read["instance"]["start"].is_null());
    }
    let local = reading_of(&file(daily.join("UltimateAirUpdatedPBIX.csv")), json!({}));
    assert_eq!(
        (flights(&local).len(), &local["instance"]["bases"]),
        (42, &json!(["JFK"]))
    );
    // It leaves San Francisco at 09:50 there, which is 12:50 in New York, and takes 330 minutes.
    assert!(flights(&local).contains(&json!(["SFO", "JFK", 770, 1100]).to_string()));
    assert!(
        local["doubts"][0]["message"]
            .as_str()
            .unwrap()
            .contains("line 12")
    );
}
