//! Models: LP and MPS files, and GCG's .dec files, which say what their blocks are.
//!
//! `lp_parser_rs` has the grammars. `lp.rs` and `mps.rs` stand before it, and refuse what we do not solve.
//! `milp.rs` makes a model of what it returns.

mod dec;
mod lp;
mod milp;
mod mps;

use super::account::Account;
use super::decode::{Content, decode};
use super::file::File;
use super::json;
use super::words::quoted;
use crate::error::{Error, ErrorKind, Result};
use crate::options::Sense;
use crate::problems::Instance;
use crate::problems::model::{Decomposition, Milp, ModelInstance, proposals};

/// A file's kind shows in this many of its first bytes, unless comments fill them. Then its name tells.
const HEAD_BYTES: usize = 1 << 16;

/// Whether this is an LP, MPS or .dec file, however damaged it is.
pub(super) fn is_model_file(file: &File) -> bool {
    let head = &file.data[..file.data.len().min(HEAD_BYTES)];
    let Ok(Content::Text(text)) = decode(head) else {
        return false;
    };
    let is_named_so = ["lp", "mps", "dec"]
        .iter()
        .any(|extension| has_extension(file, extension));
    let is_whole = head.len() == file.data.len();
    !json::is_json(&text)
        && (is_named_so || mps::is_mps(&text) || lp::is_lp(&text, is_whole) || dec::is_dec(&text))
}

fn has_extension(file: &File, extension: &str) -> bool {
    file.name
        .rsplit_once('.')
        .is_some_and(|(_, own)| own.eq_ignore_ascii_case(extension))
}

/// Reads a model's file and at most one .dec file, in either order.
pub(super) fn read(files: &[File], account: &mut Account) -> Result<Instance> {
    let (mut models, mut decs) = (Vec::new(), Vec::new());
    for file in files {
        match decode(&file.data)? {
            Content::Text(text) if has_extension(file, "dec") || dec::is_dec(&text) => {
                decs.push((file, text))
            }
            Content::Text(text) => models.push((file, text)),
            Content::Workbook => {
                return Err(Error::new(
                    "a workbook cannot be read together with a model",
                ));
            }
        }
    }
    let ([(file, text)], [] | [_]) = (&models[..], &decs[..]) else {
        return Err(Error::new(match models.len() {
            0 => {
                "a .dec file only names the blocks of a model: open it together with its LP or MPS file"
            }
            _ => "give one LP or MPS file, and at most one .dec file",
        }));
    };
    if !file.stem().is_empty() {
        account.name = file.stem().to_owned();
    }
    let dec = decs.first().map(|(file, text)| {
        (
            if file.name.is_empty() {
                ".dec"
            } else {
                file.base_name()
            },
            &**text,
        )
    });
    let is_mps = mps::is_mps(text) || (has_extension(file, "mps") && !lp::is_lp(text, true));
    account.format = if is_mps { "MPS file" } else { "LP file" }.to_owned();
    if dec.is_some() {
        account.format += " with a .dec file";
    }
    let milp = if is_mps {
        mps::read(text, account)?
    } else {
        lp::read(text, account)?
    };
    finish(text, milp, None, dec, account)
}

/// The fields of an instance file.
pub(super) fn read_stored(
    text: &str,
    sense: Option<Sense>,
    dec: Option<&str>,
    account: &mut Account,
) -> Result<Instance> {
    let milp = if mps::is_mps(text) {
        mps::read(text, account)
    } else {
        lp::read(text, account)
    };
    finish(
        text,
        milp.map_err(|error| error.within("text"))?,
        sense,
        dec.map(|dec| ("dec", dec)),
        account,
    )
}

/// Applies the options. `dec` is a name for messages, and a text.
fn finish(
    text: &str,
    mut milp: Milp,
    sense: Option<Sense>,
    dec: Option<(&str, &str)>,
    account: &mut Account,
) -> Result<Instance> {
    let sense = account
        .options
        .sense
        .or(sense)
        .filter(|&sense| sense != milp.sense);
    milp.sense = sense.unwrap_or(milp.sense);
    let given = match (&account.options.linking, dec) {
        (Some(patterns), _) => Some(by_linking_rows(&milp, patterns)?),
        (None, Some((name, dec))) => {
            Some(dec::read(dec, &milp, account).map_err(|error| error.within(name))?)
        }
        (None, None) => None,
    };
    Ok(Instance::Model(Box::new(ModelInstance {
        text: text.to_owned(),
        sense,
        is_given: given.is_some(),
        decomposition: given.unwrap_or_else(|| proposals(&milp).swap_remove(0)),
        milp,
    })))
}

fn by_linking_rows(milp: &Milp, patterns: &[String]) -> Result<Decomposition> {
    let (by_name, mut is_linking) = (dec::rows_by_name(milp), vec![false; milp.rows.len()]);
    for pattern in patterns {
        let rows: Vec<usize> = match by_name.get(pattern) {
            Some(&row) => vec![row],
            None => (0..milp.rows.len())
                .filter(|&row| matches(pattern, &milp.rows[row].name))
                .collect(),
        };
        if rows.is_empty() {
            return Err(Error::option(
                "linking",
                format!("no row is named {}", quoted(pattern)),
            ));
        }
        for row in rows {
            is_linking[row] = true;
        }
    }
    Ok(Decomposition::from_linking(milp, &is_linking))
}

/// `*` stands for any text.
fn matches(pattern: &str, name: &str) -> bool {
    let pieces: Vec<&str> = pattern.split('*').collect();
    let [first, middle @ .., last] = &pieces[..] else {
        return pattern == name;
    };
    let mut rest = name.strip_prefix(first);
    for piece in middle {
        rest = rest.and_then(|rest| Some(rest.split_once(piece)?.1));
    }
    rest.is_some_and(|rest| rest.ends_with(last))
}

fn at_line(error: Error, line: usize) -> Error {
    error.located(format!("line {line}"), Some(line))
}

/// For a part of the formats that is beyond linear rows and whole variables.
fn not_solved(what: &str) -> Error {
    let reason = format!(
        "this model has {what}, and only linear rows with continuous or whole variables are solved"
    );
    Error::of(ErrorKind::Format, reason)
}
