//! A label, which is a partial route with its resources, and the four things that can happen to
//! one: it starts, connects, ends its duty, or rests and begins the next. Both searches use these.

use super::board::Wait;
use super::completion::Completion;
use super::{DutyRules, LegNetwork};
use crate::colgen::{Budget, Column};
use crate::problems::crew::network::search::{Effort, Subproblem};
use crate::problems::crew::network::terms::Sums;
use crate::problems::crew::network::{NONE, Network, Stage, nodes};

/// A partial route that has just arrived.
#[derive(Clone, Copy)]
pub(super) struct Label {
    /// `by_duty` lacks the pay of the present duty until that ends.
    pub sums: Sums,
    /// No completion has a reduced cost under this.
    pub bound: f64,
    /// The legs that it has flown, among those that labelling watches; see `labels.rs`.
    pub watched: u64,
    duty_flying: i32,
    duty_minutes: i32,
    span: i32,
    pub first: u32,
    pub leg: u32,
    /// The legs before this one, as a step of the search's trail.
    pub step: u32,
}

impl nodes::Label for Label {
    fn bound(&self) -> f64 {
        self.bound
    }

    /// The labels at one node have the same counts of legs and duties.
    fn dominates(&self, other: &Self) -> bool {
        self.sums.by_duty <= other.sums.by_duty
            && self.sums.by_span <= other.sums.by_span
            && self.duty_flying <= other.duty_flying
            && self.duty_minutes <= other.duty_minutes
            && self.span <= other.span
            && self.watched & !other.watched == 0
    }
}

/// The layer of nodes that a label is in.
#[derive(Clone, Copy)]
pub(super) struct Layer {
    /// The duties that may follow the present one.
    pub duties_left: usize,
    /// The legs that may follow in the present duty.
    pub legs_left: usize,
}

pub(super) struct Extender<'a> {
    pub network: &'a Network,
    pub rules: &'a DutyRules,
    subproblem: Subproblem<'a>,
    minutes_back: &'a [Vec<f32>],
    completion: &'a Completion,
}

impl<'a> Extender<'a> {
    /// Runs the backward pass for this subproblem.
    pub fn new(
        network: &'a Network,
        legs: &'a LegNetwork,
        subproblem: Subproblem<'a>,
        effort: Effort,
        completion: &'a mut Completion,
        budget: &mut Budget,
    ) -> Self {
        let (reach, rules) = (&legs.reaches[subproblem.base], &legs.timetable.rules);
        let open = |leg: usize| reach.possible[leg] && !subproblem.terms.locks.closed[leg];
        completion.board.restrict(&legs.board, open);
        completion.compute(network, rules, subproblem, effort, budget);
        Self {
            network,
            rules,
            subproblem,
            minutes_back: &reach.minutes_back,
            completion,
        }
    }

    /// Whether a route could fly a leg twice, and must not.
    pub fn forbids_repeats(&self) -> bool {
        self.network.may_repeat && !self.subproblem.terms.allows_repeats
    }

