//! From bytes to an instance.
//!
//! `formats` tells which reader a file is for: `json`, `published`, `data` or `table`. Each makes a draft, and `build`
//! applies the options to it and checks it against the `limits`, so every format gives the same instance for the same
//! content. Whatever could change the answer is a doubt in the `account`, and `trial` keeps those that do.

// Much of what the readers share is idle in a build that reads only instance files.
#![cfg_attr(not(feature = "files"), allow(dead_code))]

mod account;
mod build;
#[cfg(feature = "files")]
mod data;
mod decode;
mod exact;
mod facts;
mod file;
mod formats;
mod json;
mod length;
mod limits;
#[cfg(feature = "files")]
mod model;
mod place;
#[cfg(feature = "files")]
mod published;
mod reading;
#[cfg(feature = "files")]
mod table;
mod trial;
mod words;

use crate::error::{Error, Result};
use crate::options::Options;
pub use account::Doubt;
pub(crate) use facts::Fact;
pub use file::File;
pub(crate) use json::InstanceFile;
pub use reading::Reading;
#[cfg(test)]
pub(crate) use reading::ShownReading;

/// Reads one instance from one or more files, detecting the format from their content.
pub fn read(files: &[File], options: &Options) -> Result<Reading> {
    options.validate()?;
    limits::FILES.check(files.len())?;
    let bytes: usize = files.iter().map(|file| file.data.len()).sum();
    limits::BYTES.check(bytes)?;
    let (instance, mut account) = formats::read(files, options);
    trial::weigh_doubts(files, bytes, instance.as_ref().ok(), &mut account);
    match instance {
        Ok(instance) => Ok(Reading::new(instance, account)),
        // The fault may lie with a proposal, so a question about that comes first.
        Err(error) => {
            let doubt = account.doubts.into_iter().next();
            Err(doubt.map_or(error, Error::from).showing(account.layout))
        }
    }
}
