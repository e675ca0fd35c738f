//! Branch-and-bound against microlp, and the tree's limits on a search that is made up for the purpose.

use std::rc::Rc;

use microlp::{ComparisonOp, OptimizationDirection, Problem};

use super::{Ledger, NodeOrder, Program, Scope, Search, Solved, Tree};
use crate::budget::{Budget, Limit};
use crate::lp::{Bounds, Lp};
use crate::numerics::Resolution;
use crate::random::Random;

const NO_STEP: Resolution = Resolution {
    step: 0.0,
    rows: 10,
    least_size: 1.0,
    relative_gap: crate::numerics::RELATIVE_GAP,
};

/// Whole and continuous variables of either sign, in rows of every kind.
fn random_program(random: &mut Random) -> Program<usize> {
    let (rows, columns) = (1 + random.below(6), 2 + random.below(9));
    let range = |random: &mut Random| {
        let side = random.between(-8, 16) as f64 / [1.0, 2.0][random.below(2)];
        let ends = [
            (side, f64::INFINITY),
            (f64::NEG_INFINITY, side),
            (side, side + 2.0),
            (side, side),
        ];
        let (lower, upper) = ends[random.below(4)];
        Bounds::new(lower, upper)
    };
    let mut lp = Lp::new((0..rows).map(|_| range(random)));
    for _ in 0..columns {
        let mut entries: Vec<_> = (0..rows as u32)
            .map(|row| (row, random.between(-3, 5) as f64))
            .collect();
        entries.retain(|&(_, entry)| entry != 0.0);
        let lower = random.between(-2, 0) as f64;
        lp.add_column(
            0.0,
            Bounds::new(lower, lower + random.between(1, 5) as f64),
            &entries,
        );
    }
    let all_whole = random.below(2) == 0;
    let whole = (0..columns)
        .map(|_| all_whole || random.below(3) > 0)
        .collect();
    Program::new(lp, (0..columns).collect(), whole)
}

fn oracle(Program { lp, whole, .. }: &Program<usize>) -> Option<f64> {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let mut variables = Vec::new();
    for (column, &whole) in whole.iter().enumerate() {
        let Bounds { lower, upper } = lp.bounds(column);
        variables.push(match whole {
            true => problem.add_integer_var(lp.cost(column), (lower as i32, upper as i32)),
            false => problem.add_var(lp.cost(column), (lower, upper)),
        });
    }
    for row in 0..lp.row_count() {
        let terms: Vec<_> = lp
            .row_entries(row)
            .map(|(column, entry)| (variables[column], entry))
            .collect();
        problem.add_constraint(&terms, ComparisonOp::Ge, lp.range(row).lower);
        problem.add_constraint(&terms, ComparisonOp::Le, lp.range(row).upper);
    }
    Some(problem.solve().ok()?.solution().unwrap().objective())
}

#[test]
fn a_program_has_microlps_minimum_at_each_of_several_costs() {
    let (mut feasible, mut infeasible) = (0, 0);
    for seed in 0..500 {
        let random = &mut Random::new(seed);
        let mut program = random_program(random);
        for _ in 0..3 {
            for column in 0..program.labels.len() {
                program.lp.set_cost(column, 20.0 * random.unit() - 10.0);
            }
            let minimum = program.minimise(
                f64::INFINITY,
                NO_STEP,
                super::Effort::up_to(u64::MAX),
                &mut Budget::unlimited(),
            );
            assert!(minimum.complete && !minimum.unbounded, "seed {seed}");
            let Some(expected) = oracle(&program) else {
                assert!(
                    minimum.solutions.is_empty() && minimum.bound == f64::INFINITY,
                    "seed {seed}"
                );
                infeasible += 1;
                continue;
            };
            let best = minimum.solutions.last().unwrap().iter();
            let cost: f64 = best
                .map(|&(column, value)| program.lp.cost(column) * value)
                .sum();
            assert!(
                (cost - expected).abs() < 1e-4,
                "seed {seed}: {cost} is not {expected}"
            );
            assert!(
                minimum.bound <= cost && minimum.bound > cost - 1e-6,
                "seed {seed}"
            );
            feasible += 1;
        }
    }
    assert!(
        feasible > 500 && infeasible > 100,
        "{feasible}, {infeasible}"
    );
}

