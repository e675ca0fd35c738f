//! What a caller can choose. Each option is declared once, here, as
//!
//! ```text
//! /// What it means.
//! name: Type = default => Role.details();
//! ```
//!
//! That gives the field of `Options`, its JavaScript name, its check, its flag and help in the
//! command, and the note on a run that has no use for it. `make types` then writes it out for the
//! page, whose links and form follow it, and for docs/options.md.

mod choices;
mod declaration;
mod rules;
mod values;

use std::collections::BTreeMap;
use std::sync::LazyLock;

pub use choices::*;
pub(crate) use declaration::Case;
pub use declaration::{Declaration, Range, Role, Takes, Word};
use declaration::{OptionType, options};
pub use rules::RuleOverrides;
pub(crate) use rules::Rules;
pub use values::{Length, Reference, Smoothing, Stock};

use crate::error::{Error, ErrorKind, Result};
use Method::{BranchAndPrice, Exact, Fixing, Root};
use ProblemKind::{Cover, Crew, Cutting, Gap, Model, Tasks};

/// The methods whose rounds are the user's to vary. `exact` chooses for itself.
const TEXTBOOK: &[Method] = &[BranchAndPrice, Root, Fixing];
const MAX_EXTRA_COLUMNS: f64 = 1000.0;

options! {
    /// The problem that the input holds. It is detected by default.
    problem: Option<ProblemKind> = None => Reading;

    /// Which problem of a file that holds several, or which sheet of a workbook, counted from 1.
    index: Option<usize> = None => Reading.at_least(1.0);

    /// GAP and models: the direction of the objective.
    sense: Option<Sense> = None => Reading.problems(&[Gap, Model]);

    /// Models: the rows that stay in the master, by name, where `*` stands for any text. The blocks are the
    /// connected parts of the rest. By default they are the .dec file's, or else the best proposal's.
    linking: Option<Vec<String>> = None => Reading.problems(&[Model]).example("demand_*,budget");

    /// Cutting: the stock, in place of the file's. It is a length, or a list of kinds of stock.
    #[serde(deserialize_with = "values::one_or_many")]
    #[cfg_attr(test, ts(type = "Length | StockOption[]"))]
    stock: Option<Vec<Stock>> = None
        => Reading.problems(&[Cutting]).or(Length::takes()).example("2400 or LENGTH:COUNT:COST,…");

    /// Cutting: the width of the saw, lost between neighbouring pieces.
    kerf: Option<Length> = None => Reading.problems(&[Cutting]);

    /// Cutting: the length lost at each end of every log.
    trim: Option<Length> = None => Reading.problems(&[Cutting]);

    /// Cutting: the unit of pieces that have none.
    unit: Option<String> = None => Reading.problems(&[Cutting]).example("mm, cm, m, in or ft");

    /// Listed columns: cover each row exactly once, rather than at least once.
    partition: Option<bool> = None => Reading.problems(&[Cover]);

    /// Crew: the year of dates that have none.
    year: Option<u16> = None => Reading.problems(&[Crew]).between(1.0, 9000.0);

    /// Crew: the airports where pairings start and end.
    bases: Option<Vec<String>> = None => Reading.problems(&[Crew]).example("IST,ANK");

    /// Crew: the rules that are to differ from the instance's.
    #[cfg_attr(test, ts(type = "Partial<Rules>"))]
    rules: RuleOverrides = RuleOverrides::default()
        => Reading.problems(&[Crew]).example("maxDuties=3,baseCaps.IST=6000");

    /// The number of crews for an OR-Library csp file.
    crews: Option<usize> = None => Reading.problems(&[Tasks]).at_least(1.0);

    /// Crew: the minutes that each airport's local time is ahead of UTC.
    offsets: BTreeMap<String, i64> = BTreeMap::new()
        => Reading.problems(&[Crew]).example("JFK=-300,LAX=-480");

    /// Crew: which row of a GERAD folder's credit file caps the bases, counted from 1; 0 for no caps.
    cap_scenario: Option<usize> = None => Reading.problems(&[Crew]);

    /// The decimal mark, where a table leaves it open.
    decimal: Option<Decimal> = None => Reading;

    /// The order of day and month, where a table leaves it open.
    date_order: Option<DateOrder> = None => Reading;

    /// The meaning of every column of a table, in order; or of some columns, by their headings.
    #[serde(deserialize_with = "values::list_or_map")]
    #[cfg_attr(test, ts(type = "string[] | Record<string, string>"))]
    columns: Option<Vec<String>> = None
        => Reading.or(Takes::Map(Takes::Text.into())).example("label,length,quantity or Pcs=quantity");

    /// What to do with some rows of a table, by line number. With several files or sheets, a key is
    /// like `stock.csv:7`.
    #[serde(deserialize_with = "values::map_or_text")]
    rows: BTreeMap<String, RowUse> = BTreeMap::new() => Reading.example("7=skip,9=use");

    /// How far a run goes. By default `solve` uses `exact`, or `branch-and-price` if w is above 0 or
    /// the problem is your own. Sweeps, comparisons and traces use `branch-and-price`, and a master's
    /// LP file comes from `root`. `fixing` is for crew pairing and csp files.
    method: Option<Method> = None => Solving.unless(has_no_connections_to_fix);

    /// The near-complementarity weight.
    w: f64 = 0.0 => Solving.label("Weight w").share().methods(TEXTBOOK).unless(has_no_slack);

    /// Where w acts. `tiebreak` is a control, in which w has no role.
    form: Form = Form::Master => Solving.label("Form: where w acts").methods(TEXTBOOK);

    /// How w changes from round to round.
    schedule: Schedule = Schedule::Fixed => Solving.label("w from round to round").methods(TEXTBOOK);

    /// The ε-optimal columns to add per subproblem in each round.
    extra_each_round: usize = 0
        => Solving.label("Extra columns each round").between(0.0, MAX_EXTRA_COLUMNS).methods(TEXTBOOK);

    /// The ε-optimal columns to add per subproblem after the last round.
    extra_at_end: usize = 0
        => Solving.label("Extra columns at the end").between(0.0, MAX_EXTRA_COLUMNS).methods(&[Root]);

    /// Wentges' weight on the best multipliers so far; 0 for no smoothing. By default the engine chooses.
    smoothing: Option<Smoothing> = None => Solving.label("Dual smoothing").share().methods(TEXTBOOK);

    /// The most δ that the integer master may use: the thesis's constraint (5.9).
    delta_limit: Option<f64> = None
        => Solving.label("Hard limit on δ").at_least(0.0).methods(&[Root]).unless(cannot_limit_delta);

    /// Leave all the search to the tree, with no aids, heuristics, listing or cuts.
    branching_only: bool = false => Solving.methods(&[BranchAndPrice]);

    /// Crew, csp files and listed columns: what solves the restricted master.
    master: MasterSolver = MasterSolver::Simplex
        => Solving.label("Master solver").methods(&[Exact, Root, Fixing])
            .problems(&[Crew, Cover, Tasks]).unless(chooses_its_master);

    /// Crew and csp files: how pairings are priced.
    pricer: CrewPricer = CrewPricer::Labels => Solving.label("Pricing").problems(&[Crew, Tasks]);

    /// The most seconds for each run. Reading the input is not counted.
    time_limit: Option<f64> = None => Solving.label("Time limit (s)").at_least(0.0);

    /// Picks one of many equally valid runs, by deciding the ties.
    seed: u64 = 0 => Solving.label("Seed");

    /// What to measure a run against. With it, a run also counts its iterations to the best value
    /// and to the optimum, and splits the duality gap.
    reference: Option<Reference> = None => Measuring.example("optimum=2464,proven=true,lpBound=2463.5");

    /// A run has arrived once it is within this share of the reference, net of unavoidable penalties.
    tolerance: f64 = 0.0 => Measuring.between(0.0, 1.0);

    /// Multiplies the limits on work under which experiments and their references run.
    effort: f64 = 1.0 => Measuring.at_least(0.0);

    /// Find the best integer value after every round, as `bestByRound`.
    curve: bool = false => Measuring.methods(&[Root]);
}

