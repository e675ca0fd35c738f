//! The general master on problems that are small enough to work by hand, and the mistakes that its fields allow.

use colgen_lab::custom::{
    self, Answer, Block, Branching, Column, Master, Problem, Question, Row, Variable, Whole,
};
use colgen_lab::{Error, ErrorKind, Options, Report, Sense, Status};
use serde_json::json;

use super::general::{Carried, General, Written};

type Spoil = fn(&mut Written, &Question) -> Result<Answer<Carried, f64>, String>;

/// A problem with another pricer in front of its own.
struct Spoilt(Written, Spoil);

impl Problem<f64> for Spoilt {
    type Data = Carried;

    fn master(&self) -> Master {
        self.0.master()
    }

    fn price(&mut self, question: &Question) -> Result<Answer<Carried, f64>, String> {
        self.1(&mut self.0, question)
    }

    fn quantities(&self, column: &General) -> Vec<(usize, f64)> {
        self.0.quantities(column)
    }

    fn is_ray(&self, column: &General) -> bool {
        self.0.is_ray(column)
    }
}

fn column(cost: f64, entries: &[(usize, f64)], quantities: &[(usize, f64)]) -> General {
    let data = Carried {
        quantities: quantities.into(),
        ray: false,
    };
    Column {
        cost,
        entries: entries.into(),
        data,
    }
}

fn ray(cost: f64, entries: &[(usize, f64)]) -> General {
    let mut ray = column(cost, entries, &[]);
    ray.data.ray = true;
    ray
}

/// One of three roads, within a time of 7.5. The LP mixes the first two for 6, and the optimum is 8.
fn roads() -> Written {
    let master = Master {
        rows: vec![Row::at_most("time", 7.5)],
        blocks: vec![Block::default().exactly(1)],
        whole: Whole::Quantities,
        quantities: ["slow", "fast", "middle"].map(String::from).into(),
        ..Master::default()
    };
    let each = [(2.0, 10.0), (10.0, 5.0), (8.0, 7.0)]
        .into_iter()
        .enumerate();
    let columns = each.map(|(road, (cost, time))| column(cost, &[(0, time)], &[(road, 1.0)]));
    Written {
        master,
        columns: vec![columns.collect()],
        starting: Vec::new(),
    }
}

fn solve(mut problem: impl Problem<f64>) -> Result<Report, Error> {
    custom::solve(&mut problem, &Options::default())
}

fn changed(change: impl FnOnce(&mut Written)) -> Written {
    let mut problem = roads();
    change(&mut problem);
    problem
}

/// The error, or else all that the report has to say.
fn words(problem: impl Problem<f64>) -> String {
    solve(problem).map_or_else(
        |error| error.to_string(),
        |report| {
            assert_eq!(report.limit, None);
            format!("{:?} {:?} {:?}", report.status, report.reason, report.notes)
        },
    )
}

#[track_caller]
fn assert_says(problem: impl Problem<f64>, part: &str) {
    let words = words(problem);
    assert!(words.contains(part), "no {part:?} in: {words}");
}

#[test]
fn the_result_says_what_was_whole_and_gives_totals_by_name() {
    let whole = json!(solve(roads()).unwrap());
    assert_eq!(
        (&whole["whole"], &whole["objective"], &whole["lpBound"]),
        (&json!("quantities"), &json!(8.0), &json!(6.0))
    );
    assert_eq!(
        whole["solution"]["quantities"],
        json!({ "slow": 0.0, "fast": 0.0, "middle": 1.0 })
    );
    let mixed = json!(solve(changed(|problem| problem.master.whole = Whole::Nothing)).unwrap());
    assert_eq!(
        (&mixed["status"], &mixed["objective"]),
        (&json!("optimal"), &json!(6.0))
    );
    assert_eq!(
        mixed["solution"]["quantities"],
        json!({ "slow": 0.5, "fast": 0.5, "middle": 0.0 })
    );
    assert!(
        mixed["facts"]
            .to_string()
            .contains("nothing: this is an LP")
    );
}

#[test]
fn a_step_rounds_no_bound_where_columns_mix() {
    let report = solve(changed(|problem| {
        (problem.master.whole, problem.master.step) = (Whole::Nothing, Some(2.0));
        problem.master.rows[0] = Row::at_most("time", 8);
    }));
    assert!((report.unwrap().objective.unwrap() - 5.2).abs() < 1e-12);
}

#[test]
fn starting_columns_that_meet_the_rows_are_the_whole_first_master() {
    let mut problem = roads();
    problem.starting = problem.columns[0][1..]
        .iter()
        .map(|column| (0, column.clone()))
        .collect();
    let trace = custom::call("trace", &mut problem, json!({}), None).unwrap();
    let first = &trace["rounds"][0];
    assert_eq!(
        (&first["columnCount"], &first["objective"]),
        (&json!(2), &json!(8.0))
    );
}

