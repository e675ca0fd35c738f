//! ε-optimal columns (§5.1.2): the next best solutions of the pricing problems.
//!
//! The LP does not need them, but the best integer solution often does: its columns have small
//! reduced costs, not zero ones.

use super::{Column, Master, Priced, Pricer, Relaxation, Request, Run};

/// If too many of the best columns are known already, this many times as many are asked for.
const GROWTH: usize = 4;

/// For each block, the `count` best columns of reduced cost under `below` that are neither in the
/// master nor in `taken`.
pub(crate) fn next_best<R: Relaxation>(
    master: &Master<R>,
    taken: &[Column],
    pricer: &mut dyn Pricer,
    duals: &[f64],
    count: usize,
    below: f64,
    run: &mut Run,
) -> Priced {
    let blocks = master.model.blocks.len();
    let mut asked = 2 * count + 2;
    loop {
        run.found.pricing_calls += 1;
        let mut priced = pricer.price(
            duals,
            Request::Best {
                count: asked,
                below,
            },
            &mut run.budget,
        );
        let (mut offered, mut kept) = (vec![0; blocks], vec![0; blocks]);
        for column in std::mem::take(&mut priced.columns) {
            let Some(block) = column.block() else {
                continue;
            };
            offered[block] += 1;
            if kept[block] < count && !master.has(&column) && !taken.contains(&column) {
                kept[block] += 1;
                priced.columns.push(column);
            }
        }
        let enough = |block: usize| kept[block] == count || offered[block] < asked;
        if !priced.complete || (0..blocks).all(enough) {
            return priced;
        }
        asked *= GROWTH;
    }
}
