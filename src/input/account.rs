//! The reading log: what a reader reports beside the instance.
//!
//! Whatever a reader does not simply use ends up here as one of three things. A *note* tells of a choice that is
//! safe. A *skipped* row is known to be no part of the problem. A *doubt* is a choice that could change the answer,
//! and it comes with the question that settles it.

use serde::Serialize;

use super::build::Place;
use super::facts::{Fact, facts};
use super::{Reading, describe, json::Saved};
use crate::error::{Error, ErrorKind, Question, Result, Table};
use crate::options::{Decimal, Options, ProblemKind, RowUse};
use crate::problems::Instance;

/// Skipped rows beyond this many are counted but not listed.
const MAX_LISTED: usize = 1000;
/// Further doubts come up once these have been settled.
const MAX_DOUBTS: usize = 20;

/// An assumption that could change the answer.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Doubt {
    /// What was assumed, and about which column or row.
    pub message: String,
    /// What settles it. Its first choice is the one that was assumed.
    pub question: Question,
}

/// A note without its advice about an option, and that option.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Remark {
    /// What was assumed.
    text: String,
    /// The option that changes it.
    #[cfg_attr(test, ts(type = "keyof ReadOptions | null"))]
    option: Option<&'static str>,
}

/// A row that was left out.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Skipped {
    /// From 1.
    line: usize,
    /// Its cells.
    text: String,
    /// Why.
    reason: String,
    /// If the row could be used after all, its key in the option `rows`.
    key: Option<String>,
}

pub(super) struct Account<'a> {
    pub options: &'a Options,
    pub name: String,
    pub format: String,
    pub problems: Vec<String>,
    pub index: usize,
    pub table: Option<Table>,
    pub saved: Option<Saved>,
    /// The decimal mark, once an option or the file has settled it.
    pub decimal: Option<Decimal>,
    notes: Vec<String>,
    remarks: Vec<Remark>,
    noted_topics: Vec<&'static str>,
    doubts: Vec<Doubt>,
    skipped: Vec<Skipped>,
    skipped_count: usize,
}

impl<'a> Account<'a> {
    pub fn new(name: &str, options: &'a Options) -> Self {
        Self {
            options,
            name: if name.is_empty() { "instance" } else { name }.into(),
            format: String::new(),
            problems: Vec::new(),
            index: 1,
            table: None,
            saved: None,
            decimal: options.decimal,
            notes: Vec::new(),
            remarks: Vec::new(),
            noted_topics: Vec::new(),
            doubts: Vec::new(),
            skipped: Vec::new(),
            skipped_count: 0,
        }
    }

    pub fn note(&mut self, text: impl Into<String>) {
        let text = text.into();
        self.add_note(text.clone(), Remark { text, option: None });
    }

    /// A note about something that the option changes.
    pub fn note_option(&mut self, text: impl Into<String>, option: &'static str) {
        let text = text.into();
        let note = format!("{text} The option {option} changes that.");
        let option = Some(option);
        self.add_note(note, Remark { text, option });
    }

