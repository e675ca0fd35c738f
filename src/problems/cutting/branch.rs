//! Log cutting's branching rule. With several kinds of stock it first settles how many logs of each
//! are used. Then it branches on pairs of items; see `decision.rs`.

use std::collections::BTreeMap;

use super::decision::Decision;
use super::items::Items;
use super::packing::Bin;
use super::parts::Section;
use crate::colgen::{Column, Master, Relation, Row, Run};
use crate::integer::{Branching, BranchingRule};
use crate::numerics::{distance_from_whole, is_whole};
use crate::order::Order;

impl BranchingRule for Section {
    type Decision = Decision;

    fn branchings(&mut self, master: &Master, _: &mut Run) -> Vec<Branching<Decision>> {
        let mut branchings = Vec::from_iter(by_logs(master, &self.packing().bins));
        branchings.extend(by_pairs(master, &self.patterns.items));
        branchings
    }

    fn impose(&mut self, decisions: &[Decision], rows: &[Row]) {
        if !decisions.starts_with(&self.imposed) {
            self.patterns.items = Items::new(&self.patterns.sections, self.packing().rows());
            self.imposed.clear();
        }
        for &decision in &decisions[self.imposed.len()..] {
            self.patterns.items.obey(decision);
            self.imposed.push(decision);
        }
        self.patterns.wanted = Some(rows.iter().map(Row::rhs).collect());
    }

    fn allows(&self, pattern: &Column) -> bool {
        !self.patterns.items.has_conflict(pattern)
    }

    fn row(&self, decision: &Decision) -> Option<Row> {
        decision.row()
    }

    fn coefficient(&self, decision: &Decision, pattern: &Column) -> f64 {
        f64::from(decision.counts(pattern))
    }

    fn adapt(&self, master: &mut Master, multipliers: &mut [f64], new: &[Decision]) -> bool {
        // A branch is one decision, so a glued item has the last row.
        if let &[Decision::Together(a, b)] = new {
            let glued = multipliers.len() - 1;
            multipliers[glued] = multipliers[a] + multipliers[b];
            self.glue(master, [a, b], glued);
        }
        self.cap_patterns(master) || !new.is_empty()
    }

    /// Takes glued items apart.
    fn original(&self, pattern: &Column) -> Column {
        let items = &self.patterns.items;
        let mut copies_of: BTreeMap<u32, f64> = BTreeMap::new();
        for (row, copies) in items.of(pattern) {
            for &part in &items.parts[row] {
                *copies_of.entry(part).or_default() += copies;
            }
        }
        let entries = copies_of.into_iter().collect();
        if pattern.is_artificial() {
            return Column {
                entries,
                ..pattern.clone()
            };
        }
        Column {
            round: pattern.round,
            ..self.bin_of(pattern).column(entries)
        }
    }

    fn describe(&self, decision: &Decision) -> String {
        let item = |row: usize| {
            let parts = self.patterns.items.parts[row].iter();
            let lengths: Vec<&str> = parts
                .map(|&part| &*self.names.lengths[part as usize])
                .collect();
            lengths.join("+")
        };
        match *decision {
            Decision::Together(a, b) => format!("{} and {} share a log", item(a), item(b)),
            Decision::Apart(a, b) => format!("{} and {} never share a log", item(a), item(b)),
            Decision::Triple([a, b, c]) => {
                format!(
                    "at most one log has two of {}, {} and {}",
                    item(a),
                    item(b),
                    item(c)
                )
            }
            Decision::Logs {
                block,
                relation,
                count,
            } => {
                let limit = if relation == Relation::AtMost {
                    "most"
                } else {
                    "least"
                };
                let logs = if count == 1.0 { "log" } else { "logs" };
                match block {
                    Some(block) => {
                        format!("at {limit} {count} {logs} of {}", self.names.stock[block])
                    }
                    None => format!("at {limit} {count} {logs} in all"),
                }
            }
        }
    }
}

impl Section {
    /// A pattern from the same stock as this one, with other items.
    fn rebuilt(&self, pattern: &Column, pieces: impl Iterator<Item = (usize, f64)>) -> Column {
        let held = pieces.filter(|&(_, copies)| copies > 0.0);
        let entries = held.map(|(row, copies)| (row as u32, copies)).collect();
        Column {
            round: pattern.round,
            ..self.patterns.items.column(self.bin_of(pattern), entries)
        }
    }

