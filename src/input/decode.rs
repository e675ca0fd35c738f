//! From bytes to text with `\n` line ends, and the refusal of files that are something else.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::place::Place;
use super::words::is_in;
use crate::error::{Error, ErrorKind, Result};

pub(super) enum Content<'a> {
    Text(Cow<'a, str>),
    Workbook,
}

const WANTED: &str = "give a text file, a CSV table or an xlsx workbook";

const SIGNATURES: [(&[u8], &str); 12] = [
    (b"%PDF-", "a PDF document"),
    (
        b"\xD0\xCF\x11\xE0",
        "an old Excel (.xls) or Word file, or a workbook with a password",
    ),
    (b"\x1F\x8B", "a gzip archive; unpack it first"),
    (b"7z\xBC\xAF", "a 7z archive; unpack it first"),
    (b"Rar!\x1A", "a RAR archive; unpack it first"),
    (b"\xFD7zXZ", "an xz archive; unpack it first"),
    (b"BZh91AY", "a bzip2 archive; unpack it first"),
    (b"\x89PNG", "a PNG image"),
    (b"\xFF\xD8\xFF", "a JPEG image"),
    (b"GIF8", "a GIF image"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"SQLite format", "an SQLite database"),
];

pub(super) fn decode(data: &[u8]) -> Result<Content<'_>> {
    if data.starts_with(b"PK\x03\x04") || data.starts_with(b"PK\x05\x06") {
        return Ok(Content::Workbook);
    }
    if let Some((_, what)) = SIGNATURES
        .iter()
        .find(|(signature, _)| data.starts_with(signature))
    {
        return Err(refusal(what));
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(data, true);
    let (text, ..) = detector.guess(None, Utf8Detection::Allow).decode(data);
    let text = tidy(text);
    if text.trim().is_empty() {
        return Err(Error::new("the input is empty"));
    }
    if let Some(at) = text
        .bytes()
        .position(|byte| byte < 9 || (14..26).contains(&byte))
    {
        let line = text[..at].matches('\n').count() + 1;
        let reason = format!("this is binary data, not text: {WANTED}");
        return Err(Place::at(line).error(Error::of(ErrorKind::Format, reason)));
    }
    match foreign_text(&text) {
        Some(what) => Err(refusal(what)),
        None => Ok(Content::Text(text)),
    }
}

/// `what` may end in advice of its own, after a semicolon.
fn refusal(what: &str) -> Error {
    let (what, advice) = what.split_once("; ").unwrap_or((what, WANTED));
    let reason = format!("this is {what}, not an instance: {advice}");
    Error::of(ErrorKind::Format, reason)
}

pub(super) const INVISIBLE: [char; 5] = ['\u{FEFF}', '\u{200B}', '\u{200E}', '\u{200F}', '\u{1A}'];

/// Unifies line ends, and drops invisible marks and the end-of-file mark of DOS.
fn tidy(mut text: Cow<str>) -> Cow<str> {
    if text.contains('\r') {
        text = text
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .into();
    }
    if (!text.is_ascii() || text.contains('\u{1A}')) && text.contains(INVISIBLE) {
        text = text.replace(INVISIBLE, "").into();
    }
    text
}

/// Names text that belongs to another kind of program.
fn foreign_text(text: &str) -> Option<&'static str> {
    let head: Vec<String> = (text.lines().map(str::trim))
        .filter(|line| !line.is_empty() && !line.starts_with(['*', '\\']))
        .take(8)
        .map(|line| {
            line.chars()
                .take(40)
                .collect::<String>()
                .to_ascii_lowercase()
        })
        .collect();
    let first = head.first()?;
    let any = |starts: &[&str]| {
        head.iter()
            .any(|line| starts.iter().any(|start| line.starts_with(start)))
    };
    if ["<!doctype", "<html", "<?xml", "<svg"]
        .iter()
        .any(|start| first.starts_with(start))
    {
        Some("a web page or an XML document")
    } else if first.starts_with("1airline standard schedule")
        || head.iter().any(|line| is_ssim_leg(line))
    {
        Some(
            "an SSIM airline schedule; export its legs as a table with their dates or days of operation",
        )
    } else if !first.starts_with('{') && text.lines().take(200).any(is_gams) && text.contains(';') {
        Some("a GAMS model; have GAMS write it as an LP file, which can be opened here")
    } else if any(&["node_coord_section", "edge_weight_type"]) {
        Some("a TSPLIB routing problem")
    } else if any(&["p cnf ", "p edge "]) {
        Some("a DIMACS file")
    } else if first.starts_with("version https://git-lfs") {
        Some("a Git LFS pointer to a file that was not downloaded")
    } else {
        None
    }
}

/// Whether a line is a control option of GAMS, or one of its declarations with their data between slashes.
fn is_gams(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or("").to_lowercase();
    let declares = is_in(&first, "set sets parameter parameters scalar scalars");
    is_in(&first, "$title $ontext")
        || declares && line.matches('/').count() == 2 && !line.contains(['*', '#'])
        || declares && line.trim_end().ends_with("/;")
}

/// Whether a line is SSIM's record of type 3, which has two dates such as `02MAR26` from its 15th character.
fn is_ssim_leg(line: &str) -> bool {
    let is_date = |date: &[u8]| {
        let is_letter = date.iter().map(u8::is_ascii_alphabetic);
        is_letter.eq([false, false, true, true, true, false, false]) && date[0].is_ascii_digit()
    };
    let dates = line.as_bytes().get(14..28);
    line.starts_with('3') && dates.is_some_and(|dates| dates.chunks(7).all(is_date))
}
