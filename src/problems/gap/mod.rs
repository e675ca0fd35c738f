//! Generalized assignment (§5.1): give each job to one agent, within the agents' capacities.
//!
//! The master (5.3) has a row per job, to be covered exactly once, and then a row per agent, who takes
//! at most one column. A column is a set of jobs that one agent can carry.
//!
//! Equalities have no slack, so w has nothing to weigh there. Branch-and-price therefore uses a
//! *covering* form. Take each job's least cost off all its costs; every solution pays that anyway.
//! No cost is then negative, so dropping a job from an agent never costs more, and never breaks a
//! capacity. "At least once" then has the same LP bound and the same optimum as "exactly once".

mod aids;
mod branch;
mod check;
mod compact;
mod exact;
mod generate;
mod instance;
mod local_search;
mod present;
mod pricer;

pub(crate) use compact::Compact;
pub(crate) use generate::{GapType, generate};
pub(crate) use instance::Gap;
pub use present::GapSolution;

use crate::colgen::{
    Block, Budget, Column, Model, Origin, Pricer, Relation, Role, Row, Run, Selection, Weighting,
};
use crate::integer::{Aids, AnyParts, Problem};
use crate::numerics::gcd;
use crate::options::{Method, Options, Sense};
use crate::order::nth_least;
use pricer::KnapsackPerAgent;

/// A cost that exceeds a job's least by this many times the lower quartile of such excesses is a big-M.
const BARRING_FACTOR: f64 = 1000.0;

pub(crate) struct Assignment<'a> {
    gap: &'a Gap,
    /// The costs to minimise, by agent and job: profits are negated.
    costs: Vec<Vec<i64>>,
    model: Model,
}

impl<'a> Assignment<'a> {
    /// The thesis's master, with equalities.
    pub fn new(gap: &'a Gap) -> Self {
        let sign = if gap.sense == Sense::Max { -1 } else { 1 };
        let signed = |costs: &Vec<i64>| costs.iter().map(|cost| sign * cost).collect();
        let costs: Vec<Vec<i64>> = gap.costs.iter().map(signed).collect();
        let model = model(gap, &costs, Relation::Exactly);
        Self { gap, costs, model }
    }

    fn covering(&self) -> Self {
        let (gap, mut costs, mut offset) = (self.gap, self.costs.clone(), 0);
        for job in 0..gap.jobs() {
            let least = offers(gap, &self.costs, job).min().unwrap_or(0);
            offset += least;
            for (agent, costs) in costs.iter_mut().enumerate() {
                costs[job] = if gap.fits(agent, job) {
                    costs[job] - least
                } else {
                    0
                };
            }
        }
        let model = Model {
            weighting: Weighting::Added,
            offset: offset as f64,
            ..model(gap, &costs, Relation::AtLeast)
        };
        Self { gap, costs, model }
    }

    fn column(&self, agent: usize, jobs: impl Iterator<Item = usize>) -> Column {
        let mut jobs: Vec<u32> = jobs.map(|job| job as u32).collect();
        jobs.sort_unstable();
        let cost: i64 = jobs
            .iter()
            .map(|&job| self.costs[agent][job as usize])
            .sum();
        let rows = jobs.into_iter().chain([(self.gap.jobs() + agent) as u32]);
        Column::new(
            Origin::Block(agent),
            cost as f64,
            rows.map(|row| (row, 1.0)).collect(),
        )
    }

    fn jobs_of<'c>(&self, column: &'c Column) -> impl Iterator<Item = usize> + use<'c> {
        let jobs = self.gap.jobs();
        column.rows().filter(move |&row| row < jobs)
    }

    fn selection(&self, agent_of_job: &[usize]) -> Selection {
        let mut selection = Selection::new();
        for agent in 0..self.gap.agents() {
            if agent_of_job.contains(&agent) {
                let jobs = (0..agent_of_job.len()).filter(|&job| agent_of_job[job] == agent);
                selection.push((self.column(agent, jobs), 1.0));
            }
        }
        selection
    }

    /// Each job's agent. Of several that cover it, the cheapest; `usize::MAX` if none does.
    fn agent_of_job(&self, selection: &Selection) -> Vec<usize> {
        let mut agent_of_job = vec![usize::MAX; self.gap.jobs()];
        for (column, _) in selection {
            let Some(agent) = column.block() else {
                continue;
            };
            for job in self.jobs_of(column) {
                let rival = self.costs.get(agent_of_job[job]);
                if rival.is_none_or(|costs| self.costs[agent][job] < costs[job]) {
                    agent_of_job[job] = agent;
                }
            }
        }
        agent_of_job
    }

    /// The distance from the best assignment to the worst, capacities aside. It leaves out the costs that
    /// are so far above the others that they only bar an agent from a job.
    fn usual_spread(&self) -> f64 {
        let extra_costs = |job| {
            let least = offers(self.gap, &self.costs, job).min().unwrap_or(0);
            offers(self.gap, &self.costs, job).map(move |cost| (cost - least) as f64)
        };
        let all = (0..self.gap.jobs()).flat_map(extra_costs);
        let positive: Vec<f64> = all.filter(|&extra| extra > 0.0).collect();
        if positive.is_empty() {
            return 0.0;
        }
        let quartile = positive.len() / 4;
        let barred = BARRING_FACTOR * nth_least(positive, quartile);
        let usual = |job| {
            extra_costs(job)
                .filter(|&extra| extra < barred)
                .fold(0.0, f64::max)
        };
        (0..self.gap.jobs()).map(usual).sum()
    }

    fn cost_if_feasible(&self, agent_of_job: &[usize]) -> Option<f64> {
        let (mut room, mut cost) = (self.gap.capacities.clone(), 0);
        for (job, &agent) in agent_of_job.iter().enumerate() {
            room[agent] -= self.gap.uses[agent][job];
            cost += self.costs[agent][job];
        }
        room.iter().all(|&room| room >= 0).then_some(cost as f64)
    }
}

