//! A problem that a user brings: a master, and a pricer.
//!
//! | files | job |
//! |---|---|
//! | `contract.rs`, `master.rs` | what the user writes |
//! | `form.rs`, `model.rs` | check the master, and make it the engine's model |
//! | `referee.rs`, with `checks.rs` and `diagnosis.rs` | calls the user's `code.rs`, and checks every answer |
//! | `pricer.rs`, `farkas.rs` | make that the engine's pricer, also in phase 1 |
//! | `parts.rs`, with `pairs.rs` and `nearby.rs` | branching, and what is left to try without it |
//! | `solution.rs`, `present.rs`, `unmet.rs` | what the user gets back |

mod call;
mod checks;
pub(crate) mod code;
mod contract;
mod diagnosis;
mod farkas;
mod form;
mod known;
mod master;
mod model;
mod nearby;
mod pairs;
mod parts;
mod present;
mod pricer;
mod referee;
mod solution;
mod unmet;
mod wording;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub use contract::{Answer, Column, Problem, Question};
pub use master::{Block, Branching, Master, Row, Variable, Whole};
pub(crate) use present::Pricing;
pub use solution::{CustomSolution, UsedColumn};

use crate::colgen::{self, Budget, Findings, Limit, Model, Origin, Pricer, Run, Selection};
use crate::error::Result;
use crate::integer::{self, AnyParts, ByTotals};
use crate::lp::LpStatus;
use crate::options::Options;
use crate::order::greater;
use code::UserCode;
use diagnosis::Record;
use model::{model_of, nonzero};
use parts::CustomParts;
use pricer::{CustomPricer, Duals};
use referee::Referee;

/// This many blocks are asked for a first column, to learn the size of the costs.
const SAMPLED_BLOCKS: usize = 10;
/// If the first master takes more work than this, they are not asked.
const FIRST_MASTER_WORK: u64 = 100_000_000;

pub(crate) struct Custom<'p> {
    master: Rc<Master>,
    model: Model,
    referee: RefCell<Referee<'p>>,
    /// The user's starting columns, among the known ones.
    starting: Vec<usize>,
    /// All that is known in advance of the size of the costs, in the engine's units.
    usual_cost: f64,
    /// Why the present run made no search for a proof, or could not end one.
    why_unproven: Cell<Option<String>>,
    /// Its last listing was given up, because the columns were too many.
    overflowed: Cell<bool>,
}

impl<'p> Custom<'p> {
    /// Checks the master and the starting columns. The pricer is not called yet.
    pub fn new(master: Master, code: &'p mut dyn UserCode) -> Result<Self> {
        form::check_master(&master)?;
        let master = Rc::new(master);
        let mut referee = Referee::new(code, master.clone());
        let mut custom = Self {
            model: model_of(&master, &[]),
            starting: referee.starting_columns()?,
            referee: RefCell::new(referee),
            master,
            usual_cost: 1.0,
            why_unproven: Cell::new(None),
            overflowed: Cell::new(false),
        };
        custom.scale_to_known_costs();
        Ok(custom)
    }

    /// Without a `step`, only the pricer can tell whether costs are about 10⁻⁶ or 10⁶. So the first round's calls
    /// are made in advance, and the run is given their answers.
    pub fn learn_costs(&mut self) -> Result<()> {
        if self.master.step.is_some() {
            return Ok(());
        }
        let budget = &mut Budget::new(None, FIRST_MASTER_WORK);
        let mut first = colgen::Master::new(&self.model, self.first_columns(budget));
        if first.lp.solve(budget) != LpStatus::Optimal {
            return Ok(());
        }
        let duals = Duals {
            rows: &first.duals(),
            quantities: &vec![0.0; self.master.quantities.len()],
        };
        for block in 0..self.master.blocks.len().min(SAMPLED_BLOCKS) {
            let asked = CustomPricer::new(self).question(block, duals, 1.0 / self.model.unit);
            let referee = self.referee.get_mut();
            let call = referee
                .call(asked)
                .map_err(|fault| fault.within("round 1"))?;
            referee.prepared.push(call);
        }
        self.scale_to_known_costs();
        Ok(())
    }

    fn scale_to_known_costs(&mut self) {
        let known = self.referee.get_mut().known.all();
        let costs: Vec<f64> = known.iter().map(|column| column.cost).collect();
        self.model = model_of(&self.master, &costs);
        let of_blocks = self.model.blocks.iter().map(|block| block.least_cost);
        let given = [self.columns(&self.starting), self.model.own_columns()].concat();
        let of_given = given.iter().map(|column| column.cost.abs());
        self.usual_cost = of_blocks.chain(of_given).fold(1.0, greater);
    }

