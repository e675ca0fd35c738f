//! A cut list: its pieces, its stock and its saw.

use std::collections::BTreeSet;

use crate::error::{Error, Result};
use crate::input::account::Account;
use crate::input::build::cutting::{Draft, Item, Supply};
use crate::input::exact::Exact;
use crate::input::length::{Measure, Unit};
use crate::input::limits;
use crate::input::table::answers::{about_rows, in_row};
use crate::input::table::cells::{self, ROUGHLY, fault, is_blank, is_value, profile, size, sizes};
use crate::input::table::grid::{Role, Row};
use crate::input::table::headings::{Scope, lookup, says_stock};
use crate::input::table::layout::{Layout, Table};
use crate::input::table::meaning::FILLED_DOWN;
use crate::input::table::meaning::Meaning::{self, *};
use crate::input::words::is_in;
use crate::options::{Decimal, RowUse};
use crate::order::Order;
use crate::problems::Instance;

const UNLIMITED: &str =
    "∞ -1 * inf infinite unlimited any unbegrenzt illimité ilimitado obegränsat";

/// What the tables have given so far.
struct CutList {
    decimal: Decimal,
    draft: Draft,
    kerf: Option<Measure>,
    trim: Option<Measure>,
    /// Numbers that stand by themselves, and hold for every piece or log that has none.
    for_all: Vec<(Meaning, Exact)>,
}

pub(super) fn read(layout: Layout, account: &mut Account) -> Result<Instance> {
    let draft = Draft::new(Vec::new(), Vec::new());
    let mut list = CutList {
        decimal: layout.decimal,
        draft,
        kerf: None,
        trim: None,
        for_all: Vec::new(),
    };
    let mut of_pieces = layout.tables.iter().filter(|table| table.has_pieces());
    if let (Some(table), None) = (of_pieces.next(), of_pieces.next()) {
        let unit = table.column(Length).and_then(|at| table.columns[at].unit);
        list.draft.unit = unit.filter(|_| !table.has(Inches)).map(String::from);
        list.draft.pieces.reserve(table.rows.len());
    }
    // Each table is used up, so that a long list is not in memory twice.
    for table in layout.tables {
        list.add_table(&table, account)?;
    }
    let CutList {
        mut draft,
        kerf,
        trim,
        for_all,
        ..
    } = list;
    (draft.kerf, draft.trim) = (kerf.unwrap_or(draft.kerf), trim.unwrap_or(draft.trim));
    for (meaning, value) in for_all {
        let count = value.to_whole().and_then(|whole| u64::try_from(whole).ok());
        let count = || {
            count.ok_or_else(|| {
                fault(
                    &value.to_string(),
                    meaning.name(),
                    "a whole number of at least 0",
                )
            })
        };
        let logs = draft.stock.iter_mut();
        match meaning {
            Cost => logs.for_each(|log| log.cost = log.cost.or(Some(value.to_f64()))),
            StockCount => fill(logs.map(|log| &mut log.item), count()?),
            _ => fill(draft.pieces.iter_mut(), count()?),
        }
    }
    if account.options.stock.is_none() {
        price_the_unpriced(&mut draft.stock, account);
    } else if !draft.stock.is_empty() {
        account.note("The option stock replaces the stock in the file.");
    }
    if draft
        .pieces
        .first()
        .is_some_and(|piece| piece.count.is_none())
    {
        account.note("There is no quantity column, so each row is one piece.");
    }
    draft.build(account)
}

fn fill<'a>(items: impl Iterator<Item = &'a mut Item>, count: u64) {
    items.for_each(|item| item.count = item.count.or(Some(count)));
}

impl CutList {
    fn add_table(&mut self, table: &Table, account: &mut Account) -> Result<()> {
        let is_beside_each = table
            .data()
            .all(|row| !table.cell(row, StockLength).is_empty());
        let is_filled_down = table
            .columns
            .iter()
            .any(|column| column.unit == Some(FILLED_DOWN));
        let (mut group, mut seen) = (None, BTreeSet::new());
        for row in &table.rows {
            let own = section(table, row);
            if row.role == Role::Heading {
                group = row.lone().map(|text| {
                    text.trim_end_matches(':')
                        .rsplit(": ")
                        .next()
                        .unwrap_or(text)
                        .to_owned()
                });
            } else if is_filled_down
                && own.is_some()
                && row.role != Role::Header
                && row.lone().is_none()
            {
                group = own.clone();
            }
            if row.role != Role::Data {
                continue;
            }
            let section = match (own, &group) {
                (Some(own), Some(group)) if !is_filled_down => Some(format!("{group} {own}")),
                (own, _) => own.or(group.clone()),
            };
            let log = self.add_row(table, row, section.clone());
            if let Some(mut log) = log.map_err(|error| in_row(error, row, account.options))? {
                // Stock that is written beside the pieces repeats itself.
                let is_beside = table.has_pieces() && table.has(StockLength);
                log.item.section = section.filter(|_| is_beside_each || !is_beside);
                log.item.label = log.item.label.filter(|_| !is_beside);
                let Supply { item, cost, trim } = &log;
                let key = (
                    item.length.value,
                    item.count,
                    cost.map(f64::to_bits),
                    trim.map(|trim| trim.value),
                    item.section.clone(),
                );
                if !is_beside || seen.insert(key) {
                    self.draft.stock.push(log);
                }
                limits::STOCK_KINDS.check(self.draft.stock.len())?;
            }
        }
        Ok(())
    }

