//! How one run of the loop is to go.

use crate::options::{Form, Options, Schedule};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub w: f64,
    pub form: Form,
    pub schedule: Schedule,
    /// When pricing stalls at w, lower w and go on, so that the loop ends at the LP optimum.
    pub to_lp_optimum: bool,
    /// Wentges' α; see `smoothing.rs`.
    pub smoothing: f64,
    pub extra_each_round: usize,
    /// The master is the whole problem, not a node of a search, so its bounds and rounds are the
    /// run's own.
    pub whole_problem: bool,
    /// Stop once more rounds cannot raise the rounded bound, which cuts off the long tail (§4.4.2).
    pub stop_early: bool,
    /// The cost of the columns that a dive has fixed and taken out of the master.
    pub fixed_cost: f64,
    /// For a heuristic: give up after this many rounds, with the master solved.
    pub max_rounds: Option<usize>,
    /// When the master has twice this many columns, those of highest reduced cost are dropped.
    pub max_columns: Option<usize>,
}

impl Settings {
    /// The plain loop over the whole problem, as the options ask for it.
    pub fn textbook(options: &Options) -> Self {
        Self {
            w: options.w,
            form: options.form,
            schedule: options.schedule,
            smoothing: options.fixed_smoothing().unwrap_or(0.0),
            extra_each_round: options.extra_each_round,
            ..Self::whole_problem()
        }
    }

    /// The same w and smoothing, for the masters of a search.
    pub fn for_search(self) -> Self {
        Self {
            w: self.w,
            form: self.form,
            smoothing: self.smoothing,
            to_lp_optimum: true,
            ..Self::default()
        }
    }

    /// The plain loop over the whole problem, without w.
    pub fn whole_problem() -> Self {
        Self {
            whole_problem: true,
            ..Self::default()
        }
    }
}
