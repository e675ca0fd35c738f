//! Which legs a base's crews can get to and back from. No multiplier changes this.
//!
//! A backward pass finds the least of each resource that the way back from a leg needs. The same
//! pass on the timetable's mirror image, in which time runs backwards, finds the way there. Each
//! resource is minimised on its own, so a leg that is ruled out is truly out of reach, but one that
//! is not may still be.

use super::board::{Board, Wait, add_minutes, least};
use super::{Flight, LegNetwork, Timetable};
use crate::problems::crew::network::{Access, Network};

/// The minutes to the end of the route, and the minutes and flying to the end of the duty.
type Needs = [f64; 3];
const BLOCKED: Needs = [f64::INFINITY; 3];
const PER_MINUTE_WAITED: Needs = [1.0, 1.0, 0.0];
const PER_MINUTE_FLOWN: Needs = [1.0, 1.0, 1.0];

#[derive(Clone)]
pub(super) struct BaseReach {
    /// The legs that were not ruled out.
    pub possible: Vec<bool>,
    /// The least minutes from a leg's departure to the end of a route, by the number of duties that
    /// may follow the present one and then by leg.
    pub minutes_back: Vec<Vec<f32>>,
}

/// What is needed from a leg's departure on: by the duties that may follow the present one, by the
/// legs that may follow in it, and by leg.
type Table = Vec<Vec<Vec<Needs>>>;

impl LegNetwork {
    /// Returns for each leg the best that any base can do about it. `bases` are airports. Once
    /// `stopped` says so, the remaining bases are taken to reach every leg.
    pub fn find_reach(
        &mut self,
        network: &Network,
        bases: &[usize],
        stopped: &mut dyn FnMut() -> bool,
    ) -> Vec<Access> {
        let Self {
            timetable,
            board,
            reaches,
        } = self;
        let mirror = mirror_image(timetable);
        let mirror_board = Board::new(&mirror);
        let mut access = vec![Access::NoDuty; network.legs()];

        for &base in bases {
            let mut reach = BaseReach {
                possible: vec![false; network.legs()],
                minutes_back: vec![vec![0.0; network.legs()]; network.max_duties],
            };
            let tables = (!stopped()).then(|| {
                let there = ways_back(&mirror, &mirror_board, network, base);
                (there, ways_back(timetable, board, network, base))
            });
            for &leg in &board.legs {
                let mut own = Access::Possible;
                if let Some((there, back)) = &tables {
                    own = access_to(leg, there, back, timetable, network);
                    for (minutes, needs) in reach.minutes_back.iter_mut().zip(back) {
                        let [to_route_end, ..] = needs[needs.len() - 1][leg];
                        minutes[leg] = to_route_end as f32;
                    }
                }
                reach.possible[leg] = own == Access::Possible;
                access[leg] = access[leg].max(own);
            }
            reaches.push(reach);
        }
        access
    }
}

fn mirror_image(timetable: &Timetable) -> Timetable {
    let backwards = |flight: &Flight| Flight {
        from: flight.to,
        to: flight.from,
        departure: -flight.arrival,
        arrival: -flight.departure,
    };
    Timetable {
        flights: timetable.flights.iter().map(backwards).collect(),
        ..*timetable
    }
}

fn ways_back(timetable: &Timetable, board: &Board, network: &Network, base: usize) -> Table {
    let Timetable { flights, rules, .. } = timetable;
    let board_leg = |leg: usize, after: Needs| {
        let needs = add_minutes(after, PER_MINUTE_FLOWN, network.flying[leg]);
        let [_, minutes, flying] = needs;
        if flying <= rules.max_flying as f64 && minutes <= rules.max_minutes as f64 {
            needs
        } else {
            BLOCKED
        }
    };
    let mut table: Table = Vec::new();
    for _ in 0..network.max_duties {
        // The duty ends with this leg: at the base, or with a rest elsewhere.
        let mut last_legs = vec![BLOCKED; flights.len()];
        let next_duty = table.last().and_then(|by_legs| by_legs.last());
        let ahead = |next: usize| next_duty.map_or(BLOCKED, |needs| needs[next]);
        board.least_ahead(Wait::Rest, PER_MINUTE_WAITED, ahead, |leg, [rested, ..]| {
            if flights[leg].to == base {
                last_legs[leg] = board_leg(leg, [0.0; 3]);
            } else if rested.is_finite() {
                last_legs[leg] = board_leg(leg, [rested, 0.0, 0.0]);
            }
        });
        let mut by_legs = vec![last_legs];
        for more in 1..rules.max_legs {
            let mut needs = by_legs[0].clone();
            let ahead = |next: usize| by_legs[more - 1][next];
            board.least_ahead(Wait::Connection, PER_MINUTE_WAITED, ahead, |leg, after| {
                needs[leg] = least(needs[leg], board_leg(leg, after));
            });
            by_legs.push(needs);
        }
        table.push(by_legs);
    }
    table
}

/// Joins the ways there with the ways back, in every split of the duties and of the duty's legs.
fn access_to(
    leg: usize,
    there: &Table,
    back: &Table,
    timetable: &Timetable,
    network: &Network,
) -> Access {
    let rules = &timetable.rules;
    let (duties, legs) = (network.max_duties - 1, rules.max_legs - 1);
    if there[duties][legs][leg] == BLOCKED {
        return Access::NoWayThere;
    } else if back[duties][legs][leg] == BLOCKED {
        return Access::NoWayBack;
    }
    let mut access = Access::TooManyDuties;
    for duties_before in 0..=duties {
        for legs_before in 0..=legs {
            let before = there[duties_before][legs_before][leg];
            let after = back[duties - duties_before][legs - legs_before][leg];
            // Both ways include the leg itself.
            let own = network.flying[leg] as f64;
            let [span, minutes, flying] = std::array::from_fn(|at| before[at] + after[at] - own);
            if flying <= rules.max_flying as f64 && minutes <= rules.max_minutes as f64 {
                if span <= network.max_minutes as f64 {
                    return Access::Possible;
                }
                access = Access::TooLong;
            }
        }
    }
    access
}
