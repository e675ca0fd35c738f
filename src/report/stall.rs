//! Did w stop a run short of the LP optimum?
//!
//! The run itself cannot say. Its master has other costs than the true ones, and its bound may be weak even at
//! the optimum. So a copy of the master goes on from there without w.

use serde::Serialize;

use crate::colgen::{Budget, End, Generation, Master, Model, Pricer, Round, Run, Settings};
use crate::lp::Lp;
use crate::numerics::meets_bound;

const MAX_WORK: u64 = 10_000_000_000;

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Stall {
    /// The best LP value that the master's columns give at their true costs.
    value: f64,
    lp_optimum: f64,
    /// The two differ.
    short: bool,
}

pub(crate) fn stalled_by_weight(round: &Round<Lp>) -> bool {
    round.end == Some(End::Converged) && round.summary.w > 0.0
}

impl Stall {
    /// None unless w ended the run in this round, and the LP optimum can then be proven within the limits.
    pub fn new(
        model: &Model,
        round: &Round<Lp>,
        pricer: &mut dyn Pricer,
        time_limit: Option<f64>,
    ) -> Option<Self> {
        if !stalled_by_weight(round) {
            return None;
        }
        let mut columns = round.master.columns.clone();
        columns.retain(|column| !column.is_artificial());
        let mut master = Master::new(model, columns);
        let mut run = Run::new(model, Budget::new(time_limit, MAX_WORK), None);
        let mut rounds = Vec::new();
        Generation::new(&mut master, pricer, Settings::whole_problem())
            .run_watched(&mut run, &mut |round| rounds.push(round.summary));
        let (first, last) = (rounds.first()?, rounds.last()?);
        meets_bound(last.objective, last.bound).then(|| Self {
            value: model.shown_total(first.objective),
            lp_optimum: model.shown_total(last.objective),
            short: !meets_bound(first.objective, last.objective),
        })
    }
}
