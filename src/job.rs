//! What one run is to do: which problem, by which method, within which limits.

use serde::Serialize;

use crate::input::{Doubt, Fact, Reading};
use crate::options::{Family, Method, Options};
use crate::problems::{Measure, Presented};

/// What a report says of its problem, whatever the run finds.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Heading {
    #[serde(rename = "problem")]
    pub family: Family,
    pub name: String,
    pub measure: Measure,
    pub facts: Vec<Fact>,
    pub notes: Vec<String>,
    pub doubts: Vec<Doubt>,
}

impl Heading {
    pub fn of(reading: &Reading) -> Self {
        Self {
            family: Family::BuiltIn(reading.instance.kind()),
            name: reading.name.clone(),
            measure: reading.instance.measure(),
            facts: reading.facts.clone(),
            notes: reading.notes.clone(),
            doubts: reading.doubts.clone(),
        }
    }
}

/// Counts of work, which are the same on every machine. A unit is about a nanosecond.
#[derive(Clone, Copy)]
pub(crate) struct WorkLimits {
    pub in_all: u64,
    /// For the search phase of branch-and-price.
    pub search: u64,
}

impl WorkLimits {
    pub const NONE: Self = Self {
        in_all: u64::MAX,
        search: u64::MAX,
    };
    /// For branch-and-price in a sweep, a comparison or a trace. The LP optimum is what every point
    /// of the chart needs, so it gets the most.
    const EXPERIMENT: Self = Self {
        in_all: 8_000_000_000,
        search: 3_000_000_000,
    };

    /// These limits at the option `effort`. No limit stays no limit.
    pub fn times(self, effort: f64) -> Self {
        let scaled = |work: u64| match work {
            u64::MAX => work,
            _ => (work as f64 * effort) as u64,
        };
        Self {
            in_all: scaled(self.in_all),
            search: scaled(self.search),
        }
    }
}

pub(crate) struct Job<'a> {
    pub heading: &'a Heading,
    pub options: &'a Options,
    pub method: Method,
    /// At an `effort` of 1.
    pub limits: WorkLimits,
    problem: &'a dyn Presented,
    reformulated: Option<Box<dyn Presented + 'a>>,
}

impl<'a> Job<'a> {
    /// The method is `default` unless the options name one.
    pub fn new(
        heading: &'a Heading,
        problem: &'a dyn Presented,
        options: &'a Options,
        default: Method,
    ) -> Self {
        let method = options.method.unwrap_or(default);
        let reformulated = match method {
            Method::BranchAndPrice => problem.for_branch_and_price(),
            _ => None,
        };
        Self {
            heading,
            options,
            method,
            limits: WorkLimits::NONE,
            problem,
            reformulated,
        }
    }

    /// The run that `solve` makes. By default it takes the quickest way to a proof that keeps the given w.
    pub fn solving(heading: &'a Heading, problem: &'a dyn Presented, options: &'a Options) -> Self {
        let default = match heading.family {
            Family::BuiltIn(_) if options.w == 0.0 => Method::Exact,
            _ => Method::BranchAndPrice,
        };
        Self::new(heading, problem, options, default)
    }

    /// One run of an experiment. Its method is `branch-and-price` by default, and it ends by itself.
    pub fn experiment(
        heading: &'a Heading,
        problem: &'a dyn Presented,
        options: &'a Options,
    ) -> Self {
        let mut job = Self::new(heading, problem, options, Method::BranchAndPrice);
        if job.method == Method::BranchAndPrice {
            job.limits = WorkLimits::EXPERIMENT;
        }
        job
    }

    /// The problem in the form that the method solves.
    pub fn problem(&self) -> &dyn Presented {
        self.reformulated.as_deref().unwrap_or(self.problem)
    }
}
