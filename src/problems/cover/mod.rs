//! OR-Library's crew files.

mod instance;
mod listed;
mod scan;
mod tasks;

pub(crate) use instance::{Arc, Cover, Listed, Task, Tasks};
pub use listed::CoverSolution;
pub(crate) use listed::listed;
pub use tasks::TasksSolution;
pub(crate) use tasks::paths;
