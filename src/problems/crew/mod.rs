//! Crew pairing (§3, §6, §7).

mod check;
mod duties;
mod generate;
mod instance;
pub(super) mod network;
mod problem;
mod rules;
pub(super) mod search;

pub(crate) use generate::generate;
pub(crate) use instance::{Crew, Leg};
pub(crate) use problem::master;
pub(crate) use rules::Rules;

const DAY: i64 = 1440;

pub(crate) fn tune(name: &str, default: f64) -> f64 { // TUNE
    if cfg!(target_arch = "wasm32") { return default; }
    thread_local!(static T: Vec<(String, f64)> = std::env::vars().filter_map(|(k, v)| Some((k.strip_prefix("T_")?.to_owned(), v.parse().ok()?))).collect());
    T.with(|t| t.iter().find(|e| e.0 == name).map_or(default, |e| e.1))
}
