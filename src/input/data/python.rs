//! The literals of Python and JSON, with the arithmetic that needs nothing run. Every other statement is code.

use super::tokens::{Class, Cursor, Named, Parsed, Value};
use crate::error::Result;
use crate::input::limits;
use crate::input::words::is_in;

/// Calls that only wrap a literal.
const WRAPPERS: &str = "np.array numpy.array array np.asarray list tuple dict c";

/// `is_needed` says whether a name is one whose value is needed.
pub(super) fn parse(
    statements: Vec<Cursor>,
    parsed: &mut Parsed,
    is_needed: fn(&str) -> bool,
) -> Result<()> {
    let mut room = limits::VALUES.most as usize;
    for statement in statements {
        let (line, tokens) = (statement.line, statement.rest);
        let is_idle = is_in(tokens[0].text, "import from")
            || tokens.len() == 1 && tokens[0].class == Class::Text;
        let (names, mut at) = targets(statement);
        let mut literals = Literals {
            known: &parsed.named,
            room: &mut room,
        };
        let values = literals
            .tuple(&mut at)
            .and_then(|values| at.end().map(|()| values));
        let values = match values {
            _ if is_idle => continue,
            Ok(values) if values.len() == names.len() => values,
            Ok(values) if names.len() == 1 => vec![Value::List(values)],
            Err(error) if error.kind == crate::error::ErrorKind::Limit => return Err(error),
            other => {
                // Code may stand beside the data, but not hold a part of it, or change it.
                let has_list = tokens.windows(4).any(|four| {
                    ["[", "{"].contains(&four[0].text)
                        && four[1].class == Class::Number
                        && (four[2].class == Class::Number
                            || [",", ":"].contains(&four[2].text) && four[3].class == Class::Number)
                });
                let owner = tokens[0].text.split('.').next().unwrap_or("");
                let is_known = |name: &str| parsed.named.iter().any(|named| named.name == name);
                let changes = match &names[..] {
                    [none] if none.is_empty() => is_known(owner),
                    _ => names
                        .iter()
                        .any(|name| is_known(name) || name.len() > 1 && is_needed(name)),
                };
                if has_list || changes || parsed.named.is_empty() && tokens[0].class == Class::Sign
                {
                    return Err(other.err().unwrap_or(statement.unexpected()));
                }
                parsed.code.push(line);
                continue;
            }
        };
        let named = |(name, value)| Named {
            name,
            line,
            value: Some(value),
            ..Named::default()
        };
        parsed
            .named
            .extend(names.into_iter().zip(values).map(named));
    }
    Ok(())
}

/// The names that a statement assigns to, and its value. In `data["sizes"] = …` the name is the key. A bare literal has an empty one.
fn targets<'t, 'a>(statement: Cursor<'t, 'a>) -> (Vec<String>, Cursor<'t, 'a>) {
    let (mut at, mut names) = (statement, Vec::new());
    while let Some(word) = at.next().filter(|token| token.class == Class::Word) {
        names.push(word.text.to_owned());
        if at.sees(0, "[") && at.sees(2, "]") && at.rest[1].class == Class::Text {
            *names.last_mut().expect("a name") = at.rest[1].text.into();
            at.rest = &at.rest[3..];
        }
        // A colon is followed by a type, or else by the value.
        if at.sees(0, ":") {
            at.rest = &at.rest[at
                .rest
                .iter()
                .position(|token| token.text == "=")
                .unwrap_or(0)..];
        }
        if (at.eat("=") || at.eat("<-") || at.eat(":") && !at.rest.is_empty()) && !at.sees(0, "=") {
            return (names, at);
        } else if !at.eat(",") {
            break;
        }
    }
    (vec![String::new()], statement)
}

struct Literals<'p> {
    known: &'p [Named],
    /// How many more values may be made, since `[0] * n` makes many from a few words.
    room: &'p mut usize,
}

impl Literals<'_> {
    /// Values with commas between them, up to a closing bracket or the end.
    fn tuple(&mut self, at: &mut Cursor) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        while !at.rest.is_empty() && !["]", ")", "dtype"].iter().any(|end| at.sees(0, end)) {
            values.push(self.operation(at, &["+", "-"])?);
            if !at.eat(",") {
                break;
            }
        }
        Ok(values)
    }

    /// A sum of products, or a product of literals.
    fn operation(&mut self, at: &mut Cursor, signs: &[&str]) -> Result<Value> {
        let operand = |this: &mut Self, at: &mut Cursor| {
            if signs.len() == 2 {
                this.operation(at, &["*", "/", "//"])
            } else {
                this.literal(at)
            }
        };
        let mut left = operand(self, at)?;
        while let Some(&sign) = signs.iter().find(|sign| at.sees(0, sign)) {
            let fault = at.unexpected();
            at.next();
            let number = |value: &Value| {
                if let Value::Atom(text) = value {
                    text.parse::<f64>().ok()
                } else {
                    None
                }
            };
            let right = operand(self, at)?;
            left = match (number(&left), sign, number(&right), left, right) {
                (_, "+", _, Value::List(first), Value::List(second)) => {
                    Value::List([first, second].concat())
                }
                (_, "*", Some(times), Value::List(list), _) => Value::List(
                    (0..times.min(1e7) as usize)
                        .map(|_| self.copy(&list))
                        .collect::<Result<Vec<_>>>()?
                        .concat(),
                ),
                (Some(a), _, Some(b), ..) => Value::Atom(
                    match sign {
                        "+" => a + b,
                        "-" => a - b,
                        "*" => a * b,
                        "/" => a / b,
                        _ => (a / b).floor(),
                    }
                    .to_string(),
                ),
                _ => return Err(fault),
            };
        }
        Ok(left)
    }

    fn copy(&mut self, values: &[Value]) -> Result<Vec<Value>> {
        let size = values.iter().map(Value::size).sum::<usize>().max(1);
        limits::VALUES.check(limits::VALUES.most as usize - *self.room + size)?;
        *self.room -= size;
        Ok(values.to_vec())
    }

    fn literal(&mut self, at: &mut Cursor) -> Result<Value> {
        let word = at
            .rest
            .first()
            .filter(|token| token.class == Class::Word)
            .map(|token| token.text);
        if word.is_some_and(|word| is_in(word, WRAPPERS)) && at.sees(1, "(") {
            at.next();
        } else if let Some(word) =
            word.filter(|word| !is_in(word, "True False None true false null"))
        {
            let known = self
                .known
                .iter()
                .rfind(|named| named.name == word)
                .ok_or_else(|| at.unexpected())?;
            at.next();
            return Ok(self.copy(known.value.as_slice())?.remove(0));
        }
        if at.eat("[") {
            return self
                .tuple(at)
                .and_then(|values| at.expect("]").map(|()| Value::List(values)));
        }
        if at.eat("(") {
            let mut values = self.tuple(at)?;
            if at.eat("dtype") {
                at.expect("=").and_then(|()| at.atom())?;
            }
            at.expect(")")?;
            return Ok(if values.len() == 1 {
                values.remove(0)
            } else {
                Value::List(values)
            });
        }
        if !at.eat("{") {
            return at.atom().map(Value::Atom);
        }
        let mut entries = Vec::new();
        while !at.eat("}") {
            let mut keys = vec![];
            let is_tuple = at.eat("(");
            while keys.is_empty() || is_tuple && at.eat(",") {
                keys.push(at.atom()?);
            }
            if is_tuple {
                at.expect(")")?;
            }
            at.expect(":")?;
            entries.push((keys, self.operation(at, &["+", "-"])?));
            at.eat(",");
        }
        Ok(Value::Map(entries))
    }
}
