//! A published file as a stream of numbers, in which lines may wrap anywhere.

use crate::error::{Error, Result};
use crate::input::exact::Exact;
use crate::input::limits::{Limit, TICKS};
use crate::input::place::Place;
use crate::input::words::quoted;

pub(super) type Checked<T> = std::result::Result<T, String>;

#[derive(Clone)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    at: usize,
    /// The line of the token read last.
    pub line: usize,
    /// Insist that lines break where the layout's authors break them. That tells layouts apart.
    pub strict: bool,
    /// Strict reading stopped at a line break, not at a fault in the numbers.
    pub misaligned: bool,
    /// The line of the token before the last line break that strict reading expected and found.
    pub aligned_to: usize,
    /// The limit that a count in the header is past, if reading went on all the same.
    pub past_limit: Option<Error>,
    /// The text has ended where the layout ends.
    pub is_whole: bool,
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let bytes = self.text.as_bytes();
        let mut line = self.line;
        while *bytes.get(self.at)? <= b' ' {
            line += usize::from(bytes[self.at] == b'\n');
            self.at += 1;
        }
        let start = self.at;
        while bytes.get(self.at).is_some_and(|&byte| byte > b' ') {
            self.at += 1;
        }
        self.line = line;
        Some(&self.text[start..self.at])
    }
}

/// A token as a number. Words such as `inf` and `nan` are not numbers.
pub(super) fn number(token: &str) -> Option<f64> {
    if let Ok(whole) = token.parse::<u32>() {
        return Some(whole.into());
    }
    token.parse().ok().filter(|value: &f64| value.is_finite())
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            line: 1,
            strict: false,
            misaligned: false,
            aligned_to: 0,
            past_limit: None,
            is_whole: false,
        }
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.clone().next()
    }

    /// Says that the next token usually starts a line.
    pub fn new_line(&mut self) -> Result<&mut Self> {
        self.align(true)
    }

    /// Says that the next token usually follows on the same line.
    pub fn same_line(&mut self) -> Result<&mut Self> {
        self.align(false)
    }

    fn align(&mut self, breaks: bool) -> Result<&mut Self> {
        if self.strict && self.at > 0 && self.peek().is_some() {
            let gap = self.text.as_bytes()[self.at..]
                .iter()
                .find(|&&byte| byte == b'\n' || byte > b' ');
            self.misaligned = (gap == Some(&b'\n')) != breaks;
            if breaks && !self.misaligned {
                self.aligned_to = self.line;
            }
        }
        if self.misaligned {
            Err(self.error("the line has too few or too many numbers"))
        } else {
            Ok(self)
        }
    }

    pub fn error(&self, cause: impl Into<Error>) -> Error {
        Place::at(self.line).error(cause)
    }

    /// Puts the present line on a failed check.
    pub fn locate<T>(&self, checked: std::result::Result<T, impl Into<Error>>) -> Result<T> {
        checked.map_err(|cause| self.error(cause))
    }

    /// The next token, which `what` names in a message.
    pub fn word(&mut self, what: impl Fn() -> String) -> Result<&'a str> {
        self.next()
            .ok_or_else(|| self.error(format!("the file ends where {} should be", what())))
    }

    /// The rest of the line on which the next token stands.
    pub fn rest_of_line(&mut self) -> Option<&'a str> {
        let start = self.next()?.len();
        let start = self.at - start;
        self.at += self.text[self.at..]
            .find('\n')
            .unwrap_or(self.text.len() - self.at);
        Some(self.text[start..self.at].trim_end())
    }

    fn value<T>(
        &mut self,
        what: impl Fn() -> String,
        check: impl Fn(f64) -> Checked<T>,
    ) -> Result<T> {
        let token = self.word(&what)?;
        let value = match number(token) {
            Some(value) if value.abs() > 10.0 * TICKS as f64 => {
                Err("is too large: it is past the limit".into())
            }
            Some(value) => check(value),
            None => Err("is not a number".into()),
        };
        value.map_err(|cause| self.error(format!("{}, {}, {cause}", what(), quoted(token))))
    }

    pub fn signed(&mut self, what: impl Fn() -> String) -> Result<Exact> {
        self.value(what, |value| {
            Exact::from_f64(value).ok_or_else(|| "has too many decimals".into())
        })
    }

    /// A number of at least 0.
    pub fn amount(&mut self, what: impl Fn() -> String) -> Result<Exact> {
        self.value(what, |value| match Exact::from_f64(value) {
            _ if value < 0.0 => Err("is negative".into()),
            exact => exact.ok_or_else(|| "has too many decimals".into()),
        })
    }

    /// A whole number of at least 0.
    pub fn whole(&mut self, what: impl Fn() -> String) -> Result<u64> {
        self.value(what, |value| match value as u64 {
            whole if whole as f64 == value => Ok(whole),
            _ => Err(if value < 0.0 {
                "is negative"
            } else {
                "is not a whole number"
            }
            .into()),
        })
    }

    /// A number from 1 to `count`, as a position from 0.
    pub fn position(&mut self, count: usize, what: impl Fn() -> String) -> Result<usize> {
        self.value(what, |value| match value as usize {
            whole if whole as f64 == value && (1..=count).contains(&whole) => Ok(whole - 1),
            _ => Err(format!("is not from 1 to {count}")),
        })
    }

    /// A count from a header. Nothing is allocated on its word: the data must follow.
    pub fn size(&mut self, what: &str, limit: &Limit) -> Result<usize> {
        let size = self.whole(|| format!("the number of {what}"))?;
        match self.locate(limit.check(size)) {
            // Only reading on shows whether the file has this layout, and so whether this is its limit.
            Err(error) if size <= 2 * limit.most => _ = self.past_limit.get_or_insert(error),
            checked => checked?,
        }
        if size == 0 {
            return Err(self.error(format!("the number of {what} is 0")));
        }
        Ok(size as usize)
    }

    pub fn end(&mut self) -> Result<()> {
        self.is_whole = self.peek().is_none();
        match self.next() {
            Some(token) => Err(self.error(format!(
                "{} comes after all the data that the header announces",
                quoted(token)
            ))),
            None => Ok(()),
        }
    }
}
