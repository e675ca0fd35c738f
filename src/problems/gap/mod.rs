//! Generalized assignment (§5.1).

mod instance;

pub(crate) use instance::Gap;