    /// Known columns as the engine has them, each once.
    fn columns(&self, indices: &[usize]) -> Vec<colgen::Column> {
        let referee = self.referee.borrow();
        let mut seen = rustc_hash::FxHashSet::default();
        let mut columns = Vec::new();
        for &index in indices.iter().filter(|&&index| seen.insert(index)) {
            let written = &referee.known[index];
            let cost = self.model.unit * written.cost;
            let mut column =
                colgen::Column::new(Origin::Ray(written.block), cost, nonzero(&written.entries));
            if !written.ray {
                column.origin = Origin::Block(written.block);
                let convexity = self.model.blocks[written.block].convexity;
                column
                    .entries
                    .extend(convexity.map(|row| (row as u32, 1.0)));
            }
            if self.master.whole != Whole::Nothing {
                column.quantities = nonzero(&written.quantities);
            }
            column.detail = vec![index as i32];
            columns.push(column);
        }
        columns
    }

    fn known_columns(&self) -> Vec<colgen::Column> {
        let count = self.referee.borrow().known.all().len();
        self.columns(&Vec::from_iter(0..count))
    }

    /// The user's starting columns and variables. Unless those columns can meet the rows, artificial ones follow.
    /// Little is known of the real costs yet, so these start low, and phase 1 takes over where they are too low.
    fn first_columns(&self, budget: &mut Budget) -> Vec<colgen::Column> {
        let given = [self.columns(&self.starting), self.model.own_columns()].concat();
        let mut first = colgen::Master::new(&self.model, given);
        if self.starting.is_empty() || first.lp.solve(budget) == LpStatus::Infeasible {
            first.add_missing_artificials();
        }
        for column in first
            .columns
            .iter_mut()
            .filter(|column| column.is_artificial())
        {
            column.cost = 2.0 * self.usual_cost;
        }
        first.columns
    }

    /// Says in the user's terms why a run has ended without a proof.
    fn explain_ending(&self, found: &mut Findings) {
        let referee = self.referee.borrow();
        // The engine blames the arithmetic for a search that ends without a proof, but the pricer's
        // bounds may be the cause.
        let unproven = match found.limit {
            None => found.lp_bound.is_none(),
            Some(Limit::Numerics) => true,
            Some(Limit::Work) => referee
                .records
                .iter()
                .any(Record::ended_phase_one_without_bound),
            Some(_) => false,
        };
        let has_no_solution = found.incumbent.is_none();
        let settled = has_no_solution && self.model.closes(found.bound, self.model.above_all());
        let why = self.why_unproven.take().or_else(|| referee.shortfall());
        if let Some(why) = why.filter(|_| unproven && !settled && found.ray.is_none()) {
            found.limit = None;
            found.reason = has_no_solution.then(|| format!("No solution was found. {why}"));
            found.notes.push(why);
        }
        if self.overflowed.take() && found.limit == Some(Limit::Nodes) {
            let note = "The columns that a better solution could use were too many to list.";
            found.notes.push(note.to_owned());
        }
        if referee.known.is_full() {
            let note = "The pricer has returned as many columns as can be kept.";
            found.notes.push(note.to_owned());
        }
    }
}

impl integer::Problem for Custom<'_> {
    fn model(&self) -> &Model {
        &self.model
    }

    fn starting_columns(&self, budget: &mut Budget) -> Vec<colgen::Column> {
        self.first_columns(budget)
    }

    fn pricer(&self, _: &Options) -> Box<dyn Pricer + '_> {
        let quantities = self.master.quantities.len();
        Box::new(ByTotals::new(CustomPricer::new(self), quantities))
    }

    fn parts(&self, options: &Options) -> Box<dyn AnyParts + '_> {
        Box::new(CustomParts::new(self, options.seed))
    }

    /// A dive may fix one column at several of its steps. Those become one line of the solution.
    fn polish(&self, selection: &mut Selection) {
        let mut merged = Selection::new();
        let mut places = rustc_hash::FxHashMap::default();
        for (column, count) in selection.drain(..) {
            let key = (column.origin, column.detail.first().copied());
            let place = *places.entry(key).or_insert(merged.len());
            match merged.get_mut(place) {
                Some((_, earlier)) => *earlier += count,
                None => merged.push((column, count)),
            }
        }
        *selection = merged;
    }

    fn explain_infeasibility(&self, run: &mut Run) -> Option<String> {
        let rows = self.name_unmet_rows(run.found.farkas.as_ref()?, &mut run.budget)?;
        Some(match self.referee.borrow().code.stray_read() {
            Some(read) => format!("{rows} {read}"),
            None => rows,
        })
    }

    fn caveat(&self) -> Option<String> {
        let caveat = "Every bound and proof here rests on your pricer: on its bounds being true, and on \
                      its columns being allowed. It is checked only against its own answers.";
        Some(caveat.to_owned())
    }

    fn review(&self, found: &mut Findings) -> Result<()> {
        self.explain_ending(found);
        if let Some(best) = &mut found.incumbent
            && found.limit.is_none()
            && self.master.row_that_pairs_may_drop().is_some()
        {
            pairs::cover_once(self, &mut best.selection);
        }
        let mut referee = self.referee.borrow_mut();
        referee.records.fill(Record::default());
        match &referee.fault {
            Some(fault) => Err(fault
                .clone()
                .within(format!("round {}", found.iterations + 1))),
            None => Ok(()),
        }
    }
}
