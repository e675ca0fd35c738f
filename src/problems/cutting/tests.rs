//! Branching and cuts must never lose a solution: follow a planted one down the tree and watch the bound.

use super::decision::Decision;
use super::packing::{self, Bin, Packing, Size};
use super::parts::{Names, Section};
use crate::colgen::{Budget, Master, Run, Settings};
use crate::integer::{BranchingRule, Node, Separator};
use crate::random::Random;

/// Logs of 100 cut without waste into three pieces each: the instance, and each log's rows.
fn planted(logs: usize, random: &mut Random) -> (Packing, Vec<Vec<usize>>) {
    let cuts: Vec<[i64; 3]> = (0..logs)
        .map(|_| (random.between(20, 55), random.between(10, 35)))
        .map(|(a, b)| [a, b, 100 - a - b])
        .collect();
    let mut weights = cuts.concat();
    weights.sort_by(|a, b| b.cmp(a));
    let sizes: Vec<Size> = weights
        .chunk_by(|a, b| a == b)
        .enumerate()
        .map(|(row, same)| Size {
            row,
            weight: same[0],
            demand: same.len() as u64,
        })
        .collect();
    let rows = cuts
        .iter()
        .map(|cut| {
            cut.iter()
                .map(|&weight| sizes.iter().position(|size| size.weight == weight).unwrap())
                .collect()
        })
        .collect();
    (
        Packing {
            sizes,
            bins: vec![Bin {
                block: 0,
                capacity: 100,
                cost: 1.0,
                limit: None,
            }],
        },
        rows,
    )
}

#[test]
fn the_bound_never_passes_a_solution_that_obeys_the_branches() {
    let (mut glued, mut separated, mut cuts) = (0, 0, 0);
    for seed in 0..150 {
        let (packing, mut logs) = planted(16, &mut Random::new(seed));
        let model = packing::model(std::slice::from_ref(&packing));
        let names = Names {
            lengths: Vec::new(),
            stock: Vec::new(),
        };
        let section = &mut Section::new(packing, names);
        // No solution is offered, so no incumbent ends the descent.
        let run = &mut Run::new(&model, Budget::unlimited(), None);
        let mut node = Node::root(Master::new(&model, Vec::new()), false, section, run);
        loop {
            node.generate(Settings::default(), section, run);
            for _ in 0..3 {
                let triples = section.cuts(&node.master, run);
                cuts += triples.len();
                node.decide(triples, section, run);
                node.generate(Settings::default(), section, run);
            }
            assert!(
                (node.bound() - 16.0).abs() < 1e-6,
                "seed {seed}: the bound is {}",
                node.bound()
            );
            let Some([_, Decision::Apart(a, b)]) = section
                .branchings(&node.master, run)
                .first()
                .map(|best| best.children)
            else {
                break;
            };
            let without = |log: &[usize], row: usize| {
                log.iter()
                    .position(|&other| other == row)
                    .map(|at| [&log[..at], &log[at + 1..]].concat())
            };
            if let Some((log, rest)) = logs
                .iter_mut()
                .find_map(|log| without(&without(log, a)?, b).map(|rest| (log, rest)))
            {
                *log = [rest, vec![node.master.model.rows.len()]].concat();
                node.decide(vec![Decision::Together(a, b)], section, run);
                glued += 1;
            } else {
                node.decide(vec![Decision::Apart(a, b)], section, run);
                node.master.restrict(|pattern| section.allows(pattern));
                separated += 1;
            }
        }
    }
    assert!(
        glued > 100 && separated > 100 && cuts > 20,
        "{glued} glued, {separated} separated, {cuts} cuts"
    );
}
