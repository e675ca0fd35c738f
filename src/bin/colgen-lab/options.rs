//! A flag for each of the library's options, made from its declaration.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, Error, FromArgMatches};
use colgen_lab::declaration::{Declaration, Role, Takes};
use colgen_lab::{Method, Options};
use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::values;

/// The options that the command line gives, as JavaScript would.
#[derive(Serialize)]
pub struct GivenOptions(Map<String, Value>);

/// `timeLimit` as `time-limit`.
pub fn kebab_case(name: &str) -> String {
    let mut kebab = String::new();
    for letter in name.chars() {
        kebab.extend(letter.is_uppercase().then_some('-'));
        kebab.push(letter.to_ascii_lowercase());
    }
    kebab
}

fn flag(option: &'static Declaration) -> Arg {
    let heading = match option.role {
        Role::Reading => "Reading",
        Role::Solving => "Solving",
        Role::Measuring => "Measuring",
    };
    let flag = Arg::new(&option.name)
        .long(kebab_case(&option.name))
        .help(help(option))
        .help_heading(heading)
        .value_parser(|text: &str| values::of_option(option, text));
    if option.default() == false {
        return flag.num_args(0).default_missing_value("true");
    }
    let flag = flag.value_name(value_name(&option.takes));
    match &option.takes {
        Takes::Flag | Takes::Number | Takes::Whole | Takes::Text | Takes::Word(_) => flag,
        // `--bases IST --bases ANK` is `--bases IST,ANK`.
        _ => flag.action(ArgAction::Append),
    }
}

fn value_name(takes: &Takes) -> String {
    let either = |names: Vec<String>| names.join("|");
    match takes {
        Takes::Flag => "true|false".into(),
        Takes::Number => "NUMBER".into(),
        Takes::Whole => "N".into(),
        Takes::Text => "TEXT".into(),
        Takes::Word(words) => either(words.iter().map(|word| word.value.clone()).collect()),
        Takes::List(_) => "LIST".into(),
        Takes::Map(_) | Takes::Fields(_) => "NAME=VALUE,…".into(),
        Takes::Either(forms) => either(forms.iter().map(value_name).collect()),
    }
}

fn help(option: &Declaration) -> String {
    let mut help = option.doc.to_owned();
    if let Some(range) = option.range {
        help += &format!(" [{range}]");
    }
    match option.default() {
        Value::String(word) => help += &format!(" [default: {word}]"),
        Value::Number(number) => help += &format!(" [default: {}]", number.as_f64().unwrap_or(0.0)),
        _ => {}
    }
    if let Some(example) = option.example {
        help += &format!(" [such as {example}]");
    }
    if option.methods != Method::ALL {
        let names = option
            .methods
            .iter()
            .map(|method| json!(method).to_string());
        let names = names.collect::<Vec<_>>().join(", ").replace('"', "");
        help += &format!(" [methods: {names}]");
    }
    help
}

impl Args for GivenOptions {
    fn augment_args(command: Command) -> Command {
        command.args(Options::declared().iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for GivenOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let mut given = Self(Map::new());
        given.update_from_arg_matches(matches)?;
        Ok(given)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        for Declaration { name, .. } in Options::declared() {
            for more in matches.get_many::<Value>(name).into_iter().flatten() {
                match (self.0.entry(name).or_insert(Value::Null), more.clone()) {
                    (Value::Array(list), Value::Array(more)) => list.extend(more),
                    (Value::Object(map), Value::Object(more)) => map.extend(more),
                    (value @ Value::Null, first) => *value = first,
                    _ => {
                        let fault = format!("--{} is given twice\n", kebab_case(name));
                        return Err(Error::raw(clap::error::ErrorKind::ArgumentConflict, fault));
                    }
                }
            }
        }
        Ok(())
    }
}
