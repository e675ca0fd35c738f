//! The Dantzig–Wolfe master. Write x_k for the variables of block k, and y for those in no block:
//!
//! ```text
//! minimise  Σ_k c_k·x_k + d·y   subject to   Σ_k A_k·x_k + D·y  within the linking rows' ranges,   x_k in block k
//! ```
//!
//! Every x_k in the convex hull of a block's solutions is a mix of its *points* p, plus any amounts of its
//! *rays* r, the directions in which it is unbounded (Minkowski and Weyl):
//!
//! ```text
//! x_k  =  Σ_p λ_p·p + Σ_r μ_r·r,     Σ_p λ_p = 1,     λ, μ ≥ 0
//! ```
//!
//! Put that in. A point becomes a column of cost c_k·p, with the entries A_k·p and a 1 in the block's *convexity
//! row*, Σ λ = 1. A ray has no entry there. For n identical blocks the convexity row is Σ λ = n.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::compact::CompactLp;
use super::pricer::BlockPricer;
use super::subproblem::{Subproblem, subproblems};
use super::{Decomposition, Milp};
use crate::colgen::{
    Block, Budget, Column, Findings, Model, Origin, Pricer, Relation, Request, Role, Row, Run,
    Selection, Variable, Weighting, cost_of,
};
use crate::error::Result;
use crate::integer::{Aids, AnyParts, Problem};
use crate::numerics::{common_step, is_whole};
use crate::options::{Options, Sense};
use crate::order::largest_size;

/// A model's numbers can be of any size and sign, so its optimum is known to this share, and no better.
const RELATIVE_GAP: f64 = 1e-7;
/// An artificial column costs this many times the largest cost.
const BIG_M_FACTOR: f64 = 10.0;
/// A difference of this share of the numbers that it came from is only their rounding error.
pub(super) const NOISE_SHARE: f64 = 1e-12;

pub(crate) struct DantzigWolfe<'a> {
    pub(super) milp: &'a Milp,
    pub(super) decomposition: Decomposition,
    /// One for each of the model's blocks. The master's rows are the linking rows, and then their convexity rows.
    pub(super) subproblems: Vec<Subproblem>,
    pub(super) model: Model,
    /// Solved at the start of each run.
    pub(super) compact: RefCell<CompactLp>,
    /// The quantities that must have whole totals, each with its number.
    quantities: RefCell<BTreeMap<(usize, Vec<i64>), u32>>,
}

impl<'a> DantzigWolfe<'a> {
    pub fn new(milp: &'a Milp, decomposition: Decomposition) -> Self {
        let costs = || milp.variables.iter().map(|variable| variable.cost);
        // A power of two changes no digit of any cost.
        let mut unit = if milp.sense == Sense::Max {
            -1.0f64
        } else {
            1.0
        };
        let largest_cost = largest_size(costs());
        while largest_cost > 0.0 && largest_cost * unit.abs() < 1.0 {
            unit *= 2.0;
        }
        let columns = milp.columns(decomposition.linking.iter().copied());
        let subproblems = subproblems(milp, &decomposition, &columns, unit);

        let (mut rows, mut blocks) = (Vec::new(), Vec::new());
        for &index in &decomposition.linking {
            let range = milp.rows[index].range;
            rows.push(Row {
                lower: range.lower,
                upper: range.upper,
                role: Role::Linking,
            });
        }
        for subproblem in &subproblems {
            blocks.push(Block {
                convexity: Some(rows.len()),
                least_cost: f64::NEG_INFINITY,
                mixes: !subproblem.is_finite(),
            });
            let copies = subproblem.copies.len() as f64;
            rows.push(Row::new(Relation::Exactly, copies, Role::Convexity));
        }
        let own_variable = |&index: &usize| Variable {
            cost: unit * milp.variables[index].cost,
            entries: columns[index].clone(),
            bounds: milp.variables[index].domain(),
            whole: milp.variables[index].whole,
        };
        let has_step =
            (milp.variables.iter()).all(|variable| variable.whole || variable.cost == 0.0);
        let model = Model {
            variables: decomposition
                .master_variables
                .iter()
                .map(own_variable)
                .collect(),
            weighting: match rows.iter().any(Row::is_weighed) && !blocks.is_empty() {
                true => Weighting::Added,
                false => Weighting::None,
            },
            step: if has_step {
                unit.abs() * common_step(costs())
            } else {
                0.0
            },
            relative_gap: RELATIVE_GAP,
            unit,
            offset: unit * milp.constant,
            ..Model::new(rows, blocks)
        };
        Self {
            milp,
            decomposition,
            subproblems,
            model,
            compact: RefCell::default(),
            quantities: RefCell::default(),
        }
    }

    pub(super) fn convexity_row(&self, block: usize) -> usize {
        self.decomposition.linking.len() + block
    }

