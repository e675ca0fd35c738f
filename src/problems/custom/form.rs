//! What can be wrong with a user's master, before any column is asked for.

use rustc_hash::FxHashSet;

use super::master::{Branching, Master, Variable, Whole};
use crate::error::{Error, Result};
use crate::options::Sense;

const MAX_ROWS: usize = 10_000;
const MAX_BLOCKS: usize = 1000;
const MAX_VARIABLES: usize = 10_000;
const MAX_QUANTITIES: usize = 100_000;
/// The largest cost, amount or coefficient. A proof that there is no solution needs such a limit; see `farkas.rs`.
pub(super) const MAX_NUMBER: f64 = 1e9;

pub(super) fn check_master(master: &Master) -> Result<()> {
    check_count("rows", master.rows.len(), 1, MAX_ROWS)?;
    check_count("blocks", master.blocks.len(), 1, MAX_BLOCKS)?;
    check_count("variables", master.variables.len(), 0, MAX_VARIABLES)?;
    check_count("quantities", master.quantities.len(), 0, MAX_QUANTITIES)?;
    for (index, row) in master.rows.iter().enumerate() {
        check_number(row.amount, || format!("the amount of `rows[{index}]`"))?;
    }
    for (index, block) in master.blocks.iter().enumerate() {
        let least_cost = block.least_cost.unwrap_or(0.0);
        check_number(least_cost, || format!("`blocks[{index}].leastCost`"))?;
        let count = block.count.map_or(0.0, |(_, count)| count);
        let limit = || format!("the number of columns in `blocks[{index}]`");
        check_number(count, limit)?;
        if count < 0.0 {
            return Err(format!("{} cannot be negative, but it is {count}", limit()).into());
        }
    }
    for (index, variable) in master.variables.iter().enumerate() {
        check_variable(master, variable)
            .map_err(|error| error.within(format!("variables[{index}]")))?;
    }
    check_names("quantities", master.quantities.iter())?;
    check_names("variables", master.variables.iter().map(|own| &own.name))?;
    if let Some(step) = master.step {
        check_number(step, || "`step`".to_owned())?;
        if step <= 0.0 {
            return Err(format!("`step` must be above 0, or left out, but it is {step}").into());
        }
    }
    let some_variable = master.variables.iter().any(|variable| variable.whole);
    if master.whole == Whole::Quantities && master.quantities.is_empty() && !some_variable {
        let reason = "`whole` is `'quantities'`, but the problem names no `quantities`. For the LP, use `'nothing'`";
        return Err(reason.into());
    }
    if master.branches_by(Branching::Pairs) {
        check_pairs(master)
            .map_err(|why| format!("`branching: 'pairs'` is not valid here: {why}"))?;
    }
    Ok(())
}

fn check_count(field: &str, count: usize, least: usize, most: usize) -> Result<()> {
    if count < least {
        Err(format!("`{field}` is empty, and a problem needs at least one").into())
    } else if count > most {
        let reason = format!("there are {count} `{field}`, and the limit is {most}");
        Err(Error::past_limit(reason))
    } else {
        Ok(())
    }
}

pub(super) fn check_number(value: f64, what: impl FnOnce() -> String) -> Result<()> {
    if value.abs() <= MAX_NUMBER {
        return Ok(());
    }
    let (what, shown) = (what(), super::wording::number(value));
    Err(if value.is_finite() {
        Error::past_limit(format!("{what} is {shown}, and the limit is ±{MAX_NUMBER}"))
    } else {
        Error::new(format!("{what} must be a finite number, but it is {shown}"))
    })
}

/// For `entries` or `quantities`: each of the `count` things that are numbered is there at most once.
pub(super) fn check_pairs_of(field: &str, pairs: &[(usize, f64)], count: usize) -> Result<()> {
    let [one, many, value] = match field {
        "entries" => ["row", "rows", "coefficient"],
        _ => ["quantity", "quantities", "value"],
    };
    for &(index, amount) in pairs {
        if count == 0 {
            return Err(format!("it has `{field}`, but the problem names none").into());
        } else if index >= count {
            let last = count - 1;
            return Err(format!(
                "it has {one} {index} in its `{field}`, but the {many} are numbered from 0 to {last}"
            )
            .into());
        }
        check_number(amount, || format!("its {value} for {one} {index}"))?;
    }
    let mut indices: Vec<usize> = pairs.iter().map(|&(index, _)| index).collect();
    indices.sort_unstable();
    match indices.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(twice) => Err(format!(
            "it has {one} {} twice in its `{field}`. List it once, with the sum as its {value}",
            twice[0]
        )
        .into()),
        None => Ok(()),
    }
}

fn check_variable(master: &Master, variable: &Variable) -> Result<()> {
    check_number(variable.cost, || "its `cost`".to_owned())?;
    check_pairs_of("entries", &variable.entries, master.rows.len())?;
    check_number(variable.lower.unwrap_or(0.0), || "`lower`".to_owned())?;
    check_number(variable.upper.unwrap_or(0.0), || "`upper`".to_owned())?;
    match variable.lower.zip(variable.upper) {
        Some((lower, upper)) if lower > upper => {
            Err(format!("its `lower` of {lower} is above its `upper` of {upper}").into())
        }
        Some((lower, upper)) if variable.whole && lower.ceil() > upper => {
            Err(format!("it must be whole, but no whole number is from {lower} to {upper}").into())
        }
        _ => Ok(()),
    }
}

/// A solution gives these by name.
fn check_names<'a>(field: &str, mut names: impl Iterator<Item = &'a String>) -> Result<()> {
    let mut seen = FxHashSet::default();
    match names.find(|&name| !seen.insert(name)) {
        Some(name) => Err(format!("two of the `{field}` have the name `{name}`").into()),
        None => Ok(()),
    }
}

/// What can be seen in advance of the conditions that `pairs.rs` derives.
fn check_pairs(master: &Master) -> std::result::Result<(), String> {
    if let Some(row) = master.rows.iter().find(|row| row.amount != 1.0) {
        return Err(format!(
            "the amount of row `{}` is {}, not 1. Two rows are either together or apart only if each \
             is in just one column of a solution. Use `'list'`, or a row for each unit",
            row.name, row.amount
        ));
    }
    for variable in &master.variables {
        let may_be_negative = variable.lower.is_none_or(|lower| lower < 0.0);
        let lowers = |&(_, entry): &(usize, f64)| entry < 0.0 || may_be_negative;
        if variable.entries.iter().any(lowers) {
            return Err(format!(
                "the variable `{}` can lower a row's sum, and then that row could be in two columns of a \
                 solution. Use `'list'`",
                variable.name
            ));
        }
    }
    let mut least_costs = master.blocks.iter().filter_map(|block| block.least_cost);
    let may_pay = master.sense == Sense::Max || least_costs.any(|cost| cost < 0.0);
    match master.row_that_pairs_may_drop() {
        Some(row) if may_pay => Err(format!(
            "a column can gain more than it costs, so it may pay to cover row `{}` twice, and then it could be \
             both with another row and without it. Use `exactly`, or `'list'`",
            row.name
        )),
        _ => Ok(()),
    }
}
