//! A node of branch-and-price: the problem with some decisions made, and a master of its own for it.

use super::Parts;
use super::integer_master::limiting_rows;
use crate::colgen::{
    Budget, Column, DualBound, End, Generation, Ledger, Master, Model, Priced, Pricer, Request,
    Row, Run, Selection, Settings, cost_of,
};
use crate::lp::{Basis, Bounds};
use crate::order::retain_marked;

/// The work of setting a column up in a new master, and of finding its entry in a new row.
const WORK_PER_COLUMN: usize = 500;
const WORK_PER_ENTRY: usize = 10;
/// What it takes to store a column, and each of its entries.
const BYTES_PER_COLUMN: usize = 200;
const BYTES_PER_ENTRY: usize = 16;

#[derive(Clone)]
pub(crate) struct Node<Decision> {
    pub master: Master,
    /// From the root down.
    pub decisions: Vec<Decision>,
    /// The columns that a dive has decided to use, and has taken off the master's rows.
    pub fixed: Selection,
    /// The best bound for its master. Multipliers that suit a node suit all the nodes below it.
    pub duals: Option<DualBound>,
    /// Its master is at its LP optimum.
    pub is_solved: bool,
}

impl<Decision: Clone> Node<Decision> {
    pub fn root(
        master: Master,
        is_solved: bool,
        parts: &mut impl Parts<Decision = Decision>,
        run: &Run,
    ) -> Self {
        let mut root = Self {
            master,
            decisions: Vec::new(),
            fixed: Selection::new(),
            duals: run.found.duals.clone(),
            is_solved,
        };
        root.is_solved &= !root.adapt(&[], parts);
        root
    }

    /// No solution of the node costs less.
    pub fn bound(&self) -> f64 {
        let duals = self.duals.as_ref();
        cost_of(&self.fixed) + duals.map_or(f64::NEG_INFINITY, |duals| duals.bound)
    }

    /// The value of its master's present solution.
    pub fn value(&self) -> f64 {
        cost_of(&self.fixed) + self.master.objective()
    }

    /// Makes the parts obey this node, whichever they served last.
    pub fn impose(&self, parts: &mut impl Parts<Decision = Decision>) {
        parts.impose(&self.decisions, &self.master.model.rows);
    }

    /// Column generation, with a pricer that obeys the node's decisions.
    pub fn generate(
        &mut self,
        settings: Settings,
        parts: &mut impl Parts<Decision = Decision>,
        run: &mut Run,
    ) -> End {
        self.impose(parts);
        let limits = if self.fixed.is_empty() {
            Vec::new()
        } else {
            limiting_rows(&self.master)
        };
        let mut pricer = PricerForTheRest {
            pricer: parts,
            limits,
        };
        let settings = Settings {
            fixed_cost: cost_of(&self.fixed),
            ..settings
        };
        let mut generation = Generation::new(&mut self.master, &mut pricer, settings)
            .starting_from(self.duals.take());
        let end = generation.run(run);
        self.duals = generation.into_bound();
        self.is_solved = end == End::Converged;
        end
    }

    /// Offers the run the master's solution if it is whole, and says whether it is. Otherwise the problem may
    /// round it.
    pub fn offer(
        &self,
        parts: &mut impl Parts<Decision = Decision>,
        may_round: bool,
        run: &mut Run,
    ) -> bool {
        let Some(rest) = self.master.integer_solution() else {
            if may_round && !run.prunes(self.bound()) {
                parts.round(&self.master, &self.fixed, run);
            }
            return false;
        };
        let mut solution = self.fixed.clone();
        for (column, count) in rest {
            solution.push((original(&column, parts, run.model), count));
        }
        if run.model.admits(&solution) {
            run.offer(solution);
        }
        true
    }

    /// After a change of rows or decisions. Says whether the rule changed the master.
    pub fn adapt(&mut self, new: &[Decision], parts: &mut impl Parts<Decision = Decision>) -> bool {
        self.impose(parts);
        let mut none = vec![0.0; self.master.model.rows.len()];
        let multipliers = self
            .duals
            .as_mut()
            .map_or(&mut none, |duals| &mut duals.multipliers);
        let changed = parts.adapt(&mut self.master, multipliers, new);
        self.master.add_missing_artificials();
        // The multipliers stay feasible, though with other right-hand sides they prove another bound.
        self.duals = self
            .duals
            .take()
            .map(|duals| duals.for_model(&self.master.model));
        changed
    }

    /// Drops the cuts that do not bind, and takes these decisions too.
    pub fn decide(
        &mut self,
        new: Vec<Decision>,
        parts: &mut impl Parts<Decision = Decision>,
        run: &mut Run,
    ) {
        let mut stored = self.store();
        stored.drop_slack_cuts(parts, run.model.rows.len());
        *self = stored.open(new, parts, run);
    }

