//! The rows that are no data: titles, comments, totals, headings of groups, and rows that are switched off.

use crate::error::Result;
use crate::input::account::Account;
use crate::input::table::answers::{about_rows, in_row, row_use};
use crate::input::table::calendar::day_in_title;
use crate::input::table::cells::{is_blank, is_value, profile, size, truth};
use crate::input::table::grid::{Role, Row};
use crate::input::table::headings::Scope;
use crate::input::table::headings::{mentions_total, says_stock, says_total};
use crate::input::table::layout::{Source, Table};
use crate::input::table::meaning::Kind;
use crate::input::table::meaning::Meaning::*;
use crate::input::words::{has_word, quoted};
use crate::options::{DateOrder, Options, RowUse};

/// OpenCutList's types of material that are not cut from a length.
const NOT_LINEAR: [&str; 4] = ["Sheet Goods", "Hardware", "Edge Banding", "Veneer"];
pub(super) const CANCELLED: &str =
    "cancelled canceled disabled storniert annule cancelado installd";
pub(super) const OF_A_PAGE: &str = "page seite pagina sida printed continued";
/// A drawing program adds up the lengths before it rounds them, so its total may be off by this share.
const ROUNDING: f64 = 1e-3;

/// Whether a row is a line drawn with dashes.
pub(super) fn is_rule(row: &Row) -> bool {
    row.filled()
        .all(|cell| cell.len() > 2 && cell.bytes().all(|byte| b"-=_:".contains(&byte)))
}

/// The rows that can be told without knowing the columns.
pub(super) fn mark_by_words(table: &mut Table, options: &Options) {
    if table.scopes.contains(&Scope::Setting) {
        return;
    }
    let (has_columns, is_array) = (table.columns.len() > 1, table.kind == Kind::Array);
    let last = table.rows.iter().rposition(|row| {
        row.filled().filter(|cell| !cell.ends_with(':')).count() > 1
            || row.lone().and_then(size).is_some()
    });
    for (at, row) in table
        .rows
        .iter_mut()
        .enumerate()
        .filter(|(_, row)| row.role == Role::Data && !is_array)
    {
        let (first, text) = (
            row.cell(0),
            row.filled().find(|cell| !is_value(cell)).unwrap_or(""),
        );
        let is_lone_text = row.lone().is_some_and(|cell| {
            size(cell).is_none()
                && (!is_value(cell)
                    || profile(cell).is_some()
                    || cell.contains([' ', '-', '/', '.']))
        });
        let is_wanted = row_use(options, row).is_some();
        row.role = match () {
            _ if is_wanted && !(is_lone_text && has_columns) => Role::Data,
            // `#1` beside other cells numbers its row.
            _ if first.starts_with("# ")
                || first.starts_with('#') && row.lone().is_some()
                || first.starts_with("```")
                || is_rule(row) =>
            {
                Role::Comment
            }
            _ if !is_wanted && says_total(text) => Role::Total,
            _ if is_lone_text && has_columns
                || Some(at) > last && row.text().contains([' ', ':']) =>
            {
                Role::Title
            }
            _ => Role::Data,
        };
    }
}

/// A row that is wider than its header has most likely been split inside a number or a label.
pub(super) fn check_widths(table: &Table, options: &Options) -> Result<()> {
    let width = table
        .header()
        .map_or(usize::MAX, |header| header.cells().len());
    let is_unexplained = table
        .columns
        .iter()
        .skip(width)
        .any(|column| column.source != Source::Option);
    let is_loose = matches!(table.separator, Some(b',' | b' ')) && table.kind != Kind::Array;
    let Some(row) = table
        .data()
        .find(|row| is_loose && is_unexplained && row.width() > width)
    else {
        return Ok(());
    };
    let cause = format!(
        "the row has {} cells, but the header has {width}; a cell that contains the separator needs quotation marks",
        row.width()
    );
    Err(in_row(cause.into(), row, options))
}

