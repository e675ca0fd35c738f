//! The master problem as a user writes it: rows, blocks and variables, and what must be whole.

use serde::{Deserialize, Serialize};

use crate::options::Sense;

/// The master problem, without its columns. Name the fields that you need, and end with `..Master::default()`.
#[derive(Clone, Debug, Deserialize)]
pub struct Master {
    /// For reports. It may be empty.
    pub name: String,
    /// With [`Sense::Max`], every cost is a profit.
    pub sense: Sense,
    /// The constraints.
    pub rows: Vec<Row>,
    /// The pricing problems. Most problems have one.
    pub blocks: Vec<Block>,
    /// The master's own variables, which no pricer has to find.
    pub variables: Vec<Variable>,
    /// What must be whole, besides the variables that say so.
    pub whole: Whole,
    /// The names of what columns carry, such as arcs; see [`Problem::quantities`](super::Problem::quantities).
    pub quantities: Vec<String>,
    /// Every column costs a multiple of this. Where all is whole, bounds may then be rounded.
    pub step: Option<f64>,
    /// How whole columns are to be proven the best, where the LP bound is not enough.
    pub branching: Branching,
}

impl Default for Master {
    fn default() -> Self {
        Self {
            name: String::new(),
            sense: Sense::Min,
            rows: Vec::new(),
            blocks: Vec::new(),
            variables: Vec::new(),
            whole: Whole::Columns,
            quantities: Vec::new(),
            step: None,
            branching: Branching::None,
        }
    }
}

/// What a solution must have in whole numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Whole {
    /// Each column is used a whole number of times.
    Columns,
    /// Columns mix in any fractions, but each quantity has a whole total.
    Quantities,
    /// Columns mix in any fractions.
    Nothing,
}

/// What the pricer promises to obey. It matters only with [`Whole::Columns`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Branching {
    /// Nothing. The run dives, and branches only on quantities and whole variables.
    #[default]
    None,
    /// [`together`](super::Question::together) and [`apart`](super::Question::apart): Ryan and Foster's rule.
    /// Every amount and every coefficient must be 1. A column must stay allowed, at no more cost, without any of
    /// its `at_least` rows.
    Pairs,
    /// [`below`](super::Question::below): the engine lists the columns that a better solution could use.
    List,
}

/// A constraint on the sum of the chosen columns' entries.
#[derive(Clone, Debug, Deserialize)]
pub struct Row {
    pub(super) name: String,
    pub(super) relation: Relation,
    pub(super) amount: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Relation {
    AtLeast,
    Exactly,
    AtMost,
}

impl Row {
    /// A row whose sum must be `amount` or more.
    pub fn at_least(name: impl Into<String>, amount: impl Into<f64>) -> Self {
        Self::new(name.into(), Relation::AtLeast, amount.into())
    }

    /// A row whose sum must be `amount`.
    pub fn exactly(name: impl Into<String>, amount: impl Into<f64>) -> Self {
        Self::new(name.into(), Relation::Exactly, amount.into())
    }

    /// A row whose sum must be `amount` or less.
    pub fn at_most(name: impl Into<String>, amount: impl Into<f64>) -> Self {
        Self::new(name.into(), Relation::AtMost, amount.into())
    }

    fn new(name: String, relation: Relation, amount: f64) -> Self {
        Self {
            name,
            relation,
            amount,
        }
    }
}

/// One pricing problem, such as a kind of vehicle.
///
/// The default promises nothing of its costs if the number of its columns is limited, or if they are profits.
/// Otherwise it promises that none is negative.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Block {
    pub(super) least_cost: Option<f64>,
    /// The limit on the number of its columns, rays aside.
    pub(super) count: Option<(Relation, f64)>,
}

impl Block {
    /// A block none of whose columns costs less than `least_cost`.
    pub fn new(least_cost: f64) -> Self {
        Self {
            least_cost: Some(least_cost),
            count: None,
        }
    }

    /// A solution may use at most `count` of the block's columns. The engine keeps that row.
    pub fn at_most(self, count: u32) -> Self {
        Self {
            count: Some((Relation::AtMost, count.into())),
            ..self
        }
    }

    /// A solution must use `count` of the block's columns. The engine keeps that row.
    pub fn exactly(self, count: u32) -> Self {
        Self {
            count: Some((Relation::Exactly, count.into())),
            ..self
        }
    }

    pub(super) fn is_exact(&self) -> bool {
        matches!(self.count, Some((Relation::Exactly, _)))
    }
}

/// A variable of the master's own, such as a shortage that has a penalty.
#[derive(Clone, Debug, Deserialize)]
pub struct Variable {
    pub(super) name: String,
    pub(super) cost: f64,
    pub(super) entries: Vec<(usize, f64)>,
    /// `None` where it has no bound.
    pub(super) lower: Option<f64>,
    pub(super) upper: Option<f64>,
    pub(super) whole: bool,
}

impl Variable {
    /// One that may have any value from 0 up. `entries` has pairs of a row and a coefficient.
    pub fn new(name: impl Into<String>, cost: f64, entries: Vec<(usize, f64)>) -> Self {
        Self {
            name: name.into(),
            cost,
            entries,
            lower: Some(0.0),
            upper: None,
            whole: false,
        }
    }

    /// With these bounds, which may be infinite.
    pub fn between(self, lower: f64, upper: f64) -> Self {
        Self {
            lower: (lower != f64::NEG_INFINITY).then_some(lower),
            upper: (upper != f64::INFINITY).then_some(upper),
            ..self
        }
    }

    /// Its value must be whole.
    pub fn whole(self) -> Self {
        Self {
            whole: true,
            ..self
        }
    }
}

impl Master {
    /// 1, or −1 when maximising. A cost times this is the lower, the better.
    pub(super) fn sign(&self) -> f64 {
        if self.sense == Sense::Max { -1.0 } else { 1.0 }
    }

    /// Whether the engine will hold the pricer to this promise.
    pub(super) fn branches_by(&self, branching: Branching) -> bool {
        self.whole == Whole::Columns && self.branching == branching
    }

    /// Whether there is a quantity or a variable to branch on.
    pub(super) fn has_whole_totals(&self) -> bool {
        (self.whole != Whole::Nothing && !self.quantities.is_empty())
            || self.variables.iter().any(|variable| variable.whole)
    }

    /// The cost that none of a block's columns is under, as written or by default.
    pub(super) fn least_cost(&self, block: usize) -> Option<f64> {
        let Block { least_cost, count } = self.blocks[block];
        let needs_one = count.is_none() || self.row_that_pairs_may_drop().is_some();
        least_cost.or((needs_one && self.sense == Sense::Min).then_some(0.0))
    }

    /// Branching on pairs relies on it never paying to cover such a row twice.
    pub(super) fn row_that_pairs_may_drop(&self) -> Option<&Row> {
        let rows = if self.branches_by(Branching::Pairs) {
            &self.rows[..]
        } else {
            &[]
        };
        rows.iter().find(|row| row.relation == Relation::AtLeast)
    }

    /// What must be whole, in words.
    pub(crate) fn whole_in_words(&self) -> String {
        let some_variable = self.variables.iter().any(|variable| variable.whole);
        let of_columns = match self.whole {
            Whole::Columns => "each column’s count",
            Whole::Quantities if !self.quantities.is_empty() => "each quantity’s total",
            _ if some_variable => return "only the variables that are marked whole".to_owned(),
            _ => return "nothing: this is an LP".to_owned(),
        };
        if some_variable {
            format!("{of_columns}, and the variables that are marked whole")
        } else {
            of_columns.to_owned()
        }
    }
}
