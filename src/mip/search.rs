//! Ordinary branch-and-bound on a program: depth-first, on one LP whose bounds change.
//!
//! It branches on one column's value. The column is chosen by *pseudo-costs*: how much the bound rose,
//! per unit that the column moved, when it was branched on before. A column without a history is
//! first tried for a few pivots each way, which is called *strong branching*.

use std::rc::Rc;

use super::cuts::add_cuts;
use super::dive::dive;
use super::partition::enumerate;
use super::program::{Change, Program, Relaxed};
use super::{NodeOrder, Scope, Search, Solved, Takes, Tree};
use crate::budget::Limit;
use crate::lp::{Basis, Bounds, LpStatus};
use crate::numerics::fraction;
use crate::order::Order;

/// Shrinking goes round at most this often, and only while it takes the gap under this share.
const MAX_SHRINKING_PASSES: usize = 4;
const SHRINKING_GAP_SHARE: f64 = 0.999;
/// With more rows, the cuts are dense and slow the LP more than they help.
const MAX_ROWS_FOR_CUTS: usize = 300;
const STRONG_CANDIDATES: usize = 8;
const STRONG_PIVOTS: u64 = 40;
/// Rounding up moves a covering LP more than rounding down, so the best fractions are above a half.
const IDEAL_FRACTION: f64 = 0.6;
/// A rise of 0 would make a product of 0 whatever the other is. So it counts as this share of the gap.
const MIN_RISE_SHARE: f64 = 1e-6;

/// Offers every better solution that it finds. Returns a bound on the program's solutions
/// that are better than the incumbent: infinity if the search was complete.
pub(crate) fn branch_and_bound<Label: Copy>(
    mut program: Program<Label>,
    scope: Scope,
    ledger: &mut impl Takes<Label>,
) -> f64 {
    match shrink(&mut program, ledger) {
        Relaxed::Open(bound) if ledger.over() => bound,
        Relaxed::Open(bound) => plain_branch_and_bound(program, scope, ledger).max(bound),
        Relaxed::Closed(_) => f64::INFINITY,
        Relaxed::Unbounded | Relaxed::Unfinished(_) => f64::NEG_INFINITY,
    }
}

/// Solves the relaxation, dives, drops the columns that can be in no better solution, and adds cuts.
/// It goes round again while that helps.
pub(super) fn shrink<Label: Copy>(
    program: &mut Program<Label>,
    ledger: &mut impl Takes<Label>,
) -> Relaxed {
    let mut relaxed = program.relax(ledger);
    for pass in 0..MAX_SHRINKING_PASSES {
        let Relaxed::Open(bound) = relaxed else { break };
        let gap = ledger.cutoff() - bound;
        dive(program, ledger);
        if ledger.prunes(bound) || (pass == 0 && enumerate(program, bound, ledger)) {
            return Relaxed::Closed(ledger.cutoff());
        } else if ledger.over() {
            break;
        }
        program.fix_by_reduced_cost(bound, ledger);
        program.compact();
        relaxed = program.relax(ledger);
        let small = program.lp.row_count() <= MAX_ROWS_FOR_CUTS;
        if matches!(relaxed, Relaxed::Open(_)) && small && add_cuts(program) {
            relaxed = program.relax(ledger);
        }
        if matches!(relaxed, Relaxed::Open(bound) if ledger.cutoff() - bound > SHRINKING_GAP_SHARE * gap)
        {
            break;
        }
    }
    relaxed
}

/// [`branch_and_bound`] by the tree alone.
pub(crate) fn plain_branch_and_bound<Label: Copy>(
    program: Program<Label>,
    scope: Scope,
    ledger: &mut impl Takes<Label>,
) -> f64 {
    let pseudo_costs = vec![Default::default(); program.labels.len()];
    let mut tree = Tree::new(
        Listed {
            program,
            trail: Vec::new(),
            pseudo_costs,
        },
        scope,
    );
    tree.start(Node::default(), ledger);
    tree.resume(u64::MAX, ledger);
    if ledger.settled() {
        f64::INFINITY
    } else {
        tree.bound()
    }
}

/// A column's fractional value, rounded one way.
#[derive(Clone, Copy)]
struct Rounding {
    column: usize,
    value: f64,
    up: bool,
}

impl Rounding {
    fn distance(self) -> f64 {
        if self.up {
            1.0 - fraction(self.value)
        } else {
            fraction(self.value)
        }
    }

    fn tighten(self, Bounds { lower, upper }: Bounds) -> Bounds {
        if self.up {
            Bounds::new(self.value.ceil(), upper)
        } else {
            Bounds::new(lower, self.value.floor())
        }
    }
}

#[derive(Clone, Copy, Default)]
struct PseudoCost {
    /// The rises of the bound per unit moved, summed.
    total: f64,
    tries: f64,
}

struct Listed<Label> {
    program: Program<Label>,
    /// What the present node has changed.
    trail: Vec<Change>,
    /// Per column, down and up.
    pseudo_costs: Vec<[PseudoCost; 2]>,
}

/// The LP itself is the search's.
#[derive(Default)]
struct Node {
    decision: Option<Rounding>,
    parent_bound: f64,
    bound: f64,
}

struct Parent {
    trail_length: usize,
    basis: Basis,
    bound: f64,
}

impl<Label: Copy, L: Takes<Label>> Search<L> for Listed<Label> {
    type Node = Node;
    type Parent = Parent;
    type Decision = Rounding;

    fn order(&self) -> NodeOrder {
        NodeOrder::DepthFirst
    }

