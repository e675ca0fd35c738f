//! A first solution and near-optimal multipliers, both from a price on each agent's capacity.

use super::lagrange::{Lagrange, Pace};
use super::state::State;
use crate::colgen::{DualBound, Ledger, Run};
use crate::problems::gap::Assignment;
use crate::problems::gap::local_search::{cheapest, local_search};
use crate::random::Random;

/// The capacity prices take this many steps. The first is this share of the spread of the costs per
/// unit of capacity. A step shrinks when its direction changes, and otherwise grows.
const PRICE_STEPS: usize = 60;
const FIRST_PRICE_STEP: f64 = 0.1;
const SHRINKING: f64 = 0.6;
const GROWTH: f64 = 1.3;
/// How much the agents' mean overload counts beside an agent's own.
const COMMON_WEIGHT: f64 = 2.0;
/// Under a limit, they may take this share.
const PRICES_SHARE: f64 = 0.3;
const WORK_PER_OFFER: usize = 3;

/// The ascent to the multipliers is a number of short climbs, each towards an aim some way above the bound.
const MAX_CLIMBS: usize = 200;
const PACE: Pace = Pace {
    max_steps: 40,
    first_step: 1.0,
    patience: 12,
    momentum: 0.8,
};
/// The first aim is no further than these shares of the gap, and of the way from the trivial bound.
const REACH_OF_GAP: f64 = 0.3;
const REACH_OF_RISE: f64 = 0.03;
/// A climb that gets this share of the way doubles the reach; one that misses the second share halves it.
const GOOD_CLIMB: f64 = 0.5;
const POOR_CLIMB: f64 = 0.1;
/// The ascent ends once the reach is under this share of a step, or of the way from the trivial bound.
const MIN_REACH_OF_STEP: f64 = 0.1;
const MIN_REACH_OF_RISE: f64 = 1e-6;

pub(crate) struct Start {
    /// Per job.
    pub multipliers: Vec<f64>,
    /// Each job's agent.
    pub solution: Option<Vec<usize>>,
    pub random: Random,
}

impl Start {
    /// Also offers the run the solution and the bound.
    pub fn new(problem: &Assignment, seed: u64, run: &mut Run) -> Self {
        let mut random = Random::new(seed);
        let prices = run.limited(PRICES_SHARE, u64::MAX, |run| capacity_prices(problem, run));
        let solution = local_search(problem, &prices, &mut random, run);
        if let Some(solution) = &solution {
            run.offer(problem.selection(solution));
        }
        let jobs = 0..problem.gap.jobs();
        let guess = jobs
            .map(|job| cheapest(problem, &prices, job).total)
            .collect();
        Self {
            multipliers: ascend(problem, guess, run),
            solution,
            random,
        }
    }
}

/// Near-optimal duals of the capacity rows in the compact LP. A price rises while its agent is
/// overloaded, and falls while it is not.
fn capacity_prices(problem: &Assignment, run: &mut Run) -> Vec<f64> {
    let (gap, model) = (problem.gap, &problem.model);
    let agents = gap.agents();
    let all_uses: f64 = gap.uses.iter().flatten().map(|&amount| amount as f64).sum();
    let first_step =
        FIRST_PRICE_STEP * problem.usual_spread() / (all_uses / agents as f64).max(1.0);
    let (mut prices, mut steps, mut directions) = (
        vec![0.0; agents],
        vec![first_step; agents],
        vec![0.0; agents],
    );
    let (mut best, mut best_bound) = (prices.clone(), f64::NEG_INFINITY);
    for _ in 0..PRICE_STEPS {
        let mut overloads: Vec<f64> = gap
            .capacities
            .iter()
            .map(|&capacity| -capacity as f64)
            .collect();
        let mut bound: f64 = prices
            .iter()
            .zip(&overloads)
            .map(|(price, overload)| price * overload)
            .sum();
        for job in 0..gap.jobs() {
            let offer = cheapest(problem, &prices, job);
            overloads[offer.agent] += gap.uses[offer.agent][job] as f64;
            bound += offer.total;
        }
        if bound > best_bound {
            (best, best_bound) = (prices.clone(), bound);
        }
        // The common part of the overload moves all prices together, which no single price can do alone.
        let common = overloads.iter().sum::<f64>() / agents as f64;
        for agent in 0..agents {
            let direction = (overloads[agent] + COMMON_WEIGHT * common).signum();
            if direction == -directions[agent] {
                steps[agent] *= SHRINKING;
            } else if prices[agent] > 0.0 {
                steps[agent] *= GROWTH;
            }
            prices[agent] = (prices[agent] + direction * steps[agent]).max(0.0);
            directions[agent] = direction;
        }
        run.budget.spend(WORK_PER_OFFER * gap.jobs() * agents);
        if bound > model.worst_cost || run.stopped() {
            break;
        }
    }
    best
}

/// Near-optimal multipliers for the whole problem. They also make the certificate.
fn ascend(problem: &Assignment, guess: Vec<f64>, run: &mut Run) -> Vec<f64> {
    let (step, trivial_bound) = (problem.model.step, problem.model.trivial_bound);
    if run.stopped() {
        return guess;
    }
    let state = State::new(problem);
    let mut lagrange = Lagrange::new(guess, problem.gap.agents());
    let mut bound = lagrange.evaluate(&state);
    let mut reach = (REACH_OF_GAP * (run.cutoff() - bound))
        .min(REACH_OF_RISE * (bound - trivial_bound))
        .max(step);
    for _ in 0..MAX_CLIMBS {
        let (before, aim) = (bound, bound + reach);
        bound = lagrange.ascend(&state, PACE, aim, aim.min(run.pruning_bound()));
        lagrange.evaluate(&state);
        run.budget.spend(lagrange.take_work());
        let mut multipliers = lagrange.multipliers.clone();
        multipliers.extend(lagrange.values.iter().map(|value| -value));
        run.offer_duals(DualBound::new(run.model, multipliers));

        if bound - before > GOOD_CLIMB * reach {
            reach *= 2.0;
        } else if bound - before <= POOR_CLIMB * reach {
            reach /= 2.0;
        }
        let min_reach = (MIN_REACH_OF_STEP * step).max(MIN_REACH_OF_RISE * (bound - trivial_bound));
        if reach < min_reach || lagrange.is_assignment(&state) || run.over() {
            break;
        }
    }
    lagrange.multipliers
}
