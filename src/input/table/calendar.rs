//! Dates, times and durations in their usual spellings. A cell is brought to a plain form, and jiff parses that.

use jiff::SignedDuration;
use jiff::civil::Date;
use jiff::fmt::strtime::parse;

use super::meaning::{DAYS, HHMM, HOURS, Meaning};
use crate::input::words::{is_in, words};
use crate::options::DateOrder;

pub(super) const MINUTES_PER_DAY: i64 = 1440;
/// Days count from this Monday, which is also day 1 of a timetable that only numbers its days.
pub(super) const EPOCH: Date = Date::constant(2001, 1, 1);
/// The serial number that a spreadsheet gives that day, and those that are taken for dates.
const EPOCH_SERIAL: i64 = 36_892;
const SERIALS: std::ops::Range<i64> = 25_000..80_000;

/// The formats of dates, with `-` between their parts.
const DATES: [&str; 8] = [
    "%Y-%m-%d", "%d-%b-%y", "%d-%b-%Y", "%b-%d-%y", "%b-%d-%Y", "%Y-%b-%d", "%d-%b", "%b-%d",
];
const DAY_FIRST: [&str; 3] = ["%d-%m-%y", "%d-%m-%Y", "%d-%m"];
const MONTH_FIRST: [&str; 3] = ["%m-%d-%y", "%m-%d-%Y", "%m-%d"];
const TIMES: [&str; 7] = [
    "%H:%M",
    "%H:%M:%S%.f",
    "%I:%M %p",
    "%I:%M:%S %p",
    "%I %p",
    "%H h %M",
    "%H h",
];

/// English, German, French, Spanish and Swedish. A name may be cut short.
const MONTHS: [&str; 12] = [
    "january januar janvier enero januari",
    "february februar fevrier febrero februari",
    "march marz mrz mars marzo",
    "april avril abril",
    "may mai mayo maj",
    "june juni juin junio",
    "july juli juillet julio",
    "august aout agosto augusti",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember decembre diciembre",
];
const WEEKDAYS: [&str; 7] = [
    "monday montag lundi lunes mandag",
    "tuesday dienstag mardi martes tisdag",
    "wednesday mittwoch mercredi miercoles onsdag",
    "thursday donnerstag jeudi jueves torsdag",
    "friday freitag vendredi viernes fredag",
    "saturday samstag samedi sabado lordag",
    "sunday sonntag dimanche domingo sondag",
];
/// As in "4th of March, 2026 at 8:00".
const SMALL_WORDS: &str = "t at um kl a las de of den le st nd rd th er uhr hrs lt";

/// A day as it was written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Day {
    /// Its year if it has one, its month and its day.
    Date(Option<i16>, i8, i8),
    /// From 1.
    Numbered(i64),
    /// From 1 for Monday.
    Weekday(i64),
}

impl Day {
    /// Whether it is the date that a program puts on a time that has none.
    pub fn is_zero(self) -> bool {
        matches!(
            self,
            Self::Date(Some(1899), 12, 30..) | Self::Date(Some(1900 | 1904 | 1970), 1, 1)
        )
    }

    /// A day's number, or a spreadsheet's serial number.
    pub fn of_number(number: i64) -> Option<Self> {
        if (0..=366).contains(&number) {
            return Some(Self::Numbered(number));
        }
        let date =
            date_of(number.checked_sub(EPOCH_SERIAL)?).filter(|_| SERIALS.contains(&number))?;
        Some(Self::Date(Some(date.year()), date.month(), date.day()))
    }
}

