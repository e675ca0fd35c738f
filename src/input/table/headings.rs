//! Looking a heading up in `headings.txt`.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::meaning::{HHMM, HOURS, MINUTES, Meaning};
use crate::input::length::Unit;
use crate::input::words::{has_word, is_in, words};

/// The sections of the file, in its order.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::input) enum Scope {
    Cutting,
    Setting,
    Number,
    List,
    Crew,
    Assignment,
    Matrix,
    Vector,
    Stock,
    Total,
}

/// Where two columns could have one meaning, the first rank keeps it.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::input) enum Rank {
    First,
    Plain,
    Last,
}

/// The meanings of each heading, by its words run together.
type Section = HashMap<String, Vec<(Meaning, Rank)>>;

static SECTIONS: LazyLock<Vec<Section>> = LazyLock::new(|| {
    let (mut sections, mut names) = (Vec::<Section>::new(), HashMap::new());
    for line in include_str!("headings.txt")
        .lines()
        .filter(|line| !line.starts_with('#'))
    {
        if line.starts_with('[') {
            sections.push(Section::new());
        } else if let Some((name, words)) = line.split_once(" = ") {
            names.insert(name, words);
        } else if let (Some((name, phrases)), Some(section)) =
            (line.split_once(": "), sections.last_mut())
        {
            let meaning = Meaning::named(name.trim_end_matches('+')).expect("a meaning");
            let rank = match name.as_bytes().last() {
                _ if meaning == Meaning::Ignore => Rank::Last,
                Some(b'+') => Rank::First,
                Some(b'-') => Rank::Last,
                _ => Rank::Plain,
            };
            for heading in spellings(phrases, &names) {
                section.entry(heading).or_default().push((meaning, rank));
            }
        }
    }
    sections
});

/// Every heading that some phrases of the file stand for.
fn spellings(phrases: &str, names: &HashMap<&str, &str>) -> Vec<String> {
    let mut all = Vec::new();
    for phrase in phrases.split(", ") {
        let mut starts = vec![String::new()];
        for place in phrase.split(' ') {
            let mut longer = if place.ends_with('?') {
                starts.clone()
            } else {
                Vec::new()
            };
            for word in place.trim_end_matches('?').split('|') {
                for word in names
                    .get(word)
                    .map_or(vec![word.into()], |words| spellings(words, names))
                {
                    longer.extend(starts.iter().map(|start| start.clone() + &word));
                }
            }
            starts = longer;
        }
        all.extend(starts);
    }
    all
}

/// What may follow a heading without changing its meaning, besides a unit.
const AFTER: &str =
    "in en i utc gmt z zulu local lt lokal locale hh pcs st stk kg lb lbs km eur usd sek gbp kr";
const OF_HOURS: &str = "h hr hrs hour hours";
const OF_MINUTES: &str = "min mins minute minutes";

/// The meanings that a heading may have, in the order of the file.
pub(in crate::input) fn lookup(scope: Scope, heading: &str) -> &'static [(Meaning, Rank)] {
    let mut words = words(heading);
    loop {
        if let Some(meanings) = SECTIONS[scope as usize].get(&words.concat()) {
            return meanings;
        }
        match words.pop() {
            Some(last) if is_in(&last, AFTER) || unit_named(&last).is_some() => {}
            _ => return &[],
        }
    }
}

/// The first of its meanings that is among the `wanted` ones.
pub(in crate::input) fn means(scope: Scope, heading: &str, wanted: &[Meaning]) -> Option<Meaning> {
    let mut meanings = lookup(scope, heading).iter().map(|&(meaning, _)| meaning);
    meanings.find(|meaning| wanted.contains(meaning))
}

fn unit_named(word: &str) -> Option<&'static str> {
    match word {
        HHMM => Some(HHMM),
        _ if is_in(word, OF_HOURS) => Some(HOURS),
        _ if is_in(word, OF_MINUTES) => Some(MINUTES),
        _ => Unit::parse(word).map(Unit::symbol),
    }
}

/// The unit at the end of a heading such as `Length (mm)`, `length_in` or `Block hours`.
pub(super) fn unit_of(heading: &str) -> Option<&'static str> {
    match heading.trim_end_matches([')', ']']).chars().last()? {
        '"' => Some("in"),
        '\'' => Some("ft"),
        _ => unit_named(words(heading).last()?),
    }
}

pub(super) fn says_utc(heading: &str) -> bool {
    has_word(heading, "utc gmt z zulu")
}

pub(super) fn says_local(heading: &str) -> bool {
    has_word(heading, "local lt lokal locale")
}

pub(super) fn says_stock(title: &str) -> bool {
    means(Scope::Stock, title, &[Meaning::StockLength]).is_some()
}

/// Whether a cell says no more than `Total`, `Summe:` or `Total length: 12 m`.
pub(super) fn says_total(cell: &str) -> bool {
    let name = cell.split(':').next().unwrap_or(cell);
    name.starts_with(['Σ', '∑']) || !lookup(Scope::Total, name).is_empty()
}

/// Whether a cell has a word such as "total", as in `Total for IPE 200`.
pub(super) fn mentions_total(cell: &str) -> bool {
    let totals = &SECTIONS[Scope::Total as usize];
    words(cell).iter().any(|word| totals.contains_key(word))
}
