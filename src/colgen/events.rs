//! What a run tells its listener as it goes.

use std::ops::ControlFlow;

use serde::Serialize;

use super::Findings;
use crate::mip::Outcome;

/// The three phases of branch-and-price.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Phase {
    /// The textbook's rounds at the given w, until pricing stalls.
    #[default]
    Weighted,
    /// From there to the LP optimum, with w lowered at each stall.
    Finishing,
    /// From the LP optimum to whole numbers.
    Search,
}

/// The rounds that added a column in each phase of branch-and-price.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Phases {
    /// Before pricing first stalled at the given w.
    pub weighted: usize,
    /// From then to the LP optimum.
    pub finishing: usize,
    /// After the LP optimum.
    pub search: usize,
}

/// One round of column generation in brief.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RoundSummary {
    /// From 1. The last round adds nothing.
    pub round: usize,
    /// Only branch-and-price leaves the first phase.
    pub phase: Phase,
    /// The weight in this round.
    pub w: f64,
    /// The true cost of the restricted master's LP solution.
    pub objective: f64,
    /// That solution uses an artificial column, so `objective` means little.
    pub uses_artificial: bool,
    /// The master only minimises its artificial columns: each costs 1, and every real column 0.
    pub phase_one: bool,
    /// The best valid bound so far, not rounded. It may be infinite, which JSON writes as null.
    #[cfg_attr(test, ts(as = "Option<f64>"))]
    pub bound: f64,
    /// The number of new columns.
    pub added: usize,
}

pub(crate) enum Event {
    /// A round on the whole problem's master.
    Round(RoundSummary),
    /// A better solution was found.
    Incumbent,
    /// The bound rose, or some work was done.
    Progress,
    Node {
        id: usize,
        parent: Option<usize>,
        label: String,
        bound: f64,
        outcome: Outcome,
    },
}

/// It may stop the run.
pub(crate) type Listener<'a> = &'a mut dyn FnMut(Event, &Findings) -> ControlFlow<()>;
