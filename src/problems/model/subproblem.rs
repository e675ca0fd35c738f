//! A block in its own terms, as pricing needs it. Blocks that are identical, such as the bins of bin packing, are
//! one subproblem with several *copies*. That spares the master the search through all their permutations.

use rustc_hash::FxHashMap;

use super::decomposition::Part;
use super::{Constraint, Decomposition, Milp};
use crate::lp::Bounds;
use crate::numerics::whole_part;

/// Bounds that follow from other bounds are passed on at most this often.
const TIGHTENING_PASSES: usize = 3;

/// The variables are numbered from 0 within the block.
pub(super) struct Subproblem {
    /// Per copy, its rows, and the model's variable for each of the subproblem's.
    pub copies: Vec<Part>,
    pub variables: Vec<BlockVariable>,
    pub rows: Vec<Constraint>,
}

pub(super) struct BlockVariable {
    /// In the engine's terms.
    pub cost: f64,
    pub bounds: Bounds,
    pub whole: bool,
    /// In the linking rows.
    pub entries: Vec<(u32, f64)>,
}

/// `columns` has each variable's entries in the linking rows, and `unit` is the engine's cost of one unit.
pub(super) fn subproblems(
    milp: &Milp,
    decomposition: &Decomposition,
    columns: &[Vec<(u32, f64)>],
    unit: f64,
) -> Vec<Subproblem> {
    let mut subproblems: Vec<Subproblem> = Vec::new();
    let mut known: FxHashMap<Vec<Vec<u64>>, (usize, Vec<usize>)> = FxHashMap::default();
    for part in &decomposition.blocks {
        let subproblem = Subproblem::new(milp, part, columns, unit);
        let (description, order) = subproblem.normal_form();
        if let Some((twin, twins_order)) = known.get(&description) {
            let mut copy = part.clone();
            for (&own, &theirs) in order.iter().zip(twins_order) {
                copy.variables[theirs] = part.variables[own];
            }
            subproblems[*twin].copies.push(copy);
            continue;
        }
        // Branching shares a merged subproblem's points out among its copies, which a ray in a whole variable would upset.
        if subproblem.wholes_are_bounded() {
            known.insert(description, (subproblems.len(), order));
        }
        subproblems.push(subproblem);
    }
    subproblems
}

impl Subproblem {
    fn new(milp: &Milp, part: &Part, columns: &[Vec<(u32, f64)>], unit: f64) -> Self {
        let own_variable = |&index: &usize| BlockVariable {
            cost: unit * milp.variables[index].cost,
            bounds: milp.variables[index].domain(),
            whole: milp.variables[index].whole,
            entries: columns[index].clone(),
        };
        let mut rows: Vec<Constraint> = part
            .rows
            .iter()
            .map(|&row| milp.rows[row].clone())
            .collect();
        for (variable, _) in rows.iter_mut().flat_map(|row| &mut row.terms) {
            *variable = part.variables.partition_point(|other| other < variable);
        }
        let mut subproblem = Self {
            copies: vec![part.clone()],
            variables: part.variables.iter().map(own_variable).collect(),
            rows,
        };
        for _ in 0..TIGHTENING_PASSES {
            subproblem.tighten_wholes();
        }
        subproblem
    }

    /// Gives the whole variables the bounds that each row implies. The block keeps all its solutions.
    fn tighten_wholes(&mut self) {
        for row in &self.rows {
            // Both ends of the row, each as Σ a·x ≤ side.
            for (sign, side) in [(1.0, row.range.upper), (-1.0, -row.range.lower)] {
                let least = |&(at, coefficient): &(usize, f64)| {
                    self.variables[at].bounds.least(sign * coefficient)
                };
                let room = side - row.terms.iter().map(least).sum::<f64>();
                if !(0.0..f64::INFINITY).contains(&room) {
                    continue;
                }
                for &(at, coefficient) in &row.terms {
                    let BlockVariable { bounds, whole, .. } = &mut self.variables[at];
                    let reach = whole_part(room / coefficient.abs());
                    if *whole && sign * coefficient > 0.0 {
                        bounds.upper = bounds.upper.min(bounds.lower + reach);
                    } else if *whole {
                        bounds.lower = bounds.lower.max(bounds.upper - reach);
                    }
                }
            }
        }
    }

    /// All its numbers, in an order that does not depend on the file's, and the order of the variables there.
    /// Two blocks with the same normal form are identical.
    fn normal_form(&self) -> (Vec<Vec<u64>>, Vec<usize>) {
        // Adding 0 turns −0 into 0.
        let bits = |value: f64| (value + 0.0).to_bits();
        let mut variables = Vec::new();
        for (index, variable) in self.variables.iter().enumerate() {
            let Bounds { lower, upper } = variable.bounds;
            let mut numbers = vec![
                bits(variable.cost),
                bits(lower),
                bits(upper),
                variable.whole.into(),
            ];
            for &(row, coefficient) in &variable.entries {
                numbers.extend([row.into(), bits(coefficient)]);
            }
            variables.push((numbers, index));
        }
        variables.sort();
        let (mut description, order): (Vec<Vec<u64>>, Vec<usize>) = variables.into_iter().unzip();
        let mut places = vec![0; order.len()];
        for (place, &index) in (0..).zip(&order) {
            places[index] = place;
        }

        let mut rows = Vec::new();
        for row in &self.rows {
            let term = |&(at, coefficient): &(usize, f64)| vec![places[at], bits(coefficient)];
            let mut terms: Vec<Vec<u64>> = row.terms.iter().map(term).collect();
            terms.sort();
            terms.push(vec![bits(row.range.lower), bits(row.range.upper)]);
            rows.push(terms.concat());
        }
        rows.sort();
        description.push(Vec::new());
        description.extend(rows);
        (description, order)
    }

    pub fn bounds(&self) -> Vec<Bounds> {
        self.variables
            .iter()
            .map(|variable| variable.bounds)
            .collect()
    }

    /// The indices of the whole variables.
    pub fn wholes(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.variables.len()).filter(|&index| self.variables[index].whole)
    }

    fn wholes_are_bounded(&self) -> bool {
        let mut bounds = self.wholes().map(|index| self.variables[index].bounds);
        bounds.all(|bounds| bounds.lower.is_finite() && bounds.upper.is_finite())
    }

    /// Whether it has finitely many solutions. Each is then a column, and a solution of the model needs no mix.
    pub fn is_finite(&self) -> bool {
        self.wholes().count() == self.variables.len() && self.wholes_are_bounded()
    }

    /// Whether a mix with whole totals is not enough: it must also split into whole copies.
    pub fn has_whole_copies(&self) -> bool {
        self.copies.len() > 1 && self.wholes().next().is_some()
    }

    /// Whether these values are within its bounds, whole where they must be, and meet its rows.
    pub fn allows(&self, values: &[f64]) -> bool {
        let suits = |(variable, &value): (&BlockVariable, &f64)| {
            variable.bounds.contains(value) && (!variable.whole || value.fract() == 0.0)
        };
        self.variables.iter().zip(values).all(suits)
            && self.rows.iter().all(|row| row.is_met_by(values))
    }

    /// A value for each variable, from those other than 0.
    pub fn spread(&self, point: &[(u32, f64)]) -> Vec<f64> {
        let mut values = vec![0.0; self.variables.len()];
        for &(index, value) in point {
            values[index as usize] = value;
        }
        values
    }
}
