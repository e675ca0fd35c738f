//! The pricing problem: given a multiplier u_i for each row, find columns of low reduced cost c − u·a.
//!
//! A pricer knows nothing of w or smoothing. Both only change the multipliers that it is handed.

use super::Column;
use crate::budget::Budget;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Request {
    /// What the problem adds in an ordinary round: columns of negative reduced cost, chosen as it
    /// likes. It may return none only if there are none.
    Round,
    /// The same for a heuristic, which needs no proof. The pricer may give up where one would be slow.
    QuickRound,
    /// *Farkas pricing*, for phase 1: a round in which every cost counts as 0, so that the reduced cost
    /// is −u·a. The columns that it returns still carry their true costs.
    Farkas,
    /// Each block's `count` best columns of reduced cost under `below`, the best first.
    Best { count: usize, below: f64 },
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Priced {
    pub columns: Vec<Column>,
    /// The pricing bounds: per block, a reduced cost that none of its columns is under. It is −∞ if none is
    /// known, as after a heuristic search, or if there is none, as when a ray prices out. Every bound on the
    /// problem rests on these. They may be off by the rounding error of one sum over a column's entries,
    /// and no more.
    pub bounds: Vec<f64>,
    /// False if a limit cut the search short, so that columns that were asked for may be missing.
    pub complete: bool,
}

pub(crate) trait Pricer {
    /// The multipliers may have any sign.
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced;
}

impl Request {
    /// `count` and `below`, for a pricer whose ordinary round is the best column of each block.
    pub fn per_block(self) -> (usize, f64) {
        match self {
            Self::Best { count, below } => (count, below),
            _ => (1, 0.0),
        }
    }

    pub fn is_round(self) -> bool {
        !matches!(self, Self::Best { .. })
    }

    /// What a cost counts for in a reduced cost.
    pub fn cost_factor(self) -> f64 {
        if self == Self::Farkas { 0.0 } else { 1.0 }
    }
}

/// Each further try of [`drown_costs`] multiplies λ by this.
const GROWTH: f64 = 1e3;
/// In its last, no cost is more than this share of λ.
const NEGLIGIBLE_SHARE: f64 = 1e-10;

/// Farkas pricing by a pricer that cannot leave its costs out. Give it λ·y, and raise λ
/// until the costs cannot decide. If it says that c − λ·y·a ≥ r for all columns, and none costs more than C,
/// then −y·a ≥ (r − C) / λ, which is a pricing bound for y.
///
/// `costs` is the size of a usual cost, where λ starts, and C.
pub(crate) fn drown_costs(
    pricer: &mut dyn Pricer,
    duals: &[f64],
    costs: [f64; 2],
    budget: &mut Budget,
) -> Priced {
    let [usual, largest] = costs.map(|cost| cost.max(1.0));
    let (mut lambda, enough) = (usual, largest / NEGLIGIBLE_SHARE);
    loop {
        lambda = enough.min(GROWTH * lambda);
        let scaled: Vec<f64> = duals.iter().map(|dual| lambda * dual).collect();
        let mut priced = pricer.price(&scaled, Request::Round, budget);
        priced
            .columns
            .retain(|column| column.helps_phase_one(duals));
        if !priced.columns.is_empty() || lambda == enough || budget.exhausted() {
            for bound in &mut priced.bounds {
                *bound = (*bound - largest) / lambda;
            }
            return priced;
        }
    }
}
