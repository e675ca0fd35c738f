//! From a user's rows and blocks to the engine's model.

use super::contract::{Branching, Master, Relation};
use crate::colgen::{self, Block, Model, Role, Row};
use crate::error::{Error, ErrorKind, Result};

const MAX_ROWS: usize = 10_000;
const MAX_BLOCKS: usize = 1000;
/// The largest cost, amount or coefficient. A proof that there is no solution needs such a limit:
/// it is a bound above all that a solution could cost.
pub(super) const MAX_NUMBER: f64 = 1e9;

/// The model's rows are the user's, and then a convexity row for each block that needs one.
pub(super) fn model_of(master: &Master) -> Result<Model> {
    check(master)?;
    let mut rows = Vec::new();
    for row in &master.rows {
        let (relation, role) = match row.relation {
            Relation::AtLeast => (colgen::Relation::AtLeast, Role::Demand),
            Relation::Exactly => (colgen::Relation::Exactly, Role::Demand),
            Relation::AtMost => (colgen::Relation::AtMost, Role::Capacity),
        };
        rows.push(Row::new(relation, row.amount, role));
    }

    // A column is worth using only if a row needs it, or if its cost is negative, and then a row
    // has to limit it. Either way it takes up a unit of some row's amount, so no solution needs
    // this many columns.
    let too_many = rows.iter().map(|row| row.rhs()).sum::<f64>() + 1.0;
    let mut blocks = Vec::new();
    let mut trivial_bound = 0.0;
    for block in &master.blocks {
        // Where costs can be negative, a bound has to know how many columns there can be.
        let at_most = block
            .at_most
            .or((block.least_cost < 0.0).then_some(too_many));
        blocks.push(Block::whole(at_most.map(|_| rows.len()), block.least_cost));
        if let Some(rhs) = at_most {
            rows.push(Row::new(colgen::Relation::AtMost, rhs, Role::Convexity));
            trivial_bound += rhs * block.least_cost.min(0.0);
        }
    }
    Ok(Model {
        step: master.step.unwrap_or(0.0),
        trivial_bound,
        worst_cost: MAX_NUMBER * too_many,
        ..Model::covering(rows, blocks)
    })
}

fn check(master: &Master) -> Result<()> {
    check_count("rows", master.rows.len(), MAX_ROWS)?;
    check_count("blocks", master.blocks.len(), MAX_BLOCKS)?;
    for (index, row) in master.rows.iter().enumerate() {
        check_whole(&format!("the amount of `rows[{index}]`"), row.amount)?;
    }
    for (index, block) in master.blocks.iter().enumerate() {
        check_whole(
            &format!("`blocks[{index}].atMost`"),
            block.at_most.unwrap_or(0.0),
        )?;
        if !(-MAX_NUMBER..=MAX_NUMBER).contains(&block.least_cost) {
            return Err(Error::new(format!(
                "`blocks[{index}].leastCost` must be within ±{MAX_NUMBER}, but it is {}",
                block.least_cost
            )));
        }
    }
    if let Some(step) = master.step
        && !(step > 0.0 && step <= MAX_NUMBER)
    {
        return Err(Error::new(format!(
            "`step` must be above 0, or left out, but it is {step}"
        )));
    }
    if master.branching == Branching::Pairs {
        check_pairs(master)?;
    }
    Ok(())
}

fn check_count(field: &str, count: usize, most: usize) -> Result<()> {
    if count == 0 {
        return Err(Error::new(format!(
            "`{field}` is empty, and a problem needs at least one"
        )));
    }
    if count > most {
        let reason = format!("there are {count} `{field}`, and the limit is {most}");
        return Err(Error::of(ErrorKind::Limit, reason));
    }
    Ok(())
}

fn check_whole(what: &str, value: f64) -> Result<()> {
    if value.fract() == 0.0 && (0.0..=MAX_NUMBER).contains(&value) {
        return Ok(());
    }
    let reason = format!("{what} must be a whole number from 0 to {MAX_NUMBER}, but it is {value}");
    Err(Error::new(reason))
}

/// What can be seen in advance of the conditions that `pairs.rs` derives.
fn check_pairs(master: &Master) -> Result<()> {
    let refuse = |why: String| {
        Err(Error::new(format!(
            "`branching: 'pairs'` is not valid here: {why}"
        )))
    };
    if let Some(row) = master.rows.iter().find(|row| row.amount != 1.0) {
        return refuse(format!(
            "the amount of row `{}` is {}, not 1. Two rows are either together or apart only if each \
             is in just one column of a solution. Use `'list'`, or a row for each unit",
            row.name, row.amount
        ));
    }
    let covering = master
        .rows
        .iter()
        .find(|row| row.relation == Relation::AtLeast);
    if let Some(row) = covering
        && master.blocks.iter().any(|block| block.least_cost < 0.0)
    {
        return refuse(format!(
            "costs can be negative, so it may pay to cover row `{}` twice, and then it could be both \
             with another row and without it. Use `exactly`, or `'list'`",
            row.name
        ));
    }
    Ok(())
}
