//! The integer master: the master over a fixed list of columns, as a program for `mip/`.

use std::collections::BTreeMap;

use crate::colgen::{Column, Master, Model, Role, Row, Run, Selection};
use crate::lp::{Bounds, Lp};
use crate::mip::{Program, Scope, Takes, branch_and_bound};
use crate::numerics::simplex::primal_tolerance;
use crate::numerics::{ZERO_VALUE, tie};
use crate::order::Order;

/// The work for [`find_any_solution`].
const ANY_SOLUTION_WORK: u64 = 200_000_000;

/// Each variable is a column, or else the total of a quantity.
pub(crate) type IntegerMaster<'a> = Program<Option<&'a Column>>;

impl Takes<Option<&Column>> for Run<'_> {
    fn take(&mut self, solution: Vec<(Option<&Column>, f64)>) {
        let used = |(column, count): (Option<&Column>, f64)| Some((column?.clone(), count));
        self.offer(solution.into_iter().filter_map(used).collect());
    }
}

/// The program over a master's columns, with their true costs. It starts from the master's basis,
/// and keeps the bounds that a search has put on the master's columns.
pub(crate) fn program_of(master: &Master) -> IntegerMaster<'_> {
    complete(
        master.lp.clone(),
        &master.model,
        master.columns.iter().collect(),
    )
}

/// The program over these columns. They must include the model's own variables.
pub(crate) fn program_over<'a>(
    model: &Model,
    columns: impl IntoIterator<Item = &'a Column>,
) -> IntegerMaster<'a> {
    let columns: Vec<&Column> = columns.into_iter().collect();
    let mut lp = Lp::new(model.rows.iter().map(Row::range));
    for column in &columns {
        lp.add_column(column.cost, model.bounds(column), &column.entries);
    }
    complete(lp, model, columns)
}

fn complete<'a>(mut lp: Lp, model: &Model, columns: Vec<&'a Column>) -> IntegerMaster<'a> {
    let limits = limits_among(model, columns.iter().copied());
    let mut least_total = 0.0;
    for (index, column) in columns.iter().enumerate() {
        let Bounds { lower, upper } = lp.bounds(index);
        let bounds = Bounds::new(
            lower,
            max_copies(model, &limits, column).min(upper).max(lower),
        );
        lp.set_bounds(index, bounds);
        lp.set_cost(
            index,
            if column.is_artificial() {
                0.0
            } else {
                column.cost
            },
        );
        least_total += if lower < 0.0 {
            f64::NEG_INFINITY
        } else {
            bounds.least(column.cost)
        };
    }
    let mut whole: Vec<bool> = columns
        .iter()
        .map(|column| model.must_be_whole(column))
        .collect();
    let all_whole = !whole.contains(&false);

    // A quantity's total t is a whole variable, in a row of its own: Σ_j q_j·x_j − t = 0.
    let mut carriers: BTreeMap<u32, Vec<(u32, f64)>> = BTreeMap::new();
    for (index, column) in (0..).zip(&columns) {
        for &(quantity, amount) in &column.quantities {
            carriers.entry(quantity).or_default().push((index, amount));
        }
    }
    let mut labels: Vec<Option<&Column>> = columns.into_iter().map(Some).collect();
    for entries in carriers.values() {
        let row = lp.add_row(Bounds::ZERO, entries);
        lp.add_column(0.0, Bounds::FREE, &[(row as u32, -1.0)]);
        labels.push(None);
        whole.push(true);
    }

    let mut program = Program::new(lp, labels, whole);
    program.exact = model.covering;
    program.least_total = all_whole.then_some(least_total.max(model.trivial_bound));
    program
}

/// For an unbounded LP. Some multiple of its ray is whole, so any solution at all shows that the problem is
/// unbounded too. This looks for one among the last master's columns, without their costs.
pub(crate) fn find_any_solution(run: &mut Run) {
    let columns = run.found.master.clone();
    let mut program = program_over(run.model, &columns);
    for index in 0..columns.len() {
        program.lp.set_cost(index, 0.0);
    }
    program.least_total = None;
    run.goal = Some(f64::INFINITY);
    run.limited(1.0, ANY_SOLUTION_WORK, |run| {
        run.improve_by(|run| branch_and_bound(program, Scope::SIDE, run))
    });
}

/// The master's rows, with those in which something can be negative made free. What is left limits each column
/// by itself, whatever the others do.
pub(super) fn limiting_rows(master: &Master) -> Vec<Row> {
    limits_among(&master.model, master.columns.iter())
}

