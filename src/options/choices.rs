//! The options that are one of a few words.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::declaration::{OptionType, Takes, Word};

/// Declares an enum whose values are written in kebab-case. Each has a label for the page's form.
macro_rules! choice {
    ($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident => $label:literal,)+ }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        $(#[$meta])*
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        #[cfg_attr(test, derive(ts_rs::TS))]
        pub enum $name { $($(#[$doc])* $variant,)+ }

        impl $name {
            /// Every value.
            pub const ALL: &[Self] = &[$(Self::$variant),+];
        }

        impl OptionType for $name {
            fn takes() -> Takes {
                Takes::Word(vec![$(Word::new(Self::$variant.written(), $label)),+])
            }

            fn written(&self) -> Value {
                json!(self)
            }
        }
    };
}

choice! {
    /// A family of problems.
    ProblemKind {
        /// Generalized assignment.
        Gap => "Generalized assignment",
        /// Log cutting and bin packing.
        Cutting => "Log cutting",
        /// Crew pairing on a timetable.
        Crew => "Crew pairing",
        /// Set covering or partitioning, with the columns listed in the file.
        Cover => "Listed columns",
        /// OR-Library's crew scheduling: tasks, arcs and K crews.
        Tasks => "Crew scheduling",
        /// Any linear or mixed-integer model, from an LP or MPS file.
        Model => "Model",
    }
}

/// The problem that a run solves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Family {
    /// A problem of the user's own.
    Custom,
    /// One that was read from a file.
    #[serde(untagged)]
    BuiltIn(ProblemKind),
}

choice! {
    /// The direction of the objective.
    Sense {
        /// Least cost.
        Min => "Minimise",
        /// Most profit.
        Max => "Maximise",
    }
}

choice! {
    /// How far a run goes.
    Method {
        /// Search until the answer is proven.
        Exact => "Exact: search until proven",
        /// Column generation at w, on to the LP optimum, and then a search that keeps w (§8.1).
        BranchAndPrice => "Branch-and-price, with w",
        /// Column generation, then the integer master over those columns, as in the thesis.
        Root => "Root: the LP’s columns only",
        /// Crew connection fixing (§6.1.4).
        Fixing => "Connection fixing",
    }
}

choice! {
    /// Where the weight w acts.
    #[derive(Default)]
    Form {
        /// In the master's costs and in pricing (§5.2.2, §7.4).
        #[default]
        Master => "In master and pricing",
        /// In pricing alone (§7.5).
        Pricing => "In pricing only",
        /// In the master's costs, priced by that master's true reduced cost.
        Consistent => "In master, true prices",
        /// Nowhere. Among the best columns, pricing prefers those that the last round's duals valued.
        Tiebreak => "Nowhere: only a tie-break",
    }
}

choice! {
    /// How w changes from round to round.
    #[derive(Default)]
    Schedule {
        /// It does not.
        #[default]
        Fixed => "Fixed",
        /// From 0 up to w.
        Rising => "Rising from 0",
        /// From w down to 0.
        Falling => "Falling to 0",
        /// Lowered whenever pricing finds nothing, down to 0; then one column for what rounding down leaves.
        Adaptive => "Adaptive",
    }
}

choice! {
    /// What solves the restricted master.
    #[derive(Default)]
    MasterSolver {
        /// The revised simplex method.
        #[default]
        Simplex => "Simplex",
        /// Wedelin's heuristic with subgradient duals (§6.1.5).
        Wedelin => "Wedelin’s heuristic",
    }
}

choice! {
    /// How pairings are priced.
    #[derive(Default)]
    CrewPricer {
        /// Labelling with dominance.
        #[default]
        Labels => "Labelling",
        /// k shortest paths on the relaxed duty network (§6.1.3).
        Paths => "k shortest paths",
    }
}

choice! {
    /// The decimal mark of a table's numbers.
    Decimal {
        /// `2.5`
        Point => "A point",
        /// `2,5`
        Comma => "A comma",
    }
}

choice! {
    /// The order of day and month in a table's dates.
    DateOrder {
        /// Day first.
        Dmy => "Day first",
        /// Month first.
        Mdy => "Month first",
    }
}

choice! {
    /// What to do with a row of a table.
    RowUse {
        /// Read it, whatever it looks like.
        Use => "Use it",
        /// Leave it out.
        Skip => "Leave it out",
        /// It is stock without a price, and costs nothing.
        Free => "It is free",
        /// It is stock without a price, and costs as much for its length as the priced stock.
        Prorate => "Price it by its length",
    }
}
