//! What to branch on: the number of routes that make a follow-on connection (§4.4), or, if those are all
//! whole, the copies of one route. "At most k" and "at least k + 1" leave out no solution.

use super::super::network::{Decision, Subject};
use super::Routing;
use crate::colgen::{Column, Master, Origin, Relation, Run};
use crate::lp::LpStatus;
use crate::problems::crew::tune;

/// This many of the most fractional connections are tried, without pricing and for this many pivots.
const CANDIDATES: usize = 10;
const PIVOTS: u64 = 60;

fn distance_from_whole(value: f64) -> f64 {
    (value - value.round()).abs()
}

fn both_ways(subject: Subject, value: f64) -> [Decision; 2] {
    [(Relation::AtMost, value.floor()), (Relation::AtLeast, value.ceil())]
        .map(|(relation, count)| Decision { subject: subject.clone(), relation, count })
}

/// The two children of a node, or `None` if the routes of its solution are whole.
pub(super) fn choose(routing: Routing, master: &Master, run: &mut Run) -> Option<[Decision; 2]> {
    let mut flows: Vec<_> = routing.flows(master).into_iter().filter(|(_, flow)| distance_from_whole(*flow) > 1e-5).collect();
    if flows.is_empty() {
        let routes = master.support().filter(|(column, value)| matches!(column.origin, Origin::Block(_)) && distance_from_whole(*value) > 1e-6);
        let (route, value) = routes.max_by(|a, b| distance_from_whole(a.1).total_cmp(&distance_from_whole(b.1)))?;
        let entries = route.entries.iter().copied().filter(|entry| (entry.0 as usize) < run.model.rows.len()).collect();
        return Some(both_ways(Subject::Route(Column { entries, ..route.clone() }), value));
    }
    flows.sort_by(|a, b| distance_from_whole(b.1).total_cmp(&distance_from_whole(a.1)));
    // Connections of the same routes have the same flow, and one of them stands for all.
    let mut seen: Vec<Vec<usize>> = Vec::new();
    let support: Vec<&Column> = master.support().map(|(column, _)| column).collect();
    let mut best: Option<(f64, [Decision; 2])> = None;
    for ((from, to), flow) in flows {
        let subject = Subject::Connection(from, to);
        let users = (0..support.len()).filter(|&at| subject.counts(routing.network, support[at])).collect();
        if seen.contains(&users) {
            continue;
        }
        seen.push(users);
        let children = both_ways(subject, flow);
        let score: f64 = children.iter().map(|child| rise(routing, master, child, run)).product();
        if best.as_ref().is_none_or(|(most, _)| score > *most) {
            best = Some((score, children));
        }
        if seen.len() >= tune("CAND", CANDIDATES as f64) as usize || run.stopped() {
            break;
        }
    }
    best.map(|(_, children)| children)
}

/// About how much a decision raises the master's value.
fn rise(routing: Routing, master: &Master, decision: &Decision, run: &mut Run) -> f64 {
    let (mut lp, value) = (master.lp.clone(), master.lp.objective());
    let Subject::Connection(from, _) = decision.subject else { return 0.0 };
    let users = master.lp.row_entries(from as usize).iter().copied();
    let mut entries: Vec<_> = users.filter(|entry| decision.subject.counts(routing.network, &master.columns[entry.0 as usize])).collect();
    entries.sort_by_key(|entry| entry.0);
    lp.add_row(decision.row().range(), &entries);
    run.budget.spend(100 * master.columns.len());
    let gap = (run.cutoff() - value).max(1e-9);
    match lp.solve_within(run.cutoff(), PIVOTS, &mut run.budget) {
        LpStatus::Infeasible => gap,
        _ => (lp.objective() - value).clamp(1e-4 * gap.min(1.0 + 1e-3 * value.abs()), gap),
    }
}
