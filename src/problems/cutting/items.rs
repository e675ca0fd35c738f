//! The things to pack at one node: the ordered lengths, and groups of them that branching has glued
//! together. Each has a row of the master.

use super::decision::Decision;
use super::packing::{Bin, Packing};
use crate::colgen::Column;

/// All but `weights` and `counters` are indexed by row.
#[derive(Clone, Default)]
pub(super) struct Items {
    /// Per cross-section, rows and their weights, in the order in which pricing meets them. A search has one
    /// cross-section, and the heaviest first.
    pub weights: Vec<Vec<(usize, i64)>>,
    /// The ordered lengths' rows that an item is made of; empty for a row that is no item.
    pub parts: Vec<Vec<u32>>,
    /// The items that it may not share a log with.
    pub conflicts: Vec<Vec<u32>>,
    /// The rows of the subset-row cuts that it is in, once for each of their members that it holds.
    pub triples: Vec<Vec<u32>>,
    /// No pattern may hold it twice.
    pub single: Vec<bool>,
    pub counters: Vec<Counter>,
}

/// A branching row that counts logs.
#[derive(Clone, Copy)]
pub(super) struct Counter {
    pub row: usize,
    /// Of this kind of stock, or of all.
    pub block: Option<usize>,
}

impl Counter {
    pub fn counts(self, block: usize) -> bool {
        self.block.is_none_or(|own| own == block)
    }
}

impl Items {
    /// The ordered lengths, for a master of this many rows.
    pub fn new(sections: &[Packing], rows: usize) -> Self {
        let mut items = Self::default();
        for section in sections {
            items.weights.push(
                section
                    .sizes
                    .iter()
                    .map(|size| (size.row, size.weight))
                    .collect(),
            );
            for size in &section.sizes {
                items.push_row(vec![size.row as u32]);
            }
        }
        for _ in items.parts.len()..rows {
            items.push_row(Vec::new());
        }
        items
    }

    fn push_row(&mut self, parts: Vec<u32>) {
        self.parts.push(parts);
        self.conflicts.push(Vec::new());
        self.triples.push(Vec::new());
        self.single.push(false);
    }

    pub fn obey(&mut self, decision: Decision) {
        let row = self.parts.len();
        match decision {
            Decision::Together(a, b) => self.glue(a, b),
            Decision::Apart(a, b) if a == b => self.single[a] = true,
            Decision::Apart(a, b) => self.forbid(a, b),
            Decision::Logs { block, .. } => {
                self.push_row(Vec::new());
                self.counters.push(Counter { row, block });
            }
            Decision::Triple(items) => {
                self.push_row(Vec::new());
                for item in items {
                    self.triples[item].push(row as u32);
                }
            }
        }
    }

    /// Whether a pattern holds two items that may not share a log.
    pub fn has_conflict(&self, pattern: &Column) -> bool {
        let mut rivals = pattern.rows().flat_map(|row| &self.conflicts[row]);
        rivals.any(|&rival| pattern.covers(rival as usize))
    }

    /// The items of a pattern, and how many of each.
    pub fn of<'a>(
        &'a self,
        pattern: &'a Column,
    ) -> impl Iterator<Item = (usize, f64)> + Clone + 'a {
        let entries = pattern
            .entries
            .iter()
            .map(|&(row, copies)| (row as usize, copies));
        entries.filter(|&(row, _)| self.is_item(row))
    }

    pub fn is_item(&self, row: usize) -> bool {
        !self.parts[row].is_empty()
    }

    /// Per row, its item's weight, or 0.
    pub fn weight_by_row(&self) -> Vec<i64> {
        let mut weights = vec![0; self.parts.len()];
        for &(row, weight) in self.weights.iter().flatten() {
            weights[row] = weight;
        }
        weights
    }

    /// The column that cuts these items from this bin, with its entries in cuts and branching rows.
    pub fn column(&self, bin: &Bin, entries: Vec<(u32, f64)>) -> Column {
        let mut cuts: Vec<u32> = Vec::new();
        for &(row, _) in &entries {
            cuts.extend(&self.triples[row as usize]);
        }
        cuts.sort_unstable();
        let mut column = bin.column(entries);
        for members in cuts.chunk_by(|a, b| a == b) {
            if members.len() > 1 {
                column.entries.push((members[0], 1.0));
            }
        }
        for counter in &self.counters {
            if counter.counts(bin.block) {
                column.entries.push((counter.row as u32, 1.0));
            }
        }
        column
    }

    fn forbid(&mut self, a: usize, b: usize) {
        if !self.conflicts[a].contains(&(b as u32)) {
            self.conflicts[a].push(b as u32);
            self.conflicts[b].push(a as u32);
        }
    }

    /// A new item made of two, with the weight, the cuts and the conflicts of both.
    fn glue(&mut self, a: usize, b: usize) {
        let (glued, weights) = (self.parts.len(), self.weight_by_row());
        self.push_row([&self.parts[a][..], &self.parts[b]].concat());
        self.triples[glued] = [&self.triples[a][..], &self.triples[b]].concat();
        let weight = weights[a] + weights[b];
        let place = self.weights[0].partition_point(|&(_, other)| other >= weight);
        self.weights[0].insert(place, (glued, weight));
        for row in [a, b] {
            let mut rivals = self.conflicts[row].clone();
            if self.single[row] {
                rivals.push(row as u32);
            }
            for rival in rivals {
                if rival as usize != glued {
                    self.forbid(glued, rival as usize);
                }
            }
        }
    }
}
