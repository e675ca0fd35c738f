//! Every pricer under rules, caps, locks, branching decisions and cuts, held against every chain of
//! legs that the checker accepts.

use std::rc::Rc;

use super::check::{self, Flight};
use super::problem::Pairings;
use super::{Crew, DAY, Leg, Rules};
use crate::colgen::{Budget, Column, Ledger, Pricer, Relation, Request, Run};
use crate::integer::Problem;
use crate::options::{CrewPricer, Options};
use crate::problems::Presented;
use crate::problems::crew::network::{
    Access, Cut, Decision, Locks, Network, Part, RoutePricer, Stage, Subject,
};
use crate::random::Random;

/// Airports 0 and 1 are the bases.
const BASES: usize = 2;
const AIRPORTS: usize = 3;
const LISTED: usize = 8;

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len())]
}

fn timetable(random: &mut Random) -> Crew {
    let daily = random.below(3) == 0;
    let weekly = !daily && random.below(2) == 0;
    let mut legs = Vec::new();
    for id in 0..if daily { 8 } else { 18 } {
        let from = random.below(AIRPORTS);
        let mut departure = random.below(if daily { 1440 } else { 2500 }) as i64;
        if weekly {
            // From Sunday into Monday.
            departure = (departure + 6 * DAY) % (7 * DAY);
        }
        legs.push(Leg {
            id: id.to_string(),
            from,
            to: (from + 1 + random.below(AIRPORTS - 1)) % AIRPORTS,
            departure,
            arrival: departure + random.between(40, 160),
            crews: None,
        });
    }
    let rules = Rules {
        min_connection: pick(random, &[0, 30, 60]),
        max_connection: pick(random, &[200, 360]),
        max_duty_legs: pick(random, &[1, 2, 3, 4]),
        max_duty_flying: pick(random, &[150, 260, 480]),
        max_duty_elapsed: pick(random, &[400, 720]),
        min_rest: pick(random, &[400, 540]),
        max_rest: pick(random, &[900, 2160]),
        max_duties: pick(random, &[1, 2, 3, 4]),
        max_span: pick(random, &[1200, 2000, 4000]),
        briefing: pick(random, &[0, 30]),
        debriefing: pick(random, &[0, 15]),
        min_duty_pay: pick(random, &[0.0, 240.0]),
        elapsed_pay_factor: pick(random, &[0.0, 0.5, 0.9]),
        span_pay_factor: pick(random, &[0.0, 0.25, 0.6]),
        rest_cost: pick(random, &[0.0, 60.0]),
        base_caps: (0..random.below(BASES + 1))
            .map(|base| (format!("A{base}"), 500.0))
            .collect(),
        deadhead_cap_share: pick(random, &[0.0, 0.5, 1.0, 1.0]),
        ..Rules::default()
    };
    Crew {
        start: (!daily && !weekly).then(|| jiff::civil::date(2026, 3, 2)),
        weekly,
        airports: (0..AIRPORTS).map(|at| format!("A{at}")).collect(),
        legs,
        bases: (0..BASES).collect(),
        rules,
    }
}

#[derive(Clone)]
struct Legal {
    base: usize,
    flights: Vec<Flight>,
    cost: f64,
}

impl Legal {
    fn flies(&self, leg: u32) -> bool {
        self.flights.iter().any(|flight| flight.leg == leg as usize)
    }

    fn connections(&self) -> Vec<(u32, u32)> {
        let pairs = self.flights.windows(2);
        pairs
            .map(|pair| (pair[0].leg as u32, pair[1].leg as u32))
            .collect()
    }

    fn column(&self, problem: &Pairings) -> Column {
        let stage = |flight: &Flight| Stage {
            leg: flight.leg as u32,
            departure: flight.departure - self.flights[0].departure,
        };
        let stages: Vec<Stage> = self.flights.iter().map(stage).collect();
        problem.outline.column(self.base, &stages, self.cost)
    }

    fn duties<'a>(&'a self, crew: &'a Crew) -> impl Iterator<Item = &'a [Flight]> {
        self.flights.chunk_by(|last, next| {
            next.departure - last.departure - crew.legs[last.leg].minutes()
                <= crew.rules.max_connection
        })
    }

    /// Over its duties, half of the legs that each has in the set of a `halves_cut`, rounded up.
    fn halves(&self, crew: &Crew, cut: &Cut) -> usize {
        let in_set = |flight: &&Flight| cut.coefficient(Part::Missing(flight.leg as u32)) > 0;
        self.duties(crew)
            .map(|duty| duty.iter().filter(in_set).count().div_ceil(2))
            .sum()
    }
}

