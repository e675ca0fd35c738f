//! Ryan and Foster's branching rule: two rows are in the same column, or they are not.
//!
//! Let every amount and every coefficient be 1.
//!
//! *It loses no solution.* If no row is in two columns of a solution, then rows r and s either share
//! a column, and no other column has just one of them, or no column has both. An `atLeast` row can be
//! in two columns. It does no harm if it can be dropped from one at no extra cost, for then some
//! optimal solution covers nothing twice. That is the user's promise, and it is spot-checked here.
//!
//! *It always finds a pair.* Suppose that no two rows are together in one column of the LP solution
//! and parted in another. Then any two of those columns have the same rows or none in common. What is
//! left to choose is which block serves which set of rows: a transportation problem, whose basic
//! solutions are whole.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::checks::{is_under, number, written};
use super::contract::{self, Problem, Question, Relation};
use super::pricer::CustomPricer;
use crate::colgen::{Budget, Column, Master, Priced, Pricer, Request, Row, Run};
use crate::integer::{Branching, BranchingRule};
use crate::numerics::WHOLE;
use crate::order::Order;

/// The most pairs that are offered to the tree.
const MAX_CANDIDATES: usize = 12;
/// The most calls that go to spot checks: at one node, and in all.
const MAX_SPOT_CHECKS_PER_NODE: usize = 60;
const MAX_SPOT_CHECKS: usize = 240;

#[derive(Clone, Copy)]
pub(super) struct Decision {
    rows: [usize; 2],
    together: bool,
}

pub(super) struct Pairs<'c, 'p, P: Problem> {
    pub pricer: CustomPricer<'c, 'p, P>,
    pub seed: u64,
    /// Set if the pricer can neither branch nor list.
    pub why_no_proof: Option<String>,
    /// A known column's index, and the row that was dropped from it.
    spot_checked: FxHashSet<(usize, usize)>,
}

impl<'c, 'p, P: Problem> Pairs<'c, 'p, P> {
    pub fn new(pricer: CustomPricer<'c, 'p, P>, seed: u64) -> Self {
        Self {
            pricer,
            seed,
            why_no_proof: None,
            spot_checked: FxHashSet::default(),
        }
    }

    /// The column's rows among the user's own, in order.
    fn rows_of(&self, column: &Column) -> Vec<usize> {
        let own_rows = self.pricer.custom.master.rows.len();
        let mut rows: Vec<usize> = column.rows().filter(|&row| row < own_rows).collect();
        rows.sort_unstable();
        rows
    }

    /// Tests that the master's columns can do without their `atLeast` rows, those in use first.
    fn spot_check(&mut self, master: &Master, budget: &mut Budget) {
        let most = MAX_SPOT_CHECKS.min(self.spot_checked.len() + MAX_SPOT_CHECKS_PER_NODE);
        let in_use = master.support().map(|(column, _)| column);
        for column in in_use
            .chain(&master.columns)
            .filter(|column| !column.is_artificial())
        {
            let (index, rows) = (column.detail[0] as usize, self.rows_of(column));
            for &row in &rows {
                if self.spot_checked.len() >= most {
                    return;
                }
                let covering = self.pricer.custom.master.rows[row].relation == Relation::AtLeast;
                if covering && rows.len() > 1 && self.spot_checked.insert((index, row)) {
                    self.ask_without(index, row, budget);
                }
            }
        }
    }

