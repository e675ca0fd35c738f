//! Each way in which a pricer can be wrong gets its own message.

use colgen_lab::custom::{self, Answer, Block, Branching, Column, Master, Problem, Question, Row};
use colgen_lab::{Options, Report, Status};
use serde_json::json;

use super::Listed;
use crate::support::options;

type Columns = Vec<Column<usize>>;
type Spoil = fn(&Question, &mut Columns, &mut Option<f64>);

/// An exact pricer whose answers are then spoilt.
struct Spoilt(Listed, Spoil);

impl Problem for Spoilt {
    type Data = usize;

    fn master(&self) -> Master {
        self.0.master()
    }

    fn price(&mut self, question: &Question) -> Result<Answer<usize>, String> {
        let mut answer = self.0.price(question)?;
        if let Answer::Columns { columns, bound } = &mut answer {
            self.1(question, columns, bound);
        }
        Ok(answer)
    }

    fn check(&self, column: &Column<usize>) -> Result<(), String> {
        if column.entries.len() > 2 {
            Err("a column has room for two".into())
        } else {
            Ok(())
        }
    }
}

fn column(cost: f64, rows: &[usize]) -> Column<usize> {
    Column {
        cost,
        entries: rows.iter().map(|&row| (row, 1)).collect(),
        data: 0,
    }
}

/// Three rows; any one or two of them cost 4. The LP optimum is 6, and the optimum 8.
fn triangle(branching: Branching) -> Listed {
    let rows = ["a", "b", "c"].map(|name| Row::at_least(name, 1)).into();
    let master = Master {
        rows,
        blocks: vec![Block::new(4.0)],
        step: Some(1.0),
        branching,
        ..Master::default()
    };
    let sets: [&[usize]; 6] = [&[0, 1], &[1, 2], &[0, 2], &[0], &[1], &[2]];
    Listed::new(master, vec![sets.map(|rows| column(4.0, rows)).into()])
}

fn solved(branching: Branching, spoil: Spoil) -> Report {
    custom::solve(&mut Spoilt(triangle(branching), spoil), &Options::default()).unwrap()
}

#[track_caller]
fn assert_refused(mut problem: impl Problem, parts: &[&str]) {
    let message = custom::solve(&mut problem, &Options::default())
        .unwrap_err()
        .to_string();
    for part in parts {
        assert!(message.contains(part), "no {part:?} in: {message}");
    }
}

#[test]
fn the_unspoilt_pricer_is_proven_right_and_the_result_says_on_what() {
    for branching in [Branching::Pairs, Branching::List] {
        let report = solved(branching, |_, _, _| {});
        assert_eq!(
            (report.status, report.objective),
            (Status::Optimal, Some(8.0))
        );
        assert!((report.lp_bound.unwrap() - 6.0).abs() < 1e-9);
        assert!(
            report
                .notes
                .iter()
                .any(|note| note.contains("rests on your pricer"))
        );
        let certificate = report.certificate.unwrap();
        assert!((certificate.epsilon + certificate.delta - 2.0).abs() < 1e-9);
    }
}

#[test]
fn a_malformed_column_is_named_with_its_round_and_its_field() {
    let cases: [(Spoil, &str); 8] = [
        (
            |_, columns, _| columns[0].entries[0].0 = 3,
            "row 3 in its `entries`, but the rows are numbered from 0 to 2",
        ),
        (
            |_, columns, _| columns[0].entries[0].1 = 2,
            "'pairs'` is valid only if every coefficient is 1",
        ),
        (
            |_, columns, _| columns[0] = column(4.0, &[1, 1]),
            "row 1 twice",
        ),
        (
            |_, columns, _| columns[0].cost = f64::NAN,
            "`cost` must be a finite number",
        ),
        (|_, columns, _| columns[0].cost = 3.0, "`leastCost` of 4"),
        (|_, columns, _| columns[0].cost = 4.5, "`step` of 1"),
        (|_, columns, _| columns[0].cost = 1e9 - 0.5, "`step` of 1"),
        (
            |_, columns, _| columns[0] = column(4.0, &[0, 1, 2]),
            "failed `check()`: a column has room for two",
        ),
    ];
    for (spoil, words) in cases {
        assert_refused(
            Spoilt(triangle(Branching::Pairs), spoil),
            &["round 1", "`columns[0]` from `price()`", words],
        );
    }
}

#[test]
fn a_bound_that_a_column_beats_is_refused() {
    let beats_itself: Spoil = |_, _, bound| *bound = Some(0.0);
    assert_refused(
        Spoilt(triangle(Branching::None), beats_itself),
        &["round 1", "`bound` of 0", "the same call"],
    );
    let gives_up: Spoil = |question, columns, bound| {
        if question.duals.iter().any(|&dual| dual != question.duals[0]) {
            (*columns, *bound) = (Vec::new(), Some(f64::INFINITY));
        }
    };
    assert_refused(
        Spoilt(triangle(Branching::None), gives_up),
        &["round 2", "`bound` of Infinity", "returned earlier"],
    );
    assert_refused(
        Spoilt(triangle(Branching::None), |_, _, bound| {
            *bound = Some(f64::NAN)
        }),
        &["`bound`", "NaN"],
    );
}

