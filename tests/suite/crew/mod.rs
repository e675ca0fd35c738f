//! Crew pairing, and OR-Library's crew files.

mod cases;
mod cover;
pub mod listing;
mod plans;
mod published;
mod rules;