    /// Asks at duals for which the known column without `dropped` would be the best. If the bound
    /// rules that out, the pricer has no such column.
    fn ask_without(&self, index: usize, dropped: usize, budget: &mut Budget) {
        let master = &self.pricer.custom.master;
        let mut referee = self.pricer.custom.referee.borrow_mut();
        let (block, whole) = (referee.known[index].block, &referee.known[index].column);
        let mut rest = contract::Column {
            cost: whole.cost,
            entries: whole.entries.clone(),
            data: (),
        };
        rest.entries.retain(|&(row, _)| row != dropped);

        // A row is worth more than any other column can save by being cheaper.
        let worth = 1.0 + whole.cost - master.blocks[block].least_cost;
        let mut duals = Vec::new();
        for (row, own) in master.rows.iter().enumerate() {
            duals.push(match (own.relation, rest.has(row)) {
                (Relation::AtLeast | Relation::Exactly, true) => worth,
                (Relation::Exactly | Relation::AtMost, false) => -worth,
                (Relation::AtLeast, false) | (Relation::AtMost, true) => 0.0,
            });
        }
        // The dual of an `atLeast` row is never negative, so `apart` has to keep the others out.
        let mut apart = Vec::new();
        for (row, own) in master.rows.iter().enumerate() {
            if own.relation == Relation::AtLeast && !rest.has(row) {
                apart.push([rest.entries[0].0, row]);
            }
        }
        let question = Question {
            duals: &duals,
            block,
            together: &[],
            apart: &apart,
            below: None,
        };
        let bound = referee.ask(&question, budget).and_then(|call| call.bound);
        if bound.is_some_and(|bound| is_under(&rest, &duals, bound)) {
            referee.fault = Some(format!(
                "`branching: 'pairs'` is not valid here. With `atLeast` rows it loses solutions, unless a \
                 column stays allowed, at no more cost, when a row is taken out of it. `price()` returned \
                 the column {}, but its `bound` says that no column has the same rows without row \
                 {dropped} (`{}`) for {} or less. Use `exactly`, or `'list'`",
                written(&referee.known[index].column),
                master.rows[dropped].name,
                number(rest.cost)
            ));
            budget.stop(crate::budget::Limit::Stop);
        }
    }
}

impl<P: Problem> Pricer for Pairs<'_, '_, P> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        self.pricer.price(duals, request, budget)
    }
}

impl<P: Problem> BranchingRule for Pairs<'_, '_, P> {
    type Decision = Decision;

    fn branchings(&mut self, master: &Master, run: &mut Run) -> Vec<Branching<Decision>> {
        self.spot_check(master, &mut run.budget);

        // How much of the LP solution has each row, and each pair of rows.
        let mut covered = vec![0.0; master.model.rows.len()];
        let mut shared: BTreeMap<[usize; 2], f64> = BTreeMap::new();
        for (column, value) in master
            .support()
            .filter(|(column, _)| !column.is_artificial())
        {
            let rows = self.rows_of(column);
            for (position, &first) in rows.iter().enumerate() {
                covered[first] += value;
                for &second in &rows[position + 1..] {
                    *shared.entry([first, second]).or_default() += value;
                }
            }
        }

        // One child loses the columns that have both rows, and the other those that have one. The
        // best pair makes both lose much.
        let mut candidates = Vec::new();
        for (rows, both) in shared {
            let just_one = covered[rows[0]].max(covered[rows[1]]) - both;
            if both.min(just_one) > WHOLE {
                candidates.push((both.min(just_one), rows, both));
            }
        }
        candidates.order_by(|(loss, _, _)| -loss);
        let branching = |(_, rows, value): (f64, [usize; 2], f64)| Branching {
            value,
            children: [true, false].map(|together| Decision { rows, together }),
        };
        candidates
            .into_iter()
            .take(MAX_CANDIDATES)
            .map(branching)
            .collect()
    }

    fn allows(&self, column: &Column) -> bool {
        let covered = |rows: &[usize; 2]| rows.map(|row| column.covers(row));
        self.pricer
            .together
            .iter()
            .map(covered)
            .all(|[first, second]| first == second)
            && self
                .pricer
                .apart
                .iter()
                .map(covered)
                .all(|both| both != [true, true])
    }

    fn impose(&mut self, decisions: &[Decision], _: &[Row]) {
        let pairs = |together: bool| {
            let wanted = decisions
                .iter()
                .filter(|decision| decision.together == together);
            wanted.map(|decision| decision.rows).collect()
        };
        (self.pricer.together, self.pricer.apart) = (pairs(true), pairs(false));
    }

    fn describe(&self, decision: &Decision) -> String {
        let [first, second] = decision
            .rows
            .map(|row| &self.pricer.custom.master.rows[row].name);
        format!(
            "{first} and {second} {}",
            if decision.together {
                "together"
            } else {
                "apart"
            }
        )
    }
}
