//! Log cutting (§5.2): cut the ordered pieces from as little stock as possible.
//!
//! The master has a row per length, to be covered at least as often as it is ordered, and then a row per
//! limited stock. A column is a pattern: the pieces that one log is cut into.

mod branch;
mod check;
mod decision;
mod evident_infeasibility;
mod generate;
mod greedy;
mod instance;
mod items;
mod offcut;
mod packing;
mod parts;
mod plan;
mod present;
mod pricer;
#[cfg(test)]
mod tests;
mod triples;

use std::collections::BTreeMap;

pub(crate) use generate::generate;
pub(crate) use instance::{Cutting, Log, Piece};
use packing::{Bin, Packing, Size, StockLimit};
use parts::{Names, Section};
pub use plan::{CuttingSolution, ShownPattern};
use pricer::Patterns;

use crate::colgen::{Budget, Column, Model, Pricer};
use crate::integer::{AnyParts, Component, Problem};
use crate::numerics::{CostScale, gcd};
use crate::options::Options;

pub(crate) struct CuttingStock<'a> {
    cutting: &'a Cutting,
    sections: Vec<Packing>,
    /// Per demand row, the instance's pieces that have its section and length.
    pieces_of_row: Vec<Vec<usize>>,
    blocks: Vec<StockKind>,
    model: Model,
}

/// What one block cuts from.
struct StockKind {
    section: usize,
    /// Its index in the instance's stock.
    log: usize,
}

impl<'a> CuttingStock<'a> {
    pub fn new(cutting: &'a Cutting) -> Self {
        let mut by_section: BTreeMap<Option<&str>, BTreeMap<i64, Vec<usize>>> = BTreeMap::new();
        for (index, piece) in cutting.pieces.iter().enumerate() {
            let by_length = by_section.entry(piece.section.as_deref()).or_default();
            by_length.entry(piece.length).or_default().push(index);
        }
        let costs: Vec<f64> = cutting.stock.iter().map(|log| cutting.cost(log)).collect();
        let scale = CostScale::of(costs.iter().copied());
        let mut next_limit_row: usize = by_section.values().map(BTreeMap::len).sum();

        let (mut sections, mut pieces_of_row, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
        for (name, by_length) in by_section {
            // Weights count the largest unit that divides them all, which keeps the knapsack small.
            let with_kerf = by_length.keys().map(|length| length + cutting.kerf);
            let unit = with_kerf.fold(0, gcd);
            let mut section = Packing::default();
            for (length, pieces) in by_length.into_iter().rev() {
                section.sizes.push(Size {
                    row: pieces_of_row.len(),
                    weight: (length + cutting.kerf) / unit,
                    demand: pieces
                        .iter()
                        .map(|&piece| cutting.pieces[piece].demand)
                        .sum(),
                });
                pieces_of_row.push(pieces);
            }
            let lightest = section.sizes.last().map_or(0, |size| size.weight);
            for (index, log) in cutting.stock.iter().enumerate() {
                let capacity = (log.usable() + cutting.kerf) / unit;
                let of_use = lightest <= capacity || section.bins.is_empty();
                if !log.serves(name) || log.count == Some(0) || !of_use {
                    continue;
                }
                let row = next_limit_row;
                next_limit_row += usize::from(log.count.is_some());
                section.bins.push(Bin {
                    block: blocks.len(),
                    capacity,
                    cost: scale.apply(costs[index]),
                    limit: log.count.map(|count| StockLimit { row, count }),
                });
                blocks.push(StockKind {
                    section: sections.len(),
                    log: index,
                });
            }
            sections.push(section);
        }
        let model = Model {
            unit: scale.unit,
            ..packing::model(&sections)
        };
        Self {
            cutting,
            sections,
            pieces_of_row,
            blocks,
            model,
        }
    }

    fn piece(&self, row: usize) -> &Piece {
        &self.cutting.pieces[self.pieces_of_row[row][0]]
    }

    /// The parts for one cross-section, whose rows and blocks `packing` numbers from 0.
    fn section(&self, whole: &Packing, packing: Packing) -> Section {
        let name = |length: i64| self.cutting.length_name(length);
        let lengths = whole
            .sizes
            .iter()
            .map(|size| name(self.piece(size.row).length));
        let stock = whole.bins.iter().map(|bin| name(self.log(bin).length));
        Section::new(
            packing,
            Names {
                lengths: lengths.collect(),
                stock: stock.collect(),
            },
        )
    }

    fn log(&self, bin: &Bin) -> &Log {
        &self.cutting.stock[self.blocks[bin.block].log]
    }
}

impl Problem for CuttingStock<'_> {
    fn model(&self) -> &Model {
        &self.model
    }

    fn starting_columns(&self, _: &mut Budget) -> Vec<Column> {
        self.sections
            .iter()
            .flat_map(Packing::plain_columns)
            .collect()
    }

    fn pricer(&self, options: &Options) -> Box<dyn Pricer + '_> {
        Box::new(Patterns::textbook(
            self.sections.clone(),
            self.model.rows.len(),
            options.seed,
        ))
    }

    fn parts(&self, _: &Options) -> Box<dyn AnyParts + '_> {
        Box::new(self.section(&self.sections[0], self.sections[0].clone()))
    }

    /// Cross-sections share nothing.
    fn components<'s>(&'s self, _: &Options) -> Vec<Component<'s>> {
        let component = |whole: &'s Packing| {
            let (packing, rows, blocks) = whole.renumbered();
            let model = packing::model(std::slice::from_ref(&packing));
            Component {
                model,
                parts: Box::new(move || Box::new(self.section(whole, packing.clone()))),
                rows,
                blocks,
            }
        };
        if self.sections.len() == 1 {
            Vec::new()
        } else {
            self.sections.iter().map(component).collect()
        }
    }

    fn evident_infeasibility(&self) -> Option<String> {
        evident_infeasibility::evident_infeasibility(self)
    }
}
