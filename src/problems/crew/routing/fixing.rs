//! Connection fixing (§6.1.4): generate columns, lock the connections that the LP nearly makes, generate again,
//! and unfix when the LP's value passes the best plan's.
//!
//! The first descent starts from the whole problem. Later ones unfix one stretch of the best plan.

use super::Routing;
use super::first_plan::first_plan;
use super::partial::{NEGLIGIBLE_CREWS, Partial, Step, deduct, helps};
use super::solver::Solver;
use super::whole::whole_master;
use crate::colgen::{
    Column, Generation, Ledger, Master, Model, Origin, Role, Run, Selection, Settings, cost_of,
};
use crate::options::Options;
use crate::order::Order;
use crate::problems::crew::network::{Effort, Locks, RoutePricer};
use crate::random::Random;

/// Before each step the master is trimmed to this many columns, and this many more per open leg.
const KEPT_COLUMNS: usize = 200;
const COLUMNS_PER_LEG: usize = 5;
/// A step makes one speculative fixing for this many open legs, and then this many rounds of generation.
const LEGS_PER_SPECULATIVE_FIXING: usize = 60;
const ROUNDS_PER_STEP: usize = 3;
/// Steps on a long timetable are slow, and later descents mend it a stretch at a time. So a step makes
/// as many again for each this many open legs, up to a limit.
const LEGS_PER_BOLDNESS: usize = 700;
const MAX_BOLDNESS: usize = 6;
/// A descent may unfix this often.
const MAX_UNFIXINGS: usize = 6;
/// A plan is satisfactory if its gap is this share of its cost, without the unavoidable penalties.
const CLOSE_ENOUGH: f64 = 1e-3;
/// The legs of a stretch that is unfixed, on average.
const STRETCH_LEGS: usize = 400;
const ROUNDS_PER_STRETCH: usize = 12;
/// Per stretch of the timetable: the descents in all, and those in a row that find nothing better.
const MAX_DESCENTS: usize = 40;
const MAX_FAILURES: usize = 8;
/// On a timetable of one stretch, one failure in this many leads to a descent from the whole problem.
const FAILURES_PER_RESTART: usize = 4;
/// A descent holds back the flying of up to this many average routes from each cap.
const MAX_ROUTES_HELD_BACK: f64 = 4.0;
/// The shares at which descents take a connection to be near one, the first descent at the first of them.
/// A lock also keeps other crews from deadheading through, so some descents lock none and fix only routes.
const NEAR_ONE: [f64; 4] = [0.7, 0.5, f64::INFINITY, f64::INFINITY];

pub(super) struct Fixing<'a> {
    routing: Routing<'a>,
    pub options: Options,
    pricer: RoutePricer<'a>,
    random: Random,
    /// How the descents generate columns.
    settings: Settings,
    /// The columns of the whole problem's master.
    pub columns: Vec<Column>,
}

impl<'a> Fixing<'a> {
    pub fn new(routing: Routing<'a>, options: Options) -> Self {
        Self {
            routing,
            pricer: routing.pricer(&options),
            random: Random::new(options.seed),
            options,
            settings: Settings::default(),
            columns: Vec::new(),
        }
    }

    /// From now on, descents have the columns and the settings of branch-and-price's root.
    pub fn adopt(&mut self, root: &Master) {
        (self.settings, self.columns) = (Settings::for_search(&self.options), root.columns.clone());
    }

    /// One descent from that root.
    pub fn dive(&mut self, root: &Master, run: &mut Run) {
        let locks = Locks::none(self.routing.network);
        self.descend(
            Partial::new(root.clone(), locks, Selection::new()),
            NEAR_ONE[0],
            run,
        );
    }

    /// A first plan, and the whole problem's LP, from which descents start. `None` if the run is stopped before that.
    pub fn begin<R: Solver>(&mut self, run: &mut Run) -> Option<Partial<R>> {
        first_plan(self.routing, &mut self.pricer, run);
        if run.stopped() {
            return None;
        }
        let master = whole_master::<R>(self.routing, &mut self.pricer, &self.options, run);
        self.columns = master.columns.clone();
        Some(Partial::new(
            master,
            Locks::none(self.routing.network),
            Selection::new(),
        ))
    }

    pub fn first_descent<R: Solver>(&mut self, whole: &Partial<R>, run: &mut Run) {
        if !run.over() {
            self.descend(whole.clone(), NEAR_ONE[0], run);
        }
    }

