//! Column generation for generalized assignment, log cutting and crew pairing.

mod colgen;
mod error;
mod input;
mod integer;
mod lp;
mod options;
mod problems;
mod random;

pub use error::Error;
pub use input::{File, Reading, read};
pub use options::{
    CrewPricer, DateOrder, Decimal, Form, Length, MasterSolver, Method, Options, ProblemKind, Reference, Schedule,
    Sense, Stock,
};
