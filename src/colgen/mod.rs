//! Column generation, for any problem.

mod budget;
mod model;
mod pricing;
mod run;

pub(crate) use budget::{Budget, Limit};
pub(crate) use model::{Block, Column, Model, Origin, Relation, Role, Row, Selection, Weighting, cost_of, gcd};
pub(crate) use pricing::{PRICE_TOLERANCE, Priced, Pricer, Want};
pub(crate) use run::{Event, Findings, Listener, Outcome, RoundSummary, Run};
