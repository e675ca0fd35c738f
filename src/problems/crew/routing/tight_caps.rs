//! What to branch on, and to cut by, where base caps are too tight for all the legs.
//!
//! The LP then fills the caps to the minute, and leaves a fraction of a leg uncovered. A penalty dwarfs every
//! other cost, so the real question is one of bin packing: how many legs fit under the caps? Decisions on
//! connections hardly touch that. Decisions on the crews that a leg lacks, and on whose crews fly it, do.

use std::collections::BTreeMap;

use crate::colgen::{Master, Relation};
use crate::numerics::{WHOLE, common_step, distance_from_whole, is_whole, whole_part};
use crate::order::Order;
use crate::problems::crew::network::{Decision, Network, Subject};

/// By leg, for those that lack any.
fn missing_crews(master: &Master) -> BTreeMap<u32, f64> {
    let penalties = master.support().filter(|(column, _)| column.is_own());
    penalties
        .map(|(column, value)| (column.entries[0].0, value))
        .collect()
}

/// The counts of missing crews that are not whole, with their values: the total, and then the legs', the most
/// fractional first.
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

/// How many crews of each capped base fly each leg, where that is not whole. As in bin packing, long legs come first.
pub(super) fn flying_counts(network: &Network, master: &Master) -> Vec<(Subject, f64)> {
    let mut flying: BTreeMap<(usize, usize), f64> = BTreeMap::new();
    for (route, value) in master.support() {
        if let Some(base) = route
            .block()
            .filter(|&base| network.cap_row(base).is_some())
        {
            for leg in route.rows().take_while(|&row| row < network.legs()) {
                *flying.entry((base, leg)).or_default() += value;
            }
        }
    }
    let mut fractional = Vec::from_iter(flying.into_iter().filter(|&(_, value)| !is_whole(value)));
    fractional
        .order_by(|&((_, leg), value)| -distance_from_whole(value) * network.flying[leg] as f64);
    let count = |((base, leg), value)| (Subject::Flying { base, leg }, value);
    fractional.into_iter().map(count).collect()
}

/// If every leg counts a multiple of 30 minutes, a cap of 161 is one of 150. Returns the cuts of that kind that the
/// master's solution violates.
pub(super) fn rounded_caps(network: &Network, master: &Master) -> Vec<Decision> {
    let mut cuts = Vec::new();
    for base in 0..network.bases.len() {
        let Some(row) = network.cap_row(base) else {
            continue;
        };
        let minutes = network.flying.iter().map(|&minutes| minutes as f64);
        let step = common_step(minutes.flat_map(|flown| [flown, network.deadhead_share * flown]));
        if step < 1.0 {
            // That would gain next to nothing.
            break;
        }
        let (subject, count) = (
            Subject::Credit(base),
            step * whole_part(master.model.rows[row].upper / step),
        );
        let credits = master
            .support()
            .map(|(route, value)| value * subject.coefficient(network, route));
        if credits.sum::<f64>() > count + WHOLE * (1.0 + count) {
            cuts.push(Decision {
                subject,
                relation: Relation::AtMost,
                count,
            });
        }
    }
    cuts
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
