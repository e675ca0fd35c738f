//! Chvátal–Gomory cuts for a program.
//!
//! Sum the rows with weights λ of the right signs, so that λ·A·x ≥ λ·b. As x ≥ 0, rounding each
//! coefficient up keeps that true. The left side is then whole, so the right side may be rounded up too:
//!
//! ```text
//! Σ_j ⌈λ·a_j⌉·x_j  ≥  ⌈λ·b⌉
//! ```
//!
//! The weights come from a fractional column's row of B⁻¹. But the cut is made in integer arithmetic,
//! so it is valid whatever they are.

use super::program::Program;
use crate::lp::{Bounds, Lp};
use crate::numerics::simplex::NEAR_FRACTION;
use crate::numerics::{ZERO_VALUE, distance_from_whole};
use crate::order::Order;

/// Weights with a larger common denominator give weak, dense cuts.
const MAX_DENOMINATOR: i64 = 24;
/// The columns that are tried, the cuts that are added, and how far those must cut into the LP solution.
const MAX_TRIED: usize = 100;
const MAX_CUTS: usize = 20;
const MIN_DEPTH: f64 = 1e-3;
/// Larger numbers would overflow the integer arithmetic.
const MAX_NUMBER: f64 = 1e13;

struct Cut {
    entries: Vec<(u32, f64)>,
    least: f64,
    /// Its distance from the LP solution.
    depth: f64,
}

/// Adds the deepest cuts that the solved relaxation violates, and says whether there were any.
pub(super) fn add_cuts<Label: Copy>(program: &mut Program<Label>) -> bool {
    let lp = &program.lp;
    let usable: Vec<bool> = (0..lp.row_count())
        .map(|row| has_whole_numbers(lp, &program.whole, row))
        .collect();
    let mut cuts: Vec<Cut> = Vec::new();
    for (column, _) in program.fractional().take(MAX_TRIED) {
        if let Some(weights) = lp.inverse_row(column)
            && let Some(cut) = deeper_cut(lp, &weights, &usable)
            && cut.depth > MIN_DEPTH
            && cuts.iter().all(|other| other.entries != cut.entries)
        {
            cuts.push(cut);
        }
    }
    cuts.order_by(|cut| -cut.depth);
    for cut in cuts.iter().take(MAX_CUTS) {
        program
            .lp
            .add_row(Bounds::new(cut.least, f64::INFINITY), &cut.entries);
    }
    !cuts.is_empty()
}

/// Whether the row has an end, and only whole numbers and whole variables with a lower bound.
fn has_whole_numbers(lp: &Lp, whole_variables: &[bool], row: usize) -> bool {
    let whole = |value: f64| value.fract() == 0.0 && value.abs() < MAX_NUMBER;
    let suits = |(column, entry): (usize, f64)| {
        whole_variables[column] && whole(entry) && whole(lp.bounds(column).lower)
    };
    let Bounds { lower, upper } = lp.range(row);
    whole(if lower.is_finite() { lower } else { upper }) && lp.row_entries(row).all(suits)
}

/// The better of the cuts from these weights and from their negatives, if they are simple fractions.
fn deeper_cut(lp: &Lp, weights: &[f64], usable: &[bool]) -> Option<Cut> {
    let fits = |&denominator: &i64| {
        let near = |weight: &f64| distance_from_whole(weight * denominator as f64) < NEAR_FRACTION;
        weights.iter().all(near)
    };
    let denominator = (2..=MAX_DENOMINATOR).find(fits)?;
    let [plus, minus] = [1.0, -1.0].map(|sign| {
        let mut numerators = vec![0; weights.len()];
        for row in (0..weights.len()).filter(|&row| usable[row]) {
            numerators[row] = (sign * weights[row] * denominator as f64).round() as i64;
        }
        cut(lp, &numerators, denominator)
    });
    Some(if plus.depth > minus.depth {
        plus
    } else {
        minus
    })
}

/// The cut with the weights `numerators / denominator`, each moved by a whole number to the sign that
/// its row needs. All the sums here are times the denominator.
fn cut(lp: &Lp, numerators: &[i64], denominator: i64) -> Cut {
    let (mut sums, mut side) = (vec![0i64; lp.column_count()], 0i128);
    for (row, numerator) in numerators.iter().enumerate() {
        let remainder = numerator.rem_euclid(denominator);
        if remainder == 0 {
            continue;
        }
        let Bounds { lower, upper } = lp.range(row);
        let (weight, rhs) = if lower.is_finite() {
            (remainder, lower)
        } else {
            (remainder - denominator, upper)
        };
        side += i128::from(weight) * rhs as i128;
        for (column, entry) in lp.row_entries(row) {
            sums[column] += weight * entry as i64;
        }
    }

    let (mut entries, mut activity, mut squared_length) = (Vec::new(), 0.0, 0.0);
    for (column, &sum) in sums.iter().enumerate().filter(|(_, sum)| **sum != 0) {
        // Rounding adds a multiple of one of the column's bounds: the one that it is at.
        let Bounds { lower, upper } = lp.bounds(column);
        let (rounded, bound) = if lp.value(column) > upper - ZERO_VALUE && lower < upper {
            (sum.div_euclid(denominator), upper)
        } else {
            ((sum + denominator - 1).div_euclid(denominator), lower)
        };
        side += i128::from(rounded * denominator - sum) * bound as i128;
        if rounded != 0 && lp.bounds(column) != Bounds::ZERO {
            let coefficient = rounded as f64;
            entries.push((column as u32, coefficient));
            activity += coefficient * lp.value(column);
            squared_length += coefficient * coefficient;
        }
    }
    let least = (side + i128::from(denominator - 1)).div_euclid(denominator.into()) as f64;
    let depth = if least.abs() < MAX_NUMBER {
        (least - activity) / f64::sqrt(squared_length).max(1.0)
    } else {
        0.0
    };
    Cut {
        entries,
        least,
        depth,
    }
}