    /// More descents, until the plan is satisfactory or the last improvement is long ago.
    /// `Part` solves the masters of the stretches.
    pub fn go_on<Part: Solver>(&mut self, whole: &Partial<impl Solver>, run: &mut Run) {
        let stretches = self.routing.network.legs().div_ceil(STRETCH_LEGS);
        let unavoidable = self.routing.problem.unavoidable_penalty();
        let mut failures = 0;
        for _ in 0..MAX_DESCENTS * stretches {
            let before = run.cutoff();
            if run.over()
                || before - run.found.bound <= CLOSE_ENOUGH * (before - unavoidable)
                || failures >= MAX_FAILURES * stretches
            {
                return;
            }
            if run.found.incumbent.is_none()
                || (stretches == 1 && (failures + 1) % FAILURES_PER_RESTART == 0)
            {
                let near_one = NEAR_ONE[self.random.below(NEAR_ONE.len())];
                self.descend(whole.clone(), near_one, run);
            } else {
                self.improve::<Part>(run);
            }
            failures = if run.cutoff() < before {
                0
            } else {
                failures + 1
            };
        }
    }

    pub fn run<Whole: Solver, Part: Solver>(&mut self, run: &mut Run) {
        if let Some(whole) = self.begin::<Whole>(run) {
            self.first_descent(&whole, run);
            self.go_on::<Part>(&whole, run);
        }
    }

    /// Unfixes one stretch of the best plan, and fixes it anew.
    pub fn improve<R: Solver>(&mut self, run: &mut Run) {
        let Some(best) = &run.found.incumbent else {
            return;
        };
        let starting_columns = self.routing.problem.starting_columns(&mut run.budget);
        let mut stretch = self.unfix_stretch::<R>(&best.selection, run.model, starting_columns);
        if self.regenerate(&mut stretch, ROUNDS_PER_STRETCH, run) {
            let near_one = NEAR_ONE[self.random.below(NEAR_ONE.len())];
            self.descend(stretch, near_one, run);
        }
    }

    /// Generates columns under a partial plan's locks, quickly. Says whether the run may go on.
    fn regenerate<R: Solver>(
        &mut self,
        partial: &mut Partial<R>,
        rounds: usize,
        run: &mut Run,
    ) -> bool {
        self.pricer.locks.clone_from(&partial.locks);
        self.pricer.max_effort = Effort::Quick;
        let settings = Settings {
            max_rounds: Some(rounds),
            ..self.settings
        };
        Generation::new(&mut partial.master, &mut self.pricer, settings).run(run);
        !run.stopped()
    }

    /// Whether a partial plan has lost its promise, or leaves more than `uncovered` uncovered, even after more
    /// columns and with all that was held back of the caps.
    fn is_spoilt<R: Solver>(
        &mut self,
        partial: &mut Partial<R>,
        uncovered: f64,
        run: &mut Run,
    ) -> bool {
        let spoilt = |partial: &Partial<R>, run: &Run| {
            !partial.is_promising(run) || partial.uncovered() > uncovered + NEGLIGIBLE_CREWS
        };
        while spoilt(partial, run) && self.regenerate(partial, 2 * ROUNDS_PER_STEP, run) {
            if !spoilt(partial, run) || !partial.release(self.routing.network) {
                break;
            }
        }
        spoilt(partial, run)
    }

    /// Fixes step by step until the plan is whole, or no better plan is in sight.
    fn descend<R: Solver>(&mut self, mut partial: Partial<R>, near_one: f64, run: &mut Run) {
        let (network, uncovered) = (self.routing.network, partial.uncovered());
        let capped = run.model.rows.iter().any(|row| row.role == Role::Capacity);
        if capped
            && !self.offer(&partial, run)
            && partial.hold_back(network, MAX_ROUTES_HELD_BACK * self.random.unit())
        {
            self.regenerate(&mut partial, ROUNDS_PER_STEP, run);
            self.is_spoilt(&mut partial, uncovered, run);
        }
        let (mut unfixings, mut setbacks) = (0, 0usize);
        while !run.over() && partial.is_promising(run) {
            if setbacks == 0 && self.offer(&partial, run) {
                return;
            }
            let open_legs = partial.open_legs();
            partial
                .master
                .trim(KEPT_COLUMNS + COLUMNS_PER_LEG * open_legs);
            // After a setback the step is smaller, and then takes other connections.
            let boldness = (open_legs / LEGS_PER_BOLDNESS).clamp(1, MAX_BOLDNESS);
            let usual = boldness * open_legs / LEGS_PER_SPECULATIVE_FIXING;
            let speculative = (usual >> (2 * setbacks)).max(1);
            let passes = if speculative == 1 {
                setbacks.saturating_sub(1)
            } else {
                0
            };
            let mut next = partial.clone();
            let changed = next.fix(
                self.routing,
                Step {
                    near_one,
                    speculative,
                    passes,
                },
                &mut self.random,
            ) || next.release(network);
            if !changed || !self.regenerate(&mut next, ROUNDS_PER_STEP, run) {
                return;
            }
            if self.is_spoilt(&mut next, partial.uncovered(), run) && unfixings < MAX_UNFIXINGS {
                (unfixings, setbacks) = (unfixings + 1, setbacks + 1);
            } else {
                (partial, setbacks) = (next, 0);
            }
        }
    }

