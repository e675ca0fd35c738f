//! An assignment problem as matrices: costs, uses and capacities, one under another.

use super::header::says_total;
use super::numbers::{self, Evidence, readings};
use super::pairs::{self, Names, Offer};
use super::sheet::{Row, is_value};
use super::words::{ASSIGNMENT, Idea, Meaning, words};
use crate::error::{Error, Result};
use crate::input::Account;
use crate::input::account::quoted;
use crate::input::build::gap::{Draft, check_size};
use crate::input::exact::Exact;
use crate::options::Sense;
use crate::problems::Instance;

/// The cells that bar a job from an agent.
const BARRED: [&str; 5] = ["-", "–", "x", "X", "n/a"];

/// Which of the tables a title names.
pub(super) fn topic(title: &str) -> Option<Idea> {
    let meaning = Meaning::of(&words(title), ASSIGNMENT);
    [Idea::Capacity, Idea::Cost, Idea::Profit, Idea::Use].into_iter().find(|&idea| meaning.has(idea))
}

/// A row of figures, after its name if it has one.
#[derive(Clone, Copy)]
struct Line<'a> {
    row: &'a Row,
    name: &'a str,
    figures: &'a [String],
}

#[derive(Default)]
struct Matrix<'a> {
    topic: Option<Idea>,
    heading: Option<&'a Row>,
    lines: Vec<Line<'a>>,
}

fn is_figure(cell: &str) -> bool {
    is_value(cell) && readings(cell) != (None, None) || BARRED.contains(&cell)
}

/// Whether rows that have no known header are matrices: under their titles, or bare and in the right shape.
pub(super) fn fits(rows: &[Row]) -> bool {
    let titles = rows.iter().filter_map(|row| row.filled().next()).filter(|cell| !is_value(cell));
    let topics: Vec<Idea> = titles.take(30_000).filter(|title| title.len() > 2).filter_map(topic).collect();
    let wide = rows.iter().take(20).any(|row| row.filled().filter(|cell| is_value(cell)).count() > 3);
    topics.iter().any(|topic| matches!(topic, Idea::Cost | Idea::Profit))
        && topics.iter().any(|topic| matches!(topic, Idea::Use | Idea::Capacity))
        || wide
            && bare_shape(
                &rows
                    .iter()
                    .map(|row| row.filled().filter(|cell| is_value(cell)).count())
                    .filter(|&count| count > 0)
                    .collect::<Vec<_>>(),
            )
            .is_some()
}

/// The number of agents, if rows of these widths are costs, then uses, with capacities beside or below the uses.
pub(super) fn bare_shape(widths: &[usize]) -> Option<usize> {
    let (count, jobs) = (widths.len(), *widths.first()?);
    let are = |from: usize, to: usize, width: usize| widths[from..to].iter().all(|&found| found == width);
    let (half, third) = (count / 2, count / 3);
    match () {
        _ if count % 2 == 0 && are(0, half, jobs) && are(half, count, jobs + 1) => Some(half),
        _ if count % 2 == 1 && are(0, count - 1, jobs) && widths[count - 1] == half => Some(half),
        _ if count % 3 == 0 && jobs > 1 && are(0, 2 * third, jobs) && are(2 * third, count, 1) => Some(third),
        _ => None,
    }
}

fn split<'a>(rows: &'a [Row], account: &mut Account) -> Vec<Matrix<'a>> {
    let mut matrices = vec![Matrix::default()];
    let margin = rows.iter().filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0);
    for (position, row) in rows.iter().enumerate() {
        let cells = &row.cells[margin..row.width()];
        let corner = cells[0].as_str();
        let named = !is_figure(corner);
        let meaning = if named { Meaning::of(&words(corner), ASSIGNMENT) } else { Meaning::default() };
        let topic =
            topic(corner).filter(|_| named && (!meaning.vague || !cells[1..].iter().any(|cell| is_figure(cell))));
        let above_names = || rows.get(position + 1).is_some_and(|next| !next.cell(margin).is_empty());
        let heads = !cells.iter().any(|cell| is_value(cell) && is_figure(cell))
            && !cells[1..].iter().any(|cell| BARRED.contains(&cell.as_str()))
            || topic.is_some_and(|topic| topic != Idea::Capacity)
            || corner.is_empty() && above_names()
            || !meaning.vague && meaning.any(&[Idea::Agent, Idea::Job]);
        if says_total(corner) {
            row.skip("a total", account);
            continue;
        }
        if (heads || topic.is_some()) && matrices.last().is_some_and(|last| !last.lines.is_empty()) {
            matrices.push(Matrix::default());
        }
        let last = matrices.len() - 1;
        let matrix = &mut matrices[last];
        matrix.topic = topic.or(matrix.topic);
        if !heads {
            let name = if named && topic.is_none() { corner } else { "" };
            matrix.lines.push(Line { row, name, figures: &cells[usize::from(named)..] });
        } else if row.lone().is_none() {
            matrix.heading = Some(row);
            if row.filled().count() == 2 && row.filled().last().and_then(self::topic) == Some(Idea::Capacity) {
                matrix.topic = Some(Idea::Capacity);
            }
        } else if topic.is_none() {
            row.skip("a title", account);
        }
    }
    matrices.retain(|matrix| !matrix.lines.is_empty());
    matrices
}

