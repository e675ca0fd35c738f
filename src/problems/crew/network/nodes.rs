//! The labels that a labelling search holds at one kind of node.
//!
//! A label is dropped if another at the same node dominates it. Each node keeps only its `width`
//! most promising labels, and the least bound of those that were crowded out is remembered. So the
//! search gives a true pricing bound at any width.

use crate::order::lesser;

/// A partial route.
pub(super) trait Label: Copy {
    /// No completion has a reduced cost under this.
    fn bound(&self) -> f64;

    /// Whether every completion of `other` also completes this one, at no more cost.
    fn dominates(&self, other: &Self) -> bool;
}

pub(super) struct Nodes<L> {
    /// By leg, each list in the order of its bounds.
    labels: Vec<Vec<L>>,
    /// Per leg, the bound that a new label must be under.
    pub entry: Vec<f64>,
    width: usize,
    pub limit: f64,
    /// No label that found no room had a bound under this.
    pub crowded_out: f64,
}

impl<L> Default for Nodes<L> {
    fn default() -> Self {
        Self {
            labels: Vec::new(),
            entry: Vec::new(),
            width: 0,
            limit: 0.0,
            crowded_out: 0.0,
        }
    }
}

impl<L: Label> Nodes<L> {
    pub fn reset(&mut self, legs: usize, width: usize, limit: f64) {
        self.labels.resize_with(legs, Vec::new);
        for labels in &mut self.labels {
            labels.clear();
        }
        self.entry.clear();
        self.entry.resize(legs, limit);
        self.width = width;
        self.limit = limit;
        self.crowded_out = limit;
    }

    pub fn is_empty(&self, leg: usize) -> bool {
        self.labels[leg].is_empty()
    }

    /// Returns the number of labels that the new one was compared with.
    pub fn insert(&mut self, leg: usize, label: L) -> usize {
        debug_assert!(label.bound() < self.entry[leg]);
        let labels = &mut self.labels[leg];
        let place = labels.partition_point(|other| other.bound() <= label.bound());
        if labels[..place].iter().any(|other| other.dominates(&label)) {
            return place;
        }
        labels.retain(|other| other.bound() <= label.bound() || !label.dominates(other));
        labels.insert(place, label);
        labels.truncate(self.width);
        if labels.len() == self.width {
            self.entry[leg] = labels[self.width - 1].bound();
            self.crowded_out = lesser(self.entry[leg], self.crowded_out);
        }
        labels.len()
    }

    /// Moves a node's labels into `labels`.
    pub fn take(&mut self, leg: usize, labels: &mut Vec<L>) {
        labels.clear();
        labels.append(&mut self.labels[leg]);
        self.entry[leg] = self.limit;
    }
}
