//! From any multipliers to a valid bound. No bound trusts the simplex method.
//!
//! Let u have the signs that the rows allow, and let b be the ends of the rows that go with those signs.
//! Then for every solution x,
//!
//! ```text
//! c·x  =  u·A·x + Σ_j (c_j − u·a_j)·x_j  ≥  u·b + Σ_j (c_j − u·a_j)·x_j
//! ```
//!
//! An own variable's term is at least its value at one of the variable's bounds. So if no generated column has
//! a negative reduced cost, this is a lower bound:
//!
//! ```text
//! θ(u)  =  u·b  +  Σ over the own variables of the least (c_j − u·a_j)·x_j
//! ```
//!
//! Before the last round some columns do have one. But pricing gives each block a *pricing bound* r: every one
//! of its columns has c − u·a ≥ r. That tells how to repair u.
//!
//! 1. *Lagrange.* If the block has a convexity row, add r to that row's multiplier. Each of its columns has a 1
//!    there, so its reduced cost changes by −r. If the row allows from L to U columns, θ changes by
//!    min(L·r, U·r).
//! 2. *Farley.* If its columns cost at least c₀ > 0, multiply u by f = c₀ / (c₀ − r). Then
//!    c − f·u·a = (1 − f)·c + f·(c − u·a) ≥ (1 − f)·c₀ + f·r = 0.
//! 3. *Lowering.* In a covering model, lower the multiplier of every row that asks for something by −r. Each
//!    column has an entry of at least 1 in one of them.
//!
//! Where none of these applies, there is no bound until r is 0. Floats cannot show that it is exactly 0, nor
//! that the reduced cost of a variable without a bound is. So there a reduced cost within the tolerance of
//! pricing is let pass, and the bound pays for it a few times for each column that the rows call for.

use super::{Column, Model, Origin, Role};
use crate::numerics::{Sum, price_tolerance, rounding};
use crate::order::{greater, largest_size, lesser};

/// A block without any column allows any multiplier. This many times the worst cost settles it.
const EMPTY_BLOCK_FACTOR: f64 = 1e3;
/// A solution may have more columns than the rows call for, as when others take from those rows.
const LET_PASS_MARGIN: f64 = 10.0;

/// Multipliers of the right signs at which no generated column has a negative reduced cost.
#[derive(Clone, Debug)]
pub(crate) struct DualBound {
    pub multipliers: Vec<f64>,
    /// The lower bound that they prove: θ(u), less the allowance for rounding.
    pub bound: f64,
    pub allowance: f64,
    /// The own variables' part of θ(u).
    pub own_terms: f64,
    /// The part of the allowance that does not follow from u·b.
    further_allowance: f64,
    /// How they came from the multipliers that pricing had, before Lagrange's repair.
    pub repair: Repair,
}

/// What is done for the blocks without a convexity row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Repair {
    None,
    Farley { factor: f64 },
    Lowering { by: f64 },
}

impl DualBound {
    /// The caller vouches that no column prices out at `multipliers`, and that the model is a covering one.
    pub fn new(model: &Model, multipliers: Vec<f64>) -> Self {
        let unvalued = Self {
            multipliers,
            bound: f64::NEG_INFINITY,
            allowance: 0.0,
            own_terms: 0.0,
            further_allowance: 0.0,
            repair: Repair::None,
        };
        unvalued.for_model(model)
    }

    /// The same multipliers, for a master with other right-hand sides and no other columns.
    pub fn for_model(mut self, model: &Model) -> Self {
        let by_rows = model.dual_sum(&self.multipliers);
        self.allowance = by_rows.allowance_after_pricing(model.rows.len()) + self.further_allowance;
        self.bound = by_rows.value() + self.own_terms - self.allowance;
        self
    }

    /// θ(u)
    pub fn value(&self, model: &Model) -> f64 {
        model.dual_value(&self.multipliers) + self.own_terms
    }

    /// What multipliers of 0 prove, which needs no pricing: a reduced cost is then just a cost.
    pub fn trivial(model: &Model) -> Option<Self> {
        let least_costs: Vec<f64> = model.blocks.iter().map(|block| block.least_cost).collect();
        Self::from_pricing(
            model,
            &model.own_columns(),
            &vec![0.0; model.rows.len()],
            &least_costs,
        )
    }

    /// The best repair of `multipliers`, or `None` if the pricing pass behind `pricing_bounds` allows
    /// none. `columns` must include the own variables.
    pub fn from_pricing(
        model: &Model,
        columns: &[Column],
        multipliers: &[f64],
        pricing_bounds: &[f64],
    ) -> Option<Self> {
        Evidence::new(model, columns, multipliers, pricing_bounds, 1.0)?.best_bound()
    }

