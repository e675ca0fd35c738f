//! From a user's master to the engine's model.

use super::form::MAX_NUMBER;
use super::master::{Branching, Master, Relation, Whole};
use crate::colgen::{self, Block, Model, Role, Row, Variable, Weighting};
use crate::lp::Bounds;
use crate::numerics::is_multiple;
use crate::options::Sense;
use crate::order::{greater, lesser};

/// Costs this small are scaled up, since the engine's tolerances are made for costs of about 1.
const SMALL_COST: f64 = 1e-3;
/// A cost under this share of the largest, or under this itself, may be only a rounding error.
const NOISE_SHARE: f64 = 1e-13;
/// Scaling takes no cost that has been seen above this.
const MAX_SCALED: f64 = 1e6;

/// The model's rows are the user's, and then a convexity row for each block whose columns are counted.
/// `costs` are those that have been seen, from which the size of all is judged.
pub(super) fn model_of(master: &Master, costs: &[f64]) -> Model {
    let (scale, least_size) = scale_of(master, costs);
    let unit = master.sign() * scale;
    let mut rows = Vec::new();
    for row in &master.rows {
        rows.push(row_of(row.relation, row.amount, role(master, row.relation)));
    }
    let mut blocks = Vec::new();
    for (index, block) in master.blocks.iter().enumerate() {
        blocks.push(Block {
            convexity: block.count.map(|_| rows.len()),
            least_cost: scale * reliable_least_cost(master, index),
            mixes: master.whole != Whole::Columns,
        });
        let counting = |(relation, count)| row_of(relation, count, Role::Convexity);
        rows.extend(block.count.map(counting));
    }
    let mut model = Model {
        variables: variables(master, unit).into(),
        step: scale * step(master),
        least_size,
        unit,
        ..Model::new(rows, blocks)
    };
    model.trivial_bound = trivial_bound(&model);
    if !model.rows.iter().any(Row::is_weighed) {
        model.weighting = Weighting::None;
    }
    if is_covering(master, &model) {
        model.covering = true;
        // Each column that a best solution needs takes up a row.
        model.worst_cost = scale * MAX_NUMBER * (master.rows.len() + 1) as f64;
    }
    model
}

fn row_of(relation: Relation, amount: f64, role: Role) -> Row {
    let relation = match relation {
        Relation::AtLeast => colgen::Relation::AtLeast,
        Relation::Exactly => colgen::Relation::Exactly,
        Relation::AtMost => colgen::Relation::AtMost,
    };
    Row::new(relation, amount, role)
}

/// Where whole columns meet demands at the least cost, w acts on the demands, as in the thesis. Elsewhere it acts
/// on every inequality.
fn role(master: &Master, relation: Relation) -> Role {
    match (master.whole, master.sense, relation) {
        (Whole::Columns, Sense::Min, Relation::AtMost) => Role::Capacity,
        (Whole::Columns, Sense::Min, _) => Role::Demand,
        _ => Role::Linking,
    }
}

/// The engine's [`Block::least_cost`], before scaling. A least profit bounds nothing. Nor does a negative least
/// cost where there may be rays, or any number of columns.
pub(super) fn reliable_least_cost(master: &Master, block: usize) -> f64 {
    let is_counted = master.blocks[block].count.is_some() && master.whole == Whole::Columns;
    match master.least_cost(block) {
        Some(cost) if master.sense == Sense::Min && (cost >= 0.0 || is_counted) => cost,
        _ => f64::NEG_INFINITY,
    }
}

fn variables(master: &Master, unit: f64) -> Vec<Variable> {
    let mut variables = Vec::new();
    for variable in &master.variables {
        let mut lower = variable.lower.unwrap_or(f64::NEG_INFINITY);
        let mut upper = variable.upper.unwrap_or(f64::INFINITY);
        if variable.whole {
            (lower, upper) = (lower.ceil(), upper.floor());
        }
        variables.push(Variable {
            cost: unit * variable.cost,
            entries: nonzero(&variable.entries),
            bounds: Bounds::new(lower, upper),
            whole: variable.whole,
        });
    }
    variables
}

/// A user's pairs as the engine keeps them.
pub(super) fn nonzero(pairs: &[(usize, f64)]) -> Vec<(u32, f64)> {
    let kept = pairs.iter().filter(|&&(_, value)| value != 0.0);
    kept.map(|&(index, value)| (index as u32, value)).collect()
}

/// The user's step is of the columns' costs. It is one of the solutions' costs only if nothing that has a cost
/// comes in fractions.
fn step(master: &Master) -> f64 {
    let Some(step) = master.step.filter(|_| master.whole == Whole::Columns) else {
        return 0.0;
    };
    let mut variables = master.variables.iter();
    let in_steps =
        variables.all(|own| own.cost == 0.0 || (own.whole && is_multiple(own.cost / step, 1.0)));
    if in_steps { step } else { 0.0 }
}

/// A power of two for the costs, which changes no digit of any, and the size of the least of them after it.
fn scale_of(master: &Master, costs: &[f64]) -> (f64, f64) {
    let of_variables = master.variables.iter().map(|variable| variable.cost);
    let all = costs.iter().copied().chain(of_variables).chain(master.step);
    let sizes = all.map(f64::abs);
    let largest = sizes.clone().fold(0.0, greater);
    let real = sizes.filter(|&size| size > NOISE_SHARE * largest.max(1.0));
    let smallest = real.reduce(lesser).unwrap_or(1.0);
    let mut scale = 1.0;
    if smallest < SMALL_COST {
        while smallest * scale < 1.0 && largest * scale < MAX_SCALED {
            scale *= 2.0;
        }
    }
    (scale, greater(smallest * scale, 1.0))
}

/// The least that each block and each variable can cost by itself.
fn trivial_bound(model: &Model) -> f64 {
    let mut bound = 0.0;
    for block in &model.blocks {
        if block.least_cost == f64::NEG_INFINITY {
            return f64::NEG_INFINITY;
        } else if let Some(row) = block.convexity {
            let Row { lower, upper, .. } = model.rows[row];
            bound += Bounds::new(lower.max(0.0), upper).least(block.least_cost);
        }
    }
    for variable in model.variables.iter() {
        bound += variable.bounds.least(variable.cost);
    }
    bound
}

/// Entries are not known until the pricer returns them, so only `'pairs'` promises what a covering model needs.
fn is_covering(master: &Master, model: &Model) -> bool {
    master.branches_by(Branching::Pairs)
        && master.variables.is_empty()
        && master.quantities.is_empty()
        && !master.blocks.iter().any(|block| block.is_exact())
        && model.trivial_bound.is_finite()
}
