//! The cells of a text or a worksheet, as rows.

use std::rc::Rc;

use super::headings::{Scope, means};
use super::meaning::FIGURES;
use crate::error::Result;
use crate::input::limits;
use crate::input::place::Place;

pub(in crate::input) struct Grid {
    /// The file's stem, or the sheet's name in its workbook.
    pub(super) name: String,
    pub(super) rows: Vec<Row>,
    /// What the text was split at.
    pub(super) separator: Option<u8>,
}

impl Grid {
    /// Whether its name is like `costs` or `Capacities`.
    pub fn is_named_as_array(&self) -> bool {
        means(Scope::Assignment, &self.name, &FIGURES).is_some()
    }

    /// Its cells with spaces between them, if they are numbers under a short first row, as in a published file.
    pub fn as_numbers(&self) -> Option<String> {
        let width = self.rows.first()?.width();
        let is_numbers = |row: &Row| row.filled().all(|cell| cell.parse::<f64>().is_ok());
        let is_ragged = self.rows.iter().any(|row| row.width() != width);
        if width > 2 || !is_ragged || !self.rows.get(2..)?.iter().all(is_numbers) {
            return None;
        }
        let line = |row: &Row| Vec::from_iter(row.filled()).join(" ") + "\n";
        Some(self.rows.iter().map(line).collect())
    }
}

/// What a layout makes of a row.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::input) enum Role {
    Data,
    Header,
    /// It names the cross-section, or the day, of the rows under it.
    Heading,
    Title,
    Comment,
    Total,
    NoLength,
    NoQuantity,
    SwitchedOff,
    OnRequest,
}

impl Role {
    pub fn why_left_out(self) -> Option<&'static str> {
        match self {
            Self::Data | Self::Header | Self::Heading => None,
            Self::Title => Some("a title or a note"),
            Self::Comment => Some("a comment"),
            Self::Total => Some("a total"),
            Self::NoLength => Some("it has no length"),
            Self::NoQuantity => Some("its quantity is 0"),
            Self::SwitchedOff => Some("switched off in the table"),
            Self::OnRequest => Some("left out on request"),
        }
    }
}

/// The cells of many rows share one string, so that a million rows stay small.
#[derive(Default)]
struct Cells {
    /// The file or sheet, if there are several.
    origin: Option<Rc<str>>,
    text: String,
    /// Where each cell ends in the text.
    ends: Vec<u32>,
}

#[derive(Clone)]
pub(in crate::input) struct Row {
    cells: Rc<Cells>,
    span: Span,
    pub role: Role,
}

#[derive(Clone, Copy)]
struct Span {
    first: u32,
    count: u32,
    line: u32,
    /// Which of its line's entries it is, from 1; 0 if it is the whole line.
    entry: u32,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        if column >= self.span.count as usize {
            return "";
        }
        let (Cells { text, ends, .. }, at) = (&*self.cells, self.span.first as usize + column);
        let start = if at == 0 { 0 } else { ends[at - 1] };
        &text[start as usize..ends[at] as usize]
    }

    pub fn cells(&self) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator + Clone {
        (0..self.span.count as usize).map(|column| self.cell(column))
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The row's only filled cell.
    pub fn lone(&self) -> Option<&str> {
        let mut filled = self.filled();
        filled.next().filter(|_| filled.next().is_none())
    }

    /// The number of cells up to the last filled one.
    pub fn width(&self) -> usize {
        let last = self.cells().rposition(|cell| !cell.is_empty());
        last.map_or(0, |last| last + 1)
    }

    pub fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub fn truncate(&mut self, width: usize) {
        self.span.count = self.span.count.min(width as u32);
    }

    pub fn line(&self) -> usize {
        self.span.line as usize
    }

    pub fn place(&self) -> Place {
        Place::Row(self.cells.origin.clone(), self.span.line, self.span.entry)
    }

    pub fn text(&self) -> String {
        Vec::from_iter(self.filled().take(20)).join(" | ")
    }

    /// A builder of further rows of the same file or sheet.
    pub fn builder(&self) -> Rows {
        Rows::new(self.cells.origin.as_deref())
    }
}

/// Collects the rows that have a filled cell, within the limits.
#[derive(Default)]
pub(in crate::input) struct Rows {
    cells: Cells,
    spans: Vec<Span>,
    widest: usize,
}

impl Rows {
    pub fn new(origin: Option<&str>) -> Self {
        let mut rows = Self::default();
        rows.cells.origin = origin.map(Rc::from);
        rows
    }

    pub fn push(
        &mut self,
        line: usize,
        entry: usize,
        row: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<()> {
        let Cells { text, ends, .. } = &mut self.cells;
        let (start, first) = (text.len(), ends.len());
        for cell in row
            .into_iter()
            .take(limits::TABLE_COLUMNS.most as usize + 1)
        {
            let letters = cell.as_ref().trim().chars();
            text.extend(letters.map(|c| if c.is_control() { ' ' } else { c }));
            ends.push(text.len() as u32);
        }
        if text.len() == start {
            ends.truncate(first);
            return Ok(());
        }
        let count = ends.len() - first;
        let [first, count, line, entry] = [first, count, line, entry].map(|number| number as u32);
        self.spans.push(Span {
            first,
            count,
            line,
            entry,
        });
        self.widest = self.widest.max(count as usize);
        limits::TABLE_COLUMNS.check(count)?;
        limits::TABLE_ROWS.check(self.spans.len())?;
        limits::TABLE_CELLS.check(self.widest as u64 * self.spans.len() as u64)
    }

    /// The rows, of which the first is a header.
    pub fn finish_headed(self) -> Vec<Row> {
        let mut rows = self.finish();
        rows.iter_mut()
            .take(1)
            .for_each(|row| row.role = Role::Header);
        rows
    }

    pub fn finish(self) -> Vec<Row> {
        let (cells, role) = (Rc::new(self.cells), Role::Data);
        let row = |span| Row {
            cells: cells.clone(),
            span,
            role,
        };
        self.spans.into_iter().map(row).collect()
    }
}

/// The columns of some rows, as rows. Each is an entry of the first row's line.
pub(super) fn turned(rows: &[&Row]) -> Result<Vec<Row>> {
    let mut turned = rows[0].builder();
    for column in 0..rows.iter().map(|row| row.width()).max().unwrap_or(0) {
        turned.push(
            rows[0].line(),
            column + 1,
            rows.iter().map(|row| row.cell(column)),
        )?;
    }
    Ok(turned.finish())
}
