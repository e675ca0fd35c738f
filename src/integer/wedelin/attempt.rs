//! Wedelin's heuristic for 0/1 rows.
//!
//! Each row i has a multiplier π_i and a preference P_ij for each of its columns, and a column's reduced cost
//! is r_j = c_j − Σ_i (π_i + P_ij). Updating a row moves π_i between the columns that the row takes and the
//! rest, which alone is coordinate ascent on the dual. It then pushes the two groups apart by
//! κ/(1−κ) of the distance between them, plus δ. As κ rises, the rows come to agree on a solution.
//! These θ, κ and δ are Wedelin's, not those of §4.6.

use std::cmp::Ordering;

use super::completion::complete;
use crate::colgen::{Column, Ledger, Relation, Role, Row, Run};
use crate::random::Random;

/// The numbers grow without limit not far above this κ.
const LAST_KAPPA: f64 = 0.6;
/// A completion is worth trying once no more than one in this many rows is broken.
const ROWS_PER_BROKEN: usize = 8;
/// A cap's multiplier overshoots by this share of κ, so that the cap holds and is not merely tied.
const CAP_OVERSHOOT: f64 = 0.01;
const WORK_PER_ENTRY: usize = 5;
const WORK_PER_ROW: usize = 30;
const WORK_PER_COMPLETED_ENTRY: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Parameters {
    /// How much κ rises with each sweep over the rows.
    pub pace: f64,
    /// The share of its preferences that a row remembers.
    pub theta: f64,
    pub delta: f64,
}

/// A column of a row, and the row's preference for it.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub column: u32,
    preference: f64,
}

/// Ordered by reduced cost. The column breaks ties.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Ranked {
    reduced_cost: f64,
    column: u32,
}

impl Ranked {
    const LAST: Self = Self {
        reduced_cost: f64::INFINITY,
        column: u32::MAX,
    };

    fn order(&self, other: &Self) -> Ordering {
        self.reduced_cost
            .total_cmp(&other.reduced_cost)
            .then(self.column.cmp(&other.column))
    }
}

pub(super) struct Attempt<'a> {
    pub rows: &'a [Row],
    pub columns: Vec<&'a Column>,
    pub reduced_costs: Vec<f64>,
    /// Per row.
    pub members: Vec<Vec<Member>>,
    multipliers: Vec<f64>,
    ranked: Vec<Ranked>,
}

impl<'a> Attempt<'a> {
    pub fn new(rows: &'a [Row], columns: Vec<&'a Column>, duals: &[f64]) -> Self {
        let mut members = vec![Vec::new(); rows.len()];
        for (index, column) in (0..).zip(&columns) {
            for row in column.rows() {
                members[row].push(Member {
                    column: index,
                    preference: 0.0,
                });
            }
        }
        Self {
            rows,
            reduced_costs: columns
                .iter()
                .map(|column| column.reduced_cost(duals))
                .collect(),
            columns,
            members,
            multipliers: duals.to_vec(),
            ranked: Vec::new(),
        }
    }

    pub fn size(&self) -> usize {
        self.members.iter().map(Vec::len).sum()
    }

    /// Sweeps the rows with a rising κ until the columns of negative reduced cost are a solution.
    pub fn run(&mut self, parameters: Parameters, random: &mut Random, run: &mut Run) {
        let binds = |&row: &usize| {
            self.rows[row].rhs() > 0.0 || self.rows[row].relation() != Relation::AtLeast
        };
        let mut order: Vec<usize> = (0..self.rows.len()).filter(binds).collect();
        let (size, mut kappa, mut fewest_broken) = (self.size(), 0.0, usize::MAX);
        while kappa < LAST_KAPPA && !run.over() {
            random.shuffle(&mut order);
            for &row in &order {
                let (relation, role) = (self.rows[row].relation(), self.rows[row].role);
                if relation == Relation::AtMost && role == Role::Capacity {
                    self.update_cap(row, kappa);
                } else {
                    self.update(row, kappa, parameters);
                }
            }
            run.budget
                .spend(WORK_PER_ENTRY * size + WORK_PER_ROW * order.len());
            kappa += parameters.pace;
            let broken = self.broken_rows();
            let promising = broken < fewest_broken && ROWS_PER_BROKEN * broken <= order.len();
            if promising || kappa >= LAST_KAPPA {
                fewest_broken = broken;
                run.budget.spend(WORK_PER_COMPLETED_ENTRY * size);
                if let Some(selection) = complete(self) {
                    run.offer(selection);
                }
            }
            if broken == 0 {
                return;
            }
        }
    }

