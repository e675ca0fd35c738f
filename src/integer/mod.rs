//! From columns to whole numbers. Start reading at `branch_and_price.rs`, and then `search.rs` and `nodes.rs`.

mod branch_and_price;
mod components;
mod counts;
mod cutting_planes;
mod dive;
mod integer_master;
mod node;
mod nodes;
mod parts;
mod plan;
mod problem;
mod recorder;
mod root;
mod search;
#[cfg(test)]
mod tests;
mod totals;
pub(crate) mod wedelin;
mod within_gap;

pub(crate) use branch_and_price::{branch_and_price, exact};
pub(crate) use components::Component;
pub(crate) use counts::{Counts, count_rounds};
pub(crate) use integer_master::{find_any_solution, program_of};
#[cfg(test)]
pub(crate) use node::Node;
pub(crate) use parts::{Branching, BranchingRule, Heuristics, Parts, Proof, Separator};
pub(crate) use plan::{Dive, Tuning};
pub(crate) use problem::{Aids, Problem};
pub(crate) use root::root_method;
pub(crate) use search::AnyParts;
pub(crate) use totals::{ByTotals, QuantityPricer, Subject, Total};
pub(crate) use within_gap::FIRST_COLUMNS_PER_ROW;
