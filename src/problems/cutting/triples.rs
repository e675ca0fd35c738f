//! Subset-row cuts: of three items that are each wanted once, at most one log can hold two or more.
//!
//! The LP can break that with three half logs, one for each pair.

use super::decision::Decision;
use super::items::Items;
use super::parts::Section;
use crate::colgen::{Master, Run};
use crate::integer::Separator;
use crate::numerics::whole_part;
use crate::order::Order;

const MIN_VIOLATION: f64 = 0.1;
/// The most cuts in one pass, and how many of them an item may be in.
const MAX_AT_ONCE: usize = 15;
const MAX_PER_ITEM: usize = 2;
/// Each cut makes pricing slower, since the knapsack table does not see it.
const MAX_IN_ALL: usize = 100;
/// The search for triples looks at no more of the items that one item shares a log with.
const MAX_NEIGHBOURS: usize = 40;

type Triple = [usize; 3];

impl Separator for Section {
    /// The most violated first.
    fn cuts(&mut self, master: &Master, _: &mut Run) -> Vec<Decision> {
        let is_cut = |decision: &&Decision| matches!(decision, Decision::Triple(_));
        if self.imposed.iter().filter(is_cut).count() >= MAX_IN_ALL {
            return Vec::new();
        }
        let mut violated = violated_triples(master, &self.patterns.items);
        violated.order_by(|(logs, _)| -logs);
        let (mut uses, mut cuts) = (vec![0; master.model.rows.len()], Vec::new());
        for (_, triple) in violated {
            if cuts.len() < MAX_AT_ONCE && triple.iter().all(|&item| uses[item] < MAX_PER_ITEM) {
                for item in triple {
                    uses[item] += 1;
                }
                cuts.push(Decision::Triple(triple));
            }
        }
        cuts
    }
}

/// Each triple of which clearly more than one log holds two, with that number of logs.
fn violated_triples(master: &Master, items: &Items) -> Vec<(f64, Triple)> {
    // Per item that is wanted once, the fractional patterns that hold it, and the items that it meets there.
    let rows = items.parts.len();
    let (mut holders, mut neighbours) = (vec![Vec::new(); rows], vec![Vec::new(); rows]);
    let mut values = Vec::new();
    for (column, value) in master.support() {
        if column.is_artificial() || whole_part(value) > 0.0 {
            continue;
        }
        let held = items
            .of(column)
            .map(|(row, _)| row)
            .filter(|&row| master.model.rows[row].lower == 1.0);
        for item in held.clone() {
            holders[item].push(values.len());
            neighbours[item].extend(held.clone().filter(|&other| other != item));
        }
        values.push(value);
    }

    let logs_with_two = |[a, b, c]: Triple| {
        let has = |item: usize, pattern: &usize| holders[item].contains(pattern);
        let with_a = holders[a]
            .iter()
            .filter(|pattern| has(b, pattern) || has(c, pattern));
        let without_a = holders[b]
            .iter()
            .filter(|pattern| has(c, pattern) && !has(a, pattern));
        with_a
            .chain(without_a)
            .map(|&pattern| values[pattern])
            .sum::<f64>()
    };
    let mut violated = Vec::new();
    for (a, near) in neighbours.iter_mut().enumerate() {
        near.sort_unstable();
        near.dedup();
        near.truncate(MAX_NEIGHBOURS);
        near.retain(|&other| other > a);
        for (place, &b) in near.iter().enumerate() {
            for &c in &near[place + 1..] {
                let logs = logs_with_two([a, b, c]);
                if logs > 1.0 + MIN_VIOLATION {
                    violated.push((logs, [a, b, c]));
                }
            }
        }
    }
    violated
}
