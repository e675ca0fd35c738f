//! The pricer of routes: which search to run, and which of its routes to hand to the master.

use super::duties::{DutySearch, growing_waits};
use super::legs::LegSearch;
use super::search::{BestRoutes, Effort, Ranked, Search, Subproblem};
use super::terms::Terms;
use super::{Decision, FixedArcs, Locks, Network, Reach, Subject, add_entries, deadheads};
use crate::colgen::{Budget, Column, Priced, Pricer, Request, drown_costs};
use crate::numerics::{ZERO_VALUE, path_tolerance};
use crate::options::{CrewPricer, Options};
use crate::order::{Order, largest_size};
use crate::random::Random;

/// The routes per base that a round takes from the depth-first search.
const LISTED: usize = 30;
/// A round searches again, at the multipliers that its routes have lowered, up to this many times.
const MAX_PASSES: usize = 4;
/// A search has found little if it has at most one route for this many legs.
const LEGS_PER_ROUTE: usize = 8;
/// The seed changes a route's rank as if its reduced cost were off by up to this share.
const SHUFFLE: f64 = 0.1;
/// The work of making a route into a column.
const WORK_PER_COLUMN: usize = 200;

pub(crate) struct RoutePricer<'a> {
    network: &'a Network,
    reaches: &'a [Reach],
    pub locks: Locks,
    /// The branching rows, which are the master's last.
    pub decisions: Vec<Decision>,
    /// Short of `Thorough`, it gives up when a search with this effort finds nothing.
    pub max_effort: Effort,
    /// A round on the connection network may give routes that fly a leg twice. They serve a bound,
    /// never a plan.
    pub allows_repeats: bool,
    search: Box<dyn Search + 'a>,
    /// The duty set grows (§6.1.2). These are the limits on a wait inside a duty that are still
    /// ahead, the next one last.
    waits: Vec<i64>,
    random: Random,
}

impl<'a> RoutePricer<'a> {
    pub fn new(network: &'a Network, reaches: &'a [Reach], options: &Options) -> Self {
        Self {
            network,
            reaches,
            locks: Locks::none(network),
            decisions: Vec::new(),
            max_effort: Effort::Thorough,
            allows_repeats: false,
            search: match &network.by_legs {
                Some(legs) => Box::new(LegSearch::new(network, legs)),
                None => Box::new(DutySearch::new(network, reaches, options.pricer)),
            },
            waits: match options.pricer {
                CrewPricer::Paths => growing_waits(network),
                _ => Vec::new(),
            },
            random: Random::new(options.seed),
        }
    }

    /// The arcs that no route with a reduced cost of at most `gap` takes. `None` on the connection
    /// network, which stores no arcs, and where single routes have duals, which no arc can carry.
    pub fn arcs_beyond(&self, gap: f64, duals: &[f64], budget: &mut Budget) -> Option<FixedArcs> {
        let is_route = |decision: &Decision| matches!(decision.subject, Subject::Route(_));
        if self.network.by_legs.is_some() || self.decisions.iter().any(is_route) {
            return None;
        }
        let terms = Terms::new(self.network, duals, &self.locks, &self.decisions);
        Some(FixedArcs::beyond(
            gap,
            self.network,
            self.reaches,
            &terms,
            budget,
        ))
    }

    /// Gives a route its entries in the rows of the decisions.
    fn with_decisions(&self, mut column: Column, terms: &Terms) -> Column {
        let first_row = terms.duals.len() - self.decisions.len();
        add_entries(self.network, &self.decisions, first_row, &mut column);
        column
    }

    /// The columns of a base that have a branching row of their own, whose dual no arc can carry.
    fn decided_routes(&self, base: usize) -> impl Iterator<Item = &Column> {
        let subjects = self.decisions.iter().map(|decision| &decision.subject);
        subjects.filter_map(move |subject| match subject {
            Subject::Route(route) if route.block() == Some(base) => Some(route),
            _ => None,
        })
    }

