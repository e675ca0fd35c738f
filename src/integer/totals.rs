//! The branching rule that suits any model: branch on a total that must be whole.
//!
//! A column may carry *quantities*, such as 1 for each arc of its path. If the LP solution has a total of 2.4 of
//! one, then "at most 2" and "at least 3" leave out no solution. Each is a row of the master,
//!
//! ```text
//! Σ_j q_j·x_j  ≤  2
//! ```
//!
//! with a dual v, so a column's reduced cost is c − u·a − v·q. To the pricer that is only a change in what the
//! quantity costs, and its problem stays as easy as it was. A whole variable of the master's own is branched on
//! in the same way.

use super::{Branching, BranchingRule, Heuristics, Parts, Separator};
use crate::colgen::{
    Budget, Column, Master, Origin, Priced, Pricer, Relation, Request, Role, Row, Run, totals,
};
use crate::numerics::{distance_from_whole, fraction, is_whole};
use crate::order::Order;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Subject {
    Quantity(u32),
    /// One of the master's own.
    Variable(usize),
}

/// The decision that a total is at most, or at least, an amount.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Total {
    pub subject: Subject,
    pub relation: Relation,
    pub amount: f64,
}

impl Total {
    pub fn row(&self) -> Row {
        Row::new(self.relation, self.amount, Role::Capacity)
    }

    pub fn coefficient(&self, column: &Column) -> f64 {
        match self.subject {
            Subject::Variable(index) => f64::from(column.origin == Origin::Own(index)),
            Subject::Quantity(wanted) => {
                let carried = column
                    .quantities
                    .iter()
                    .find(|&&(quantity, _)| quantity == wanted);
                carried.map_or(0.0, |&(_, amount)| amount)
            }
        }
    }

    /// In words, given its subject's name.
    pub fn describe(&self, name: &str) -> String {
        let sign = if self.relation == Relation::AtMost {
            "≤"
        } else {
            "≥"
        };
        format!("{name} {sign} {}", self.amount + 0.0)
    }
}

/// The branchings on the totals that are not whole, the most fractional first. The nearer side is each one's first.
pub(crate) fn fractional_totals(master: &Master) -> Vec<Branching<Total>> {
    let mut values = Vec::new();
    for (quantity, total) in totals(master.support()) {
        values.push((Subject::Quantity(quantity), total));
    }
    for (column, value) in master.support() {
        if let Origin::Own(index) = column.origin
            && master.model.variables[index].whole
        {
            values.push((Subject::Variable(index), value));
        }
    }
    values.retain(|&(_, value)| !is_whole(value));
    values.order_by(|&(_, value)| -distance_from_whole(value));
    let both_ways = |(subject, value): (Subject, f64)| {
        let down = Total {
            subject,
            relation: Relation::AtMost,
            amount: value.floor(),
        };
        let up = Total {
            subject,
            relation: Relation::AtLeast,
            amount: value.ceil(),
        };
        let children = if fraction(value) < 0.5 {
            [down, up]
        } else {
            [up, down]
        };
        Branching { value, children }
    };
    values.into_iter().map(both_ways).collect()
}

/// A pricer that collects the duals of quantities.
pub(crate) trait QuantityPricer {
    /// As [`Pricer::price`], with reduced costs of cost − duals·entries − quantity_duals·quantities. There are
    /// duals only for the model's own rows, and the columns have entries only in those.
    fn price(
        &mut self,
        duals: &[f64],
        quantity_duals: &[f64],
        request: Request,
        budget: &mut Budget,
    ) -> Priced;

    fn name(&self, subject: Subject) -> String;
}

/// The parts of a problem that branches on its totals, and has nothing more.
pub(crate) struct ByTotals<Q> {
    pub pricer: Q,
    quantities: usize,
    imposed: Vec<Total>,
}

impl<Q> ByTotals<Q> {
    /// The quantities are numbered from 0.
    pub fn new(pricer: Q, quantities: usize) -> Self {
        Self {
            pricer,
            quantities,
            imposed: Vec::new(),
        }
    }
}

impl<Q: QuantityPricer> Pricer for ByTotals<Q> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        let (own_duals, decisions_duals) = duals.split_at(duals.len() - self.imposed.len());
        let mut quantity_duals = vec![0.0; self.quantities];
        for (decision, dual) in self.imposed.iter().zip(decisions_duals) {
            if let Subject::Quantity(quantity) = decision.subject {
                quantity_duals[quantity as usize] += dual;
            }
        }
        let mut priced = self
            .pricer
            .price(own_duals, &quantity_duals, request, budget);
        for column in &mut priced.columns {
            self.add_entries(&self.imposed, own_duals.len(), column);
        }
        priced
    }
}

impl<Q: QuantityPricer> BranchingRule for ByTotals<Q> {
    type Decision = Total;

    fn branchings(&mut self, master: &Master, _: &mut Run) -> Vec<Branching<Total>> {
        fractional_totals(master)
    }

    fn impose(&mut self, decisions: &[Total], _: &[Row]) {
        self.imposed = decisions.to_vec();
    }

    fn describe(&self, decision: &Total) -> String {
        decision.describe(&self.pricer.name(decision.subject))
    }

    fn row(&self, decision: &Total) -> Option<Row> {
        Some(decision.row())
    }

    fn coefficient(&self, decision: &Total, column: &Column) -> f64 {
        decision.coefficient(column)
    }

    /// Where columns mix, fixing one would decide far too much. So a dive rounds the total that is nearest to whole.
    fn guesses(&mut self, master: &Master) -> Vec<Total> {
        let mixes = master.model.blocks.iter().any(|block| block.mixes);
        let nearest = fractional_totals(master).pop().filter(|_| mixes);
        Vec::from_iter(nearest.map(|branching| branching.children[0]))
    }
}

impl<Q: QuantityPricer> Separator for ByTotals<Q> {}

impl<Q: QuantityPricer> Heuristics for ByTotals<Q> {}

impl<Q: QuantityPricer> Parts for ByTotals<Q> {}
