//! Whether the rows of an assignment's matrices are its agents or its jobs.

use crate::input::account::Account;
use crate::input::table::answers::{about_columns, answer_in};
use crate::input::table::headings::{Scope, means};
use crate::input::table::layout::Table;
use crate::input::table::meaning::Meaning::{self, *};
use crate::input::table::meaning::{Kind, ROW_PER_AGENT, ROW_PER_JOB};
use crate::input::words::{folded, words};

/// An array's names of rows and of columns, which may be empty.
struct Axes<'a> {
    table: &'a Table,
    rows: Vec<String>,
    columns: Vec<String>,
}

impl<'a> Axes<'a> {
    fn of(table: &'a Table) -> Self {
        let width = table.data().map(|row| row.width()).max().unwrap_or(1);
        let columns =
            (1..width).map(|at| folded(table.header().map_or("", |header| header.cell(at))));
        let rows = table.data().map(|row| folded(row.cell(0))).collect();
        Self {
            table,
            rows,
            columns: columns.collect(),
        }
    }

    fn is_vector(&self) -> bool {
        self.rows.len() == 1 || self.columns.len() == 1
    }

    /// Makes a vector that is one row into one column.
    fn upright(mut self) -> Self {
        if self.rows.len() == 1 && self.columns.len() > 1 {
            std::mem::swap(&mut self.rows, &mut self.columns);
        }
        self
    }

    /// Whether the other array's rows are this one's rows, rather than its columns. `None` if nothing tells.
    fn runs_down(&self, other: &Self) -> Option<bool> {
        let either = |rows: bool, columns: bool| (rows != columns).then_some(rows);
        let (entries, axis) = (&other.rows, &other.table.axes[0]);
        let is_among = |names: &[String]| {
            entries
                .first()
                .is_some_and(|name| !name.is_empty() && names.contains(name))
        };
        let first_line = |table: &Table| table.data().next().map(|row| row.place().key());
        let is_beside = other.table.data().nth(1).is_some()
            && self.table.scopes.len() == 1
            && first_line(self.table) == first_line(other.table);
        either(
            self.rows.len() == entries.len(),
            self.columns.len() == entries.len(),
        )
        .or(either(is_among(&self.rows), is_among(&self.columns)))
        .or(
            either(*axis == self.table.axes[0], *axis == self.table.axes[1])
                .filter(|_| !axis.is_empty() && !self.table.axes[1].is_empty()),
        )
        .or(is_beside.then_some(true))
    }

    /// By a corner such as `Worker`, or names such as `Job 1`.
    fn rows_say_agent(&self) -> Option<bool> {
        let says = |name: &String| means(Scope::Assignment, words(name).first()?, &[Agent, Job]);
        let of_rows = says(&self.table.axes[0]).or(self.rows.first().and_then(says));
        let of_columns = says(&self.table.axes[1]).or(self.columns.first().and_then(says));
        of_rows
            .map(|meaning| meaning == Agent)
            .or(of_columns.map(|meaning| meaning == Job))
    }
}

/// Gives the costs their orientation, and the uses too unless they are one size for each job.
pub(super) fn settle(tables: &mut [Table], account: &mut Account) {
    let find = |meanings: &[Meaning]| {
        tables.iter().position(|table| {
            table.kind == Kind::Array && meanings.iter().any(|&meaning| table.has(meaning))
        })
    };
    let (Some(of_costs), Some(of_uses), Some(of_capacities)) =
        (find(&[Cost, Profit]), find(&[Use]), find(&[Capacity]))
    else {
        return;
    };
    let [costs, uses, capacities] =
        [of_costs, of_uses, of_capacities].map(|at| Axes::of(&tables[at]));
    let are_sizes = uses.is_vector() && !costs.is_vector();
    let (uses, capacities) = (
        if are_sizes { uses.upright() } else { uses },
        capacities.upright(),
    );
    let given = |array: &Axes| {
        array.table.columns[0]
            .unit
            .map(|unit| unit == ROW_PER_AGENT)
    };
    let is_square = costs.rows.len() == costs.columns.len();
    let are_parallel = if is_square {
        costs.runs_down(&uses).unwrap_or(true)
    } else {
        costs.rows.len() == uses.rows.len()
    };
    let by_uses = match are_sizes {
        true => costs.runs_down(&uses).map(|are_jobs| !are_jobs),
        false => given(&uses)
            .or(uses.runs_down(&capacities))
            .map(|are_agents| are_agents == are_parallel),
    };
    let is_single = costs.rows.len() * costs.columns.len() == 1;
    let found = given(&costs)
        .or(costs.runs_down(&capacities))
        .or(by_uses)
        .or(costs.rows_say_agent());
    if found.is_none() && !is_single {
        let answers = [
            (ROW_PER_AGENT, "Each row is an agent"),
            (ROW_PER_JOB, "Each row is a job"),
        ];
        let answers =
            answers.map(|(unit, label)| answer_in(costs.table, &[0], Some(unit), label.into()));
        let message = format!(
            "the agents could be the rows or the columns of {}",
            costs.table.describe(0)
        );
        account.doubt(message, about_columns(account.options, answers));
    }
    let rows_are_agents = found.unwrap_or(true);
    let of_use = given(&uses).unwrap_or(rows_are_agents == are_parallel);
    let unit = |rows_are_agents| {
        if rows_are_agents {
            ROW_PER_AGENT
        } else {
            ROW_PER_JOB
        }
    };
    tables[of_costs].columns[0].unit = Some(unit(rows_are_agents));
    tables[of_uses].columns[0].unit = (!are_sizes).then_some(unit(of_use));
}
