//! From a reader's draft to a final instance: the options applied, the invariants and the limits checked.

pub(super) mod cover;
pub(super) mod crew;
pub(super) mod cutting;
pub(super) mod gap;
mod units;

use crate::error::Error;

/// Where a value came from, for messages.
#[derive(Clone, Copy, Debug)]
pub(super) enum Place {
    Line(usize),
    /// A position, from 0, in a named list of a JSON file or of the options.
    Item(&'static str, usize),
    Named(&'static str),
}

impl Place {
    pub fn error(self, cause: impl std::fmt::Display) -> Error {
        match self {
            Self::Line(line) => Error::at(line, cause),
            Self::Item(list, position) => Error::new(format!("{list}[{position}]: {cause}")),
            Self::Named(name) => Error::new(format!("{name}: {cause}")),
        }
    }
}

/// The form in which names are compared.
pub(super) fn folded(name: &str) -> String {
    name.trim().to_lowercase()
}
