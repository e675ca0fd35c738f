//! Every column and row is used, known to be irrelevant, or in doubt; and an answer settles its question.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;

fn stock() -> Value {
    json!({"stock": 6000})
}

const TWO: [(f64, u64); 2] = [(1400.0, 6), (900.0, 4)];

#[test]
fn counts_under_many_headings() {
    each(
        [
            "#Items",
            "# pieces",
            "# of cuts",
            "No. of bars",
            "Rolls",
            "Rolls ordered",
            "Items",
            "No. pieces",
            "Bars",
            "Total no.",
            "Nos",
            "Required",
            "Units",
        ],
        |heading| {
            for size in ["Length", "Width"] {
                let read = clean(&format!("{size}\t{heading}\n1400\t6\n900\t4"), stock());
                assert_eq!(pieces(&read), TWO, "{size}, {heading}");
            }
        },
    );
}

#[test]
fn columns_that_are_known_to_be_irrelevant_raise_no_doubt() {
    each(
        [
            "Pos,Qty,Length,Weight (kg),Total length,Notes\n10,6,1400,3.2,8400,paint red\n20,4,900,2,3600,",
            "Part no,Name,Qty,Length,Left angle,Right angle,Drawing\n4711,Rail,6,1400,45,90,12\n4790,Post,4,900,90,90,14",
            "Qty,Length,Edge Length 1,Edge Width 1,Area\n6,1400,ABS 1x23,ABS,0.4\n4,900,,PVC,0.2",
            "Bar mark,Type and size,Shape code,No. of bars,Length\n1,H12,21,6,1400\n2,H12,00,4,900",
            "ITEM,QTY.,LENGTH,ANGLE1,ANGLE2\n1,6,1400,0.00,45.00\n4,4,900,45.00,45.00",
            ",width,demand\n0,1400,6\n1,900,4",
        ],
        |list| {
            let read = clean(list, stock());
            let sections = column(&read, "pieces", "section");
            assert_eq!(
                (pieces(&read), &sections[0]),
                (TWO.to_vec(), &sections[1]),
                "{list}"
            );
        },
    );
}

#[test]
fn trade_lists_are_read_as_they_come() {
    each(
        [
            "No.;Designation;Quantity;Length - raw;Width - raw;Thickness - raw;Length;Width;Thickness;Area - final;Material type;Material name;Instance names;Edge Length 1\n\
         A;Rail;6;1400 mm;60 mm;40 mm;~ 1380 mm;55 mm;38 mm;;Dimensional;Ash;#1;\n\
         B;Post;4;~ 900 mm;60 mm;40 mm;880 mm;58 mm;38 mm;;Dimensional;Ash;#2;\n\
         C;Top;1;800 mm;600 mm;18 mm;800 mm;600 mm;18 mm;0.48;Sheet Goods;MDF;#3;",
            "Teil;Anzahl;Rohlänge;Länge\nA;6;1400;1380\nB;4;900;880",
            "Member,Bar mark,Type and size,No. of mbrs,No. of bars in each,Total no.,Length of each bar (mm),Shape code\nBeam,01,H12,2,3,6,1400,21\nSlab,02,H12,1,4,4,900,00",
            "Mark,Dia,No. of members,Bars per member,Length\nA,12,2,3,1400\nB,12,4,1,900",
            "Part,Assemblies,Qty per assembly,Length\nA,2,3,1400\nB,4,1,900",
            "ITEM NO.,QTY.,DESCRIPTION,LENGTH\n1,6,\"TUBE, SQUARE 40 X 40 X 3\",1400\n2,2,Gusset,-\n3,8,Bolt M8,0\n4,4,\"TUBE, SQUARE 40 X 40 X 3\",900\n5,1,End cap,n/a",
            "Part,Qty,Length - raw\nA,6,1400\nGlue,1,N.A.\nB,4,900",
            "Roll width,Demand\n1400,6\n900,4",
            "Model,Frame length,Frame qty,2 slots fitted\nA,1400,6,yes\nB,900,4,yes",
        ],
        |list| {
            let read = clean(list, stock());
            let sections = column(&read, "pieces", "section");
            assert_eq!((pieces(&read), &sections[0]), (TWO.to_vec(), &sections[1]));
        },
    );
    let read = reading("Name,Qty,Length\nRail,6,1400\nBolt,8,\nPost,4,900", stock());
    assert_eq!(read["skipped"][0]["reason"], "it has no length");
    let read = reading("Qty,Length - raw,Length\n6,1400,1380\n4,900,880", stock());
    assert_noted(&read, "Not used: `Length`");
    let named_like_stock = File::new(
        "bars.csv",
        "Part,Length,Qty,Bar length\nA,1400,6,6000\nB,900,4,6000",
    );
    assert_eq!(pieces(&reading_of(&[named_like_stock], json!({}))), TWO);
    let read = clean("Wall thickness,Qty,Length\n5,6,1400\n6,4,900", stock());
    assert_noted(&read, "2 cross-sections");
}

