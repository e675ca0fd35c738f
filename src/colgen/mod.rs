//! Column generation, for any problem. Start reading at the loop in `generation.rs`.
//!
//! Section numbers are those of M. Önneflod's thesis (Chalmers, 2004).

mod bound;
mod certificate;
mod column;
mod events;
mod extra;
mod generation;
mod log;
mod master;
mod model;
mod phase_one;
mod pricing;
mod relaxation;
mod root;
mod run;
mod settings;
mod smoothing;
mod weight;

pub(crate) use crate::budget::{Budget, Limit};
pub(crate) use bound::{DualBound, price_exactly};
pub(crate) use certificate::Split;
pub(crate) use column::{Column, Origin, Selection, cost_of, last_round};
pub(crate) use events::{Event, Listener};
pub use events::{Outcome, Phase, Phases, RoundSummary};
pub(crate) use extra::next_best;
pub(crate) use generation::{End, Generation, Round, Watcher};
pub(crate) use log::{Candidate, Fate, MAX_RECORDED_NODES, NodeRecord, SearchLog};
pub(crate) use master::Master;
pub(crate) use model::{Block, Model, Relation, Role, Row, Weighting};
pub(crate) use pricing::{Priced, Pricer, Request};
pub(crate) use relaxation::Relaxation;
pub(crate) use root::solve_root;
pub(crate) use run::{AidsUsed, Findings, Incumbent, Run};
pub(crate) use settings::Settings;