/// The rows that the meanings of the columns tell.
pub(super) fn mark_by_cells(table: &mut Table, account: &mut Account) {
    let length = table.column(Length).or(table.column(LengthWithSection));
    for at in 0..table.rows.len() {
        let row = &table.rows[at];
        if row.role != Role::Data || row_use(account.options, row).is_some() {
            continue;
        }
        let is_off = table
            .cells(row, Enabled)
            .any(|(_, cell)| truth(cell) == Some(false))
            || table.cells(row, Cancelled).any(|(column, cell)| {
                has_word(cell, CANCELLED)
                    || truth(cell) == Some(true) && !has_word(&column.heading, "status state")
            })
            || table
                .cells(row, Section)
                .any(|(_, cell)| NOT_LINEAR.contains(&cell));
        let lacks_length = length.is_some_and(|at| is_blank(row.cell(at)) || row.cell(at) == "0")
            && table.cell(row, Inches).is_empty();
        table.rows[at].role = match () {
            _ if is_off => Role::SwitchedOff,
            _ if lacks_length
                && table.cell(row, Quantity).is_empty()
                && !table.cell(row, StockLength).is_empty() =>
            {
                Role::Data
            }
            // A bill of materials also lists plates and screws.
            _ if lacks_length && row.filled().any(|cell| !is_value(cell) && !is_blank(cell)) => {
                Role::NoLength
            }
            _ if length.is_some()
                && size(table.cell(row, Quantity)) == Some(0.0)
                && !table.has(PieceOrStock) =>
            {
                Role::NoQuantity
            }
            _ if table.kind != Kind::Cutting
                && row.filled().count() < 3
                && row.filled().any(mentions_total) =>
            {
                Role::Total
            }
            _ => Role::Data,
        };
    }
    if let Some(length) = length {
        mark_totals(table, length, false, account);
        mark_totals(table, length, true, account);
    }
}

/// What the pieces before some row add up to.
#[derive(Clone, Copy, Default)]
struct Sums {
    count: f64,
    lengths: f64,
    material: f64,
    /// The row is the first of a group: of the table, or after a total, a gap or a change of cross-section.
    starts_group: bool,
}

/// A row is a total if it has the sums of the rows just above it, and says so or lacks the text that they have.
/// With only some of that it is in doubt. A pivot table has its totals `above` their groups, which is always in doubt.
fn mark_totals(table: &mut Table, length: usize, above: bool, account: &mut Account) {
    let texts = |table: &Table, row: &Row| {
        row.cells()
            .zip(&table.columns)
            .filter(|(cell, column)| {
                !cell.is_empty() && (matches!(column.meaning, Label | Section) || !is_value(cell))
            })
            .count()
    };
    let mut order =
        Vec::from_iter((0..table.rows.len()).filter(|&at| table.rows[at].role == Role::Data));
    if above {
        order.reverse();
    }
    // `sums[k]` is of the first k pieces, so a run of pieces is a difference, and a search finds where it starts.
    let (mut sums, mut previous, mut follows_suspect) = (vec![Sums::default()], None, true);
    for (position, &at) in order.iter().enumerate() {
        let (row, all) = (&table.rows[at], sums[sums.len() - 1]);
        let (own, count) = (size(row.cell(length)), size(table.cell(row, Quantity)));
        let is_near = |sum: f64| {
            own.is_some_and(|own| {
                (own - sum).abs()
                    <= if count.is_some() {
                        ROUNDING * sum
                    } else {
                        1e-9 * sum
                    }
            })
        };
        let start = match (count, own) {
            (Some(count), _) => sums.partition_point(|before| all.count - before.count > count),
            (None, own) => sums.partition_point(|before| {
                all.material - before.material > own.unwrap_or(0.0) * (1.0 + 1e-9)
            }),
        };
        let (before, run) = (
            sums[start.min(sums.len() - 1)],
            sums.len().saturating_sub(start + 1),
        );
        let sums_counts = count.is_none_or(|count| count == all.count - before.count);
        let sums_lengths = own.is_none() && row.cell(length).is_empty()
            || is_near(all.lengths - before.lengths)
            || is_near(all.material - before.material);
        let is_sum = run > 0 && sums_counts && sums_lengths;
        let last: Option<&Row> = previous.map(|previous: usize| &table.rows[previous]);
        let is_bare = last.is_some_and(|last| {
            if above {
                texts(table, row) > texts(table, last)
            } else {
                texts(table, row) < texts(table, last)
            }
        });
        let says_so = !above
            && (is_sum || position < 20_000)
            && row
                .filled()
                .any(|cell| !is_value(cell) && mentions_total(cell));
        // The total of one row may be that row again, as a repeated piece is.
        let is_telling = run > 1 || !is_near(all.lengths - before.lengths);
        let is_whole_group =
            before.starts_group && (count.is_some() || position + 1 == order.len() && run > 1);
        let is_total = !above && is_sum && (says_so || own.is_none() || is_bare && is_telling);
        let is_suspect = says_so
            || is_sum
                && (is_bare && (is_telling || !above) || !above && is_whole_group && is_telling)
            || !above
                && is_bare
                && run > 1
                && before.starts_group
                && (sums_counts && count.is_some() || sums_lengths);
        if row_use(account.options, row).is_none() && (is_total || is_suspect) {
            follows_suspect = true;
            if is_total {
                table.rows[at].role = Role::Total;
                continue;
            } else if !account.has_enough_doubts() {
                let message = format!(
                    "the row {} ({}) could be a piece, or a total",
                    quoted(&row.text()),
                    row.place()
                );
                let answers = [
                    (RowUse::Use, "It is a piece"),
                    (RowUse::Skip, "It is a total: leave it out"),
                ];
                account.doubt(
                    message,
                    about_rows(account.options, &[row.place()], &answers),
                );
            }
        }
        let is_apart = |last: &Row| {
            last.line().abs_diff(row.line()) > 1
                || table.cell(last, Section) != table.cell(row, Section)
        };
        let (own, count) = (own.unwrap_or(0.0), count.unwrap_or(1.0));
        let pieces = sums.len() - 1;
        sums[pieces].starts_group =
            std::mem::take(&mut follows_suspect) || last.is_none_or(is_apart);
        sums.push(Sums {
            count: all.count + count,
            lengths: all.lengths + own,
            material: all.material + own * count,
            starts_group: false,
        });
        previous = Some(at);
    }
}