    /// Adds a row's piece and settings, and returns its log.
    fn add_row(
        &mut self,
        table: &Table,
        row: &Row,
        section: Option<String>,
    ) -> Result<Option<Supply>> {
        let cell = |meaning| table.cell(row, meaning);
        if !cell(Kerf).is_empty() {
            let kerf = self.length(table, row, Kerf)?;
            set_once(&mut self.kerf, kerf, "kerf")?;
        }
        if table.has(PieceOrStock)
            && !cell(PieceOrStock).is_empty()
            && lookup(Scope::Stock, cell(PieceOrStock)).is_empty()
        {
            return Err(fault(cell(PieceOrStock), "type", "`piece` or `stock`"));
        }
        let trim = self.trim(table, row)?;
        if table.has(PieceOrStock) && says_stock(cell(PieceOrStock)) {
            return self.log(table, row, Length, Quantity, trim).map(Some);
        }
        let has_log =
            table.has(StockLength) && !(table.has_pieces() && cell(StockLength).is_empty());
        if table.has_pieces() && !(has_log && cell(Length).is_empty() && cell(Quantity).is_empty())
        {
            let count =
                |meaning: Meaning| cells::count(cell(meaning), meaning.name(), self.decimal);
            let length = self.length(
                table,
                row,
                if table.has(Length) {
                    Length
                } else {
                    LengthWithSection
                },
            )?;
            let factor = (!cell(Multiplier).is_empty())
                .then(|| count(Multiplier))
                .transpose()?;
            let demand = table.has(Quantity).then(|| count(Quantity)).transpose()?;
            let demand = demand
                .map(|demand| demand.saturating_mul(factor.unwrap_or(1)))
                .or(factor);
            self.draft.pieces.push(Item {
                label: label(table, row),
                section,
                ..Item::new(row.place(), length, demand)
            });
        }
        if has_log {
            return self
                .log(table, row, StockLength, StockCount, trim)
                .map(Some);
        }
        match (trim, &mut self.trim) {
            // `Left trim` and `Right trim` add up.
            (Some(half), Some(known)) if table.has(OneTrim) && table.columns.len() == 1 => {
                *known = sum(*known, half)?
            }
            (Some(trim), known) if !table.has(PieceOrStock) => set_once(known, trim, "trim")?,
            _ => {}
        }
        for meaning in [Quantity, StockCount, Cost]
            .into_iter()
            .filter(|&meaning| table.has(meaning) && !table.has_pieces())
        {
            if table.data().nth(1).is_some() {
                let (name, count) = (
                    table.describe(table.column(meaning).unwrap_or(0)),
                    table.data().count(),
                );
                return Err(Error::of(
                    crate::error::ErrorKind::Format,
                    format!("{name} has {count} entries, and no list of lengths has as many"),
                ));
            }
            self.for_all.push((
                meaning,
                cells::number(cell(meaning), meaning.name(), self.decimal)?,
            ));
        }
        Ok(None)
    }

    fn log(
        &self,
        table: &Table,
        row: &Row,
        length: Meaning,
        count: Meaning,
        trim: Option<Measure>,
    ) -> Result<Supply> {
        let (count, cost) = (table.cell(row, count), table.cell(row, Cost));
        let is_limited = !is_blank(count) && !is_in(&count.to_lowercase(), UNLIMITED);
        let count = is_limited
            .then(|| cells::count(count, "stock count", self.decimal))
            .transpose()?;
        let cost = (!is_blank(cost) && cost != "?")
            .then(|| cells::number(cost, "cost", self.decimal))
            .transpose()?;
        let item = Item {
            label: label(table, row),
            ..Item::new(row.place(), self.length(table, row, length)?, count)
        };
        Ok(Supply {
            item,
            cost: cost.map(Exact::to_f64),
            trim,
        })
    }

    /// A length, in the unit of its cell, its row or its column.
    fn length(&self, table: &Table, row: &Row, meaning: Meaning) -> Result<Measure> {
        let mut cell = table.cell(row, meaning);
        if meaning == LengthWithSection {
            cell = longest_first(cell).ok_or_else(|| fault(cell, "size", "like 720 x 45 x 45"))?[0];
        } else if meaning == Length && table.has(Inches) {
            let part = |cell: &str| {
                cells::length(
                    if cell.is_empty() { "0" } else { cell },
                    "length",
                    self.decimal,
                )
            };
            let (feet, inches) = (part(cell)?.value, part(table.cell(row, Inches))?.value);
            let value = feet
                .times(12, 1)
                .and_then(|feet| feet.plus(inches))
                .ok_or("the length is too large")?;
            return Ok(Measure {
                value,
                unit: Some(Unit::Inch),
            });
        }
        let mut length = cells::length(cell, meaning.name(), self.decimal)?;
        let beside = table.cell(row, Meaning::Unit);
        if length.unit.is_none() && !beside.is_empty() && meaning != Kerf {
            length.unit = Some(
                Unit::parse(beside).ok_or_else(|| fault(beside, "unit", "mm, cm, m, in or ft"))?,
            );
        }
        length.unit = length
            .unit
            .or_else(|| Unit::parse(table.columns[table.column(meaning)?].unit?));
        Ok(length)
    }

