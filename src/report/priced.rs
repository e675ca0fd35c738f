//! A column at a round's duals: its reduced cost, and what w makes of that.

use serde::Serialize;

use super::ShownColumn;
use crate::colgen::{Budget, Column, Price, Pricer, Request, Round};
use crate::lp::Lp;
use crate::problems::Presented;

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct PricedColumn {
    column: ShownColumn,
    /// cost − duals·entries. It improves the master if negative (if positive, when maximising).
    reduced_cost: f64,
    /// The same at the multipliers that the pricer was given.
    price: f64,
    /// What takes the place of the reduced cost where w acts.
    weighted: Option<WeightedPrice>,
    /// The master has this column already.
    in_master: bool,
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
enum WeightedPrice {
    /// `value` = `factor` × reduced cost + w × `worth`, where `worth` is duals·entries on the rows that w acts on.
    Charged { value: f64, factor: f64, worth: f64 },
    /// In the form `consistent`: `value` = `cost` − duals·entries, with the cost that it would have in this master.
    InMaster { value: f64, cost: f64 },
}

impl PricedColumn {
    pub fn new(problem: &dyn Presented, round: &Round<Lp>, column: &Column) -> Self {
        let model = problem.model();
        let phase_one = round.summary.phase_one;
        let at = |multipliers: &[f64]| match phase_one {
            true => round.master.shown(-column.value(multipliers)),
            false => model.shown(column.clean_reduced_cost(multipliers)),
        };
        let weight = round.weight.filter(|_| !phase_one);
        let price = weight.and_then(|weight| weight.price(model, column, round.duals));
        let weighted = price.map(|price| match price {
            Price::Charged { factor, worth } => WeightedPrice::Charged {
                value: factor * at(round.duals) + round.summary.w * model.shown(worth),
                factor,
                worth: model.shown(worth),
            },
            Price::InMaster { cost } => WeightedPrice::InMaster {
                value: model.shown(cost - column.value(round.duals)),
                cost: model.shown(cost),
            },
        });
        let dated = Column {
            round: round.summary.round,
            ..column.clone()
        };
        Self {
            column: ShownColumn::new(problem, &dated),
            reduced_cost: at(round.duals),
            price: at(round.multipliers),
            weighted,
            in_master: round.master.has(column),
        }
    }
}

/// The best column at a round's multipliers, whether or not the round added it.
pub(crate) fn best_column(
    pricer: &mut dyn Pricer,
    round: &Round<Lp>,
    budget: &mut Budget,
) -> Option<Column> {
    let request = match round.summary.phase_one {
        true => Request::Farkas,
        false => Request::Best {
            count: 1,
            below: f64::INFINITY,
        },
    };
    let price =
        |column: &Column| request.cost_factor() * column.cost - column.value(round.multipliers);
    let found = pricer.price(round.multipliers, request, budget).columns;
    // Those that were added come first, so that of tied columns one of them is shown.
    let mut best: Option<&Column> = None;
    for column in round.columns.iter().chain(&found) {
        let beats =
            |best: &Column| price(column) < price(best) - column.tolerance(round.multipliers);
        if best.is_none_or(beats) {
            best = Some(column);
        }
    }
    best.cloned()
}
