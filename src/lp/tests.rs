//! The simplex method against microlp and against its own optimality conditions.

use microlp::{ComparisonOp, OptimizationDirection, Problem};

use super::{Bounds, Lp, LpStatus};
use crate::budget::Budget;
use crate::random::Random;

const INFINITY: f64 = f64::INFINITY;

fn oracle(lp: &Lp) -> Result<f64, microlp::Error> {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let variables: Vec<_> = (0..lp.column_count())
        .map(|column| {
            let Bounds { lower, upper } = lp.bounds(column);
            problem.add_var(lp.cost(column), (lower, upper))
        })
        .collect();
    for row in 0..lp.row_count() {
        let terms: Vec<_> = lp
            .row_entries(row)
            .map(|(column, value)| (variables[column], value))
            .collect();
        problem.add_constraint(&terms, ComparisonOp::Ge, lp.range(row).lower);
        problem.add_constraint(&terms, ComparisonOp::Le, lp.range(row).upper);
    }
    problem
        .solve()
        .map(|outcome| outcome.solution().unwrap().objective())
}

/// Feasibility, the signs of the duals and complementary slackness, all recomputed from the data.
fn assert_optimality_conditions(lp: &Lp) {
    let check = |value: f64, Bounds { lower, upper }: Bounds, slope: f64| {
        assert!(
            value >= lower - 1e-6 && value <= upper + 1e-6,
            "{value} is outside {lower}..{upper}"
        );
        assert!(
            slope < 1e-6 || value < lower + 1e-6,
            "slope {slope} above the lower bound"
        );
        assert!(
            slope > -1e-6 || value > upper - 1e-6,
            "slope {slope} below the upper bound"
        );
    };
    for row in 0..lp.row_count() {
        let activity = lp
            .row_entries(row)
            .map(|(column, value)| value * lp.value(column))
            .sum();
        check(activity, lp.range(row), lp.duals()[row]);
    }
    for column in 0..lp.column_count() {
        check(
            lp.value(column),
            lp.bounds(column),
            lp.cost(column)
                - lp.entries(column)
                    .map(|(row, entry)| lp.duals()[row] * entry)
                    .sum::<f64>(),
        );
    }
}

fn assert_descends_for_ever(lp: &Lp) {
    let may_move = |step: f64, Bounds { lower, upper }: Bounds| {
        (step < 1e-7 || upper == INFINITY) && (step > -1e-7 || lower == -INFINITY)
    };
    let ray = lp.ray();
    assert!((0..ray.len()).all(|column| may_move(ray[column], lp.bounds(column))));
    assert!(
        (0..ray.len())
            .map(|column| lp.cost(column) * ray[column])
            .sum::<f64>()
            < 0.0
    );
    for row in 0..lp.row_count() {
        let step = lp
            .row_entries(row)
            .map(|(column, entry)| entry * ray[column])
            .sum();
        assert!(may_move(step, lp.range(row)));
    }
}

fn assert_agrees(lp: &mut Lp, seed: u64) -> LpStatus {
    let status = lp.solve(&mut Budget::unlimited());
    match oracle(lp) {
        Ok(value) => {
            assert_eq!(status, LpStatus::Optimal, "seed {seed}");
            assert!(
                (lp.objective() - value).abs() < 1e-5 * (1.0 + value.abs()),
                "seed {seed}: {} is not {value}",
                lp.objective()
            );
            assert_optimality_conditions(lp);
            assert!(lp.safe_bound(&mut Vec::new()) <= value + 1e-5 * (1.0 + value.abs()));
        }
        Err(microlp::Error::Infeasible) => assert_eq!(status, LpStatus::Infeasible, "seed {seed}"),
        Err(microlp::Error::Unbounded) => {
            assert_eq!(status, LpStatus::Unbounded, "seed {seed}");
            assert_descends_for_ever(lp);
        }
        Err(error) => panic!("seed {seed}: microlp failed: {error}"),
    }
    status
}

fn random_range(random: &mut Random) -> Bounds {
    let side = random.between(-2, 6) as f64;
    [
        Bounds::new(side, INFINITY),
        Bounds::new(side, INFINITY),
        Bounds::new(-INFINITY, side + 6.0),
        Bounds::new(side, side),
        Bounds::new(side, side + 3.0),
    ][random.below(5)]
}

