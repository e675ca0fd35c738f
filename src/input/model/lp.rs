//! The LP format of CPLEX, which PuLP, Pyomo, JuMP, Gurobi and HiGHS write too.
//!
//! The tokens are cut here, and not by the library. Its own lexer reads `x-y` and `x>=1` as names, takes `s1`
//! for a keyword wherever it stands, and knows no letters beyond ASCII.

use lp_parser_rs::LpParseError;
use lp_parser_rs::lexer::{LexerError, RawConstraint, Token};
use lp_parser_rs::lp::LpProblemParser;
use lp_parser_rs::model::Sense;

use super::milp::{self, Source};
use super::{at_line, not_solved};
use crate::error::{Error, ErrorKind, Result};
use crate::input::account::Account;
use crate::input::words::quoted;
use crate::problems::model::Milp;

/// What ends a name, beside white space.
const OPERATORS: &str = "+-<>=:*^\\";

const OTHER_SECTIONS: [&str; 3] = ["lazy constraints", "user cuts", "general constraints"];
const ONLY_A_NUMBER: &str = "a row has its variables on the left, and only a number on the right";

/// A token between its two offsets in the text.
type Spanned<'a> = (usize, Token<'a>, usize);

/// If the text is not the whole file, its rows may be yet to come.
pub(super) fn is_lp(text: &str, is_whole: bool) -> bool {
    let mut tokens = Tokens::new(text);
    tokens.skip_blanks();
    let opens_rows = |line: &str| matches!(section(line.trim_start()), Some((Token::SubjectTo, _)));
    sense(word(tokens.rest())).is_some()
        && (text.lines().any(opens_rows) || (!is_whole && text.contains('+')))
}

pub(super) fn read(text: &str, account: &mut Account) -> Result<Milp> {
    crate::input::limits::MODEL_BYTES.check(text.len())?;
    let tokens = Tokens::new(text).read_all()?;
    if !matches!(tokens.last(), Some((_, Token::End, _))) {
        account.note(
            "The file does not end with End. If it was cut off, part of the model is missing.",
        );
    }
    let in_order = tokens.into_iter().map(Ok::<_, LexerError>);
    let parsed = LpProblemParser::new()
        .parse(in_order)
        .map_err(|error| syntax_error(text, error.into()))?;
    if let Some(second) = parsed.objectives.get(1) {
        let reason = format!(
            "{} begins a second objective, or else `Subject To` is missing",
            quoted(&second.name)
        );
        return Err(at_line(
            Error::new(reason),
            line_of(text, second.byte_offset.unwrap_or(0)),
        ));
    }
    // The grammar ends a row at the number on its right, and would take `x <= 2 y` for the start of two.
    for row in &parsed.constraints {
        if let RawConstraint::Standard {
            name,
            byte_offset: Some(offset),
            ..
        } = row
            && name == milp::UNNAMED
            && text[..*offset]
                .trim_end_matches([' ', '\t'])
                .ends_with(|last: char| last.is_ascii_digit())
        {
            return Err(at_line(Error::new(ONLY_A_NUMBER), line_of(text, *offset)));
        }
    }
    milp::build(
        parsed,
        &Source {
            text,
            variables: Vec::new(),
        },
    )
}

pub(super) fn line_of(text: &str, offset: usize) -> usize {
    1 + text
        .bytes()
        .take(offset)
        .filter(|&byte| byte == b'\n')
        .count()
}

/// The library's error in a user's words.
fn syntax_error(text: &str, error: LpParseError) -> Error {
    let (offset, message) = (error.position().unwrap_or(0), error.to_string());
    let rest = text.get(offset..).unwrap_or_default().trim_start();
    let found = quoted(rest.split_whitespace().next().unwrap_or_default());
    let reasons = [
        (
            "end of input",
            "the file ends too early: a model has an objective, `Subject To` and its rows".into(),
        ),
        ("must be a numeric", ONLY_A_NUMBER.into()),
        (
            "adjacent numeric",
            format!("a sign or a variable is missing before {found}"),
        ),
        (
            "dangling sign",
            format!("a sign is followed by no term, near {found}"),
        ),
        ("new objective", format!("a sign is missing before {found}")),
        (
            "expected a comparison",
            format!("a sign or a comparison is missing near {found}. Note that {ONLY_A_NUMBER}"),
        ),
        (
            "expected an expression",
            format!("a side of the row is missing near {found}"),
        ),
        (
            "subject to",
            format!("{found} cannot stand in the objective: the rows come after `Subject To`"),
        ),
    ];
    let known = reasons.into_iter().find(|(sign, _)| message.contains(sign));
    let reason = known.map_or(format!("{found} cannot stand here"), |(_, reason)| reason);
    // An unfinished row shows only at the next one, but the fault is its own.
    let before = text
        .get(..offset)
        .filter(|_| message.contains("expected a comparison"));
    at_line(
        Error::new(reason),
        line_of(
            text,
            before.map_or(offset, |before| before.trim_end().len()),
        ),
    )
}

