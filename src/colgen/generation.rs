//! The column generation loop.
//!
//! The master LP has far too many columns to write down. So solve it over a few of them, the
//! *restricted master*, and ask the *pricing problem* for a column whose reduced cost at the duals
//! is negative. If there is one, add it and solve again. If there is none, the duals are feasible
//! for the whole master, and the restricted master's solution is optimal for it.
//!
//! Start reading at [`Generation::round`]. Whatever goes beyond the textbook, such as the weight w, is in
//! `variations.rs`. A master that has no solution without its artificial columns goes to `phase_one.rs`.

use std::ops::ControlFlow::{self, Break, Continue};

use super::pricing_step::PricingStep;
use super::round::Found;
use super::variations::Variations;
use super::{
    Column, DualBound, End, Event, Master, Pricer, Relaxation, Round, RoundSummary, Run, Settings,
    Watcher,
};
use crate::budget::Limit;
use crate::lp::LpStatus;
use crate::mip::Ledger;
use crate::numerics::NO_PROGRESS;

pub(crate) struct Generation<'a, R> {
    pub(super) master: &'a mut Master<R>,
    pub(super) pricing: PricingStep<'a>,
    pub(super) variations: Variations,
    pub(super) settings: Settings,
    pub(super) had_phase_one: bool,
    /// Rounds that added a column.
    rounds: usize,
    /// The master's value when columns were last dropped.
    trimmed_at: f64,
}

impl<'a, R: Relaxation> Generation<'a, R> {
    /// One round. `Break` says that it was the last, and why.
    fn round(&mut self, run: &mut Run, watch: Watcher<R>) -> ControlFlow<End> {
        // 1. Solve the restricted master, which gives the duals.
        self.solve_master(run, watch)?;
        let duals = self.master.duals();
        self.stop_without_pricing(&duals, run, watch)?;

        // 2. Solve the pricing problem at those duals. That also gives a lower bound.
        let found = self
            .variations
            .price(&duals, self.master, &mut self.pricing, run);

        // 3. Stop if the bound is enough, or if no column prices out.
        if let Some(end) = self.end_by_bound(run) {
            return self.finish(end, &duals, found, run, watch);
        }
        if found.columns.is_empty() {
            return self.stall(&duals, found, run, watch);
        }

        // 4. Add the new columns.
        self.report(None, &duals, &found, run, watch);
        self.add(found.columns, run);
        self.variations
            .after_round(self.rounds, &duals, self.master);
        Continue(())
    }

    /// Pricing has found nothing. That is the LP optimum, unless one of three things is in the way.
    fn stall(
        &mut self,
        duals: &[f64],
        found: Found,
        run: &mut Run,
        watch: Watcher<R>,
    ) -> ControlFlow<End> {
        if !found.complete {
            self.finish(cut_short(run, Limit::Work), duals, found, run, watch)
        } else if self.needs_phase_one() {
            self.phase_one(run, watch)
        } else if self.variations.after_stall(duals, self.master, run) {
            Continue(())
        } else {
            self.finish(End::Converged, duals, found, run, watch)
        }
    }

    fn solve_master(&mut self, run: &mut Run, watch: Watcher<R>) -> ControlFlow<End> {
        while !run.stopped() {
            match self.master.lp.solve(&mut run.budget) {
                LpStatus::Optimal => return Continue(()),
                LpStatus::Infeasible => self.phase_one(run, watch)?,
                // The costs that w gives, or an artificial column that is too cheap, may be the cause.
                LpStatus::Unbounded if self.variations.drop_weight(self.master) => {}
                LpStatus::Unbounded if !self.had_phase_one => self.phase_one(run, watch)?,
                LpStatus::Unbounded => return self.end_unbounded(run),
                LpStatus::Cutoff | LpStatus::Unfinished => break,
            }
        }
        Break(cut_short(run, Limit::Numerics))
    }

    /// In a search, the bound that is known may be enough already, or the rounds may be limited.
    fn stop_without_pricing(
        &self,
        duals: &[f64],
        run: &mut Run,
        watch: Watcher<R>,
    ) -> ControlFlow<End> {
        if self.settings.stop_early
            && let Some(end) = self.end_by_bound(run)
        {
            return self.finish(end, duals, Found::default(), run, watch);
        }
        if self
            .settings
            .max_rounds
            .is_some_and(|most| self.rounds >= most)
        {
            return Break(cut_short(run, Limit::Work));
        }
        Continue(())
    }