    /// The legs that a route may use.
    pub fn legs(&self) -> &'a [usize] {
        &self.completion.board.legs
    }

    /// The layer of a duty's first leg.
    pub fn first_layer(&self, duties_left: usize) -> Layer {
        Layer {
            duties_left,
            legs_left: self.rules.max_legs - 1,
        }
    }

    /// The routes of one leg that can be completed under `limit`.
    pub fn starts(&self, limit: f64) -> Vec<Label> {
        let Subproblem { terms, base, .. } = self.subproblem;
        let duties_left = self.network.max_duties - 1;
        let mut labels = Vec::new();
        for &leg in self.legs() {
            let sums = Sums::both(-terms.route_value(base));
            let bound = (sums + self.completion.before_duty[duties_left][leg]).reduced_cost();
            if self.network.bases[base].starts[leg] && terms.locks.may_start(leg) && bound < limit {
                let empty = Label {
                    sums,
                    bound,
                    watched: 0,
                    duty_flying: 0,
                    duty_minutes: 0,
                    span: 0,
                    first: leg as u32,
                    leg: NONE,
                    step: NONE,
                };
                labels.extend(self.begin_duty(empty, leg, duties_left));
            }
        }
        labels
    }

    /// Gives `reached` each connection from a label whose bound is under the `entry` of its leg.
    /// `to` is the layer that they are in. Returns the number of arcs that it looked at.
    #[inline]
    pub fn connect(&self, label: &Label, to: Layer, reached: &mut impl Reached) -> usize {
        let completion = self.completion;
        let ahead = &completion.in_duty[to.duties_left][to.legs_left];
        let (flying, minutes) = (label.duty_flying.into(), label.duty_minutes.into());
        let so_far = completion.so_far(label.sums, flying, minutes);
        let (terms, last) = (self.subproblem.terms, label.leg as usize);
        let singled_out = terms.singles_out(last);
        let mut arcs = 0;
        for (next, wait) in completion.board.after(last, Wait::Connection) {
            if minutes + wait >= self.rules.max_minutes {
                break;
            }
            arcs += 1;
            let value = terms.quick_connection_value(last, next, singled_out);
            let bound = completion.bound(&so_far, wait, &ahead[next]) - value;
            if bound < reached.entry(next) {
                let mut waited = self.wait(label, wait, -value, bound);
                waited.duty_minutes += wait as i32;
                if let Some(label) = self.fly(waited, next, to.duties_left) {
                    reached.add(label);
                }
            }
        }
        arcs
    }

    /// The label with its duty ended and paid.
    pub fn end_duty(&self, label: &Label, duties_left: usize) -> Label {
        let mut sums = label.sums;
        sums.by_duty += self
            .rules
            .pay(label.duty_flying.into(), label.duty_minutes.into());
        let ahead = self.completion.after_duty[duties_left][label.leg as usize];
        Label {
            sums,
            bound: (sums + ahead).reduced_cost(),
            duty_flying: 0,
            duty_minutes: 0,
            ..*label
        }
    }

    /// Whether a route may end with this leg.
    pub fn may_end(&self, leg: usize) -> bool {
        let Subproblem { terms, base, .. } = self.subproblem;
        self.network.bases[base].ends[leg] && terms.locks.may_end(leg)
    }

    pub fn may_rest(&self, leg: usize) -> bool {
        self.network.bases[self.subproblem.base].rests_after[leg]
    }

    /// Like [`Self::connect`], for the rests from a label whose duty has ended.
    #[inline]
    pub fn rest(&self, label: &Label, to: Layer, reached: &mut impl Reached) -> usize {
        let ahead = &self.completion.before_duty[to.duties_left];
        let (terms, last) = (self.subproblem.terms, label.leg as usize);
        let singled_out = terms.singles_out(last);
        let mut arcs = 0;
        for (next, wait) in self.completion.board.after(last, Wait::Rest) {
            if i64::from(label.span) + wait >= self.network.max_minutes {
                break;
            }
            arcs += 1;
            let cost = self.rules.rest_cost - terms.quick_connection_value(last, next, singled_out);
            let mut waited = self.wait(label, wait, cost, 0.0);
            waited.bound = (waited.sums + ahead[next]).reduced_cost();
            if waited.bound < reached.entry(next)
                && let Some(label) = self.begin_duty(waited, next, to.duties_left)
            {
                reached.add(label);
            }
        }
        arcs
    }

    #[inline]
    fn wait(&self, label: &Label, minutes: i64, cost: f64, bound: f64) -> Label {
        let added = Sums {
            by_duty: cost,
            by_span: cost + self.network.span_pay * minutes as f64,
        };
        Label {
            sums: label.sums + added,
            bound,
            span: label.span + minutes as i32,
            ..*label
        }
    }

    #[inline]
    fn begin_duty(&self, mut label: Label, leg: usize, duties_left: usize) -> Option<Label> {
        label.sums = label.sums + Sums::both(-self.subproblem.terms.duty_duals[leg]);
        self.fly(label, leg, duties_left)
    }

    /// The label after one more leg, if the rules allow it and it can still get back in time.
    #[inline]
    fn fly(&self, mut label: Label, leg: usize, duties_left: usize) -> Option<Label> {
        let minutes = self.network.flying[leg];
        let back = (self.minutes_back[duties_left][leg] as i64).max(minutes);
        let in_time = back <= self.network.max_minutes - i64::from(label.span);
        label.duty_flying += minutes as i32;
        label.duty_minutes += minutes as i32;
        label.span += minutes as i32;
        label.leg = leg as u32;
        label.sums.by_duty -= self.completion.leg_values[leg];
        label.sums.by_span +=
            self.network.span_pay * minutes as f64 - self.completion.leg_values[leg];
        let legal = self
            .rules
            .allow(label.duty_flying.into(), label.duty_minutes.into());
        (legal && in_time).then_some(label)
    }

    /// A label's last leg, for the trail.
    pub fn stage(&self, label: &Label) -> Stage {
        Stage {
            leg: label.leg,
            departure: i64::from(label.span) - self.network.flying[label.leg as usize],
        }
    }

    /// The column of a whole route.
    pub fn column(&self, stages: &[Stage]) -> Column {
        let rules = self.rules;
        let (mut pay, mut rest_costs) = (0.0, 0.0);
        let (mut duty_start, mut flying, mut arrival) = (0, 0, 0);
        for stage in stages {
            // A wait that may be a rest is always too long for a connection.
            if stage.departure - arrival > rules.connection.most {
                pay += rules.pay(flying, arrival - duty_start);
                rest_costs += rules.rest_cost;
                (duty_start, flying) = (stage.departure, 0);
            }
            flying += self.network.flying[stage.leg as usize];
            arrival = stage.departure + self.network.flying[stage.leg as usize];
        }
        pay += rules.pay(flying, arrival - duty_start);
        let cost = rest_costs + pay.max(self.network.span_pay * arrival as f64);
        self.network.column(self.subproblem.base, stages, cost)
    }
}

/// Takes the labels that an extension makes.
pub(super) trait Reached {
    /// What the bound of a label at this leg must be under.
    fn entry(&self, leg: usize) -> f64;

    fn add(&mut self, label: Label);
}
