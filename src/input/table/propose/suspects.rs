//! The doubts about columns: those whose headings are not known, and known ones that could mean something else.

use super::columns::{known_meanings, set};
use super::shapes::{counts_up, is_numbering, sample, suits};
use crate::input::account::Account;
use crate::input::table::answers::{about_columns, answer, answer_in};
use crate::input::table::calendar::stamp;
use crate::input::table::cells::{profile, readings, size, truth};
use crate::input::table::grid::Role;
use crate::input::table::headings::{Rank, Scope, means};
use crate::input::table::layout::{Source, Table};
use crate::input::table::meaning::Meaning::{self, *};
use crate::input::table::meaning::{FILLED_DOWN, Kind};
use crate::input::table::weekdays::Weekdays as Days;
use crate::input::words::listed;
use crate::options::DateOrder;

/// Labels are searched for cross-sections in this many rows, which is more than any workshop's list has.
const MAX_LABELS: usize = 20_000;
/// Larger numbers under an unknown heading are not taken for the crews of a leg.
const MOST_CREWS: f64 = 6.0;

pub(super) fn raise(table: &mut Table, account: &mut Account) {
    match table.kind {
        Kind::Array => return,
        Kind::Cutting => of_cut_list(table, account),
        Kind::Crew => of_timetable(table, account),
        _ => {}
    }
    let mut unknown = Vec::new();
    for at in 0..table.columns.len() {
        if table.columns[at].source != Source::Nothing || table.values(at).next().is_none() {
            continue;
        }
        let name = if table.kind == Kind::Crew { Id } else { Label };
        let is_name = table.header().is_none()
            && !table.has(name)
            && (name == Id || !suits(table, at, Length));
        match &could_mean(table, at)[..] {
            [only @ (Unit | Inches), ..] => set(table, at, *only, Source::Cells),
            // One piece for each row is less likely than a count under an unknown heading.
            [Quantity, ..] if table.has_pieces() => ask(
                table,
                &[&[(at, Quantity)], &[(at, Ignore)], &[(at, Section)]],
                account,
            ),
            [] | [Section] if is_name => set(table, at, name, Source::Cells),
            [] => {}
            meanings => unknown.push((at, meanings.to_vec())),
        }
    }
    if table.kind == Kind::Cutting {
        of_labels(table, account);
    }
    if !unknown.is_empty() {
        let names = listed(unknown.iter().map(|(at, _)| table.describe(*at)), 6);
        let (label, verb) = if unknown.len() > 1 {
            ("They are irrelevant", "mean")
        } else {
            ("It is irrelevant", "means")
        };
        let ignored = answer(
            table,
            &Vec::from_iter(unknown.iter().map(|(at, _)| (*at, Ignore))),
        )
        .1;
        // Each column's likeliest meaning comes before any column's second.
        let ranked = (0..8).flat_map(|rank| {
            unknown
                .iter()
                .filter_map(move |(at, meanings)| Some((*at, *meanings.get(rank)?)))
        });
        let answers = [(label.into(), ignored)]
            .into_iter()
            .chain(ranked.map(|pair| answer(table, &[pair])));
        account.doubt(
            format!("nothing says what {names} {verb}"),
            about_columns(account.options, answers),
        );
    }
}

/// Raises a doubt about the first column of the first answer, and uses that answer.
fn ask(table: &mut Table, answers: &[&[(usize, Meaning)]], account: &mut Account) {
    let (at, proposed) = answers[0][0];
    let other = answers[1]
        .iter()
        .find(|other| other.0 == at)
        .map_or(Ignore, |other| other.1);
    let message = format!(
        "{} could be {}, or else {}",
        table.describe(at),
        proposed.in_words(),
        other.in_words()
    );
    account.doubt(
        message,
        about_columns(
            account.options,
            answers.iter().map(|meanings| answer(table, meanings)),
        ),
    );
    for &(at, meaning) in answers[0] {
        set(table, at, meaning, Source::Cells);
    }
}