/// The date so many days after the epoch.
pub(super) fn date_of(day: i64) -> Option<Date> {
    let hours = i32::try_from(day).ok().map(|day| 24 * i64::from(day))?;
    EPOCH.checked_add(SignedDuration::from_hours(hours)).ok()
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Stamp {
    pub day: Option<Day>,
    /// After midnight. `25:10` and `01:10+1` run on into the next day.
    pub minute: i64,
    /// Minutes ahead of UTC.
    pub zone: Option<i64>,
}

fn find(names: &[&str], word: &str, shortest: usize) -> Option<usize> {
    let word = words(word).concat();
    let named = |list: &&str| list.split(' ').any(|name| name.starts_with(&word));
    names
        .iter()
        .position(named)
        .filter(|_| word.len() >= shortest)
}

/// The number of a weekday, from 1 for Monday.
pub(super) fn weekday(name: &str) -> Option<i64> {
    find(&WEEKDAYS, name, 2).map(|position| position as i64 + 1)
}

/// Such as `Mon`, for so many days after a Monday.
pub(super) fn weekday_name(days: i64) -> &'static str {
    ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"][days.rem_euclid(7) as usize]
}

/// The number of a month, by that number or its name.
pub(super) fn month(cell: &str) -> Option<i8> {
    let named = || find(&MONTHS, cell, 3).map(|position| position as i8 + 1);
    cell.parse().ok().or_else(named)
}

/// The text in lower case, with English months, without small words, and with a space around each word.
fn plain(text: &str) -> String {
    let text = text
        .to_lowercase()
        .replace("a.m.", "am")
        .replace("p.m.", "pm");
    // A German spreadsheet writes its day zero so.
    let text = text.replace("00.01.1900", "30.12.1899").replace('−', "-");
    let (mut plain, mut rest) = (String::new(), text.as_str());
    while let Some(start) = rest.find(char::is_alphabetic) {
        let (before, after) = rest.split_at(start);
        let word;
        (word, rest) = after.split_at(
            after
                .find(|c: char| !c.is_alphabetic())
                .unwrap_or(after.len()),
        );
        if is_in(word, SMALL_WORDS) {
            plain.extend([before, " "]);
            rest = rest.trim_start_matches('.');
        } else {
            let month = find(&MONTHS, word, 3).map(|month| &MONTHS[month][..3]);
            plain.extend([before, " ", month.unwrap_or(word), " "]);
        }
    }
    Vec::from_iter((plain + rest).split_whitespace()).join(" ")
}

fn plain_date(text: &str, order: DateOrder) -> Option<Day> {
    let parts = Vec::from_iter(
        text.split(['-', '/', '.', ',', ' '])
            .filter(|part| !part.is_empty()),
    );
    let numeric: &[&str] = match parts[..] {
        _ if text.contains(':') => return None,
        [digits] if digits.len() == 8 => &["%Y%m%d"],
        _ if order == DateOrder::Dmy => &DAY_FIRST,
        _ => &MONTH_FIRST,
    };
    let joined = parts.join("-");
    let parsed = DATES
        .iter()
        .chain(numeric)
        .filter(|format| format.split('-').count() == parts.len())
        .filter_map(|format| parse(format, &joined).ok());
    let mut dates = parsed.filter(|date| date.year().is_none_or(|year| year >= 1899));
    if let Some(date) = dates.next() {
        return Some(Day::Date(date.year(), date.month()?, date.day()?));
    }
    // Beside a date, its weekday adds nothing.
    let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
    let weekday = weekday(first).filter(|_| first.starts_with(char::is_alphabetic))?;
    match rest.trim_matches(['.', ',', ' ']) {
        "" => Some(Day::Weekday(weekday)),
        rest => plain_date(rest, order).filter(|day| matches!(day, Day::Date(..))),
    }
}

/// A date, a weekday, or a day such as `Day 2`. Without a year, `1-5` is more likely a range.
pub(super) fn day(text: &str, order: DateOrder) -> Option<Day> {
    let text = plain(Some(text).filter(|text| text.len() <= 80)?);
    match &words(&text)[..] {
        [name, number] if is_in(name, "day tag jour dia dag") => {
            Day::of_number(number.parse().ok()?)
        }
        [first, _] if first.len() == 1 && text.len() == 3 && text.contains('-') => None,
        _ => plain_date(&text, order),
    }
}

