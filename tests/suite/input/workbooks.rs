//! xlsx workbooks, written here part by part.

use std::io::{Cursor, Write};

use super::*;

pub(super) fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub(super) fn workbook(sheets: &[(&str, String)]) -> Vec<u8> {
    workbook_with(sheets, "", "General")
}

/// A workbook of sheets given by name and XML, with more XML after them. Style 1 is a date and time, and 2 the `format`.
fn workbook_with(sheets: &[(&str, String)], more: &str, format: &str) -> Vec<u8> {
    const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut listed, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    for (id, (name, xml)) in sheets.iter().enumerate() {
        listed += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#);
        links += &format!(
            r#"<Relationship Id="r{id}" Type="{RELATIONS}/worksheet" Target="worksheets/s{id}.xml"/>"#
        );
        parts.push((
            format!("xl/worksheets/s{id}.xml"),
            format!("<worksheet>{xml}</worksheet>"),
        ));
    }
    let root = format!(
        r#"<Relationship Id="r" Type="{RELATIONS}/officeDocument" Target="xl/workbook.xml"/>"#
    );
    let styles = format!(
        r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="{}"/></numFmts>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/></cellXfs></styleSheet>"#,
        format.replace('"', "&quot;")
    );
    parts.extend([
        (
            "_rels/.rels".into(),
            format!("<Relationships>{root}</Relationships>"),
        ),
        (
            "xl/workbook.xml".into(),
            format!(
                r#"<workbook xmlns:r="{RELATIONS}"><sheets>{listed}</sheets>{more}</workbook>"#
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{links}</Relationships>"),
        ),
        ("xl/styles.xml".into(), styles),
    ]);
    archive(&parts)
}

/// Lines of cells between `|`. Numbers are stored as numbers, and `@46095.5` as a date.
pub(super) fn sheet(table: &str) -> String {
    let cell = |cell: &str| match cell.strip_prefix('@') {
        Some(serial) => format!(r#"<c s="1"><v>{serial}</v></c>"#),
        None if cell.parse::<f64>().is_ok() => format!("<c><v>{cell}</v></c>"),
        None => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    let row = |line: &str| {
        format!(
            "<row>{}</row>",
            line.split('|').map(cell).collect::<String>()
        )
    };
    format!(
        "<sheetData>{}</sheetData>",
        table.lines().map(row).collect::<String>()
    )
}

pub(super) fn book(sheets: &[(&str, &str)]) -> Vec<File> {
    let sheets: Vec<_> = sheets
        .iter()
        .map(|&(name, table)| (name, sheet(table)))
        .collect();
    vec![File::new("book.xlsx", workbook(&sheets))]
}

#[test]
fn stored_numbers_are_never_in_doubt() {
    let read = reading_of(
        &book(&[("A", "length|qty\n2.125|3\n0.30000000000000004|1")]),
        json!({"stock": 6000}),
    );
    assert_eq!(pieces(&read), [(2.125, 3), (0.3, 1)]);
    let read = reading_of(
        &book(&[("A", "length|qty\n2.125|3")]),
        json!({"stock": 6000}),
    );
    assert_eq!(pieces(&read), [(2.125, 3)]);
}

#[test]
fn invisible_marks_in_cells_are_dropped() {
    let read = reading_of(
        &book(&[("A", "label|length\nRa\u{FEFF}il|\u{200B}900")]),
        json!({"stock": 6000}),
    );
    assert_eq!(
        (pieces(&read), column(&read, "pieces", "label")),
        (vec![(900.0, 1)], json!(["Rail"]))
    );
}

#[test]
fn invisible_marks_in_error_cells_are_dropped() {
    let xml = sheet("length|label\n900|7")
        .replace("<c><v>7</v></c>", "<c t=\"e\"><v>#O\u{FEFF}DD</v></c>");
    let files = [File::new("book.xlsx", workbook(&[("A", xml)]))];
    let read = reading_of(&files, json!({"stock": 6000}));
    assert_eq!(column(&read, "pieces", "label"), json!(["#ODD"]));
}

#[test]
fn stored_dates_and_times_are_read() {
    each(
        [
            "from|to|departure|arrival\nX|Y|@46095.8368055555|@46096",
            "from|to|date|departure|arrival\nX|Y|@46095|@0.836805555555556|@0",
            "X|Y|@46095|@0.836805555555556|@0",
        ],
        |table| {
            let read = reading_of(&book(&[("Legs", table)]), json!({}));
            let leg = &read["instance"]["legs"][0];
            assert_eq!(
                json!([read["instance"]["start"], leg["departure"], leg["arrival"]]),
                json!(["2026-03-14", 1205, 1440])
            );
        },
    );
}

#[test]
fn sheets_are_picked_or_joined() {
    let files = book(&[
        ("Read me", "Fill in the sheets"),
        ("Shed", "length\n900"),
        ("Stock", "length|qty\n6000|2"),
        ("Deck", "length\n700"),
    ]);
    let (first, second) = (
        reading_of(&files, json!({})),
        reading_of(&files, json!({"index": 2})),
    );
    assert_eq!(first["problems"], json!(["Shed", "Deck"]));
    assert_eq!(
        (pieces(&first), pieces(&second)),
        (vec![(900.0, 1)], vec![(700.0, 1)])
    );
    assert_eq!(
        second["instance"]["stock"],
        json!([{"length": 6000.0, "count": 2}])
    );
    refusal_of(
        &book(&[("Shed", "length\n900\ntall"), ("Deck", "length\n700")]),
        json!({"stock": 6000}),
        &["sheet `Shed`, line 3"],
    );
    let matrices = book(&[
        ("Costs", "1|2\n3|4"),
        ("Uses", "5|6\n7|8"),
        ("Capacities", "9\n10"),
    ]);
    assert_eq!(
        reading_of(&matrices, json!({}))["instance"]["uses"],
        json!([[5.0, 6.0], [7.0, 8.0]])
    );
}

#[test]
fn a_sheet_of_settings_is_no_problem_of_its_own() {
    let read = reading_of(
        &book(&[
            ("Parts", "length\n900"),
            ("Saw", "Name|Value\nStock length|6000\nKerf|3"),
        ]),
        json!({}),
    );
    assert_eq!(read["summary"], "1 piece of 1 length, stock 6000, kerf 3");
    assert_eq!(read["problems"].as_array().unwrap().len(), 1);
}

#[test]
fn a_formula_counts_by_its_saved_value_and_is_never_dropped() {
    let with_last = |cell: &str| {
        let xml =
            sheet("length\n900").replace("</sheetData>", &format!("<row>{cell}</row></sheetData>"));
        [File::new("", workbook(&[("A", xml)]))]
    };
    let read = |cell: &str| pieces(&reading_of(&with_last(cell), json!({"stock": 6000})));
    assert_eq!(
        read("<c><f>A2/2</f><v>450</v></c>"),
        [(900.0, 1), (450.0, 1)]
    );
    assert_eq!(read(r#"<c t="str"><f>""</f><v></v></c>"#), [(900.0, 1)]);
    refusal_of(
        &with_last("<c><f>A2/2</f><v/></c>"),
        json!({"stock": 6000}),
        &["line 3", "formula"],
    );
}

#[test]
fn claimed_sizes_allocate_nothing() {
    let vast = format!(
        r#"<dimension ref="A1:XFD1048576"/>{}"#,
        sheet("length\n900")
    );
    let far = vast.replace(
        "</sheetData>",
        r#"<row r="1048576"><c r="A1048576"><v>700</v></c></row></sheetData>"#,
    );
    let read = reading_of(
        &[File::new("", workbook(&[("A", far)]))],
        json!({"stock": 6000}),
    );
    assert_eq!(pieces(&read), [(900.0, 1), (700.0, 1)]);

    let with_size = |size: u32| {
        let mut bytes = workbook(&[("A", vast.clone())]);
        let directory = bytes
            .windows(4)
            .position(|mark| mark == b"PK\x01\x02")
            .unwrap();
        bytes[directory + 24..directory + 28].copy_from_slice(&size.to_le_bytes());
        [File::new("", bytes)]
    };
    refusal_of(&with_size(3_000_000_000), json!({}), &["unpacked", "limit"]);
    refusal_of(&with_size(10), json!({}), &["damaged"]);
    refusal_of(
        &[File::new("", archive(&[("day_1.csv".into(), "1".into())]))],
        json!({}),
        &["zip archive", "unpack"],
    );
}

#[test]
fn a_zero_in_place_of_a_formulas_value_is_not_read() {
    let with_counts = |counts: [u8; 2], settings: &str| {
        let row = |count| format!("<row><c><v>900</v></c><c><f>Z1</f><v>{count}</v></c></row>");
        let xml = sheet("length|qty\n700|1")
            .replace("</sheetData>", &(counts.map(row).concat() + "</sheetData>"));
        [File::new(
            "",
            workbook_with(&[("A", xml)], settings, "General"),
        )]
    };
    let (uncalculated, stock) = (r#"<calcPr fullCalcOnLoad="1"/>"#, json!({"stock": 6000}));
    refusal_of(
        &with_counts([0, 0], uncalculated),
        stock.clone(),
        &["line 3", "formula"],
    );
    assert_eq!(
        pieces(&reading_of(&with_counts([0, 0], ""), stock.clone())).len(),
        1
    );
    assert_eq!(
        pieces(&reading_of(&with_counts([0, 2], uncalculated), stock)).len(),
        2
    );
}

#[test]
fn a_unit_in_the_number_format_is_that_of_the_cell() {
    each(
        [
            (r#"0" cm""#, "cm"),
            (r#"#,##0.0\ "m";\-0"#, "m"),
            (r"0\ \m\m", "mm"),
            (r#"# ?/8\""#, "in"),
            (r#"General" ft""#, "ft"),
            (r#"0" pcs""#, ""),
            (r#"0.0,"m""#, ""),
        ],
        |(format, unit)| {
            let xml = sheet("length\n2").replace("<c><v>", r#"<c s="2"><v>"#);
            let files = [File::new("", workbook_with(&[("A", xml)], "", format))];
            let read = reading_of(&files, json!({"stock": 6}));
            assert_eq!(
                read["instance"]["unit"].as_str().unwrap_or(""),
                unit,
                "{format}"
            );
        },
    );
}

#[test]
fn a_time_just_under_midnight_is_that_midnight() {
    for arrival in ["46095.99999999999", "46095.9999999", "46096.00000000001"] {
        let table = format!("from|to|departure|arrival\nX|Y|@46095.875|@{arrival}");
        let read = reading_of(&book(&[("Legs", &table)]), json!({}));
        assert_eq!(read["instance"]["legs"][0]["arrival"], 1440);
    }
}
