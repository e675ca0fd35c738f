//! The options that are more than a number or a word, and the forms in which a caller may write them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::RowUse;
use super::declaration::{OptionType, Takes, Word};

/// The weight α that Wentges' smoothing gives to the best multipliers so far.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", expecting = "expected a number or `auto`")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Smoothing {
    /// α is adjusted from round to round.
    Auto,
    /// α is this in every round; 0 is no smoothing.
    #[serde(untagged)]
    Fixed(f64),
}

impl OptionType for Smoothing {
    fn takes() -> Takes {
        let auto = Word::new("auto".into(), "Automatic smoothing");
        Takes::Either(vec![Takes::Number, Takes::Word(vec![auto])])
    }

    fn number(&self) -> Option<f64> {
        match self {
            Self::Auto => None,
            Self::Fixed(alpha) => Some(*alpha),
        }
    }
}

/// A length as a caller gives it.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(
    untagged,
    expecting = "expected a length: a number, or text such as \"23 1/2\""
)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Length {
    /// In the unit of the cut list.
    Number(f64),
    /// Such as `23 1/2`, `2' 6"` or `2.4 m`.
    Text(String),
}

impl OptionType for Length {
    fn takes() -> Takes {
        Takes::Either(vec![Takes::Number, Takes::Text])
    }
}

/// One kind of stock.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "StockOption", optional_fields))]
pub struct Stock {
    /// Its length.
    pub length: Length,
    /// How many there are; unlimited if `None`.
    pub count: Option<u64>,
    /// The cost of one; its length if `None`.
    pub cost: Option<f64>,
    /// A name to show in the plan.
    pub label: Option<String>,
    /// The cross-section that it serves; all of them if `None`.
    pub section: Option<String>,
}

impl Stock {
    /// Unlimited stock of one length.
    pub fn new(length: Length) -> Self {
        Self {
            length,
            count: None,
            cost: None,
            label: None,
            section: None,
        }
    }
}

impl OptionType for Stock {
    fn takes() -> Takes {
        Takes::Fields(vec![
            ("length".into(), Length::takes()),
            ("count".into(), Takes::Whole),
            ("cost".into(), Takes::Number),
            ("label".into(), Takes::Text),
            ("section".into(), Takes::Text),
        ])
    }
}

/// The option `stock`: a list of kinds of stock, or one, or just its length.
pub(super) fn one_or_many<'de, D: serde::Deserializer<'de>>(
    source: D,
) -> std::result::Result<Option<Vec<Stock>>, D::Error> {
    use serde_json::from_value;
    let one = |value: Value| {
        if value.is_object() {
            from_value(value)
        } else {
            from_value(value).map(Stock::new)
        }
    };
    match Value::deserialize(source)? {
        Value::Null => Ok(None),
        Value::Array(list) => list
            .into_iter()
            .map(one)
            .collect::<serde_json::Result<_>>()
            .map(Some),
        value => one(value).map(|stock| Some(vec![stock])),
    }
    .map_err(serde::de::Error::custom)
}

/// The option `columns`: a list, a map from headings to meanings, or the list as text with commas between.
pub(super) fn list_or_map<'de, D: serde::Deserializer<'de>>(
    source: D,
) -> std::result::Result<Option<Vec<String>>, D::Error> {
    #[derive(Deserialize)]
    #[serde(
        untagged,
        expecting = "expected a list of meanings, or a map from headings to meanings"
    )]
    enum Columns {
        List(Vec<String>),
        Map(BTreeMap<String, String>),
        Text(String),
    }
    Ok(Option::deserialize(source)?.map(|columns| match columns {
        Columns::List(list) => list,
        Columns::Map(map) => map
            .iter()
            .map(|(heading, meaning)| format!("{heading}={meaning}"))
            .collect(),
        Columns::Text(text) => text.split(',').map(String::from).collect(),
    }))
}

/// The option `rows`: a map, or text such as `7=skip,9=use`.
pub(super) fn map_or_text<'de, D: serde::Deserializer<'de>>(
    source: D,
) -> std::result::Result<BTreeMap<String, RowUse>, D::Error> {
    let map = match Value::deserialize(source)? {
        Value::Null => return Ok(BTreeMap::new()),
        Value::String(text) => text
            .split(',')
            .map(|entry| entry.rsplit_once('=').unwrap_or((entry, "")))
            .map(|(key, answer)| (key.trim(), answer.trim()))
            .collect(),
        other => other,
    };
    serde_json::from_value(map).map_err(serde::de::Error::custom)
}

/// What runs are measured against; see [`Sweep`](crate::Sweep).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reference {
    /// The best value known.
    pub optimum: Option<f64>,
    /// If false, `optimum` is only the best found.
    pub proven: bool,
    /// The master's LP optimum.
    pub lp_bound: Option<f64>,
}

impl OptionType for Reference {
    fn takes() -> Takes {
        Takes::Fields(vec![
            ("optimum".into(), Takes::Number),
            ("proven".into(), Takes::Flag),
            ("lpBound".into(), Takes::Number),
        ])
    }
}
