//! What the multipliers and a search's restrictions say about legs and connections.
//!
//! A route's cost is max(sum of duty pay, span pay) + rest costs, so its reduced cost is the larger
//! of two [`Sums`] over its parts. Each sum is additive, which is what shortest paths need.

use std::collections::BTreeMap;

use super::{BaseRow, Decision, Locks, Network, Subject};
use crate::colgen::Column;
use crate::order::{greater, lesser};

/// The two ways to pay a route, each less the multipliers that the route collects.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sums {
    pub by_duty: f64,
    pub by_span: f64,
}

impl Sums {
    pub const BLOCKED: Self = Self::both(f64::INFINITY);

    pub const fn both(value: f64) -> Self {
        Self {
            by_duty: value,
            by_span: value,
        }
    }

    #[inline]
    pub fn least(self, other: Self) -> Self {
        Self {
            by_duty: lesser(self.by_duty, other.by_duty),
            by_span: lesser(self.by_span, other.by_span),
        }
    }

    #[inline]
    pub fn is_no_worse_than(self, other: Self) -> bool {
        self.by_duty <= other.by_duty && self.by_span <= other.by_span
    }

    #[inline]
    pub fn reduced_cost(self) -> f64 {
        greater(self.by_duty, self.by_span)
    }
}

impl std::ops::Add for Sums {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            by_duty: self.by_duty + other.by_duty,
            by_span: self.by_span + other.by_span,
        }
    }
}

/// The multiplier of a branching row, which a route collects by going on to this leg.
#[derive(Clone, Copy)]
struct ConnectionDual {
    to: u32,
    dual: f64,
}

pub(super) struct Terms<'a> {
    network: &'a Network,
    pub duals: &'a [f64],
    pub locks: &'a Locks,
    /// By the leg that the connection leaves from. Empty if there is no decision.
    connection_duals: Vec<Vec<ConnectionDual>>,
    /// Per base, the multipliers on its flying minutes, added up: 0 without a cap.
    pub cap_duals: Vec<f64>,
    /// By base and leg, what a route collects from decisions by flying that leg.
    flying_duals: BTreeMap<(usize, usize), f64>,
    /// Per leg, what a route collects by beginning a duty with it.
    pub duty_duals: Vec<f64>,
    /// What pay and rest costs count for: 1, or 0 in Farkas pricing. Only the duty network heeds it.
    pub cost_factor: f64,
    /// Duties with a longer wait between two legs are left out.
    pub longest_wait: i64,
    /// On the connection network, labelling may give routes that fly a leg twice.
    pub allows_repeats: bool,
    /// Per duty, what a route collects on it from the cuts. Empty if none has a multiplier.
    pub cut_values: Vec<f64>,
}

impl<'a> Terms<'a> {
    /// The rows of `decisions` are the master's last.
    pub fn new(
        network: &'a Network,
        duals: &'a [f64],
        locks: &'a Locks,
        decisions: &[Decision],
    ) -> Self {
        let (mut connection_duals, mut cut_values) = (Vec::new(), Vec::new());
        let mut duty_duals = vec![0.0; network.legs()];
        let cap_dual = |base| network.cap_row(base).map_or(0.0, |row| duals[row]);
        let mut cap_duals: Vec<f64> = (0..network.bases.len()).map(cap_dual).collect();
        let mut flying_duals = BTreeMap::new();
        let first_row = duals.len() - decisions.len();
        for (decision, &dual) in decisions.iter().zip(&duals[first_row..]) {
            match &decision.subject {
                &Subject::Connection(from, to) => {
                    let dual = if decision.forbids() {
                        f64::NEG_INFINITY
                    } else {
                        dual
                    };
                    connection_duals.resize(network.legs(), Vec::new());
                    connection_duals[from as usize].push(ConnectionDual { to, dual });
                }
                Subject::Duties(firsts) => {
                    for &first in firsts.iter() {
                        duty_duals[first as usize] += dual;
                    }
                }
                Subject::Cut(cut) if dual != 0.0 => {
                    cut_values.resize(network.duties.all.len(), 0.0);
                    cut.add_to_duties(&mut cut_values, dual);
                }
                &Subject::Flying { base, leg } => {
                    *flying_duals.entry((base, leg)).or_default() += dual
                }
                &Subject::Credit(base) => cap_duals[base] += dual,
                Subject::Cut(_)
                | Subject::Missing(_)
                | Subject::Route(_)
                | Subject::FixedArcs(_) => {}
            }
        }
        Self {
            network,
            duals,
            locks,
            connection_duals,
            cap_duals,
            flying_duals,
            duty_duals,
            cost_factor: 1.0,
            longest_wait: i64::MAX,
            allows_repeats: false,
            cut_values,
        }
    }

    pub fn reduced_cost(&self, route: &Column) -> f64 {
        self.cost_factor * route.cost - route.value(self.duals)
    }

    /// What a route of this base collects by flying a leg, apart from its cap.
    pub fn flying_dual(&self, base: usize, leg: usize) -> f64 {
        self.duals[leg] + self.flying_duals.get(&(base, leg)).unwrap_or(&0.0)
    }

    /// What a route of this base collects just by being one.
    pub fn route_value(&self, base: usize) -> f64 {
        match self.network.bases[base].row {
            Some(BaseRow::Count(row)) => self.duals[row],
            _ => 0.0,
        }
    }

    /// What a route of this base collects on a leg: by flying it, or by a deadhead if that is more.
    pub fn leg_value(&self, base: usize, leg: usize) -> f64 {
        let against_cap = self.cap_duals[base] * self.network.flying[leg] as f64;
        let flown = self.flying_dual(base, leg) + against_cap;
        if self.network.chooses_deadheads(base) && self.locks.may_ride(leg as u32) {
            flown.max(self.network.deadhead_share * against_cap)
        } else {
            flown
        }
    }

    /// Whether a lock or a decision singles out a connection from this leg.
    pub fn singles_out(&self, from: usize) -> bool {
        let decided = self.connection_duals.get(from);
        !self.locks.may_end(from) || decided.is_some_and(|duals| !duals.is_empty())
    }

    /// [`Self::connection_value`] for an inner loop over open legs, which asks only once whether
    /// `from` is `singled_out`.
    #[inline]
    pub fn quick_connection_value(&self, from: usize, to: usize, singled_out: bool) -> f64 {
        if singled_out {
            self.connection_value(from, to)
        } else if self.locks.may_start(to) {
            0.0
        } else {
            f64::NEG_INFINITY
        }
    }

    /// What a route collects by this connection: −∞ if it is forbidden.
    #[inline]
    pub fn connection_value(&self, from: usize, to: usize) -> f64 {
        if self.locks.closed[to] || !self.locks.may_connect(from, to) {
            return f64::NEG_INFINITY;
        }
        let mut value = 0.0;
        for connection in self.connection_duals.get(from).into_iter().flatten() {
            if connection.to as usize == to {
                value += connection.dual;
            }
        }
        value
    }
}
