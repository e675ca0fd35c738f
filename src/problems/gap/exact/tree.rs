//! Depth-first search for an assignment that costs less than a cutoff, branching on a job's agent.
//!
//! At each node the knapsack tables tell what each choice would add to the bound. Choices that would
//! take it past the cutoff are withdrawn, which near the optimum leaves a small problem.

use ordered_float::OrderedFloat;

use super::lagrange::{Lagrange, Pace};
use super::state::{Mark, State};
use crate::colgen::{Ledger, Outcome, Run};
use crate::order::{Order, greater, lesser};
use crate::problems::gap::Assignment;

const PACE: Pace = Pace {
    max_steps: 15,
    first_step: 1.0,
    patience: 4,
    momentum: 0.4,
};
/// A node is bounded again while a pass leaves less than this share of its offers.
const WORTH_ANOTHER_PASS: f64 = 0.8;
const WORK_PER_NODE: usize = 200;

/// A node that is waiting to try more agents for its job.
struct Fork {
    id: Option<usize>,
    mark: Mark,
    multipliers: Vec<f64>,
    job: usize,
    /// The most promising last.
    choices: Vec<Choice>,
}

struct Choice {
    agent: usize,
    bound: f64,
}

/// The two least penalties among a job's offers; infinite where it has fewer.
#[derive(Clone, Copy)]
pub(super) struct LeastPenalties {
    pub first: f64,
    pub second: f64,
}

impl LeastPenalties {
    const NONE: Self = Self {
        first: f64::INFINITY,
        second: f64::INFINITY,
    };

    fn add(&mut self, penalty: f64) {
        self.second = lesser(greater(penalty, self.first), self.second);
        self.first = lesser(penalty, self.first);
    }
}

pub(super) struct Tree<'a> {
    problem: &'a Assignment<'a>,
    pub state: State<'a>,
    pub lagrange: Lagrange,
    /// Only solutions under this cost are sought. It drops to that of each one found.
    pub cutoff: f64,
    pub found: Option<Vec<usize>>,
    /// Whether its nodes are part of the proof, and so counted and drawn.
    shown: bool,
    forks: Vec<Fork>,
    /// Per job.
    pub least: Vec<LeastPenalties>,
}

impl<'a> Tree<'a> {
    pub fn new(problem: &'a Assignment, multipliers: &[f64], shown: bool) -> Self {
        Self {
            problem,
            state: State::new(problem),
            lagrange: Lagrange::new(multipliers.to_vec(), problem.gap.agents()),
            cutoff: 0.0,
            found: None,
            shown,
            forks: Vec::new(),
            least: vec![LeastPenalties::NONE; multipliers.len()],
        }
    }

    /// Frees every job, and goes back to these multipliers.
    pub fn clear(&mut self, multipliers: &[f64]) {
        self.state.clear();
        self.lagrange.multipliers.copy_from_slice(multipliers);
    }

    /// Starts a search from the present state.
    pub fn start(&mut self, cutoff: f64, run: &mut Run) {
        self.cutoff = cutoff;
        self.forks.clear();
        let aim = run.model.shown_total(cutoff - run.model.step);
        self.visit(
            None,
            &|| format!("is there a solution as good as {aim}?"),
            run,
        );
    }

    /// Goes on until the search is complete, which it says, or the budget's work count reaches `until`.
    pub fn resume(&mut self, until: u64, run: &mut Run) -> bool {
        while let Some(fork) = self.forks.last_mut() {
            if run.budget.work() >= until || run.over() {
                return false;
            }
            let next = fork.choices.pop();
            let Some(Choice { agent, .. }) =
                next.filter(|choice| !run.model.closes(choice.bound, self.cutoff))
            else {
                self.forks.pop();
                continue;
            };
            self.state.restore(&fork.mark);
            self.lagrange.multipliers.copy_from_slice(&fork.multipliers);
            self.state.place(fork.job, agent);
            let (gap, parent, job) = (self.problem.gap, fork.id, fork.job);
            let label = || format!("{} to {}", gap.job_name(job), gap.agent_name(agent));
            self.visit(parent, &label, run);
        }
        true
    }

