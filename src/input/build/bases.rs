//! The question about a timetable that names no bases.

use serde_json::json;

use crate::error::{Choice, Question};
use crate::input::account::Account;
use crate::order::Order;
use crate::problems::crew::Leg;

const MAX_PROPOSED: usize = 5;
/// The proposal leaves at most one leg in this many that touches no base.
const REMOTE_SHARE: usize = 10;
/// So many of the busiest airports are each offered as the only base.
const MAX_OFFERED: usize = 8;

/// Raises the doubt, and returns the bases that it proposes.
pub(super) fn propose(legs: &[Leg], airports: &[String], account: &mut Account) -> Vec<usize> {
    // Each hub in turn is the airport that most of the remaining legs touch.
    let (mut hubs, mut remote) = (Vec::new(), Vec::from_iter(legs));
    while hubs.len() < MAX_PROPOSED && REMOTE_SHARE * remote.len() > legs.len() {
        let hub = by_traffic(remote.iter().copied(), airports.len())[0];
        remote.retain(|leg| leg.from != hub && leg.to != hub);
        hubs.push(hub);
    }
    let busiest = by_traffic(legs, airports.len());
    let several = (2..=hubs.len()).rev().map(|count| &hubs[..count]);
    let offer = |bases: &[usize]| {
        let names: Vec<&str> = bases.iter().map(|&base| &*airports[base]).collect();
        Choice::new(format!("`{}`", names.join("`, `")), "bases", json!(names))
    };
    let offered = several.chain(busiest.chunks(1).take(MAX_OFFERED));
    account.doubt(
        "the timetable does not say which airports are the crews' bases",
        Question {
            option: "bases",
            choices: offered.map(offer).collect(),
        },
    );
    hubs
}

/// The airports, from the one that most of these legs touch.
fn by_traffic<'a>(legs: impl IntoIterator<Item = &'a Leg>, airport_count: usize) -> Vec<usize> {
    let mut traffic = vec![0usize; airport_count];
    for leg in legs {
        traffic[leg.from] += 1;
        traffic[leg.to] += 1;
    }
    let mut airports: Vec<usize> = (0..airport_count).collect();
    airports.order_by(|&airport| -(traffic[airport] as f64));
    airports
}
