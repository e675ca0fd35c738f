//! The sheets of an xlsx workbook, as the text that a table of the same content would have.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Read};

use calamine::{DataRef, ExcelDateTime, ExcelDateTimeType, Reader, SheetType, SheetVisible, Xlsx};

use super::cells::{UNCALCULATED, readings};
use super::grid::{Grid, Row, Rows};
use crate::error::{Error, ErrorKind, Result};
use crate::input::account::Account;
use crate::input::decode::INVISIBLE;
use crate::input::exact::Exact;
use crate::input::file::File;
use crate::input::length::Unit;
use crate::input::limits;
use crate::input::words::quoted;

struct Workbook<'a> {
    xlsx: Xlsx<Cursor<&'a [u8]>>,
    /// The program that wrote it has asked whoever opens it to calculate the formulas.
    wants_calculation: bool,
    /// The size of the cells so far, since many of them may show one long string.
    byte_count: usize,
}

/// The visible sheets that have cells.
pub(in crate::input) fn of_workbook(file: &File, account: &mut Account) -> Result<Vec<Grid>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(&file.data[..])).map_err(damaged)?;
    account.unpacked += check_archive(&mut archive)?;
    let mut workbook = Workbook {
        xlsx: Xlsx::new(Cursor::new(&file.data[..])).map_err(damaged)?,
        wants_calculation: wants_calculation(&mut archive),
        byte_count: 0,
    };
    let listed = workbook.xlsx.sheets_metadata().to_vec();
    limits::SHEETS.check(listed.len())?;
    let mut grids = Vec::new();
    for sheet in listed
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet)
    {
        if sheet.visible != SheetVisible::Visible {
            account.note(format!(
                "The hidden sheet {} was not read.",
                quoted(&sheet.name)
            ));
            continue;
        }
        let origin = (listed.len() > 1).then(|| format!("sheet {}", quoted(&sheet.name)));
        let rows = workbook.rows_of(&sheet.name, Rows::new(origin.as_deref()))?;
        let name = if listed.len() > 1 {
            &sheet.name
        } else {
            file.stem()
        }
        .into();
        grids.extend((!rows.is_empty()).then_some(Grid {
            name,
            rows,
            separator: None,
        }));
    }
    account.unpacked += workbook.byte_count;
    if grids.is_empty() {
        return Err(Error::new("the workbook is empty"));
    }
    Ok(grids)
}

impl Workbook<'_> {
    /// Cell by cell, so that the size that a sheet claims, or a far corner, allocates nothing.
    fn rows_of(&mut self, sheet: &str, mut rows: Rows) -> Result<Vec<Row>> {
        let units = self.units_in_formats(sheet)?;
        let calculated = self.calculated_columns(sheet)?;
        let has_1904_epoch = self.xlsx.has_1904_epoch();
        // A cell that is merged down the page stands in each of its rows.
        let merged = self
            .xlsx
            .merge_cells_by_sheet_name(sheet)
            .map_err(damaged)?;
        let last_rows = BTreeMap::from_iter(merged.iter().map(|range| (range.start, range.end.0)));
        let mut carried: Vec<(usize, u32, String)> = Vec::new();
        let mut reader = self.xlsx.worksheet_cells_reader(sheet).map_err(damaged)?;
        let (mut line, mut cells) = (0, Vec::new());
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let (row, column) = cell.pos;
            let is_placeholder = is_zero(&cell.value)
                && calculated
                    .as_ref()
                    .is_some_and(|columns| !columns.contains(&column));
            let text = match (text(&cell.value, has_1904_epoch), units.get(&cell.pos)) {
                _ if cell.formula.is_some() && (cell.value == DataRef::Empty || is_placeholder) => {
                    UNCALCULATED.into()
                }
                (text, Some(unit)) if matches!(cell.value, DataRef::Float(_) | DataRef::Int(_)) => {
                    format!("{text} {}", unit.symbol())
                }
                (text, _) if text.is_empty() => continue,
                (text, _) => text,
            };
            let mut added = vec![(column as usize, text)];
            if (row as usize).saturating_add(1) != line {
                rows.push(line, 0, cells.drain(..))?;
                line = (row as usize).saturating_add(1);
                carried.retain(|&(_, last, _)| last >= row);
                added.extend(
                    carried
                        .iter()
                        .map(|(column, _, text)| (*column, text.clone())),
                );
            }
            carried.extend(
                last_rows
                    .get(&cell.pos)
                    .map(|&last| (added[0].0, last, added[0].1.clone())),
            );
            for (column, text) in added.into_iter().rev() {
                self.byte_count += text.len()
                    + 1
                    + size_of::<u32>() * column.saturating_sub(cells.len()).min(1 << 20);
                limits::UNPACKED_BYTES.check(self.byte_count)?;
                limits::TABLE_COLUMNS.check(column as u64 + 1)?;
                cells.resize(cells.len().max(column + 1), String::new());
                cells[column] = text;
            }
        }
        rows.push(line, 0, cells)?;
        Ok(rows.finish())
    }

    /// The cells whose number format shows a unit of length.
    fn units_in_formats(&mut self, sheet: &str) -> Result<BTreeMap<(u32, u32), Unit>> {
        let mut reader = self.xlsx.worksheet_cells_reader(sheet).map_err(damaged)?;
        let formats = reader
            .styles()
            .iter()
            .map(|style| style.number_format.as_ref());
        let of_style: Vec<_> = formats
            .map(|format| unit_in_format(&format?.format_code))
            .collect();
        let mut units = BTreeMap::new();
        if of_style.iter().any(Option::is_some) {
            while let Some((row, column, style)) = reader.next_style_id().map_err(damaged)? {
                units.extend(of_style[style].map(|unit| ((row, column), unit)));
            }
        }
        Ok(units)
    }

    /// A program that cannot calculate saves 0 for each formula. These columns have a formula with another value.
    /// `None` if the workbook does not ask to be calculated, so that a 0 is one.
    fn calculated_columns(&mut self, sheet: &str) -> Result<Option<BTreeSet<u32>>> {
        if !self.wants_calculation {
            return Ok(None);
        }
        let mut reader = self.xlsx.worksheet_cells_reader(sheet).map_err(damaged)?;
        let mut columns = BTreeSet::new();
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            if cell.formula.is_some() && !is_zero(&cell.value) {
                columns.insert(cell.pos.1);
            }
        }
        Ok(Some(columns))
    }
}

