//! The k best fillings of a knapsack: the pricing problem of both GAP and log cutting.
//!
//! Load the items once, and then put one or more queries to [`Knapsack::solve`]. It runs a depth-first
//! search (`search.rs`), pruned by a table of bounds (`table.rs`). Where the table is exact, the search
//! walks straight to the answer. Where it is not, as with huge capacities or conflicts between items,
//! the search makes up for it, or else meeting in the middle does (`halves.rs`).
//!
//! `binary.rs` is a plain 0/1 table for GAP's exact method.

mod binary;
mod halves;
mod search;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use binary::{BinaryItem, BinaryKnapsack, Probe};

use crate::budget::Budget;
use crate::numerics::CLEAR_GAIN;
use search::{Passes, Search};

/// A search is quick up to the first number of steps. The second is for one more try at any good
/// filling, and the third is the most that a query takes by default.
const QUICK_STEPS: usize = 100_000;
const SECOND_TRY_STEPS: usize = 3_000_000;
const MAX_STEPS: usize = 200_000_000;
/// The most work that a step takes.
const WORK_PER_STEP: u64 = 8;
/// Meeting in the middle starts with lists this long, and each try has this many times as long ones.
const FIRST_WIDTH: usize = 1000;
const WIDTH_GROWTH: usize = 4;
/// A limit on its memory: the length of its lists times the number of items.
const MAX_STATES: usize = 2_000_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    /// The caller's name for it: a row of the master.
    pub row: u32,
    pub weight: i64,
    pub value: f64,
    /// The most copies in one filling.
    pub most: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Filling {
    pub value: f64,
    /// Rows and their counts.
    pub entries: Vec<(u32, f64)>,
}

#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    /// This many of the best fillings.
    Best(usize),
    /// The best filling, unless that is slow to prove: then up to `most` good ones. They serve a round
    /// of column generation as well.
    BestUnlessSlow { most: usize },
    /// The best that one pass of the search finds.
    Good,
}

#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub capacity: i64,
    pub wanted: Wanted,
    /// Only fillings worth more than this.
    pub above: f64,
    /// Per row, the rows that may not share a filling with it. Empty if there are none.
    pub conflicts: &'a [Vec<u32>],
    /// Per row, the cuts that it is in, if it has at most one copy. Empty if there are none.
    pub cuts: &'a [Vec<u32>],
    /// Per cut, what a filling gains by holding two or more of its rows. Never positive.
    pub cut_duals: &'a [f64],
    /// The index of an item that every filling must hold.
    pub holding: Option<usize>,
    pub max_steps: usize,
}

impl Query<'_> {
    pub fn new(capacity: i64, wanted: Wanted, above: f64) -> Self {
        Self {
            capacity,
            wanted,
            above,
            conflicts: &[],
            cuts: &[],
            cut_duals: &[],
            holding: None,
            max_steps: MAX_STEPS,
        }
    }

    pub fn within(self, max_steps: usize) -> Self {
        Self {
            max_steps: self.max_steps.min(max_steps),
            ..self
        }
    }

    /// How many fillings the search keeps.
    fn count(&self) -> usize {
        match self.wanted {
            Wanted::Best(count) => count,
            Wanted::BestUnlessSlow { .. } | Wanted::Good => 1,
        }
    }

    fn is_served_by(&self, answer: &Answer) -> bool {
        let gains = |filling: &Filling| filling.value > self.above + CLEAR_GAIN * self.above.abs();
        let good_will_do = matches!(self.wanted, Wanted::BestUnlessSlow { .. });
        answer.complete || (good_will_do && answer.fillings.iter().any(gains))
    }
}

pub(crate) struct Answer {
    /// Best first. The empty filling is never among them.
    pub fillings: Vec<Filling>,
    /// No filling that the query allows is worth more.
    pub ceiling: f64,
    /// False if it ran out of steps, so that better fillings may be missing.
    pub complete: bool,
}

#[derive(Default)]
pub(crate) struct Knapsack {
    search: Search,
}

impl Knapsack {
    /// Sets the items, for any query up to `capacity`. The search is quickest with the heaviest first.
    pub fn load(
        &mut self,
        items: impl Iterator<Item = Item>,
        rows: usize,
        capacity: i64,
        budget: &mut Budget,
    ) {
        let usable = items.filter(|item| item.weight <= capacity && item.most > 0);
        self.search.load(usable, rows, capacity, budget);
    }

    pub fn items(&self) -> &[Item] {
        &self.search.items
    }

    /// Leaves a row out of all queries until the next [`Knapsack::load`].
    pub fn ban(&mut self, row: u32) {
        self.search.blocked[row as usize] += 1;
        self.search.banned.push(row);
    }

    /// Tries the ways to an answer, the quickest first, until one serves.
    pub fn solve(&mut self, query: Query, budget: &mut Budget) -> Answer {
        if matches!(query.wanted, Wanted::Good) {
            return self.search.run(&query, Passes::One, budget);
        }
        let affordable = (budget.work_left() / WORK_PER_STEP).min(MAX_STEPS as u64);
        let query = query.within(QUICK_STEPS + affordable as usize);
        if query.count() > 1 {
            return self.search.run(&query, Passes::Deepening, budget);
        }

        let quick = query.within(QUICK_STEPS);
        let mut answer = self.search.run(&quick, Passes::Deepening, budget);
        if query.is_served_by(&answer) {
            return answer;
        }
        if let Some(met) = self.meet_in_the_middle(&query, budget) {
            return met;
        }
        if matches!(query.wanted, Wanted::BestUnlessSlow { .. }) {
            let second_try = query.within(SECOND_TRY_STEPS);
            answer.fillings = self.search.run(&second_try, Passes::One, budget).fillings;
            if query.is_served_by(&answer) {
                return answer;
            }
        }
        self.search.run(&query, Passes::Deepening, budget)
    }

    /// With ever longer lists, until the answer serves. It knows nothing of conflicts or cuts.
    fn meet_in_the_middle(&self, query: &Query, budget: &mut Budget) -> Option<Answer> {
        let items = self.items();
        let is_plain = |item: &Item| {
            item.weight > 0
                && self.search.blocked[item.row as usize] == 0
                && listed(query.conflicts, item.row).is_empty()
                && listed(query.cuts, item.row).is_empty()
        };
        let suits = self.search.table.is_scaled() && query.holding.is_none();
        if !suits || !items.iter().all(is_plain) {
            return None;
        }
        let count = match query.wanted {
            Wanted::BestUnlessSlow { most } => most,
            Wanted::Best(_) | Wanted::Good => 1,
        };
        let (mut width, mut last_work) = (FIRST_WIDTH, 0);
        while last_work <= query.max_steps as u64 && width * items.len() <= MAX_STATES {
            let started = budget.work();
            let answer = halves::meet(items, query.capacity, query.above, count, width, budget);
            if query.is_served_by(&answer) {
                return Some(answer);
            }
            (width, last_work) = (WIDTH_GROWTH * width, budget.work() - started);
        }
        None
    }
}

/// A row's list, where there may be no lists at all.
fn listed(lists: &[Vec<u32>], row: u32) -> &[u32] {
    lists.get(row as usize).map_or(&[], Vec::as_slice)
}
