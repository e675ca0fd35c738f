//! Random general masters, whose columns are few enough to list, against microlp on all of them.

use std::rc::Rc;

use microlp::{ComparisonOp, OptimizationDirection};

use super::wedelin::Pdhg;
use super::{AnyParts, ByTotals, Problem, QuantityPricer, Subject, branch_and_price, exact};
use crate::colgen::{
    Block, Budget, Column, DualBound, Generation, Ledger, Master, Model, Origin, Priced, Pricer,
    Relation, Relaxation, Request, Role, Row, Run, Settings, Split, Variable, cost_of, totals,
};
use crate::lp::Bounds;
use crate::options::{Options, Smoothing};
use crate::order::Order;
use crate::random::Random;

const INFINITY: f64 = f64::INFINITY;

#[derive(Clone)]
struct Listed {
    model: Model,
    columns: Vec<Column>,
    quantities: usize,
}

impl QuantityPricer for &Listed {
    fn price(
        &mut self,
        duals: &[f64],
        quantity_duals: &[f64],
        request: Request,
        _: &mut Budget,
    ) -> Priced {
        let reduced_cost = |column: &Column| {
            let carried = column
                .quantities
                .iter()
                .map(|&(at, amount)| quantity_duals[at as usize] * amount);
            request.cost_factor() * column.cost - column.value(duals) - carried.sum::<f64>()
        };
        let (count, below) = request.per_block();
        let mut priced = Priced {
            complete: true,
            ..Priced::default()
        };
        for block in 0..self.model.blocks.len() {
            let is_ray = |column: &Column| column.origin == Origin::Ray(block);
            let mut columns = self.columns.clone();
            columns.retain(|column| {
                column.block() == Some(block) && !(is_ray(column) && reduced_cost(column) > -1e-9)
            });
            columns.order_by(reduced_cost);
            let least = columns.first().map_or(INFINITY, reduced_cost);
            priced.bounds.push(if columns.iter().any(is_ray) {
                -INFINITY
            } else {
                least
            });
            columns.retain(|column| reduced_cost(column) < below);
            let rays = columns.iter().skip(count).filter(|column| is_ray(column));
            priced
                .columns
                .extend(columns.iter().take(count).chain(rays).cloned());
        }
        priced
    }

    fn name(&self, subject: Subject) -> String {
        format!("{subject:?}")
    }
}

impl Problem for Listed {
    fn model(&self) -> &Model {
        &self.model
    }

    fn starting_columns(&self, _: &mut Budget) -> Vec<Column> {
        let mut master = Master::new(&self.model, self.model.own_columns());
        master.add_missing_artificials();
        master.columns
    }

    fn pricer(&self, _: &Options) -> Box<dyn Pricer + '_> {
        Box::new(ByTotals::new(self, self.quantities))
    }

    fn parts(&self, _: &Options) -> Box<dyn AnyParts + '_> {
        Box::new(ByTotals::new(self, self.quantities))
    }
}

fn random_entries(rows: usize, random: &mut Random) -> Vec<(u32, f64)> {
    let entry = |row| {
        (
            row,
            [0.0, 0.0, 1.0, 1.0, 2.0, 3.5, -1.0, -0.5][random.below(8)],
        )
    };
    (0..rows as u32)
        .map(entry)
        .filter(|&(_, entry)| entry != 0.0)
        .collect()
}

