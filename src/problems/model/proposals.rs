//! Proposing decompositions: move a few groups of rows to the master, and see what the rest falls apart into.
//!
//! Two things make a decomposition good. Its blocks are small and its linking rows few, which shows as white
//! space in the reordered matrix. And its master has a better bound than the compact LP. That needs a block
//! whose LP has fractional corners, since the master mixes only the block's whole solutions. A block without
//! such corners has the *integrality property* (Geoffrion, 1974), and gains nothing.

use serde::Serialize;

use super::decomposition::Part;
use super::groups::{Group, groupings};
use super::{Decomposition, Milp};
use crate::order::Order;

const MAX_PROPOSALS: usize = 5;
/// At most this many groups move to the master together, or else this many of the longest rows.
const MAX_MOVED: usize = 3;
/// Each try reads the whole matrix. All of them together read at most this many nonzeros.
const MAX_NONZEROS_READ: usize = 100_000_000;
/// A block with more of the variables than this is hardly easier than the model itself.
const MAX_BLOCK_SHARE: f64 = 0.75;

/// What can be said of a decomposition before it is solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Prospect {
    /// Some block's LP may have fractional corners, so the bound may be better than the compact LP's.
    MayGain,
    /// Every block has the integrality property, or no whole variables. The bound is the compact LP's.
    SameBound,
    /// There are no blocks, so the master is the compact model.
    NoBlocks,
}

pub(crate) fn promise(milp: &Milp, decomposition: &Decomposition) -> Prospect {
    let blocks = &decomposition.blocks;
    if blocks.is_empty() {
        Prospect::NoBlocks
    } else if blocks.iter().all(|block| has_whole_corners(milp, block)) {
        Prospect::SameBound
    } else {
        Prospect::MayGain
    }
}

/// The best few, the best first. The one without blocks is always among them, after all that are useful.
pub(crate) fn proposals(milp: &Milp) -> Vec<Decomposition> {
    let size = 1 + milp.nonzeros() + milp.variables.len() + milp.rows.len();
    let groupings = groupings(milp);
    let mut best = vec![(0.0, Decomposition::without_blocks(milp))];
    for groups in choices_of_groups(&groupings)
        .iter()
        .take(MAX_NONZEROS_READ / size)
    {
        consider(milp, groups.iter().flat_map(|group| &group.rows), &mut best);
    }
    // If no group will do, a few long rows may be all that holds the model together.
    if best[0].1.blocks.is_empty() {
        let mut longest_first: Vec<usize> = (0..milp.rows.len()).collect();
        longest_first.order_by(|&row| -(milp.rows[row].terms.len() as f64));
        for count in 1..=MAX_MOVED {
            consider(milp, longest_first.iter().take(count), &mut best);
        }
    }
    best.into_iter().map(|(_, proposal)| proposal).collect()
}

/// Puts the decomposition with these linking rows among the `best`, if it belongs there.
fn consider<'a>(
    milp: &Milp,
    linking: impl Iterator<Item = &'a usize>,
    best: &mut Vec<(f64, Decomposition)>,
) {
    let mut is_linking = vec![false; milp.rows.len()];
    for &row in linking {
        is_linking[row] = true;
    }
    let decomposition = Decomposition::from_linking(milp, &is_linking);
    let score = score(milp, &decomposition);
    // One that adds linking rows to a better one, and gets no more blocks for them, is not worth showing.
    let is_variant_of = |(other_score, other): &(f64, Decomposition)| {
        *other_score >= score
            && other.blocks.len() >= decomposition.blocks.len()
            && other.linking.iter().all(|&row| is_linking[row])
    };
    if decomposition.blocks.len() < 2 || best.iter().any(is_variant_of) {
        return;
    }
    best.push((score, decomposition));
    best.order_by(|(score, _)| -score);
    if best.len() > MAX_PROPOSALS {
        let worst = best.iter().rposition(|(_, other)| !other.blocks.is_empty());
        best.remove(worst.unwrap_or(MAX_PROPOSALS));
    }
}

/// No group at all, and then every choice of one, two and three groups of the same grouping.
fn choices_of_groups(groupings: &[Vec<Group>]) -> Vec<Vec<&Group>> {
    let mut choices = vec![Vec::new()];
    for count in 1..=MAX_MOVED as u32 {
        for groups in groupings {
            // Bit k of `subset` says whether group k moves.
            for subset in (0..1u32 << groups.len()).filter(|bits| bits.count_ones() == count) {
                let moved = (0..groups.len()).filter(|group| subset >> group & 1 == 1);
                choices.push(moved.map(|group| &groups[group]).collect());
            }
        }
    }
    choices
}

/// The white share of the reordered matrix, from 0 to 1. It is 1 more if most whole variables are in blocks that
/// may gain. It is 1 less, and so under the 0 of having no blocks, if the decomposition is of no use.
fn score(milp: &Milp, decomposition: &Decomposition) -> f64 {
    let (rows, variables) = (milp.rows.len() as f64, milp.variables.len() as f64);
    let linking = decomposition.linking.len() as f64;
    let (mut black, mut largest, mut gaining) = (linking * variables, 0.0f64, 0);
    for block in &decomposition.blocks {
        black += block.rows.len() as f64 * block.variables.len() as f64;
        largest = largest.max(block.variables.len() as f64);
        if !has_whole_corners(milp, block) {
            let whole = |&&variable: &&usize| milp.variables[variable].whole;
            gaining += block.variables.iter().filter(whole).count();
        }
    }
    let white = 1.0 - black / (rows * variables).max(1.0);
    let mostly_in_blocks = 2.0 * (decomposition.master_variables.len() as f64) < variables;
    if largest > MAX_BLOCK_SHARE * variables {
        white - 1.0
    } else if 2 * gaining > milp.whole_count() {
        white + 1.0
    } else if 2.0 * linking <= rows && mostly_in_blocks {
        white
    } else {
        white - 1.0
    }
}

/// Whether it is evident that the block's LP has only corners at which its whole variables are whole.
///
/// That holds for whole sides and bounds if the matrix is *totally unimodular*. A network's is: each of its
/// columns has at most one +1, at most one −1, and nothing else. So is the transpose of a network's.
fn has_whole_corners(milp: &Milp, block: &Part) -> bool {
    let variables = || block.variables.iter().map(|&at| &milp.variables[at]);
    if variables().all(|variable| !variable.whole) {
        return true;
    }
    let is_whole = |end: f64| end.is_infinite() || end.fract() == 0.0;
    let ranges = block.rows.iter().map(|&row| milp.rows[row].range);
    let mut intervals = ranges.chain(variables().map(|variable| variable.bounds));
    if !intervals.all(|interval| is_whole(interval.lower) && is_whole(interval.upper)) {
        return false;
    }
    // Per row and per variable, how many coefficients are +1, and how many are −1.
    let mut by_row = vec![[0; 2]; block.rows.len()];
    let mut by_variable = vec![[0; 2]; block.variables.len()];
    for (row, counts) in block.rows.iter().zip(&mut by_row) {
        for &(variable, coefficient) in &milp.rows[*row].terms {
            if coefficient.abs() != 1.0 {
                return false;
            }
            let place = block.variables.partition_point(|&other| other < variable);
            counts[usize::from(coefficient < 0.0)] += 1;
            by_variable[place][usize::from(coefficient < 0.0)] += 1;
        }
    }
    let is_network = |counts: &[[u32; 2]]| counts.iter().flatten().all(|&count| count <= 1);
    is_network(&by_variable) || is_network(&by_row)
}
