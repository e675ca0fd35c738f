//! A cutting instance from its pieces, with the stock and kerf of the options.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::units;
use crate::error::{Error, ErrorKind, Result};
use crate::input::account::Account;
use crate::input::exact::{Exact, common_scale};
use crate::input::length::{Measure, Unit, measure};
use crate::input::limits;
use crate::input::place::Place;
use crate::input::words::quoted;
use crate::options::{Decimal, Length};
use crate::problems::Instance;
use crate::problems::cutting::{Cutting, Log, Piece};

/// A row of pieces or of stock.
pub(in crate::input) struct Item {
    pub place: Place,
    pub length: Measure,
    /// If `None`, one piece, or unlimited stock.
    pub count: Option<u64>,
    pub label: Option<String>,
    pub section: Option<String>,
}

impl Item {
    pub fn new(place: Place, length: impl Into<Measure>, count: Option<u64>) -> Self {
        Self {
            place,
            length: length.into(),
            count,
            label: None,
            section: None,
        }
    }
}

/// A row of stock.
pub(in crate::input) struct Supply {
    pub item: Item,
    pub cost: Option<f64>,
    /// At each end; if `None`, the draft's.
    pub trim: Option<Measure>,
}

impl From<Item> for Supply {
    fn from(item: Item) -> Self {
        Self {
            item,
            cost: None,
            trim: None,
        }
    }
}

pub(in crate::input) struct Draft {
    /// The unit of lengths that have none of their own.
    pub unit: Option<String>,
    pub kerf: Measure,
    /// At each end of a log.
    pub trim: Measure,
    pub pieces: Vec<Item>,
    pub stock: Vec<Supply>,
}

impl Draft {
    pub fn new(pieces: Vec<Item>, stock: Vec<Item>) -> Self {
        Self {
            unit: None,
            kerf: Exact::ZERO.into(),
            trim: Exact::ZERO.into(),
            pieces,
            stock: stock.into_iter().map(Supply::from).collect(),
        }
    }

    pub fn logs(&self) -> impl Iterator<Item = &Item> + Clone {
        self.stock.iter().map(|supply| &supply.item)
    }

    /// Every length of the draft.
    fn lengths(&mut self) -> impl Iterator<Item = &mut Measure> {
        let pieces = self.pieces.iter_mut().map(|piece| &mut piece.length);
        let stock = self.stock.iter_mut();
        let stock = stock.flat_map(|log| [Some(&mut log.item.length), log.trim.as_mut()]);
        pieces
            .chain(stock.flatten())
            .chain([&mut self.kerf, &mut self.trim])
    }

    pub fn build(mut self, account: &mut Account) -> Result<Instance> {
        self.apply_options(account)?;
        self.check()?;
        self.unify_units(account)?;
        self.match_sections(account)?;
        let scale = common_scale(self.lengths().map(|length| length.value))
            .map_err(|cause| Error::of(ErrorKind::Limit, format!("lengths: {cause}")))?;
        let mut stock = Vec::new();
        for Supply { item, cost, trim } in self.stock {
            let (length, trim) = (item.length.value, trim.unwrap_or(self.trim).value);
            if trim < Exact::ZERO || 2 * trim.ticks(scale) >= length.ticks(scale) {
                let cause = format!(
                    "the trim at each end must be at least 0 and less than half of the log of {length}, not {trim}"
                );
                return Err(Error::new(cause).asking("trim", &[]));
            }
            stock.push(Log {
                length: length.ticks(scale),
                trim: trim.ticks(scale),
                count: item.count,
                cost,
                label: item.label,
                section: item.section,
            });
        }
        let piece = |item: Item| Piece {
            length: item.length.value.ticks(scale),
            demand: item.count.unwrap_or(1),
            label: item.label,
            section: item.section,
        };
        let mut pieces: Vec<Piece> = self.pieces.into_iter().map(piece).collect();
        pieces.shrink_to_fit();
        let cutting = Cutting {
            scale,
            unit: self.unit,
            kerf: self.kerf.value.ticks(scale),
            pieces,
            stock,
        };
        check_size(&cutting)?;
        Ok(Instance::Cutting(cutting))
    }

