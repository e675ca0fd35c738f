//! The networks on which pairings are priced.
//!
//! A path from a base back to it is a *route*. Its cost is not a sum over its arcs:
//!
//! ```text
//! cost = max(sum of duty pay, span_pay · span) + sum of rest costs
//! ```
//!
//! In the thesis's network (`duties/`) every legal duty is an arc. That is quickest while duties
//! are few, but their number grows exponentially with a timetable's density. In the other (`legs/`)
//! only connections are arcs, and a label carries what the rules limit. `pricer.rs` drives either.
//!
//! OR-Library's csp files fit the duty network, with every task a duty of its own.

mod branch;
mod cut;
mod deadheads;
mod duties;
mod legs;
mod nodes;
mod pricer;
mod search;
mod terms;

pub(crate) use branch::{Decision, Locks, Subject, add_entries};
pub(crate) use cut::{Cut, Part};
pub(crate) use duties::{Arcs, Duty, FixedArcs, Reach, Rest};
pub(crate) use legs::{DutyRules, Flight, LegNetwork, Timetable, Waits};
pub(crate) use pricer::RoutePricer;
pub(crate) use search::Effort;

use crate::colgen::{Column, Origin};

/// In minutes.
pub(crate) const DAY: i64 = 1440;
/// Stands for "no duty", "no leg" or "no step".
pub(crate) const NONE: u32 = u32::MAX;

/// A base: one block of the master. Each list has a mark per leg.
#[derive(Clone)]
pub(crate) struct Base {
    pub starts: Vec<bool>,
    pub ends: Vec<bool>,
    pub rests_after: Vec<bool>,
    pub row: Option<BaseRow>,
}

/// The master row that adds up a base's routes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum BaseRow {
    Flying(usize),
    Count(usize),
}

/// What a base's crews can do about one leg, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Access {
    /// The leg alone is more than a duty may be.
    NoDuty,
    NoWayThere,
    NoWayBack,
    TooManyDuties,
    TooLong,
    /// None of the above was shown.
    Possible,
}

/// Leg `l` is row `l` of the master.
#[derive(Clone)]
pub(crate) struct Network {
    /// The minutes that each leg takes.
    pub flying: Vec<i64>,
    /// When each leg leaves.
    pub departures: Vec<i64>,
    /// A longer wait is a rest.
    pub max_connection: i64,
    pub duties: Arcs<Duty>,
    /// At most one from any leg to any other.
    pub rests: Arcs<Rest>,
    /// Takes the place of `duties` and `rests` where those would be too many.
    pub by_legs: Option<LegNetwork>,
    pub bases: Vec<Base>,
    pub max_duties: usize,
    pub max_minutes: i64,
    pub span_pay: f64,
    /// The share of a deadhead's minutes that counts against a cap; see `deadheads.rs`.
    pub deadhead_share: f64,
    /// The timetable repeats, so the network has cycles.
    pub cyclic: bool,
    /// A route may last longer than one period, so it must be kept from flying a leg twice.
    pub may_repeat: bool,
}

/// A leg of a route.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stage {
    pub leg: u32,
    /// The minutes from the route's first departure to this one.
    pub departure: i64,
}

impl Network {
    pub fn legs(&self) -> usize {
        self.flying.len()
    }

    /// The same network, on which a route's span costs nothing and has no limit.
    pub fn without_span_rules(&self) -> Self {
        Self {
            span_pay: 0.0,
            max_minutes: i32::MAX.into(),
            ..self.clone()
        }
    }

    /// The table entries that one pricing pass needs.
    pub fn table_size(&self) -> u64 {
        self.legs() as u64 * self.max_duties as u64 * self.bases.len() as u64
    }

    /// The master's row that caps a base's flying, if there is one.
    pub fn cap_row(&self, base: usize) -> Option<usize> {
        match self.bases[base].row {
            Some(BaseRow::Flying(row)) => Some(row),
            _ => None,
        }
    }

    /// Whether this base's columns say which of their legs are deadheads.
    fn chooses_deadheads(&self, base: usize) -> bool {
        self.deadhead_share < 1.0 && self.cap_row(base).is_some()
    }

