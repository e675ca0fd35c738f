//! What a published file holds.

use crate::input::build;
use crate::problems::cover::{Arc, Cover};

pub(super) enum Parsed {
    /// How many problems there are, and the wanted one.
    Gap(usize, build::gap::Draft),
    /// The problems' names, if they have any, and the wanted one.
    Cutting(Vec<String>, build::cutting::Draft),
    Cover(Cover),
    Tasks {
        limit: i64,
        tasks: Vec<(i64, i64)>,
        arcs: Vec<Arc>,
    },
    /// A well-formed file of a problem that is not solved here.
    Foreign(String),
}
