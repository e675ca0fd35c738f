//! Branch-and-price (§4.4.1, §8.1), with the weight w all the way to the optimum.
//!
//! It has three phases:
//!
//! 1. *Weighted.* The textbook's rounds at the given w, until pricing stalls. The thesis stops here.
//! 2. *Finishing.* w is lowered at each stall, down to 0. That ends at the LP optimum.
//! 3. *Search.* The LP optimum may use fractions of columns. A dive looks for a good solution
//!    (`dive.rs`), and a tree finds the best one and proves it (`tree.rs`, `node.rs`). Where few
//!    columns are left that could improve on it, they are listed instead (`within_gap.rs`).
//!
//! Each generation in the search starts again from the given w.

use super::dive::dive;
use super::listed::round_greedily;
use super::recorder::record_lone_root;
use super::root::solve_integer_master_of;
use super::{
    Aids, BranchingRule, Node, Nodes, Problem, Program, Scope, Shortcuts, Tree, branch_and_bound,
};
use crate::colgen::{AidsUsed, Master, Pricer, Run, Settings, Watcher, solve_root};
use crate::lp::Lp;
use crate::options::Options;

/// Under a limit, the LP may take this share, so that some is left to find a solution.
const LP_SHARE: f64 = 0.85;
/// The work for a first look for a solution among the root's own columns, per row.
const INTEGER_MASTER_WORK_PER_ROW: u64 = 100_000;

/// The search phase may do at most `max_search_work`.
pub(crate) fn branch_and_price<P: Problem + ?Sized>(
    problem: &P,
    options: &Options,
    max_search_work: u64,
    run: &mut Run,
    watch: Watcher<Lp>,
) {
    let aids = if options.branching_only {
        Aids::default()
    } else {
        problem.aids(options, run)
    };
    let mut settings = Settings::textbook(options);
    settings.to_lp_optimum = true;
    if options.fixed_smoothing().is_none() {
        settings.smoothing = aids.smoothing;
    }
    let mut master = Master::new(run.model, problem.starting_columns(&mut run.budget));
    master.lp.reseed(options.seed);
    let own_columns = master.columns.len();
    master.add_all(aids.columns);
    run.found.columns = master.columns.len();
    run.found.aids = AidsUsed {
        starting_columns: master.columns.len() - own_columns,
        smoothing: settings.smoothing,
    };
    if let Some(centre) = &aids.centre {
        run.offer_duals(centre.clone());
    }

    // Phases 1 and 2.
    let pricer = &mut *problem.pricer(options);
    let limit = solve_root(
        &mut master,
        pricer,
        settings,
        aids.centre,
        LP_SHARE,
        run,
        watch,
    );
    if limit.is_none() {
        run.found.iterations_to_lp = Some(run.found.iterations);
    }
    run.found.master = master.columns.clone();

    // The aids' solution comes only now, so that the rounds to any solution include the LP's.
    for solution in [master.integer_solution(), aids.solution]
        .into_iter()
        .flatten()
    {
        run.offer(solution);
    }
    if limit.is_some() {
        run.found.limit = limit;
        run.limited(1.0, max_search_work, |run| {
            solve_integer_master_of(&master, options, run)
        });
        round_greedily(&master, run);
    } else if !run.over() {
        // Phase 3.
        let root = Root {
            master: &master,
            settings: settings.for_search(),
            branching_only: options.branching_only,
        };
        run.limited(1.0, max_search_work, |run| {
            problem.branch(root, options, run);
            run.found.limit = run.budget.reached().or(run.found.limit);
        });
    }
    record_lone_root(&master, run);
}

/// Where the search phase begins.
#[derive(Clone, Copy)]
pub(crate) struct Root<'a> {
    /// At its LP optimum.
    pub master: &'a Master,
    /// How the search is to generate columns.
    pub settings: Settings,
    /// The tree is to do all the work, without heuristics, listing or cuts.
    pub branching_only: bool,
}

impl Root<'_> {
    /// The search phase for a problem with this branching rule.
    pub fn search<R: BranchingRule>(self, mut rule: R, run: &mut Run) {
        self.try_heuristics(&mut rule, run);
        if run.over() {
            return;
        }
        let shortcuts = Shortcuts {
            listing: !self.branching_only,
            diving: !self.branching_only,
            cutting: false,
        };
        let mut tree = Tree::new(Nodes::new(rule, self.settings, shortcuts), Scope::WHOLE);
        tree.start(Node::root(self.master.clone(), run), run);
        tree.resume(u64::MAX, run);
    }

    /// Looks for a good solution: by a dive, and then among the columns that the root has.
    pub fn try_heuristics(self, pricer: &mut dyn Pricer, run: &mut Run) {
        if self.branching_only {
            return;
        }
        dive(self.master.clone(), pricer, self.settings, run);
        if run.over() {
            return;
        }
        let max_work = INTEGER_MASTER_WORK_PER_ROW * self.master.model.rows.len() as u64;
        run.limited(1.0, max_work, |run| {
            run.improve_by(|run| branch_and_bound(Program::of(self.master), Scope::SIDE, run))
        });
    }
}
