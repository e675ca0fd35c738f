//! Finding the matrices and vectors of an assignment problem in grids.
//!
//! A grid is cut across into bands, each some titles, a header and rows of figures. A band is cut down into parts
//! where tables stand side by side. A row or a column that is headed like `capacity` is an array by itself.

use std::collections::HashSet;
use std::ops::Range;

use super::shapes::counts_up;
use crate::error::Result;
use crate::input::build::gap::bare_shape;
use crate::input::limits;
use crate::input::table::answers::{keyed_columns, listed_columns};
use crate::input::table::cells::{UNCALCULATED, is_barred, is_value, size};
use crate::input::table::grid::{Grid, Role, Row};
use crate::input::table::header::recognise;
use crate::input::table::headings::{Scope, means, says_total};
use crate::input::table::layout::Table;
use crate::input::table::meaning::Meaning::{self, *};
use crate::input::table::meaning::{FIGURES, Kind};
use crate::options::{Options, ProblemKind};

/// What a grid holds shows in this many of its first rows and last rows.
const HEAD: usize = 300;

fn says(cell: &str, meanings: &[Meaning]) -> bool {
    !is_value(cell) && means(Scope::Assignment, cell, meanings).is_some()
}

fn is_figure(cell: &str) -> bool {
    size(cell).is_some() || cell == UNCALCULATED
}

fn corner(row: &Row) -> &str {
    row.filled().next().unwrap_or("")
}

pub(super) fn are_arrays(grids: &[Grid], options: &Options) -> bool {
    let rows = || {
        grids.iter().flat_map(|grid| {
            grid.rows
                .iter()
                .take(HEAD)
                .chain(grid.rows.iter().skip(HEAD).rev().take(HEAD))
        })
    };
    let names = || {
        grids
            .iter()
            .map(|grid| grid.name.as_str())
            .filter(|_| grids.len() > 1)
    };
    let cells = || {
        rows()
            .flat_map(Row::filled)
            .filter(|cell| !is_value(cell))
            .chain(names())
    };
    let has_costs = rows()
        .map(corner)
        .chain(names())
        .any(|cell| says(cell, &[Cost, Profit]));
    let is_stock = |cell| means(Scope::Cutting, cell, &[StockLength]).is_some();
    let is_whole = |row: &Row| says(corner(row), &[Capacity]) && row.filled().count() > 2;
    let has_capacities = || cells().any(|cell| says(cell, &[Capacity])) && !cells().any(is_stock);
    let mut given = keyed_columns(options)
        .map(|(_, meaning)| meaning)
        .chain(listed_columns(options));
    let widths = rows().map(|row| row.filled().filter(|cell| is_figure(cell)).count());
    let widths = Vec::from_iter(widths.filter(|&width| width > 0));
    match rows().filter_map(recognise).find(|&(_, is_main)| is_main) {
        _ if options
            .problem
            .is_some_and(|problem| problem != ProblemKind::Gap) =>
        {
            false
        }
        _ if given.any(|meaning| {
            matches!(
                Meaning::named(meaning),
                Some(Length | Departure | Agent | Job)
            )
        }) =>
        {
            false
        }
        // A column headed `size` does not make a cut list.
        Some((Kind::Cutting, _)) => (has_costs || rows().any(is_whole)) && has_capacities(),
        Some(_) => false,
        None => {
            options.problem.is_some()
                || has_costs
                || has_capacities()
                || widths.iter().any(|&width| width > 3) && bare_shape(&widths).is_some()
        }
    }
}

#[derive(Default)]
struct Band<'a> {
    titles: Vec<&'a Row>,
    header: Option<&'a Row>,
    rows: Vec<&'a Row>,
    /// Such as `capacity,9,8`.
    vectors: Vec<&'a Row>,
    totals: Vec<&'a Row>,
}

pub(super) fn cut(grids: &[Grid]) -> Result<Vec<Table>> {
    let mut tables = Vec::new();
    for grid in grids {
        let name = if grids.len() > 1 && grid.is_named_as_array() {
            &grid.name
        } else {
            ""
        };
        for band in bands(&grid.rows) {
            let first = tables.len();
            band.add_arrays(name, &mut tables)?;
            limits::BLOCKS.check(tables.len())?;
            tables[first..]
                .iter_mut()
                .for_each(|table| table.separator = grid.separator);
        }
    }
    Ok(tables)
}

