//! The parts that a problem hands to the search: a pricer, a branching rule, and optionally a separator and
//! heuristics. They share their data, so one type has them all. The search itself is in `search.rs`.

use super::Tuning;
use crate::colgen::{Budget, Column, Master, Pricer, Row, Run, Selection};

/// Two decisions that leave out no solution between them.
pub(crate) struct Branching<Decision> {
    /// The fractional value that both rule out.
    pub value: f64,
    /// The first is searched first.
    pub children: [Decision; 2],
}

/// Branching on one column's value, as ordinary branch-and-bound does, fails here. Forbid a column, and pricing
/// finds it again, since its reduced cost is now negative. So a rule decides something that the *pricing problem*
/// can obey. A decision either forbids some columns, as "job 3 goes to agent 1" does, or it is a new row of the
/// master, whose dual pricing collects, as "at most 4 crews take this connection" is.
pub(crate) trait BranchingRule: Pricer {
    type Decision: Clone;

    /// The ways to branch on the master's fractional solution, the best first.
    fn branchings(&mut self, master: &Master, run: &mut Run) -> Vec<Branching<Self::Decision>>;

    /// From now on, pricing obeys these decisions and no others. `rows` is the master's, as a dive has left
    /// them. The rows of the decisions are the last, in the decisions' order.
    fn impose(&mut self, decisions: &[Self::Decision], rows: &[Row]);

    fn describe(&self, decision: &Self::Decision) -> String;

    /// Whether the imposed decisions allow a column that was generated before them.
    fn allows(&self, _column: &Column) -> bool {
        true
    }

    /// The row that a decision adds, if it adds one.
    fn row(&self, _decision: &Self::Decision) -> Option<Row> {
        None
    }

    /// A column's entry in that row.
    fn coefficient(&self, _decision: &Self::Decision, _column: &Column) -> f64 {
        0.0
    }

    /// Gives a column its entries in the rows of these decisions, which begin at `first_row`.
    fn add_entries(&self, decisions: &[Self::Decision], first_row: usize, column: &mut Column) {
        for (row, decision) in (first_row as u32..).zip(decisions) {
            let coefficient = self.coefficient(decision, column);
            if coefficient != 0.0 {
                column.entries.push((row, coefficient));
            }
        }
    }

    /// For a rule whose columns depend on the rows: brings the master in line with the `new` decisions, which are
    /// imposed already, and with its right-hand sides. No column may price out at `multipliers` afterwards,
    /// if none did before. Says whether the master changed.
    fn adapt(
        &self,
        _master: &mut Master,
        _multipliers: &mut [f64],
        _new: &[Self::Decision],
    ) -> bool {
        false
    }

    /// The column of the problem itself that a node's column stands for. It may keep entries in added rows.
    fn original(&self, column: &Column) -> Column {
        column.clone()
    }

    /// For a dive: a few decisions that the master's solution nearly obeys. Without any, it fixes columns.
    fn guesses(&mut self, _master: &Master) -> Vec<Self::Decision> {
        Vec::new()
    }

    /// About how much memory it takes to keep a decision.
    fn bytes(&self, _decision: &Self::Decision) -> usize {
        size_of::<Self::Decision>()
    }
}

/// What tightens a node without branching. To pricing, both kinds are decisions like any other.
pub(crate) trait Separator: BranchingRule {
    /// Rows that the master's solution violates, though no whole solution does; see `cutting_planes.rs`.
    fn cuts(&mut self, _master: &Master, _run: &mut Run) -> Vec<Self::Decision> {
        Vec::new()
    }

    /// Whether this is a cut that may be dropped once it no longer binds.
    fn may_drop(&self, _decision: &Self::Decision) -> bool {
        false
    }

    /// May add a decision that forbids columns whose reduced cost at `duals` is above `gap`. That
    /// leaves out no better solution; see `within_gap.rs`.
    fn fix_by_reduced_cost(
        &mut self,
        _decisions: &mut Vec<Self::Decision>,
        _duals: &[f64],
        _gap: f64,
        _run: &mut Run,
    ) {
    }
}

/// Ways to find solutions without a proof. Each offers the run what it finds.
pub(crate) trait Heuristics {
    /// Before there is a master. Returns columns for it.
    fn start(&mut self, _run: &mut Run) -> Vec<Column> {
        Vec::new()
    }

    /// Makes a solution from a master's fractional one, and the columns that a dive has fixed.
    fn round(&mut self, _master: &Master, _fixed: &Selection, _run: &mut Run) {}

    /// Once, when the root's LP is solved.
    fn explore_root(&mut self, _root: &Master, _run: &mut Run) {}

    /// One try to improve the best solution. The tree gives it turns.
    fn improve(&mut self, _run: &mut Run) {}
}

/// How a search can prove that its solution is the best.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Proof {
    Tree,
    /// There is no rule to branch by, but the pricer can list the columns within the gap.
    List,
    /// Only if a heuristic meets the LP's bound.
    None,
}

pub(crate) trait Parts: BranchingRule + Separator + Heuristics {
    fn tuning(&self) -> Tuning {
        Tuning::default()
    }

    /// Asked once, when the root's LP is solved.
    fn proof(&mut self, _root: &Master, _run: &Run) -> Proof {
        Proof::Tree
    }

    /// Whether another column is at least as good as this one in every solution, so that a list can do without it.
    fn is_dominated(&self, _column: &Column) -> bool {
        false
    }

    /// These parts may price fewer columns than the textbook's pricer. Says whether this LP optimum is the
    /// textbook master's all the same.
    fn is_textbook_optimum(&mut self, _root: &Master, _budget: &mut Budget) -> bool {
        true
    }
}
