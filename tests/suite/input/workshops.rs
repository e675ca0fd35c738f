//! Cut lists with the habits of joiners and steel shops.

use super::*;

fn stock() -> Value {
    json!({"stock": 6000})
}

#[test]
fn trade_names_of_columns_keep_materials_apart() {
    each(
        [
            (
                "Mark,Qty,Profile,Size,Length,Weight (kg)\nA,4,HSS,4x4,2400,9\nB,2,L,4x4,1200,5",
                ["HSS 4x4", "L 4x4"],
            ),
            (
                "Part name,Part length,Part width,Qty\nA,2400,45,4\nB,1200,70,2",
                ["45", "70"],
            ),
            (
                "Mark,Section,Length,Qty\nA,Flat bar,2400,4\nB,Angle,1200,2",
                ["Flat bar", "Angle"],
            ),
            (
                "Mark,Bar size,Length,Qty\nA,12,2400,4\nB,16,1200,2",
                ["12", "16"],
            ),
            (
                "Mark,Steel grade,Wall thickness,Length,Qty\nA,S235,2,2400,4\nB,S235,3,1200,2",
                ["S235 2", "S235 3"],
            ),
            (
                "Item,Length,No. off,Wood\nA,2400,4,oak\nB,1200,2,ash",
                ["oak", "ash"],
            ),
            (
                "Pos;Bauteil;Anz.;Holzart;Breite;Höhe;L\n1;A;4;Eiche;6;10;2400\n2;B;2;Eiche;8;10;1200",
                ["Eiche 6 x 10", "Eiche 8 x 10"],
            ),
            (
                "Name;Stück;Ø;Einzellänge;Masse [kg]\nA;4;12;2.400;8,5\nB;2;16;1.200;3,8",
                ["12", "16"],
            ),
            (
                "Rep;Nbre;Long. (mm);Essence\nA;4;2400;Sapin\nB;2 pièces;1200;Chêne",
                ["Sapin", "Chêne"],
            ),
            (
                "Pieza;Ud.;Medida;Madera\nA;4;2400;Pino\nB;2;1200;Roble\nLongitud total;6;12000",
                ["Pino", "Roble"],
            ),
            (
                "Littera;Antal;Längd;Kvalitet\nA;4;2400;C24\nB;2;1200;C14\nSumma löpmeter;;12000",
                ["C24", "C14"],
            ),
        ],
        |(list, sections)| {
            let read = reading(list, stock());
            assert_eq!(pieces(&read), [(2400.0, 4), (1200.0, 2)]);
            assert_eq!(column(&read, "pieces", "label"), json!(["A", "B"]));
            assert_eq!(column(&read, "pieces", "section"), json!(sections));
        },
    );
}

#[test]
fn a_cross_section_may_be_a_title_or_be_written_once() {
    each(
        [
            "45x95\nLängd;Antal\n2400;4\n900;1\n45x120\nLängd;Antal\n1200;2",
            "Profil: 45x95\nLänge;Stück\n2400;4\nLänge;Stück\n900;1\n\nProfil: 45x120\nLänge;Stück\n1200;2",
            "section,length,qty\n45x95,2400,4\n,900,1\n45x120,1200,2",
        ],
        |list| {
            let read = reading(list, stock());
            assert_eq!(pieces(&read), [(2400.0, 4), (900.0, 1), (1200.0, 2)]);
            assert_eq!(
                column(&read, "pieces", "section"),
                json!(["45x95", "45x95", "45x120"])
            );
        },
    );
    let paged = reading(
        "Shed\nlength,qty\n2400,4\nPage 2\nlength,qty\n900,1",
        stock(),
    );
    assert_eq!(column(&paged, "pieces", "section"), json!([null, null]));

    let labelled = reading("description,length\n2x4,900\n2x6,900", stock());
    assert!(labelled["doubts"].to_string().contains("cross-sections"));
}

#[test]
fn a_last_row_that_sums_the_others_is_pointed_out() {
    let read = reading(
        "part,length,qty\nA,2400,4\nB,1200,2\n2 parts,3600,6",
        stock(),
    );
    assert_eq!(pieces(&read).len(), 3);
    assert!(read["doubts"].to_string().contains("or a total"));
}

#[test]
fn a_length_may_run_on_into_the_next_column() {
    each(
        [
            "Qty,Feet,Inches\n2,7,6\n3,,2 1/2",
            "Qty,Length (ft),Length (in)\n2,7,6\n3,0,2.5",
            "Qty,Length,\n2,7',6\"\n3,0',2 1/2\"",
            "Qty,Length,\n2,7.5,ft\n3,2.5,in",
        ],
        |list| {
            let read = reading(list, json!({"stock": "12'"}));
            assert_eq!(
                (pieces(&read), &read["instance"]["unit"]),
                (vec![(90.0, 2), (2.5, 3)], &json!("in"))
            );
        },
    );
    refusal("Length (ft),Length (in)\n2,24", stock(), &["could both be"]);
}

