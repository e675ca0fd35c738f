//! From bytes to an instance: decoding, format detection, and one reader per format.

use serde::Serialize;

use crate::error::{Error, Result};
use crate::options::Options;
use crate::problems::Instance;

/// One input file.
#[derive(Clone, Debug)]
pub struct File {
    pub(crate) name: String,
    pub(crate) data: Vec<u8>,
}

impl File {
    /// A file's name, which may be empty, and its content.
    pub fn new(name: impl Into<String>, data: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), data: data.into() }
    }
}

/// A table as it was read.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Table {}

/// An instance and an account of how it was read. It serialises to the JavaScript `Reading`.
#[derive(Clone, Debug)]
pub struct Reading {
    pub(crate) name: String,
    pub(crate) instance: Instance,
    /// The names of all the problems in the file.
    pub(crate) problems: Vec<String>,
    pub(crate) notes: Vec<String>,
}

impl Reading {
    /// A reading of an instance that came from no file.
    pub(crate) fn of(name: String, instance: Instance) -> Self {
        Self { problems: vec![name.clone()], name, instance, notes: Vec::new() }
    }
}

/// Reads one instance from one or more files, detecting the format from their content.
pub fn read(_files: &[File], _options: &Options) -> Result<Reading> {
    Err(Error::new("no format is known yet"))
}