    /// The same after Farkas pricing: a bound on the problem in which every cost is 0. All its solutions
    /// cost 0, so a bound above that proves that there are none.
    pub fn without_costs(
        model: &Model,
        columns: &[Column],
        multipliers: &[f64],
        pricing_bounds: &[f64],
    ) -> Option<Self> {
        Evidence::new(model, columns, multipliers, pricing_bounds, 0.0)?.best_bound()
    }

    pub(super) fn or_better(self, other: Self) -> Self {
        if other.bound > self.bound {
            other
        } else {
            self
        }
    }
}

/// What one pricing pass has shown.
struct Evidence<'a> {
    model: &'a Model,
    columns: &'a [Column],
    multipliers: &'a [f64],
    pricing_bounds: Vec<f64>,
    /// 1, or 0 after Farkas pricing.
    cost_factor: f64,
}

impl<'a> Evidence<'a> {
    fn new(
        model: &'a Model,
        columns: &'a [Column],
        multipliers: &'a [f64],
        given_bounds: &[f64],
        cost_factor: f64,
    ) -> Option<Self> {
        let mut rows = model.rows.iter().zip(multipliers);
        let right_signs = rows.all(|(row, &multiplier)| row.clamp(multiplier) == multiplier);
        if !right_signs || given_bounds.contains(&f64::NEG_INFINITY) {
            return None;
        }
        let max_bound = EMPTY_BLOCK_FACTOR * (1.0 + model.worst_cost.abs());
        let mut pricing_bounds = Vec::new();
        for &bound in given_bounds {
            let mut bound = lesser(bound, max_bound);
            if bound == f64::INFINITY {
                bound = EMPTY_BLOCK_FACTOR * (1.0 + model.dual_value(multipliers).abs());
            }
            // A pricing bound has a rounding error of its own.
            pricing_bounds.push(bound - rounding(model.rows.len()) * bound.abs());
        }
        Some(Self {
            model,
            columns,
            multipliers,
            pricing_bounds,
            cost_factor,
        })
    }

    fn least_cost(&self, block: usize) -> f64 {
        if self.cost_factor == 0.0 {
            0.0
        } else {
            self.model.blocks[block].least_cost
        }
    }

    fn best_bound(&self) -> Option<DualBound> {
        // The blocks that Lagrange's repair cannot help.
        let (mut shortfall, mut factor) = (0.0, 1.0);
        for (block, &bound) in self.pricing_bounds.iter().enumerate() {
            if self.model.blocks[block].convexity.is_none() && bound < 0.0 {
                let least_cost = greater(self.least_cost(block), 0.0);
                shortfall = greater(-bound, shortfall);
                factor = lesser(least_cost / (least_cost - bound), factor);
            }
        }
        if shortfall == 0.0 {
            return self.repaired(Repair::None, 0.0);
        }
        let by_farley = (factor > 0.0).then(|| self.repaired(Repair::Farley { factor }, 0.0));
        let otherwise = if self.model.covering {
            self.repaired(Repair::Lowering { by: shortfall }, 0.0)
        } else if shortfall <= self.pricing_tolerance() {
            self.repaired(Repair::None, shortfall)
        } else {
            None
        };
        by_farley
            .flatten()
            .into_iter()
            .chain(otherwise)
            .reduce(DualBound::or_better)
    }

    /// The most by which a column like those of the master may fail to price out.
    fn pricing_tolerance(&self) -> f64 {
        let real = self.columns.iter().filter(|column| !column.is_artificial());
        let tolerances = real.map(|column| column.tolerance(self.multipliers));
        tolerances.fold(
            price_tolerance(0.0, largest_size(self.multipliers.iter().copied())),
            greater,
        )
    }

    /// `let_pass` is the size of the negative reduced costs that are left.
    fn repaired(&self, repair: Repair, let_pass: f64) -> Option<DualBound> {
        let mut multipliers = self.multipliers.to_vec();
        let mut pricing_bounds = self.pricing_bounds.clone();
        match repair {
            Repair::None => {}
            Repair::Farley { factor } => self.scale(factor, &mut multipliers, &mut pricing_bounds),
            Repair::Lowering { by } => self.lower(by, &mut multipliers),
        }
        self.shift_convexity_rows(&pricing_bounds, &mut multipliers)?;
        let (own_terms, further_allowance) = if self.model.covering {
            self.cap_by_penalties(&mut multipliers);
            (0.0, 0.0)
        } else {
            self.general_terms(&multipliers, let_pass)?
        };
        let unvalued = DualBound {
            multipliers,
            bound: f64::NEG_INFINITY,
            allowance: 0.0,
            own_terms,
            further_allowance,
            repair,
        };
        Some(unvalued.for_model(self.model))
    }

