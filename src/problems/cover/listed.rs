//! Set covering and partitioning over the columns of a file. Pricing is a scan of the list.
//!
//! It needs no branching rule: the columns within the gap can always be listed.

use serde::Serialize;

use super::Cover;
use crate::colgen::{
    Block, Budget, Column, Master, Model, Origin, Priced, Pricer, Relation, Request, Role, Row,
    Run, Selection, Settings, Weighting, solve_root,
};
use crate::error::Result;
use crate::integer::wedelin::Wedelin;
use crate::integer::{FIRST_COLUMNS_PER_ROW, Problem, search_within_gap};
use crate::numerics::{CostScale, common_step};
use crate::options::{MasterSolver, Options};
use crate::order::{Order, nth_least};
use crate::problems::{Checked, Presented, RowName, Shape, Solution};
use crate::random::Random;

/// A round looks at this many of the best columns per row, and a row may be in this many that it takes.
const CANDIDATES_PER_ROW: usize = 20;
const NEW_COLUMNS_PER_ROW: usize = 3;
/// The work of looking at a column, beside its entries, and of ranking one.
const SCANNING_WORK: usize = 4;
const RANKING_WORK: usize = 100;
const WEDELIN_TRIES: usize = 20;

struct ListedColumns<'a> {
    cover: &'a Cover,
    model: Model,
    /// The columns' costs as the engine counts them.
    costs: Vec<f64>,
    /// Per row, the cost of its costliest column; `None` if it is in none.
    costliest: Vec<Option<f64>>,
}

/// A choice among listed columns.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CoverSolution {
    /// Their places in the list, from 0.
    pub columns: Vec<usize>,
}

/// The master problem of an scp or spp file.
pub(crate) fn listed(cover: &Cover) -> Result<Box<dyn Presented + '_>> {
    let given_costs = cover.columns.iter().map(|column| column.cost);
    let scale = CostScale::of(given_costs.clone());
    let costs: Vec<f64> = given_costs.map(|cost| scale.apply(cost)).collect();
    let mut costliest: Vec<Option<f64>> = vec![None; cover.rows];
    for (column, cost) in cover.columns.iter().zip(&costs) {
        for &row in &column.rows {
            let so_far = costliest[row as usize].unwrap_or(0.0);
            costliest[row as usize] = Some(cost.max(so_far));
        }
    }

    let (relation, weighting) = match cover.partition {
        true => (Relation::Exactly, Weighting::None),
        false => (Relation::AtLeast, Weighting::Added),
    };
    let model = Model {
        rows: vec![
            Row {
                relation,
                rhs: 1.0,
                role: Role::Demand
            };
            cover.rows
        ],
        blocks: vec![Block {
            convexity: None,
            least_cost: costs.iter().copied().reduce(f64::min).unwrap_or(0.0),
        }],
        weighting,
        step: common_step(costs.iter().copied()),
        trivial_bound: 0.0,
        worst_cost: costliest.iter().flatten().sum(),
        unit: scale.unit,
        offset: 0.0,
    };
    Ok(Box::new(ListedColumns {
        cover,
        model,
        costs,
        costliest,
    }))
}

impl ListedColumns<'_> {
    fn column(&self, index: usize) -> Column {
        let listed = &self.cover.columns[index];
        let entries = listed.rows.iter().map(|&row| (row, 1.0)).collect();
        Column {
            detail: vec![index as i32],
            ..Column::new(Origin::Block(0), self.costs[index], entries)
        }
    }
}

impl Pricer for &ListedColumns<'_> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        let (count, below) = match request {
            Request::Round => (CANDIDATES_PER_ROW * duals.len(), 0.0),
            Request::Best { count, below } => (count, below),
        };
        let (mut ranked, mut least) = (Vec::new(), f64::INFINITY);
        for (index, listed) in self.cover.columns.iter().enumerate() {
            if listed.rows.is_empty() {
                continue;
            }
            let mut reduced_cost = self.costs[index];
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
            columns.push(self.column(index));
        }
        Priced {
            columns,
            bounds: vec![least],
            complete: true,
        }
    }
}

