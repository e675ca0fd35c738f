//! What log cutting hands to the search, for one cross-section.
//!
//! The optimum is nearly always the LP bound rounded up, so most of the work is finding such a plan: first
//! greedily, then by rounding the LP, then by diving. `branch.rs` has the branching rule, and `triples.rs` the cuts.

use super::decision::Decision;
use super::greedy;
use super::packing::{Bin, Packing};
use super::pricer::Patterns;
use crate::colgen::{Budget, Column, DualBound, Master, Priced, Pricer, Request, Run, Selection};
use crate::integer::{BranchingRule, Dive, Heuristics, Parts, Tuning};
use crate::mip::NodeOrder;
use crate::numerics::whole_part;
use crate::options::Smoothing;

/// Names for the drawn tree: of a length by its row, and of a stock by its block.
pub(super) struct Names {
    pub lengths: Vec<String>,
    pub stock: Vec<String>,
}

pub(super) struct Section {
    pub patterns: Patterns,
    pub names: Names,
    /// The decisions that the patterns' items obey.
    pub imposed: Vec<Decision>,
}

impl Section {
    /// Its rows and blocks must be numbered from 0.
    pub fn new(packing: Packing, names: Names) -> Self {
        let rows = packing.rows();
        Self {
            patterns: Patterns::textbook(vec![packing], rows, 0),
            names,
            imposed: Vec::new(),
        }
    }

    pub fn packing(&self) -> &Packing {
        &self.patterns.sections[0]
    }

    pub fn bin_of(&self, pattern: &Column) -> &Bin {
        debug_assert!(!pattern.is_artificial());
        &self.packing().bins[pattern.block().unwrap_or_default()]
    }

    /// No plan costs less than its material: value each piece at the least that its length can cost.
    fn material_bound(&self, run: &Run) -> DualBound {
        let mut multipliers = vec![0.0; run.model.rows.len()];
        let rate = self.packing().cheapest_rate() * (1.0 - f64::EPSILON);
        for size in &self.packing().sizes {
            multipliers[size.row] = rate * size.weight as f64;
        }
        DualBound::new(run.model, multipliers)
    }
}

impl Pricer for Section {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        self.patterns.price(duals, request, budget)
    }
}

impl Heuristics for Section {
    fn start(&mut self, run: &mut Run) -> Vec<Column> {
        run.offer_duals(self.material_bound(run));
        let Some(plan) = greedy::complete(self.packing(), Selection::new(), &mut run.budget) else {
            return Vec::new();
        };
        let patterns = plan.iter().map(|(pattern, _)| pattern.clone()).collect();
        run.offer(plan);
        patterns
    }

    /// Rounds down, and cuts the rest greedily.
    fn round(&mut self, master: &Master, fixed: &Selection, run: &mut Run) {
        let mut plan = fixed.clone();
        for (column, value) in master.support() {
            if !column.is_artificial() && whole_part(value) > 0.0 {
                plan.push((self.original(column), whole_part(value)));
            }
        }
        if let Some(plan) = greedy::complete(self.packing(), plan, &mut run.budget) {
            run.offer(plan);
        }
        run.budget.spend(greedy::work(self.packing()));
    }
}

impl Parts for Section {
    fn tuning(&self) -> Tuning {
        Tuning {
            order: NodeOrder::LeastRoundedBound,
            smoothing: Some(Smoothing::Auto),
            kept_columns: 50,
            hasty: true,
            wants_lp_optimum: false,
            dive: Some(Dive::THOROUGH),
            integer_master: false,
            diving_share: Some(4),
            listing_share: Some(3),
            improving_share: None,
        }
    }

    /// A pattern with room for another wanted piece can be filled up at no cost, unless a decision forbids that.
    fn is_dominated(&self, pattern: &Column) -> bool {
        if !self.imposed.is_empty() {
            return false;
        }
        let (sizes, items) = (&self.packing().sizes, &self.patterns.items);
        let mut room = self.bin_of(pattern).capacity;
        for (row, copies) in items.of(pattern) {
            room -= copies as i64 * sizes[row].weight;
        }
        let mut fitting = sizes.iter().rev().take_while(|size| size.weight <= room);
        fitting.any(|size| {
            !items
                .of(pattern)
                .any(|piece| piece == (size.row, size.demand as f64))
        })
    }

    /// Capping patterns by the demand can raise the LP optimum. It is reported only where it does not, so that
    /// `lpBound` means the same in every method.
    fn is_textbook_optimum(&mut self, root: &Master, budget: &mut Budget) -> bool {
        let (duals, wanted) = (root.duals(), self.patterns.wanted.take());
        let priced = self.patterns.price(&duals, Request::Round, budget);
        self.patterns.wanted = wanted;
        priced.complete
            && !priced
                .columns
                .iter()
                .any(|column| column.prices_out(&duals))
    }
}
