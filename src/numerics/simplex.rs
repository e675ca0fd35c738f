//! The tolerances of the simplex method and its factors. The matrix is scaled so that its
//! entries are near 1, so those on entries are absolute.

use super::tolerances::tolerance;

/// The ratio tests never pivot on a smaller entry, nor does the factorisation.
pub(crate) const SMALLEST_PIVOT: f64 = 1e-9;
pub(crate) const SMALLEST_FACTOR_PIVOT: f64 = 1e-10;
/// Smaller entries are taken for rounding errors: in the factors, in a row of B⁻¹, and in a row of
/// B⁻¹A. Each is computed from the one before, and so has more.
pub(crate) const ZERO_IN_FACTORS: f64 = 1e-14;
pub(crate) const ZERO_IN_INVERSE: f64 = 1e-13;
pub(crate) const ZERO_IN_PIVOT_ROW: f64 = 1e-12;
/// If two ways to compute a pivot, or an update of U, differ by this share, the factors are worn.
pub(crate) const PIVOT_ACCURACY: f64 = 1e-7;
pub(crate) const UPDATE_ACCURACY: f64 = 1e-8;
/// An entry of B⁻¹ this close to a fraction is taken for that fraction when a cut is sought.
pub(crate) const NEAR_FRACTION: f64 = 1e-7;

/// How far a variable may be outside its bounds.
pub(crate) fn primal_tolerance(largest_side: f64) -> f64 {
    1e-9 + 2e-14 * largest_side
}

/// How far a reduced cost may be on the wrong side of 0. It is a tenth of what pricing asks, so that
/// the simplex takes every column that prices out.
pub(crate) fn dual_tolerance(largest_cost: f64, largest_dual: f64) -> f64 {
    tolerance(1e-10 + 1e-13 * largest_cost, 1e-5, largest_dual)
}

/// A perturbation of a bound, well clear of the tolerance.
pub(crate) fn bound_perturbation(primal_tolerance: f64) -> f64 {
    1e-6 + 100.0 * primal_tolerance
}

/// The same for a cost.
pub(crate) fn cost_perturbation(cost: f64, dual_tolerance: f64) -> f64 {
    1e-7 * cost.abs() + 1e3 * dual_tolerance
}

/// By how much Farkas's certificate must miss the rows, given the size of its terms.
pub(crate) fn infeasibility_margin(size: f64) -> f64 {
    1e-9 + 1e-14 * size
}
