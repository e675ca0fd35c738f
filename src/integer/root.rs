//! The `root` method, as in the thesis: generate columns, then solve the integer master over them.

use super::integer_master::{IntegerMaster, limit_delta, round_greedily};
use super::wedelin::Wedelin;
use super::{Problem, program_of};
use crate::colgen::{
    Column, End, Ledger, Limit, Master, Run, Settings, Watcher, Weighting, next_best, solve_root,
};
use crate::lp::Lp;
use crate::mip::solve_with_microlp;
use crate::options::Options;
use crate::random::Random;

/// Under a time limit, generation may take this share, so that time is left to find a solution.
const GENERATION_SHARE: f64 = 0.75;
/// On a covering master with this many rows, Wedelin's heuristic gives a far better start than a dive.
const MIN_ROWS_FOR_WEDELIN: usize = 150;
const WEDELIN_TRIES: usize = 10;

/// Returns the last restricted master, with its true costs.
pub(crate) fn root_method(
    problem: &dyn Problem,
    options: &Options,
    run: &mut Run,
    watch: Watcher<Lp>,
) -> Master {
    let mut master = first_master(problem.starting_columns(&mut run.budget), options.seed, run);
    let pricer = &mut *problem.pricer(options);
    let settings = Settings::textbook(options);
    let end = solve_root(
        &mut master,
        pricer,
        settings,
        None,
        GENERATION_SHARE,
        run,
        watch,
    );
    run.record_lp_optimum(&master);
    run.found.limit = end.limit();
    if end != End::Unbounded {
        round_off(&master, options, run);
    } else if let Some(solution) = master.integer_solution() {
        run.offer(solution);
    }

    // The first integer master's answer is the start of the second, so extra columns cannot make it worse.
    if options.extra_at_end > 0 && end != End::Unbounded && !run.stopped() {
        let (duals, count) = (master.duals(), options.extra_at_end);
        let extra = next_best(&master, &[], pricer, &duals, count, f64::INFINITY, run);
        master.add_in_round(extra.columns, run.found.iterations);
        if run.found.limit == Some(Limit::Nodes) {
            run.found.limit = None;
        }
        solve_integer_master_of(&master, options, run);
    }
    run.found.columns = master.columns.len();
    run.found.master = master.columns.clone();
    master
}

/// The simplex takes the first of several equally good columns. So any seed but 0 shuffles them.
pub(super) fn first_master(mut columns: Vec<Column>, seed: u64, run: &Run) -> Master {
    Random::shuffle_by(seed, &mut columns);
    let mut master = Master::new(run.model, columns);
    master.lp.reseed(seed);
    master
}

/// The integer master, and if there is no time left for that, a greedy rounding.
pub(super) fn round_off(master: &Master, options: &Options, run: &mut Run) {
    solve_integer_master_of(master, options, run);
    if run.stopped() && options.delta_limit.is_none() {
        round_greedily(master, run);
    }
}

/// Offers the run the best solution that the master's columns make.
fn solve_integer_master_of(master: &Master, options: &Options, run: &mut Run) {
    let rows = &master.model.rows;
    let covering = run.model.covering && run.model.weighting == Weighting::Added;
    if covering && rows.len() >= MIN_ROWS_FOR_WEDELIN && options.delta_limit.is_none() {
        let duals = master.duals();
        let wedelin = Wedelin::new(rows, &master.columns, &duals);
        wedelin.search(WEDELIN_TRIES, &mut Random::new(options.seed), run);
    }
    if !run.settled() && !run.stopped() {
        let earlier = run.found.limit;
        let limit = solve_with_microlp(integer_master(master, options, run), run);
        run.found.limit = earlier.or(limit);
    } else if !run.settled() {
        run.found.limit = run.found.limit.or(run.budget.reached());
    }
}

/// The integer master over all of a run's columns, with constraint (5.9) if the options set a δ.
pub(super) fn integer_master<'a>(
    master: &'a Master,
    options: &Options,
    run: &Run,
) -> IntegerMaster<'a> {
    let mut program = program_of(master);
    if let (Some(delta), Some(duals)) = (options.delta_limit, &run.found.duals) {
        limit_delta(
            &mut program,
            run.model,
            &duals.multipliers,
            delta * run.model.unit.abs(),
        );
    }
    program
}