/// Every kind of row, block and own variable. A block whose counts must be whole has a quantity for each column.
fn random_master(random: &mut Random) -> Listed {
    let linking = 1 + random.below(4);
    let mut rows = Vec::new();
    for _ in 0..linking {
        let side = random.between(-3, 12) as f64 / 2.0;
        let ends = [
            (side, INFINITY),
            (side, INFINITY),
            (-INFINITY, side + 3.0),
            (side, side + 2.5),
            (side, side),
        ];
        let (lower, upper) = ends[random.below(5)];
        rows.push(Row {
            lower,
            upper,
            role: Role::Linking,
        });
    }
    let (mut blocks, mut columns, mut quantities) = (Vec::new(), Vec::new(), 0);
    for block in 0..1 + random.below(3) {
        let (kind, mixes) = (random.below(4), random.below(3) > 0);
        let convexity = (kind < 3).then_some(rows.len());
        if kind < 3 {
            let relation = [Relation::Exactly, Relation::AtMost, Relation::AtMost][kind];
            rows.push(Row::new(
                relation,
                random.between(1, 3) as f64,
                Role::Convexity,
            ));
        }
        let least_cost = if kind < 3 { -INFINITY } else { 1.0 };
        blocks.push(Block {
            convexity,
            least_cost,
            mixes,
        });
        let shared = quantities..quantities + if mixes { random.below(3) } else { 0 };
        quantities = shared.end;
        for _ in 0..2 + random.below(7) {
            let is_ray = kind < 3 && mixes && random.below(12) == 0;
            let origin = if is_ray {
                Origin::Ray(block)
            } else {
                Origin::Block(block)
            };
            let cost = random.between(if kind < 3 { -20 } else { 4 }, 40) as f64 / 4.0;
            let mut column = Column::new(origin, cost, random_entries(linking, random));
            if !is_ray {
                column
                    .entries
                    .extend(convexity.map(|row| (row as u32, 1.0)));
                column.quantities.extend(
                    shared
                        .clone()
                        .map(|at| (at as u32, random.between(-1, 2) as f64)),
                );
                column.quantities.retain(|&(_, amount)| amount != 0.0);
            }
            if !mixes {
                column.quantities.push((quantities as u32, 1.0));
                quantities += 1;
            }
            columns.push(column);
        }
    }
    let mut variables = Vec::new();
    for _ in 0..random.below(3) {
        let kind = random.below(5);
        let (lower, upper) = [
            (0.0, 4.0),
            (-3.0, 2.0),
            (1.0, 3.0),
            (0.0, INFINITY),
            (-INFINITY, INFINITY),
        ][kind];
        variables.push(Variable {
            cost: random.between(-8, 20) as f64 / 4.0,
            entries: random_entries(linking, random),
            bounds: Bounds::new(lower, upper),
            whole: kind < 3 && random.below(2) == 0,
        });
    }
    let model = Model {
        variables: variables.into(),
        least_size: 10.0,
        ..Model::new(rows, blocks)
    };
    Listed {
        model,
        columns,
        quantities,
    }
}

/// The same master with each linking row in other units, from 10⁻⁴ to 10⁶.
fn badly_scaled(master: &Listed, random: &mut Random) -> Listed {
    let mut master = master.clone();
    let mut units = Vec::new();
    for row in &mut master.model.rows {
        let unit = if row.role == Role::Linking {
            10f64.powi(random.between(-4, 6) as i32)
        } else {
            1.0
        };
        (row.lower, row.upper) = (row.lower * unit, row.upper * unit);
        units.push(unit);
    }
    let variables = Rc::make_mut(&mut master.model.variables)
        .iter_mut()
        .map(|variable| &mut variable.entries);
    for entries in master
        .columns
        .iter_mut()
        .map(|column| &mut column.entries)
        .chain(variables)
    {
        for (row, entry) in entries {
            *entry *= units[*row as usize];
        }
    }
    master
}

/// Counts and totals stay far under this in every optimum, and with it microlp's search is sure to end.
const MOST: i32 = 60;

fn oracle(master: &Listed, whole: bool) -> Result<f64, microlp::Error> {
    let (model, mut problem) = (
        &master.model,
        microlp::Problem::new(OptimizationDirection::Minimize),
    );
    let (mut rows, mut totals) = (
        vec![Vec::new(); model.rows.len()],
        vec![Vec::new(); master.quantities],
    );
    for column in master.columns.iter().chain(&model.own_columns()) {
        let Bounds { lower, upper } = model.bounds(column);
        let variable = match whole && model.must_be_whole(column) {
            true => problem.add_integer_var(column.cost, (lower as i32, (upper as i32).min(MOST))),
            false => problem.add_var(column.cost, (lower, upper)),
        };
        for &(row, entry) in &column.entries {
            rows[row as usize].push((variable, entry));
        }
        for &(quantity, amount) in &column.quantities {
            totals[quantity as usize].push((variable, amount));
        }
    }
    for (row, terms) in model.rows.iter().zip(rows) {
        problem.add_constraint(&terms, ComparisonOp::Ge, row.lower);
        problem.add_constraint(&terms, ComparisonOp::Le, row.upper);
    }
    for mut terms in totals.into_iter().filter(|_| whole) {
        terms.push((problem.add_integer_var(0.0, (-2 * MOST, 2 * MOST)), -1.0));
        problem.add_constraint(&terms, ComparisonOp::Eq, 0.0);
    }
    Ok(problem.solve()?.solution().unwrap().objective())
}