    fn solve(&mut self, node: &mut Node, ledger: &mut L) -> Solved {
        let widest = self.widest_rise(node.parent_bound, ledger);
        let unsolved = |limit| Solved {
            bound: f64::NEG_INFINITY,
            limit: Some(limit),
        };
        let bound = match self.program.relax(ledger) {
            Relaxed::Open(bound) | Relaxed::Closed(bound) => bound,
            Relaxed::Unfinished(limit) => return unsolved(limit),
            Relaxed::Unbounded => return unsolved(Limit::Numerics),
        };
        match node.decision {
            Some(rounding) => self.learn(rounding, (bound - node.parent_bound).min(widest)),
            None => node.parent_bound = bound,
        }
        node.bound = bound;
        // Without an incumbent, nothing else would end a way down that goes on for ever.
        let has_strayed =
            ledger.cutoff() == f64::INFINITY && self.trail.len() > self.program.longest_way();
        let limit = has_strayed.then_some(Limit::Nodes);
        Solved { bound, limit }
    }

    fn branch(&mut self, node: &mut Node, ledger: &mut L) -> Option<[Rounding; 2]> {
        self.trail
            .extend(self.program.fix_by_reduced_cost(node.bound, ledger));
        let (column, value) = self.choose(node.bound, ledger)?;
        Some([true, false].map(|up| Rounding { column, value, up }))
    }

    fn keep(&mut self, node: Node) -> (Parent, usize) {
        let parent = Parent {
            trail_length: self.trail.len(),
            basis: self.program.lp.basis(),
            bound: node.bound.max(node.parent_bound),
        };
        (parent, self.program.labels.len())
    }

    fn child(&mut self, parent: Rc<Parent>, &rounding: &Rounding, _: &mut L) -> Node {
        let lp = &mut self.program.lp;
        for change in self.trail.drain(parent.trail_length..).rev() {
            lp.set_bounds(change.column, change.before);
        }
        let (column, before) = (rounding.column, lp.bounds(rounding.column));
        self.trail.push(Change { column, before });
        lp.set_bounds(column, rounding.tighten(before));
        // The first child follows straight on from its parent, so it has that basis already.
        if !rounding.up {
            lp.restore(&parent.basis);
        }
        Node {
            decision: Some(rounding),
            parent_bound: parent.bound,
            bound: parent.bound,
        }
    }

    fn describe(&mut self, _: &Node, decision: Option<&Rounding>) -> String {
        match decision {
            Some(Rounding {
                column,
                value,
                up: true,
            }) => format!("column {} ≥ {}", column + 1, value.ceil()),
            Some(Rounding {
                column,
                value,
                up: false,
            }) => format!("column {} ≤ {}", column + 1, value.floor()),
            None => "the listed columns".to_owned(),
        }
    }
}

impl<Label: Copy> Listed<Label> {
    fn learn(&mut self, rounding: Rounding, rise: f64) {
        let pseudo_cost = &mut self.pseudo_costs[rounding.column][usize::from(rounding.up)];
        pseudo_cost.total += rise.max(0.0) / rounding.distance();
        pseudo_cost.tries += 1.0;
    }

    /// What an infeasible child counts as: the gap, or without an incumbent the size of the bound.
    fn widest_rise(&self, bound: f64, ledger: &impl Takes<Label>) -> f64 {
        let gap = ledger.cutoff() - bound;
        if gap.is_finite() {
            gap
        } else {
            1.0 + bound.abs()
        }
    }

    fn expected_rise(&self, rounding: Rounding) -> f64 {
        let PseudoCost { total, tries } =
            self.pseudo_costs[rounding.column][usize::from(rounding.up)];
        total / tries.max(1.0) * rounding.distance()
    }

    /// The fractional column whose two branches promise the largest product of rises, and its value.
    fn choose(&mut self, bound: f64, ledger: &mut impl Takes<Label>) -> Option<(usize, f64)> {
        let mut candidates: Vec<(usize, f64)> = self.program.fractional().collect();
        if candidates.is_empty() {
            // The node is open, so rounding its nearly whole values broke a row or raised the cost.
            candidates.extend(
                self.program
                    .basic_wholes()
                    .filter(|(_, value)| value.fract() != 0.0),
            );
        }
        candidates.order_by(|(_, value)| (fraction(*value) - IDEAL_FRACTION).abs());

        let mut untried = candidates.clone();
        untried.retain(|&(column, _)| {
            self.pseudo_costs[column]
                .iter()
                .any(|cost| cost.tries == 0.0)
        });
        let basis = self.program.lp.basis();
        for &(column, value) in untried.iter().take(STRONG_CANDIDATES) {
            for up in [false, true] {
                self.try_out(Rounding { column, value, up }, bound, &basis, ledger);
            }
        }

        let least = MIN_RISE_SHARE * self.widest_rise(bound, ledger);
        let (mut best, mut best_score) = (None, f64::NEG_INFINITY);
        for (column, value) in candidates {
            let rise = |up: bool| {
                self.expected_rise(Rounding { column, value, up })
                    .max(least)
            };
            let score = rise(false) * rise(true);
            if score > best_score {
                (best, best_score) = (Some((column, value)), score);
            }
        }
        best
    }

    /// Strong branching: a few pivots of one child's LP.
    fn try_out(
        &mut self,
        rounding: Rounding,
        bound: f64,
        basis: &Basis,
        ledger: &mut impl Takes<Label>,
    ) {
        let lp = &mut self.program.lp;
        let bounds = lp.bounds(rounding.column);
        lp.set_bounds(rounding.column, rounding.tighten(bounds));
        let reached = match ledger.solve(lp, ledger.cutoff(), STRONG_PIVOTS) {
            LpStatus::Infeasible => f64::INFINITY,
            _ => lp.objective(),
        };
        lp.set_bounds(rounding.column, bounds);
        lp.restore(basis);
        self.learn(
            rounding,
            (reached - bound).min(self.widest_rise(bound, ledger)),
        );
    }
}
