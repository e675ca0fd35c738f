//! Experiments: many runs, and what can be concluded from them.
//!
//! `sweep.rs` and `compare.rs` make the runs, and `reference.rs` finds what they are measured against.
//! `summary.rs` gathers their counts, `chance.rs` tells an effect from luck, and `sentence.rs` says which it was.

mod chance;
mod compare;
mod effect;
mod member;
mod point;
mod reference;
mod sentence;
mod statistics;
mod summary;
mod sweep;

pub(crate) use compare::{Comparison, Sides, compare, compare_set, summarize_pairs};
pub use effect::{Finding, Verdict};
pub use point::Point;
pub(crate) use reference::reference;
pub(crate) use summary::{Summary, SweepParts};
pub use sweep::Sweep;
pub(crate) use sweep::{Plan, sweep, sweep_set};
