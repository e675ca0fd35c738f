//! Diving: decide on a part of the LP solution, generate columns for what is left, and repeat. It is one path
//! down a tree, with no way back, and often ends at a very good solution.
//!
//! A step fixes columns of the LP solution, and takes them off the right-hand sides. Near the top, a dive may
//! also try a few other first choices, its *discrepancies* (Sadykov and others, 2019).
//!
//! If the branching rule has guesses, a step takes those instead, with a round of cuts after it. Those smaller
//! steps, in a tighter LP, end at better solutions where columns are long.

use super::integer_master::limiting_rows;
use super::node::{Node, original};
use super::plan::Plan;
use super::{Dive, Parts};
use crate::colgen::{Column, End, Ledger, Limit, Role, Row, Run, Settings};
use crate::numerics::whole_part;
use crate::order::Order;

/// A dive proves nothing, so a step of guesses needs only a few rounds of generation.
const ROUNDS_PER_GUESS: usize = 4;

/// Offers the run the solutions that it meets. The node's master must be solved.
pub(super) fn dive<P: Parts>(
    node: &Node<P::Decision>,
    style: Dive,
    parts: &mut P,
    plan: &Plan,
    run: &mut Run,
) {
    if run.stopped() {
        return;
    }
    let settings = Settings {
        stop_early: style.stop_early,
        quick: true,
        max_columns: Some(plan.kept_columns(node.master.model.rows.len())),
        ..plan.settings
    };
    Diver { parts, settings }.descend(node.clone(), style, Vec::new(), run);
}

struct Diver<'a, P> {
    parts: &'a mut P,
    settings: Settings,
}

