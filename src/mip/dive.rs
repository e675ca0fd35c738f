//! Quick solutions of a program, by rounding.

use ordered_float::OrderedFloat;

use super::Takes;
use super::program::{Change, Program, Relaxed};
use crate::lp::Bounds;
use crate::numerics::{WHOLE, fraction};

/// Above this many fractional columns, every one with this large a fraction is rounded in the same step.
const MANY: usize = 200;
const NEARLY_WHOLE: f64 = 0.8;

/// Rounds the value with the largest fraction up, solves again, and repeats. Offers whatever
/// it finds. The relaxation must be solved; the program is left as it was.
pub(super) fn dive<Label: Copy>(program: &Program<Label>, ledger: &mut impl Takes<Label>) {
    // In a covering problem, rounding every value up is already a solution.
    let rounded_up = |column: usize| match program.whole[column] {
        true => (program.value(column) - WHOLE).ceil(),
        false => program.value(column),
    };
    program.offer(rounded_up, ledger);

    let mut program = program.clone();
    for _ in 0..program.longest_way() {
        if ledger.stopped() {
            return;
        }
        let fractional: Vec<(usize, f64)> = program.fractional().collect();
        let largest = fractional
            .iter()
            .max_by_key(|(_, value)| OrderedFloat(fraction(*value)));
        let Some(&(chosen, chosen_value)) = largest else {
            return;
        };
        let mut changes = Vec::new();
        for &(column, value) in &fractional {
            let before = program.lp.bounds(column);
            let lower = if column == chosen
                || (fractional.len() > MANY && fraction(value) > NEARLY_WHOLE)
            {
                value.ceil()
            } else {
                // Holding most of a large count keeps the dive short, and leaves a little room to trade.
                before.lower.max(value.floor() - 1.0)
            };
            program.lp.set_bounds(column, Bounds { lower, ..before });
            changes.push(Change { column, before });
        }
        if matches!(program.relax(ledger), Relaxed::Open(_)) {
            continue;
        }

        // That failed, so round the one value down instead.
        for Change { column, mut before } in changes {
            if column == chosen {
                before.upper = chosen_value.floor();
            }
            program.lp.set_bounds(column, before);
        }
        if !matches!(program.relax(ledger), Relaxed::Open(_)) {
            return;
        }
    }
}
