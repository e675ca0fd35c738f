//! The user's `price`, as the engine's pricer.
//!
//! The user sees only their own rows, in their own sense and units. A block's convexity row adds the same amount
//! to the reduced cost of each of its columns, so it is applied here.

use std::rc::Rc;

use super::Custom;
use super::call::{Asked, Call};
use super::form::MAX_NUMBER;
use crate::colgen::{Budget, Column, Priced, Request};
use crate::integer::{QuantityPricer, Subject};
use crate::numerics::rounding;
use crate::order::Order;

/// How often a list that was too long is asked for again, with another threshold.
const MAX_LISTINGS: usize = 24;
/// Until one list has been short enough, the threshold falls by this factor.
const FIRST_SHRINKING: f64 = 16.0;
/// How often the duals are moved off a ray whose reduced cost is only a rounding error.
const MAX_NUDGES: usize = 24;
/// Such a reduced cost is no more than this share of its terms.
const ROUNDING_SHARE: f64 = 1e-13;

pub(super) struct CustomPricer<'c, 'p> {
    pub custom: &'c Custom<'p>,
    pub together: Vec<[usize; 2]>,
    pub apart: Vec<[usize; 2]>,
    /// Whether a request for the best columns is answered by listing.
    pub lists: bool,
}

/// The engine's duals: of the model's rows, and of the quantities.
#[derive(Clone, Copy)]
pub(super) struct Duals<'a> {
    pub rows: &'a [f64],
    pub quantities: &'a [f64],
}

impl Duals<'_> {
    /// u·a + v·q
    pub fn value(self, column: &Column) -> f64 {
        let mut value = column.value(self.rows);
        for &(quantity, amount) in &column.quantities {
            value += self.quantities[quantity as usize] * amount;
        }
        value
    }

    fn reduced_cost(self, column: &Column) -> f64 {
        column.cost - self.value(column)
    }
}

impl<'c, 'p> CustomPricer<'c, 'p> {
    pub fn new(custom: &'c Custom<'p>) -> Self {
        Self {
            custom,
            together: Vec::new(),
            apart: Vec::new(),
            lists: false,
        }
    }

    /// The question to one block, at the engine's duals times `factor`.
    pub fn question(&self, block: usize, duals: Duals, factor: f64) -> Asked {
        // Adding 0 turns −0 into 0.
        let scaled = |duals: &[f64]| duals.iter().map(|dual| factor * dual + 0.0).collect();
        let convexity = self.custom.model.blocks[block].convexity;
        Asked {
            block,
            duals: scaled(&duals.rows[..self.custom.master.rows.len()]),
            quantity_duals: scaled(duals.quantities),
            together: self.together.clone(),
            apart: self.apart.clone(),
            block_dual: convexity.map_or(0.0, |row| factor * duals.rows[row] + 0.0),
            ..Asked::default()
        }
    }

    /// At the LP optimum a ray in use has a reduced cost of 0, which rounding can make −10⁻¹⁶. A pricer that tests
    /// for `< 0` then returns that ray for ever, and never a bound. So it is asked again, at duals that are moved
    /// by no more than a rounding error, the other way.
    pub fn ask(&self, mut asked: Asked, budget: &mut Budget) -> Option<Rc<Call>> {
        let (mut referee, sign) = (self.custom.referee.borrow_mut(), self.custom.master.sign());
        for _ in 0..MAX_NUDGES {
            let call = referee.ask(asked, budget)?;
            let (None, &[index]) = (call.bound, call.indices()) else {
                return Some(call);
            };
            let (ray, question) = (&referee.known[index], call.asked.question());
            let (error, size) = (ray.reduced_cost(&question).abs(), ray.size(&question));
            if !ray.ray || size == 0.0 || error > ROUNDING_SHARE * size {
                return Some(call);
            }
            let share = 2.0 * error / size + rounding(ray.entries.len());
            asked = call.asked.clone();
            let lists = [
                (&ray.entries, &mut asked.duals),
                (&ray.quantities, &mut asked.quantity_duals),
            ];
            for (pairs, duals) in lists {
                for &(index, value) in pairs {
                    duals[index] -= sign * share * duals[index].copysign(value);
                }
            }
        }
        referee.ask(asked, budget)
    }

    /// The last answer, if it was to the same question. So a trace adds no calls of its own.
    pub fn recall(&self, asked: &Asked) -> Option<Rc<Call>> {
        let last = self.custom.referee.borrow().records[asked.block]
            .last
            .clone();
        last.filter(|last| last.asked == *asked)
    }

