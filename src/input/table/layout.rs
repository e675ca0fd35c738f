//! How an input is to be read: plain data, which `propose` makes and `strict` obeys.

use super::calendar::Calendar;
use super::grid::{Role, Row};
use super::headings::{Rank, Scope};
use super::meaning::Kind;
use super::meaning::Meaning::{self, *};
use crate::error::{Error, Sheet, SheetColumn, SheetRow, SheetTable};
use crate::input::words::{quoted, shorten};
use crate::options::Decimal;

/// How much of a layout is shown: tables, columns of each, and rows of each.
const SHOWN: (usize, usize, usize) = (100, 200, 500);

pub(super) struct Layout {
    /// The first holds the problem. The others add to it: more rows, the stock, the airports, the capacities.
    pub tables: Vec<Table>,
    pub decimal: Decimal,
    pub calendar: Calendar,
}

pub(in crate::input) struct Table {
    pub kind: Kind,
    /// Its title, or else the name of its sheet or file.
    pub name: String,
    pub columns: Vec<Column>,
    /// With its titles and its header.
    pub rows: Vec<Row>,
    /// Where its headings are looked up.
    pub scopes: &'static [Scope],
    /// What the rows and the columns of an array run over, if the file says.
    pub axes: [String; 2],
    /// What its text was split at.
    pub separator: Option<u8>,
}

#[derive(Clone)]
pub(in crate::input) struct Column {
    pub heading: String,
    /// How the option `columns` names it.
    pub key: String,
    pub meaning: Meaning,
    /// One of `Meaning::units`.
    pub unit: Option<&'static str>,
    pub source: Source,
}

/// What a column's meaning rests on.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::input) enum Source {
    Nothing,
    Option,
    Heading(Rank),
    Cells,
}

impl Table {
    /// A table whose columns have no meanings yet. A row of it that is a header gives them their headings.
    pub fn new(kind: Kind, name: &str, rows: Vec<Row>, scopes: &'static [Scope]) -> Self {
        let is_cells = |row: &&Row| matches!(row.role, Role::Header | Role::Data);
        let width = rows.iter().filter(is_cells).map(Row::width).max();
        let header = rows.iter().find(|row| row.role == Role::Header);
        let headings = match kind {
            Kind::Array => vec![name],
            _ => Vec::from_iter(
                (0..width.unwrap_or(0)).map(|at| header.map_or("", |row| row.cell(at))),
            ),
        };
        let column = |heading: &str| Column {
            heading: heading.into(),
            key: String::new(),
            meaning: Ignore,
            unit: None,
            source: Source::Nothing,
        };
        let columns = headings.into_iter().map(column).collect();
        let (name, axes, separator) = (name.into(), Default::default(), None);
        Self {
            kind,
            name,
            columns,
            rows,
            scopes,
            axes,
            separator,
        }
    }

    pub(super) fn header(&self) -> Option<&Row> {
        self.rows.iter().find(|row| row.role == Role::Header)
    }

    pub(super) fn data(&self) -> impl Iterator<Item = &Row> + Clone {
        self.rows.iter().filter(|row| row.role == Role::Data)
    }

    /// The filled cells of a column. Those of an array are all its figures.
    pub(super) fn values(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        let (first, count) = if self.kind == Kind::Array {
            (1, usize::MAX)
        } else {
            (column, 1)
        };
        let cells = move |row| {
            (first..Row::cells(row).len())
                .take(count)
                .map(|at| Row::cell(row, at))
        };
        self.data().flat_map(cells).filter(|cell| !cell.is_empty())
    }

    /// Whether a column has different cells.
    pub(super) fn varies(&self, column: usize) -> bool {
        let first = self.data().next().map(|row| row.cell(column));
        self.data().any(|row| Some(row.cell(column)) != first)
    }

    pub(super) fn column(&self, meaning: Meaning) -> Option<usize> {
        self.columns
            .iter()
            .position(|column| column.meaning == meaning)
    }

    pub(super) fn has(&self, meaning: Meaning) -> bool {
        self.column(meaning).is_some()
    }

    pub(super) fn has_pieces(&self) -> bool {
        self.has(Length) || self.has(LengthWithSection)
    }

    pub(super) fn heading(&self, meaning: Meaning) -> &str {
        self.column(meaning)
            .map_or("", |at| &self.columns[at].heading)
    }

    /// The row's cell of this meaning; empty if there is no such column.
    pub(super) fn cell<'a>(&self, row: &'a Row, meaning: Meaning) -> &'a str {
        self.column(meaning).map_or("", |column| row.cell(column))
    }

    /// The row's filled cells of a meaning that may repeat, each after its column.
    pub(super) fn cells<'a>(
        &'a self,
        row: &'a Row,
        meaning: Meaning,
    ) -> impl Iterator<Item = (&'a Column, &'a str)> {
        let cells = self.columns.iter().zip(row.cells());
        cells.filter(move |(column, cell)| column.meaning == meaning && !cell.is_empty())
    }

    /// A column by its heading, or else by its number.
    pub(super) fn describe(&self, column: usize) -> String {
        match (self.columns[column].heading.as_str(), self.data().next()) {
            ("", Some(row)) if self.kind == Kind::Array => format!("the table of {}", row.place()),
            ("", _) => format!("column {}", column + 1),
            (heading, _) => quoted(heading),
        }
    }

    /// An error about the table as a whole, at its first line.
    pub(super) fn error(&self, cause: impl Into<Error>) -> Error {
        match self.header().or(self.rows.first()) {
            Some(row) => row.place().error(cause),
            None => cause.into(),
        }
    }

    pub(super) fn title(&self) -> &'static str {
        match self.kind {
            Kind::Cutting if self.has_pieces() => "cut list",
            Kind::Cutting if self.has(StockLength) => "stock list",
            Kind::Cutting if self.columns.len() == 1 && self.data().count() == 1 => "setting",
            Kind::Cutting => "table",
            Kind::Crew if self.has(Airport) => "list of airports",
            Kind::Crew => "timetable",
            Kind::Assignment => "list of agents and jobs",
            Kind::Pairings => "table of pairings",
            Kind::Array => "assignment table",
        }
    }

    pub(super) fn shown(tables: &[Self]) -> Sheet {
        let tables = tables.iter().take(SHOWN.0).map(Self::to_sheet).collect();
        Sheet { tables }
    }

    fn to_sheet(&self) -> SheetTable {
        let is_array = self.kind == Kind::Array;
        let column = |column: &Column| SheetColumn {
            key: column.key.clone(),
            meaning: with_unit(column.meaning, column.unit),
        };
        let row = |row: &Row| SheetRow {
            line: row.line(),
            key: (row.role != Role::Header && !is_array).then(|| row.place().key()),
            cells: row
                .cells()
                .take(SHOWN.1)
                .map(|cell| shorten(cell, 200))
                .collect(),
            is_header: row.role == Role::Header,
            left_out: row.role.why_left_out(),
        };
        SheetTable {
            title: if is_array {
                self.describe(0)
            } else {
                self.title().into()
            },
            is_array,
            meanings: self
                .kind
                .meanings()
                .into_iter()
                .map(Meaning::name)
                .collect(),
            columns: self.columns.iter().take(SHOWN.1).map(column).collect(),
            rows: self.rows.iter().take(SHOWN.2).map(row).collect(),
            row_count: self.rows.len(),
        }
    }
}

/// As the option `columns` writes it.
pub(super) fn with_unit(meaning: Meaning, unit: Option<&str>) -> String {
    match unit {
        Some(unit) => format!("{} ({unit})", meaning.name()),
        None => meaning.name().into(),
    }
}
