//! The exact method for GAP, after Posta, Ferland and Michelon (2012).
//!
//! It asks whether some solution meets the rounded bound, then the next value, and so on. Each question has
//! a narrow gap, so that most choices can be withdrawn before any branching. The first yes is optimal.
//! While the questions take long, a neighbourhood search keeps a good solution ready.

mod improve;
pub(crate) mod lagrange;
mod sack;
mod start;
mod state;
mod tree;

use improve::Improver;
use lagrange::{Lagrange, Pace, knob};
use state::State;
use tree::Tree;

use super::Assignment;
use crate::colgen::Run;
use crate::random::Random;

/// The proof runs this long before the neighbourhood search gets a turn.
const TURN: u64 = 40_000_000;

pub(super) fn search(problem: &Assignment, seed: u64, run: &mut Run) {
    let random = &mut Random::new(seed);
    let prices = start::capacity_prices(problem, run);
    let first = start::local_search(problem, &prices, random, run);
    first.iter().for_each(|solution| drop(run.offer(problem.selection(solution))));
    let multipliers = root_multipliers(problem, start::job_prices(problem, &prices), run);
    if std::env::var("V").is_ok() {
        eprintln!("root {} first {} work {}", run.found.bound, run.cutoff(), run.budget.work());
    }
    let mut improver = None;
    let mut tree = Tree::new(problem, &multipliers, true);
    let empty = tree.state.now.clone();
    let (mut stride, mut last_work, mut next_turn) = (run.model.step, 0, run.budget.work() + TURN);
    let mut share = 0.5;
    while !run.over() {
        let target = (run.model.round_up(run.found.bound) + stride).min(run.cutoff()) - run.model.step;
        let mut work = run.budget.work();
        tree.state.restore(&empty);
        tree.start(target, &multipliers, run);
        while !tree.resume(next_turn, run) {
            if run.over() {
                return;
            }
            let improver = improver.get_or_insert_with(|| Improver::new(problem, &multipliers, first.clone()));
            if improver.solution.is_none() {
                improver.solution = start::local_search(problem, &prices, random, run);
                improver.solution.iter().for_each(|solution| drop(run.offer(problem.selection(solution))));
            }
            let (before, cutoff) = (run.budget.work(), run.cutoff());
            while improver.solution.is_some()
                && run.budget.work() < before + (share * TURN as f64) as u64
                && !run.over()
            {
                improver.step(random, run);
            }
            share = if run.cutoff() < cutoff { (2.0 * share).min(4.0) } else { (0.9 * share).max(knob("SHARE", 0.3)) };
            if std::env::var("V").is_ok() && run.cutoff() < cutoff {
                eprintln!("  lns {} work {}", run.cutoff(), run.budget.work());
            }
            tree.target = tree.target.min(run.cutoff() - run.model.step);
            work += run.budget.work() - before;
            next_turn = run.budget.work() + TURN;
        }
        run.raise_bound(tree.target + run.model.step);
        // Where one step more makes little difference to the work, take longer strides.
        work = run.budget.work() - work;
        if std::env::var("V").is_ok() {
            eprintln!("target {} nodes {} work {}", target, run.found.nodes, work);
        }
        stride = if 2 * work < 3 * last_work {
            2.0 * stride
        } else if work > 8 * last_work {
            run.model.round_up(stride / 2.0)
        } else {
            stride
        };
        last_work = work;
    }
}

/// Near-optimal multipliers for the whole problem. They also make the certificate.
fn root_multipliers(problem: &Assignment, start: Vec<f64>, run: &mut Run) -> Vec<f64> {
    let state = State::new(problem);
    let mut lagrange = Lagrange::new(start, problem.gap.agents());
    let mut bound = lagrange.evaluate(&state);
    let mut reach = (0.3 * (run.cutoff() - bound)).min(0.03 * (bound - problem.model.floor)).max(run.model.step);
    let pace =
        Pace { most_steps: knob("RSTEPS", 40.0) as usize, first_step: 1.0, patience: 12, momentum: knob("RMOM", 0.8) };
    for _ in 0..200 {
        let enough = run.cutoff() - 0.99 * run.model.step;
        let last = bound;
        bound = lagrange.ascend(&state, pace, bound + reach, enough.min(bound + reach));
        lagrange.evaluate(&state);
        run.budget.spend(std::mem::take(&mut lagrange.sack.work));
        run.offer_multipliers(
            lagrange.multipliers.iter().copied().chain(lagrange.values.iter().map(|value| -value)).collect(),
        );
        reach *= if bound - last > 0.5 * reach {
            2.0
        } else if bound - last > 0.1 * reach {
            1.0
        } else {
            0.5
        };
        if reach < knob("RTOL", 0.1) * run.model.step.max(1e-5 * (bound - problem.model.floor))
            || lagrange.is_assignment(&state)
            || run.over()
        {
            break;
        }
    }
    lagrange.multipliers
}
