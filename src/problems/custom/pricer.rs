//! The user's `price`, as the engine's [`Pricer`].
//!
//! The user sees only their own rows. A block's convexity row adds the same amount to the reduced
//! cost of each of its columns, so it is applied here.

use super::Custom;
use super::contract::{Problem, Question};
use super::model::MAX_NUMBER;
use super::referee::Call;
use crate::colgen::{Budget, Column, Origin, Priced, Pricer, Request, drown_costs};
use crate::order::Order;

/// How often a list that was too long is asked for again, with another threshold.
const MAX_LISTINGS: usize = 24;
/// Until one list has been short enough, the threshold falls by this factor.
const FIRST_SHRINKING: f64 = 16.0;

pub(super) struct CustomPricer<'c, 'p, P: Problem> {
    pub custom: &'c Custom<'p, P>,
    pub together: Vec<[usize; 2]>,
    pub apart: Vec<[usize; 2]>,
    /// Whether a request for the best columns is answered by listing.
    pub lists: bool,
}

impl<'c, 'p, P: Problem> CustomPricer<'c, 'p, P> {
    pub fn new(custom: &'c Custom<'p, P>) -> Self {
        Self {
            custom,
            together: Vec::new(),
            apart: Vec::new(),
            lists: false,
        }
    }

    fn ask(
        &self,
        block: usize,
        duals: &[f64],
        below: Option<f64>,
        budget: &mut Budget,
    ) -> Option<Call> {
        let question = Question {
            duals,
            block,
            together: &self.together,
            apart: &self.apart,
            below,
        };
        self.custom.referee.borrow_mut().ask(&question, budget)
    }

    /// The last answer, if it was to the same question. So a trace adds no calls of its own.
    fn recall(&self, block: usize, duals: &[f64]) -> Option<Call> {
        let referee = self.custom.referee.borrow();
        let last = referee.records[block].last.as_ref()?;
        let same =
            last.duals == duals && last.together == self.together && last.apart == self.apart;
        same.then(|| last.clone())
    }

    /// The columns under `below`, or at least the `count` best of them. Also says whether it got that.
    fn list(
        &mut self,
        block: usize,
        duals: &[f64],
        count: usize,
        range: [f64; 2],
        budget: &mut Budget,
    ) -> (Vec<usize>, bool) {
        // Under `low` there are too few columns, and under `high` too many.
        let [least, below] = range;
        let (mut low, mut high, mut threshold) = (least, below, below);
        let mut longest = Vec::new();
        for _ in 0..MAX_LISTINGS {
            let Some(call) = self.ask(block, duals, Some(threshold), budget) else {
                return (longest, false);
            };
            match call.columns {
                Some(mut columns) => {
                    let referee = self.custom.referee.borrow();
                    columns.retain(|&index| {
                        referee.known[index].column.reduced_cost(duals) <= threshold
                    });
                    columns.sort_unstable();
                    columns.dedup();
                    if threshold == below || columns.len() >= count {
                        return (columns, true);
                    }
                    (low, longest) = (threshold, columns);
                }
                None => high = threshold,
            }
            if budget.exhausted() {
                return (longest, false);
            }
            threshold = low + (high - low) / if low == least { FIRST_SHRINKING } else { 2.0 };
        }
        self.custom.overflowed.set(true);
        (longest, false)
    }

    fn columns(&self, indices: &[usize]) -> Vec<Column> {
        let referee = self.custom.referee.borrow();
        let mut columns = Vec::new();
        for &index in indices {
            let known = &referee.known[index];
            let own = known.column.entries.iter();
            let mut entries: Vec<_> = own
                .map(|&(row, count)| (row as u32, f64::from(count)))
                .collect();
            if let Some(row) = self.custom.model.blocks[known.block].convexity {
                entries.push((row as u32, 1.0));
            }
            let column = Column::new(Origin::Block(known.block), known.column.cost, entries);
            columns.push(Column {
                detail: vec![index as i32],
                ..column
            });
        }
        columns
    }
}

impl<P: Problem> Pricer for CustomPricer<'_, '_, P> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        let custom = self.custom;
        let own_duals = &duals[..custom.master.rows.len()];
        let (count, below) = match request {
            Request::Farkas => {
                return drown_costs(self, duals, [custom.usual_cost(), MAX_NUMBER], budget);
            }
            Request::Round | Request::QuickRound => (usize::MAX, 0.0),
            Request::Best { count, below } => (count, below),
        };
        // An ordinary call gives all that the pricer has to improve the master with. But it does
        // not list the columns that are only nearly good enough.
        let lists = self.lists && !request.is_round();
        let complete = lists || below <= 0.0;
        let bounds = vec![f64::NEG_INFINITY; custom.model.blocks.len()];
        let mut priced = Priced {
            columns: Vec::new(),
            bounds,
            complete,
        };

        for (block, convexity) in custom
            .model
            .blocks
            .iter()
            .map(|block| block.convexity)
            .enumerate()
        {
            let shift = convexity.map_or(0.0, |row| duals[row]);
            let indices = if lists {
                let (indices, complete) =
                    self.list(block, own_duals, count, [shift, shift + below], budget);
                priced.complete &= complete;
                indices
            } else {
                let recalled = self
                    .recall(block, own_duals)
                    .filter(|_| !request.is_round());
                let Some(call) = recalled.or_else(|| self.ask(block, own_duals, None, budget))
                else {
                    return Priced {
                        columns: Vec::new(),
                        complete: false,
                        ..priced
                    };
                };
                priced.bounds[block] = call.bound.unwrap_or(f64::NEG_INFINITY) - shift;
                call.columns.unwrap_or_default()
            };
            let mut columns = self.columns(&indices);
            columns.order_by(|column| column.reduced_cost(duals));
            columns.dedup();
            // The checks forgive a bound that is a little too high, but a proof must not use it.
            if let Some(best) = columns.first() {
                priced.bounds[block] = priced.bounds[block].min(best.reduced_cost(duals));
            }
            columns.retain(|column| lists || column.reduced_cost(duals) < below);
            columns.truncate(count);
            priced.columns.extend(columns);
        }
        priced
    }
}
