//! Branching on the model's own variables.
//!
//! If the master's mix gives x = 2.4, then x ≤ 2 and x ≥ 3 leave out no solution. The bound goes into x's block,
//! and pricing obeys it. A whole variable of the master's own gets a row of the master instead.
//!
//! Identical blocks have no x of their own: the master only says how many copies use each point. Whole totals
//! are not enough there, as half of {a, b} and half of {c} may fill no single bin. So take a *class* of points,
//! those within some bounds, such as x_a ≥ 1 and x_b ≥ 1. If 0.5 copies use a point of that class, then either at
//! most 0 or at least 1 do. That is a row of the master, and pricing adds its dual to the points in the class.
//! A new class always divides one of the parts that the earlier ones have left, so pricing solves the block once
//! for each part (Vanderbeck, 2011).

use super::pricer::BlockPricer;
use super::subproblem::Subproblem;
use crate::colgen::{Column, Master, Origin, Relation, Role, Row, Run};
use crate::integer::{Branching, BranchingRule, Separator};
use crate::lp::Bounds;
use crate::numerics::{WHOLE, distance_from_whole, fraction, whole_part};
use crate::order::Order;

/// If no value is clearly fractional and the node is still open, one that is this far from whole will do.
const BARELY_FRACTIONAL: f64 = 1e-13;

/// A bound on one variable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Side {
    pub variable: usize,
    pub at_least: bool,
    pub amount: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Decision {
    /// On a variable of a block that has one copy.
    InBlock(usize, Side),
    /// On a variable of the master's own.
    Own(Side),
    /// On how many copies of a block use a point of a class. The count's `variable` has no meaning.
    Count {
        block: usize,
        class: Vec<Side>,
        count: Side,
    },
}

impl Side {
    /// The two ways to round a fractional value, the nearer first.
    fn around(variable: usize, value: f64) -> [Self; 2] {
        let up = Self {
            variable,
            at_least: true,
            amount: value.ceil(),
        };
        if fraction(value) < 0.5 {
            [up.opposite(), up]
        } else {
            [up, up.opposite()]
        }
    }

    fn opposite(self) -> Self {
        Self {
            at_least: !self.at_least,
            amount: self.amount + if self.at_least { -1.0 } else { 1.0 },
            ..self
        }
    }

    fn allows(self, value: f64) -> bool {
        if self.at_least {
            value >= self.amount
        } else {
            value <= self.amount
        }
    }

    fn value_in(self, column: &Column) -> f64 {
        let place = column
            .point
            .binary_search_by_key(&self.variable, |&(index, _)| index as usize);
        place.map_or(0.0, |place| column.point[place].1)
    }

    /// Whether a point is on this side, or a ray never leaves it.
    fn holds_for(self, column: &Column) -> bool {
        let amount = if matches!(column.origin, Origin::Ray(_)) {
            0.0
        } else {
            self.amount
        };
        Self { amount, ..self }.allows(self.value_in(column))
    }

    pub fn tighten(self, all: &mut [Bounds]) {
        let bounds = &mut all[self.variable];
        if self.at_least {
            bounds.lower = bounds.lower.max(self.amount);
        } else {
            bounds.upper = bounds.upper.min(self.amount);
        }
    }

    fn row(self) -> Row {
        let relation = if self.at_least {
            Relation::AtLeast
        } else {
            Relation::AtMost
        };
        Row::new(relation, self.amount, Role::Capacity)
    }

    fn describe(self, name: &str) -> String {
        format!(
            "{name} {} {}",
            if self.at_least { "≥" } else { "≤" },
            self.amount + 0.0
        )
    }
}

impl Decision {
    fn class_in(&self, wanted: usize) -> Option<&[Side]> {
        match self {
            Self::Count { block, class, .. } if *block == wanted => Some(class),
            _ => None,
        }
    }

    /// Whether its row counts the points of this part of a block.
    pub fn counts(&self, block: usize, part: &[Side]) -> bool {
        self.class_in(block)
            .is_some_and(|class| part.starts_with(class))
    }
}

