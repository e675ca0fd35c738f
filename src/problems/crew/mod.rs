//! Crew pairing (§3, §6, §7).
//!
//! This folder has the timetable, its rules and the checker. `network/` prices pairings as paths, and `routing/`
//! has the parts for the search: the branching rule, cuts, and connection fixing.

mod by_hand;
mod check;
#[cfg(test)]
mod cut_tests;
mod generate;
mod instance;
pub(super) mod network;
mod networks;
mod present;
mod problem;
pub(super) mod routing;
mod rules;
#[cfg(test)]
mod tests;

pub use check::{BaseLoad, Duty, DutyLeg, Pairing, Plan, Uncovered};
pub(crate) use generate::generate;
pub(crate) use instance::{Crew, Leg};
pub(crate) use problem::master;

pub(crate) use crate::options::Rules;

use network::DAY;
