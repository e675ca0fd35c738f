//! The user's text: how it is compared, and how it is quoted in a message.

use std::collections::HashMap;

use unicode_normalization::char::decompose_compatible;

/// The most characters of a name that are looked at.
const MAX_NAME: usize = 80;

/// In plain letters, with each accent after its letter as a mark of its own.
fn decomposed(letters: impl Iterator<Item = char>) -> String {
    let mut text = String::new();
    for letter in letters {
        decompose_compatible(letter, |part| text.push(part));
    }
    text
}

/// The words of a name: lower case, without accents, split at punctuation and at `camelCase` humps.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut text = String::new();
    let mut after_lower = false;
    for c in decomposed(name.chars().take(MAX_NAME)).chars() {
        if c.is_uppercase() && after_lower {
            text.push(' ');
        }
        match c {
            // The accents.
            '\u{300}'..='\u{36F}' => continue,
            'ø' | 'Ø' | '°' => text.push('o'),
            'ß' => text.push_str("ss"),
            '#' => text.push_str(" no "),
            _ if c.is_alphanumeric() => text.extend(c.to_lowercase()),
            _ => text.push(' '),
        }
        after_lower = c.is_lowercase();
    }
    text.split_whitespace().map(String::from).collect()
}

/// Whether a word is in a list that has spaces between its words.
pub(super) fn is_in(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

pub(super) fn has_word(text: &str, list: &str) -> bool {
    words(text).iter().any(|word| is_in(word, list))
}

/// The form in which names are compared: whatever their case, a closing full stop, or the way an accent is stored.
pub(super) fn folded(name: &str) -> String {
    let name = name.trim().trim_end_matches('.').to_lowercase();
    match name.is_ascii() {
        true => name,
        false => decomposed(name.chars()),
    }
}

/// Names in order of appearance. Those that are the same once folded are one.
#[derive(Default)]
pub(super) struct Names {
    pub list: Vec<String>,
    positions: HashMap<String, usize>,
}

impl Names {
    pub fn add(&mut self, name: &str) -> usize {
        *self.positions.entry(folded(name)).or_insert_with(|| {
            self.list.push(name.into());
            self.list.len() - 1
        })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.positions.get(&folded(name)).copied()
    }
}

/// "1 leg", "2 legs".
pub(super) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first `most` of some names, and the count of the rest.
pub(super) fn listed(names: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let count = names.len();
    let text = names.take(most).collect::<Vec<_>>().join(", ");
    match count > most {
        true => format!("{text} and {} more", count - most),
        false => text,
    }
}

/// A piece of the user's text, fit for a message.
pub(super) fn quoted(text: &str) -> String {
    format!("`{}`", shorten(text, 40).replace('`', "'"))
}

pub(super) fn shorten(text: &str, most: usize) -> String {
    let short: String = text.chars().take(most).collect();
    let more = if short.len() < text.len() { "…" } else { "" };
    short.replace(char::is_control, " ") + more
}
