//! Cut lists and their stock.

use super::*;

fn stock() -> Value {
    json!({"stock": 6000})
}

#[test]
fn the_same_list_in_many_spellings_gives_the_same_pieces() {
    each(
        [
            "length,qty\n2400,3\n812.5,12",
            "QTY,LENGTH\r\n3,2400\r\n12,812.5\r\n",
            "length,qty\r2400,3\r812.5,12\r",
            "sep=;\nLänge (mm);Stückzahl\n2.400;3\n812,5;12",
            "Pos.;Anzahl;Zuschnittlänge\n1;3 Stk;2400\n2;12 Stk;812,5\nSumme;15;",
            "Longueur;Nombre\n2\u{202F}400;3\n812,5;12",
            "Nombre,Longitud,Cantidad\nviga,\"2,400\",3\nposte,812.5,12",
            "Längd i mm\tAntal\n2 400\t3\n812,50\t12\nTotalt\t15",
            "Cut list for the shed\n\nPart,Cut Length,Qty.,,\n,,,,\nA,2400,3,,\n\nB,812.5,12,,\nTotal,,15,,\nPrinted on Monday",
            "| length | count |\n|---|---|\n| 2400 | 3 |\n| 812.5 | 12 |",
            "length   quantity\n2400     3\n812.5    12",
            "length quantity\n2400 3\n812.5 12",
            "label, length, quantity\n\"a, b\", \"2400\", 3\n\"two\nlines\", 812.5, 12.0",
            "length,qty\n# from the drawing\n=\"2400\",3\nlength,qty\n8.125E2,12",
            ",,\n,length,qty\n,2400,3\n,812.5,12\n,,15",
            "item,length,qty,total length\nA,2400,3,7200\nB,812.5,12,9750\n,3212.5,15,16950",
            "length,qty\n[mm],pcs\n2400,3\n812.5,12",
            "```csv\nlength,qty\n2400,3\n812.5,12\n```",
            "2400,3\n812.5,12",
            "3\t2400\n12\t812,5",
            "2400 3\n812.5 12",
            "Order 17\nRail;2400;3\nBrace;812,5;12",
        ],
        |list| {
            assert_eq!(pieces(&reading(list, stock())), [(2400.0, 3), (812.5, 12)]);
        },
    );
}

#[test]
fn a_single_column_is_one_piece_a_row() {
    each(
        [
            "1200.5\n800\n800",
            "Länge\n1200,5\n800\n800",
            "1200,5\n800\n800",
            "1 200.5\n800\n800",
            "Cut length\n1200.5 mm\n800 mm\n800 mm",
        ],
        |list| {
            let read = reading(list, stock());
            assert_eq!(pieces(&read), [(1200.5, 1), (800.0, 1), (800.0, 1)]);
            assert_noted(&read, "each row is one piece");
        },
    );
}

#[test]
fn encodings_give_the_same_labels() {
    let list = "Längd;Antal;Benämning\n100;1;Åsa’s €5 läkt";
    let utf16 = |unit: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{list}")
            .encode_utf16()
            .flat_map(unit)
            .collect()
    };
    let windows = b"L\xE4ngd;Antal;Ben\xE4mning\n100;1;\xC5sa\x92s \x805 l\xE4kt".to_vec();
    let (little, big) = (u16::to_le_bytes, u16::to_be_bytes);
    let marked = format!("\u{FEFF}{list}").into();
    each(
        [
            marked,
            windows,
            utf16(little, "\u{FEFF}"),
            utf16(big, "\u{FEFF}"),
        ],
        |bytes| {
            let read = reading_of(&[File::new("list.csv", bytes)], stock());
            assert_eq!(column(&read, "pieces", "label"), json!(["Åsa’s €5 läkt"]));
        },
    );
}

#[test]
fn a_doubtful_separator_is_settled_by_the_file_or_asked_about() {
    let first = |list: &str, given: Value| pieces(&reading(list, given))[0].0;
    assert_eq!(first("length;qty\n2.400;1\n1,5;1", stock()), 2400.0);
    assert_eq!(first("length;qty\n2.400;1\n0.750;1", stock()), 2.4);
    assert_eq!(first("length;qty\n2.400;1\n800;1", stock()), 2400.0);
    assert_eq!(first("length;qty\n2.400;1.250", stock()), 2400.0);
    assert_eq!(
        first(
            "length,qty\n23.125,1\n47.250,1\n120,1",
            json!({"stock": 144})
        ),
        23.125
    );
    let list = "length;qty\n2.400;1\n1.200;2";
    assert_eq!(first(list, stock()), 2400.0);
    assert_eq!(first(list, json!({"stock": 6})), 2.4);
    let error = refusal(list, json!({"stock": "6.000"}), &["`2.400`", "ambiguous"]);
    assert_eq!(error["question"]["option"], "decimal");
    assert_eq!(
        error["question"]["choices"][1],
        json!({"label": "It is 2400", "options": {"decimal": "comma"}})
    );

    assert_eq!(
        first(list, json!({"stock": 6000, "decimal": "comma"})),
        2400.0
    );
    assert_eq!(first(list, json!({"stock": 6000, "decimal": "point"})), 2.4);
    refusal("length;qty\n2400;1.000", stock(), &["`1.000`", "ambiguous"]);
    refusal(
        "length;qty\n2400;1",
        json!({"stock": "6,000"}),
        &["option stock", "two ways"],
    );
}

