//! Where a value came from, for messages.

use std::fmt;
use std::rc::Rc;

use crate::error::Error;

#[derive(Clone, Debug)]
pub(super) enum Place {
    /// The file or sheet, if there are several; the line; and which of its entries, or 0 for all of it.
    Row(Option<Rc<str>>, u32, u32),
    /// A position, from 0, in a named list of a JSON file or of the options.
    Item(&'static str, usize),
    Named(&'static str),
}

impl Place {
    pub fn at(line: usize) -> Self {
        Self::Row(None, line.try_into().unwrap_or(u32::MAX), 0)
    }

    pub fn line(&self) -> usize {
        match self {
            Self::Row(_, line, _) => *line as usize,
            _ => 0,
        }
    }

    /// How the option `rows` names this row: `7`, `stock.csv:7`, or `7.2` for the second entry of a line.
    pub fn key(&self) -> String {
        let mut key = self.line().to_string();
        if let Self::Row(_, _, entry @ 1..) = self {
            key += &format!(".{entry}");
        }
        if let Self::Row(Some(origin), ..) = self {
            key = format!("{}:{key}", origin.replace(['`', ',', '='], ""));
        }
        key
    }

    /// Puts an error, or a bare reason, at this place.
    pub fn error(&self, cause: impl Into<Error>) -> Error {
        let line = Some(self.line()).filter(|&line| line > 0);
        cause.into().located(self, line)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Self::Row(Some(origin), ..) = self {
            write!(out, "{origin}, ")?;
        }
        match self {
            Self::Row(_, line, 0) => write!(out, "line {line}"),
            Self::Row(_, line, entry) => write!(out, "line {line}, entry {entry}"),
            Self::Item(list, position) => write!(out, "{list}[{position}]"),
            Self::Named(name) => out.write_str(name),
        }
    }
}
