//! Connection fixing (§6.1.4): generate columns, lock the connections that the LP nearly makes, generate again,
//! and unfix when the LP's value passes the best plan's.
//!
//! The first descent starts from the whole problem. Later ones unfix one stretch of the best plan.

use super::super::network::{Locks, RoutePricer};
use super::Routing;
use super::first_plan::first_plan;
use super::partial::{Partial, deduct, helps};
use super::solver::Solver;
use crate::colgen::{Column, End, Generation, Master, Model, Origin, Run, Selection, Settings, cost_of, price_exactly};
use crate::options::Options;
use crate::problems::crew::tune;
use crate::random::Random;

/// Under a time limit, the whole problem's LP may take this share.
const ROOT_SHARE: f64 = 0.5;
/// The master is trimmed to this many columns per open leg, every so many rounds.
const COLUMNS_PER_LEG: usize = 5;
const ROUNDS_BETWEEN_TRIMS: usize = 3;
/// A descent may unfix this often.
const MOST_UNFIXINGS: usize = 6;
/// A plan this close to the bound is satisfactory.
const CLOSE_ENOUGH: f64 = 2e-4;
/// The legs of a stretch that is unfixed, on average.
const STRETCH_LEGS: usize = 400;

pub(super) struct Fixing<'a> {
    routing: Routing<'a>,
    options: &'a Options,
    pricer: RoutePricer<'a>,
    random: Random,
}

impl<'a> Fixing<'a> {
    pub fn new(routing: Routing<'a>, options: &'a Options) -> Self {
        Self { routing, options, pricer: routing.pricer(options), random: Random::new(options.seed) }
    }

    /// `Whole` solves the master of the whole problem, which is returned, and `Part` those of its stretches.
    pub fn run<Whole: Solver, Part: Solver>(&mut self, run: &mut Run) -> Master<Whole> {
        first_plan(self.routing, &mut self.pricer, run);
        log("first plan", run);
        let root = self.root::<Whole>(run);
        log("root", run);
        let locks = Locks::none(self.routing.network);
        let whole = Partial { master: root.clone(), locks, fixed: Selection::new() };
        self.descend(whole.clone(), run);
        log("descent", run);
        let stretches = self.routing.network.legs().div_ceil(tune("STRETCH", STRETCH_LEGS as f64) as usize);
        let mut failures = 0;
        for _ in 0..12 * stretches {
            let before = run.cutoff();
            if run.over() || before - run.found.bound <= CLOSE_ENOUGH * before.abs() || failures >= 3 * stretches {
                break;
            }
            match run.found.incumbent.as_ref().filter(|_| stretches > 1 || failures % 2 == 0) {
                Some((plan, _)) => {
                    let mut stretch = self.unfix_stretch::<Part>(plan, run.model, &root.columns);
                    if self.regenerate(&mut stretch, tune("SROUNDS", 12.0) as usize, run) {
                        self.descend(stretch, run);
                    }
                }
                None => self.descend(whole.clone(), run),
            }
            log("stretch", run);
            failures = if run.cutoff() < before { 0 } else { failures + 1 };
        }
        root
    }

    /// Solves the whole problem's LP. This is the only place where w acts (§7.1).
    fn root<R: Solver>(&mut self, run: &mut Run) -> Master<R> {
        let mut columns = self.routing.problem.starting_columns();
        columns.extend(run.found.incumbent.iter().flat_map(|(plan, _)| plan).map(|(column, _)| column.clone()));
        let mut master = R::master(run.model, columns, self.options.seed);
        let settings = Settings::textbook(self.options);
        let end = run.phase(ROOT_SHARE, u64::MAX, |run| {
            if settings.w > 0.0 {
                Generation::new(&mut master, &mut self.pricer, settings).run(run)
            } else {
                self.generate(&mut master, Settings { smoothing: tune("SMOOTH", 0.0), ..settings }, usize::MAX, run)
            }
        });
        master.set_costs(|column| column.cost);
        if end == End::CutShort {
            R::hurry(&mut master);
            run.phase(0.15, u64::MAX, |run| self.generate(&mut master, Settings { w: 0.0, ..settings }, usize::MAX, run));
        }
        if (end == End::CutShort || settings.w > 0.0) && master.lp.solve(&mut run.budget) {
            let duals = master.duals();
            let priced = run.phase(0.1, u64::MAX, |run| price_exactly(run.model, &master.columns, &duals, &mut self.pricer, &mut run.budget));
            priced.into_iter().for_each(|multipliers| run.offer_multipliers(multipliers));
        }
        R::record(&master, true, run);
        master
    }

    /// Generates columns for at most `rounds` rounds, and keeps the master small.
    fn generate<R: Solver>(&mut self, master: &mut Master<R>, settings: Settings, mut rounds: usize, run: &mut Run) -> End {
        let open_rows = master.model.rows.iter().filter(|row| row.rhs > 0.0).count();
        let (mut bound, mut multipliers) = (f64::NEG_INFINITY, None);
        let mut last_trim = f64::INFINITY;
        loop {
            self.pricer.rounds_left = rounds.min(ROUNDS_BETWEEN_TRIMS);
            rounds -= self.pricer.rounds_left;
            let mut generation = Generation::new(master, &mut self.pricer, settings);
            (generation.bound, generation.multipliers) = (bound, multipliers);
            let end = generation.run(run);
            (bound, multipliers) = (generation.bound, generation.multipliers);
            let paused = std::mem::replace(&mut self.pricer.rounds_left, usize::MAX) == 0;
            if tune("LOG", 0.0) > 1.0 && settings.whole_problem { log(&format!(" cols {} value {:.1}", master.columns.len(), master.objective()), run); } // TUNE
            if end != End::CutShort || !paused || rounds == 0 || run.stopped() {
                return end;
            }
            // Trimming without progress could go round in circles.
            if master.objective() < last_trim - 1e-6 {
                last_trim = master.objective();
                R::trim(master, 200 + tune("KEEP", COLUMNS_PER_LEG as f64) as usize * open_rows);
            }
        }
    }

