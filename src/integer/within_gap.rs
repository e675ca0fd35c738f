//! The columns within the gap (§8.1).
//!
//! Take multipliers u at which no reduced cost is negative. Every solution costs θ(u) + ε + δ, where ε is the
//! sum of its columns' reduced costs, and δ, the worth of its rows' slack, is never negative. So a solution that
//! beats the incumbent uses only columns whose reduced cost is under the gap between the incumbent and θ(u).
//! If those are few, list them all: ordinary branch-and-bound over them then solves the problem.
//!
//! That needs whole counts. A column that may be used in fractions can be in a solution however dear it is.

use super::node::{Node, original};
use super::plan::{Plan, Share};
use super::{Parts, program_of};
use crate::colgen::{Column, DualBound, Ledger, Limit, Request, Run};
use crate::mip::{Scope, branch_and_bound, plain_branch_and_bound};
use crate::numerics::tie;

/// At a node, the columns within the gap are few if they are at most this many, and this many more per row.
const FEW_COLUMNS: usize = 500;
const FEW_COLUMNS_PER_ROW: usize = 5;
/// A list from the root serves the whole tree, so it may have this many per block.
const MANY_COLUMNS: usize = 10_000;
/// The least work that one listing and its search may take, per row and for this many rows more.
const WORK_PER_ROW: u64 = 300_000;
const EXTRA_ROWS: u64 = 100;
/// After a list that was too long, the next waits until the gap is down to this share.
const GAP_SHARE: f64 = 0.8;
/// The nodes' listings that close nothing may take one part in this many of all work.
const NODES_SHARE: u64 = 8;
/// Without a tree, a search first tries this many of the best columns per row, and then ever more.
pub(crate) const FIRST_COLUMNS_PER_ROW: usize = 20;
const MIN_ROWS: usize = 10;
const GROWTH: usize = 6;
/// The work for the search of a list that is not complete, per column.
const WORK_PER_COLUMN: u64 = 100_000;

/// Tries listing now and then, within a share of the work.
pub(super) struct Listing {
    from_root: bool,
    share: Share,
    /// Under this gap, the columns within it may be few enough.
    narrow_gap: f64,
}

impl Listing {
    pub fn at_nodes() -> Self {
        Self {
            from_root: false,
            ..Self::from_root(Some(NODES_SHARE))
        }
    }

    pub fn from_root(one_in: Option<u64>) -> Self {
        Self {
            from_root: true,
            share: Share::new(one_in),
            narrow_gap: f64::INFINITY,
        }
    }

    /// If it is time, and the columns within the node's gap are few, searches them. Says whether that closed the node.
    pub fn closes<P: Parts>(
        &mut self,
        node: &Node<P::Decision>,
        parts: &mut P,
        run: &mut Run,
    ) -> bool {
        let (gap, started) = (run.gap(node.bound()), run.budget.work());
        let Some(duals) = &node.duals else {
            return false;
        };
        if gap >= self.narrow_gap
            || !self.share.is_due(run)
            || run.model.blocks.iter().any(|block| block.mixes)
        {
            return false;
        }
        let rows = node.master.model.rows.len();
        let mut max_work = WORK_PER_ROW * (EXTRA_ROWS + rows as u64);
        let (mut per_block, mut in_all) = (FEW_COLUMNS + FEW_COLUMNS_PER_ROW * rows, usize::MAX);
        if self.from_root {
            // It is the same list each time, so each try gets more work than the last.
            (per_block, max_work) = (MANY_COLUMNS, max_work.max(self.share.allowance(run)));
        } else {
            in_all = per_block;
        }
        node.impose(parts);
        let closed = run.limited(0.5, max_work, |run| {
            let listed = list(parts, duals, per_block, run);
            if listed.rest < f64::INFINITY || listed.columns.len() >= in_all {
                self.narrow_gap = GAP_SHARE * gap;
                return false;
            }
            run.count_listing();
            let bound =
                run.improve_by(|run| search(node, listed.columns, Scope::SIDE, true, parts, run));
            run.prunes(bound)
        });
        if !closed {
            self.share.spend(run.budget.work() - started);
        }
        closed
    }
}

