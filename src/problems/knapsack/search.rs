//! The depth-first search for the best fillings.
//!
//! It takes the items in order, and of each tries the most copies first. It turns back wherever the
//! value so far, plus the table's bound on the items still to come, is not above a *threshold*. Once
//! enough fillings are found, the threshold is the worst of them.
//!
//! A high threshold prunes nearly everything. So the first pass looks only just under the table's
//! bound, and each later one further down, until enough is found.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ordered_float::OrderedFloat;

use super::table::Table;
use super::{Answer, Filling, Item, Query, listed};
use crate::budget::Budget;
use crate::numerics::{rounding, tie};

/// How far the first pass looks under the bound, as a share of it; then the second; and by how much
/// each later one multiplies that. Past the last share, a pass has no threshold of its own.
const FIRST_DROP: f64 = 1e-12;
const SECOND_DROP: f64 = 2e-4;
const DROP_GROWTH: f64 = 8.0;
const MAX_DROP: f64 = 10.0;
/// Recording a filling counts as this many steps, and one more for each so many of its items.
const STEPS_PER_FILLING: usize = 20;
const ITEMS_PER_STEP: usize = 32;
const SKIPS_PER_STEP: usize = 4;
const WORK_PER_STEP: usize = 4;
const WORK_PER_RUN: usize = 50;

#[derive(Clone, Copy)]
pub(super) enum Passes {
    One,
    Deepening,
}

/// A filling that the search is extending.
#[derive(Clone, Copy)]
struct Partial {
    room: i64,
    value: f64,
    /// The next item to look at.
    next: usize,
    /// The copies to try next of the item before that one; 0 when all counts are tried.
    copies: u32,
}

/// A heap of these has the worst filling on top.
type Ranked = (Reverse<OrderedFloat<f64>>, Vec<(u32, u32)>);

#[derive(Default)]
pub(super) struct Search {
    pub items: Vec<Item>,
    pub table: Table,
    /// Per row, how many reasons there are not to take it.
    pub blocked: Vec<u32>,
    /// The rows that have one such reason until the next load.
    pub banned: Vec<u32>,
    /// Per cut, how many of its rows are chosen.
    held: Vec<u32>,
    /// Rows and their copies, and the filling as it was before each was taken.
    chosen: Vec<(u32, u32)>,
    path: Vec<Partial>,
    found: BinaryHeap<Ranked>,
    threshold: f64,
    steps: usize,
}

impl Search {
    pub fn load(
        &mut self,
        items: impl Iterator<Item = Item>,
        rows: usize,
        capacity: i64,
        budget: &mut Budget,
    ) {
        self.items.clear();
        self.items.extend(items);
        for row in self.banned.drain(..) {
            self.blocked[row as usize] -= 1;
        }
        self.blocked.resize(rows, 0);
        self.held.resize(rows, 0);
        self.table.build(&self.items, capacity, budget);
    }

    pub fn run(&mut self, query: &Query, passes: Passes, budget: &mut Budget) -> Answer {
        let Some(held) = query.holding else {
            return self.deepen(query.capacity, 0.0, query, passes, budget);
        };
        let item = self.items[held];
        if item.weight > query.capacity {
            return Answer {
                fillings: Vec::new(),
                ceiling: f64::NEG_INFINITY,
                complete: true,
            };
        }
        let value = item.value + self.take(item.row, 1, query);
        self.items[held].most -= 1;
        let answer = self.deepen(query.capacity - item.weight, value, query, passes, budget);
        self.items[held].most += 1;
        self.put_back(query);
        answer
    }

    /// Searches above a threshold that drops from pass to pass.
    fn deepen(
        &mut self,
        room: i64,
        value: f64,
        query: &Query,
        passes: Passes,
        budget: &mut Budget,
    ) -> Answer {
        let top = value + self.table.bound(0, room);
        let mut scale = top.abs();
        if query.count() > 1 {
            // The next best fillings may hold an item of negative value.
            for item in &self.items {
                scale = scale.max(item.value.abs());
            }
        }
        let mut drop = match passes {
            Passes::One => f64::INFINITY,
            Passes::Deepening => FIRST_DROP,
        };
        let (mut ceiling, mut fillings) = (top, Vec::new());
        self.steps = 0;
        let complete = loop {
            let mut start = query.above;
            if drop <= MAX_DROP && scale > 0.0 {
                start = start.max(top - drop * scale);
            }
            self.threshold = start;
            self.descend(room, value, query);

            let found = self.take_found();
            let finished = self.steps <= query.max_steps;
            if finished || found.len() > fillings.len() {
                fillings = found;
            }
            if finished {
                let best = fillings.first().map(|best| best.value + tie(best.value));
                ceiling = ceiling.min(best.unwrap_or(start));
            }
            if !finished || fillings.len() >= query.count() || start == query.above {
                break finished;
            }
            drop = (DROP_GROWTH * drop).max(SECOND_DROP);
        };
        budget.spend(WORK_PER_STEP * self.steps + WORK_PER_RUN);
        if ceiling.is_finite() {
            // The table adds a value once for each copy.
            ceiling += rounding(self.table.max_copies()) * ceiling.abs();
        }
        Answer {
            fillings,
            ceiling,
            complete,
        }
    }