fn bands(rows: &[Row]) -> Vec<Band<'_>> {
    let (mut bands, mut band, mut names) = (Vec::new(), Band::default(), HashSet::new());
    for (position, row) in rows.iter().enumerate() {
        let (name, next) = (corner(row), rows.get(position + 1));
        let start = row.cells().position(|cell| !cell.is_empty()).unwrap_or(0);
        let has_figures = row.filled().any(is_figure)
            || row.lone().is_none() && row.filled().skip(1).all(is_barred);
        // `use,1,2,3` numbers the columns of a matrix under it. With none there, it has the sizes of the jobs.
        let is_above = |next: &Row| next.filled().any(is_figure) && !says(corner(next), &FIGURES);
        let is_corner = says(name, &[Cost, Profit, Use, Agent, Job])
            || next.is_some_and(|next| start > 0 && !next.cell(start - 1).is_empty());
        let is_numbered = is_corner
            && next.is_some_and(is_above)
            && counts_up(row.filled().filter(|cell| is_value(cell)), 2);
        let is_text = !has_figures || is_numbered;
        // Without a title, a table ends where its names come round again, or at a gap after which its width changes.
        let is_other = |last: &&Row| {
            last.line() + 1 < row.line()
                && last.filled().count() != row.filled().count()
                && band.header.is_some()
        };
        let starts_anew = !says(name, &FIGURES)
            && (!is_figure(name) && !names.insert(name) || band.rows.last().is_some_and(is_other));
        if (is_text || starts_anew) && band.rows.len() + band.vectors.len() > 0 {
            bands.push(std::mem::take(&mut band));
            names = HashSet::from([name]);
        }
        if is_text {
            names.clear();
            band.titles.extend(band.header.take());
            let are_titles = row.lone().is_some() || row.filled().all(|cell| says(cell, &FIGURES));
            if are_titles {
                band.titles.push(row)
            } else {
                band.header = Some(row)
            }
        } else if says(name, &FIGURES) {
            band.vectors.push(row);
        } else if says_total(name) {
            band.totals.push(row);
        } else {
            band.rows.push(row);
        }
    }
    bands.push(band);
    bands
}

