//! The result of a run, in the user's own sense and units.

mod certificate;
mod column;
pub(crate) mod own_bound;
pub(crate) mod priced;
pub(crate) mod round;
pub(crate) mod stall;

use serde::{Deserialize, Serialize};

pub use certificate::Certificate;
pub(crate) use column::{ColumnInUse, ShownColumn};

use crate::colgen::{AidsUsed, Column, Findings, Incumbent, Limit, Phases};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Doubt, Fact};
use crate::integer::Counts;
use crate::job::Job;
use crate::options::{Family, Form, Method, Sense};
use crate::problems::custom::Whole;
use crate::problems::model::{DantzigWolfe, ShownDecomposition};
use crate::problems::{Checked, Measure, Solution};

/// What is known about the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Status {
    /// The solution is proven to be the best for the whole problem.
    Optimal,
    /// There is a solution, but a better one may exist.
    Feasible,
    /// It is proven that there is no solution.
    Infeasible,
    /// It is proven that solutions get better without end: there is a `solution`, and a `ray` from it.
    Unbounded,
    /// No solution was found, but one may exist.
    Unknown,
}

/// The result of a run. It serialises to the JavaScript `Result`, which has further fields.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Result"))]
pub struct Report {
    /// The version of colgen-lab that made it.
    pub version: &'static str,
    /// The problem that was solved.
    pub problem: Family,
    /// The name of the instance.
    pub name: String,
    /// The direction of the objective.
    pub sense: Sense,
    /// What the objective counts.
    pub measure: Measure,
    /// For a problem of the user's own: what was required to be whole.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub whole: Option<Whole>,
    /// The method that ran.
    pub method: Method,
    /// The weight that was asked for.
    pub w: f64,
    /// Where it acted.
    pub form: Form,
    /// The seed that decided the ties.
    pub seed: u64,
    /// What is known about the answer.
    pub status: Status,
    /// The solution's value, unless the problem is unbounded.
    pub objective: Option<f64>,
    /// No solution is better than this. `None` if the instance is infeasible, or if no bound is known.
    pub bound: Option<f64>,
    /// The master's LP optimum, if generation ran to the end.
    pub lp_bound: Option<f64>,
    /// A model: the optimum of its LP relaxation, if it has one. `lpBound` is then the Dantzig–Wolfe bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub compact_lp: Option<f64>,
    /// A model: its linking rows and blocks.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub decomposition: Option<ShownDecomposition>,
    /// The part of the objective and of the bound that is the penalty for legs that no pairing can
    /// cover. It is 0 for the other problems.
    pub unavoidable_penalty: f64,
    /// Rounds that added a column.
    pub iterations: usize,
    /// Branch-and-price: how the iterations split.
    pub phases: Option<Phases>,
    /// Branch-and-price: the rounds to the LP optimum, unless a limit came first.
    pub iterations_to_lp: Option<usize>,
    /// The fewest rounds that give this run's objective.
    pub iterations_to_best: Option<usize>,
    /// The fewest rounds that give the proven optimum.
    pub iterations_to_optimum: Option<usize>,
    /// Branch-and-price: the help that it had, the same for every w.
    aids: Option<AidsUsed>,
    /// The columns in the last restricted master.
    pub columns: usize,
    /// The calls of the pricer, misprices included.
    pub pricing_calls: usize,
    /// The simplex method's pivots.
    pub pivots: u64,
    /// The count of work that the limits apply to. A unit is about a nanosecond.
    pub work: u64,
    /// The nodes of all search trees.
    pub nodes: usize,
    /// What cut the run short. `nodes` and `work` are counts, the same on every machine.
    pub limit: Option<Limit>,
    /// Why there is no solution, or no best one.
    pub reason: Option<String>,
    /// A column prices out only if u·a is above this multiple of its cost. None where no column can,
    /// or w has no role.
    pub threshold: Option<f64>,
    /// With `curve`: the best integer value over the columns of the first k rounds, for k from 0.
    pub best_by_round: Option<Vec<Option<f64>>>,
    /// How the solution's gap splits.
    pub certificate: Option<Certificate>,
    /// The solution, in the terms of its problem.
    pub solution: Option<Solution>,
    /// If the LP is unbounded: columns that can be added in these proportions for ever, and always gain.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    ray: Option<Vec<ColumnInUse>>,
    /// What was assumed or skipped.
    pub notes: Vec<String>,
    /// What this is an answer to, as in the reading.
    facts: Vec<Fact>,
    /// The reading's assumptions that could change the answer. A clean file has none.
    pub doubts: Vec<Doubt>,
    /// Another objective this close to its own is as good.
    #[serde(skip)]
    indifference: f64,
    /// The last restricted master.
    #[serde(skip)]
    pub(crate) master: Vec<Column>,
}

