//! The departure boards of all airports, end to end, and the stretch that may follow each arrival.

use std::ops::Range;

use super::{Timetable, Waits};
use crate::order::{Order, lesser};

/// A wait begins within one period, its least length counts for less than another, and its window
/// is shorter than a third.
const PERIODS_ON_A_BOARD: i64 = 3;

#[derive(Clone, Copy)]
pub(super) struct Departure {
    pub leg: u32,
    pub time: i64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wait {
    Connection,
    Rest,
}

/// The departures that may follow an arrival.
#[derive(Clone, Default)]
struct Window {
    places: Range<usize>,
    /// The arrival on the board's clock, so that a wait is a departure's time less this.
    arrival: i64,
}

#[derive(Clone, Default)]
pub(super) struct Board {
    /// The legs on this board, by the airport and time of their arrival.
    pub legs: Vec<usize>,
    departures: Vec<Departure>,
    /// By [`Wait`] and then by leg.
    windows: [Vec<Window>; 2],
}

impl Board {
    /// The board of the legs that are short enough for a duty. In a timetable that repeats, a leg
    /// is in a window only once, since waiting a period longer is never better.
    pub fn new(timetable: &Timetable) -> Self {
        let Timetable { flights, rules, .. } = timetable;
        let on_clock = |time: i64| timetable.period.map_or(time, |day| time.rem_euclid(day));
        let mut legs: Vec<usize> = (0..flights.len()).collect();
        legs.retain(|&leg| {
            let minutes = flights[leg].arrival - flights[leg].departure;
            rules.allow(minutes, minutes)
        });
        legs.order_by(|&leg| on_clock(flights[leg].arrival) as f64);
        legs.order_by(|&leg| flights[leg].to as f64);

        let mut departures = Vec::new();
        for &leg in &legs {
            let mut time = on_clock(flights[leg].departure);
            for _ in 0..timetable.period.map_or(1, |_| PERIODS_ON_A_BOARD) {
                let leg = leg as u32;
                departures.push(Departure { leg, time });
                time += timetable.period.unwrap_or(0);
            }
        }
        let airport = |departure: &Departure| flights[departure.leg as usize].from;
        departures.order_by(|departure| departure.time as f64);
        departures.order_by(|departure| airport(departure) as f64);
        let airport_and_time = |departure: &Departure| (airport(departure), departure.time);
        let board: Vec<_> = departures.iter().map(airport_and_time).collect();

        let windows = [rules.connection, rules.rest].map(|Waits { least, most }| {
            let slack = (most - least).min(timetable.period.map_or(i64::MAX, |day| day - 1));
            let mut windows = vec![Window::default(); flights.len()];
            for &leg in &legs {
                let place = |time: i64| {
                    let wanted = (flights[leg].to, time);
                    board.partition_point(|&other| other < wanted)
                };
                let earliest = on_clock(flights[leg].arrival) + on_clock(least);
                windows[leg] = Window {
                    places: place(earliest)..place(earliest + (slack + 1).max(0)),
                    arrival: earliest - least,
                };
            }
            windows
        });
        Self {
            legs,
            departures,
            windows,
        }
    }

    /// Makes this the board of those legs of `whole` that are `open`.
    pub fn restrict(&mut self, whole: &Self, open: impl Fn(usize) -> bool) {
        self.legs.clear();
        self.legs
            .extend(whole.legs.iter().filter(|&&leg| open(leg)));
        self.departures.clear();
        let mut new_places = Vec::with_capacity(whole.departures.len() + 1);
        for departure in &whole.departures {
            new_places.push(self.departures.len());
            if open(departure.leg as usize) {
                self.departures.push(*departure);
            }
        }
        new_places.push(self.departures.len());
        for (windows, wholes) in self.windows.iter_mut().zip(&whole.windows) {
            windows.resize(wholes.len(), Window::default());
            for &leg in &self.legs {
                let Window { places, arrival } = &wholes[leg];
                windows[leg] = Window {
                    places: new_places[places.start]..new_places[places.end],
                    arrival: *arrival,
                };
            }
        }
    }

    /// The legs that may follow `last`, each with the minutes of the wait, the shortest wait first.
    pub fn after(&self, last: usize, wait: Wait) -> impl ExactSizeIterator<Item = (usize, i64)> {
        let Window { places, arrival } = &self.windows[wait as usize][last];
        let departures = self.departures[places.clone()].iter();
        departures.map(move |next| (next.leg as usize, next.time - arrival))
    }

    /// One step of `N` shortest path problems at once. For each leg, `write` gets the least of
    /// `ahead(next) + rates · minutes waited` over the legs that may follow it.
    ///
    /// The windows only move forward, so this takes a constant time per leg, not per arc. A window
    /// is split at `middle`. The minima from each place up to there are stored, and the minimum
    /// beyond is kept running. When a window's start passes the middle, its end is the new middle.
    pub fn least_ahead<const N: usize>(
        &self,
        wait: Wait,
        rates: [f64; N],
        ahead: impl Fn(usize) -> [f64; N],
        mut write: impl FnMut(usize, [f64; N]),
    ) {
        let blocked = [f64::INFINITY; N];
        let (mut middle, mut end, mut origin) = (0, 0, 0);
        let mut up_to_middle: Vec<[f64; N]> = Vec::new();
        let mut beyond = blocked;
        // Times count from a nearby origin, so that no large numbers cancel.
        let at = |place: usize, origin: i64| {
            let Departure { leg, time } = self.departures[place];
            add_minutes(ahead(leg as usize), rates, time - origin)
        };
        for &leg in &self.legs {
            let Window { places, arrival } = &self.windows[wait as usize][leg];
            if places.is_empty() {
                write(leg, blocked);
                continue;
            }
            debug_assert!(places.end >= end);
            if places.start >= middle {
                (middle, end, origin) = (places.end, places.end, *arrival);
                beyond = blocked;
                up_to_middle.clear();
                let mut so_far = blocked;
                for place in places.clone().rev() {
                    so_far = least(so_far, at(place, origin));
                    up_to_middle.push(so_far);
                }
            }
            while end < places.end {
                beyond = least(beyond, at(end, origin));
                end += 1;
            }
            let best = least(up_to_middle[middle - 1 - places.start], beyond);
            write(leg, add_minutes(best, rates, origin - arrival));
        }
    }
}

pub(super) fn least<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    std::array::from_fn(|at| lesser(a[at], b[at]))
}

pub(super) fn add_minutes<const N: usize>(
    sums: [f64; N],
    rates: [f64; N],
    minutes: i64,
) -> [f64; N] {
    std::array::from_fn(|at| sums[at] + rates[at] * minutes as f64)
}