impl<'a> Matrix<'a> {
    /// Under a header that starts over the first column, numbers there are the rows' names.
    fn take_numbered_names(&mut self) {
        let Some(heading) = self.heading else { return };
        let start = heading.width().saturating_sub(self.lines[0].figures.len());
        let corner = Meaning::of(&words(heading.cell(start)), ASSIGNMENT);
        let names_rows = heading.cell(start).is_empty()
            || !corner.vague && corner.any(&[Idea::Agent, Idea::Job, Idea::Cost, Idea::Profit, Idea::Use]);
        if names_rows
            && self
                .lines
                .iter()
                .all(|line| line.name.is_empty() && line.figures.len() > 1 && line.row.width() == heading.width())
        {
            for line in &mut self.lines {
                (line.name, line.figures) = (&line.figures[0], &line.figures[1..]);
            }
        }
    }

    /// The names over the figures, if there is a header.
    fn column_names(&self) -> Vec<&'a str> {
        let first = self.lines[0];
        let start = first.row.width() - first.figures.len();
        self.heading
            .map_or(Vec::new(), |heading| (start..first.row.width()).map(|column| heading.cell(column)).collect())
    }

    fn row_names(&self) -> Vec<&'a str> {
        self.lines.iter().map(|line| line.name).collect()
    }

    fn check_width(&self, width: usize, what: &str) -> Result<()> {
        match self.lines.iter().find(|line| line.figures.len() != width) {
            Some(line) => Err(line
                .row
                .place
                .error(format!("expected {width} figures in this row of {what}, found {}", line.figures.len()))),
            None => Ok(()),
        }
    }
}

/// Costs, uses and the separate capacities if there are any: by their titles, or else in that order.
fn arrange(mut matrices: Vec<Matrix>) -> Result<(Matrix, Matrix, Option<Matrix>)> {
    if let [only] = &mut matrices[..]
        && let Some(agents) = bare_shape(&only.lines.iter().map(|line| line.figures.len()).collect::<Vec<_>>())
    {
        let capacities = Matrix { lines: only.lines.split_off(2 * agents), ..Matrix::default() };
        let uses = Matrix { lines: only.lines.split_off(agents), ..Matrix::default() };
        matrices.extend([uses, capacities].into_iter().filter(|matrix| !matrix.lines.is_empty()));
    }
    matrices.iter_mut().for_each(Matrix::take_numbered_names);
    let mut take = |topics: &[Idea]| {
        let titled = matrices.iter().position(|matrix| matrix.topic.is_some_and(|topic| topics.contains(&topic)));
        titled
            .or_else(|| matrices.iter().position(|matrix| matrix.topic.is_none()))
            .map(|position| matrices.remove(position))
    };
    let (Some(costs), Some(mut uses), mut capacities) =
        (take(&[Idea::Cost, Idea::Profit]), take(&[Idea::Use]), take(&[Idea::Capacity]))
    else {
        return Err(Error::new("an assignment table needs a matrix headed `cost` or `profit`, and one headed `use`"));
    };
    if let Some(extra) = matrices.first() {
        return Err(extra.lines[0]
            .row
            .place
            .error("this matrix is one more than the costs, the uses and the capacities"));
    }
    if capacities.is_none() && uses.lines.len() > costs.lines.len() {
        capacities = Some(Matrix { lines: uses.lines.split_off(costs.lines.len()), ..Matrix::default() });
    }
    Ok((costs, uses, capacities))
}

/// Where each of the `wanted` names is among the `found` ones. Without names, the order is the same.
fn order(wanted: &[&str], found: &[&str], count: usize, row: &Row) -> Result<Vec<usize>> {
    let named = |names: &[&str]| names.len() >= count && names[..count].iter().all(|name| !name.is_empty());
    if !named(wanted) || !named(found) || wanted[..count] == found[..count] {
        return Ok((0..count).collect());
    }
    let mut known = Names::default();
    found[..count].iter().for_each(|name| _ = known.add(name));
    let distinct = known.list.len() == count;
    let position = |name: &&str| match known.add(name) {
        position if position < count && distinct => Ok(position),
        _ => Err(row.place.error(format!("{} is among the costs, but not exactly once in this table", quoted(name)))),
    };
    wanted[..count].iter().map(position).collect()
}

