//! What the page needs of a problem: its solutions, columns and rows in the user's own terms.

use serde::{Deserialize, Serialize};

use super::cover::{CoverSolution, TasksSolution};
use super::crew::Plan;
use super::custom::{CustomSolution, Pricing, Whole};
use super::cutting::CuttingSolution;
use super::gap::{Compact, GapSolution};
use super::model::{DantzigWolfe, ModelSolution};
use crate::colgen::{Budget, Column, Selection};
use crate::integer::Problem;

pub(crate) trait Presented: Problem {
    /// A master solution in the user's terms, or what the independent checker finds wrong with it.
    fn solution(&self, selection: &Selection) -> Result<Checked, String>;

    /// A solution that costs no more and that a user would rather have, if one is quickly found.
    fn preferred(&self, _selection: &Selection) -> Option<Selection> {
        None
    }

    /// A column in the user's terms, with a short label.
    fn describe(&self, column: &Column) -> (Shape, String);

    /// The column that a user built by hand, or why it is illegal.
    fn build(&self, shape: &Shape) -> Result<Column, String>;

    fn row_name(&self, row: usize) -> RowName;

    /// The master that branch-and-price uses, if that is not this one.
    fn for_branch_and_price(&self) -> Option<Box<dyn Presented + '_>> {
        None
    }

    /// The LP optimum of the problem's compact model, if it has one.
    fn compact_lp(&self, _budget: &mut Budget) -> Option<Compact> {
        None
    }

    /// What must be whole, if the user has a say in that.
    fn whole(&self) -> Option<Whole> {
        None
    }

    /// A general model has more to show.
    fn as_model(&self) -> Option<&DantzigWolfe<'_>> {
        None
    }

    /// If the pricer is the user's own, its calls since this was last asked. Unless they are to be
    /// `shown`, they are only forgotten.
    fn take_pricing(&self, _shown: bool) -> Option<Pricing> {
        None
    }
}

pub(crate) struct Checked {
    pub solution: Solution,
    /// As the checker computes it, from the instance alone.
    pub objective: f64,
}

/// A solution, in the terms of its problem.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Solution {
    /// Of generalized assignment.
    Gap(GapSolution),
    /// Of log cutting.
    Cutting(CuttingSolution),
    /// Of crew pairing.
    Crew(Plan),
    /// Of set covering or partitioning over listed columns.
    Cover(CoverSolution),
    /// Of a csp file.
    Tasks(TasksSolution),
    /// Of an LP or MPS file.
    Model(ModelSolution),
    /// Of a problem of the user's own.
    Custom(CustomSolution),
}

/// What an objective counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Measure {
    /// The logs that are cut, where there is one kind of stock, even if it has a price.
    Logs,
    /// Their length, where there are several kinds without prices.
    Length,
    /// A cost, to be minimised.
    Cost,
    /// A profit, to be maximised.
    Profit,
}

/// A column in its problem's own terms.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Shape {
    Assignment {
        agent: usize,
        jobs: Vec<usize>,
    },
    Pattern {
        stock: f64,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[cfg_attr(test, ts(optional))]
        section: Option<String>,
        pieces: Vec<Cut>,
    },
    Pairing {
        base: String,
        legs: Vec<String>,
    },
    Uncovered {
        leg: String,
    },
    Listed {
        index: usize,
    },
    Path {
        tasks: Vec<usize>,
    },
    /// A point or a ray of a model's block: its variables that are not 0.
    Point {
        block: usize,
        values: Vec<(String, f64)>,
    },
    /// A column of a problem of the user's own.
    Custom {
        block: usize,
        #[cfg_attr(test, ts(type = "unknown"))]
        data: serde_json::Value,
    },
    /// A column of such a problem that a student has typed. Its entries are in the user's own rows.
    Typed {
        block: usize,
        cost: f64,
        entries: Vec<(usize, f64)>,
        #[serde(default)]
        ray: bool,
    },
    /// A variable of the master's own, by its index among those.
    Variable {
        index: usize,
    },
    #[serde(rename = "dummy")]
    Artificial,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Cut {
    pub length: f64,
    pub count: u64,
}

/// What a master row stands for.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(crate) struct RowName {
    pub label: String,
    /// Log cutting: the length that the row asks for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub section: Option<String>,
}

impl From<String> for RowName {
    fn from(label: String) -> Self {
        Self {
            label,
            ..Self::default()
        }
    }
}
