//! A problem of your own: give its rows, and write its pricer.
//!
//! Implement [`Problem`], and the engine supplies the rest: the master LP, the weight w, smoothing,
//! bounds, diving and the search for a proof. It checks each of the pricer's answers, and a fault
//! is an [`Error`](crate::Error) that names the round and the column.
//!
//! This is `examples/cutting_stock.rs`. `examples/colouring.rs` also obeys branching decisions.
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
use crate::options::{Family, Options};
use crate::problems::Measure;
use crate::problems::custom::Custom;
pub use crate::problems::custom::contract::{
    Answer, Block, Branching, Column, Master, Problem, Question, Row,
};
use crate::report::Report;

/// Solves the problem, by default by branch-and-price. The solution is a
/// [`Solution::Custom`](crate::Solution::Custom).
pub fn solve(problem: &mut impl Problem, options: &Options) -> Result<Report> {
    let custom = Custom::new(problem)?;
    Job::solving(&heading(&custom.master), &custom, options).solve(None)
}

/// As [`crate::sweep`].
pub fn sweep(problem: &mut impl Problem, options: &Options, values: &[f64]) -> Result<Sweep> {
    let custom = Custom::new(problem)?;
    let plan = Plan {
        values: Some(values.to_vec()),
        ..Plan::default()
    };
    experiment::sweep(&heading(&custom.master), &custom, options, &plan, None)
}

/// As [`crate::call`], for `"solve"`, `"reference"`, `"sweep"`, `"compare"`, `"trace"` and `"masterLp"`.
pub fn call(
    name: &str,
    problem: &mut impl Problem,
    options: Value,
    listener: Option<Listener>,
) -> Result<Value> {
    Ok(json!(answer(name, problem, options, listener)?))
}

pub(crate) fn answer(
    name: &str,
    problem: &mut impl Problem,
    options: Value,
    listener: Option<Listener>,
) -> Result<call::Answer> {
    let (call, custom) = (Call::new(name, options)?, Custom::new(problem)?);
    match name {
        "read" => Ok(call::Answer::Heading(heading(&custom.master))),
        _ => call.run(&heading(&custom.master), &custom, listener),
    }
}

fn heading(master: &Master) -> Heading {
    Heading {
        family: Family::Custom,
        name: master.name.clone(),
        measure: Measure::Cost,
        facts: vec![
            Fact::new("Rows", master.rows.len()),
            Fact::new("Blocks", master.blocks.len()),
        ],
        notes: Vec::new(),
        doubts: Vec::new(),
    }
}
