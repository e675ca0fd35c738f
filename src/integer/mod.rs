//! From columns to whole numbers.

mod cuts;
mod dive;
mod listed;
mod master;
mod partition;
mod program;
mod root;
pub(crate) mod wedelin;

pub(crate) use listed::{Scope, branch_and_bound};
pub(crate) use master::solve_integer_master;
pub(crate) use program::Program;
pub(crate) use root::{integer_master, root};
