//! From the LP over a network to whole routes. `parts.rs` has what the search is given.

mod branching;
mod cuts;
mod dense;
mod duty_counts;
mod first_plan;
mod fixing;
mod partial;
mod parts;
mod problem;
mod solver;
mod tight_caps;
mod trial;
mod whole;

#[cfg(test)]
pub(crate) use cuts::violated_cuts;
pub(crate) use parts::Routes;
pub(crate) use problem::Routing;
