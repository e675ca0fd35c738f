//! From bytes to an instance: decoding, format detection, and one reader per format.
//!
//! A reader in `published`, `course`, `json` or `table` turns its format into a draft. `build` applies the options to the
//! draft and checks it against the `limits`, so every format gives the same instance for the same content.

// Much of what the readers share is idle in a build that reads only instance files.
#![cfg_attr(not(feature = "files"), allow(dead_code))]

mod account;
mod answers;
mod build;
#[cfg(feature = "files")]
mod course;
mod decode;
mod exact;
mod facts;
mod json;
mod length;
mod limits;
#[cfg(feature = "files")]
mod published;
mod questions;
#[cfg(feature = "files")]
mod roles;
#[cfg(feature = "files")]
mod table;
#[cfg(feature = "files")]
mod words;

use serde::{Serialize, Serializer};

use crate::error::{Error, Result, Table};
use crate::options::{Options, ProblemKind};
use crate::problems::{Instance, Measure};
pub use account::Doubt;
use account::{Account, Remark, Skipped};
use decode::Content;
pub(crate) use facts::Fact;
pub(crate) use json::InstanceFile;

/// One input file.
#[derive(Clone, Debug)]
pub struct File {
    pub(crate) name: String,
    pub(crate) data: Vec<u8>,
}

impl File {
    /// A file's name, which may be empty, and its content.
    pub fn new(name: impl Into<String>, data: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            data: data.into(),
        }
    }

    /// The name without its folder.
    fn base_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    /// The name without its folder and extension.
    fn stem(&self) -> &str {
        let name = self.base_name();
        name.rsplit_once('.').map_or(name, |(stem, _)| stem)
    }
}

/// An instance and an account of how it was read. It serialises to the JavaScript `Reading`.
#[derive(Clone, Debug)]
pub struct Reading {
    pub(crate) name: String,
    pub(crate) instance: Instance,
    /// The names of all the problems in the file.
    pub(crate) problems: Vec<String>,
    pub(crate) facts: Vec<Fact>,
    /// The assumptions that could change the answer. A clean file has none.
    pub doubts: Vec<Doubt>,
    pub(crate) notes: Vec<String>,
    remarks: Vec<Remark>,
    /// Which of `problems` this is, from 1.
    pub(crate) index: usize,
    pub(crate) format: String,
    skipped: Vec<Skipped>,
    table: Option<Table>,
    saved: Option<json::Saved>,
}

impl Reading {
    /// A reading of an instance that came from no file.
    pub(crate) fn of(name: String, instance: Instance) -> Self {
        Self {
            problems: vec![name.clone()],
            name,
            facts: facts::facts(&instance),
            instance,
            doubts: Vec::new(),
            notes: Vec::new(),
            remarks: Vec::new(),
            index: 1,
            format: "generated instance".into(),
            skipped: Vec::new(),
            table: None,
            saved: None,
        }
    }

    /// The reading, if nothing about it is in doubt. Otherwise the first doubt is the error.
    pub(crate) fn settled(self) -> Result<Self> {
        match self.doubts.first().cloned() {
            Some(doubt) => Err(Error::new(doubt.message).with_question(doubt.question)),
            None => Ok(self),
        }
    }

    /// The instance in the form of an instance file.
    pub(crate) fn instance_file(&self) -> json::InstanceFile {
        json::write(&self.name, &self.instance)
    }

    /// The sizes in words.
    pub(crate) fn summary(&self) -> String {
        facts::summary(&self.instance)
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
    /// Empty for a clean file.
    doubts: &'a [Doubt],
    /// What was assumed.
    notes: &'a [String],
    /// The notes, one for one, for a caller that has controls in place of options.
    remarks: &'a [Remark],
    /// The first 1,000 rows that were left out.
    skipped: &'a [Skipped],
    /// The table, if the input is one.
    table: &'a Option<Table>,
    /// The instance, as an instance file.
    instance: json::InstanceFile,
    /// The settings and result of a saved run.
    #[cfg_attr(test, ts(type = "{ options: Settings; result: Result } | null"))]
    saved: &'a Option<json::Saved>,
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
            remarks: &self.remarks,
            skipped: &self.skipped,
            table: &self.table,
            instance: self.instance_file(),
            saved: &self.saved,
        };
        shown.serialize(serializer)
    }
}

/// Reads one instance from one or more files, detecting the format from their content.
pub fn read(files: &[File], options: &Options) -> Result<Reading> {
    options.validate()?;
    limits::FILES.check(files.len())?;
    limits::BYTES.check(files.iter().map(|file| file.data.len()).sum::<usize>())?;
    let mut account = Account::new(files.first().map_or("", File::stem), options);
    let instance = match files {
        [] => Err(Error::new("no file was given")),
        _ => read_files(files, &mut account),
    };
    account.close(instance)
}

#[cfg(feature = "files")]
fn read_files(files: &[File], account: &mut Account) -> Result<Instance> {
    let [file] = files else {
        return table::read_several(files, account);
    };
    let text = match decode::decode(&file.data, account)? {
        Content::Workbook => return table::read_workbook(file, account),
        Content::Text(text) => text,
    };
    // JSON in no format of ours may still be names and values, or a bare list of lengths.
    let is_json = json::is_json(&text);
    let may_be_course_data = match is_json {
        true => !json::names_its_format(&text),
        false => course::is_course_data(&text),
    };
    if may_be_course_data && let Some(instance) = course::read(&text, account)? {
        return Ok(instance);
    }
    if is_json {
        return json::read(&text, account);
    }
    // Only a table has columns to name.
    if account.options.columns.is_none()
        && let Some(instance) = published::read(&text, account)?
    {
        return Ok(instance);
    }
    table::read_text(file, &text, account)
}

#[cfg(not(feature = "files"))]
fn read_files(files: &[File], account: &mut Account) -> Result<Instance> {
    if let [file] = files
        && let Content::Text(text) = decode::decode(&file.data, account)?
        && json::is_json(&text)
    {
        return json::read(&text, account);
    }
    let reason = "this build reads only instance files: other formats need the feature `files`";
    Err(Error::of(crate::error::ErrorKind::Format, reason))
}

fn describe(kind: ProblemKind) -> &'static str {
    match kind {
        ProblemKind::Gap => "a generalized assignment problem",
        ProblemKind::Cutting => "a cutting problem",
        ProblemKind::Crew => "a crew pairing problem",
        ProblemKind::Cover => "a set covering or partitioning problem",
        ProblemKind::Tasks => "a crew scheduling problem of tasks and arcs",
    }
}
