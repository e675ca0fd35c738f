//! The ways in which one column can be seen to be wrong, each in a sentence.

use super::Question;
use super::code::Written;
use super::form::{check_number, check_pairs_of};
use super::master::{Branching, Master, Whole};
use super::model::reliable_least_cost;
use super::wording::number;
use crate::error::Result;
use crate::numerics::{is_multiple, price_tolerance};

/// The column agrees with all that the master says of columns.
pub(super) fn check_column(master: &Master, column: &Written) -> Result<()> {
    if column.block >= master.blocks.len() {
        let (block, last) = (column.block, master.blocks.len() - 1);
        return Err(format!(
            "its `block` is {block}, but the blocks are numbered from 0 to {last}"
        )
        .into());
    }
    check_number(column.cost, || "its `cost`".to_owned())?;
    check_pairs_of("entries", &column.entries, master.rows.len())?;
    check_pairs_of("quantities", &column.quantities, master.quantities.len())?;
    if master.branches_by(Branching::Pairs) {
        check_for_pairs(master, column)?;
    }
    let mut values = column.quantities.iter();
    if master.whole == Whole::Columns
        && let Some((index, value)) = values.find(|(_, value)| value.fract() != 0.0)
    {
        return Err(format!(
            "it has {value} of quantity {index}. With `whole: 'columns'` the values must be whole, or \
             branching on their totals would lose solutions"
        )
        .into());
    }
    if is_void(master, column) {
        return Ok(());
    }
    check_cost(master, column)
}

/// A pricer that finds nothing often returns the empty column. Unless its block has to use one, that is of no use
/// and no harm.
pub(super) fn is_void(master: &Master, column: &Written) -> bool {
    let mut pairs = column.entries.iter().chain(&column.quantities);
    pairs.all(|&(_, value)| value == 0.0)
        && master.sign() * column.cost >= 0.0
        && (column.ray || !master.blocks[column.block].is_exact())
}

fn check_for_pairs(master: &Master, column: &Written) -> Result<()> {
    let mut coefficients = column.entries.iter().map(|&(_, coefficient)| coefficient);
    if let Some(other) = coefficients.find(|&value| value != 0.0 && value != 1.0) {
        return Err(format!(
            "it has the coefficient {other} in its `entries`. `branching: 'pairs'` is valid only if every \
             coefficient is 1, since it tells columns apart by their rows alone. Use `'list'`"
        )
        .into());
    }
    if column.ray && !is_void(master, column) {
        return Err("it is a `ray`, and `branching: 'pairs'` allows none".into());
    }
    Ok(())
}

fn check_cost(master: &Master, column: &Written) -> Result<()> {
    let (cost, block) = (column.cost, column.block);
    let leeway = price_tolerance(cost, cost.abs());
    if let Some(least) = master.least_cost(block) {
        let is_relied_on = reliable_least_cost(master, block).is_finite();
        let advice = match master.blocks[block] {
            given if given.least_cost.is_none() => ". That is the default: give the block its own",
            given if given.count.is_some() => ". This block can do without one",
            _ => "",
        };
        let (is_under, what) = match column.ray {
            true => (
                is_relied_on && cost < -leeway,
                "it is a ray of negative `cost`, so columns can cost less than",
            ),
            false => (cost < least - leeway, "its `cost` is under"),
        };
        if is_under {
            let least = number(least);
            return Err(format!(
                "{what} its block's `leastCost` of {least}, on which the bounds rely{advice}"
            )
            .into());
        }
    }
    match master.step.filter(|_| master.whole == Whole::Columns) {
        Some(step) if !is_multiple(cost, step) => Err(format!(
            "its `cost` is no multiple of the `step` of {}, so bounds must not be rounded to that",
            number(step)
        )
        .into()),
        _ => Ok(()),
    }
}

/// A branching decision that a column breaks.
pub(super) enum Broken {
    Together { has: usize, lacks: usize },
    Apart([usize; 2]),
}

pub(super) fn broken_decision(question: &Question, column: &Written) -> Option<Broken> {
    for &[a, b] in question.together {
        match (column.has(a), column.has(b)) {
            (true, false) => return Some(Broken::Together { has: a, lacks: b }),
            (false, true) => return Some(Broken::Together { has: b, lacks: a }),
            _ => {}
        }
    }
    let both = question
        .apart
        .iter()
        .find(|&&[a, b]| column.has(a) && column.has(b));
    both.map(|&pair| Broken::Apart(pair))
}

pub(super) fn check_decisions(
    master: &Master,
    question: &Question,
    column: &Written,
) -> Result<()> {
    let named = |row: usize| format!("row {row} (`{}`)", master.rows[row].name);
    let how = match broken_decision(question, column) {
        None => return Ok(()),
        Some(Broken::Together { has, lacks }) => format!(
            "{} but not {}, and `together` asks for both or neither",
            named(has),
            named(lacks)
        ),
        Some(Broken::Apart([a, b])) => {
            format!("both {} and {}, which `apart` forbids", named(a), named(b))
        }
    };
    Err(format!("it breaks a branching decision. It has {how}").into())
}
