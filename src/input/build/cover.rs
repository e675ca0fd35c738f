//! Checks on listed columns, and on tasks and arcs.

use crate::error::{Choice, Error, Question, Result};
use crate::input::account::Account;
use crate::input::limits;
use crate::problems::Instance;
use crate::problems::cover::{Arc, Listed, Task, Tasks};

type Checked<T> = std::result::Result<T, String>;

pub(in crate::input) fn cost(value: f64) -> Checked<f64> {
    match (0.0..=limits::TICKS as f64).contains(&value) {
        true => Ok(value),
        false => Err(format!("a cost must be from 0 to 10^12, not {value}")),
    }
}

/// A column over `row_count` rows. Its `rows` count from 0.
pub(in crate::input) fn column(
    price: f64,
    mut rows: Vec<u32>,
    row_count: usize,
) -> Checked<Listed> {
    rows.sort_unstable();
    if let Some(row) = rows.last().filter(|&&row| row as usize >= row_count) {
        return Err(format!(
            "there is no row {row}: the {row_count} rows count from 0"
        ));
    }
    if rows.windows(2).any(|pair| pair[0] == pair[1]) {
        return Err("a column lists the same row twice".into());
    }
    Ok(Listed {
        cost: cost(price)?,
        rows,
    })
}

/// Whether each row is to be covered exactly once: the option, or else a doubt with this proposal.
pub(in crate::input) fn ask_partition(
    message: &str,
    proposal: bool,
    account: &mut Account,
) -> bool {
    let choice = |partition: bool| {
        let label = if partition {
            "Exactly once"
        } else {
            "At least once"
        };
        Choice::new(label, "partition", partition.into())
    };
    account.options.partition.unwrap_or_else(|| {
        let (option, choices) = ("partition", vec![choice(proposal), choice(!proposal)]);
        account.doubt(message, Question { option, choices });
        proposal
    })
}

pub(in crate::input) fn task(start: i64, finish: i64) -> Checked<(i64, i64)> {
    if start < 0 || finish > limits::TICKS {
        return Err("a task's times must be from 0 to 10^12".into());
    }
    if finish < start {
        return Err(format!(
            "the task finishes at {finish}, before its start at {start}"
        ));
    }
    Ok((start, finish))
}

pub(in crate::input) fn arc(
    from: usize,
    to: usize,
    price: f64,
    tasks: &[(i64, i64)],
) -> Checked<Arc> {
    let (Some(first), Some(next)) = (tasks.get(from), tasks.get(to)) else {
        return Err(format!(
            "there is no task {}: the {} tasks count from 0",
            from.max(to),
            tasks.len()
        ));
    };
    if next.0 < first.1 || next.0 <= first.0 {
        return Err(format!(
            "the arc leads from a task that finishes at {} to one that starts at {}",
            first.1, next.0
        ));
    }
    Ok(Arc {
        from,
        to,
        cost: cost(price)?,
    })
}

/// The `crews` option comes before the file's number, which OR-Library's files lack.
pub(in crate::input) fn tasks(
    crews: Option<usize>,
    limit: i64,
    tasks: Vec<(i64, i64)>,
    arcs: Vec<Arc>,
    account: &Account,
) -> Result<Instance> {
    let Some(crews) = account.options.crews.or(crews) else {
        let error = Error::new("an OR-Library csp file does not give the number of crews");
        return Err(error
            .advising(": set the option crews")
            .asking("crews", &[]));
    };
    limits::ROWS.check(tasks.len())?;
    limits::COLUMNS.check(arcs.len())?;
    if tasks.is_empty() {
        return Err(Error::new("tasks: there are none"));
    }
    if !(1..=limits::ROWS.most).contains(&(crews as u64)) {
        return Err(Error::new(format!(
            "crews must be from 1 to {}, not {crews}",
            limits::ROWS.most
        )));
    }
    if !(0..=limits::TICKS).contains(&limit) {
        return Err(Error::new(format!(
            "limit must be from 0 to 10^12, not {limit}"
        )));
    }
    let task = |(start, finish)| Task { start, finish };
    Ok(Instance::Tasks(Tasks {
        crews,
        limit,
        tasks: tasks.into_iter().map(task).collect(),
        arcs,
    }))
}
