//! A problem of the user's own, through the public trait.

mod enumeration;
mod faults;
mod general;
mod general_faults;

use colgen_lab::custom::{Answer, Column, Master, Problem, Question};

/// A problem whose columns are all written down, with an exact pricer that looks at each.
struct Listed {
    master: Master,
    /// For each block. A column's data is its place in the list.
    columns: Vec<Vec<Column<usize>>>,
    /// A longer list is too many.
    max_listed: usize,
    branched: bool,
    listed: bool,
}

impl Listed {
    fn new(master: Master, columns: Vec<Vec<Column<usize>>>) -> Self {
        Self {
            master,
            columns,
            max_listed: usize::MAX,
            branched: false,
            listed: false,
        }
    }
}

fn has(column: &Column<usize>, row: usize) -> bool {
    column.entries.iter().any(|entry| entry.0 == row)
}

impl Problem for Listed {
    type Data = usize;

    fn master(&self) -> Master {
        self.master.clone()
    }

    fn price(&mut self, question: &Question) -> Result<Answer<usize>, String> {
        self.branched |= !question.together.is_empty();
        self.listed |= question.below.is_some();
        let mut columns = self.columns[question.block].clone();
        columns.retain(|column| {
            question
                .together
                .iter()
                .all(|&[a, b]| has(column, a) == has(column, b))
                && !question
                    .apart
                    .iter()
                    .any(|&[a, b]| has(column, a) && has(column, b))
        });
        let reduced_cost = |column: &Column<usize>| column.reduced_cost(question.duals);
        columns.sort_by(|a, b| reduced_cost(a).total_cmp(&reduced_cost(b)));
        let bound = Some(columns.first().map_or(f64::INFINITY, reduced_cost));
        match question.below {
            Some(below) => columns.retain(|column| reduced_cost(column) < below),
            None => columns.truncate(1),
        }
        if columns.len() > self.max_listed {
            return Ok(Answer::TooMany);
        }
        Ok(Answer::Columns { columns, bound })
    }
}
