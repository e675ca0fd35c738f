//! One instance, run at each value of one option.

use serde::{Deserialize, Serialize};

use super::reference::{optimum, reference};
use super::statistics::Spread;
use crate::colgen::Weighting;
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::job::{Heading, Job};
use crate::options::{Method, Options, Reference};
use crate::problems::{Presented, Solution, crew};
use crate::report::Report;

/// The default values of w go from 0 in this many steps. In log cutting they end a little past the
/// thesis's cliff, at 0.2. The form of §7.4 has no cliff, and they end at 0.5.
const DEFAULT_STEPS: u32 = 20;
const BLENDED_STEPS_PER_UNIT: f64 = 100.0;
const ADDED_STEPS_PER_UNIT: f64 = 40.0;
const MAX_RUNS: usize = 10_000;

/// The option that a sweep varies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Varied {
    #[default]
    W,
    ExtraEachRound,
    ExtraAtEnd,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SweepPlan", optional_fields))]
pub(crate) struct Plan {
    /// The values to try; by default a range that suits the problem.
    pub values: Option<Vec<f64>>,
    /// The option that takes them; `w` by default.
    pub over: Varied,
    /// Run each value with this many seeds, from `seed` up; 1 by default.
    pub seeds: Option<u64>,
}

/// The runs of a sweep. It serialises to the JavaScript `Sweep`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Sweep {
    /// What the runs are measured against.
    #[serde(flatten)]
    pub reference: Reference,
    /// A run per value and seed, in that order.
    pub points: Vec<Point>,
    /// Per value, over its seeds; None where no run has the figure.
    means: Vec<Means>,
}

/// One run of a sweep.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Point {
    /// The value of the varied option.
    pub value: f64,
    /// The run at that value.
    #[serde(flatten)]
    pub report: Report,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Means {
    value: f64,
    objective: Option<Spread>,
    deadheads: Option<Spread>,
    deadhead_minutes: Option<Spread>,
}

impl Plan {
    fn values(&self, job: &Job) -> Vec<f64> {
        if let Some(values) = &self.values {
            return values.clone();
        }
        let steps = |per_unit: f64| {
            (0..=DEFAULT_STEPS)
                .map(|step| f64::from(step) / per_unit)
                .collect()
        };
        match (self.over, job.problem().model().weighting) {
            (Varied::W, Weighting::None) => vec![0.0],
            (Varied::W, Weighting::Blended) => steps(BLENDED_STEPS_PER_UNIT),
            (Varied::W, Weighting::Added) if job.method == Method::BranchAndPrice => {
                steps(ADDED_STEPS_PER_UNIT)
            }
            (Varied::W, Weighting::Added) => {
                vec![0.0, 1e-5, 1e-4, 1e-3, 0.003, 0.01, 0.03, 0.1, 0.3]
            }
            (Varied::ExtraEachRound, _) => vec![0.0, 1.0, 2.0, 3.0, 5.0],
            (Varied::ExtraAtEnd, _) => vec![0.0, 5.0, 10.0, 15.0, 20.0],
        }
    }

    fn options_at(&self, value: f64, options: &Options) -> Result<Options> {
        let mut options = options.clone();
        match self.over {
            Varied::W => options.w = value,
            _ if value < 0.0 || value.fract() != 0.0 => {
                return Err(Error::option(
                    "values",
                    format!("{value} is not a count of columns"),
                ));
            }
            Varied::ExtraEachRound => options.extra_each_round = value as usize,
            Varied::ExtraAtEnd => options.extra_at_end = value as usize,
        }
        options
            .validate()
            .map_err(|error| error.within("option values"))?;
        Ok(options)
    }
}

/// If the listener stops a run, the sweep ends with that run.
pub(crate) fn sweep(
    heading: &Heading,
    problem: &dyn Presented,
    options: &Options,
    plan: &Plan,
    mut listener: Option<Listener>,
) -> Result<Sweep> {
    let job = Job::experiment(heading, problem, options);
    let (values, seeds) = (plan.values(&job), plan.seeds.unwrap_or(1));
    if seeds == 0 || seeds.saturating_mul(values.len().max(1) as u64) > MAX_RUNS as u64 {
        return Err(Error::bad_option(format!(
            "option seeds must be at least 1, and a sweep has at most {MAX_RUNS} runs"
        )));
    }
    let settings = values
        .iter()
        .map(|&value| plan.options_at(value, options))
        .collect::<Result<Vec<_>>>()?;
    let mut reference = match options.reference {
        Some(given) => given,
        // Its runs find the LP optimum themselves.
        None if job.method == Method::BranchAndPrice => optimum(heading, problem, options, None)?.0,
        None => reference(heading, problem, options, None)?,
    };
    // Every run aims at the same value, so that a point does not depend on those before it.
    let (aim, mut points) = (reference, Vec::new());
    'values: for (&value, mut options) in values.iter().zip(settings) {
        for _ in 0..seeds {
            options.reference = Some(if job.method == Method::BranchAndPrice {
                aim
            } else {
                reference
            });
            let listener = listener
                .as_mut()
                .map(|listener| &mut **listener as Listener);
            let report = Job::experiment(heading, problem, &options).solve(listener)?;
            reference.learn(&report);
            reference.lp_bound = reference.lp_bound.or(report.lp_bound);
            let stopped = report.was_stopped();
            points.push(Point { value, report });
            if stopped {
                break 'values;
            }
            options.seed = options.seed.wrapping_add(1);
        }
    }
    // A later run may have proven the value that an earlier one reached.
    if reference.proven {
        for point in &mut points {
            point.report.measure_against(reference.optimum);
        }
    }
    let means = points.chunks(seeds as usize).map(Means::new).collect();
    Ok(Sweep {
        reference,
        points,
        means,
    })
}

impl Means {
    fn new(points: &[Point]) -> Self {
        let of_plans = |figure: fn(&crew::Plan) -> f64| {
            Spread::of(
                points
                    .iter()
                    .filter_map(|point| match &point.report.solution {
                        Some(Solution::Crew(plan)) => Some(figure(plan)),
                        _ => None,
                    }),
            )
        };
        let objective = Spread::of(points.iter().filter_map(|point| point.report.objective));
        Self {
            value: points[0].value,
            objective,
            deadheads: of_plans(|plan| plan.deadheads as f64),
            deadhead_minutes: of_plans(|plan| plan.deadhead_minutes as f64),
        }
    }
}
