//! What a caller's listener hears of a run, in the user's own sense and units.

use std::cell::RefCell;
use std::ops::ControlFlow;

use serde::Serialize;

use crate::colgen::{self, Findings, Outcome, Phases, RoundSummary};
use crate::job::Job;
use crate::report::Report;
use crate::report::round::{MasterRow, ShownRound, shown_bound, shown_summary};

/// Hears the events of a run, and may stop it.
pub type Listener<'a> = &'a mut dyn FnMut(&Event) -> ControlFlow<()>;

/// Something that happened in a run.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "LabEvent"))]
pub enum Event<'a> {
    /// A round on the whole problem's master.
    Round {
        /// The round in brief.
        #[serde(flatten)]
        summary: RoundSummary,
        /// The rounds before it that added a column.
        iterations: usize,
        /// How those split.
        phases: Phases,
    },
    /// A better solution.
    Incumbent {
        /// The result that stopping now would give.
        result: Box<Report>,
    },
    /// Sent when the bound improves, and a few times a second.
    Progress {
        /// No solution is better than this. It may be infinite, which JSON writes as null.
        #[cfg_attr(test, ts(as = "Option<f64>"))]
        bound: f64,
        /// The nodes so far.
        nodes: usize,
        /// The rounds so far that added a column.
        iterations: usize,
        /// How those split.
        phases: Phases,
    },
    /// The first 2,000 nodes, parents first. There may be several trees, each with its own root.
    Node {
        /// Its number, from 0.
        id: usize,
        /// None at a root.
        parent: Option<usize>,
        /// The decision that led here, in words.
        label: String,
        /// No solution under this node is better. It may be infinite, which JSON writes as null.
        #[cfg_attr(test, ts(as = "Option<f64>"))]
        bound: f64,
        /// What became of it.
        outcome: Outcome,
    },
    /// Only in a trace: a round in full, as soon as it is made.
    Step {
        /// The master's rows.
        rows: &'a [MasterRow],
        /// The round.
        round: &'a ShownRound,
    },
}

impl Event<'_> {
    /// `None` for a solution that fails its check. The run's result then reports that.
    fn new(job: &Job, event: colgen::Event, found: &Findings) -> Option<Self> {
        let model = job.problem().model();
        let (iterations, phases) = (found.iterations, found.phases());
        Some(match event {
            colgen::Event::Round(summary) => Self::Round {
                summary: shown_summary(model, summary),
                iterations,
                phases,
            },
            colgen::Event::Incumbent => Self::Incumbent {
                result: Box::new(Report::new(job, found, false).ok()?),
            },
            colgen::Event::Progress => {
                let bound = shown_bound(model, found.proven_bound(model));
                Self::Progress {
                    bound,
                    nodes: found.nodes,
                    iterations,
                    phases,
                }
            }
            colgen::Event::Node {
                id,
                parent,
                label,
                bound,
                outcome,
            } => Self::Node {
                id,
                parent,
                label,
                bound: shown_bound(model, bound),
                outcome,
            },
        })
    }
}

/// Passes a run's events on to the caller's listener.
pub(crate) struct Relay<'a> {
    job: &'a Job<'a>,
    state: RefCell<RelayState<'a>>,
}

struct RelayState<'a> {
    listener: Listener<'a>,
    /// The run's progress at its last event.
    progress: Option<Event<'static>>,
    heard_since_pulse: bool,
}

impl<'a> Relay<'a> {
    pub fn new(job: &'a Job<'a>, listener: Listener<'a>) -> Self {
        let state = RelayState {
            listener,
            progress: None,
            heard_since_pulse: false,
        };
        Self {
            job,
            state: RefCell::new(state),
        }
    }

    pub fn pass_on(&self, event: colgen::Event, found: &Findings) -> ControlFlow<()> {
        let state = &mut *self.state.borrow_mut();
        state.progress = Event::new(self.job, colgen::Event::Progress, found);
        state.heard_since_pulse = true;
        match Event::new(self.job, event, found) {
            Some(event) => (state.listener)(&event),
            None => ControlFlow::Continue(()),
        }
    }

    /// If the run has been silent since the last pulse, repeats its progress.
    pub fn pulse(&self) -> ControlFlow<()> {
        let state = &mut *self.state.borrow_mut();
        let was_heard = std::mem::take(&mut state.heard_since_pulse);
        match &state.progress {
            Some(progress) if !was_heard => (state.listener)(progress),
            _ => ControlFlow::Continue(()),
        }
    }
}
