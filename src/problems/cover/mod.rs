//! OR-Library's crew files.

mod instance;

pub(crate) use instance::{Arc, Cover, Listed, Tasks};