    /// Farley's repair. It also changes what is known of the other blocks.
    fn scale(&self, factor: f64, multipliers: &mut [f64], pricing_bounds: &mut [f64]) {
        for multiplier in multipliers {
            *multiplier *= factor;
        }
        if factor < 1.0 {
            for (block, bound) in pricing_bounds.iter_mut().enumerate() {
                *bound = factor * *bound + (1.0 - factor) * self.least_cost(block);
            }
        }
    }

    fn lower(&self, by: f64, multipliers: &mut [f64]) {
        for (row, multiplier) in self.model.rows.iter().zip(multipliers) {
            if row.role != Role::Convexity && row.lower > f64::NEG_INFINITY {
                *multiplier = row.clamp(*multiplier - by);
            }
        }
    }

    /// Lagrange's repair.
    fn shift_convexity_rows(&self, pricing_bounds: &[f64], multipliers: &mut [f64]) -> Option<()> {
        for (block, &bound) in self.model.blocks.iter().zip(pricing_bounds) {
            if bound == f64::NEG_INFINITY {
                return None;
            } else if let Some(row) = block.convexity {
                multipliers[row] = self.model.rows[row].clamp(multipliers[row] + bound);
            }
        }
        Some(())
    }

    /// A penalty has no upper bound, so its reduced cost may not be negative. That caps the multipliers of its
    /// row and of any cut on that row. In a covering model, lower multipliers harm no other column.
    fn cap_by_penalties(&self, multipliers: &mut [f64]) {
        for column in self.columns.iter().filter(|column| column.is_own()) {
            let mut left = self.cost_factor * column.cost;
            for &(row, coefficient) in &column.entries {
                left -= lesser(multipliers[row as usize], 0.0) * coefficient;
            }
            for &(row, coefficient) in column.entries.iter().rev() {
                let multiplier = &mut multipliers[row as usize];
                if *multiplier > 0.0 {
                    *multiplier = lesser(*multiplier, left / coefficient);
                    left = greater(left - *multiplier * coefficient, 0.0);
                }
            }
        }
    }

    /// The own variables' terms, and the allowance for them and for reduced costs whose terms cancel. Where
    /// entries have both signs, those terms can be far larger than the terms of u·b.
    fn general_terms(&self, multipliers: &[f64], mut let_pass: f64) -> Option<(f64, f64)> {
        let (model, usual_count) = (self.model, self.usual_count());
        let (mut terms, mut errors) = (Sum::default(), 0.0);
        let mut largest_sizes = vec![0.0; model.blocks.len()];
        for column in self.columns {
            let cost = self.cost_factor * column.cost;
            let size = cost.abs() + column.size(multipliers);
            if let Some(block) = column.block() {
                largest_sizes[block] = greater(size, largest_sizes[block]);
            } else if let Origin::Own(index) = column.origin {
                let (reduced_cost, bounds) = (
                    cost - column.value(multipliers),
                    model.variables[index].bounds,
                );
                let mut best_value = bounds.clamp(if reduced_cost < 0.0 {
                    f64::INFINITY
                } else {
                    f64::NEG_INFINITY
                });
                if best_value.is_infinite() {
                    if reduced_cost.abs() > price_tolerance(cost, size) {
                        return None;
                    }
                    best_value = bounds.clamp(0.0);
                    let_pass = greater(reduced_cost.abs(), let_pass);
                }
                terms.add(reduced_cost * best_value);
                let error = rounding(column.entries.len()) * size;
                errors += error * best_value.abs();
                if reduced_cost.abs() <= error {
                    // Its true sign is not known, so it may belong at its other bound.
                    errors += error * (bounds.upper - bounds.lower).min(usual_count);
                }
            }
        }
        for (block, size) in model.blocks.iter().zip(largest_sizes) {
            let count = block
                .convexity
                .map_or(usual_count, |row| model.rows[row].upper.min(usual_count));
            errors += rounding(model.rows.len()) * size * count;
        }
        let allowance =
            (terms.value() - terms.at_least()) + errors + LET_PASS_MARGIN * let_pass * usual_count;
        Some((terms.value(), allowance))
    }

    /// About how many columns a solution has: for each row, the copies of its largest entry that reach its side.
    fn usual_count(&self) -> f64 {
        let mut largest = vec![0.0; self.model.rows.len()];
        for column in self.columns.iter().filter(|column| !column.is_artificial()) {
            for &(row, entry) in &column.entries {
                largest[row as usize] = greater(entry.abs(), largest[row as usize]);
            }
        }
        let mut count = 1.0;
        for (row, largest) in self.model.rows.iter().zip(largest) {
            if row.role != Role::Convexity && largest > 0.0 {
                count += row.rhs().abs() / largest;
            }
        }
        count
    }
}