/// The name or keyword at the start of the text.
fn word(text: &str) -> &str {
    let ends = |character: char| character.is_whitespace() || OPERATORS.contains(character);
    &text[..text.find(ends).unwrap_or(text.len())]
}

/// In any case of letters.
fn starts_with(text: &str, start: &str) -> bool {
    text.get(..start.len())
        .is_some_and(|own| own.eq_ignore_ascii_case(start))
}

fn sense(word: &str) -> Option<Sense> {
    match word.to_ascii_lowercase().as_str() {
        "min" | "minimize" | "minimise" | "minimum" => Some(Sense::Minimize),
        "max" | "maximize" | "maximise" | "maximum" => Some(Sense::Maximize),
        _ => None,
    }
}

/// The heading of a section at the start of a line, and its length. Before an operator, the same word is a name.
fn section(line: &str) -> Option<(Token<'static>, usize)> {
    let first = word(line);
    let after_first = line[first.len()..].trim_start_matches([' ', '\t']);
    let second = word(after_first);
    let both = line.len() - after_first.len() + second.len();
    let token = match (
        first.to_ascii_lowercase().as_str(),
        second.to_ascii_lowercase().as_str(),
    ) {
        ("subject", "to") | ("such", "that") => return Some((Token::SubjectTo, both)),
        ("s.t." | "st.", _) => Token::SubjectTo,
        ("st", _) if after_first.starts_with(":\n") || after_first == ":" => Token::SubjectTo,
        ("semi", _) if starts_with(after_first, "-continuous") => {
            return Some((Token::SemiContinuous, "semi-continuous".len()));
        }
        _ if after_first.starts_with(|next| next != '\\' && OPERATORS.contains(next)) => {
            return None;
        }
        ("st", _) => Token::SubjectTo,
        ("bound" | "bounds", _) => Token::Bounds,
        ("gen" | "general" | "generals" | "integer" | "integers", _) => Token::Generals,
        ("bin" | "binary" | "binaries", _) => Token::Binaries,
        ("semi" | "semis", _) => Token::SemiContinuous,
        ("sos", _) => Token::Sos,
        ("end", _) => Token::End,
        _ => return None,
    };
    Some((token, first.len()))
}

/// The length of the number at the start of the text. In `2e1` the e begins an exponent, and in `2eggs` a name.
fn number_length(text: &str) -> usize {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let mantissa = text
        .bytes()
        .take_while(|byte| byte.is_ascii_digit() || *byte == b'.')
        .count();
    let Some(exponent) = text[mantissa..].strip_prefix(['e', 'E']) else {
        return mantissa;
    };
    let unsigned = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    match digits(unsigned) {
        0 => mantissa,
        count => text.len() - unsigned.len() + count,
    }
}

