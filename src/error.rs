//! The one error type: what is wrong with the input or the options, where, and what would settle it.

use std::fmt::Display;

use serde::Serialize;
use serde_json::{Map, Value};

/// Why a call could not run. An infeasible instance is a [`Status`](crate::Status), not an error.
#[derive(Clone, Debug, thiserror::Error, Serialize)]
#[error("{message}")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ErrorFields", optional_fields))]
pub struct Error {
    /// The place, the reason, and any advice about options.
    pub(crate) message: String,
    /// What sort of fault it is.
    pub(crate) kind: ErrorKind,
    /// The message without its place and its advice. The user's own text stands between backticks.
    pub(crate) reason: String,
    /// Where the fault is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) place: Option<Box<Location>>,
    /// What would settle it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) question: Option<Box<Question>>,
    /// The tables that were being read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) layout: Option<Box<Sheet>>,
}

/// What sort of fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum ErrorKind {
    /// An option has a wrong value.
    Option,
    /// The input is damaged, incomplete or ambiguous.
    Input,
    /// The input is in no format that is read.
    Format,
    /// The input is past a limit.
    Limit,
    /// A fault of this program.
    Internal,
}

/// Where in the input a fault is.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Place"))]
pub(crate) struct Location {
    /// Such as "stock.csv, line 3" or "option stock".
    pub text: String,
    /// From 1.
    pub line: Option<usize>,
}

/// What would settle an error or a doubt.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Question {
    /// The option to set, by its JavaScript name.
    #[cfg_attr(test, ts(type = "keyof ReadOptions"))]
    pub option: &'static str,
    /// Empty if the answer has to be typed in, as a stock length does.
    pub choices: Vec<Choice>,
}

/// One answer to a [`Question`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Choice {
    /// The answer in words.
    pub label: String,
    /// To answer, read again with these on top of the earlier options.
    #[cfg_attr(test, ts(type = "ReadOptions"))]
    pub options: Map<String, Value>,
}

/// The tables of an input, with the meaning that each column and row was given.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Layout"))]
pub(crate) struct Sheet {
    /// At most 100.
    pub tables: Vec<SheetTable>,
}

/// One table of a layout.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "LayoutTable"))]
pub(crate) struct SheetTable {
    /// What it is, such as "cut list".
    pub title: String,
    /// It is a matrix or a vector, and its one entry in `columns` speaks of all its figures.
    pub is_array: bool,
    /// The meanings that a column of it may have.
    pub meanings: Vec<&'static str>,
    /// At most 200.
    pub columns: Vec<SheetColumn>,
    /// At most 500.
    pub rows: Vec<SheetRow>,
    /// How many rows it has in all.
    pub row_count: usize,
}

/// One column of a table.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "LayoutColumn"))]
pub(crate) struct SheetColumn {
    /// How the option `columns` names it.
    pub key: String,
    /// As that option takes it, such as "length (mm)".
    pub meaning: String,
}

/// One row of a table.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "LayoutRow"))]
pub(crate) struct SheetRow {
    /// From 1.
    pub line: usize,
    /// How the option `rows` names it, if it can be used or left out.
    pub key: Option<String>,
    /// As the file has them.
    pub cells: Vec<String>,
    /// It holds the table's headings.
    pub is_header: bool,
    /// Why it was left out, if it was.
    pub left_out: Option<&'static str>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Question {
    /// A question with its `(value, label)` choices. A value of digits is a number.
    pub(crate) fn new(option: &'static str, choices: &[(&str, &str)]) -> Self {
        let choice = |&(text, label): &(&str, &str)| {
            let value = text.parse::<u64>().map_or(text.into(), Value::from);
            Choice::new(label, option, value)
        };
        Self {
            option,
            choices: choices.iter().map(choice).collect(),
        }
    }
}

impl Choice {
    pub(crate) fn new(label: impl Into<String>, option: &str, value: Value) -> Self {
        Self {
            label: label.into(),
            options: Map::from_iter([(option.into(), value)]),
        }
    }
}

impl Error {
    /// What sort of fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What would settle it, if an option can.
    pub fn question(&self) -> Option<&Question> {
        self.question.as_deref()
    }

    pub(crate) fn of(kind: ErrorKind, reason: impl Into<String>) -> Self {
        let reason = reason.into();
        Self {
            message: reason.clone(),
            kind,
            reason,
            place: None,
            question: None,
            layout: None,
        }
    }

    /// A fault of the input.
    pub(crate) fn new(reason: impl Into<String>) -> Self {
        Self::of(ErrorKind::Input, reason)
    }

    /// A wrong value of the named option.
    pub(crate) fn option(name: &str, reason: impl Into<String>) -> Self {
        Self::bad_option(reason).within(format!("option {name}"))
    }

    /// A fault of the options, with a reason that names the option itself.
    pub(crate) fn bad_option(reason: impl Into<String>) -> Self {
        Self::of(ErrorKind::Option, reason)
    }

    /// An input that is past a limit.
    pub(crate) fn past_limit(reason: impl Into<String>) -> Self {
        Self::of(ErrorKind::Limit, reason)
    }

    /// Says where the fault is. A place that it already has lies inside this one.
    pub(crate) fn within(self, place: impl Display) -> Self {
        self.located(place, None)
    }

    /// As [`Self::within`], for a place that has a line, counted from 1.
    pub(crate) fn located(mut self, place: impl Display, line: Option<usize>) -> Self {
        self.message = format!("{place}: {}", self.message);
        self.place = Some(Box::new(match self.place {
            Some(inner) => Location {
                text: format!("{place}, {}", inner.text),
                line: inner.line.or(line),
            },
            None => Location {
                text: place.to_string(),
                line,
            },
        }));
        self
    }

    /// Adds to the reason.
    #[cfg(feature = "files")]
    pub(crate) fn adding(mut self, more: &str) -> Self {
        self.reason += more;
        self.advising(more)
    }

    /// Adds to the message what only a caller with options needs, such as ": set the option stock".
    pub(crate) fn advising(mut self, advice: &str) -> Self {
        self.message += advice;
        self
    }

    /// Names the option that settles this error, and its `(value, label)` choices if they are few.
    pub(crate) fn asking(self, option: &'static str, choices: &[(&str, &str)]) -> Self {
        self.with_question(Question::new(option, choices))
    }

    pub(crate) fn showing(mut self, layout: Option<Sheet>) -> Self {
        self.layout = layout.map(Box::new);
        self
    }

    pub(crate) fn with_question(mut self, question: Question) -> Self {
        self.question = Some(Box::new(question));
        self
    }
}

/// A bare reason is a fault of the input.
impl From<String> for Error {
    fn from(reason: String) -> Self {
        Self::new(reason)
    }
}

impl From<&str> for Error {
    fn from(reason: &str) -> Self {
        Self::new(reason)
    }
}
