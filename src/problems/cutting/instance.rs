//! A cut list and its stock. Lengths are whole ticks, so that fitting is exact.

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cutting {
    /// Ticks in one of the user's units.
    pub scale: i64,
    pub unit: Option<String>,
    pub kerf: i64,
    /// In the file's order. A length may recur, under the same label or another.
    pub pieces: Vec<Piece>,
    pub stock: Vec<Log>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub length: i64,
    /// At least 1.
    pub demand: u64,
    pub label: Option<String>,
    /// Pieces of different cross-sections never share a log.
    pub section: Option<String>,
}

/// One kind of stock.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Log {
    pub length: i64,
    pub count: Option<u64>,
    /// Never negative; the length if `None`.
    pub cost: Option<f64>,
    pub label: Option<String>,
    /// `None` serves every cross-section. Limited stock names its section if the pieces have several.
    pub section: Option<String>,
}
