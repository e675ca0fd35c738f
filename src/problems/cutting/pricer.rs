//! Pricing for log cutting: an integer knapsack per kind of stock, in which a piece is worth its dual.
//!
//! The textbook's round adds each kind's best pattern. A search's round differs in two ways. Its patterns never
//! hold more of an item than is still wanted, which tightens the LP. And it adds many different ones at once.

use super::items::Items;
use super::packing::{Bin, Packing};
use crate::colgen::{Budget, Column, Priced, Pricer, Request};
use crate::numerics::CLEAR_GAIN;
use crate::problems::knapsack::{Item, Knapsack, Query, Wanted};
use crate::random::Random;

/// How many of a round's patterns an item may be in, and how long to look for the first.
const MAX_USES: u32 = 2;
const STEPS_PER_ITEM: usize = 3000;
/// The knapsack's steps for a quick round, and for a search's list of the best patterns.
const QUICK_STEPS: usize = 3_000_000;
const LISTING_STEPS: usize = 20_000_000;
/// A slow round may bring a pattern for each so many rows.
const ROWS_PER_PATTERN: usize = 2;

pub(super) struct Patterns {
    pub sections: Vec<Packing>,
    pub items: Items,
    /// In a search, how many are still wanted of each row's item. `None` is the textbook's pricer.
    pub wanted: Option<Vec<f64>>,
    knapsack: Knapsack,
}

impl Patterns {
    /// Many patterns tie, and the knapsack returns the first that it meets. The seed picks the order of the pieces.
    pub fn textbook(sections: Vec<Packing>, rows: usize, seed: u64) -> Self {
        let mut items = Items::new(&sections, rows);
        for weights in &mut items.weights {
            Random::shuffle_by(seed, weights);
        }
        Self {
            sections,
            items,
            wanted: None,
            knapsack: Knapsack::default(),
        }
    }

    fn load(&mut self, section: usize, duals: &[f64], with_worthless: bool, budget: &mut Budget) {
        let capacity = self.sections[section].largest_capacity();
        let item = |&(row, weight): &(usize, i64)| {
            let fitting = if self.items.single[row] {
                1
            } else {
                capacity / weight
            };
            let wanted = self
                .wanted
                .as_ref()
                .map_or(u32::MAX, |wanted| wanted[row] as u32);
            Item {
                row: row as u32,
                weight,
                value: duals[row],
                most: wanted.min(fitting as u32),
            }
        };
        let items = self.items.weights[section].iter().map(item);
        let items = items.filter(|item| item.value > 0.0 || with_worthless);
        self.knapsack.load(items, duals.len(), capacity, budget);
    }

    /// Adds the best patterns of one kind of stock, and their pricing bound. The knapsack must be loaded.
    fn price_bin(
        &mut self,
        bin: &Bin,
        duals: &[f64],
        request: Request,
        priced: &mut Priced,
        budget: &mut Budget,
    ) {
        let (count, below) = request.per_block();
        let in_search = self.wanted.is_some();
        let most = if in_search {
            1 + duals.len() / ROWS_PER_PATTERN
        } else {
            1
        };
        let (wanted, max_steps) = match request {
            Request::Round | Request::Farkas => (Wanted::BestUnlessSlow { most }, usize::MAX),
            Request::QuickRound => (Wanted::BestUnlessSlow { most }, QUICK_STEPS),
            Request::Best { .. } if in_search => (Wanted::Best(count), LISTING_STEPS),
            Request::Best { .. } => (Wanted::Best(count), usize::MAX),
        };
        // A pattern's reduced cost is that of the empty log, less the value of its pieces.
        let empty = self.items.column(bin, Vec::new());
        let net_cost = request.cost_factor() * empty.cost - empty.value(duals);
        let query = query(&self.items, duals, bin, wanted, net_cost - below);
        let answer = self.knapsack.solve(query.within(max_steps), budget);
        if answer.fillings.is_empty() && net_cost < 0.0 {
            // A branch asks for more logs of this kind than the pieces need.
            priced.columns.push(empty);
        }
        for filling in answer.fillings {
            priced.columns.push(self.items.column(bin, filling.entries));
        }
        priced.bounds[bin.block] = net_cost - answer.ceiling.max(0.0);
        priced.complete &= answer.complete;
    }

    /// Adds, for each item in turn, a good pattern that holds it. An item that is in enough of the
    /// round's patterns is left out of the later ones: columns that overlap little serve the master best.
    fn diversify(
        &mut self,
        section: usize,
        duals: &[f64],
        columns: &mut Vec<Column>,
        budget: &mut Budget,
    ) {
        let (mut uses, mut counted) = (vec![0; duals.len()], 0);
        let bins = &self.sections[section].bins;
        let net_cost = |bin: &Bin| self.items.column(bin, Vec::new()).reduced_cost(duals);
        let net_costs: Vec<f64> = bins.iter().map(net_cost).collect();
        for held in 0..self.knapsack.items().len() {
            for row in columns[counted..].iter().flat_map(Column::rows) {
                uses[row] += 1;
                if uses[row] == MAX_USES {
                    self.knapsack.ban(row as u32);
                }
            }
            counted = columns.len();
            if budget.exhausted() {
                return;
            } else if uses[self.knapsack.items()[held].row as usize] > 0 {
                continue;
            }
            for (bin, net_cost) in bins.iter().zip(&net_costs) {
                let above = net_cost + CLEAR_GAIN * bin.cost;
                let query = Query {
                    holding: Some(held),
                    max_steps: STEPS_PER_ITEM,
                    ..query(&self.items, duals, bin, Wanted::Good, above)
                };
                for filling in self.knapsack.solve(query, budget).fillings {
                    columns.push(self.items.column(bin, filling.entries));
                }
            }
        }
    }
}

fn query<'a>(
    items: &'a Items,
    duals: &'a [f64],
    bin: &Bin,
    wanted: Wanted,
    above: f64,
) -> Query<'a> {
    Query {
        conflicts: &items.conflicts,
        cuts: &items.triples,
        cut_duals: duals,
        ..Query::new(bin.capacity, wanted, above)
    }
}

impl Pricer for Patterns {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        let blocks = self.sections.iter().map(|section| section.bins.len()).sum();
        let mut priced = Priced {
            columns: Vec::new(),
            bounds: vec![f64::NEG_INFINITY; blocks],
            complete: true,
        };
        for section in 0..self.sections.len() {
            // The best pattern needs no worthless piece, but the next best may.
            self.load(section, duals, request.per_block().0 > 1, budget);
            for index in 0..self.sections[section].bins.len() {
                let bin = self.sections[section].bins[index];
                if bin.block > 0 && budget.exhausted() {
                    return Priced {
                        complete: false,
                        ..priced
                    };
                }
                self.price_bin(&bin, duals, request, &mut priced, budget);
            }
            let wants_many =
                self.wanted.is_some() && matches!(request, Request::Round | Request::QuickRound);
            if wants_many && priced.columns.iter().any(|column| column.prices_out(duals)) {
                self.diversify(section, duals, &mut priced.columns, budget);
            }
        }
        priced
    }
}
