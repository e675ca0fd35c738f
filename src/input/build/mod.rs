//! From a reader's draft to a final instance: the options applied, the invariants and the limits checked.

mod bases;
pub(super) mod cover;
pub(super) mod crew;
pub(super) mod cutting;
pub(super) mod gap;
mod units;