/// Each legal pairing that begins with `chain`. A wait is never a day longer than need be.
fn extend(crew: &Crew, chain: &mut Vec<Flight>, found: &mut Vec<Legal>) {
    let (legs, rules) = (&crew.legs, &crew.rules);
    let base = legs[chain[0].leg].from;
    if let Ok(pairing) = check::pairing(crew, base, chain) {
        found.push(Legal {
            base,
            flights: chain.clone(),
            cost: pairing.cost,
        });
    }
    let last = chain[chain.len() - 1];
    let arrival = last.departure + legs[last.leg].minutes();
    let on_duty = rules.briefing + rules.debriefing;
    for leg in (0..legs.len()).filter(|&next| legs[next].from == legs[last.leg].to) {
        for (least, most) in [
            (rules.min_connection, rules.max_connection),
            (rules.min_rest + on_duty, rules.max_rest + on_duty),
        ] {
            let mut wait = legs[leg].departure - arrival;
            if let Some(period) = crew.period() {
                wait = least + (wait - least).rem_euclid(period);
            }
            let departure = arrival + wait;
            let in_span = departure - chain[0].departure <= rules.max_span;
            let is_new = chain.iter().all(|flight| flight.leg != leg);
            if (least..=most).contains(&wait) && in_span && is_new {
                chain.push(Flight { leg, departure });
                extend(crew, chain, found);
                chain.pop();
            }
        }
    }
}

fn all_pairings(crew: &Crew) -> Vec<Legal> {
    let mut all = Vec::new();
    for (
        leg,
        &Leg {
            from, departure, ..
        },
    ) in crew.legs.iter().enumerate()
    {
        if from < BASES {
            extend(crew, &mut vec![Flight { leg, departure }], &mut all);
        }
    }
    all
}

/// What a node of a search hands its pricer.
struct Situation {
    locked: Vec<(u32, u32)>,
    locks: Locks,
    decisions: Vec<Decision>,
    duals: Vec<f64>,
}

/// Each duty counts half of its legs in a random set, rounded up. The missing crews show the set.
fn halves_cut(network: &Network, random: &mut Random) -> Cut {
    let set: Vec<u8> = (0..network.legs())
        .map(|_| (random.below(3) == 0).into())
        .collect();
    let halves = |duty: usize| {
        let legs = network.duties.beginnings(duty as u32);
        legs.map(|part| set[part.last as usize])
            .sum::<u8>()
            .div_ceil(2)
    };
    Cut::new(
        &Vec::from_iter((0..network.duties.all.len()).map(halves)),
        &set,
    )
}

fn situation(
    problem: &Pairings,
    all: &[Legal],
    network: &Network,
    random: &mut Random,
) -> Situation {
    let legs = problem.crew.legs.len();
    let connections: Vec<(u32, u32)> = all.iter().flat_map(Legal::connections).collect();
    let (mut locked, mut locks) = (Vec::new(), Locks::none(&problem.outline));
    for _ in 0..random.below(3).min(connections.len()) {
        let connection = pick(random, &connections);
        if locks.lock(connection) {
            locked.push(connection);
        }
    }
    locks.closed[0] = random.below(5) == 0;

    let mut decisions = Vec::new();
    for _ in 0..random.below(5).min(connections.len()) {
        let (from, to) = pick(random, &connections);
        let mut decision = Decision {
            subject: Subject::Connection(from, to),
            relation: pick(random, &[Relation::AtMost, Relation::AtLeast]),
            count: pick(random, &[0.0, 1.0]),
        };
        let kind = random.below(5);
        // Only the tree decides on whole routes, and it has no locks.
        if kind == 0 && locked.is_empty() && !locks.closed[0] {
            decision.subject = Subject::Route(all[random.below(all.len())].column(problem));
        } else if kind == 1 && network.by_legs.is_none() {
            let cut = halves_cut(network, random);
            (decision.subject, decision.relation) = (Subject::Cut(cut.into()), Relation::AtLeast);
        } else if kind == 2 {
            let firsts = (0..legs as u32).filter(|_| random.below(2) == 0);
            decision.subject = Subject::Duties(firsts.collect());
        }
        decisions.push(decision);
    }

    let mut duals: Vec<f64> = (0..legs).map(|_| 450.0 * random.unit() - 50.0).collect();
    // The dual of a leg that is left uncovered dwarfs the others.
    duals[1] *= pick(random, &[1.0, 1.0, 1e6, 1e-9]);
    duals.extend(problem.capped.iter().map(|_| -3.0 * random.unit().powi(2)));
    for decision in &decisions {
        duals.push(decision.row().clamp(400.0 * random.unit() - 200.0));
    }
    Situation {
        locked,
        locks,
        decisions,
        duals,
    }
}

