//! The rows to blame where even the LP has no solution.
//!
//! Farkas's certificate adds up some rows to a demand that no column can help with. So those rows cannot all be
//! met, whatever the others are. Phase 1 stops at the first certificate that it finds, which may have more rows
//! than it needs.

use super::Custom;
use super::master::Relation;
use super::wording::number;
use crate::colgen::{Budget, Column, DualBound, Request};
use crate::integer::Problem;
use crate::options::Options;
use crate::order::largest_size;

/// A reason names this many rows.
const MAX_NAMED_ROWS: usize = 8;
/// Rows are left out one by one only if they are no more than this.
const MAX_TRIED_ROWS: usize = 16;
/// A multiplier under this share of the largest is only what `farkas.rs` allows for the costs.
const NOISE_SHARE: f64 = 1e-9;

impl Custom<'_> {
    /// `None` if the certificate has no rows.
    pub(super) fn name_unmet_rows(
        &self,
        certificate: &[f64],
        budget: &mut Budget,
    ) -> Option<String> {
        let certificate = self.with_fewer_rows(certificate.to_vec(), budget);
        let noise = NOISE_SHARE * largest_size(certificate.iter().copied());
        let mut names = Vec::new();
        let mut name = |row: usize, what: String, relation, amount| {
            let relation = match relation {
                Relation::AtLeast => "at least",
                Relation::Exactly => "exactly",
                Relation::AtMost => "at most",
            };
            if certificate[row].abs() > noise {
                names.push(format!("{what} ({relation} {})", number(amount)));
            }
        };
        for (index, row) in self.master.rows.iter().enumerate() {
            name(index, format!("`{}`", row.name), row.relation, row.amount);
        }
        for (index, block) in self.master.blocks.iter().enumerate() {
            if let (Some(row), Some((relation, count))) =
                (self.model.blocks[index].convexity, block.count)
            {
                name(
                    row,
                    format!("the number of columns from block {index}"),
                    relation,
                    count,
                );
            }
        }
        let count = names.len();
        if count > MAX_NAMED_ROWS {
            names.splice(
                MAX_NAMED_ROWS..,
                [format!("and {} more", count - MAX_NAMED_ROWS)],
            );
        }
        let which = if count == 1 {
            "this row"
        } else {
            "these rows together"
        };
        let names = names.join(", ");
        (count > 0).then(|| {
            format!("No solution exists: even fractions of columns cannot meet {which}: {names}.")
        })
    }

    /// First tries the rows that no known column has, by themselves. Then it leaves out each row in turn.
    fn with_fewer_rows(&self, mut certificate: Vec<f64>, budget: &mut Budget) -> Vec<f64> {
        let (model, own_rows) = (&self.model, self.master.rows.len());
        let columns = [self.known_columns(), model.own_columns()].concat();
        let pricer = &mut *self.pricer(&Options::default());
        let mut try_without = |rows: &mut dyn Iterator<Item = usize>,
                               certificate: &mut Vec<f64>| {
            let mut fewer = certificate.clone();
            // The bound finds the best multipliers for the blocks' rows by itself.
            for row in rows.chain(own_rows..fewer.len()) {
                fewer[row] = 0.0;
            }
            let priced = pricer.price(&fewer, Request::Farkas, budget);
            let bound = DualBound::without_costs(model, &columns, &fewer, &priced.bounds);
            if let Some(proof) = bound.filter(|proof| proof.bound > 0.0) {
                *certificate = proof.multipliers;
            }
        };
        try_without(&mut columns.iter().flat_map(Column::rows), &mut certificate);
        let in_it: Vec<usize> = (0..own_rows)
            .filter(|&row| certificate[row] != 0.0)
            .collect();
        if (2..=MAX_TRIED_ROWS).contains(&in_it.len()) {
            for row in in_it {
                try_without(&mut [row].into_iter(), &mut certificate);
            }
        }
        certificate
    }
}
