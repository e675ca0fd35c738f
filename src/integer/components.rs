//! A master that falls apart into several that share no row, such as a cut list with several cross-sections.
//!
//! One tree over all of them would have the product of their trees' sizes. So each is searched by itself, and
//! the solutions and the bounds are added up.

use super::AnyParts;
use super::search::Start;
use crate::colgen::{Column, DualBound, Findings, Ledger, Model, Origin, Run, Selection};
use crate::options::Options;

/// Each component first gets this much work, so that there is a whole solution early.
const FIRST_PASS: u64 = 100_000_000;
/// The results are added up about this often in a pass.
const SUMS_PER_PASS: usize = 20;

/// One part of a covering model without own variables, as a problem of its own.
pub(crate) struct Component<'a> {
    pub model: Model,
    /// Makes its parts. They are not kept between searches, since thousands of pricers' tables would fill the memory.
    pub parts: Box<dyn Fn() -> Box<dyn AnyParts + 'a> + 'a>,
    /// The whole problem's row and block for each of its own.
    pub rows: Vec<usize>,
    pub blocks: Vec<usize>,
}

/// A component, and how far its search has got.
struct Progress<'a> {
    component: Component<'a>,
    columns: Vec<Column>,
    found: Findings,
    settled: bool,
}

/// `columns` is the whole problem's first master.
pub(super) fn search_components(
    components: Vec<Component>,
    columns: &[Column],
    options: &Options,
    run: &mut Run,
) {
    let (before, multipliers) = (run.found.clone(), run.best_multipliers());
    let mut all: Vec<Progress> = Vec::new();
    for component in components {
        all.push(Progress::new(component, &multipliers, run));
    }
    share_out(columns, &mut all, run.model);
    for max_work in [FIRST_PASS, u64::MAX] {
        let open: Vec<usize> = (0..all.len())
            .filter(|&index| !all[index].settled)
            .collect();
        for (done, &index) in open.iter().enumerate() {
            // The first pass goes on past a limit, since each component's opening heuristic is needed for a solution.
            if run.settled() || run.reached_goal() || (max_work > FIRST_PASS && run.stopped()) {
                break;
            }
            all[index].search(1.0 / (open.len() - done) as f64, max_work, options, run);
            if done % open.len().div_ceil(SUMS_PER_PASS) == 0 {
                add_up(&all, &before, run);
            }
        }
        add_up(&all, &before, run);
    }
}

/// Gives each component the generated columns that are its own, in its own rows.
fn share_out(columns: &[Column], all: &mut [Progress], model: &Model) {
    let (mut own_rows, mut own_blocks) =
        (vec![0; model.rows.len()], vec![(0, 0); model.blocks.len()]);
    for (index, Progress { component, .. }) in all.iter().enumerate() {
        for (own, &row) in component.rows.iter().enumerate() {
            own_rows[row] = own;
        }
        for (own, &block) in component.blocks.iter().enumerate() {
            own_blocks[block] = (index, own);
        }
    }
    for column in columns {
        if let Some(block) = column.block() {
            let (index, own_block) = own_blocks[block];
            all[index]
                .columns
                .push(renumbered(column, own_block, &own_rows));
        }
    }
}

fn renumbered(column: &Column, block: usize, rows: &[usize]) -> Column {
    let mut renumbered = Column {
        origin: Origin::Block(block),
        ..column.clone()
    };
    for (row, _) in &mut renumbered.entries {
        *row = rows[*row as usize] as u32;
    }
    renumbered
}

impl<'a> Progress<'a> {
    fn new(component: Component<'a>, multipliers: &[f64], run: &Run) -> Self {
        let own_multipliers = component.rows.iter().map(|&row| multipliers[row]).collect();
        let duals = DualBound::new(&component.model, own_multipliers);
        let found = Findings {
            bound: duals.bound.max(component.model.trivial_bound),
            duals: Some(duals),
            // Its rounds are all in the phase that the whole run is in.
            iterations_to_lp: run.found.iterations_to_lp.and(Some(0)),
            ..Findings::default()
        };
        Self {
            component,
            columns: Vec::new(),
            found,
            settled: false,
        }
    }

    /// Goes on from what it has found, with a part of the run's budget.
    fn search(&mut self, share: f64, max_work: u64, options: &Options, run: &mut Run) {
        let Component { model, parts, .. } = &self.component;
        let search = |own: &mut Run| {
            own.found = std::mem::take(&mut self.found);
            parts().search(Start::Columns(self.columns.clone()), options, own);
            self.settled = own.settled();
            // Its optimum is a whole number of steps, so its bound is rounded before the bounds are added.
            let bound = if self.settled {
                f64::INFINITY
            } else {
                model.round_up(own.found.bound)
            };
            own.raise_bound(bound);
            self.found = std::mem::take(&mut own.found);
            own.budget.reached()
        };
        let reached = run.limited(share, max_work, |run| run.on_other_model(model, search));
        if !self.settled {
            run.found.limit = reached.or(self.found.limit);
        }
    }
}

/// Gives the run what it had found `before`, plus all that the components have found.
fn add_up(all: &[Progress], before: &Findings, run: &mut Run) {
    let found = || all.iter().map(|progress| &progress.found);
    let sum = |count: fn(&Findings) -> usize| found().map(count).sum::<usize>();
    run.found.iterations = before.iterations + sum(|found| found.iterations);
    run.found.pricing_calls = before.pricing_calls + sum(|found| found.pricing_calls);
    run.found.columns = before.columns.max(sum(|found| found.columns));
    run.found.nodes = sum(|found| found.nodes);
    run.found.pivots = before.pivots + found().map(|found| found.pivots).sum::<u64>();
    run.found.lp_bound = before
        .lp_bound
        .or(found().map(|found| found.lp_bound).sum());

    let mut multipliers = vec![0.0; run.model.rows.len()];
    for Progress {
        component, found, ..
    } in all
    {
        for (&row, &multiplier) in component
            .rows
            .iter()
            .zip(found.duals.iter().flat_map(|duals| &duals.multipliers))
        {
            multipliers[row] = multiplier;
        }
    }
    run.offer_duals(DualBound::new(run.model, multipliers));
    if found().all(|found| found.incumbent.is_some()) {
        let mut solution = Selection::new();
        for Progress {
            component, found, ..
        } in all
        {
            for (column, count) in found.incumbent.iter().flat_map(|best| &best.selection) {
                let block = component.blocks[column.block().unwrap_or_default()];
                solution.push((renumbered(column, block, &component.rows), *count));
            }
        }
        run.offer(solution);
    }
    run.raise_bound(found().map(|found| found.bound).sum());
}
