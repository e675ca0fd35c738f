//! OR-Library's crew files: spp and scp list their columns, csp has tasks and arcs.

use super::parsed::Parsed;
use super::tokens::Tokens;
use crate::error::Result;
use crate::input::account::Account;
use crate::input::build::cover;
use crate::input::limits;
use crate::problems::cover::{Cover, Listed};

/// The rows and columns of OR-Library's rail files, which are coverings in the layout of its partitioning files.
const RAIL: [(usize, usize); 7] = [
    (507, 63_009),
    (516, 47_311),
    (582, 55_515),
    (2536, 1_081_841),
    (2586, 920_683),
    (4284, 1_092_610),
    (4872, 968_672),
];

/// What the layout implies. A name that says otherwise is a doubt, unless it is a rail file's, and so is the shape.
pub(super) fn is_partition(cover: &Cover, account: &mut Account) -> bool {
    let name = account.name.to_lowercase();
    if name == format!("rail{}", cover.rows) && RAIL.contains(&(cover.rows, cover.columns.len())) {
        return account.options.partition.unwrap_or(false);
    }
    let (layout, others) = match cover.partition {
        true => ("exactly", &["rail", "scp", "cover"][..]),
        false => ("at least", &["spp", "partition"][..]),
    };
    if !others.iter().any(|start| name.starts_with(start)) {
        return account.options.partition.unwrap_or(cover.partition);
    }
    let message = format!(
        "in this layout each row is covered {layout} once, but the file's name suggests otherwise"
    );
    cover::ask_partition(&message, cover.partition, account)
}

fn sizes(tokens: &mut Tokens) -> Result<(usize, usize)> {
    Ok((
        tokens.size("rows", &limits::ROWS)?,
        tokens.same_line()?.size("columns", &limits::COLUMNS)?,
    ))
}

fn cost(tokens: &mut Tokens, of: &str, number: usize) -> Result<f64> {
    let cost = tokens
        .amount(|| format!("the cost of {of} {number}"))?
        .to_f64();
    tokens.locate(cover::cost(cost))
}

/// `rows columns`, then per column `cost count row…`.
pub(super) fn partitioning(tokens: &mut Tokens, _wanted: usize) -> Result<Parsed> {
    let (rows, count) = sizes(tokens)?;
    let mut columns = Vec::new();
    for column in 1..=count {
        let cost = cost(tokens.new_line()?, "column", column)?;
        let size = tokens
            .same_line()?
            .whole(|| format!("the number of rows in column {column}"))?;
        let row = |_| Ok(tokens.position(rows, || format!("a row of column {column}"))? as u32);
        let covered = (0..size).map(row).collect::<Result<_>>()?;
        columns.push(tokens.locate(cover::column(cost, covered, rows))?);
    }
    Ok(Parsed::Cover(Cover {
        partition: true,
        rows,
        columns,
    }))
}

/// `rows columns`, all costs, then per row a count and its columns.
pub(super) fn covering(tokens: &mut Tokens, _wanted: usize) -> Result<Parsed> {
    let (rows, count) = sizes(tokens)?;
    tokens.new_line()?;
    let column = |column| {
        Ok(Listed {
            cost: cost(tokens, "column", column)?,
            rows: Vec::new(),
        })
    };
    let mut columns: Vec<Listed> = (1..=count).map(column).collect::<Result<_>>()?;
    for row in 0..rows as u32 {
        for _ in 0..tokens
            .new_line()?
            .whole(|| format!("the number of columns that cover row {}", row + 1))?
        {
            let covered = &mut columns
                [tokens.position(count, || format!("a column of row {}", row + 1))?]
            .rows;
            if covered.last() == Some(&row) {
                return Err(tokens.error(format!("row {} lists the same column twice", row + 1)));
            }
            covered.push(row);
        }
    }
    Ok(Parsed::Cover(Cover {
        partition: false,
        rows,
        columns,
    }))
}

/// `tasks limit`, per task `start finish`, then arcs `from to cost` to the end.
pub(super) fn tasks(tokens: &mut Tokens, _wanted: usize) -> Result<Parsed> {
    let count = tokens.size("tasks", &limits::ROWS)?;
    let limit = tokens.same_line()?.whole(|| "the time limit".into())? as i64;
    let (mut tasks, mut arcs) = (Vec::new(), Vec::new());
    for task in 1..=count {
        let start = tokens
            .new_line()?
            .whole(|| format!("the start of task {task}"))?;
        let finish = tokens
            .same_line()?
            .whole(|| format!("the finish of task {task}"))?;
        tasks.push(tokens.locate(cover::task(start as i64, finish as i64))?);
    }
    while tokens.peek().is_some() {
        let arc = arcs.len() + 1;
        tokens.locate(limits::COLUMNS.check(arc))?;
        let from = tokens
            .new_line()?
            .position(count, || format!("the first task of arc {arc}"))?;
        let to = tokens
            .same_line()?
            .position(count, || format!("the second task of arc {arc}"))?;
        let cost = cost(tokens.same_line()?, "arc", arc)?;
        arcs.push(tokens.locate(cover::arc(from, to, cost, &tasks))?);
    }
    Ok(Parsed::Tasks { limit, tasks, arcs })
}
