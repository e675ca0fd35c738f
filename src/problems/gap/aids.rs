//! Help for branch-and-price on a large GAP, where the plain loop tails off for thousands of rounds.
//!
//! Subgradient steps come near the optimal duals far sooner than the master does (§4.5.1). So their
//! multipliers become the centre for smoothing, and the knapsacks that they meet on the way become
//! starting columns. After the LP optimum, the columns within the gap take the place of dive and tree,
//! whose every step would tail off again.

use super::pricer::KnapsackPerAgent;
use super::{Assignment, exact};
use crate::colgen::{Column, DualBound, Ledger, Pricer, Request, Run};
use crate::integer::Aids;
use crate::options::Smoothing;
use crate::random::Random;

/// The plain loop does well up to this many jobs, and this many per agent.
const MAX_UNAIDED_JOBS: usize = 75;
const MAX_UNAIDED_JOBS_PER_AGENT: usize = 12;
/// The subgradient steps around the centre give about this many columns per job.
const COLUMNS_PER_JOB: usize = 5;
/// A step moves a multiplier by this share of the mean multiplier.
const STEP_SHARE: f64 = 0.002;

pub(super) fn is_large(problem: &Assignment) -> bool {
    let (jobs, agents) = (problem.gap.jobs(), problem.gap.agents());
    jobs > MAX_UNAIDED_JOBS.min(MAX_UNAIDED_JOBS_PER_AGENT * agents)
}

pub(super) fn aids(problem: &Assignment, seed: u64, run: &mut Run) -> Aids {
    let (jobs, agents) = (problem.gap.jobs(), problem.gap.agents());
    if !is_large(problem) {
        return Aids::default();
    }
    let (start, found) = run.sub_search(run.cutoff(), |run| exact::Start::new(problem, seed, run));
    let mut aids = Aids {
        smoothing: Some(Smoothing::Auto),
        ..Aids::default()
    };
    if let Some(best) = found.incumbent {
        aids.columns
            .extend(best.selection.iter().map(|(column, _)| column.clone()));
        aids.solution = Some(best.selection);
    }

    let mut multipliers: Vec<f64> = start
        .multipliers
        .iter()
        .map(|multiplier| multiplier.max(0.0))
        .collect();
    let step = STEP_SHARE * multipliers.iter().sum::<f64>() / jobs as f64;
    multipliers.resize(jobs + agents, 0.0);
    let mut pricer = KnapsackPerAgent::new(problem, seed);
    for _ in 0..(COLUMNS_PER_JOB * jobs).div_ceil(agents) {
        if run.stopped() {
            break;
        }
        let priced = pricer.price(&multipliers, Request::Round, &mut run.budget);
        if let Some(duals) = DualBound::from_pricing(run.model, &[], &multipliers, &priced.bounds)
            && aids
                .centre
                .as_ref()
                .is_none_or(|centre| duals.bound > centre.bound)
        {
            aids.centre = Some(duals);
        }
        take_step(&mut multipliers[..jobs], &priced.columns, step);
        aids.columns.extend(priced.columns);
    }
    aids
}

/// Raises the multipliers of the jobs that no column takes, and lowers those of the jobs that several do.
fn take_step(multipliers: &mut [f64], columns: &[Column], step: f64) {
    let mut takers = vec![0.0; multipliers.len()];
    for job in columns.iter().flat_map(Column::rows) {
        if job < takers.len() {
            takers[job] += 1.0;
        }
    }
    for (multiplier, takers) in multipliers.iter_mut().zip(takers) {
        *multiplier = (*multiplier + step * (1.0 - takers)).max(0.0);
    }
}

/// The columns within the gap are far too many to list. But the knapsack tables tell which jobs an
/// agent has in any of them, so the search of `exact/` goes through them all without a list. It starts
/// from the master's duals, and counts as one round, as a listing does.
pub(super) fn search_within_gap(problem: &Assignment, seed: u64, run: &mut Run) {
    if run.over() {
        return;
    }
    run.count_listing();
    let best = run.found.incumbent.as_ref();
    let start = exact::Start {
        multipliers: run.best_multipliers()[..problem.gap.jobs()].to_vec(),
        solution: best.map(|best| problem.agent_of_job(&best.selection)),
        random: Random::new(seed),
    };
    exact::search_from(problem, start, run);
}