/// The reduced costs of a pairing's columns, one for each choice of deadheads that the master tells apart.
fn reduced_costs(problem: &Pairings, pairing: &Legal, situation: &Situation) -> Vec<f64> {
    let Situation {
        locked,
        locks,
        decisions,
        duals,
    } = situation;
    let (crew, connections) = (problem.crew, pairing.connections());
    let breaks = |&(from, to): &(u32, u32)| {
        !connections.contains(&(from, to)) && (pairing.flies(from) || pairing.flies(to))
    };
    if locked.iter().any(breaks) || (locks.closed[0] && pairing.flies(0)) {
        return Vec::new();
    }
    // What all its columns collect from the decisions, and what only the one without deadheads does.
    let (mut by_all, mut by_plain, mut barred, mut decided) = (0.0, 0.0, false, false);
    for (decision, dual) in decisions
        .iter()
        .zip(&duals[duals.len() - decisions.len()..])
    {
        match &decision.subject {
            &Subject::Connection(from, to) if connections.contains(&(from, to)) => {
                by_all += dual;
                barred |= decision.forbids();
            }
            Subject::Route(route) if *route == pairing.column(problem) => {
                by_plain += dual;
                decided = true;
            }
            Subject::Cut(cut) => by_all += dual * pairing.halves(crew, cut) as f64,
            Subject::Duties(firsts) => {
                let counts = |duty: &&[Flight]| firsts.contains(&(duty[0].leg as u32));
                by_all += dual * pairing.duties(crew).filter(counts).count() as f64;
            }
            _ => {}
        }
    }
    // A decided route is priced apart from the network. The master's row keeps it out.
    if barred && !decided {
        return Vec::new();
    }
    let cap_dual = crew
        .cap(pairing.base)
        .map(|_| duals[crew.legs.len() + pairing.base]);
    let share = crew.rules.deadhead_cap_share;
    let choices = if cap_dual.is_some() && share < 1.0 {
        1 << pairing.flights.len()
    } else {
        1
    };
    let mut costs = Vec::new();
    for deadheads in 0..choices {
        let mut collected = by_all + if deadheads == 0 { by_plain } else { 0.0 };
        for (at, flight) in pairing.flights.iter().enumerate() {
            let by_cap = cap_dual.unwrap_or(0.0) * crew.legs[flight.leg].minutes() as f64;
            collected += if deadheads >> at & 1 == 1 {
                share * by_cap
            } else {
                by_cap + duals[flight.leg]
            };
        }
        costs.push(pairing.cost - collected);
    }
    costs
}

/// Checks one pricer in 1,000 situations.
fn assert_agrees(new_problem: fn(&Crew) -> Pairings, kind: CrewPricer) {
    let mut with_negative = 0;
    for seed in 0..1000 {
        let random = &mut Random::new(seed);
        let crew = timetable(random);
        let (problem, all) = (new_problem(&crew), all_pairings(&crew));
        for (leg, &access) in (0..).zip(problem.access()) {
            let is_flown = all.iter().any(|pairing| pairing.flies(leg));
            assert!(access == Access::Possible || !is_flown, "seed {seed}");
        }
        let built = problem.built(kind);
        let situation = situation(&problem, &all, &built.network, random);
        let options = Options {
            pricer: kind,
            ..Options::default()
        };
        let mut pricer = RoutePricer::new(&built.network, &built.reaches, &options);
        (pricer.locks, pricer.decisions) = (situation.locks.clone(), situation.decisions.clone());
        let duals = &situation.duals;
        let mut price = |request| pricer.price(duals, request, &mut Budget::unlimited());
        let best = |count| Request::Best {
            count,
            below: f64::INFINITY,
        };
        let (round, first, listed) = (price(Request::Round), price(best(1)), price(best(LISTED)));
        assert!(first.complete && listed.complete);
        pricer.allows_repeats = true;
        let relaxed = pricer.price(duals, Request::Round, &mut Budget::unlimited());

        let margin = 1e-9 + 1e-14 * duals[1].abs();
        let close = |a: &f64, b: &f64| (a - b).abs() < margin;
        let mut any_negative = false;
        for base in 0..BASES {
            let own = all.iter().filter(|pairing| pairing.base == base);
            let mut expected: Vec<f64> = own
                .flat_map(|pairing| reduced_costs(&problem, pairing, &situation))
                .collect();
            expected.sort_by(f64::total_cmp);
            let least = expected.first().copied().unwrap_or(f64::INFINITY);
            any_negative |= least < 0.0;
            assert!(relaxed.bounds[base] <= least + margin, "seed {seed}");
            for (priced, count) in [(&round, None), (&first, Some(1)), (&listed, Some(LISTED))] {
                let own = priced
                    .columns
                    .iter()
                    .filter(|column| column.block() == Some(base));
                let found: Vec<f64> = own.map(|column| column.reduced_cost(duals)).collect();
                let context = format!(
                    "seed {seed}, base {base}, {count:?}: {found:?}, but the least is {least}"
                );
                assert!(priced.bounds[base] <= least + margin, "{context}");
                if let Some(count) = count {
                    assert_eq!(found.len(), expected.len().min(count), "{context}");
                    assert!(
                        found.iter().zip(&expected).all(|(a, b)| close(a, b)),
                        "{context}"
                    );
                } else {
                    assert!(
                        found.iter().all(|a| expected.iter().any(|b| close(a, b))),
                        "{context}"
                    );
                }
            }
        }
        assert_eq!(!round.columns.is_empty(), any_negative, "seed {seed}");
        with_negative += usize::from(any_negative);
    }
    assert!((300..950).contains(&with_negative), "{with_negative}");
}

