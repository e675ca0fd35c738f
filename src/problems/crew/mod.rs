//! Crew pairing (§3, §6, §7).

mod check;
mod duties;
mod generate;
mod instance;
pub(super) mod network;
mod problem;
mod rules;
pub(super) mod search;
#[cfg(test)]
mod tests;

pub(crate) use generate::generate;
pub(crate) use instance::{Crew, Leg};
pub(crate) use problem::master;
pub(crate) use rules::Rules;

const DAY: i64 = 1440;
