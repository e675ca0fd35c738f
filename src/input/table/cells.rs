//! What a cell holds: a number, a length, a mark, or the name of a cross-section.

use crate::error::{Error, ErrorKind, Result};
use crate::input::exact::Exact;
use crate::input::length::{Measure, measure};
use crate::input::words::{is_in, quoted, words};
use crate::options::Decimal;

/// The text of a formula that no program has calculated.
pub(super) const UNCALCULATED: &str = "=?";
/// The signs that call a length rounded, as in OpenCutList's `~ 636 mm`.
pub(super) const ROUGHLY: [char; 3] = ['~', '≈', ' '];
pub(super) const TIMES: [char; 4] = ['x', 'X', '×', '*'];

/// Whether a cell starts like a number, a length or a time.
pub(super) fn is_value(cell: &str) -> bool {
    let signs = ['~', '≈', ' ', '-', '−', '+', '.', ',', '$', '€', '£'];
    cell.trim_start_matches(signs).starts_with(char::is_numeric) || cell == UNCALCULATED
}

/// Whether a cell is empty, or says that there is nothing to write in it.
pub(super) fn is_blank(cell: &str) -> bool {
    let marks = ["", "-", "--", "–", "—", "n/a", "n.a.", "na", "nan", "null"];
    marks.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

/// Whether a cell bars a job from an agent.
pub(super) fn is_barred(cell: &str) -> bool {
    ["-", "–", "—", "x", "X", "n/a", "N/A", "inf", "∞"].contains(&cell)
}

/// Whether a cell says yes or no. `1.0` is `1`.
pub(super) fn truth(cell: &str) -> Option<bool> {
    const YES: &str = "true yes y 1 x ✓ ✔ base wahr ja vrai oui verdadero si sí sant";
    const NO: &str = "false no n 0 falsch nein faux non falso falskt nej";
    let word = cell.strip_suffix(".00").or(cell.strip_suffix(".0"));
    let word = word.unwrap_or(cell).to_lowercase();
    let is_yes = is_in(&word, YES);
    (is_yes || is_in(&word, NO) || is_blank(cell)).then_some(is_yes)
}

/// A cell without the currency, or the word for "pieces", around its number.
fn bare(cell: &str) -> &str {
    const WORDS: &str =
        "pcs pc pieces ea off st stk stck stück pièces piezas u ud uds h kr sek eur usd gbp";
    let cell = cell.trim_matches(['$', '€', '£', 'x', 'X', '×', '~', '≈', ' ', '\u{A0}']);
    let number = cell.trim_end_matches(|c: char| c.is_alphabetic() || c == '.');
    let word = cell[number.len()..].trim_end_matches('.');
    match !word.is_empty() && is_in(&word.to_lowercase(), WORDS) {
        true => number.trim_end(),
        false => cell,
    }
}

/// The readings of a cell under a decimal point and under a decimal comma.
pub(super) fn readings(cell: &str) -> [Option<Measure>; 2] {
    let cell = bare(cell);
    let point = measure(cell, Decimal::Point);
    match cell.contains(['.', ',']) {
        true => [point, measure(cell, Decimal::Comma)],
        false => [point, point],
    }
}

/// A cell's number under either mark, whatever its unit.
pub(super) fn size(cell: &str) -> Option<f64> {
    let [point, comma] = readings(cell);
    point.or(comma).map(|length| length.value.to_f64())
}

/// Whether a cell is a whole number of at least 0, under either mark.
pub(super) fn is_count(cell: &str) -> bool {
    let is_whole = |read: &Measure| read.unit.is_none() && read.value.to_whole() >= Some(0);
    readings(cell).iter().flatten().any(is_whole)
}

/// Why a cell is not what is `wanted`. `what` names it.
pub(super) fn fault(cell: &str, what: &str, wanted: &str) -> Error {
    let is_huge = is_value(cell) && cell.parse::<f64>().is_ok_and(|value| value.abs() >= 1e18);
    let kind = if is_huge {
        ErrorKind::Limit
    } else {
        ErrorKind::Input
    };
    Error::of(
        kind,
        match cell {
            "" => format!("the {what} is missing"),
            UNCALCULATED => format!(
                "the {what} is a formula that was never calculated: open the workbook in a spreadsheet program and save it"
            ),
            _ if is_huge => format!(
                "the {what}, {}, is too large: it is past the limit",
                quoted(cell)
            ),
            _ => format!("the {what}, {}, is not {wanted}", quoted(cell)),
        },
    )
}

/// A length. The layout's decimal mark decides only where both would make a number.
pub(super) fn length(cell: &str, what: &str, decimal: Decimal) -> Result<Measure> {
    let [point, comma] = readings(cell);
    let length = if decimal == Decimal::Point {
        point.or(comma)
    } else {
        comma.or(point)
    };
    length.ok_or_else(|| fault(cell, what, "a number"))
}

pub(super) fn number(cell: &str, what: &str, decimal: Decimal) -> Result<Exact> {
    match length(cell, what, decimal)? {
        Measure { value, unit: None } => Ok(value),
        _ => Err(fault(cell, what, "a plain number")),
    }
}

pub(super) fn count(cell: &str, what: &str, decimal: Decimal) -> Result<u64> {
    let whole = number(cell, what, decimal)?.to_whole();
    let count = whole.and_then(|whole| whole.try_into().ok());
    count.ok_or_else(|| fault(cell, what, "a whole number of at least 0"))
}

/// The sizes in a cell such as `720 x 45 x 45`, if it is only that.
pub(super) fn sizes(cell: &str) -> Option<Vec<&str>> {
    let sizes: Vec<&str> = cell.split(TIMES).map(str::trim).collect();
    (sizes.len() > 1 && sizes.iter().all(|part| size(part).is_some())).then_some(sizes)
}

/// The part of a text that says what stock it is cut from, as `SHS 50x50x4 S355` does in `Leg, SHS 50x50x4 S355`.
pub(super) fn profile(text: &str) -> Option<String> {
    /// The rolled and hollow sections, whose sizes follow their names.
    const SHAPES: &str = "he ipe ipn inp hea heb hem upn upe unp pfc ub uc shs rhs chs hss vkr kkr fl flat rd round \
        dn pipe tube tubing channel rebar rohr tubo dia o";
    const MATERIALS: &str = "steel stainless aluminium aluminum brass copper pvc s235 s275 s355 oak pine spruce larch \
        ash beech birch walnut maple cedar c16 c18 c24 stahl edelstahl eiche fichte kiefer larche buche acier inox \
        chene sapin hetre acero roble pino furu";
    let words = words(&text.replace('×', "x"));
    let starts_size = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
    let is_shape = |word: &str| is_in(word.trim_end_matches(|c: char| c.is_ascii_digit()), SHAPES);
    let is_product = |word: &str| {
        word == "x" || word.split('x').skip(1).any(starts_size) && !word.starts_with('x')
    };
    let has_digit = |word: &str| word.contains(|c: char| c.is_ascii_digit());
    let is_sized = has_digit(text) && words.iter().any(|word| is_shape(word) || is_product(word));
    let belongs = |word: &&str| {
        is_in(word, MATERIALS)
            || is_sized && (is_shape(word) || starts_size(word) || is_product(word))
    };
    let kept = Vec::from_iter(words.iter().map(String::as_str).filter(belongs));
    (!kept.is_empty()).then(|| kept.join(" ").to_uppercase().replace('X', "x"))
}
