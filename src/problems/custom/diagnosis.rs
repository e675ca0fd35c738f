//! Why a pricer gets nowhere, though it never contradicts itself, and which slip would explain a wrong bound.

use std::rc::Rc;

use super::call::{Asked, Call};
use super::code::Written;
use super::model::reliable_least_cost;
use super::referee::Referee;
use super::wording::{number, written};
use crate::error::Result;
use crate::numerics::{price_tolerance, pricer_leeway};
use crate::order::lesser;

/// A pricer is stuck if its first answers, to this many different questions, are all the same.
const STUCK_CALLS: usize = 5;

/// What one block's pricer has done in this run.
#[derive(Clone, Default)]
pub(super) struct Record {
    pub last: Option<Rc<Call>>,
    pub gave_bound: bool,
    /// The first call whose columns fell well short of its bound, and how many have.
    first_short: Option<Rc<Call>>,
    short_calls: usize,
    /// How often its duals have changed, and whether its columns ever have.
    repeats: usize,
    varied: bool,
}

impl Record {
    /// Phase 1 can neither go on nor prove anything after such a call.
    pub fn ended_phase_one_without_bound(&self) -> bool {
        let last = self.last.as_ref();
        last.is_some_and(|last| last.asked.magnified.is_some() && last.bound.is_none())
    }

    fn stuck_for(&self) -> Option<usize> {
        Some(self.repeats + 1).filter(|&calls| !self.varied && calls >= STUCK_CALLS)
    }
}

impl Referee<'_> {
    /// Notes a call, and notices a pricer that reads the wrong duals, or takes no account of them.
    pub(super) fn diagnose(&mut self, call: &Rc<Call>) -> Result<()> {
        let (asked, is_short) = (&call.asked, self.falls_short(call));
        let record = &mut self.records[asked.block];
        if let Some(last) = record.last.replace(call.clone()) {
            record.varied |= last.columns != call.columns;
            record.repeats += usize::from(last.asked.duals != asked.duals);
        }
        record.gave_bound |= call.bound.is_some();
        if is_short {
            record.short_calls += 1;
            record.first_short.get_or_insert_with(|| call.clone());
        }
        let record = &self.records[asked.block];
        let (Some(best), Some(bound)) = (self.best_of(call), call.bound) else {
            return Ok(());
        };
        let is_shifted = || shift_that_explains(asked, bound, best).is_some();
        if is_short && is_shifted() && self.code.stray_read().is_some() {
            return Err(self.unkept_promise(call).into());
        }
        // A good pricer too returns one column for ever if its block has no other. But then its bounds agree.
        let is_at_root = asked.together.is_empty() && asked.apart.is_empty();
        match (record.stuck_for(), &record.first_short) {
            (Some(calls), Some(short)) if is_at_root && record.short_calls + 1 >= calls => Err(format!(
                "`price()` has returned the same `columns` again and again, {calls} times for different \
                 duals. {} Does it use `duals`?",
                self.unkept_promise(short)
            )
            .into()),
            _ => Ok(()),
        }
    }

    /// Why a run that no limit cut short has no proof, if the reason is in the pricer's answers.
    pub(super) fn shortfall(&self) -> Option<String> {
        for record in &self.records {
            let Some(last) = &record.last else { continue };
            if self.falls_short(last) {
                let promise = self.unkept_promise(last);
                return Some(format!(
                    "In its last call, `price()` found nothing new. {promise}"
                ));
            } else if self.has_margin(last) {
                return Some(format!(
                    "In its last call, `price()` found nothing new, but its `bound` was {}. Any number of this \
                     block's columns may each gain that much, so a proof needs a bound of 0, or an `atMost`.",
                    number(last.bound.unwrap_or_default())
                ));
            } else if last.bound.is_some() {
                continue;
            } else if last.indices().iter().any(|&index| self.known[index].ray) {
                let note = "In its last call, `price()` returned a ray that is of no help, and no `bound`. \
                            If it improves at all duals, the problem is unbounded or has no solution: starting \
                            `columns` that meet the rows would tell which. Return a ray only if it improves.";
                return Some(note.to_owned());
            }
            let mut note =
                "`price()` returned no `bound` when it found nothing new, so it counts as a \
                            heuristic: there may be better columns."
                    .to_owned();
            if let Some(calls) = record.stuck_for() {
                note += &format!(
                    " It returned the same `columns` again and again, {calls} times for different \
                     duals. Does it use `duals`?"
                );
            }
            return Some(note);
        }
        let mut records = self.records.iter();
        let earlier = records.find_map(|record| record.first_short.as_ref())?;
        let promise = self.unkept_promise(earlier);
        Some(format!(
            "The pricer's bounds were too weak for a proof. {promise}"
        ))
    }

    /// Whether the bound keeps a small margin from 0, in a block where no repair of `colgen/bound.rs` allows that.
    fn has_margin(&self, call: &Call) -> bool {
        let (master, block) = (&self.master, call.asked.block);
        let is_repaired =
            master.blocks[block].count.is_some() || reliable_least_cost(master, block) > 0.0;
        let is_short = |bound: f64| master.sign() * bound < -price_tolerance(0.0, 0.0);
        !is_repaired && call.asked.magnified.is_none() && call.bound.is_some_and(is_short)
    }

    /// The call's best column, rays aside.
    fn best_of(&self, call: &Call) -> Option<&Written> {
        let question = call.asked.question();
        let badness = |column: &Written| self.master.sign() * column.reduced_cost(&question);
        let columns = call.indices().iter().map(|&index| &self.known[index]);
        let points = columns.filter(|column| !column.ray);
        points.min_by(|a, b| badness(a).total_cmp(&badness(b)))
    }

    /// Whether the call's bound allows for an improving column, and its best is well short of that.
    fn falls_short(&self, call: &Call) -> bool {
        let (asked, sign) = (&call.asked, self.master.sign());
        let Some(bound) = call.bound else {
            return false;
        };
        let (mut enough, mut leeway) = (
            sign * asked.block_dual,
            pricer_leeway(asked.block_dual.abs()),
        );
        if let Some(best) = self.best_of(call) {
            enough = lesser(sign * best.reduced_cost(&asked.question()), enough);
            leeway += asked.leeway(best);
        }
        sign * bound + leeway < enough
    }

    /// In words, for a call that falls short.
    fn unkept_promise(&self, call: &Call) -> String {
        let (asked, bound) = (&call.asked, call.bound.unwrap_or_default());
        let shown = number(bound);
        let Some(best) = self.best_of(call) else {
            let advice = if self.master.sign() * bound >= 0.0 {
                " In a block with `exactly`, any column may improve the master, so always return the best."
                    .to_owned()
            } else {
                self.code
                    .stray_read()
                    .map_or(String::new(), |read| format!(" {read}"))
            };
            return format!(
                "It returned no column, but the `bound` of {shown} says that there may be an improving one.{advice}"
            );
        };
        let cause = likely_cause(self, asked, bound, best);
        format!(
            "The best column from `price()` is {}, whose reduced cost is {}, but the `bound` of {shown} says that \
             there may be a better one.{}",
            written(best),
            number(best.reduced_cost(&asked.question())),
            cause.map_or(String::new(), |cause| format!(" {cause}"))
        )
    }
}

