//! A user's problem in results and traces.

use serde::Serialize;

use super::call::Call;
use super::code::Written;
use super::referee::Referee;
use super::wording::number;
use super::{Custom, Whole};
use crate::colgen::{Column, Origin, Selection};
use crate::order::Order;
use crate::problems::{Checked, Presented, RowName, Shape};

/// A column without a label of its own is named by this many of its rows.
const MAX_NAMED_ROWS: usize = 8;
const MAX_LABEL_CHARACTERS: usize = 200;
/// A trace has this many of the columns of one call.
const MAX_SHOWN_COLUMNS: usize = 20;

/// The calls of a user's pricer in one round.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Pricing {
    /// There is one for each block, and more if smoothing, w or phase 1 needed another try.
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
    /// The dual of the row that counts the block's columns, if there is one. The engine subtracts it.
    block_dual: Option<f64>,
    /// Null outside phase 1.
    phase_one: Option<PhaseOneCall>,
    column_count: usize,
    /// The best 20.
    columns: Vec<ReturnedColumn>,
    /// Null if it returned none, or if the bound was infinite.
    bound: Option<f64>,
    /// The bound said that no column is allowed.
    allows_none: bool,
}

/// A pricer cannot leave its costs out, so in phase 1 it is given duals that are large enough to drown them.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct PhaseOneCall {
    /// Phase 1's own duals, and the factor by which the pricer's were larger.
    duals: Vec<f64>,
    factor: f64,
    /// Other duals were added, to keep a ray from pricing out.
    has_base: bool,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ReturnedColumn {
    label: String,
    cost: f64,
    entries: Vec<(usize, f64)>,
    ray: bool,
    /// cost − duals·entries, without the block's dual. In phase 1, at its own duals and with a cost of 0.
    reduced_cost: f64,
}

impl Referee<'_> {
    pub(super) fn label(&self, index: usize) -> String {
        let label = self.code.label(index);
        let label = label.unwrap_or_else(|| self.name_by_rows(&self.known[index]));
        label.chars().take(MAX_LABEL_CHARACTERS).collect()
    }

    fn name_by_rows(&self, column: &Written) -> String {
        let mut names = Vec::new();
        for &(row, coefficient) in &column.entries {
            let name = &self.master.rows[row].name;
            if coefficient == 1.0 {
                names.push(name.clone());
            } else if coefficient != 0.0 {
                names.push(format!("{} × {name}", number(coefficient)));
            }
        }
        if names.len() > MAX_NAMED_ROWS {
            let more = format!("{} more", names.len() - MAX_NAMED_ROWS);
            names.splice(MAX_NAMED_ROWS.., [more]);
        } else if names.is_empty() {
            names.push("no entries".to_owned());
        }
        names.join(", ")
    }

    fn shown_call(&self, call: &Call) -> PricerCall {
        let (asked, magnified) = (&call.asked, call.asked.magnified.as_ref());
        let mut question = asked.question();
        question.duals = magnified.map_or(question.duals, |own| &own.duals);
        let reduced_cost = |column: &Written| {
            column.reduced_cost(&question) - magnified.map_or(0.0, |_| column.cost)
        };
        let mut indices = call.indices().to_vec();
        indices.order_by(|&index| self.master.sign() * reduced_cost(&self.known[index]));
        let shown = |&index: &usize| {
            let column = &self.known[index];
            ReturnedColumn {
                label: self.label(index),
                cost: column.cost,
                entries: column.entries.clone(),
                ray: column.ray,
                reduced_cost: reduced_cost(column),
            }
        };
        let block_dual = magnified.map_or(asked.block_dual, |own| own.block_dual);
        PricerCall {
            block: asked.block,
            duals: asked.duals.clone(),
            block_dual: self.master.blocks[asked.block].count.map(|_| block_dual),
            phase_one: magnified.map(|own| PhaseOneCall {
                duals: own.duals.clone(),
                factor: own.factor,
                has_base: own.has_base,
            }),
            column_count: indices.len(),
            columns: indices.iter().take(MAX_SHOWN_COLUMNS).map(shown).collect(),
            bound: call.bound.filter(|bound| bound.is_finite()),
            allows_none: call.bound.is_some_and(f64::is_infinite),
        }
    }
}

impl Presented for Custom<'_> {
    fn solution(&self, selection: &Selection) -> Result<Checked, String> {
        self.checked(selection)
    }

    fn describe(&self, column: &Column) -> (Shape, String) {
        match column.origin {
            Origin::Artificial => {
                let row = column.rows().next().map(|row| self.row_name(row).label);
                let row = row.unwrap_or("a branching decision".to_owned());
                (Shape::Artificial, format!("artificial, for {row}"))
            }
            Origin::Own(index) => {
                let name = self.master.variables[index].name.clone();
                (Shape::Variable { index }, name)
            }
            Origin::Block(block) | Origin::Ray(block) => {
                let (referee, index) = (self.referee.borrow(), column.detail[0] as usize);
                let (label, data) = (referee.label(index), referee.code.data(index));
                (Shape::Custom { block, data }, label)
            }
        }
    }

    fn build(&self, shape: &Shape) -> Result<Column, String> {
        let Shape::Typed {
            block,
            cost,
            entries,
            ray,
        } = shape.clone()
        else {
            return Err("it must be `{ kind: 'typed', block, cost, entries }`".to_owned());
        };
        let quantities = Vec::new();
        let column = Written {
            block,
            cost,
            entries,
            quantities,
            ray,
        };
        let index = self.referee.borrow_mut().typed_column(column);
        Ok(self
            .columns(&[index.map_err(|fault| fault.reason)?])
            .remove(0))
    }

    fn row_name(&self, row: usize) -> RowName {
        let blocks = &self.model.blocks;
        match blocks.iter().position(|block| block.convexity == Some(row)) {
            Some(_) if blocks.len() == 1 => "columns in all".to_owned().into(),
            Some(block) => format!("columns of block {block}").into(),
            None => self.master.rows[row].name.clone().into(),
        }
    }

    fn whole(&self) -> Option<Whole> {
        Some(self.master.whole)
    }

    fn take_pricing(&self, shown: bool) -> Option<Pricing> {
        let referee = &mut *self.referee.borrow_mut();
        let calls = std::mem::take(&mut referee.recent);
        let call_count = std::mem::take(&mut referee.call_count);
        shown.then(|| Pricing {
            call_count,
            calls: calls.iter().map(|call| referee.shown_call(call)).collect(),
        })
    }
}
