//! The one hook through which the loop can differ from the textbook's.
//!
//! The textbook prices at the master's duals, adds what it finds, and stops when it finds nothing. With the
//! default [`Settings`] that is all that happens here. Each variation has a file: the weight w and the
//! tie-break (`weight.rs`), smoothing (`smoothing.rs`), and extra columns (`extra.rs`).

use super::pricing_step::PricingStep;
use super::round::Found;
use super::smoothing::Smoother;
use super::weight::{Weight, closing_multipliers};
use super::{Aim, Master, Model, OnStall, Relaxation, Run, Settings, Weighting, next_best};
use crate::numerics::price_tolerance;
use crate::options::Schedule;

pub(super) struct Variations {
    settings: Settings,
    pub weight: Weight,
    smoother: Smoother,
    /// The adaptive schedule has yet to add its closing column.
    closing_due: bool,
}

impl Variations {
    pub fn new(model: &Model, settings: Settings) -> Self {
        Self {
            settings,
            weight: Weight::new(model, &settings),
            smoother: Smoother::new(settings.smoothing),
            closing_due: model.weighting != Weighting::None
                && settings.schedule == Schedule::Adaptive,
        }
    }

    /// The columns that this round adds.
    pub fn price<R: Relaxation>(
        &mut self,
        duals: &[f64],
        master: &Master<R>,
        pricing: &mut PricingStep,
        run: &mut Run,
    ) -> Found {
        let target = self.weight.multipliers(&master.model, duals);
        let mut found = match self.price_nearby(&target, master, pricing, run) {
            Some(found) => found,
            None => self.price_at_target(target, master, pricing, run),
        };
        let extra = self.settings.extra_each_round;
        if !found.columns.is_empty() && extra > 0 {
            add_next_best(&mut found, extra, f64::INFINITY, master, pricing, run);
        } else if found.columns.is_empty()
            && found.complete
            && self.closing_due
            && self.weight.w == 0.0
        {
            self.closing_due = false;
            if master.integer_solution().is_none() {
                found.multipliers = closing_multipliers(master, duals);
                found.aim = Aim::Closing;
                found.pricing_bounds.clear();
                add_next_best(&mut found, 1, f64::INFINITY, master, pricing, run);
            }
        }
        found
    }

    /// Smoothing and the tie-break try points near `target`, for new columns that price out at `target` itself.
    fn price_nearby<R: Relaxation>(
        &mut self,
        target: &[f64],
        master: &Master<R>,
        pricing: &mut PricingStep,
        run: &mut Run,
    ) -> Option<Found> {
        let keep_improving = |mut found: Found, aim: Aim| {
            found
                .columns
                .retain(|column| column.prices_out(target) && !master.has(column));
            (!found.columns.is_empty()).then_some(Found { aim, ..found })
        };
        let mut misprices = 0;
        while let Some(centre) = &pricing.best
            && let Some(point) = self.smoother.point(&centre.multipliers, target, misprices)
        {
            let found = pricing.at(point, master, run);
            if misprices == 0 {
                self.smoother.learn(&found, target, master);
            }
            if let Some(found) = keep_improving(found, Aim::Smoothed) {
                return Some(found);
            }
            misprices += 1;
        }
        let found = pricing.at(self.weight.tiebreak(target)?, master, run);
        keep_improving(found, Aim::Tiebreak)
    }

    fn price_at_target<R: Relaxation>(
        &self,
        target: Vec<f64>,
        master: &Master<R>,
        pricing: &mut PricingStep,
        run: &mut Run,
    ) -> Found {
        let mut found = pricing.at(target.clone(), master, run);
        found.aim = self.weight.aim();
        found.columns.retain(|column| column.prices_out(&target));
        let any_prices_out = !found.columns.is_empty();
        found.columns.retain(|column| !master.has(column));
        if any_prices_out && found.columns.is_empty() {
            found.complete = true;
            if self.looks_past_known_columns(&master.model) {
                let below = -price_tolerance(0.0, 0.0);
                found.complete = add_next_best(&mut found, 1, below, master, pricing, run);
                found.columns.retain(|column| column.prices_out(&target));
            }
        }
        found
    }

    /// With w, the column of the best price can be one that the master has. The thesis's loop would end
    /// there, so it looks past such columns for a new one. But where w is added to the costs, that happens round
    /// after round near the end, with columns that are of no use. If w can be lowered, it then counts as a stall.
    fn looks_past_known_columns(&self, model: &Model) -> bool {
        let can_lower = self.settings.on_stall != OnStall::Stop && self.weight.w > 0.0;
        !(can_lower && model.weighting == Weighting::Added)
    }

    /// Sets the master's costs for the next round, after `rounds` that added a column.
    pub fn after_round<R: Relaxation>(
        &mut self,
        rounds: usize,
        duals: &[f64],
        master: &mut Master<R>,
    ) {
        self.weight.advance(rounds);
        self.weight.reweigh(master, duals);
    }

    /// Pricing has found nothing. Lowers w if the settings ask for that, and says whether it did.
    pub fn after_stall<R: Relaxation>(
        &mut self,
        duals: &[f64],
        master: &mut Master<R>,
        run: &mut Run,
    ) -> bool {
        let stalled_at = self.weight.w;
        let lowered = match self.settings.on_stall {
            OnStall::Stop => self.settings.schedule == Schedule::Adaptive && self.weight.lower(),
            OnStall::LowerW => self.weight.lower(),
            OnStall::DropW => self.weight.drop(),
        };
        if lowered {
            self.weight.stalled_at.get_or_insert(stalled_at);
            self.weight.reweigh(master, duals);
            if self.settings.on_stall == OnStall::LowerW {
                let iterations = run.found.iterations;
                run.found.iterations_to_stall.get_or_insert(iterations);
            }
        }
        lowered
    }

    /// Goes on without w, and says whether that changes anything.
    pub fn drop_weight<R: Relaxation>(&mut self, master: &mut Master<R>) -> bool {
        self.restore_costs(master);
        self.weight.drop()
    }

    pub fn restore_costs<R: Relaxation>(&mut self, master: &mut Master<R>) {
        self.weight.restore_costs(master);
    }
}

/// Adds each block's next `count` columns to `found`. Says whether that search was complete.
fn add_next_best<R: Relaxation>(
    found: &mut Found,
    count: usize,
    below: f64,
    master: &Master<R>,
    pricing: &mut PricingStep,
    run: &mut Run,
) -> bool {
    let (taken, at) = (&found.columns, &found.multipliers);
    let priced = next_best(master, taken, pricing.pricer, at, count, below, run);
    found.columns.extend(priced.columns);
    priced.complete
}
