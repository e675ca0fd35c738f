//! A master without the simplex method, in the manner of the thesis's PAQS (§6.1.5): a gradient
//! method gives the duals, and Wedelin's heuristic gives the integer solutions.

mod attempt;
mod completion;
mod heuristic;
mod pdhg;
mod steps;

pub(crate) use heuristic::Wedelin;
pub(crate) use pdhg::Pdhg;

use super::Problem;
use crate::colgen::{Ledger, Master, Request, Run, Settings, solve_root};
use crate::options::Options;
use crate::random::Random;

/// Under a time limit, the share that generation may take, and of the rest, the ε-optimal columns.
const GENERATION_SHARE: f64 = 0.7;
const NEAR_COLUMNS_SHARE: f64 = 0.3;
/// The heuristic starts afresh at most this often, and within this much work.
const MAX_TRIES: usize = 300;
const MAX_WORK: u64 = 4_000_000_000;
/// Where a row cannot be left uncovered, the heuristic also gets this many ε-optimal columns per row.
const NEAR_COLUMNS_PER_ROW: usize = 100;
const MAX_NEAR_COLUMNS: usize = 100_000;

/// The `root` method with this master.
pub(crate) fn root_method(problem: &dyn Problem, options: &Options, run: &mut Run) {
    let columns = problem.starting_columns(&mut run.budget);
    let mut master = Master::over(run.model, Pdhg::new(&run.model.rows), columns);
    let pricer = &mut *problem.pricer(options);
    let settings = Settings::textbook(options);
    run.found.limit = solve_root(
        &mut master,
        pricer,
        settings,
        None,
        GENERATION_SHARE,
        run,
        &mut |_| {},
    )
    .limit();
    let duals = master.duals();

    let mut count = options.extra_at_end;
    if run.model.variables.is_empty() {
        let in_all = (NEAR_COLUMNS_PER_ROW * duals.len()).min(MAX_NEAR_COLUMNS);
        count = count.max(in_all / run.model.blocks.len().max(1));
    }
    if count > 0 && !run.over() {
        let request = Request::Best {
            count,
            below: f64::INFINITY,
        };
        let near = run.limited(NEAR_COLUMNS_SHARE, MAX_WORK, |run| {
            pricer.price(&duals, request, &mut run.budget)
        });
        master.add_in_round(near.columns, run.found.iterations);
    }

    let wedelin = Wedelin::new(&run.model.rows, &master.columns, &duals);
    run.limited(1.0, MAX_WORK, |run| {
        wedelin.search(MAX_TRIES, &mut Random::new(options.seed), run)
    });
    if run.stopped() {
        run.found.limit = run.found.limit.or(run.budget.reached());
    }
    run.found.columns = master.columns.len();
    run.found.master = master.columns;
}
