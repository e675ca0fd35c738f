//! One run of an experiment, measured against the reference.

use serde::Serialize;

use crate::error::Result;
use crate::events::Listener;
use crate::job::{Heading, Job};
use crate::options::{Method, Options, Reference, Sense};
use crate::problems::{Presented, Solution};
use crate::report::Report;

/// One run of a sweep.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Point {
    /// The value of the varied option.
    pub value: f64,
    /// Its instance's place in the set, from 0.
    pub instance: usize,
    /// The iterations until it held the reference's value, proven or not, or came within `tolerance`
    /// of it. None if it never arrived.
    pub arrival: Option<usize>,
    /// By how much its solution is worse than the reference's value.
    pub(super) excess: Option<f64>,
    /// Crew: those of its solution.
    pub(super) deadheads: Option<f64>,
    pub(super) deadhead_minutes: Option<f64>,
    /// The run at that value.
    #[serde(flatten)]
    pub report: Report,
}

/// The runs on one instance.
pub(super) struct Runs<'a> {
    heading: &'a Heading,
    problem: &'a dyn Presented,
    /// Every run aims at this, so that none depends on those before it.
    aim: Reference,
    /// The same, with what the runs have added to it.
    known: Reference,
    points: Vec<Point>,
}

impl<'a> Runs<'a> {
    pub fn new(heading: &'a Heading, problem: &'a dyn Presented, aim: Reference) -> Self {
        Self {
            heading,
            problem,
            aim,
            known: aim,
            points: Vec::new(),
        }
    }

    /// Makes a run with the `repeat`th seed from the options' own.
    pub fn add(
        &mut self,
        value: f64,
        options: &Options,
        repeat: u64,
        listener: &mut Option<Listener>,
    ) -> Result<()> {
        let options = Options {
            seed: options.seed.wrapping_add(repeat),
            reference: Some(self.aim),
            ..options.clone()
        };
        let job = Job::experiment(self.heading, self.problem, &options);
        let mut report = job.solve(
            listener
                .as_mut()
                .map(|listener| &mut **listener as Listener),
        )?;
        if job.method == Method::Root && report.lp_bound.is_some() {
            report.iterations_to_lp = Some(report.iterations);
        }
        self.known.learn(&report);
        self.known.lp_bound = self.known.lp_bound.or(report.lp_bound);
        let plan = match &report.solution {
            Some(Solution::Crew(plan)) => Some(plan),
            _ => None,
        };
        self.points.push(Point {
            value,
            instance: 0,
            arrival: None,
            excess: None,
            deadheads: plan.map(|plan| plan.deadheads as f64),
            deadhead_minutes: plan.map(|plan| plan.deadhead_minutes as f64),
            report,
        });
        Ok(())
    }

    pub fn were_stopped(&self) -> bool {
        self.points
            .last()
            .is_some_and(|point| point.report.was_stopped())
    }

    pub fn measure(mut self, tolerance: f64) -> Measured {
        // A run that stopped on reaching the aim is not held to a better value that a later one found.
        let beaten = self.aim.optimum.is_some() && self.aim.optimum != self.known.optimum;
        let target = if beaten { self.aim } else { self.known };
        for point in &mut self.points {
            // A later run may have proven the value that an earlier one reached.
            if self.known.proven {
                point.report.measure_against(self.known.optimum);
            }
            point.measure(target.optimum, tolerance);
        }
        Measured {
            known: self.known,
            target_is_proven: target.proven,
            points: self.points,
        }
    }
}

pub(super) struct Measured {
    /// The best that is known after the runs.
    pub known: Reference,
    /// Whether the value that they were measured against is the optimum.
    pub target_is_proven: bool,
    pub points: Vec<Point>,
}

impl Point {
    fn measure(&mut self, target: Option<f64>, tolerance: f64) {
        let report = &mut self.report;
        let (Some(objective), Some(target)) = (report.objective, target) else {
            return;
        };
        let excess = match report.sense {
            _ if report.reaches(Some(target)) => 0.0,
            Sense::Min => (objective - target).max(0.0),
            Sense::Max => (target - objective).max(0.0),
        };
        self.excess = Some(excess);
        if excess <= tolerance * (target - report.unavoidable_penalty).abs() {
            // The methods without rounds have their solution only at the end.
            self.arrival = report.iterations_to_best.or(Some(report.iterations));
            if tolerance > 0.0 {
                report.iterations_to_optimum = self.arrival;
            }
        }
    }
}
