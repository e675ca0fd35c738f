//! Set covering and partitioning over the columns of a file.

use serde::Serialize;

use super::Cover;
use super::scan::{Scan, column};
use crate::colgen::{
    Block, Budget, Column, Model, Pricer, Relation, Role, Row, Run, Selection, Weighting,
};
use crate::error::Result;
use crate::integer::{AnyParts, Problem};
use crate::numerics::{CostScale, common_step};
use crate::options::Options;
use crate::problems::{Checked, Presented, RowName, Shape, Solution};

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
    let rows = vec![Row::new(relation, 1.0, Role::Demand); cover.rows];
    let block = Block::whole(None, costs.iter().copied().reduce(f64::min).unwrap_or(0.0));
    let model = Model {
        weighting,
        step: common_step(costs.iter().copied()),
        trivial_bound: 0.0,
        worst_cost: costliest.iter().flatten().sum(),
        unit: scale.unit,
        ..Model::covering(rows, vec![block])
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
        column(self.cover, &self.costs, index)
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

    fn pricer(&self, options: &Options) -> Box<dyn Pricer + '_> {
        Box::new(Scan::new(self.cover, &self.costs, options))
    }

    fn parts(&self, options: &Options) -> Box<dyn AnyParts + '_> {
        Box::new(Scan::new(self.cover, &self.costs, options))
    }

    fn evident_infeasibility(&self) -> Option<String> {
        let row = self.costliest.iter().position(Option::is_none)?;
        Some(format!("row {} is in no column", row + 1))
    }

    fn explain_infeasibility(&self, run: &mut Run) -> Option<String> {
        let how = match run.found.lp_is_infeasible(run.model) {
            true => ", not even in fractions",
            false => ": fractions can, but the search ruled out every whole choice",
        };
        Some(format!(
            "no choice of columns covers each row exactly once{how}"
        ))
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
        (Shape::Artificial, format!("artificial: row {}", row + 1))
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
