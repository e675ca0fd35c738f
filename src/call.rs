//! The JavaScript API and the command, as one function from JSON to JSON.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

use crate::decompose::{Decompositions, decompose};
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::experiment::{self, Comparison, Sides, Summary, Sweep, SweepParts};
use crate::input::{File, InstanceFile, Reading, read};
use crate::job::{Heading, Job};
use crate::options::{Options, Reference, Role, parse};
use crate::problems::{Presented, Recipe};
use crate::replay::{self, Hand, Trace};
use crate::report::Report;

/// Calls a method of the JavaScript API by name, such as `"trace"` or `"compare"`; see docs/api.md.
///
/// `inputs` has a list of files per instance, and `options` is the method's options object.
pub fn call(
    name: &str,
    inputs: &[Vec<File>],
    options: Value,
    listener: Option<Listener>,
) -> Result<Value> {
    Ok(json!(answer(name, inputs, options, listener)?))
}

/// What a call returns. The wasm writes it straight to text: a `Value` would take a good part of a small run's
/// time, and several times a reading's memory.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Answer {
    Reading(Box<Reading>),
    Heading(Heading),
    Instance(Box<InstanceFile>),
    Report(Box<Report>),
    Reference(Reference),
    Sweep(Box<Sweep>),
    Summary(Box<Summary>),
    Comparison(Box<Comparison>),
    Trace(Box<Trace>),
    Hand(Box<Hand>),
    Decompositions(Box<Decompositions>),
    Text(String),
}

pub(crate) fn answer(
    name: &str,
    inputs: &[Vec<File>],
    options: Value,
    listener: Option<Listener>,
) -> Result<Answer> {
    let mut given = object(options)?;
    match name {
        "generate" => {
            let (name, instance) = parse::<Recipe>(given.into())?.generate()?;
            return Ok(Answer::Instance(Box::new(
                Reading::of(name, instance).instance_file(),
            )));
        }
        "summarize" if given.contains_key("points") => {
            let parts: SweepParts = parse(given.into())?;
            return Ok(Answer::Summary(Box::new(parts.summary())));
        }
        "summarize" => {
            let comparison = experiment::summarize_pairs(field(&mut given, "pairs")?);
            return Ok(Answer::Comparison(Box::new(comparison)));
        }
        "compare" => {
            let comparison = experiment::compare_set(inputs, &sides(given)?, listener)?;
            return Ok(Answer::Comparison(Box::new(comparison)));
        }
        "sweep" => {
            // A set of one input differs from an instance if its file holds several problems.
            let is_set: Option<bool> = field(&mut given, "set")?;
            if is_set == Some(true) || inputs.len() != 1 {
                let Call { options, own, .. } = Call::new(name, given.into())?;
                let sweep = experiment::sweep_set(inputs, &options, &parse(own.into())?, listener)?;
                return Ok(Answer::Sweep(Box::new(sweep)));
            }
        }
        _ => {}
    }
    let call = Call::new(name, given.into())?;
    let [files] = inputs else {
        return Err(Error::new(format!(
            "{name} takes one instance, not {}",
            inputs.len()
        )));
    };
    let reading = read(files, &call.options)?;
    if name == "read" {
        return Ok(Answer::Reading(Box::new(reading)));
    }
    let reading = reading.settled()?;
    match name {
        "decompose" => Ok(Answer::Decompositions(Box::new(decompose(
            &reading,
            &parse(call.own.into())?,
        )?))),
        _ => call.run(
            &Heading::of(&reading),
            &*reading.instance.problem()?,
            listener,
        ),
    }
}

/// A call on one problem.
pub(crate) struct Call<'a> {
    name: &'a str,
    options: Options,
    /// The options that only this call has.
    own: Map<String, Value>,
}

