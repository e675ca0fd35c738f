//! When two numbers are near enough. No bound rests on any of these.
//!
//! Costs are scaled so that 1 is about the least that matters (`scale.rs`). A tolerance on them is
//! usually a share of their size. But a share of 10¹² would hide whole steps, so each has a coarsest
//! value too, and gives way only to the noise of the arithmetic itself.

use super::sum::UNIT_ROUNDOFF;

/// An LP value this close to a whole number counts as whole. The rounded solution is then checked
/// exactly.
pub(crate) const WHOLE: f64 = 1e-6;
/// An LP value or a multiplier under these is taken for 0.
pub(crate) const ZERO_VALUE: f64 = 1e-9;
pub(crate) const ZERO_MULTIPLIER: f64 = 1e-14;
/// A number that changes by less than this share has not changed.
pub(crate) const NO_PROGRESS: f64 = 1e-9;
/// A heuristic's column must gain this share of its cost: far more than [`price_tolerance`] asks.
pub(crate) const CLEAR_GAIN: f64 = 1e-7;

/// Two ways to compute one number commonly differ by this share of the terms' size.
const NOISE: f64 = 8.0 * UNIT_ROUNDOFF;
/// A thousand columns that are each this much off still miss less than a step.
const COARSEST: f64 = 1e-4;
const PRICE_SHARE: f64 = 1e-9;
const ROW_TOLERANCE: f64 = 1e-7;
const ROW_SHARE: f64 = 1e-9;
const TIE_SHARE: f64 = 1e-13;
const LP_OPTIMUM_SHARE: f64 = 1e-8;
const SAME_VALUE_SHARE: f64 = 5e-15;
/// The largest tolerance that a user's pricer is expected to have.
const PRICER_OWN_TOLERANCE: f64 = 1e-6;

/// `usual`, but at most `coarsest`, unless the noise of numbers of this `size` is more.
pub(super) fn tolerance(usual: f64, coarsest: f64, size: f64) -> f64 {
    usual.min(coarsest).max(NOISE * size)
}

/// A column improves the master only if its reduced cost is under minus this. `size` is that of all
/// the terms of the reduced cost.
pub(crate) fn price_tolerance(cost: f64, size: f64) -> f64 {
    tolerance(PRICE_SHARE * (1.0 + cost.abs()), COARSEST, size)
}

/// A user's pricer is at fault only if a reduced cost is off by more than this. It may add in another
/// order, or have a tolerance of its own. There is no coarsest value: blame must be certain.
pub(crate) fn pricer_leeway(size: f64) -> f64 {
    PRICER_OWN_TOLERANCE + PRICE_SHARE * size
}

/// Whether a cost that a user added up is a whole number of steps.
pub(crate) fn is_multiple(cost: f64, step: f64) -> bool {
    let size = step + cost.abs();
    (cost - step * (cost / step).round()).abs() <= tolerance(PRICE_SHARE * size, COARSEST, size)
}

/// A search for paths need not look for a reduced cost that is only this far under 0: about a hundred
/// roundings of the largest multiplier.
pub(crate) fn path_tolerance(largest_multiplier: f64) -> f64 {
    1e-10 + 2e-14 * largest_multiplier
}

/// A pricer need not look for a column that beats this value by no more than this.
pub(crate) fn tie(value: f64) -> f64 {
    tolerance(TIE_SHARE * value.abs(), COARSEST, value.abs())
}

/// Whether a restricted master's objective is so near a bound that it is the LP optimum.
pub(crate) fn meets_bound(objective: f64, bound: f64) -> bool {
    objective - bound <= LP_OPTIMUM_SHARE * (1.0 + objective.abs())
}

pub(crate) fn distance_from_whole(value: f64) -> f64 {
    (value - value.round()).abs()
}

pub(crate) fn is_whole(value: f64) -> bool {
    distance_from_whole(value) < WHOLE + TIE_SHARE * value.abs()
}

/// An LP value rounded down, unless it is all but the next whole number.
pub(crate) fn whole_part(value: f64) -> f64 {
    (value + WHOLE).floor()
}

/// What is left of a value after rounding it down: from 0 to under 1, for negative values too.
pub(crate) fn fraction(value: f64) -> f64 {
    value - value.floor()
}

/// How far a solution with fractional values may miss a row whose terms have this size.
pub(crate) fn row_tolerance(size: f64) -> f64 {
    ROW_TOLERANCE + ROW_SHARE * size
}

/// For display: 0 in place of what is only the rounding error of numbers of this size.
pub(crate) fn snap_to_zero(value: f64, size: f64) -> f64 {
    if value.abs() <= price_tolerance(size, size.abs()) {
        0.0
    } else {
        value
    }
}

/// Whether two numbers differ by no more than the order of their additions can explain.
pub(crate) fn same_value(a: f64, b: f64) -> bool {
    (a - b).abs() <= SAME_VALUE_SHARE * a.abs()
}