pub(super) fn read(rows: &[Row], account: &mut Account) -> Result<Instance> {
    let (costs, uses, separate) = arrange(split(rows, account))?;
    let mut evidence = Evidence::default();
    for matrix in [Some(&costs), Some(&uses), separate.as_ref()].into_iter().flatten() {
        evidence.weigh(matrix.lines.iter().flat_map(|line| line.figures).map(String::as_str), false);
    }
    evidence.settle(None, account);
    let (height, width) = (costs.lines.len(), costs.lines[0].figures.len());
    let first = uses.lines[0].row;
    costs.check_width(width, "costs")?;
    uses.check_width(
        width + usize::from(separate.is_none()),
        if separate.is_none() { "uses, with the capacity last" } else { "uses" },
    )?;
    if uses.lines.len() != height {
        return Err(first.place.error(format!("there are {height} rows of costs, but {} of uses", uses.lines.len())));
    }
    let (mut agent_names, mut job_names) = (costs.row_names(), costs.column_names());
    let rows = order(&agent_names, &uses.row_names(), height, first)?;
    let columns = order(&job_names, &uses.column_names(), width, first)?;
    let mut offers = Vec::new();
    for (cost, &row) in costs.lines.iter().zip(&rows) {
        let offer = |(job, &column): (usize, &usize)| offer(cost, job, &uses.lines[row], column, account);
        offers.push(columns.iter().enumerate().map(offer).collect::<Result<Vec<_>>>()?);
    }
    let capacities = match &separate {
        None => rows.iter().map(|&row| capacity(&uses.lines[row], width, account)).collect::<Result<_>>()?,
        Some(matrix) => {
            if agents_are_columns(&costs, matrix) {
                offers = (0..width).map(|column| offers.iter().map(|row| row[column]).collect()).collect();
                std::mem::swap(&mut agent_names, &mut job_names);
            }
            separate_capacities(matrix, &agent_names, offers.len(), account)?
        }
    };
    let side = if offers.len() == height && agent_names == costs.row_names() { "row" } else { "column" };
    account.note(format!("Each {side} of the matrices is an agent."));
    check_size(offers.len(), offers.first().map_or(0, Vec::len))?;
    let names =
        |names: Vec<&str>| if names.contains(&"") { Vec::new() } else { names.into_iter().map(String::from).collect() };
    let sense = costs.topic.map(|topic| if topic == Idea::Profit { Sense::Max } else { Sense::Min });
    let draft =
        Draft { sense, capacities, agent_names: names(agent_names), job_names: names(job_names), ..Draft::default() };
    pairs::finish(draft, offers, account)
}

fn offer(costs: &Line, job: usize, uses: &Line, column: usize, account: &mut Account) -> Result<Offer> {
    let (cost, amount) = (costs.figures[job].as_str(), uses.figures[column].as_str());
    if BARRED.contains(&cost) || BARRED.contains(&amount) {
        return Ok(None);
    }
    Ok(Some((numbers::number(cost, "cost", costs.row, account)?, pairs::amount(amount, "use", uses.row, account)?)))
}

fn capacity(line: &Line, column: usize, account: &mut Account) -> Result<Exact> {
    pairs::amount(&line.figures[column], "capacity", line.row, account)
}

/// The number of capacities tells. In a square matrix the names do, or a row of capacities under named columns.
fn agents_are_columns(costs: &Matrix, capacities: &Matrix) -> bool {
    let count: usize = capacities.lines.iter().map(|line| line.figures.len()).sum();
    let (height, width) = (costs.lines.len(), costs.lines[0].figures.len());
    if height != width {
        return count == width;
    }
    let columns = costs.column_names();
    let names = [capacities.row_names(), capacities.column_names()].concat();
    let says = |name: &str, idea| Meaning::of(&words(name), ASSIGNMENT).has(idea);
    match names.iter().find(|name| !name.is_empty() && topic(name).is_none()) {
        Some(name) => columns.contains(name) && !costs.row_names().contains(name),
        None => says(costs.lines[0].name, Idea::Job) || columns.first().is_some_and(|name| says(name, Idea::Agent)),
    }
}

/// Capacities in one row, or in one column.
fn separate_capacities(matrix: &Matrix, agents: &[&str], count: usize, account: &mut Account) -> Result<Vec<Exact>> {
    let first = matrix.lines[0].row;
    let cells: Vec<_> =
        matrix.lines.iter().flat_map(|line| (0..line.figures.len()).map(move |column| (line, column))).collect();
    if cells.len() != count {
        return Err(first.place.error(format!("expected {count} capacities, one per agent, found {}", cells.len())));
    }
    let names = if matrix.lines.len() == count { matrix.row_names() } else { matrix.column_names() };
    order(agents, &names, count, first)?.into_iter().map(|at| capacity(cells[at].0, cells[at].1, account)).collect()
}
