//! First-fit decreasing, a pattern at a time, so that its work does not grow with the demands.

use super::packing::{Bin, Packing};
use crate::colgen::{Budget, Column, Selection};

/// About one pattern is made per length. Each costs this much, and more the more lengths there are.
const WORK_PER_PATTERN: usize = 200;
const MAX_WORK_PER_PATTERN: usize = 2000;
/// A plan is worth a moment even after a limit is reached, so only the fillings beyond these heed it.
const FREE_FILLINGS: usize = 500_000;

pub(super) fn work(packing: &Packing) -> usize {
    let lengths = packing.sizes.len();
    lengths * (WORK_PER_PATTERN + lengths / 2).min(MAX_WORK_PER_PATTERN)
}

/// What is still to cut of each length, and what is left of each kind of stock.
struct Left {
    pieces: Vec<u64>,
    stock: Vec<u64>,
    /// For a length that is used up, a later row with none wanted in between.
    skip_to: Vec<usize>,
}

struct Filling<'a> {
    bin: &'a Bin,
    entries: Vec<(u32, f64)>,
    /// The cost per unit of length that is put to use.
    rate: f64,
}

/// Cuts what `plan` leaves uncut. `None` if the limited stock runs out, or the budget.
pub(super) fn complete(
    packing: &Packing,
    mut plan: Selection,
    budget: &mut Budget,
) -> Option<Selection> {
    let in_stock = |bin: &Bin| bin.limit.map_or(u64::MAX, |limit| limit.count);
    let mut left = Left {
        pieces: packing.sizes.iter().map(|size| size.demand).collect(),
        stock: packing.bins.iter().map(in_stock).collect(),
        skip_to: (1..=packing.sizes.len()).collect(),
    };
    for (pattern, count) in &plan {
        left.cut(pattern, *count as u64)?;
    }
    let mut fillings = 0;
    while let Some(longest) = left.first_wanted(0) {
        fillings += packing.bins.len();
        if fillings > FREE_FILLINGS {
            budget.spend(WORK_PER_PATTERN * packing.bins.len());
            if budget.exhausted() {
                return None;
            }
        }
        let Filling { bin, entries, .. } = left.cheapest_filling(packing, longest)?;
        let mut count = left.stock[bin.block];
        for &(row, copies) in &entries {
            count = count.min(left.pieces[row as usize] / copies as u64);
        }
        let pattern = bin.column(entries);
        left.cut(&pattern, count)?;
        plan.push((pattern, count as f64));
    }
    Some(plan)
}

impl Left {
    /// `None` if there is not that much stock.
    fn cut(&mut self, pattern: &Column, count: u64) -> Option<()> {
        for &(row, copies) in &pattern.entries {
            if let Some(left) = self.pieces.get_mut(row as usize) {
                *left = left.saturating_sub(count.saturating_mul(copies as u64));
            }
        }
        let stock = &mut self.stock[pattern.block()?];
        *stock = stock.checked_sub(count)?;
        Some(())
    }

    /// The first length that is still wanted, from this row on.
    fn first_wanted(&mut self, from: usize) -> Option<usize> {
        let mut row = from;
        while self.pieces.get(row) == Some(&0) {
            row = self.skip_to[row];
        }
        let mut passed = from;
        while passed < row {
            passed = std::mem::replace(&mut self.skip_to[passed], row);
        }
        (row < self.pieces.len()).then_some(row)
    }

    fn cheapest_filling<'a>(
        &mut self,
        packing: &'a Packing,
        longest: usize,
    ) -> Option<Filling<'a>> {
        let mut cheapest: Option<Filling> = None;
        for bin in &packing.bins {
            if self.stock[bin.block] > 0 && bin.capacity >= packing.sizes[longest].weight {
                let filling = self.fill(packing, bin, longest);
                if cheapest
                    .as_ref()
                    .is_none_or(|best| filling.rate < best.rate)
                {
                    cheapest = Some(filling);
                }
            }
        }
        cheapest
    }

    /// The pieces that first-fit puts in one bin, from the length `longest` down.
    fn fill<'a>(&mut self, packing: &Packing, bin: &'a Bin, longest: usize) -> Filling<'a> {
        let (mut room, mut entries, mut next) = (bin.capacity, Vec::new(), Some(longest));
        while let Some(row) = next {
            let weight = packing.sizes[row].weight;
            let copies = self.pieces[row].min((room / weight) as u64);
            room -= copies as i64 * weight;
            entries.push((row as u32, copies as f64));
            let first_to_fit = packing.sizes.partition_point(|size| size.weight > room);
            next = self.first_wanted(first_to_fit.max(row + 1));
        }
        let rate = bin.cost / (bin.capacity - room) as f64;
        Filling { bin, entries, rate }
    }
}