    /// One pass. It keeps its own stack, since a filling may hold thousands of items.
    fn descend(&mut self, room: i64, value: f64, query: &Query) {
        let mut partial = self.starting_at(0, room, value);
        loop {
            if let Some(copies) = self.next_choice(&mut partial, query) {
                let item = self.items[partial.next - 1];
                let room = partial.room - i64::from(copies) * item.weight;
                let value = partial.value + f64::from(copies) * item.value;
                let value = value + self.take(item.row, copies, query);
                self.path.push(partial);
                partial = self.starting_at(partial.next, room, value);
                continue;
            }
            if partial.value > self.threshold && !self.chosen.is_empty() {
                self.record(partial.value, query);
            }
            let Some(shorter) = self.path.pop() else {
                return;
            };
            self.put_back(query);
            partial = shorter;
        }
    }

    /// Skips the items from `first` on that do not fit.
    #[inline]
    fn starting_at(&mut self, first: usize, room: i64, value: f64) -> Partial {
        let later = &self.items[first..];
        let skipped = later.iter().take_while(|item| item.weight > room).count();
        self.steps += 1 + skipped / SKIPS_PER_STEP;
        Partial {
            room,
            value,
            next: first + skipped,
            copies: 0,
        }
    }

    /// Moves on to the next item and count that may lead above the threshold, and returns the count.
    #[inline]
    fn next_choice(&mut self, partial: &mut Partial, query: &Query) -> Option<u32> {
        let Partial { room, value, .. } = *partial;
        loop {
            while partial.copies > 0 {
                let (item, copies) = (&self.items[partial.next - 1], partial.copies);
                partial.copies -= 1;
                self.steps += 1;
                let room_left = room - i64::from(copies) * item.weight;
                let with_them = value + f64::from(copies) * item.value;
                if with_them + self.table.bound(partial.next, room_left) > self.threshold {
                    return Some(copies);
                }
            }
            let item = self.items.get(partial.next)?;
            self.steps += 1;
            let hopeless = value + self.table.bound(partial.next, room) <= self.threshold;
            if hopeless || self.steps > query.max_steps {
                return None;
            }
            partial.next += 1;
            if item.weight <= room && self.blocked[item.row as usize] == 0 {
                partial.copies = item.most;
                if item.most > 1 && item.weight > 0 {
                    partial.copies = (room / item.weight).min(item.most.into()) as u32;
                }
            }
        }
    }

    /// Returns the duals of the cuts that the filling now enters.
    fn take(&mut self, row: u32, copies: u32, query: &Query) -> f64 {
        self.chosen.push((row, copies));
        for &other in listed(query.conflicts, row) {
            self.blocked[other as usize] += 1;
        }
        let mut cut_duals = 0.0;
        for &cut in listed(query.cuts, row) {
            self.held[cut as usize] += 1;
            if self.held[cut as usize] == 2 {
                cut_duals += query.cut_duals[cut as usize];
            }
        }
        cut_duals
    }

    fn put_back(&mut self, query: &Query) {
        let Some((row, _)) = self.chosen.pop() else {
            return;
        };
        for &other in listed(query.conflicts, row) {
            self.blocked[other as usize] -= 1;
        }
        for &cut in listed(query.cuts, row) {
            self.held[cut as usize] -= 1;
        }
    }

    fn record(&mut self, value: f64, query: &Query) {
        let mut entries = self.chosen.clone();
        // A held item comes first, and may have been taken again.
        let (first_row, first_copies) = entries[0];
        if let Some(again) = entries[1..].iter().position(|&(row, _)| row == first_row) {
            let (_, more) = entries.remove(1 + again);
            entries[0] = (first_row, first_copies + more);
        }
        self.steps += STEPS_PER_FILLING + entries.len() / ITEMS_PER_STEP;
        self.found.push((Reverse(OrderedFloat(value)), entries));
        if self.found.len() > query.count() {
            self.found.pop();
        }
        if self.found.len() == query.count()
            && let Some(&(Reverse(OrderedFloat(worst)), _)) = self.found.peek()
        {
            self.threshold = worst + tie(worst);
        }
    }

    /// The best first.
    fn take_found(&mut self) -> Vec<Filling> {
        let mut fillings = Vec::new();
        for (Reverse(OrderedFloat(value)), entries) in
            std::mem::take(&mut self.found).into_sorted_vec()
        {
            let entries = entries
                .into_iter()
                .map(|(row, copies)| (row, copies.into()));
            fillings.push(Filling {
                value,
                entries: entries.collect(),
            });
        }
        fillings
    }
}
