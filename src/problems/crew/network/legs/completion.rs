//! Completion bounds: how little the rest of a route can add to its reduced cost.
//!
//! A duty of f minutes' flying that lasts e minutes is paid max(f, factor · e, minimum), which is
//! not a sum over its legs and waits. But take any linear function a·f + b·e + c that is at most
//! the pay of every legal duty. That is a sum, so a backward pass finds its least value over all
//! ways to go on, and the largest of several such values is still a bound. The three terms of the
//! pay are such functions. So is any average of them, and any of them plus a multiple of
//! f − maxFlying or e − maxElapsed, which are never positive: a Lagrangian relaxation of the limits.
//!
//! The pass counts legs and duties exactly, with one layer of nodes for each count.

use super::DutyRules;
use super::best_duty::BestDuty;
use super::board::{Board, Wait, add_minutes, least};
use crate::colgen::Budget;
use crate::order::greater;
use crate::problems::crew::network::Network;
use crate::problems::crew::network::search::{Effort, Subproblem};
use crate::problems::crew::network::terms::Sums;

/// The linear functions. All but the last are under the duty pay; the last is the span pay.
const FORMS: usize = 8;
const SPAN: usize = FORMS - 1;
/// The steps that the search for one leg's best duty may take.
const CAREFUL_STEPS: usize = 1000;
const THOROUGH_STEPS: usize = 3000;
/// The work of one node of the backward pass.
const WORK_PER_NODE: usize = 25;

/// One value for each of the linear functions.
pub(super) type Forms = [f64; FORMS];
const BLOCKED: Forms = [f64::INFINITY; FORMS];

pub(super) struct Completion {
    per_minute_waited: Forms,
    per_minute_flown: Forms,
    per_duty: Forms,
    /// The legs that this base's routes may use at present.
    pub board: Board,
    /// What a route collects on each leg.
    pub leg_values: Vec<f64>,
    /// The least sums from a leg's departure on: by the duties that may follow the present one, by
    /// the legs that may follow in it, and by leg.
    pub in_duty: Vec<Vec<Vec<Forms>>>,
    /// The same from before a duty's first leg, and from after its last.
    pub before_duty: Vec<Vec<Sums>>,
    pub after_duty: Vec<Vec<Sums>>,
}

/// a·f + b·e + c
#[derive(Clone, Copy)]
struct Linear {
    flying: f64,
    elapsed: f64,
    constant: f64,
}

impl Linear {
    fn new(flying: f64, elapsed: f64, constant: f64) -> Self {
        Self {
            flying,
            elapsed,
            constant,
        }
    }

    /// `weight` times this, plus `other_weight` times the other.
    fn mix(self, weight: f64, other: Self, other_weight: f64) -> Self {
        Self::new(
            weight * self.flying + other_weight * other.flying,
            weight * self.elapsed + other_weight * other.elapsed,
            weight * self.constant + other_weight * other.constant,
        )
    }
}

fn linear_functions(network: &Network, rules: &DutyRules) -> [Linear; FORMS] {
    let flying = Linear::new(1.0, 0.0, 0.0);
    let on_ground = rules.elapsed_pay * rules.on_ground as f64;
    let elapsed = Linear::new(0.0, rules.elapsed_pay, on_ground);
    let minimum = Linear::new(0.0, 0.0, rules.min_pay);
    let over_flying = Linear::new(1.0, 0.0, -rules.max_flying as f64);
    let over_elapsed = Linear::new(0.0, 1.0, -rules.max_minutes as f64);
    [
        flying,
        elapsed,
        minimum,
        flying.mix(0.5, elapsed, 0.5),
        flying.mix(1.0, over_elapsed, 0.2),
        flying
            .mix(1.0, over_flying, 0.5)
            .mix(1.0, over_elapsed, 0.5),
        flying.mix(0.5, minimum, 0.5),
        Linear::new(0.0, network.span_pay, 0.0),
    ]
}

fn spread(sums: Sums) -> Forms {
    let mut forms = [sums.by_duty; FORMS];
    forms[SPAN] = sums.by_span;
    forms
}

fn less(forms: Forms, value: f64) -> Forms {
    forms.map(|form| form - value)
}

impl Completion {
    pub fn new(network: &Network, rules: &DutyRules) -> Self {
        let functions = linear_functions(network, rules);
        let by_duty = vec![vec![Sums::BLOCKED; network.legs()]; network.max_duties];
        let by_legs = vec![vec![BLOCKED; network.legs()]; rules.max_legs];
        Self {
            per_minute_waited: functions.map(|function| function.elapsed),
            per_minute_flown: functions.map(|function| function.elapsed + function.flying),
            per_duty: functions.map(|function| function.constant),
            board: Board::default(),
            leg_values: vec![0.0; network.legs()],
            in_duty: vec![by_legs; network.max_duties],
            before_duty: by_duty.clone(),
            after_duty: by_duty,
        }
    }

    /// The functions' values for a partial route, whose `sums` lack the pay of its present duty.
    pub fn so_far(&self, sums: Sums, flying: i64, minutes: i64) -> Forms {
        let paid = std::array::from_fn(|at| sums.by_duty + self.per_duty[at]);
        let waited = add_minutes(paid, self.per_minute_waited, minutes - flying);
        let mut forms = add_minutes(waited, self.per_minute_flown, flying);
        forms[SPAN] = sums.by_span;
        forms
    }

    /// A bound on the routes that go on from `so_far`, after a wait, as `ahead` says.
    #[inline]
    pub fn bound(&self, so_far: &Forms, wait: i64, ahead: &Forms) -> f64 {
        let waited = add_minutes(*so_far, self.per_minute_waited, wait);
        let [a, b, c, d, e, f, g, h] = std::array::from_fn(|at| waited[at] + ahead[at]);
        let halves = [greater(a, e), greater(b, f), greater(c, g), greater(d, h)];
        greater(greater(halves[0], halves[2]), greater(halves[1], halves[3]))
    }

