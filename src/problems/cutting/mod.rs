//! Log cutting (§5.2).

mod instance;

pub(crate) use instance::{Cutting, Log, Piece};
