//! A restricted master in the CPLEX LP format, which HiGHS and most other solvers read.

use crate::colgen::{Column, Round};
use crate::error::{Error, Result};
use crate::job::Heading;
use crate::lp::{Bounds, Lp};
use crate::options::{Method, Options};
use crate::problems::Presented;
use crate::report::{Report, Status};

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
    let (mut text, mut last_round, mut needs_artificial) = (None, 0, true);
    let mut watch = |seen: &Round<Lp>| {
        (last_round, needs_artificial) = (seen.summary.round, seen.summary.uses_artificial);
        if round == Some(last_round) {
            text = Some(write(
                job.problem(),
                &as_solved(seen),
                !seen.summary.phase_one,
            ));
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
        None => Ok(write(
            job.problem(),
            &at_the_end(job.problem(), &report, needs_artificial),
            true,
        )),
        Some(round) => text.ok_or_else(|| {
            Error::bad_option(format!(
                "option round must be from 1 to {last_round}, not {round}"
            ))
        }),
    }
}

/// A column, as the LP has it.
struct Variable<'a> {
    column: &'a Column,
    cost: f64,
    bounds: Bounds,
}

/// w and phase 1 change the costs, and after phase 1 the artificial columns are held at 0.
fn as_solved<'a>(round: &Round<'a, Lp>) -> Vec<Variable<'a>> {
    let lp = &round.master.lp;
    let variable = |(index, column)| Variable {
        column,
        cost: lp.cost(index),
        bounds: lp.bounds(index),
    };
    round
        .master
        .columns
        .iter()
        .enumerate()
        .map(variable)
        .collect()
}

/// An artificial column's cost may be too low to keep it out. So it is held at 0, unless the run was cut
/// short before it could do without.
fn at_the_end<'a>(
    problem: &dyn Presented,
    report: &'a Report,
    needs_artificial: bool,
) -> Vec<Variable<'a>> {
    let holds = !needs_artificial || report.status == Status::Infeasible;
    let variable = |column: &'a Column| Variable {
        column,
        cost: column.cost,
        bounds: if column.is_artificial() && holds {
            Bounds::ZERO
        } else {
            problem.model().bounds(column)
        },
    };
    report.master.iter().map(variable).collect()
}

fn write(problem: &dyn Presented, variables: &[Variable], with_offset: bool) -> String {
    let model = problem.model();
    let mut text = comment(
        "A restricted master from colgen-lab. A variable is at least 0, unless it is under Bounds.",
    );
    let (mut rows, mut costs, mut bounds) = (
        vec![Vec::new(); model.rows.len()],
        Vec::new(),
        String::new(),
    );
    for (index, variable) in variables.iter().enumerate() {
        let name = format!("x{}", index + 1);
        text += &comment(&format!("{name}: {}", problem.describe(variable.column).1));
        costs.push((index, model.shown(variable.cost)));
        for &(row, coefficient) in &variable.column.entries {
            rows[row as usize].push((index, coefficient));
        }
        if variable.bounds != Bounds::NOT_NEGATIVE {
            bounds += &format!(
                " {:+} <= {name} <= {:+}\n",
                variable.bounds.lower, variable.bounds.upper
            );
        }
    }

    let mut objective = sum(&costs);
    if with_offset && model.offset != 0.0 {
        // Not every solver reads a bare number in the objective.
        text += &comment("one: fixed at 1, for what every solution has in its objective");
        objective += &format!("{} one", signed(model.shown_total(0.0)));
        bounds += " one = 1\n";
    }
    let sense = if model.unit < 0.0 {
        "Maximize"
    } else {
        "Minimize"
    };
    text += &format!("{sense}\n obj:{objective}\nSubject To\n");

    for (index, (row, terms)) in model.rows.iter().zip(rows).enumerate() {
        let (name, left) = (format!("r{}", index + 1), sum(&terms));
        text += &comment(&problem.row_name(index).label);
        text += &match (row.lower, row.upper) {
            (lower, upper) if lower == upper => format!(" {name}:{left} = {lower}\n"),
            (lower, f64::INFINITY) => format!(" {name}:{left} >= {lower}\n"),
            (f64::NEG_INFINITY, upper) => format!(" {name}:{left} <= {upper}\n"),
            (lower, upper) => {
                format!(" {name}:{left} >= {lower}\n {name}_upper:{left} <= {upper}\n")
            }
        };
    }
    if !bounds.is_empty() {
        text += &format!("Bounds\n{bounds}");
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