/// The day in a column of dates, where it may also be a number, or have the time 00:00.
pub(super) fn date_in(cell: &str, order: DateOrder) -> Option<Day> {
    let at_midnight = || stamp(cell, order).filter(|stamp| stamp.minute == 0)?.day;
    cell.parse()
        .ok()
        .and_then(Day::of_number)
        .or_else(|| day(cell, order))
        .or_else(at_midnight)
}

/// The day in a title such as `Monday 2 March` or `Date: 2026-03-02`.
pub(super) fn day_in_title(title: &str, order: DateOrder) -> Option<Day> {
    let title = title.trim_end_matches(':');
    let after_name = || day(title.split_once(": ")?.1, order);
    date_in(title, order)
        .filter(|_| title.parse::<i64>().is_err())
        .or_else(after_name)
}

/// A time, and what may follow it. Digits alone, as in `0805`, are one only beside a date or such a mark.
fn plain_time(text: &str, is_dated: bool) -> Option<Stamp> {
    if !text.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    let marks = text
        .find(['+', '-', '(', 'z', 'u', 'g'])
        .unwrap_or(text.len());
    let (clock, marks) = (text[..marks].trim(), text[marks..].trim_matches(['(', ')']));
    let (later, zone) = match marks.as_bytes() {
        [] => (0, None),
        [b'+', days @ b'0'..=b'9'] => (i64::from(days - b'0'), None),
        _ => (0, Some(offset(marks)?)),
    };
    let formats: &[&str] = match clock.as_bytes() {
        digits if digits.iter().all(u8::is_ascii_digit) && !is_dated && marks.is_empty() => &[],
        [_, _, _, _] | [_, _, _, _, _, _] if clock.parse::<u32>().is_ok() => &["%H%M", "%H%M%S"],
        [.., b'.', _, _] if !clock.contains(':') => &["%H.%M"],
        _ => &TIMES,
    };
    let time = formats
        .iter()
        .find_map(|format| parse(format, clock).ok()?.to_time().ok());
    let since_midnight = time.map(|time| minutes(time.duration_since(jiff::civil::Time::MIN)));
    let past_midnight =
        || duration(clock).filter(|&minute| clock.contains(':') && minute < 2 * MINUTES_PER_DAY);
    let minute = since_midnight.or_else(past_midnight)? + later * MINUTES_PER_DAY;
    Some(Stamp {
        day: None,
        minute,
        zone,
    })
}

/// A time, perhaps after its day.
pub(super) fn stamp(text: &str, order: DateOrder) -> Option<Stamp> {
    let text = plain(Some(text).filter(|text| text.len() <= 80)?);
    let dated = |(at, _)| {
        let day = Some(plain_date(&text[..at], order)?);
        Some(Stamp {
            day,
            ..plain_time(&text[at + 1..], true)?
        })
    };
    // In `14 Mar 2026`, 2026 is no time.
    let is_date = || matches!(plain_date(&text, order), Some(Day::Date(Some(_), ..)));
    let stamp = text
        .rmatch_indices(' ')
        .find_map(dated)
        .filter(|_| !is_date());
    stamp.or_else(|| plain_time(&text, false))
}

/// `+01:00`, `-0500`, `Z` or `UTC+1`, in minutes.
pub(super) fn offset(text: &str) -> Option<i64> {
    let text = text.to_lowercase().replace(' ', "").replace('−', "-");
    let number = ["utc", "gmt", "z"]
        .iter()
        .find_map(|name| text.strip_prefix(name));
    let number = number.unwrap_or(&text);
    let sign = if number.starts_with('-') { "-" } else { "+" };
    let digits = number.trim_start_matches(['+', '-']);
    let (hours, minutes) = digits.split_once(':').unwrap_or((digits, ""));
    let padded = format!("{sign}{:0<4}", format!("{hours:0>2}{minutes}"));
    let seconds = parse("%z", padded).ok()?.offset()?.seconds();
    Some(i64::from(seconds) / 60).filter(|minutes| minutes.abs() <= 14 * 60 && !text.is_empty())
}

