//! Data files: cutting stock and GAP as names and values, in AMPL, MathProg, OPL, MiniZinc, Python or JSON.
//!
//! Each statement is read by its language's grammar, or is refused at its line. A program is not data: where a file
//! has code, which is never run, the values that were found are used only once the user has confirmed them.

mod ampl;
mod opl;
mod python;
mod tables;
mod tokens;
mod values;

use super::account::Account;
use super::file::File;
use super::json;
use super::place::Place;
use super::table::{self, Meaning, Scope, means};
use crate::error::{Error, ErrorKind, Result};
use crate::options::{Decimal, RowUse};
use crate::order::Order;
use crate::problems::Instance;
use tokens::{Language, Parsed};

/// How many lines are searched for a sign of a data file. A model may stand before its data.
const HEAD: usize = 500;
const AS_LP: &str =
    "A program is not run here, but it can write its model as an LP file, which can be opened";

fn is_ampl(text: &str) -> bool {
    let is_parameter = |line: &str| {
        let rest = line
            .trim_start()
            .trim_start_matches("data;")
            .trim_start()
            .strip_prefix("param");
        rest.is_some_and(|rest| rest.starts_with([' ', '\t', ':']))
    };
    text.contains(';')
        && text
            .lines()
            .take(HEAD)
            .any(|line| line.split(';').any(is_parameter))
}

/// Whether some line is a statement of AMPL, starts a program, or assigns a list or a call to a name.
pub(super) fn is_data(text: &str) -> bool {
    let lines = || {
        text.lines()
            .take(HEAD)
            .map(str::trim)
            .filter(|line| !line.is_empty() && !line.starts_with('#'))
    };
    let has_colons = lines().all(|line| line.contains(':'));
    let assigns = |line: &str| {
        let Some((name, value)) = line
            .split_once('=')
            .or(line.split_once("<-"))
            .or(line.split_once(':').filter(|_| has_colons))
        else {
            return false;
        };
        let call = value
            .trim_start()
            .trim_start_matches(|c: char| c.is_ascii_alphabetic() || "._".contains(c));
        let is_list = call.starts_with(['[', '{', '('])
            || call.starts_with("#[")
            || call.starts_with("...")
            || value.contains("d(")
            || line.ends_with(';') && value.contains('[');
        // `a, b = …` has spaces that the cells of a table lack, and `sep=` tells a spreadsheet its separator.
        let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !name.contains([';', '\t'])
            && (!name.contains(',') || name.ends_with(' '))
            && name != "sep";
        is_name && (is_list || value.is_empty() && line.ends_with('='))
    };
    let is_code = |line: &str| {
        ["import ", "def ", "dvar "]
            .iter()
            .any(|start| line.starts_with(start))
            && !line.contains(['\t', ','])
    };
    let is_pairs = text
        .trim_start()
        .strip_prefix('(')
        .and_then(|rest| rest.split_once(')'))
        .is_some_and(|(inside, _)| inside.contains(','));
    is_ampl(text) || is_pairs || lines().any(|line| assigns(line) || is_code(line))
}

/// Whether a name is one whose value the problem needs.
fn is_needed(name: &str) -> bool {
    use Meaning::*;
    let of_cutting = [Scope::Cutting, Scope::Setting]
        .map(|scope| means(scope, name, &[Quantity, StockLength, Kerf, Trim]));
    of_cutting != [None; 2]
        && ![
            "count", "items", "pieces", "rolls", "cuts", "number", "bars",
        ]
        .contains(&name)
}

fn parse(text: &str, language: Language, parsed: &mut Parsed) -> Result<()> {
    let tokens = tokens::tokens(text, language)?;
    let statements = tokens::statements(&tokens, language)?;
    match language {
        Language::Ampl => ampl::parse(statements, parsed),
        Language::Opl => opl::parse(statements, parsed),
        Language::Python => python::parse(statements, parsed, is_needed),
    }
}

fn language_of(file: &File, text: &str) -> Language {
    let is_of = |endings: &[&str]| {
        endings
            .iter()
            .any(|ending| file.name.to_lowercase().ends_with(ending))
    };
    // The statements of OPL and MiniZinc end in semicolons, and those of Python seldom do.
    let has_semicolons = || {
        tokens::tokens(text, Language::Opl).is_ok_and(|tokens| {
            tokens.iter().filter(|token| token.text == ";").count() * 2
                >= tokens
                    .iter()
                    .filter(|token| token.text == "=")
                    .count()
                    .max(1)
        })
    };
    match () {
        _ if is_ampl(text) => Language::Ampl,
        _ if is_of(&[".py", ".json", ".jl", ".m", ".r"]) || !has_semicolons() => Language::Python,
        _ => Language::Opl,
    }
}

/// Reads a data file, or a model with its data files.
pub(super) fn read(sources: &[(&File, &str)], account: &mut Account) -> Result<Instance> {
    let (mut parsed, mut code) = (Parsed::default(), Vec::new());
    // A model's declarations say how its data are to be read.
    let mut sources = sources.to_vec();
    sources.put_first(|(file, _)| file.name.ends_with(".mod"));
    let language = language_of(sources[0].0, sources[0].1);
    for &(file, text) in &sources {
        let origin = (sources.len() > 1).then(|| file.base_name());
        parse(text, language, &mut parsed).map_err(|error| match (language, origin) {
            (_, Some(origin)) => error.within(origin),
            (Language::Python, _) if json::is_json(text) => {
                error.adding("; this is not valid JSON")
            }
            (Language::Python, _) => {
                error.adding(&format!(". Only Python's plain values are read. {AS_LP}"))
            }
            _ => error,
        })?;
        let lines = Vec::from_iter(text.lines());
        code.extend(parsed.code.drain(..).map(|line| {
            (
                Place::Row(origin.map(Into::into), line as u32, 0),
                lines[line - 1].trim(),
            )
        }));
    }
    let arrays = values::arrays(parsed.named)?;
    if !arrays.iter().any(|array| {
        array.rank > 0
            && array
                .cells
                .iter()
                .flatten()
                .any(|cell| cell.parse::<f64>().is_ok())
    }) {
        return match (json::is_json(sources[0].1), code.is_empty()) {
            (true, _) => json::read(sources[0].1, account),
            (_, true) => Err(Error::of(
                ErrorKind::Format,
                "this data file has no list of numbers; if it is a model, give it together with its data",
            )),
            _ => Err(Error::of(
                ErrorKind::Format,
                format!(
                    "this is a program, and no list of numbers stands apart from its code. {AS_LP}"
                ),
            )),
        };
    }
    code.iter()
        .for_each(|(place, text)| account.skip(place, text, "code, which is not run", false));
    if let Some((place, _)) = code
        .first()
        .filter(|(place, _)| !account.options.rows.contains_key(&place.key()))
    {
        let answer = [(RowUse::Skip, "Use the values that were found")];
        let message = format!(
            "{place} is code, so the file may mean another problem than its values alone do. {AS_LP}"
        );
        account.doubt(
            message,
            table::about_rows(account.options, std::slice::from_ref(place), &answer),
        );
    }
    let is_gap = tables::are_of_gap(&arrays, account.options);
    let (language, problem) = (
        ["AMPL", "OPL or MiniZinc", "Python or JSON"][language as usize],
        if is_gap { "GAP" } else { "cutting stock" },
    );
    (account.format, account.decimal) = (
        format!("{language} {problem} data file"),
        Some(Decimal::Point),
    );
    let tables = if is_gap {
        tables::of_gap(&arrays)?
    } else {
        tables::of_cutting(&arrays)?
    };
    table::read_tables(tables, account)
}