    /// The backward pass over the legs of `self.board`.
    pub fn compute(
        &mut self,
        network: &Network,
        rules: &DutyRules,
        subproblem: Subproblem,
        effort: Effort,
        budget: &mut Budget,
    ) {
        for &leg in &self.board.legs {
            self.leg_values[leg] = subproblem.terms.leg_value(subproblem.base, leg);
        }
        for left in 0..network.max_duties {
            self.end_duties(network, rules, subproblem, left);
            self.fill_duties(network, subproblem, left);
            if effort != Effort::Quick {
                self.tighten(network, rules, subproblem, left, effort, budget);
            }
            for &leg in &self.board.legs {
                let before = &mut self.before_duty[left][leg];
                *before = *before + Sums::both(-subproblem.terms.duty_duals[leg]);
            }
        }
        let nodes = network.max_duties * (rules.max_legs + 1) * self.board.legs.len();
        budget.spend(WORK_PER_NODE * nodes + 10 * network.legs());
    }

    /// Raises `before_duty[left]` towards the value of each leg's best legal duty.
    fn tighten(
        &mut self,
        network: &Network,
        rules: &DutyRules,
        subproblem: Subproblem,
        left: usize,
        effort: Effort,
        budget: &mut Budget,
    ) {
        let max_steps = if effort == Effort::Careful {
            CAREFUL_STEPS
        } else {
            THOROUGH_STEPS
        };
        let mut search = BestDuty::new(network, rules, subproblem.terms);
        let first_duty = left + 1 == network.max_duties;
        for &leg in &self.board.legs {
            // A route's first duty begins at the base, and no other does.
            let begins_here = network.bases[subproblem.base].starts[leg] == first_duty;
            let linear = self.before_duty[left][leg].by_duty;
            if begins_here && linear.is_finite() && !budget.exhausted() {
                let exact = search.least_sum(self, leg, left, max_steps, budget);
                self.before_duty[left][leg].by_duty = exact.max(linear);
            }
        }
    }

    /// Fills `after_duty[left]`: the route ends, or the crew rests and begins another duty.
    fn end_duties(
        &mut self,
        network: &Network,
        rules: &DutyRules,
        subproblem: Subproblem,
        left: usize,
    ) {
        let base = &network.bases[subproblem.base];
        let after = &mut self.after_duty[left];
        for &leg in &self.board.legs {
            let ends = base.ends[leg] && subproblem.terms.locks.may_end(leg);
            after[leg] = if ends { Sums::both(0.0) } else { Sums::BLOCKED };
        }
        if left == 0 {
            return;
        }
        let before = &self.before_duty[left - 1];
        let ahead = |next: usize| [before[next].by_duty, before[next].by_span];
        let rested = |leg: usize, [by_duty, by_span]: [f64; 2]| {
            if base.rests_after[leg] {
                let sums = Sums { by_duty, by_span } + Sums::both(rules.rest_cost);
                after[leg] = after[leg].least(sums);
            }
        };
        let rates = [0.0, network.span_pay];
        step_back(&self.board, subproblem, Wait::Rest, rates, ahead, rested);
    }

    /// Fills `in_duty[left]` and `before_duty[left]`.
    fn fill_duties(&mut self, network: &Network, subproblem: Subproblem, left: usize) {
        let (after, layers) = (&self.after_duty[left], &mut self.in_duty[left]);
        let board_leg = |leg: usize, onward: Forms| {
            let flown = add_minutes(onward, self.per_minute_flown, network.flying[leg]);
            less(flown, self.leg_values[leg])
        };
        for &leg in &self.board.legs {
            layers[0][leg] = board_leg(leg, spread(after[leg]));
        }
        for more in 1..layers.len() {
            let (done, ahead) = layers.split_at_mut(more);
            let (shorter, layer) = (&done[more - 1], &mut ahead[0]);
            step_back(
                &self.board,
                subproblem,
                Wait::Connection,
                self.per_minute_waited,
                |next| shorter[next],
                |leg, onward| layer[leg] = board_leg(leg, least(onward, spread(after[leg]))),
            );
        }
        for &leg in &self.board.legs {
            let whole = &layers[layers.len() - 1][leg];
            let bounds = (0..SPAN).map(|at| self.per_duty[at] + whole[at]);
            self.before_duty[left][leg] = Sums {
                by_duty: bounds.fold(f64::NEG_INFINITY, greater),
                by_span: whole[SPAN],
            };
        }
    }
}

/// [`Board::least_ahead`] under locks and decisions. The few legs that those single out look at
/// each of their arcs.
fn step_back<const N: usize>(
    board: &Board,
    subproblem: Subproblem,
    wait: Wait,
    rates: [f64; N],
    ahead: impl Fn(usize) -> [f64; N],
    mut write: impl FnMut(usize, [f64; N]),
) {
    let (terms, blocked) = (subproblem.terms, [f64::INFINITY; N]);
    let unlocked = |next: usize| {
        if terms.locks.may_start(next) {
            ahead(next)
        } else {
            blocked
        }
    };
    board.least_ahead(wait, rates, unlocked, |leg, mut best| {
        if terms.singles_out(leg) {
            best = blocked;
            for (next, minutes) in board.after(leg, wait) {
                let value = terms.connection_value(leg, next);
                if value > f64::NEG_INFINITY {
                    let sums = add_minutes(ahead(next), rates, minutes);
                    best = least(best, sums.map(|sum| sum - value));
                }
            }
        }
        write(leg, best);
    });
}
