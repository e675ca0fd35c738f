//! An early bound for a dense timetable.
//!
//! There, exact pricing is slowest at the very multipliers that matter: near the LP optimum a vast
//! number of routes have a reduced cost of about 0. Two things get round that.
//!
//! *Relaxing.* What makes pricing hard is what concerns a route as a whole: the pay for its span, the
//! limit on its span, and that it flies no leg twice. Without those, a route's cost is a sum over its
//! duties and rests, and the backward pass all but solves the pricing problem. More columns, and
//! cheaper ones, can only lower the LP's value, so its bound holds for the true problem.
//!
//! *Shrinking.* Scale all multipliers down by a little, and each of those many routes gains that
//! share of its cost. The few that still price out are easy to find, and lowering their own legs'
//! multipliers takes care of them. The bound loses that share.

use super::Routing;
use super::solver::Solver;
use crate::colgen::{DualBound, Generation, Ledger, Master, Pricer, Request, Run, Settings};
use crate::options::Options;
use crate::problems::crew::network::{Effort, RoutePricer};

/// Of the time that is left, the shares for the relaxed problem's generation, for shrinking its
/// multipliers, and for shrinking those of the true problem.
const RELAXED_SHARE: f64 = 0.25;
const SHRINKING_SHARE: f64 = 0.5;
const SECOND_SHRINKING_SHARE: f64 = 0.1;
/// The share by which the first pass scales the multipliers down: after a generation that ran to
/// its end, and after one that was cut short. Each further pass takes more.
const FINE_SHRINK: f64 = 0.0005;
const COARSE_SHRINK: f64 = 0.004;
const SHRINK_GROWTH: f64 = 1.3;
/// By then the multipliers are less than half of what they were.
const MAX_PASSES: usize = 25;

/// Offers the run a bound, starting from a master that the quickest search has filled.
pub(super) fn find_bound<R: Solver>(
    routing: Routing,
    mut master: Master<R>,
    options: &Options,
    run: &mut Run,
) {
    let true_duals = master.duals();
    let relaxed = routing.network.without_span_rules();
    let mut pricer = RoutePricer::new(&relaxed, routing.reaches, options);
    (pricer.max_effort, pricer.allows_repeats) = (Effort::Careful, true);
    R::wake(&mut master);
    let first_share = run.limited(RELAXED_SHARE, u64::MAX, |run| {
        let mut generation = Generation::new(&mut master, &mut pricer, Settings::default());
        generation.run(run);
        if let Some(duals) = generation.into_bound() {
            run.offer_duals(duals);
        }
        if run.stopped() {
            COARSE_SHRINK
        } else {
            FINE_SHRINK
        }
    });
    run.limited(SHRINKING_SHARE, u64::MAX, |run| {
        shrink(routing, &mut pricer, master.duals(), first_share, run);
    });

    // Where the span counts for much, shrinking loses less than relaxing does.
    let mut pricer = routing.pricer(options);
    (pricer.max_effort, pricer.allows_repeats) = (Effort::Careful, true);
    run.limited(SECOND_SHRINKING_SHARE, u64::MAX, |run| {
        shrink(routing, &mut pricer, true_duals, COARSE_SHRINK, run);
    });
}

/// Lowers `duals` until pricing shows that no route prices out, or they can prove nothing new.
fn shrink(
    routing: Routing,
    pricer: &mut RoutePricer,
    mut duals: Vec<f64>,
    mut share: f64,
    run: &mut Run,
) {
    let penalties = run.model.own_columns();
    for _ in 0..MAX_PASSES {
        if run.model.dual_value(&duals) <= run.found.bound || run.stopped() {
            break;
        }
        let priced = pricer.price(&duals, Request::Round, &mut run.budget);
        let found = DualBound::from_pricing(run.model, &penalties, &duals, &priced.bounds);
        if let Some(found) = found {
            run.offer_duals(found);
        }
        if priced.complete {
            break;
        }
        for route in &priced.columns {
            if route.prices_out(&duals) {
                pricer.lower_duals(route, &mut duals);
            }
        }
        for (row, dual) in duals.iter_mut().enumerate() {
            *dual = run.model.rows[row].clamp(*dual);
            // A leg that no route flies keeps its penalty.
            if routing.network.may_be_flown(row) {
                *dual *= 1.0 - share;
            }
        }
        share *= SHRINK_GROWTH;
    }
}
