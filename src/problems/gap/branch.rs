//! The branching rule for GAP: a job goes to a certain agent, or it does not.
//!
//! Either way the decision only takes the job away from some agents, so pricing stays one knapsack
//! per agent. If the LP gives every job wholly or not at all to each agent, then each agent uses one
//! column, and the solution is whole.

use super::Assignment;
use super::pricer::KnapsackPerAgent;
use crate::colgen::{Column, Master, Row, Run};
use crate::integer::{Branching, BranchingRule, Heuristics, Parts, Separator, Tuning};
use crate::numerics::{distance_from_whole, is_whole};
use crate::options::Smoothing;
use crate::order::Order;

#[derive(Clone, Copy)]
pub(super) struct Decision {
    job: usize,
    agent: usize,
    assigned: bool,
}

impl Decision {
    /// Whether it takes its job away from this agent.
    fn bars(self, agent: usize) -> bool {
        if self.assigned {
            agent != self.agent
        } else {
            agent == self.agent
        }
    }
}

/// Per agent and job, how much of the job the master's solution gives to the agent.
fn shares(problem: &Assignment, master: &Master) -> Vec<Vec<f64>> {
    let mut shares = vec![vec![0.0; problem.gap.jobs()]; problem.gap.agents()];
    for (column, value) in master.support() {
        if let Some(agent) = column.block() {
            for job in problem.jobs_of(column) {
                shares[agent][job] += value;
            }
        }
    }
    shares
}

/// What the job uses of this agent, plus how far that is, on average, from what it uses of the others who share it.
fn capacity_at_stake(problem: &Assignment, shares: &[Vec<f64>], job: usize, agent: usize) -> f64 {
    let uses = &problem.gap.uses;
    let mut difference = 0.0;
    for other in 0..shares.len() {
        difference += shares[other][job] * (uses[other][job] - uses[agent][job]).abs() as f64;
    }
    uses[agent][job] as f64 + difference / (1.0 - shares[agent][job])
}

impl BranchingRule for KnapsackPerAgent<'_> {
    type Decision = Decision;

    /// The best is a share near a half, on which much capacity hangs.
    fn branchings(&mut self, master: &Master, _: &mut Run) -> Vec<Branching<Decision>> {
        let shares = shares(self.problem, master);
        let mut branchings = Vec::new();
        for (agent, of_agent) in shares.iter().enumerate() {
            for (job, &value) in of_agent.iter().enumerate() {
                // A job with one agent left is that agent's already, and any fraction is artificial.
                let has_rival = |other: usize| other != agent && !self.barred[other][job];
                if !is_whole(value) && (0..self.barred.len()).any(has_rival) {
                    let children = [true, false].map(|assigned| Decision {
                        job,
                        agent,
                        assigned,
                    });
                    branchings.push(Branching { value, children });
                }
            }
        }
        branchings.order_by(|branching| {
            let Decision { job, agent, .. } = branching.children[0];
            -distance_from_whole(branching.value)
                * capacity_at_stake(self.problem, &shares, job, agent)
        });
        branchings
    }

    fn allows(&self, column: &Column) -> bool {
        let barred = &self.barred[column.block().unwrap_or_default()];
        !self.problem.jobs_of(column).any(|job| barred[job])
    }

    fn impose(&mut self, decisions: &[Decision], _: &[Row]) {
        for (agent, barred) in self.barred.iter_mut().enumerate() {
            barred.fill(false);
            for decision in decisions {
                barred[decision.job] |= decision.bars(agent);
            }
        }
    }

    fn describe(&self, decision: &Decision) -> String {
        let gap = self.problem.gap;
        let verb = if decision.assigned {
            "goes"
        } else {
            "does not go"
        };
        format!(
            "{} {verb} to {}",
            gap.job_name(decision.job),
            gap.agent_name(decision.agent)
        )
    }
}

impl Separator for KnapsackPerAgent<'_> {}

impl Heuristics for KnapsackPerAgent<'_> {}

impl Parts for KnapsackPerAgent<'_> {
    fn tuning(&self) -> Tuning {
        Tuning {
            smoothing: Some(Smoothing::Auto),
            kept_columns: 50,
            diving_share: Some(30),
            ..Tuning::default()
        }
    }
}
