//! Building questions.

use serde_json::Value;

use crate::error::Choice;

pub(super) fn choice(label: impl AsRef<str>, option: &str, value: Value) -> Choice {
    let text = match &value {
        Value::Array(list) => Vec::from_iter(list.iter().filter_map(Value::as_str)).join(","),
        other => other.to_string(),
    };
    Choice::new(label.as_ref(), option, value, text)
}