impl<'a> Call<'a> {
    pub fn new(name: &'a str, options: Value) -> Result<Self> {
        let mut given = object(options)?;
        let own = match name {
            "read" | "solve" | "reference" => take(&mut given, &[]),
            // Each side takes the common options too, so `sides` reads them all.
            "compare" => std::mem::take(&mut given),
            "sweep" => take(&mut given, &["values", "over", "seeds"]),
            "trace" => take(
                &mut given,
                &["from", "count", "choices", "maxNodes", "compact"],
            ),
            "hand" => take(&mut given, &["added", "candidate"]),
            "decompose" => take(&mut given, &["matrix"]),
            "masterLp" => take(&mut given, &["round"]),
            _ => return Err(Error::new(format!("there is no call named {name}"))),
        };
        let options = Options::from_json(given.into())?;
        Ok(Self { name, options, own })
    }

    /// The calls that need no file, so that a problem of the user's own has them too.
    pub fn run(
        self,
        heading: &Heading,
        problem: &dyn Presented,
        listener: Option<Listener>,
    ) -> Result<Answer> {
        let Self {
            name,
            options,
            mut own,
        } = self;
        Ok(match name {
            "solve" => {
                let job = Job::solving(heading, problem, &options);
                Answer::Report(Box::new(job.solve(listener)?))
            }
            "reference" => {
                Answer::Reference(experiment::reference(heading, problem, &options, listener)?)
            }
            "sweep" => {
                let plan = parse(own.into())?;
                Answer::Sweep(Box::new(experiment::sweep(
                    heading, problem, &options, &plan, listener,
                )?))
            }
            "compare" => {
                let comparison = experiment::compare(heading, problem, &sides(own)?, listener)?;
                Answer::Comparison(Box::new(comparison))
            }
            "trace" => {
                let plan = parse(own.into())?;
                Answer::Trace(Box::new(replay::trace(
                    heading, problem, &options, &plan, listener,
                )?))
            }
            "hand" => {
                let plan = parse(own.into())?;
                Answer::Hand(Box::new(replay::hand(problem, &options, &plan)?))
            }
            "masterLp" => {
                let round = field(&mut own, "round")?;
                Answer::Text(replay::master_lp(heading, problem, &options, round)?)
            }
            _ => return Err(Error::new(format!("{name} needs an instance from a file"))),
        })
    }
}

fn object(options: Value) -> Result<Map<String, Value>> {
    match options {
        Value::Null => Ok(Map::new()),
        Value::Object(map) => Ok(map),
        other => Err(Error::bad_option(format!(
            "the options must be an object, not {other}"
        ))),
    }
}

fn take(given: &mut Map<String, Value>, names: &[&str]) -> Map<String, Value> {
    names
        .iter()
        .filter_map(|&name| given.remove_entry(name))
        .collect()
}

fn field<T: DeserializeOwned>(given: &mut Map<String, Value>, name: &str) -> Result<T> {
    parse(given.remove(name).unwrap_or_default())
        .map_err(|error| Error::option(name, error.message.trim_start_matches("options: ")))
}

fn sides(mut given: Map<String, Value>) -> Result<Sides> {
    let seeds = field(&mut given, "seeds")?;
    let sides: [Option<Map<String, Value>>; 2] = [field(&mut given, "a")?, field(&mut given, "b")?];
    let common = Options::from_json(given.clone().into())?;
    let allowed = Options::names(Role::Solving);
    let side = |name: &str, settings: &Option<Map<String, Value>>| {
        let settings = settings.clone().ok_or_else(|| {
            Error::bad_option(format!(
                "option {name} is missing: a comparison needs the settings a and b"
            ))
        })?;
        if let Some(stranger) = settings.keys().find(|key| !allowed.contains(&key.as_str())) {
            return Err(Error::option(
                name,
                format!(
                    "unknown setting `{stranger}`, expected one of {}",
                    allowed.join(", ")
                ),
            ));
        }
        Options::from_json(Value::Object(
            given.clone().into_iter().chain(settings).collect(),
        ))
        .map_err(|error| Error::bad_option(format!("in {name}, {error}")))
    };
    Ok(Sides {
        a: side("a", &sides[0])?,
        b: side("b", &sides[1])?,
        common,
        seeds,
    })
}
