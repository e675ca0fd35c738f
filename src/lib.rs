//! Column generation for generalized assignment, log cutting and crew pairing.
//!
//! ```
//! use colgen_lab::{File, Options, Status, solve};
//!
//! // Logs of 1000, and seven pieces of 300.
//! let file = File::new("order.txt", "L= 1000\nm= 1\n300 7\n");
//! let report = solve(&[file], &Options::default())?;
//! assert_eq!((report.status, report.objective), (Status::Optimal, Some(3.0)));
//! # Ok::<(), colgen_lab::Error>(())
//! ```
//!
//! [`read`], [`solve`] and [`sweep`] are typed. [`call`] reaches the whole JavaScript API, with JSON in and out.

mod budget;
mod call;
mod colgen;
pub mod custom;
mod decompose;
mod error;
mod events;
mod experiment;
mod input;
mod integer;
mod job;
mod lp;
mod mip;
mod numerics;
mod options;
mod order;
mod problems;
mod random;
mod replay;
mod report;
mod solve;
#[cfg(test)]
mod typescript;
#[cfg(target_arch = "wasm32")]
mod wasm;

/// Makes the Rust examples of the manual into tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/api.md")]
struct Manual;

pub use budget::Limit;
pub use call::call;
pub use colgen::{Outcome, Phase, Phases, RoundSummary};
pub use error::{Choice, Error, ErrorKind, Question};
pub use events::{Event, Listener};
pub use experiment::{Finding, Point, Sweep, Verdict};
pub use input::{Doubt, File, Reading, read};
pub use options::{
    CrewPricer, DateOrder, Decimal, Family, Form, Length, MasterSolver, Method, Options,
    ProblemKind, Reference, RowUse, RuleOverrides, Schedule, Sense, Smoothing, Stock,
};
pub use problems::{Measure, Solution};
pub use report::round::{MasterRow, ShownRound as Round};
pub use report::{Certificate, Report, Status};

/// What [`Options::declared`] says of each option, for a program that offers them to its own users.
pub mod declaration {
    pub use crate::options::{Declaration, Range, Role, Takes, Word};
}

/// The parts of each problem's [`Solution`].
pub mod solution {
    pub use crate::problems::cover::{CoverSolution, TasksSolution};
    pub use crate::problems::crew::{
        BaseLoad, Duty, DutyLeg, Pairing, Plan as CrewSolution, Uncovered,
    };
    pub use crate::problems::custom::{CustomSolution, UsedColumn as CustomColumn};
    pub use crate::problems::cutting::{CuttingSolution, ShownPattern as Pattern};
    pub use crate::problems::gap::GapSolution;
    pub use crate::problems::model::{
        ModelSolution, ShownBlock as ModelBlock, ShownDecomposition as Decomposition,
    };
}

use job::{Heading, Job};

/// Reads one instance and solves it, by default to a proven optimum.
pub fn solve(files: &[File], options: &Options) -> Result<Report, Error> {
    solve_with(files, options, None)
}

/// As [`solve`], with a listener that hears each [`Event`] and may stop the run.
pub fn solve_with(
    files: &[File],
    options: &Options,
    listener: Option<Listener>,
) -> Result<Report, Error> {
    let reading = read(files, options)?.settled()?;
    let problem = reading.instance.problem()?;
    Job::solving(&Heading::of(&reading), &*problem, options).solve(listener)
}

/// Runs a method, by default `branch-and-price`, at each of these values of w, and counts its
/// iterations to the optimum.
pub fn sweep(files: &[File], options: &Options, values: &[f64]) -> Result<Sweep, Error> {
    let plan = experiment::Plan {
        values: Some(values.to_vec()),
        ..Default::default()
    };
    let reading = read(files, options)?.settled()?;
    let problem = reading.instance.problem()?;
    experiment::sweep(&Heading::of(&reading), &*problem, options, &plan, None)
}
