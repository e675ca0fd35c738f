//! What `read` returns.

use crate::order::Order;
use serde::{Serialize, Serializer};

use super::account::{Account, Doubt, Saved, Skipped};
use super::facts::{Fact, facts, summary};
use super::json::{self, InstanceFile};
use super::words::listed;
use crate::error::{Error, Result, Sheet};
use crate::options::{Options, ProblemKind};
use crate::problems::{Instance, Measure};

/// An instance and an account of how it was read. It serialises to the JavaScript `Reading`.
#[derive(Clone, Debug)]
pub struct Reading {
    pub(crate) name: String,
    pub(crate) instance: Instance,
    /// The names of all the problems in the file.
    pub(crate) problems: Vec<String>,
    /// Which of `problems` this is, from 1.
    pub(crate) index: usize,
    pub(crate) format: String,
    pub(crate) facts: Vec<Fact>,
    /// What could change the answer. Nothing is computed until each has been settled by an option.
    pub doubts: Vec<Doubt>,
    pub(crate) notes: Vec<String>,
    skipped: Vec<Skipped>,
    layout: Option<Sheet>,
    saved: Option<Saved>,
}

impl Reading {
    pub(super) fn new(instance: Instance, mut account: Account) -> Self {
        let mut facts = facts(&instance);
        account.skipped.order_by(|row| row.line as f64);
        // A result does not carry the skipped rows, so a fact and a note sum them up.
        if account.skipped_count > 0 {
            facts.push(Fact::new("Skipped rows", account.skipped_count));
            let describe = |row: &Skipped| format!("line {} ({})", row.line, row.reason);
            let rows = listed(account.skipped.iter().map(describe), 5);
            account.note(format!("Skipped {rows}."));
        }
        Self {
            name: account.name,
            instance,
            problems: account.problems,
            index: account.options.index.unwrap_or(1),
            format: account.format,
            facts,
            doubts: account.doubts,
            notes: account.notes,
            skipped: account.skipped,
            layout: account.layout,
            saved: account.saved,
        }
    }

    /// A reading of an instance that came from no file.
    pub(crate) fn of(name: String, instance: Instance) -> Self {
        let options = Options::default();
        let mut account = Account::new(&name, &options);
        (account.problems, account.format) = (vec![name], "generated instance".into());
        Self::new(instance, account)
    }

    /// The reading, if nothing about it is in doubt. Otherwise the first doubt is the error.
    pub(crate) fn settled(self) -> Result<Self> {
        match self.doubts.first().cloned() {
            Some(doubt) => Err(Error::from(doubt).showing(self.layout)),
            None => Ok(self),
        }
    }

    /// The instance in the form of an instance file.
    pub(crate) fn instance_file(&self) -> InstanceFile {
        json::write(&self.name, &self.instance)
    }

    /// The sizes in words.
    pub(crate) fn summary(&self) -> String {
        summary(&self.instance)
    }
}

/// A reading as JavaScript sees it.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FileReading"))]
pub(crate) struct ShownReading<'a> {
    /// The family of the problem.
    problem: ProblemKind,
    /// What the objective counts.
    measure: Measure,
    /// The format in words, such as "OR-Library GAP file".
    format: &'a str,
    /// The sizes in words, such as "8 agents, 24 jobs".
    summary: String,
    /// The names of the problems in the file.
    problems: &'a [String],
    /// Which of them this is, from 1.
    index: usize,
    /// What was read: pieces, total length, stock, kerf and trim; or legs, days and bases.
    facts: &'a [Fact],
    /// What could change the answer. While there is one, every call that computes throws it.
    doubts: &'a [Doubt],
    /// What else there is to know about the reading.
    notes: &'a [String],
    /// The first 1,000 rows that were left out.
    skipped: &'a [Skipped],
    /// The tables of the input, if it has any, and how they were read.
    layout: &'a Option<Sheet>,
    /// The instance, as an instance file.
    instance: InstanceFile,
    /// A model: whether a linking row can have slack, without which w has no role.
    #[serde(rename = "hasSlack", skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    has_slack: Option<bool>,
    /// The settings and result of a saved run.
    #[cfg_attr(test, ts(type = "{ options: Settings; result: Result } | null"))]
    saved: &'a Option<Saved>,
}

impl Serialize for Reading {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let shown = ShownReading {
            problem: self.instance.kind(),
            measure: self.instance.measure(),
            format: &self.format,
            summary: self.summary(),
            problems: &self.problems,
            index: self.index,
            facts: &self.facts,
            doubts: &self.doubts,
            notes: &self.notes,
            skipped: &self.skipped,
            layout: &self.layout,
            instance: self.instance_file(),
            has_slack: match &self.instance {
                Instance::Model(model) => Some(model.has_slack()),
                _ => None,
            },
            saved: &self.saved,
        };
        shown.serialize(serializer)
    }
}
