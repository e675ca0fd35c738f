//! A run shown round by round. Runs repeat exactly, so only the rounds that are asked for are kept.

mod hand;
mod lp_file;
mod trace;
mod tree;

pub(crate) use hand::{Hand, hand};
pub(crate) use lp_file::master_lp;
pub(crate) use trace::{Trace, trace};
#[cfg(test)]
pub(crate) use {hand::HandPlan, trace::TracePlan};

use crate::error::{Error, Result};
use crate::job::{Heading, Job};
use crate::options::{MasterSolver, Method, Options};
use crate::problems::Presented;

fn job<'a>(
    heading: &'a Heading,
    problem: &'a dyn Presented,
    options: &'a Options,
) -> Result<Job<'a>> {
    let job = Job::experiment(heading, problem, options);
    match (job.method, options.master) {
        (Method::Root, MasterSolver::Simplex) | (Method::BranchAndPrice, _) => Ok(job),
        _ => Err(Error::option(
            "method",
            "only `root` with `simplex`, and `branch-and-price`, can be shown round by round",
        )),
    }
}