    fn visit(&mut self, parent: Option<usize>, label: &dyn Fn() -> String, run: &mut Run) {
        let cutoff_before = self.cutoff;
        let open = self.tighten(run);
        run.budget
            .spend(self.lagrange.take_work() + WORK_PER_NODE + self.least.len());
        let outcome = match open {
            Some(_) => Outcome::Branched,
            None if self.cutoff < cutoff_before => Outcome::Solution,
            None => Outcome::Pruned,
        };
        let bound = open.unwrap_or(self.cutoff);
        let id = self
            .shown
            .then(|| run.count_node(parent, bound, outcome, label));
        if open.is_some() {
            self.fork(id, bound);
        }
    }

    fn fork(&mut self, id: Option<usize>, bound: f64) {
        let job = self.job_to_branch_on();
        let mut choices = Vec::new();
        for (agent, penalties) in self.lagrange.penalties.iter().enumerate() {
            let mut offers = self.state.offers(agent).iter();
            if let Some(index) = offers.position(|offer| offer.job as usize == job) {
                choices.push(Choice {
                    agent,
                    bound: bound + penalties[index],
                });
            }
        }
        choices.order_by(|choice| -choice.bound);
        self.forks.push(Fork {
            id,
            mark: self.state.now.clone(),
            multipliers: self.lagrange.multipliers.clone(),
            job,
            choices,
        });
    }

    /// Raises the node's bound and withdraws offers. Returns the bound if the node is still open;
    /// the penalties then match the offers that are left.
    fn tighten(&mut self, run: &mut Run) -> Option<f64> {
        let resolution = run.model.resolution();
        while self.state.propagate() {
            let enough = resolution.closing_bound(self.cutoff);
            let aim = self.cutoff - resolution.least_gain(self.cutoff) / 2.0;
            if self.lagrange.ascend(&self.state, PACE, aim, enough) > enough {
                return None;
            }
            if self.lagrange.is_assignment(&self.state) && self.keep_assignment(run) {
                continue;
            }
            let size_before = self.state.size();
            let bound = self.lagrange.probe(&self.state);
            if bound > enough || self.state.free_jobs().len() == 0 {
                return None;
            }
            self.withdraw(enough - bound);
            let mut least = self.state.free_jobs().map(|job| self.least[job]);
            if least.clone().any(|least| least.first.is_infinite()) {
                return None;
            }
            let choice_left = least.any(|least| least.second.is_finite());
            if choice_left && self.state.size() as f64 >= WORTH_ANOTHER_PASS * size_before as f64 {
                return Some(bound);
            }
        }
        None
    }

    /// Withdraws the offers whose penalty is above `gap`, and notes each job's two least of the others.
    pub fn withdraw(&mut self, gap: f64) {
        for job in self.state.free_jobs() {
            self.least[job] = LeastPenalties::NONE;
        }
        for (agent, penalties) in self.lagrange.penalties.iter_mut().enumerate() {
            self.state.retain(agent, |index, _| penalties[index] <= gap);
            penalties.retain(|&penalty| penalty <= gap);
            for (offer, &penalty) in self.state.offers(agent).iter().zip(&*penalties) {
                self.least[offer.job as usize].add(penalty);
            }
        }
    }

    /// The knapsacks' assignment may break a capacity where weights were rounded, so it is checked.
    fn keep_assignment(&mut self, run: &mut Run) -> bool {
        let mut agent_of_job = self.state.agent_of_job.clone();
        for job in self.state.free_jobs() {
            agent_of_job[job] = self.lagrange.takers[job].last_agent as usize;
        }
        let cost = self.problem.cost_if_feasible(&agent_of_job);
        let Some(cost) = cost.filter(|&cost| !run.model.closes(cost, self.cutoff)) else {
            return false;
        };
        if cost < run.cutoff() {
            run.offer(self.problem.selection(&agent_of_job));
        }
        self.cutoff = cost;
        self.found = Some(agent_of_job);
        true
    }

    /// The costliest job among those that the knapsacks disagree on.
    fn job_to_branch_on(&self) -> usize {
        let rank = |&job: &usize| {
            let has_choice = self.least[job].second.is_finite();
            let disputed = self.lagrange.takers[job].count != 1;
            (
                has_choice,
                disputed,
                OrderedFloat(self.lagrange.multipliers[job]),
            )
        };
        self.state.free_jobs().max_by_key(rank).unwrap_or_default()
    }
}
