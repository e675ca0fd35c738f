//! A round of column generation, in the user's own sense and units.

use serde::Serialize;

use super::ShownColumn;
use crate::colgen::{Budget, Column, Model, Pricer, Relation, Request, Role, Round, RoundSummary};
use crate::lp::Lp;
use crate::order::Order;
use crate::problems::custom::Pricing;
use crate::problems::{Presented, RowName};

/// A master of at most this many columns is shown whole; of a larger one, only columns in use.
const WHOLE_MASTER: usize = 80;
const MAX_IN_USE: usize = 400;
const MAX_NEW: usize = 40;

/// A bound is kept within the costs that a solution can have. Where those are not known, it may be infinite.
pub(crate) fn shown_bound(model: &Model, bound: f64) -> f64 {
    model.shown_total(bound.min(model.worst_cost).max(model.trivial_bound))
}

pub(crate) fn shown_summary(model: &Model, summary: RoundSummary) -> RoundSummary {
    RoundSummary {
        objective: model.shown_total(summary.objective),
        bound: shown_bound(model, summary.bound),
        ..summary
    }
}

/// A row of the master: its name, relation and right-hand side.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MasterRow {
    #[serde(flatten)]
    name: RowName,
    relation: Relation,
    rhs: f64,
    /// Only in a ranged row, whose left-hand side is from `rhs` to this.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    upper: Option<f64>,
    /// `demand`: a job, a length, a leg. `convexity`: an agent, a stock count, K crews.
    /// `capacity`: a base cap. `linking`: a constraint of a general model.
    role: Role,
}

pub(crate) fn rows(problem: &dyn Presented) -> Vec<MasterRow> {
    let mut rows = Vec::new();
    for (index, row) in problem.model().rows.iter().enumerate() {
        let name = problem.row_name(index);
        rows.push(MasterRow {
            name,
            relation: row.relation(),
            rhs: row.rhs(),
            upper: (row.rhs() < row.upper && row.upper.is_finite()).then_some(row.upper),
            role: row.role,
        });
    }
    rows
}

/// A round in full: the master, its duals, and what pricing found.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Round"))]
pub struct ShownRound {
    /// The round in brief.
    #[serde(flatten)]
    pub summary: RoundSummary,
    /// The value of the LP as it was solved, with costs changed by w.
    pub master_objective: f64,
    column_count: usize,
    /// Every column if there are at most 80, else up to 400 of those in use.
    columns: Vec<MasterColumn>,
    /// Per row, the master's duals.
    pub duals: Vec<f64>,
    /// Those after w and smoothing, which go to the pricer.
    pub prices: Vec<f64>,
    /// Up to 40 of the columns that this round added, best first.
    new_columns: Vec<PricedColumn>,
    /// The best column at these prices, added or not.
    best: Option<PricedColumn>,
    /// For a problem of the user's own, what its pricer was given and what it returned.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pricing: Option<Pricing>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct MasterColumn {
    index: usize,
    column: ShownColumn,
    master_cost: f64,
    value: f64,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct PricedColumn {
    column: ShownColumn,
    /// cost − duals·entries. It improves the master if negative (if positive, when maximising).
    reduced_cost: f64,
    /// cost − prices·entries: what the pricing problem saw.
    price: f64,
}

impl PricedColumn {
    pub fn new(problem: &dyn Presented, round: &Round<Lp>, column: &Column) -> Self {
        let at = |multipliers: &[f64]| {
            problem
                .model()
                .shown(column.clean_reduced_cost(multipliers))
        };
        let reduced_cost = if round.summary.phase_one {
            problem.model().shown(-column.value(round.duals))
        } else {
            at(round.duals)
        };
        let column = Column {
            round: round.summary.round,
            ..column.clone()
        };
        Self {
            column: ShownColumn::new(problem, &column),
            reduced_cost,
            price: if round.summary.phase_one {
                reduced_cost
            } else {
                at(round.multipliers)
            },
        }
    }
}

impl ShownRound {
    pub(crate) fn new(problem: &dyn Presented, round: &Round<Lp>, best: Option<Column>) -> Self {
        let (model, master) = (problem.model(), round.master);
        let mut columns = Vec::new();
        for (index, column) in master.columns.iter().enumerate() {
            let value = master.value(index);
            if (master.columns.len() <= WHOLE_MASTER || value != 0.0) && columns.len() < MAX_IN_USE
            {
                let master_cost = model.shown(master.lp.cost(index));
                columns.push(MasterColumn {
                    index,
                    column: ShownColumn::new(problem, column),
                    master_cost,
                    value,
                });
            }
        }
        let mut new: Vec<&Column> = round.columns.iter().collect();
        new.order_by(|column| column.reduced_cost(round.multipliers));
        new.truncate(MAX_NEW);
        let shown = |values: &[f64]| values.iter().map(|&value| model.shown(value)).collect();
        let priced = |column: &Column| PricedColumn::new(problem, round, column);
        Self {
            summary: shown_summary(model, round.summary),
            master_objective: if master.in_phase_one {
                model.shown(master.lp.objective())
            } else {
                model.shown_total(master.lp.objective())
            },
            column_count: master.columns.len(),
            columns,
            duals: shown(round.duals),
            prices: shown(round.multipliers),
            new_columns: new.into_iter().map(priced).collect(),
            best: best.as_ref().map(priced),
            pricing: problem.take_pricing(true),
        }
    }
}

/// The best column at a round's multipliers, whether or not the round added it.
pub(crate) fn best_column(
    pricer: &mut dyn Pricer,
    round: &Round<Lp>,
    budget: &mut Budget,
) -> Option<Column> {
    let request = match round.summary.phase_one {
        true => Request::Farkas,
        false => Request::Best {
            count: 1,
            below: f64::INFINITY,
        },
    };
    let price =
        |column: &Column| request.cost_factor() * column.cost - column.value(round.multipliers);
    let found = pricer.price(round.multipliers, request, budget).columns;
    // Those that were added come first, so that of tied columns one of them is shown.
    let mut best: Option<&Column> = None;
    for column in round.columns.iter().chain(&found) {
        let beats =
            |best: &Column| price(column) < price(best) - column.tolerance(round.multipliers);
        if best.is_none_or(beats) {
            best = Some(column);
        }
    }
    best.cloned()
}
