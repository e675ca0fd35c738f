//! Crew pairing, and OR-Library's crew files.

mod cover;
mod listing;
mod plans;
mod published;
mod rules;
