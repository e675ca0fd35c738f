//! Which published layout a text has.
//!
//! Most layouts are bare numbers. Their counts must add up, but a small or damaged file may add up by chance in
//! the wrong layout. So a layout whose line breaks match too comes first, even if it then finds a fault.

use std::borrow::Cow;

use super::known::{BARE, BIN_PACKING, BINPACK, CUTGEN, Format, ILOG, NAMED};
use super::parsed::Parsed;
use super::tokens::{Tokens, number};
use crate::error::{Error, ErrorKind, Result};
use crate::input::build::gap::{bare_shape, check_size};
use crate::input::length::measure;
use crate::options::{Decimal, Options};
use crate::order::Order;

/// How many lines or tokens are looked at to tell a table from a published file.
const HEAD: usize = 2000;

type Found = (&'static Format, Parsed);

/// `None` if the text may be a table.
pub(super) fn recognise(text: &str, options: &Options) -> Result<Option<Found>> {
    if let Some((layout, text)) = marked(text) {
        return Ok(Some((layout, layout.read(&text, options)?)));
    }
    if !is_numeric(text) {
        return Ok(None);
    }
    refuse_oversized_gap(text)?;
    // Numbers on one line are a list of lengths, unless they add up in some layout.
    let is_one_line = !text.trim().contains('\n') && Tokens::new(text).nth(2).is_some();
    let found = bare(text, options);
    let is_whole = |found: &Found| options.stock.is_none() || all_fit(&found.1);
    if is_one_line && !found.as_ref().is_ok_and(is_whole) {
        return Ok(None);
    }
    let Some(width) = list_width(text, options) else {
        return match found {
            Err(_) if is_bare_matrix(text) => Ok(None),
            found => found.map(Some),
        };
    };
    // A list without a header may add up too. The option stock says that it is a list.
    match found {
        Ok(found)
            if options.stock.is_none() && !matches!(found.1, Parsed::Foreign(_))
                || width != 2 && all_fit(&found.1) =>
        {
            Ok(Some(found))
        }
        _ if width == 1 => doubt_list(text, options).map(|()| None),
        _ => Ok(None),
    }
}

/// A layout that announces itself, and its text with the punctuation blanked or spaced out.
fn marked(text: &str) -> Option<(&'static Format, Cow<'_, str>)> {
    let head: Vec<&str> = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take(3)
        .collect();
    let words = |line: usize| Tokens::new(head.get(line).unwrap_or(&""));
    let numbers = |line: usize, count: usize| {
        words(line).take(count + 1).count() == count && words(line).all(is_number)
    };
    let name = |line: usize| {
        let plain = |word: &str| {
            !is_number(word) && !word.contains([',', ';']) && word.starts_with(char::is_alphabetic)
        };
        words(line).take(2).count() == 1 && words(line).all(plain)
    };
    let first = *head.first()?;
    let key = first.split_once('=').map(|(key, _)| key.trim());
    if matches!(key, Some("L" | "l" | "m" | "M")) {
        Some((&CUTGEN, text.replace('=', " ").into()))
    } else if first.starts_with('\'')
        && first.ends_with('\'')
        && words(1).next().is_some_and(is_number)
    {
        Some((&NAMED, text.into()))
    } else if first
        .split('[')
        .next()
        .is_some_and(|width| is_number(width.trim()))
        && head.concat().contains('[')
    {
        Some((
            &ILOG,
            text.replace(',', " ")
                .replace('[', " [ ")
                .replace(']', " ] ")
                .into(),
        ))
    } else if numbers(0, 1) && name(1) && numbers(2, 3) || name(0) && numbers(1, 3) && numbers(2, 1)
    {
        Some((&BINPACK, text.into()))
    } else {
        let start: Vec<bool> = words(0).take(6).map(is_number).collect();
        (start == [true, false, true, true, true, true]).then(|| (&BINPACK, text.into()))
    }
}

/// Whether the lines have the shape of costs, uses and capacities without the `m n` before them.
fn is_bare_matrix(text: &str) -> bool {
    let widths = text.lines().map(|line| Tokens::new(line).count());
    let widths = Vec::from_iter(widths.filter(|&width| width > 0));
    widths[0] > 2 && bare_shape(&widths).is_some()
}

fn is_number(token: &str) -> bool {
    number(token).is_some()
}

/// Whether the text is numbers, but for a few slips.
fn is_numeric(text: &str) -> bool {
    let head: Vec<&str> = Tokens::new(text).take(HEAD).collect();
    let words = head.iter().filter(|token| !is_number(token)).count();
    head.len() > 1 && head[..2].iter().copied().all(is_number) && words <= 2 + head.len() / 20
}

/// A whole GAP file past a limit is refused as that, not as a damaged file of another layout.
fn refuse_oversized_gap(text: &str) -> Result<()> {
    let mut tokens = Tokens::new(text);
    let mut size = || tokens.next()?.parse::<u32>().ok().filter(|&size| size > 0);
    let (Some(agents), Some(jobs)) = (size(), size()) else {
        return Ok(());
    };
    let expected = u128::from(agents) * (2 * u128::from(jobs) + 1);
    match check_size(agents as usize, jobs as usize) {
        Err(error) if tokens.clone().count() as u128 == expected => Err(tokens.error(error)),
        _ => Ok(()),
    }
}

/// The width of a text that could be a cut list without a header; 0 if its lines differ.
fn list_width(text: &str, options: &Options) -> Option<usize> {
    let lines = || {
        text.lines()
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .take(HEAD)
    };
    let widths: Vec<usize> = lines()
        .map(|line| Tokens::new(line).take(5).count())
        .collect();
    let width = widths.iter().copied().max().filter(|&width| width < 5)?;
    let size = |token: &str| number(token).is_some_and(|size| size >= 1000.0);
    if widths.iter().all(|&other| other == width) {
        // Two large numbers alone are a header, whose claim is then refused.
        return (widths.len() > 1 || options.stock.is_some() || !Tokens::new(text).all(size))
            .then_some(width);
    }
    let lengths = lines().all(|line| {
        measure(line, Decimal::Point)
            .or(measure(line, Decimal::Comma))
            .is_some()
    });
    let pasted = lines().all(|line| line.contains('\t')) && options.stock.is_some();
    (lengths || pasted || widths[0] > 2 && lines().any(|line| !Tokens::new(line).all(is_number)))
        .then_some(0)
}

/// The layout of a file of bare numbers, or the complaint of the one that it follows furthest.
fn bare(text: &str, options: &Options) -> Result<Found> {
    let mut layouts = BARE;
    layouts.put_first(|layout| layout.suits(options));
    let (mut likely, mut reached) = (layouts[0], Tokens::new(text));
    for layout in layouts {
        let mut tokens = Tokens::new(text);
        tokens.strict = true;
        let parsed = layout.read_from(&mut tokens, options);
        if tokens.is_whole {
            return Ok((layout, parsed?));
        }
        // Of layouts that get equally far, the first is the most common.
        if tokens.aligned_to > reached.aligned_to
            && (layout.suits(options) || !likely.suits(options))
        {
            (likely, reached) = (layout, tokens);
        }
    }
    let complaint = match likely.read(text, options) {
        Ok(parsed) if likely.suits(options) => return Ok((likely, parsed)),
        other => other,
    };
    // With one number a line, every break is where some layout expects it.
    let lines = text.trim_end().lines().count();
    let damaged = !reached.misaligned
        && 3 * reached.aligned_to >= 2 * lines
        && 4 * Tokens::new(text).count() > 5 * lines;
    let fitting = |layout: &'static Format| Some((layout, layout.read(text, options).ok()?));
    match (
        layouts.into_iter().filter(|_| !damaged).find_map(fitting),
        complaint,
    ) {
        (Some(found), _) => Ok(found),
        // No format has got past its own header, so none is to blame.
        (None, Err(_)) if reached.aligned_to <= 1 && lines > 2 => {
            let reason = "these numbers are in no known format: their counts add up in none of the published ones, and their lines make no table";
            Err(Error::of(ErrorKind::Format, reason))
        }
        (None, Err(error)) if reached.misaligned && reached.line > 1 => {
            Err(error.adding(&format!(
                "; look at line {}, where the rows first go out of step",
                reached.line
            )))
        }
        (None, complaint) => complaint.map(|parsed| (likely, parsed)),
    }
}

/// Whether it is a cutting problem whose pieces all fit its stock, which a plain list seldom is by chance.
fn all_fit(parsed: &Parsed) -> bool {
    let Parsed::Cutting(_, draft) = parsed else {
        return false;
    };
    draft.pieces.iter().all(|piece| {
        draft
            .logs()
            .all(|log| piece.length.value <= log.length.value)
    })
}

/// A column of numbers whose second is the largest may be a damaged BPPLIB file rather than a list of lengths.
fn doubt_list(text: &str, options: &Options) -> Result<()> {
    let values = || Tokens::new(text).filter_map(number);
    let capacity = values().nth(1).unwrap_or(0.0);
    let Err(error) = BIN_PACKING.read(text, options) else {
        return Ok(());
    };
    if !values().skip(2).all(|size| size <= capacity) {
        return Ok(());
    }
    if options.stock.is_none() {
        let error = error.adding(". If it is a plain list of lengths, give the stock length");
        return Err(error.advising(" in the option stock").asking("stock", &[]));
    }
    Ok(())
}
