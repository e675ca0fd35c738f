//! Scaling. The tolerances on entries are absolute, so they suit a matrix whose entries are near 1.
//!
//! Measuring a variable in other units changes no solution. If the caller's x_j is σ_j times the solver's,
//! and the slack of row i likewise σ_i times, then the solver sees
//!
//! ```text
//! entries  a_ij·σ_j/σ_i        costs  c_j·σ_j        bounds  l_j/σ_j and u_j/σ_j
//! ```
//!
//! *Geometric scaling* takes rows and columns in turn, and chooses each σ so that the smallest and the
//! largest entry lie equally far from 1. Every σ is a power of two, which changes no digit of any number.

use super::{Bounds, Lp};
use crate::order::{greater, lesser};

/// A matrix whose entries all have sizes in this range is left as it is.
pub(super) const USUAL_SIZES: Bounds = Bounds::new(1.0 / 256.0, 4096.0);
/// A scaled matrix is scaled again once a new entry is this many times outside the range of the others.
const LEEWAY: f64 = 16.0;
const PASSES: usize = 4;

/// The smallest and the largest size among some entries.
#[derive(Clone, Copy)]
struct Spread {
    smallest: f64,
    largest: f64,
}

impl Spread {
    const EMPTY: Self = Self {
        smallest: f64::INFINITY,
        largest: 0.0,
    };

    fn include(&mut self, entry: f64) {
        if entry != 0.0 {
            self.smallest = lesser(entry.abs(), self.smallest);
            self.largest = greater(entry.abs(), self.largest);
        }
    }

    /// A power of two near the geometric mean of the two. Adding up the exponents is exact, so it is the
    /// same on every machine.
    fn middle(self) -> f64 {
        if self.largest == 0.0 {
            return 1.0;
        }
        let exponent = |size: f64| size.to_bits() >> (f64::MANTISSA_DIGITS - 1);
        let mean = (exponent(self.smallest) + exponent(self.largest)) / 2;
        f64::from_bits(mean.max(1) << (f64::MANTISSA_DIGITS - 1))
    }
}

impl Lp {
    /// Notes whether a new entry, as the solver sees it, calls for scaling.
    pub(super) fn note_entry(&mut self, entry: f64) {
        self.needs_scaling |= !self.accepted_sizes.contains(entry.abs());
    }

    pub(super) fn rescale(&mut self) {
        let (row_factors, column_factors) = self.geometric_factors();
        let mut all = Spread::EMPTY;
        self.matrix.change_entries(|row, column, entry| {
            let scaled = entry * column_factors[column] / row_factors[row];
            all.include(scaled);
            scaled
        });
        for (index, factor) in row_factors.iter().chain(&column_factors).enumerate() {
            let variable = &mut self.variables[index];
            variable.true_cost *= factor;
            variable.true_bounds = variable.true_bounds.times(1.0 / factor);
            variable.value /= factor;
            variable.dual_weight = 1.0;
            self.scales[index] *= factor;
        }
        self.accepted_sizes = Bounds::new(
            USUAL_SIZES.lower.min(all.smallest / LEEWAY),
            USUAL_SIZES.upper.max(all.largest * LEEWAY),
        );
        self.edge_weights.clear();
        (self.needs_scaling, self.factorised) = (false, false);
    }

    /// What to multiply each row's σ by, and each column's.
    fn geometric_factors(&self) -> (Vec<f64>, Vec<f64>) {
        let mut row_factors = vec![1.0; self.rows];
        let mut column_factors = vec![1.0; self.column_count()];
        for _ in 0..PASSES {
            for (factor, entries) in row_factors.iter_mut().zip(&self.matrix.rows) {
                let mut spread = Spread::EMPTY;
                for &(column, entry) in entries {
                    spread.include(entry * column_factors[column as usize]);
                }
                *factor = spread.middle();
            }
            for (column, factor) in column_factors.iter_mut().enumerate() {
                let mut spread = Spread::EMPTY;
                for &(row, entry) in self.matrix.column(column) {
                    spread.include(entry / row_factors[row as usize]);
                }
                *factor = 1.0 / spread.middle();
            }
        }
        (row_factors, column_factors)
    }
}