/// The parts into which the decisions' classes divide a block.
pub(super) fn classes(block: usize, decisions: &[Decision]) -> Vec<Vec<Side>> {
    let mut parts = vec![Vec::new()];
    for class in decisions
        .iter()
        .filter_map(|decision| decision.class_in(block))
    {
        for (depth, &side) in class.iter().enumerate() {
            if let Some(part) = parts.iter_mut().find(|part| **part == class[..depth]) {
                part.push(side);
                parts.push([&class[..depth], &[side.opposite()]].concat());
            }
        }
    }
    parts
}

/// Points of one block that the master uses, with their amounts.
type Used<'a> = Vec<(&'a Column, f64)>;

fn count_on(side: Side, points: &Used) -> f64 {
    let on_it = points.iter().filter(|(column, _)| side.holds_for(column));
    on_it.map(|(_, amount)| amount).sum()
}

impl BlockPricer<'_> {
    /// The ways to branch on what is further than `tolerance` from whole, the most fractional first.
    pub(super) fn fractional(&self, master: &Master, tolerance: f64) -> Vec<Branching<Decision>> {
        let (mut branchings, subproblems) = (Vec::new(), &self.problem.subproblems);
        let mut add = |value: f64, variable: usize, decide: &dyn Fn(Side) -> Decision| {
            if distance_from_whole(value) > tolerance {
                let children = Side::around(variable, value).map(decide);
                branchings.push(Branching { value, children });
            }
        };
        let mut used: Vec<Used> = vec![Vec::new(); subproblems.len()];
        for (column, amount) in master.support() {
            match column.origin {
                Origin::Own(index) if master.model.variables[index].whole => {
                    add(amount, index, &Decision::Own)
                }
                Origin::Block(block) | Origin::Ray(block) => used[block].push((column, amount)),
                _ => {}
            }
        }
        for (block, (subproblem, mut used)) in subproblems.iter().zip(used).enumerate() {
            if !subproblem.has_whole_copies() {
                let totals = totals(subproblem, &used);
                for variable in subproblem.wholes() {
                    let total = self.bounds[block][variable].clamp(totals[variable]);
                    add(total, variable, &|side| Decision::InBlock(block, side));
                }
                continue;
            }
            used.retain(|(column, _)| column.origin == Origin::Block(block));
            if let Some((class, value)) =
                self.fractional_class(block, Vec::new(), used, tolerance.max(WHOLE))
            {
                add(value, 0, &|count| Decision::Count {
                    block,
                    class: class.clone(),
                    count,
                });
            }
        }
        branchings.order_by(|branching| -distance_from_whole(branching.value));
        branchings
    }

    /// A class within `part` that has a fractional count, and that count. `points` are those of the part.
    fn fractional_class(
        &self,
        block: usize,
        part: Vec<Side>,
        points: Used,
        tolerance: f64,
    ) -> Option<(Vec<Side>, f64)> {
        let mut earlier = self
            .with_rows
            .iter()
            .filter_map(|decision| decision.class_in(block));
        let side = match earlier.find(|class| class.len() > part.len() && class.starts_with(&part))
        {
            Some(class) => class[part.len()],
            None => dividing_side(&self.problem.subproblems[block], &points)?,
        };
        let count = count_on(side, &points);
        if distance_from_whole(count) > tolerance {
            return Some(([&part[..], &[side]].concat(), count));
        }
        let (inside, outside): (Used, Used) = points
            .into_iter()
            .partition(|(column, _)| side.holds_for(column));
        [(side, inside), (side.opposite(), outside)]
            .into_iter()
            .find_map(|(side, points)| {
                let is_settled = points
                    .iter()
                    .all(|&(_, amount)| distance_from_whole(amount) <= tolerance);
                let part = [&part[..], &[side]].concat();
                (!is_settled).then(|| self.fractional_class(block, part, points, tolerance))?
            })
    }

    /// In a dive, no point is of use that alone overfills what is left of a linking row.
    fn cap_by(&mut self, rows: &[Row]) {
        let problem = self.problem;
        let only_adds = |&(variable, coefficient): &(usize, f64)| {
            coefficient > 0.0 && problem.milp.variables[variable].bounds.lower >= 0.0
        };
        let mut caps = Vec::new();
        for (index, &source) in problem.decomposition.linking.iter().enumerate() {
            let is_reduced = rows[index].upper < problem.model.rows[index].upper;
            let is_cap = is_reduced && problem.milp.rows[source].terms.iter().all(only_adds);
            caps.push(is_cap.then_some(rows[index].upper));
        }
        for (subproblem, bounds) in problem.subproblems.iter().zip(&mut self.bounds) {
            for index in subproblem.wholes() {
                for &(row, coefficient) in &subproblem.variables[index].entries {
                    if let Some(cap) = caps[row as usize] {
                        bounds[index].upper =
                            bounds[index].upper.min(whole_part(cap / coefficient));
                    }
                }
            }
        }
    }
}