#[test]
fn lists_on_one_line_or_across_the_page() {
    each(
        [
            "1400:6,900:4",
            "1400=6,900=4",
            "1400(6), 900(4)",
            "- 1400 x 6\n- 4 x 900",
            "(6) 1400\n(4) 900",
            "(1400,6),(900,4)",
            "Lengths: 1400, 900\nQuantities: 6, 4",
            "| Length | 1400 | 900 |\n|---|---|---|\n| Demand | 6 | 4 |",
            "1400x6; 900x4",
            "Kerf: 0\n1400x6, 900x4",
            "6 pcs 1400, 4 of 900",
            "Cut length: 1400 900\nDemand: 6 4",
            "Width,1400,900\nRolls,6,4",
            "6 x 1400, 4 x 900",
            "6x1400 4x900",
            "6*1400 + 4*900",
            "1400×6\n900×4",
            "6@1400\n4@900",
            "Length,1400,900\nQuantity,6,4",
            "Order 12\nPart\tA\tB\nWidth\t1400\t900\nDemand\t6\t4\nKerf\t0",
            "[[1400, 6], [900, 4]]",
            "[(6, 1400), (4, 900)]",
            "{\"1400\": 6, \"900\": 4}",
            "[{\"length\": 1400, \"qty\": 6}, {\"length\": 900, \"qty\": 4}]",
        ],
        |list| {
            assert_eq!(pieces(&clean(list, stock())), TWO);
        },
    );
    let three = [(1400.0, 1), (900.0, 1), (750.0, 1)];
    each(
        [
            "1400, 900, 750",
            "1400 900 750",
            "1400;900;750",
            "[1400, 900, 750]",
            "Lengths\t1400\t900\t750",
        ],
        |list| {
            assert_eq!(pieces(&clean(list, stock())), three, "{list}");
        },
    );
    assert_eq!(pieces(&clean("1400,900,750\n1,1,1", stock())), three);
    assert_eq!(pieces(&answered("1400,6,900,4", stock(), "in turn")), TWO);
    assert_eq!(
        pieces(&answered("1400,6;900,4;750,1", stock(), "in turn"))[..2],
        TWO
    );
    assert_eq!(pieces(&clean("[1400, 900]\n[6, 4]", stock())), TWO);
    assert_eq!(
        pieces(&answered("1400,6,900,4", stock(), "one piece")).len(),
        4
    );
}

#[test]
fn subtotals_are_no_pieces() {
    each(
        [
            "Profile,Qty,Length\nIPE100,6,1400\n,6,8400\nIPE120,3,900\nIPE120,1,900\n,4,3600\n,10,12000",
            "Profile,Mark,Qty,Length\nIPE100,a,4,1400\nIPE100,b,2,1400\nIPE100,,6,2800\nIPE120,c,4,900\nIPE120,,4,3600",
            "Profile,Qty,Length\nIPE100,6,1400\nIPE100 total,6,8400\nIPE120,4,900\nSumme IPE120,,3600\nGrand total,10,12000",
            "Profil;Anzahl;Länge\nIPE100;6;1400\nIPE100 Ergebnis;6;1400\nIPE120;4;900\nIPE120 Ergebnis;4;900\nGesamtergebnis;10;2300",
            "Profile,Qty,Length\nIPE100,6,1400\n,6,8402\nIPE120,3,900\nIPE120,1,900\n,4,3599",
            "Mark,Qty,Length\nIPE 100,,\na,6,1400\nSubtotal for IPE 100,6,\nIPE 120,,\nb,4,900",
        ],
        |list| {
            let read = clean(list, stock());
            let total: f64 = pieces(&read)
                .iter()
                .map(|&(length, count)| length * count as f64)
                .sum();
            assert_eq!(total, 12_000.0);
            assert_noted(&read, "2 cross-sections");
        },
    );
}