/// Where every row is an equality, there is no slack for w to weigh, and δ is 0. Branch-and-price
/// makes GAP's rows into coverings.
fn has_no_slack(case: Case) -> bool {
    match case.problem {
        Family::BuiltIn(Gap) => case.method != BranchAndPrice,
        Family::BuiltIn(Tasks) => true,
        _ => false,
    }
}

/// Wedelin's heuristic takes no side constraint.
fn cannot_limit_delta(case: Case) -> bool {
    has_no_slack(case) || case.master == MasterSolver::Wedelin
}

/// On a network, `exact` uses both masters whatever is asked.
fn chooses_its_master(case: Case) -> bool {
    case.method == Exact && case.problem != Family::BuiltIn(Cover)
}

fn has_no_connections_to_fix(case: Case) -> bool {
    case.method == Fixing && !matches!(case.problem, Family::BuiltIn(Crew | Tasks))
}

impl Options {
    /// The declaration of every option, in order.
    pub fn declared() -> &'static [Declaration] {
        static ALL: LazyLock<Vec<Declaration>> = LazyLock::new(declare_all);
        &ALL
    }

    /// Reads options under their JavaScript names.
    pub fn from_json(value: serde_json::Value) -> Result<Self> {
        let options: Self = parse(value)?;
        options.validate()?;
        Ok(options)
    }

    /// The names of the options that have this role.
    pub(crate) fn names(role: Role) -> Vec<&'static str> {
        let of_role = Self::declared().iter().filter(|option| option.role == role);
        of_role.map(|option| option.name.as_str()).collect()
    }

    /// The options that are not at their defaults.
    pub(crate) fn given(&self) -> impl Iterator<Item = &'static Declaration> {
        Self::declared()
            .iter()
            .filter(|option| option.is_set_in(self))
    }

    /// The same without w and the other variations of the loop, for the exact method.
    pub(crate) fn without_weight(&self) -> Self {
        Self {
            w: 0.0,
            form: Form::default(),
            schedule: Schedule::default(),
            smoothing: None,
            extra_each_round: 0,
            branching_only: false,
            ..self.clone()
        }
    }

    pub(crate) fn validate(&self) -> Result<()> {
        let mut faults = Self::declared()
            .iter()
            .filter_map(|option| option.fault_in(self));
        faults
            .next()
            .map_or(Ok(()), |fault| Err(Error::bad_option(fault)))
    }
}

/// Deserialises options, naming the one at fault in a user's words.
pub(crate) fn parse<T: serde::de::DeserializeOwned>(value: serde_json::Value) -> Result<T> {
    serde_path_to_error::deserialize(value).map_err(|error| {
        let mut cause = error.inner().to_string();
        for (rust, plain) in [
            ("expected usize", "expected a whole number of at least 0"),
            ("expected u64", "expected a whole number of at least 0"),
            ("expected u32", "expected a whole number of at least 0"),
            ("expected u16", "expected a year"),
            ("expected i64", "expected a whole number"),
            ("expected f64", "expected a number"),
            ("floating point ", ""),
            ("unknown field", "unknown option"),
            ("unknown variant", "unknown value"),
        ] {
            cause = cause.replace(rust, plain);
        }
        match error.path().to_string().as_str() {
            "." => Error::of(ErrorKind::Option, cause).within("options"),
            path => Error::option(path, cause),
        }
    })
}
