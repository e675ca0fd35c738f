//! Pricing by labelling: partial routes spread through the network a leg at a time.
//!
//! On a timetable that repeats, a route must not fly a leg twice. A label that remembered all its
//! legs would hardly ever dominate another. So labels remember only a few *watched* legs, and any
//! other may be repeated, which relaxes the problem and keeps the bound true. Where a best route
//! does repeat a leg, that leg is watched too, and the search runs again (decremental state-space
//! relaxation, after Righini and Salani). The quick search simply refuses every repeat. That spoils
//! dominance, so its bound is only that of the backward pass.

use super::extend::{Extender, Label, Layer, Reached};
use crate::colgen::{Budget, Column};
use crate::order::Order;
use crate::problems::crew::network::nodes::Nodes;
use crate::problems::crew::network::search::{Effort, Found};
use crate::problems::crew::network::{NONE, Stage, Trail};

/// One search extends at most this many labels, whose trail then takes about 200 MB.
const MAX_LABELS: usize = 8_000_000;
/// The bits of [`Label::watched`].
const MAX_WATCHED: usize = u64::BITS as usize;
/// Each search that finds only repeats watches the repeated legs of this many of its best routes.
const ROUTES_WATCHED_AT_ONCE: usize = 4;

/// The labels that a node keeps inside a duty, and between two duties.
fn widths(effort: Effort) -> (usize, usize) {
    match effort {
        Effort::Quick => (1, 2),
        Effort::Careful => (8, 12),
        Effort::Thorough => (200, 200),
    }
}

/// A whole route, as a step of the trail.
#[derive(Clone, Copy, PartialEq)]
struct Ending {
    reduced_cost: f64,
    step: u32,
}

/// The storage of a search, kept from one to the next.
#[derive(Default)]
pub(super) struct Labelling {
    /// The layer whose labels are being extended.
    present: Nodes<Label>,
    next: NextLayer,
    /// The labels whose duty has ended away from the base.
    resting: Nodes<Label>,
    /// For variety, the best route that begins with each leg, and then the best that ends with each.
    best: Vec<Ending>,
    taken: Vec<Label>,
}

/// The layer that extensions go to.
#[derive(Default)]
struct NextLayer {
    nodes: Nodes<Label>,
    trail: Trail<Stage>,
    /// Per leg, its bit in [`Label::watched`], or 0.
    bits: Vec<u64>,
    watched: usize,
    refuses_repeats: bool,
    work: usize,
}

impl Reached for NextLayer {
    fn entry(&self, leg: usize) -> f64 {
        self.nodes.entry[leg]
    }

    fn add(&mut self, mut label: Label) {
        let bit = self.bits[label.leg as usize];
        let is_leg = |stage: Stage| stage.leg == label.leg;
        let repeats = label.watched & bit != 0
            || (self.refuses_repeats && self.trail.back_from(label.step).any(is_leg));
        if !repeats {
            label.watched |= bit;
            self.work += 25 + 3 * self.nodes.insert(label.leg as usize, label);
        }
    }
}

impl Labelling {
    /// Routes of reduced cost under `limit`, the best first.
    pub fn search(
        &mut self,
        extender: &Extender,
        effort: Effort,
        limit: f64,
        budget: &mut Budget,
    ) -> Found {
        self.next.bits.clear();
        self.next.bits.resize(extender.network.legs(), 0);
        self.next.watched = 0;
        self.next.refuses_repeats = extender.forbids_repeats() && effort == Effort::Quick;
        let mut found = Found::nothing(f64::NEG_INFINITY);
        loop {
            let bound = self.spread(extender, effort, limit, budget);
            found.pricing_bound = found.pricing_bound.max(bound);
            let mut repeating = Vec::new();
            for ending in &self.best {
                let stages = self.next.trail.up_to(ending.step);
                match repeated_leg(&stages).filter(|_| extender.forbids_repeats()) {
                    Some(leg) => repeating.push(leg),
                    None => found.routes.push(extender.column(&stages)),
                }
            }
            let done = !found.routes.is_empty() || repeating.is_empty();
            if done || self.next.watched == MAX_WATCHED || budget.exhausted() {
                return found;
            }
            for &leg in repeating.iter().take(ROUTES_WATCHED_AT_ONCE) {
                if self.next.bits[leg] == 0 && self.next.watched < MAX_WATCHED {
                    self.next.bits[leg] = 1 << self.next.watched;
                    self.next.watched += 1;
                }
            }
        }
    }

