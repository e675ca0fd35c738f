//! The parts for a file of columns. Pricing is a scan of the list. There is no branching rule, since the columns
//! within the gap can always be listed.

use std::convert::Infallible;

use super::Cover;
use crate::colgen::{Budget, Column, Master, Origin, Priced, Pricer, Request, Row, Run};
use crate::integer::wedelin::Wedelin;
use crate::integer::{
    Branching, BranchingRule, FIRST_COLUMNS_PER_ROW, Heuristics, Parts, Proof, Separator, Tuning,
};
use crate::options::{MasterSolver, Method, Options};
use crate::order::{Order, nth_least};
use crate::random::Random;

/// A round looks at this many of the best columns per row, and a row may be in this many that it takes.
const CANDIDATES_PER_ROW: usize = 20;
const NEW_COLUMNS_PER_ROW: usize = 3;
/// The work of looking at a column, beside its entries, and of ranking one.
const SCANNING_WORK: usize = 4;
const RANKING_WORK: usize = 100;
const WEDELIN_TRIES: usize = 20;

pub(super) struct Scan<'a> {
    cover: &'a Cover,
    /// The columns' costs as the engine counts them.
    costs: &'a [f64],
    /// The order of the scan, which decides between columns that tie.
    order: Vec<usize>,
    /// The seed for Wedelin's heuristic, if the options ask for that.
    wedelin: Option<u64>,
}

impl<'a> Scan<'a> {
    pub fn new(cover: &'a Cover, costs: &'a [f64], options: &Options) -> Self {
        let mut order: Vec<usize> = (0..costs.len()).collect();
        Random::shuffle_by(options.seed, &mut order);
        let wants_wedelin =
            options.master == MasterSolver::Wedelin && options.method == Some(Method::Exact);
        Self {
            cover,
            costs,
            order,
            wedelin: wants_wedelin.then_some(options.seed),
        }
    }
}

pub(super) fn column(cover: &Cover, costs: &[f64], index: usize) -> Column {
    let entries = cover.columns[index]
        .rows
        .iter()
        .map(|&row| (row, 1.0))
        .collect();
    Column {
        detail: vec![index as i32],
        ..Column::new(Origin::Block(0), costs[index], entries)
    }
}

impl Pricer for Scan<'_> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        let (count, below) = match request {
            Request::Round | Request::QuickRound | Request::Farkas => {
                (CANDIDATES_PER_ROW * duals.len(), 0.0)
            }
            Request::Best { count, below } => (count, below),
        };
        let (mut ranked, mut least) = (Vec::new(), f64::INFINITY);
        for &index in &self.order {
            let listed = &self.cover.columns[index];
            if listed.rows.is_empty() {
                continue;
            }
            let mut reduced_cost = request.cost_factor() * self.costs[index];
            for &row in &listed.rows {
                reduced_cost -= duals[row as usize];
            }
            budget.spend(SCANNING_WORK + listed.rows.len());
            least = least.min(reduced_cost);
            if reduced_cost < below {
                ranked.push((reduced_cost, index));
            }
        }
        // Selecting first spares the sort a long list.
        if count < ranked.len() {
            let limit = nth_least(
                ranked
                    .iter()
                    .map(|&(reduced_cost, _)| reduced_cost)
                    .collect(),
                count,
            );
            ranked.retain(|&(reduced_cost, _)| reduced_cost <= limit);
        }
        ranked.order_by(|&(reduced_cost, _)| reduced_cost);
        ranked.truncate(count);
        budget.spend(RANKING_WORK * ranked.len());

        // The master gains most from columns that cover different rows.
        let (mut columns, mut uses) = (Vec::new(), vec![0; duals.len()]);
        for (_, index) in ranked {
            let rows = &self.cover.columns[index].rows;
            if request.is_round()
                && rows
                    .iter()
                    .all(|&row| uses[row as usize] >= NEW_COLUMNS_PER_ROW)
            {
                continue;
            }
            for &row in rows {
                uses[row as usize] += 1;
            }
            columns.push(column(self.cover, self.costs, index));
        }
        Priced {
            columns,
            bounds: vec![least],
            complete: true,
        }
    }
}

impl BranchingRule for Scan<'_> {
    type Decision = Infallible;

    fn branchings(&mut self, _: &Master, _: &mut Run) -> Vec<Branching<Infallible>> {
        Vec::new()
    }

    fn impose(&mut self, _: &[Infallible], _: &[Row]) {}

    fn describe(&self, decision: &Infallible) -> String {
        match *decision {}
    }
}

impl Separator for Scan<'_> {}

impl Heuristics for Scan<'_> {
    fn explore_root(&mut self, _: &Master, run: &mut Run) {
        let Some(seed) = self.wedelin else { return };
        let note = "Wedelin's heuristic finds the first solutions; the proof uses the simplex.";
        run.found.notes.push(note.to_owned());
        let multipliers = run.best_multipliers();
        let request = Request::Best {
            count: FIRST_COLUMNS_PER_ROW * self.cover.rows,
            below: f64::INFINITY,
        };
        let columns = self.price(&multipliers, request, &mut run.budget).columns;
        let wedelin = Wedelin::new(&run.model.rows, &columns, &multipliers);
        wedelin.search(WEDELIN_TRIES, &mut Random::new(seed), run);
    }
}

impl Parts for Scan<'_> {
    /// The search over the list has a dive of its own.
    fn tuning(&self) -> Tuning {
        Tuning {
            dive: None,
            integer_master: false,
            ..Tuning::default()
        }
    }

    fn proof(&mut self, _: &Master, _: &Run) -> Proof {
        Proof::List
    }
}