    fn broken_rows(&self) -> usize {
        let mut activities = vec![0.0; self.rows.len()];
        for (column, &reduced_cost) in self.columns.iter().zip(&self.reduced_costs) {
            if reduced_cost < 0.0 {
                column.add_to(&mut activities, 1.0);
            }
        }
        let rows = self.rows.iter().zip(activities);
        rows.filter(|&(row, activity)| !row.range().contains(activity))
            .count()
    }

    fn update(&mut self, row: usize, kappa: f64, Parameters { theta, delta, .. }: Parameters) {
        // The reduced costs without this row's multiplier, and with its preferences faded by θ.
        let (members, mut negative) = (&mut self.members[row], 0);
        for member in members.iter_mut() {
            let reduced_cost = &mut self.reduced_costs[member.column as usize];
            *reduced_cost += self.multipliers[row] + (1.0 - theta) * member.preference;
            member.preference *= theta;
            negative += usize::from(*reduced_cost < 0.0);
        }

        // The row takes those that are negative, as far as its bounds allow.
        let (least, most) = (self.rows[row].lower, self.rows[row].upper);
        let taken = ((negative as f64).clamp(least, most) as usize).min(members.len());
        let ranked = members.iter().map(|&Member { column, .. }| Ranked {
            reduced_cost: self.reduced_costs[column as usize],
            column,
        });
        let (last, next) = split(ranked, taken, &mut self.ranked);
        // A row that takes all of its columns, or none, has no second value to go by.
        let (low, high) = match (
            last.map(|last| last.reduced_cost),
            next.map(|next| next.reduced_cost),
        ) {
            (Some(last), Some(next)) => (last, next),
            (Some(last), None) => (last, last.max(0.0) + 2.0 * delta),
            (None, Some(next)) => (next.min(0.0) - 2.0 * delta, next),
            (None, None) => return,
        };

        let (mut multiplier, mut push) = (0.0, 0.0);
        let has_slack = least < taken as f64 && (taken as f64) < most;
        if !has_slack {
            multiplier = self.rows[row].clamp((low + high) / 2.0);
            push = kappa / (1.0 - kappa) * (high - low).min(2.0 * (multiplier - low)) + delta;
        }
        for Member { column, preference } in members {
            let reduced_cost = &mut self.reduced_costs[*column as usize];
            let own = Ranked {
                reduced_cost: *reduced_cost,
                column: *column,
            };
            let change = if last.is_some_and(|last| own <= last) {
                push
            } else {
                -push
            };
            *preference += change;
            *reduced_cost -= multiplier + change;
        }
        self.multipliers[row] = multiplier;
    }

    /// A cap has coefficients other than 1, and only a multiplier: the price per minute at which it just holds.
    fn update_cap(&mut self, row: usize, kappa: f64) {
        let coefficient = |column: u32| {
            let entries = &self.columns[column as usize].entries;
            let own = entries.iter().rfind(|&&(at, _)| at as usize == row);
            own.map_or(1.0, |&(_, coefficient)| coefficient)
        };
        let old = self.multipliers[row];
        self.ranked.clear();
        for &Member { column, .. } in &self.members[row] {
            let per_unit = self.reduced_costs[column as usize] / coefficient(column) + old;
            if per_unit < 0.0 {
                self.ranked.push(Ranked {
                    reduced_cost: per_unit,
                    column,
                });
            }
        }
        self.ranked.sort_unstable_by(Ranked::order);
        let (mut room, mut multiplier) = (self.rows[row].rhs(), 0.0);
        for ranked in &self.ranked {
            room -= coefficient(ranked.column);
            if room < 0.0 {
                multiplier = ranked.reduced_cost * (1.0 + CAP_OVERSHOOT * kappa);
                break;
            }
        }
        for &Member { column, .. } in &self.members[row] {
            self.reduced_costs[column as usize] += (old - multiplier) * coefficient(column);
        }
        self.multipliers[row] = multiplier;
    }
}

/// The last of the `taken` least, and the one after it.
fn split(
    all: impl Iterator<Item = Ranked>,
    taken: usize,
    buffer: &mut Vec<Ranked>,
) -> (Option<Ranked>, Option<Ranked>) {
    // The usual case needs no selection.
    if taken == 1 {
        let (mut least, mut second) = (Ranked::LAST, Ranked::LAST);
        for ranked in all {
            if ranked.reduced_cost < least.reduced_cost {
                (least, second) = (ranked, least);
            } else if ranked.reduced_cost < second.reduced_cost {
                second = ranked;
            }
        }
        return (Some(least), (second != Ranked::LAST).then_some(second));
    }
    buffer.clear();
    buffer.extend(all);
    if taken < buffer.len() {
        buffer.select_nth_unstable_by(taken, Ranked::order);
    }
    let last = buffer[..taken].iter().copied().max_by(Ranked::order);
    (last, buffer.get(taken).copied())
}