/// The proof where there is no tree. While the columns within the gap are many, the best of them go first,
/// since a better solution narrows the gap.
pub(super) fn list_to_the_end<P: Parts>(
    root: &Node<P::Decision>,
    parts: &mut P,
    plan: &Plan,
    run: &mut Run,
) {
    let Some(duals) = &root.duals else { return };
    let mut count = FIRST_COLUMNS_PER_ROW * run.model.rows.len().max(MIN_ROWS);
    while !run.over() {
        let cutoff = run.cutoff();
        let WithinGap { columns, rest } = list(parts, duals, count, run);
        if !columns.is_empty() {
            run.count_listing();
        }
        let max_work = if rest == f64::INFINITY {
            u64::MAX
        } else {
            WORK_PER_COLUMN * count as u64
        };
        let scope = Scope { parent: None, rest };
        let bound = run.limited(1.0, max_work, |run| {
            search(root, columns, scope, plan.helped, parts, run)
        });
        run.raise_bound(bound.min(rest));
        if rest == f64::INFINITY {
            return;
        } else if rest > f64::NEG_INFINITY {
            count = count.saturating_mul(GROWTH);
        } else if run.cutoff() == cutoff {
            // The pricer cannot list them, and the gap is no narrower than it was.
            return run.note_limit(Limit::Nodes);
        }
    }
}

struct WithinGap {
    columns: Vec<Column>,
    /// A bound on the better solutions that use any other column: infinite if there are none.
    rest: f64,
}

/// The columns that a better solution can use, or of a block that has more, its `max_per_block` best.
fn list(
    parts: &mut impl Parts,
    duals: &DualBound,
    max_per_block: usize,
    run: &mut Run,
) -> WithinGap {
    // The reduced costs that the pricer computes need the same allowance for rounding as the bound.
    let bound = duals.bound - duals.allowance;
    let request = Request::Best {
        count: max_per_block,
        below: run.gap(bound),
    };
    run.found.pricing_calls += 1;
    let mut priced = parts.price(&duals.multipliers, request, &mut run.budget);
    let mut rest = if priced.complete {
        f64::INFINITY
    } else {
        f64::NEG_INFINITY
    };
    let mut counts = vec![0; run.model.blocks.len()];
    for column in &priced.columns {
        let Some(block) = column.block() else {
            continue;
        };
        counts[block] += 1;
        // The best come first, so no column that is left out is better than this one.
        if counts[block] == max_per_block {
            let tie = tie(column.cost.abs() + column.size(&duals.multipliers));
            rest = rest.min(bound + column.reduced_cost(&duals.multipliers) - tie);
        }
    }
    priced.columns.retain(|column| !parts.is_dominated(column));
    WithinGap {
        columns: priced.columns,
        rest,
    }
}

/// Branch-and-bound over the listed columns. Returns a bound on their solutions that beat the incumbent.
fn search<P: Parts>(
    node: &Node<P::Decision>,
    columns: Vec<Column>,
    scope: Scope,
    helped: bool,
    parts: &P,
    run: &mut Run,
) -> f64 {
    // The basic columns stay, so that the search starts from this basis.
    let mut master = node.master.clone();
    master.retain(|index, _, lp| lp.is_basic(index));
    master.add_all(columns);
    let mut originals = Vec::new();
    if !node.decisions.is_empty() {
        originals.extend(
            master
                .columns
                .iter()
                .map(|column| original(column, parts, run.model)),
        );
    }
    let mut program = program_of(&master);
    for (label, original) in program.labels.iter_mut().zip(&originals) {
        *label = Some(original);
    }
    if helped {
        branch_and_bound(program, scope, run)
    } else {
        plain_branch_and_bound(program, scope, run)
    }
}