    /// Generates columns under a partial plan's locks. Says whether its master has a solution to go on from.
    fn regenerate<R: Solver>(&mut self, partial: &mut Partial<R>, rounds: usize, run: &mut Run) -> bool {
        std::mem::swap(&mut self.pricer.locks, &mut partial.locks);
        self.pricer.thorough = false;
        self.generate(&mut partial.master, Settings::default(), rounds, run);
        self.pricer.thorough = true;
        std::mem::swap(&mut self.pricer.locks, &mut partial.locks);
        !run.stopped()
    }

    /// Fixes step by step until the plan is whole, or no better plan is in sight.
    fn descend<R: Solver>(&mut self, mut partial: Partial<R>, run: &mut Run) {
        let (mut unfixings, mut setbacks) = (0, 0usize);
        let promising = |partial: &Partial<R>, run: &Run| !run.prunes(partial.value() * (1.0 - 0.05 * R::ERROR));
        while !run.over() && promising(&partial, run) {
            if setbacks == 0 && self.offer(&partial, run) {
                return;
            }
            let open_legs = partial.open_legs();
            R::trim(&mut partial.master, 200 + COLUMNS_PER_LEG * open_legs);
            // After a setback the step is smaller, and then takes other connections.
            let gambles = (open_legs / tune("GAMBLE", 40.0) as usize >> (2 * setbacks)).max(1);
            let passes = if gambles == 1 { setbacks.saturating_sub(1) } else { 0 };
            let mut next = partial.clone();
            if !next.fix(self.routing, gambles, passes, &mut self.random) || !self.regenerate(&mut next, tune("ROUNDS", 3.0) as usize, run) {
                return;
            }
            let spoilt = |next: &Partial<R>, run: &Run| !promising(next, run) || next.uncovered() > partial.uncovered() + 0.2;
            if spoilt(&next, run) && !self.regenerate(&mut next, 6, run) {
                return;
            }
            if tune("LOG", 0.0) > 1.0 { log(&format!(" open {} value {:.1} unc {:.2} cols {}", next.open_legs(), next.value(), next.uncovered(), next.master.columns.len()), run); } // TUNE
            if spoilt(&next, run) && unfixings < MOST_UNFIXINGS {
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
            let ((), found) = run.aside(cutoff, |run| {
                run.found.bound = f64::NEG_INFINITY;
                R::round_off(&partial.master, &mut self.random, run);
            });
            found.incumbent.map(|(rest, _)| rest)
        });
        let plan: Selection = partial.fixed.iter().cloned().chain(rest.into_iter().flatten()).collect();
        if run.model.admits(&plan) {
            run.offer(plan);
        }
        done
    }

    /// The plan without the routes that are under way nearest to a random moment. Its master starts from
    /// those routes and from the columns of `pool` that fly only open legs.
    fn unfix_stretch<R: Solver>(&mut self, plan: &Selection, model: &Model, pool: &[Column]) -> Partial<R> {
        let Routing { network, departures, problem, .. } = self.routing;
        let times = |column: &Column| network.legs_of(column).map(|leg| departures[leg as usize]).collect::<Vec<_>>();
        let moment = departures[self.random.below(departures.len())];
        let routes = plan.iter().filter(|(column, _)| matches!(column.origin, Origin::Block(_)));
        let mut routes: Vec<(i64, &(Column, u64))> =
            routes.map(|route| (times(&route.0), route)).map(|(times, route)| ((times[self.random.below(times.len())] - moment).abs(), route)).collect();
        routes.sort_by_key(|&(distance, _)| distance);
        let mut wanted = (tune("STRETCH", STRETCH_LEGS as f64) as usize).min(network.legs() / 2) as f64 * (0.5 + self.random.unit());
        let (mut model, mut columns, mut fixed) = (model.clone(), problem.starting_columns(), Selection::new());
        for (_, (route, copies)) in routes {
            if wanted > 0.0 {
                wanted -= network.legs_of(route).count() as f64;
                columns.push(route.clone());
            } else if deduct(&mut model.rows, route, *copies) {
                fixed.push((route.clone(), *copies));
            }
        }
        let mut locks = Locks::none(network);
        let unfixed: Vec<i64> = columns.iter().flat_map(times).collect();
        if let (Some(&first), Some(&last), false) = (unfixed.iter().min(), unfixed.iter().max(), network.cyclic) {
            locks.closed = departures.iter().map(|time| !(first..=last).contains(time)).collect();
        }
        let open = |column: &&Column| network.legs_of(column).all(|leg| model.rows[leg as usize].rhs > 0.0);
        columns.extend(pool.iter().filter(open).cloned());
        columns.retain(|column| column.origin == Origin::Dummy || helps(&model.rows, column));
        let mut partial = Partial { master: R::master(&model, columns, self.options.seed), locks, fixed };
        partial.narrow(network, &model.rows);
        partial
    }
}

fn log(what: &str, run: &Run) { // TUNE
    static START: std::sync::LazyLock<std::time::Instant> = std::sync::LazyLock::new(std::time::Instant::now);
    if tune("LOG", 0.0) > 0.0 { eprintln!("{:.3} {what}: best {} bound {:.2} its {} work {}", START.elapsed().as_secs_f64(), run.cutoff(), run.found.bound, run.found.iterations, run.budget.work() / 1000000); }
}
