//! The compact model as a program for `mip/`, and its LP relaxation.

use super::DantzigWolfe;
use crate::colgen::{Ledger, Run};
use crate::lp::{Lp, LpStatus};
use crate::mip::{Effort, Program};

/// The compact LP is only for comparison, so it may take no more than this share of a run's limits, and this work.
const LP_SHARE: f64 = 0.25;
const MAX_LP_WORK: u64 = 3_000_000_000;

/// What the LP relaxation of the compact model showed, in the engine's terms.
pub(super) struct CompactLp {
    pub optimum: Option<f64>,
    /// No solution costs less.
    pub bound: f64,
    /// Of the linking rows. Empty without an optimum.
    pub duals: Vec<f64>,
}

impl Default for CompactLp {
    fn default() -> Self {
        Self {
            optimum: None,
            bound: f64::NEG_INFINITY,
            duals: Vec::new(),
        }
    }
}

impl DantzigWolfe<'_> {
    /// With the costs times `cost_factor`.
    pub(super) fn compact_program(&self, cost_factor: f64) -> Program<usize> {
        let (rows, variables) = (&self.milp.rows, &self.milp.variables);
        let mut lp = Lp::new(rows.iter().map(|row| row.range));
        for (variable, entries) in variables.iter().zip(self.milp.columns(0..rows.len())) {
            lp.add_column(
                cost_factor * self.model.unit * variable.cost,
                variable.domain(),
                &entries,
            );
        }
        let whole = variables.iter().map(|variable| variable.whole).collect();
        Program::new(lp, (0..variables.len()).collect(), whole)
    }

    pub(super) fn solve_compact_lp(&self, run: &mut Run) {
        let mut lp = self.compact_program(1.0).lp;
        for (index, variable) in self.milp.variables.iter().enumerate() {
            lp.set_bounds(index, variable.bounds);
        }
        let mut compact = CompactLp::default();
        match run.limited(LP_SHARE, MAX_LP_WORK, |run| lp.solve(&mut run.budget)) {
            LpStatus::Optimal => {
                compact.optimum = Some(lp.objective());
                compact.bound = lp.safe_bound(&mut Vec::new());
                let linking = self.decomposition.linking.iter();
                compact.duals = linking.map(|&row| lp.duals()[row]).collect();
            }
            // The model is then unbounded if it has any solution at all, so the proof needs one.
            LpStatus::Unbounded => {
                let any =
                    self.search_compact(self.compact_program(0.0), f64::INFINITY, MAX_LP_WORK, run);
                if any == f64::INFINITY {
                    run.raise_bound(f64::INFINITY);
                }
            }
            _ => {}
        }
        self.compact.replace(compact);
    }

    /// Branch-and-bound on a program of the compact model. Offers the run its best solution, and returns its bound.
    pub(super) fn search_compact(
        &self,
        mut program: Program<usize>,
        cutoff: f64,
        max_work: u64,
        run: &mut Run,
    ) -> f64 {
        let minimum = program.minimise(
            cutoff,
            self.model.resolution(),
            Effort::up_to(max_work),
            &mut run.budget,
        );
        if let Some(solution) = minimum.solutions.last() {
            let mut values = vec![0.0; self.milp.variables.len()];
            for &(variable, value) in solution {
                values[variable] = value;
            }
            run.offer(self.selection(&values));
        }
        minimum.bound
    }
}
