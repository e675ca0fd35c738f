//! The words, numbers and signs of a data file, and the values that they make.

use crate::error::{Error, ErrorKind, Result};
use crate::input::limits;
use crate::input::place::Place;
use crate::input::words::quoted;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Language {
    /// And MathProg.
    Ampl,
    /// OPL and MiniZinc, whose data differ only in signs that the other lacks.
    Opl,
    /// And JSON, which is a Python literal.
    Python,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    /// A number or a text, as it was written.
    Atom(String),
    List(Vec<Value>),
    /// Each value after its key, which has several parts in `{('a', 'x'): 3}`.
    Map(Vec<(Vec<String>, Value)>),
    /// A list that is cut into rows, each with an entry for every member of the named set.
    Folded(String, Box<Value>),
}

impl Value {
    /// How many atoms it has.
    pub fn size(&self) -> usize {
        match self {
            Self::Atom(_) => 1,
            Self::List(values) => values.iter().map(Self::size).sum::<usize>().max(1),
            Self::Map(entries) => entries
                .iter()
                .map(|entry| entry.1.size())
                .sum::<usize>()
                .max(1),
            Self::Folded(_, flat) => flat.size(),
        }
    }
}

/// A name and what a file says about it.
#[derive(Default)]
pub(super) struct Named {
    pub name: String,
    pub line: usize,
    /// `None` if it is only declared.
    pub value: Option<Value>,
    /// The value of the entries that are not given.
    pub default: Option<String>,
    /// The sets that it is declared over.
    pub axes: Vec<String>,
}

#[derive(Default)]
pub(super) struct Parsed {
    pub named: Vec<Named>,
    /// The first line of each statement that is not data.
    pub code: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Class {
    Word,
    Number,
    Text,
    Sign,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub class: Class,
    /// A text is without its quotes.
    pub text: &'a str,
    pub line: usize,
}

/// Longer signs come before those that they start with.
const SIGNS: [&str; 11] = [
    "...", "..", ":=", "#[", "]#", "#<", ">#", "[|", "|]", "<-", "//",
];

pub(super) fn tokens(text: &str, language: Language) -> Result<Vec<Token<'_>>> {
    let (mut tokens, mut rest, mut line) = (Vec::new(), text, 1);
    while let Some(first) = rest.chars().next() {
        let up_to = |end: &str, start: usize| {
            let unclosed =
                || Place::at(line).error(format!("{} is never closed", quoted(&rest[..start])));
            rest[start..]
                .find(end)
                .map(|at| start + at + end.len())
                .ok_or_else(unclosed)
        };
        let is_comment = match language {
            Language::Opl => rest.starts_with("//") || first == '%',
            _ => first == '#',
        };
        let quotes = ["\"\"\"", "'''", "\"", "'"]
            .into_iter()
            .find(|quotes| rest.starts_with(quotes));
        let sign = SIGNS.iter().find(|sign| {
            rest.starts_with(**sign) && (language == Language::Opl || !sign.contains('#'))
        });
        let (class, length) = match (quotes, sign) {
            _ if first.is_whitespace() => (None, first.len_utf8()),
            _ if is_comment => (None, rest.find('\n').unwrap_or(rest.len())),
            _ if rest.starts_with("/*") && language != Language::Python => (None, up_to("*/", 2)?),
            (Some(quotes), _) => (
                Some(Class::Text),
                closing(rest, quotes).map_or_else(|| up_to("\0", quotes.len()), Ok)?,
            ),
            (_, Some(sign)) => (Some(Class::Sign), sign.len()),
            _ => word(rest, language),
        };
        let (text, inside) = (&rest[..length], quotes.map_or(0, str::len));
        tokens.extend(class.map(|class| Token {
            class,
            text: &text[inside..length - inside],
            line,
        }));
        limits::TOKENS.check(tokens.len())?;
        (line, rest) = (line + text.matches('\n').count(), &rest[length..]);
    }
    Ok(tokens)
}

/// The length of a text with its quotes, in which a backslash keeps the next character from closing it.
fn closing(text: &str, quotes: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), quotes.len());
    while !bytes.get(at..)?.starts_with(quotes.as_bytes()) {
        at += if *bytes.get(at)? == b'\\' { 2 } else { 1 };
    }
    Some(at + quotes.len())
}

/// A number, a name, or else one sign. In AMPL's data a name may have `+`, `-` and `.` in it, and so may start with a digit.
fn word(text: &str, language: Language) -> (Option<Class>, usize) {
    let is_numeric = text
        .trim_start_matches('.')
        .starts_with(|c: char| c.is_ascii_digit());
    let mut end = 0;
    for (at, c) in text
        .char_indices()
        .take_while(|&(at, _)| !text[at..].starts_with(".."))
    {
        let is_exponent = is_numeric && "+-".contains(c) && text[..at].ends_with(['e', 'E']);
        if !(c.is_alphanumeric()
            || c == '_'
            || c == '.'
            || is_exponent
            || language == Language::Ampl && "+-".contains(c))
        {
            break;
        }
        end = at + c.len_utf8();
    }
    match end {
        0 => (
            Some(Class::Sign),
            text.chars().next().map_or(1, char::len_utf8),
        ),
        _ if text[..end].contains(char::is_numeric)
            && text[..end].replace('_', "").parse::<f64>().is_ok() =>
        {
            (Some(Class::Number), end)
        }
        _ => (Some(Class::Word), end),
    }
}

