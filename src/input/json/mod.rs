//! JSON: our instance files and saved runs, and CutSolver's jobs.

mod cutsolver;
mod instance;
mod schema;
mod write;

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::{Map, Value};

use super::account::{Account, Saved};
use super::limits;
use super::place::Place;
use super::words::quoted;
use crate::error::{Error, Result};
use crate::options::{Options, ProblemKind};
use crate::problems::Instance;
use schema::{INSTANCE, RUN, VERSION};
pub(crate) use write::InstanceFile;
pub(super) use write::write;

/// The fields that say what a file is.
#[derive(Deserialize)]
struct Head {
    format: Option<String>,
    version: Option<Value>,
    name: Option<String>,
    problem: Option<ProblemKind>,
    instance: Option<Box<Head>>,
    #[serde(alias = "target_sizes")]
    required: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct Run<File> {
    instance: File,
    #[serde(default)]
    options: Map<String, Value>,
    result: Map<String, Value>,
}

pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim();
    text.starts_with('{')
        || text.starts_with(['/', '#']) && text.ends_with('}') && text.contains("\n{")
        || text.starts_with('[')
            && (text.ends_with(']') || text[1..].trim_start().starts_with(['[', '{']))
}

/// Whether the JSON means to be one of the formats here, however damaged it is.
pub(super) fn names_its_format(text: &str) -> bool {
    let keys = [
        "\"format\"",
        "\"version\"",
        "\"problem\"",
        "\"required\"",
        "\"target_sizes\"",
    ];
    keys.iter().any(|key| text.contains(key))
}

pub(super) fn read(text: &str, account: &mut Account) -> Result<Instance> {
    check_nesting(text)?;
    if text.trim_start().starts_with('[') {
        return Err(Error::new(format!(
            "this JSON is a list, not an instance: an object whose `format` is \"{INSTANCE}\""
        )));
    }
    let head: Head = parse(text)?;
    if head.format.is_none() && head.required.is_some() {
        return cutsolver::read(parse(text)?, account);
    }
    let is_run = head.format.as_deref() == Some(RUN);
    let head = if is_run {
        head.check(RUN)?;
        *head
            .instance
            .ok_or_else(|| Error::new("the saved run has no `instance`"))?
    } else {
        head
    };
    head.check(INSTANCE)?;
    account.format = if is_run { "saved run" } else { "instance file" }.into();
    if let Some(name) = head.name.filter(|name| !name.is_empty()) {
        account.name = name;
    }
    match head.problem.ok_or_else(|| {
        Error::new("the instance has no `problem`: gap, cutting, crew, cover, tasks or model")
    })? {
        ProblemKind::Gap => instance::gap(body(text, is_run, account)?, account),
        ProblemKind::Cutting => instance::cutting(body(text, is_run, account)?, account),
        ProblemKind::Crew => instance::crew(body(text, is_run, account)?, account),
        ProblemKind::Cover => instance::cover(body(text, is_run, account)?, account),
        ProblemKind::Tasks => instance::tasks(body(text, is_run, account)?, account),
        #[cfg(feature = "files")]
        ProblemKind::Model => {
            let file: schema::ModelFile = body(text, is_run, account)?;
            super::model::read_stored(&file.text, file.sense, file.dec.as_deref(), account)
        }
        #[cfg(not(feature = "files"))]
        ProblemKind::Model => Err(Error::new(
            "this build reads no models: they need the feature `files`",
        )),
    }
}

impl Head {
    fn check(&self, format: &str) -> Result<()> {
        if self.format.as_deref() != Some(format) {
            let found = self.format.as_deref().map_or("missing".into(), quoted);
            return Err(Error::new(format!(
                "this JSON is not an instance: its `format` is {found}, not \"{format}\""
            )));
        }
        match self.version.as_ref().and_then(Value::as_u64) {
            Some(version) if version == u64::from(VERSION) => Ok(()),
            Some(version) if version > u64::from(VERSION) => Err(Error::new(format!(
                "the file has version {version} of its format, and this colgen-lab reads up to version {VERSION}"
            ))),
            _ => Err(Error::new(format!(
                "version: expected {VERSION}, as a whole number without quotes or a point"
            ))),
        }
    }
}

/// The instance file that the text is, or that the saved run holds.
fn body<File: DeserializeOwned>(text: &str, is_run: bool, account: &mut Account) -> Result<File> {
    if !is_run {
        return parse(text);
    }
    let Run {
        instance,
        options,
        result,
    } = parse(text)?;
    Options::from_json(Value::Object(options.clone()))
        .map_err(|error| error.within("saved run"))?;
    account.saved = Some(Saved { options, result });
    Ok(instance)
}

fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    let mut parser = serde_json::Deserializer::from_str(text);
    let traced = serde_path_to_error::deserialize(&mut parser);
    let path = traced.as_ref().err().map(|error| error.path().to_string());
    let parsed = traced.map_err(serde_path_to_error::Error::into_inner);
    parsed
        .and_then(|value| parser.end().map(|()| value))
        .map_err(|error| {
            let message = error.to_string();
            let mut cause = message
                .rsplit_once(" at line ")
                .map_or(message.as_str(), |(cause, _)| cause)
                .to_owned();
            for whole in ["usize", "u64", "u32"] {
                cause = cause.replace(
                    &format!("expected {whole}"),
                    "expected a whole number of at least 0",
                );
            }
            let cause = cause
                .replace("expected i64", "expected a whole number")
                .replace("expected f64", "expected a number");
            let cause: String = cause
                .replace("floating point ", "")
                .chars()
                .take(400)
                .collect();
            let place = match path {
                _ if error.is_eof() => {
                    let reason = "the JSON breaks off before its end: the file is not whole";
                    return Place::at(error.line()).error(reason);
                }
                _ if !error.is_data() => "this is not valid JSON: ".into(),
                Some(path) if path != "." => format!("{path}: "),
                _ => String::new(),
            };
            let position = format!("line {}, column {}", error.line(), error.column());
            Error::new(format!("{place}{cause}")).located(position, Some(error.line()))
        })
}

fn check_nesting(text: &str) -> Result<()> {
    let (mut depth, mut in_string) = (0usize, false);
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => drop(bytes.next()),
            b'[' | b'{' if !in_string => {
                depth += 1;
                limits::NESTING.check(depth)?;
            }
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}