#[test]
fn totals_above_their_groups_are_asked_about() {
    let list = "Profile,Qty,Length\nIPE100,6,8400\n,4,1400\n,2,1400\nIPE120,4,3600\n,3,900\n,1,900";
    let given = json!({"stock": 6000, "rows": {"2": "skip", "5": "skip"}});
    assert_eq!(
        questions(&text(list), &stock())[0]["question"]["option"],
        "rows"
    );
    let read = answered(list, given, "the one above");
    assert_eq!(
        column(&read, "pieces", "section"),
        json!(["IPE100", "IPE100", "IPE120", "IPE120"])
    );
}

#[test]
fn a_doubt_keeps_the_likely_reading_and_its_answer_gives_the_other() {
    each(
        [
            (
                "Length,Qty,Storeys\n1400,3,2\n900,1,4",
                "`Storeys`",
                "multiplied",
                "4 pieces of 2",
                "10 pieces of 2",
            ),
            (
                "Piece,Length\n6,1400\n4,900",
                "`Piece`",
                "quantity",
                "2 pieces of 2",
                "10 pieces of 2",
            ),
            (
                "length,qty\n1400,2\n900,1\n3700,3\n450,1",
                "line 4",
                "total",
                "7 pieces of 4",
                "4 pieces of 3",
            ),
            (
                "Name,Length,Qty\nLeg SHS 50x4,900,2\nLeg RHS 80x40x3,900,2",
                "`Name`",
                "a label",
                "4 pieces of 2",
                "4 pieces of 1",
            ),
            (
                "Name;Length;Qty\nPIPE, SCH 40, 1.25 DIA.;900;2\nPIPE, SCH 40, 2 DIA.;900;2",
                "`Name`",
                "a label",
                "4 pieces of 2",
                "4 pieces of 1",
            ),
            (
                "Length,Qty,Sort\n900,2,Oak\n900,2,Pine",
                "`Sort`",
                "cross-section",
                "4 pieces of 1",
                "4 pieces of 2",
            ),
            (
                "Type,Length,Qty\nStud,900,2\nPlate,900,2",
                "`Type`",
                "cross-section",
                "4 pieces of 1",
                "4 pieces of 2",
            ),
            (
                "Name,Length,Qty\nTeak,,\na,900,2\nElm,,\nb,900,2",
                "`Elm`",
                "cross-section",
                "4 pieces of 1",
                "4 pieces of 2",
            ),
        ],
        |(list, named, answer, before, after)| {
            let read = reading(list, stock());
            assert!(
                read["doubts"][0]["message"]
                    .as_str()
                    .unwrap()
                    .contains(named),
                "{}",
                read["doubts"]
            );
            let starts = |read: &Value, start: &str| {
                assert!(
                    read["summary"].as_str().unwrap().starts_with(start),
                    "{}",
                    read["summary"]
                )
            };
            starts(&read, before);
            starts(&answered(list, stock(), answer), after);
            let confirmed = with(&stock(), &read["doubts"][0]["question"]["choices"][0]);
            assert_eq!(reading(list, confirmed)["instance"], read["instance"]);
        },
    );
}

