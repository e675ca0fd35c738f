//! Two settings, each run on every instance of a set (Fig. 5.3, 5.4), with the same seeds.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::effect::{Counts, Effects, Verdict, effects};
use super::member::for_each_member;
use super::point::{Point, Runs};
use super::reference::optimum_for;
use super::sentence::{Subject, target};
use super::statistics::Difference;
use super::sweep::checked_seeds;
use crate::colgen::Limit;
use crate::error::Result;
use crate::events::Listener;
use crate::input::File;
use crate::job::Heading;
use crate::numerics::same_value;
use crate::options::{Options, Sense};
use crate::problems::Presented;
use crate::report::Status;

/// What a comparison runs.
pub(crate) struct Sides {
    /// How to read the inputs, and what to measure against.
    pub common: Options,
    pub a: Options,
    pub b: Options,
    pub seeds: Option<u64>,
}

/// One run of a comparison. The fields are those of a sweep's point.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Brief {
    status: Status,
    objective: Option<f64>,
    iterations: usize,
    arrival: Option<usize>,
    iterations_to_lp: Option<usize>,
    #[serde(default)]
    pricing_calls: usize,
    columns: usize,
    limit: Option<Limit>,
    #[serde(default)]
    seed: u64,
}

/// Both settings' runs on one instance, with one seed.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Pair {
    name: String,
    sense: Sense,
    optimum: Option<f64>,
    proven: bool,
    #[serde(default)]
    tolerance: f64,
    /// Which of its instance's pairs it is. 0 starts a new instance.
    #[serde(default)]
    repeat: usize,
    a: Brief,
    b: Brief,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Comparison {
    /// A pair per instance and seed, in that order.
    pairs: Vec<Pair>,
    /// Of the whole runs.
    iterations: Difference,
    /// Of the runs' `arrival`.
    iterations_to_optimum: Difference,
    iterations_to_lp: Difference,
    pricing_calls: Difference,
    /// The distance from the optimum (or the best found), so that less is better in either sense.
    excess: Difference,
    at_optimum: AtOptimum,
    /// What b takes against a. In `effects`, a has the value 0 and b the value 1.
    verdict: Verdict,
    effects: Effects,
    /// That of colgen-lab.
    version: &'static str,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct AtOptimum {
    a: usize,
    b: usize,
}

/// If the listener stops a run, the comparison ends with the pairs before it.
pub(crate) fn compare(
    heading: &Heading,
    problem: &dyn Presented,
    sides: &Sides,
    mut listener: Option<Listener>,
) -> Result<Comparison> {
    let mut pairs = Vec::new();
    let _ = sides.run(heading, problem, &mut listener, &mut pairs)?;
    Ok(summarize_pairs(pairs))
}

/// The same over a set.
pub(crate) fn compare_set(
    inputs: &[Vec<File>],
    sides: &Sides,
    mut listener: Option<Listener>,
) -> Result<Comparison> {
    let mut pairs = Vec::new();
    for_each_member(inputs, &sides.common, |heading, problem| {
        sides.run(heading, problem, &mut listener, &mut pairs)
    })?;
    Ok(summarize_pairs(pairs))
}

impl Sides {
    /// Adds the pairs of one instance.
    fn run(
        &self,
        heading: &Heading,
        problem: &dyn Presented,
        listener: &mut Option<Listener>,
        pairs: &mut Vec<Pair>,
    ) -> Result<ControlFlow<()>> {
        let (seeds, tolerance) = (checked_seeds(self.seeds, 2)?, self.common.tolerance);
        let mut runs = Runs::new(heading, problem, optimum_for(heading, problem, &self.a)?);
        let mut flow = ControlFlow::Continue(());
        'seeds: for repeat in 0..seeds {
            for options in [&self.a, &self.b] {
                runs.add(0.0, options, repeat, listener)?;
                if runs.were_stopped() {
                    flow = ControlFlow::Break(());
                    break 'seeds;
                }
            }
        }

        let mut measured = runs.measure(tolerance);
        measured.points.retain(|point| !point.report.was_stopped());
        for (repeat, both) in measured.points.chunks_exact(2).enumerate() {
            pairs.push(Pair {
                name: heading.name.clone(),
                sense: both[0].report.sense,
                optimum: measured.known.optimum,
                proven: measured.known.proven,
                tolerance,
                repeat,
                a: Brief::of(&both[0]),
                b: Brief::of(&both[1]),
            });
        }
        Ok(flow)
    }
}

impl Brief {
    fn of(point: &Point) -> Self {
        let report = &point.report;
        Self {
            status: report.status,
            objective: report.objective,
            iterations: report.iterations,
            arrival: point.arrival,
            iterations_to_lp: report.iterations_to_lp,
            pricing_calls: report.pricing_calls,
            columns: report.columns,
            limit: report.limit,
            seed: report.seed,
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

impl Pair {
    fn is_at_optimum(&self, run: &Brief) -> bool {
        let both = self.optimum.zip(run.objective);
        self.proven && both.is_some_and(|(optimum, objective)| same_value(optimum, objective))
    }

    /// An arrival short of the optimum was measured against a value that another run then beat.
    fn was_measured_against_the_optimum(&self) -> bool {
        let true_arrival = |run: &Brief| run.arrival.is_none() || self.is_at_optimum(run);
        self.proven && (self.tolerance > 0.0 || (true_arrival(&self.a) && true_arrival(&self.b)))
    }
}

pub(crate) fn summarize_pairs(pairs: Vec<Pair>) -> Comparison {
    let instances: Vec<&[Pair]> = pairs.chunk_by(|_, next| next.repeat > 0).collect();
    let repeats = match &instances[..] {
        [only] => only.chunks(1).collect(),
        _ => instances.clone(),
    };
    let difference = |figure: fn(&Pair, &Brief) -> Option<f64>| {
        let paired = |pair: &Pair| (figure(pair, &pair.a), figure(pair, &pair.b));
        let figures: Vec<Vec<_>> = repeats
            .iter()
            .map(|pairs| pairs.iter().map(paired).collect())
            .collect();
        Difference::of(&figures)
    };

    let pass = |pair: &Pair| vec![pair.a.counts(), pair.b.counts()];
    let passes: Vec<Vec<_>> = instances
        .iter()
        .map(|pairs| pairs.iter().map(pass).collect())
        .collect();
    let target = target(
        pairs.iter().all(Pair::was_measured_against_the_optimum),
        pairs.first().map_or(0.0, |pair| pair.tolerance),
    );
    let (verdict, effects) = effects(&passes, &[0.0, 1.0], Subject::Sides, &target);

    Comparison {
        iterations: difference(|_, run| Some(run.iterations as f64)),
        iterations_to_optimum: difference(|_, run| Some(run.arrival? as f64)),
        iterations_to_lp: difference(|_, run| Some(run.iterations_to_lp? as f64)),
        pricing_calls: difference(|_, run| Some(run.pricing_calls as f64)),
        excess: difference(|pair, run| Some((run.objective? - pair.optimum?).abs())),
        at_optimum: AtOptimum {
            a: pairs
                .iter()
                .filter(|pair| pair.is_at_optimum(&pair.a))
                .count(),
            b: pairs
                .iter()
                .filter(|pair| pair.is_at_optimum(&pair.b))
                .count(),
        },
        verdict,
        effects,
        version: env!("CARGO_PKG_VERSION"),
        pairs,
    }
}