    /// Converts every length to the unit of the pieces, and records that unit.
    fn unify_units(&mut self, account: &mut Account) -> Result<()> {
        let lengths = units::Lengths {
            pieces: self.pieces.iter().map(|piece| piece.length),
            logs: self.logs().map(|log| log.length).collect(),
            kerf: self.kerf,
            trim: self.stock[0].trim.unwrap_or(self.trim),
        };
        let declared = self.unit.as_deref().and_then(Unit::parse);
        let Some(unit) = lengths.unit_of_pieces(declared, account)? else {
            return Ok(());
        };
        if account.layout.is_some() {
            let is_plain =
                matches!(&self.stock[..], [log] if log.cost.is_none() && log.item.count.is_none());
            lengths.check_bare_ones(unit, is_plain)?;
        }
        self.unit.get_or_insert_with(|| unit.symbol().into());
        for length in self.lengths() {
            let too_large = || Error::new(format!("{} is too large", length.value));
            *length = length.in_unit(unit).ok_or_else(too_large)?.into();
        }
        Ok(())
    }

    fn apply_options(&mut self, account: &mut Account) -> Result<()> {
        if let Some(kerf) = &account.options.kerf {
            self.kerf = given_length(kerf, "kerf", account.decimal)?;
        }
        if let Some(stock) = &account.options.stock {
            // Like the kerf, a trim that all the file's stock has belongs to the saw, and outlasts that stock.
            if let Some(trim) = self.stock.first().and_then(|log| log.trim)
                && self.stock.iter().all(|log| log.trim == Some(trim))
            {
                self.trim = trim;
            }
            self.stock.clear();
            for (position, log) in stock.iter().enumerate() {
                let place = if stock.len() == 1 {
                    Place::Named("option stock")
                } else {
                    Place::Item("option stock", position)
                };
                let item = Item {
                    place,
                    length: given_length(&log.length, "stock", account.decimal)?,
                    count: log.count,
                    label: log.label.clone(),
                    section: log.section.clone(),
                };
                let cost = log.cost;
                self.stock.push(Supply {
                    cost,
                    ..item.into()
                });
            }
        }
        if let Some(trim) = &account.options.trim {
            self.trim = given_length(trim, "trim", account.decimal)?;
            for log in &mut self.stock {
                log.trim = None;
            }
        }
        Ok(())
    }

    fn check(&self) -> Result<()> {
        limits::PIECE_ROWS.check(self.pieces.len())?;
        limits::STOCK_KINDS.check(self.stock.len())?;
        if self.pieces.is_empty() {
            return Err(Error::new("the cut list has no pieces"));
        }
        for item in self.pieces.iter().chain(self.logs()) {
            let length = item.length.value;
            if length <= Exact::ZERO || length > Exact::whole(limits::TICKS) {
                let kind = if length > Exact::ZERO {
                    ErrorKind::Limit
                } else {
                    ErrorKind::Input
                };
                let cause = format!("a length must be above 0 and at most 10^12, not {length}");
                return Err(item.place.error(Error::of(kind, cause)));
            }
            limits::PIECES
                .check(item.count.unwrap_or(0))
                .map_err(|error| item.place.error(error))?;
        }
        for log in &self.stock {
            super::cover::cost(log.cost.unwrap_or(0.0))
                .map_err(|cause| log.item.place.error(cause))?;
        }
        if let Some(piece) = self.pieces.iter().find(|piece| piece.count == Some(0)) {
            return Err(piece.place.error("a demand must be at least 1"));
        }
        if self.kerf.value < Exact::ZERO {
            return Err(Error::new(format!(
                "kerf must be at least 0, not {}",
                self.kerf.value
            )));
        }
        if self.stock.is_empty() {
            let cause = "the cut list does not give the stock length";
            let advice = ": set the option stock, or add a stock file";
            return Err(Error::new(cause).advising(advice).asking("stock", &[]));
        }
        Ok(())
    }

