//! How large an input may be. The magnitudes keep every sum that the solver forms exact.

use crate::error::{Error, ErrorKind, Result};

pub(super) struct Limit {
    pub most: u64,
    what: &'static str,
}

const fn limit(most: u64, what: &'static str) -> Limit {
    Limit { most, what }
}

pub(super) const FILES: Limit = limit(1000, "files in one instance");
pub(super) const BYTES: Limit = limit(64_000_000, "bytes of input");
pub(super) const UNPACKED_BYTES: Limit = limit(200_000_000, "bytes in a workbook once unpacked");
pub(super) const PROBLEMS: Limit = limit(100_000, "problems in one file");
pub(super) const SHEETS: Limit = limit(200, "sheets in a workbook");
pub(super) const BLOCKS: Limit = limit(2000, "tables and settings");
pub(super) const NESTING: Limit = limit(32, "levels of nesting");
pub(super) const TABLE_ROWS: Limit = limit(1_048_576, "rows in a table");
pub(super) const TABLE_COLUMNS: Limit = limit(20_000, "columns in a table");
pub(super) const TABLE_CELLS: Limit = limit(5_000_000, "cells in a table");

pub(super) const STATEMENTS: Limit = limit(10_000, "statements in a data file");
pub(super) const VALUES: Limit = limit(2_000_000, "values in a data file");

pub(super) const TOKENS: Limit = limit(5_000_000, "words and signs in a data file");
pub(super) const RANGE: Limit = limit(100_000, "members in a range");

pub(super) const AGENTS: Limit = limit(10_000, "agents");
pub(super) const JOBS: Limit = limit(100_000, "jobs");
pub(super) const ASSIGNMENTS: Limit = limit(2_000_000, "agents × jobs");
pub(super) const PIECE_ROWS: Limit = limit(1_000_000, "rows of pieces");
pub(super) const LENGTHS: Limit = limit(100_000, "different lengths");
pub(super) const STOCK_KINDS: Limit = limit(10_000, "kinds of stock");
pub(super) const PIECES: Limit = limit(10_000_000_000_000, "pieces in all");
pub(super) const PIECES_PER_LOG: Limit = limit(100_000, "pieces from one log");
pub(super) const LEGS: Limit = limit(250_000, "legs");
pub(super) const CREWS_PER_LEG: Limit = limit(1000, "crews on one leg");
pub(super) const ROWS: Limit = limit(100_000, "rows or tasks");
pub(super) const COLUMNS: Limit = limit(2_000_000, "columns or arcs");
pub(super) const MODEL_ROWS: Limit = limit(100_000, "rows in a model");
pub(super) const MODEL_VARIABLES: Limit = limit(200_000, "variables in a model");
pub(super) const MODEL_NONZEROS: Limit = limit(1_000_000, "nonzeros in a model");
pub(super) const MODEL_BYTES: Limit = limit(32_000_000, "bytes in a model's file");

/// The largest length, cost or use, counted in the finest step of its kind.
pub(super) const TICKS: i64 = 1_000_000_000_000;
/// The largest cost of a whole assignment, in the same steps.
pub(super) const TOTAL_COST: i64 = 100_000_000_000_000;
/// The latest minute of a timetable: ten years.
pub(super) const MINUTES: i64 = 3660 * 1440;

impl Limit {
    pub fn check(&self, count: impl TryInto<u64>) -> Result<()> {
        let Self { most, what } = *self;
        let reason = match count.try_into() {
            Ok(count) if count <= most => return Ok(()),
            Ok(count) => format!("too many {what}: {count}, and the limit is {most}"),
            Err(_) => format!("too many {what}: the limit is {most}"),
        };
        Err(Error::of(ErrorKind::Limit, reason))
    }
}
