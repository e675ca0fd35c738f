//! A generalized assignment instance, in whole numbers.

use crate::options::Sense;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gap {
    pub sense: Sense,
    /// By agent, then job, in units of 1/`cost_scale`. Profits if the sense is `Max`. May be negative.
    pub costs: Vec<Vec<i64>>,
    pub cost_scale: i64,
    /// By agent, then job, in units of 1/`use_scale`; never negative.
    pub uses: Vec<Vec<i64>>,
    pub capacities: Vec<i64>,
    pub use_scale: i64,
    /// Empty if the file names none.
    pub agent_names: Vec<String>,
    pub job_names: Vec<String>,
}
