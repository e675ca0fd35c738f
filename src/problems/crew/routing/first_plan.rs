//! A legal plan before any LP is solved: take good routes greedily, then ever worse ones for what is left.

use super::Routing;
use crate::colgen::{Column, Ledger, Pricer, Request, Run, Selection};
use crate::problems::crew::network::{Effort, Network, RoutePricer};

/// For some rounds of pricing, an open leg is worth this multiple of its flying time.
struct Stage {
    worth: f64,
    rounds: usize,
}

const STAGES: [Stage; 3] = [
    Stage {
        worth: 1.6,
        rounds: 1,
    },
    Stage {
        worth: 4.0,
        rounds: 1,
    },
    Stage {
        worth: f64::INFINITY,
        rounds: 200,
    },
];

struct Greedy<'a> {
    network: &'a Network,
    /// One per leg.
    penalties: Vec<Column>,
    /// The crews that each leg lacks, and then the room under each cap.
    left: Vec<f64>,
    /// The rows of the caps that had no room for some route.
    full: Vec<bool>,
    plan: Selection,
}

/// Offers the run a plan, if legs may be left uncovered.
pub(super) fn first_plan(routing: Routing, pricer: &mut RoutePricer, run: &mut Run) {
    let penalties = run.model.own_columns();
    if penalties.len() != routing.network.legs() {
        return;
    }
    let mut greedy = Greedy {
        network: routing.network,
        penalties,
        left: run.model.rows.iter().map(|row| row.rhs()).collect(),
        full: vec![false; run.model.rows.len()],
        plan: Selection::new(),
    };
    pricer.max_effort = Effort::Quick;
    for Stage { worth, rounds } in STAGES {
        for _ in 0..rounds {
            if run.stopped() {
                break;
            }
            let mut duals = greedy.multipliers(worth);
            let priced = pricer.price(&duals, Request::Round, &mut run.budget);
            if priced.columns.is_empty() {
                break;
            }
            for route in priced.columns {
                if route.prices_out(&duals) {
                    greedy.take(route, &mut duals);
                }
            }
        }
    }
    pricer.max_effort = Effort::Thorough;
    for (penalty, missing) in greedy.penalties.into_iter().zip(greedy.left) {
        if missing > 0.0 {
            greedy.plan.push((penalty, missing));
        }
    }
    run.offer(greedy.plan);
}

impl Greedy<'_> {
    /// Multipliers that draw routes to the open legs, and keep them from the bases that are full.
    fn multipliers(&self, worth: f64) -> Vec<f64> {
        let of_row = |row: usize| match self.penalties.get(row) {
            Some(penalty) if self.left[row] > 0.0 => {
                let minutes = self.network.flying[row].max(1) as f64;
                penalty.cost.min(worth * minutes)
            }
            None if self.full[row] => -self.penalties[0].cost,
            _ => 0.0,
        };
        (0..self.left.len()).map(of_row).collect()
    }

    /// Takes the copies of a route that all its open legs need and its cap has room for.
    fn take(&mut self, route: Column, duals: &mut [f64]) {
        let is_cap = |row: usize| row >= self.network.legs();
        let mut copies = f64::INFINITY;
        for &(row, entry) in &route.entries {
            let row = row as usize;
            let room = (self.left[row] / entry).floor();
            if is_cap(row) || room > 0.0 {
                copies = copies.min(room);
                self.full[row] |= room <= 0.0;
            }
        }
        if copies <= 0.0 {
            return;
        }
        for &(row, entry) in &route.entries {
            let row = row as usize;
            self.left[row] -= copies * entry;
            if !is_cap(row) && self.left[row] <= 0.0 {
                duals[row] = 0.0;
            }
        }
        self.plan.push((route, copies));
    }
}
