//! The meanings that whole known headings give to columns, and the doubts where two columns have one meaning.

use super::shapes::{counts_up, sample, suits};
use crate::input::account::Account;
use crate::input::table::answers::{about_columns, answer};
use crate::input::table::cells::truth;
use crate::input::table::headings::{Rank, Scope, lookup, means, says_stock, says_utc, unit_of};
use crate::input::table::layout::{Source, Table};
use crate::input::table::meaning::Kind;
use crate::input::table::meaning::Meaning::{self, *};
use crate::input::table::weekdays::day_of_heading;

/// The meanings that a column's heading may have in its kind of table.
pub(super) fn known_meanings(table: &Table, column: usize) -> Vec<(Meaning, Rank)> {
    let (heading, allowed) = (&table.columns[column].heading, table.kind.meanings());
    let scopes = if table.kind == Kind::Crew {
        &[Scope::Crew]
    } else {
        table.scopes
    };
    let mut known = Vec::from_iter(
        scopes
            .iter()
            .flat_map(|&scope| lookup(scope, heading))
            .copied(),
    );
    known.extend(day_of_heading(heading).map(|_| (Weekdays, Rank::Last)));
    // `Status` tells the bases in a list of airports, and the cancelled legs in a timetable.
    let lists_airports = || {
        table
            .columns
            .iter()
            .take(20)
            .any(|column| means(Scope::Crew, &column.heading, &[Airport]).is_some())
    };
    known.retain(|(meaning, _)| {
        allowed.contains(meaning) && (!matches!(meaning, Base | Offset) || lists_airports())
    });
    if says_utc(heading) && matches!(known.first(), Some((Departure | Arrival, _))) {
        known[0].1 = Rank::First;
    }
    known
}

pub(super) fn set(table: &mut Table, column: usize, meaning: Meaning, source: Source) {
    (table.columns[column].meaning, table.columns[column].source) = (meaning, source);
}

pub(super) fn by_headings(table: &mut Table, account: &mut Account) {
    let known =
        Vec::from_iter((0..table.columns.len()).map(|column| known_meanings(table, column)));
    let mut ties = Vec::new();
    for rank in [Rank::First, Rank::Plain, Rank::Last] {
        for (column, known) in known.iter().enumerate() {
            for &(meaning, _) in known.iter().filter(|known| known.1 == rank) {
                // `Items` may count the pieces or number them.
                let is_numbering =
                    meaning == Quantity && rank == Rank::Last && counts_up(table.values(column), 2);
                if table.columns[column].source != Source::Nothing
                    || is_numbering
                    || !suits(table, column, meaning)
                {
                    continue;
                }
                let has_raw_size = || {
                    table.columns.iter().any(|other| {
                        (other.meaning, other.source) == (Section, Source::Heading(Rank::First))
                    })
                };
                match table.column(meaning).filter(|_| !meaning.may_repeat()) {
                    // Counts to the right of the stock's length are the stock's, if the pieces have theirs.
                    Some(first)
                        if meaning == Quantity
                            && (first..column).any(|at| {
                                known_meanings(table, at).contains(&(StockLength, Rank::Plain))
                            })
                            && !table.has(StockCount) =>
                    {
                        set(table, column, StockCount, Source::Heading(rank))
                    }
                    Some(first) if table.columns[first].source == Source::Heading(rank) => {
                        ties.push((first, column, meaning))
                    }
                    Some(_) => {}
                    None if meaning == Section && rank == Rank::Last && has_raw_size() => {}
                    None => set(table, column, meaning, Source::Heading(rank)),
                }
            }
        }
    }
    for (column, known) in known.iter().enumerate() {
        // Cells that suit none of the heading's meanings are faults of their rows, unless another column has the meaning.
        if let (Source::Nothing, Some(&(meaning, _))) =
            (table.columns[column].source, known.first())
        {
            let is_free = !table.has(meaning)
                && sample(table, column).next().is_some()
                && meaning != PieceOrStock;
            let has_rival = known.iter().any(|known| table.has(known.0));
            if is_free || has_rival {
                set(
                    table,
                    column,
                    if is_free { meaning } else { Ignore },
                    Source::Heading(Rank::Last),
                );
            }
        }
        if table.kind == Kind::Pairings && table.columns[column].source == Source::Nothing {
            let is_label = column == 0 && !table.values(0).all(|cell| truth(cell).is_some());
            let is_flight = table
                .values(column)
                .all(|cell| truth(cell).is_some() || cell.len() == 1);
            if is_label || is_flight {
                set(
                    table,
                    column,
                    if is_label { Label } else { Flight },
                    Source::Cells,
                );
            }
        }
    }
    for (first, second, meaning) in ties {
        doubt_tie(table, first, second, meaning, account);
    }
    if let (Some(cost), Some(profit)) = (table.column(Cost), table.column(Profit)) {
        let answers = [
            [(cost, Cost), (profit, Ignore)],
            [(profit, Profit), (cost, Ignore)],
        ]
        .map(|pair| answer(table, &pair));
        account.doubt(
            "the table has both a cost and a profit, and only one can be the objective",
            about_columns(account.options, answers),
        );
        set(table, profit, Ignore, Source::Cells);
    }
}

