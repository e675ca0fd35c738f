//! GCG's .dec format: keywords, each followed by a number or by names. `\` begins a comment.
//!
//! ```text
//! NBLOCKS 2
//! BLOCK 1   capacity_1
//! BLOCK 2   capacity_2
//! MASTERCONSS   job_1 job_2 job_3
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::at_line;
use crate::error::{Error, Result};
use crate::input::account::Account;
use crate::input::words::{counted, quoted};
use crate::problems::model::{Decomposition, Milp, as_word};

const ONLY_ROWS_LINK: &str = "Only rows may link blocks, so move its rows to the master";

#[derive(Clone, Copy, PartialEq)]
enum Keyword {
    Presolved,
    BlockCount,
    /// Says what GCG is to do with the rows that are not listed. Here they are always linking rows.
    AboutTheRest,
    Block,
    Master,
    BlockVariables,
    /// A variable's place follows from its rows, so these lists are only checked.
    MasterVariables,
    LinkingVariables,
}

fn keyword(word: &str) -> Option<Keyword> {
    Some(match word.to_ascii_uppercase().as_str() {
        "PRESOLVED" => Keyword::Presolved,
        "NBLOCKS" | "NBLOCK" => Keyword::BlockCount,
        "INCOMPLETE" | "CONSDEFAULTMASTER" => Keyword::AboutTheRest,
        "BLOCK" | "BLOCKCONSS" | "BLOCKCONS" => Keyword::Block,
        "MASTERCONSS" | "MASTERCONS" => Keyword::Master,
        "BLOCKVARS" | "BLOCKVAR" => Keyword::BlockVariables,
        "MASTERVARS" | "MASTERVAR" | "STATICVARS" | "STATICVAR" => Keyword::MasterVariables,
        "LINKINGVARS" | "LINKINGVAR" => Keyword::LinkingVariables,
        _ => return None,
    })
}

/// Each with its line.
fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).flat_map(|(number, line)| {
        let before_comment = line.split('\\').next().unwrap_or_default();
        before_comment
            .split_whitespace()
            .map(move |word| (number, word))
    })
}

pub(super) fn is_dec(text: &str) -> bool {
    let mut head = words(text).take(8).map(|(_, word)| keyword(word));
    let first = head.next().flatten();
    first == Some(Keyword::BlockCount)
        || (first.is_some() && head.any(|word| word == Some(Keyword::BlockCount)))
}

/// By each row's name, and by that name as one word.
pub(super) fn rows_by_name(milp: &Milp) -> FxHashMap<String, usize> {
    let rows = || milp.rows.iter().enumerate();
    let as_words = rows().map(|(index, row)| (as_word(&row.name), index));
    as_words
        .chain(rows().map(|(index, row)| (row.name.clone(), index)))
        .collect()
}

pub(super) fn read(text: &str, milp: &Milp, account: &mut Account) -> Result<Decomposition> {
    let mut presolved_on = None;
    let listed = read_lists(text, milp, &mut presolved_on);
    match (listed, presolved_on) {
        (Ok((decomposition, 0)), _) => Ok(decomposition),
        // If it lists just the rows of the file, presolving has changed nothing that matters here.
        (_, Some(line)) => {
            let reason = "PRESOLVED 1 describes the model after GCG's presolving, whose rows are not those of the file";
            Err(at_line(Error::new(reason), line))
        }
        (listed, None) => {
            let (decomposition, unlisted) = listed?;
            let count = counted(unlisted as u64, "row");
            account.note(format!(
                "The .dec file leaves out {count}. Such rows are linking rows."
            ));
            Ok(decomposition)
        }
    }
}

/// Also returns how many rows are in no list.
fn read_lists(
    text: &str,
    milp: &Milp,
    presolved_on: &mut Option<usize>,
) -> Result<(Decomposition, usize)> {
    let rows = rows_by_name(milp);
    let variables: FxHashSet<String> = milp
        .variables
        .iter()
        .map(|variable| as_word(&variable.name))
        .collect();
    // Per row, its block and the line that lists it.
    let (mut labels, mut lines) = (vec![None; milp.rows.len()], vec![None; milp.rows.len()]);
    let (mut section, mut block, mut block_count) = (None, 0, None);

    let mut words = words(text).peekable();
    while let Some((line, word)) = words.next() {
        let fault = |reason: String| at_line(Error::new(reason), line);
        let number = words
            .peek()
            .and_then(|(_, next)| next.parse::<usize>().ok());
        // A row may be called `block` itself.
        let is_a_rows_name = section.is_some()
            && number.is_none()
            && rows.get(word).is_some_and(|&row| lines[row].is_none());
        match (keyword(word).filter(|_| !is_a_rows_name), section) {
            (
                Some(
                    list @ (Keyword::Master | Keyword::MasterVariables | Keyword::LinkingVariables),
                ),
                _,
            ) => section = Some(list),
            (Some(keyword), _) => {
                let number = number
                    .ok_or_else(|| fault(format!("a whole number must follow {}", quoted(word))))?;
                words.next();
                match (keyword, block_count) {
                    (Keyword::Presolved, _) if number != 0 => *presolved_on = Some(line),
                    (Keyword::BlockCount, _) => block_count = Some(number),
                    (Keyword::Presolved | Keyword::AboutTheRest, _) => {}
                    (_, Some(count)) if number <= count.min(milp.rows.len()) => {
                        (section, block) = (Some(keyword), number)
                    }
                    (_, Some(count)) => {
                        let most = count.min(milp.rows.len());
                        return Err(fault(format!(
                            "there is no block {number}, as NBLOCKS and the rows allow only {most}"
                        )));
                    }
                    (_, None) => {
                        return Err(fault("NBLOCKS must come before the first block".into()));
                    }
                }
            }
            (None, Some(list @ (Keyword::Block | Keyword::Master))) => {
                let row = *rows
                    .get(word)
                    .ok_or_else(|| fault(format!("the model has no row {}", quoted(word))))?;
                if let Some(earlier) = lines[row].replace(line) {
                    return Err(fault(format!(
                        "{} is already listed on line {earlier}",
                        quoted(word)
                    )));
                }
                labels[row] = (list == Keyword::Block).then_some(block);
            }
            (None, Some(Keyword::LinkingVariables)) => {
                return Err(fault(format!(
                    "{} is a linking variable, one in two blocks. {ONLY_ROWS_LINK}",
                    quoted(word)
                )));
            }
            (None, Some(_)) if variables.contains(word) => {}
            (None, Some(_)) => {
                return Err(fault(format!("the model has no variable {}", quoted(word))));
            }
            (None, None) => {
                return Err(fault(format!(
                    "{} is no keyword of a .dec file",
                    quoted(word)
                )));
            }
        }
    }
    if block_count.is_none() {
        return Err(Error::new("NBLOCKS is missing"));
    }
    let unlisted = lines.iter().filter(|line| line.is_none()).count();
    let decomposition = Decomposition::from_labels(milp, &labels).map_err(|overlap| {
        let [first, second] = overlap.rows.map(|row| format!("{} of block {}", quoted(&milp.rows[row].name), labels[row].unwrap_or(0)));
        let variable = quoted(&milp.variables[overlap.variable].name);
        let reason = format!("the variable {variable} is in two blocks: in {first}, and in {second}. {ONLY_ROWS_LINK}");
        at_line(Error::new(reason), lines[overlap.rows[1]].unwrap_or(1))
    })?;
    Ok((decomposition, unlisted))
}
