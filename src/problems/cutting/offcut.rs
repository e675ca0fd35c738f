//! Among equally cheap plans, one that leaves a long offcut: that is worth keeping, and several short ones are not.
//!
//! The same logs are used, so the cost stays. The log with the longest offcut is cut again together with some
//! others, by a depth-first search that asks whether their pieces also fit if that log takes less. The others are
//! first one log, then two, and then all of them. The search is limited by a count of steps, so the offcut is not
//! always the longest possible.

use std::collections::BTreeSet;

use super::Cutting;
use super::plan::Pattern;
use crate::order::Order;

/// A plan of at most this many pieces is a workshop's, and small enough to be searched as a whole.
const SMALL_PLAN: u64 = 60;
/// Beyond this many pieces, one offcut is a small part of the material.
const MEDIUM_PLAN: u64 = 200;
/// The steps for a small plan take a few milliseconds.
const STEPS_IF_SMALL: usize = 1_000_000;
const STEPS_IF_MEDIUM: usize = 10_000;
const STEPS_IF_LARGE: usize = 1000;
/// One group of logs may take this share of the steps that are left, so that the others get their turn.
const SHARE_OF_A_GROUP: usize = 8;
/// Logs with more pieces between them are left alone. This also bounds the depth of the search.
const MAX_PIECES: usize = 200;

/// `None` if no longer offcut was found. `patterns` has each cross-section's together.
pub(super) fn lengthen(cutting: &Cutting, patterns: &[Pattern]) -> Option<Vec<Pattern>> {
    let sections: Vec<&[Pattern]> = patterns
        .chunk_by(|a, b| a.section(cutting) == b.section(cutting))
        .collect();
    let (mut plan, mut is_better) = (Vec::new(), false);
    for &section in &sections {
        let pieces = |pattern: &Pattern| pattern.count * pattern.pieces.len() as u64;
        let size: u64 = section.iter().map(pieces).sum();
        let is_small = size <= SMALL_PLAN;
        let steps = if is_small {
            STEPS_IF_SMALL
        } else if size <= MEDIUM_PLAN {
            STEPS_IF_MEDIUM
        } else {
            STEPS_IF_LARGE
        };
        let better = best_of_section(cutting, section, steps / sections.len(), is_small);
        is_better |= better.is_some();
        plan.extend(better.unwrap_or_else(|| section.to_vec()));
    }
    is_better.then_some(plan)
}

/// Tries the emptiest log of each kind of stock as the one to keep the offcut.
fn best_of_section(
    cutting: &Cutting,
    patterns: &[Pattern],
    steps: usize,
    is_small: bool,
) -> Option<Vec<Pattern>> {
    let mut emptiest: Vec<usize> = (0..patterns.len()).collect();
    emptiest.order_by(|&at| -patterns[at].offcut(cutting) as f64);
    let mut kinds = BTreeSet::new();
    emptiest.retain(|&at| kinds.insert(patterns[at].log));
    emptiest.truncate(steps / patterns.len());

    let (mut longest, mut best) = (patterns[*emptiest.first()?].offcut(cutting), None);
    for &at in &emptiest {
        let mut recut = Recut::new(cutting, patterns, at, steps / emptiest.len());
        while recut.improve(is_small) {}
        if recut.kept.offcut(cutting) > longest {
            longest = recut.kept.offcut(cutting);
            best = Some(recut.into_patterns());
        }
    }
    best
}

/// A plan while it is being cut again.
struct Recut<'a> {
    cutting: &'a Cutting,
    /// The one log that is to keep the long offcut.
    kept: Pattern,
    /// The other logs. A pattern whose logs have all been cut again stays, with a count of 0.
    others: Vec<Pattern>,
    steps: usize,
}

impl<'a> Recut<'a> {
    fn new(cutting: &'a Cutting, patterns: &[Pattern], kept: usize, steps: usize) -> Self {
        let mut others = patterns.to_vec();
        others[kept].count -= 1;
        let kept = Pattern {
            count: 1,
            ..patterns[kept].clone()
        };
        Self {
            cutting,
            kept,
            others,
            steps,
        }
    }

    fn into_patterns(mut self) -> Vec<Pattern> {
        self.others.push(self.kept);
        self.others
            .retain(|pattern| pattern.count > 0 && !pattern.pieces.is_empty());
        self.others
    }

