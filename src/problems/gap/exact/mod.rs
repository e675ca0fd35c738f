//! The exact method for GAP, after Posta, Ferland and Michelon (2012).
//!
//! It asks whether some solution meets the rounded bound, then the next value, and so on. Each question
//! has a narrow gap, so that most choices can be withdrawn before any branching. The first yes is optimal.
//!
//! It stands apart from `integer/tree.rs` because it has no master and no columns. Its bound is the same
//! as the master's, but comes from subgradient steps on knapsack tables (`lagrange.rs`), and a node takes
//! microseconds. It also branches many ways, on all the agents that a job has left.

mod improve;
mod lagrange;
mod start;
mod state;
mod tree;

use improve::Improver;
pub(super) use start::Start;
use tree::Tree;

use super::Assignment;
use crate::colgen::{Ledger, Run};

/// The work that the proof does before the neighbourhood search first gets a turn.
const TURN: u64 = 40_000_000;
/// If a question took less than this many times the work of the one before, the next goes twice as
/// far. If it took more than the second, half as far.
const SLOW_GROWTH: f64 = 1.5;
const FAST_GROWTH: f64 = 8.0;

pub(super) fn search(problem: &Assignment, seed: u64, run: &mut Run) {
    let start = Start::new(problem, seed, run);
    search_from(problem, start, run);
}

/// The multipliers need not be the best, but the nearer they are, the more choices are withdrawn.
pub(super) fn search_from(problem: &Assignment, start: Start, run: &mut Run) {
    if run.over() {
        return;
    }
    let Start {
        multipliers,
        solution,
        random,
    } = start;
    let mut questions = Questions {
        tree: Tree::new(problem, &multipliers, true),
        improver: Improver::new(problem, &multipliers, solution, random),
        multipliers: &multipliers,
        next_turn: run.budget.work() + TURN,
    };
    let (mut stride, mut last_work) = (0.0f64, 0.0);
    while !run.over() {
        let bound = run.model.round_up(run.found.bound);
        stride = stride.max(run.model.resolution().least_gain(bound));
        let work = questions.ask((bound + stride).min(run.cutoff()), run) as f64;
        if work < SLOW_GROWTH * last_work {
            stride *= 2.0;
        } else if work > FAST_GROWTH * last_work {
            stride = run.model.round_up(stride / 2.0);
        }
        last_work = work;
    }
}

struct Questions<'a> {
    tree: Tree<'a>,
    /// While the questions take long, this neighbourhood search keeps a good solution ready.
    improver: Improver<'a>,
    multipliers: &'a [f64],
    /// The count of work at which the improver is next due.
    next_turn: u64,
}

impl Questions<'_> {
    /// Finds the best solution that costs less than `cutoff`, or raises the run's bound to that.
    /// Returns the work that the tree took.
    fn ask(&mut self, cutoff: f64, run: &mut Run) -> u64 {
        let (started, mut improver_work) = (run.budget.work(), 0);
        self.tree.clear(self.multipliers);
        self.tree.start(cutoff, run);
        while !self.tree.resume(self.next_turn, run) {
            if run.over() {
                return 0;
            }
            let turn = self.improver.take_turn(TURN, run);
            improver_work += turn.spent;
            self.next_turn = run.budget.work() + turn.owed;
            self.tree.cutoff = self.tree.cutoff.min(run.cutoff());
        }
        run.raise_bound(self.tree.cutoff);
        run.budget.work() - started - improver_work
    }
}