impl<P: Parts> Diver<'_, P> {
    /// `avoided` has the columns that an earlier discrepancy has followed.
    fn descend(
        &mut self,
        mut node: Node<P::Decision>,
        mut style: Dive,
        mut avoided: Vec<Column>,
        run: &mut Run,
    ) {
        let mut goes_on = true;
        while goes_on && !run.over() && !run.prunes(node.bound()) {
            node.impose(self.parts);
            let guesses = self.parts.guesses(&node.master);
            if !guesses.is_empty() {
                goes_on = self.guess(&mut node, guesses, run);
                continue;
            }
            if !self.fix_whole_parts(&mut node, std::mem::take(&mut style.reserve), run) {
                // A discrepancy: follow the best column on the side, and go on here without it.
                while style.discrepancies > 0 && style.depth > 0 && !run.over() {
                    let Some(column) = most_used(&node, &avoided) else {
                        return;
                    };
                    let mut child = node.clone();
                    self.fix(&mut child, &column, 1.0, run);
                    if self.solve_the_rest(&mut child, run) {
                        self.descend(
                            child,
                            Dive {
                                depth: style.depth - 1,
                                ..style
                            },
                            avoided.clone(),
                            run,
                        );
                    }
                    node.impose(self.parts);
                    avoided.push(column);
                    style.discrepancies -= 1;
                }
                let Some(column) = most_used(&node, &avoided) else {
                    return;
                };
                self.fix(&mut node, &column, 1.0, run);
            }
            goes_on = !run.over() && self.solve_the_rest(&mut node, run);
        }
    }

    /// Fixes each column as often as the LP solution uses it in full, less `reserve`. Says whether it fixed any.
    fn fix_whole_parts(&mut self, node: &mut Node<P::Decision>, reserve: f64, run: &Run) -> bool {
        let mut whole = Vec::new();
        for (column, value) in node.master.support() {
            if whole_part(value) > reserve {
                whole.push((column.clone(), whole_part(value) - reserve));
            }
        }
        let (before, mut limits) = (node.fixed.len(), limiting_rows(&node.master));
        for (column, copies) in whole {
            if may_fix(node, &limits, &column, copies) {
                self.fix_within(node, &mut limits, &column, copies, run);
            }
        }
        node.fixed.len() > before
    }

    fn fix(&mut self, node: &mut Node<P::Decision>, column: &Column, copies: f64, run: &Run) {
        let mut limits = limiting_rows(&node.master);
        self.fix_within(node, &mut limits, column, copies, run);
    }

    /// Takes the copies off the master's rows, and off the `limits`, which are its [`limiting_rows`].
    fn fix_within(
        &mut self,
        node: &mut Node<P::Decision>,
        limits: &mut [Row],
        column: &Column,
        copies: f64,
        run: &Run,
    ) {
        node.fixed
            .push((original(column, self.parts, run.model), copies));
        for &(index, coefficient) in &column.entries {
            let (index, amount) = (index as usize, coefficient * copies);
            let mut row = node.master.model.rows[index];
            if limits[index] == row {
                row.cover(amount);
                limits[index] = row;
            } else {
                row.deduct(amount);
            }
            node.master.set_row(index, row);
        }
    }

    /// After columns were fixed. Says whether the dive can go on.
    fn solve_the_rest(&mut self, node: &mut Node<P::Decision>, run: &mut Run) -> bool {
        let limits = limiting_rows(&node.master);
        node.master.restrict(|column| column.fits(&limits, 1.0));
        node.adapt(&[], self.parts);
        if run.prunes(node.bound()) {
            return false;
        }
        let end = node.generate(self.settings, self.parts, run);
        self.goes_on(node, end, run)
    }

    /// Takes the guesses, and then a round of cuts. Says whether the dive can go on.
    fn guess(
        &mut self,
        node: &mut Node<P::Decision>,
        guesses: Vec<P::Decision>,
        run: &mut Run,
    ) -> bool {
        if !self.decide(node, guesses, run) {
            return false;
        }
        let cuts = self.parts.cuts(&node.master, run);
        cuts.is_empty() || self.decide(node, cuts, run)
    }

    fn decide(
        &mut self,
        node: &mut Node<P::Decision>,
        decisions: Vec<P::Decision>,
        run: &mut Run,
    ) -> bool {
        if let Some(most) = self.settings.max_columns {
            node.master.trim(most);
        }
        let forbids = decisions
            .iter()
            .any(|decision| !self.parts.may_drop(decision));
        node.decide(decisions, self.parts, run);
        if forbids {
            node.master.restrict(|column| self.parts.allows(column));
        }
        let settings = Settings {
            max_rounds: Some(ROUNDS_PER_GUESS),
            ..self.settings
        };
        let mut end = node.generate(settings, self.parts, run);
        if end.limit().is_some() && (run.prunes(node.value()) || node.master.uses_artificial()) {
            // A second chance before it gives up.
            end = node.generate(settings, self.parts, run);
        }
        self.goes_on(node, end, run) && !run.prunes(node.value())
    }

    fn goes_on(&mut self, node: &Node<P::Decision>, end: End, run: &mut Run) -> bool {
        let failed = matches!(end, End::Pruned | End::CutShort(Limit::Numerics));
        !failed
            && !node.offer(self.parts, true, run)
            && !node.master.uses_artificial()
            && !run.stopped()
    }
}

/// Whether the column is one to fix, is of some use, and has room.
fn may_fix<D>(node: &Node<D>, limits: &[Row], column: &Column, copies: f64) -> bool {
    let model = &node.master.model;
    let is_countable = column.block().is_some() || (column.is_own() && model.covering);
    is_countable
        && model.must_be_whole(column)
        && column
            .rows()
            .any(|row| model.rows[row].role != Role::Convexity)
        && (column.cost < 0.0 || column.helps(&model.rows))
        && column.fits(limits, copies)
}

/// The column that the LP solution uses most, of those that may be fixed.
fn most_used<D>(node: &Node<D>, avoided: &[Column]) -> Option<Column> {
    let mut support: Vec<(&Column, f64)> = node.master.support().collect();
    support.order_by(|(_, value)| -value);
    let limits = limiting_rows(&node.master);
    let is_open = |column: &&Column| {
        let same =
            |other: &Column| other.origin == column.origin && other.entries == column.entries;
        may_fix(node, &limits, column, 1.0) && !avoided.iter().any(same)
    };
    support
        .into_iter()
        .map(|(column, _)| column)
        .find(is_open)
        .cloned()
}
