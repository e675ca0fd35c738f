//! How one search shares out its work. None of this can change what it proves, only how soon.

use crate::colgen::{Run, Settings};
use crate::mip::NodeOrder;
use crate::options::{Options, Smoothing};

/// How a dive goes; see `dive.rs`.
#[derive(Clone, Copy)]
pub(crate) struct Dive {
    /// How many other choices a path may take, and down to which depth.
    pub discrepancies: usize,
    pub depth: usize,
    /// Copies of each column that the first step leaves undecided.
    pub reserve: f64,
    /// Solve each LP only until it allows the rounded bound.
    pub stop_early: bool,
}

impl Dive {
    pub const QUICK: Self = Self {
        discrepancies: 0,
        depth: 0,
        reserve: 0.0,
        stop_early: true,
    };
    pub const THOROUGH: Self = Self {
        discrepancies: 1,
        depth: 2,
        reserve: 1.0,
        stop_early: false,
    };
}

/// What suits one problem. A share is given as n, for one part in n of all the work; `None` is none.
#[derive(Clone, Copy)]
pub(crate) struct Tuning {
    pub order: NodeOrder,
    /// Unless the options say how to smooth.
    pub smoothing: Option<Smoothing>,
    /// A master keeps this many columns, and a few more per row.
    pub kept_columns: usize,
    /// The optimum is mostly the LP's bound rounded up. So there is a first dive as soon as the root's
    /// rounded bound is known.
    pub hasty: bool,
    /// The root's LP is solved even if the opening heuristic has proven its solution, for its optimum's sake.
    pub wants_lp_optimum: bool,
    /// The dive from the root, before any cuts.
    pub dive: Option<Dive>,
    /// Whether to look for a solution among the root's own columns.
    pub integer_master: bool,
    /// The shares of the dives from the tree's nodes, of listing from the root, and of the improving heuristic.
    pub diving_share: Option<u64>,
    pub listing_share: Option<u64>,
    pub improving_share: Option<u64>,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            order: NodeOrder::BestBoundWithPlunging,
            smoothing: None,
            kept_columns: 200,
            hasty: false,
            wants_lp_optimum: true,
            dive: Some(Dive::QUICK),
            integer_master: true,
            diving_share: Some(8),
            listing_share: None,
            improving_share: None,
        }
    }
}

const KEPT_COLUMNS_PER_ROW: usize = 2;

/// A problem's tuning, with what the options ask for.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub tuning: Tuning,
    /// How to generate columns.
    pub settings: Settings,
    /// False if the tree is to do all the work, without heuristics, listing or cuts.
    pub helped: bool,
}

impl Plan {
    pub fn new(tuning: Tuning, options: &Options) -> Self {
        let mut settings = Settings::for_search(options);
        settings.smoothing = settings.smoothing.or(tuning.smoothing);
        Self {
            tuning,
            settings,
            helped: !options.branching_only,
        }
    }

    pub fn kept_columns(&self, rows: usize) -> usize {
        self.tuning.kept_columns + KEPT_COLUMNS_PER_ROW * rows
    }
}

/// Keeps a side task within one part in so many of a run's work.
pub(super) struct Share {
    one_in: Option<u64>,
    spent: u64,
}

impl Share {
    pub fn new(one_in: Option<u64>) -> Self {
        Self { one_in, spent: 0 }
    }

    pub fn is_due(&self, run: &Run) -> bool {
        self.one_in
            .is_some_and(|parts| parts * self.spent <= run.budget.work())
    }

    /// Its part of all the work so far.
    pub fn allowance(&self, run: &Run) -> u64 {
        self.one_in.map_or(0, |parts| run.budget.work() / parts)
    }

    pub fn spend(&mut self, work: u64) {
        self.spent += work;
    }

    /// Does the task if it is due.
    pub fn take_turn(&mut self, run: &mut Run, task: impl FnOnce(&mut Run)) {
        if self.is_due(run) {
            let started = run.budget.work();
            task(run);
            self.spend(run.budget.work() - started);
        }
    }
}
