//! A node of a traced search, in the user's own sense and units.

use serde::Serialize;

use crate::colgen::{Candidate, Fate, NodeRecord, RoundSummary};
use crate::problems::Presented;
use crate::report::round::{shown_bound, shown_summary};
use crate::report::{ColumnInUse, ShownColumn};

const MAX_LOST: usize = 40;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct TraceNode {
    /// Its index in the tree. The root's is 0.
    id: usize,
    parent: Option<usize>,
    /// The decision that led here, in words.
    decision: String,
    /// 0 for a node's first child (together, assigned, follows), 1 for its second.
    side: usize,
    /// Up to 40 of the parent's columns that the decision rules out, and how many those are.
    lost: Vec<ShownColumn>,
    lost_count: usize,
    /// Its own rounds. The root's are those of the trace, and then any that tightened its LP.
    history: Vec<RoundSummary>,
    /// Its LP solution. Empty if it was never solved.
    solution: Vec<ColumnInUse>,
    /// That solution's value, unless it uses an artificial column. Generation stops once the bound
    /// decides the node, so this may be above the node's LP optimum.
    lp_value: Option<f64>,
    /// No solution of the node is better. It is not rounded. Null if it is infinite.
    #[cfg_attr(test, ts(as = "Option<f64>"))]
    bound: f64,
    /// The value of the best solution when the node ended.
    incumbent: Option<f64>,
    outcome: Fate,
    /// Up to 12 things that it could branch on, the engine's pick first, and the one that it took.
    candidates: Vec<Candidate>,
    chosen: Option<usize>,
}

/// `history` has the rounds before the search, as shown.
pub(super) fn nodes(
    problem: &dyn Presented,
    records: Vec<NodeRecord>,
    history: &[RoundSummary],
) -> Vec<TraceNode> {
    let mut nodes: Vec<TraceNode> = Vec::new();
    for record in records {
        nodes.push(TraceNode::new(problem, nodes.len(), record));
    }
    if let Some(root) = nodes.first_mut() {
        root.history.splice(..0, history.iter().copied());
    }
    nodes
}

impl TraceNode {
    fn new(problem: &dyn Presented, id: usize, mut record: NodeRecord) -> Self {
        let model = problem.model();
        record.columns.retain(|(_, value)| *value != 0.0);
        let in_use = &record.columns;
        let feasible =
            !in_use.is_empty() && !in_use.iter().any(|(column, _)| column.is_artificial());
        let cost = in_use
            .iter()
            .map(|(column, value)| column.cost * value)
            .sum();
        let shown = |column| ShownColumn::new(problem, column);
        Self {
            id,
            parent: record.parent,
            decision: record.decision,
            side: record.side,
            lost: record.lost.iter().take(MAX_LOST).map(shown).collect(),
            lost_count: record.lost.len(),
            history: record
                .rounds
                .iter()
                .map(|&round| shown_summary(model, round))
                .collect(),
            solution: ColumnInUse::all(problem, in_use),
            lp_value: feasible.then(|| model.shown_total(cost)),
            bound: shown_bound(model, record.bound),
            incumbent: record.incumbent.map(|cost| model.shown_total(cost)),
            outcome: record.fate,
            candidates: record.candidates,
            chosen: record.chosen,
        }
    }
}
