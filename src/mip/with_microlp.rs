//! The `root` method's way to solve a program: a dive for a start, then microlp's branch-and-bound under a
//! node limit, and our own search if that leaves a doubt.

use std::time::Duration;

use microlp::TerminationReason::{MipGap, ProvenOptimal};
use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions, Variable};

use super::program::{Program, Relaxed};
use super::search::{plain_branch_and_bound, shrink};
use super::{Ledger, Scope, Takes};
use crate::budget::Limit;
use crate::lp::{Bounds, Lp};

/// The work that one search may take. A large program gets this much per entry and row instead.
const MAX_WORK: u64 = 300_000_000;
const WORK_PER_ENTRY_AND_ROW: u64 = 100;
/// microlp counts nodes, not work. One takes about this much, and this much more per entry.
const NODE_WORK: u64 = 50_000;
const NODE_WORK_PER_ENTRY: u64 = 200;
/// microlp cannot be interrupted by a count inside an LP, so larger programs go to our own search.
const MAX_ROWS: usize = 250;
const MAX_ENTRIES: u64 = 30_000;
/// So do those with larger values, or whose coefficients differ by a larger ratio: microlp's tolerances
/// are fixed, and its manual asks for no more.
const MAX_RATIO: f64 = 1e6;
/// A gap of less than one step leaves no room for a better solution.
const STEP_SHARE: f64 = 0.99;

/// Offers the best solution of the program. Returns the limit that cut the search short, if any.
pub(crate) fn solve_with_microlp<Label: Copy>(
    mut program: Program<Label>,
    ledger: &mut impl Takes<Label>,
) -> Option<Limit> {
    let bound = match shrink(&mut program, ledger) {
        Relaxed::Closed(_) => return None,
        Relaxed::Open(_) if ledger.settled() => return None,
        Relaxed::Open(bound) => bound,
        Relaxed::Unbounded => return Some(Limit::Numerics),
        Relaxed::Unfinished(limit) => return Some(limit),
    };
    if suits_microlp(&program) && ask_microlp(&program, bound, ledger) {
        return None;
    }
    let size = entries(&program.lp) * program.lp.row_count() as u64;
    let max_work = MAX_WORK.max(WORK_PER_ENTRY_AND_ROW * size);
    let whole = ledger.with_budget(|budget| budget.narrow(1.0, max_work));
    let bound = plain_branch_and_bound(program, Scope::SIDE, ledger);
    let out_of_work = ledger.budget().reached().is_some();
    ledger.with_budget(|budget| budget.widen(whole));
    if ledger.prunes(bound) {
        None
    } else if ledger.stopped() {
        ledger.budget().reached()
    } else if out_of_work {
        Some(Limit::Nodes)
    } else {
        Some(Limit::Numerics)
    }
}

fn entries(lp: &Lp) -> u64 {
    let columns = 0..lp.column_count();
    columns.map(|column| lp.entries(column).len() as u64).sum()
}

fn suits_microlp<Label>(program: &Program<Label>) -> bool {
    let lp = &program.lp;
    // The costs are coefficients too, in the row that asks for a better solution.
    let (mut smallest, mut largest) = (1.0f64, 1.0f64);
    for column in 0..lp.column_count() {
        let Bounds { lower, upper } = lp.bounds(column);
        let entries = lp.entries(column).map(|(_, entry)| entry);
        for number in entries.chain([lp.cost(column), lower, upper]) {
            if number != 0.0 {
                (smallest, largest) = (smallest.min(number.abs()), largest.max(number.abs()));
            }
        }
    }
    lp.row_count() <= MAX_ROWS
        && entries(lp) <= MAX_ENTRIES
        && largest <= MAX_RATIO * smallest
        && !program.whole.contains(&false)
}

/// Says whether microlp found the best solution. If it finds none, that is not taken on trust.
fn ask_microlp<Label: Copy>(
    program: &Program<Label>,
    bound: f64,
    ledger: &mut impl Takes<Label>,
) -> bool {
    let (problem, variables) = translate(&program.lp, ledger);
    let node_work = NODE_WORK + NODE_WORK_PER_ENTRY * entries(&program.lp);
    let seconds_left = ledger.budget().seconds_left();
    let size = ledger.cutoff().abs().max(bound.abs()).max(1.0);
    let mut options = SolveOptions::default();
    options.node_limit = Some(ledger.budget().counted_work_left().min(MAX_WORK) / node_work);
    options.time_limit = seconds_left.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    options.mip_gap = STEP_SHARE * ledger.resolution().step / size;
    let Ok(outcome) = problem.solve_with(options) else {
        return false;
    };
    let nodes = outcome.stats().nodes_solved as usize;
    ledger.spend(nodes * node_work as usize);
    let Some(solution) = outcome.solution() else {
        return false;
    };
    program.offer(|column| solution.var_value(variables[column]), ledger);
    let proven = matches!(outcome.termination_reason(), ProvenOptimal | MipGap);
    ledger.settled() || (proven && ledger.prunes(solution.objective()))
}

/// The program in microlp's terms, with a row that asks for a better solution than the incumbent.
fn translate(lp: &Lp, ledger: &impl Ledger) -> (Problem, Vec<Variable>) {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let (mut variables, mut costs) = (Vec::new(), Vec::new());
    for column in 0..lp.column_count() {
        let Bounds { lower, upper } = lp.bounds(column);
        let variable = problem.add_integer_var(lp.cost(column), (lower as i32, upper as i32));
        variables.push(variable);
        costs.push((variable, lp.cost(column)));
    }
    for row in 0..lp.row_count() {
        let term = |(column, coefficient): (usize, f64)| (variables[column], coefficient);
        let terms: Vec<_> = lp.row_entries(row).map(term).collect();
        let Bounds { lower, upper } = lp.range(row);
        if lower == upper {
            problem.add_constraint(&terms, ComparisonOp::Eq, lower);
            continue;
        }
        for (relation, side) in [(ComparisonOp::Ge, lower), (ComparisonOp::Le, upper)] {
            if side.is_finite() {
                problem.add_constraint(&terms, relation, side);
            }
        }
    }
    let most = ledger.cutoff() - STEP_SHARE * ledger.resolution().step;
    if most.is_finite() {
        problem.add_constraint(&costs, ComparisonOp::Le, most);
    }
    (problem, variables)
}
