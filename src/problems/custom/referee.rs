//! Stands between the engine and a user's pricer: it asks, checks every answer, and keeps the columns.
//!
//! No check can show that a pricer is right: a column that it never finds stays unseen. But a wrong
//! one mostly contradicts itself sooner or later, and its bounds are what every proof rests on.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Master;
use super::call::{Asked, Call};
use super::checks::{check_column, check_decisions, is_void};
use super::code::{Reply, UserCode, Written};
use super::diagnosis::{Record, likely_cause};
use super::known::{Known, outline};
use super::wording::{claim, number, reckoning, written};
use crate::budget::{Budget, Limit};
use crate::error::{Error, Result};

/// The most columns that one call may return.
const MAX_COLUMNS: usize = 100_000;
/// Each bound is tested on this many of the newest columns, and on as many of the others in turn.
const TESTED_COLUMNS: usize = 500;
/// Each new column is tested on the bounds of this many earlier calls.
const MAX_CLAIMS: usize = 64;
/// What a call counts as. It is enough that the clock is read after each.
const WORK_PER_CALL: usize = 200_000;
const WORK_PER_COLUMN: usize = 1000;
/// Step through shows this many of a round's calls.
const KEPT_CALLS: usize = 4;

pub(super) struct Referee<'a> {
    pub code: &'a mut dyn UserCode,
    pub master: Rc<Master>,
    pub known: Known,
    /// The known columns that only a student has typed. They may not be allowed, so they refute no bound.
    typed: Vec<usize>,
    /// The next of the older columns to test a bound on.
    turn: usize,
    /// The first calls that gave a bound and no new column. Column generation ends at such calls, so
    /// the proofs rest on them.
    claims: Vec<Rc<Call>>,
    /// For each block, what its pricer has done in this run.
    pub records: Vec<Record>,
    /// Calls that were made before the run. If it asks the same, they are not made again.
    pub prepared: Vec<Rc<Call>>,
    /// The last calls, and how many there have been since a trace took them.
    pub recent: VecDeque<Rc<Call>>,
    pub call_count: usize,
    /// The first fault. After it the pricer is not called again.
    pub fault: Option<Error>,
}

impl<'a> Referee<'a> {
    pub fn new(code: &'a mut dyn UserCode, master: Rc<Master>) -> Self {
        Self {
            code,
            records: vec![Record::default(); master.blocks.len()],
            master,
            known: Known::default(),
            typed: Vec::new(),
            turn: 0,
            claims: Vec::new(),
            prepared: Vec::new(),
            recent: VecDeque::new(),
            call_count: 0,
            fault: None,
        }
    }

    /// Checks and keeps the problem's starting columns, and gives their indices.
    pub fn starting_columns(&mut self) -> Result<Vec<usize>> {
        let mut indices = Vec::new();
        for (position, column) in self.code.starting_columns()?.into_iter().enumerate() {
            self.check(position, &column, None)
                .map_err(|fault| blame(&format!("`columns[{position}]`"), &column, fault))?;
            indices.push(self.keep(position, column));
        }
        Ok(indices)
    }

    /// Keeps a column that a student has typed, unless the problem's own code says that there is no such column.
    pub fn typed_column(&mut self, column: Written) -> Result<usize> {
        check_column(&self.master, &column)?;
        // Nobody types quantities, so any known column with these numbers is the one that is meant.
        let (_, _, [entries, _]) = outline(&column);
        let is_same = |other: &Written| {
            (other.block, other.ray, other.cost) == (column.block, column.ray, column.cost)
                && outline(other).2[0] == entries
        };
        if let Some(index) = self.known.all().iter().position(is_same) {
            return Ok(index);
        }
        self.code.adopt(&column);
        self.check(0, &column, None)?;
        let rules_out = |call: &Rc<Call>| {
            let sign = self.master.sign();
            (call.bound).is_some_and(|bound| call.asked.is_beaten(sign, bound, &column))
        };
        if self
            .recent
            .iter()
            .chain(&self.records[column.block].last)
            .any(rules_out)
        {
            let reason = "`price()` says that no column is as good at these duals. So either this one is not \
                          allowed, or the pricer's `bound` is wrong";
            return Err(reason.into());
        }
        let index = self.keep(0, column);
        self.typed.push(index);
        Ok(index)
    }