fn limits_among<'a>(model: &Model, columns: impl Iterator<Item = &'a Column>) -> Vec<Row> {
    let mut limits = model.rows.clone();
    if model.covering {
        return limits;
    }
    for column in columns.filter(|column| !column.is_artificial()) {
        for &(row, coefficient) in &column.entries {
            if coefficient < 0.0 || model.bounds(column).lower < 0.0 {
                let row = &mut limits[row as usize];
                (row.lower, row.upper) = (f64::NEG_INFINITY, f64::INFINITY);
            }
        }
    }
    limits
}

/// The most copies of a column that a best solution can need.
fn max_copies(model: &Model, limits: &[Row], column: &Column) -> f64 {
    if column.is_artificial() {
        return 0.0;
    }
    // More copies of it may be of use if they pay, or can make up for another column.
    let (mut useful, mut allowed) = (0.0f64, f64::INFINITY);
    if column.cost < 0.0 || !column.quantities.is_empty() {
        useful = f64::INFINITY;
    }
    for &(index, coefficient) in &column.entries {
        let row = &limits[index as usize];
        if row.range() == Bounds::FREE {
            useful = f64::INFINITY;
        } else {
            allowed = allowed.min(row.upper / coefficient);
            useful = useful.max((row.lower / coefficient).ceil());
        }
    }
    if model.must_be_whole(column) {
        allowed = (allowed + ZERO_VALUE).floor();
    }
    useful.min(allowed).max(0.0)
}

/// Adds constraint (5.9), a limit on the worth of the rows' slack: Σ_i u_i·(A·x − b)_i ≤ δ.
pub(super) fn limit_delta(
    program: &mut IntegerMaster,
    model: &Model,
    multipliers: &[f64],
    delta: f64,
) {
    let mut multipliers = multipliers.to_vec();
    for (multiplier, row) in multipliers.iter_mut().zip(&model.rows) {
        if row.role == Role::Convexity || row.lower == row.upper {
            *multiplier = 0.0;
        }
    }
    let mut entries = Vec::new();
    for (index, column) in (0..).zip(program.labels.iter().flatten()) {
        let value = column.value(&multipliers);
        if value.abs() > tie(1.0 + column.size(&multipliers)) {
            entries.push((index, value));
        }
    }
    let most = model.dual_value(&multipliers) + delta;
    let range = Bounds::new(f64::NEG_INFINITY, most + primal_tolerance(most.abs()));
    program.lp.add_row(range, &entries);
}

/// For a run that has no time left to solve an LP: rounds the master's values, whatever state they are
/// in, and covers the rest with the columns that are cheapest per row. It needs a master like a covering one's.
pub(super) fn round_greedily(master: &Master, ledger: &mut Run) {
    let only_covers = |column: &Column| {
        let is_counted = master.model.must_be_whole(column) && !column.is_own();
        is_counted
            && column.quantities.is_empty()
            && column.entries.iter().all(|entry| entry.1 > 0.0)
    };
    if !master.model.covering && !master.columns.iter().all(only_covers) {
        return;
    }
    let (rows, columns) = (&master.model.rows, &master.columns);
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.retain(|&index| !columns[index].is_artificial());
    order.order_by(|&index| columns[index].cost / columns[index].entries.len() as f64);

    let (mut activities, mut counts) = (vec![0.0; rows.len()], vec![0.0; columns.len()]);
    for follow_the_lp in [true, false] {
        for &index in &order {
            let mut copies = useful_copies(&columns[index], rows, &activities);
            if follow_the_lp {
                copies = copies.min(master.value(index).round());
            }
            columns[index].add_to(&mut activities, copies);
            counts[index] += copies;
        }
    }
    let mut selection = Selection::new();
    for (column, count) in columns.iter().zip(counts) {
        if count > 0.0 {
            selection.push((column.clone(), count));
        }
    }
    if master.model.admits(&selection) {
        ledger.offer(selection);
    }
}

/// How many more copies some row still wants, and every row has room for.
fn useful_copies(column: &Column, rows: &[Row], activities: &[f64]) -> f64 {
    let (mut wanted, mut allowed) = (0.0f64, f64::INFINITY);
    for &(at, coefficient) in &column.entries {
        let (row, activity) = (&rows[at as usize], activities[at as usize]);
        allowed = allowed.min(((row.upper - activity) / coefficient).floor());
        if row.is_demand() {
            wanted = wanted.max(((row.lower - activity) / coefficient).ceil());
        }
    }
    wanted.min(allowed).max(0.0)
}
