//! A block that is a knapsack: one inequality, and whole variables with bounds.
//!
//! A knapsack's weights are positive, and its counts start at 0. So a variable with a positive coefficient is
//! counted up from its lower bound, and one with a negative coefficient down from its upper bound. In bin
//! packing's Σ w·x − C·y ≤ 0, that makes "the bin is closed", 1 − y, an item that fills the whole bin.

use super::block_solver::{Point, Solved, Wanted};
use super::master::nonzeros;
use super::subproblem::Subproblem;
use crate::colgen::Budget;
use crate::lp::Bounds;
use crate::numerics::{CostScale, rounding};
use crate::order::Order;
use crate::problems::knapsack::{self, Item, Knapsack, Query};
use crate::random::Random;

/// Sums of weights up to here are exact.
const MAX_WEIGHT: f64 = 1e14;
/// The knapsack's table adds one copy of an item at a time.
const MAX_COPIES: f64 = 1e4;

pub(super) struct KnapsackRow {
    /// The row as Σ weight·x ≤ side, in whole numbers.
    weights: Vec<f64>,
    side: f64,
    /// The variables, the heaviest first unless a seed shuffles them.
    order: Vec<usize>,
}

impl KnapsackRow {
    pub fn of(subproblem: &Subproblem, seed: u64) -> Option<Self> {
        let [row] = &subproblem.rows[..] else {
            return None;
        };
        let (sign, side) = match (row.range.lower.is_finite(), row.range.upper.is_finite()) {
            (false, true) => (1.0, row.range.upper),
            (true, false) => (-1.0, row.range.lower),
            _ => return None,
        };
        let numbers = row.terms.iter().map(|&(_, weight)| weight).chain([side]);
        let scale = CostScale::of(numbers.clone());
        let scaled: Vec<f64> = numbers.map(|number| sign * scale.apply(number)).collect();
        let (&side, weights) = scaled.split_last()?;

        let (mut total, mut widest) = (side.abs(), 0.0f64);
        for (weight, Bounds { lower, upper }) in weights.iter().zip(subproblem.bounds()) {
            total += weight.abs() * (1.0 + lower.abs() + upper.abs());
            widest = widest.max(upper - lower);
        }
        let is_exact = total < MAX_WEIGHT && scaled.iter().all(|number| number.fract() == 0.0);
        let mut order: Vec<usize> = (0..weights.len()).collect();
        order.order_by(|&index| -weights[index].abs());
        Random::shuffle_by(seed, &mut order);
        (subproblem.is_finite() && is_exact && widest <= MAX_COPIES).then(|| Self {
            weights: weights.to_vec(),
            side,
            order,
        })
    }

    pub fn solve(
        &self,
        knapsack: &mut Knapsack,
        costs: &[f64],
        bounds: &[Bounds],
        Wanted { count, cutoff, .. }: Wanted,
        budget: &mut Budget,
    ) -> Solved {
        // The empty knapsack is the point that weighs least.
        let (mut lightest, mut room, mut base_cost, mut size) = (Vec::new(), self.side, 0.0, 0.0);
        for ((weight, cost), bounds) in self.weights.iter().zip(costs).zip(bounds) {
            let value = if *weight > 0.0 {
                bounds.lower
            } else {
                bounds.upper
            };
            lightest.push(value);
            room -= weight * value;
            base_cost += cost * value;
            size += (cost * value).abs();
        }
        if room < 0.0 {
            return Solved::EMPTY;
        }
        let item = |&index: &usize| Item {
            row: index as u32,
            weight: self.weights[index].abs() as i64,
            value: -costs[index] * self.weights[index].signum(),
            most: (bounds[index].upper - bounds[index].lower) as u32,
        };
        // The best filling needs no item of negative worth, but the next best may.
        let items = self
            .order
            .iter()
            .map(item)
            .filter(|item| item.value > 0.0 || count > 1);
        knapsack.load(items, costs.len(), room as i64, budget);
        let answer = knapsack.solve(
            Query::new(
                room as i64,
                knapsack::Wanted::Best(count),
                base_cost - cutoff,
            ),
            budget,
        );

        let mut points = Vec::new();
        for filling in answer.fillings {
            let mut values = lightest.clone();
            for (index, copies) in filling.entries {
                values[index as usize] += copies * self.weights[index as usize].signum();
            }
            points.push(Point {
                values: nonzeros(values),
                cost: base_cost - filling.value,
            });
        }
        if base_cost < cutoff {
            let empty = Point {
                values: nonzeros(lightest),
                cost: base_cost,
            };
            points.insert(
                points.partition_point(|point| point.cost < base_cost),
                empty,
            );
            points.truncate(count);
        }
        Solved {
            points,
            ray: None,
            bound: base_cost - answer.ceiling.max(0.0) - rounding(costs.len()) * size,
            complete: answer.complete,
        }
    }
}
