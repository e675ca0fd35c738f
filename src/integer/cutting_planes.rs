//! Cutting planes at a node: add rows that the LP solution violates though no whole solution does,
//! generate columns again, and repeat while the LP's value rises.
//!
//! Branching removes the fractions of one part of a problem at a time, so independent parts
//! multiply the size of the tree. Cuts work on all of them at once.

use super::Parts;
use super::node::Node;
use crate::colgen::{Ledger, Limit, Run, Settings};

/// Cutting ends after `rounds`, or once the last `patience` of them have closed less than this share of
/// the gap. One round says little: a degenerate LP has many solutions of the same value to cut off.
struct Persistence {
    rounds: usize,
    patience: usize,
    least_share: f64,
}

/// The root's cuts serve every node, so they are worth more effort.
const AT_ROOT: Persistence = Persistence {
    rounds: 60,
    patience: 5,
    least_share: 0.02,
};
const BELOW_ROOT: Persistence = Persistence {
    rounds: 10,
    patience: 2,
    least_share: 0.1,
};
/// Between two rounds of cuts no bound is needed, so a few rounds of generation will do.
const ROUNDS_BETWEEN_CUTS: usize = 3;

/// The node's master must be solved. Returns the limit that cut its last generation short, if any.
pub(super) fn add_cuts<P: Parts>(
    node: &mut Node<P::Decision>,
    at_root: bool,
    settings: Settings,
    parts: &mut P,
    run: &mut Run,
) -> Option<Limit> {
    let persistence = if at_root { AT_ROOT } else { BELOW_ROOT };
    // The LP's value before each round.
    let mut values: Vec<f64> = Vec::new();
    let mut limit = None;
    while !run.prunes(node.bound())
        && !run.over()
        && persistence.goes_on(&values, node.value(), run.cutoff())
    {
        let cuts = parts.cuts(&node.master, run);
        if cuts.is_empty() {
            break;
        }
        values.push(node.value());
        if let Some(most) = settings.max_columns {
            node.master.trim(most);
        }
        node.decide(cuts, parts, run);
        let briefly = Settings {
            max_rounds: Some(ROUNDS_BETWEEN_CUTS),
            ..settings
        };
        limit = node.generate(briefly, parts, run).limit();
        if limit.is_some() && run.prunes(node.value()) {
            // The bound may now close the node.
            limit = node.generate(settings, parts, run).limit();
        }
    }
    if limit.is_some() {
        limit = node.generate(settings, parts, run).limit();
    }
    if at_root {
        run.raise_bound(node.bound());
    }
    let has_cuts = node
        .decisions
        .iter()
        .any(|decision| parts.may_drop(decision));
    if limit.is_none() && !values.is_empty() && has_cuts && !run.prunes(node.bound()) {
        // Branching is quicker without the cuts that do not bind.
        node.decide(Vec::new(), parts, run);
        node.master.lp.solve(&mut run.budget);
    }
    limit
}

impl Persistence {
    fn goes_on(&self, earlier_values: &[f64], value: f64, cutoff: f64) -> bool {
        let Some(at) = earlier_values.len().checked_sub(self.patience) else {
            return true;
        };
        let earlier = earlier_values[at];
        // Without an incumbent, the value's own size stands in for the gap.
        let gap = if cutoff.is_finite() {
            cutoff - earlier
        } else {
            earlier.abs()
        };
        earlier_values.len() < self.rounds && value - earlier >= self.least_share * gap
    }
}