    /// The column of a route that flies all its legs. Its entries are in the order flown.
    ///
    /// Its `detail` holds what they leave open: first, in a cyclic network, each leg's departure;
    /// then, where some legs may be deadheads, all the legs.
    pub fn column(&self, base: usize, stages: &[Stage], cost: f64) -> Column {
        let mut column = Column::new(
            Origin::Block(base),
            cost,
            Vec::with_capacity(stages.len() + 1),
        );
        let mut flying = 0;
        for stage in stages {
            flying += self.flying[stage.leg as usize];
            column.entries.push((stage.leg, 1.0));
            if self.cyclic {
                column.detail.push(stage.departure as i32);
            }
        }
        column.entries.extend(self.base_entry(base, flying as f64));
        if self.chooses_deadheads(base) {
            let legs = stages.iter().map(|stage| stage.leg as i32);
            column.detail.extend(legs);
        }
        column
    }

    /// The legs of a route's column in the order flown, deadheads included.
    pub fn legs_of<'c>(&self, column: &'c Column) -> impl Iterator<Item = u32> + Clone + use<'c> {
        let (entries, detail) = match column.origin {
            Origin::Block(base) if self.chooses_deadheads(base) => {
                let departures = usize::from(self.cyclic) * column.detail.len() / 2;
                (&[][..], &column.detail[departures..])
            }
            Origin::Block(_) => (&column.entries[..], &[][..]),
            _ => (&[][..], &[][..]),
        };
        let legs = self.legs() as u32;
        let rows = entries.iter().map(|&(row, _)| row);
        rows.take_while(move |&row| row < legs)
            .chain(detail.iter().map(|&leg| leg as u32))
    }

    /// Each leg of a route's column, and whether it begins a duty.
    pub fn duty_legs_of(&self, column: &Column) -> impl Iterator<Item = (u32, bool)> {
        let mut last_arrival = None;
        self.legs_of(column).enumerate().map(move |(at, leg)| {
            let departure = if self.cyclic {
                column.detail[at].into()
            } else {
                self.departures[leg as usize]
            };
            let before = last_arrival.replace(departure + self.flying[leg as usize]);
            let rested = before.is_none_or(|arrival| departure - arrival > self.max_connection);
            (leg, rested)
        })
    }

    /// False for the row of a leg that the connection network has shown to be out of reach.
    pub fn may_be_flown(&self, row: usize) -> bool {
        row >= self.legs()
            || self
                .by_legs
                .as_ref()
                .is_none_or(|legs| legs.may_be_flown(row))
    }

    /// Each leg of a route's column with the one that follows it.
    pub fn connections_of<'c>(
        &self,
        column: &'c Column,
    ) -> impl Iterator<Item = (u32, u32)> + use<'c> {
        self.legs_of(column).zip(self.legs_of(column).skip(1))
    }

    /// Whether two columns take the same legs at the same times, deadheads or not.
    fn same_route(&self, a: &Column, b: &Column) -> bool {
        a.origin == b.origin && a.detail == b.detail && self.legs_of(a).eq(self.legs_of(b))
    }

    /// The entry of a route with this much flying in its base's row.
    fn base_entry(&self, base: usize, flying: f64) -> Option<(u32, f64)> {
        self.bases[base].row.map(|row| match row {
            BaseRow::Flying(row) => (row as u32, flying),
            BaseRow::Count(row) => (row as u32, 1.0),
        })
    }
}

/// Partial routes that share their beginnings. A step names the step before it.
struct Trail<T> {
    steps: Vec<Step<T>>,
}

struct Step<T> {
    before: u32,
    item: T,
}

impl<T> Default for Trail<T> {
    fn default() -> Self {
        Self { steps: Vec::new() }
    }
}

impl<T: Copy> Trail<T> {
    fn push(&mut self, before: u32, item: T) -> u32 {
        self.steps.push(Step { before, item });
        self.steps.len() as u32 - 1
    }

    /// The items up to a step, the last one first.
    fn back_from(&self, step: u32) -> impl Iterator<Item = T> {
        let at = |index: u32| self.steps.get(index as usize);
        std::iter::successors(at(step), move |step| at(step.before)).map(|step| step.item)
    }

    /// The items up to a step, in order.
    fn up_to(&self, step: u32) -> Vec<T> {
        let mut items: Vec<T> = self.back_from(step).collect();
        items.reverse();
        items
    }
}