    /// The column of a point or a ray of a block, given by its values other than 0, in the variables' order.
    pub(super) fn column(&self, origin: Origin, point: Vec<(u32, f64)>) -> Column {
        let mut column = Column::new(origin, 0.0, Vec::new());
        let block = column.block().expect("a point or a ray has a block");
        // Per linking row, the sum of its terms, and their size.
        let mut sums: BTreeMap<u32, (f64, f64)> = BTreeMap::new();
        for &(index, value) in &point {
            let variable = &self.subproblems[block].variables[index as usize];
            column.cost += variable.cost * value;
            for &(row, coefficient) in &variable.entries {
                let (sum, size) = sums.entry(row).or_default();
                *sum += coefficient * value;
                *size += (coefficient * value).abs();
            }
        }
        for (row, (sum, size)) in sums {
            if sum.abs() > NOISE_SHARE * size {
                column.entries.push((row, sum));
            }
        }
        if origin == Origin::Block(block) {
            column.entries.push((self.convexity_row(block) as u32, 1.0));
        }
        column.point = point;
        column.quantities = self.quantities_of(block, &column);
        column
    }

    /// Where columns mix, each whole variable's total must be whole. Where the mix must split into whole copies,
    /// so must the count of the points that agree in all their whole variables.
    fn quantities_of(&self, block: usize, column: &Column) -> Vec<(u32, f64)> {
        let subproblem = &self.subproblems[block];
        if subproblem.is_finite() {
            return Vec::new();
        } else if !subproblem.has_whole_copies() {
            let mut quantities = column.point.clone();
            quantities.retain(|&(index, _)| subproblem.variables[index as usize].whole);
            for (index, _) in &mut quantities {
                *index = subproblem.copies[0].variables[*index as usize] as u32;
            }
            return quantities;
        } else if column.origin == Origin::Ray(block) {
            return Vec::new();
        }
        let mut known = self.quantities.borrow_mut();
        let next = (self.milp.variables.len() + known.len()) as u32;
        let key = (block, whole_values(subproblem, &column.point));
        vec![(*known.entry(key).or_insert(next), 1.0)]
    }

    /// The x that a solution of the master stands for. Identical blocks take the used points in turn.
    pub(super) fn values<'c>(&self, used: impl Iterator<Item = (&'c Column, f64)>) -> Vec<f64> {
        let mut values = vec![0.0; self.milp.variables.len()];
        // Per block, the points that agree in their whole variables: their count, and their sum.
        let mut mixes = vec![BTreeMap::<Vec<i64>, (f64, Vec<f64>)>::new(); self.subproblems.len()];
        for (column, amount) in used {
            match column.origin {
                Origin::Own(index) => values[self.decomposition.master_variables[index]] += amount,
                Origin::Block(block) if self.subproblems[block].copies.len() > 1 => {
                    let subproblem = &self.subproblems[block];
                    let mix = mixes[block].entry(whole_values(subproblem, &column.point));
                    let (count, sum) = mix.or_insert_with(|| (0.0, subproblem.spread(&[])));
                    *count += amount;
                    for &(index, value) in &column.point {
                        sum[index as usize] += amount * value;
                    }
                }
                Origin::Block(block) | Origin::Ray(block) => {
                    let variables = &self.subproblems[block].copies[0].variables;
                    for &(index, value) in &column.point {
                        values[variables[index as usize]] += amount * value;
                    }
                }
                Origin::Artificial => {}
            }
        }
        for (subproblem, mixes) in self.subproblems.iter().zip(mixes) {
            // Lay the mixes end to end, each as long as its count. Copy n takes what lies from n to n + 1.
            let mut start = 0.0f64;
            for (count, sum) in mixes.into_values().rev() {
                let end = if is_whole(start + count) {
                    (start + count).round()
                } else {
                    start + count
                };
                for (place, copy) in subproblem
                    .copies
                    .iter()
                    .enumerate()
                    .take(end.ceil() as usize)
                    .skip(start as usize)
                {
                    let share = (end.min(place as f64 + 1.0) - start.max(place as f64)) / count;
                    for (&variable, total) in copy.variables.iter().zip(&sum) {
                        values[variable] += share * total;
                    }
                }
                start = end;
            }
        }
        for (value, variable) in values.iter_mut().zip(&self.milp.variables) {
            let is_noise = (*value - value.round()).abs() <= NOISE_SHARE * value.abs().max(1.0);
            if is_noise || (variable.whole && is_whole(*value)) {
                *value = value.round() + 0.0;
            }
            *value = variable.bounds.clamp(*value);
        }
        values
    }

    /// The reverse: a solution of the model as one point for each block.
    pub(super) fn selection(&self, values: &[f64]) -> Selection {
        let mut selection = Selection::new();
        for (index, &variable) in self.decomposition.master_variables.iter().enumerate() {
            if values[variable] != 0.0 {
                selection.push((self.model.own_column(index), values[variable]));
            }
        }
        for (block, subproblem) in self.subproblems.iter().enumerate() {
            let first = selection.len();
            for copy in &subproblem.copies {
                let point = nonzeros(copy.variables.iter().map(|&variable| values[variable]));
                match selection[first..]
                    .iter_mut()
                    .find(|(column, _)| column.point == point)
                {
                    Some((_, count)) => *count += 1.0,
                    None => selection.push((self.column(Origin::Block(block), point), 1.0)),
                }
            }
        }
        selection
    }

    pub(super) fn values_of(&self, selection: &Selection) -> Vec<f64> {
        self.values(selection.iter().map(|(column, amount)| (column, *amount)))
    }

    /// A first point of each block that has one: 0 if it may be, and else any.
    fn first_points(&self, budget: &mut Budget) -> Vec<Column> {
        let mut pricer = BlockPricer::new(self, 0);
        let mut duals = vec![0.0; self.model.rows.len()];
        duals[self.convexity_row(0)..].fill(1.0);
        let mut points = Vec::new();
        for (block, subproblem) in self.subproblems.iter().enumerate() {
            if subproblem.allows(&subproblem.spread(&[])) {
                points.push(self.column(Origin::Block(block), Vec::new()));
            } else {
                points.extend(
                    pricer
                        .price_block(block, &duals, Request::Farkas, budget)
                        .columns
                        .pop(),
                );
            }
        }
        points
    }
}

