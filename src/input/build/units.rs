//! The unit of a cut list, and the doubts about lengths that are written without one.

use crate::error::{Choice, Error, Question, Result};
use crate::input::account::Account;
use crate::input::exact::Exact;
use crate::input::length::Measure;
use crate::input::length::Unit::{self, Centimetre, Foot, Inch, Metre, Millimetre};
use crate::input::words::quoted;
use crate::order::Order;

/// The order in which units are proposed, of those in which the pieces fit the stock.
const METRIC_FIRST: [Unit; 5] = [Metre, Centimetre, Millimetre, Foot, Inch];
const IMPERIAL_FIRST: [Unit; 5] = [Inch, Foot, Centimetre, Millimetre, Metre];

pub(super) struct Lengths<Pieces> {
    pub pieces: Pieces,
    pub logs: Vec<Measure>,
    pub kerf: Measure,
    pub trim: Measure,
}

impl<Pieces: Iterator<Item = Measure> + Clone> Lengths<Pieces> {
    /// `None` if no length that matters has a unit. `declared` is the one that an instance file gives.
    pub fn unit_of_pieces(
        &self,
        declared: Option<Unit>,
        account: &mut Account,
    ) -> Result<Option<Unit>> {
        let unknown = |name| {
            Error::option(
                "unit",
                format!("{} is not mm, cm, m, in or ft", quoted(name)),
            )
        };
        let given = account.options.unit.as_deref();
        let given = given
            .map(|name| Unit::parse(name).ok_or_else(|| unknown(name)))
            .transpose()?;
        let written = self.pieces.clone().filter_map(|piece| piece.unit);
        let finest = declared.or(written.min_by_key(|unit| unit.size()));
        let bare = self.pieces.clone().filter(|piece| piece.unit.is_none());
        let Some(longest) = bare
            .map(|piece| piece.value)
            .max()
            .filter(|_| declared.is_none())
        else {
            return Ok(finest);
        };
        // Beside feet and inches a bare number is inches. Beside `2.4 m` it could be anything.
        if given.is_some() || matches!(finest, Some(Inch | Millimetre)) {
            return Ok(given.or(finest));
        }
        let of_stock = self.logs.iter().find_map(|log| log.unit);
        let of_saw = |length: Measure| length.unit.filter(|_| length.value > Exact::ZERO);
        let stated = [
            ("another piece", finest),
            ("the stock", of_stock),
            ("the kerf", of_saw(self.kerf)),
            ("the trim", of_saw(self.trim)),
        ];
        let Some((what, stated)) = stated.iter().find_map(|&(what, unit)| Some((what, unit?)))
        else {
            return Ok(None);
        };
        let all = if matches!(stated, Inch | Foot) {
            IMPERIAL_FIRST
        } else {
            METRIC_FIRST
        };
        let fits = |unit: &Unit| {
            self.logs
                .iter()
                .any(|log| log.in_unit(*unit) >= Some(longest))
        };
        let mut units = Vec::from_iter(all.into_iter().filter(fits));
        if of_stock.is_none() || units.is_empty() {
            units = all.to_vec();
            units.put_first(|&unit| unit == stated);
        }
        // Metric pieces that fit their stock only as millimetres can be read in no other way.
        if units != [Millimetre] || all != METRIC_FIRST {
            let choice = |unit: &Unit| {
                let symbol = unit.symbol();
                Choice::new(
                    format!("`{longest}` is {longest} {symbol}"),
                    "unit",
                    symbol.into(),
                )
            };
            let (option, choices) = ("unit", units.iter().map(choice).collect());
            let message = format!(
                "{what} is in {}, but the piece of {longest} has no unit",
                stated.symbol()
            );
            account.doubt(message, Question { option, choices });
        }
        Ok(Some(units[0]))
    }

    /// Beside pieces in metres or feet, people still give the kerf, and often the stock, in millimetres or inches.
    /// An answer replaces all the stock, so it can be offered only if that `is_plain`: one length and no more.
    pub fn check_bare_ones(&self, unit: Unit, is_plain: bool) -> Result<()> {
        // Each with the most millimetres that it can well be.
        let saw = [("kerf", self.kerf, 15.0), ("trim", self.trim, 300.0)];
        let logs = self.logs.iter().map(|&log| ("stock", log, 20_000.0));
        for (option, Measure { value, unit: own }, most) in saw.into_iter().chain(logs) {
            let millimetres = value.to_f64() * unit.size() as f64 / Millimetre.size() as f64;
            if own.is_some() || matches!(unit, Millimetre | Inch) || millimetres <= most {
                continue;
            }
            let finer = if unit == Foot { "in" } else { "mm" };
            let (coarse, fine) = (
                format!("{value} {}", unit.symbol()),
                format!("{value} {finer}"),
            );
            let message = format!(
                "the {option} has no unit, and could be `{fine}` or, like the pieces, `{coarse}`"
            );
            let choices = [(&*fine, &*fine), (&*coarse, &*coarse)];
            let offered = if is_plain || option != "stock" {
                &choices[..]
            } else {
                &[]
            };
            return Err(Error::new(message)
                .advising(": write its unit")
                .asking(option, offered));
        }
        Ok(())
    }
}