    /// Gives each cross-section one spelling, and refuses stock that cannot be told to one.
    fn match_sections(&mut self, account: &mut Account) -> Result<()> {
        let mut spellings = HashMap::new();
        let logs = self.stock.iter_mut().map(|log| &mut log.item);
        for item in self.pieces.iter_mut().chain(logs) {
            let written = item.section.take();
            if let Some(section) = written.filter(|section| !section.trim().is_empty()) {
                let spelling = spellings.entry(section_key(&section)).or_insert(section);
                item.section = Some(spelling.clone());
            }
        }
        let mut sections = BTreeSet::new();
        for piece in &self.pieces {
            sections.insert(piece.section.as_deref());
        }
        if sections.iter().all(Option::is_none) {
            let first = &self.stock[0].item.section;
            if let Some(log) = self.logs().find(|log| log.section != *first) {
                let cause = "the stock has several cross-sections, but the pieces name none";
                return Err(log.place.error(cause));
            }
            for log in &mut self.stock {
                log.item.section = None;
            }
        } else if sections.len() > 1 {
            let is_unplaced = |log: &&Item| log.count.is_some() && log.section.is_none();
            if let Some(log) = self.logs().find(is_unplaced) {
                let cause = "the pieces have several cross-sections, so stock with a count must name its section";
                return Err(log.place.error(cause).asking("stock", &[]));
            }
            let names: Vec<_> = sections
                .iter()
                .take(8)
                .map(|section| section.map_or("none".into(), quoted))
                .collect();
            let (count, names) = (sections.len(), names.join(", "));
            account.note(format!(
                "The {count} cross-sections ({names}) are cut from separate logs."
            ));
        }
        Ok(())
    }
}

/// The form in which cross-sections are compared: `45 X 95` is `45×95`.
pub(in crate::input) fn section_key(section: &str) -> String {
    let key = section.to_lowercase().replace(['×', '*'], "x");
    key.replace(char::is_whitespace, "")
}

/// A length from the options. A point in it is a decimal point, unless the list has decimal commas.
pub(in crate::input) fn given_length(
    length: &Length,
    option: &'static str,
    decimal: Option<Decimal>,
) -> Result<Measure> {
    let text = match length {
        Length::Number(value) => {
            let refuse = || {
                Error::option(
                    option,
                    format!("{value} is too large or too small for a length"),
                )
            };
            return Exact::from_f64(*value)
                .map(Measure::from)
                .ok_or_else(refuse);
        }
        Length::Text(text) => text.trim(),
    };
    let refuse = |cause: &str| {
        Err(Error::option(option, format!("{} {cause}", quoted(text))).asking(option, &[]))
    };
    match (measure(text, Decimal::Point), measure(text, Decimal::Comma)) {
        (None, None) => refuse("is not a length; write it like 2400, 2.4 m, 23 1/2 or 2' 6\""),
        (Some(point), Some(comma)) if point != comma => match decimal {
            Some(Decimal::Comma) => Ok(comma),
            None if text.contains(',') => {
                refuse("can be read in two ways; write it without the comma")
            }
            _ => Ok(point),
        },
        (Some(length), _) | (_, Some(length)) => Ok(length),
    }
}

pub(in crate::input) fn distinct_lengths(cutting: &Cutting) -> usize {
    let lengths = cutting
        .pieces
        .iter()
        .map(|piece| (piece.length, &piece.section));
    lengths.collect::<HashSet<_>>().len()
}

fn check_size(cutting: &Cutting) -> Result<()> {
    limits::PIECES.check(
        cutting
            .pieces
            .iter()
            .map(|piece| u128::from(piece.demand))
            .sum::<u128>(),
    )?;
    if limits::LENGTHS.check(cutting.pieces.len()).is_err() {
        limits::LENGTHS.check(distinct_lengths(cutting))?;
    }
    let longest = cutting
        .stock
        .iter()
        .map(|log| log.length)
        .max()
        .unwrap_or(0);
    let shortest = cutting
        .pieces
        .iter()
        .map(|piece| piece.length)
        .min()
        .unwrap_or(1);
    limits::PIECES_PER_LOG
        .check((longest + cutting.kerf) / (shortest + cutting.kerf))
        .map_err(|error| {
            let reason = format!("{error}; are the pieces and the stock in the same unit?");
            Error::of(error.kind, reason)
        })
}
