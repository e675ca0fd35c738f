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
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Custom;
use super::call::{Asked, Call};
use super::code::Written;
use super::known::outline;
use super::master::Relation;
use super::wording::{number, written};
use crate::colgen::{Budget, Column, Limit, Master, Selection};
use crate::numerics::WHOLE;
use crate::order::Order;

/// The most pairs that are offered to the tree.
const MAX_CANDIDATES: usize = 12;
/// The most calls that go to spot checks: at one node, and in all.
const MAX_SPOT_CHECKS_PER_NODE: usize = 60;
const MAX_SPOT_CHECKS: usize = 240;

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub rows: [usize; 2],
    pub together: bool,
}

impl Pair {
    pub fn allows(&self, column: &Column) -> bool {
        let [first, second] = self.rows.map(|row| column.covers(row));
        if self.together {
            first == second
        } else {
            !(first && second)
        }
    }

    pub fn describe(&self, custom: &Custom) -> String {
        let [first, second] = self.rows.map(|row| &custom.master.rows[row].name);
        let word = if self.together { "together" } else { "apart" };
        format!("{first} and {second} {word}")
    }
}

/// The column's rows among the user's own, in order.
fn rows_of(custom: &Custom, column: &Column) -> Vec<usize> {
    let own_rows = custom.master.rows.len();
    let mut rows: Vec<usize> = column.rows().filter(|&row| row < own_rows).collect();
    rows.sort_unstable();
    rows
}

/// The pairs of rows to branch on, the best first, each with how much of the LP solution has both.
pub(super) fn fractional_pairs(custom: &Custom, master: &Master) -> Vec<([usize; 2], f64)> {
    // How much of the LP solution has each row, and each pair of rows.
    let mut covered = vec![0.0; master.model.rows.len()];
    let mut shared: BTreeMap<[usize; 2], f64> = BTreeMap::new();
    for (column, value) in master.support() {
        if column.block().is_none() {
            continue;
        }
        let rows = rows_of(custom, column);
        for (position, &first) in rows.iter().enumerate() {
            covered[first] += value;
            for &second in &rows[position + 1..] {
                *shared.entry([first, second]).or_default() += value;
            }
        }
    }

    // One child loses the columns that have both rows, and the other those that have one. The
    // best pair makes both lose much.
    let loss = |&([first, second], both): &([usize; 2], f64)| {
        both.min(f64::max(covered[first], covered[second]) - both)
    };
    let mut candidates: Vec<_> = shared.into_iter().collect();
    candidates.retain(|candidate| loss(candidate) > WHOLE);
    candidates.order_by(|candidate| -loss(candidate));
    candidates.truncate(MAX_CANDIDATES);
    candidates
}

/// The spot checks so far: each a known column's index, and the row that was dropped from it.
#[derive(Default)]
pub(super) struct SpotChecks(FxHashSet<(usize, usize)>);

impl SpotChecks {
    /// Tests that the master's columns can do without their `atLeast` rows, those in use first.
    pub fn make(&mut self, custom: &Custom, master: &Master, budget: &mut Budget) {
        let most = MAX_SPOT_CHECKS.min(self.0.len() + MAX_SPOT_CHECKS_PER_NODE);
        let in_use = master.support().map(|(column, _)| column);
        for column in in_use
            .chain(&master.columns)
            .filter(|column| column.block().is_some())
        {
            let (index, rows) = (column.detail[0] as usize, rows_of(custom, column));
            for &row in &rows {
                if self.0.len() >= most {
                    return;
                }
                let covering = custom.master.rows[row].relation == Relation::AtLeast;
                if covering && rows.len() > 1 && self.0.insert((index, row)) {
                    test_without(custom, index, row, budget);
                }
            }
        }
    }
}

/// Asks at duals for which the column `rest`, which is a known one without some rows, would be the best.
fn ask_for(custom: &Custom, rest: &Written, budget: &mut Budget) -> Option<Rc<Call>> {
    let master = &custom.master;
    // A row is worth more than any other column can save by being cheaper.
    let worth = 1.0 + rest.cost - master.least_cost(rest.block).unwrap_or(0.0);
    let mut asked = Asked {
        block: rest.block,
        quantity_duals: vec![0.0; master.quantities.len()],
        ..Asked::default()
    };
    for (row, own) in master.rows.iter().enumerate() {
        asked.duals.push(match (own.relation, rest.has(row)) {
            (Relation::AtLeast | Relation::Exactly, true) => worth,
            (Relation::Exactly | Relation::AtMost, false) => -worth,
            (Relation::AtLeast, false) | (Relation::AtMost, true) => 0.0,
        });
        // The dual of an `atLeast` row is never negative, so `apart` has to keep the others out.
        if own.relation == Relation::AtLeast && !rest.has(row) {
            asked.apart.push([rest.entries.first()?.0, row]);
        }
    }
    custom.referee.borrow_mut().ask(asked, budget)
}

fn without(custom: &Custom, index: usize, is_dropped: impl Fn(usize) -> bool) -> Written {
    let mut rest = custom.referee.borrow().known[index].clone();
    rest.entries
        .retain(|&(row, coefficient)| !is_dropped(row) && coefficient != 0.0);
    rest
}

/// If the pricer's bound rules out the known column without the row `dropped`, it has no such column.
fn test_without(custom: &Custom, index: usize, dropped: usize, budget: &mut Budget) {
    let rest = without(custom, index, |row| row == dropped);
    let Some(call) = ask_for(custom, &rest, budget) else {
        return;
    };
    let (master, mut referee) = (&custom.master, custom.referee.borrow_mut());
    if (call.bound).is_some_and(|bound| call.asked.is_beaten(1.0, bound, &rest)) {
        let reason = format!(
            "`branching: 'pairs'` is not valid here. With `atLeast` rows it loses solutions, unless a \
             column stays allowed, at no more cost, when a row is taken out of it. `price()` returned \
             the column {}, but its `bound` says that no column has the same rows without row \
             {dropped} (`{}`) for {} or less. Use `exactly`, or `'list'`",
            written(&referee.known[index]),
            master.rows[dropped].name,
            number(rest.cost)
        );
        referee.fault = Some(reason.into());
        budget.stop(Limit::Stop);
    }
}

/// A solution may have a row in several columns, such as a vertex under several colours. This asks the pricer
/// for each later column without it, and takes that if it costs the same.
pub(super) fn cover_once(custom: &Custom, selection: &mut Selection) {
    let mut covered = vec![false; custom.master.rows.len()];
    for (column, _) in selection {
        if column.block().is_none() || !column.quantities.is_empty() {
            continue;
        }
        let rows = rows_of(custom, column);
        let rest = without(custom, column.detail[0] as usize, |row| covered[row]);
        if (1..rows.len()).contains(&rest.entries.len())
            && let Some(call) = ask_for(custom, &rest, &mut Budget::new(None, u64::MAX))
        {
            let known = &custom.referee.borrow().known;
            let is_rest = |&index: &usize| {
                known[index].cost == rest.cost && outline(&known[index]) == outline(&rest)
            };
            if let Some(index) = call.indices().iter().copied().find(is_rest) {
                *column = Column {
                    round: column.round,
                    ..custom.columns(&[index]).remove(0)
                };
            }
        }
        for row in rows {
            covered[row] = true;
        }
    }
}