/// The meanings that the cells of a column allow and that could change the answer, the likeliest first.
fn could_mean(table: &Table, at: usize) -> Vec<Meaning> {
    let all = |test: &dyn Fn(&str) -> bool| table.values(at).all(test);
    let (varies, is_pieces) = (table.varies(at), table.has_pieces());
    let is_undated = !is_dated(table) && !table.has(Weekdays);
    let has_unit = |at: usize, symbol| {
        table.values(at).all(|cell| {
            readings(cell)[0]
                .and_then(|read| read.unit)
                .is_some_and(|unit| unit.symbol() == symbol)
        })
    };
    let is_possible = |meaning: &Meaning| match meaning {
        Unit => table.column(Length).is_some_and(|length| length + 1 == at),
        Inches => table
            .column(Length)
            .is_some_and(|length| has_unit(length, "ft") && has_unit(at, "in")),
        Multiplier | Quantity | Crews if all(&|cell| cell == "1") => false,
        Multiplier => table.has(Quantity),
        Quantity | StockCount => {
            !table.has(*meaning) && is_pieces == (*meaning == Quantity) || table.columns.len() == 1
        }
        Section => varies && (is_pieces || table.has(StockLength)),
        Kerf | Trim => !varies || !is_pieces && *meaning == Trim,
        StockLength => !table.has(StockLength) && (!varies || !is_pieces),
        Cost => !is_pieces,
        Length => !table.scopes.contains(&Scope::Setting) && !table.has(StockLength),
        Weekdays => is_undated && all(&|cell| Days::parse(cell).is_some()),
        DepartureDate => is_undated,
        DepartureOffset | ArrivalOffset => {
            !table.has(*meaning)
                && sample(table, at).any(|cell| cell.starts_with(['+', '-', 'U', 'G']))
        }
        Crews => all(&|cell| size(cell).is_some_and(|crews| crews <= MOST_CREWS)),
        Enabled | Cancelled => varies && all(&|cell| truth(cell).is_some()),
        _ => true,
    };
    let meanings: &[Meaning] = match table.kind {
        _ if all(&|cell| size(cell) == Some(0.0))
            || counts_up(table.values(at), 2)
                && (at == 0 || is_numbering(table, at))
                && table.columns.len() > 1
                && (table.has(Quantity) || !is_pieces || table.columns[at].heading.is_empty()) =>
        {
            &[]
        }
        Kind::Cutting if is_pieces => &[
            Unit,
            Inches,
            Quantity,
            Multiplier,
            Section,
            Length,
            StockLength,
            Kerf,
            Enabled,
            Cancelled,
        ],
        Kind::Cutting => &[
            StockLength,
            Kerf,
            StockCount,
            Cost,
            Trim,
            Section,
            Length,
            Quantity,
        ],
        Kind::Crew if table.has(Airport) => &[Offset, Base],
        Kind::Crew => &[
            Weekdays,
            DepartureDate,
            DepartureOffset,
            ArrivalOffset,
            Crews,
            Cancelled,
            Enabled,
        ],
        Kind::Assignment => &[Use, Capacity, Cost, Profit],
        _ => &[Cost],
    };
    let is_open = |meaning: &Meaning| {
        meaning.may_repeat()
            || table
                .column(*meaning)
                .is_none_or(|other| table.columns[other].source != Source::Option)
    };
    meanings
        .iter()
        .copied()
        .filter(|meaning| is_open(meaning) && suits(table, at, *meaning) && is_possible(meaning))
        .collect()
}

/// The column of a meaning, and its rank, if a heading has given it that.
fn headed(table: &Table, meaning: Meaning) -> Option<(usize, Rank)> {
    let at = table.column(meaning)?;
    match table.columns[at].source {
        Source::Heading(rank) => Some((at, rank)),
        _ => None,
    }
}

