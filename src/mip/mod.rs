//! Branch-and-bound. `tree.rs` is the search tree that every exact search runs on. The other files search a
//! program that is written out in full, and in which some variables must be whole.
//!
//! Nothing here knows of column generation.

mod cuts;
mod dive;
mod ledger;
mod minimum;
mod partition;
mod program;
mod search;
#[cfg(test)]
mod tests;
mod tree;
mod with_microlp;

pub use ledger::Outcome;
pub(crate) use ledger::{Ledger, Takes};
pub(crate) use minimum::Effort;
pub(crate) use program::Program;
pub(crate) use search::{branch_and_bound, plain_branch_and_bound};
pub(crate) use tree::{Fate, NodeOrder, Scope, Search, Solved, Tree};
pub(crate) use with_microlp::solve_with_microlp;