    /// Offers the fixed routes with a whole solution for the rest. Says whether that is the LP's own.
    fn offer<R: Solver>(&mut self, partial: &Partial<R>, run: &mut Run) -> bool {
        let whole = partial.master.integer_solution();
        let done = whole.is_some() || partial.open_legs() == 0;
        let rest = whole.or_else(|| {
            let cutoff = run.cutoff() - cost_of(&partial.fixed);
            let ((), found) = run.sub_search(cutoff, |run| {
                run.found.bound = f64::NEG_INFINITY;
                R::round_off(&partial.master, &mut self.random, run);
            });
            found.incumbent.map(|rest| rest.selection)
        });
        let plan: Selection = partial
            .fixed
            .iter()
            .cloned()
            .chain(rest.into_iter().flatten())
            .collect();
        if run.model.admits(&plan) {
            run.offer(plan);
        }
        done
    }

    /// Every other time, one of the legs that the plan leaves uncovered though a known route flies them.
    fn trouble(&mut self, plan: &Selection) -> Option<usize> {
        let mut flown = vec![false; self.routing.network.legs()];
        for column in &self.columns {
            for leg in self.routing.network.legs_of(column) {
                flown[leg as usize] = true;
            }
        }
        let mut legs = Vec::new();
        for (column, _) in plan {
            if column.is_own() {
                legs.extend(column.rows().filter(|&leg| flown[leg]));
            }
        }
        legs.get(self.random.below(2 * legs.len())).copied()
    }

    /// A plan's routes, those that are under way nearest to a random moment first.
    fn routes_near_a_moment<'p>(&mut self, plan: &'p Selection) -> Vec<&'p (Column, f64)> {
        let network = self.routing.network;
        let trouble = self.trouble(plan);
        let leg = trouble.unwrap_or_else(|| self.random.below(network.legs()));
        let moment = network.departures[leg];
        let mut routes = Vec::new();
        for used @ (column, _) in plan {
            let legs: Vec<u32> = network.legs_of(column).collect();
            if !legs.is_empty() {
                let leg = legs[self.random.below(legs.len())];
                routes.push(((network.departures[leg as usize] - moment).abs(), used));
            }
        }
        routes.order_by(|&(distance, _)| distance as f64);
        routes.into_iter().map(|(_, used)| used).collect()
    }

    /// The plan without the routes of one stretch of time. Its master starts from those routes and
    /// from the root's columns that fly only open legs.
    fn unfix_stretch<R: Solver>(
        &mut self,
        plan: &Selection,
        model: &Model,
        mut columns: Vec<Column>,
    ) -> Partial<R> {
        let network = self.routing.network;
        let routes = self.routes_near_a_moment(plan);
        let mut wanted = STRETCH_LEGS.min(network.legs() / 2) as f64 * (0.5 + self.random.unit());
        let (mut model, mut fixed) = (model.clone(), Selection::new());
        for (route, copies) in routes {
            if wanted > 0.0 {
                wanted -= network.legs_of(route).count() as f64;
                columns.push(route.clone());
            } else if deduct(&mut model.rows, route, *copies) {
                fixed.push((route.clone(), *copies));
            }
        }

        // Pricing need not look at the legs before the stretch or after it.
        let mut locks = Locks::none(network);
        let unfixed = columns.iter().flat_map(|column| network.legs_of(column));
        let times: Vec<i64> = unfixed
            .map(|leg| network.departures[leg as usize])
            .collect();
        if !network.cyclic
            && let (Some(&first), Some(&last)) = (times.iter().min(), times.iter().max())
        {
            for (closed, time) in locks.closed.iter_mut().zip(&network.departures) {
                *closed = !(first..=last).contains(time);
            }
        }
        let is_open = |leg: u32| model.rows[leg as usize].rhs() > 0.0;
        for column in &self.columns {
            if network.legs_of(column).all(is_open) {
                columns.push(column.clone());
            }
        }
        columns.retain(|column| column.origin == Origin::Artificial || helps(&model.rows, column));
        let mut partial = Partial::new(R::master(&model, columns, self.options.seed), locks, fixed);
        partial.narrow(network, &model.rows);
        partial
    }
}