#[test]
fn a_bound_that_a_later_column_beats_is_refused() {
    // The pricer overlooks a cheap column until it has to branch.
    let mut problem = triangle(Branching::Pairs);
    problem.master.blocks = vec![Block::new(1.0)];
    let found_late: Spoil = |question, columns, bound| {
        if !question.apart.is_empty() {
            (*columns, *bound) = (vec![column(1.0, &[0])], None);
        }
    };
    assert_refused(
        Spoilt(problem, found_late),
        &[
            "round",
            "in an earlier call",
            "`bound` of 0",
            "1 − 1 × 2 = -1",
        ],
    );
}

#[test]
fn a_column_that_breaks_a_decision_is_refused() {
    let ignores_apart: Spoil =
        |question, columns, _| columns.extend(question.apart.iter().map(|pair| column(4.0, pair)));
    assert_refused(
        Spoilt(triangle(Branching::Pairs), ignores_apart),
        &["round", "which `apart` forbids"],
    );
    let ignores_together: Spoil = |question, columns, _| {
        columns.extend(question.together.iter().map(|pair| column(4.0, &pair[..1])))
    };
    assert_refused(
        Spoilt(triangle(Branching::Pairs), ignores_together),
        &["round", "`together` asks for both"],
    );
}

#[test]
fn a_list_that_leaves_a_column_out_is_refused() {
    let only_the_best: Spoil = |_, columns, _| columns.truncate(1);
    assert_refused(
        Spoilt(triangle(Branching::List), only_the_best),
        &["round", "`below`", "left out the column"],
    );
}

#[test]
fn the_same_column_again_and_again_is_refused() {
    let stuck: Spoil = |_, columns, _| *columns = vec![column(4.0, &[0, 1])];
    assert_refused(
        Spoilt(triangle(Branching::None), stuck),
        &["round 2", "again and again", "[[0, 1], [1, 1]]"],
    );
}

#[test]
fn a_pricer_without_a_bound_proves_nothing() {
    for branching in [Branching::None, Branching::Pairs, Branching::List] {
        let report = solved(branching, |_, _, bound| *bound = None);
        assert_eq!(
            (report.status, report.objective, report.lp_bound),
            (Status::Feasible, Some(8.0), None)
        );
        assert!(
            report.notes.iter().any(|note| note.contains("heuristic")),
            "{:?}",
            report.notes
        );
        let nothing = solved(branching, |_, columns, bound| {
            (*columns, *bound) = (Vec::new(), None)
        });
        assert_eq!(nothing.status, Status::Unknown);
    }
}

#[test]
fn pairs_are_refused_where_they_could_lose_a_solution() {
    let mut twice = triangle(Branching::Pairs);
    twice.master.rows[1] = Row::at_least("b", 2);
    assert_refused(twice, &["'pairs'` is not valid", "row `b` is 2"]);
    // The optimum now has to cover a row twice, with and without its partner.
    let mut only_twos = triangle(Branching::Pairs);
    only_twos.columns[0].truncate(3);
    assert_refused(
        only_twos,
        &["'pairs'` is not valid", "when a row is taken out"],
    );
}

#[test]
fn a_search_refutes_a_problem_whose_lp_has_a_solution() {
    for branching in [Branching::Pairs, Branching::List] {
        let mut problem = triangle(branching);
        problem.master.rows = ["a", "b", "c"].map(|name| Row::exactly(name, 1)).into();
        problem.columns[0].truncate(3);
        let report = custom::solve(&mut problem, &Options::default()).unwrap();
        assert_eq!(report.status, Status::Infeasible);
        assert!((report.lp_bound.unwrap() - 6.0).abs() < 1e-9);
    }
}

#[test]
fn a_weak_bound_is_named_as_the_reason_for_no_proof() {
    let report = solved(Branching::Pairs, |_, _, bound| {
        *bound = bound.map(|bound| bound - 2.0)
    });
    assert_eq!(report.status, Status::Feasible);
    assert!(
        report
            .notes
            .iter()
            .any(|note| note.contains("there may be a better one")),
        "{:?}",
        report.notes
    );
    assert_eq!(json!(report)["limit"], json!(null));
}

#[test]
fn a_cost_without_a_minimum_is_unbounded_along_that_column() {
    let mut problem = triangle(Branching::None);
    problem.master.blocks = vec![Block::new(-1.0)];
    problem.columns[0][0].cost = -1.0;
    let report = custom::solve(&mut problem, &Options::default()).unwrap();
    assert_eq!(
        (report.status, report.objective, report.bound),
        (Status::Unbounded, None, None)
    );
    assert_eq!(json!(report)["ray"][0]["column"]["label"], "a, b");
}

#[test]
fn a_sweep_and_a_trace_run_on_the_trait() {
    let mut problem = triangle(Branching::Pairs);
    let sweep = custom::sweep(&mut problem, &options(json!({})), &[0.0, 0.3]).unwrap();
    assert!(
        sweep
            .points
            .iter()
            .all(|point| point.report.objective == Some(8.0))
    );
    let trace = custom::call("trace", &mut problem, json!({}), None).unwrap();
    let first = &trace["rounds"][0];
    assert_eq!(first["pricing"]["calls"][0]["duals"], first["prices"]);
}
