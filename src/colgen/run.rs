//! The state that every method shares while it runs: the best solution, the best bound, the limits,
//! and the listener that hears of each change.

use serde::Serialize;

use super::{
    Budget, Column, DualBound, Event, Limit, Listener, Master, Model, Phase, Phases, Relaxation,
    SearchLog, Selection, cost_of,
};

use crate::mip::{Ledger, Outcome};
use crate::numerics::{Resolution, meets_bound};
use crate::options::Smoothing;

/// Events stop after this many nodes, so that a long search does not flood its listener.
const MAX_NODES_REPORTED: usize = 2000;
/// About a tenth of a second.
const WORK_BETWEEN_REPORTS: u64 = 100_000_000;

/// The best solution so far.
#[derive(Clone, Debug)]
pub(crate) struct Incumbent {
    pub selection: Selection,
    pub cost: f64,
    /// The run's count of iterations when it was found.
    pub iterations: usize,
}

/// The help that branch-and-price had, the same for every w.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct AidsUsed {
    /// How many columns the first master had beyond the textbook's.
    pub starting_columns: usize,
    /// The smoothing weight α, 0 for none, or `auto`.
    pub smoothing: Smoothing,
}

impl AidsUsed {
    pub fn new(starting_columns: usize, smoothing: Option<Smoothing>) -> Self {
        Self {
            starting_columns,
            smoothing: smoothing.unwrap_or(Smoothing::Fixed(0.0)),
        }
    }
}

impl Default for AidsUsed {
    fn default() -> Self {
        Self::new(0, None)
    }
}

/// What a run has found so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    pub incumbent: Option<Incumbent>,

    /// Valid for the whole problem, and not rounded. Infinite once infeasibility is proven.
    pub bound: f64,
    /// The best multipliers at which no column at all has a negative reduced cost.
    pub duals: Option<DualBound>,
    pub lp_bound: Option<f64>,
    /// Farkas's certificate, per row, if phase 1 has shown that the LP has no solution.
    pub farkas: Option<Vec<f64>>,
    /// If the LP is unbounded, a direction in which its solutions go on for ever while their cost falls.
    pub ray: Option<Selection>,
    /// The rounds that added a column.
    pub iterations: usize,
    /// What that count was when pricing first stalled at the given w, and at the LP optimum.
    pub iterations_to_stall: Option<usize>,
    pub iterations_to_lp: Option<usize>,
    pub aids: AidsUsed,
    pub columns: usize,
    /// The last restricted master, for the error bound of §4.6.2. A search may leave it empty.
    pub master: Vec<Column>,
    /// The calls of the pricer, misprices included.
    pub pricing_calls: usize,
    pub pivots: u64,
    pub nodes: usize,
    /// A limit that ended one part of the run early, though the run went on.
    pub limit: Option<Limit>,
    /// Why there is no solution.
    pub reason: Option<String>,
    pub notes: Vec<String>,
}

impl Findings {
    pub fn iterations_to_incumbent(&self) -> Option<usize> {
        Some(self.incumbent.as_ref()?.iterations)
    }

    /// Whether it is proven that even fractions of columns cannot meet the rows.
    pub fn lp_is_infeasible(&self, model: &Model) -> bool {
        let above_all = |duals: &DualBound| model.closes(duals.bound, model.above_all());
        self.farkas.is_some() || self.duals.as_ref().is_some_and(above_all)
    }

    /// The bound to report.
    pub fn proven_bound(&self, model: &Model) -> f64 {
        let by_duals = self.duals.as_ref().map(|duals| duals.bound);
        let by_search = model.resolution().proven(self.bound);
        by_search
            .max(by_duals.unwrap_or(by_search))
            .max(model.trivial_bound)
    }

    pub fn phase(&self) -> Phase {
        match (self.iterations_to_stall, self.iterations_to_lp) {
            (_, Some(_)) => Phase::Search,
            (Some(_), None) => Phase::Finishing,
            (None, None) => Phase::Weighted,
        }
    }

    pub fn phases(&self) -> Phases {
        let to_lp = self.iterations_to_lp.unwrap_or(self.iterations);
        let weighted = self.iterations_to_stall.unwrap_or(to_lp);
        Phases {
            weighted,
            finishing: to_lp - weighted,
            search: self.iterations - to_lp,
        }
    }
}

