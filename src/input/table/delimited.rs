//! Text as a grid: split at a separator, at spaces, or into the entries of a typed list.

use super::answers::listed_columns;
use super::cells::{is_value, size};
use super::grid::{Grid, Row, Rows};
use super::header::recognise;
use super::typed;
use crate::error::{Error, Result};
use crate::input::file::File;
use crate::input::place::Place;
use crate::options::{Decimal, Options};

/// The separator is chosen by this many first lines.
const HEAD: usize = 60;
/// No text has this byte, so it leaves each line whole.
const NO_SEPARATOR: u8 = 0;

/// `origin` names the file in messages, when there are several.
pub(in crate::input) fn of_text(
    file: &File,
    text: &str,
    origin: Option<&str>,
    options: &Options,
) -> Result<Grid> {
    let (mut rows, mut separator) = (Rows::new(origin), None);
    if !typed::add_entries(text, &mut rows)? {
        let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
        // A spreadsheet may be told the separator by a first line such as `sep=;`.
        let (chosen, text, first_line) =
            match first.to_lowercase().trim_start_matches('"').as_bytes() {
                [b's', b'e', b'p', b'=', declared @ ..128, ..] => (*declared, rest, 2),
                _ => (choose_separator(text, options), text, 1),
            };
        split(text, chosen, first_line, &mut rows)?;
        separator = Some(chosen);
    }
    let (name, rows) = (file.stem().into(), rows.finish());
    Ok(Grid {
        name,
        rows,
        separator,
    })
}

fn split(text: &str, separator: u8, first_line: usize, rows: &mut Rows) -> Result<()> {
    if separator == b' ' {
        // Columns aligned with several spaces may have single spaces inside their cells, and so may a name before a colon.
        let mut lines = text
            .lines()
            .map(str::trim)
            .filter(|line| line.contains(' ') && is_value(line.rsplit(' ').next().unwrap_or("")));
        let gap = if lines.all(|line| line.contains("  ") || line.contains(':')) {
            "  "
        } else {
            " "
        };
        for (number, line) in (first_line..).zip(text.lines()) {
            let named = line
                .split_once(": ")
                .filter(|(name, _)| !name.contains(char::is_numeric));
            let (name, rest) = named.unwrap_or(("", line));
            let cells = rest.split(if rest.contains(gap) { gap } else { " " });
            let cells = cells.map(|cell| cell.trim_end_matches(','));
            rows.push(
                number,
                0,
                [name]
                    .into_iter()
                    .chain(cells)
                    .filter(|cell| !cell.trim().is_empty()),
            )?;
        }
        return Ok(());
    }
    let mut builder = csv::ReaderBuilder::new();
    let builder = builder
        .has_headers(false)
        .flexible(true)
        .delimiter(separator);
    let (mut reader, mut record) = (
        builder.from_reader(text.as_bytes()),
        csv::StringRecord::new(),
    );
    let (mut line, mut start) = (first_line, 0);
    while reader
        .read_record(&mut record)
        .map_err(|_| Error::new("the table cannot be read"))?
    {
        let end = reader.position().byte() as usize;
        let written = text[start..end].trim_start_matches('\n');
        line += end - start - written.len();
        // A cell may span lines. One that holds whole rows, or runs to the end, comes from a stray quotation mark.
        let is_stray = |cell: &str| {
            let (breaks, separators) = (
                cell.trim_end().matches('\n').count(),
                cell.matches(char::from(separator)).count(),
            );
            breaks > 0
                && (separators >= breaks * (record.len() - 1)
                    || written.trim_end().ends_with(cell.trim_end()))
        };
        if record.iter().any(is_stray) {
            return Err(Place::at(line)
                .error("a quotation mark opens a cell and is not closed on this line"));
        }
        rows.push(line, 0, record.iter().map(unwrapped))?;
        (line, start) = (line + written.matches('\n').count(), end);
    }
    Ok(())
}

/// A cell without the `="…"` that makes a spreadsheet keep leading zeros, or the quotes that follow a space.
fn unwrapped(cell: &str) -> std::borrow::Cow<'_, str> {
    let inner = cell
        .strip_prefix(['=', ' '])
        .and_then(|rest| rest.trim().strip_prefix('"')?.strip_suffix('"'));
    inner.map_or(cell.into(), |inner| inner.replace("\"\"", "\"").into())
}

/// The separator under which a header appears, or else the first that splits most lines.
fn choose_separator(text: &str, options: &Options) -> u8 {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let lines = Vec::from_iter(
        lines
            .take(HEAD)
            .map(|line| &line[..line.floor_char_boundary(2000)]),
    );
    let head = lines.join("\n");
    let sample = |separator: u8| {
        let mut rows = Rows::default();
        // The sample may end inside a quoted cell. The rows before that still count.
        let _ = split(&head, separator, 1, &mut rows);
        rows.finish()
    };
    let is_split = |row: &&Row| row.cells().len() > 1;
    let has_header = |separator: &u8| {
        sample(*separator)
            .iter()
            .filter(is_split)
            .any(|row| recognise(row).is_some())
    };
    let present = || {
        b"\t;|,"
            .iter()
            .copied()
            .filter(|separator| head.as_bytes().contains(separator))
    };
    if let Some(separator) = present().find(has_header) {
        return separator;
    }
    let is_named_list = |line: &&str| {
        line.split_once(": ")
            .is_some_and(|(name, rest)| !is_value(name) && is_value(rest))
    };
    if lines.iter().all(is_named_list) {
        return b' ';
    }
    // `1200,5` and `1 200` are one number or two. They are one under a single heading, or beside a plain `800`.
    let data = || {
        lines
            .iter()
            .map(|line| line.trim_matches('"'))
            .filter(|line| is_value(line))
    };
    let is_two = |line: &str| {
        line.split_once([',', ' '])
            .is_some_and(|(a, b)| a.parse::<f64>().and(b.parse::<f64>()).is_ok())
    };
    let is_asked = listed_columns(options).len() == 1 || options.decimal == Some(Decimal::Comma);
    let is_headed = sample(NO_SEPARATOR)
        .iter()
        .any(|row| recognise(row).is_some())
        && !has_header(&b' ');
    let is_one_column =
        data().all(|line| size(line).is_some()) && (is_asked || !data().all(is_two));
    if 2 * data().count() >= lines.len()
        && (is_one_column || is_headed && !head.contains(['\t', ';']))
    {
        return NO_SEPARATOR;
    }
    let splits_most =
        |separator: &u8| 2 * sample(*separator).iter().filter(is_split).count() >= lines.len();
    present()
        .chain([b' '])
        .find(splits_most)
        .unwrap_or(NO_SEPARATOR)
}
