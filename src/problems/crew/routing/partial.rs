//! A plan in the making: the routes that are fixed, the connections that are locked, and a master for the rest.

use super::Routing;
use super::solver::Solver;
use crate::colgen::{Column, Ledger, Master, Role, Row, Run, Selection, cost_of};
use crate::order::Order;
use crate::problems::crew::network::{Locks, Network};
use crate::random::Random;

/// How far one step of fixing goes beyond what the LP solution does already.
#[derive(Clone, Copy)]
pub(super) struct Step {
    /// A connection is "near one" (§6.1.4) if this share of its legs' crews make it.
    pub near_one: f64,
    /// The most connections to lock that are not quite one.
    pub speculative: usize,
    /// How many of the best of those to pass over, having tried them before.
    pub passes: usize,
}

/// Fixing a route is as speculative as locking this many connections.
const FIXINGS_PER_ROUTE: usize = 4;
/// After a step's first speculative route, any other needs this value.
const LIKELY_ROUTE: f64 = 0.6;
/// A connection with this share does not count against a step's speculative ones.
const LIKELY_CONNECTION: f64 = 0.9;
/// Descents differ by random amounts of up to this, added to the values that they rank by.
const ROUTE_NOISE: f64 = 0.1;
const CONNECTION_NOISE: f64 = 0.05;
/// Less than this share of a crew is not worth speaking of.
pub(super) const NEGLIGIBLE_CREWS: f64 = 0.05;
/// The errors of single values mostly cancel in the objective, and leave this share of their size.
const ERROR_IN_OBJECTIVE: f64 = 0.02;
/// No more than this share of a cap is held back, and a rest of this many minutes is released whole.
const MAX_RESERVE_SHARE: f64 = 0.5;
const SMALL_RESERVE: f64 = 60.0;

/// What is held back from a cap.
#[derive(Clone)]
struct Reserve {
    row: usize,
    minutes: f64,
}

/// A route or a connection that a step may fix.
struct Candidate<T> {
    item: T,
    value: f64,
    rank: f64,
}

#[derive(Clone)]
pub(super) struct Partial<R> {
    pub master: Master<R>,
    pub locks: Locks,
    pub fixed: Selection,
    reserves: Vec<Reserve>,
}

/// Takes the copies of a fixed route off the right-hand sides, if they fit. Says whether they did.
pub(super) fn deduct(rows: &mut [Row], column: &Column, copies: f64) -> bool {
    let fits = column.fits(rows, copies);
    if fits {
        for &(row, entry) in &column.entries {
            rows[row as usize].cover(entry * copies);
        }
    }
    fits
}

fn is_open(row: &Row) -> bool {
    row.role == Role::Demand && row.rhs() > 0.0
}

/// Whether a column covers anything that is still open.
pub(super) fn helps(rows: &[Row], column: &Column) -> bool {
    column.rows().any(|row| is_open(&rows[row]))
}

impl<R: Solver> Partial<R> {
    pub fn new(master: Master<R>, locks: Locks, fixed: Selection) -> Self {
        Self {
            master,
            locks,
            fixed,
            reserves: Vec::new(),
        }
    }

    /// An LP fills a cap to the minute, which whole routes cannot. So a descent holds some of each cap back:
    /// `share` of an average route's flying. Says whether any cap was that full.
    pub fn hold_back(&mut self, network: &Network, share: f64) -> bool {
        let mut rows = self.master.model.rows.clone();
        let mut full = false;
        for (at, row) in rows.iter_mut().enumerate() {
            if row.role != Role::Capacity {
                continue;
            }
            let (mut flying, mut routes) = (0.0, 0.0);
            for (column, value) in self.master.support() {
                if let Some(&(last_row, minutes)) = column.entries.last()
                    && last_row as usize == at
                {
                    flying += minutes * value;
                    routes += value;
                }
            }
            let wanted = share * flying / f64::max(routes, 1.0);
            let minutes = wanted.min(MAX_RESERVE_SHARE * row.rhs()).floor();
            row.upper -= minutes;
            full |= flying > row.rhs();
            self.reserves.push(Reserve { row: at, minutes });
        }
        self.narrow(network, &rows);
        full
    }

    /// Gives back half of what is held back, or all of a small rest. Says whether there was any.
    pub fn release(&mut self, network: &Network) -> bool {
        self.reserves.retain(|reserve| reserve.minutes > 0.0);
        if self.reserves.is_empty() {
            return false;
        }
        let mut rows = self.master.model.rows.clone();
        for Reserve { row, minutes } in &mut self.reserves {
            let part = if *minutes > SMALL_RESERVE {
                (*minutes / 2.0).floor()
            } else {
                *minutes
            };
            rows[*row].upper += part;
            *minutes -= part;
        }
        self.narrow(network, &rows);
        true
    }

