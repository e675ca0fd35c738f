//! A problem of your own: give its rows, and write its pricer.
//!
//! Implement [`Problem`], and the engine supplies the rest: the master LP, the weight w, smoothing,
//! bounds, diving and the search for a proof. It checks each of the pricer's answers, and a fault
//! is an [`Error`](crate::Error) that names the round and the column.
//!
//! This is `examples/cutting_stock.rs`. `examples/colouring.rs` also obeys branching decisions, and
//! `examples/shortest_path.rs` mixes columns and branches on quantities.
//!
//! ```
#![doc = include_str!("../examples/cutting_stock.rs")]
//! ```

use serde_json::{Value, json};

use crate::call::{self, Call};
use crate::error::Result;
use crate::events::Listener;
use crate::experiment::{self, Plan, Sweep};
use crate::input::Fact;
use crate::job::{Heading, Job};
use crate::options::{Family, Options, Sense};
use crate::problems::Measure;
use crate::problems::custom::Custom;
use crate::problems::custom::code::{RustCode, UserCode};
pub use crate::problems::custom::{
    Answer, Block, Branching, Column, Master, Problem, Question, Row, Variable, Whole,
};
use crate::report::Report;

/// Solves the problem, by default by branch-and-price. The solution is a
/// [`Solution::Custom`](crate::Solution::Custom).
pub fn solve<C: Copy + Into<f64>>(
    problem: &mut impl Problem<C>,
    options: &Options,
) -> Result<Report> {
    let (master, code) = (problem.master(), &mut RustCode::new(problem));
    let (heading, custom) = prepare(master, code)?;
    Job::solving(&heading, &custom, options).solve(None)
}

/// As [`crate::sweep`].
pub fn sweep<C: Copy + Into<f64>>(
    problem: &mut impl Problem<C>,
    options: &Options,
    values: &[f64],
) -> Result<Sweep> {
    let (master, code) = (problem.master(), &mut RustCode::new(problem));
    let (heading, custom) = prepare(master, code)?;
    let plan = Plan {
        values: Some(values.to_vec()),
        ..Plan::default()
    };
    experiment::sweep(&heading, &custom, options, &plan, None)
}

/// As [`crate::call`], for `"solve"`, `"reference"`, `"sweep"`, `"compare"`, `"trace"`, `"hand"` and `"masterLp"`.
pub fn call<C: Copy + Into<f64>>(
    name: &str,
    problem: &mut impl Problem<C>,
    options: Value,
    listener: Option<Listener>,
) -> Result<Value> {
    let (master, code) = (problem.master(), &mut RustCode::new(problem));
    Ok(json!(answer(name, master, code, options, listener)?))
}

pub(crate) fn answer(
    name: &str,
    master: Master,
    code: &mut dyn UserCode,
    options: Value,
    listener: Option<Listener>,
) -> Result<call::Answer> {
    let call = Call::new(name, options)?;
    if name == "read" {
        let heading = heading(&master);
        return Custom::new(master, code).map(|_| call::Answer::Heading(heading));
    }
    let (heading, custom) = prepare(master, code)?;
    call.run(&heading, &custom, listener)
}

fn prepare(master: Master, code: &mut dyn UserCode) -> Result<(Heading, Custom<'_>)> {
    let (heading, mut custom) = (heading(&master), Custom::new(master, code)?);
    custom.learn_costs()?;
    Ok((heading, custom))
}

fn heading(master: &Master) -> Heading {
    let counts = [
        ("Rows", master.rows.len()),
        ("Blocks", master.blocks.len()),
        ("Variables", master.variables.len()),
        ("Quantities", master.quantities.len()),
    ];
    let given = counts.into_iter().filter(|&(_, count)| count > 0);
    let mut facts: Vec<Fact> = given
        .map(|(label, count)| Fact::new(label, count))
        .collect();
    facts.push(Fact::new("Must be whole", master.whole_in_words()));
    Heading {
        family: Family::Custom,
        name: master.name.clone(),
        measure: match master.sense {
            Sense::Min => Measure::Cost,
            Sense::Max => Measure::Profit,
        },
        facts,
        notes: Vec::new(),
        doubts: Vec::new(),
    }
}
