//! Which published layouts a text could have, from its marks and the shape of its first lines.

use super::tokens::{Tokens, number};
use super::*;

/// How many lines, and how many tokens of each, are looked at.
const HEAD: usize = 2000;

/// A layout that announces itself, and its text with the punctuation blanked or spaced out.
pub(super) fn marked(text: &str) -> Option<(&'static Layout, Cow<'_, str>)> {
    let head: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).take(3).collect();
    let words = |line: usize| Tokens::new(head.get(line).unwrap_or(&""));
    let numbers =
        |line: usize, count: usize| words(line).take(count + 1).count() == count && words(line).all(is_number);
    let name = |line: usize| {
        let plain =
            |word: &str| !is_number(word) && !word.contains([',', ';']) && word.starts_with(char::is_alphabetic);
        words(line).take(2).count() == 1 && words(line).all(plain)
    };
    let first = *head.first()?;
    let key = first.split_once('=').map(|(key, _)| key.trim());
    if matches!(key, Some("L" | "l" | "m" | "M")) {
        Some((&CUTGEN, text.replace('=', " ").into()))
    } else if first.starts_with('\'') && first.ends_with('\'') && words(1).next().is_some_and(is_number) {
        Some((&NAMED, text.into()))
    } else if head.iter().any(|line| line.starts_with("param")) && text.contains(":=") {
        Some((&AMPL, text.replace([':', '=', ','], " ").replace(';', " ; ").into()))
    } else if first.split('[').next().is_some_and(|width| is_number(width.trim())) && head.concat().contains('[') {
        Some((&ILOG, text.replace(',', " ").replace('[', " [ ").replace(']', " ] ").into()))
    } else if numbers(0, 1) && name(1) && numbers(2, 3) || name(0) && numbers(1, 3) && numbers(2, 1) {
        Some((&BINPACK, text.into()))
    } else {
        let start: Vec<bool> = words(0).take(6).map(is_number).collect();
        (start == [true, false, true, true, true, true]).then(|| (&BINPACK, text.into()))
    }
}

fn is_number(token: &str) -> bool {
    number(token).is_some()
}

/// What the lines of a file of bare numbers suggest.
pub(super) enum Shape {
    /// The lines are those of this layout, so a fault in it is not excused by another that happens to fit.
    Certain(&'static Layout),
    /// Any layout that fits will do. If none does, this one's complaint is reported.
    Likely(&'static Layout),
    /// Rows of this many cells: a table without a header, unless a layout fits.
    Rows(usize),
    Table,
}

pub(super) fn shape(text: &str, options: &Options) -> Shape {
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    let widths: Vec<usize> = lines().take(HEAD).map(|line| Tokens::new(line).take(HEAD).count()).collect();
    let head: Vec<&str> = Tokens::new(text).take(HEAD).collect();
    let words = head.iter().filter(|token| !is_number(token)).count();
    let fractional = |token: &&str| token.contains(['/', '\'', '"', ':', ';']) || !token.is_ascii();
    if head.len() < 3 || !head[..2].iter().copied().all(is_number) || words > 1 + head.len() / 20 {
        return Shape::Table;
    } else if head.iter().any(fractional)
        && widths.iter().all(|&width| width <= 4)
        && !matches!(widths[..], [1, 1, 2, 2, ..])
    {
        return Shape::Table;
    }
    let value = |position: usize| head.get(position).and_then(|token| number(token)).unwrap_or(-1.0);
    let mostly = |from: usize, width: usize| {
        let rest = widths.get(from..).unwrap_or_default();
        !rest.is_empty() && 2 * rest.iter().filter(|&&found| found == width).count() >= rest.len()
    };
    let tabbed = lines().take(HEAD).filter(|line| line.trim().contains('\t')).count();
    match widths[..] {
        [width, ..] if width <= 4 && widths.iter().all(|&other| other == width) => Shape::Rows(width),
        [1, 1, 2, ..] if mostly(2, 2) && !(options.stock.is_some() && tabbed > 0 && value(0) > widths.len() as f64) => {
            Shape::Certain(&WITH_DEMANDS)
        }
        [1, 1, 1, 2, ..] if value(0) == 1.0 && mostly(3, 2) => Shape::Certain(&VECTOR),
        // Pasted cells, some of them empty.
        _ if tabbed > 0 && options.stock.is_some() && widths.iter().all(|&width| width <= 4) => Shape::Table,
        [1, 2, ..] => Shape::Likely(&SEVERAL_GAPS),
        [1, 1, ..] if mostly(2, 1) => Shape::Likely(&BIN_PACKING),
        [1, 1, ..] => Shape::Likely(&WITH_DEMANDS),
        [2, 2, 2, ..]
            if widths.ends_with(&[3, 3]) || lines().rev().nth(1).is_some_and(|line| Tokens::new(line).count() == 3) =>
        {
            Shape::Likely(&TASKS)
        }
        [2, ..] if mostly(0, 2) && widths.iter().all(|&width| width <= 3) => Shape::Rows(2),
        [2, first, second, ..] if value(3) + 2.0 == first as f64 && value(first + 3) + 2.0 == second as f64 => {
            Shape::Likely(&PARTITIONING)
        }
        _ if options.problem == Some(ProblemKind::Cover) || lists_columns(text) => Shape::Likely(&COVERING),
        _ if words > 0 && widths[0] > 2 && widths.len() > 1 => Shape::Table,
        _ => Shape::Likely(&GAP),
    }
}

/// Whether the costs are followed by a count and that many ascending numbers, as in an scp file.
fn lists_columns(text: &str) -> bool {
    let mut values = Tokens::new(text).map(|token| number(token).unwrap_or(0.0));
    let columns = values.nth(1).unwrap_or(0.0) as usize;
    let count = values.nth(columns).unwrap_or(0.0) as usize;
    let row: Vec<f64> = values.take(count).collect();
    row.len() >= 4 && row.is_sorted_by(|a, b| a < b)
}
