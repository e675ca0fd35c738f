//! Crew pairing (§3, §6, §7).

mod instance;
mod rules;

pub(crate) use instance::{Crew, Leg};
pub(crate) use rules::Rules;
