//! The command line: the subcommands, and the flags that only one of them has.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use serde::Serialize;
use serde_json::Value;

use crate::options::GivenOptions;
use crate::values::{number, settings};

/// Column generation for generalized assignment, log cutting and crew pairing.
#[derive(Parser)]
#[command(name = "colgen-lab", version)]
pub struct Line {
    #[command(subcommand)]
    pub command: Command,
    /// Print the whole result as JSON
    #[arg(long, global = true)]
    pub json: bool,
}

#[derive(Subcommand, Serialize)]
#[serde(untagged)]
pub enum Command {
    /// Solve one instance
    Solve(Common),
    /// Say what was read, without solving
    Read(Common),
    /// Print the decomposition that solve would use for a model, as a .dec file
    Decompose(Common),
    /// Run an instance or a set at each value of w, or of another option, and say whether it helps
    Sweep {
        #[command(flatten)]
        #[serde(flatten)]
        common: Common,
        /// The values to try, such as 0,0.05,0.17
        #[arg(long, value_delimiter = ',', value_parser = number, allow_hyphen_values = true)]
        values: Option<Vec<Value>>,
        /// The option that takes them: w, smoothing, extraEachRound or extraAtEnd
        #[arg(long)]
        over: Option<String>,
        /// Run each value with this many seeds
        #[arg(long)]
        seeds: Option<u64>,
        /// Take each file or folder as one instance of a set
        #[arg(long)]
        set: bool,
    },
    /// Run two settings on a set of instances, one per file or folder
    Compare {
        #[command(flatten)]
        #[serde(flatten)]
        common: Common,
        /// The first settings, such as w=0
        #[arg(long, value_parser = settings, default_value = "")]
        a: Value,
        /// The second, such as w=0.05,form=pricing
        #[arg(long, value_parser = settings)]
        b: Value,
        /// Run both with this many seeds
        #[arg(long)]
        seeds: Option<u64>,
    },
    /// Print a run's restricted master in LP format
    MasterLp {
        #[command(flatten)]
        #[serde(flatten)]
        common: Common,
        /// As solved in this round, rather than at the end
        #[arg(long)]
        round: Option<usize>,
    },
    /// Print a seeded instance as JSON
    Generate(Recipe),
}

#[derive(Args, Serialize)]
#[command(allow_negative_numbers = true)]
pub struct Common {
    /// The files or the folder of one instance; - is standard input
    #[arg(required = true)]
    #[serde(skip)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    #[serde(flatten)]
    options: GivenOptions,
}

#[derive(Args, Serialize)]
pub struct Recipe {
    /// gap, cutting or crew
    problem: String,
    /// The same seed gives the same instance
    #[arg(long)]
    seed: Option<u64>,
    /// GAP: A, B, C, D or E
    #[arg(long)]
    r#type: Option<String>,
    /// GAP: the number of agents
    #[arg(long)]
    agents: Option<usize>,
    /// GAP: the number of jobs
    #[arg(long)]
    jobs: Option<usize>,
    /// Cutting: a CUTGEN class, from 1 to 18
    #[arg(long)]
    class: Option<usize>,
    /// Crew: the number of hubs, which are the bases
    #[arg(long)]
    hubs: Option<usize>,
    /// Crew: the number of other airports
    #[arg(long)]
    spokes: Option<usize>,
    /// Crew: the number of aircraft
    #[arg(long)]
    aircraft: Option<usize>,
    /// Crew: the number of days
    #[arg(long)]
    days: Option<usize>,
}