struct Tokens<'a> {
    text: &'a str,
    offset: usize,
    at_start_of_line: bool,
    section: Option<Token<'a>>,
    read: Vec<Spanned<'a>>,
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            offset: 0,
            at_start_of_line: true,
            section: None,
            read: Vec::new(),
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// White space and comments. A comment runs from `\` to the end of its line.
    fn skip_blanks(&mut self) {
        loop {
            let rest = self.rest();
            let length = match rest.starts_with('\\') {
                true => rest.find('\n').unwrap_or(rest.len()),
                false => rest.len() - rest.trim_start().len(),
            };
            if length == 0 {
                return;
            }
            self.at_start_of_line |= rest[..length].contains('\n');
            self.offset += length;
        }
    }

    fn read_all(mut self) -> Result<Vec<Spanned<'a>>> {
        self.skip_blanks();
        while !self.rest().is_empty() && self.section != Some(Token::End) {
            let (token, length) = self
                .next()
                .map_err(|error| at_line(error, line_of(self.text, self.offset)))?;
            if let Some(token) = token {
                self.push(token, length);
            }
            self.offset += length;
            self.at_start_of_line = false;
            self.skip_blanks();
        }
        Ok(self.read)
    }

    /// Two signs in a row, as in `+ -3 x`, are one.
    fn push(&mut self, token: Token<'a>, length: usize) {
        match (self.read.last_mut(), &token) {
            (Some((_, Token::Plus | Token::Minus, _)), Token::Plus) => {}
            (Some((_, last @ Token::Plus, _)), Token::Minus) => *last = Token::Minus,
            (Some((_, last @ Token::Minus, _)), Token::Minus) => *last = Token::Plus,
            _ => self.read.push((self.offset, token, self.offset + length)),
        }
    }

    /// The next token, unless it is one that means nothing, and its length.
    fn next(&mut self) -> Result<(Option<Token<'a>>, usize)> {
        let (rest, last) = (self.rest(), self.read.last().map(|(_, token, _)| token));
        if last.is_none() {
            let sense = sense(word(rest)).ok_or("an LP file begins with Minimize or Maximize")?;
            return Ok((Some(Token::SenseKw(sense)), word(rest).len()));
        }
        if self.at_start_of_line {
            if let Some(heading) = OTHER_SECTIONS
                .iter()
                .find(|heading| starts_with(rest, heading))
            {
                return Err(not_solved(&format!("a section of {heading}")));
            } else if let Some((token, length)) = section(rest) {
                self.section = Some(token.clone());
                // HiGHS writes these two headings even if nothing stands under them.
                let is_kept = !matches!(token, Token::Sos | Token::SemiContinuous);
                return Ok((is_kept.then_some(token), length));
            }
        }
        let (token, length) = match rest.as_bytes() {
            _ if self.section == Some(Token::Sos) => return Err(not_solved("SOS constraints")),
            _ if self.section == Some(Token::SemiContinuous) => {
                return Err(not_solved("semi-continuous variables"));
            }
            [b'-', b'>', ..] | [b'<', b'-', b'>', ..] => {
                return Err(not_solved("indicator constraints"));
            }
            [b':', b':', ..] => return Err(not_solved("SOS constraints")),
            [b'*', ..] if matches!(last, Some(Token::Number(_))) => return Ok((None, 1)),
            [b'[' | b'^' | b'*', ..] => return Err(not_solved("quadratic terms")),
            [b':', ..] if matches!(last, Some(Token::SenseKw(_) | Token::SubjectTo)) => {
                return Ok((None, 1));
            }
            [b'<', b'=', ..] | [b'=', b'<', ..] => (Token::Lte, 2),
            [b'>', b'=', ..] | [b'=', b'>', ..] => (Token::Gte, 2),
            [b'=', b'=', ..] => (Token::Eq, 2),
            [b'<', ..] => (Token::Lte, 1),
            [b'>', ..] => (Token::Gte, 1),
            [b'=', ..] => (Token::Eq, 1),
            [b'+', ..] => (Token::Plus, 1),
            [b'-', ..] => (Token::Minus, 1),
            [b':', ..] => (Token::Colon, 1),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let digits = &rest[..number_length(rest)];
                let number = digits
                    .parse()
                    .map_err(|_| format!("{} is not a number", quoted(digits)))?;
                (Token::Number(number), digits.len())
            }
            _ => (self.name_or_keyword(word(rest))?, word(rest).len()),
        };
        Ok((Some(token), length))
    }

    fn name_or_keyword(&self, word: &'a str) -> Result<Token<'a>> {
        let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
        if let Some(sign) = word.chars().find(|character| "−–≤≥×·".contains(*character)) {
            Err(Error::new(format!(
                "{} is not part of the LP format: write -, <= or >=, and no sign for times",
                quoted(&sign.to_string())
            )))
        } else if word.starts_with([',', '/', '(', ')']) {
            Err(Error::new(format!(
                "{} is no name. Numbers have a decimal point, and no commas, fractions or brackets",
                quoted(word)
            )))
        } else if word.ends_with(';') && word.matches(';').count() == 1 {
            let reason = "a statement that ends in `;` is lp_solve's or AMPL's: write the model as MPS, or in CPLEX's LP format";
            Err(Error::of(ErrorKind::Format, reason))
        } else if is("inf") || is("infinity") {
            Ok(Token::Infinity(f64::INFINITY))
        } else if is("free") && self.section == Some(Token::Bounds) && !self.at_start_of_line {
            Ok(Token::Free)
        } else {
            Ok(Token::Identifier(word))
        }
    }
}