    /// Calls the pricer. Gives `None`, and stops the run, if it is at fault or a limit is reached.
    pub fn ask(&mut self, asked: Asked, budget: &mut Budget) -> Option<Rc<Call>> {
        if self.known.is_full() {
            budget.stop(Limit::Work);
            return None;
        }
        if self.fault.is_none() {
            let prepared = self.prepared.iter().position(|call| call.asked == asked);
            let call = match prepared {
                Some(position) => Ok(self.prepared.swap_remove(position)),
                None => self.call(asked),
            };
            match call.and_then(|call| self.record(&call).map(|()| call)) {
                Ok(call) => {
                    budget.spend(WORK_PER_CALL + WORK_PER_COLUMN * call.indices().len());
                    return Some(call);
                }
                Err(fault) => self.fault = Some(fault),
            }
        }
        budget.stop(Limit::Stop);
        None
    }

    pub fn call(&mut self, asked: Asked) -> Result<Rc<Call>> {
        let Reply { columns, bound } = self.code.price(&asked.question())?;
        let columns = match columns {
            Some(columns) if columns.len() <= MAX_COLUMNS => columns,
            _ if asked.below.is_some() => {
                let (columns, bound) = (None, None);
                return Ok(Rc::new(Call {
                    asked,
                    columns,
                    bound,
                }));
            }
            Some(columns) => {
                let count = columns.len();
                return Err(Error::past_limit(format!(
                    "`price()` returned {count} `columns`, and the limit for one call is {MAX_COLUMNS}"
                )));
            }
            None => {
                return Err("`price()` returned `tooMany`, but `below` was not set, so no list was asked for".into());
            }
        };
        if bound.is_some_and(f64::is_nan) {
            let cause = self.code.stray_read();
            let cause = cause.unwrap_or("Is a dual read at a row that does not exist?".to_owned());
            return Err(format!("`price()` returned a `bound` that is NaN. {cause}").into());
        }
        // Beside a ray, an infinite bound of either sign can only mean that there is none.
        let (sign, has_ray) = (self.master.sign(), columns.iter().any(|column| column.ray));
        let bound = bound.filter(|&bound| bound.is_finite() || (sign * bound > 0.0 && !has_ray));

        let first_new = self.known.all().len();
        let mut indices = Vec::new();
        for (position, column) in columns.into_iter().enumerate() {
            self.check(position, &column, Some(&asked))
                .map_err(|fault| {
                    blame(
                        &format!("`columns[{position}]` from `price()`"),
                        &column,
                        fault,
                    )
                })?;
            if is_void(&self.master, &column) {
                continue;
            }
            if let Some(bound) = bound.filter(|&bound| asked.is_beaten(sign, bound, &column)) {
                let whence = format!("it returned as `columns[{position}]` of the same call");
                return Err(self.beaten_bound(&asked, bound, &column, &whence));
            }
            indices.push(self.keep(position, column));
        }
        if let Some(bound) = bound {
            self.test_bound(&asked, bound)?;
        }
        self.test_claims(first_new)?;
        if let Some(below) = asked.below {
            self.test_list(&asked, below, &indices)?;
        }
        let columns = Some(indices);
        let call = Rc::new(Call {
            asked,
            columns,
            bound,
        });
        if bound.is_some() && self.known.all().len() == first_new && self.claims.len() < MAX_CLAIMS
        {
            self.claims.push(call.clone());
        }
        Ok(call)
    }

    fn check(&self, position: usize, column: &Written, asked: Option<&Asked>) -> Result<()> {
        check_column(&self.master, column)?;
        if let Some(asked) = asked {
            check_decisions(&self.master, &asked.question(), column)?;
        }
        let failed = |reason| Error::new(format!("it failed `check()`: {reason}"));
        self.code.check(position).map_err(failed)
    }

    fn keep(&mut self, position: usize, column: Written) -> usize {
        let (index, is_new) = self.known.keep(column);
        if is_new {
            self.code.keep(position);
        }
        index
    }

