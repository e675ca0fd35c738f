//! A quick assignment by local search. It moves and swaps jobs to lower the cost plus a penalty on
//! overload, and raises the penalties until no agent is overloaded.

use super::Assignment;
use crate::colgen::{Ledger, Run};
use crate::random::Random;

const MAX_PASSES: usize = 60;
/// An agent's penalty starts a little above its capacity's price, plus this share of the spread of the
/// costs per unit of capacity. It grows after each pass that leaves the agent overloaded.
const PENALTY_OVER_PRICE: f64 = 1.1;
const MIN_PENALTY_SHARE: f64 = 0.02;
const PENALTY_GROWTH: f64 = 1.4;
/// A move must gain more than this, so that rounding cannot send it round in circles.
const MIN_GAIN: f64 = 1e-9;
/// A job tries to swap with at most this many others, so that a pass takes linear time.
const MAX_PARTNERS: usize = 400;
const WORK_PER_MOVE: usize = 4;

pub(super) struct Offer {
    pub agent: usize,
    /// The job's cost, and the price of the capacity that it uses.
    pub total: f64,
}

/// A job's cheapest agent when capacity is paid for.
pub(super) fn cheapest(problem: &Assignment, prices: &[f64], job: usize) -> Offer {
    let gap = problem.gap;
    let mut best = Offer {
        agent: 0,
        total: f64::INFINITY,
    };
    for (agent, price) in prices.iter().enumerate() {
        let total = problem.costs[agent][job] as f64 + price * gap.uses[agent][job] as f64;
        if gap.fits(agent, job) && total < best.total {
            best = Offer { agent, total };
        }
    }
    best
}

/// Each job's agent, if it finds a feasible assignment.
pub(super) fn local_search(
    problem: &Assignment,
    prices: &[f64],
    random: &mut Random,
    run: &mut Run,
) -> Option<Vec<usize>> {
    let gap = problem.gap;
    let capacity = gap.capacities.iter().sum::<i64>().max(1) as f64;
    let min_penalty = MIN_PENALTY_SHARE * (problem.usual_spread() + 1.0) / capacity;
    let mut search = Search {
        problem,
        agent_of_job: (0..gap.jobs())
            .map(|job| cheapest(problem, prices, job).agent)
            .collect(),
        overloads: gap.capacities.iter().map(|capacity| -capacity).collect(),
        penalties: prices
            .iter()
            .map(|price| PENALTY_OVER_PRICE * price + min_penalty)
            .collect(),
    };
    for (job, &agent) in search.agent_of_job.iter().enumerate() {
        search.overloads[agent] += gap.uses[agent][job];
    }
    let mut order: Vec<usize> = (0..gap.jobs()).collect();
    for _ in 0..MAX_PASSES {
        random.shuffle(&mut order);
        for partners in order.chunks(MAX_PARTNERS) {
            for &job in partners {
                if run.stopped() {
                    return thriftiest(problem);
                }
                search.improve(job, partners, run);
            }
        }
        if search.overloads.iter().all(|&overload| overload <= 0) {
            return Some(search.agent_of_job);
        }
        for (penalty, &overload) in search.penalties.iter_mut().zip(&search.overloads) {
            if overload > 0 {
                *penalty *= PENALTY_GROWTH;
            }
        }
    }
    thriftiest(problem)
}

/// A last resort that ignores the costs: each job goes to the agent with room for it who uses least on it.
fn thriftiest(problem: &Assignment) -> Option<Vec<usize>> {
    let gap = problem.gap;
    let (mut room, mut agent_of_job) = (gap.capacities.clone(), Vec::new());
    for job in 0..gap.jobs() {
        let able = (0..gap.agents()).filter(|&agent| gap.uses[agent][job] <= room[agent]);
        let agent = able.min_by_key(|&agent| (gap.uses[agent][job], -room[agent]))?;
        room[agent] -= gap.uses[agent][job];
        agent_of_job.push(agent);
    }
    Some(agent_of_job)
}

struct Search<'a> {
    problem: &'a Assignment<'a>,
    agent_of_job: Vec<usize>,
    /// Per agent, its load less its capacity.
    overloads: Vec<i64>,
    penalties: Vec<f64>,
}

/// A job goes to the agent `to`, who may give another job in return.
#[derive(Clone, Copy)]
struct Move {
    to: usize,
    in_return: Option<usize>,
}

impl Search<'_> {
    /// Makes the job's best move, if any gains.
    fn improve(&mut self, job: usize, partners: &[usize], run: &mut Run) {
        let (gap, from) = (self.problem.gap, self.agent_of_job[job]);
        // Swaps cost the most to try, so only overloaded agents get them.
        let partners = if self.overloads[from] > 0 {
            partners
        } else {
            &[]
        };
        let shifts = (0..gap.agents()).map(|to| Move {
            to,
            in_return: None,
        });
        let swaps = partners.iter().map(|&other| Move {
            to: self.agent_of_job[other],
            in_return: Some(other),
        });
        let (mut best, mut least_change) = (None, -MIN_GAIN);
        for candidate in shifts.chain(swaps).filter(|candidate| candidate.to != from) {
            let change = self.change(job, from, candidate);
            if change < least_change {
                (best, least_change) = (Some(candidate), change);
            }
        }
        run.budget
            .spend(WORK_PER_MOVE * (gap.agents() + partners.len()));
        if let Some(Move { to, in_return }) = best {
            self.reassign(job, to);
            if let Some(other) = in_return {
                self.reassign(other, from);
            }
        }
    }

    /// What a move adds to the cost and the penalties.
    fn change(&self, job: usize, from: usize, Move { to, in_return }: Move) -> f64 {
        let (costs, uses) = (&self.problem.costs, &self.problem.gap.uses);
        let net = |table: &[Vec<i64>], agent: usize| {
            table[agent][job] - in_return.map_or(0, |other| table[agent][other])
        };
        let penalty = |agent: usize, more: i64| {
            let overload = self.overloads[agent];
            self.penalties[agent] * ((overload + more).max(0) - overload.max(0)) as f64
        };
        (net(costs, to) - net(costs, from)) as f64
            + penalty(to, net(uses, to))
            + penalty(from, -net(uses, from))
    }

    fn reassign(&mut self, job: usize, to: usize) {
        let (uses, from) = (&self.problem.gap.uses, self.agent_of_job[job]);
        self.overloads[from] -= uses[from][job];
        self.overloads[to] += uses[to][job];
        self.agent_of_job[job] = to;
    }
}
