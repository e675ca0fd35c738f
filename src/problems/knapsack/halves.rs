//! Meeting in the middle, for huge capacities at which every item is worth nearly the same per unit of weight.
//! That is how the duals of many short pieces end up, and there no bound prunes a depth-first search.
//!
//! With r the best ratio, a filling is worth r·capacity less its *loss*: r·weight − value for each item, and r
//! per unit of room left. Each half of the items lists its fillings of least loss that no lighter one beats
//! (Nemhauser and Ullmann). One pass over the two lists then tries all their pairs (Horowitz and Sahni).

use super::table::bundles;
use super::{Answer, Filling, Item};
use crate::budget::Budget;
use crate::numerics::{rounding, tie};
use crate::order::{Order, nth_least};

/// A list is cut back to its width once it is this many times as long.
const OVERGROWTH: f64 = 1.5;
const WORK_PER_MERGE: usize = 50;
const WORK_PER_MERGED_STATE: usize = 12;
const WORK_PER_RANKED_STATE: usize = 10;

/// A filling of one half: the one at `before` in the trail, and some copies of an item.
#[derive(Clone, Copy)]
struct State {
    weight: i64,
    value: f64,
    before: u32,
    row: u32,
    copies: u32,
}

const EMPTY: State = State {
    weight: 0,
    value: 0.0,
    before: u32::MAX,
    row: 0,
    copies: 0,
};

/// A filling of each half.
struct Pair<'a> {
    value: f64,
    halves: [&'a State; 2],
}

struct Lists<'a, 'run> {
    capacity: i64,
    ratio: f64,
    width: usize,
    /// Every filling that the present list has dropped loses at least this much.
    max_loss: f64,
    trail: Vec<State>,
    budget: &'a mut Budget<'run>,
}

/// Up to `count` good fillings worth more than `above`, the best first. Each list keeps about `width`
/// fillings. If the answer is complete, its first filling is the best of all. Weights must be positive.
pub(super) fn meet(
    items: &[Item],
    capacity: i64,
    above: f64,
    count: usize,
    width: usize,
    budget: &mut Budget,
) -> Answer {
    let ratio_of = |item: &Item| item.value / item.weight as f64;
    let mut items = items.to_vec();
    items.retain(|item| item.value > 0.0 && item.weight <= capacity);
    items.order_by(|item| -ratio_of(item));
    let ratio = items.first().map_or(0.0, ratio_of);
    let top = ratio * capacity as f64;
    let margin = tie(top).max(rounding(items.len()) * top);

    let allowed_loss = top - above + 2.0 * margin;
    let mut lists = Lists {
        capacity,
        ratio,
        width,
        max_loss: allowed_loss,
        trail: Vec::new(),
        budget,
    };
    let first = lists.list(items.iter().step_by(2));
    let first_loss = std::mem::replace(&mut lists.max_loss, allowed_loss);
    let second = lists.list(items.iter().skip(1).step_by(2));
    let best_dropped = top - first_loss.min(lists.max_loss);

    let least = above.max(0.0);
    let pairs = best_pairs(&first, &second, capacity, least);
    let best = pairs.first().map_or(least, |pair| pair.value);
    Answer {
        fillings: pairs
            .iter()
            .take(count)
            .map(|pair| lists.filling(pair))
            .collect(),
        ceiling: best.max(best_dropped) + margin,
        complete: best_dropped <= best + margin,
    }
}

/// Each filling of the first list with the heaviest of the second that fits, which is also the best.
fn best_pairs<'a>(
    first: &'a [State],
    second: &'a [State],
    capacity: i64,
    above: f64,
) -> Vec<Pair<'a>> {
    let (mut pairs, mut partner) = (Vec::new(), second.len() - 1);
    for state in first {
        while state.weight + second[partner].weight > capacity {
            partner -= 1;
        }
        let value = state.value + second[partner].value;
        if value > above {
            let halves = [state, &second[partner]];
            pairs.push(Pair { value, halves });
        }
    }
    pairs.order_by(|pair| -pair.value);
    pairs
}

impl Lists<'_, '_> {
    fn loss(&self, state: &State) -> f64 {
        self.ratio * state.weight as f64 - state.value
    }

    /// The fillings of these items, the lightest first.
    fn list<'i>(&mut self, items: impl Iterator<Item = &'i Item>) -> Vec<State> {
        let mut list = vec![EMPTY];
        for item in items {
            for copies in bundles((self.capacity / item.weight).min(item.most.into()) as usize) {
                let bundle = State {
                    weight: copies as i64 * item.weight,
                    value: copies as f64 * item.value,
                    row: item.row,
                    copies: copies as u32,
                    ..EMPTY
                };
                if self.loss(&bundle) < self.max_loss {
                    list = self.merge(&list, bundle);
                    self.narrow(&mut list);
                }
            }
        }
        list
    }

    /// The list, and each of its fillings with the bundle added, by weight and without those that are beaten.
    fn merge(&mut self, list: &[State], bundle: State) -> Vec<State> {
        let mut merged: Vec<State> = Vec::with_capacity(2 * list.len());
        let beats =
            |merged: &[State], value: f64| merged.last().is_none_or(|last| value > last.value);
        let mut kept = list.iter().peekable();
        for state in list {
            let (weight, value) = (state.weight + bundle.weight, state.value + bundle.value);
            if weight > self.capacity {
                break;
            }
            while let Some(lighter) = kept.next_if(|other| other.weight <= weight) {
                if beats(&merged, lighter.value) {
                    merged.push(*lighter);
                }
            }
            let longer = State {
                weight,
                value,
                before: self.trail.len() as u32,
                ..bundle
            };
            if beats(&merged, value) && self.loss(&longer) < self.max_loss {
                self.trail.push(*state);
                merged.push(longer);
            }
        }
        for heavier in kept {
            if beats(&merged, heavier.value) {
                merged.push(*heavier);
            }
        }
        self.budget
            .spend(WORK_PER_MERGED_STATE * list.len() + WORK_PER_MERGE);
        merged
    }

    fn narrow(&mut self, list: &mut Vec<State>) {
        if list.len() as f64 > OVERGROWTH * self.width as f64 {
            self.budget.spend(WORK_PER_RANKED_STATE * list.len());
            self.max_loss = nth_least(
                list.iter().map(|state| self.loss(state)).collect(),
                self.width,
            );
            list.retain(|state| state.copies == 0 || self.loss(state) < self.max_loss);
        }
    }

    fn filling(&self, pair: &Pair) -> Filling {
        let mut entries: Vec<(u32, f64)> = Vec::new();
        for mut state in pair.halves {
            while state.copies > 0 {
                match entries.last_mut() {
                    Some((row, copies)) if *row == state.row => *copies += f64::from(state.copies),
                    _ => entries.push((state.row, state.copies.into())),
                }
                state = &self.trail[state.before as usize];
            }
        }
        entries.order_by(|&(row, _)| row.into());
        Filling {
            value: pair.value,
            entries,
        }
    }
}
