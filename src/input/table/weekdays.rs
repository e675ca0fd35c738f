//! Days of operation: `135`, `1.3.5..`, `1-5`, `Mo-Fr`, `Monday, Friday`, `M.W.F..`, `1111100`, `X67` or `daily`.

use super::calendar::weekday;
use crate::input::words::{has_word, words};

/// Some of the days of the week. Bit 0 is Monday.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Weekdays(u8);

impl Weekdays {
    pub const ALL: Self = Self(0x7F);

    /// Only the day with this number, from 1 for Monday.
    pub fn only(day: i64) -> Self {
        Self(1 << (day - 1))
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn days(self) -> impl Iterator<Item = i64> {
        (1..=7).filter(move |&day| self.0 & Self::only(day).0 != 0)
    }

    pub fn are_several(self) -> bool {
        self.0.count_ones() > 1
    }

    pub fn parse(cell: &str) -> Option<Self> {
        let text = Some(cell).filter(|cell| cell.len() <= 80)?.to_lowercase();
        let except = [
            "daily except",
            "daily ex",
            "except",
            "ex",
            "x",
            "ausser",
            "außer",
            "sauf",
        ];
        let excepted = except
            .iter()
            .find_map(|word| listed(text.strip_prefix(word)?));
        let days = by_position(&text)
            .or_else(|| listed(&text))
            .or_else(|| by_initials(&text))
            .or(excepted.map(|days| Self(Self::ALL.0 & !days.0)))
            .or_else(|| by_word(&text));
        days.filter(|days| days.0 != 0)
    }
}

/// The weekday, from 1, that heads a column of marks: `Tue`, or `Day 2`.
pub(super) fn day_of_heading(heading: &str) -> Option<i64> {
    let name = words(heading).concat();
    let number = name.strip_prefix("day").and_then(|rest| rest.parse().ok());
    weekday(&name).or(number.filter(|day| (1..=7).contains(day)))
}

fn by_word(text: &str) -> Option<Weekdays> {
    let named = [
        (
            "daily everyday all taglich tgl quotidien diario dagligen",
            0x7F,
        ),
        ("weekdays workdays", 0x1F),
        ("weekend weekends", 0x60),
    ];
    let word = text.replace(' ', "");
    let is_one_word = word.trim_end_matches('.').chars().all(char::is_alphabetic);
    let found = named
        .iter()
        .find(|(names, _)| is_one_word && has_word(&word, names));
    found.map(|&(_, days)| Weekdays(days))
}

/// Seven characters, one for each day.
fn by_position(text: &str) -> Option<Weekdays> {
    let marks: Vec<char> = text.chars().collect();
    let mut days = Weekdays::default();
    for (day, &mark) in (1..=7).zip(marks.get(..).filter(|marks| marks.len() == 7)?) {
        let (number, initial) = (char::from(b'0' + day as u8), b"mtwtfss"[day as usize - 1]);
        if [number, initial.into(), '1', 'y', 'x'].contains(&mark) {
            days = days.and(Weekdays::only(day));
        } else if !".-_ 0n*·".contains(mark) {
            return None;
        }
    }
    Some(days)
}

/// Names or numbers of days, and ranges of them.
fn listed(text: &str) -> Option<Weekdays> {
    let text = text
        .replace(" to ", "-")
        .replace('–', "-")
        .replace(" -", "-")
        .replace("- ", "-");
    let day = |word: &str| match word.as_bytes() {
        [digit @ b'1'..=b'7'] => Some(i64::from(digit - b'0')),
        _ => weekday(word.trim_end_matches('s')),
    };
    let parts = text.split(|c: char| !c.is_alphanumeric() && c != '-');
    let mut days = Weekdays::default();
    for part in parts.filter(|part| !part.is_empty() && !["and", "only"].contains(part)) {
        let words: Vec<&str> = part.split('-').filter(|word| !word.is_empty()).collect();
        if let [first, last] = words[..]
            && let (Some(first), Some(last)) = (day(first), day(last))
        {
            // `Fr-Mo` runs over the weekend.
            for later in 0..=(last - first).rem_euclid(7) {
                days = days.and(Weekdays::only((first - 1 + later) % 7 + 1));
            }
            continue;
        }
        for word in words {
            days = days.and(day(word).map(Weekdays::only).or_else(|| by_digits(word))?);
        }
    }
    Some(days)
}

/// `135`, whose digits rise.
fn by_digits(word: &str) -> Option<Weekdays> {
    let rises = word.as_bytes().is_sorted_by(|a, b| a < b);
    word.bytes().try_fold(Weekdays::default(), |days, digit| {
        let is_day = rises && (b'1'..=b'7').contains(&digit);
        is_day.then(|| days.and(Weekdays::only((digit - b'0').into())))
    })
}

/// `MWF`, `TuTh` or `MoWeFr`, in the order of the week.
fn by_initials(text: &str) -> Option<Weekdays> {
    let spellings: [&[&str]; 7] = [
        &["mo", "m"],
        &["tu"],
        &["we", "w"],
        &["th"],
        &["fr", "f"],
        &["sa"],
        &["su"],
    ];
    // A `t` that starts neither `tu` nor `th` is Tuesday before Wednesday or Thursday, and else in doubt.
    let text = text
        .replace([',', ' ', '/'], "")
        .replace("tw", "tuw")
        .replace("tth", "tuth")
        .replace("wtf", "wthf");
    let (mut rest, mut days) = (text.as_str(), Weekdays::default());
    for (day, spellings) in (1..).zip(spellings) {
        if let Some(after) = spellings.iter().find_map(|start| rest.strip_prefix(start)) {
            (rest, days) = (after, days.and(Weekdays::only(day)));
        }
    }
    rest.is_empty().then_some(days)
}
