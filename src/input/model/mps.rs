//! The MPS format, free and fixed.
//!
//! The library reads the free form, and passes over the sections that it does not know. So the text is looked
//! through first, for what must be refused.

use lp_parser_rs::{LpParseError, parse_mps};
use rustc_hash::FxHashSet;

use super::milp::{self, Source};
use super::{at_line, not_solved};
use crate::error::{Error, Result};
use crate::input::account::Account;
use crate::input::words::{counted, quoted};
use crate::options::Sense;
use crate::problems::model::Milp;

const SECTIONS: [&str; 8] = [
    "NAME", "OBJSENSE", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA",
];
/// Where the fixed form has names, by their first and last character, counted from 0.
const NAME_FIELDS: [(usize, usize); 3] = [(4, 11), (14, 21), (39, 46)];
/// Stands for a space inside a name while the library reads it.
const INNER_SPACE: &str = "\u{2423}";

fn is_comment(line: &str) -> bool {
    line.starts_with('*') || line.trim().is_empty()
}

pub(super) fn is_mps(text: &str) -> bool {
    let first_words = text.lines().filter(|line| !is_comment(line)).take(6);
    let words: Vec<String> = first_words
        .filter_map(|line| line.split_whitespace().next())
        .map(str::to_ascii_uppercase)
        .collect();
    let rows = words.iter().position(|word| word == "ROWS");
    let is_row = |word: &String| ["N", "L", "G", "E"].contains(&word.as_str());
    rows.is_some_and(|at| {
        SECTIONS[..3].contains(&words[0].as_str()) && words.get(at + 1).is_none_or(is_row)
    })
}

pub(super) fn read(text: &str, account: &mut Account) -> Result<Milp> {
    crate::input::limits::MODEL_BYTES.check(text.len())?;
    let mut read_as = |is_fixed: bool| read_free(&indented(text, is_fixed)?, account);
    // A name with a space in it has made the free reading fail, if the fixed reading succeeds.
    let mut milp = read_as(false).or_else(|error| read_as(true).map_err(|_| error))?;
    let rows = milp.rows.iter_mut().map(|row| &mut row.name);
    for name in rows.chain(milp.variables.iter_mut().map(|variable| &mut variable.name)) {
        *name = name.replace(INNER_SPACE, " ");
    }
    // MPS had no way to say this, so PuLP says it in a comment.
    if text
        .lines()
        .any(|line| line.trim_end().eq_ignore_ascii_case("*SENSE:Maximize"))
    {
        milp.sense = Sense::Max;
    }
    Ok(milp)
}

/// The same lines, of which only the headings begin in the first column, as the library needs them.
fn indented(text: &str, is_fixed: bool) -> Result<String> {
    let (mut result, mut section) = (String::new(), "");
    for (number, line) in (1..).zip(text.lines()) {
        let fields: Vec<&str> = line.split_whitespace().take(3).collect();
        if is_comment(line) || section == "ENDATA" {
            result.push('\n');
            continue;
        }
        let first = fields[0].to_ascii_uppercase();
        let may_be_heading = !line.starts_with([' ', '\t']) || section.is_empty();
        let refused = match first.as_str() {
            "SC" | "SI" if section == "BOUNDS" => Some("semi-continuous variables"),
            _ if fields.get(2) == Some(&"'SOSORG'") => Some("SOS constraints"),
            _ if !may_be_heading => None,
            "QUADOBJ" | "QMATRIX" | "QSECTION" | "QCMATRIX" | "CSECTION" => Some("quadratic terms"),
            "SOS" | "SETS" => Some("SOS constraints"),
            "INDICATORS" => Some("indicator constraints"),
            "LAZYCONS" | "USERCUTS" | "PWLOBJ" | "GENCONS" | "SCENARIOS" | "OBJNAME" => {
                Some("a section beyond plain MPS")
            }
            _ => None,
        };
        if let Some(what) = refused {
            return Err(at_line(not_solved(what), number));
        }
        let heading = SECTIONS.iter().position(|&name| name == first);
        // A right-hand side is often called RHS itself.
        if let Some(heading) = heading.filter(|&at| may_be_heading && (fields.len() < 3 || at == 0))
        {
            section = SECTIONS[heading];
            result += line.trim_start();
        } else if is_fixed {
            result += &format!(" {}", with_inner_spaces_marked(line));
        } else if section == "ROWS" && fields.len() > 2 && !fields[2].starts_with('$') {
            return Err(at_line(
                Error::new("a line of ROWS has a type and one name"),
                number,
            ));
        } else {
            result += &format!(" {line}");
        }
        result.push('\n');
    }
    match section {
        "ENDATA" => Ok(result),
        _ => Err(at_line(
            Error::new("the file ends without ENDATA, so it may be cut off"),
            text.lines().count(),
        )),
    }
}

