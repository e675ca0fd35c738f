//! Pricing. With the duals u of the linking rows, and the dual π_k of block k's convexity row, a point's reduced
//! cost is (c_k − u·A_k)·p − π_k. So the pricing problem is the block itself, with other costs:
//!
//! ```text
//! minimise  (c_k − u·A_k)·x   over block k
//! ```
//!
//! A point prices out if that is under π_k. If there is no minimum, a ray prices out.

use super::DantzigWolfe;
use super::block_solver::{BlockSolver, Wanted};
use super::branch::{Decision, Side, classes};
use crate::colgen::{Budget, Origin, Priced, Pricer, Request};
use crate::integer::BranchingRule;
use crate::lp::Bounds;
use crate::options::{Method, Options};
use crate::order::Order;
use crate::problems::knapsack::Knapsack;

/// In a search, a block adds up to this many of the columns that its solver met.
const COLUMNS_IN_A_SEARCH: usize = 5;
const FIRST_COMPACT_WORK: u64 = 10_000_000;
const WORK_PER_VARIABLE: usize = 20;
/// A sum that is no more than this share of its terms is a rounding error.
const NOISE_SHARE: f64 = 1e-14;

pub(super) struct BlockPricer<'a> {
    pub problem: &'a DantzigWolfe<'a>,
    /// Per block, the bounds of its variables under the decisions.
    pub bounds: Vec<Vec<Bounds>>,
    /// The decisions that are rows of the master, in the order of those rows.
    pub with_rows: Vec<Decision>,
    /// The decisions that are bounds, each with its block.
    pub sides: Vec<(usize, Side)>,
    /// Per block, whether a dive has fixed all its copies.
    pub is_used_up: Vec<bool>,
    /// The work for the next search of the compact model. There is none but in the method `exact`.
    pub compact_work: Option<u64>,
    columns_per_round: usize,
    solvers: Vec<BlockSolver>,
    knapsack: Knapsack,
}

impl<'a> BlockPricer<'a> {
    /// The textbook's: one column for each block.
    pub fn new(problem: &'a DantzigWolfe<'a>, seed: u64) -> Self {
        let blocks = || problem.subproblems.iter();
        Self {
            problem,
            bounds: blocks().map(|block| block.bounds()).collect(),
            with_rows: Vec::new(),
            sides: Vec::new(),
            is_used_up: vec![false; blocks().len()],
            compact_work: None,
            columns_per_round: 1,
            solvers: blocks()
                .map(|block| BlockSolver::new(block, seed))
                .collect(),
            knapsack: Knapsack::default(),
        }
    }

    pub fn for_search(problem: &'a DantzigWolfe<'a>, options: &Options) -> Self {
        Self {
            compact_work: (options.method == Some(Method::Exact)).then_some(FIRST_COMPACT_WORK),
            columns_per_round: COLUMNS_IN_A_SEARCH,
            ..Self::new(problem, options.seed)
        }
    }

    /// As [`Pricer::price`], for one block.
    pub fn price_block(
        &mut self,
        block: usize,
        duals: &[f64],
        request: Request,
        budget: &mut Budget,
    ) -> Priced {
        let (problem, (count, below)) = (self.problem, request.per_block());
        let first_decision_row = problem.model.rows.len();
        let costs = problem.pricing_costs(block, duals, request.cost_factor());
        let (mut points, mut rays) = (Vec::new(), Vec::new());
        let (mut bound, mut complete) = (f64::INFINITY, true);

        // Without a decision on identical blocks there is one class: the whole block.
        for class in classes(block, &self.with_rows) {
            let mut bounds = self.bounds[block].clone();
            for side in &class {
                side.tighten(&mut bounds);
            }
            let mut dual = duals[problem.convexity_row(block)];
            for (decision, own_dual) in self.with_rows.iter().zip(&duals[first_decision_row..]) {
                if decision.counts(block, &class) {
                    dual += own_dual;
                }
            }
            budget.spend(WORK_PER_VARIABLE * costs.len());
            let wanted = Wanted {
                count,
                cutoff: dual + below,
                hasty: request.is_round(),
            };
            let solved =
                self.solvers[block].solve(&mut self.knapsack, &costs, &bounds, wanted, budget);
            bound = bound.min(solved.bound - dual);
            complete &= solved.complete;
            points.extend(
                solved
                    .points
                    .into_iter()
                    .map(|point| (point.cost - dual, point.values)),
            );
            rays.extend(solved.ray);
        }

        points.order_by(|(reduced_cost, _)| *reduced_cost);
        points.truncate(if request.is_round() {
            self.columns_per_round
        } else {
            count
        });
        let mut columns = Vec::from_iter(
            rays.pop()
                .map(|ray| problem.column(Origin::Ray(block), ray)),
        );
        for (_, point) in points {
            columns.push(problem.column(Origin::Block(block), point));
        }
        for column in &mut columns {
            self.add_entries(&self.with_rows, first_decision_row, column);
        }
        Priced {
            columns,
            bounds: vec![bound],
            complete,
        }
    }
}

impl Pricer for BlockPricer<'_> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        let mut all = Priced {
            complete: true,
            ..Priced::default()
        };
        for block in 0..self.solvers.len() {
            if self.is_used_up[block] {
                all.bounds.push(0.0);
            } else if budget.exhausted() {
                all.bounds.push(f64::NEG_INFINITY);
                all.complete = false;
            } else {
                let priced = self.price_block(block, duals, request, budget);
                all.columns.extend(priced.columns);
                all.bounds.extend(priced.bounds);
                all.complete &= priced.complete;
            }
        }
        all
    }
}

impl DantzigWolfe<'_> {
    /// c_k − u·A_k, with the costs times `cost_factor`.
    pub(super) fn pricing_costs(&self, block: usize, duals: &[f64], cost_factor: f64) -> Vec<f64> {
        let mut costs = Vec::new();
        for variable in &self.subproblems[block].variables {
            let mut cost = cost_factor * variable.cost;
            let mut size = cost.abs();
            for &(row, coefficient) in &variable.entries {
                cost -= duals[row as usize] * coefficient;
                size += (duals[row as usize] * coefficient).abs();
            }
            // Where the terms cancel, their rounding error must not look like a slope that a ray could follow.
            let is_noise = cost.abs() <= NOISE_SHARE * size;
            costs.push(if is_noise { 0.0 } else { cost });
        }
        costs
    }
}
