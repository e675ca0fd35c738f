//! The master problem. A *column* j is one way to do a part of the job, such as one pattern to cut a log by.
//! It has a cost c_j, and an entry a_ij in each row i. The master says how much of each to use:
//!
//! ```text
//! minimise  Σ_j c_j·x_j   subject to   lower_i ≤ Σ_j a_ij·x_j ≤ upper_i  for each row i,   x_j ≥ 0
//! ```
//!
//! The columns are far too many to list. Each is a solution of a subproblem, a *block*, such as "what fits in
//! a log". Beside them the master may have a few variables of its own, which are listed.
//!
//! What must be whole is, block by block, either the counts x_j, or only the totals of some *quantities* that
//! columns carry, such as the flow on an arc. Without either, the master is an LP.
//!
//! Inside the engine every problem is a minimisation. [`Model::shown`] gives a value in the user's terms.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::{Column, Origin, Row, Selection, cost_of};
use crate::lp::Bounds;
use crate::numerics::{RELATIVE_GAP, Resolution, Sum, row_tolerance};
use crate::order::Order;

/// The cutoff before any solution is known is above the worst cost by 1, and this share of it.
const ABOVE_ALL_SHARE: f64 = 1e-6;

/// One pricing problem: an agent, a kind of stock, a base.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    /// The row that counts its columns, in which each has a 1, but for rays. It must have an upper end.
    pub convexity: Option<usize>,
    /// No column of the block costs less. It is −∞ if that is not known, or a ray can have a negative cost.
    pub least_cost: f64,
    /// Its columns may be used in fractions.
    pub mixes: bool,
}

impl Block {
    /// A block whose columns are used a whole number of times.
    pub fn whole(convexity: Option<usize>, least_cost: f64) -> Self {
        Self {
            convexity,
            least_cost,
            mixes: false,
        }
    }
}

/// A variable of the master's own.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub cost: f64,
    pub entries: Vec<(u32, f64)>,
    /// Whole, or infinite, if the variable is whole.
    pub bounds: Bounds,
    pub whole: bool,
}

/// How the weight w enters the cost c of a column a, where ū is the last round's duals; see `weight.rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weighting {
    /// Not at all. w weighs the slack of rows, and equalities have none.
    None,
    /// (1−w)·c + w·ū·a, as in the thesis's log cutting.
    Blended,
    /// c + w·ū·a, as in its crew pairing.
    Added,
}

#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub rows: Vec<Row>,
    pub blocks: Vec<Block>,
    pub variables: Rc<[Variable]>,
    /// A promise that allows sharper bounds and simpler rounding. Everything is used a whole number of times,
    /// no entry is negative, and every column has an entry of at least 1 in a demand row. An own variable
    /// is a *penalty*: it makes up for what one demand row lacks, and has no upper bound.
    pub covering: bool,
    pub weighting: Weighting,
    /// Every solution costs a multiple of this; 0 if no such step is known.
    pub step: f64,
    /// The size of the terms in a solution's cost, if they can cancel; see [`Resolution::least_size`].
    pub least_size: f64,
    /// See [`Resolution::relative_gap`].
    pub relative_gap: f64,
    /// A bound that holds before any work is done. It may be −∞.
    pub trivial_bound: f64,
    /// If there is a solution, one costs at most this, so a bound above it proves infeasibility. It may be ∞.
    pub worst_cost: f64,
    /// The engine's cost of one unit of the user's objective; negative when the user maximises.
    pub unit: f64,
    /// A constant that every solution costs, and that was taken out of the columns.
    pub offset: f64,
}

impl Model {
    /// A model of which nothing more is known.
    pub fn new(rows: Vec<Row>, blocks: Vec<Block>) -> Self {
        Self {
            rows,
            blocks,
            variables: Rc::new([]),
            covering: false,
            weighting: Weighting::Added,
            step: 0.0,
            least_size: 1.0,
            relative_gap: RELATIVE_GAP,
            trivial_bound: f64::NEG_INFINITY,
            worst_cost: f64::INFINITY,
            unit: 1.0,
            offset: 0.0,
        }
    }

    /// A model that keeps the promise of [`Model::covering`].
    pub fn covering(rows: Vec<Row>, blocks: Vec<Block>) -> Self {
        Self {
            covering: true,
            ..Self::new(rows, blocks)
        }
    }

    /// The column of one of the master's own variables.
    pub fn own_column(&self, index: usize) -> Column {
        let variable = &self.variables[index];
        Column::new(Origin::Own(index), variable.cost, variable.entries.clone())
    }

    pub fn own_columns(&self) -> Vec<Column> {
        (0..self.variables.len())
            .map(|index| self.own_column(index))
            .collect()
    }

    /// The values that a column may have.
    pub fn bounds(&self, column: &Column) -> Bounds {
        match column.origin {
            Origin::Own(index) => self.variables[index].bounds,
            _ => Bounds::NOT_NEGATIVE,
        }
    }

    pub fn must_be_whole(&self, column: &Column) -> bool {
        match column.origin {
            Origin::Block(block) | Origin::Ray(block) => !self.blocks[block].mixes,
            Origin::Own(index) => self.variables[index].whole,
            Origin::Artificial => true,
        }
    }

