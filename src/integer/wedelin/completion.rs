//! From the columns that Wedelin's heuristic has nearly agreed on to a solution, greedily.

use super::attempt::Attempt;
use crate::colgen::{Column, Row, Selection};
use crate::order::Order;

struct Cover<'a> {
    rows: &'a [Row],
    activities: Vec<f64>,
}

impl Cover<'_> {
    /// How many rows that are still short the column would help: 0 if it would break a row.
    fn gain(&self, column: &Column) -> usize {
        let mut gain = 0;
        for &(at, entry) in &column.entries {
            let (row, activity) = (&self.rows[at as usize], self.activities[at as usize]);
            if activity + entry > row.upper {
                return 0;
            }
            gain += usize::from(row.is_demand() && activity < row.rhs());
        }
        gain
    }

    fn can_spare(&self, column: &Column) -> bool {
        column.entries.iter().all(|&(row, entry)| {
            self.activities[row as usize] - entry >= self.rows[row as usize].lower
        })
    }

    /// The row's column of least cost per row that it helps.
    fn cheapest(&self, attempt: &Attempt, row: usize) -> Option<usize> {
        let (mut best, mut least_rate) = (None, f64::INFINITY);
        for member in &attempt.members[row] {
            let column = attempt.columns[member.column as usize];
            let gain = self.gain(column);
            if gain > 0 && column.cost / (gain as f64) < least_rate {
                (best, least_rate) = (Some(member.column as usize), column.cost / gain as f64);
            }
        }
        best
    }
}

pub(super) fn complete(attempt: &Attempt) -> Option<Selection> {
    let Attempt {
        rows,
        columns,
        reduced_costs,
        ..
    } = attempt;
    let mut cover = Cover {
        rows,
        activities: vec![0.0; rows.len()],
    };

    // Take the columns of negative reduced cost that fit.
    let mut wanted: Vec<usize> = (0..columns.len())
        .filter(|&index| reduced_costs[index] < 0.0)
        .collect();
    wanted.order_by(|&index| reduced_costs[index]);
    let mut chosen = Vec::new();
    for index in wanted {
        if cover.gain(columns[index]) > 0 {
            columns[index].add_to(&mut cover.activities, 1.0);
            chosen.push(index);
        }
    }

    // Cover what they leave.
    for (at, row) in rows.iter().enumerate() {
        while cover.activities[at] < row.lower {
            let index = cover.cheapest(attempt, at)?;
            columns[index].add_to(&mut cover.activities, 1.0);
            chosen.push(index);
        }
    }

    // Drop what is then spare, the most expensive first.
    chosen.sort_unstable();
    chosen.order_by(|&index| -columns[index].cost);
    let mut selection = Selection::new();
    let mut last_kept: Option<&Column> = None;
    for column in chosen.into_iter().map(|index| columns[index]) {
        if column.cost >= 0.0 && cover.can_spare(column) {
            column.add_to(&mut cover.activities, -1.0);
            continue;
        }
        match selection.last_mut() {
            Some((_, copies)) if last_kept.is_some_and(|last| std::ptr::eq(last, column)) => {
                *copies += 1.0
            }
            _ => selection.push((column.clone(), 1.0)),
        }
        last_kept = Some(column);
    }
    Some(selection)
}
