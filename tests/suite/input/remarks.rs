//! Titles, notes and remarks: they are read, or asked about, wherever they could change the answer.

use super::*;

const PIECES: &str = "length,quantity\n1200,4\n800,6\n";
const STOCK: &str = "\nstock length,6000\n";
const BASES: &str = "\nairport,base\nA,yes\n";

#[test]
fn a_setting_is_read_whatever_remark_follows_it() {
    each(
        [
            "kerf,3,saw blade",
            "kerf,3,mm,new blade",
            "Kerf 3 mm",
            "kerf (mm): 3 (measured)",
            "kerf,3,,,checked",
        ],
        |line| {
            let read = clean(&format!("{PIECES}{STOCK}{line}\n"), json!({ "unit": "mm" }));
            assert_eq!(read["instance"]["kerf"], 3.0);
        },
    );
    refusal(
        &format!("{PIECES}{STOCK}trim,10,one end only\n"),
        json!({}),
        &["line 6", "trim"],
    );
}

#[test]
fn a_piece_may_be_called_trim() {
    let list = format!("label,length,material\nRail,1200,oak\nTrim,900,oak\n{STOCK}");
    assert_eq!(pieces(&clean(&list, json!({}))), [(1200.0, 1), (900.0, 1)]);
}

#[test]
fn a_note_on_the_saw_is_a_question_that_offers_its_value() {
    let list = format!("Allow 3 mm kerf for each cut\n{PIECES}{STOCK}");
    let read = answered(&list, json!({ "unit": "mm" }), "The kerf is");
    assert_eq!(read["instance"]["kerf"], 3.0);
    clean(&list, json!({ "kerf": 2 }));
}

#[test]
fn a_note_that_could_change_the_problem_is_a_question() {
    let legs = "flight,from,to,dep,arr,remarks\n1,A,B,08:00,09:00,\n2,B,A,10:00,11:00,";
    each(
        [
            (format!("Make 3 sets\n{PIECES}{STOCK}"), "multiply"),
            (format!("Frame (x2)\n{PIECES}{STOCK}"), "multiply"),
            (format!("{PIECES}2 x 500\n{STOCK}"), "not separated"),
            (
                format!("{legs}\n3 B A 12:00 13:00\n{BASES}"),
                "not separated",
            ),
            (
                format!("{legs}cancelled\n3,B,A,12:00,13:00,\n{BASES}"),
                "cancelled",
            ),
            (format!("All times local\n{legs}\n{BASES}"), "local"),
        ],
        |(content, words)| drop(refusal(&content, json!({}), &[words])),
    );
}

#[test]
fn an_ordinary_title_or_footer_asks_nothing() {
    let list =
        format!("Order 17, 2x4 shed\n{PIECES}Page 1 of 2\nPrinted 2026-03-02 10:15\n{STOCK}");
    assert_eq!(pieces(&clean(&list, json!({}))), [(1200.0, 4), (800.0, 6)]);
}
