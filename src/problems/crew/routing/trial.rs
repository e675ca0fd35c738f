//! Strong branching: trying out a decision for a few pivots, without pricing.

use crate::colgen::{Ledger, Master, Run};
use crate::lp::{Bounds, Lp, LpStatus};
use crate::numerics::ZERO_VALUE;
use crate::problems::crew::network::{Decision, Network, Subject};

const PIVOTS: u64 = 30;
const WORK_PER_COLUMN: usize = 100;
/// A rise of 0 would make a product of 0 whatever the other is. So it counts as this share of the
/// gap, where a gap of more than `WIDE_GAP` times the LP's value counts as only that.
const MIN_RISE_SHARE: f64 = 1e-4;
const WIDE_GAP: f64 = 1e-3;

/// A copy of the master's LP with a row for each count, which binds only while it is tried.
pub(super) struct Trial {
    lp: Lp,
    first_row: usize,
    value: f64,
    gap: f64,
}

impl Trial {
    pub fn new(
        network: &Network,
        master: &Master,
        counts: &[(Subject, f64)],
        run: &mut Run,
    ) -> Self {
        let (mut lp, value) = (master.lp.clone(), master.lp.objective());
        let gap = (run.cutoff() - value).max(ZERO_VALUE);
        // A column whose reduced cost is beyond the gap is in no better plan.
        let is_useful = |index| lp.is_basic(index) || lp.reduced_cost(index) <= gap;
        let useful: Vec<bool> = (0..master.columns.len()).map(is_useful).collect();
        lp.retain_columns(&useful);
        let first_row = lp.row_count();
        for (subject, _) in counts {
            let columns = master
                .columns
                .iter()
                .zip(&useful)
                .filter(|(_, useful)| **useful);
            let mut entries = Vec::new();
            for (index, (column, _)) in (0..).zip(columns) {
                let coefficient = subject.coefficient(network, column);
                if coefficient > 0.0 {
                    entries.push((index, coefficient));
                }
            }
            lp.add_row(Bounds::new(0.0, f64::INFINITY), &entries);
            run.budget.spend(WORK_PER_COLUMN * lp.column_count());
        }
        lp.solve(&mut run.budget);
        Self {
            lp,
            first_row,
            value,
            gap,
        }
    }

    /// About how much a decision on a count raises the master's value. Never 0, since rises are multiplied.
    pub fn rise(&self, count: usize, decision: &Decision, run: &mut Run) -> f64 {
        let Self { value, gap, .. } = *self;
        let mut lp = self.lp.clone();
        lp.set_range(self.first_row + count, decision.row().range());
        run.budget.spend(WORK_PER_COLUMN * lp.column_count());
        let least = MIN_RISE_SHARE * gap.min(1.0 + WIDE_GAP * value.abs());
        match lp.solve_within(run.cutoff(), PIVOTS, &mut run.budget) {
            LpStatus::Infeasible => gap,
            _ => (lp.objective() - value).clamp(least, gap),
        }
    }
}