    /// Exactly each base's `count` best columns of reduced cost under `limit`.
    fn list(
        &mut self,
        duals: &[f64],
        cost_factor: f64,
        count: usize,
        limit: f64,
        budget: &mut Budget,
    ) -> Priced {
        let network = self.network;
        let mut terms = Terms::new(network, duals, &self.locks, &self.decisions);
        terms.cost_factor = cost_factor;
        let terms = &terms;
        let mut priced = Priced::default();
        for base in 0..network.bases.len() {
            let mut decided: Vec<Column> = Vec::new();
            for route in self.decided_routes(base) {
                if !decided.iter().any(|known| network.same_route(known, route)) {
                    decided.push(route.clone());
                }
            }
            let subproblem = Subproblem { terms, base, limit };
            let found = self.search.list(subproblem, count.max(1), &decided, budget);
            let mut columns = found.routes;
            let mut pricing_bound = found.pricing_bound;
            if network.chooses_deadheads(base) {
                columns = self.best_choices(columns, subproblem, count, budget);
            }
            for route in decided {
                let wanted = count.saturating_add(self.decisions.len());
                for choice in deadheads::choices(network, terms, route, wanted, f64::INFINITY) {
                    columns.push(choice);
                }
            }
            let mut ranked = Vec::new();
            for column in columns {
                let item = self.with_decisions(column, terms);
                let key = terms.reduced_cost(&item);
                pricing_bound = pricing_bound.min(key);
                ranked.push(Ranked { key, item });
            }
            if self.decided_routes(base).next().is_some() {
                ranked.retain(|route| route.key < limit);
                ranked.order_by(|route| route.key);
            }
            let best = ranked.into_iter().take(count);
            priced.columns.extend(best.map(|route| route.item));
            priced.bounds.push(pricing_bound);
        }
        priced.complete = !budget.exhausted();
        priced
    }

    /// The `count` best columns that these routes give by their choices of deadheads.
    fn best_choices(
        &self,
        routes: Vec<Column>,
        subproblem: Subproblem,
        count: usize,
        budget: &mut Budget,
    ) -> Vec<Column> {
        let Subproblem { terms, limit, .. } = subproblem;
        let reduced_cost =
            |column: &Column| terms.reduced_cost(&self.with_decisions(column.clone(), terms));
        let mut best = BestRoutes::new(count.max(1), limit);
        for route in routes {
            let route = deadheads::best_choice(self.network, terms, route);
            let slack = best.limit - reduced_cost(&route);
            for choice in deadheads::choices(self.network, terms, route, count, slack) {
                budget.spend(WORK_PER_COLUMN);
                best.keep(reduced_cost(&choice), choice);
            }
        }
        best.finish(limit).routes
    }

    /// One search of every base. The result is complete if its bounds leave no doubt.
    fn search(&mut self, duals: &[f64], effort: Effort, limit: f64, budget: &mut Budget) -> Priced {
        let mut terms = Terms::new(self.network, duals, &self.locks, &self.decisions);
        if let Some(&wait) = self.waits.last() {
            terms.longest_wait = wait;
        }
        terms.allows_repeats = self.allows_repeats;
        let terms = &terms;
        let mut priced = Priced::default();
        for base in 0..self.network.bases.len() {
            if budget.exhausted() {
                priced.bounds.push(f64::NEG_INFINITY);
                continue;
            }
            let subproblem = Subproblem { terms, base, limit };
            let found = self.search.search(subproblem, effort, budget);
            budget.spend(WORK_PER_COLUMN * found.routes.len());
            for route in found.routes {
                let route = deadheads::best_choice(self.network, terms, route);
                let mut route = self.with_decisions(route, terms);
                if self.allows_repeats {
                    merge_repeats(&mut route);
                }
                priced.columns.push(route);
            }
            let mut pricing_bound = found.pricing_bound;
            for route in self.decided_routes(base) {
                let route = self.with_decisions(route.clone(), terms);
                pricing_bound = pricing_bound.min(route.reduced_cost(duals));
            }
            if !self.waits.is_empty() {
                pricing_bound = f64::NEG_INFINITY;
            }
            priced.bounds.push(pricing_bound);
        }
        priced.columns.retain(|column| column.prices_out(duals));
        priced.complete = priced.bounds.iter().all(|&bound| bound >= limit);
        priced
    }

