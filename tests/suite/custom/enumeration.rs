//! Random small problems against an enumeration of their solutions.

use std::collections::HashMap;

use colgen_lab::custom::{self, Block, Branching, Column, Master, Row};
use colgen_lab::{Report, Status};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use serde_json::json;

use super::Listed;
use crate::support::options;

const CASES: u64 = 400;

/// A row's least and most sum.
type Range = (u32, u32);

struct Case {
    problem: Listed,
    ranges: Vec<Range>,
    block_limits: Vec<u32>,
}

fn random_case(seed: u64, branching: Branching) -> Case {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut below = |end: u32| random.next_u32() % end;
    let pairs = branching == Branching::Pairs;
    let (negative, whole, covering) = (below(4) == 0, below(3) > 0, below(2) == 0);

    let (mut rows, mut ranges) = (Vec::new(), Vec::new());
    for _ in 0..if pairs { 5 + below(4) } else { 2 + below(4) } {
        let amount = if pairs { 1 } else { below(4) };
        let (row, range) = match below(6) {
            0 => (Row::at_most("limit", amount), (0, amount)),
            1..=3 if covering && !negative => (Row::at_least("cover", amount), (amount, u32::MAX)),
            _ => (Row::exactly("partition", amount), (amount, amount)),
        };
        rows.push(row);
        ranges.push(range);
    }

    let least_cost = if negative {
        -10.0
    } else {
        f64::from(below(2)) * 5.0
    };
    let (mut blocks, mut block_limits, mut columns) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..1 + below(3) {
        let limit = (below(2) == 0).then(|| below(4));
        blocks.push(limit.map_or(Block::new(least_cost), |limit| {
            Block::new(least_cost).at_most(limit)
        }));
        block_limits.push(limit.unwrap_or(u32::MAX));
        let mut own: Vec<Column<usize>> = Vec::new();
        for _ in 0..below(30) {
            let mut entries = Vec::new();
            for row in 0..rows.len() {
                if below(5) < 2 {
                    entries.push((row, if pairs { 1 } else { 1 + below(5) / 4 }));
                }
            }
            let cost = least_cost
                + f64::from(below(20))
                + if whole {
                    0.0
                } else {
                    f64::from(below(97)) / 97.0
                };
            own.push(Column {
                cost,
                entries,
                data: 0,
            });
        }
        // Pairs need every column to be allowed without its covering rows too.
        for row in (0..rows.len()).filter(|&row| pairs && ranges[row].1 == u32::MAX) {
            for mut column in own
                .clone()
                .into_iter()
                .filter(|column| super::has(column, row))
            {
                column.entries.retain(|entry| entry.0 != row);
                own.push(column);
            }
        }
        own.retain(|column| !column.entries.is_empty());
        for (place, column) in own.iter_mut().enumerate() {
            column.data = place;
        }
        columns.push(own);
    }
    let step = whole.then_some(1.0);
    let master = Master {
        rows,
        blocks,
        step,
        branching,
        ..Master::default()
    };
    Case {
        problem: Listed::new(master, columns),
        ranges,
        block_limits,
    }
}

/// The least cost of every sum of columns that keeps within the limits, block by block.
fn optimum(case: &Case) -> Option<f64> {
    let mut cheapest = HashMap::from([(vec![0; case.ranges.len()], 0.0)]);
    for (columns, &limit) in case.problem.columns.iter().zip(&case.block_limits) {
        for _ in 0..limit {
            let before = cheapest.clone();
            for (sums, cost) in &before {
                for column in columns {
                    let Some(sums) = added(sums, column, &case.ranges) else {
                        continue;
                    };
                    let known = cheapest.entry(sums).or_insert(f64::INFINITY);
                    *known = f64::min(*known, cost + column.cost);
                }
            }
            if cheapest == before {
                break;
            }
        }
    }
    cheapest.retain(|sums, _| {
        sums.iter()
            .zip(&case.ranges)
            .all(|(sum, range)| *sum >= range.0)
    });
    cheapest.into_values().reduce(f64::min)
}

/// A covering row's sum is counted only up to its amount.
fn added(sums: &[u32], column: &Column<usize>, ranges: &[Range]) -> Option<Vec<u32>> {
    let mut sums = sums.to_vec();
    for &(row, coefficient) in &column.entries {
        let (least, most) = ranges[row];
        sums[row] += coefficient;
        if most == u32::MAX {
            sums[row] = sums[row].min(least);
        } else if sums[row] > most {
            return None;
        }
    }
    Some(sums)
}