/// A bound and a column disagree. If a common slip makes the bound that column's reduced cost, this names it.
pub(super) fn likely_cause(
    referee: &Referee,
    asked: &Asked,
    bound: f64,
    column: &Written,
) -> Option<String> {
    let question = asked.question();
    let gives_bound = |value: f64| (value - bound).abs() <= asked.leeway(column);
    let terms = column.terms(&question).map(|(value, dual)| value * dual);
    let of_rows: f64 = terms.take(column.entries.len()).sum();
    let reduced_cost = column.reduced_cost(&question);
    let slip = if column.ray {
        let none = number(-referee.master.sign() * f64::INFINITY);
        Some(format!(
            "While a ray improves, return it with `bound: {none}`."
        ))
    } else if gives_bound(column.cost - of_rows) {
        Some("The bound is what that column has without its quantities. Does `price()` subtract `quantityDuals`?".to_owned())
    } else if let Some(other) = shift_that_explains(asked, bound, column) {
        Some(format!(
            "The bound is what that column would have if each row had the dual of the row {other} it. Is an \
             index off by one?"
        ))
    } else if gives_bound(-reduced_cost) {
        Some("The bound has the opposite sign. In either sense, a reduced cost is cost − duals·entries.".to_owned())
    } else {
        None
    };
    let causes: Vec<String> = slip.into_iter().chain(referee.code.stray_read()).collect();
    (!causes.is_empty()).then(|| causes.join(" "))
}

/// "after" or "before", if reading each dual from that neighbour turns the column's reduced cost into the bound.
fn shift_that_explains(asked: &Asked, bound: f64, column: &Written) -> Option<&'static str> {
    for (shift, word) in [(1, "after"), (-1, "before")] {
        let mut reduced_cost = column.reduced_cost(&asked.question());
        for &(row, coefficient) in &column.entries {
            let neighbour = row
                .checked_add_signed(shift)
                .and_then(|row| asked.duals.get(row));
            reduced_cost += coefficient * (asked.duals[row] - neighbour.unwrap_or(&0.0));
        }
        if (reduced_cost - bound).abs() <= asked.leeway(column) {
            return Some(word);
        }
    }
    None
}
