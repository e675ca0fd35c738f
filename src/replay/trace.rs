//! A run with its rounds and its tree.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::tree::{self, TraceNode};
use crate::colgen::{Budget, MAX_RECORDED_NODES, Round, RoundSummary, SearchLog};
use crate::error::{Error, Result};
use crate::events::{Event, Listener};
use crate::job::Heading;
use crate::lp::Lp;
use crate::options::{Method, Options};
use crate::problems::Presented;
use crate::problems::gap::Compact;
use crate::report::Report;
use crate::report::own_bound::OwnBound;
use crate::report::priced::best_column;
use crate::report::round::{MasterRow, ShownRound, rows, shown_summary};
use crate::report::stall::{Stall, stalled_by_weight};

const MAX_ROUNDS_AT_ONCE: usize = 500;
/// The work for all that is computed only to be shown.
const MAX_LOOKING_WORK: u64 = 10_000_000_000;

#[derive(Debug, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct TracePlan {
    /// The first round to give in full; 1 by default. Runs repeat exactly, so ask again for more.
    from: usize,
    /// How many rounds to give in full; 25 by default.
    count: usize,
    /// Which of its candidates each node branches on, in the order of the search.
    choices: Vec<usize>,
    /// End the run, with the limit `nodes`, when its tree would grow past this many nodes; at most 200.
    max_nodes: Option<usize>,
    /// Also solve the compact model's LP.
    compact: bool,
}

impl Default for TracePlan {
    fn default() -> Self {
        Self {
            from: 1,
            count: 25,
            choices: Vec::new(),
            max_nodes: None,
            compact: false,
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Trace {
    rows: Vec<MasterRow>,
    /// A constant that every solution costs. It is in objectives and bounds, but not in the columns' costs.
    offset: f64,
    /// The rounds up to the LP optimum, or to the stall.
    history: Vec<RoundSummary>,
    /// For each of those, the bound that its pricing proves by itself.
    own_bounds: Vec<Option<f64>>,
    rounds: Vec<ShownRound>,
    /// Branch-and-price: the first 200 nodes, parents first.
    tree: Vec<TraceNode>,
    compact: Option<Compact>,
    result: Report,
}

pub(crate) fn trace(
    heading: &Heading,
    problem: &dyn Presented,
    options: &Options,
    plan: &TracePlan,
    listener: Option<Listener>,
) -> Result<Trace> {
    if plan.from == 0 {
        return Err(Error::option("from", "must be at least 1"));
    } else if plan.count > MAX_ROUNDS_AT_ONCE {
        return Err(Error::option(
            "count",
            format!("must be at most {MAX_ROUNDS_AT_ONCE}"),
        ));
    } else if plan.max_nodes.is_some_and(|most| most > MAX_RECORDED_NODES) {
        return Err(Error::option(
            "maxNodes",
            format!("must be at most {MAX_RECORDED_NODES}"),
        ));
    }
    let job = super::job(heading, problem, options)?;
    let (problem, rows) = (job.problem(), rows(job.problem()));

    // The run and the watcher share the listener. If it stops at a step, the run hears so at its next event.
    let (listening, listener, stopped) =
        (listener.is_some(), RefCell::new(listener), Cell::new(false));
    let tell = |event: &Event| {
        if let Some(listener) = listener.borrow_mut().as_mut() {
            stopped.set(stopped.get() || listener(event).is_break());
        }
        if stopped.get() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };

    // A pricer of its own finds each round's best column, so that looking does not change the run.
    let mut pricer = problem.pricer(options);
    let mut budget = Budget::new(options.time_limit, MAX_LOOKING_WORK);
    let (mut history, mut own_bounds, mut rounds) = (Vec::new(), Vec::new(), Vec::new());
    let mut watch = |round: &Round<Lp>| {
        let model = problem.model();
        let in_full = round.summary.round >= plan.from && rounds.len() < plan.count;
        let mut shown = in_full.then(|| {
            let best = best_column(&mut *pricer, round, &mut budget);
            ShownRound::new(problem, round, best)
        });
        let own_bound = OwnBound::new(round, &mut *pricer, &mut budget);
        let mut summary = shown_summary(model, round.summary);
        // After a stall, the round's own bound has had a pricing pass more than the run's.
        if let Some(own) = own_bound.as_ref().filter(|_| stalled_by_weight(round))
            && (own.value - summary.bound) * model.unit > 0.0
        {
            summary.bound = own.value;
        }
        history.push(summary);
        own_bounds.push(own_bound.as_ref().map(|bound| bound.value));
        if let Some(shown) = &mut shown {
            shown.summary = summary;
            shown.own_bound = own_bound;
            shown.stall = Stall::new(model, round, &mut *pricer, options.time_limit);
            if listening {
                let _ = tell(&Event::Step {
                    rows: &rows,
                    round: shown,
                });
            }
        }
        rounds.extend(shown);
        problem.take_pricing(false);
    };
    let mut log = (job.method == Method::BranchAndPrice).then(|| SearchLog {
        choices: plan.choices.iter().copied().collect(),
        max_nodes: plan.max_nodes,
        ..SearchLog::default()
    });
    let mut relay = tell;
    let result = job.solve_watched(listening.then_some(&mut relay), &mut watch, &mut log)?;

    Ok(Trace {
        tree: tree::nodes(problem, log.unwrap_or_default().nodes, &history),
        compact: if plan.compact {
            problem.compact_lp(&mut budget)
        } else {
            None
        },
        offset: problem.model().shown_total(0.0),
        rows,
        history,
        own_bounds,
        rounds,
        result,
    })
}
