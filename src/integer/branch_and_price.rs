//! Branch-and-price (§4.4.1, §8.1): column generation for the LP, and then a search for whole numbers.
//!
//! The method `branch-and-price` has three phases:
//!
//! 1. *Weighted.* The textbook's rounds at the given w, until pricing stalls. The thesis stops here.
//! 2. *Finishing.* w is lowered at each stall, down to 0. That ends at the LP optimum.
//! 3. *Search.* The LP optimum may use fractions of columns. `search.rs` goes on to whole numbers.
//!
//! The method `exact` is the search alone, at w = 0. The search then solves the LP itself, with every aid
//! that it has: a heuristic's columns, many columns a round, smoothing, and stopping early.

use super::components::search_components;
use super::recorder::record_lone_root;
use super::root::{first_master, round_off};
use super::search::Start;
use super::{Aids, Problem};
use crate::colgen::{AidsUsed, End, Ledger, Master, OnStall, Run, Settings, Watcher, solve_root};
use crate::lp::Lp;
use crate::options::Options;

/// Under a limit, the LP may take this share, so that some is left to find a solution.
const LP_SHARE: f64 = 0.85;

/// The search phase may do at most `max_search_work`.
pub(crate) fn branch_and_price(
    problem: &dyn Problem,
    options: &Options,
    max_search_work: u64,
    run: &mut Run,
    watch: Watcher<Lp>,
) {
    let (master, end) = solve_lp(problem, options, run, watch);
    run.limited(1.0, max_search_work, |run| match end {
        End::CutShort(limit) => {
            run.found.limit = Some(limit);
            round_off(&master, options, run);
        }
        End::Unbounded => {}
        _ if run.over() => {}
        _ => {
            if !problem.search_without_master(options, run) {
                search(problem, Start::Solved(&master), options, run);
            }
            run.found.limit = run.budget.reached().or(run.found.limit);
        }
    });
    record_lone_root(&master, run);
}

pub(crate) fn exact(problem: &dyn Problem, options: &Options, run: &mut Run) {
    let options = &options.without_weight();
    if !problem.search_without_master(options, run) {
        let columns = problem.starting_columns(&mut run.budget);
        search(problem, Start::Columns(columns), options, run);
    }
}

fn search(problem: &dyn Problem, start: Start, options: &Options, run: &mut Run) {
    let components = problem.components(options);
    if components.is_empty() {
        problem.parts(options).search(start, options, run);
    } else {
        search_components(components, start.columns(), options, run);
    }
}

/// Phases 1 and 2.
fn solve_lp(
    problem: &dyn Problem,
    options: &Options,
    run: &mut Run,
    watch: Watcher<Lp>,
) -> (Master, End) {
    let aids = match options.branching_only {
        true => Aids::default(),
        false => problem.aids(options, run),
    };
    let settings = Settings {
        on_stall: OnStall::LowerW,
        smoothing: options.smoothing.or(aids.smoothing),
        ..Settings::textbook(options)
    };
    let mut master = first_master(problem.starting_columns(&mut run.budget), options.seed, run);
    let textbook_columns = master.columns.len();
    master.add_all(aids.columns);
    run.found.columns = master.columns.len();
    run.found.aids = AidsUsed::new(master.columns.len() - textbook_columns, settings.smoothing);
    if let Some(centre) = &aids.centre {
        run.offer_duals(centre.clone());
    }

    let pricer = &mut *problem.pricer(options);
    let end = solve_root(
        &mut master,
        pricer,
        settings,
        aids.centre,
        LP_SHARE,
        run,
        watch,
    );
    run.record_lp_optimum(&master);
    if end.limit().is_none() {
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
    (master, end)
}
