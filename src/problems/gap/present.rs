//! GAP's solutions, columns and rows in the user's terms.

use std::collections::BTreeSet;

use serde::Serialize;

use super::{Assignment, Compact, check, compact};
use crate::colgen::{Budget, Column, Selection};
use crate::problems::{Checked, Presented, RowName, Shape, Solution};

/// An assignment of jobs to agents.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct GapSolution {
    /// From 0.
    pub agent_of_job: Vec<usize>,
    /// How much of each agent's capacity is used.
    pub loads: Vec<f64>,
}

impl Presented for Assignment<'_> {
    fn solution(&self, selection: &Selection) -> Result<Checked, String> {
        let agent_of_job = self.agent_of_job(selection);
        let (loads, objective) = check::check(self.gap, &agent_of_job)?;
        Ok(Checked {
            solution: Solution::Gap(GapSolution {
                agent_of_job,
                loads,
            }),
            objective,
        })
    }

    fn describe(&self, column: &Column) -> (Shape, String) {
        let jobs: Vec<usize> = self.jobs_of(column).collect();
        let Some(agent) = column.block() else {
            let label = match jobs[..] {
                [job] if self.gap.jobs() > 1 => format!("artificial: {}", self.gap.job_name(job)),
                _ => "artificial: every job".to_owned(),
            };
            return (Shape::Artificial, label);
        };
        let given_names = &self.gap.job_names;
        let name = |&job: &usize| {
            given_names
                .get(job)
                .cloned()
                .unwrap_or_else(|| (job + 1).to_string())
        };
        let names: Vec<String> = jobs.iter().map(name).collect();
        let noun = match jobs.len() {
            _ if !given_names.is_empty() => "",
            1 => "job ",
            _ => "jobs ",
        };
        let label = format!("{}: {noun}{}", self.gap.agent_name(agent), names.join(", "));
        (Shape::Assignment { agent, jobs }, label)
    }

    fn build(&self, shape: &Shape) -> Result<Column, String> {
        let gap = self.gap;
        let &Shape::Assignment { agent, ref jobs } = shape else {
            return Err("A column of this problem is an agent with its jobs.".into());
        };
        if agent >= gap.agents() || jobs.iter().any(|&job| job >= gap.jobs()) {
            return Err(format!(
                "There are only {} agents and {} jobs, counted from 0.",
                gap.agents(),
                gap.jobs()
            ));
        }
        let jobs: BTreeSet<usize> = jobs.iter().copied().collect();
        let load: i64 = jobs.iter().map(|&job| gap.uses[agent][job]).sum();
        if jobs.is_empty() {
            Err("Give the agent at least one job.".into())
        } else if load > gap.capacities[agent] {
            let (load, capacity) = (gap.shown_use(load), gap.shown_use(gap.capacities[agent]));
            Err(format!(
                "These jobs need {load}, and {} has only {capacity}.",
                gap.agent_name(agent)
            ))
        } else {
            Ok(self.column(agent, jobs.into_iter()))
        }
    }

    fn row_name(&self, row: usize) -> RowName {
        match row.checked_sub(self.gap.jobs()) {
            Some(agent) => self.gap.agent_name(agent).into(),
            None => self.gap.job_name(row).into(),
        }
    }

    fn for_branch_and_price(&self) -> Option<Box<dyn Presented + '_>> {
        Some(Box::new(self.covering()))
    }

    fn compact_lp(&self, budget: &mut Budget) -> Option<Compact> {
        compact::solve(self.gap, budget)
    }
}
