//! Column generation with a student as the pricer.

use serde::{Deserialize, Serialize};

use crate::colgen::{
    Aim, Budget, Column, DualBound, Findings, Master, Phase, Pricer, Request, Round, RoundSummary,
    price_exactly,
};
use crate::error::{Error, Result};
use crate::lp::LpStatus;
use crate::numerics::meets_bound;
use crate::options::Options;
use crate::problems::{Presented, Shape};
use crate::report::priced::{PricedColumn, best_column};
use crate::report::round::{MasterRow, ShownRound, rows};

const MAX_WORK: u64 = 10_000_000_000;

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(crate) struct HandPlan {
    /// Columns to add to the starting ones.
    added: Vec<Shape>,
    /// A column to price without adding it.
    candidate: Option<Shape>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Hand {
    rows: Vec<MasterRow>,
    round: ShownRound,
    /// None without a candidate, or if it is illegal; then `fault` says why.
    candidate: Option<PricedColumn>,
    fault: Option<String>,
    /// No column improves this master.
    converged: bool,
}

pub(crate) fn hand(problem: &dyn Presented, options: &Options, plan: &HandPlan) -> Result<Hand> {
    let hand = play(problem, options, plan);
    // A fault of a user's pricer is the cause of whatever else went wrong.
    problem.review(&mut Findings {
        iterations: plan.added.len(),
        ..Findings::default()
    })?;
    hand
}

fn play(problem: &dyn Presented, options: &Options, plan: &HandPlan) -> Result<Hand> {
    if let Some(reason) = problem.evident_infeasibility() {
        return Err(Error::new(format!("the instance is infeasible. {reason}")));
    }
    let budget = &mut Budget::new(options.time_limit, MAX_WORK);
    let mut master = Master::new(problem.model(), problem.starting_columns(budget));
    let pricer = &mut *problem.pricer(options);

    // One column at a time, so that each state is the one that the student saw before the next.
    let mut bound = problem.model().trivial_bound;
    solve(&mut master, &mut bound, pricer, budget)?;
    for (round, shape) in (1..).zip(&plan.added) {
        let illegal = |fault: String| Error::option(&format!("added, column {round}"), fault);
        master.add(Column {
            round,
            ..problem.build(shape).map_err(illegal)?
        });
        solve(&mut master, &mut bound, pricer, budget)?;
    }

    let summary = RoundSummary {
        round: plan.added.len() + 1,
        phase: Phase::Weighted,
        w: 0.0,
        objective: master.objective(),
        uses_artificial: master.uses_artificial(),
        phase_one: master.in_phase_one,
        bound,
        added: 0,
    };
    let duals = &master.duals();
    let round = Round {
        summary,
        master: &master,
        duals,
        multipliers: duals,
        aim: Aim::Duals,
        weight: None,
        pricing_bounds: &[],
        end: None,
        columns: &[],
    };
    let best = best_column(pricer, &round, budget);
    let improves = best.as_ref().is_some_and(|column| {
        if master.in_phase_one {
            column.helps_phase_one(duals)
        } else {
            column.prices_out(duals)
        }
    });
    let (candidate, fault) = match plan.candidate.as_ref().map(|shape| problem.build(shape)) {
        Some(Ok(column)) => (Some(PricedColumn::new(problem, &round, &column)), None),
        Some(Err(fault)) => (None, Some(fault)),
        None => (None, None),
    };
    Ok(Hand {
        rows: rows(problem),
        round: ShownRound::new(problem, &round, best),
        candidate,
        fault,
        converged: !improves && !budget.exhausted(),
    })
}

/// Solves the master, and raises `bound` by what its duals prove.
fn solve(
    master: &mut Master,
    bound: &mut f64,
    pricer: &mut dyn Pricer,
    budget: &mut Budget,
) -> Result<()> {
    let mut had_phase_one = false;
    loop {
        had_phase_one |= master.in_phase_one;
        match master.lp.solve(budget) {
            LpStatus::Optimal => {}
            // An artificial column that is too cheap may be the cause.
            LpStatus::Unbounded if !had_phase_one => {
                master.begin_phase_one();
                continue;
            }
            LpStatus::Unbounded => {
                return Err(Error::new(
                    "with these columns the master is unbounded, so it has no duals",
                ));
            }
            _ => return Err(Error::new("the instance is too large to price by hand")),
        }
        if master.in_phase_one && !master.uses_artificial() {
            master.end_phase_one();
            continue;
        }
        let (Master { model, columns, .. }, duals) = (&*master, master.duals());
        if master.in_phase_one {
            let pricing_bounds = pricer.price(&duals, Request::Farkas, budget).bounds;
            if DualBound::without_costs(model, columns, &duals, &pricing_bounds)
                .is_some_and(|farkas| farkas.bound > 0.0)
            {
                *bound = f64::INFINITY;
            }
        } else if let Some(duals) = price_exactly(model, columns, &duals, pricer, budget) {
            *bound = bound.max(duals.bound);
        }
        // As in a run, an artificial column that is in use when nothing prices out calls for phase 1.
        let stuck = master.uses_artificial() && meets_bound(master.objective(), *bound);
        if !stuck || master.in_phase_one || *bound >= master.model.above_all() {
            return Ok(());
        }
        master.begin_phase_one();
    }
}
