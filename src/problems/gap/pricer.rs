//! Pricing for GAP: one 0/1 knapsack per agent i, in which job j is worth u_j − c_ij.

use super::Assignment;
use crate::colgen::{Budget, Column, Priced, Pricer, Request};
use crate::problems::knapsack::{Item, Knapsack, Query, Wanted};
use crate::random::Random;

pub(super) struct KnapsackPerAgent<'a> {
    pub problem: &'a Assignment<'a>,
    /// Per agent and job, whether branching has taken the job away from the agent.
    pub barred: Vec<Vec<bool>>,
    /// The jobs in the order in which the knapsacks meet them, which decides between fillings that tie.
    order: Vec<usize>,
    knapsack: Knapsack,
}

impl<'a> KnapsackPerAgent<'a> {
    pub fn new(problem: &'a Assignment<'a>, seed: u64) -> Self {
        let mut order: Vec<usize> = (0..problem.gap.jobs()).collect();
        Random::shuffle_by(seed, &mut order);
        let barred = vec![vec![false; problem.gap.jobs()]; problem.gap.agents()];
        Self {
            problem,
            barred,
            order,
            knapsack: Knapsack::default(),
        }
    }
}

impl Pricer for KnapsackPerAgent<'_> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        let (gap, costs) = (self.problem.gap, &self.problem.costs);
        let (count, below) = request.per_block();
        let mut priced = Priced {
            complete: true,
            ..Priced::default()
        };
        for agent in 0..gap.agents() {
            let item = |job: usize| Item {
                row: job as u32,
                weight: gap.uses[agent][job],
                value: duals[job] - request.cost_factor() * costs[agent][job] as f64,
                most: 1,
            };
            let allowed = self
                .order
                .iter()
                .copied()
                .filter(|&job| !self.barred[agent][job]);
            // The best filling needs no job of negative worth, but the next best may.
            let items = allowed
                .map(item)
                .filter(|item| item.value > 0.0 || !request.is_round());
            self.knapsack
                .load(items, gap.jobs(), gap.capacities[agent], budget);

            // A column's reduced cost is minus the agent's own dual, minus its filling's value.
            let own_dual = duals[gap.jobs() + agent];
            let query = Query::new(
                gap.capacities[agent],
                Wanted::Best(count),
                -own_dual - below,
            );
            let answer = self.knapsack.solve(query, budget);
            for filling in answer.fillings {
                let jobs = filling.entries.iter().map(|&(job, _)| job as usize);
                priced.columns.push(self.problem.column(agent, jobs));
            }
            priced.bounds.push(-own_dual - answer.ceiling.max(0.0));
            priced.complete &= answer.complete;

            if budget.exhausted() {
                priced.bounds.resize(gap.agents(), f64::NEG_INFINITY);
                priced.complete = false;
                break;
            }
        }
        priced
    }
}

/// Each agent's most profitable set of jobs. When minimising, a job's profit is what it saves on the
/// largest cost.
pub(super) fn best_knapsacks(problem: &Assignment, budget: &mut Budget) -> Vec<Column> {
    let largest = problem.costs.iter().flatten().max();
    let worth = largest.map_or(0, |&cost| (cost + 1).max(0));
    let mut duals = vec![worth as f64; problem.gap.jobs()];
    duals.resize(problem.model.rows.len(), 0.0);
    KnapsackPerAgent::new(problem, 0)
        .price(&duals, Request::Round, budget)
        .columns
}