    /// The columns of reduced cost under `below`, or at least the `count` best. Also says whether it got that.
    fn list(
        &self,
        block: usize,
        duals: Duals,
        (count, below): (usize, f64),
        budget: &mut Budget,
    ) -> (Vec<Column>, bool) {
        let unit = self.custom.model.unit;
        // Under `low` there are too few columns, and under `high` too many.
        let (mut low, mut high, mut threshold) = (0.0, below, below);
        let mut longest = Vec::new();
        for _ in 0..MAX_LISTINGS {
            let mut asked = self.question(block, duals, 1.0 / unit);
            asked.below = Some(asked.block_dual + threshold / unit);
            let Some(call) = self.custom.referee.borrow_mut().ask(asked, budget) else {
                return (longest, false);
            };
            if call.columns.is_some() {
                let mut columns = self.custom.columns(call.indices());
                columns.retain(|column| duals.reduced_cost(column) <= threshold);
                if threshold == below || columns.len() >= count {
                    return (columns, true);
                }
                (low, longest) = (threshold, columns);
            } else {
                high = threshold.min(FIRST_SHRINKING * MAX_NUMBER * unit.abs());
            }
            if budget.exhausted() {
                return (longest, false);
            }
            threshold = low + (high - low) / if low == 0.0 { FIRST_SHRINKING } else { 2.0 };
        }
        self.custom.overflowed.set(true);
        (longest, false)
    }

    /// One ordinary call: its columns, and its pricing bound.
    fn price_block(
        &self,
        block: usize,
        duals: Duals,
        request: Request,
        budget: &mut Budget,
    ) -> Option<(Vec<Column>, f64)> {
        let unit = self.custom.model.unit;
        let asked = self.question(block, duals, 1.0 / unit);
        let recalled = (!request.is_round()).then(|| self.recall(&asked)).flatten();
        let call = recalled.or_else(|| self.ask(asked, budget))?;
        let net = |bound: f64| unit * (bound - call.asked.block_dual);
        let mut bound = call.bound.map_or(f64::NEG_INFINITY, net);
        let columns = self.custom.columns(call.indices());
        // The checks forgive a bound that is a little too high, but a proof must not use it.
        for column in &columns {
            let reduced_cost = duals.reduced_cost(column);
            if !column.is_ray() {
                bound = bound.min(reduced_cost);
            } else if reduced_cost < -column.tolerance(duals.rows) {
                bound = f64::NEG_INFINITY;
            }
        }
        Some((columns, bound))
    }
}

impl QuantityPricer for CustomPricer<'_, '_> {
    fn price(
        &mut self,
        rows: &[f64],
        quantities: &[f64],
        request: Request,
        budget: &mut Budget,
    ) -> Priced {
        let duals = Duals { rows, quantities };
        let (count, below) = match request {
            Request::Farkas => return self.price_without_costs(duals, budget),
            Request::Round | Request::QuickRound => (usize::MAX, 0.0),
            Request::Best { count, below } => (count, below),
        };
        // An ordinary call gives all that the pricer has to improve the master with. But it does
        // not list the columns that are only nearly good enough.
        let lists = self.lists && !request.is_round();
        let mut priced = Priced {
            columns: Vec::new(),
            bounds: vec![f64::NEG_INFINITY; self.custom.model.blocks.len()],
            complete: lists || below <= 0.0,
        };
        for block in 0..priced.bounds.len() {
            let mut columns;
            if lists {
                let complete;
                (columns, complete) = self.list(block, duals, (count, below), budget);
                priced.complete &= complete;
            } else if let Some(answer) = self.price_block(block, duals, request, budget) {
                (columns, priced.bounds[block]) = answer;
                columns.retain(|column| duals.reduced_cost(column) < below);
            } else {
                (priced.columns, priced.complete) = (Vec::new(), false);
                return priced;
            }
            columns.order_by(|column| duals.reduced_cost(column));
            columns.truncate(count);
            priced.columns.extend(columns);
        }
        priced
    }

    fn name(&self, subject: Subject) -> String {
        let master = &self.custom.master;
        match subject {
            Subject::Quantity(index) => master.quantities[index as usize].clone(),
            Subject::Variable(index) => master.variables[index].name.clone(),
        }
    }
}
