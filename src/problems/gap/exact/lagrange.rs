//! The Lagrangian bound, which is the master's LP bound reached from the dual side (§4.5.1):
//!
//! ```text
//! θ(u) = Σ_j u_j − Σ_agents (the best knapsack with profits u_j − c_ij)
//! ```
//!
//! Its subgradient for job j is 1 less the number of knapsacks that take the job.

use super::state::{State, Tally};
use crate::numerics::{Sum, rounding};
use crate::problems::knapsack::{BinaryItem, BinaryKnapsack, Probe};

/// On a huge instance a climb ends after this much work, so that its caller can look at the limits.
const MAX_WORK_PER_CLIMB: usize = 20_000_000;

/// How a subgradient ascent is paced.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    pub max_steps: usize,
    /// The first step, as a share of Polyak's.
    pub first_step: f64,
    /// The step is halved after this many without a better bound.
    pub patience: usize,
    /// The weight of the last direction in the next.
    pub momentum: f64,
}

pub(super) struct Lagrange {
    knapsack: BinaryKnapsack,
    pub multipliers: Vec<f64>,
    /// Per agent, the value of its knapsack at the last evaluation.
    pub values: Vec<f64>,
    /// Per job, the knapsacks that took it then.
    pub takers: Vec<Tally>,
    /// Per agent and offer: how much the bound rises if the job goes to that agent.
    pub penalties: Vec<Vec<f64>>,
    best_multipliers: Vec<f64>,
    direction: Vec<f64>,
    /// Per job, what all the knapsacks together lose without it.
    losses: Vec<f64>,
    probes: Vec<Probe>,
}

fn items<'a>(
    state: &'a State,
    agent: usize,
    multipliers: &'a [f64],
) -> impl Iterator<Item = BinaryItem> + Clone {
    state.offers(agent).iter().map(|offer| BinaryItem {
        weight: offer.weight,
        profit: multipliers[offer.job as usize] - offer.cost,
    })
}

impl Lagrange {
    pub fn new(multipliers: Vec<f64>, agents: usize) -> Self {
        let zeros = vec![0.0; multipliers.len()];
        Self {
            knapsack: BinaryKnapsack::default(),
            values: vec![0.0; agents],
            takers: vec![Tally::NONE; multipliers.len()],
            penalties: vec![Vec::new(); agents],
            best_multipliers: zeros.clone(),
            direction: zeros.clone(),
            losses: zeros,
            probes: Vec::new(),
            multipliers,
        }
    }

    /// The work done since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.knapsack.work)
    }

    /// θ(u) for the free jobs, and the cost of the placed ones.
    pub fn evaluate(&mut self, state: &State) -> f64 {
        for job in state.free_jobs() {
            self.takers[job] = Tally::NONE;
        }
        let mut knapsacks = 0.0;
        for agent in 0..state.agents() {
            let (offers, items) = (state.offers(agent), items(state, agent, &self.multipliers));
            let take = |index: usize| self.takers[offers[index].job as usize].add(agent);
            self.values[agent] = self.knapsack.solve(items, state.now.room[agent], take);
            knapsacks += self.values[agent];
        }
        self.safe_bound(state, knapsacks)
    }

    /// `knapsacks` is their total value: a plain sum of positive terms, over jobs and then agents.
    fn safe_bound(&self, state: &State, knapsacks: f64) -> f64 {
        let mut bound = Sum::default();
        bound.add(state.now.cost);
        for job in state.free_jobs() {
            bound.add(self.multipliers[job]);
        }
        bound.add(-knapsacks * (1.0 + rounding(self.multipliers.len() + state.agents())));
        bound.at_least()
    }

    /// Whether the knapsacks of the last evaluation took each free job exactly once.
    pub fn is_assignment(&self, state: &State) -> bool {
        state.free_jobs().all(|job| self.takers[job].count == 1)
    }

    /// Climbs towards `aim` and returns the best bound, leaving the multipliers where it was reached.
    /// It stops early above `enough`, or where the knapsacks make an assignment.
    pub fn ascend(&mut self, state: &State, pace: Pace, aim: f64, enough: f64) -> f64 {
        let (mut best, mut share, mut idle_steps) = (f64::NEG_INFINITY, pace.first_step, 0);
        for job in state.free_jobs() {
            self.direction[job] = 0.0;
        }
        let last_work = self.knapsack.work + MAX_WORK_PER_CLIMB;
        for steps in 0..pace.max_steps {
            if steps > 1 && self.knapsack.work > last_work {
                break;
            }
            let bound = self.evaluate(state);
            if bound > enough || self.is_assignment(state) {
                return bound;
            }
            if bound > best {
                for job in state.free_jobs() {
                    self.best_multipliers[job] = self.multipliers[job];
                }
                (best, idle_steps) = (bound, 0);
            } else if idle_steps + 1 >= pace.patience {
                (share, idle_steps) = (share / 2.0, 0);
            } else {
                idle_steps += 1;
            }
            let mut squared_length = 0.0;
            for job in state.free_jobs() {
                let taken = f64::from(self.takers[job].count);
                self.direction[job] = pace.momentum * self.direction[job] + 1.0 - taken;
                squared_length += self.direction[job] * self.direction[job];
            }
            // Polyak's step: the one that would reach the aim if θ were linear.
            let step = share * (aim - best) / squared_length.max(1.0);
            for job in state.free_jobs() {
                self.multipliers[job] += step * self.direction[job];
            }
        }
        for job in state.free_jobs() {
            self.multipliers[job] = self.best_multipliers[job];
        }
        best
    }

    /// Fills `penalties` and returns the bound that they add to. They are the ε of §4.6: the least reduced
    /// cost of a column that gives the job to the agent, plus that of each other agent's column without it.
    pub fn probe(&mut self, state: &State) -> f64 {
        for job in state.free_jobs() {
            self.losses[job] = 0.0;
        }
        let mut knapsacks = 0.0;
        for (agent, penalties) in self.penalties.iter_mut().enumerate() {
            let items = items(state, agent, &self.multipliers);
            let best = self
                .knapsack
                .probe(items, state.now.room[agent], &mut self.probes);
            knapsacks += best;
            penalties.clear();
            for (offer, probe) in state.offers(agent).iter().zip(&self.probes) {
                self.losses[offer.job as usize] += best - probe.without;
                penalties.push(probe.without - probe.with);
            }
        }
        for (agent, penalties) in self.penalties.iter_mut().enumerate() {
            for (penalty, offer) in penalties.iter_mut().zip(state.offers(agent)) {
                *penalty += self.losses[offer.job as usize];
            }
        }
        self.safe_bound(state, knapsacks)
    }
}
