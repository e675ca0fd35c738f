//! Which legs of a route are deadheads, where the master has to know.
//!
//! As a rule it need not: a deadhead costs the same as flying, so a column covers all its legs and
//! the surplus crews ride. But if a base's cap counts only a share of a deadhead, it matters whose
//! crew rides. One route then gives a column for each choice of deadheads. Such a leg has no entry
//! in its row, and only its share in the cap's. The legs choose independently of one another.
//!
//! Nobody can ride on a leg that lacks a crew. The master's rows do not say so. Instead the search branches on
//! whether such a leg lacks one, and a plan loses the pairings that ride on one (`Pairings::polish`).

use super::Network;
use super::terms::Terms;
use crate::colgen::Column;
use crate::order::Order;

#[derive(Clone)]
struct Choice {
    /// Per leg of the route.
    deadheads: Vec<bool>,
    /// How much more its reduced cost is than the best choice's.
    loss: f64,
}

impl Network {
    /// The legs on which a column's crew has chosen to ride.
    pub fn deadheads_of(&self, column: &Column) -> impl Iterator<Item = u32> {
        let chooses = column
            .block()
            .is_some_and(|base| self.chooses_deadheads(base));
        let legs = self.legs_of(column).take_while(move |_| chooses);
        legs.filter(|&leg| !column.covers(leg as usize))
    }
}

/// The best column of a route.
pub(super) fn best_choice(network: &Network, terms: &Terms, route: Column) -> Column {
    match route.block() {
        Some(base) if network.chooses_deadheads(base) => {
            choices(network, terms, route, 1, 0.0).swap_remove(0)
        }
        _ => route,
    }
}

/// The columns of a route, the best first: at most `count`, and each within `slack` of the best.
pub(super) fn choices(
    network: &Network,
    terms: &Terms,
    route: Column,
    count: usize,
    slack: f64,
) -> Vec<Column> {
    let Some(base) = route
        .block()
        .filter(|&base| network.chooses_deadheads(base))
    else {
        return vec![route];
    };
    let saving_per_minute = -terms.cap_duals[base] * (1.0 - network.deadhead_share);
    let gain_by_deadhead = |leg: u32| {
        if !terms.locks.may_ride(leg) {
            return f64::NEG_INFINITY;
        }
        saving_per_minute * network.flying[leg as usize] as f64
            - terms.flying_dual(base, leg as usize)
    };
    let gains: Vec<f64> = network.legs_of(&route).map(gain_by_deadhead).collect();
    let mut choices = vec![Choice {
        deadheads: gains.iter().map(|&gain| gain > 0.0).collect(),
        loss: 0.0,
    }];
    for (at, gain) in gains.iter().enumerate() {
        for index in 0..choices.len() {
            if choices[index].loss + gain.abs() < slack {
                let mut other = choices[index].clone();
                other.deadheads[at] = !other.deadheads[at];
                other.loss += gain.abs();
                choices.push(other);
            }
        }
        choices.order_by(|choice| choice.loss);
        choices.truncate(count.max(1));
    }
    let column = |choice: &Choice| with_deadheads(network, base, &route, &choice.deadheads);
    choices.iter().map(column).collect()
}

fn with_deadheads(network: &Network, base: usize, route: &Column, deadheads: &[bool]) -> Column {
    let mut entries = Vec::new();
    let (mut flown, mut ridden) = (0, 0);
    for (leg, &deadhead) in network.legs_of(route).zip(deadheads) {
        if deadhead {
            ridden += network.flying[leg as usize];
        } else {
            flown += network.flying[leg as usize];
            entries.push((leg, 1.0));
        }
    }
    let against_cap = flown as f64 + network.deadhead_share * ridden as f64;
    if against_cap > 0.0 {
        entries.extend(network.base_entry(base, against_cap));
    }
    Column {
        entries,
        ..route.clone()
    }
}