#[test]
fn fractions_and_units_are_exact() {
    let list = "length,qty\n23 1/2,1\n2' 6\",1\n2'-6 3/4\",1\n7½,1\n3 ft 2 in,1\n23-1/3,1\n2',1";
    let read = reading(list, json!({"stock": "8'", "kerf": "1/8"}));
    assert_eq!(
        column(&read, "pieces", "length"),
        json!([23.5, 30.0, 30.75, 7.5, 38.0, 70.0 / 3.0, 24.0])
    );
    let instance = &read["instance"];
    assert_eq!(
        (&instance["unit"], &instance["kerf"]),
        (&json!("in"), &json!(0.125))
    );
    assert_eq!(
        (
            &instance["stock"][0]["length"],
            &instance["pieces"][5]["exact"]
        ),
        (&json!(96.0), &json!("70/3"))
    );

    let metric = reading(
        "Length [cm],qty\n120,1\n0.9 m,1\n455 mm,1",
        json!({"stock": "2.4 m", "kerf": "3 mm"}),
    );
    assert_eq!(
        column(&metric, "pieces", "length"),
        json!([120.0, 90.0, 45.5])
    );
    assert_eq!(
        (
            &metric["instance"]["stock"][0]["length"],
            &metric["instance"]["kerf"]
        ),
        (&json!(240.0), &json!(0.3))
    );
    let by_row = reading("length,unit\n1.2,m\n450,mm", stock());
    assert_eq!(column(&by_row, "pieces", "length"), json!([1200.0, 450.0]));
    assert_eq!(
        pieces(&reading("length\n1219.1999999999998", stock())),
        [(1219.2, 1)]
    );
}

#[test]
fn a_missing_unit_is_taken_only_where_one_fits() {
    assert_eq!(
        reading("length\n900", json!({"stock": "2.4 m"}))["instance"]["stock"][0]["length"],
        2400.0
    );
    assert_eq!(
        reading("length\n0.9", json!({"stock": "2.4 m"}))["instance"]["stock"][0]["length"],
        2.4
    );
    let asked = refusal("length\n90", json!({"stock": "2.4 m"}), &["no unit"]);
    assert_eq!(
        asked["question"]["choices"][0]["options"],
        json!({"unit": "cm"})
    );
    refusal("length\n2.4 m\n900", stock(), &["900", "no unit"]);
}

#[test]
fn stock_can_stand_anywhere() {
    each(
        [
            "length,qty\n900,4\n\nstock length,qty\n6000,5\n7200,",
            "Stock\nlength,qty\n6000,5\n7200,unlimited\nParts\nlength,qty\n900,4",
            "length,qty,,stock length,qty\n900,4,,6000,5\n,,,7200,",
            "type,length,qty\nstock,6000,5\npart,900,4\nstock,7200,",
        ],
        |list| {
            let read = reading(list, json!({}));
            assert_eq!(pieces(&read), [(900.0, 4)]);
            assert_eq!(
                read["instance"]["stock"],
                json!([{"length": 6000.0, "count": 5}, {"length": 7200.0}])
            );
        },
    );
    let titled = reading(
        "Stock length: 6 m\nKerf;3,2\nLength (mm);Qty\n900;4",
        json!({}),
    );
    assert_eq!(
        (
            &titled["instance"]["stock"][0]["length"],
            &titled["instance"]["kerf"]
        ),
        (&json!(6000.0), &json!(3.2))
    );
    assert_eq!(
        refusal("length,qty\n900,4", json!({}), &["stock"])["question"]["option"],
        "stock"
    );
}