fn of_cut_list(table: &mut Table, account: &mut Account) {
    let Some(length) = table.column(Length) else {
        return;
    };
    let could_be_length = |table: &Table, at: usize| {
        let is_known = known_meanings(table, at)
            .iter()
            .any(|known| known.0 == Length);
        is_known
            && table.columns[length].source != Source::Option
            && table.columns[at].source != Source::Option
            && table.varies(at)
            && suits(table, at, Length)
    };
    let sizes = Vec::from_iter(
        (0..table.columns.len())
            .filter(|&at| table.columns[at].meaning == Section && suits(table, at, Length)),
    );
    // A width that is the only other size is what a slitter cuts, and a `Bar length` that varies may be the piece's own.
    for at in sizes
        .first()
        .filter(|_| sizes.len() == 1)
        .copied()
        .into_iter()
        .chain(table.column(StockLength))
    {
        let meaning = table.columns[at].meaning;
        if could_be_length(table, at) {
            ask(
                table,
                &[
                    &[(at, meaning), (length, Length)],
                    &[(at, Length), (length, Ignore)],
                    &[(at, Ignore)],
                ],
                account,
            );
        } else if table.columns[at].source != Source::Option
            && means(Scope::Setting, &table.columns[at].heading, &[Kerf]).is_some()
        {
            ask(table, &[&[(at, Kerf)], &[(at, Section)]], account);
        }
    }
    // A raw length that is the same for all pieces is more likely that of the stock.
    let finished = (0..table.columns.len()).find(|&at| {
        at != length && table.columns[at].meaning == Ignore && could_be_length(table, at)
    });
    if let Some(finished) = finished.filter(|_| {
        !table.varies(length)
            || table
                .values(length)
                .filter_map(size)
                .zip(table.values(finished.unwrap_or(0)).filter_map(size))
                .any(|(raw, cut)| raw > 2.0 * cut)
    }) {
        ask(
            table,
            &[
                &[(length, Length)],
                &[(length, StockLength), (finished, Length)],
            ],
            account,
        );
    }
    match (
        headed(table, Multiplier),
        table.column(Quantity).map(|at| table.columns[at].source),
    ) {
        (Some((at, _)), Some(Source::Heading(Rank::First))) => {
            set(table, at, Ignore, Source::Cells)
        }
        (Some(_), Some(Source::Heading(Rank::Last)) | None) | (None, _) => {}
        (Some((at, _)), _) => ask(table, &[&[(at, Multiplier)], &[(at, Ignore)]], account),
    }
    // Beside a piece, a price may well be the piece's, and a trim an allowance on it.
    let has_logs = table.has(StockLength) || table.has(PieceOrStock);
    match headed(table, Cost) {
        Some((at, Rank::Plain)) if table.has(StockLength) => {
            ask(table, &[&[(at, Cost)], &[(at, Ignore)]], account)
        }
        Some((at, _)) if !has_logs => set(table, at, Ignore, Source::Cells),
        _ => {}
    }
    if let Some((at, _)) = headed(table, Trim).filter(|_| !has_logs) {
        ask(table, &[&[(at, Trim)], &[(at, Ignore)]], account);
    }
    // A cross-section may be written once, as in a merged cell or in the total above its group.
    let is_written = |at: usize| {
        table
            .rows
            .iter()
            .any(|row| matches!(row.role, Role::Data | Role::OnRequest) && !row.cell(at).is_empty())
    };
    if let Some((at, _)) = headed(table, Section)
        .filter(|&(at, _)| is_written(at) && table.data().any(|row| row.cell(at).is_empty()))
    {
        let answers = [
            (Some(FILLED_DOWN), "An empty cell is the one above it"),
            (None, "An empty cell is a cross-section of its own"),
        ];
        let question = about_columns(
            account.options,
            answers.map(|(unit, label)| answer_in(table, &[at], unit, label.into())),
        );
        account.doubt(
            format!("some pieces have nothing under {}", table.describe(at)),
            question,
        );
        table.columns[at].unit = Some(FILLED_DOWN);
    }
}

/// A label could be a count, or name the profile of its piece.
fn of_labels(table: &mut Table, account: &mut Account) {
    for at in 0..table.columns.len() {
        let known = known_meanings(table, at);
        let is_label = table.columns[at].meaning == Label
            || known.iter().any(|known| known.0 == Label) && table.columns[at].meaning == Ignore;
        if !is_label || table.columns[at].source == Source::Option || !table.has_pieces() {
            continue;
        }
        let (own, mut profiles) = (
            table.columns[at].meaning,
            table.values(at).take(MAX_LABELS).filter_map(profile),
        );
        let differ = profiles
            .next()
            .is_some_and(|first| profiles.any(|other| other != first));
        drop(profiles);
        let may_count = !is_numbering(table, at) || known.iter().any(|known| known.0 == Quantity);
        if !table.has(Quantity) && may_count && suits(table, at, Quantity) {
            ask(table, &[&[(at, own)], &[(at, Quantity)]], account);
        } else if differ && !table.has(LabelWithSection) {
            ask(table, &[&[(at, LabelWithSection)], &[(at, own)]], account);
        }
    }
}

fn is_dated(table: &Table) -> bool {
    let has_day = |cell| {
        [DateOrder::Dmy, DateOrder::Mdy].into_iter().any(|order| {
            stamp(cell, order)
                .and_then(|stamp| stamp.day)
                .is_some_and(|day| !day.is_zero())
        })
    };
    table.has(DepartureDate)
        || table
            .column(Departure)
            .is_some_and(|at| sample(table, at).take(1).any(has_day))
}

/// Beside dates a weekday adds nothing, unless the dates only say from when a schedule is valid.
fn of_timetable(table: &mut Table, account: &mut Account) {
    let Some((at, _)) = headed(table, Weekdays).filter(|_| is_dated(table)) else {
        return;
    };
    let all = (0..table.columns.len()).filter(|&at| table.columns[at].meaning == Weekdays);
    let (kept, ignored): (Vec<_>, Vec<_>) = all.map(|at| ((at, Weekdays), (at, Ignore))).unzip();
    match kept.len() > 1
        || table
            .values(at)
            .filter_map(Days::parse)
            .any(Days::are_several)
    {
        true => ask(table, &[&kept, &ignored], account),
        false => set(table, at, Ignore, Source::Cells),
    }
}
