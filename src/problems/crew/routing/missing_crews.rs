//! The crews that legs lack in an LP solution, to branch on.
//!
//! Where base caps bind, the LP fills them to the minute and leaves a fraction of a leg uncovered. A penalty
//! dwarfs every other cost, so making those fractions whole raises the bound far more than any other decision.

use std::collections::BTreeMap;

use crate::colgen::Master;
use crate::numerics::{distance_from_whole, is_whole};
use crate::order::Order;
use crate::problems::crew::network::{Network, Subject};

/// By leg, for those that lack any.
fn missing_crews(master: &Master) -> BTreeMap<u32, f64> {
    let penalties = master.support().filter(|(column, _)| column.is_own());
    penalties
        .map(|(column, value)| (column.entries[0].0, value))
        .collect()
}

/// The counts that are not whole, with their values: the total, and then the legs, the most fractional first.
pub(super) fn missing_counts(master: &Master) -> Vec<(Subject, f64)> {
    let missing = missing_crews(master);
    let mut counts: Vec<(Subject, f64)> = Vec::new();
    for (&leg, &value) in &missing {
        counts.push((Subject::Missing(Some(leg)), value));
    }
    counts.order_by(|&(_, value)| -distance_from_whole(value));
    counts.insert(0, (Subject::Missing(None), missing.values().sum()));
    counts.retain(|&(_, value)| !is_whole(value));
    counts
}

/// Of the legs that have riders though they lack a crew, the one that lacks most, with that amount.
pub(super) fn ridden_without_crew(network: &Network, master: &Master) -> Option<(u32, f64)> {
    let missing = missing_crews(master);
    let ridden = master
        .support()
        .flat_map(|(route, _)| network.deadheads_of(route));
    let short = ridden.filter_map(|leg| Some((leg, *missing.get(&leg)?)));
    short.max_by(|(_, a), (_, b)| a.total_cmp(b))
}
