//! From what the library parsed to a model that is within the limits.

use std::borrow::Cow;

use lp_parser_rs::ParseResult;
use lp_parser_rs::lexer::{RawCoefficient, RawConstraint};
use lp_parser_rs::model::{ComparisonOp, VariableType};
use rustc_hash::{FxHashMap, FxHashSet};

use super::at_line;
use super::lp::line_of;
use crate::error::{Error, Result};
use crate::input::limits;
use crate::input::words::quoted;
use crate::lp::Bounds;
use crate::options::Sense;
use crate::order::Order;
use crate::problems::model::{Constraint, Milp, ModelVariable};

/// The library's name for a row that has none.
pub(super) const UNNAMED: &str = "__c__";
/// A bound or a right-hand side of this size or more means that there is none.
const INFINITE: f64 = 1e20;
/// Other numbers are 0 or within these sizes.
const SIZES: Bounds = Bounds::new(1e-30, 1e15);

pub(super) struct Source<'a> {
    /// The parsed names are parts of it.
    pub text: &'a str,
    /// Names in the file's order, where that is not the order of the rows.
    pub variables: Vec<&'a str>,
}

impl Source<'_> {
    /// An error at the line where this very piece of the text stands.
    fn error_at(&self, piece: &str, error: Error) -> Error {
        match (piece.as_ptr().addr()).checked_sub(self.text.as_ptr().addr()) {
            Some(offset) if offset < self.text.len() => at_line(error, line_of(self.text, offset)),
            _ => error,
        }
    }

    /// `name` is what the number belongs to.
    fn number(&self, value: f64, name: &str) -> Result<f64> {
        if value == 0.0 || SIZES.contains(value.abs()) {
            return Ok(value);
        }
        let Bounds { lower, upper } = SIZES;
        let reason = format!(
            "{} has the number {value:e}, and sizes must be from {lower:e} to {upper:e}",
            quoted(name)
        );
        Err(self.error_at(name, Error::past_limit(reason)))
    }

    /// The ends may be infinite, but only outwards.
    fn interval(&self, lower: f64, upper: f64, name: &str) -> Result<Bounds> {
        Ok(Bounds::new(
            if lower <= -INFINITE {
                f64::NEG_INFINITY
            } else {
                self.number(lower, name)?
            },
            if upper >= INFINITE {
                f64::INFINITY
            } else {
                self.number(upper, name)?
            },
        ))
    }
}

/// The variables, in the order in which their names are met.
#[derive(Default)]
struct Variables<'a> {
    all: Vec<ModelVariable>,
    places: FxHashMap<&'a str, usize>,
}

impl<'a> Variables<'a> {
    fn place(&mut self, name: &'a str) -> usize {
        *self.places.entry(name).or_insert_with(|| {
            self.all.push(ModelVariable {
                name: name.to_owned(),
                cost: 0.0,
                bounds: Bounds::NOT_NEGATIVE,
                whole: false,
            });
            self.all.len() - 1
        })
    }

    fn named(&mut self, name: &'a str) -> &mut ModelVariable {
        let place = self.place(name);
        &mut self.all[place]
    }

    /// The terms of the same variable are added up.
    fn terms(&mut self, raw: &[RawCoefficient<'a>], source: &Source) -> Result<Vec<(usize, f64)>> {
        let mut terms = Vec::new();
        for term in raw {
            terms.push((self.place(term.name), source.number(term.value, term.name)?));
        }
        terms.order_by(|&(variable, _)| variable as f64);
        let sum =
            |same: &[(usize, f64)]| (same[0].0, same.iter().map(|(_, value)| value).sum::<f64>());
        let sums = terms.chunk_by(|a, b| a.0 == b.0).map(sum);
        Ok(sums.filter(|&(_, value)| value != 0.0).collect())
    }
}

pub(super) fn build<'a>(parsed: ParseResult<'a>, source: &Source<'a>) -> Result<Milp> {
    let mut variables = Variables::default();
    for name in &source.variables {
        variables.place(name);
    }
    let mut constant = 0.0;
    if let Some(objective) = parsed.objectives.first() {
        constant = source.number(objective.constant, &objective.name)?;
        for (variable, cost) in variables.terms(&objective.coefficients, source)? {
            variables.all[variable].cost = cost;
        }
    }
    let rows = rows(&parsed.constraints, &mut variables, source)?;
    set_bounds(&parsed, &mut variables, source)?;

