//! The fractional counts of duties in an LP solution, to branch on.
//!
//! Each duty is paid a minimum, so an LP solution saves most where it shares out 14 legs among 3½
//! duties of 4. Two kinds of set are counted: a day's legs, and the legs that fractional duties link.

use std::collections::{BTreeMap, BTreeSet};

use crate::colgen::Master;
use crate::numerics::{distance_from_whole, is_whole};
use crate::order::Order;
use crate::problems::crew::network::{DAY, Network, Subject};

/// The duties of the master's solution, each as its legs, with the crews on it.
fn duties_in_use(network: &Network, master: &Master) -> BTreeMap<Vec<u32>, f64> {
    let mut duties = BTreeMap::new();
    for (column, value) in master.support() {
        let legs: Vec<(u32, bool)> = network.duty_legs_of(column).collect();
        for duty in legs.chunk_by(|_, &(_, begins_duty)| !begins_duty) {
            let duty: Vec<u32> = duty.iter().map(|&(leg, _)| leg).collect();
            *duties.entry(duty).or_default() += value;
        }
    }
    duties
}

/// The counts that are not whole, with their values, the most fractional first.
pub(super) fn duty_counts(network: &Network, master: &Master) -> Vec<(Subject, f64)> {
    let duties = duties_in_use(network, master);
    let mut begun = vec![0.0; network.legs()];
    for (duty, value) in &duties {
        begun[duty[0] as usize] += value;
    }
    let mut days: BTreeMap<i64, Vec<u32>> = BTreeMap::new();
    for (leg, departure) in (0..).zip(&network.departures) {
        days.entry(departure.div_euclid(DAY)).or_default().push(leg);
    }
    let (mut counts, mut seen) = (Vec::new(), BTreeSet::new());
    for legs in days.into_values().chain(linked_legs(network, &duties)) {
        let value: f64 = legs.iter().map(|&leg| begun[leg as usize]).sum();
        // A day often has the same fractions as one group of linked legs. The first stands for both.
        let mut fractional = legs.clone();
        fractional.retain(|&leg| !is_whole(begun[leg as usize]));
        if !is_whole(value) && seen.insert(fractional) {
            counts.push((Subject::Duties(legs.into()), value));
        }
    }
    counts.order_by(|&(_, value)| -distance_from_whole(value));
    counts
}

/// The connected components of the graph in which a fractional duty joins its legs.
fn linked_legs(network: &Network, duties: &BTreeMap<Vec<u32>, f64>) -> Vec<Vec<u32>> {
    let mut neighbours = vec![Vec::new(); network.legs()];
    for (duty, &value) in duties {
        if !is_whole(value) {
            for &leg in duty {
                neighbours[leg as usize].extend_from_slice(duty);
            }
        }
    }
    let mut components = Vec::new();
    for leg in 0..network.legs() {
        let mut component = Vec::new();
        let mut waiting = vec![leg as u32];
        while let Some(leg) = waiting.pop() {
            if !neighbours[leg as usize].is_empty() {
                component.push(leg);
                waiting.append(&mut neighbours[leg as usize]);
            }
        }
        if !component.is_empty() {
            component.sort_unstable();
            components.push(component);
        }
    }
    components
}
