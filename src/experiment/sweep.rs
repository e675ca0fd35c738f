//! An instance or a set, run at each value of one option, with each of some seeds.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::effect::Verdict;
use super::member::for_each_member;
use super::point::{Point, Runs};
use super::reference::reference_for;
use super::sentence::Subject;
use super::summary::{Observation, Summary, SweepParts};
use crate::colgen::Weighting;
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::input::File;
use crate::job::{Heading, Job};
use crate::options::{Method, Options, Reference, Smoothing};
use crate::problems::Presented;

/// The default values of w go from 0 in this many steps. In log cutting they end a little past the
/// thesis's cliff, at 0.2. The form of §7.4 has no cliff, and they end at 0.5.
const DEFAULT_STEPS: u32 = 20;
const BLENDED_STEPS_PER_UNIT: f64 = 100.0;
const ADDED_STEPS_PER_UNIT: f64 = 40.0;
/// On one instance.
const MAX_RUNS: u64 = 10_000;

/// The option that a sweep varies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Varied {
    #[default]
    W,
    Smoothing,
    ExtraEachRound,
    ExtraAtEnd,
}

impl Varied {
    pub(super) fn subject(self) -> Subject {
        match self {
            Self::W => Subject::Option("w", "w"),
            Self::Smoothing => Subject::Option("Smoothing", "smoothing"),
            Self::ExtraEachRound | Self::ExtraAtEnd => {
                Subject::Option("Adding extra columns", "extra columns")
            }
        }
    }
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SweepPlan", optional_fields))]
pub(crate) struct Plan {
    /// The values to try; by default a range that suits the problem. The others are set against the first.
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
    /// The best that is known of the instance. A set has no values here, and is proven if all its members are.
    #[serde(flatten)]
    pub reference: Reference,
    /// The same for each instance.
    pub instances: Vec<Reference>,
    /// A run per instance, value and seed, in that order.
    pub points: Vec<Point>,
    #[serde(flatten)]
    summary: Summary,
}

impl Sweep {
    /// Whether the other values take fewer or more iterations than the first, beyond chance.
    pub fn verdict(&self) -> Verdict {
        self.summary.verdict
    }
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
            (Varied::Smoothing, _) => (0..10).map(|step| f64::from(step) / 10.0).collect(),
            (Varied::ExtraEachRound, _) => vec![0.0, 1.0, 2.0, 3.0, 5.0],
            (Varied::ExtraAtEnd, _) => vec![0.0, 5.0, 10.0, 15.0, 20.0],
        }
    }

    fn options_at(&self, value: f64, options: &Options) -> Result<Options> {
        let mut options = options.clone();
        match self.over {
            Varied::W => options.w = value,
            Varied::Smoothing => options.smoothing = Some(Smoothing::Fixed(value)),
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

/// The option `seeds`, for an experiment with this many settings.
pub(super) fn checked_seeds(seeds: Option<u64>, settings: usize) -> Result<u64> {
    let seeds = seeds.unwrap_or(1);
    if seeds == 0 || seeds.saturating_mul(settings.max(1) as u64) > MAX_RUNS {
        return Err(Error::bad_option(format!(
            "option seeds must be at least 1, and an instance gets at most {MAX_RUNS} runs"
        )));
    }
    Ok(seeds)
}

/// If the listener stops a run, the sweep ends with that run.
pub(crate) fn sweep(
    heading: &Heading,
    problem: &dyn Presented,
    options: &Options,
    plan: &Plan,
    mut listener: Option<Listener>,
) -> Result<Sweep> {
    let mut sweeper = Sweeper::new(options, plan);
    let _ = sweeper.run(heading, problem, &mut listener)?;
    Ok(sweeper.finish())
}

/// The same over a set. Its first instance decides the default values.
pub(crate) fn sweep_set(
    inputs: &[Vec<File>],
    options: &Options,
    plan: &Plan,
    mut listener: Option<Listener>,
) -> Result<Sweep> {
    if inputs.is_empty() {
        return Err(Error::new("a sweep needs at least one instance"));
    }
    let mut sweeper = Sweeper::new(options, plan);
    for_each_member(inputs, options, |heading, problem| {
        sweeper.run(heading, problem, &mut listener)
    })?;
    Ok(sweeper.finish())
}

/// A sweep that is under way.
struct Sweeper<'a> {
    options: &'a Options,
    plan: &'a Plan,
    values: Vec<f64>,
    instances: Vec<Reference>,
    targets_are_proven: bool,
    points: Vec<Point>,
}

impl<'a> Sweeper<'a> {
    fn new(options: &'a Options, plan: &'a Plan) -> Self {
        Self {
            options,
            plan,
            values: Vec::new(),
            instances: Vec::new(),
            targets_are_proven: true,
            points: Vec::new(),
        }
    }

    /// Makes the runs on one more instance.
    fn run(
        &mut self,
        heading: &Heading,
        problem: &dyn Presented,
        listener: &mut Option<Listener>,
    ) -> Result<ControlFlow<()>> {
        let (options, plan, instance) = (self.options, self.plan, self.instances.len());
        if instance == 0 {
            self.values = plan.values(&Job::experiment(heading, problem, options));
        }
        let seeds = checked_seeds(plan.seeds, self.values.len())?;
        let settings: Vec<Options> = self
            .values
            .iter()
            .map(|&value| plan.options_at(value, options))
            .collect::<Result<_>>()?;

        let mut runs = Runs::new(heading, problem, reference_for(heading, problem, options)?);
        let mut flow = ControlFlow::Continue(());
        'values: for (&value, options) in self.values.iter().zip(&settings) {
            for repeat in 0..seeds {
                runs.add(value, options, repeat, listener)?;
                if runs.were_stopped() {
                    flow = ControlFlow::Break(());
                    break 'values;
                }
            }
        }

        let measured = runs.measure(options.tolerance);
        self.instances.push(measured.known);
        self.targets_are_proven &= measured.target_is_proven;
        self.points.extend(
            measured
                .points
                .into_iter()
                .map(|point| Point { instance, ..point }),
        );
        Ok(flow)
    }

    fn finish(mut self) -> Sweep {
        let points = self.points;
        self.values
            .retain(|&value| points.iter().any(|point| point.value == value));
        let parts = SweepParts {
            points: points.iter().map(Observation::of).collect(),
            proven: self.targets_are_proven,
            over: self.plan.over,
            tolerance: self.options.tolerance,
        };
        let reference = match &self.instances[..] {
            [only] => *only,
            all => Reference {
                proven: all.iter().all(|reference| reference.proven),
                ..Reference::default()
            },
        };
        Sweep {
            reference,
            instances: self.instances,
            points,
            summary: parts.summary_at(&self.values),
        }
    }
}