#[test]
fn a_count_may_be_written_as_a_multiplier() {
    each(
        [
            "4 x 2400\n2 x 1200",
            "2400 x4\n1200 x2",
            "4x 2400\n2x 1200",
            "4 @ 2400\n2 @ 1200",
            "4 st 2400\n2 st 1200",
        ],
        |list| {
            let read = reading(list, stock());
            assert_eq!(pieces(&read), [(2400.0, 4), (1200.0, 2)], "{list}");
            assert_eq!(
                column(&read, "pieces", "label"),
                json!([null, null]),
                "{list}"
            );
        },
    );
    refusal(
        "Length,No. wanted\n2400,4",
        stock(),
        &["could be the quantity"],
    );
}

#[test]
fn a_unit_may_stand_in_a_title() {
    each(
        [
            "All lengths in cm",
            "Alle Maße in cm",
            "Unit,cm",
            "Mått i cm",
        ],
        |title| {
            let read = reading(
                &format!("{title}\nlength,qty\n240,4"),
                json!({"stock": "6000 mm"}),
            );
            assert_eq!(
                read["summary"], "4 pieces of 1 length, stock 600 cm",
                "{title}"
            );
        },
    );
    assert_eq!(
        pieces(&reading("length\n1m20\n2m", json!({"stock": 6}))),
        [(1.2, 1), (2.0, 1)]
    );
}

#[test]
fn a_bare_kerf_is_not_read_in_metres_or_feet() {
    let metres = "length (m),qty\n2.4,4";
    assert_eq!(
        refusal(metres, json!({"stock": 6, "kerf": 3}), &["`3 mm`"])["question"]["option"],
        "kerf"
    );
    refusal(
        "length\n2'",
        json!({"stock": "8'", "kerf": "1/8"}),
        &["`0.125 in`"],
    );
    for kerf in [json!("3 mm"), json!(0.003)] {
        assert_eq!(
            reading(metres, json!({"stock": 6, "kerf": kerf}))["instance"]["kerf"],
            0.003
        );
    }
    assert_eq!(
        refusal(metres, stock(), &["`6000 m`"])["question"]["option"],
        "stock"
    );
}

#[test]
fn the_kerf_and_the_stock_may_stand_around_the_table() {
    each(
        [
            "Longitud;Cantidad\n2400;4\nLongitud de barra;6000\nAncho de corte;3",
            "Épaisseur de lame;3\nLongueur;Qté\n2400;4\nLongueur de barre;6000",
            "Sågbredd;3\nLängd;Antal\n2400;4\nRestbitar\nLängd\n6000",
            "Length,Qty,,Kerf,3\n2400,4,,Stock,6000\nDrawn by:,JS",
        ],
        |list| {
            assert_eq!(
                reading(list, json!({}))["summary"],
                "4 pieces of 1 length, stock 6000, kerf 3"
            );
        },
    );
    refusal(
        "Cut length,Cut width,Qty\n2400,3,4",
        stock(),
        &["`Cut width`", "kerf"],
    );
    assert_noted(
        &reading("Length,Qty,Qty in stock\n2400,4,3", stock()),
        "`Qty in stock`",
    );
}

#[test]
fn rows_that_the_table_switches_off_are_skipped() {
    each(
        [
            ("Enabled", "true", "false"),
            ("Aktiv", "1", "0"),
            ("Cancelled", "", "x"),
            ("Status", "open", "Annulé"),
        ],
        |(heading, on, off)| {
            let read = reading(
                &format!("Length,Qty,{heading}\n2400,4,{on}\n900,7,{off}"),
                stock(),
            );
            assert_eq!(
                (pieces(&read), &read["skipped"][0]["line"]),
                (vec![(2400.0, 4)], &json!(3)),
                "{heading}"
            );
        },
    );
    refusal("Length,Qty,Enabled\n900,7,false", stock(), &["no pieces"]);
    let legs =
        "from,to,dep,arr,status\nA,B,7:00,8:00,\nB,A,9:00,10:00,cancelled\nB,A,11:00,12:00,on time";
    assert_eq!(
        reading(legs, json!({}))["summary"],
        "2 legs, 2 airports, 1 base"
    );
}

#[test]
fn bare_stock_that_is_kilometres_long_is_in_doubt() {
    let file = "Length (m),Qty\n1.2,2\n0.75,4\nstock,6000\n";
    let error = refusal(file, json!({}), &["no unit"]);
    let choices = error["question"]["choices"].as_array().unwrap();
    for (choice, metres) in choices.iter().zip([6.0, 6000.0]) {
        let answered = clean(file, choice["options"].clone());
        assert_eq!(column(&answered, "stock", "length"), json!([metres]));
    }
    assert_eq!(choices.len(), 2);
    clean(&file.replace("6000", "6"), json!({}));
}