fn minutes(duration: SignedDuration) -> i64 {
    duration.as_secs().saturating_add(30) / 60
}

/// `2:30`, `2h30`, `2 h 30 min`, `150 min` or `PT2H30M`, in minutes.
pub(super) fn duration(text: &str) -> Option<i64> {
    let mut spellings = ["", ":00", "m"]
        .iter()
        .filter(|_| text.contains([':', 'h', 'H', 'm', 'M']));
    let minutes = minutes(spellings.find_map(|end| format!("{text}{end}").parse().ok())?);
    let is_clock = text.split(':').skip(1).all(|part| part < "60");
    Some(minutes).filter(|minutes| is_clock && (0..1_000_000).contains(minutes))
}

/// A bare number in a column of times, durations or offsets, in minutes; `None` if it cannot have this unit.
pub(super) fn bare_minutes(cell: &str, meaning: Meaning, unit: &str) -> Option<i64> {
    let value: f64 = cell
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|value: &f64| value.abs() < 1e7)?;
    let is_padded = cell.len() > 2
        && cell.trim_start_matches(['+', '-']).starts_with('0')
        && value.abs() >= 1.0;
    let is_time = matches!(meaning, Meaning::Departure | Meaning::Arrival);
    let minutes = match unit {
        HOURS => Some(60.0 * value).filter(|_| value <= 24.0 && !is_padded)?,
        DAYS => Some(value * MINUTES_PER_DAY as f64)
            .filter(|_| value < 1.0 || SERIALS.contains(&(value as i64)))?,
        HHMM => {
            // `1.30` is an hour and a half, and `830.0` is what a data frame makes of 830.
            let digits = if value.fract() == 0.0 && !cell.ends_with(".00") || value.abs() > 24.0 {
                value
            } else {
                100.0 * value
            };
            let (hours, minutes) = ((digits / 100.0).trunc(), digits % 100.0);
            let is_clock = minutes.abs() < 59.5
                && digits <= 2400.0
                && (minutes - minutes.round()).abs() < 1e-6;
            Some(60.0 * hours + minutes).filter(|_| is_clock)?
        }
        _ => Some(value).filter(|_| value.fract() == 0.0 && !is_padded)?,
    }
    .round() as i64;
    /// No leg is shorter, in minutes; and all time zones differ by a multiple of this.
    const SHORTEST: i64 = 10;
    const ZONE_STEP: i64 = 15;
    Some(minutes).filter(|&minutes| match meaning {
        Meaning::Duration => {
            minutes >= SHORTEST
                && (unit != HHMM
                    || is_padded
                    || cell
                        .find(['.', ','])
                        .is_some_and(|mark| mark + 3 == cell.len())
                        && value < 24.0)
        }
        _ if is_time => minutes >= 0,
        _ => minutes % ZONE_STEP == 0 && minutes.abs() <= 14 * 60,
    })
}

/// The layout's reading of the dates.
#[derive(Clone, Copy)]
pub(super) struct Calendar {
    pub order: DateOrder,
    /// Dates without a year are in the twelve months that start with this month of this year.
    pub year: i16,
    pub first_month: i8,
}

impl Calendar {
    /// Days since the epoch; `None` if there is no such date.
    pub fn number(self, day: Day) -> Option<i64> {
        match day {
            Day::Numbered(number) | Day::Weekday(number) => Some(number - 1),
            Day::Date(year, month, day) => {
                let year = year.unwrap_or(self.year + i16::from(month < self.first_month));
                Some(
                    Date::new(year, month, day)
                        .ok()?
                        .duration_since(EPOCH)
                        .as_hours()
                        / 24,
                )
            }
        }
    }
}