    /// The known column, if it shows that something beats `value`.
    fn witness(&self, index: usize, asked: &Asked, value: f64) -> Option<&Written> {
        let column = &self.known[index];
        let beats = asked.is_beaten(self.master.sign(), value, column);
        (beats && !self.typed.contains(&index)).then_some(column)
    }

    /// `whence` says where the column is known from.
    fn beaten_bound(&self, asked: &Asked, bound: f64, column: &Written, whence: &str) -> Error {
        let mut reason = format!(
            "`price()` returned {}. But the column {}, which {whence}, has the reduced cost {}",
            claim(&self.master, bound, column),
            written(column),
            reckoning(column, &asked.question())
        );
        if let Some(cause) = likely_cause(self, asked, bound, column) {
            reason += &format!(". {cause}");
        }
        reason.into()
    }

    /// No known column beats the bound.
    fn test_bound(&mut self, asked: &Asked, bound: f64) -> Result<()> {
        let count = self.known.all().len();
        let older = count.saturating_sub(TESTED_COLUMNS);
        let in_turn = (0..older.min(TESTED_COLUMNS)).map(|step| (self.turn + step) % older);
        for index in (older..count).chain(in_turn) {
            if let Some(column) = self.witness(index, asked, bound) {
                let whence = "was a starting column or was returned earlier";
                return Err(self.beaten_bound(asked, bound, column, whence));
            }
        }
        self.turn = (self.turn + TESTED_COLUMNS) % older.max(1);
        Ok(())
    }

    /// No column from `first_new` on beats the bound of an earlier call, at that call's duals.
    fn test_claims(&self, first_new: usize) -> Result<()> {
        for earlier in &self.claims {
            let (asked, Some(bound)) = (&earlier.asked, earlier.bound) else {
                continue;
            };
            for index in first_new..self.known.all().len() {
                if let Some(column) = self.witness(index, asked, bound) {
                    let cause = likely_cause(self, asked, bound, column);
                    return Err(format!(
                        "`price()` returned the column {}. But in an earlier call it returned {}, and at the \
                         duals of that call this one has {}{}",
                        written(column),
                        claim(&self.master, bound, column),
                        reckoning(column, &asked.question()),
                        cause.map_or(String::new(), |cause| format!(". {cause}"))
                    )
                    .into());
                }
            }
        }
        Ok(())
    }

    /// The list has every known column that belongs in it, or one like it that is no worse.
    fn test_list(&self, asked: &Asked, below: f64, listed: &[usize]) -> Result<()> {
        let sign = self.master.sign();
        let mut best_costs = FxHashMap::default();
        for &index in listed {
            let cost = sign * self.known[index].cost;
            let best = best_costs
                .entry(outline(&self.known[index]))
                .or_insert(cost);
            *best = cost.min(*best);
        }
        let is_listed = |column: &Written| {
            let most = sign * column.cost + asked.leeway(column);
            let best = best_costs.get(&outline(column));
            best.is_some_and(|&cost| cost <= most)
        };
        for index in 0..self.known.all().len() {
            if let Some(column) = self.witness(index, asked, below)
                && !is_listed(column)
            {
                return Err(format!(
                    "`price()` was asked for every column whose reduced cost is {} `below`, which is {}. \
                     It left out the column {}, which it returned earlier, and whose reduced cost is {}",
                    if sign > 0.0 { "under" } else { "above" },
                    number(below),
                    written(column),
                    reckoning(column, &asked.question())
                )
                .into());
            }
        }
        Ok(())
    }

    /// Keeps an ordinary call for Step through, and for `diagnosis.rs`.
    fn record(&mut self, call: &Rc<Call>) -> Result<()> {
        if call.asked.below.is_some() {
            return Ok(());
        }
        if self.recent.len() == KEPT_CALLS {
            self.recent.pop_front();
        }
        self.recent.push_back(call.clone());
        self.call_count += 1;
        self.diagnose(call)
    }
}

/// A fault of one column, with its place and its fields before it.
fn blame(place: &str, column: &Written, fault: Error) -> Error {
    let reason = format!("{place} is {}, but {}", written(column), fault.reason);
    Error::of(fault.kind, reason)
}
