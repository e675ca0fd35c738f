//! Phase 1 with a user's pricer.
//!
//! Phase 1 wants a column with y·a > 0, whatever it costs. A user's pricer cannot leave its costs out. So it is
//! given λ·y, and λ is raised until the costs cannot decide. If it then says that c − λ·y·a ≥ r for all columns,
//! and none costs more than C, then −y·a ≥ (r − C) / λ, which is a pricing bound for y.
//!
//! No λ drowns a ray that has a negative cost and y·a = 0. If the pricer returns one, it is given u + λ·y instead,
//! where u are earlier duals at which no ray priced out. All is as before, with c − u·a as the cost.

use super::call::{Asked, Magnified};
use super::form::MAX_NUMBER;
use super::pricer::{CustomPricer, Duals};
use crate::colgen::{Budget, Column, Priced};
use crate::numerics::price_tolerance;

/// Each try multiplies λ by this.
const GROWTH: f64 = 1e3;
/// In the last, C is no more than this share of λ.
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
            let mut is_enough = true;
            for block in 0..blocks {
                let Some((columns, bound, largest)) = self.try_block(block, duals, lambda, budget)
                else {
                    priced.complete = false;
                    return priced;
                };
                priced.columns.extend(columns);
                priced.bounds[block] = bound;
                is_enough &= largest <= NEGLIGIBLE_SHARE * lambda;
            }
            if !priced.columns.is_empty() || is_enough || budget.exhausted() {
                return priced;
            }
            lambda *= GROWTH;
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
        let mut asked = Asked {
            magnified: Some(Magnified {
                factor: lambda,
                has_base: false,
                duals: own.duals,
                block_dual: own.block_dual,
            }),
            ..self.question(block, duals, sign * lambda)
        };
        let mut largest = MAX_NUMBER;
        loop {
            let call = (self.recall(&asked)).or_else(|| self.ask(asked.clone(), budget))?;
            let mut columns = self.custom.columns(call.indices());
            let is_ray = call.bound.is_none() && columns.iter().any(Column::is_ray);
            columns.retain(|column| {
                duals.value(column) > price_tolerance(0.0, column.size(duals.rows))
            });
            if is_ray
                && columns.is_empty()
                && let Some(size) = self.add_base(&mut asked)
            {
                largest += MAX_NUMBER * size;
                continue;
            }
            let net = |bound: f64| (sign * (bound - asked.block_dual) - largest) / lambda;
            return Some((columns, call.bound.map_or(f64::NEG_INFINITY, net), largest));
        }
    }

    /// Adds u, if there is one and it has not been added. Gives the sum of its sizes.
    fn add_base(&self, asked: &mut Asked) -> Option<f64> {
        let referee = self.custom.referee.borrow();
        let base = &referee.records[asked.block].last_bounded.as_ref()?.asked;
        let magnified = asked.magnified.as_mut().filter(|own| !own.has_base)?;
        magnified.has_base = true;
        let all = asked.duals.iter_mut().chain(&mut asked.quantity_duals);
        let mut size = 0.0;
        for (dual, earlier) in all.zip(base.duals.iter().chain(&base.quantity_duals)) {
            *dual += earlier;
            size += earlier.abs();
        }
        Some(size)
    }
}