fn solve<'a>(master: &'a Listed, seed: u64) -> Run<'a> {
    let mut options = Options {
        seed: seed % 3,
        ..Options::default()
    };
    let mut run = Run::new(&master.model, Budget::new(None, 300_000_000), None);
    match seed % 5 {
        0 => exact(master, &options, &mut run),
        kind => {
            options.w = [0.0, 0.0, 0.3, 0.05, 0.0][kind as usize];
            options.smoothing = (kind == 3).then_some(Smoothing::Auto);
            options.branching_only = kind == 4;
            branch_and_price(master, &options, u64::MAX, &mut run, &mut |_| {});
        }
    }
    run
}

#[test]
fn general_masters_have_microlps_answers_in_any_units() {
    let (mut optimal, mut infeasible, mut unbounded, mut branched, mut with_rays, mut unfinished) =
        (0, 0, 0, 0, 0, 0);
    let seeds = std::env::var("SEEDS").map_or(1500, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let random = &mut Random::new(seed);
        let plain = random_master(random);
        let master = if seed % 2 == 0 {
            plain.clone()
        } else {
            badly_scaled(&plain, random)
        };
        let run = solve(&master, seed);
        let (found, near) = (&run.found, |a: f64, b: f64| {
            (a - b).abs() < 1e-5 * (1.0 + a.abs())
        });
        match oracle(&plain, false) {
            Err(microlp::Error::Unbounded) => {
                assert!(
                    found.ray.is_some() && found.bound == -INFINITY,
                    "seed {seed}"
                );
                unbounded += 1;
                continue;
            }
            Err(_) => {
                assert!(
                    found.farkas.is_some() && run.settled() && found.incumbent.is_none(),
                    "seed {seed}"
                );
                infeasible += 1;
                continue;
            }
            Ok(lp) => assert!(
                found.lp_bound.is_some_and(|own| near(own, lp)),
                "seed {seed}: {:?} is not {lp}",
                found.lp_bound
            ),
        }
        // Where counts have no limit, a tree need not end on a problem that has no whole solution.
        if run.budget.reached().is_some() {
            unfinished += 1;
            continue;
        }
        assert!(
            run.settled(),
            "seed {seed}: {:?}, {} and {}",
            found.limit,
            found.bound,
            run.cutoff()
        );
        let Ok(optimum) = oracle(&plain, true) else {
            assert!(found.incumbent.is_none(), "seed {seed}");
            continue;
        };
        let best = found
            .incumbent
            .as_ref()
            .unwrap_or_else(|| panic!("seed {seed}"));
        assert!(
            near(best.cost, optimum),
            "seed {seed}: {} is not {optimum}",
            best.cost
        );
        let used = best
            .selection
            .iter()
            .map(|(column, count)| (column, *count));
        assert!(
            totals(used)
                .values()
                .all(|total| near(*total, total.round())),
            "seed {seed}"
        );

        // The gap of the best multipliers is ε + δ.
        let duals = found.duals.as_ref().unwrap();
        let split = Split::new(&master.model, &best.selection, &duals.multipliers);
        assert!(
            near(
                cost_of(&best.selection) - duals.value(&master.model),
                split.epsilon + split.delta
            ),
            "seed {seed}"
        );
        optimal += 1;
        branched += usize::from(found.nodes > 1);
        with_rays += usize::from(
            best.selection
                .iter()
                .any(|(column, _)| matches!(column.origin, Origin::Ray(_))),
        );
    }
    let counts = [optimal, infeasible, unbounded, branched, with_rays];
    assert!(
        counts.iter().all(|&count| count > 30) && 50 * unfinished < optimal,
        "{counts:?}, {unfinished}"
    );
}

