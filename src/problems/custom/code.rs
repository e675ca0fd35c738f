//! The user's code as the rest of this folder sees it, whether it is Rust or JavaScript.

use serde_json::Value;

use super::{Answer, Column, Problem, Question};
use crate::error::Result;

/// A column as its author wrote it. What else it carries stays with the author's code.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    pub block: usize,
    pub cost: f64,
    pub entries: Vec<(usize, f64)>,
    pub quantities: Vec<(usize, f64)>,
    pub ray: bool,
}

impl Written {
    /// Each term of duals·entries + quantity_duals·quantities, as a coefficient and its dual.
    pub fn terms(&self, question: &Question) -> impl Iterator<Item = (f64, f64)> {
        let (duals, quantity_duals) = (question.duals, question.quantity_duals);
        let of_rows = self.entries.iter();
        let of_quantities = self.quantities.iter();
        of_rows
            .map(move |&(row, coefficient)| (coefficient, duals[row]))
            .chain(of_quantities.map(move |&(index, value)| (value, quantity_duals[index])))
    }

    pub fn reduced_cost(&self, question: &Question) -> f64 {
        let terms = self.terms(question);
        terms.fold(self.cost, |left, (value, dual)| left - value * dual)
    }

    /// The size of the terms of the reduced cost.
    pub fn size(&self, question: &Question) -> f64 {
        let terms = self.terms(question);
        terms.fold(self.cost.abs(), |sum, (value, dual)| {
            sum + (value * dual).abs()
        })
    }

    pub fn has(&self, row: usize) -> bool {
        let mut entries = self.entries.iter();
        entries.any(|&(own, coefficient)| own == row && coefficient != 0.0)
    }
}

/// An answer of the pricer.
pub(crate) struct Reply {
    /// `None` if they are too many to list.
    pub columns: Option<Vec<Written>>,
    pub bound: Option<f64>,
}

/// Each of the first three methods gives a *batch* of columns. A `position` is one in the last batch.
pub(crate) trait UserCode {
    fn starting_columns(&mut self) -> Result<Vec<Written>>;

    fn price(&mut self, question: &Question) -> Result<Reply>;

    /// Makes a batch of one column that a student has typed, and so has no data.
    fn adopt(&mut self, column: &Written);

    /// Why the column is not allowed, if it is not.
    fn check(&self, position: usize) -> std::result::Result<(), String>;

    /// Keeps the column, under the next `index` from 0.
    fn keep(&mut self, position: usize);

    fn label(&self, index: usize) -> Option<String>;

    fn data(&self, index: usize) -> Value;

    /// If the pricer has read a dual that does not exist, which and where. In Rust that is a panic instead.
    fn stray_read(&self) -> Option<String> {
        None
    }
}

/// A problem that is written in Rust. A typed column has no [`Column`].
pub(crate) struct RustCode<'p, P: Problem<C>, C> {
    problem: &'p mut P,
    batch: Vec<Option<Column<P::Data, C>>>,
    kept: Vec<Option<Column<P::Data, C>>>,
}

impl<'p, P: Problem<C>, C: Copy + Into<f64>> RustCode<'p, P, C> {
    pub fn new(problem: &'p mut P) -> Self {
        Self {
            problem,
            batch: Vec::new(),
            kept: Vec::new(),
        }
    }

    fn take_batch(
        &mut self,
        columns: impl IntoIterator<Item = (usize, Column<P::Data, C>)>,
    ) -> Vec<Written> {
        self.batch.clear();
        let mut written = Vec::new();
        for (block, column) in columns {
            let entries = column.entries.iter();
            written.push(Written {
                block,
                cost: column.cost,
                entries: entries.map(|&(row, value)| (row, value.into())).collect(),
                quantities: self.problem.quantities(&column),
                ray: self.problem.is_ray(&column),
            });
            self.batch.push(Some(column));
        }
        written
    }
}

impl<P: Problem<C>, C: Copy + Into<f64>> UserCode for RustCode<'_, P, C> {
    fn starting_columns(&mut self) -> Result<Vec<Written>> {
        Ok(self.take_batch(self.problem.starting_columns()))
    }

    fn price(&mut self, question: &Question) -> Result<Reply> {
        Ok(match self.problem.price(question)? {
            Answer::Columns { columns, bound } => {
                let in_block = columns.into_iter().map(|column| (question.block, column));
                let columns = Some(self.take_batch(in_block));
                Reply { columns, bound }
            }
            Answer::TooMany => Reply {
                columns: None,
                bound: None,
            },
        })
    }

    fn adopt(&mut self, _: &Written) {
        self.batch = vec![None];
    }

    fn check(&self, position: usize) -> std::result::Result<(), String> {
        let column = self.batch[position].as_ref();
        column.map_or(Ok(()), |column| self.problem.check(column))
    }

    fn keep(&mut self, position: usize) {
        self.kept.push(self.batch[position].take());
    }

    fn label(&self, index: usize) -> Option<String> {
        self.problem.label(self.kept[index].as_ref()?)
    }

    fn data(&self, index: usize) -> Value {
        let data = self.kept[index].as_ref().map(|column| &column.data);
        serde_json::to_value(data).unwrap_or_default()
    }
}
