//! How one run of the loop is to go.

use crate::options::{Form, Options, Schedule, Smoothing};

/// What happens when pricing finds nothing while w is above 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum OnStall {
    /// The loop ends, short of the LP optimum, as in the thesis.
    #[default]
    Stop,
    /// w is lowered, stall by stall, down to 0.
    LowerW,
    /// w is 0 from then on.
    DropW,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub w: f64,
    pub form: Form,
    pub schedule: Schedule,
    pub on_stall: OnStall,
    /// See `smoothing.rs`.
    pub smoothing: Option<Smoothing>,
    pub extra_each_round: usize,
    /// The master is the whole problem, not a node of a search, so its bounds and rounds are the
    /// run's own.
    pub whole_problem: bool,
    /// Stop once more rounds cannot raise the rounded bound, which cuts off the long tail (§4.4.2).
    pub stop_early: bool,
    /// No proof is needed, so pricing may give up where one would be slow.
    pub quick: bool,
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
            smoothing: options.smoothing,
            extra_each_round: options.extra_each_round,
            ..Self::whole_problem()
        }
    }

    /// For the masters of a search. Each starts from the given w, and ends at its LP optimum.
    pub fn for_search(options: &Options) -> Self {
        Self {
            w: options.w,
            form: options.form,
            smoothing: options.smoothing,
            on_stall: OnStall::DropW,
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
