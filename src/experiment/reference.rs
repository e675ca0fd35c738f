//! What an experiment's runs are measured against: the optimum, and the LP optimum.

use crate::colgen::Weighting;
use crate::error::Result;
use crate::events::Listener;
use crate::job::{Heading, Job, WorkLimits};
use crate::options::{Method, Options, Reference, Sense, Smoothing};
use crate::problems::Presented;
use crate::report::{Report, Status};

/// Counts, so that experiments repeat exactly. Each is some seconds.
const OPTIMUM_WORK: WorkLimits = WorkLimits {
    in_all: 4_000_000_000,
    ..WorkLimits::NONE
};
const LP_WORK: WorkLimits = WorkLimits {
    in_all: 2_000_000_000,
    search: 0,
};

/// The exact method's answer under a work limit.
fn optimum(
    heading: &Heading,
    problem: &dyn Presented,
    options: &Options,
    listener: Option<Listener>,
) -> Result<(Reference, Report)> {
    let options = Options {
        time_limit: options.time_limit,
        effort: options.effort,
        ..Options::default()
    };
    let mut job = Job::new(heading, problem, &options, Method::Exact);
    job.limits = OPTIMUM_WORK;
    let report = job.solve(listener)?;
    let proven = matches!(
        report.status,
        Status::Optimal | Status::Infeasible | Status::Unbounded
    );
    Ok((
        Reference {
            optimum: report.objective,
            proven,
            lp_bound: report.lp_bound,
        },
        report,
    ))
}

/// The same, and the LP optimum even if the exact method did without it.
pub(crate) fn reference(
    heading: &Heading,
    problem: &dyn Presented,
    options: &Options,
    listener: Option<Listener>,
) -> Result<Reference> {
    let (mut reference, report) = optimum(heading, problem, options, listener)?;
    if reference.lp_bound.is_none() && reference.optimum.is_some() && !report.was_stopped() {
        let mut options = Options {
            time_limit: options.time_limit,
            effort: options.effort,
            ..Options::default()
        };
        // Log cutting has no aids of its own. Only the LP's value is wanted here, so its rounds may be smoothed.
        if problem.model().weighting == Weighting::Blended {
            options.smoothing = Some(Smoothing::Auto);
        }
        let mut job = Job::new(heading, problem, &options, Method::BranchAndPrice);
        job.limits = LP_WORK;
        reference.lp_bound = job.solve(None)?.lp_bound;
    }
    Ok(reference)
}

/// The reference in the options, or else the exact method's answer.
pub(super) fn optimum_for(
    heading: &Heading,
    problem: &dyn Presented,
    options: &Options,
) -> Result<Reference> {
    match options.reference {
        Some(given) => Ok(given),
        None => Ok(optimum(heading, problem, options, None)?.0),
    }
}

/// The same with the LP optimum, unless the runs are sure to find that themselves.
pub(super) fn reference_for(
    heading: &Heading,
    problem: &dyn Presented,
    options: &Options,
) -> Result<Reference> {
    let method = Job::experiment(heading, problem, options).method;
    if options.reference.is_some() || method == Method::BranchAndPrice {
        optimum_for(heading, problem, options)
    } else {
        reference(heading, problem, options, None)
    }
}

impl Reference {
    /// Takes in a run that may have done better than the best found, or proven it.
    pub(super) fn learn(&mut self, report: &Report) {
        let Some(objective) = report.objective.filter(|_| !self.proven) else {
            return;
        };
        let better = |best: f64| {
            !report.reaches(Some(best)) && (objective < best) == (report.sense == Sense::Min)
        };
        if self.optimum.is_none_or(better) || report.status == Status::Optimal {
            (self.optimum, self.proven) = (Some(objective), report.status == Status::Optimal);
        }
    }
}
