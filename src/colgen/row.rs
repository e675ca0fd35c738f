//! A row of the master: an interval in which the sum of the chosen columns' entries must lie.

use serde::Serialize;

use crate::lp::Bounds;
use crate::order::{greater, lesser};

/// How a row's left-hand side must stand to its right-hand side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Relation {
    /// At least.
    #[serde(rename = ">=")]
    AtLeast,
    /// Exactly.
    #[serde(rename = "=")]
    Exactly,
    /// At most.
    #[serde(rename = "<=")]
    AtMost,
}

/// What a row is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Role {
    /// Something to cover, such as a job, a length or a leg.
    Demand,
    /// Counts the columns of one block.
    Convexity,
    /// Any other limit, such as a base's cap or a branching decision.
    Capacity,
    /// A constraint of a general model that ties its blocks together.
    Linking,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Row {
    /// The least that the left-hand side may be, and the most. One of them may be infinite.
    pub lower: f64,
    pub upper: f64,
    pub role: Role,
}

impl Row {
    pub fn new(relation: Relation, rhs: f64, role: Role) -> Self {
        let (lower, upper) = match relation {
            Relation::AtLeast => (rhs, f64::INFINITY),
            Relation::Exactly => (rhs, rhs),
            Relation::AtMost => (f64::NEG_INFINITY, rhs),
        };
        Self { lower, upper, role }
    }

    /// The right-hand side. Of a *ranged* row, which has two, the lower.
    pub fn rhs(&self) -> f64 {
        if self.lower > f64::NEG_INFINITY {
            self.lower
        } else {
            self.upper
        }
    }

    /// How the left-hand side must stand to [`Row::rhs`].
    pub fn relation(&self) -> Relation {
        if self.lower == self.upper {
            Relation::Exactly
        } else if self.lower > f64::NEG_INFINITY {
            Relation::AtLeast
        } else {
            Relation::AtMost
        }
    }

    pub fn range(&self) -> Bounds {
        Bounds::new(self.lower, self.upper)
    }

    pub fn is_demand(&self) -> bool {
        self.role == Role::Demand
    }

    /// Whether the weight w acts on this row's multiplier.
    pub fn is_weighed(&self) -> bool {
        self.is_demand() || (self.role == Role::Linking && self.lower < self.upper)
    }

    /// The nearest multiplier with a sign that this row allows. A positive one needs a lower end.
    pub fn clamp(&self, dual: f64) -> f64 {
        if self.upper == f64::INFINITY {
            greater(dual, 0.0)
        } else if self.lower == f64::NEG_INFINITY {
            lesser(dual, 0.0)
        } else {
            dual
        }
    }

    /// The end b that a multiplier of this sign goes with, in the term u·b of a bound.
    pub fn side(&self, multiplier: f64) -> f64 {
        if multiplier < 0.0 && self.upper < f64::INFINITY {
            self.upper
        } else {
            self.rhs()
        }
    }

    /// Takes an amount off both ends, for columns that have been decided on.
    pub fn deduct(&mut self, amount: f64) {
        self.lower -= amount;
        self.upper -= amount;
    }

    /// The same where no entry is negative, so that a row cannot ask for less than nothing.
    pub fn cover(&mut self, amount: f64) {
        self.deduct(amount);
        if self.lower > f64::NEG_INFINITY {
            self.lower = greater(self.lower, 0.0);
        }
        self.upper = greater(self.upper, 0.0);
    }
}