    let milp = Milp {
        sense: match parsed.sense {
            lp_parser_rs::model::Sense::Minimize => Sense::Min,
            lp_parser_rs::model::Sense::Maximize => Sense::Max,
        },
        constant,
        variables: variables.all,
        rows,
    };
    limits::MODEL_ROWS.check(milp.rows.len())?;
    limits::MODEL_VARIABLES.check(milp.variables.len())?;
    limits::MODEL_NONZEROS.check(milp.nonzeros())?;
    if milp.variables.is_empty() {
        return Err(Error::new("the model has no variables"));
    }
    Ok(milp)
}

fn rows<'a>(
    raw: &[RawConstraint<'a>],
    variables: &mut Variables<'a>,
    source: &Source,
) -> Result<Vec<Constraint>> {
    let (mut rows, mut names): (Vec<Constraint>, _) = (Vec::new(), FxHashSet::default());
    let mut last_offset = None;
    for constraint in raw {
        let RawConstraint::Standard {
            name,
            coefficients,
            operator,
            rhs,
            byte_offset,
        } = constraint
        else {
            return Err(super::not_solved("SOS constraints"));
        };
        let (lower, upper) = match operator {
            ComparisonOp::GT | ComparisonOp::GTE => (*rhs, f64::INFINITY),
            ComparisonOp::LT | ComparisonOp::LTE => (f64::NEG_INFINITY, *rhs),
            ComparisonOp::EQ => (*rhs, *rhs),
        };
        let is_unnamed = name == UNNAMED;
        let shown_name = coefficients
            .first()
            .filter(|_| is_unnamed)
            .map_or(&**name, |term| term.name);
        let range = source.interval(lower, upper, shown_name)?;

        // The library makes two rows of a ranged one. The second has a name that it made up, or the same place.
        let is_second_half =
            matches!(name, Cow::Owned(_)) || (byte_offset.is_some() && *byte_offset == last_offset);
        last_offset = *byte_offset;
        if let Some(first) = rows.last_mut().filter(|_| is_second_half) {
            first.range = Bounds::new(
                first.range.lower.max(range.lower),
                first.range.upper.min(range.upper),
            );
            continue;
        }
        if !is_unnamed && !names.insert(name.to_string()) {
            return Err(source.error_at(
                name,
                Error::new(format!("two rows are named {}", quoted(name))),
            ));
        }
        rows.push(Constraint {
            name: if is_unnamed {
                String::new()
            } else {
                name.to_string()
            },
            range,
            terms: variables.terms(coefficients, source)?,
        });
    }
    for (number, row) in (1..).zip(&mut rows).filter(|(_, row)| row.name.is_empty()) {
        row.name = format!("c{number}");
        while names.contains(&row.name) {
            row.name.push('_');
        }
    }
    // A row without an end limits nothing.
    rows.retain(|row| row.range != Bounds::FREE);
    Ok(rows)
}

fn set_bounds<'a>(
    parsed: &ParseResult<'a>,
    variables: &mut Variables<'a>,
    source: &Source,
) -> Result<()> {
    for &(name, ref declared) in &parsed.bounds {
        let bounds = &mut variables.named(name).bounds;
        let (lower, upper) = match *declared {
            VariableType::Free => (f64::NEG_INFINITY, f64::INFINITY),
            VariableType::LowerBound(lower) => (lower, bounds.upper),
            VariableType::UpperBound(upper) => (bounds.lower, upper),
            VariableType::DoubleBound(lower, upper) => (lower, upper),
            VariableType::Binary => (0.0, 1.0),
            _ => continue,
        };
        *bounds = source.interval(lower, upper, name)?;
    }
    for name in parsed
        .generals
        .iter()
        .chain(&parsed.integers)
        .chain(&parsed.binaries)
    {
        variables.named(name).whole = true;
    }
    for name in &parsed.binaries {
        let bounds = &mut variables.named(name).bounds;
        *bounds = Bounds::new(bounds.lower.max(0.0), bounds.upper.min(1.0));
    }
    Ok(())
}
