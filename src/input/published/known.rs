//! The published formats, each with its name and its parser.

use super::parsed::Parsed;
use super::tokens::Tokens;
use super::{cover, cutting, gap};
use crate::error::Result;
use crate::options::Options;
use crate::options::ProblemKind::{self, Cover, Crew, Cutting, Gap, Tasks};

pub(super) struct Format {
    pub name: &'static str,
    kind: ProblemKind,
    /// Reads the whole file, keeping the problem at the given position.
    parse: fn(&mut Tokens, usize) -> Result<Parsed>,
}

const fn format(
    name: &'static str,
    kind: ProblemKind,
    parse: fn(&mut Tokens, usize) -> Result<Parsed>,
) -> Format {
    Format { name, kind, parse }
}

const GAP: Format = format("GAP file", Gap, gap::single);
pub(super) const SEVERAL_GAPS: Format = format("OR-Library GAP file", Gap, gap::several);
pub(super) const CUTGEN: Format = format("CUTGEN file", Cutting, cutting::cutgen);
const WITH_DEMANDS: Format = format("BPPLIB cutting stock file", Cutting, cutting::with_demands);
pub(super) const BIN_PACKING: Format =
    format("BPPLIB bin packing file", Cutting, cutting::bin_packing);
pub(super) const BINPACK: Format = format("OR-Library bin packing file", Cutting, cutting::binpack);
pub(super) const NAMED: Format = format("ESICUP cutting stock file", Cutting, cutting::named);
const VECTOR: Format = format("VPSolver vbp file", Cutting, cutting::vector);
const MULTIPLE_CHOICE: Format = format("VPSolver mvp file", Cutting, cutting::multiple_choice);
pub(super) const ILOG: Format = format("ILOG cutting stock data file", Cutting, cutting::ilog);
const PARTITIONING: Format = format(
    "OR-Library set partitioning file",
    Cover,
    cover::partitioning,
);
pub(super) const COVERING: Format = format("OR-Library set covering file", Cover, cover::covering);
const TASKS: Format = format("OR-Library crew scheduling file", Tasks, cover::tasks);

/// The formats of bare numbers, in the order in which they are tried.
pub(super) const BARE: [&Format; 9] = [
    &GAP,
    &SEVERAL_GAPS,
    &WITH_DEMANDS,
    &BIN_PACKING,
    &PARTITIONING,
    &COVERING,
    &TASKS,
    &VECTOR,
    &MULTIPLE_CHOICE,
];

impl Format {
    pub fn read(&self, text: &str, options: &Options) -> Result<Parsed> {
        self.read_from(&mut Tokens::new(text), options)
    }

    pub fn read_from(&self, tokens: &mut Tokens, options: &Options) -> Result<Parsed> {
        let parsed = (self.parse)(tokens, options.index.unwrap_or(1) - 1);
        let parsed = parsed.and_then(|parsed| tokens.end().map(|()| parsed));
        (tokens.past_limit.take().map_or(parsed, Err))
            .map_err(|error| error.adding(&format!(" (reading it as: {})", self.name)))
    }

    pub fn suits(&self, options: &Options) -> bool {
        options.problem.is_none_or(|asked| {
            asked == self.kind || self.kind == Tasks && matches!(asked, Crew | Cover)
        })
    }
}
