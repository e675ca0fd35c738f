//! The columns that a user's code has given, each kept once.

use std::ops::Index;

use rustc_hash::FxHashMap;

use super::code::Written;

/// Once the known columns have this many entries, the run ends with what it has. Each column counts
/// for a few entries more, so they take a few hundred megabytes at most.
const MAX_ENTRIES: usize = 10_000_000;
const ENTRIES_PER_COLUMN: usize = 10;

/// All of a column but its cost: its block, whether it is a ray, and its entries and its quantities in order.
pub(super) type Outline = (usize, bool, [Vec<(usize, u64)>; 2]);

pub(super) fn outline(column: &Written) -> Outline {
    let in_order = |pairs: &Vec<(usize, f64)>| {
        let nonzero = pairs.iter().filter(|&&(_, value)| value != 0.0);
        let mut bits: Vec<_> = nonzero.map(|&(at, value)| (at, value.to_bits())).collect();
        bits.sort_unstable();
        bits
    };
    let pairs = [&column.entries, &column.quantities].map(in_order);
    (column.block, column.ray, pairs)
}

#[derive(Default)]
pub(super) struct Known {
    columns: Vec<Written>,
    index_of: FxHashMap<(Outline, u64), usize>,
    entries: usize,
}

impl Known {
    /// The column's index, and whether it is new.
    pub fn keep(&mut self, column: Written) -> (usize, bool) {
        let next = self.columns.len();
        let key = (outline(&column), (column.cost + 0.0).to_bits());
        let index = *self.index_of.entry(key).or_insert(next);
        if index == next {
            self.entries += column.entries.len() + column.quantities.len() + ENTRIES_PER_COLUMN;
            self.columns.push(column);
        }
        (index, index == next)
    }

    pub fn all(&self) -> &[Written] {
        &self.columns
    }

    pub fn is_full(&self) -> bool {
        self.entries > MAX_ENTRIES
    }
}

impl Index<usize> for Known {
    type Output = Written;

    fn index(&self, index: usize) -> &Written {
        &self.columns[index]
    }
}