    /// Takes all but the LP out of the node, which is of no use afterwards.
    pub fn store(&mut self) -> Stored<Decision> {
        let master = &mut self.master;
        let is_held = |&index: &usize| {
            master.lp.bounds(index) == Bounds::ZERO && !master.columns[index].is_own()
        };
        Stored {
            held: (0..master.columns.len()).filter(is_held).collect(),
            basis: master.lp.basis(),
            rows: std::mem::take(&mut master.model.rows),
            columns: std::mem::take(&mut master.columns),
            decisions: std::mem::take(&mut self.decisions),
            fixed: std::mem::take(&mut self.fixed),
            duals: self.duals.take(),
        }
    }
}

/// The column of the problem itself that a node's column stands for.
pub(super) fn original(column: &Column, parts: &impl Parts, model: &Model) -> Column {
    let mut original = parts.original(column);
    original
        .entries
        .retain(|&(row, _)| (row as usize) < model.rows.len());
    original
}

/// A node without its LP, which takes far less memory, and in which rows are easy to add and to drop.
#[derive(Clone)]
pub(crate) struct Stored<Decision> {
    rows: Vec<Row>,
    columns: Vec<Column>,
    /// The columns that are ruled out, but are still in the basis.
    held: Vec<usize>,
    basis: Basis,
    pub decisions: Vec<Decision>,
    fixed: Selection,
    duals: Option<DualBound>,
}

impl<Decision: Clone> Stored<Decision> {
    pub fn bytes(&self) -> usize {
        let entries: usize = self.columns.iter().map(|column| column.entries.len()).sum();
        BYTES_PER_COLUMN * self.columns.len() + BYTES_PER_ENTRY * entries
    }

    /// The node with these decisions too. Its LP starts from the stored basis.
    pub fn open(
        mut self,
        new: Vec<Decision>,
        parts: &mut impl Parts<Decision = Decision>,
        run: &mut Run,
    ) -> Node<Decision> {
        let mut with_rows = new.clone();
        with_rows.retain(|decision| parts.row(decision).is_some());
        for column in &mut self.columns {
            parts.add_entries(&with_rows, self.rows.len(), column);
        }
        self.rows
            .extend(new.iter().filter_map(|decision| parts.row(decision)));
        if let Some(duals) = &mut self.duals {
            duals.multipliers.resize(self.rows.len(), 0.0);
        }
        self.decisions.extend_from_slice(&new);
        run.budget
            .spend((WORK_PER_COLUMN + WORK_PER_ENTRY * new.len()) * self.columns.len());

        let model = Model {
            rows: self.rows,
            ..run.model.clone()
        };
        let mut master = Master::restored(model, self.columns, &self.basis);
        for index in self.held {
            master.hold(index);
        }
        let mut node = Node {
            master,
            decisions: self.decisions,
            fixed: self.fixed,
            duals: self.duals,
            is_solved: false,
        };
        node.adapt(&new, parts);
        node
    }

    /// A cut is slack if its row's slack is basic, and the best bound does not rest on it.
    fn drop_slack_cuts(&mut self, parts: &impl Parts<Decision = Decision>, own_rows: usize) {
        let Some(duals) = &mut self.duals else { return };
        let mut keep = vec![true; own_rows];
        self.decisions.retain(|decision| {
            if parts.row(decision).is_none() {
                return true;
            }
            let row = keep.len();
            let slack = self.basis.has_basic_slack(row) && duals.multipliers[row] == 0.0;
            keep.push(!(slack && parts.may_drop(decision)));
            keep[row]
        });
        if !keep.contains(&false) {
            return;
        }
        let (mut new_places, mut kept) = (Vec::new(), 0);
        for &mark in &keep {
            new_places.push(kept);
            kept += u32::from(mark);
        }
        for column in &mut self.columns {
            column.entries.retain(|&(row, _)| keep[row as usize]);
            for (row, _) in &mut column.entries {
                *row = new_places[*row as usize];
            }
        }
        retain_marked(&mut self.rows, &keep);
        retain_marked(&mut duals.multipliers, &keep);
        self.basis.retain_rows(&keep);
    }
}

/// Keeps a pricer, which knows nothing of a dive, away from the rows that have no room left.
struct PricerForTheRest<'a> {
    pricer: &'a mut dyn Pricer,
    /// Empty outside a dive.
    limits: Vec<Row>,
}

impl Pricer for PricerForTheRest<'_> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        if self.limits.iter().all(|row| row.upper == f64::INFINITY) {
            return self.pricer.price(duals, request, budget);
        }
        // More than any column that fits can gain from all the other rows together.
        let mut prohibitive = 1.0;
        for (row, dual) in self.limits.iter().zip(duals) {
            prohibitive += 2.0
                * dual.abs()
                * if row.rhs().is_finite() {
                    row.rhs().max(1.0)
                } else {
                    1.0
                };
        }
        let mut steered = duals.to_vec();
        for (row, dual) in self.limits.iter().zip(&mut steered) {
            if row.upper <= 0.0 {
                *dual = -prohibitive;
            }
        }
        let mut priced = self.pricer.price(&steered, request, budget);
        priced
            .columns
            .retain(|column| column.fits(&self.limits, 1.0));
        priced
    }
}