    /// One of each of the pair is no longer wanted by itself. Each pattern that holds both gets a twin that
    /// holds the glued item instead.
    fn glue(&self, master: &mut Master, pair: [usize; 2], glued: usize) {
        let items = &self.patterns.items;
        let taken = |row: usize| f64::from(row == pair[0]) + f64::from(row == pair[1]);
        let mut twins = Vec::new();
        for pattern in &master.columns {
            let held: f64 = items
                .of(pattern)
                .map(|(row, copies)| copies.min(taken(row)))
                .sum();
            if held == 2.0 {
                let others = items
                    .of(pattern)
                    .map(|(row, copies)| (row, copies - taken(row)));
                twins.push(self.rebuilt(pattern, others.chain([(glued, 1.0)])));
            }
        }
        for index in pair {
            let mut row = master.model.rows[index];
            row.cover(1.0);
            master.set_row(index, row);
        }
        master.add_all(twins);
    }

    /// Drops the patterns that hold an item that is used up, and shortens those that hold more of one than is
    /// wanted or allowed. The LP is smaller and tighter without them. Says whether there were any.
    fn cap_patterns(&self, master: &mut Master) -> bool {
        let items = &self.patterns.items;
        let most = |row: usize| {
            let wanted = master.model.rows[row].lower;
            if items.single[row] {
                wanted.min(1.0)
            } else {
                wanted
            }
        };
        let (mut kept, mut shortened) = (Vec::new(), Vec::new());
        for pattern in &master.columns {
            let too_long = !pattern.is_artificial()
                && items.of(pattern).any(|(row, copies)| copies > most(row));
            kept.push(!too_long);
            if too_long && items.of(pattern).all(|(row, _)| most(row) > 0.0) {
                let capped = items
                    .of(pattern)
                    .map(|(row, copies)| (row, copies.min(most(row))));
                shortened.push(self.rebuilt(pattern, capped));
            }
        }
        master.retain(|index, _, _| kept[index]);
        master.add_all(shortened);
        kept.contains(&false)
    }
}

/// The branching on a fractional number of logs, if there are several kinds. The nearer count comes first.
fn by_logs(master: &Master, bins: &[Bin]) -> Option<Branching<Decision>> {
    if bins.len() == 1 {
        return None;
    }
    let mut logs = vec![0.0; bins.len()];
    for (column, value) in master.support() {
        if let Some(block) = column.block() {
            logs[block] += value;
        }
    }
    let at_stake = |&block: &usize| distance_from_whole(logs[block]) * bins[block].cost;
    let fractional = (0..bins.len()).filter(|&block| !is_whole(logs[block]));
    let block = fractional.max_by(|a, b| at_stake(a).total_cmp(&at_stake(b)))?;
    let total: f64 = logs.iter().sum();
    let (block, value) = if is_whole(total) {
        (Some(block), logs[block])
    } else {
        (None, total)
    };
    let down = Decision::Logs {
        block,
        relation: Relation::AtMost,
        count: value.floor(),
    };
    let up = Decision::Logs {
        block,
        relation: Relation::AtLeast,
        count: value.ceil(),
    };
    let children = if value.fract() < 0.5 {
        [down, up]
    } else {
        [up, down]
    };
    Some(Branching { value, children })
}

/// The branchings on the pairs that share a fractional number of logs: the heaviest item first, with
/// its likeliest partner. If there are none, on any pair of a fractional pattern.
fn by_pairs(master: &Master, items: &Items) -> Vec<Branching<Decision>> {
    // The fractional patterns come first and name the pairs. The others only add to the counts.
    let mut support: Vec<(&Column, f64)> = master
        .support()
        .filter(|(column, _)| !column.is_artificial())
        .collect();
    support.order_by(|&(_, value)| f64::from(is_whole(value)));
    let mut shared: BTreeMap<(usize, usize), f64> = BTreeMap::new();
    for (column, value) in support {
        for (a, a_copies) in items.of(column) {
            for (b, b_copies) in items.of(column) {
                let pairs = if a == b {
                    (a_copies / 2.0).floor()
                } else {
                    a_copies.min(b_copies)
                };
                if a <= b && pairs > 0.0 && (!is_whole(value) || shared.contains_key(&(a, b))) {
                    *shared.entry((a, b)).or_default() += value * pairs;
                }
            }
        }
    }
    let mut pairs: Vec<((usize, usize), f64)> = shared.into_iter().rev().collect();
    if pairs.iter().any(|&(_, logs)| !is_whole(logs)) {
        pairs.retain(|&(_, logs)| !is_whole(logs));
    }
    let weights = items.weight_by_row();
    pairs.order_by(|&(_, logs)| -logs.fract());
    pairs.order_by(|&((a, b), _)| -weights[a].max(weights[b]) as f64);
    let branching = |((a, b), value)| Branching {
        value,
        children: [Decision::Together(a, b), Decision::Apart(a, b)],
    };
    pairs.into_iter().map(branching).collect()
}
