//! One call of a user's pricer, in the user's own sense and units.

use super::Question;
use super::checks::broken_decision;
use super::code::Written;
use crate::numerics::pricer_leeway;
use crate::order::largest_size;

/// A pricer may add and subtract the largest dual on its way to any column, and so be off by this share of it.
const SHARE_OF_LARGEST: f64 = 1e-13;

/// A [`Question`] that owns its numbers.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Asked {
    pub block: usize,
    pub duals: Vec<f64>,
    pub quantity_duals: Vec<f64>,
    pub together: Vec<[usize; 2]>,
    pub apart: Vec<[usize; 2]>,
    pub below: Option<f64>,
    /// The dual of the row that counts the block's columns, or 0. The pricer is not told: a column improves the
    /// master if its reduced cost beats this.
    pub block_dual: f64,
    /// Only in phase 1.
    pub magnified: Option<Magnified>,
}

/// How the duals of a call came from those of phase 1; see `farkas.rs`.
#[derive(Clone, PartialEq)]
pub(super) struct Magnified {
    pub factor: f64,
    /// Other duals were added to them, to keep a ray from pricing out.
    pub has_base: bool,
    /// Phase 1's own, for the user's rows and for the block's.
    pub duals: Vec<f64>,
    pub block_dual: f64,
}

impl Asked {
    pub fn question(&self) -> Question<'_> {
        Question {
            duals: &self.duals,
            quantity_duals: &self.quantity_duals,
            block: self.block,
            together: &self.together,
            apart: &self.apart,
            below: self.below,
        }
    }

    /// How far the pricer's idea of the column's reduced cost may be off.
    pub fn leeway(&self, column: &Written) -> f64 {
        let all_duals = self.duals.iter().chain(&self.quantity_duals);
        pricer_leeway(column.size(&self.question()))
            + SHARE_OF_LARGEST * largest_size(all_duals.copied())
    }

    /// Whether the column is an answer to this question, and its reduced cost clearly beats `value`. Any multiple
    /// of a ray may be added to a column, so an improving ray beats every value.
    pub fn is_beaten(&self, sign: f64, value: f64, column: &Written) -> bool {
        if column.block != self.block {
            return false;
        }
        let question = self.question();
        let value = if column.ray { 0.0 } else { value };
        let margin = sign * (value - column.reduced_cost(&question));
        margin > pricer_leeway(0.0)
            && margin > self.leeway(column)
            && broken_decision(&question, column).is_none()
    }
}

pub(super) struct Call {
    pub asked: Asked,
    /// Indices of the known columns; `None` if they were too many.
    pub columns: Option<Vec<usize>>,
    /// `None` if there was none, or it ruled nothing out.
    pub bound: Option<f64>,
}

impl Call {
    pub fn indices(&self) -> &[usize] {
        self.columns.as_deref().unwrap_or_default()
    }
}
