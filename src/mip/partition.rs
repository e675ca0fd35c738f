//! Set partitioning by plain enumeration. Where columns are large, as in GAP, a few choices rule out
//! nearly all the others, and this is done long before a search that solves LPs.
//!
//! A solution costs at least the bound plus ε, the sum of its columns' reduced costs, so ε prunes the search.
//! It stands apart from `tree.rs` because a node is only a few operations on sets of bits.

use super::Takes;
use super::program::Program;
use crate::lp::{Bounds, Lp};
use crate::order::Order;

const MAX_COLUMNS: usize = 20_000;
/// With many columns in a solution the tree is deep, and an LP prunes it better. It then gets only a
/// short try.
const MAX_SHALLOW_DEPTH: usize = 20;
const MAX_WORK: u64 = 150_000_000;
const MAX_DEEP_WORK: u64 = 1_500_000;
/// The search is recursive, and gives up below this depth.
const MAX_DEPTH: usize = 200;
const WORK_PER_ROW: usize = 4;
const WORK_PER_CHOICE: usize = 200;
const WORD: usize = u64::BITS as usize;

/// Bit k stands for the k-th candidate.
type Set = Vec<u64>;

#[derive(Clone, Copy)]
struct Candidate {
    column: usize,
    reduced_cost: f64,
}

struct Partition<'a, Label> {
    program: &'a Program<Label>,
    bound: f64,
    /// The least reduced cost first.
    candidates: Vec<Candidate>,
    /// Per row, the candidates that cover it.
    sets: Vec<Set>,
    chosen: Vec<usize>,
    /// The count of work at which it gives up.
    last_work: u64,
}

/// Offers what it finds. True if the program is a partitioning problem and the search was
/// complete. `bound` is that of the relaxation as last solved.
pub(super) fn enumerate<Label: Copy>(
    program: &Program<Label>,
    bound: f64,
    ledger: &mut impl Takes<Label>,
) -> bool {
    let lp = &program.lp;
    let mut candidates = Vec::new();
    for column in (0..lp.column_count()).filter(|&column| lp.bounds(column) != Bounds::ZERO) {
        let reduced_cost = program.reduced_costs[column].max(0.0);
        candidates.push(Candidate {
            column,
            reduced_cost,
        });
    }
    if candidates.len() > MAX_COLUMNS
        || program.whole.contains(&false)
        || !is_partitioning(lp, &candidates)
    {
        return false;
    }
    candidates.order_by(|candidate| candidate.reduced_cost);

    let mut all = vec![0; candidates.len().div_ceil(WORD)];
    let (mut sets, mut entries) = (vec![all.clone(); lp.row_count()], 0);
    for (bit, candidate) in candidates.iter().enumerate() {
        all[bit / WORD] |= 1 << (bit % WORD);
        for (row, _) in lp.entries(candidate.column) {
            sets[row][bit / WORD] |= 1 << (bit % WORD);
            entries += 1;
        }
    }
    let depth = lp.row_count() as u64 * candidates.len() as u64 / entries.max(1);
    let max_work = if depth as usize <= MAX_SHALLOW_DEPTH {
        MAX_WORK
    } else {
        MAX_DEEP_WORK
    };
    let mut partition = Partition {
        program,
        bound,
        candidates,
        sets,
        chosen: Vec::new(),
        last_work: ledger.budget().work() + max_work,
    };
    let open: Vec<usize> = (0..lp.row_count())
        .filter(|&row| is_needed(lp, row))
        .collect();
    partition.cover(&open, &all, 0.0, ledger)
}

fn is_needed(lp: &Lp, row: usize) -> bool {
    lp.range(row).lower == 1.0
}

/// Every row takes at most one column, and every column covers some row that needs one.
fn is_partitioning(lp: &Lp, candidates: &[Candidate]) -> bool {
    let is_plain = |&Candidate { column, .. }: &Candidate| {
        let mut entries = lp.entries(column);
        lp.bounds(column).lower == 0.0
            && entries.clone().all(|(_, coefficient)| coefficient == 1.0)
            && entries.any(|(row, _)| is_needed(lp, row))
    };
    let takes_one =
        |row| lp.range(row).upper == 1.0 && (is_needed(lp, row) || lp.range(row).lower <= 0.0);
    (0..lp.row_count()).all(takes_one) && candidates.iter().all(is_plain)
}

impl<Label: Copy> Partition<'_, Label> {
    /// Covers the `open` rows from the `live` candidates, starting with the row that has the fewest.
    /// Says whether it tried every way.
    fn cover(
        &mut self,
        open: &[usize],
        live: &[u64],
        epsilon: f64,
        ledger: &mut impl Takes<Label>,
    ) -> bool {
        let bound = self.bound + epsilon;
        let is_affordable = |candidate: &Candidate| !ledger.prunes(bound + candidate.reduced_cost);
        let affordable = self.candidates.partition_point(is_affordable);
        let live = &live[..live.len().min(affordable.div_ceil(WORD))];
        let Some(row) = self.scarcest(open, live, ledger) else {
            let count = |column: usize| f64::from(self.chosen.contains(&column));
            self.program.offer(count, ledger);
            return true;
        };
        for word in 0..live.len() {
            let mut bits = self.sets[row][word] & live[word];
            while bits != 0 {
                let candidate = self.candidates[WORD * word + bits.trailing_zeros() as usize];
                bits &= bits - 1;
                if ledger.prunes(bound + candidate.reduced_cost) {
                    return true;
                }
                let tired =
                    ledger.budget().work() > self.last_work || self.chosen.len() > MAX_DEPTH;
                if tired || ledger.over() || !self.choose(candidate, open, live, epsilon, ledger) {
                    return false;
                }
            }
        }
        true
    }

    fn scarcest(
        &self,
        open: &[usize],
        live: &[u64],
        ledger: &mut impl Takes<Label>,
    ) -> Option<usize> {
        let (mut scarcest, mut fewest) = (None, u32::MAX);
        for &row in open {
            let words = self.sets[row].iter().zip(live);
            let count: u32 = words.map(|(set, live)| (set & live).count_ones()).sum();
            ledger.spend(WORK_PER_ROW + live.len());
            if count < fewest {
                (scarcest, fewest) = (Some(row), count);
            }
            if count == 0 {
                break;
            }
        }
        scarcest
    }

    fn choose(
        &mut self,
        candidate: Candidate,
        open: &[usize],
        live: &[u64],
        epsilon: f64,
        ledger: &mut impl Takes<Label>,
    ) -> bool {
        let entries = self.program.lp.entries(candidate.column);
        let (mut open, mut live) = (open.to_vec(), live.to_vec());
        for (row, _) in entries.clone() {
            for (live, overlapping) in live.iter_mut().zip(&self.sets[row]) {
                *live &= !overlapping;
            }
        }
        open.retain(|&open| entries.clone().all(|(row, _)| row != open));
        ledger.spend(WORK_PER_CHOICE + entries.len() * (live.len() + open.len()) / 2);

        self.chosen.push(candidate.column);
        let complete = self.cover(&open, &live, epsilon + candidate.reduced_cost, ledger);
        self.chosen.pop();
        complete
    }
}
