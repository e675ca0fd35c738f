//! A user's problem in the search: what it branches on, which proof its pricer allows, and its last heuristics.

use super::Custom;
use super::master::{Branching as Promise, Whole};
use super::nearby::{search_among, search_nearby};
use super::pairs::{Pair, SpotChecks, fractional_pairs};
use super::pricer::CustomPricer;
use crate::colgen::{Budget, Column, Ledger, Master, Priced, Pricer, Request, Row, Run};
use crate::integer::{
    Branching, BranchingRule, ByTotals, Heuristics, Parts, Proof, Separator, Total,
};

const NO_BRANCHING: &str = "The bound is not enough for a proof. To search on, the pricer has to obey \
                            `branching: 'pairs'` or `'list'`, or its columns have to carry `quantities`.";
const NOTHING_TO_BRANCH_ON: &str = "The search met a mix of columns in which all that it can branch on is whole, \
                                    though the columns are not. If such a mix is a solution, use \
                                    `whole: 'quantities'`. Otherwise add quantities, or use `branching: 'list'`.";

#[derive(Clone, Copy)]
pub(super) enum Decision {
    Total(Total),
    Pair(Pair),
}

pub(super) struct CustomParts<'c, 'p> {
    custom: &'c Custom<'p>,
    by_totals: ByTotals<CustomPricer<'c, 'p>>,
    pairs: Vec<Pair>,
    spot_checks: SpotChecks,
    seed: u64,
    /// There is neither a tree nor a list.
    has_no_proof: bool,
    why_no_proof: Option<String>,
}

impl<'c, 'p> CustomParts<'c, 'p> {
    pub fn new(custom: &'c Custom<'p>, seed: u64) -> Self {
        Self {
            custom,
            by_totals: ByTotals::new(CustomPricer::new(custom), custom.master.quantities.len()),
            pairs: Vec::new(),
            spot_checks: SpotChecks::default(),
            seed,
            has_no_proof: false,
            why_no_proof: None,
        }
    }
}

impl Pricer for CustomParts<'_, '_> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        self.by_totals.price(duals, request, budget)
    }
}

impl BranchingRule for CustomParts<'_, '_> {
    type Decision = Decision;

    /// Totals come first, since the pricer has nothing to do for them.
    fn branchings(&mut self, master: &Master, run: &mut Run) -> Vec<Branching<Decision>> {
        let (custom, mut branchings) = (self.custom, Vec::new());
        for Branching { value, children } in self.by_totals.branchings(master, run) {
            let children = children.map(Decision::Total);
            branchings.push(Branching { value, children });
        }
        if branchings.is_empty() && custom.master.branches_by(Promise::Pairs) {
            self.spot_checks.make(custom, master, &mut run.budget);
            for (rows, value) in fractional_pairs(custom, master) {
                let children =
                    [true, false].map(|together| Decision::Pair(Pair { rows, together }));
                branchings.push(Branching { value, children });
            }
        }
        let is_stuck = branchings.is_empty() && custom.master.whole == Whole::Columns;
        if is_stuck && master.integer_solution().is_none() && !master.uses_artificial() {
            custom
                .why_unproven
                .set(Some(NOTHING_TO_BRANCH_ON.to_owned()));
            search_among(master, run);
        }
        branchings
    }

    fn impose(&mut self, decisions: &[Decision], rows: &[Row]) {
        let mut totals = Vec::new();
        self.pairs.clear();
        for decision in decisions {
            match *decision {
                Decision::Total(total) => totals.push(total),
                Decision::Pair(pair) => self.pairs.push(pair),
            }
        }
        self.by_totals.impose(&totals, rows);
        let pairs = |together: bool| {
            let wanted = self.pairs.iter().filter(|pair| pair.together == together);
            wanted.map(|pair| pair.rows).collect()
        };
        let pricer = &mut self.by_totals.pricer;
        (pricer.together, pricer.apart) = (pairs(true), pairs(false));
    }

    fn describe(&self, decision: &Decision) -> String {
        match decision {
            Decision::Total(total) => self.by_totals.describe(total),
            Decision::Pair(pair) => pair.describe(self.custom),
        }
    }

    fn allows(&self, column: &Column) -> bool {
        self.pairs.iter().all(|pair| pair.allows(column))
    }

    fn row(&self, decision: &Decision) -> Option<Row> {
        match decision {
            Decision::Total(total) => Some(total.row()),
            Decision::Pair(_) => None,
        }
    }

    fn coefficient(&self, decision: &Decision, column: &Column) -> f64 {
        match decision {
            Decision::Total(total) => total.coefficient(column),
            Decision::Pair(_) => 0.0,
        }
    }

    fn guesses(&mut self, master: &Master) -> Vec<Decision> {
        let totals = self.by_totals.guesses(master);
        totals.into_iter().map(Decision::Total).collect()
    }
}

impl Separator for CustomParts<'_, '_> {}

impl Heuristics for CustomParts<'_, '_> {
    fn explore_root(&mut self, root: &Master, run: &mut Run) {
        if !self.has_no_proof {
            return;
        }
        if run.found.lp_bound.is_some() && self.custom.master.whole == Whole::Columns {
            self.impose(&[], &root.model.rows);
            search_nearby(root, &mut self.by_totals, self.seed, run);
        }
        if !run.over() {
            self.custom.why_unproven.set(self.why_no_proof.take());
        }
    }
}

impl Parts for CustomParts<'_, '_> {
    fn proof(&mut self, root: &Master, run: &Run) -> Proof {
        let (master, referee) = (&self.custom.master, self.custom.referee.borrow());
        let gave_bounds = referee.records.iter().all(|record| record.gave_bound);
        let can_branch = master.branches_by(Promise::Pairs) || master.has_whole_totals();
        if master.branches_by(Promise::List) && gave_bounds {
            self.by_totals.pricer.lists = true;
            return Proof::List;
        } else if can_branch && bounds_are_tight(root, run) {
            return Proof::Tree;
        }
        // Asked now, since the dive and its questions say nothing of why the LP has no proof.
        let shortfall = referee.shortfall().filter(|_| run.found.lp_bound.is_none());
        let needs_a_rule = master.whole == Whole::Columns && !can_branch;
        self.why_no_proof = shortfall.or(needs_a_rule.then(|| NO_BRANCHING.to_owned()));
        self.has_no_proof = true;
        Proof::None
    }
}

/// Whether the pricer's bounds came close enough to the LP optimum to close a node. If not, a tree
/// could prune nothing, and would try every solution.
fn bounds_are_tight(root: &Master, run: &Run) -> bool {
    let shortfall = root.objective() - run.found.bound;
    run.found.lp_bound.is_some() || shortfall < run.model.step
}
