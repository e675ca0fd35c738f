//! The instances of a set.

use std::ops::ControlFlow;

use crate::error::{Error, Result};
use crate::input::{File, read};
use crate::job::Heading;
use crate::options::Options;
use crate::problems::Presented;

/// Reads each input and visits its instance, until a visit breaks off. A file of several problems gives
/// them all, unless the options set `index`.
pub(super) fn for_each_member(
    inputs: &[Vec<File>],
    options: &Options,
    mut visit: impl FnMut(&Heading, &dyn Presented) -> Result<ControlFlow<()>>,
) -> Result<()> {
    if options.reference.is_some() && inputs.len() > 1 {
        return Err(Error::option(
            "reference",
            "belongs to one instance, not to a set",
        ));
    }
    for (number, files) in (1..).zip(inputs) {
        match visit_input(files, options, &mut visit) {
            Ok(ControlFlow::Continue(())) => {}
            Ok(ControlFlow::Break(())) => break,
            Err(error) if inputs.len() == 1 => return Err(error),
            Err(error) => {
                let message = format!("input {number}: {error}");
                return Err(Error { message, ..error });
            }
        }
    }
    Ok(())
}

fn visit_input(
    files: &[File],
    options: &Options,
    visit: &mut impl FnMut(&Heading, &dyn Presented) -> Result<ControlFlow<()>>,
) -> Result<ControlFlow<()>> {
    let first = read(files, options)?;
    let problems = match options.index {
        Some(_) => 1,
        None => first.problems.len(),
    };
    if options.reference.is_some() && problems > 1 {
        return Err(Error::option(
            "reference",
            "belongs to one problem of the file, so set `index`",
        ));
    }
    let mut flow = visit(&Heading::of(&first), &*first.instance.problem()?)?;
    for index in 2..=problems {
        if flow.is_break() {
            break;
        }
        let options = Options {
            index: Some(index),
            ..options.clone()
        };
        let reading = read(files, &options)?;
        flow = visit(&Heading::of(&reading), &*reading.instance.problem()?)?;
    }
    Ok(flow)
}