#[test]
fn stock_without_a_price_among_prices_is_in_doubt() {
    let list = "length,qty\n1150,2\n\nstock length,qty,price\n4000,,20\n1250,2,";
    let costs = |read: &Value| column(read, "stock", "cost");
    assert_eq!(costs(&reading(list, json!({}))), json!([20.0, 6.25]));
    assert_eq!(
        costs(&answered(list, json!({}), "free")),
        json!([20.0, 0.0])
    );
    assert_eq!(costs(&answered(list, json!({}), "Leave")), json!([20.0]));
    assert_eq!(
        costs(&answered(list, json!({}), "is its length")),
        json!([20.0, null])
    );
}

#[test]
fn a_trim_may_be_an_option_a_setting_or_a_column() {
    each(
        [
            ("length,qty\n1000,6", json!({"stock": 3000, "trim": 10})),
            (
                "End trim: 10\nStock length: 3000\nlength,qty\n1000,6",
                json!({}),
            ),
            ("length,qty\n1000,6\nstock length,3000\ntrim,10", json!({})),
            (
                "length,qty\n1000,6\nLeft trim,5\nRight trim,15",
                json!({"stock": 3000}),
            ),
            ("length,qty\n1000,6\nstock length,trim\n3000,10", json!({})),
            (
                "length,qty\n1000,6\nstock length,end waste\n3000,10",
                json!({}),
            ),
            (
                "length,qty\n1000,6\nstock length,trim start,trim end\n3000,5,15",
                json!({}),
            ),
            (
                "length,qty\n1000,6\nstock length,3000\nTotal trim,20",
                json!({}),
            ),
            (
                "length,qty\n1000,6\nstock length,trim left,trim right\n3000,20,0",
                json!({}),
            ),
        ],
        |(list, given)| {
            assert_eq!(
                clean(list, given.clone())["summary"],
                "6 pieces of 1 length, stock 3000, trim 10"
            );
            assert_eq!(
                colgen_lab::solve(&text(list), &options(given))
                    .unwrap()
                    .objective,
                Some(3.0)
            );
        },
    );
    assert_eq!(
        pieces(&clean("part,length\nRail,1400\nTrim,900", stock())).len(),
        2
    );
    refusal(
        "length\n5",
        json!({"stock": 20, "trim": 10}),
        &["less than half"],
    );
}

#[test]
fn the_option_columns_may_name_only_some() {
    let list = "Name,Length,Cut,Qty,Wanted\nA,1500,1400,1,6\nB,950,900,1,4";
    each(
        [
            json!({"cut": "length", "#5": "quantity"}),
            json!(["Cut=length", "Wanted=quantity"]),
        ],
        |columns| {
            let given = json!({"stock": 6000, "columns": columns});
            assert_eq!(pieces(&clean(list, given)), TWO);
        },
    );
    refusal(
        list,
        json!({"columns": {"Size": "length"}}),
        &["option columns", "`Size`"],
    );
    let with_stock = "length,qty\n900,4\nstock length,qty,EUR\n6000,5,12";
    assert_eq!(
        answered(with_stock, json!({}), "cost")["instance"]["stock"][0]["cost"],
        12.0
    );
    let numbered = json!({"stock": 6000, "columns": ["length", "quantity", "ignore"]});
    assert_eq!(pieces(&clean("L,N,2025\n1400,6,1\n900,4,0", numbered)), TWO);
}

#[test]
fn every_question_ends_in_a_reading() {
    each(
        [
            "foo,bar,baz\n4,x,900\n2,y,800",
            "1,900\n2,400",
            "length,length,qty\n900,800,4",
            "stock length,qty\n900,4",
            "length,qty\n900,4\nabout a metre,2",
            "Cut length,Cut width,Qty\n2400,3,4",
            "nr,a,b,c,d\nF1,ARN,GOT,07:00,08:00\nF2,GOT,ARN,09:00,10:00",
            "from,to,dep,arr,duration\nX,Y,7:00,8:00,17\nY,X,9:00,10:00,43",
            "agent,job,cost,profit,effort,capacity\nP,a,1,4,2,5",
            "x = [40, 30]\ny = [50, 60]\nz = 100\nu = 120",
        ],
        |list| {
            assert!(!questions(&text(list), &stock()).is_empty());
            assert!(!settlements(&text(list), &stock()).is_empty());
        },
    );
}

