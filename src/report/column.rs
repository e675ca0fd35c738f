//! A column of the master, in the user's own sense and units.

use serde::Serialize;

use crate::colgen::{Column, Selection};
use crate::problems::{Presented, Shape};

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Column", optional_fields))]
pub(crate) struct ShownColumn {
    shape: Shape,
    pub label: String,
    cost: f64,
    /// Pairs of a master row and its coefficient.
    entries: Vec<(u32, f64)>,
    /// The round that generated it; 0 for a starting column, or one that a heuristic built.
    round: usize,
    /// True for a direction in which its block goes on for ever. It has no entry in the convexity row.
    #[serde(skip_serializing_if = "Option::is_none")]
    ray: Option<bool>,
    /// For a variable of the master's own: its least and its greatest value, each null if there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    bounds: Option<[Option<f64>; 2]>,
}

impl ShownColumn {
    pub fn new(problem: &dyn Presented, column: &Column) -> Self {
        let model = problem.model();
        let mut own = column.clone();
        own.entries
            .retain(|&(row, _)| (row as usize) < model.rows.len());
        let (shape, label) = problem.describe(&own);
        let bounds = model.bounds(column);
        let ends = [bounds.lower, bounds.upper].map(|end| end.is_finite().then_some(end));
        Self {
            bounds: matches!(shape, Shape::Variable { .. }).then_some(ends),
            shape,
            label,
            cost: model.shown(own.cost),
            entries: own.entries,
            round: own.round,
            ray: column.is_ray().then_some(true),
        }
    }
}

/// A column, and how much of it is used.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "UsedColumn"))]
pub(crate) struct ColumnInUse {
    column: ShownColumn,
    value: f64,
}

impl ColumnInUse {
    pub fn all(problem: &dyn Presented, selection: &Selection) -> Vec<Self> {
        let shown = |(column, value): &(Column, f64)| Self {
            column: ShownColumn::new(problem, column),
            value: *value,
        };
        selection.iter().map(shown).collect()
    }
}