fn with_inner_spaces_marked(line: &str) -> String {
    let mut line = line.to_owned();
    for (first, last) in NAME_FIELDS.into_iter().rev() {
        if let Some(field) = line.get(first..line.len().min(last + 1)) {
            let (start, name) = (first + field.len() - field.trim_start().len(), field.trim());
            let (end, marked) = (start + name.len(), name.replace(' ', INNER_SPACE));
            line.replace_range(start..end, &marked);
        }
    }
    line
}

fn read_free(text: &str, account: &mut Account) -> Result<Milp> {
    let parsed = parse_mps(text).map_err(in_plain_words)?;
    let (mut variables, mut bounded, mut section) = (Vec::new(), FxHashSet::default(), "");
    // The library reads only the first set of right-hand sides, ranges or bounds, which is what MPS means.
    let mut set = None;
    for (number, line) in (1..).zip(text.lines()) {
        let fields: Vec<&str> = line.split_whitespace().collect();
        let own_set = match (section.to_ascii_uppercase().as_str(), &fields[..]) {
            (_, [heading, ..]) if !line.starts_with(' ') => {
                (section, set) = (heading, None);
                continue;
            }
            ("COLUMNS", [name, row, ..]) if *row != "'MARKER'" && !name.starts_with('$') => {
                variables.push(*name);
                continue;
            }
            ("RHS" | "RANGES", [name, _, _] | [name, _, _, _, _]) => *name,
            ("BOUNDS", [_, rest @ ..]) => {
                bounded.extend(rest.iter().copied());
                let [name, _, _] = rest else { continue };
                *name
            }
            _ => continue,
        };
        if *set.get_or_insert(own_set) != own_set {
            let reason = format!(
                "{} begins a second set of {section}: keep only the one that is meant",
                quoted(own_set)
            );
            return Err(at_line(Error::new(reason), number));
        }
    }
    let unbounded = parsed
        .integers
        .iter()
        .filter(|name| !bounded.contains(*name))
        .count();
    let free_rows = parsed.objectives.len() - 1;
    let milp = milp::build(parsed, &Source { text, variables })?;
    if unbounded > 0 {
        let count = counted(unbounded as u64, "whole variable");
        account.note(format!("The file gives no bounds for {count}. As in CPLEX and HiGHS, such a variable is 0 or 1."));
    }
    if free_rows > 0 {
        account.note("The first row of type N is the objective. The others limit nothing, and were left out.");
    }
    Ok(milp)
}

/// In an MPS file, the library's positions are lines.
fn in_plain_words(error: LpParseError) -> Error {
    match error {
        LpParseError::InvalidNumber { value, position } => at_line(
            Error::new(format!("{} is not a number", quoted(&value))),
            position,
        ),
        LpParseError::ParseError {
            position, message, ..
        } => {
            let reason = match message.split('\'').collect::<Vec<_>>()[..] {
                [before, name, after] => format!("{before}{}{after}", quoted(name)),
                _ => message.chars().take(200).collect(),
            };
            at_line(Error::new(reason), position)
        }
        LpParseError::InvalidBounds { variable, details } => {
            let line = details
                .rsplit(' ')
                .next()
                .and_then(|line| line.parse().ok());
            at_line(
                Error::new(format!("{} has the same bound twice", quoted(&variable))),
                line.unwrap_or(1),
            )
        }
        LpParseError::MissingSection { section } => {
            Error::new(format!("the file has no section {section}"))
        }
        other => Error::new(other.to_string()),
    }
}