impl Band<'_> {
    fn heading(&self, column: usize) -> &str {
        self.header.map_or("", |header| header.cell(column))
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.rows
            .iter()
            .map(move |row| row.cell(column))
            .filter(|cell| !cell.is_empty())
    }

    fn has_words(&self, column: usize) -> bool {
        self.cells(column)
            .any(|cell| !is_value(cell) && !is_barred(cell))
            && !self.cells(column).any(is_figure)
    }

    /// The columns of each table, of those that stand side by side.
    fn parts(&self) -> Vec<Range<usize>> {
        let width = self.rows.iter().map(|row| row.width()).max().unwrap_or(0);
        let is_empty = |column: usize| self.cells(column).next().is_none();
        let is_titled = |column: usize| {
            self.titles
                .last()
                .is_some_and(|title| title.lone().is_none() && !title.cell(column).is_empty())
        };
        let mut starts: Vec<usize> = Vec::new();
        for column in (0..width).filter(|&column| !is_empty(column)) {
            let follows_names =
                column > 0 && starts.last() == Some(&(column - 1)) && self.has_words(column - 1);
            let is_headed = || is_empty(column - 1) && says(self.heading(column), &FIGURES);
            if starts.is_empty()
                || !follows_names && (is_titled(column) || self.has_words(column) || is_headed())
            {
                starts.push(column);
            }
        }
        let ends = starts.iter().skip(1).copied().chain([width]);
        starts
            .iter()
            .zip(ends)
            .map(|(&start, end)| start..end)
            .collect()
    }

    /// `name` is that of an array which has none of its own.
    fn add_arrays(&self, name: &str, tables: &mut Vec<Table>) -> Result<()> {
        let (first_table, mut names) = (tables.len(), None);
        for (position, part) in self.parts().into_iter().enumerate() {
            let mut columns = Vec::from_iter(part.clone().filter(|&at| {
                self.cells(at).next().is_some()
                    || !self.heading(at).is_empty() && !says(self.heading(at), &FIGURES)
            }));
            let (first, corner) = (part.start, self.heading(part.start));
            let is_cornered = corner.is_empty()
                || says(corner, &[Cost, Profit, Use, Agent, Job])
                || counts_up(self.cells(first), 2);
            if self.has_words(first) || self.header.is_some() && is_cornered && columns.len() > 1 {
                names = Some(columns.remove(0));
            }
            let above = self.titles.iter().rev().flat_map(|title| {
                title
                    .cells()
                    .take(part.end)
                    .skip(if position == 0 { 0 } else { first })
            });
            let mut titles = above.filter(|cell| !cell.is_empty()).chain([name]);
            let known = [corner]
                .into_iter()
                .chain(titles.clone())
                .find(|cell| says(cell, &FIGURES));
            let title = known.or(titles.next()).unwrap_or("");
            // A total, the capacities or the sizes may stand at either end of a matrix.
            let ends = [columns.first(), columns.iter().nth_back(1), columns.last()]
                .map(Option::<&usize>::copied);
            let is_apart = |at: &mut usize| {
                ends.contains(&Some(*at))
                    && (says(self.heading(*at), &FIGURES) || says_total(self.heading(*at)))
            };
            let apart = Vec::from_iter(columns.extract_if(.., is_apart));
            if !columns.is_empty() {
                self.add_matrix(title, names, &columns, tables)?;
            }
            for column in apart {
                tables.push(array(
                    self.heading(column),
                    None,
                    &self.rows,
                    names,
                    &[column],
                )?);
            }
        }
        for row in &self.vectors {
            let columns = Vec::from_iter(
                (0..row.width())
                    .filter(|&at| !row.cell(at).is_empty())
                    .skip(1),
            );
            // As many figures as there are rows may be theirs, whatever stands above them.
            let header = self.header.filter(|_| {
                columns.len() != self.rows.len()
                    && columns.iter().all(|&at| !self.heading(at).is_empty())
            });
            tables.push(array(corner(row), header, &[row], None, &columns)?);
        }
        let is_name = |row: &&&Row| {
            tables[first_table..]
                .iter()
                .any(|table| row.filled().any(|cell| cell == table.name))
        };
        let titles = self
            .titles
            .iter()
            .filter(|row| !is_name(row))
            .map(|row| (row, Role::Title));
        let left_out =
            Vec::from_iter(titles.chain(self.totals.iter().map(|row| (row, Role::Total))));
        for (&row, role) in left_out {
            if let Some(table) = tables.last_mut() {
                table.rows.push(row.clone().with_role(role));
            }
        }
        Ok(())
    }

    fn add_matrix(
        &self,
        title: &str,
        names: Option<usize>,
        columns: &[usize],
        tables: &mut Vec<Table>,
    ) -> Result<()> {
        let count = |row: &&Row| {
            columns
                .iter()
                .filter(|&&at| !row.cell(at).is_empty())
                .count()
        };
        let rows = Vec::from_iter(self.rows.iter().copied().filter(|row| count(row) > 0));
        let is_bare = self.header.is_none()
            && !says(title, &FIGURES)
            && tables.is_empty()
            && self.vectors.is_empty();
        // Bare figures are the costs, the uses and the capacities, in that order.
        let Some(agents) = bare_shape(&Vec::from_iter(rows.iter().map(count)))
            .filter(|&agents| agents > 0 && is_bare)
        else {
            tables.push(array(title, self.header, &rows, names, columns)?);
            return Ok(());
        };
        let (jobs, uses) = (count(&rows[0]), &rows[agents..2 * agents]);
        tables.push(array("", None, &rows[..agents], names, &columns[..jobs])?);
        tables.push(array("", None, uses, names, &columns[..jobs])?);
        tables.push(match &rows[2 * agents..] {
            [] => array("", None, uses, names, &columns[jobs..])?,
            below => array("", None, below, None, &columns[..count(&below[0])])?,
        });
        Ok(())
    }
}

/// Some columns of some rows as a table, each row after its name.
fn array(
    name: &str,
    header: Option<&Row>,
    rows: &[&Row],
    names: Option<usize>,
    columns: &[usize],
) -> Result<Table> {
    let header = header.filter(|header| columns.iter().any(|&at| !header.cell(at).is_empty()));
    let Some(first) = rows.first() else {
        let cause = "these headings have no figures under them";
        return Err(header.map_or(cause.into(), |header| header.place().error(cause)));
    };
    let mut cut = first.builder();
    for row in header.iter().chain(rows) {
        let name = names.map_or("", |names| row.cell(names));
        cut.push(
            row.line(),
            0,
            [name]
                .into_iter()
                .chain(columns.iter().map(|&at| row.cell(at))),
        )?;
    }
    let rows = if header.is_some() {
        cut.finish_headed()
    } else {
        cut.finish()
    };
    let mut table = Table::new(Kind::Array, name, rows, &[Scope::Assignment]);
    table.axes[0] = table.header().map_or("", |header| header.cell(0)).into();
    Ok(table)
}
