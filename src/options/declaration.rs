//! What is known of an option besides its value. `mod.rs` declares each option in these terms.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::Value;

use super::{Family, MasterSolver, Method, Options, ProblemKind};

/// Declares the struct `Options`, its defaults, and a [`Declaration`] for each of its fields.
macro_rules! options {
    ($(
        $(#[doc = $doc:literal])+
        $(#[serde $serde:tt])?
        $(#[cfg_attr $in_tests:tt])?
        $field:ident: $type:ty = $default:expr => $role:ident $(.$detail:ident($($with:expr),*))*;
    )+) => {
        /// The options of every call. Start from `Options::default()` or [`Options::from_json`].
        #[derive(Clone, Debug, serde::Deserialize)]
        #[serde(default, rename_all = "camelCase", deny_unknown_fields)]
        #[non_exhaustive]
        #[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
        pub struct Options {
            $($(#[doc = $doc])+ $(#[serde $serde])? $(#[cfg_attr $in_tests])? pub $field: $type,)+
        }

        impl Default for Options {
            fn default() -> Self {
                Self { $($field: $default,)+ }
            }
        }

        impl Options {
            /// These options with some others, under their JavaScript names, on top.
            pub(crate) fn with(&self, changes: &serde_json::Map<String, serde_json::Value>) -> Result<Self> {
                let (mut merged, given) = (self.clone(), Self::from_json(changes.clone().into())?);
                let mut is_changed = Self::declared().iter().map(|option| changes.contains_key(&option.name));
                $(if is_changed.next() == Some(true) {
                    merged.$field = given.$field;
                })+
                Ok(merged)
            }
        }

        fn declare_all() -> Vec<Declaration> {
            vec![$(
                Declaration::new(
                    stringify!($field),
                    concat!($($doc),+),
                    Role::$role,
                    <$type>::takes(),
                    |options| &options.$field,
                    |options| options.$field != $default,
                )$(.$detail($($with),*))*,
            )+]
        }
    };
}
pub(super) use options;

/// One option, as the command and the page need to know it.
#[derive(Clone)]
pub struct Declaration {
    /// Its name in JavaScript, such as `timeLimit`.
    pub name: String,
    /// What it means.
    pub doc: &'static str,
    /// What it acts on.
    pub role: Role,
    /// The form of its value.
    pub takes: Takes,
    /// The numbers that it may be.
    pub range: Option<Range>,
    /// The methods that may use it.
    pub methods: &'static [Method],
    /// How its value is written on the command line, such as `IST,ANK`.
    pub example: Option<&'static str>,
    /// The label of its field in the page's form of settings, if it has one.
    pub label: Option<&'static str>,
    /// The problems that may use it; all if `None`.
    problems: Option<&'static [ProblemKind]>,
    /// The runs of those methods and problems that still have no use for it.
    exception: fn(Case) -> bool,
    value: fn(&Options) -> &dyn OptionType,
    is_set: fn(&Options) -> bool,
}

/// What an option acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// How the input is read.
    Reading,
    /// The algorithm. These are the settings, in which the two sides of a comparison may differ.
    Solving,
    /// How a run is measured in an experiment.
    Measuring,
}

/// The form of an option's value in JSON.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", content = "of", rename_all = "lowercase")]
pub enum Takes {
    /// `true` or `false`.
    Flag,
    /// Any number.
    Number,
    /// A whole number.
    Whole,
    /// Any text.
    Text,
    /// One of these words.
    Word(Vec<Word>),
    /// A list of these.
    List(Box<Takes>),
    /// An object with any keys, and these as its values.
    Map(Box<Takes>),
    /// An object with some of these fields.
    Fields(Vec<(String, Takes)>),
    /// One of these forms.
    Either(Vec<Takes>),
}

/// A word that an option takes.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Word {
    /// As a caller writes it.
    pub value: String,
    /// As the page shows it.
    pub label: &'static str,
}

impl Word {
    pub(super) fn new(written: Value, label: &'static str) -> Self {
        let value = written.as_str().expect("a word is text").to_owned();
        Self { value, label }
    }
}

/// The numbers that an option may be. It is never infinite.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Range {
    least: f64,
    most: Option<f64>,
    below: Option<f64>,
}

impl Range {
    fn contains(self, number: f64) -> bool {
        number.is_finite()
            && number >= self.least
            && self.most.is_none_or(|most| number <= most)
            && self.below.is_none_or(|below| number < below)
    }
}

impl std::fmt::Display for Range {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let least = self.least;
        match (self.most, self.below) {
            (Some(most), _) => write!(out, "at least {least} and at most {most}"),
            (_, Some(below)) => write!(out, "at least {least} and below {below}"),
            (None, None) => write!(out, "at least {least}"),
        }
    }
}

/// What decides whether a run uses an option.
#[derive(Clone, Copy)]
pub(crate) struct Case {
    pub problem: Family,
    pub method: Method,
    pub master: MasterSolver,
}

impl Declaration {
    /// Its value in `Options::default()`, as JSON; null unless that is a number, a flag or a word.
    pub fn default(&self) -> Value {
        (self.value)(&Options::default()).written()
    }

    pub(crate) fn applies_to(&self, case: Case) -> bool {
        self.methods.contains(&case.method) && self.suits(case.problem) && !(self.exception)(case)
    }

    /// Whether it can mean anything for this problem.
    pub(crate) fn suits(&self, problem: Family) -> bool {
        let is_it = |&kind: &ProblemKind| problem == Family::BuiltIn(kind);
        self.problems.is_none_or(|kinds| kinds.iter().any(is_it))
    }

    /// Whether `options` has it at other than its default.
    pub(crate) fn is_set_in(&self, options: &Options) -> bool {
        (self.is_set)(options)
    }

    /// Why its value in `options` is out of range, if it is.
    pub(super) fn fault_in(&self, options: &Options) -> Option<String> {
        let (name, range, number) = (&self.name, self.range?, (self.value)(options).number()?);
        (!range.contains(number)).then(|| format!("option {name} must be {range}, not {number}"))
    }
}

/// The details that a declaration may add, after its role.
impl Declaration {
    pub(super) fn new(
        field: &str,
        doc: &'static str,
        role: Role,
        takes: Takes,
        value: fn(&Options) -> &dyn OptionType,
        is_set: fn(&Options) -> bool,
    ) -> Self {
        Self {
            name: camel_case(field),
            doc: doc.trim(),
            role,
            takes,
            range: None,
            methods: Method::ALL,
            example: None,
            label: None,
            problems: None,
            exception: |_| false,
            value,
            is_set,
        }
    }

    pub(super) fn label(mut self, label: &'static str) -> Self {
        self.label = Some(label);
        self
    }

    pub(super) fn example(mut self, example: &'static str) -> Self {
        self.example = Some(example);
        self
    }

    /// Another form that it takes, beside that of its type.
    pub(super) fn or(mut self, other: Takes) -> Self {
        self.takes = Takes::Either(vec![self.takes, other]);
        self
    }

    pub(super) fn at_least(mut self, least: f64) -> Self {
        let (most, below) = (None, None);
        self.range = Some(Range { least, most, below });
        self
    }

    pub(super) fn between(mut self, least: f64, most: f64) -> Self {
        let (most, below) = (Some(most), None);
        self.range = Some(Range { least, most, below });
        self
    }

    /// It is a share, from 0 to below 1.
    pub(super) fn share(mut self) -> Self {
        let (least, most, below) = (0.0, None, Some(1.0));
        self.range = Some(Range { least, most, below });
        self
    }

    pub(super) fn methods(mut self, methods: &'static [Method]) -> Self {
        self.methods = methods;
        self
    }

    pub(super) fn problems(mut self, problems: &'static [ProblemKind]) -> Self {
        self.problems = Some(problems);
        self
    }

    pub(super) fn unless(mut self, exception: fn(Case) -> bool) -> Self {
        self.exception = exception;
        self
    }
}

/// `time_limit` as `timeLimit`.
pub(super) fn camel_case(field: &str) -> String {
    let mut words = field.split('_');
    let mut name = words.next().unwrap_or_default().to_owned();
    for word in words {
        name += &word[..1].to_ascii_uppercase();
        name += &word[1..];
    }
    name
}

/// The Rust type of an option.
pub(super) trait OptionType {
    fn takes() -> Takes
    where
        Self: Sized;

    /// This value, if it is a number.
    fn number(&self) -> Option<f64> {
        None
    }

    /// This value as JSON, if it is a number, a flag or a word; else null.
    fn written(&self) -> Value {
        self.number().into()
    }
}

macro_rules! whole_numbers {
    ($($type:ty),+) => {$(
        impl OptionType for $type {
            fn takes() -> Takes {
                Takes::Whole
            }

            fn number(&self) -> Option<f64> {
                Some(*self as f64)
            }
        }
    )+};
}
whole_numbers!(u16, u32, u64, usize, i64);

impl OptionType for f64 {
    fn takes() -> Takes {
        Takes::Number
    }

    fn number(&self) -> Option<f64> {
        Some(*self)
    }
}

impl OptionType for bool {
    fn takes() -> Takes {
        Takes::Flag
    }

    fn written(&self) -> Value {
        Value::Bool(*self)
    }
}

impl OptionType for String {
    fn takes() -> Takes {
        Takes::Text
    }
}

impl<T: OptionType> OptionType for Option<T> {
    fn takes() -> Takes {
        T::takes()
    }

    fn number(&self) -> Option<f64> {
        self.as_ref()?.number()
    }

    fn written(&self) -> Value {
        self.as_ref().map(T::written).into()
    }
}

impl<T: OptionType> OptionType for Vec<T> {
    fn takes() -> Takes {
        Takes::List(Box::new(T::takes()))
    }
}

impl<T: OptionType> OptionType for BTreeMap<String, T> {
    fn takes() -> Takes {
        Takes::Map(Box::new(T::takes()))
    }
}
