//! A timetable with its bases and rules. Times are minutes on one clock for all airports.

use super::{DAY, Rules};

const WEEK: i64 = 7 * DAY;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Crew {
    /// The date whose midnight is minute 0; `None` if the timetable repeats.
    pub start: Option<jiff::civil::Date>,
    /// A timetable without a date repeats daily, or with this weekly. Minute 0 is then Monday's midnight.
    pub weekly: bool,
    pub airports: Vec<String>,
    pub legs: Vec<Leg>,
    /// Indices into `airports`; at least one.
    pub bases: Vec<usize>,
    pub rules: Rules,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Leg {
    /// Unique in the timetable.
    pub id: String,
    pub from: usize,
    pub to: usize,
    /// Never negative; within the first period on a timetable that repeats.
    pub departure: i64,
    /// Later than `departure`.
    pub arrival: i64,
    /// Overrides the rule `crews_per_leg`; at least 1.
    pub crews: Option<u32>,
}

impl Leg {
    pub fn minutes(&self) -> i64 {
        self.arrival - self.departure
    }
}

impl Crew {
    /// The minutes after which the timetable repeats, if it does.
    pub fn period(&self) -> Option<i64> {
        let period = if self.weekly { WEEK } else { DAY };
        self.start.is_none().then_some(period)
    }

    /// The crews that a leg needs.
    pub fn crews_on(&self, leg: &Leg) -> u32 {
        leg.crews.unwrap_or(self.rules.crews_per_leg)
    }

    /// The cap on the flying minutes of the pairings from this airport.
    pub fn cap(&self, base: usize) -> Option<f64> {
        let caps = self.rules.base_caps.iter();
        caps.filter(|(name, _)| name.eq_ignore_ascii_case(&self.airports[base]))
            .map(|(_, &cap)| cap)
            .reduce(f64::min)
    }
}
