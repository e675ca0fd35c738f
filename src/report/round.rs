//! A round of column generation, in the user's own sense and units.

use serde::Serialize;

use super::ShownColumn;
use super::own_bound::OwnBound;
use super::priced::PricedColumn;
use super::stall::Stall;
use crate::colgen::{Aim, Column, End, Model, Relation, Role, Round, RoundSummary};
use crate::lp::Lp;
use crate::numerics::meets_bound;
use crate::order::Order;
use crate::problems::custom::Pricing;
use crate::problems::model::ModelRound;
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
    /// The multipliers that the pricer was given: the duals after w and smoothing.
    pub prices: Vec<f64>,
    /// How those came from the duals.
    aim: Aim,
    /// Before this round, pricing stalled at this w, which was then lowered.
    stalled_at: Option<f64>,
    /// Up to 40 of the columns that this round added, best first.
    new_columns: Vec<PricedColumn>,
    /// The best column at those multipliers, added or not.
    best: Option<PricedColumn>,
    /// The bound that this round's pricing proves by itself, with its working. None in phase 1.
    pub(crate) own_bound: Option<OwnBound>,
    /// The bound that holds before any pricing, if there is one.
    first_bound: Option<f64>,
    /// Why this round is the last, if it is.
    ending: Option<Ending>,
    /// If w ended the run in this round: whether that was short of the LP optimum.
    pub(crate) stall: Option<Stall>,
    /// For a problem of the user's own, what its pricer was given and what it returned.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pricing: Option<Pricing>,
    /// For a model, each block's pricing problem and mix.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    model: Option<ModelRound>,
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

/// Why a round is the last.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
enum Ending {
    /// The bound has met the master's value.
    LpOptimum,
    /// Pricing found no new column, but the bound has not met the master's value.
    Stalled,
    /// The bound shows that there is no solution.
    Infeasible,
    /// More rounds could not change what the bound says about whole solutions.
    BoundSuffices,
    /// The master's value can improve without end.
    Unbounded,
    /// A limit was reached.
    CutShort,
}

impl Ending {
    fn new(end: End, summary: &RoundSummary, model: &Model) -> Self {
        match end {
            End::Unbounded => Self::Unbounded,
            _ if model.closes(summary.bound, model.above_all()) => Self::Infeasible,
            _ if !summary.uses_artificial && meets_bound(summary.objective, summary.bound) => {
                Self::LpOptimum
            }
            End::Converged => Self::Stalled,
            End::Rounded | End::Pruned => Self::BoundSuffices,
            End::CutShort(_) => Self::CutShort,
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
                let master_cost = master.shown(master.lp.cost(index));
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
        let shown = |values: &[f64]| values.iter().map(|&value| master.shown(value)).collect();
        let priced = |column: &Column| PricedColumn::new(problem, round, column);
        Self {
            summary: shown_summary(model, round.summary),
            master_objective: if master.in_phase_one {
                master.shown(master.lp.objective())
            } else {
                model.shown_total(master.lp.objective())
            },
            column_count: master.columns.len(),
            columns,
            duals: shown(round.duals),
            prices: shown(round.multipliers),
            aim: round.aim,
            stalled_at: round.weight.and_then(|weight| weight.stalled_at),
            new_columns: new.into_iter().map(priced).collect(),
            best: best.as_ref().map(priced),
            own_bound: None,
            first_bound: Some(model.shown_total(model.trivial_bound))
                .filter(|bound| bound.is_finite()),
            ending: round.end.map(|end| Ending::new(end, &round.summary, model)),
            stall: None,
            pricing: problem.take_pricing(true),
            model: problem
                .as_model()
                .and_then(|model| model.shown_round(round)),
        }
    }
}
