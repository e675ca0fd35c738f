//! A cut list as people type it: `340:3, 780:2`, `4 x 1350`, `- 480*6` or `(4) 29"`.

use super::cells::{is_count, size};
use super::grid::Rows;
use crate::error::Result;

/// What stands between a length and its count, and whether it says that the count comes first.
const SIGNS: [(&str, Option<bool>); 15] = [
    (" pcs of ", Some(true)),
    (" pieces of ", Some(true)),
    (" pcs ", Some(true)),
    (" st ", Some(true)),
    (" off ", Some(true)),
    (" of ", Some(true)),
    ("@", Some(true)),
    ("(", Some(false)),
    (")", Some(true)),
    (":", None),
    ("=", None),
    ("x", None),
    ("X", None),
    ("×", None),
    ("*", None),
];
/// An entry is put with its length first if one number is so many times the other.
const FAR_LARGER: f64 = 20.0;

/// Adds a row for each entry, length first where the entry shows which that is. Returns false, and adds nothing,
/// unless the text is only such entries, titles and settings.
pub(super) fn add_entries(text: &str, rows: &mut Rows) -> Result<bool> {
    let (mut found, mut pairs, mut are_marked) = (Vec::new(), 0, true);
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        let line = ["- ", "* ", "• ", "– "]
            .iter()
            .find_map(|bullet| line.strip_prefix(bullet))
            .unwrap_or(line);
        if line.starts_with(|c: char| c.is_alphabetic() || c == '#') {
            // After the first entry, words beside numbers could be a piece with its label.
            if line.contains([',', ';', '\t'])
                || !found.is_empty()
                    && line.contains(char::is_numeric)
                    && !line.contains([':', '#'])
            {
                return Ok(false);
            }
            found.push((number, 0, line, ""));
            continue;
        }
        let entries = split_entries(line);
        for (position, entry) in entries.iter().enumerate() {
            let Some((length, count, is_marked)) = parse(entry) else {
                return Ok(false);
            };
            pairs += usize::from(count.is_some());
            are_marked &= is_marked;
            let position = if entries.len() > 1 { position + 1 } else { 0 };
            found.push((number, position, length, count.unwrap_or("1")));
        }
        // Many lines without a count are a table of one column.
        if pairs == 0 && found.len() > 1000 {
            return Ok(false);
        }
    }
    let mut needs_header = are_marked;
    for (line, entry, length, count) in found.into_iter().filter(|_| pairs > 0) {
        if !count.is_empty() && std::mem::take(&mut needs_header) {
            rows.push(line, 0, ["length", "quantity"])?;
        }
        rows.push(line, entry, [length, count])?;
    }
    Ok(pairs > 0)
}

/// An entry's length, its count, and whether its form says which is which.
fn parse(entry: &str) -> Option<(&str, Option<&str>, bool)> {
    let inner = entry.trim_start_matches('(').trim_end_matches(')');
    let Some((first, second, count_first)) = SIGNS.iter().find_map(|&(sign, count_first)| {
        let (first, second) = inner.split_once(sign)?;
        Some((first.trim(), second.trim(), count_first))
    }) else {
        // `2400 3` and `2400,3` may be two cells.
        let is_two = entry
            .split([' ', ','])
            .filter(|part| is_count(part))
            .count()
            > 1;
        return size(entry).filter(|_| !is_two).map(|_| (entry, None, true));
    };
    // `07:00` is a time.
    let number = |text: &str| {
        size(text).filter(|_| !text.starts_with("00") && !text.contains(['x', 'X', '×']))
    };
    let is_swapped =
        number(second)? > FAR_LARGER * number(first)? && is_count(first) || !is_count(second);
    match count_first.unwrap_or(is_swapped) {
        true => Some((second, Some(first), count_first.is_some())),
        false => Some((first, Some(second), count_first.is_some())),
    }
}

/// The entries of a line. A comma or a space parts them only where the line is not one entry.
fn split_entries(line: &str) -> Vec<&str> {
    let is_entry = |part: &&str| parse(part).is_some();
    for separator in [";", "\t", "+", ", ", "\n", ",", " "] {
        let parts = line
            .split(separator)
            .map(|part| part.trim().trim_end_matches(','));
        let parts = Vec::from_iter(parts.filter(|part| !part.is_empty()));
        // Numbers without any sign between them are the cells of a table.
        let has_count = |part: &&str| parse(part).is_some_and(|entry| entry.1.is_some());
        if parts.iter().all(is_entry)
            && (parts.len() < 2 || parts.iter().any(has_count))
            && line.contains(separator) == (separator != "\n")
        {
            return parts;
        }
    }
    vec![line]
}
