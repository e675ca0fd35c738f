//! A record of a search, node by node, for the step view. An ordinary run keeps none.

use std::collections::VecDeque;

use serde::Serialize;

use super::{Column, RoundSummary};
use crate::mip::Fate;

/// More would not fit a drawing.
pub(crate) const MAX_RECORDED_NODES: usize = 200;

#[derive(Default)]
pub(crate) struct SearchLog {
    /// The rounds since the last node was recorded.
    pub rounds: Vec<RoundSummary>,
    pub nodes: Vec<NodeRecord>,
    /// The student's picks among the candidates of the nodes that branch, in the order of the search.
    pub choices: VecDeque<usize>,
    /// The run ends rather than record more nodes than this.
    pub max_nodes: Option<usize>,
}

/// Something that a node could branch on.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Candidate {
    /// The decision of its first child.
    pub label: String,
    /// How often the LP solution does that. It is fractional.
    pub value: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct NodeRecord {
    pub parent: Option<usize>,
    pub decision: String,
    /// 0 for a node's first child, 1 for its second.
    pub side: usize,
    /// The parent's columns that the decision rules out.
    pub lost: Vec<Column>,
    pub rounds: Vec<RoundSummary>,
    /// Its master's columns with their values. Empty if it was never solved.
    pub columns: Vec<(Column, f64)>,
    pub bound: f64,
    /// The cost of the best solution when it ended.
    pub incumbent: Option<f64>,
    pub fate: Fate,
    pub candidates: Vec<Candidate>,
    pub chosen: Option<usize>,
}