/// The tokens of one statement, from the first that has not been read.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'t, 'a> {
    pub rest: &'t [Token<'a>],
    /// That of the token read last.
    pub line: usize,
}

impl<'t, 'a> Cursor<'t, 'a> {
    pub fn new(rest: &'t [Token<'a>]) -> Self {
        let line = rest.first().map_or(1, |token| token.line);
        Self { rest, line }
    }

    pub fn next(&mut self) -> Option<Token<'a>> {
        let (first, rest) = self.rest.split_first()?;
        (self.rest, self.line) = (rest, first.line);
        Some(*first)
    }

    /// Whether the token so many places ahead is this sign or word.
    pub fn sees(&self, ahead: usize, text: &str) -> bool {
        self.rest
            .get(ahead)
            .is_some_and(|token| token.text == text && token.class != Class::Text)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.sees(0, text) && self.next().is_some()
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.unexpected())
        }
    }

    /// A number, a word or a text.
    pub fn atom(&mut self) -> Result<String> {
        let sign = if self.eat("-") { "-" } else { "" };
        match self.rest.first() {
            Some(token)
                if token.class == Class::Number
                    || token.class != Class::Sign && sign.is_empty() =>
            {
                self.next();
                Ok(format!(
                    "{sign}{}",
                    if token.class == Class::Number {
                        token.text.replace('_', "")
                    } else {
                        token.text.into()
                    }
                ))
            }
            _ => Err(self.unexpected()),
        }
    }

    pub fn end(&self) -> Result<()> {
        if self.rest.is_empty() {
            Ok(())
        } else {
            Err(self.unexpected())
        }
    }

    /// The error for the next token.
    pub fn unexpected(&self) -> Error {
        let (line, cause) = match self.rest.first() {
            Some(token) => (
                token.line,
                format!("{} is not understood here", quoted(token.text)),
            ),
            None => (
                self.line,
                "the statement breaks off: a value or a closing bracket is missing".into(),
            ),
        };
        Place::at(line).error(Error::of(ErrorKind::Format, cause))
    }

    /// The names of the sets between brackets, as in `{i in I, J}` or `[A][J]`. Each is the last word of its place.
    pub fn axes(&mut self) -> Vec<String> {
        let mut axes = Vec::new();
        while self.eat("{") || self.eat("[") {
            let mut name = "";
            while let Some(token) = self.next() {
                if [",", "}", "]"].contains(&token.text) {
                    axes.push(std::mem::take(&mut name).to_owned());
                }
                if ["}", "]"].contains(&token.text) {
                    break;
                }
                name = if token.text == "," { "" } else { token.text };
            }
        }
        axes
    }
}

/// The whole numbers from one atom to another.
pub(super) fn range(first: &str, last: &str) -> Result<Vec<String>> {
    let (Ok(first), Ok(last)) = (first.parse::<i32>(), last.parse::<i32>()) else {
        return Err(Error::of(
            ErrorKind::Format,
            format!(
                "the range from {} to {} is not understood",
                quoted(first),
                quoted(last)
            ),
        ));
    };
    limits::RANGE.check((i64::from(last) - i64::from(first)).max(0))?;
    Ok((first..=last).map(|number| number.to_string()).collect())
}

/// The tokens cut into statements, each up to a `;` outside brackets. One of Python also ends with its line, and a block of a model with its brace.
pub(super) fn statements<'t, 'a>(
    tokens: &'t [Token<'a>],
    language: Language,
) -> Result<Vec<Cursor<'t, 'a>>> {
    let (mut statements, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, token) in tokens.iter().enumerate() {
        let sign = if token.class == Class::Sign {
            token.text
        } else {
            ""
        };
        match sign {
            "(" | "[" | "{" | "#[" | "[|" => depth += 1,
            ")" | "]" | "}" | "]#" | "|]" => depth = depth.saturating_sub(1),
            _ => {}
        }
        limits::NESTING.check(depth)?;
        let next = tokens.get(at + 1);
        let ends_line = next.is_none_or(|next| next.line > token.line) && sign != "\\";
        let ends_block = sign == "}"
            && ["subject", "execute", "main", "for", "constraints"].contains(&tokens[start].text)
            && !tokens[start..at]
                .iter()
                .take(4)
                .any(|token| token.text == ":")
            && (language == Language::Opl
                || tokens[start].text == "for"
                    && tokens[start..at]
                        .iter()
                        .filter(|token| token.text == "{")
                        .count()
                        > 1);
        let is_end = if language == Language::Python {
            ends_line && sign != "="
        } else {
            ends_block
        };
        if depth == 0 && (sign == ";" || is_end) || next.is_none() {
            let end = if sign == ";" { at } else { at + 1 };
            statements.extend((end > start).then(|| Cursor::new(&tokens[start..end])));
            limits::STATEMENTS.check(statements.len())?;
            start = at + 1;
        }
    }
    Ok(statements)
}
