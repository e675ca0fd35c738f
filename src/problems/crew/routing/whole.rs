//! The whole problem's LP, before any fixing. In the `fixing` method, only here does w act (§7.1).

use super::solver::Solver;
use super::{Routing, dense};
use crate::colgen::{Generation, Master, Run, Settings, solve_root};
use crate::options::Options;
use crate::problems::crew::network::{Effort, RoutePricer};

/// Under a time limit, it may take this share.
const ROOT_SHARE: f64 = 0.5;
/// On a dense timetable it takes this share with the quickest search alone; `dense.rs` has the bound.
const QUICK_SHARE: f64 = 0.25;

/// Returns the solved master, with its true costs.
pub(super) fn whole_master<R: Solver>(
    routing: Routing,
    pricer: &mut RoutePricer,
    options: &Options,
    run: &mut Run,
) -> Master<R> {
    let mut columns = routing.problem.starting_columns(&mut run.budget);
    if let Some(plan) = &run.found.incumbent {
        columns.extend(plan.selection.iter().map(|(column, _)| column.clone()));
    }
    let mut master = R::master(run.model, columns, options.seed);
    let settings = Settings::textbook(options);
    if routing.network.by_legs.is_some() {
        pricer.max_effort = Effort::Quick;
        run.limited(QUICK_SHARE, u64::MAX, |run| {
            Generation::new(&mut master, pricer, settings).run(run)
        });
        master.lp.solve(&mut run.budget);
        dense::find_bound(routing, master.clone(), options, run);
        return master;
    }
    solve_root(
        &mut master,
        pricer,
        settings,
        None,
        ROOT_SHARE,
        run,
        &mut |_| {},
    );
    run.record_lp_optimum(&master);
    if settings.w > 0.0 {
        finish_bound(master.clone(), pricer, run);
    }
    master
}

/// w stops the generation short of the bound. The descents end near the bound, so with a weaker one
/// they would go on for longer, and w would get the credit. Hence a copy of the master finishes
/// without w. Its rounds do not count as iterations.
pub(super) fn finish_bound<R: Solver>(
    mut master: Master<R>,
    pricer: &mut RoutePricer,
    run: &mut Run,
) {
    R::wake(&mut master);
    let (_, found) = run.sub_search(run.model.above_all(), |run| {
        solve_root(
            &mut master,
            pricer,
            Settings::whole_problem(),
            None,
            ROOT_SHARE,
            run,
            &mut |_| {},
        );
        run.record_lp_optimum(&master);
    });
    run.found.lp_bound = found.lp_bound;
    if let Some(duals) = found.duals {
        run.offer_duals(duals);
    }
}
