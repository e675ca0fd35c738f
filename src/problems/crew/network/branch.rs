//! The two ways in which a search narrows the problem, both of which pricing respects.
//!
//! Connection fixing *locks* one leg to the next, which simply removes arcs. That would be wrong in a proof:
//! a best plan may have a second crew deadhead on the first leg and go elsewhere. So the exact search *decides*
//! how many routes make the connection. That is a row of the master, whose dual is collected on the connection.

use std::rc::Rc;

use super::{Cut, FixedArcs, NONE, Network};
use crate::colgen::{Column, Relation, Role, Row};

#[derive(Clone, Debug)]
pub(crate) struct Locks {
    /// The only leg that may follow each leg, and the only one that may go before it.
    next: Vec<u32>,
    previous: Vec<u32>,
    /// Legs that no route may fly.
    pub closed: Vec<bool>,
    /// Legs that are known to lack a crew, so that none may deadhead on them.
    pub short_of_crews: Vec<u32>,
    /// The duties and rests that no route may take.
    pub fixed_arcs: Option<Rc<FixedArcs>>,
}

impl Locks {
    pub fn none(network: &Network) -> Self {
        let legs = network.legs();
        Self {
            next: vec![NONE; legs],
            previous: vec![NONE; legs],
            closed: vec![false; legs],
            short_of_crews: Vec::new(),
            fixed_arcs: None,
        }
    }

    /// Locks a connection, unless one of its ends is locked already. Says whether it did.
    pub fn lock(&mut self, (from, to): (u32, u32)) -> bool {
        let free = self.may_end(from as usize) && self.may_start(to as usize);
        if free {
            (self.next[from as usize], self.previous[to as usize]) = (to, from);
        }
        free
    }

    /// Undoes the locks on both sides of a leg.
    pub fn unlock(&mut self, leg: usize) {
        if !self.may_end(leg) {
            self.previous[self.next[leg] as usize] = NONE;
            self.next[leg] = NONE;
        }
        if !self.may_start(leg) {
            self.next[self.previous[leg] as usize] = NONE;
            self.previous[leg] = NONE;
        }
    }

    pub fn may_ride(&self, leg: u32) -> bool {
        !self.short_of_crews.contains(&leg)
    }

    pub fn may_start(&self, leg: usize) -> bool {
        self.previous[leg] == NONE
    }

    pub fn may_end(&self, leg: usize) -> bool {
        self.next[leg] == NONE
    }

    pub fn may_connect(&self, from: usize, to: usize) -> bool {
        self.next[from] == to as u32 || (self.may_end(from) && self.may_start(to))
    }

    /// Whether the column keeps to the locked connections and the closed legs.
    pub fn admit(&self, network: &Network, column: &Column) -> bool {
        let mut last = None;
        for leg in network.legs_of(column) {
            let leg = leg as usize;
            let allowed = match last {
                Some(last) => self.may_connect(last, leg),
                None => self.may_start(leg),
            };
            if !allowed || self.closed[leg] {
                return false;
            }
            last = Some(leg);
        }
        last.is_none_or(|last| self.may_end(last))
    }
}

/// What a decision counts.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Subject {
    /// The crews that one leg lacks, or with `None` all the legs together.
    Missing(Option<u32>),
    /// The crews of a base that fly a leg.
    Flying { base: usize, leg: usize },
    /// The minutes that count against a base's cap.
    Credit(usize),
    /// The duties that begin with one of these legs, which are in order.
    Duties(Rc<[u32]>),
    /// The routes in which the second leg follows the first.
    Connection(u32, u32),
    /// The copies of one route. Where crews share legs, whole connections do not make whole routes.
    Route(Column),
    /// The left side of a cut.
    Cut(Rc<Cut>),
    /// The routes that take a fixed arc. A decision allows none of them, which needs no row.
    FixedArcs(Rc<FixedArcs>),
}

impl Subject {
    /// A column's entry in a row that counts this.
    pub fn coefficient(&self, network: &Network, column: &Column) -> f64 {
        match self {
            Self::Missing(leg) => {
                (column.is_own() && leg.is_none_or(|leg| column.covers(leg as usize))).into()
            }
            &Self::Flying { base, leg } => {
                (column.block() == Some(base) && column.covers(leg)).into()
            }
            &Self::Credit(base) => {
                let in_cap = |&&(row, _): &&(u32, f64)| Some(row as usize) == network.cap_row(base);
                column
                    .entries
                    .iter()
                    .find(in_cap)
                    .map_or(0.0, |&(_, minutes)| minutes)
            }
            Self::Duties(firsts) => {
                let counts = |&(leg, begins_duty): &(u32, bool)| {
                    begins_duty && firsts.binary_search(&leg).is_ok()
                };
                network.duty_legs_of(column).filter(counts).count() as f64
            }
            Self::Connection(from, to) => {
                let mut connections = network.connections_of(column);
                connections.any(|pair| pair == (*from, *to)).into()
            }
            Self::Route(route) => {
                let is_leg = |&row: &usize| row < network.legs();
                let flown = column.rows().take_while(is_leg);
                let same_deadheads = flown.eq(route.rows().take_while(is_leg));
                (same_deadheads && network.same_route(route, column)).into()
            }
            Self::Cut(cut) => cut.entry(&network.parts_of(column)),
            Self::FixedArcs(arcs) => arcs.rule_out(network, column).into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Decision {
    pub subject: Subject,
    pub relation: Relation,
    pub count: f64,
}

impl Decision {
    pub fn row(&self) -> Row {
        Row::new(self.relation, self.count, Role::Capacity)
    }

    pub fn forbids(&self) -> bool {
        self.relation == Relation::AtMost && self.count == 0.0
    }
}

/// Gives a column its entries in the rows of these decisions, which begin at `first_row`.
pub(crate) fn add_entries(
    network: &Network,
    decisions: &[Decision],
    first_row: usize,
    column: &mut Column,
) {
    // Looking up a route's duties takes longer than all its entries in the cuts do.
    let mut parts = None;
    for (row, Decision { subject, .. }) in (first_row as u32..).zip(decisions) {
        let coefficient = match subject {
            Subject::Cut(cut) => cut.entry(parts.get_or_insert_with(|| network.parts_of(column))),
            _ => subject.coefficient(network, column),
        };
        if coefficient > 0.0 {
            column.entries.push((row, coefficient));
        }
    }
}
