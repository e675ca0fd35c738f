//! The bound that one round's pricing proves, in the terms that a student would add up.
//!
//! `colgen/bound.rs` derives it. With u the multipliers and b the right-hand sides,
//!
//! ```text
//! bound  =  offset  +  u·b / v  +  the blocks' terms  +  the rest
//! ```

use serde::Serialize;

use super::stall::stalled_by_weight;
use crate::colgen::{Aim, Budget, DualBound, Model, Pricer, Repair, Request, Role, Round};
use crate::lp::Lp;
use crate::numerics::price_tolerance;

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct OwnBound {
    pub value: f64,
    /// The multipliers u are the master's duals. Otherwise they are those that the pricer was given.
    at_duals: bool,
    /// What every solution costs beside its columns.
    offset: f64,
    /// u·b
    dual_value: f64,
    /// Farley's repair, if u·b is divided by v.
    farley: Option<Farley>,
    /// Or else: the multipliers of the rows that ask for something are lowered by this, but not past 0.
    lowered_by: Option<f64>,
    /// Lagrange's repair: the blocks with a convexity row whose term is not 0.
    blocks: Vec<BlockTerm>,
    /// What the lowering takes off, and what the master's own variables and penalties add.
    rest: f64,
}

/// No column's entries are worth more than `v` times its cost: `v` = 1 − `reducedCost` / `cost`.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Farley {
    v: f64,
    /// In the block that decides v, no column costs less than this.
    cost: f64,
    /// And none has a better reduced cost than this.
    reduced_cost: f64,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct BlockTerm {
    /// Its convexity row.
    row: usize,
    /// The most columns that the row allows.
    copies: f64,
    /// What each of them can gain: the block's best reduced cost.
    gain: f64,
}

impl OwnBound {
    /// Where w has stalled the run, nothing prices out at the pricer's multipliers, because they are smaller
    /// than they need be. So there the duals themselves are priced too, and the better bound is taken.
    pub fn new(round: &Round<Lp>, pricer: &mut dyn Pricer, budget: &mut Budget) -> Option<Self> {
        if round.summary.phase_one {
            return None;
        }
        let as_priced = Self::at(round, round.aim == Aim::Duals, round.pricing_bounds);
        if !stalled_by_weight(round) {
            return as_priced;
        }
        let request = Request::Best {
            count: 1,
            below: 0.0,
        };
        let at_duals = Self::at(
            round,
            true,
            &pricer.price(round.duals, request, budget).bounds,
        );
        let strength = |bound: &Self| bound.value * round.master.model.unit.signum();
        let both = as_priced.into_iter().chain(at_duals);
        both.max_by(|a, b| strength(a).total_cmp(&strength(b)))
    }

    fn at(round: &Round<Lp>, at_duals: bool, pricing_bounds: &[f64]) -> Option<Self> {
        let model = &round.master.model;
        if pricing_bounds.len() != model.blocks.len() {
            return None;
        }
        let given = if at_duals {
            round.duals
        } else {
            round.multipliers
        };
        // As in the textbook's formulas, only a negative reduced cost counts.
        let least: Vec<f64> = pricing_bounds.iter().map(|bound| bound.min(0.0)).collect();
        let bound = DualBound::from_pricing(model, &round.master.columns, given, &least)?;

        let value = bound.value(model);
        let dual_value = model.dual_value(given);
        let is_more_than_rounding =
            |term: f64| term.abs() > price_tolerance(value, dual_value.abs());
        let factor = match bound.repair {
            Repair::Farley { factor } if is_more_than_rounding((1.0 - factor) * dual_value) => {
                factor
            }
            _ => 1.0,
        };
        let mut rest = value - factor * dual_value;
        let mut blocks = Vec::new();
        for (index, row) in model.rows.iter().enumerate() {
            let gain = bound.multipliers[index] - factor * given[index];
            let copies = row.side(bound.multipliers[index]);
            if row.role == Role::Convexity && is_more_than_rounding(copies * gain) {
                rest -= copies * gain;
                blocks.push(BlockTerm {
                    row: index,
                    copies,
                    gain: model.shown(gain),
                });
            }
        }
        let has_rest = is_more_than_rounding(rest);
        Some(Self {
            value: model.shown_total(value),
            at_duals,
            offset: model.shown_total(0.0),
            dual_value: model.shown(dual_value),
            farley: if factor < 1.0 {
                Farley::new(model, &least)
            } else {
                None
            },
            lowered_by: match bound.repair {
                Repair::Lowering { by } if has_rest => Some(model.shown(by)),
                _ => None,
            },
            blocks,
            rest: if has_rest { model.shown(rest) } else { 0.0 },
        })
    }
}

impl Farley {
    fn new(model: &Model, pricing_bounds: &[f64]) -> Option<Self> {
        let blocks = model.blocks.iter().zip(pricing_bounds);
        let unlimited = blocks.filter(|&(block, &least)| block.convexity.is_none() && least < 0.0);
        let each = unlimited.map(|(block, &least)| Self {
            v: 1.0 - least / block.least_cost,
            cost: model.shown(block.least_cost),
            reduced_cost: model.shown(least),
        });
        each.max_by(|a, b| a.v.total_cmp(&b.v))
    }
}
