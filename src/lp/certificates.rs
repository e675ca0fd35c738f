//! What any multipliers y prove, however inexact the pivots that found them.
//!
//! Every feasible point has A·x − s = 0, and so
//!
//! ```text
//! c·x  =  c·x − y·(A·x − s)  =  (c − y·A)·x + y·s
//! ```
//!
//! Each term on the right is at least its value at one of its variable's bounds. The sum of those is
//! the *Lagrangian bound*. With c = 0, a positive sum is *Farkas's certificate* that there is no
//! feasible point.

use super::{Bounds, Lp};
use crate::numerics::simplex::{SMALLEST_PIVOT, infeasibility_margin};
use crate::numerics::{Sum, rounding};
use crate::order::lesser;

impl Lp {
    /// The Lagrangian bound at the present duals, less its rounding errors. The reduced costs behind it go
    /// to `reduced_costs`.
    ///
    /// It is −∞ if a column gains by moving towards a bound that it lacks. A basic column's reduced cost
    /// should be 0, and floats cannot show that it is. So a gain within the simplex method's tolerance
    /// counts for a move of only the column's present value and one unit more.
    pub fn safe_bound(&self, reduced_costs: &mut Vec<f64>) -> f64 {
        let (slacks, columns) = self.variables.split_at(self.rows);
        let (mut bound, mut duals) = (Sum::default(), self.duals.clone());
        for (dual, slack) in duals.iter_mut().zip(slacks) {
            if slack.true_bounds.least(*dual).is_infinite() {
                *dual = 0.0;
            }
            bound.add(slack.true_bounds.least(*dual));
        }
        reduced_costs.clear();
        for (column, variable) in columns.iter().enumerate() {
            let bounds = variable.true_bounds;
            if bounds == Bounds::ZERO {
                reduced_costs.push(0.0);
                continue;
            }
            let entries = self.matrix.column(column);
            let (mut reduced_cost, mut size) = (variable.true_cost, variable.true_cost.abs());
            for &(row, coefficient) in entries {
                let term = duals[row as usize] * coefficient;
                reduced_cost -= term;
                size += term.abs();
            }
            // The true reduced cost is within `error` of this one.
            let error = rounding(entries.len()) * size;
            let mut least = lesser(
                bounds.least(reduced_cost - error),
                bounds.least(reduced_cost + error),
            );
            if least.is_infinite() && reduced_cost.abs() <= self.dual_tolerance + error {
                least = -(reduced_cost.abs() + error) * (1.0 + variable.value.abs());
            }
            if least != 0.0 {
                bound.add(least);
            }
            let safe = Bounds::new(reduced_cost - error, reduced_cost + error).clamp(0.0);
            reduced_costs.push(safe / self.scales[self.rows + column]);
        }
        bound.at_least()
    }

    /// Checks Farkas's certificate against the true bounds, with y = `sign` times the pivot's row of B⁻¹.
    pub(super) fn proves_infeasible(&self, sign: f64) -> bool {
        let (mut least, mut size) = (0.0, 0.0);
        for (index, variable) in self.variables.iter().enumerate() {
            if variable.true_bounds == Bounds::ZERO {
                continue;
            }
            let slope = -sign * self.times_column(&self.pivot.inverse_row, index);
            let term = variable.true_bounds.least(slope);
            if term.is_finite() {
                least += term;
                size += term.abs();
            } else if slope.abs() > SMALLEST_PIVOT {
                return false;
            }
        }
        least > infeasibility_margin(size)
    }
}
