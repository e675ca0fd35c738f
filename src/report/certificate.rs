//! The split of a solution's gap, in the user's own sense and units.

use serde::Serialize;

use super::ShownColumn;
use crate::colgen::{Column, DualBound, Role, Selection, Split};
use crate::numerics::snap_to_zero;
use crate::order::Order;
use crate::problems::Presented;

/// ε + δ = |objective − θ(u)|, for the best multipliers u that the run found (§4.6).
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Certificate {
    /// θ(u), a bound in the true costs.
    pub dual_value: f64,
    /// The part that is due to columns that were not their subproblem's best.
    pub epsilon: f64,
    /// The part that is due to slack on priced rows.
    pub delta: f64,
    /// Every column of the master solution; `count` × `reducedCost` sums to ε. Of over 5,000, only that many largest terms.
    columns: Vec<ColumnTerm>,
    /// The rows with slack and a price; `price` × `slack` sums to δ. The same limit holds.
    rows: Vec<RowTerm>,
    /// §4.6.2's bound on how far the solution is from the optimum.
    error_bound: f64,
    /// The duality gap Γ, when the optimum and the LP optimum are known.
    gamma: Option<f64>,
    /// The rest of ε + δ.
    kappa: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ColumnTerm {
    label: String,
    /// None for an idle agent or unused stock.
    column: Option<ShownColumn>,
    count: f64,
    reduced_cost: f64,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct RowTerm {
    label: String,
    row: usize,
    price: f64,
    slack: f64,
}

/// Nobody reads more terms than this, and writing out a hundred thousand would take longer than a short run.
const MAX_TERMS: usize = 5000;

fn largest<Term>(terms: &[Term], size: impl Fn(&Term) -> f64) -> Vec<&Term> {
    let mut listed = Vec::from_iter(terms);
    if listed.len() > MAX_TERMS {
        listed.order_by(|term| -size(term));
        listed.truncate(MAX_TERMS);
    }
    listed
}

impl Certificate {
    pub(super) fn new(
        problem: &dyn Presented,
        selection: &Selection,
        duals: &DualBound,
        master: &[Column],
    ) -> Self {
        let model = problem.model();
        let size = |amount: f64| model.shown(amount).abs();
        let split = Split::new(model, selection, &duals.multipliers);
        let (mut columns, mut rows) = (Vec::new(), Vec::new());
        for term in largest(&split.terms, |term| term.count * term.reduced_cost) {
            let column = ShownColumn::new(problem, &term.column);
            columns.push(ColumnTerm {
                label: column.label.clone(),
                column: Some(column),
                count: term.count,
                reduced_cost: size(term.reduced_cost),
            });
        }
        for term in largest(&split.slack_rows, |term| term.slack * term.multiplier) {
            let (label, price) = (problem.row_name(term.row).label, size(term.multiplier));
            if model.rows[term.row].role == Role::Convexity {
                let label = format!("{label}: unused");
                columns.push(ColumnTerm {
                    label,
                    column: None,
                    count: term.slack,
                    reduced_cost: price,
                });
            } else {
                rows.push(RowTerm {
                    label,
                    row: term.row,
                    price,
                    slack: term.slack,
                });
            }
        }
        Self {
            dual_value: model.shown_total(duals.value(model)),
            epsilon: size(split.epsilon),
            delta: size(split.delta),
            columns,
            rows,
            error_bound: size(split.error_bound(model, selection, &duals.multipliers, master)),
            gamma: None,
            kappa: None,
        }
    }

    pub(super) fn split_duality_gap(&mut self, optimum: f64, lp_optimum: f64) {
        let gamma = (optimum - lp_optimum).abs();
        let kappa = snap_to_zero(self.epsilon + self.delta - gamma, optimum).max(0.0);
        (self.gamma, self.kappa) = (Some(gamma), Some(kappa));
    }
}