#[test]
fn each_wrong_field_is_named() {
    type Mistake = fn(&mut Written);
    let cases: [(Mistake, &str); 13] = [
        (
            |it| it.columns[0][0].data.quantities[0].0 = 3,
            "quantity 3 in its `quantities`, but the quantities are numbered from 0 to 2",
        ),
        (
            |it| it.columns[0][0].data.quantities.push((0, 1.0)),
            "quantity 0 twice",
        ),
        (
            |it| it.starting = vec![(0, column(1.0, &[(0, f64::NAN)], &[]))],
            "coefficient for row 0 must be a finite number",
        ),
        (
            |it| it.master.quantities.clear(),
            "the problem names no `quantities`",
        ),
        (
            |it| it.master.quantities[1] = "slow".into(),
            "have the name `slow`",
        ),
        (
            |it| it.starting = vec![(1, column(1.0, &[], &[]))],
            "`columns[0]` is `{ cost: 1, entries: [] }`, but its `block` is 1",
        ),
        (
            |it| it.starting = vec![(0, column(1.0, &[], &[]))],
            "was a starting column",
        ),
        (
            |it| it.master.variables = vec![Variable::new("x", 1.0, vec![(1, 1.0)])],
            "variables[0]: it has row 1",
        ),
        (
            |it| it.master.variables = vec![Variable::new("x", 1.0, vec![]).between(2.0, 1.0)],
            "`lower` of 2 is above",
        ),
        (
            |it| {
                it.master.variables =
                    vec![Variable::new("x", 1.0, vec![]).between(0.2, 0.8).whole()]
            },
            "no whole number",
        ),
        (
            |it| (it.master.whole, it.columns[0][0].data.quantities[0].1) = (Whole::Columns, 0.5),
            "the values must be whole",
        ),
        (
            |it| (it.master.blocks[0], it.columns[0][0].cost) = (Block::default(), -1.0),
            "`leastCost` of 0, on which the bounds rely. That is the default",
        ),
        (
            |it| {
                (it.master.blocks[0], it.columns[0][0]) =
                    (Block::new(0.0).exactly(1), ray(-1.0, &[(0, 1.0)]))
            },
            "a ray of negative `cost`",
        ),
    ];
    for (change, part) in cases {
        assert_says(changed(change), part);
    }
}

#[test]
fn a_number_past_the_limit_is_refused_as_such() {
    let changes: [fn(&mut Written); 4] = [
        |it| it.master.rows[0] = Row::at_most("time", 2e9),
        |it| it.master.blocks[0] = Block::new(-2e9),
        |it| it.master.blocks[0] = Block::default().at_most(2_000_000_000),
        |it| it.columns[0][0].cost = -2e9,
    ];
    for change in changes {
        assert_eq!(solve(changed(change)).unwrap_err().kind(), ErrorKind::Limit);
    }
}

/// The right answer to another question.
fn misheard(
    problem: &mut Written,
    question: &Question,
    duals: &[f64],
    quantity_duals: &[f64],
) -> Result<Answer<Carried, f64>, String> {
    let mut question = *question;
    (question.duals, question.quantity_duals) = (duals, quantity_duals);
    problem.price(&question)
}

#[test]
fn a_pricer_that_forgets_the_quantities_duals_is_told_so() {
    let forgets: Spoil = |problem, question| misheard(problem, question, question.duals, &[0.0; 3]);
    assert_says(
        Spoilt(roads(), forgets),
        "Does `price()` subtract `quantityDuals`?",
    );
}

#[test]
fn an_index_that_is_off_by_one_is_not_blamed_on_the_arithmetic() {
    let shifted: Spoil = |problem, question| {
        misheard(
            problem,
            question,
            &[&question.duals[1..], &[0.0]].concat(),
            &[],
        )
    };
    let rows = ["a", "b", "c"].map(|name| Row::at_least(name, 2)).into();
    let master = Master {
        rows,
        blocks: vec![Block::new(1.0)],
        ..Master::default()
    };
    let columns = (0..3).map(|row| column(1.0, &[(row, 1.0 + row as f64)], &[]));
    let problem = Written {
        master,
        columns: vec![columns.collect()],
        starting: Vec::new(),
    };
    assert_says(Spoilt(problem, shifted), "Is an index off by one?");
}

