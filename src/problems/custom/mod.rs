//! A problem that a user brings: rows, and a pricer.
//!
//! `contract.rs` is what the user implements. `referee.rs` calls it and applies the `checks.rs`,
//! `pricer.rs` makes it the engine's pricer, and `pairs.rs` its branching rule. Without one there is
//! only `nearby.rs`.

mod checks;
pub(crate) mod contract;
mod model;
mod nearby;
mod pairs;
mod parts;
mod present;
mod pricer;
mod referee;

use std::cell::{Cell, RefCell};

pub(crate) use present::Pricing;
pub use present::{CustomSolution, UsedColumn};

use crate::colgen::{Budget, Column, Findings, Limit, Model, Pricer};
use crate::error::{Error, Result};
use crate::integer::{self, AnyParts};
use crate::options::Options;
use contract::{Master, Problem};
use pairs::Pairs;
use pricer::CustomPricer;
use referee::{Record, Referee};

pub(crate) struct Custom<'p, P: Problem> {
    pub master: Master,
    model: Model,
    referee: RefCell<Referee<'p, P>>,
    /// Why the present run made no search for a proof.
    why_unproven: Cell<Option<String>>,
    /// Its last listing was given up, because the columns were too many.
    overflowed: Cell<bool>,
}

impl<'p, P: Problem> Custom<'p, P> {
    pub fn new(problem: &'p mut P) -> Result<Self> {
        let master = problem.master();
        Ok(Self {
            model: model::model_of(&master)?,
            referee: RefCell::new(Referee::new(problem, master.clone())),
            master,
            why_unproven: Cell::new(None),
            overflowed: Cell::new(false),
        })
    }

    /// All that is known in advance of the size of the costs.
    fn usual_cost(&self) -> f64 {
        let least_costs = self
            .master
            .blocks
            .iter()
            .map(|block| block.least_cost.abs());
        least_costs.fold(1.0, f64::max)
    }
}

impl<P: Problem> integer::Problem for Custom<'_, P> {
    fn model(&self) -> &Model {
        &self.model
    }

    /// An artificial column for each row that asks for something. Nothing is known of the real costs
    /// yet, so these start low, and phase 1 takes over where they are too low.
    fn starting_columns(&self, _: &mut Budget) -> Vec<Column> {
        let cost = self.usual_cost();
        let mut columns = Vec::new();
        for (index, row) in self.model.rows.iter().enumerate() {
            if row.lower > 0.0 {
                columns.push(Column::artificial([index], 0.0, cost));
            }
        }
        columns
    }

    fn pricer(&self, _: &Options) -> Box<dyn Pricer + '_> {
        Box::new(CustomPricer::new(self))
    }

    fn parts(&self, options: &Options) -> Box<dyn AnyParts + '_> {
        Box::new(Pairs::new(CustomPricer::new(self), options.seed))
    }

    fn caveat(&self) -> Option<String> {
        let caveat = "Every bound and proof here rests on your pricer: on its bounds being true, and on \
                      its columns being allowed. It is checked only against its own answers.";
        Some(caveat.to_owned())
    }

    fn review(&self, found: &mut Findings) -> Result<()> {
        let mut referee = self.referee.borrow_mut();
        if let Some(fault) = &referee.fault {
            return Err(Error::new(fault).within(format!("round {}", found.iterations + 1)));
        }
        // The engine blames the arithmetic for a search that ends without a proof, but the pricer's
        // bounds may be the cause.
        let unproven = found.limit == Some(Limit::Numerics)
            || (found.limit.is_none() && found.lp_bound.is_none());
        let settled =
            found.incumbent.is_none() && self.model.closes(found.bound, self.model.above_all());
        let why = self.why_unproven.take().or_else(|| referee.shortfall());
        if let Some(why) = why.filter(|_| unproven && !settled) {
            found.limit = None;
            found.notes.push(why);
        }
        if self.overflowed.take() && found.limit == Some(Limit::Nodes) {
            let note = "The columns that a better solution could use were too many to list.";
            found.notes.push(note.to_owned());
        }
        if referee.is_full() {
            found
                .notes
                .push("The pricer has returned as many columns as can be kept.".to_owned());
        }
        referee.records.fill(Record::default());
        Ok(())
    }
}