    /// Makes the offcut longer once, if it can. Only logs with room to spare can take over some length.
    fn improve(&mut self, is_small: bool) -> bool {
        let offcut = |&at: &usize| self.others[at].offcut(self.cutting);
        let mut used: Vec<usize> = (0..self.others.len()).collect();
        used.retain(|&at| self.others[at].count > 0);
        used.order_by(|at| -offcut(at) as f64);
        let roomy = &used[..used.partition_point(|at| offcut(at) > 0)];
        self.steps = self.steps.saturating_sub(used.len());
        if roomy.is_empty() || self.kept.pieces.is_empty() {
            return false;
        }
        if roomy.iter().any(|&one| self.try_group(&[one])) {
            return true;
        }
        for (position, &one) in roomy.iter().enumerate() {
            // A pattern is its own partner if it has two logs.
            let first = position + usize::from(self.others[one].count == 1);
            for &another in &used[first..] {
                if self.steps == 0 {
                    return false;
                } else if self.try_group(&[one, another]) {
                    return true;
                }
            }
        }
        is_small && {
            let copies = |&at: &usize| std::iter::repeat_n(at, self.others[at].count as usize);
            let all: Vec<usize> = used.iter().flat_map(copies).collect();
            self.try_group(&all)
        }
    }

    /// Cuts the kept log again together with one log of each of these patterns, if that takes length off it.
    fn try_group(&mut self, group: &[usize]) -> bool {
        let cutting = self.cutting;
        let logs = || group.iter().map(|&at| &self.others[at]).chain([&self.kept]);
        let piece_count: usize = logs().map(|log| log.pieces.len()).sum();
        if piece_count > MAX_PIECES || self.steps <= piece_count {
            self.steps = self.steps.saturating_sub(1);
            return false;
        }
        let mut pieces = Vec::with_capacity(piece_count);
        for log in logs() {
            pieces.extend_from_slice(&log.pieces);
        }
        pieces.order_by(|&piece| -cutting.width(piece) as f64);
        let mut rooms: Vec<i64> = logs().map(|log| cutting.room(log.log)).collect();
        rooms[group.len()] -= self.kept.offcut(cutting) + 1;

        let allowed = self.steps / SHARE_OF_A_GROUP;
        let mut search = Search {
            widths: pieces.iter().map(|&piece| cutting.width(piece)).collect(),
            rooms,
            log_of_piece: Vec::with_capacity(piece_count),
            steps: allowed,
        };
        let fits = search.place(search.widths.iter().sum());
        self.steps = (self.steps - piece_count).saturating_sub(allowed - search.steps);
        if !fits {
            return false;
        }
        let mut cut_again: Vec<Pattern> = logs()
            .map(|log| Pattern {
                count: 1,
                log: log.log,
                pieces: Vec::new(),
            })
            .collect();
        for (&piece, &log) in pieces.iter().zip(&search.log_of_piece) {
            cut_again[log].pieces.push(piece);
        }
        for &at in group {
            self.others[at].count -= 1;
        }
        self.kept = cut_again.remove(group.len());
        self.others.extend(cut_again);
        true
    }
}

/// Whether some pieces fit into some logs.
struct Search {
    /// The widest first.
    widths: Vec<i64>,
    /// What is left of each log.
    rooms: Vec<i64>,
    /// The log of each piece that has been placed.
    log_of_piece: Vec<usize>,
    steps: usize,
}

impl Search {
    /// Places the remaining pieces, whose widths add up to `unplaced`.
    fn place(&mut self, unplaced: i64) -> bool {
        let next = self.log_of_piece.len();
        let Some(&width) = self.widths.get(next) else {
            return true;
        };
        // A room that not even the narrowest piece fits is lost.
        let narrowest = self.widths[self.widths.len() - 1];
        let usable: i64 = self.rooms.iter().filter(|&&room| room >= narrowest).sum();
        self.steps = self.steps.saturating_sub(self.rooms.len());
        if usable < unplaced || self.steps == 0 {
            return false;
        }
        // Equal pieces go into the logs in order, and of logs with equal room only the first is tried.
        let first = match self.log_of_piece.last() {
            Some(&log) if self.widths[next - 1] == width => log,
            _ => 0,
        };
        for log in first..self.rooms.len() {
            let room = self.rooms[log];
            if room < width || self.rooms[first..log].contains(&room) {
                continue;
            }
            self.rooms[log] -= width;
            self.log_of_piece.push(log);
            if self.place(unplaced - width) {
                return true;
            }
            self.log_of_piece.pop();
            self.rooms[log] += width;
        }
        false
    }
}
