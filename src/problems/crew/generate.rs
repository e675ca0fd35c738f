//! A seeded hub-and-spoke timetable. Each aircraft flies the same round trips from its hub every day.

use super::{Crew, DAY, Leg, Rules};
use crate::order::Order;
use crate::random::Random;

/// The last arrival is early enough for a night's rest before the first departure.
const FIRST_DEPARTURE: i64 = 6 * 60 + 30;
const LAST_ARRIVAL: i64 = 21 * 60 + 30;

struct Map {
    hubs: usize,
    /// Positions in flying minutes, the hubs first.
    places: Vec<(f64, f64)>,
}

impl Map {
    fn flight(&self, from: usize, to: usize) -> i64 {
        let (east, north) = (
            self.places[from].0 - self.places[to].0,
            self.places[from].1 - self.places[to].1,
        );
        40 + (east * east + north * north).sqrt() as i64 / 5 * 5
    }

    fn spoke(&self, random: &mut Random) -> usize {
        self.hubs + random.below(self.places.len() - self.hubs)
    }

    /// One aircraft's day as (from, to, departure, arrival). It ends where it began: at `night`.
    fn day(&self, hub: usize, night: usize, random: &mut Random) -> Vec<(usize, usize, i64, i64)> {
        let mut legs = Vec::new();
        let mut clock = FIRST_DEPARTURE + 5 * random.between(0, 24);
        let mut fly = |from: usize, to: usize, clock: &mut i64, random: &mut Random| {
            let arrival = *clock + self.flight(from, to);
            legs.push((from, to, *clock, arrival));
            *clock = arrival + 5 * random.between(7, 15);
        };
        let last_flight = if night == hub {
            0
        } else {
            self.flight(hub, night)
        };
        if night != hub {
            fly(night, hub, &mut clock, random);
        }
        loop {
            let other_hub =
                Some(random.below(self.hubs)).filter(|&other| other != hub && random.below(2) == 0);
            let there = other_hub.unwrap_or_else(|| self.spoke(random));
            if clock + 2 * (self.flight(hub, there) + 75) + last_flight > LAST_ARRIVAL {
                break;
            }
            fly(hub, there, &mut clock, random);
            fly(there, hub, &mut clock, random);
        }
        if night != hub {
            fly(hub, night, &mut clock, random);
        }
        legs
    }
}

/// Every hub is a base. Each count is taken to be at least 1.
pub(crate) fn generate(
    hubs: usize,
    spokes: usize,
    aircraft: usize,
    days: usize,
    seed: u64,
) -> Crew {
    let (hubs, spokes, aircraft, days) = (hubs.max(1), spokes.max(1), aircraft.max(1), days.max(1));
    let mut random = Random::new(seed);
    let places = (0..hubs + spokes)
        .map(|_| (100.0 * random.unit(), 100.0 * random.unit()))
        .collect();
    let map = Map { hubs, places };
    let mut legs = Vec::new();
    let mut number = 100;
    for plane in 0..aircraft {
        let hub = plane % hubs;
        let night = if random.below(2) == 0 {
            hub
        } else {
            map.spoke(&mut random)
        };
        let flights = map.day(hub, night, &mut random);
        for (position, &(from, to, departure, arrival)) in flights.iter().enumerate() {
            number += 1;
            // No crew could be at a spoke on the first morning, or get home from one on the last night.
            let first_day = usize::from(night != hub && position == 0);
            let end_day = days - usize::from(night != hub && position + 1 == flights.len());
            legs.extend((first_day..end_day).map(|day| Leg {
                id: format!("F{number}-{}", day + 1),
                from,
                to,
                departure: departure + DAY * day as i64,
                arrival: arrival + DAY * day as i64,
                crews: None,
            }));
        }
    }
    legs.order_by(|leg| leg.departure as f64);
    let airports = (1..=hubs)
        .map(|hub| format!("HUB{hub}"))
        .chain((1..=spokes).map(|spoke| format!("S{spoke}")));
    Crew {
        start: Some(jiff::civil::date(2026, 3, 2)),
        weekly: false,
        airports: airports.collect(),
        legs,
        bases: (0..hubs).collect(),
        rules: Rules::default(),
    }
}