/// A covering master with penalties, one block that is counted and one that is not.
fn random_covering(random: &mut Random) -> Listed {
    let demands = 3 + random.below(8);
    let mut rows: Vec<Row> = (0..demands)
        .map(|_| Row::new(Relation::AtLeast, random.between(1, 3) as f64, Role::Demand))
        .collect();
    rows.push(Row::new(Relation::AtMost, 2.0, Role::Convexity));
    let least_cost = random.between(0, 3) as f64;
    let mut columns = Vec::new();
    for index in 0..30 {
        let mut entries = vec![(random.below(demands) as u32, 1.0)];
        entries.extend(
            (entries[0].0 + 1..demands as u32)
                .filter(|_| random.below(3) == 0)
                .map(|row| (row, 1.0)),
        );
        entries.extend((index % 2 == 0).then_some((demands as u32, 1.0)));
        columns.push(Column::new(
            Origin::Block(index % 2),
            least_cost + random.between(0, 9) as f64,
            entries,
        ));
    }
    let penalty = |row| Variable {
        cost: 15.0,
        entries: vec![(row, 1.0)],
        bounds: Bounds::NOT_NEGATIVE,
        whole: true,
    };
    let model = Model {
        variables: (0..demands as u32).map(penalty).collect(),
        trivial_bound: 0.0,
        worst_cost: 45.0 * demands as f64,
        ..Model::covering(
            rows,
            vec![
                Block::whole(Some(demands), least_cost),
                Block::whole(None, least_cost),
            ],
        )
    };
    Listed {
        model,
        columns,
        quantities: 0,
    }
}

#[test]
fn any_multipliers_are_repaired_into_a_bound_under_the_lp_optimum() {
    let mut bounds = 0;
    for seed in 0..600 {
        let random = &mut Random::new(seed);
        let master = if seed % 2 == 0 {
            random_master(random)
        } else {
            random_covering(random)
        };
        let (model, Ok(optimum)) = (&master.model, oracle(&master, false)) else {
            continue;
        };
        for _ in 0..10 {
            let multipliers: Vec<f64> = model
                .rows
                .iter()
                .map(|row| row.clamp(24.0 * random.unit() - 4.0))
                .collect();
            let priced = master.pricer(&Options::default()).price(
                &multipliers,
                Request::Round,
                &mut Budget::unlimited(),
            );
            let Some(duals) =
                DualBound::from_pricing(model, &model.own_columns(), &multipliers, &priced.bounds)
            else {
                assert!(!model.covering, "seed {seed}");
                continue;
            };
            assert!(
                duals.bound <= optimum + 1e-9,
                "seed {seed}: {} is above {optimum}",
                duals.bound
            );
            assert!(
                !master
                    .columns
                    .iter()
                    .any(|column| column.prices_out(&duals.multipliers)),
                "seed {seed}"
            );
            bounds += 1;
        }
    }
    assert!(bounds > 3000, "{bounds}");
}

#[test]
fn gradient_steps_give_feasible_duals_and_a_bound_near_the_lp_optimum() {
    for seed in 0..60 {
        let problem = random_covering(&mut Random::new(seed));
        let (model, optimum) = (&problem.model, oracle(&problem, false).unwrap());
        let mut master = Master::over(model, Pdhg::new(&model.rows), model.own_columns());
        let mut run = Run::new(model, Budget::unlimited(), None);
        Generation::new(
            &mut master,
            &mut *problem.pricer(&Options::default()),
            Settings::whole_problem(),
        )
        .run(&mut run);
        assert!(
            (0..master.columns.len()).all(|index| master.lp.reduced_cost(index) > -1e-9),
            "seed {seed}"
        );
        let bound = run.found.bound;
        assert!(
            bound <= optimum + 1e-9 && bound > 0.97 * optimum - 0.05,
            "seed {seed}: {bound} beside {optimum}"
        );
        assert!(
            (master.objective() - optimum).abs() < 0.03 * optimum + 0.05,
            "seed {seed}"
        );
    }
}
