//! Minimising over one block: by the knapsack search if it is a knapsack, by the simplex method if it is an LP,
//! and otherwise by branch-and-bound. The last two start from the basis that the call before ended with.

use super::knapsack_row::KnapsackRow;
use super::master::{NOISE_SHARE, nonzeros};
use super::subproblem::Subproblem;
use crate::colgen::Budget;
use crate::lp::{Bounds, Lp};
use crate::mip::{Effort, Program};
use crate::numerics::{Resolution, ZERO_VALUE};
use crate::order::{Order, largest_size};
use crate::problems::knapsack::Knapsack;

/// The master's bound adds up the blocks' errors, so theirs must be far finer than its own.
const RELATIVE_GAP: f64 = 1e-11;
/// A search that has found a column goes on to this much work for the best one. None does more than the second.
const EFFORT: Effort = Effort {
    once_found: 3_000_000,
    at_most: 2_000_000_000,
};
/// Each further point in a ranking takes a search for each whole variable, so none is longer than this.
const MAX_RANKED: usize = 200;

/// The `count` best points that cost less than `cutoff`.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub count: usize,
    pub cutoff: f64,
    /// Where the best is slow to find, a good one will do.
    pub hasty: bool,
}

pub(super) struct Point {
    /// Those other than 0.
    pub values: Vec<(u32, f64)>,
    pub cost: f64,
}

pub(super) struct Solved {
    /// The best first.
    pub points: Vec<Point>,
    /// A direction in which the cost falls for ever.
    pub ray: Option<Vec<(u32, f64)>>,
    /// No point costs less.
    pub bound: f64,
    /// False if points that were asked for may be missing.
    pub complete: bool,
}

impl Solved {
    /// The block has no point.
    pub const EMPTY: Self = Self {
        points: Vec::new(),
        ray: None,
        bound: f64::INFINITY,
        complete: true,
    };
}

pub(super) enum BlockSolver {
    Knapsack(KnapsackRow),
    Program(Box<Program<usize>>),
}

impl BlockSolver {
    pub fn new(subproblem: &Subproblem, seed: u64) -> Self {
        if let Some(row) = KnapsackRow::of(subproblem, seed) {
            return Self::Knapsack(row);
        }
        let mut columns = vec![Vec::new(); subproblem.variables.len()];
        for (index, row) in (0..).zip(&subproblem.rows) {
            for &(variable, coefficient) in &row.terms {
                columns[variable].push((index, coefficient));
            }
        }
        let mut lp = Lp::new(subproblem.rows.iter().map(|row| row.range));
        lp.reseed(seed);
        for (variable, entries) in subproblem.variables.iter().zip(&columns) {
            lp.add_column(0.0, variable.bounds, entries);
        }
        let whole = subproblem
            .variables
            .iter()
            .map(|variable| variable.whole)
            .collect();
        Self::Program(Box::new(Program::new(
            lp,
            (0..columns.len()).collect(),
            whole,
        )))
    }

    /// The wanted points within the bounds. In haste, the worse ones that the search met come along.
    /// `knapsack` is room to work in.
    pub fn solve(
        &mut self,
        knapsack: &mut Knapsack,
        costs: &[f64],
        bounds: &[Bounds],
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Solved {
        if bounds.iter().any(|bounds| bounds.lower > bounds.upper) {
            return Solved::EMPTY;
        }
        match self {
            Self::Knapsack(row) => row.solve(knapsack, costs, bounds, wanted, budget),
            Self::Program(program) if wanted.hasty => {
                minimise(program, costs, bounds, wanted.cutoff, EFFORT, budget)
            }
            Self::Program(program) => rank(program, costs, bounds, wanted, budget),
        }
    }
}

fn minimise(
    program: &mut Program<usize>,
    costs: &[f64],
    bounds: &[Bounds],
    cutoff: f64,
    effort: Effort,
    budget: &mut Budget,
) -> Solved {
    for (index, (&cost, &bounds)) in costs.iter().zip(bounds).enumerate() {
        program.lp.set_cost(index, cost);
        program.lp.set_bounds(index, bounds);
    }
    let resolution = Resolution {
        step: 0.0,
        rows: program.lp.row_count(),
        least_size: 1.0,
        relative_gap: RELATIVE_GAP,
    };
    let minimum = program.minimise(cutoff, resolution, effort, budget);
    let mut points = Vec::new();
    for solution in minimum.solutions.into_iter().rev() {
        let mut point = Point {
            values: Vec::new(),
            cost: 0.0,
        };
        // A value that is only the simplex method's rounding error would put entries of 10⁻¹⁶ into the master.
        let noise = NOISE_SHARE * largest_size(solution.iter().map(|&(_, value)| value)).max(1.0);
        for (index, value) in solution
            .into_iter()
            .filter(|&(index, value)| program.whole[index] || value.abs() > noise)
        {
            point.values.push((index as u32, value));
            point.cost += costs[index] * value;
        }
        points.push(point);
    }
    Solved {
        points,
        ray: minimum.unbounded.then(|| normalised(program.lp.ray())),
        // A search drops what is within the resolution of its cutoff, so it proves a little less.
        bound: resolution.proven(minimum.bound),
        complete: minimum.complete,
    }
}

/// A ray at the length at which its largest step is 1.
fn normalised(ray: &[f64]) -> Vec<(u32, f64)> {
    let largest = largest_size(ray.iter().copied());
    let mut steps = nonzeros(ray.iter().map(|step| step / largest));
    steps.retain(|(_, step)| step.abs() > ZERO_VALUE);
    steps
}

/// The best points that differ in their whole variables (Lawler, 1972). Take the best, cut the rest of its box of
/// bounds into smaller boxes, and find the best of each. The best of all boxes is the next.
fn rank(
    program: &mut Program<usize>,
    costs: &[f64],
    bounds: &[Bounds],
    wanted: Wanted,
    budget: &mut Budget,
) -> Solved {
    let Wanted { count, cutoff, .. } = wanted;
    let wholes: Vec<usize> = (0..costs.len())
        .filter(|&index| program.whole[index])
        .collect();
    let effort = Effort::up_to(EFFORT.at_most);
    let mut ranked = minimise(program, costs, bounds, cutoff, effort, budget);
    let best = ranked.points.drain(..).next();
    let mut boxes = Vec::from_iter(best.map(|point| (point, bounds.to_vec())));
    while let Some((point, mut rest)) = boxes.pop() {
        let mut values = vec![0.0; costs.len()];
        for &(index, value) in &point.values {
            values[index as usize] = value;
        }
        ranked.points.push(point);
        ranked.complete &= count <= MAX_RANKED && !budget.exhausted();
        if ranked.points.len() == count || !ranked.complete {
            break;
        }
        for &index in &wholes {
            let (Bounds { lower, upper }, value) = (rest[index], values[index]);
            for side in [
                Bounds::new(lower, value - 1.0),
                Bounds::new(value + 1.0, upper),
            ] {
                if side.lower <= side.upper {
                    rest[index] = side;
                    let solved = minimise(program, costs, &rest, cutoff, effort, budget);
                    ranked.complete &= solved.complete;
                    boxes.extend(
                        solved
                            .points
                            .into_iter()
                            .next()
                            .map(|point| (point, rest.clone())),
                    );
                }
            }
            rest[index] = Bounds::new(value, value);
        }
        boxes.order_by(|(point, _)| -point.cost);
        boxes.drain(..boxes.len().saturating_sub(count));
    }
    ranked
}