type CellOfSeed = fn(u64) -> String;

/// Columns that have no bearing on the answer, by their heading and a cell for each seed.
const EXTRAS: [(&str, CellOfSeed); 12] = [
    ("Notes", |seed| {
        ["", "paint red", "see 2x4 jig"][seed as usize % 3].into()
    }),
    ("Weight (kg)", |seed| format!("{}.5", seed % 90)),
    ("Room", |seed| ["Hall", "Attic"][seed as usize % 2].into()),
    ("Zq", |seed| (seed % 7).to_string()),
    ("Customer ref", |seed| (seed % 9000).to_string()),
    ("Hole count", |seed| (seed % 4).to_string()),
    ("Type", |seed| ["Stud", "Sill"][seed as usize % 2].into()),
    ("Colour", |seed| ["red", "blue"][seed as usize % 2].into()),
    ("Cable length", |seed| (100 + seed % 900).to_string()),
    ("Gate", |seed| (seed % 30).to_string()),
    ("Week", |seed| (1 + seed % 50).to_string()),
    ("", |seed| (seed % 300).to_string()),
];

/// The rows with extra columns, and then all columns in the order of their keys.
fn spoiled(
    mut rows: Vec<Vec<String>>,
    is_total: impl Fn(usize) -> bool,
    extras: &[(usize, u64)],
    keys: &[u8],
) -> String {
    for (position, &(extra, seed)) in extras.iter().enumerate() {
        if extras[..position].iter().any(|earlier| earlier.0 == extra) {
            continue;
        }
        let (heading, cell) = EXTRAS[extra];
        for (line, row) in rows.iter_mut().enumerate() {
            row.push(match line {
                0 => heading.into(),
                _ if is_total(line) => String::new(),
                _ => cell(seed.rotate_left(7 * line as u32)),
            });
        }
    }
    let mut order: Vec<usize> = (0..rows[0].len()).collect();
    order.sort_by_key(|&column| keys[column]);
    let line = |row: &Vec<String>| {
        order
            .iter()
            .map(|&column| row[column].as_str())
            .collect::<Vec<_>>()
            .join(",")
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// Without a question the table must give the `wanted` figures. With one, some answers must.
fn check(
    table: &str,
    given: Value,
    figures: impl Fn(&Value) -> Value,
    wanted: &Value,
) -> Result<(), TestCaseError> {
    let files = text(table);
    let is_right = |given: &Value| figures(&attempt(&files, given).unwrap()) == *wanted;
    let mut given = given;
    // A user who knows the table calls each extra column irrelevant, and answers truly about each row.
    for _ in 0..30 {
        let Some(open) = questions(&files, &given).into_iter().next() else {
            prop_assert!(is_right(&given), "{table}\n{given}");
            return Ok(());
        };
        let choices = open["question"]["choices"].as_array();
        prop_assert!(
            choices.is_some_and(|choices| !choices.is_empty()),
            "{table}\n{}",
            open["message"]
        );
        let is_a_total = wanted["totals"].as_array().is_some_and(|lines| {
            lines.iter().any(|line| {
                open["message"]
                    .as_str()
                    .unwrap()
                    .contains(&format!("(line {line})"))
            })
        });
        let label = |choice: &&Value| choice["label"].as_str().unwrap().to_owned();
        let is_true = |choice: &&Value| {
            let words = [
                "irrelevant",
                "only titles",
                if is_a_total { "a total" } else { "a piece" },
            ];
            words.iter().any(|words| label(choice).contains(words))
                && choice["options"]["columns"]["use"] != "ignore"
        };
        given = with(
            &given,
            choices
                .unwrap()
                .iter()
                .find(is_true)
                .unwrap_or(&choices.unwrap()[0]),
        );
    }
    Err(TestCaseError::fail(format!(
        "the questions do not end:\n{table}"
    )))
}

fn cells(row: &[&dyn ToString]) -> Vec<String> {
    row.iter().map(|cell| cell.to_string()).collect()
}

proptest! {
    #![proptest_config(Config { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_spoiled_cut_list_is_the_same_or_asks(
        groups in vec(vec((100..3000u64, 1..9u64), 1..4), 1..4),
        subtotal in select(&[None, Some(""), Some("Total"), Some("Total for this group"), Some("Group")][..]),
        (sums_material, has_profiles) in any::<(bool, bool)>(),
        extras in vec((0..EXTRAS.len(), any::<u64>()), 0..4),
        keys in vec(any::<u8>(), 8),
    ) {
        let mut rows = vec![cells(&[&"Mark", &"Length", &"Qty", &"Profile"])];
        let (mut wanted, mut totals) = (Vec::new(), Vec::new());
        for (number, group) in groups.iter().enumerate() {
            let profile = format!("IPE{}", 100 + 20 * number * usize::from(has_profiles));
            for (length, count) in group {
                rows.push(cells(&[&format!("P{}", rows.len()), length, count, &profile]));
                wanted.push(json!([*length as f64, count, profile]));
            }
            // Under another label, a row that repeats the one above it is a piece to anyone.
            if let Some(label) = subtotal.filter(|&label| label != "Group" || group.len() > 1) {
                let length: u64 = group.iter().map(|(length, count)| length * if sums_material { *count } else { 1 }).sum();
                rows.push(cells(&[&label, &length, &group.iter().map(|piece| piece.1).sum::<u64>(), &""]));
                totals.push(rows.len());
            }
        }
        let table = spoiled(rows, |line| totals.contains(&(line + 1)), &extras, &keys);
        let figures = |read: &Value| {
            let pieces = read["instance"]["pieces"].as_array().unwrap();
            // A text that is the same throughout a profile changes its name, but parts no pieces.
            let first_with = |piece: &Value| pieces.iter().position(|other| other["section"] == piece["section"]);
            let pieces: Vec<_> = pieces.iter().map(|piece| json!([piece["length"], piece["demand"], first_with(piece)])).collect();
            json!({"pieces": pieces, "totals": totals})
        };
        let first_with = |piece: &Value| wanted.iter().position(|other| other[2] == piece[2]);
        let pieces: Vec<_> = wanted.iter().map(|piece| json!([piece[0], piece[1], first_with(piece)])).collect();
        check(&table, json!({"stock": 12_000}), figures, &json!({"pieces": pieces, "totals": totals}))?;
    }

    #[test]
    fn a_spoiled_timetable_is_the_same_or_asks(
        legs in vec((0..1380u64, 30..60u64), 1..6),
        extras in vec((0..EXTRAS.len(), any::<u64>()), 0..4),
        keys in vec(any::<u8>(), 9),
    ) {
        let clock = |minute: u64| format!("{:02}:{:02}", minute / 60, minute % 60);
        let mut rows = vec![cells(&[&"Flight", &"From", &"To", &"Dep", &"Arr"])];
        for (id, &(departure, minutes)) in legs.iter().enumerate() {
            rows.push(cells(&[&format!("F{id}"), &"ARN", &format!("A{id}"), &clock(departure), &clock(departure + minutes)]));
        }
        let plain = reading(&spoiled(rows.clone(), |_| false, &[], &[0; 5]), json!({}));
        check(&spoiled(rows, |_| false, &extras, &keys), json!({}), content, &content(&plain))?;
    }

    #[test]
    fn a_spoiled_assignment_list_is_the_same_or_asks(
        figures in vec((1..50u64, 1..9u64), 6),
        extras in vec((0..EXTRAS.len(), any::<u64>()), 0..4),
        keys in vec(any::<u8>(), 9),
    ) {
        let mut rows = vec![cells(&[&"agent", &"job", &"cost", &"use", &"capacity"])];
        for (at, (cost, amount)) in figures.iter().enumerate() {
            rows.push(cells(&[&format!("A{}", at / 3), &format!("J{}", at % 3), cost, amount, &20]));
        }
        let plain = reading(&spoiled(rows.clone(), |_| false, &[], &[0; 5]), json!({}));
        check(&spoiled(rows, |_| false, &extras, &keys), json!({}), content, &content(&plain))?;
    }
}
