//! The root: the whole problem's LP, with which every method begins.

use super::{
    Column, DualBound, End, Generation, Master, Model, OnStall, Pricer, Relaxation, Request, Run,
    Settings, Watcher,
};
use crate::budget::Budget;
use crate::lp::LpStatus;
use crate::numerics::NO_PROGRESS;

/// Of the time that is left after a generation was cut short, the shares that go to ending it in a
/// hurry, and to the last pricing pass.
const HURRY_SHARE: f64 = 0.3;
const BOUND_SHARE: f64 = 0.2;
/// [`price_exactly`] makes at most this many passes, and none with the duals scaled further down.
const MAX_PASSES: usize = 6;
const MIN_FACTOR: f64 = 1e-6;

/// Generates columns with a `share` of the budget, so that some is left to find a solution. Gives
/// the run the best bound that the master allows.
///
/// Smoothing starts from `centre`. The master is left solved, with its true costs, unless the whole
/// budget ran out.
pub(crate) fn solve_root<R: Relaxation>(
    master: &mut Master<R>,
    pricer: &mut dyn Pricer,
    settings: Settings,
    centre: Option<DualBound>,
    share: f64,
    run: &mut Run,
    watch: Watcher<R>,
) -> End {
    debug_assert!(settings.whole_problem);
    let end = run.limited(share, u64::MAX, |run| {
        let mut generation = Generation::new(master, pricer, settings).starting_from(centre);
        generation.run_watched(run, watch)
    });
    let cut_short = matches!(end, End::CutShort(_));
    if cut_short && master.lp.hurry() {
        let mut generation = Generation::new(master, pricer, Settings::default());
        run.limited(HURRY_SHARE, u64::MAX, |run| generation.run(run));
        if let Some(duals) = generation.into_bound() {
            run.offer_duals(duals);
        }
    }

    // Whatever w was, the bound comes from the true costs and an exact, unweighted pricing pass.
    let stalled_early = settings.w > 0.0 && settings.on_stall == OnStall::Stop;
    if cut_short || (stalled_early && end == End::Converged) {
        let pivots_before = master.lp.pivots();
        let status = master.lp.solve(&mut run.budget);
        run.found.pivots += master.lp.pivots() - pivots_before;
        if status != LpStatus::Optimal {
            return end;
        }
        let duals = run.limited(BOUND_SHARE, u64::MAX, |run| {
            price_exactly(
                run.model,
                &master.columns,
                &master.duals(),
                pricer,
                &mut run.budget,
            )
        });
        if let Some(duals) = duals {
            run.offer_duals(duals);
        }
    }
    end
}

/// Repairs `duals` by exact, unweighted pricing. Where columns differ in cost, a few passes find a
/// larger factor than Farley's: each scales the duals so that the last pass's best column has a
/// reduced cost of 0 (Dinkelbach).
pub(crate) fn price_exactly(
    model: &Model,
    columns: &[Column],
    duals: &[f64],
    pricer: &mut dyn Pricer,
    budget: &mut Budget,
) -> Option<DualBound> {
    let request = Request::Best {
        count: 1,
        below: 0.0,
    };
    let mut multipliers = duals.to_vec();
    let mut best: Option<DualBound> = None;
    for _ in 0..MAX_PASSES {
        let priced = pricer.price(&multipliers, request, budget);
        let repaired = DualBound::from_pricing(model, columns, &multipliers, &priced.bounds);
        best = best
            .into_iter()
            .chain(repaired)
            .reduce(DualBound::or_better);

        let mut factor = 1.0f64;
        for column in &priced.columns {
            let block = column.block().map(|block| model.blocks[block]);
            if block.is_some_and(|block| block.convexity.is_none() && block.least_cost > 0.0) {
                factor = factor.min(column.cost / column.value(&multipliers));
            }
        }
        if !(MIN_FACTOR..1.0 - NO_PROGRESS).contains(&factor) {
            break;
        }
        for multiplier in &mut multipliers {
            *multiplier *= factor;
        }
    }
    best
}
