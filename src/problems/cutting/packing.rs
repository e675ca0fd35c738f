//! One cross-section of a cut list, as the engine sees it: weights to pack into bins.
//!
//! Kerf falls only between pieces, so it is added to every piece and once to every log.

use ordered_float::OrderedFloat;

use crate::colgen::{Block, Column, Model, Origin, Relation, Role, Row, Weighting};
use crate::numerics::common_step;

#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    pub row: usize,
    pub weight: i64,
    pub demand: u64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bin {
    pub block: usize,
    pub capacity: i64,
    pub cost: f64,
    pub limit: Option<StockLimit>,
}

/// The row that limits how many logs of a kind are used.
#[derive(Clone, Copy, Debug)]
pub(super) struct StockLimit {
    pub row: usize,
    pub count: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Packing {
    /// Heaviest first.
    pub sizes: Vec<Size>,
    pub bins: Vec<Bin>,
}

impl Bin {
    /// The column that cuts these pieces, given by row and count, from this bin.
    pub fn column(&self, mut entries: Vec<(u32, f64)>) -> Column {
        entries.sort_unstable_by_key(|&(row, _)| row);
        entries.extend(self.limit.map(|limit| (limit.row as u32, 1.0)));
        Column::new(Origin::Block(self.block), self.cost, entries)
    }
}

impl Packing {
    /// How many rows it has: one for each size, and one for each limited stock.
    pub fn rows(&self) -> usize {
        self.sizes.len() + self.bins.iter().filter(|bin| bin.limit.is_some()).count()
    }

    pub fn largest_capacity(&self) -> i64 {
        self.bins.iter().map(|bin| bin.capacity).max().unwrap_or(0)
    }

    /// The same with its rows and blocks numbered from 0, and the numbers that those had.
    pub fn renumbered(&self) -> (Self, Vec<usize>, Vec<usize>) {
        let (mut packing, mut rows, mut blocks) = (self.clone(), Vec::new(), Vec::new());
        for size in &mut packing.sizes {
            rows.push(size.row);
            size.row = rows.len() - 1;
        }
        for bin in &mut packing.bins {
            blocks.push(bin.block);
            bin.block = blocks.len() - 1;
            if let Some(limit) = &mut bin.limit {
                rows.push(limit.row);
                limit.row = rows.len() - 1;
            }
        }
        (packing, rows, blocks)
    }

    fn costliest(&self) -> f64 {
        self.bins.iter().map(|bin| bin.cost).fold(0.0, f64::max)
    }

    /// If there is a plan, one costs at most this: it has a piece in every log, and only the stock there is.
    fn worst_cost(&self) -> f64 {
        let pieces: f64 = self.sizes.iter().map(|size| size.demand as f64).sum();
        let mut all_stock = 0.0;
        for bin in &self.bins {
            all_stock += bin.cost * bin.limit.map_or(pieces, |limit| limit.count as f64);
        }
        all_stock.min(pieces * self.costliest())
    }

    /// The least that a unit of weight can cost.
    pub fn cheapest_rate(&self) -> f64 {
        self.bins
            .iter()
            .map(|bin| bin.cost / bin.capacity as f64)
            .min_by(f64::total_cmp)
            .unwrap_or(0.0)
    }

    /// Per size, the pattern of as many copies as fit. If only limited stock can hold it,
    /// an artificial column as well.
    pub fn plain_columns(&self) -> Vec<Column> {
        let (mut columns, costliest) = (Vec::new(), self.costliest());
        for size in &self.sizes {
            let copies = |bin: &Bin| (bin.capacity / size.weight) as f64;
            // Unlimited stock first, and then the least cost per piece.
            let rank = |bin: &&Bin| (bin.limit.is_some(), OrderedFloat(bin.cost / copies(bin)));
            let fitting = self.bins.iter().filter(|bin| copies(bin) > 0.0);
            let best = fitting.min_by_key(rank);
            if let Some(bin) = best {
                columns.push(bin.column(vec![(size.row as u32, copies(bin))]));
            }
            if best.is_none_or(|bin| bin.limit.is_some()) {
                columns.push(Column::artificial([size.row], 0.0, costliest));
            }
        }
        columns
    }
}

/// The master over these sections, whose rows and blocks must be numbered from 0 without gaps.
pub(super) fn model(sections: &[Packing]) -> Model {
    let bins = || sections.iter().flat_map(|section| &section.bins);
    let sizes = sections.iter().flat_map(|section| &section.sizes);
    let mut rows = Vec::new();
    for size in sizes {
        rows.push(Row::new(
            Relation::AtLeast,
            size.demand as f64,
            Role::Demand,
        ));
    }
    for limit in bins().filter_map(|bin| bin.limit) {
        rows.push(Row::new(
            Relation::AtMost,
            limit.count as f64,
            Role::Convexity,
        ));
    }
    let blocks = bins().map(|bin| Block::whole(bin.limit.map(|limit| limit.row), bin.cost));
    Model {
        weighting: Weighting::Blended,
        step: common_step(bins().map(|bin| bin.cost)),
        trivial_bound: 0.0,
        worst_cost: sections.iter().map(Packing::worst_cost).sum(),
        ..Model::covering(rows, blocks.collect())
    }
}
