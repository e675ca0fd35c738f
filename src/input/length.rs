//! Numbers and lengths as people write them: `1.234,5`, `23 1/2`, `2' 6"`, `2.4 m`.

use super::exact::Exact;
use crate::options::Decimal;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Unit {
    Millimetre,
    Centimetre,
    Metre,
    Inch,
    Foot,
}

impl Unit {
    pub fn parse(word: &str) -> Option<Self> {
        let word = word
            .trim_end_matches('.')
            .to_lowercase()
            .replace(['è', 'í', 'é'], "e");
        let metre = |prefix: &str| {
            let names = ["meter", "metre", "metro"];
            word.strip_prefix(prefix)
                .is_some_and(|rest| names.contains(&rest.trim_end_matches('s')))
        };
        Some(match word.as_str() {
            "mm" => Self::Millimetre,
            "cm" => Self::Centimetre,
            "m" => Self::Metre,
            "in" | "inch" | "inches" | "zoll" | "tum" | "pouces" | "pulgadas" => Self::Inch,
            "\"" | "''" | "″" | "”" | "“" | "’’" => Self::Inch,
            "ft" | "foot" | "feet" | "'" | "′" | "’" | "‘" => Self::Foot,
            _ if metre("milli") || metre("mili") || metre("mile") => Self::Millimetre,
            _ if metre("centi") || metre("zenti") || metre("cente") => Self::Centimetre,
            _ if metre("") => Self::Metre,
            _ => return None,
        })
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Millimetre => "mm",
            Self::Centimetre => "cm",
            Self::Metre => "m",
            Self::Inch => "in",
            Self::Foot => "ft",
        }
    }

    /// In tenths of a millimetre.
    pub fn size(self) -> i64 {
        match self {
            Self::Millimetre => 10,
            Self::Centimetre => 100,
            Self::Metre => 10_000,
            Self::Inch => 254,
            Self::Foot => 3048,
        }
    }
}

/// A length, with its unit if it was written with one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Measure {
    pub value: Exact,
    pub unit: Option<Unit>,
}

impl Measure {
    /// Its value in a unit. A length without one is in that unit already.
    pub fn in_unit(self, unit: Unit) -> Option<Exact> {
        self.value
            .times(self.unit.unwrap_or(unit).size(), unit.size())
    }
}

impl From<Exact> for Measure {
    fn from(value: Exact) -> Self {
        Self { value, unit: None }
    }
}

const SPACES: [char; 4] = [' ', '\u{A0}', '\u{202F}', '\u{2009}'];

/// A number under the given decimal mark. The other mark, a space or an apostrophe may group its thousands.
pub(super) fn number(text: &str, decimal: Decimal) -> Option<Exact> {
    if let Ok(whole) = text.parse::<i64>() {
        return (whole.unsigned_abs() < 10u64.pow(18)).then_some(Exact::whole(whole));
    }
    let (mark, other) = if decimal == Decimal::Point {
        ('.', ',')
    } else {
        (',', '.')
    };
    let (sign, text) = match text.strip_prefix(['-', '−']) {
        Some(rest) => ("-", rest),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    };
    let (text, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = text.split_once(mark).unwrap_or((text, ""));
    let groups: Vec<&str> = whole
        .split(|c| c == other || c == '\'' || c == '’' || SPACES.contains(&c))
        .collect();
    let grouped = (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let whole = groups.concat();
    if !(groups.len() == 1 || grouped)
        || !whole
            .bytes()
            .chain(decimals.bytes())
            .all(|byte| byte.is_ascii_digit())
    {
        return None;
    }
    Exact::from_f64(
        format!("{sign}{whole}.{decimals}e{exponent}")
            .parse()
            .ok()?,
    )
}

/// A number, a fraction, or both: `23`, `1/2`, `23 1/2`, `23-1/2`, `23½`.
fn amount(text: &str, decimal: Decimal) -> Option<Exact> {
    let Some((left, below)) = text.split_once(['/', '⁄']) else {
        return number(text, decimal);
    };
    let left = left.trim_end();
    let (whole, above) = left
        .rsplit_once(|c| c == '-' || SPACES.contains(&c))
        .unwrap_or(("0", left));
    let part = |digits: &str| digits.parse::<u64>().ok().map(i128::from);
    let whole = Exact::new(part(whole.trim_end_matches([' ', '-']))?, 1)?;
    let fraction = Exact::new(part(above)?, part(below.trim_start())?)?;
    // `231/2` would pass, but `23 3/2` is a slip.
    (whole == Exact::ZERO || fraction < Exact::whole(1)).then(|| whole.plus(fraction))?
}

const FRACTIONS: [(char, &str); 9] = [
    ('½', " 1/2"),
    ('¼', " 1/4"),
    ('¾', " 3/4"),
    ('⅓', " 1/3"),
    ('⅔', " 2/3"),
    ('⅛', " 1/8"),
    ('⅜', " 3/8"),
    ('⅝', " 5/8"),
    ('⅞', " 7/8"),
];

/// An amount with an optional unit, feet and inches, or metres and centimetres as in `1m20`.
pub(super) fn measure(text: &str, decimal: Decimal) -> Option<Measure> {
    if let Some(value) = number(text, decimal) {
        return Some(value.into());
    }
    if text.len() > 60 {
        return None;
    }
    let text = FRACTIONS
        .iter()
        .fold(text.to_owned(), |text, (sign, spelt)| {
            text.replace(*sign, spelt)
        });
    let (first, unit, rest) = amount_and_unit(&text, decimal)?;
    if rest.is_empty() {
        return Some(Measure { value: first, unit });
    }
    let (second, second_unit, rest) =
        amount_and_unit(rest.trim_start_matches([' ', '-']), decimal)?;
    if unit == Some(Unit::Metre)
        && second_unit.is_none()
        && text
            .rsplit(['m', ' '])
            .next()
            .is_some_and(|cm| cm.len() == 2)
    {
        let centimetres = second
            .to_whole()
            .filter(|_| rest.is_empty() && first.to_whole() >= Some(0))?;
        return Some(Measure {
            value: first.plus(Exact::new(centimetres.into(), 100)?)?,
            unit,
        });
    }
    let feet_and_inches =
        unit == Some(Unit::Foot) && matches!(second_unit, None | Some(Unit::Inch));
    if !feet_and_inches || !rest.is_empty() || first < Exact::ZERO {
        return None;
    }
    Some(Measure {
        value: first.times(12, 1)?.plus(second)?,
        unit: Some(Unit::Inch),
    })
}

/// Reads one amount and the unit after it, and returns the text that is left.
fn amount_and_unit(text: &str, decimal: Decimal) -> Option<(Exact, Option<Unit>, &str)> {
    let in_amount = |c: char| c.is_ascii_digit() || ".,/⁄-".contains(c) || SPACES.contains(&c);
    let (digits, rest) = text.split_at(text.find(|c| !in_amount(c)).unwrap_or(text.len()));
    let (word, rest) = rest.split_at(
        rest.find(|c: char| c.is_ascii_digit() || c == '-')
            .unwrap_or(rest.len()),
    );
    let unit = if word.is_empty() {
        None
    } else {
        Some(Unit::parse(word.trim())?)
    };
    Some((amount(digits.trim(), decimal)?, unit, rest))
}