/// The values other than 0, each with its index.
pub(super) fn nonzeros(values: impl IntoIterator<Item = f64>) -> Vec<(u32, f64)> {
    (0..)
        .zip(values)
        .filter(|&(_, value)| value != 0.0)
        .collect()
}

/// The values of a point's whole variables.
pub(super) fn whole_values(subproblem: &Subproblem, point: &[(u32, f64)]) -> Vec<i64> {
    let values = subproblem.spread(point);
    subproblem
        .wholes()
        .map(|index| values[index] as i64)
        .collect()
}

impl Problem for DantzigWolfe<'_> {
    fn model(&self) -> &Model {
        &self.model
    }

    /// One point of each block, and an artificial column for each row that those do not meet.
    fn starting_columns(&self, budget: &mut Budget) -> Vec<Column> {
        let mut columns = self.model.own_columns();
        columns.extend(self.first_points(budget));
        let mut activities = vec![0.0; self.model.rows.len()];
        for column in &columns {
            let amount = match column.block() {
                Some(block) => self.subproblems[block].copies.len() as f64,
                None => self.model.bounds(column).clamp(0.0),
            };
            column.add_to(&mut activities, amount);
        }
        let costs = self
            .milp
            .variables
            .iter()
            .map(|variable| variable.cost * self.model.unit);
        let big_m = BIG_M_FACTOR * largest_size(costs).max(1.0).ceil();
        for (index, (row, activity)) in (0..).zip(self.model.rows.iter().zip(activities)) {
            let shortfall = row.range().clamp(activity) - activity;
            // Without blocks no columns are to come, so the simplex method can find a first solution by itself.
            if shortfall != 0.0 && !self.subproblems.is_empty() {
                columns.push(Column::new(
                    Origin::Artificial,
                    big_m,
                    vec![(index, shortfall.signum())],
                ));
            }
        }
        columns
    }

    fn pricer(&self, options: &Options) -> Box<dyn Pricer + '_> {
        Box::new(BlockPricer::new(self, options.seed))
    }

    fn parts(&self, options: &Options) -> Box<dyn AnyParts + '_> {
        Box::new(BlockPricer::for_search(self, options))
    }

    fn prepare(&self, _: &Options, run: &mut Run) {
        self.solve_compact_lp(run);
    }

    fn aids(&self, _: &Options, run: &mut Run) -> Aids {
        self.aids_if_large(run)
    }

    /// Rounding a total of 0.0000001 to 0 can break a row that has a large coefficient.
    fn accepts(&self, selection: &Selection) -> bool {
        let cost = cost_of(selection);
        self.milp
            .check(&self.values_of(selection))
            .is_ok_and(|objective| {
                let error = self.model.total_from_shown(objective) - cost;
                error.abs() < self.model.resolution().indifference(cost)
            })
    }

    fn evident_infeasibility(&self) -> Option<String> {
        let mut variables = self.milp.variables.iter();
        let empty = variables.find(|variable| variable.domain().lower > variable.domain().upper)?;
        let kind = if empty.whole {
            "whole number"
        } else {
            "number"
        };
        Some(format!(
            "No {kind} lies between the bounds of {}, which are {} and {}.",
            empty.name, empty.bounds.lower, empty.bounds.upper
        ))
    }

    /// A run that was cut short early has at least the compact LP's bound.
    fn review(&self, found: &mut Findings) -> Result<()> {
        let best = found
            .incumbent
            .as_ref()
            .map_or(f64::INFINITY, |best| best.cost);
        found.bound = found.bound.max(self.compact.borrow().bound.min(best));
        Ok(())
    }
}
