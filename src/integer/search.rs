//! The search: from the root's LP to the best whole solution, and the proof that it is the best.
//!
//! A good solution lets the tree prune, so heuristics come first: a dive (`dive.rs`), and a look among the
//! root's own columns. The tree (`nodes.rs`) then finds the best solution and proves it. Where few columns are
//! left that could improve on the incumbent, they are listed instead (`within_gap.rs`).
//!
//! Every problem is searched by this code. What differs is the parts that it hands over (`parts.rs`).

use super::dive::dive;
use super::integer_master::round_greedily;
use super::node::Node;
use super::nodes::Nodes;
use super::plan::{Plan, Share};
use super::root::first_master;
use super::within_gap::{Listing, list_to_the_end};
use super::{Dive, Parts, Proof};
use crate::colgen::{Column, End, Ledger, Master, Run, Settings, solve_root};
use crate::mip::{Scope, Tree, branch_and_bound};
use crate::options::Options;

/// Under a limit, the root's LP may take this share, so that some is left to find a solution.
const ROOT_SHARE: f64 = 0.8;
/// The work for a look among the root's own columns, per row.
const INTEGER_MASTER_WORK_PER_ROW: u64 = 100_000;
/// The tree's work between two turns of the tasks beside it.
const TURN: u64 = 1_000_000;

/// Where a search begins.
pub(crate) enum Start<'a> {
    /// A master at its LP optimum.
    Solved(&'a Master),
    /// Columns for a first master.
    Columns(Vec<Column>),
}

impl Start<'_> {
    pub fn columns(&self) -> &[Column] {
        match self {
            Self::Solved(master) => &master.columns,
            Self::Columns(columns) => columns,
        }
    }
}

fn search<P: Parts>(parts: &mut P, start: Start, options: &Options, run: &mut Run) {
    let plan = Plan::new(parts.tuning(), options);
    let Some(mut root) = make_root(parts, start, &plan, options.seed, run) else {
        return;
    };

    // 1. The root's LP.
    if plan.helped && plan.tuning.hasty {
        solve_lp(&mut root, true, parts, &plan, run);
        dive(&root, Dive::QUICK, parts, &plan, run);
        if run.over() {
            return;
        }
    }
    let end = solve_lp(&mut root, false, parts, &plan, run);
    if run.found.master.is_empty() {
        run.found.master = root.master.columns.clone();
    }
    if end == End::Unbounded {
        return;
    }

    // 2. Heuristics.
    let proof = parts.proof(&root.master, run);
    if plan.helped || proof == Proof::None {
        try_heuristics(&root, parts, &plan, run);
    }

    // 3. The proof.
    match proof {
        _ if run.over() => {}
        Proof::Tree => grow_tree(&root, parts, &plan, run),
        Proof::List => list_to_the_end(&root, parts, &plan, run),
        Proof::None => {}
    }
    if run.found.incumbent.is_none() && !run.settled() {
        round_greedily(&root.master, run);
    }
}

/// `None` if the opening heuristic leaves nothing to do.
fn make_root<P: Parts>(
    parts: &mut P,
    start: Start,
    plan: &Plan,
    seed: u64,
    run: &mut Run,
) -> Option<Node<P::Decision>> {
    let mut columns = match start {
        Start::Solved(master) => return Some(Node::root(master.clone(), true, parts, run)),
        Start::Columns(columns) => columns,
    };
    if plan.helped {
        columns.extend(parts.start(run));
    }
    let wants_lp = plan.tuning.wants_lp_optimum && run.found.incumbent.is_some();
    if run.stopped() || (run.over() && !wants_lp) {
        run.found.columns = run.found.columns.max(columns.len());
        run.found.master = columns;
        return None;
    }
    Some(Node::root(
        first_master(columns, seed, run),
        false,
        parts,
        run,
    ))
}

/// Solves the root's LP: to its optimum, or if `hasty` only until its rounded bound is known.
fn solve_lp<P: Parts>(
    root: &mut Node<P::Decision>,
    hasty: bool,
    parts: &mut P,
    plan: &Plan,
    run: &mut Run,
) -> End {
    root.impose(parts);
    let mut end = End::Converged;
    if !root.is_solved {
        let settings = Settings {
            whole_problem: true,
            stop_early: hasty,
            quick: hasty,
            max_columns: plan
                .tuning
                .hasty
                .then(|| plan.kept_columns(run.model.rows.len())),
            ..plan.settings
        };
        let centre = root.duals.take();
        end = solve_root(
            &mut root.master,
            parts,
            settings,
            centre,
            ROOT_SHARE,
            run,
            &mut |_| {},
        );
        root.duals = run.found.duals.clone();
        root.is_solved = end == End::Converged;
        let is_first_lp = run.found.iterations_to_lp.is_none();
        if root.is_solved && is_first_lp && parts.is_textbook_optimum(&root.master, &mut run.budget)
        {
            run.record_lp_optimum(&root.master);
        }
    }
    root.offer(parts, plan.helped, run);
    end
}

fn try_heuristics<P: Parts>(root: &Node<P::Decision>, parts: &mut P, plan: &Plan, run: &mut Run) {
    if let Some(style) = plan.tuning.dive {
        dive(root, style, parts, plan, run);
        root.impose(parts);
    }
    if plan.tuning.integer_master && !run.over() {
        let max_work = INTEGER_MASTER_WORK_PER_ROW * run.model.rows.len() as u64;
        let program = super::program_of(&root.master);
        run.limited(1.0, max_work, |run| {
            run.improve_by(|run| branch_and_bound(program, Scope::SIDE, run))
        });
    }
    if !run.over() {
        parts.explore_root(&root.master, run);
    }
}

/// The tree, in turns with two tasks that can each be far quicker than it: listing from the root, and the
/// problem's heuristic.
fn grow_tree<P: Parts>(root: &Node<P::Decision>, parts: &mut P, plan: &Plan, run: &mut Run) {
    let mut listing = Listing::from_root(plan.tuning.listing_share.filter(|_| plan.helped));
    let mut improving = Share::new(plan.tuning.improving_share.filter(|_| plan.helped));
    let mut tree = Tree::new(Nodes::new(parts, *plan, run), Scope::WHOLE);
    tree.start(root.clone(), run);
    let mut until = run.budget.work();
    while !tree.resume(until, run) && !run.over() {
        let parts = &mut *tree.search.parts;
        if listing.closes(root, parts, run) {
            return run.raise_bound(f64::INFINITY);
        }
        improving.take_turn(run, |run| parts.improve(run));
        until = run.budget.work() + TURN;
    }
}

/// The parts of some problem, whatever its decisions are.
pub(crate) trait AnyParts {
    fn search(&mut self, start: Start, options: &Options, run: &mut Run);

    /// The opening heuristic by itself, which is the `fixing` method.
    fn start_only(&mut self, run: &mut Run);
}

impl<P: Parts> AnyParts for P {
    fn search(&mut self, start: Start, options: &Options, run: &mut Run) {
        search(self, start, options, run);
    }

    fn start_only(&mut self, run: &mut Run) {
        run.found.master = self.start(run);
        run.found.columns = run.found.master.len();
    }
}
