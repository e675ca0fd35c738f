//! The runs of a sweep, gathered by value: their means, and the verdict.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::effect::{Counts, Effects, Pass, Verdict, effects};
use super::point::Point;
use super::sentence::target;
use super::statistics::Spread;
use super::sweep::Varied;

/// What a summary needs of a point.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Observation {
    value: f64,
    instance: usize,
    seed: u64,
    arrival: Option<usize>,
    iterations_to_lp: Option<usize>,
    iterations: usize,
    pricing_calls: usize,
    columns: usize,
    objective: Option<f64>,
    excess: Option<f64>,
    deadheads: Option<f64>,
    deadhead_minutes: Option<f64>,
}

impl Observation {
    pub fn of(point: &Point) -> Self {
        let report = &point.report;
        Self {
            value: point.value,
            instance: point.instance,
            seed: report.seed,
            arrival: point.arrival,
            iterations_to_lp: report.iterations_to_lp,
            iterations: report.iterations,
            pricing_calls: report.pricing_calls,
            columns: report.columns,
            objective: report.objective,
            excess: point.excess,
            deadheads: point.deadheads,
            deadhead_minutes: point.deadhead_minutes,
        }
    }

    fn counts(&self) -> Counts {
        Counts {
            to_optimum: self.arrival,
            to_lp: self.iterations_to_lp,
            pricing_calls: self.pricing_calls,
        }
    }
}

/// The points of sweeps that were run apart, with what those sweeps had in common.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct SweepParts {
    /// The first one's value is what the others are set against.
    pub(super) points: Vec<Observation>,
    /// Whether they were measured against a proven optimum.
    pub(super) proven: bool,
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<Varied>", optional))]
    pub(super) over: Varied,
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<f64>", optional))]
    pub(super) tolerance: f64,
}

/// What the runs of a sweep show.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Summary {
    means: Vec<Means>,
    pub(super) verdict: Verdict,
    effects: Effects,
}

/// The runs at one value. Each figure is over the runs that have it, and None if none has.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Means {
    value: f64,
    runs: usize,
    /// How many of them arrived.
    reached: usize,
    /// Of the points' `arrival`.
    iterations_to_optimum: Option<Spread>,
    iterations_to_lp: Option<Spread>,
    iterations: Option<Spread>,
    pricing_calls: Option<Spread>,
    columns: Option<Spread>,
    objective: Option<Spread>,
    excess: Option<Spread>,
    deadheads: Option<Spread>,
    deadhead_minutes: Option<Spread>,
}

impl SweepParts {
    pub fn summary(&self) -> Summary {
        let mut values = Vec::new();
        for point in &self.points {
            if !values.contains(&point.value) {
                values.push(point.value);
            }
        }
        self.summary_at(&values)
    }

    pub(super) fn summary_at(&self, values: &[f64]) -> Summary {
        let target = target(self.proven, self.tolerance);
        let (verdict, effects) =
            effects(&self.passes(values), values, self.over.subject(), &target);
        Summary {
            means: values.iter().map(|&value| self.means_at(value)).collect(),
            verdict,
            effects,
        }
    }

    /// Each instance's passes. One that has not been run at every value has no pairs, and is left out.
    fn passes(&self, values: &[f64]) -> Vec<Vec<Pass<Counts>>> {
        let mut runs: BTreeMap<(usize, u64), Vec<&Observation>> = BTreeMap::new();
        for point in &self.points {
            runs.entry((point.instance, point.seed))
                .or_default()
                .push(point);
        }
        let mut instances: BTreeMap<usize, Vec<Pass<Counts>>> = BTreeMap::new();
        for ((instance, _), runs) in runs {
            let at = |&value: &f64| Some(runs.iter().find(|run| run.value == value)?.counts());
            if let Some(pass) = values.iter().map(at).collect() {
                instances.entry(instance).or_default().push(pass);
            }
        }
        instances.into_values().collect()
    }

    fn means_at(&self, value: f64) -> Means {
        let runs: Vec<&Observation> = self
            .points
            .iter()
            .filter(|run| run.value == value)
            .collect();
        let is_set = runs.iter().any(|run| run.instance != runs[0].instance);
        let spread = |figure: fn(&Observation) -> Option<f64>| {
            let mut repeats: BTreeMap<u64, Vec<f64>> = BTreeMap::new();
            for run in &runs {
                let repeat = if is_set {
                    run.instance as u64
                } else {
                    run.seed
                };
                repeats.entry(repeat).or_default().extend(figure(run));
            }
            Spread::of(&Vec::from_iter(repeats.into_values()))
        };
        Means {
            value,
            runs: runs.len(),
            reached: runs.iter().filter(|run| run.arrival.is_some()).count(),
            iterations_to_optimum: spread(|run| Some(run.arrival? as f64)),
            iterations_to_lp: spread(|run| Some(run.iterations_to_lp? as f64)),
            iterations: spread(|run| Some(run.iterations as f64)),
            pricing_calls: spread(|run| Some(run.pricing_calls as f64)),
            columns: spread(|run| Some(run.columns as f64)),
            objective: spread(|run| run.objective),
            excess: spread(|run| run.excess),
            deadheads: spread(|run| run.deadheads),
            deadhead_minutes: spread(|run| run.deadhead_minutes),
        }
    }
}
