//! The cheapest path that keeps to a time limit, branching on arcs: `cargo run --example shortest_path`.

use colgen_lab::custom::{self, Answer, Block, Column, Master, Problem, Question, Row, Whole};
use colgen_lab::{Options, Status};

const NODES: usize = 6;
const TIME_LIMIT: f64 = 12.5;
/// From, to, cost and time. Each arc leads to a higher node, and comes after those that lead to its own start.
const ARCS: [(usize, usize, f64, f64); 9] = [
    (0, 1, 2.0, 7.0),
    (0, 2, 8.0, 2.0),
    (1, 2, 1.0, 1.5),
    (1, 3, 2.0, 6.0),
    (2, 3, 3.0, 4.0),
    (2, 4, 9.0, 2.0),
    (3, 4, 2.0, 1.0),
    (3, 5, 1.0, 7.0),
    (4, 5, 3.0, 2.5),
];

/// The one row is the time limit. A column is a path from the first node to the last, and its data are its arcs.
struct TimedPath;

impl Problem<f64> for TimedPath {
    type Data = Vec<usize>;

    fn master(&self) -> Master {
        Master {
            rows: vec![Row::at_most("time", TIME_LIMIT)],
            blocks: vec![Block::default().exactly(1)],
            whole: Whole::Quantities,
            quantities: ARCS
                .map(|(from, to, ..)| format!("arc {from} → {to}"))
                .into(),
            ..Master::default()
        }
    }

    fn price(&mut self, question: &Question) -> Result<Answer<Vec<usize>, f64>, String> {
        // For each node: the least reduced cost of a path to it, and that path.
        let mut best = vec![(f64::INFINITY, Vec::new()); NODES];
        best[0].0 = 0.0;
        for (arc, &(from, to, cost, time)) in ARCS.iter().enumerate() {
            let length = cost - question.duals[0] * time - question.quantity_duals[arc];
            if best[from].0 + length < best[to].0 {
                best[to] = (best[from].0 + length, [&best[from].1[..], &[arc]].concat());
            }
        }
        let (reduced_cost, path) = best.swap_remove(NODES - 1);
        let column = Column {
            cost: path.iter().map(|&arc| ARCS[arc].2).sum(),
            entries: vec![(0, path.iter().map(|&arc| ARCS[arc].3).sum())],
            data: path,
        };
        Ok(Answer::Columns {
            columns: vec![column],
            bound: Some(reduced_cost),
        })
    }

    fn quantities(&self, column: &Column<Vec<usize>, f64>) -> Vec<(usize, f64)> {
        column.data.iter().map(|&arc| (arc, 1.0)).collect()
    }
}

fn main() -> Result<(), colgen_lab::Error> {
    let report = custom::solve(&mut TimedPath, &Options::default())?;
    println!(
        "a cost of {:?} after {} nodes, and the LP bound is {:?}",
        report.objective, report.nodes, report.lp_bound
    );
    assert_eq!(
        (report.status, report.objective),
        (Status::Optimal, Some(16.0))
    );
    Ok(())
}
