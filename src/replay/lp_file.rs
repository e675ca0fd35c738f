//! A restricted master in the CPLEX LP format, which HiGHS and most other solvers read.

use crate::colgen::{Column, Relation, Round};
use crate::error::{Error, Result};
use crate::job::Heading;
use crate::lp::Lp;
use crate::options::{Method, Options};
use crate::problems::Presented;

const MAX_COMMENT_LETTERS: usize = 200;
const TERMS_PER_LINE: usize = 8;

/// The restricted master as it was solved in `round`, or after the last one with its true costs.
pub(crate) fn master_lp(
    heading: &Heading,
    problem: &dyn Presented,
    options: &Options,
    round: Option<usize>,
) -> Result<String> {
    let options = Options {
        method: options.method.or(Some(Method::Root)),
        ..options.clone()
    };
    let mut job = super::job(heading, problem, &options)?;
    job.limits.search = 0;
    let (mut text, mut last_round) = (None, 0);
    let mut watch = |seen: &Round<Lp>| {
        last_round = seen.summary.round;
        if round == Some(last_round) {
            text = Some(write(job.problem(), &seen.master.columns, |index| {
                seen.master.lp.cost(index)
            }));
        }
    };
    let report = job.solve_watched(None, &mut watch, &mut None)?;
    if report.master.is_empty() {
        return Err(Error::new(format!(
            "there is no master to write. {}",
            report.reason.unwrap_or_default()
        )));
    }
    match round {
        None => Ok(write(job.problem(), &report.master, |index| {
            report.master[index].cost
        })),
        Some(round) => text.ok_or_else(|| {
            Error::bad_option(format!(
                "option round must be from 1 to {last_round}, not {round}"
            ))
        }),
    }
}

fn write(problem: &dyn Presented, columns: &[Column], cost: impl Fn(usize) -> f64) -> String {
    let model = problem.model();
    let mut text = comment("A restricted master from colgen-lab. Every variable is at least 0.");
    let (mut rows, mut costs) = (vec![Vec::new(); model.rows.len()], Vec::new());
    for (index, column) in columns.iter().enumerate() {
        text += &comment(&format!("x{}: {}", index + 1, problem.describe(column).1));
        costs.push((index, model.shown(cost(index))));
        for &(row, coefficient) in &column.entries {
            rows[row as usize].push((index, coefficient));
        }
    }
    let sense = if model.unit < 0.0 {
        "Maximize"
    } else {
        "Minimize"
    };
    let constant = if model.offset == 0.0 {
        String::new()
    } else {
        signed(model.shown_total(0.0))
    };
    text += &format!("{sense}\n obj:{}{constant}\nSubject To\n", sum(&costs));
    for (index, (row, terms)) in model.rows.iter().zip(rows).enumerate() {
        let relation = match row.relation() {
            Relation::AtLeast => ">=",
            Relation::Exactly => "=",
            Relation::AtMost => "<=",
        };
        text += &comment(&problem.row_name(index).label);
        text += &format!(" r{}:{} {relation} {}\n", index + 1, sum(&terms), row.rhs());
    }
    text + "End\n"
}

/// Users' labels go in comments, where only a line end could change the meaning.
fn comment(text: &str) -> String {
    let letters = text.chars().take(MAX_COMMENT_LETTERS);
    let line: String = letters
        .map(|letter| if letter.is_control() { ' ' } else { letter })
        .collect();
    format!("\\ {line}\n")
}

fn signed(value: f64) -> String {
    format!(" {} {}", if value < 0.0 { '-' } else { '+' }, value.abs())
}

/// The sum of these columns with their coefficients. The format has no empty sum.
fn sum(terms: &[(usize, f64)]) -> String {
    let terms = if terms.is_empty() { &[(0, 0.0)] } else { terms };
    let term =
        |&(index, coefficient): &(usize, f64)| format!("{} x{}", signed(coefficient), index + 1);
    let lines: Vec<String> = terms
        .chunks(TERMS_PER_LINE)
        .map(|line| line.iter().map(term).collect())
        .collect();
    lines.join("\n   ")
}