#[test]
fn a_stock_file_joins_the_pieces_in_either_order() {
    let parts = File::new("parts.csv", "length,qty\n900,4");
    each(
        [
            File::new("", "stock_length,qty,price\n6000,5,€12.50"),
            File::new("Lager.csv", "Länge;Anzahl;Preis\n6000;5;12,50"),
        ],
        |stock| {
            for files in [
                [parts.clone(), stock.clone()],
                [stock.clone(), parts.clone()],
            ] {
                let read = reading_of(&files, json!({}));
                assert_eq!(
                    read["instance"]["stock"],
                    json!([{"length": 6000.0, "count": 5, "cost": 12.5}])
                );
                assert_eq!(
                    (pieces(&read), &read["instance"]["name"]),
                    (vec![(900.0, 4)], &json!("parts"))
                );
            }
        },
    );
    refusal_of(
        &[parts, File::new("stock.csv", "length\n6000\ntall")],
        json!({}),
        &["stock.csv, line 3", "`tall`"],
    );
    assert_eq!(
        pieces(&reading_of(
            &[File::new("stock.csv", "length,qty\n900,4")],
            stock()
        )),
        [(900.0, 4)]
    );
}

#[test]
fn cross_sections_are_kept_apart() {
    let read = reading(
        "length,width,height,material\n900,45,95,pine\n800,45,95,Pine\n700,45,120,pine",
        stock(),
    );
    assert_eq!(
        column(&read, "pieces", "section"),
        json!(["45 x 95 pine", "45 x 95 pine", "45 x 120 pine"])
    );
    assert_noted(&read, "separate logs");
    let list = "length,stock\n30,2x4\n30,2 X 4\n20,4x4";
    assert_eq!(
        column(&reading(list, stock()), "pieces", "section"),
        json!(["2x4", "2x4", "4x4"])
    );
    refusal(
        list,
        json!({"stock": [{"length": 96, "count": 2}]}),
        &["must name its section"],
    );
    let grouped = clean("length,qty\n2x4\n30,1\n4x4\n20,1", stock());
    assert_eq!(column(&grouped, "pieces", "section"), json!(["2x4", "4x4"]));
}

#[test]
fn every_row_left_out_is_reported() {
    let read = reading(
        "My shed\nlength,qty\n900,4\n500,0\n# later\nTotal,4",
        stock(),
    );
    let skipped: Vec<_> = read["skipped"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| json!([row["line"], row["reason"]]))
        .collect();
    assert_eq!(
        json!(skipped),
        json!([
            [1, "a title or a note"],
            [4, "its quantity is 0"],
            [5, "a comment"],
            [6, "a total"]
        ])
    );
    assert_noted(&read, "line 4 (its quantity is 0)");
    let lookalikes = reading(
        "label,length,qty\n#1,100,1\nTotal station,200,1\nBar,300,2",
        stock(),
    );
    assert_eq!(pieces(&lookalikes).len(), 3);
}

#[test]
fn a_bad_row_is_named_by_its_line() {
    each(
        [
            ("abc,2", "`abc`"),
            ("12OO,2", "`12OO`"),
            ("-5,2", "above 0"),
            ("0,2", "above 0"),
            ("NaN,2", "`NaN`"),
            ("1e400,2", "too large"),
            ("500,2.5", "whole number"),
            ("500,-1", "whole number"),
            ("500,", "quantity is missing"),
            (",2", "length is missing"),
            ("1,200,2", "3 cells"),
            ("1/0,2", "`1/0`"),
            ("\"500,2", "quotation mark"),
        ],
        |(row, cause)| {
            refusal(
                &format!("length,qty\n900,4\n\n{row}\n700,1\n"),
                stock(),
                &["line 4", cause],
            );
        },
    );
}

#[test]
fn doubtful_columns_are_asked_about_and_can_be_set() {
    each(
        [
            "foo,bar\n900,4",
            "length,xyz\n900,4",
            "1,900\n2,400",
            "900,4,7\n800,2,9",
            "length,length\n900,4",
        ],
        |list| {
            let error = json!(colgen_lab::solve(&text(list), &options(stock())).unwrap_err());
            assert_eq!(error["question"]["option"], "columns");
            assert_eq!(error["layout"]["tables"][0]["meanings"][0], "length");
        },
    );
    let read = reading(
        "foo,bar,baz\n4,x,900",
        json!({"stock": 6000, "columns": ["quantity", "ignore", "length"]}),
    );
    assert_eq!(pieces(&read), [(900.0, 4)]);
    refusal(
        "a,b\n1,2",
        json!({"columns": ["length", "colour"]}),
        &["option columns", "`colour`"],
    );
    refusal(
        "a,b\n1,2",
        json!({"columns": ["length", "length"]}),
        &["two columns"],
    );
    refusal("a;b\n1;2", json!({"columns": ["length"]}), &["has 2"]);
}

#[test]
fn labels_stay_text() {
    let read = reading(
        "label,length\n<img src=x onerror=alert(1)>,100\n=1+1,200\n007,300",
        stock(),
    );
    assert_eq!(
        column(&read, "pieces", "label"),
        json!(["<img src=x onerror=alert(1)>", "=1+1", "007"])
    );
}