/// A job's entries in `table` for the agents that it fits.
fn offers<'a>(gap: &'a Gap, table: &'a [Vec<i64>], job: usize) -> impl Iterator<Item = i64> + 'a {
    let agents = (0..gap.agents()).filter(move |&agent| gap.fits(agent, job));
    agents.map(move |agent| table[agent][job])
}

fn model(gap: &Gap, costs: &[Vec<i64>], job_relation: Relation) -> Model {
    let job_row = Row::new(job_relation, 1.0, Role::Demand);
    let agent_row = Row::new(Relation::AtMost, 1.0, Role::Convexity);
    let (mut rows, mut blocks, mut step) = (vec![job_row; gap.jobs()], Vec::new(), 0);
    for costs in costs {
        let least_cost: i64 = costs.iter().map(|&cost| cost.min(0)).sum();
        blocks.push(Block::whole(Some(rows.len()), least_cost as f64));
        rows.push(agent_row);
        for cost in costs {
            if step != 1 {
                step = gcd(step, cost.abs());
            }
        }
    }
    let (mut least, mut most) = (0, 0);
    for job in 0..gap.jobs() {
        least += offers(gap, costs, job).min().unwrap_or(0);
        most += offers(gap, costs, job).max().unwrap_or(0);
    }
    Model {
        weighting: Weighting::None,
        step: step.max(1) as f64,
        trivial_bound: least as f64,
        worst_cost: most as f64,
        unit: if gap.sense == Sense::Max {
            -gap.cost_scale
        } else {
            gap.cost_scale
        } as f64,
        ..Model::covering(rows, blocks)
    }
}

impl Problem for Assignment<'_> {
    fn model(&self) -> &Model {
        &self.model
    }

    /// §5.1.1: each agent's best knapsack, and an artificial column that covers every job.
    fn starting_columns(&self, budget: &mut Budget) -> Vec<Column> {
        let (least, most) = (self.model.trivial_bound, self.model.worst_cost);
        let mut columns = pricer::best_knapsacks(self, budget);
        columns.push(Column::artificial(0..self.gap.jobs(), least, most));
        columns
    }

    fn pricer(&self, options: &Options) -> Box<dyn Pricer + '_> {
        Box::new(KnapsackPerAgent::new(self, options.seed))
    }

    fn parts(&self, options: &Options) -> Box<dyn AnyParts + '_> {
        Box::new(KnapsackPerAgent::new(self, options.seed))
    }

    fn evident_infeasibility(&self) -> Option<String> {
        let (gap, mut needed) = (self.gap, 0);
        for job in 0..gap.jobs() {
            let Some(least_use) = offers(gap, &gap.uses, job).min() else {
                let name = gap.job_name(job);
                return Some(format!(
                    "{name} fits no agent: it needs more than the whole capacity of each."
                ));
            };
            needed += least_use;
        }
        let offered: i64 = gap.capacities.iter().sum();
        (needed > offered).then(|| {
            let (needed, offered) = (gap.shown_use(needed), gap.shown_use(offered));
            format!(
                "The jobs need at least {needed} of capacity in all, and the agents have {offered}."
            )
        })
    }

    fn aids(&self, options: &Options, run: &mut Run) -> Aids {
        aids::aids(self, options.seed, run)
    }

    /// In the covering form, leaves each job with one agent.
    fn polish(&self, selection: &mut Selection) {
        let taken: usize = selection
            .iter()
            .map(|(column, _)| self.jobs_of(column).count())
            .sum();
        if taken > self.gap.jobs() {
            *selection = self.selection(&self.agent_of_job(selection));
        }
    }

    fn search_without_master(&self, options: &Options, run: &mut Run) -> bool {
        if options.method == Some(Method::Exact) {
            exact::search(self, options.seed, run);
        } else if aids::is_large(self) && !options.branching_only {
            aids::search_within_gap(self, options.seed, run);
        } else {
            return false;
        }
        true
    }
}