    /// The best route under `limit`, or else a bound on all, if labelling cannot settle the matter.
    pub fn best(
        &mut self,
        extender: &Extender,
        limit: f64,
        budget: &mut Budget,
    ) -> Result<Found, f64> {
        let mut best: Option<Column> = None;
        let (mut to_beat, mut bound) = (limit, f64::NEG_INFINITY);
        for effort in [Effort::Quick, Effort::Careful, Effort::Thorough] {
            let found = self.search(extender, effort, to_beat, budget);
            bound = bound.max(found.pricing_bound);
            let is_legal =
                |ending: &&Ending| repeated_leg(&self.next.trail.up_to(ending.step)).is_none();
            if let Some(ending) = self.best.iter().find(is_legal) {
                to_beat = ending.reduced_cost;
                best = found.routes.into_iter().next();
            }
            if bound >= to_beat {
                return Ok(Found {
                    routes: best.into_iter().collect(),
                    pricing_bound: to_beat,
                });
            }
        }
        Err(bound)
    }

    /// One pass through all layers. It leaves its routes in `best`, and returns a pricing bound.
    fn spread(
        &mut self,
        extender: &Extender,
        effort: Effort,
        limit: f64,
        budget: &mut Budget,
    ) -> f64 {
        let network = extender.network;
        let nodes = extender.legs().len() * network.max_duties * extender.rules.max_legs;
        let room = (MAX_LABELS / nodes.max(1)).max(1);
        let (in_duty, resting) = widths(effort);
        self.present.reset(network.legs(), in_duty.min(room), limit);
        self.next
            .nodes
            .reset(network.legs(), in_duty.min(room), limit);
        self.resting.reset(network.legs(), resting.min(room), limit);
        self.next.trail.steps.clear();
        let none = Ending {
            reduced_cost: limit,
            step: NONE,
        };
        self.best.clear();
        self.best.resize(2 * network.legs(), none);
        budget.spend(10 * network.legs() + nodes);

        let mut backward_bound = limit;
        for label in extender.starts(limit) {
            backward_bound = backward_bound.min(label.bound);
            self.next.add(label);
        }
        for duties_left in (0..network.max_duties).rev() {
            for legs_left in (0..extender.rules.max_legs).rev() {
                std::mem::swap(&mut self.present, &mut self.next.nodes);
                let layer = Layer {
                    duties_left,
                    legs_left,
                };
                self.extend_layer(extender, layer, budget);
            }
            if duties_left > 0 {
                self.rest(extender, extender.first_layer(duties_left - 1), budget);
            }
        }

        self.best.retain(|ending| ending.reduced_cost < limit);
        self.best.order_by(|ending| ending.step.into());
        self.best.dedup();
        self.best.order_by(|ending| ending.reduced_cost);
        if self.next.refuses_repeats || budget.exhausted() {
            return backward_bound;
        }
        let best = self.best.first().map_or(limit, |best| best.reduced_cost);
        let layers = [&self.present, &self.next.nodes, &self.resting];
        let crowded_out = layers.map(|nodes| nodes.crowded_out);
        let forward_bound = crowded_out.into_iter().fold(best, f64::min);
        forward_bound.max(backward_bound)
    }

    /// Ends the duty of each label of the present layer, and also extends it by each connection.
    fn extend_layer(&mut self, extender: &Extender, layer: Layer, budget: &mut Budget) {
        for &leg in extender.legs() {
            if self.present.is_empty(leg) || budget.exhausted() {
                continue;
            }
            self.present.take(leg, &mut self.taken);
            for label in &mut self.taken {
                label.step = self.next.trail.push(label.step, extender.stage(label));
                let ended = extender.end_duty(label, layer.duties_left);
                if extender.may_end(leg) {
                    let ending = Ending {
                        reduced_cost: ended.sums.reduced_cost(),
                        step: label.step,
                    };
                    for slot in [label.first as usize, extender.network.legs() + leg] {
                        if ending.reduced_cost < self.best[slot].reduced_cost {
                            self.best[slot] = ending;
                        }
                    }
                }
                let may_rest = layer.duties_left > 0 && extender.may_rest(leg);
                if may_rest && ended.bound < self.resting.entry[leg] {
                    budget.spend(3 * self.resting.insert(leg, ended));
                }
                if layer.legs_left > 0 {
                    let to = Layer {
                        legs_left: layer.legs_left - 1,
                        ..layer
                    };
                    budget.spend(4 * extender.connect(label, to, &mut self.next));
                }
                budget.spend(40 + std::mem::take(&mut self.next.work));
            }
        }
    }

    /// Extends each label whose duty has ended by each rest.
    fn rest(&mut self, extender: &Extender, to: Layer, budget: &mut Budget) {
        for &leg in extender.legs() {
            if self.resting.is_empty(leg) || budget.exhausted() {
                continue;
            }
            self.resting.take(leg, &mut self.taken);
            for label in &self.taken {
                let arcs = extender.rest(label, to, &mut self.next);
                budget.spend(2 * arcs + std::mem::take(&mut self.next.work));
            }
        }
    }
}

fn repeated_leg(stages: &[Stage]) -> Option<usize> {
    for (at, stage) in stages.iter().enumerate() {
        if stages[..at].iter().any(|earlier| earlier.leg == stage.leg) {
            return Some(stage.leg as usize);
        }
    }
    None
}
