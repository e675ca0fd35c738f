//! Which proof a user's pricer allows, and the heuristic for one that allows none.

use super::contract::{Branching, Problem};
use super::nearby::search_nearby;
use super::pairs::Pairs;
use crate::colgen::{Ledger, Master, Run};
use crate::integer::{Heuristics, Parts, Proof, Separator};

const NO_BRANCHING: &str = "The bound is not enough for a proof. To search on, the pricer has to obey \
                            `branching: 'pairs'` or `'list'`.";

impl<P: Problem> Separator for Pairs<'_, '_, P> {}

impl<P: Problem> Heuristics for Pairs<'_, '_, P> {
    fn explore_root(&mut self, root: &Master, run: &mut Run) {
        let Some(why) = self.why_no_proof.take() else {
            return;
        };
        if run.found.lp_bound.is_some() {
            search_nearby(root, &mut self.pricer, self.seed, run);
        }
        if !run.over() {
            self.pricer.custom.why_unproven.set(Some(why));
        }
    }
}

impl<P: Problem> Parts for Pairs<'_, '_, P> {
    fn proof(&mut self, root: &Master, run: &Run) -> Proof {
        let custom = self.pricer.custom;
        let referee = custom.referee.borrow();
        match custom.master.branching {
            Branching::Pairs if bounds_are_tight(root, run) => Proof::Tree,
            Branching::List if referee.gave_bounds() => {
                self.pricer.lists = true;
                Proof::List
            }
            _ => {
                // Asked now, since the dive and its questions say nothing of why the LP has no proof.
                let shortfall = referee.shortfall().filter(|_| run.found.lp_bound.is_none());
                self.why_no_proof = Some(shortfall.unwrap_or(NO_BRANCHING.to_owned()));
                Proof::None
            }
        }
    }
}

/// Whether the pricer's bounds came close enough to the LP optimum to close a node. If not, a tree
/// could prune nothing, and would try every solution.
fn bounds_are_tight(root: &Master, run: &Run) -> bool {
    let shortfall = root.objective() - run.found.bound;
    run.found.lp_bound.is_some() || shortfall < run.model.step
}