fn random_bounds(random: &mut Random) -> Bounds {
    let kinds = if random.below(3) == 0 { 8 } else { 6 };
    [
        Bounds::new(0.0, INFINITY),
        Bounds::new(0.0, INFINITY),
        Bounds::new(0.0, 1.0),
        Bounds::new(-2.0, 3.0),
        Bounds::new(1.0, 1.0),
        Bounds::new(0.0, 0.0),
        Bounds::new(-INFINITY, 2.0),
        Bounds::FREE,
    ][random.below(kinds)]
}

fn random_entries(random: &mut Random, size: usize) -> Vec<(u32, f64)> {
    (0..size as u32)
        .map(|index| {
            (
                index,
                [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 2.0, -1.0, 0.5][random.below(9)],
            )
        })
        .filter(|entry| entry.1 != 0.0)
        .collect()
}

fn add_random_columns(lp: &mut Lp, count: usize, random: &mut Random) {
    for _ in 0..count {
        let (cost, bounds) = (random.between(-1, 9) as f64, random_bounds(random));
        lp.add_column(cost, bounds, &random_entries(random, lp.row_count()));
    }
}

#[test]
fn every_kind_of_change_is_solved_again_as_microlp_solves_it() {
    let mut seen = Vec::new();
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let rows = 1 + random.below(14);
        let mut lp = Lp::new((0..rows).map(|_| random_range(&mut random)));
        add_random_columns(&mut lp, 2 + random.below(40), &mut random);
        let mut saved = lp.basis();
        for _ in 0..12 {
            seen.push(assert_agrees(&mut lp, seed));
            let column = random.below(lp.column_count());
            match random.below(8) {
                0 | 1 => add_random_columns(&mut lp, 3, &mut random),
                2 => lp.set_cost(column, random.between(-5, 9) as f64),
                3 => lp.set_bounds(column, random_bounds(&mut random)),
                4 => lp.set_range(random.below(rows), random_range(&mut random)),
                5 => drop(lp.add_row(
                    random_range(&mut random),
                    &random_entries(&mut random, lp.column_count()),
                )),
                6 => lp.retain_columns(
                    &(0..lp.column_count())
                        .map(|other| other == column || random.below(6) > 0)
                        .collect::<Vec<_>>(),
                ),
                _ => {
                    let present = lp.basis();
                    lp.restore(&std::mem::replace(&mut saved, present));
                }
            }
        }
    }
    for status in [LpStatus::Optimal, LpStatus::Infeasible, LpStatus::Unbounded] {
        assert!(
            seen.iter().filter(|&&other| other == status).count() > 50,
            "too few cases were {status:?}"
        );
    }
}

/// The same LP in other units has the same answer, though its entries then span sixteen powers of ten.
#[test]
fn the_units_of_rows_and_columns_do_not_matter() {
    let mut optimal = 0;
    for seed in 0..600 {
        let random = &mut Random::new(seed);
        let rows = 2 + random.below(10);
        let mut plain = Lp::new((0..rows).map(|_| random_range(random)));
        let units: Vec<f64> = (0..rows)
            .map(|_| 10f64.powi(random.between(-4, 4) as i32))
            .collect();
        let mut scaled = Lp::new((0..rows).map(|row| plain.range(row).times(units[row])));
        for _ in 0..3 {
            add_random_columns(&mut plain, 2 + random.below(10), random);
            for column in scaled.column_count()..plain.column_count() {
                let unit = 10f64.powi(random.between(-4, 4) as i32);
                let entry = |(row, entry): (usize, f64)| (row as u32, entry * units[row] * unit);
                let entries: Vec<_> = plain.entries(column).map(entry).collect();
                scaled.add_column(
                    plain.cost(column) * unit,
                    plain.bounds(column).times(1.0 / unit),
                    &entries,
                );
            }
            let status = assert_agrees(&mut plain, seed);
            assert_eq!(
                scaled.solve(&mut Budget::unlimited()),
                status,
                "seed {seed}"
            );
            if status == LpStatus::Optimal {
                let (value, bound) = (plain.objective(), scaled.safe_bound(&mut Vec::new()));
                assert!(
                    (scaled.objective() - value).abs() < 1e-5 * (1.0 + value.abs()),
                    "seed {seed}"
                );
                assert!(
                    bound <= value + 1e-7 && bound > value - 1e-4 * (1.0 + value.abs()),
                    "seed {seed}"
                );
                optimal += 1;
            }
        }
    }
    assert!(optimal > 200, "{optimal}");
}

