//! The solution of a user's problem, and its check against the problem as it was written.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use serde_json::Value;

use super::Custom;
use super::master::{Relation, Whole};
use crate::colgen::{Origin, Selection};
use crate::numerics::{is_whole, row_tolerance};
use crate::problems::{Checked, Solution};

/// The solution of a problem of your own.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CustomSolution {
    /// The columns in use.
    pub columns: Vec<UsedColumn>,
    /// The total of each quantity, by name.
    pub quantities: BTreeMap<String, f64>,
    /// The value of each of the master's own variables, by name.
    pub variables: BTreeMap<String, f64>,
}

/// A column as the pricer returned it, and how much of it is used.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "CustomColumn"))]
pub struct UsedColumn {
    /// How often it is used. It is whole if `whole` is `'columns'`.
    #[serde(serialize_with = "plain_number")]
    #[cfg_attr(test, ts(type = "number"))]
    pub count: f64,
    /// Its pricing problem, from 0.
    pub block: usize,
    /// The cost of one use.
    pub cost: f64,
    /// Pairs of a row and its coefficient.
    #[serde(serialize_with = "plain_pairs")]
    #[cfg_attr(test, ts(type = "[number, number][]"))]
    pub entries: Vec<(usize, f64)>,
    /// Pairs of a quantity and its value.
    #[serde(serialize_with = "plain_pairs")]
    #[cfg_attr(test, ts(type = "[number, number][]"))]
    pub quantities: Vec<(usize, f64)>,
    /// Whether it is a ray.
    pub ray: bool,
    /// Whatever the pricer attached to it.
    #[cfg_attr(test, ts(type = "unknown"))]
    pub data: Value,
    /// What the problem calls it.
    pub label: String,
}

/// JSON's 3 rather than 3.0, so that a count can be read as an integer.
fn plain(number: f64) -> Value {
    let whole = number as i64;
    if whole as f64 == number {
        whole.into()
    } else {
        number.into()
    }
}

fn plain_number<S: Serializer>(number: &f64, out: S) -> Result<S::Ok, S::Error> {
    plain(*number).serialize(out)
}

fn plain_pairs<S: Serializer>(pairs: &[(usize, f64)], out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(pairs.iter().map(|&(index, value)| (index, plain(value))))
}

/// A sum, and the size of its terms, with which its rounding error grows.
#[derive(Clone, Copy, Default)]
struct Tally {
    sum: f64,
    size: f64,
}

impl Tally {
    fn add(&mut self, term: f64) {
        self.sum += term;
        self.size += term.abs();
    }

    fn meets(self, relation: Relation, amount: f64) -> bool {
        let miss = match relation {
            Relation::AtLeast => amount - self.sum,
            Relation::Exactly => (amount - self.sum).abs(),
            Relation::AtMost => self.sum - amount,
        };
        miss <= row_tolerance(self.size)
    }
}

impl Custom<'_> {
    pub(super) fn checked(&self, selection: &Selection) -> Result<Checked, String> {
        let (master, referee) = (&self.master, self.referee.borrow());
        let (mut columns, mut values) = (Vec::new(), vec![0.0; master.variables.len()]);
        for (column, count) in selection {
            if let Origin::Own(index) = column.origin {
                values[index] += count;
                continue;
            }
            let index = column.detail[0] as usize;
            let written = referee.known[index].clone();
            columns.push(UsedColumn {
                count: *count,
                block: written.block,
                cost: written.cost,
                entries: written.entries,
                quantities: written.quantities,
                ray: written.ray,
                label: referee.label(index),
                data: referee.code.data(index),
            });
        }
        let objective = self.check_rows(&columns, &values)?;
        let names = master.variables.iter().map(|own| own.name.clone());
        let solution = CustomSolution {
            quantities: self.checked_totals(&columns)?,
            variables: names.zip(values).collect(),
            columns,
        };
        Ok(Checked {
            solution: Solution::Custom(solution),
            objective,
        })
    }

    /// Checks the counts, the variables, the rows and the blocks, and gives the objective.
    fn check_rows(&self, columns: &[UsedColumn], values: &[f64]) -> Result<f64, String> {
        let master = &self.master;
        let mut rows = vec![Tally::default(); master.rows.len()];
        let mut blocks = vec![Tally::default(); master.blocks.len()];
        let mut objective = 0.0;
        let mut add = |cost: f64, entries: &[(usize, f64)], value: f64| {
            objective += value * cost;
            for &(row, coefficient) in entries {
                rows[row].add(value * coefficient);
            }
        };
        for column in columns {
            let count = column.count;
            if count < 0.0 || (master.whole == Whole::Columns && count.fract() != 0.0) {
                return Err(format!("`{}` is used {count} times", column.label));
            }
            add(column.cost, &column.entries, count);
            blocks[column.block].add(if column.ray { 0.0 } else { count });
        }
        for (variable, &value) in master.variables.iter().zip(values) {
            let within = variable.lower.is_none_or(|lower| lower <= value)
                && variable.upper.is_none_or(|upper| value <= upper);
            if !within || (variable.whole && value.fract() != 0.0) {
                return Err(format!("`{}` is {value}", variable.name));
            }
            add(variable.cost, &variable.entries, value);
        }
        for (row, tally) in master.rows.iter().zip(rows) {
            if !tally.meets(row.relation, row.amount) {
                return Err(format!("row `{}` has a sum of {}", row.name, tally.sum));
            }
        }
        for (index, (block, tally)) in master.blocks.iter().zip(blocks).enumerate() {
            if (block.count).is_some_and(|(relation, count)| !tally.meets(relation, count)) {
                return Err(format!("block {index} has {} columns", tally.sum));
            }
        }
        Ok(objective)
    }

    fn checked_totals(&self, columns: &[UsedColumn]) -> Result<BTreeMap<String, f64>, String> {
        let names = &self.master.quantities;
        let mut totals = vec![0.0; names.len()];
        for column in columns {
            for &(index, value) in &column.quantities {
                totals[index] += column.count * value;
            }
        }
        if self.master.whole != Whole::Nothing {
            for (name, total) in names.iter().zip(&mut totals) {
                if !is_whole(*total) {
                    return Err(format!("`{name}` has a total of {total}"));
                }
                *total = total.round() + 0.0;
            }
        }
        Ok(names.iter().cloned().zip(totals).collect())
    }
}
