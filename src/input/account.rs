//! What a reader reports beside the instance.
//!
//! A *note* tells of something that cannot change the answer. A *skipped* row is no part of the problem. A *doubt* is
//! whatever could change the answer. It comes with the question that settles it, and nothing is computed until then.

use serde::Serialize;
use serde_json::{Map, Value};

use super::place::Place;
use super::words::{counted, shorten};
use crate::error::{Error, ErrorKind, Question, Result, Sheet};
use crate::options::{Decimal, Options};

/// Skipped rows beyond this many are counted but not listed.
const MAX_LISTED: usize = 1000;
/// Further doubts come up once these have been settled.
const MAX_DOUBTS: usize = 20;

/// An assumption that could change the answer.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Doubt {
    /// What is in doubt.
    pub message: String,
    /// What settles it. Its first choice is the proposal, by which the instance was read.
    pub question: Question,
}

impl From<Doubt> for Error {
    fn from(Doubt { message, question }: Doubt) -> Self {
        let advice = format!(": set the option {}", question.option);
        Self::new(message).advising(&advice).with_question(question)
    }
}

/// A row that was left out.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Skipped {
    /// From 1.
    pub line: usize,
    /// Its cells.
    pub text: String,
    /// Why.
    pub reason: String,
    /// If the row could be used after all, its key in the option `rows`.
    key: Option<String>,
}

/// The settings and result of a saved run, as they were saved.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Saved {
    pub options: Map<String, Value>,
    pub result: Map<String, Value>,
}

pub(super) struct Account<'a> {
    pub options: &'a Options,
    pub name: String,
    pub format: String,
    pub problems: Vec<String>,
    pub layout: Option<Sheet>,
    pub saved: Option<Saved>,
    /// The decimal mark, once an option or the file has settled it.
    pub decimal: Option<Decimal>,
    /// The bytes that workbooks have unpacked to.
    pub unpacked: usize,
    pub notes: Vec<String>,
    pub doubts: Vec<Doubt>,
    pub skipped: Vec<Skipped>,
    pub skipped_count: usize,
}

impl<'a> Account<'a> {
    pub fn new(name: &str, options: &'a Options) -> Self {
        Self {
            options,
            name: if name.is_empty() { "instance" } else { name }.into(),
            format: String::new(),
            problems: Vec::new(),
            layout: None,
            saved: None,
            decimal: options.decimal,
            unpacked: 0,
            notes: Vec::new(),
            doubts: Vec::new(),
            skipped: Vec::new(),
            skipped_count: 0,
        }
    }

    pub fn note(&mut self, text: impl Into<String>) {
        let text = text.into();
        if !self.notes.contains(&text) {
            self.notes.push(text);
        }
    }

    pub fn has_enough_doubts(&self) -> bool {
        self.doubts.len() >= MAX_DOUBTS
    }

    pub fn doubt(&mut self, message: impl Into<String>, question: Question) {
        let message = message.into();
        let is_new = self.doubts.iter().all(|doubt| doubt.message != message);
        if is_new && !self.has_enough_doubts() {
            self.doubts.push(Doubt { message, question });
        }
    }

    /// Lists a row as left out. If it is `usable`, the option `rows` can bring it back.
    pub fn skip(&mut self, place: &Place, text: &str, reason: &str, usable: bool) {
        self.skipped_count += 1;
        if self.skipped.len() < MAX_LISTED {
            let reason = match place {
                Place::Row(Some(origin), ..) => format!("{reason}, in {origin}"),
                _ => reason.into(),
            };
            self.skipped.push(Skipped {
                line: place.line(),
                text: shorten(text, 200),
                reason,
                key: usable.then(|| place.key()),
            });
        }
    }

    /// Chooses among a file's problems by the `index` option, and returns the position of the choice.
    pub fn pick(&mut self, problems: Vec<String>) -> Result<usize> {
        let (index, count) = (self.options.index.unwrap_or(1), problems.len());
        let Some(name) = problems.get(index - 1) else {
            let count = counted(count as u64, "problem");
            let reason = format!("option index is {index}, but the file holds {count}");
            return Err(Error::of(ErrorKind::Option, reason).asking("index", &[]));
        };
        self.name = name.clone();
        if count > 1 && self.options.index.is_none() {
            self.note(format!("This is the first of the file's {count} problems."));
        }
        self.problems = problems;
        Ok(index - 1)
    }
}
