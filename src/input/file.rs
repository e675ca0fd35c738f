//! An input file.

/// One input file.
#[derive(Clone, Debug)]
pub struct File {
    pub(crate) name: String,
    pub(crate) data: Vec<u8>,
}

impl File {
    /// A file's name, which may be empty, and its content.
    pub fn new(name: impl Into<String>, data: impl Into<Vec<u8>>) -> Self {
        let (name, data) = (name.into(), data.into());
        Self { name, data }
    }

    /// The name without its folder.
    pub(super) fn base_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    /// The name without its folder and extension.
    pub(super) fn stem(&self) -> &str {
        let name = self.base_name();
        name.rsplit_once('.').map_or(name, |(stem, _)| stem)
    }
}
