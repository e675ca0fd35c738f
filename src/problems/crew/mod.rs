//! Crew pairing (§3, §6, §7).

mod generate;
mod instance;
mod rules;

pub(crate) use generate::generate;
pub(crate) use instance::{Crew, Leg};
pub(crate) use rules::Rules;