    fn end_by_bound(&self, run: &Run) -> Option<End> {
        let Settings {
            whole_problem,
            stop_early,
            fixed_cost,
            ..
        } = self.settings;
        let (model, bound) = (&self.master.model, self.pricing.bound());
        // The whole problem's LP optimum is worth knowing even if the incumbent is proven already.
        let wants_lp_optimum = whole_problem && !stop_early && run.found.incumbent.is_some();
        if !wants_lp_optimum && run.prunes(fixed_cost + bound) {
            return Some(End::Pruned);
        }
        let rounded = stop_early
            && model.round_up(bound) >= model.round_up(self.master.objective())
            && !self.master.uses_artificial();
        rounded.then_some(End::Rounded)
    }

    /// The simplex's ray is checked against the columns themselves before it counts.
    fn end_unbounded(&mut self, run: &mut Run) -> ControlFlow<End> {
        let moves = self.master.lp.simplex().map(|lp| lp.ray().to_vec());
        let mut ray: Vec<(Column, f64)> = self
            .master
            .columns
            .iter()
            .cloned()
            .zip(moves.unwrap_or_default())
            .collect();
        ray.retain(|(_, step)| *step != 0.0);
        if !self.settings.whole_problem || !self.master.model.is_descending_ray(&ray) {
            return Break(End::CutShort(Limit::Numerics));
        }
        run.found.ray = Some(ray);
        Break(End::Unbounded)
    }

    /// Reports the last round, which adds nothing.
    pub(super) fn finish(
        &self,
        end: End,
        duals: &[f64],
        mut found: Found,
        run: &mut Run,
        watch: Watcher<R>,
    ) -> ControlFlow<End> {
        found.columns.clear();
        self.report(Some(end), duals, &found, run, watch);
        Break(end)
    }

    pub(super) fn report(
        &self,
        end: Option<End>,
        duals: &[f64],
        found: &Found,
        run: &mut Run,
        watch: Watcher<R>,
    ) {
        let Settings {
            whole_problem,
            fixed_cost,
            ..
        } = self.settings;
        if !whole_problem && run.log.is_none() {
            return;
        }
        let summary = RoundSummary {
            round: run.found.iterations + 1,
            phase: run.found.phase(),
            w: self.variations.weight.w,
            objective: fixed_cost + self.master.objective(),
            uses_artificial: self.master.uses_artificial(),
            phase_one: self.master.in_phase_one,
            bound: run.found.bound.max(fixed_cost + self.pricing.bound()),
            added: found.columns.len(),
        };
        if let Some(log) = &mut run.log {
            log.rounds.push(summary);
        }
        if whole_problem {
            run.emit(Event::Round(summary));
            watch(&Round {
                summary,
                master: self.master,
                duals,
                multipliers: &found.multipliers,
                aim: found.aim,
                weight: Some(&self.variations.weight),
                pricing_bounds: &found.pricing_bounds,
                columns: &found.columns,
                end,
            });
        }
    }

    pub(super) fn add(&mut self, columns: Vec<Column>, run: &mut Run) {
        self.rounds += 1;
        run.found.iterations += 1;
        if let Some(max_columns) = self.settings.max_columns
            && self.master.columns.len() > 2 * max_columns
            && !self.master.in_phase_one
        {
            // Dropping columns only after progress rules out finding the same ones for ever.
            let objective = self.master.objective();
            if objective < self.trimmed_at - NO_PROGRESS * objective.abs() {
                self.trimmed_at = objective;
                self.master.trim(max_columns);
            }
        }
        self.master.add_in_round(columns, run.found.iterations);
        run.found.columns = self.master.columns.len();
    }

    pub fn new(master: &'a mut Master<R>, pricer: &'a mut dyn Pricer, settings: Settings) -> Self {
        Self {
            variations: Variations::new(&master.model, settings),
            pricing: PricingStep::new(pricer, &settings),
            master,
            settings,
            had_phase_one: false,
            rounds: 0,
            trimmed_at: f64::INFINITY,
        }
    }

    /// Starts from a bound that is known to hold, such as the parent node's.
    pub fn starting_from(mut self, known: Option<DualBound>) -> Self {
        self.pricing.best = known;
        self
    }

    /// The best bound for this master.
    pub fn into_bound(self) -> Option<DualBound> {
        self.pricing.best
    }

    pub fn run(&mut self, run: &mut Run) -> End {
        self.run_watched(run, &mut |_| {})
    }

    /// Leaves the master with its true costs, and with the last round's solution.
    pub fn run_watched(&mut self, run: &mut Run, watch: Watcher<R>) -> End {
        let pivots_before = self.master.lp.pivots();
        let end = loop {
            if let Break(end) = self.round(run, watch) {
                break end;
            }
        };
        self.variations.restore_costs(self.master);
        run.found.pivots += self.master.lp.pivots() - pivots_before;
        end
    }
}

/// By the run's own limit if it has reached one, and otherwise by `cause`.
pub(super) fn cut_short(run: &Run, cause: Limit) -> End {
    End::CutShort(run.budget.reached().unwrap_or(cause))
}