/// Σ λ·p + Σ μ·r
fn totals(subproblem: &Subproblem, used: &Used) -> Vec<f64> {
    let mut totals = subproblem.spread(&[]);
    for (column, amount) in used {
        for &(index, value) in &column.point {
            totals[index as usize] += amount * value;
        }
    }
    totals
}

/// A bound that some of the points meet and others do not: one with the most fractional count, and else one of
/// the most fractional point's.
fn dividing_side(subproblem: &Subproblem, points: &Used) -> Option<Side> {
    let (mut best, mut best_score) = (None, (-1.0, -1.0));
    for &(column, amount) in points {
        for &(index, value) in &column.point {
            let side = Side {
                variable: index as usize,
                at_least: value > 0.0,
                amount: value,
            };
            let divides = points.iter().any(|(other, _)| !side.holds_for(other));
            if subproblem.variables[side.variable].whole && divides {
                let distance = distance_from_whole(count_on(side, points));
                let score = (
                    if distance > WHOLE { distance } else { 0.0 },
                    distance_from_whole(amount),
                );
                if score > best_score {
                    (best, best_score) = (Some(side), score);
                }
            }
        }
    }
    best
}

impl BranchingRule for BlockPricer<'_> {
    type Decision = Decision;

    fn branchings(&mut self, master: &Master, _: &mut Run) -> Vec<Branching<Decision>> {
        let branchings = self.fractional(master, WHOLE);
        if branchings.is_empty() && self.whole_solution(master, &Vec::new()).is_none() {
            return self.fractional(master, BARELY_FRACTIONAL);
        }
        branchings
    }

    fn impose(&mut self, decisions: &[Decision], rows: &[Row]) {
        for (block, subproblem) in self.problem.subproblems.iter().enumerate() {
            self.bounds[block] = subproblem.bounds();
            self.is_used_up[block] = rows[self.problem.convexity_row(block)].upper <= 0.0;
        }
        self.cap_by(rows);
        self.sides.clear();
        self.with_rows.clear();
        for decision in decisions {
            if let Decision::InBlock(block, side) = *decision {
                side.tighten(&mut self.bounds[block]);
                self.sides.push((block, side));
            } else {
                self.with_rows.push(decision.clone());
            }
        }
    }

    fn describe(&self, decision: &Decision) -> String {
        let problem = self.problem;
        let in_block =
            |block: usize, side: &Side| side.describe(problem.variable_name(block, side.variable));
        match decision {
            Decision::InBlock(block, side) => in_block(*block, side),
            Decision::Own(side) => side.describe(problem.own_name(side.variable)),
            Decision::Count {
                block,
                class,
                count,
            } => {
                let sides: Vec<String> = class.iter().map(|side| in_block(*block, side)).collect();
                count.describe(&format!("copies with ({})", sides.join(", ")))
            }
        }
    }

    fn allows(&self, column: &Column) -> bool {
        let obeys = |&(block, side): &(usize, Side)| {
            column.block() != Some(block) || side.holds_for(column)
        };
        self.sides.iter().all(obeys)
    }

    fn row(&self, decision: &Decision) -> Option<Row> {
        match decision {
            Decision::InBlock(..) => None,
            Decision::Own(side) | Decision::Count { count: side, .. } => Some(side.row()),
        }
    }

    fn coefficient(&self, decision: &Decision, column: &Column) -> f64 {
        f64::from(match decision {
            Decision::InBlock(..) => false,
            Decision::Own(side) => column.origin == Origin::Own(side.variable),
            Decision::Count { block, class, .. } => {
                column.origin == Origin::Block(*block)
                    && class.iter().all(|side| side.holds_for(column))
            }
        })
    }

    fn guesses(&mut self, master: &Master) -> Vec<Decision> {
        self.dive_step(master)
    }
}

impl Separator for BlockPricer<'_> {}