fn is_zero(cell: &DataRef) -> bool {
    match cell {
        DataRef::Float(value) => *value == 0.0,
        DataRef::DateTime(moment) => moment.as_f64() == 0.0,
        other => *other == DataRef::Int(0),
    }
}

fn wants_calculation(archive: &mut Archive) -> bool {
    let mut xml = String::new();
    let part = archive.by_name("xl/workbook.xml");
    part.is_ok_and(|mut part| part.read_to_string(&mut xml).is_ok())
        && (xml.contains("fullCalcOnLoad=\"1\"") || xml.contains("fullCalcOnLoad=\"true\""))
}

/// The unit after the digits of a format such as `0" cm"`, `#,##0\ \m\m` or `# ?/?\"`.
fn unit_in_format(format: &str) -> Option<Unit> {
    let for_positives = format.split(';').next()?.replace("General", "0");
    let (digits, after) = for_positives.split_at(for_positives.rfind(['0', '#', '?'])? + 1);
    // A comma there shows thousands, and a point that is only text shows 2400 as 2.400. The unit is then not the value's.
    if after.starts_with(',') || digits.contains("\\.") || digits.contains("\".\"") {
        return None;
    }
    // `_)` and `* ` only pad the cell.
    let shown = after
        .split(['_', '*'])
        .next()?
        .replace("\\\"", "in")
        .replace(['"', '\\'], "");
    Unit::parse(
        shown
            .trim_start_matches(|c: char| c.is_numeric() || c == '/')
            .trim(),
    )
}

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

fn damaged<Cause>(_: Cause) -> Error {
    Error::new(
        "the workbook is damaged, or is not whole: open it in a spreadsheet program and save it again",
    )
}

/// Refuses a zip archive that is no workbook, or that unpacks to more than it says or than the limit. Returns that size.
fn check_archive(archive: &mut Archive) -> Result<usize> {
    let has = |name: &str| archive.index_for_name(name).is_some();
    if !has("xl/workbook.xml") {
        let what = match () {
            _ if has("xl/workbook.bin") => "a binary Excel workbook (xlsb): save it as xlsx or CSV",
            _ if has("content.xml") => "an OpenDocument file: save it as xlsx or CSV",
            _ if has("word/document.xml") => "a Word document, not an instance",
            _ => "a zip archive, not an xlsx workbook: unpack it and give its files",
        };
        return Err(Error::of(ErrorKind::Format, format!("this is {what}")));
    }
    let mut claimed = 0u64;
    for index in 0..archive.len() {
        claimed = claimed.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    limits::UNPACKED_BYTES.check(claimed)?;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let size = entry.size();
        if std::io::copy(&mut entry.take(size + 1), &mut std::io::sink()).map_err(damaged)? > size {
            return Err(damaged(()));
        }
    }
    Ok(claimed as usize)
}

fn text(cell: &DataRef, has_1904_epoch: bool) -> String {
    let clean = |text: &str| text.replace(INVISIBLE, "").trim().to_owned();
    match cell {
        DataRef::Empty => String::new(),
        DataRef::Int(value) => value.to_string(),
        DataRef::Float(value) => number(*value),
        DataRef::SharedString(text) => clean(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            clean(text)
        }
        DataRef::Bool(value) => value.to_string(),
        DataRef::DateTime(moment) => date_and_time(moment, has_1904_epoch),
        DataRef::Error(error) => clean(&error.to_string()),
    }
}

/// A fourth decimal keeps 2.125 from looking like 2125.
fn number(value: f64) -> String {
    let mut text = Exact::from_f64(value)
        .filter(|exact| exact.is_decimal())
        .map_or(value, Exact::to_f64)
        .to_string();
    if matches!(readings(&text), [Some(point), Some(comma)] if point != comma) {
        text.push('0');
    }
    text
}

fn date_and_time(moment: &ExcelDateTime, has_1904_epoch: bool) -> String {
    let days = moment.as_f64();
    if !(0.0..1e6).contains(&days) {
        return days.to_string();
    }
    let clock = |seconds: i64| match seconds % 60 {
        0 => format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60),
        rest => format!("{:02}:{:02}:{rest:02}", seconds / 3600, seconds / 60 % 60),
    };
    // A computed midnight may fall just short. It is rounded once, before it is split into a date and a time.
    let seconds = (days * 86_400.0).round() as i64;
    if days < 2.0 || moment.is_duration() {
        return clock(seconds);
    }
    let date = ExcelDateTime::new(
        (seconds / 86_400) as f64,
        ExcelDateTimeType::DateTime,
        has_1904_epoch,
    );
    let (year, month, day, ..) = date.to_ymd_hms_milli();
    format!("{year:04}-{month:02}-{day:02} {}", clock(seconds % 86_400))
}
