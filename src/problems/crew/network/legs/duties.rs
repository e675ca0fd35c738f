//! Listing all duties and rests, which turns the connection network into the duty network.

use super::LegNetwork;
use super::board::Wait;
use crate::problems::crew::network::{Arcs, Duty, NONE, Network, Rest};

/// The listing asks whether to stop each time that it has tried this many arcs: every few ms.
const TRIES_BETWEEN_LOOKS: usize = 200_000;
/// Long waits and legs can make most tries fail, so tries are limited too.
const TRIES_PER_ARC: usize = 20;

struct Effort<'a> {
    max_arcs: usize,
    tries: usize,
    next_look: usize,
    stopped: &'a mut dyn FnMut() -> bool,
}

impl Effort<'_> {
    fn allows(&mut self, arcs: usize) -> bool {
        if self.tries >= self.next_look {
            self.next_look = self.tries + TRIES_BETWEEN_LOOKS;
            if (self.stopped)() {
                return false;
            }
        }
        arcs <= self.max_arcs && self.tries / TRIES_PER_ARC <= self.max_arcs
    }
}

impl LegNetwork {
    /// All duties and rests, unless they are more than `max_arcs` or `stopped` says so.
    pub fn list_duties(
        &self,
        network: &Network,
        max_arcs: usize,
        stopped: &mut dyn FnMut() -> bool,
    ) -> Option<(Arcs<Duty>, Arcs<Rest>)> {
        let mut effort = Effort {
            max_arcs,
            tries: 0,
            next_look: TRIES_BETWEEN_LOOKS,
            stopped,
        };
        let rests = self.rests(network, &mut effort)?;
        effort.max_arcs -= rests.all.len();
        Some((self.duties(network, &mut effort)?, rests))
    }

    fn rests(&self, network: &Network, effort: &mut Effort) -> Option<Arcs<Rest>> {
        let mut rests = Arcs::new();
        for last in 0..network.legs() {
            if network.max_duties > 1 && network.bases.iter().any(|base| base.rests_after[last]) {
                for (next, minutes) in self.board.after(last, Wait::Rest) {
                    effort.tries += 1;
                    rests.all.push(Rest {
                        next: next as u32,
                        minutes,
                        cost: self.timetable.rules.rest_cost,
                    });
                }
            }
            rests.close_leg();
            if !effort.allows(rests.all.len()) {
                return None;
            }
        }
        Some(rests)
    }

    /// Each leg's tree of duties, breadth first.
    fn duties(&self, network: &Network, effort: &mut Effort) -> Option<Arcs<Duty>> {
        let rules = &self.timetable.rules;
        let duty = |parent: u32, last: usize, minutes: i64, flying: i64| {
            rules.allow(flying, minutes).then(|| Duty {
                parent,
                last: last as u32,
                minutes,
                pay: rules.pay(flying, minutes),
            })
        };
        let mut duties = Arcs::<Duty>::new();
        let mut flown: Vec<usize> = Vec::new();
        for (first, &length) in network.flying.iter().enumerate() {
            let mut parent = duties.all.len() as u32;
            duties.all.extend(duty(NONE, first, length, length));
            while let Some(&Duty { last, minutes, .. }) = duties.all.get(parent as usize) {
                flown.clear();
                flown.extend(duties.beginnings(parent).map(|part| part.last as usize));
                let flying: i64 = flown.iter().map(|&leg| network.flying[leg]).sum();
                for (next, wait) in self.board.after(last as usize, Wait::Connection) {
                    if flown.len() == rules.max_legs || minutes + wait > rules.max_minutes {
                        break;
                    }
                    effort.tries += 1;
                    if !flown.contains(&next) {
                        let more = network.flying[next];
                        let longer = duty(parent, next, minutes + wait + more, flying + more);
                        duties.all.extend(longer);
                    }
                }
                if !effort.allows(duties.all.len()) {
                    return None;
                }
                parent += 1;
            }
            duties.close_leg();
        }
        Some(duties)
    }
}
