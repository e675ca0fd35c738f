//! From a master solution to a cutting plan: surplus pieces dropped, and each piece given its label.

use std::collections::{BTreeMap, VecDeque};

use serde::Serialize;

use super::{Cutting, CuttingStock};
use crate::colgen::{Origin, Selection};
use crate::order::Order;

/// `count` logs of the same stock, each cut into the same pieces.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Pattern {
    pub count: u64,
    /// Indices into the instance's stock and pieces.
    pub log: usize,
    pub pieces: Vec<usize>,
}

impl Pattern {
    pub fn section<'a>(&self, cutting: &'a Cutting) -> Option<&'a str> {
        cutting.pieces[self.pieces[0]].section.as_deref()
    }

    pub fn offcut(&self, cutting: &Cutting) -> i64 {
        let used: i64 = self.pieces.iter().map(|&piece| cutting.width(piece)).sum();
        cutting.room(self.log) - used
    }
}

/// The master solution that cuts these patterns.
pub(super) fn selection(problem: &CuttingStock, patterns: &[Pattern]) -> Selection {
    let mut row_of_piece = vec![0; problem.cutting.pieces.len()];
    for (row, pieces) in problem.pieces_of_row.iter().enumerate() {
        for &piece in pieces {
            row_of_piece[piece] = row as u32;
        }
    }
    let mut bins = BTreeMap::new();
    for section in &problem.sections {
        for bin in &section.bins {
            let log = problem.blocks[bin.block].log;
            bins.insert((problem.section_name(section).as_deref(), log), bin);
        }
    }
    // Patterns that differ only in their labels are one column.
    let mut counts = BTreeMap::new();
    for pattern in patterns {
        let mut copies = BTreeMap::new();
        for &piece in &pattern.pieces {
            *copies.entry(row_of_piece[piece]).or_insert(0u32) += 1;
        }
        let stock = (pattern.section(problem.cutting), pattern.log);
        *counts.entry((stock, copies)).or_insert(0) += pattern.count;
    }
    let mut selection = Selection::new();
    for ((stock, copies), count) in counts {
        let entries = copies.into_iter().map(|(row, copies)| (row, copies.into()));
        selection.push((bins[&stock].column(entries.collect()), count as f64));
    }
    selection
}

/// Hands out the pieces of each length in the order of the list, until none is owed.
pub(super) fn plan(problem: &CuttingStock, selection: &Selection) -> Result<Vec<Pattern>, String> {
    let owed_in = |pieces: &Vec<usize>| {
        pieces
            .iter()
            .map(|&piece| (piece, problem.cutting.pieces[piece].demand))
            .collect()
    };
    let mut owed: Vec<VecDeque<(usize, u64)>> = problem.pieces_of_row.iter().map(owed_in).collect();
    let mut patterns = Vec::new();
    let mut most_used_first: Vec<_> = selection.iter().collect();
    most_used_first.order_by(|(_, count)| -count);
    for (column, count) in most_used_first {
        let Origin::Block(block) = column.origin else {
            return Err("an artificial column is in use".into());
        };
        let cuts: Vec<(usize, u64)> = column
            .entries
            .iter()
            .map(|&(row, copies)| (row as usize, copies as u64))
            .filter(|cut| cut.0 < owed.len())
            .collect();
        let mut logs = *count as u64;
        while logs > 0 {
            // As many logs as can be cut alike; where a label runs out, one log on its own.
            let alike = cuts
                .iter()
                .filter_map(|&(row, copies)| Some(owed[row].front()?.1 / copies))
                .fold(logs, u64::min)
                .max(1);
            let mut pieces = Vec::new();
            for row in cuts
                .iter()
                .flat_map(|&(row, copies)| std::iter::repeat_n(row, copies as usize))
            {
                let Some((piece, left)) = owed[row].front_mut() else {
                    continue;
                };
                pieces.push(*piece);
                *left -= alike;
                if *left == 0 {
                    owed[row].pop_front();
                }
            }
            logs -= alike;
            if !pieces.is_empty() {
                patterns.push(Pattern {
                    count: alike,
                    log: problem.blocks[block].log,
                    pieces,
                });
            }
        }
    }
    Ok(merged(problem.cutting, patterns))
}

/// Joins the patterns that look the same to a user, and puts each section's together, most used first.
fn merged(cutting: &Cutting, mut patterns: Vec<Pattern>) -> Vec<Pattern> {
    let look = |pattern: &Pattern| {
        let pieces = pattern.pieces.iter().map(|&piece| &cutting.pieces[piece]);
        (
            pieces
                .map(|piece| (&piece.section, -piece.length, &piece.label))
                .collect::<Vec<_>>(),
            pattern.log,
        )
    };
    patterns.sort_by_cached_key(look);
    patterns.dedup_by(|next, kept| {
        let same = look(next) == look(kept);
        kept.count += if same { next.count } else { 0 };
        same
    });
    patterns.sort_by_key(|pattern| {
        (
            &cutting.pieces[pattern.pieces[0]].section,
            std::cmp::Reverse(pattern.count),
        )
    });
    patterns
}

/// A cutting plan, in the user's own unit.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CuttingSolution {
    /// Together they cut exactly the demand.
    pub patterns: Vec<ShownPattern>,
    /// How many logs are cut.
    pub logs: u64,
}

/// Some logs that are cut alike.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Pattern", optional_fields))]
pub struct ShownPattern {
    /// How many logs.
    pub count: u64,
    /// The length of each.
    pub stock: f64,
    /// The lengths that it is cut into.
    pub pieces: Vec<f64>,
    /// One per piece, if the list has labels.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub labels: Option<Vec<String>>,
    /// The cross-section of the pieces.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub section: Option<String>,
    /// The name of the stock.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stock_label: Option<String>,
    /// The length lost at each end of the log, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trim: Option<f64>,
    /// What is left of the log after its trims, the pieces and the kerfs between them.
    pub offcut: f64,
}

impl CuttingSolution {
    pub(super) fn new(cutting: &Cutting, patterns: &[Pattern]) -> Self {
        let has_labels = cutting.pieces.iter().any(|piece| piece.label.is_some());
        let mut shown = Vec::new();
        for pattern in patterns {
            let log = &cutting.stock[pattern.log];
            let pieces = || pattern.pieces.iter().map(|&piece| &cutting.pieces[piece]);
            let labels = pieces().map(|piece| piece.label.clone().unwrap_or_default());
            shown.push(ShownPattern {
                count: pattern.count,
                stock: cutting.shown(log.length),
                pieces: pieces().map(|piece| cutting.shown(piece.length)).collect(),
                labels: has_labels.then(|| labels.collect()),
                section: pattern.section(cutting).map(String::from),
                stock_label: log.label.clone(),
                trim: (log.trim > 0).then(|| cutting.shown(log.trim)),
                offcut: cutting.shown(pattern.offcut(cutting)),
            });
        }
        Self {
            patterns: shown,
            logs: patterns.iter().map(|pattern| pattern.count).sum(),
        }
    }
}
