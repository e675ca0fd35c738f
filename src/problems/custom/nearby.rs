//! A last look for a solution that meets the bound, for a pricer that can neither branch nor list.
//!
//! A better solution uses only columns whose reduced cost is within the gap (§8.1). Such a column is
//! often the best one at slightly different duals. So shake the duals, keep what the pricer returns,
//! and solve the integer master over that. It proves nothing by itself: a column that is a mixture
//! of others is the best at no duals.
//!
//! The extra answers also test the pricer, since each is held against its earlier bounds.

use crate::colgen::{Ledger, Master, Pricer, Request, Run};
use crate::integer::program_of;
use crate::mip::{Scope, branch_and_bound};
use crate::random::Random;

/// The pricer is called this often for each round so far, within these limits.
const CALLS_PER_ROUND: usize = 4;
const MIN_CALLS: usize = 60;
const MAX_CALLS: usize = 1000;
/// The most by which a dual is moved, as a share of its size. The calls take these in turn.
const SHAKES: [f64; 4] = [0.03, 0.1, 0.3, 1.0];
/// So that a dual of 0 moves too, this share of the mean size is added to each.
const SHARE_OF_MEAN: f64 = 0.1;
const INTEGER_MASTER_WORK: u64 = 200_000_000;

/// `root` must be at the LP optimum.
pub(super) fn search_nearby(root: &Master, pricer: &mut dyn Pricer, seed: u64, run: &mut Run) {
    let duals = root.duals();
    let mean = duals.iter().map(|dual| dual.abs()).sum::<f64>() / duals.len() as f64;
    let gap = run.gap(run.found.bound);
    let everything = Request::Best {
        count: usize::MAX,
        below: f64::INFINITY,
    };
    let mut random = Random::new(seed);
    let mut master = root.clone();
    let calls = (CALLS_PER_ROUND * run.found.iterations).clamp(MIN_CALLS, MAX_CALLS);
    for shake in SHAKES.iter().cycle().take(calls) {
        if run.over() {
            return;
        }
        let mut shaken = Vec::new();
        for (row, dual) in root.model.rows.iter().zip(&duals) {
            let reach = shake * (dual.abs() + SHARE_OF_MEAN * mean);
            shaken.push(row.clamp(dual + reach * (2.0 * random.unit() - 1.0)));
        }
        let mut columns = pricer.price(&shaken, everything, &mut run.budget).columns;
        columns.retain(|column| column.reduced_cost(&duals) <= gap);
        master.add_all(columns);
    }
    if master.columns.len() > root.columns.len() {
        run.count_listing();
    }
    search_among(&master, run);
}

/// Offers the run the best solution that is quickly found among the master's columns.
pub(super) fn search_among(master: &Master, run: &mut Run) {
    let program = program_of(master);
    run.limited(1.0, INTEGER_MASTER_WORK, |run| {
        run.improve_by(|run| branch_and_bound(program, Scope::SIDE, run))
    });
}
