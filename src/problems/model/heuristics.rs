//! What helps the search on a model: a good start for the duals, and ways to solutions without a proof.

use std::collections::BTreeMap;

use super::DantzigWolfe;
use super::branch::{Decision, Side};
use super::master::whole_values;
use super::pricer::BlockPricer;
use crate::colgen::{Column, DualBound, Ledger, Master, Origin, Pricer, Request, Run, Selection};
use crate::integer::{Aids, Heuristics, Parts, Proof, Tuning};
use crate::lp::Bounds;
use crate::numerics::WHOLE;
use crate::options::Smoothing;

/// With more linking rows than this, the textbook's rounds tail off, and get help.
const MAX_ROWS_UNAIDED: usize = 30;
/// The work for the search around the root's solution.
const NEIGHBOURHOOD_WORK: u64 = 100_000_000;
/// The search of the whole compact model gets one part in this many of all work.
const COMPACT_SHARE: u64 = 5;

impl DantzigWolfe<'_> {
    /// Prices at the compact LP's duals. They prove at least the compact LP's bound, so they are a good first
    /// centre for smoothing. Returns that, and each block's best column there.
    fn price_at_compact_duals(
        &self,
        pricer: &mut BlockPricer,
        run: &mut Run,
    ) -> (Option<DualBound>, Vec<Column>) {
        let mut duals = self.compact.borrow().duals.clone();
        duals.resize(self.model.rows.len(), 0.0);
        for (dual, row) in duals.iter_mut().zip(&self.model.rows) {
            *dual = row.clamp(*dual);
        }
        let best = Request::Best {
            count: 1,
            below: f64::INFINITY,
        };
        run.found.pricing_calls += 1;
        let priced = pricer.price(&duals, best, &mut run.budget);
        let columns = [&self.model.own_columns()[..], &priced.columns].concat();
        let centre = DualBound::from_pricing(&self.model, &columns, &duals, &priced.bounds);
        (centre, priced.columns)
    }

    pub(super) fn aids_if_large(&self, run: &mut Run) -> Aids {
        if self.decomposition.linking.len() <= MAX_ROWS_UNAIDED || self.subproblems.is_empty() {
            return Aids::default();
        }
        let (centre, columns) = self.price_at_compact_duals(&mut BlockPricer::new(self, 0), run);
        Aids {
            columns,
            smoothing: Some(Smoothing::Auto),
            centre,
            solution: None,
        }
    }
}

impl BlockPricer<'_> {
    /// The solution, if the master's mix gives whole values, even where its columns' counts are not whole.
    pub(super) fn whole_solution(&self, master: &Master, fixed: &Selection) -> Option<Selection> {
        let fixed = fixed.iter().map(|(column, count)| (column, *count));
        let values = self.problem.values(master.support().chain(fixed));
        self.problem.milp.check(&values).ok()?;
        Some(self.problem.selection(&values))
    }

    /// A dive fixes columns if it can. Where they mix, it fixes only the whole variables of one block, at the
    /// values that have the most weight.
    pub(super) fn dive_step(&self, master: &Master) -> Vec<Decision> {
        let mut fractional = self.fractional(master, WHOLE);
        let is_in_block = |decision: &Decision| !matches!(decision, Decision::Own(_));
        let mixes = master.model.blocks.iter().any(|block| block.mixes);
        if !mixes
            && fractional
                .iter()
                .any(|branching| is_in_block(&branching.children[0]))
        {
            return Vec::new();
        }
        let mut is_open = vec![false; self.bounds.len()];
        for branching in &fractional {
            if let Decision::InBlock(block, _) = branching.children[0] {
                is_open[block] = true;
            }
        }
        let mut weights: BTreeMap<(usize, Vec<i64>), f64> = BTreeMap::new();
        for (column, amount) in master.support() {
            if let Origin::Block(block) = column.origin
                && is_open[block]
            {
                let values = whole_values(&self.problem.subproblems[block], &column.point);
                *weights.entry((block, values)).or_default() += amount;
            }
        }
        let heaviest = weights.into_iter().max_by(|a, b| a.1.total_cmp(&b.1));
        let Some(((block, values), _)) = heaviest else {
            return Vec::from_iter(fractional.pop().map(|nearest| nearest.children[0].clone()));
        };
        let mut decisions = Vec::new();
        for (variable, value) in self.problem.subproblems[block].wholes().zip(values) {
            for at_least in [true, false] {
                let amount = value as f64;
                decisions.push(Decision::InBlock(
                    block,
                    Side {
                        variable,
                        at_least,
                        amount,
                    },
                ));
            }
        }
        decisions
    }
}

impl Heuristics for BlockPricer<'_> {
    fn start(&mut self, run: &mut Run) -> Vec<Column> {
        let (centre, columns) = self.problem.price_at_compact_duals(self, run);
        if let Some(centre) = centre {
            run.offer_duals(centre);
        }
        columns
    }

    fn round(&mut self, master: &Master, fixed: &Selection, run: &mut Run) {
        if let Some(solution) = self.whole_solution(master, fixed) {
            run.offer(solution);
        }
    }

    /// A decomposition can be a poor one, so ordinary branch-and-bound on the compact model gets turns too, each
    /// twice as long as the last. It finds solutions, and on an easy model it may finish first.
    fn improve(&mut self, run: &mut Run) {
        if let Some(work) = self.compact_work {
            self.compact_work = Some(work.saturating_mul(2));
            let bound = self.problem.search_compact(
                self.problem.compact_program(1.0),
                run.cutoff(),
                work,
                run,
            );
            run.raise_bound(bound);
        }
    }

    /// Searches the compact model for the best rounding of the root's solution (Berthold's RENS, 2014).
    fn explore_root(&mut self, root: &Master, run: &mut Run) {
        let problem = self.problem;
        if problem.subproblems.is_empty() {
            return;
        }
        let mut program = problem.compact_program(1.0);
        for (index, value) in problem.values(root.support()).into_iter().enumerate() {
            let variable = &problem.milp.variables[index];
            if variable.whole {
                let [lower, upper] =
                    [value.floor(), value.ceil()].map(|end| variable.domain().clamp(end));
                program.lp.set_bounds(index, Bounds::new(lower, upper));
            }
        }
        problem.search_compact(program, run.cutoff(), NEIGHBOURHOOD_WORK, run);
    }
}

impl Parts for BlockPricer<'_> {
    fn tuning(&self) -> Tuning {
        let has_blocks = !self.problem.subproblems.is_empty();
        Tuning {
            smoothing: Some(Smoothing::Auto),
            dive: Tuning::default().dive.filter(|_| has_blocks),
            integer_master: has_blocks,
            improving_share: self.compact_work.map(|_| COMPACT_SHARE),
            ..Tuning::default()
        }
    }

    /// Without blocks, the master has all its columns already, and ordinary branch-and-bound solves it.
    fn proof(&mut self, _: &Master, _: &Run) -> Proof {
        if self.problem.subproblems.is_empty() {
            Proof::List
        } else {
            Proof::Tree
        }
    }
}