    /// A column's cost or a dual in the user's own sense and units.
    pub fn shown(&self, value: f64) -> f64 {
        // Adding 0 turns −0 into 0.
        value / self.unit + 0.0
    }

    /// The cost of a whole solution, or a bound on it, in the user's own sense and units.
    pub fn shown_total(&self, value: f64) -> f64 {
        self.shown(value + self.offset)
    }

    /// The reverse of [`Model::shown_total`].
    pub fn total_from_shown(&self, objective: f64) -> f64 {
        self.resolution().snap(objective * self.unit - self.offset)
    }

    /// u·b
    pub fn dual_value(&self, multipliers: &[f64]) -> f64 {
        self.dual_sum(multipliers).value()
    }

    pub(super) fn dual_sum(&self, multipliers: &[f64]) -> Sum {
        let mut sum = Sum::default();
        for (row, multiplier) in self.rows.iter().zip(multipliers) {
            sum.add(row.side(*multiplier) * multiplier);
        }
        sum
    }

    /// The duals of the rows that w acts on, and 0 for the others.
    pub fn weighed_part(&self, duals: &[f64]) -> Vec<f64> {
        let own = |(row, &dual): (&Row, &f64)| if row.is_weighed() { dual } else { 0.0 };
        self.rows.iter().zip(duals).map(own).collect()
    }

    /// A·x
    pub fn activities(&self, selection: &Selection) -> Vec<f64> {
        let mut activities = vec![0.0; self.rows.len()];
        for (column, count) in selection {
            column.add_to(&mut activities, *count);
        }
        activities
    }

    /// Whether a selection meets every row: exactly in a covering model, and else up to a tolerance.
    pub fn admits(&self, selection: &Selection) -> bool {
        let mut sizes = vec![0.0; self.rows.len()];
        for (column, count) in selection {
            for &(row, coefficient) in &column.entries {
                sizes[row as usize] += (coefficient * count).abs();
            }
        }
        let mut rows = self.rows.iter().zip(self.activities(selection)).zip(sizes);
        rows.all(|((row, activity), size)| {
            let miss = (row.range().clamp(activity) - activity).abs();
            miss == 0.0 || (!self.covering && miss <= row_tolerance(size))
        })
    }

    /// Whether a solution stays one however far it moves this way, while its cost falls.
    pub fn is_descending_ray(&self, ray: &Selection) -> bool {
        // The directions that a finite end allows are those that the same end would allow if it were 0.
        let at_zero = |end: f64| if end.is_finite() { 0.0 } else { end };
        let mut cone = self.clone();
        for row in &mut cone.rows {
            (row.lower, row.upper) = (at_zero(row.lower), at_zero(row.upper));
        }
        let may_move = |(column, step): &(Column, f64)| {
            let Bounds { lower, upper } = self.bounds(column);
            !column.is_artificial() && Bounds::new(at_zero(lower), at_zero(upper)).contains(*step)
        };
        cone.admits(ray) && ray.iter().all(may_move) && cost_of(ray) < 0.0
    }

    /// In a covering model, drops the copies of columns that no row needs, the most expensive first.
    pub fn drop_surplus(&self, selection: &mut Selection) {
        debug_assert!(self.covering);
        let mut activities = self.activities(selection);
        let mut by_cost: Vec<_> = selection.iter_mut().collect();
        by_cost.order_by(|(column, _)| -column.cost);
        for (column, count) in by_cost {
            if column.cost < 0.0 {
                break;
            }
            let mut surplus = *count;
            for &(row, coefficient) in &column.entries {
                let slack = activities[row as usize] - self.rows[row as usize].lower;
                surplus = surplus.min((slack / coefficient).floor().max(0.0));
            }
            column.add_to(&mut activities, -surplus);
            *count -= surplus;
        }
        selection.retain(|(_, count)| *count > 0.0);
    }

    pub fn resolution(&self) -> Resolution {
        Resolution {
            step: self.step,
            rows: self.rows.len(),
            least_size: self.least_size,
            relative_gap: self.relative_gap,
        }
    }

    /// The least cost that a solution can have, given a bound.
    pub fn round_up(&self, bound: f64) -> f64 {
        self.resolution().round_up(bound)
    }

    /// Whether `bound` rules out every solution that is better than `cost`.
    pub fn closes(&self, bound: f64, cost: f64) -> bool {
        self.resolution().closes(bound, cost)
    }

    /// A cost that every solution worth finding is under.
    pub fn above_all(&self) -> f64 {
        let margin = 1.0 + ABOVE_ALL_SHARE * self.worst_cost.abs();
        self.round_up(self.worst_cost + margin.max(self.step))
    }

    /// A cutoff that lets through the solutions of this cost, and no worse ones.
    pub fn just_above(&self, cost: f64) -> f64 {
        cost + 2.0 * self.resolution().indifference(cost.abs().max(1.0))
    }
}

/// The total of each quantity that these columns carry, at these values.
pub(crate) fn totals<'a>(columns: impl Iterator<Item = (&'a Column, f64)>) -> BTreeMap<u32, f64> {
    let mut totals = BTreeMap::new();
    for (column, value) in columns {
        for &(quantity, amount) in &column.quantities {
            *totals.entry(quantity).or_default() += amount * value;
        }
    }
    totals
}