    /// Whether the LP's value leaves room for a plan that beats the run's best.
    pub fn is_promising(&self, run: &Run) -> bool {
        let rest = self.master.objective() * (1.0 - ERROR_IN_OBJECTIVE * R::ERROR);
        !run.prunes(cost_of(&self.fixed) + rest)
    }

    pub fn open_legs(&self) -> usize {
        let rows = self.master.model.rows.iter();
        rows.filter(|row| is_open(row)).count()
    }

    /// How much of the LP solution is no route.
    pub fn uncovered(&self) -> f64 {
        let support = self.master.support();
        let others = support.filter(|(column, _)| column.block().is_none());
        others.map(|(_, value)| value).sum()
    }

    /// Locks connections and fixes the routes that are whole. Says whether anything changed.
    pub fn fix(&mut self, routing: Routing, step: Step, random: &mut Random) -> bool {
        let locked = self.lock_connections(routing, step, random);
        // Where no connection is near one, or crews share the legs, whole routes are fixed instead.
        let (mut speculative, mut passes) = if locked {
            (0, 0)
        } else {
            (step.speculative.div_ceil(FIXINGS_PER_ROUTE), step.passes)
        };
        let mut routes = Vec::new();
        for (item, value) in self.master.support() {
            if item.block().is_some() {
                let rank = value + ROUTE_NOISE * random.unit();
                routes.push(Candidate { item, value, rank });
            }
        }
        routes.order_by(|route| -route.rank);

        let (mut rows, before) = (self.master.model.rows.clone(), self.fixed.len());
        let mut speculated = false;
        for Candidate {
            item: route, value, ..
        } in routes
        {
            let whole = value >= 1.0 - R::ERROR;
            let speculate = !whole
                && speculative > 0
                && (value > LIKELY_ROUTE || !speculated)
                && self.locks.admit(routing.network, route);
            let copies = (value + R::ERROR).floor().max(1.0);
            if speculate && passes > 0 {
                passes -= 1;
            } else if (whole || speculate)
                && helps(&rows, route)
                && deduct(&mut rows, route, copies)
            {
                self.fixed.push((route.clone(), copies));
                speculative -= usize::from(speculate);
                speculated |= speculate;
            }
        }
        self.narrow(routing.network, &rows);
        locked || self.fixed.len() > before
    }

    /// The connections that may be locked, the best first. The value of each is the share of its
    /// legs' crews that make it.
    fn lockable(&self, routing: Routing, random: &mut Random) -> Vec<Candidate<(u32, u32)>> {
        let rows = &self.master.model.rows;
        let mut crews = vec![0.0; rows.len()];
        for (column, value) in self.master.support() {
            for &(row, entry) in &column.entries {
                crews[row as usize] += entry * value;
            }
        }
        // A lock binds every crew on its two legs, so it suits only legs without deadheads.
        let suits = |leg: u32| {
            let needed = rows[leg as usize].rhs();
            needed > 0.0 && crews[leg as usize] <= needed + NEGLIGIBLE_CREWS
        };
        let mut connections = Vec::new();
        for (item @ (from, to), flow) in routing.flows(&self.master) {
            if suits(from) && suits(to) {
                let value = flow / f64::max(crews[from as usize], crews[to as usize]);
                let rank = value + CONNECTION_NOISE * random.unit();
                connections.push(Candidate { item, value, rank });
            }
        }
        connections.order_by(|connection| -connection.rank);
        connections
    }

    /// Says whether it locked a connection that the LP solution does not make already.
    fn lock_connections(&mut self, routing: Routing, mut step: Step, random: &mut Random) -> bool {
        let mut changed = false;
        for Candidate { item, value, .. } in self.lockable(routing, random) {
            if value < step.near_one {
                continue;
            } else if value >= 1.0 - R::ERROR {
                self.locks.lock(item);
            } else if step.passes > 0 {
                step.passes -= 1;
            } else if step.speculative > 0 && self.locks.lock(item) {
                step.speculative -= usize::from(value < LIKELY_CONNECTION || step.speculative == 1);
                changed = true;
            }
        }
        changed
    }

    /// Brings the master in line with the locks and with what the fixed routes leave of the rows.
    pub fn narrow(&mut self, network: &Network, rows: &[Row]) {
        for (leg, row) in rows[..network.legs()].iter().enumerate() {
            if row.upper == 0.0 {
                self.locks.closed[leg] = true;
            } else if row.rhs() == 0.0 {
                self.locks.unlock(leg);
            }
        }
        let allowed = |column: &Column| {
            column.block().is_none() || (helps(rows, column) && self.locks.admit(network, column))
        };
        R::narrow(&mut self.master, rows, &allowed);
    }
}
