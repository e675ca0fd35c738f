//! The formats of the published benchmark sets. Most are bare numbers, told apart by what their counts add up to.

mod cover;
mod cutting;
mod detect;
mod gap;
mod known;
mod parsed;
mod tokens;

use std::borrow::Cow;

use super::account::Account;
use super::build;
use super::place::Place;
use crate::error::{Error, ErrorKind, Result};
use crate::options::Options;
use crate::problems::Instance;
use detect::recognise;
use parsed::Parsed;

/// `None` if the text has none of the published formats, and may be a table.
pub(super) fn read(text: &str, account: &mut Account) -> Result<Option<Instance>> {
    let (text, comments) = without_comments(text);
    let Some((format, parsed)) = recognise(&text, account.options)? else {
        return Ok(None);
    };
    for (line, comment) in comments {
        account.skip(&Place::at(line), comment, "a comment", false);
    }
    account.format = format.name.into();
    finish(parsed, account).map(Some)
}

/// Whether the text is a whole file in one of the formats.
pub(super) fn adds_up(text: &str, options: &Options) -> bool {
    matches!(recognise(text, options), Ok(Some(_)))
}

/// The text with all that follows a `#` cut from each line, and those comments.
fn without_comments(text: &str) -> (Cow<'_, str>, Vec<(usize, &str)>) {
    let mut comments = Vec::new();
    if !text.contains(['#', '\u{A0}']) {
        return (text.into(), comments);
    }
    let mut rest = String::new();
    for (position, line) in text.lines().enumerate() {
        let (data, comment) = line.split_at(line.find('#').unwrap_or(line.len()));
        rest.extend([data, "\n"]);
        if !comment.is_empty() {
            comments.push((position + 1, comment));
        }
    }
    (rest.replace('\u{A0}', " ").into(), comments)
}

fn finish(parsed: Parsed, account: &mut Account) -> Result<Instance> {
    match parsed {
        Parsed::Gap(count, mut draft) => {
            let name = account.name.clone();
            if count > 1 {
                let problem = |number| format!("{name}, problem {number}");
                account.pick((1..=count).map(problem).collect())?;
            }
            if account.format == known::SEVERAL_GAPS.name {
                draft.sense = Some(gap::sense(&name, count, &draft, account));
            }
            draft.build(account)
        }
        Parsed::Cutting(names, draft) => {
            if !names.is_empty() {
                account.pick(names)?;
            }
            draft.build(account)
        }
        Parsed::Cover(mut cover) => {
            cover.partition = cover::is_partition(&cover, account);
            if !cover.partition {
                account.format = known::COVERING.name.into();
            }
            Ok(Instance::Cover(cover))
        }
        Parsed::Tasks { limit, tasks, arcs } => {
            build::cover::tasks(None, limit, tasks, arcs, account)
        }
        Parsed::Foreign(what) => Err(Error::of(
            ErrorKind::Format,
            format!("this is {what}, not one-dimensional cutting"),
        )),
    }
}