fn doubt_tie(
    table: &mut Table,
    first: usize,
    second: usize,
    meaning: Meaning,
    account: &mut Account,
) {
    // Two names of one thing agree, and two durations are checked against the times.
    let is_harmless =
        matches!(meaning, Label | Id | From | To) || meaning == Duration && table.has(Arrival);
    if is_harmless || account.has_enough_doubts() || table.values(first).eq(table.values(second)) {
        return;
    }
    let other = table.columns[second].meaning;
    let mut answers = vec![
        [(first, meaning), (second, other)],
        [(second, meaning), (first, other)],
    ];
    let units = [first, second].map(|column| unit_of(&table.columns[column].heading));
    if meaning == Length && units == [Some("ft"), Some("in")] {
        answers.insert(0, [(first, Length), (second, Inches)]);
        set(table, second, Inches, Source::Cells);
    } else if meaning == Length {
        answers.push([(first, Length), (second, StockLength)]);
    }
    let question = about_columns(
        account.options,
        answers.iter().map(|pair| answer(table, pair)),
    );
    let (first, second) = (table.describe(first), table.describe(second));
    account.doubt(
        format!("{first} and {second} could both be {}", meaning.in_words()),
        question,
    );
}

/// Among arrays, and among the single numbers of a data file, each meaning goes to one only.
pub(super) fn settle_rivals(tables: &mut [Table], account: &mut Account) {
    let claim = |table: &Table| {
        let is_single = table.kind == Kind::Array || table.scopes.contains(&Scope::Number);
        let meaning = table.columns.first().map(|column| column.meaning);
        meaning
            .filter(|meaning| is_single && !meaning.may_repeat())
            .map(|meaning| if meaning == Profit { Cost } else { meaning })
    };
    for second in 0..tables.len() {
        let Some(first) = (0..second).find(|&first| {
            claim(&tables[second]).is_some() && claim(&tables[first]) == claim(&tables[second])
        }) else {
            continue;
        };
        let is_given = |at: usize| tables[at].columns[0].source == Source::Option;
        let wins = |winner: usize, loser: usize| {
            let (label, mut meanings) =
                answer(&tables[winner], &[(0, tables[winner].columns[0].meaning)]);
            meanings.extend(answer(&tables[loser], &[(0, Ignore)]).1);
            (label, meanings)
        };
        if is_given(first) == is_given(second) {
            let (one, other) = (tables[first].describe(0), tables[second].describe(0));
            let question =
                about_columns(account.options, [wins(first, second), wins(second, first)]);
            account.doubt(
                format!("{one} and {other} have one meaning, and only one can be used"),
                question,
            );
        }
        let loser = if is_given(second) && !is_given(first) {
            first
        } else {
            second
        };
        set(&mut tables[loser], 0, Ignore, Source::Cells);
    }
}

/// A list is the stock if its title or its lengths' heading says so, and another list is not.
pub(super) fn mark_stock(tables: &mut [Table]) {
    let is_called_stock = |table: &Table| {
        says_stock(&table.name)
            || means(Scope::Cutting, table.heading(Length), &[StockLength]).is_some()
                && !table.has(StockLength)
                && table
                    .columns
                    .iter()
                    .all(|column| column.source != Source::Heading(Rank::First))
    };
    let has_other = tables
        .iter()
        .any(|table| table.has_pieces() && !is_called_stock(table));
    for table in tables {
        if let Some(length) = table.column(Length).filter(|&at| {
            has_other && table.columns[at].source != Source::Option && is_called_stock(table)
        }) {
            table.columns[length].meaning = StockLength;
        }
        if let (Some(count), false) = (
            table.column(Quantity),
            table.has_pieces() || table.has(StockCount) || !table.has(StockLength),
        ) {
            table.columns[count].meaning = StockCount;
        }
    }
}
