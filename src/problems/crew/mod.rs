//! Crew pairing (§3, §6, §7).

mod by_hand;
mod check;
#[cfg(test)]
mod cut_tests;
mod generate;
mod instance;
mod networks;
mod present;
mod problem;
mod rules;
#[cfg(test)]
mod tests;

pub use check::{BaseLoad, Duty, DutyLeg, Pairing, Plan, Uncovered};
pub(crate) use generate::generate;
pub(crate) use instance::{Crew, Leg};
pub(crate) use problem::master;

pub(crate) use crate::options::Rules;

use super::network::DAY;