struct Notes {
    budget: Budget<'static>,
    bound: f64,
    limit: Option<Limit>,
}

impl Ledger for Notes {
    fn budget(&self) -> &Budget<'_> {
        &self.budget
    }

    fn with_budget<T>(&mut self, task: impl FnOnce(&mut Budget) -> T) -> T {
        task(&mut self.budget)
    }

    fn resolution(&self) -> Resolution {
        NO_STEP
    }

    fn cutoff(&self) -> f64 {
        100.0
    }

    fn bound(&self) -> f64 {
        self.bound
    }

    fn raise_bound(&mut self, bound: f64) {
        self.bound = self.bound.max(bound);
    }

    fn note_limit(&mut self, cause: Limit) {
        self.limit = Some(cause);
    }
}

/// A full binary tree. A node is its depth, which is also its bound, but for the leaves, which hold nothing.
struct Full {
    leaves: usize,
    bytes: usize,
    /// At this depth a node can be neither closed nor split.
    stuck: usize,
    visited: usize,
}

impl Search<Notes> for Full {
    type Node = usize;
    type Parent = usize;
    type Decision = ();

    fn order(&self) -> NodeOrder {
        NodeOrder::BestBoundWithPlunging
    }

    fn solve(&mut self, &mut depth: &mut usize, notes: &mut Notes) -> Solved {
        self.visited += 1;
        notes.budget.spend(1_000_000);
        let bound = if depth == self.leaves {
            f64::INFINITY
        } else {
            depth as f64
        };
        Solved { bound, limit: None }
    }

    fn branch(&mut self, &mut depth: &mut usize, _: &mut Notes) -> Option<[(); 2]> {
        (depth != self.stuck).then_some([(); 2])
    }

    fn keep(&mut self, depth: usize) -> (usize, usize) {
        (depth, self.bytes)
    }

    fn child(&mut self, parent: Rc<usize>, _: &(), _: &mut Notes) -> usize {
        *parent + 1
    }

    fn describe(&mut self, _: &usize, _: Option<&()>) -> String {
        String::new()
    }
}

/// The nodes visited, the bound, and why there is no proof.
fn search(bytes: usize, stuck: usize, max_work: u64) -> (usize, f64, Option<Limit>) {
    let notes = &mut Notes {
        budget: Budget::new(None, max_work),
        bound: f64::NEG_INFINITY,
        limit: None,
    };
    let mut tree = Tree::new(
        Full {
            leaves: 8,
            bytes,
            stuck,
            visited: 0,
        },
        Scope::WHOLE,
    );
    tree.start(0, notes);
    tree.resume(u64::MAX, notes);
    (
        tree.search.visited,
        notes.bound,
        notes.limit.or(notes.budget.reached()),
    )
}

#[test]
fn a_tree_claims_no_more_than_it_has_searched() {
    assert_eq!(search(0, usize::MAX, u64::MAX), (511, f64::INFINITY, None));
    // A node that cannot be split keeps its bound for good.
    assert_eq!(search(0, 3, u64::MAX), (15, 3.0, Some(Limit::Numerics)));
    // Out of work, the bound is that of the open nodes.
    let (visited, bound, limit) = search(0, usize::MAX, 20_000_000);
    assert!(visited == 20 && bound < 8.0 && limit == Some(Limit::Work));
}

#[test]
fn a_tree_goes_depth_first_to_save_memory_and_then_gives_up_its_proof() {
    assert_eq!(
        search(30 << 20, usize::MAX, u64::MAX),
        (511, f64::INFINITY, None)
    );
    let (visited, bound, limit) = search(100 << 20, usize::MAX, u64::MAX);
    assert!(visited < 511 && bound < 8.0 && limit == Some(Limit::Nodes));
}