#[test]
fn labelling_on_duties_agrees_with_a_list_of_all_pairings() {
    assert_agrees(|crew| Pairings::new(crew).unwrap(), CrewPricer::Labels);
}

#[test]
fn shortest_paths_agree_with_a_list_of_all_pairings() {
    assert_agrees(|crew| Pairings::new(crew).unwrap(), CrewPricer::Paths);
}

#[test]
fn labelling_on_connections_agrees_with_a_list_of_all_pairings() {
    assert_agrees(|crew| Pairings::by_legs(crew), CrewPricer::Labels);
}

#[test]
fn arc_fixing_keeps_every_pairing_within_the_gap() {
    let (mut within, mut ruled_out) = (0, 0);
    for seed in 0..1000 {
        let random = &mut Random::new(seed);
        let crew = timetable(random);
        let (problem, all) = (Pairings::new(&crew).unwrap(), all_pairings(&crew));
        let built = problem.built(CrewPricer::Labels);
        let situation = situation(&problem, &all, &built.network, random);
        let mut pricer = RoutePricer::new(&built.network, &built.reaches, &Options::default());
        (pricer.locks, pricer.decisions) = (situation.locks.clone(), situation.decisions.clone());
        let (duals, gap) = (&situation.duals, 600.0 * random.unit() - 300.0);
        let budget = &mut Budget::unlimited();
        let Some(fixed) = pricer.arcs_beyond(gap, duals, budget) else {
            continue;
        };
        let mut expected = 0;
        for pairing in &all {
            let costs = reduced_costs(&problem, pairing, &situation);
            let under_gap = costs.iter().filter(|&&cost| cost < gap).count();
            let is_out = fixed.rule_out(&built.network, &pairing.column(&problem));
            assert!(under_gap == 0 || !is_out, "seed {seed}");
            expected += under_gap;
            ruled_out += usize::from(is_out && !costs.is_empty());
        }
        within += expected;

        // Pricing still finds all of those, and nothing that is ruled out.
        let fixed = Rc::new(fixed);
        pricer.locks.fixed_arcs = Some(fixed.clone());
        let every = Request::Best {
            count: 100_000,
            below: f64::INFINITY,
        };
        let columns = pricer.price(duals, every, budget).columns;
        let is_out = |column: &Column| fixed.rule_out(&built.network, column);
        assert!(!columns.iter().any(is_out), "seed {seed}");
        let is_within = |column: &&Column| column.reduced_cost(duals) < gap;
        let found = columns.iter().filter(is_within).count();
        assert_eq!(found, expected, "seed {seed}");
    }
    assert!(within > 1000 && ruled_out > 1000, "{within}, {ruled_out}");
}

/// The whole method, since the public options cannot ask for this network on a small timetable.
#[test]
fn both_networks_lead_to_the_same_proven_optimum() {
    for seed in 0..300 {
        let crew = timetable(&mut Random::new(seed));
        let solve = |problem: Pairings| {
            let polish = |plan: &mut crate::colgen::Selection| {
                problem.polish(plan);
                true
            };
            let mut run = Run::new(problem.model(), Budget::unlimited(), None);
            run.polish = Some(&polish);
            crate::integer::exact(&problem, &Options::default(), &mut run);
            assert!(run.settled(), "seed {seed}");
            let plan = run.found.incumbent.unwrap();
            let checked = problem.solution(&plan.selection).unwrap();
            assert!((checked.objective - plan.cost).abs() < 1e-6, "seed {seed}");
            plan.cost
        };
        let by_duties = solve(Pairings::new(&crew).unwrap());
        let by_legs = solve(Pairings::by_legs(&crew));
        assert!((by_duties - by_legs).abs() < 1e-6, "seed {seed}");
    }
}