impl Problem for ListedColumns<'_> {
    fn model(&self) -> &Model {
        &self.model
    }

    /// An artificial column per row, which costs more than any real column of that row.
    fn starting_columns(&self, _: &mut Budget) -> Vec<Column> {
        let mut columns = Vec::new();
        for (row, costliest) in self.costliest.iter().enumerate() {
            columns.push(Column::artificial([row], 0.0, costliest.unwrap_or(0.0)));
        }
        columns
    }

    fn pricer(&self, _: &Options) -> Box<dyn Pricer + '_> {
        Box::new(self)
    }

    fn evident_infeasibility(&self) -> Option<String> {
        let row = self.costliest.iter().position(Option::is_none)?;
        Some(format!("row {} is in no column", row + 1))
    }

    fn explain_infeasibility(&self, run: &mut Run) -> Option<String> {
        let how = match run.prunes(run.best_duals().bound) {
            true => ", not even in fractions",
            false => ": fractions can, but the search ruled out every whole choice",
        };
        Some(format!(
            "no choice of columns covers each row exactly once{how}"
        ))
    }

    /// Branch-and-price without its dive, since the search over the list has one of its own.
    fn search(&self, options: &Options, run: &mut Run) {
        let mut master = Master::new(&self.model, self.starting_columns(&mut run.budget));
        master.lp.reseed(options.seed);
        let mut pricer = self;
        solve_root(
            &mut master,
            &mut pricer,
            Settings::whole_problem(),
            None,
            1.0,
            run,
            &mut |_| {},
        );
        if let Some(solution) = master.integer_solution() {
            run.offer(solution);
        }
        if options.master == MasterSolver::Wedelin {
            let note = "Wedelin's heuristic finds the first solutions; the proof uses the simplex.";
            run.found.notes.push(note.to_owned());
            let multipliers = run.best_duals().multipliers;
            let request = Request::Best {
                count: FIRST_COLUMNS_PER_ROW * self.cover.rows,
                below: f64::INFINITY,
            };
            let columns = pricer.price(&multipliers, request, &mut run.budget).columns;
            let wedelin = Wedelin::new(&self.model.rows, &columns, &multipliers);
            wedelin.search(WEDELIN_TRIES, &mut Random::new(options.seed), run);
        }
        run.found.master = master.columns;
        search_within_gap(&mut pricer, false, run);
    }
}

impl Presented for ListedColumns<'_> {
    fn solution(&self, selection: &Selection) -> std::result::Result<Checked, String> {
        let mut columns = Vec::new();
        for (column, count) in selection {
            let index = column
                .detail
                .first()
                .ok_or("the solution uses an artificial column")?;
            columns.extend(std::iter::repeat_n(*index as usize, *count as usize));
        }
        columns.sort_unstable();
        let (mut covers, mut objective) = (vec![0; self.cover.rows], 0.0);
        for &index in &columns {
            objective += self.cover.columns[index].cost;
            for &row in &self.cover.columns[index].rows {
                covers[row as usize] += 1;
            }
        }
        let wrong = |&covers: &usize| covers == 0 || (covers > 1 && self.cover.partition);
        if let Some(row) = covers.iter().position(wrong) {
            return Err(format!("row {} is covered {} times", row + 1, covers[row]));
        }
        Ok(Checked {
            solution: Solution::Cover(CoverSolution { columns }),
            objective,
        })
    }

    fn describe(&self, column: &Column) -> (Shape, String) {
        if let Some(&index) = column.detail.first() {
            return (
                Shape::Listed {
                    index: index as usize,
                },
                format!("column {}", index + 1),
            );
        }
        let row = column.rows().next().unwrap_or_default();
        (Shape::Artificial, format!("dummy for row {}", row + 1))
    }

    fn build(&self, shape: &Shape) -> std::result::Result<Column, String> {
        let Shape::Listed { index } = *shape else {
            return Err("a column of this problem is one from the list".to_owned());
        };
        match self.cover.columns.get(index) {
            None => Err(format!(
                "the list has only {} columns",
                self.cover.columns.len()
            )),
            Some(listed) if listed.rows.is_empty() => {
                Err(format!("column {} covers no row", index + 1))
            }
            Some(_) => Ok(self.column(index)),
        }
    }

    fn row_name(&self, row: usize) -> RowName {
        format!("row {}", row + 1).into()
    }
}
