//! Phase 1 with a user's pricer.
//!
//! Phase 1 wants a column with y·a > 0, whatever it costs. A user's pricer cannot leave its costs out. So it is
//! given λ·y, and λ is raised until the costs cannot decide. If it then says that c − λ·y·a ≥ r for all columns,
//! and none costs more than C, then −y·a ≥ (r − C) / λ, which is a pricing bound for y.
//!
//! No λ drowns a ray that has a negative cost and y·a = 0. If the pricer returns one, it is given u + λ·y instead,
//! where u are duals at which no known ray prices out. All is as before, with c − u·a as the cost.

use super::call::Magnified;
use super::form::MAX_NUMBER;
use super::pricer::{CustomPricer, Duals};
use crate::colgen::{Budget, Column, Master, Origin, Priced, Row};
use crate::lp::LpStatus;
use crate::numerics::price_tolerance;
use crate::order::largest_size;

/// Each try multiplies λ by this, until it is so many times the largest cost that has been seen.
const GROWTH: f64 = 1e3;
const AMPLE: f64 = 1e6;
/// In the last try, C is no more than this share of λ.
const NEGLIGIBLE_SHARE: f64 = 1e-10;

impl CustomPricer<'_, '_> {
    pub(super) fn price_without_costs(&self, duals: Duals, budget: &mut Budget) -> Priced {
        let blocks = self.custom.model.blocks.len();
        let mut lambda = self.first_lambda(duals);
        loop {
            let mut priced = Priced {
                columns: Vec::new(),
                bounds: vec![f64::NEG_INFINITY; blocks],
                complete: true,
            };
            let mut enough = 0.0;
            for block in 0..blocks {
                let Some((columns, bound, largest)) = self.try_block(block, duals, lambda, budget)
                else {
                    priced.complete = false;
                    return priced;
                };
                priced.columns.extend(columns);
                priced.bounds[block] = bound;
                enough = f64::max(largest / NEGLIGIBLE_SHARE, enough);
            }
            if !priced.columns.is_empty() || lambda >= enough || budget.exhausted() {
                return priced;
            }
            let referee = self.custom.referee.borrow();
            let seen = largest_size(referee.known.all().iter().map(|column| column.cost));
            lambda = if lambda < AMPLE * seen.max(1.0) {
                GROWTH * lambda
            } else {
                enough
            };
        }
    }

    /// A power of ten well above the usual cost. If the last call was for these same duals, that call's.
    fn first_lambda(&self, duals: Duals) -> f64 {
        let own = self.question(0, duals, self.custom.master.sign());
        if let Some(last) = &self.custom.referee.borrow().records[0].last
            && let Some(magnified) = &last.asked.magnified
            && (&magnified.duals, magnified.block_dual) == (&own.duals, own.block_dual)
        {
            return magnified.factor;
        }
        let usual = self.custom.model.shown(self.custom.usual_cost).abs();
        GROWTH * 10f64.powi(usual.log10().ceil() as i32)
    }

    /// The block's columns that help, its pricing bound for y, and the C behind that.
    fn try_block(
        &self,
        block: usize,
        duals: Duals,
        lambda: f64,
        budget: &mut Budget,
    ) -> Option<(Vec<Column>, f64, f64)> {
        let sign = self.custom.master.sign();
        let own = self.question(block, duals, sign);
        let mut base = vec![0.0; own.duals.len()];
        loop {
            let mut asked = self.question(block, duals, sign * lambda);
            for (dual, addition) in asked.duals.iter_mut().zip(&base) {
                *dual += addition;
            }
            let base_size: f64 = base.iter().map(|dual| dual.abs()).sum();
            asked.magnified = Some(Magnified {
                factor: lambda,
                has_base: base_size > 0.0,
                duals: own.duals.clone(),
                block_dual: own.block_dual,
            });
            let call = self.recall(&asked).or_else(|| self.ask(asked, budget))?;
            let mut columns = self.custom.columns(call.indices());
            let is_ray = call.bound.is_none() && columns.iter().any(Column::is_ray);
            columns.retain(|column| {
                duals.value(column) > price_tolerance(0.0, column.size(duals.rows))
            });
            if is_ray
                && columns.is_empty()
                && let Some(other) = self.duals_against_rays(block, budget)
                && other != base
            {
                base = other;
                continue;
            }
            let largest = MAX_NUMBER * (1.0 + base_size);
            let net = |bound: f64| (sign * (bound - call.asked.block_dual) - largest) / lambda;
            return Some((columns, call.bound.map_or(f64::NEG_INFINITY, net), largest));
        }
    }

    /// Duals at which none of the block's known rays prices out: those of the LP over just these rays, with 0 for
    /// every amount. If that LP is unbounded there are none.
    fn duals_against_rays(&self, block: usize, budget: &mut Budget) -> Option<Vec<f64>> {
        let (custom, mut model) = (self.custom, self.custom.model.clone());
        for row in &mut model.rows {
            *row = Row::new(row.relation(), 0.0, row.role);
        }
        let mut rays = custom.known_columns();
        rays.retain(|column| column.origin == Origin::Ray(block));
        let mut master = Master::new(&model, rays);
        if master.lp.solve(budget) != LpStatus::Optimal {
            return None;
        }
        let duals = &master.duals()[..custom.master.rows.len()];
        Some(duals.iter().map(|&dual| model.shown(dual)).collect())
    }
}
