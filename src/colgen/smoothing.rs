//! Wentges' smoothing of the duals (§4.4.2).
//!
//! A degenerate master has many optimal duals, and the simplex jumps between extreme ones. Columns
//! that suit those are of little use later. So price instead at
//!
//! ```text
//! α·û + (1 − α)·u
//! ```
//!
//! where u is the master's duals, and the stability centre û is the multipliers with the best bound
//! so far. A column found there may not price out at u. That is a *misprice*: pricing then tries again
//! nearer to u, last of all at u itself. So smoothing never ends the loop early.
//!
//! *Automatic* smoothing (Pessoa, Sadykov, Uchoa and Vanderbeck, 2018) chooses α as it goes. If x is the best
//! columns at the smoothed point, then b − A·x is a subgradient there: a direction in which the bound rises.
//! If that points towards u, the step from the centre was too short, and α is lowered. Otherwise it is raised.

use super::round::Found;
use super::{Column, Master, Relaxation, Role};
use crate::options::Smoothing;

/// A misprice lowers α by at least this much, which limits the tries in one round.
const MIN_DECREASE: f64 = 0.1;
/// Automatic smoothing starts from this α. It lowers α by the step, or raises it by that share of the way to
/// 1, but not above the last.
const FIRST_ALPHA: f64 = 0.5;
const STEP: f64 = 0.1;
const MAX_ALPHA: f64 = 0.99;

pub(super) struct Smoother {
    alpha: f64,
    automatic: bool,
}

impl Smoother {
    pub fn new(smoothing: Option<Smoothing>) -> Self {
        let alpha = match smoothing {
            None => 0.0,
            Some(Smoothing::Fixed(alpha)) => alpha,
            Some(Smoothing::Auto) => FIRST_ALPHA,
        };
        Self {
            alpha,
            automatic: smoothing == Some(Smoothing::Auto),
        }
    }

    /// The point to try after this many misprices in a round, or `None` when only the duals themselves are left.
    pub fn point(&self, centre: &[f64], duals: &[f64], misprices: usize) -> Option<Vec<f64>> {
        let alpha = self.alpha - misprices as f64 * (1.0 - self.alpha).max(MIN_DECREASE);
        let between = |(centre, dual): (&f64, &f64)| alpha * centre + (1.0 - alpha) * dual;
        (alpha > 0.0).then(|| centre.iter().zip(duals).map(between).collect())
    }

    /// Adjusts α after the first try of a round.
    pub fn learn<R: Relaxation>(&mut self, found: &Found, duals: &[f64], master: &Master<R>) {
        if !self.automatic {
            return;
        }
        if slope_towards(duals, found, master) > 0.0 {
            // At 0 there would be no smoothed point to learn from, so it stays above.
            self.alpha = (self.alpha - STEP).max(STEP);
        } else {
            self.alpha = (self.alpha + STEP * (1.0 - self.alpha)).min(MAX_ALPHA);
        }
    }
}

/// (b − A·x)·d, where d is the way from the smoothed point to the master's duals.
///
/// x has each block's best column, as often as the master's solution uses that block. Where pricing returned
/// none, the master's own mix stands in.
fn slope_towards<R: Relaxation>(duals: &[f64], found: &Found, master: &Master<R>) -> f64 {
    let (model, point) = (&master.model, &found.multipliers);
    let (mut direction, mut slope) = (vec![0.0; duals.len()], 0.0);
    for (index, row) in model.rows.iter().enumerate() {
        if row.role != Role::Convexity {
            direction[index] = duals[index] - point[index];
            slope += direction[index] * row.side(point[index]);
        }
    }
    let mut best: Vec<Option<(f64, &Column)>> = vec![None; model.blocks.len()];
    for column in &found.columns {
        let reduced_cost = column.reduced_cost(point);
        if let Some(block) = column.block()
            && best[block].is_none_or(|(least, _)| reduced_cost < least)
        {
            best[block] = Some((reduced_cost, column));
        }
    }
    for (column, value) in master.support() {
        let replacement = column.block().and_then(|block| best[block]);
        slope -= value
            * replacement
                .map_or(column, |(_, best)| best)
                .value(&direction);
    }
    slope
}
