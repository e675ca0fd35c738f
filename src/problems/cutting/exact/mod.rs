//! The exact method for log cutting.
//!
//! The optimum is nearly always the LP bound rounded up, so most of the work is finding such a plan: first
//! greedily, then by rounding the LP, then by diving. Where that fails, the patterns within the gap are listed
//! if they are few, and otherwise branch-and-price decides.

mod branch;
mod dive;
mod greedy;
mod node;
mod pricer;
mod sections;
mod triples;

use branch::{Names, Tree};
use dive::{Effort, dive};
use node::Node;
pub(super) use sections::search;

use super::packing::Packing;
use super::pricer::IntegerKnapsack;
use crate::colgen::{Column, End, Outcome, Pricer, Run, Settings, Want};
use crate::integer::{Program, Scope, branch_and_bound};
use crate::problems::gap::knob;
use crate::problems::knapsack::Knapsack;

/// The most patterns per kind of stock that are worth listing.
const MOST_LISTED: usize = 10_000;

/// Solves one cross-section, whose rows and blocks are those of the run's model.
fn solve(packing: &Packing, names: &Names, run: &mut Run) {
    // No plan costs less than its material.
    let mut material = vec![0.0; run.model.rows.len()];
    packing
        .sizes
        .iter()
        .for_each(|size| material[size.row] = packing.cheapest_rate() * size.weight as f64 * (1.0 - f64::EPSILON));
    run.offer_multipliers(material);
    let first = greedy::complete(packing, Vec::new());
    let mut columns: Vec<Column> = first.iter().flatten().map(|(column, _)| column.clone()).collect();
    first.map(|selection| run.offer(selection));
    if run.over() {
        return;
    }
    columns.extend(packing.plain_columns(|size| size.demand).into_iter().filter(|column| column.block().is_some()));
    let knapsack = &mut Knapsack::default();
    let mut root = Node::root(packing, columns, run);
    let v = std::env::var("V").is_ok();
    for hasty in [true, false] {
        let end = run.phase(0.8, u64::MAX, |run| {
            root.solve(Settings { whole_problem: true, stop_early: hasty, ..Settings::default() }, knapsack, run)
        });
        if end == End::Converged {
            record_textbook_bound(&root, run);
        }
        if v {
            eprintln!(
                "root {:?} {} ub {} it {} piv {} work {}",
                end,
                run.found.bound,
                run.cutoff(),
                run.found.iterations,
                run.found.pivots,
                run.budget.work()
            );
        }
        if !run.over() {
            let effort = if hasty {
                Effort { discrepancies: 0, depth: 0, reserve: 0, hasty }
            } else {
                Effort {
                    discrepancies: knob("DISC", 1.0) as usize,
                    depth: knob("DEPTH", 2.0) as usize,
                    reserve: 1,
                    hasty,
                }
            };
            dive(root.clone(), effort, Vec::new(), knapsack, run);
            if v {
                eprintln!(
                    "dive ub {} it {} piv {} work {}",
                    run.cutoff(),
                    run.found.iterations,
                    run.found.pivots,
                    run.budget.work()
                );
            }
        }
        if run.over() {
            return;
        }
    }
    let id = run.node(None, root.bound(), Outcome::Branched, || "the whole cut list".into());
    let mut tightened = root.clone();
    for _ in 0..knob("CUTR", 8.0) as usize {
        if run.over() || !triples::add_cuts(&mut tightened, knob("CUTN", 15.0) as usize) {
            break;
        }
        tightened.solve(Settings { whole_problem: true, ..Settings::default() }, knapsack, run);
        if v {
            eprintln!(
                "cuts {} lb {} work {}",
                tightened.master.model.rows.len() - root.master.model.rows.len(),
                tightened.bound(),
                run.budget.work()
            );
        }
    }
    let mut tree = Tree::new(tightened, id, names);
    // Either way of finishing can be far quicker than the other, so they take turns of growing length.
    let (mut turn, mut listed) = (run.budget.work().max(5_000_000), (f64::INFINITY, None));
    while !run.over() {
        if run.cutoff() < listed.0 {
            listed = (run.cutoff(), list_within_gap(&root, knapsack, run));
            if v {
                eprintln!("listed {:?} work {}", listed.1.as_ref().map(Vec::len), run.budget.work());
            }
        }
        if let Some(columns) = listed.1.as_ref().filter(|_| knob("LIST", 1.0) > 0.0) {
            let scope = Scope { parent: Some(id), rest: Some(f64::INFINITY) };
            let bound = run.phase(1.0, turn, |run| branch_and_bound(Program::new(run.model, columns), scope, run));
            run.raise_bound(bound);
        }
        if tree.resume(run.budget.work() + 2 * turn, knapsack, run) && listed.1.is_none() {
            break;
        }
        if v {
            eprintln!(
                "turn ub {} lb {} nodes {} it {} piv {} work {}",
                run.cutoff(),
                run.found.bound,
                run.found.nodes,
                run.found.iterations,
                run.found.pivots,
                run.budget.work()
            );
        }
        turn *= 2;
    }
}

/// Capping patterns by the demand can raise the LP optimum. It is reported only where it is also the
/// optimum of the textbook master, so that `lpBound` means the same in every method.
fn record_textbook_bound(root: &Node, run: &mut Run) {
    let duals = root.master.duals();
    let priced = IntegerKnapsack::new(std::slice::from_ref(root.packing)).price(&duals, Want::Round, &mut run.budget);
    if priced.complete && !priced.columns.iter().any(|column| column.prices_out(&duals)) {
        run.record_lp_optimum(&root.master);
    }
}

/// A better plan has ε below the gap (§8.1), so it uses only patterns of reduced cost below it.
/// Returns those that have no room for another piece, unless there are too many.
fn list_within_gap(root: &Node, knapsack: &mut Knapsack, run: &mut Run) -> Option<Vec<Column>> {
    let (multipliers, value) = run.found.multipliers.clone()?;
    let gap = run.cutoff() - run.model.step - value + 1e-6 * run.model.step + 1e-9 * (1.0 + 1e-3 * value);
    let mut priced =
        root.pricer(knapsack).price(&multipliers, Want::Best { count: MOST_LISTED, below: gap }, &mut run.budget);
    let packing = root.packing;
    let too_many =
        |block: usize| priced.columns.iter().filter(|column| column.block() == Some(block)).count() >= MOST_LISTED;
    if !priced.complete || (0..packing.bins.len()).any(too_many) {
        return None;
    }
    priced.columns.retain(|column| {
        let used: f64 = root.pieces(column).map(|(row, copies)| copies * packing.sizes[row].weight as f64).sum();
        let room = packing.bins[column.block().unwrap_or_default()].capacity - used as i64;
        let mut fitting = packing.sizes.iter().rev().take_while(|size| size.weight <= room);
        fitting.all(|size| root.pieces(column).any(|piece| piece == (size.row, size.demand as f64)))
    });
    Some(priced.columns)
}
