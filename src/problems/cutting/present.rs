//! Log cutting's plans, patterns and rows in the user's terms.

use std::collections::BTreeMap;

use super::packing::{Bin, Packing};
use super::{CuttingSolution, CuttingStock, check, offcut, plan};
use crate::colgen::{Column, Selection};
use crate::numerics::same_value;
use crate::problems::{Checked, Cut, Presented, RowName, Shape, Solution};

/// A row's name lists no more of its pieces' labels.
const MAX_LABELS: usize = 3;

impl CuttingStock<'_> {
    /// A row's length, with its labels and section if it has any.
    pub(super) fn piece_name(&self, row: usize) -> String {
        let pieces = self.pieces_of_row[row].iter();
        let mut labels: Vec<&str> = pieces
            .filter_map(|&piece| self.cutting.pieces[piece].label.as_deref())
            .collect();
        labels.dedup();
        labels.truncate(MAX_LABELS);
        labels.extend(self.piece(row).section.as_deref());
        let length = self.cutting.length_name(self.piece(row).length);
        if labels.is_empty() {
            length
        } else {
            format!("{length} ({})", labels.join(", "))
        }
    }

    pub(super) fn section_name(&self, section: &Packing) -> &Option<String> {
        &self.piece(section.sizes[0].row).section
    }

    fn is_length(&self, ticks: i64, length: f64) -> bool {
        same_value(self.cutting.shown(ticks), length)
    }

    fn find_stock(&self, length: f64, section: &Option<String>) -> Option<(&Packing, &Bin)> {
        for packing in &self.sections {
            let serves = self.sections.len() == 1 || self.section_name(packing) == section;
            let has_length = |bin: &&Bin| self.is_length(self.log(bin).length, length);
            if serves && let Some(bin) = packing.bins.iter().find(has_length) {
                return Some((packing, bin));
            }
        }
        None
    }
}

impl Presented for CuttingStock<'_> {
    fn solution(&self, selection: &Selection) -> Result<Checked, String> {
        let patterns = plan::plan(self, selection)?;
        let objective = check::check(self.cutting, &patterns)?;
        Ok(Checked {
            solution: Solution::Cutting(CuttingSolution::new(self.cutting, &patterns)),
            objective,
        })
    }

    fn preferred(&self, selection: &Selection) -> Option<Selection> {
        let patterns = plan::plan(self, selection).ok()?;
        let patterns = offcut::lengthen(self.cutting, &patterns)?;
        Some(plan::selection(self, &patterns))
    }

    fn describe(&self, column: &Column) -> (Shape, String) {
        let (cutting, lengths) = (self.cutting, self.pieces_of_row.len());
        let Some(block) = column.block() else {
            let label = match column.rows().next() {
                Some(row) if row < lengths => format!("artificial: {}", self.piece_name(row)),
                _ => "artificial".to_owned(),
            };
            return (Shape::Artificial, label);
        };
        let (mut pieces, mut names) = (Vec::new(), Vec::new());
        for &(row, count) in &column.entries {
            if row as usize >= lengths {
                continue;
            }
            let (length, count) = (self.piece(row as usize).length, count as u64);
            names.push(match count {
                1 => cutting.length_name(length),
                _ => format!("{count} × {}", cutting.length_name(length)),
            });
            let length = cutting.shown(length);
            pieces.push(Cut { length, count });
        }

        let kind = &self.blocks[block];
        let stock = cutting.stock[kind.log].length;
        let section = self.section_name(&self.sections[kind.section]).clone();
        let mut label = names.join(" + ");
        if !cutting.counts_logs() {
            label += &format!(" from {}", cutting.length_name(stock));
        }
        if let Some(name) = &section {
            label += &format!(" ({name})");
        }
        let stock = cutting.shown(stock);
        (
            Shape::Pattern {
                stock,
                section,
                pieces,
            },
            label,
        )
    }

    fn build(&self, shape: &Shape) -> Result<Column, String> {
        let Shape::Pattern {
            stock,
            section,
            pieces,
        } = shape
        else {
            return Err("A column of this problem is a pattern.".into());
        };
        let Some((packing, bin)) = self.find_stock(*stock, section) else {
            return Err(format!("There is no stock of length {stock}."));
        };
        let (kerf, log) = (self.cutting.kerf, self.log(bin));
        let (mut counts, mut used) = (BTreeMap::new(), -kerf as f64);
        for cut in pieces.iter().filter(|cut| cut.count > 0) {
            let mut rows = packing.sizes.iter().map(|size| size.row);
            let Some(row) = rows.find(|&row| self.is_length(self.piece(row).length, cut.length))
            else {
                return Err(format!("No piece of length {} is ordered.", cut.length));
            };
            *counts.entry(row as u32).or_insert(0.0) += cut.count as f64;
            used += cut.count as f64 * (self.piece(row).length + kerf) as f64;
        }
        if counts.is_empty() {
            Err("Put at least one piece in the pattern.".into())
        } else if used > log.usable() as f64 {
            let needed = self
                .cutting
                .length_name((used as i64).saturating_add(2 * log.trim));
            Err(format!(
                "These pieces need {needed}, and the log is {stock} long."
            ))
        } else {
            Ok(bin.column(counts.into_iter().collect()))
        }
    }

    fn row_name(&self, row: usize) -> RowName {
        if row < self.pieces_of_row.len() {
            return RowName {
                label: self.piece_name(row),
                length: Some(self.cutting.shown(self.piece(row).length)),
                section: self.piece(row).section.clone(),
            };
        }
        let mut blocks = self.model.blocks.iter();
        let block = blocks.position(|block| block.convexity == Some(row));
        let log = &self.cutting.stock[self.blocks[block.unwrap_or_default()].log];
        format!("Stock {}", self.cutting.length_name(log.length)).into()
    }
}