    /// The trim at each end. Only the sum of a log's trims bears on what fits, so unequal ones become their mean.
    fn trim(&self, table: &Table, row: &Row) -> Result<Option<Measure>> {
        let mut total = None;
        for (column, cell) in table.cells(row, Trim).chain(table.cells(row, OneTrim)) {
            let trim = cells::length(cell, "trim", self.decimal)?;
            let value = trim
                .value
                .times(1, if column.meaning == OneTrim { 2 } else { 1 })
                .ok_or("the trim is too fine")?;
            let trim = Measure {
                value,
                unit: trim.unit.or(column.unit.and_then(Unit::parse)),
            };
            total = Some(total.map_or(Ok(trim), |total| sum(total, trim))?);
        }
        Ok(total)
    }
}

fn sum(first: Measure, second: Measure) -> Result<Measure> {
    let value = first
        .value
        .plus(second.value)
        .filter(|_| first.unit == second.unit || first.value.min(second.value) == Exact::ZERO);
    Ok(Measure {
        value: value.ok_or("write the trims of both ends in one unit")?,
        unit: first.unit.or(second.unit),
    })
}

fn set_once(known: &mut Option<Measure>, found: Measure, what: &str) -> Result<()> {
    match known.replace(found) {
        Some(earlier) if earlier != found => {
            Err(format!("this {what} differs from an earlier one; there is one saw").into())
        }
        _ => Ok(()),
    }
}

fn longest_first(cell: &str) -> Option<Vec<&str>> {
    let mut sizes = sizes(cell)?;
    sizes.order_by(|part| -size(part).unwrap_or(0.0));
    Some(sizes)
}

fn label(table: &Table, row: &Row) -> Option<String> {
    let cells = [Label, LabelWithSection].map(|meaning| table.cell(row, meaning));
    cells
        .into_iter()
        .find(|cell| !cell.is_empty())
        .map(String::from)
}

/// Width, height and material may each have a column.
fn section(table: &Table, row: &Row) -> Option<String> {
    let in_label = table
        .column(LabelWithSection)
        .and_then(|at| profile(row.cell(at)));
    let beside_length = table
        .column(LengthWithSection)
        .and_then(|at| longest_first(row.cell(at)));
    let own = table
        .cells(row, Section)
        .map(|(_, cell)| cell.trim_start_matches(ROUGHLY));
    let mut joined = String::new();
    for part in in_label
        .as_deref()
        .into_iter()
        .chain(beside_length.into_iter().flatten().skip(1))
        .chain(own)
    {
        let follows_size = joined
            .rsplit(' ')
            .next()
            .is_some_and(|last| size(last).is_some());
        joined += if follows_size && is_value(part) {
            " x "
        } else if joined.is_empty() {
            ""
        } else {
            " "
        };
        joined += part;
    }
    (!joined.is_empty()).then_some(joined)
}

/// Stock without a cost costs its length, which makes no sense among prices.
fn price_the_unpriced(stock: &mut [Supply], account: &mut Account) {
    let unit = stock
        .iter()
        .find_map(|log| log.item.length.unit)
        .unwrap_or(Unit::Millimetre);
    let size = |log: &Supply| log.item.length.in_unit(unit).map_or(0.0, Exact::to_f64);
    let priced = || stock.iter().filter(|log| log.cost.is_some());
    let rate = priced().filter_map(|log| log.cost).sum::<f64>() / priced().map(size).sum::<f64>();
    let answers = [
        (
            RowUse::Prorate,
            "It costs as much for its length as the other stock",
        ),
        (RowUse::Free, "It is free"),
        (RowUse::Use, "Its cost is its length"),
        (RowUse::Skip, "Leave it out"),
    ];
    for log in stock
        .iter_mut()
        .filter(|log| log.cost.is_none() && rate.is_finite())
    {
        let Item { place, length, .. } = &log.item;
        let answer = account
            .options
            .rows
            .get(&place.key())
            .copied()
            .unwrap_or_else(|| {
                let question = about_rows(account.options, std::slice::from_ref(place), &answers);
                account.doubt(
                    format!(
                        "the stock of {} ({place}) has no price, but other stock has",
                        length.value
                    ),
                    question,
                );
                RowUse::Prorate
            });
        // To cents, or to four digits if that is finer. Costs with few decimals let the search prove more.
        let cost = rate * size(log);
        let scale = 10f64.powi(if cost < 1.0 {
            (3.0 - cost.log10().floor()).min(9.0) as i32
        } else {
            2
        });
        log.cost = match answer {
            RowUse::Free => Some(0.0),
            RowUse::Prorate => Some((cost * scale).round() / scale),
            _ => None,
        };
    }
}