/// A title just above some rows may name their cross-section, or their day. One above them all names the list.
pub(super) fn mark_headings(tables: &mut [Table], account: &mut Account) {
    let (mut found, mut is_needed) = (Vec::new(), false);
    for (number, table) in tables.iter().enumerate() {
        let (mut title, mut has_data) = (None, false);
        for (at, row) in table.rows.iter().enumerate() {
            let is_heading = |text: &str| match table.kind {
                Kind::Crew => day_in_title(text, DateOrder::Dmy)
                    .or(day_in_title(text, DateOrder::Mdy))
                    .is_some(),
                Kind::Cutting => {
                    !says_stock(text)
                        && !has_word(text, OF_A_PAGE)
                        && (table.has_pieces() || profile(text).is_some())
                }
                _ => false,
            };
            if matches!(row.role, Role::Title | Role::OnRequest)
                && row.lone().is_some_and(is_heading)
            {
                title = Some(at);
            } else if row.role == Role::Data {
                is_needed |= title.is_some() && (has_data || !found.is_empty());
                found.extend(title.take().map(|at| (number, at)));
                has_data = true;
            }
        }
    }
    found.retain(|&(number, at)| is_needed && tables[number].rows[at].role == Role::Title);
    let is_sure = |&(number, at): &(usize, usize)| {
        let (table, row) = (&tables[number], &tables[number].rows[at]);
        table.kind == Kind::Crew
            || profile(&row.text()).is_some()
            || row_use(account.options, row).is_some()
    };
    let (sure, unsure): (Vec<_>, Vec<_>) = found.into_iter().partition(is_sure);
    if let Some(&(number, at)) = unsure.last() {
        let row = &tables[number].rows[at];
        let places = Vec::from_iter(
            unsure
                .iter()
                .map(|&(number, at)| tables[number].rows[at].place()),
        );
        let answers = [
            (RowUse::Skip, "Such rows are only titles"),
            (
                RowUse::Use,
                "Each names a cross-section, with stock of its own",
            ),
        ];
        let message = format!(
            "the row {} ({}) could name the cross-section of the rows under it",
            quoted(&row.text()),
            row.place()
        );
        account.doubt(message, about_rows(account.options, &places, &answers));
    }
    for (number, at) in sure {
        tables[number].rows[at].role = Role::Heading;
    }
}