    /// Searches ever harder until a route prices out, or none can.
    fn find(&mut self, duals: &[f64], limit: f64, budget: &mut Budget) -> Priced {
        let little = self.network.legs() / LEGS_PER_ROUTE;
        for effort in [Effort::Quick, Effort::Careful, Effort::Thorough] {
            let mut priced = self.search(duals, effort, limit, budget);
            while priced.columns.len() <= little && self.waits.pop().is_some() {
                priced = self.search(duals, effort, limit, budget);
            }
            // When the quickest search finds little, it is apt to be missing the best.
            let enough = if effort == Effort::Quick { little } else { 0 };
            let last_try = effort == self.max_effort && effort != Effort::Thorough;
            if priced.columns.len() > enough || priced.complete || last_try || budget.exhausted() {
                return priced;
            }
        }
        let mut priced = self.list(duals, 1.0, LISTED, limit, budget);
        priced.columns.retain(|column| column.prices_out(duals));
        priced
    }

    /// The master gains most from routes that fly different legs. So each route that is taken
    /// lowers the multipliers of its legs until its reduced cost is 0, and the others must price
    /// out against what is left.
    fn take_varied(&mut self, routes: Vec<Column>, duals: &mut [f64], taken: &mut Vec<Column>) {
        let rank = |route: Column| Ranked {
            key: route.reduced_cost(duals),
            item: route,
        };
        let mut ranked: Vec<Ranked<Column>> = routes.into_iter().map(rank).collect();
        // The seed shuffles routes of about the same reduced cost, though the best stays first.
        let best = ranked.iter().fold(0.0, |best, route| route.key.min(best));
        for route in &mut ranked {
            let change = SHUFFLE * self.random.unit();
            route.key *= 1.0 + if route.key == best { change } else { -change };
        }
        ranked.order_by(|route| route.key);
        for Ranked { item: route, .. } in ranked {
            if route.prices_out(duals) {
                self.lower_duals(&route, duals);
                taken.push(route);
            }
        }
    }

    /// Shares out a route's negative reduced cost among its legs, in proportion to their duals.
    pub fn lower_duals(&self, route: &Column, duals: &mut [f64]) {
        let excess = -route.reduced_cost(duals);
        let legs = || {
            let entries = route.entries.iter();
            entries.take_while(|&&(row, _)| (row as usize) < self.network.legs())
        };
        let weight = |dual: f64| dual.abs() + ZERO_VALUE;
        let mut total = 0.0;
        for &(leg, times) in legs() {
            total += times * weight(duals[leg as usize]);
        }
        for &(leg, _) in legs() {
            let dual = &mut duals[leg as usize];
            *dual -= excess * weight(*dual) / total;
        }
    }

    /// On the connection network the costs are part of what a label carries, so there they are drowned instead.
    fn farkas(&mut self, duals: &[f64], budget: &mut Budget) -> Priced {
        let network = self.network;
        match &network.by_legs {
            Some(legs) => drown_costs(self, duals, [legs.most_cost(network); 2], budget),
            None => self.list(duals, 0.0, LISTED, -path_tolerance(1.0), budget),
        }
    }

    fn round(&mut self, duals: &[f64], budget: &mut Budget) -> Priced {
        let largest = largest_size(duals.iter().copied());
        let limit = -path_tolerance(largest);
        let mut priced = self.find(duals, limit, budget);
        let mut routes = std::mem::take(&mut priced.columns);
        let mut lowered = duals.to_vec();
        for pass in 1.. {
            let before = priced.columns.len();
            self.take_varied(routes, &mut lowered, &mut priced.columns);
            let added_little = priced.columns.len() <= before + before / 8;
            if pass >= MAX_PASSES || added_little {
                break;
            }
            routes = self.search(&lowered, Effort::Quick, limit, budget).columns;
        }
        priced
    }
}

/// Gives a leg that a route flies several times one entry of that size.
fn merge_repeats(route: &mut Column) {
    route.entries.order_by(|&(row, _)| row.into());
    route.entries.dedup_by(|(row, entry), (kept_row, kept)| {
        if row == kept_row {
            *kept += *entry;
        }
        row == kept_row
    });
}

impl Pricer for RoutePricer<'_> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        match request {
            Request::Round | Request::QuickRound => self.round(duals, budget),
            Request::Farkas => self.farkas(duals, budget),
            Request::Best { count, below } => self.list(duals, 1.0, count, below, budget),
        }
    }
}
