//! A flag's text as the JSON value of its option. Whether that value will do is for the library to say.

use colgen_lab::declaration::{Declaration, Takes};
use serde_json::{Map, Value, json};

type Parsed = Result<Value, String>;

pub fn of_option(option: &Declaration, text: &str) -> Parsed {
    if is_json(text) {
        serde_json::from_str(text).map_err(|error| error.to_string())
    } else if option.name == "stock" {
        stock(text)
    } else {
        parse(&option.takes, text)
    }
}

/// One side of a comparison.
pub fn settings(text: &str) -> Parsed {
    match is_json(text) {
        true => serde_json::from_str(text).map_err(|error| error.to_string()),
        false => fields(text),
    }
}

/// A heading such as `[mm]=length` also starts with a bracket.
fn is_json(text: &str) -> bool {
    let text = text.trim();
    text.starts_with('{') || (text.starts_with('[') && text.ends_with(']'))
}

fn parse(takes: &Takes, text: &str) -> Parsed {
    match takes {
        Takes::Number => number(text),
        Takes::Flag | Takes::Whole => Ok(scalar(text)),
        Takes::Text | Takes::Word(_) => Ok(text.trim().into()),
        Takes::List(item) => text.split(',').map(|part| parse(item, part)).collect(),
        Takes::Map(item) => {
            let mut map = Map::new();
            for (key, value) in pairs(text)? {
                map.insert(key.into(), parse(item, value)?);
            }
            Ok(map.into())
        }
        Takes::Fields(_) => fields(text),
        Takes::Either(forms) => {
            let map = forms.iter().find(|form| matches!(form, Takes::Map(_)));
            if let Some(map) = map.filter(|_| text.contains('=')) {
                return parse(map, text);
            }
            let mut readings = forms.iter().filter_map(|form| parse(form, text).ok());
            Ok(readings.next().unwrap_or_else(|| text.into()))
        }
    }
}

pub fn number(text: &str) -> Parsed {
    let number = text.trim().parse::<f64>().ok();
    let finite = number.filter(|number| number.is_finite());
    finite.map(Value::from).ok_or("expected a number".into())
}

/// A number or a truth value if it is one, else text.
fn scalar(text: &str) -> Value {
    match serde_json::from_str(text) {
        Ok(value @ (Value::Number(_) | Value::Bool(_))) => value,
        _ => text.trim().into(),
    }
}

/// `name=value` pairs with commas between.
fn pairs(text: &str) -> Result<Vec<(&str, &str)>, String> {
    let mut pairs = Vec::new();
    for pair in text.split(',').filter(|pair| !pair.trim().is_empty()) {
        let Some((name, value)) = pair.rsplit_once('=') else {
            return Err(format!("expected name=value, not `{pair}`"));
        };
        pairs.push((name.trim(), value));
    }
    Ok(pairs)
}

/// Pairs as an object, in which `outer.inner=value` nests.
fn fields(text: &str) -> Parsed {
    let mut object = Map::new();
    for (name, value) in pairs(text)? {
        let Some((outer, inner)) = name.split_once('.') else {
            object.insert(name.into(), scalar(value));
            continue;
        };
        let Value::Object(nested) = object.entry(outer).or_insert(json!({})) else {
            return Err(format!("`{name}` nests inside a plain value"));
        };
        nested.insert(inner.into(), scalar(value));
    }
    Ok(object.into())
}

/// `LENGTH[:COUNT[:COST]]`, or several with commas between.
fn stock(text: &str) -> Parsed {
    // `2,400` could be one length or two.
    let digits = |part: &str| {
        !part.is_empty() && part.len() <= 3 && part.bytes().all(|byte| byte.is_ascii_digit())
    };
    if let [first, second] = text.split(',').collect::<Vec<_>>()[..]
        && digits(second)
        && digits(first)
    {
        return Err(format!(
            "is that one length or two? Write one without a comma, or two as `{first}, {second}`"
        ));
    }
    let one = |entry: &str| {
        if entry.split(':').count() > 3 {
            return Err(format!("expected LENGTH[:COUNT[:COST]], not `{entry}`"));
        }
        let fields = ["length", "count", "cost"]
            .into_iter()
            .zip(entry.split(':'))
            .filter(|(_, text)| !text.trim().is_empty());
        Ok(Value::from_iter(
            fields.map(|(name, text)| (name, scalar(text))),
        ))
    };
    text.split(',').map(one).collect()
}
