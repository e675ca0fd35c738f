//! Trying out the answers to each doubt, by reading the files again with them.
//!
//! A choice that leads to no reading is not offered, and a doubt whose choices all give the same problem is dropped.
//! So a reader may raise a doubt whenever it is unsure, without working out what would follow.

use std::collections::HashMap;

use super::account::{Account, Doubt};
use super::file::File;
use super::formats;
use crate::error::Choice;
use crate::options::Options;
use crate::problems::Instance;

/// The trials of one reading stop at either of these. A choice that was not tried stays on offer.
/// A fuzzer's files are mostly damaged, so that it would spend nearly all its time on their trials.
const MAX_TRIALS: usize = if cfg!(fuzzing) { 2 } else { 200 };
const MAX_BYTES_TRIED: usize = 4_000_000;

enum Outcome {
    DeadEnd,
    /// It gives the same problem as the proposal.
    Same,
    Other,
}

struct Trials<'a> {
    files: &'a [File],
    proposed: Option<&'a Instance>,
    left: usize,
}

/// `proposed` is the instance that the proposals have given, if they have.
pub(super) fn weigh_doubts(
    files: &[File],
    bytes: usize,
    proposed: Option<&Instance>,
    account: &mut Account,
) {
    let left = MAX_TRIALS.min(MAX_BYTES_TRIED / (bytes + account.unpacked + 1));
    let mut trials = Trials {
        files,
        proposed,
        left,
    };
    let options = account.options;
    account
        .doubts
        .retain_mut(|doubt| trials.keeps(doubt, options));
}

impl Trials<'_> {
    fn keeps(&mut self, doubt: &mut Doubt, options: &Options) -> bool {
        // A slip in one cell may spoil the true meaning of a column, but not the way to write all the numbers.
        let is_convention = matches!(doubt.question.option, "decimal" | "dateOrder");
        let choices = &mut doubt.question.choices;
        let mut matters = self.proposed.is_none() || choices.len() < 2;
        let mut is_proposal = self.proposed.is_some();
        choices.retain(|choice| {
            if std::mem::take(&mut is_proposal) {
                return true;
            }
            let outcome = self.outcome(choice, options);
            matters |= match outcome {
                Outcome::DeadEnd => !is_convention,
                Outcome::Same => false,
                Outcome::Other => true,
            };
            !matches!(outcome, Outcome::DeadEnd)
        });
        matters && !choices.is_empty()
    }

    fn outcome(&mut self, choice: &Choice, options: &Options) -> Outcome {
        // The bases change every answer, and any will do.
        let is_tried = self.left > 0 && !choice.options.contains_key("bases");
        let Some(options) = options.with(&choice.options).ok().filter(|_| is_tried) else {
            return Outcome::Other;
        };
        self.left -= 1;
        let (instance, account) = formats::read(self.files, &options);
        let leads_on = match (instance, account.doubts.first()) {
            (Ok(instance), _)
                if self
                    .proposed
                    .is_some_and(|proposed| are_alike(proposed, &instance)) =>
            {
                return Outcome::Same;
            }
            (Ok(_), _) => true,
            (Err(_), Some(next)) => (next.question.choices.iter())
                .any(|choice| !matches!(self.outcome(choice, &options), Outcome::DeadEnd)),
            (Err(error), None) => error.question().is_some_and(|next| {
                !matches!(next.option, "rows" | "columns")
                    && !choice.options.contains_key(next.option)
            }),
        };
        if leads_on {
            Outcome::Other
        } else {
            Outcome::DeadEnd
        }
    }
}

/// Whether two instances differ in no more than names, the unit's symbol and the date of the first day.
fn are_alike(first: &Instance, second: &Instance) -> bool {
    let nameless = |instance: &Instance| {
        let mut instance = instance.clone();
        let mut numbers = HashMap::new();
        let mut number = |section: &mut Option<String>| {
            let next = numbers.len();
            *section = Some(numbers.entry(section.take()).or_insert(next).to_string());
        };
        match &mut instance {
            Instance::Cutting(cutting) => {
                cutting.unit = None;
                for piece in &mut cutting.pieces {
                    piece.label = None;
                    number(&mut piece.section);
                }
                for log in &mut cutting.stock {
                    log.label = None;
                    if log.section.is_some() {
                        number(&mut log.section);
                    }
                }
            }
            Instance::Crew(crew) => {
                crew.start = crew.start.map(|_| Default::default());
                crew.legs.iter_mut().for_each(|leg| leg.id.clear());
            }
            _ => {}
        }
        instance
    };
    nameless(first) == nameless(second)
}