#[test]
fn a_maximising_pricer_is_held_to_an_upper_bound() {
    let minimises: Spoil = |problem, question| {
        let mut columns = problem.columns[0].clone();
        columns.sort_by(|a, b| {
            a.reduced_cost(question.duals)
                .total_cmp(&b.reduced_cost(question.duals))
        });
        Ok(Answer::Columns {
            bound: Some(columns[0].reduced_cost(question.duals)),
            columns,
        })
    };
    let problem = changed(|problem| problem.master.sense = Sense::Max);
    assert_says(
        Spoilt(problem, minimises),
        "no column has a higher reduced cost",
    );
}

#[test]
fn a_finite_bound_beside_an_improving_ray_is_refused() {
    let with_ray: Spoil = |_, _| {
        Ok(Answer::Columns {
            columns: vec![ray(-1.0, &[(0, 1.0)])],
            bound: Some(-1.0),
        })
    };
    assert_says(
        Spoilt(roads(), with_ray),
        "return it with `bound: -Infinity`",
    );
}

#[test]
fn a_pricer_that_holds_back_its_best_column_is_told_why_not_to() {
    let only_negative: Spoil = |problem, question| {
        let mut answer = problem.price(question)?;
        if let Answer::Columns { columns, .. } = &mut answer {
            columns.retain(|column| column.reduced_cost(question.duals) < 0.0);
        }
        Ok(answer)
    };
    assert_says(Spoilt(roads(), only_negative), "always return the best");
}

#[test]
fn infeasibility_names_the_rows_that_cannot_be_met_and_no_others() {
    let said = words(changed(|problem| {
        problem.master.rows = vec![Row::at_most("time", 4.5), Row::at_most("tolls", 3)];
    }));
    assert!(
        said.contains("`time` (at most 4.5), the number of columns from block 0 (exactly 1)"),
        "{said}"
    );
    assert!(
        said.starts_with("Infeasible") && !said.contains("tolls"),
        "{said}"
    );
    let unserved = changed(|problem| problem.master.rows.push(Row::at_least("ferry", 1)));
    assert_says(unserved, "cannot meet this row: `ferry` (at least 1).");
}

#[test]
fn quantities_that_do_not_tell_columns_apart_are_named_as_the_reason_for_no_proof() {
    let problem = changed(|problem| {
        problem.master.whole = Whole::Columns;
        for column in &mut problem.columns[0] {
            column.data.quantities = vec![(0, 1.0)];
        }
    });
    assert_says(problem, "though the columns are not");
}

#[test]
fn costs_of_any_size_are_proven_without_a_step() {
    for (unit, offset, least_cost) in [
        (1e-6, 0.0, 0.0),
        (1e-9, 0.0, 0.0),
        (1.1, 8.0, -1e9),
        (1e7 / 3.0, 8.0, -1e9),
    ] {
        for branching in [Branching::Pairs, Branching::List] {
            // Three rows, and any one or two of them cost 4. A fourth row takes `offset` off again.
            let rows = ["a", "b", "c", "d"]
                .map(|name| Row::exactly(name, 1))
                .into();
            let master = Master {
                rows,
                blocks: vec![Block::new(least_cost)],
                branching,
                ..Master::default()
            };
            let sets: [&[usize]; 7] = [&[0, 1], &[1, 2], &[0, 2], &[0], &[1], &[2], &[3]];
            let columns = sets.map(|rows| Column {
                cost: unit * if rows == [3] { -offset } else { 4.0 },
                entries: rows.iter().map(|&row| (row, 1)).collect(),
                data: 0,
            });
            let mut problem = super::Listed::new(master, vec![columns.into()]);
            let report = custom::solve(&mut problem, &Options::default()).unwrap();
            assert_eq!(report.status, Status::Optimal, "{report:?}");
            for value in [report.objective, report.bound] {
                assert!(
                    (value.unwrap() / unit - (8.0 - offset)).abs() < 1e-6,
                    "{report:?}"
                );
            }
        }
    }
}

#[test]
fn a_typed_column_is_priced_and_added_unless_the_pricer_rules_it_out() {
    let typed = |cost: f64, time: f64| json!({ "kind": "typed", "block": 0, "cost": cost, "entries": [[0, time]] });
    let mut problem = roads();
    problem.starting = vec![(0, problem.columns[0][1].clone())];
    let mut hand = |plan| custom::call("hand", &mut problem, plan, None).unwrap();
    assert_eq!(
        hand(json!({ "candidate": typed(8.0, 7.0) }))["candidate"]["reducedCost"],
        -2.0
    );
    let next = hand(json!({ "added": [typed(2.0, 10.0)] }));
    assert_eq!(
        (&next["round"]["objective"], &next["converged"]),
        (&json!(6.0), &json!(true))
    );
    let fault = hand(json!({ "candidate": typed(1.0, 1.0) }))["fault"].to_string();
    assert!(fault.contains("no column is as good"), "{fault}");
}
