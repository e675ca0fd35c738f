//! Large neighbourhood search: place most jobs heuristically, and let the tree search place the rest.

use super::lagrange::Pace;
use super::state::FREE;
use super::tree::Tree;
use crate::colgen::{Ledger, Run};
use crate::order::Order;
use crate::problems::gap::Assignment;
use crate::random::Random;

const WORK_PER_SEARCH: u64 = 20_000_000;
/// How many jobs each neighbourhood leaves free at first. That grows after a search that finishes and
/// shrinks after one that does not, so that most searches just finish.
const FIRST_SIZES: [f64; 3] = [50.0, 50.0, 25.0];
const MIN_SIZE: f64 = 4.0;
const SIZE_GROWTH: f64 = 1.03;
const SIZE_SHRINKING: f64 = 0.94;
/// Its work for each unit of the proof's doubles with success, and shrinks without.
const FIRST_SHARE: f64 = 0.5;
const MIN_SHARE: f64 = 0.4;
const MAX_SHARE: f64 = 4.0;
const SHARE_SHRINKING: f64 = 0.9;

/// Each step of a dive places one in this many of the free jobs, after a short ascent.
const JOBS_PER_PLACED: usize = 15;
const PACE: Pace = Pace {
    max_steps: 20,
    first_step: 1.0,
    patience: 6,
    momentum: 0.7,
};
/// The ascent aims this share of the gap above the bound. Without a good solution the gap says little, so
/// it counts for no more than a share of the way from the trivial bound.
const REACH_OF_GAP: f64 = 0.03;
const MAX_GAP_OF_RISE: f64 = 0.05;

#[derive(Clone, Copy)]
enum Neighbourhood {
    /// Follow the Lagrangian relaxation.
    Dive,
    /// Follow it only where it agrees with the solution.
    GuidedDive,
    /// Keep the solution but for a few agents.
    Agents,
}

pub(super) struct Turn {
    /// The work that it took, and the work that the proof is owed in return.
    pub spent: u64,
    pub owed: u64,
}

/// A job's best agent, and by how much it is the best.
struct Preference {
    job: usize,
    agent: usize,
    regret: f64,
}

pub(super) struct Improver<'a> {
    problem: &'a Assignment<'a>,
    tree: Tree<'a>,
    multipliers: &'a [f64],
    sizes: [f64; 3],
    solution: Option<Vec<usize>>,
    random: Random,
    share: f64,
}

impl<'a> Improver<'a> {
    pub fn new(
        problem: &'a Assignment,
        multipliers: &'a [f64],
        solution: Option<Vec<usize>>,
        random: Random,
    ) -> Self {
        Self {
            problem,
            tree: Tree::new(problem, multipliers, false),
            multipliers,
            sizes: FIRST_SIZES,
            solution,
            random,
            share: FIRST_SHARE,
        }
    }

    /// Works for its share of `turn`, or as much longer as one neighbourhood takes.
    pub fn take_turn(&mut self, turn: u64, run: &mut Run) -> Turn {
        let (started, cutoff) = (run.budget.work(), run.cutoff());
        while run.budget.work() < started + (self.share * turn as f64) as u64 && !run.over() {
            self.search_neighbourhood(run);
        }
        self.share = if run.cutoff() < cutoff {
            (2.0 * self.share).min(MAX_SHARE)
        } else {
            (SHARE_SHRINKING * self.share).max(MIN_SHARE)
        };
        let spent = run.budget.work() - started;
        Turn {
            spent,
            owed: (spent as f64 / self.share) as u64,
        }
    }

    fn search_neighbourhood(&mut self, run: &mut Run) {
        use Neighbourhood::{Agents, Dive, GuidedDive};
        let solution = self.solution.take();
        let mix = [Dive, GuidedDive, GuidedDive, Agents];
        let kind = if solution.is_some() {
            mix[self.random.below(mix.len())]
        } else {
            Dive
        };
        let size = self.sizes[kind as usize];
        self.tree.clear(self.multipliers);
        match (kind, solution.as_deref()) {
            (Agents, Some(solution)) => self.keep_most_agents(solution, size as usize),
            (GuidedDive, guide) => self.dive(size as usize, guide, run),
            _ => self.dive(size as usize, None, run),
        }
        let until = run.budget.work() + WORK_PER_SEARCH;
        self.tree.start(run.cutoff(), run);
        let finished = self.tree.resume(until, run);
        let size = size
            * if finished {
                SIZE_GROWTH
            } else {
                SIZE_SHRINKING
            };
        self.sizes[kind as usize] = size.min(self.multipliers.len() as f64).max(MIN_SIZE);
        self.solution = self.tree.found.take().or(solution);
    }

    /// Frees the jobs of random agents, at least two, until about `size` are free.
    fn keep_most_agents(&mut self, solution: &[usize], size: usize) {
        let mut order: Vec<usize> = (0..self.problem.gap.agents()).collect();
        self.random.shuffle(&mut order);
        let mut jobs: Vec<usize> = (0..solution.len()).collect();
        self.random.shuffle(&mut jobs);
        let last_freed = (size * order.len() / solution.len()).max(1);
        jobs.order_by(|&job| order[solution[job]].max(last_freed) as f64);
        for &job in jobs.iter().skip(size) {
            self.tree.state.place(job, solution[job]);
        }
    }

    /// Places the jobs whose best agent is the clearest, a few at a time, until `size` are left.
    fn dive(&mut self, size: usize, guide: Option<&[usize]>, run: &mut Run) {
        while self.tree.state.propagate()
            && self.tree.state.free_jobs().len() > size
            && !run.stopped()
        {
            self.update_penalties(run);
            let preferences = self.preferences(guide);
            if preferences.is_empty() {
                return;
            }
            let state = &mut self.tree.state;
            let count = 1 + state.free_jobs().len() / JOBS_PER_PLACED;
            for &Preference { job, agent, .. } in preferences.iter().take(count) {
                let fits = self.problem.gap.uses[agent][job] <= state.now.room[agent];
                if fits && state.agent_of_job[job] == FREE {
                    state.place(job, agent);
                }
            }
        }
    }

    fn update_penalties(&mut self, run: &mut Run) {
        let Tree {
            state, lagrange, ..
        } = &mut self.tree;
        let target = run.cutoff() - run.model.step;
        let bound = lagrange.evaluate(state);
        let gap = (target - bound).min(MAX_GAP_OF_RISE * (bound - run.model.trivial_bound));
        lagrange.ascend(
            state,
            PACE,
            bound + REACH_OF_GAP * gap.max(run.model.step),
            target,
        );
        let bound = lagrange.probe(state);
        run.budget.spend(lagrange.take_work());
        self.tree.withdraw(target - bound);
    }

    /// Those that the guide shares, the clearest first. Some noise makes each dive different.
    fn preferences(&mut self, guide: Option<&[usize]>) -> Vec<Preference> {
        let mut preferences = Vec::new();
        for (agent, penalties) in self.tree.lagrange.penalties.iter().enumerate() {
            for (offer, &penalty) in self.tree.state.offers(agent).iter().zip(penalties) {
                let job = offer.job as usize;
                let least = self.tree.least[job];
                if penalty == least.first && guide.is_none_or(|guide| guide[job] == agent) {
                    let regret = (least.second - penalty) * (0.5 + self.random.unit());
                    preferences.push(Preference { job, agent, regret });
                }
            }
        }
        preferences.order_by(|preference| -preference.regret);
        preferences
    }
}