/// Tidies a solution in a way that only its problem knows, and says whether the problem accepts it.
pub(crate) type Polish<'a> = &'a dyn Fn(&mut Selection) -> bool;

pub(crate) struct Run<'a> {
    pub model: &'a Model,
    pub budget: Budget<'a>,
    pub found: Findings,
    /// The run is over once it holds a solution of this cost, with or without a proof.
    pub goal: Option<f64>,
    pub polish: Option<Polish<'a>>,
    pub log: Option<SearchLog>,
    listener: Option<Listener<'a>>,
    next_report: u64,
    /// The cutoff while there is no incumbent.
    first_cutoff: f64,
    /// During a sub-search, the findings of the run itself.
    suspended: Option<Findings>,
}

impl<'a> Run<'a> {
    pub fn new(model: &'a Model, budget: Budget<'a>, listener: Option<Listener<'a>>) -> Self {
        Self {
            model,
            budget,
            found: Findings {
                bound: model.trivial_bound,
                ..Findings::default()
            },
            goal: None,
            polish: None,
            log: None,
            listener,
            next_report: WORK_BETWEEN_REPORTS,
            first_cutoff: model.above_all(),
            suspended: None,
        }
    }

    /// Tells the listener. Of a sub-search it hears only that work goes on, so that it can stop it.
    pub fn emit(&mut self, event: Event) {
        let Some(listener) = &mut self.listener else {
            return;
        };
        if self.suspended.is_some() && !matches!(event, Event::Progress) {
            return;
        }
        if listener(event, self.suspended.as_ref().unwrap_or(&self.found)).is_break() {
            self.budget.stop(Limit::Stop);
        }
    }

    pub fn reached_goal(&self) -> bool {
        match (self.goal, &self.found.incumbent) {
            (Some(goal), Some(incumbent)) => self.model.closes(goal, incumbent.cost),
            _ => false,
        }
    }

    /// Keeps a feasible solution of the master, without artificial columns, if it is the best so far.
    pub fn offer(&mut self, mut selection: Selection) {
        for (column, _) in &mut selection {
            debug_assert!(!column.is_artificial());
            // Rows that a search added are no part of the problem.
            let own_rows = self.model.rows.len();
            column.entries.retain(|&(row, _)| (row as usize) < own_rows);
        }
        if self.model.covering {
            self.model.drop_surplus(&mut selection);
        }
        if self.polish.is_some_and(|polish| !polish(&mut selection)) {
            return;
        }
        let cost = self.model.resolution().snap(cost_of(&selection));
        if !self.model.closes(cost, self.cutoff()) {
            let iterations = self.found.iterations;
            self.found.incumbent = Some(Incumbent {
                selection,
                cost,
                iterations,
            });
            self.emit(Event::Incumbent);
        }
    }

    /// Records a bound on the whole problem. The best of them makes the certificate.
    pub fn offer_duals(&mut self, duals: DualBound) {
        debug_assert_eq!(duals.multipliers.len(), self.model.rows.len());
        let bound = duals.bound;
        if self
            .found
            .duals
            .as_ref()
            .is_none_or(|best| bound > best.bound)
        {
            self.found.duals = Some(duals);
            self.raise_bound(bound);
        }
    }

    /// The best multipliers so far, or 0 for each row if there are none.
    pub fn best_multipliers(&self) -> Vec<f64> {
        match &self.found.duals {
            Some(duals) => duals.multipliers.clone(),
            None => vec![0.0; self.model.rows.len()],
        }
    }

    /// Records the value of the whole problem's master, solved with its true costs, as the LP optimum
    /// if the best multipliers prove it to be.
    pub fn record_lp_optimum<R: Relaxation>(&mut self, master: &Master<R>) {
        let (Some(duals), true) = (&self.found.duals, R::IS_EXACT) else {
            return;
        };
        let objective = master.objective();
        if meets_bound(objective, duals.bound) && !master.uses_artificial() {
            self.found.lp_bound = Some(objective);
        }
    }

