//! The loop's calls of the pricer. Each call gives columns, and also a lower bound, of which this keeps the best.

use super::round::Found;
use super::{Aim, DualBound, Ledger, Master, Pricer, Request, Run, Settings};
use crate::numerics::ZERO_MULTIPLIER;

pub(super) struct PricingStep<'a> {
    pub pricer: &'a mut dyn Pricer,
    /// The best bound for the present master.
    pub best: Option<DualBound>,
    request: Request,
    whole_problem: bool,
}

impl<'a> PricingStep<'a> {
    pub fn new(pricer: &'a mut dyn Pricer, settings: &Settings) -> Self {
        Self {
            pricer,
            best: None,
            request: if settings.quick {
                Request::QuickRound
            } else {
                Request::Round
            },
            whole_problem: settings.whole_problem,
        }
    }

    pub fn bound(&self) -> f64 {
        self.best
            .as_ref()
            .map_or(f64::NEG_INFINITY, |best| best.bound)
    }

    /// An ordinary round of pricing at these multipliers.
    pub fn at<R>(&mut self, multipliers: Vec<f64>, master: &Master<R>, run: &mut Run) -> Found {
        let found = self.call(multipliers, self.request, run);
        let bound = DualBound::from_pricing(
            &master.model,
            &master.columns,
            &found.multipliers,
            &found.pricing_bounds,
        );
        if let Some(bound) = bound.filter(|new| new.bound > self.bound()) {
            let has_cuts = bound.multipliers.len() > run.model.rows.len();
            if self.whole_problem && has_cuts {
                run.raise_bound(bound.bound);
            } else if self.whole_problem {
                run.offer_duals(bound.clone());
            }
            self.best = Some(bound);
        }
        found
    }

    pub fn call(&mut self, mut multipliers: Vec<f64>, request: Request, run: &mut Run) -> Found {
        for multiplier in &mut multipliers {
            if multiplier.abs() <= ZERO_MULTIPLIER {
                *multiplier = 0.0;
            }
        }
        run.found.pricing_calls += 1;
        let priced = self.pricer.price(&multipliers, request, &mut run.budget);
        Found {
            columns: priced.columns,
            multipliers,
            aim: Aim::Duals,
            pricing_bounds: priced.bounds,
            complete: priced.complete,
        }
    }
}
