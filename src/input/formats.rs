//! Which reader the files are for.

use super::account::Account;
use super::decode::{Content, decode};
use super::file::File;
use super::json;
#[cfg(feature = "files")]
use super::{data, model, published, table};
use crate::error::{Error, Result};
use crate::options::{Family, Options, ProblemKind, Role};
use crate::problems::Instance;

pub(super) fn read<'a>(files: &[File], options: &'a Options) -> (Result<Instance>, Account<'a>) {
    let mut account = Account::new(files.first().map_or("", File::stem), options);
    let instance = match files {
        [] => Err(Error::new("no file was given")),
        #[cfg(feature = "files")]
        _ if files.iter().any(model::is_model_file) => model::read(files, &mut account),
        [file] => read_one(file, &mut account),
        _ => read_several(files, &mut account),
    };
    let checked = instance.and_then(|instance| check_options(instance, &mut account));
    (checked, account)
}

#[cfg(feature = "files")]
fn read_one(file: &File, account: &mut Account) -> Result<Instance> {
    let text = match decode(&file.data)? {
        Content::Workbook => {
            let instance = read_grids(table::of_workbook(file, account)?, account);
            account.format += " in an xlsx workbook";
            return instance;
        }
        Content::Text(text) => text,
    };
    let is_json = json::is_json(&text);
    if is_json && json::names_its_format(&text) {
        return json::read(&text, account);
    }
    if is_json || data::is_data(&text) {
        return data::read(&[(file, &text)], account);
    }
    // Only a table has columns to name.
    if account.options.columns.is_none()
        && let Some(instance) = published::read(&text, account)?
    {
        return Ok(instance);
    }
    let grid = table::of_text(file, &text, None, account.options)?;
    read_grids(vec![grid], account)
}

/// A published file that has been through a spreadsheet is still that file.
#[cfg(feature = "files")]
fn read_grids(grids: Vec<table::Grid>, account: &mut Account) -> Result<Instance> {
    if let ([grid], None) = (&grids[..], &account.options.columns)
        && let Some(text) = grid.as_numbers()
        && published::adds_up(&text, account.options)
        && let Some(instance) = published::read(&text, account)?
    {
        return Ok(instance);
    }
    table::read_grids(grids, true, account)
}

/// Tables are joined, and so are a model and its data.
#[cfg(feature = "files")]
fn read_several(files: &[File], account: &mut Account) -> Result<Instance> {
    let mut files = Vec::from_iter(files);
    files.retain(|file| !file.base_name().starts_with('.'));
    // Not the order of the upload but that of the names, with day_2 before day_10.
    let numbered = |name: &str| name.rfind(|c: char| c.is_ascii_digit());
    files.sort_by_key(|file| (numbered(&file.name), &file.name));
    let (mut grids, mut sources) = (Vec::new(), Vec::new());
    for (number, &file) in (1..).zip(&files) {
        let origin = match file.base_name() {
            "" => format!("file {number}"),
            name => name.into(),
        };
        let mut add = || {
            match decode(&file.data)? {
                Content::Workbook => grids.extend(table::of_workbook(file, account)?),
                Content::Text(text) if data::is_data(&text) => sources.push((file, text)),
                Content::Text(text) if json::is_json(&text) => return Err(Error::new(ALONE)),
                Content::Text(text) => {
                    let grid = table::of_text(file, &text, Some(&origin), account.options)?;
                    if !grid.is_named_as_array() && published::adds_up(&text, account.options) {
                        return Err(Error::new(ALONE));
                    }
                    grids.push(grid);
                }
            }
            Ok(())
        };
        add().map_err(|error| error.within(&origin))?;
    }
    let sources = Vec::from_iter(sources.iter().map(|(file, text)| (*file, &**text)));
    match sources.first() {
        None => table::read_grids(grids, false, account),
        Some(_) if grids.is_empty() => data::read(&sources, account),
        Some((file, _)) => Err(Error::new(ALONE).within(file.base_name())),
    }
}

#[cfg(feature = "files")]
const ALONE: &str = "this file is a whole instance: give it alone. Only tables can be joined";

#[cfg(not(feature = "files"))]
fn read_one(file: &File, account: &mut Account) -> Result<Instance> {
    match decode(&file.data)? {
        Content::Text(text) if json::is_json(&text) => json::read(&text, account),
        _ => read_several(&[], account),
    }
}

#[cfg(not(feature = "files"))]
fn read_several(_: &[File], _: &mut Account) -> Result<Instance> {
    let reason = "this build reads only instance files: other formats need the feature `files`";
    Err(Error::of(crate::error::ErrorKind::Format, reason))
}

fn check_options(instance: Instance, account: &mut Account) -> Result<Instance> {
    use ProblemKind::{Cover, Crew, Tasks};
    let (options, kind) = (account.options, instance.kind());
    let found = describe(kind);
    if let Some(asked) = options.problem
        && asked != kind
        && !(kind == Tasks && matches!(asked, Crew | Cover))
    {
        let (format, asked) = (&account.format, describe(asked));
        let reason = format!("this {format} holds {found}, not {asked}");
        return Err(Error::option("problem", reason));
    }
    if account.problems.is_empty() {
        account.pick(vec![account.name.clone()])?;
    }
    for option in options.given() {
        if option.role == Role::Reading && !option.suits(Family::BuiltIn(kind)) {
            let name = &option.name;
            account.note(format!(
                "The option {name} has no role in {found} and was not used."
            ));
        }
    }
    Ok(instance)
}

fn describe(kind: ProblemKind) -> &'static str {
    match kind {
        ProblemKind::Gap => "a generalized assignment problem",
        ProblemKind::Cutting => "a cutting problem",
        ProblemKind::Crew => "a crew pairing problem",
        ProblemKind::Cover => "a set covering or partitioning problem",
        ProblemKind::Tasks => "a crew scheduling problem of tasks and arcs",
        ProblemKind::Model => "a general model",
    }
}
