//! Column generation, for any problem. Start reading at `model.rs`, and then the loop in `generation.rs`.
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
mod pricing_step;
mod relaxation;
mod root;
mod round;
mod row;
mod run;
mod settings;
mod smoothing;
mod variations;
mod weight;

pub(crate) use crate::budget::{Budget, Limit};
pub use crate::mip::Outcome;
pub(crate) use crate::mip::{Fate, Ledger};
pub(crate) use bound::{DualBound, Repair};
pub(crate) use certificate::Split;
pub(crate) use column::{Column, Origin, Selection, cost_of, last_round};
pub(crate) use events::{Event, Listener};
pub use events::{Phase, Phases, RoundSummary};
pub(crate) use extra::next_best;
pub(crate) use generation::Generation;
pub(crate) use log::{Candidate, MAX_RECORDED_NODES, NodeRecord, SearchLog};
pub(crate) use master::Master;
pub(crate) use model::{Block, Model, Variable, Weighting, totals};
pub(crate) use pricing::{Priced, Pricer, Request, drown_costs};
pub(crate) use relaxation::Relaxation;
pub(crate) use root::{price_exactly, solve_root};
pub(crate) use round::{Aim, End, Round, Watcher};
pub(crate) use row::Row;
pub use row::{Relation, Role};
pub(crate) use run::{AidsUsed, Findings, Incumbent, Run};
pub(crate) use settings::{OnStall, Settings};
pub(crate) use weight::{Price, Weight};
