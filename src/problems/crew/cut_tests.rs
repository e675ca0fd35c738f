//! The cuts of `routing/cuts`, held against whole plans that are put together at random.

use super::problem::Pairings;
use super::{Crew, generate};
use crate::colgen::{
    Budget, Column, Generation, Ledger, Master, Pricer, Request, Run, Selection, Settings,
};
use crate::integer::{Problem, exact};
use crate::options::{CrewPricer, Options};
use crate::problems::crew::network::{Decision, Network, RoutePricer, add_entries};
use crate::problems::crew::routing::violated_cuts;
use crate::random::Random;

const ROUNDS_OF_CUTS: usize = 4;
const PLANS: usize = 30;

fn timetable(seed: u64) -> Crew {
    let mut crew = generate(2, 4, 4, 2, seed);
    crew.rules.max_duty_legs = 3 + seed as usize % 3;
    // Cheap enough that the LP leaves some legs uncovered.
    crew.rules.uncovered_cost = [10_000.0, 150.0][seed as usize % 2];
    for leg in crew.legs.iter_mut().step_by(7) {
        leg.crews = Some(1 + seed as u32 % 3);
    }
    crew
}

/// Takes routes that fly only open legs, in a random order, and leaves the rest uncovered. With no
/// crew to spare, such a plan is the likeliest to break a cut.
fn random_plan(problem: &Pairings, routes: &mut [Column], random: &mut Random) -> Selection {
    let mut open: Vec<f64> = problem.model().rows.iter().map(|row| row.rhs()).collect();
    let mut plan = Selection::new();
    random.shuffle(routes);
    for route in routes {
        while route.rows().all(|leg| open[leg] > 0.0) {
            route.add_to(&mut open, -1.0);
            plan.push((route.clone(), 1.0));
        }
    }
    for (leg, &missing) in open.iter().enumerate() {
        plan.push((problem.penalty(leg), missing));
    }
    plan
}

fn left_side<'a>(
    network: &Network,
    cut: &Decision,
    columns: impl Iterator<Item = (&'a Column, f64)>,
) -> f64 {
    columns
        .map(|(column, value)| value * cut.subject.coefficient(network, column))
        .sum()
}

#[test]
fn each_cut_rules_out_the_lp_solution_and_no_plan() {
    let (mut later_cuts, mut tight) = (0, 0);
    for seed in 0..40 {
        let (crew, random) = (timetable(seed), &mut Random::new(seed));
        let problem = Pairings::new(&crew).unwrap();
        let (model, built) = (problem.model(), problem.built(CrewPricer::Labels));
        let network = &built.network;
        let mut pricer = RoutePricer::new(network, &built.reaches, &Options::default());
        let mut run = Run::new(model, Budget::unlimited(), None);
        let mut master = Master::new(model, problem.starting_columns(&mut run.budget));
        Generation::new(&mut master, &mut pricer, Settings::default()).run(&mut run);

        let best = Request::Best {
            count: 150,
            below: f64::INFINITY,
        };
        let mut routes = pricer.price(&master.duals(), best, &mut run.budget).columns;
        let plans: Vec<Selection> = (0..PLANS)
            .map(|_| random_plan(&problem, &mut routes, random))
            .collect();
        for round in 0..ROUNDS_OF_CUTS {
            let cuts = violated_cuts(network, &master, &pricer.decisions, 10, random, &mut run);
            for cut in &cuts {
                let by_lp = left_side(network, cut, master.support());
                assert!(by_lp < cut.count - 0.1, "seed {seed}");
                for plan in &plans {
                    let columns = plan.iter().map(|(column, copies)| (column, *copies));
                    let by_plan = left_side(network, cut, columns);
                    assert!(by_plan >= cut.count, "seed {seed}");
                    tight += usize::from(by_plan == cut.count);
                }
                later_cuts += usize::from(round > 0);
            }
            let (mut model, mut columns) = (master.model, master.columns);
            for column in &mut columns {
                add_entries(network, &cuts, model.rows.len(), column);
            }
            model.rows.extend(cuts.iter().map(Decision::row));
            master = Master::new(&model, columns);
            pricer.decisions.extend(cuts);
            Generation::new(&mut master, &mut pricer, Settings::default()).run(&mut run);
        }
    }
    assert!(later_cuts > 30 && tight > 200, "{later_cuts}, {tight}");
}

/// The connection network has no cuts.
#[test]
fn cuts_do_not_change_the_proven_optimum() {
    let mut with_gap = 0;
    for seed in 0..24 {
        let crew = timetable(seed);
        let solve = |problem: Pairings| {
            let mut run = Run::new(problem.model(), Budget::unlimited(), None);
            exact(&problem, &Options::default(), &mut run);
            assert!(run.settled(), "seed {seed}");
            (run.cutoff(), run.found.lp_bound)
        };
        let (with_cuts, lp_bound) = solve(Pairings::new(&crew).unwrap());
        assert_eq!(with_cuts, solve(Pairings::by_legs(&crew)).0, "seed {seed}");
        with_gap += usize::from(lp_bound.unwrap() < with_cuts - 2.0);
    }
    assert!(with_gap >= 6, "{with_gap}");
}
