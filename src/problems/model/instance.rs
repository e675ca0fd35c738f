//! A model as its file has it, which is called the *compact* model:
//!
//! ```text
//! minimise or maximise  c·x + constant   subject to   lower_i ≤ a_i·x ≤ upper_i  for each row i
//! ```
//!
//! Each variable has bounds of its own, and some must be whole.

use super::Decomposition;
use crate::lp::Bounds;
use crate::options::Sense;

/// A solution may miss a row by this much, and by this share of the size of the row's terms.
const ROW_TOLERANCE: f64 = 1e-6;
const ROW_SHARE: f64 = 1e-8;

/// A mixed-integer linear program.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Milp {
    pub sense: Sense,
    pub constant: f64,
    pub variables: Vec<ModelVariable>,
    pub rows: Vec<Constraint>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ModelVariable {
    pub name: String,
    pub cost: f64,
    pub bounds: Bounds,
    pub whole: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Constraint {
    pub name: String,
    pub range: Bounds,
    /// Variables in rising order, with their coefficients other than 0.
    pub terms: Vec<(usize, f64)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ModelInstance {
    /// The LP or MPS file, which an instance file keeps as it was written.
    pub text: String,
    pub milp: Milp,
    /// The direction of the objective, if it is not the text's.
    pub sense: Option<Sense>,
    pub decomposition: Decomposition,
    /// It is from a .dec file or the option `linking`. Otherwise it is the best proposal.
    pub is_given: bool,
}

impl ModelInstance {
    /// Whether the weight w has a role: there are blocks, and a linking row that can have slack.
    pub fn has_slack(&self) -> bool {
        let Decomposition {
            linking, blocks, ..
        } = &self.decomposition;
        let mut ranges = linking.iter().map(|&row| self.milp.rows[row].range);
        !blocks.is_empty() && ranges.any(|range| range.lower < range.upper)
    }
}

impl ModelVariable {
    /// Its bounds, rounded inwards if it must be whole.
    pub fn domain(&self) -> Bounds {
        match self.whole {
            true => Bounds::new(self.bounds.lower.ceil(), self.bounds.upper.floor()),
            false => self.bounds,
        }
    }
}

impl Constraint {
    pub fn variables(&self) -> impl Iterator<Item = usize> + Clone {
        self.terms.iter().map(|&(variable, _)| variable)
    }

    pub fn is_met_by(&self, values: &[f64]) -> bool {
        let (mut activity, mut size) = (0.0, 0.0);
        for &(variable, coefficient) in &self.terms {
            activity += coefficient * values[variable];
            size += (coefficient * values[variable]).abs();
        }
        (self.range.clamp(activity) - activity).abs() <= ROW_TOLERANCE + ROW_SHARE * size
    }
}

impl Milp {
    pub fn nonzeros(&self) -> usize {
        self.rows.iter().map(|row| row.terms.len()).sum()
    }

    pub fn whole_count(&self) -> usize {
        let whole = self.variables.iter().filter(|variable| variable.whole);
        whole.count()
    }

    /// Per variable, its entries in these rows, which are numbered by their place in the list.
    pub fn columns(&self, rows: impl IntoIterator<Item = usize>) -> Vec<Vec<(u32, f64)>> {
        let mut columns = vec![Vec::new(); self.variables.len()];
        for (place, row) in (0..).zip(rows) {
            for &(variable, coefficient) in &self.rows[row].terms {
                columns[variable].push((place, coefficient));
            }
        }
        columns
    }

    /// The objective's value, or what is wrong with the solution. This knows nothing of blocks or columns.
    pub fn check(&self, values: &[f64]) -> Result<f64, String> {
        let mut objective = self.constant;
        for (variable, &value) in self.variables.iter().zip(values) {
            if !variable.bounds.contains(value) || (variable.whole && value.fract() != 0.0) {
                return Err(format!("{} cannot be {value}", variable.name));
            }
            objective += variable.cost * value;
        }
        match self.rows.iter().find(|row| !row.is_met_by(values)) {
            Some(row) => Err(format!("the row {} is not met", row.name)),
            None => Ok(objective),
        }
    }
}