/// Columns that each cover a few nearby rows, as pairings do, at costs with many ties.
fn add_covering_columns(lp: &mut Lp, count: usize, random: &mut Random) {
    for _ in 0..count {
        let mut row = random.below(lp.row_count());
        let mut entries = Vec::new();
        while entries.len() < 3 + random.below(6) && row < lp.row_count() {
            entries.push((row as u32, 1.0));
            row += 1 + random.below(12);
        }
        lp.add_column(
            random.between(3, 5) as f64,
            Bounds::new(0.0, INFINITY),
            &entries,
        );
    }
}

fn degenerate_master(rows: usize, range: Bounds) -> Lp {
    let mut lp = Lp::new(vec![range; rows]);
    for row in 0..rows as u32 {
        lp.add_column(50.0, Bounds::new(0.0, INFINITY), &[(row, 1.0)]);
    }
    lp
}

#[test]
fn degenerate_partitioning_masters_agree_with_microlp() {
    for seed in 0..4 {
        let mut random = Random::new(seed);
        let mut lp = degenerate_master(120, Bounds::new(1.0, 1.0));
        for _ in 0..4 {
            add_covering_columns(&mut lp, 150, &mut random);
            assert_agrees(&mut lp, seed);
        }
    }
}

#[test]
fn sleeping_columns_wake_when_a_change_needs_them() {
    for seed in 0..10 {
        let mut random = Random::new(seed);
        let mut lp = degenerate_master(30, Bounds::new(1.0, 1.0));
        for _ in 0..8 {
            add_covering_columns(&mut lp, 250, &mut random);
            assert_agrees(&mut lp, seed);
            for column in 30..lp.column_count() {
                match random.below(8) {
                    0 => lp.set_cost(column, 2.0 + 4.0 * random.unit()),
                    1..4 if lp.is_basic(column) && seed % 2 == 0 => {
                        lp.set_bounds(column, Bounds::new(0.0, 0.0))
                    }
                    _ => {}
                }
            }
        }
        assert!(lp.sleepers > 0 || seed % 2 == 0);
    }
}

#[test]
fn a_covering_master_of_6000_rows_meets_the_optimality_conditions() {
    let mut random = Random::new(1);
    let mut lp = degenerate_master(6000, Bounds::new(1.0, INFINITY));
    for _ in 0..3 {
        add_covering_columns(&mut lp, 2500, &mut random);
        assert_eq!(lp.solve(&mut Budget::unlimited()), LpStatus::Optimal);
        assert_optimality_conditions(&lp);
    }
    for column in (6000..lp.column_count()).step_by(20) {
        lp.set_bounds(column, Bounds::ZERO);
    }
    assert_eq!(lp.solve(&mut Budget::unlimited()), LpStatus::Optimal);
    assert_optimality_conditions(&lp);
}

#[test]
fn a_ratio_test_finds_its_pivot_beside_a_cost_that_dwarfs_the_tolerance() {
    for seed in 0..200 {
        let random = &mut Random::new(seed);
        let (big_m, entry) = (1e12 * (1.0 + random.unit()), random.between(3, 50) as f64);
        let mut lp = Lp::new([Bounds::new(1.0, INFINITY)]);
        lp.add_column(big_m, Bounds::new(0.0, INFINITY), &[(0, entry)]);
        assert_eq!(lp.solve(&mut Budget::unlimited()), LpStatus::Optimal);
        assert!((lp.value(0) * entry - 1.0).abs() < 1e-12);
    }
}

#[test]
fn beales_cycling_example_is_solved() {
    let mut lp = Lp::new([
        Bounds::new(-INFINITY, 0.0),
        Bounds::new(-INFINITY, 0.0),
        Bounds::new(-INFINITY, 1.0),
    ]);
    lp.add_column(-0.75, Bounds::new(0.0, INFINITY), &[(0, 0.25), (1, 0.5)]);
    lp.add_column(150.0, Bounds::new(0.0, INFINITY), &[(0, -60.0), (1, -90.0)]);
    lp.add_column(
        -0.02,
        Bounds::new(0.0, INFINITY),
        &[(0, -0.04), (1, -0.02), (2, 1.0)],
    );
    lp.add_column(6.0, Bounds::new(0.0, INFINITY), &[(0, 9.0), (1, 3.0)]);
    assert_eq!(lp.solve(&mut Budget::unlimited()), LpStatus::Optimal);
    assert!((lp.objective() + 0.05).abs() < 1e-9);
}
