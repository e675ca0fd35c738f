//! A user's problem in results and traces.

use serde::Serialize;
use serde_json::Value;

use super::Custom;
use super::contract::{self, Problem};
use super::referee::{Call, Known};
use crate::colgen::{Column, Selection};
use crate::order::Order;
use crate::problems::{Checked, Presented, RowName, Shape, Solution};

/// A column without a label of its own is named by this many of its rows.
const MAX_NAMED_ROWS: usize = 8;
const MAX_LABEL_CHARACTERS: usize = 200;
/// A trace has this many of the columns of one call.
const MAX_SHOWN_COLUMNS: usize = 20;

/// The solution of a problem of your own.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CustomSolution {
    /// The columns in use.
    pub columns: Vec<UsedColumn>,
}

/// A column as the pricer returned it, and how often it is used.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "CustomColumn"))]
pub struct UsedColumn {
    /// How often it is used.
    pub count: u64,
    /// Its pricing problem, from 0.
    pub block: usize,
    /// The cost of one use.
    pub cost: f64,
    /// Pairs of a row and its coefficient.
    pub entries: Vec<(usize, u32)>,
    /// Whatever the pricer attached to it.
    #[cfg_attr(test, ts(type = "unknown"))]
    pub data: Value,
    /// What the problem calls it.
    pub label: String,
}

/// The calls of a user's pricer in one round.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Pricing {
    /// There is one for each block, and more if smoothing or w needed another try.
    call_count: usize,
    /// The last four.
    calls: Vec<PricerCall>,
}

/// What the pricer was given, and what it returned.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct PricerCall {
    block: usize,
    duals: Vec<f64>,
    column_count: usize,
    /// The best 20.
    columns: Vec<ReturnedColumn>,
    /// Null if it returned none, or if the bound was infinite.
    bound: Option<f64>,
    /// The bound was infinite.
    allows_none: bool,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ReturnedColumn {
    label: String,
    cost: f64,
    entries: Vec<(usize, u32)>,
    reduced_cost: f64,
}

impl<P: Problem> Custom<'_, P> {
    fn label(&self, column: &contract::Column<P::Data>) -> String {
        let label = self
            .referee
            .borrow()
            .problem
            .label(column)
            .unwrap_or_else(|| {
                let mut names = Vec::new();
                for &(row, coefficient) in column.entries.iter().take(MAX_NAMED_ROWS) {
                    let name = &self.master.rows[row].name;
                    names.push(if coefficient == 1 {
                        name.clone()
                    } else {
                        format!("{coefficient} × {name}")
                    });
                }
                if column.entries.len() > MAX_NAMED_ROWS {
                    names.push(format!("{} more", column.entries.len() - MAX_NAMED_ROWS));
                }
                names.join(", ")
            });
        label.chars().take(MAX_LABEL_CHARACTERS).collect()
    }

    fn used(&self, column: &Column, count: u64) -> UsedColumn {
        let referee = self.referee.borrow();
        let Known { block, column } = &referee.known[column.detail[0] as usize];
        UsedColumn {
            count,
            block: *block,
            cost: column.cost,
            entries: column.entries.clone(),
            label: self.label(column),
            data: serde_json::to_value(&column.data).unwrap_or_default(),
        }
    }

    fn shown_call(&self, call: &Call) -> PricerCall {
        let referee = self.referee.borrow();
        let mut returned: Vec<_> = call
            .columns
            .iter()
            .flatten()
            .map(|&index| &referee.known[index].column)
            .collect();
        returned.order_by(|column| column.reduced_cost(&call.duals));
        let shown = |column: &&contract::Column<P::Data>| ReturnedColumn {
            label: self.label(column),
            cost: column.cost,
            entries: column.entries.clone(),
            reduced_cost: column.reduced_cost(&call.duals),
        };
        PricerCall {
            block: call.block,
            duals: call.duals.clone(),
            column_count: returned.len(),
            columns: returned.iter().take(MAX_SHOWN_COLUMNS).map(shown).collect(),
            bound: call.bound.filter(|bound| bound.is_finite()),
            allows_none: call.bound == Some(f64::INFINITY),
        }
    }
}

impl<P: Problem> Presented for Custom<'_, P> {
    /// Checks the rows in whole numbers, from the columns as the pricer returned them.
    fn solution(&self, selection: &Selection) -> Result<Checked, String> {
        let columns: Vec<_> = selection
            .iter()
            .map(|(column, count)| self.used(column, *count as u64))
            .collect();
        let mut sums = vec![0u128; self.master.rows.len()];
        let mut counts = vec![0; self.master.blocks.len()];
        let mut objective = 0.0;
        for column in &columns {
            for &(row, coefficient) in &column.entries {
                sums[row] += u128::from(column.count) * u128::from(coefficient);
            }
            counts[column.block] += column.count;
            objective += column.count as f64 * column.cost;
        }
        for (row, sum) in self.master.rows.iter().zip(sums) {
            let met = match row.relation {
                contract::Relation::AtLeast => sum >= row.amount as u128,
                contract::Relation::Exactly => sum == row.amount as u128,
                contract::Relation::AtMost => sum <= row.amount as u128,
            };
            if !met {
                return Err(format!("row `{}` has a sum of {sum}", row.name));
            }
        }
        for (index, (block, count)) in self.master.blocks.iter().zip(counts).enumerate() {
            if block.at_most.is_some_and(|most| count > most as u64) {
                return Err(format!("block {index} has {count} columns"));
            }
        }
        Ok(Checked {
            solution: Solution::Custom(CustomSolution { columns }),
            objective,
        })
    }

    fn describe(&self, column: &Column) -> (Shape, String) {
        if column.is_artificial() {
            let row = &self.master.rows[column.entries[0].0 as usize];
            return (Shape::Artificial, format!("artificial, for {}", row.name));
        }
        let UsedColumn {
            block, data, label, ..
        } = self.used(column, 1);
        (Shape::Custom { block, data }, label)
    }

    fn build(&self, _: &Shape) -> Result<Column, String> {
        Err("only its pricer makes the columns of a problem of your own".to_owned())
    }

    fn row_name(&self, row: usize) -> RowName {
        match self
            .model
            .blocks
            .iter()
            .position(|block| block.convexity == Some(row))
        {
            Some(block) => format!("block {block}").into(),
            None => self.master.rows[row].name.clone().into(),
        }
    }

    fn take_pricing(&self, shown: bool) -> Option<Pricing> {
        let (calls, call_count) = {
            let referee = &mut *self.referee.borrow_mut();
            (
                std::mem::take(&mut referee.recent),
                std::mem::take(&mut referee.call_count),
            )
        };
        shown.then(|| Pricing {
            call_count,
            calls: calls.iter().map(|call| self.shown_call(call)).collect(),
        })
    }
}