    /// In branch-and-price, listing the columns within the gap is a round like any other.
    pub fn count_listing(&mut self) {
        if self.found.iterations_to_lp.is_some() {
            self.found.iterations += 1;
        }
    }

    /// Runs a search on the side, for a solution under `cutoff`. It shares the budget, but its
    /// findings are returned instead of kept.
    pub fn sub_search<T>(
        &mut self,
        cutoff: f64,
        search: impl FnOnce(&mut Self) -> T,
    ) -> (T, Findings) {
        let fresh = Findings {
            bound: self.model.trivial_bound,
            ..Findings::default()
        };
        let mut own = Some(std::mem::replace(&mut self.found, fresh));
        let outermost = self.suspended.is_none();
        if outermost {
            self.suspended = own.take();
        }
        let (own_cutoff, goal, log) = (self.first_cutoff, self.goal.take(), self.log.take());
        self.first_cutoff = cutoff;

        let value = self.limited(1.0, u64::MAX, search);

        (self.first_cutoff, self.goal, self.log) = (own_cutoff, goal, log);
        if outermost {
            own = self.suspended.take();
        }
        (
            value,
            std::mem::replace(&mut self.found, own.unwrap_or_default()),
        )
    }

    /// Runs a search on the side, and keeps nothing of it but a better solution.
    pub fn improve_by<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let goal = self.goal;
        let (value, found) = self.sub_search(self.cutoff(), |run| {
            run.goal = goal;
            search(run)
        });
        if let Some(better) = found.incumbent {
            self.offer(better.selection);
        }
        value
    }

    /// Runs a search of another model, on this run's budget.
    pub fn on_other_model<T>(&mut self, model: &Model, search: impl FnOnce(&mut Run) -> T) -> T {
        let mut other = Run::new(model, self.budget.clone(), None);
        let value = search(&mut other);
        self.budget.take_over(&other.budget);
        value
    }

    /// Runs `task` with a `share` of the time and work that are left, and at most `max_work`.
    pub fn limited<T>(
        &mut self,
        share: f64,
        max_work: u64,
        task: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let whole = self.budget.narrow(share, max_work);
        let value = task(self);
        self.budget.widen(whole);
        value
    }
}

impl Ledger for Run<'_> {
    fn budget(&self) -> &Budget<'_> {
        &self.budget
    }

    fn with_budget<T>(&mut self, task: impl FnOnce(&mut Budget) -> T) -> T {
        task(&mut self.budget)
    }

    fn resolution(&self) -> Resolution {
        self.model.resolution()
    }

    fn cutoff(&self) -> f64 {
        match &self.found.incumbent {
            Some(incumbent) => incumbent.cost,
            None => self.first_cutoff,
        }
    }

    fn bound(&self) -> f64 {
        self.found.bound
    }

    fn raise_bound(&mut self, mut bound: f64) {
        if let Some(incumbent) = &self.found.incumbent {
            bound = bound.min(incumbent.cost);
        }
        if bound > self.found.bound {
            let visible = self.model.round_up(bound) > self.model.round_up(self.found.bound);
            self.found.bound = bound;
            if visible && self.suspended.is_none() {
                self.emit(Event::Progress);
            }
        }
    }

    /// Call it often: it also keeps the listener informed.
    fn stopped(&mut self) -> bool {
        if self.budget.work() >= self.next_report {
            self.next_report = self.budget.work() + WORK_BETWEEN_REPORTS;
            self.emit(Event::Progress);
        }
        self.budget.exhausted()
    }

    fn over(&mut self) -> bool {
        self.settled() || self.reached_goal() || self.stopped()
    }

    fn note_limit(&mut self, cause: Limit) {
        self.found.limit = Some(cause);
    }

    fn count_pivots(&mut self, pivots: u64) {
        self.found.pivots += pivots;
    }

    fn count_node(
        &mut self,
        parent: Option<usize>,
        bound: f64,
        outcome: Outcome,
        label: impl FnOnce() -> String,
    ) -> usize {
        let id = self.found.nodes;
        self.found.nodes += 1;
        if id < MAX_NODES_REPORTED && self.listener.is_some() && self.suspended.is_none() {
            let label = label();
            self.emit(Event::Node {
                id,
                parent,
                label,
                bound,
                outcome,
            });
        }
        id
    }
}
