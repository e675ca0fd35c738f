//! What one round of the loop comes to, and why the loop ends.

use serde::Serialize;

use super::{Column, Master, RoundSummary, Weight};
use crate::budget::Limit;

/// Why the loop ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    /// No new column prices out.
    Converged,
    /// The bound, rounded up, has met the master's value.
    Rounded,
    /// The bound rules out any better solution, or phase 1 has shown that there is no solution.
    Pruned,
    /// The master's value can fall without end.
    Unbounded,
    /// A limit was reached, or the master could not be solved.
    CutShort(Limit),
}

impl End {
    pub fn limit(self) -> Option<Limit> {
        match self {
            Self::CutShort(limit) => Some(limit),
            Self::Converged | Self::Rounded | Self::Pruned | Self::Unbounded => None,
        }
    }
}

/// How the multipliers that the pricer was given came from the master's duals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Aim {
    /// They are the duals.
    #[default]
    Duals,
    /// The dual of each row that w acts on is multiplied by this factor.
    Weighted { factor: f64 },
    /// The part that w put into the master's costs is taken out of the duals again.
    Consistent,
    /// They are moved towards the multipliers of the best bound so far.
    Smoothed,
    /// A trace of the last round's duals is added.
    Tiebreak,
    /// They are 0 on the rows that the LP solution covers when it is rounded down.
    Closing,
}

/// What one round's pricing gave.
#[derive(Default)]
pub(super) struct Found {
    pub columns: Vec<Column>,
    /// Where they were found, and the pricing bounds there.
    pub multipliers: Vec<f64>,
    pub aim: Aim,
    pub pricing_bounds: Vec<f64>,
    /// False if a limit cut pricing short.
    pub complete: bool,
}

/// One round as a watcher sees it, before its columns are added.
pub(crate) struct Round<'a, R> {
    pub summary: RoundSummary,
    pub master: &'a Master<R>,
    pub duals: &'a [f64],
    /// What the pricer was given: the duals after w and smoothing. In phase 1, the duals themselves.
    pub multipliers: &'a [f64],
    pub aim: Aim,
    /// None where a student does the pricing.
    pub weight: Option<&'a Weight>,
    /// Per block, what it said that no reduced cost at those is under. Empty if it was not called.
    pub pricing_bounds: &'a [f64],
    pub columns: &'a [Column],
    /// Why this round is the last, if it is.
    pub end: Option<End>,
}

pub(crate) type Watcher<'a, R> = &'a mut dyn FnMut(&Round<R>);