impl Report {
    /// `refuted` says that the run has proven infeasibility.
    pub(crate) fn new(job: &Job, found: &Findings, refuted: bool) -> Result<Self> {
        let (heading, options, model) = (job.heading, job.options, job.problem().model());
        let branch_and_price = job.method == Method::BranchAndPrice;
        let mut report = Self {
            version: env!("CARGO_PKG_VERSION"),
            problem: heading.family,
            name: heading.name.clone(),
            sense: if model.unit < 0.0 {
                Sense::Max
            } else {
                Sense::Min
            },
            measure: heading.measure,
            whole: job.problem().whole(),
            method: job.method,
            w: options.w,
            form: options.form,
            seed: options.seed,
            status: if refuted {
                Status::Infeasible
            } else {
                Status::Unknown
            },
            objective: None,
            bound: Some(model.shown_total(found.proven_bound(model)))
                .filter(|bound| !refuted && bound.is_finite()),
            lp_bound: found.lp_bound.map(|value| model.shown_total(value)),
            compact_lp: job
                .problem()
                .as_model()
                .and_then(DantzigWolfe::compact_optimum),
            decomposition: job
                .problem()
                .as_model()
                .map(DantzigWolfe::shown_decomposition),
            unavoidable_penalty: model.shown(job.problem().unavoidable_penalty()),
            iterations: found.iterations,
            phases: branch_and_price.then(|| found.phases()),
            iterations_to_lp: found.iterations_to_lp.filter(|_| branch_and_price),
            iterations_to_best: None,
            iterations_to_optimum: None,
            aids: branch_and_price.then_some(found.aids),
            columns: found.columns,
            pricing_calls: found.pricing_calls,
            pivots: found.pivots,
            work: 0,
            nodes: found.nodes,
            limit: found.limit,
            reason: found.reason.clone(),
            threshold: model.weighting.threshold(options.w, options.form),
            best_by_round: None,
            certificate: None,
            solution: None,
            ray: (found.ray.as_ref()).map(|ray| ColumnInUse::all(job.problem(), ray)),
            notes: [&heading.notes[..], &found.notes].concat(),
            facts: heading.facts.clone(),
            doubts: heading.doubts.clone(),
            indifference: 0.0,
            master: Vec::new(),
        };
        if let Some(incumbent) = &found.incumbent {
            report.add_solution(job, found, incumbent)?;
        }
        Ok(report)
    }

    /// Every solution passes its problem's independent checker here, on its way out.
    fn add_solution(&mut self, job: &Job, found: &Findings, incumbent: &Incumbent) -> Result<()> {
        let (problem, model) = (job.problem(), job.problem().model());
        let faulty = |fault: String| {
            let reason =
                format!("internal fault, please report it: a solution failed its check: {fault}");
            Error::of(ErrorKind::Internal, reason)
        };
        // The other methods show what their own columns give.
        let preferred = match job.method {
            Method::Exact => problem.preferred(&incumbent.selection),
            _ => None,
        };
        let selection = preferred.as_ref().unwrap_or(&incumbent.selection);
        let Checked {
            solution,
            objective,
        } = problem.solution(selection).map_err(faulty)?;
        let checked = model.total_from_shown(objective);
        let as_found = model.closes(incumbent.cost, checked);
        if !as_found || !model.closes(checked, model.round_up(found.bound)) {
            return Err(faulty(format!(
                "its value is {objective}, not {}",
                model.shown_total(incumbent.cost)
            )));
        }
        self.solution = Some(solution);
        if found.ray.is_some() {
            self.status = Status::Unbounded;
            return Ok(());
        }
        (self.status, self.objective) = (Status::Feasible, Some(objective));
        if model.closes(found.bound, checked) {
            self.status = Status::Optimal;
        }
        if found.proven_bound(model) >= checked {
            self.bound = Some(objective);
        }
        self.indifference = model.shown(model.resolution().indifference(checked)).abs();

        let Some(duals) = &found.duals else {
            return Ok(());
        };
        let mut certificate = Certificate::new(problem, selection, duals, &found.master);
        let lp_optimum = self.lp_bound.or(job
            .options
            .reference
            .and_then(|reference| reference.lp_bound));
        if let (Some(optimum), Some(lp_optimum)) = (self.proven_optimum(job), lp_optimum) {
            certificate.split_duality_gap(optimum, lp_optimum);
        }
        self.certificate = Some(certificate);
        Ok(())
    }

    pub(crate) fn add_counts(&mut self, job: &Job, counts: Counts) {
        let model = job.problem().model();
        let shown = |cost: &f64| cost.is_finite().then(|| model.shown_total(*cost));
        self.best_by_round = counts
            .best_by_round
            .map(|costs| costs.iter().map(shown).collect());
        self.iterations_to_best = counts.to_best;
        self.measure_against(self.proven_optimum(job));
    }

    /// Sets the iterations to the optimum, given the proven optimum if there is one.
    pub(crate) fn measure_against(&mut self, optimum: Option<f64>) {
        self.iterations_to_optimum = self.iterations_to_best.filter(|_| self.reaches(optimum));
    }

    pub(crate) fn was_stopped(&self) -> bool {
        self.limit == Some(Limit::Stop)
    }

    /// Whether its objective is as good as this one, and no better.
    pub(crate) fn reaches(&self, optimum: Option<f64>) -> bool {
        let both = self.objective.zip(optimum);
        both.is_some_and(|(own, other)| (own - other).abs() <= self.indifference)
    }

    /// By this run, or by its reference.
    fn proven_optimum(&self, job: &Job) -> Option<f64> {
        if self.status == Status::Optimal {
            return self.objective;
        }
        job.options
            .reference
            .filter(|reference| reference.proven)?
            .optimum
    }
}