    fn add_note(&mut self, note: String, remark: Remark) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
            self.remarks.push(remark);
        }
    }

    /// Whether this is the first case of something that may recur in every row.
    pub fn is_first(&mut self, topic: &'static str) -> bool {
        let is_first = !self.noted_topics.contains(&topic);
        if is_first {
            self.noted_topics.push(topic);
        }
        is_first
    }

    pub fn has_enough_doubts(&self) -> bool {
        self.doubts.len() >= MAX_DOUBTS
    }

    pub fn doubt(&mut self, message: String, question: Question) {
        let is_new = self.doubts.iter().all(|doubt| doubt.message != message);
        if is_new && !self.has_enough_doubts() {
            self.doubts.push(Doubt { message, question });
        }
    }

    /// Gives an error in a row the question whether to leave the row out, unless it has a better one.
    pub fn offer_to_skip(&self, error: Error, place: &Place) -> Error {
        if error.question.is_some() || error.kind != ErrorKind::Input {
            return error;
        }
        let answers = [(RowUse::Skip, "Leave this row out")];
        error.with_question(self.options.about_row(place, &answers))
    }

    /// Lists a row as left out. If it is `usable`, the option `rows` can bring it back.
    pub fn skip(&mut self, place: &Place, text: &str, reason: &str, usable: bool) {
        self.skipped_count += 1;
        if self.skipped.len() < MAX_LISTED {
            let reason = match place {
                Place::Row {
                    origin: Some(origin),
                    ..
                } => format!("{reason}, in {origin}"),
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
        self.index = self.options.index.unwrap_or(1);
        let count = problems.len();
        let Some(name) = problems.get(self.index - 1) else {
            return Err(no_such_problem(self.index, count));
        };
        self.name = name.clone();
        if count > 1 && self.options.index.is_none() {
            let text = format!("The file holds {count} problems; this is the first.");
            self.note_option(text, "index");
        }
        self.problems = problems;
        Ok(self.index - 1)
    }

    pub fn close(mut self, instance: Result<Instance>) -> Result<Reading> {
        let instance = match instance.and_then(|instance| self.check_options(instance)) {
            Ok(instance) => instance,
            Err(error) => {
                return Err(Error {
                    table: self.table.map(Box::new),
                    ..error
                });
            }
        };
        self.skipped.sort_by_key(|row| row.line);
        self.note_skipped();
        if self.problems.is_empty() {
            self.problems.push(self.name.clone());
        }
        let mut facts = facts(&instance);
        if self.skipped_count > 0 {
            facts.push(Fact::new("Skipped rows", self.skipped_count));
        }
        Ok(Reading {
            name: self.name,
            instance,
            problems: self.problems,
            facts,
            doubts: self.doubts,
            notes: self.notes,
            remarks: self.remarks,
            index: self.index,
            format: self.format,
            skipped: self.skipped,
            table: self.table,
            saved: self.saved,
        })
    }

    fn check_options(&mut self, instance: Instance) -> Result<Instance> {
        use crate::options::{Family, Role};
        use ProblemKind::{Cover, Crew, Tasks};
        let (options, kind) = (self.options, instance.kind());
        if let Some(asked) = options.problem
            && asked != kind
            && !(kind == Tasks && matches!(asked, Crew | Cover))
        {
            let (found, asked) = (describe(kind), describe(asked));
            let reason = format!("this {} holds {found}, not {asked}", self.format);
            return Err(Error::option("problem", reason));
        }
        if let Some(index) = options
            .index
            .filter(|&index| index > 1 && self.problems.is_empty())
        {
            return Err(no_such_problem(index, 1));
        }
        for option in options.given() {
            if option.role == Role::Reading && !option.suits(Family::BuiltIn(kind)) {
                self.note(format!(
                    "The option {} has no role in {} and was not used.",
                    option.name,
                    describe(kind)
                ));
            }
        }
        Ok(instance)
    }

    /// A result does not carry the skipped rows, so a note sums them up.
    fn note_skipped(&mut self) {
        let mut listed: Vec<_> = self
            .skipped
            .iter()
            .take(5)
            .map(|row| format!("line {} ({})", row.line, row.reason))
            .collect();
        if self.skipped_count > listed.len() {
            listed.push(format!("and {} more", self.skipped_count - listed.len()));
        }
        if !listed.is_empty() {
            let text = format!("Skipped {}.", listed.join(", "));
            let option = Some("rows");
            self.add_note(text.clone(), Remark { text, option });
        }
    }
}

fn no_such_problem(index: usize, count: usize) -> Error {
    let count = counted(count as u64, "problem");
    let reason = format!("option index is {index}, but the file holds {count}");
    Error::of(ErrorKind::Option, reason).asking("index", &[])
}

/// "1 leg", "2 legs".
pub(super) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A piece of the user's text, fit for a message.
pub(super) fn quoted(text: &str) -> String {
    format!("`{}`", shorten(text, 40).replace('`', "'"))
}

fn shorten(text: &str, most: usize) -> String {
    let mut short: String = text
        .chars()
        .take(most)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    if text.chars().nth(most).is_some() {
        short.push('…');
    }
    short
}