/// The solution is made of the problem's own columns, meets every limit, and costs what it says.
fn check_solution(case: &Case, report: &Report) {
    let Some(colgen_lab::Solution::Custom(solution)) = &report.solution else {
        return assert_eq!(report.objective, None);
    };
    let (mut sums, mut used, mut cost) = (
        vec![0; case.ranges.len()],
        vec![0; case.block_limits.len()],
        0.0,
    );
    for chosen in &solution.columns {
        let (block, count) = (chosen.block, chosen.count as u64);
        let place = chosen.data.as_u64().unwrap() as usize;
        let column = &case.problem.columns[block][place];
        assert_eq!(json!(chosen)["entries"], json!(column.entries));
        for _ in 0..count {
            sums = added(&sums, column, &case.ranges).expect("a row is over its limit");
            used[block] += 1;
            cost += column.cost;
        }
    }
    assert!(
        sums.iter()
            .zip(&case.ranges)
            .all(|(sum, range)| *sum >= range.0)
    );
    assert!(
        used.iter()
            .zip(&case.block_limits)
            .all(|(used, limit)| used <= limit)
    );
    assert!((cost - report.objective.unwrap()).abs() < 1e-9);
}

#[derive(Debug, Default)]
struct Seen {
    optimal: usize,
    infeasible: usize,
    /// The LP has a solution, and only the search shows that the problem has none.
    infeasible_by_search: usize,
    searched: usize,
}

fn against_enumeration(branching: Branching, max_listed: usize) -> Seen {
    let settings = [
        json!({}),
        json!({ "branchingOnly": true }),
        json!({ "w": 0.2 }),
        json!({ "smoothing": 0.6, "branchingOnly": true }),
        json!({ "form": "tiebreak" }),
    ];
    let mut seen = Seen::default();
    for seed in 0..CASES {
        let mut case = random_case(seed, branching);
        case.problem.max_listed = max_listed;
        let (best, settings) = (optimum(&case), &settings[seed as usize % settings.len()]);
        let report = custom::solve(&mut case.problem, &options(settings.clone()))
            .unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let context = format!("seed {seed}, optimum {best:?}: {report:?}");
        check_solution(&case, &report);
        if let Some(best) = best {
            assert!(
                report.bound.is_some_and(|bound| bound <= best + 1e-7),
                "{context}"
            );
            assert!(
                report.lp_bound.is_some_and(|bound| bound <= best + 1e-7),
                "{context}"
            );
        }
        match report.status {
            Status::Optimal => assert!(
                (report.objective.unwrap() - best.unwrap()).abs() < 1e-7,
                "{context}"
            ),
            Status::Infeasible => assert_eq!(best, None, "{context}"),
            _ => assert!(
                branching == Branching::None || max_listed < usize::MAX,
                "{context}"
            ),
        }
        let infeasible = report.status == Status::Infeasible;
        seen.optimal += usize::from(report.status == Status::Optimal);
        seen.infeasible += usize::from(infeasible);
        seen.infeasible_by_search +=
            usize::from(infeasible && (case.problem.branched || case.problem.listed));
        seen.searched += usize::from(case.problem.branched || case.problem.listed);
    }
    seen
}

#[test]
fn pairs_prove_every_optimum_and_every_infeasibility() {
    let seen = against_enumeration(Branching::Pairs, usize::MAX);
    assert!(
        seen.optimal > 100 && seen.searched > 30 && seen.infeasible_by_search > 0,
        "{seen:?}"
    );
}

#[test]
fn lists_prove_every_optimum_and_every_infeasibility() {
    let seen = against_enumeration(Branching::List, usize::MAX);
    assert!(
        seen.optimal > 100 && seen.searched > 30 && seen.infeasible_by_search > 0,
        "{seen:?}"
    );
}

#[test]
fn a_list_that_is_too_long_leads_to_no_false_proof() {
    let seen = against_enumeration(Branching::List, 6);
    assert!(seen.optimal > 100 && seen.searched > 30, "{seen:?}");
}

#[test]
fn without_branching_every_claim_is_true() {
    let seen = against_enumeration(Branching::None, usize::MAX);
    assert!(
        seen.optimal > 50 && seen.infeasible > 20 && seen.searched == 0,
        "{seen:?}"
    );
}
