//! Which costs a bound rules out.
//!
//! Most problems have a *step*: every solution costs a whole number of logs, or of cents. A bound of
//! 2463.5 logs then proves 2464, and `optimal` is exact.
//!
//! Without a step, or past 2⁴⁹ of them, floats cannot tell all costs apart. `optimal` then means that
//! no solution is better by more than [`RELATIVE_GAP`], and the reported bound is that much lower.

use super::sum::{pricing_allowance, rounding};

/// A float holds 53 bits, and rounding a bound up needs a few after the point.
const MAX_STEPS: f64 = (1u64 << 49) as f64;
/// A bound this share of a step above a whole number of steps is not rounded up to the next.
const STEP_SHARE: f64 = 1e-6;
pub(crate) const RELATIVE_GAP: f64 = 1e-9;
/// Beside a penalty of 10⁹ that gap would hide whole units of cost, so where floats allow, it is
/// a share of no more than this.
const LARGEST_SIZE: f64 = 1e6;
/// No bound comes nearer to a solution's cost than a few of its allowances.
const ALLOWANCES: f64 = 4.0;

/// How finely the costs of one problem can be told apart.
#[derive(Clone, Copy)]
pub(crate) struct Resolution {
    /// 0 if there is none.
    pub step: f64,
    /// The master's rows, with which rounding errors grow.
    pub rows: usize,
    /// A cost nearer to 0 than this may be the difference of terms this large, and is known no better.
    pub least_size: f64,
    /// Without a step, a solution must be better by this share to count. It is [`RELATIVE_GAP`] but for general models.
    pub relative_gap: f64,
}

impl Resolution {
    /// Whether a cost of this size is kept as a whole number of steps.
    fn counts_steps(self, cost: f64) -> bool {
        self.step > 0.0 && cost.abs() <= MAX_STEPS * self.step
    }

    fn size(self, cost: f64) -> f64 {
        cost.abs().max(self.least_size)
    }

    fn noise(self, cost: f64) -> f64 {
        ALLOWANCES * pricing_allowance(self.rows, self.size(cost))
    }

    /// The least by which a solution must beat this cost to count as better.
    pub fn least_gain(self, cost: f64) -> f64 {
        if self.counts_steps(cost) {
            return self.step;
        }
        let most = self.relative_gap * self.size(cost);
        most.min((self.relative_gap * LARGEST_SIZE).max(self.noise(cost)))
    }

    /// A solution's cost, without the rounding errors of its sum.
    pub fn snap(self, cost: f64) -> f64 {
        if self.counts_steps(cost) {
            (cost / self.step).round() * self.step + 0.0
        } else {
            cost
        }
    }

    /// The least that a solution can cost, given a bound.
    pub fn round_up(self, bound: f64) -> f64 {
        if !self.counts_steps(bound) {
            return bound;
        }
        let steps = bound / self.step;
        // Adding 0 turns −0 into 0.
        (steps - STEP_SHARE - rounding(0) * steps.abs()).ceil() * self.step + 0.0
    }

    /// Whether `bound` rules out every solution that is better than `cost`.
    pub fn closes(self, bound: f64, cost: f64) -> bool {
        if self.counts_steps(cost) {
            self.round_up(bound) >= cost - self.step / 2.0
        } else if cost.is_infinite() {
            bound >= cost
        } else {
            bound >= cost - self.least_gain(cost)
        }
    }

    /// The line between the bounds that close `cost`, above it, and those that do not.
    pub fn closing_bound(self, cost: f64) -> f64 {
        if cost.is_infinite() {
            return cost;
        }
        cost - self.least_gain(cost) + STEP_SHARE * self.step + rounding(0) * cost.abs()
    }

    /// Whether only its allowance may be keeping `bound` from closing `cost`.
    pub fn nearly_closes(self, bound: f64, cost: f64) -> bool {
        cost.is_finite() && self.closes(bound + self.noise(cost), cost)
    }

    /// What is true of every solution, after a search that left no better one under `bound`.
    pub fn proven(self, bound: f64) -> f64 {
        if self.counts_steps(bound) {
            self.round_up(bound)
        } else if bound.is_infinite() {
            bound
        } else {
            bound - self.relative_gap * self.size(bound)
        }
    }

    /// Two solutions whose costs differ by no more than this are as good as each other.
    pub fn indifference(self, cost: f64) -> f64 {
        if self.counts_steps(cost) {
            self.step / 2.0
        } else {
            self.least_gain(cost)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Resolution;

    #[test]
    fn a_cost_closes_itself_and_a_better_one_does_not_at_every_size() {
        for step in [0.0, 0.01, 0.25, 1.0, 12.0] {
            let resolution = Resolution {
                step,
                rows: 20,
                least_size: 1.0,
                relative_gap: super::RELATIVE_GAP,
            };
            for power in 0..20 {
                for sign in [-1.0, 1.0] {
                    let cost = sign * 10f64.powi(power) * if step > 0.0 { step } else { 0.7 };
                    let better = cost - 1.5 * resolution.least_gain(cost);
                    assert!(resolution.closes(cost, cost), "{cost}");
                    assert!(!resolution.closes(better, cost), "{cost}");
                    assert!(resolution.proven(cost) <= cost, "{cost}");
                }
            }
        }
    }
}
