//! Floating-point arithmetic, and what may be concluded from it.
//!
//! The engine uses two kinds of small number, and keeps them apart.
//!
//! - A *tolerance* says when two numbers are near enough to stop or to choose: `tolerances.rs`, and
//!   `simplex.rs` for the LP. A poor one costs time or a proof, but cannot make a claim false.
//! - An *allowance* is taken off every bound, and covers all the rounding errors behind it: `sum.rs`.
//!
//! `steps.rs` then says which costs such a bound rules out, and so what `optimal` means.

mod scale;
pub(crate) mod simplex;
mod steps;
mod sum;
mod tolerances;

pub(crate) use scale::{CostScale, common_step, gcd};
pub(crate) use steps::{RELATIVE_GAP, Resolution};
pub(crate) use sum::{Sum, rounding};
pub(crate) use tolerances::*;
