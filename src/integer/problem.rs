//! What the solver needs of a problem.

use super::{AnyParts, Component};
use crate::colgen::{Budget, Column, DualBound, Findings, Model, Pricer, Run, Selection};
use crate::error::Result;
use crate::options::{Options, Smoothing};

/// An instance as a master problem and its subproblems. The first four methods are all that it must have.
pub(crate) trait Problem {
    fn model(&self) -> &Model;

    /// The first restricted master. It has the model's own variables, and artificial columns if it needs any.
    fn starting_columns(&self, budget: &mut Budget) -> Vec<Column>;

    /// The textbook's pricer, with which the rounds that an experiment counts are made.
    fn pricer(&self, options: &Options) -> Box<dyn Pricer + '_>;

    /// What the search for whole numbers is put together from; see `parts.rs`.
    fn parts(&self, options: &Options) -> Box<dyn AnyParts + '_>;

    /// If the master falls apart into several that share no row, those. Each is then searched by itself.
    fn components(&self, _options: &Options) -> Vec<Component<'_>> {
        Vec::new()
    }

    /// The one exception to `search.rs`: GAP has a search that needs no master. Says whether it was made.
    fn search_without_master(&self, _options: &Options, _run: &mut Run) -> bool {
        false
    }

    /// Called before a run's method, for lengthy work that its time limit and Stop must cover.
    fn prepare(&self, _options: &Options, _run: &mut Run) {}

    /// Help for the textbook's rounds, where they would tail off. It must not depend on w.
    fn aids(&self, _options: &Options, _run: &mut Run) -> Aids {
        Aids::default()
    }

    /// Tidies a solution of the master before the run keeps it. It may raise the cost only to meet a rule that the
    /// rows do not state, and the branching rule must then be able to rule that solution out.
    fn polish(&self, _selection: &mut Selection) {}

    /// Whether a solution that meets the master's rows within their tolerance is one of the problem itself.
    fn accepts(&self, _selection: &Selection) -> bool {
        true
    }

    /// The penalties that every solution pays, for rows that no column can cover.
    fn unavoidable_penalty(&self) -> f64 {
        0.0
    }

    /// The reason, if the instance is infeasible on its face.
    fn evident_infeasibility(&self) -> Option<String> {
        None
    }

    /// Says in the problem's own words why there is no solution, once a run has proven that.
    fn explain_infeasibility(&self, _run: &mut Run) -> Option<String> {
        None
    }

    /// What the user should know about the way that this instance is solved.
    fn caveat(&self) -> Option<String> {
        None
    }

    /// A last look at what a run found, before it is reported. An error takes the report's place.
    fn review(&self, _found: &mut Findings) -> Result<()> {
        Ok(())
    }
}

#[derive(Default)]
pub(crate) struct Aids {
    /// More starting columns.
    pub columns: Vec<Column>,
    /// Unless the options say how to smooth.
    pub smoothing: Option<Smoothing>,
    /// The first stability centre.
    pub centre: Option<DualBound>,
    /// A solution that turned up on the way.
    pub solution: Option<Selection>,
}
