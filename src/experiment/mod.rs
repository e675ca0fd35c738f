//! The thesis's experiments: sweeps over an option, comparisons over a set, and the counts that they plot.

mod compare;
pub(crate) mod counts;
mod statistics;
mod sweep;

pub(crate) use compare::{Pair, compare, summarize};
pub(crate) use sweep::{Plan, reference, sweep};
pub use sweep::{Point, Sweep};
