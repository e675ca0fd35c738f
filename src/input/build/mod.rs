//! From a reader's draft to a final instance: the options applied, the invariants and the limits checked.

pub(super) mod cover;
pub(super) mod crew;
pub(super) mod cutting;
pub(super) mod gap;
mod units;

use std::fmt;
use std::rc::Rc;

use crate::error::Error;

/// Where a value came from, for messages.
#[derive(Clone, Debug)]
pub(super) enum Place {
    /// A line, and its file or sheet if there are several.
    Row(Option<Rc<str>>, usize),
    /// A position, from 0, in a named list of a JSON file or of the options.
    Item(&'static str, usize),
    Named(&'static str),
}

impl Place {
    pub fn at(line: usize) -> Self {
        Self::Row(None, line)
    }

    pub fn line(&self) -> usize {
        if let Self::Row(_, line) = self { *line } else { 0 }
    }

    pub fn error(&self, cause: impl fmt::Display) -> Error {
        Error::new(format!("{self}: {cause}"))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Row(None, line) => write!(out, "line {line}"),
            Self::Row(Some(origin), line) => write!(out, "{origin}, line {line}"),
            Self::Item(list, position) => write!(out, "{list}[{position}]"),
            Self::Named(name) => out.write_str(name),
        }
    }
}

/// The form in which names are compared.
pub(super) fn folded(name: &str) -> String {
    name.trim().to_lowercase()
}
