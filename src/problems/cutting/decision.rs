//! What the search decides about a cut list.
//!
//! Ryan and Foster branch on two items: either they share a log, or they do not. With demands above
//! one (da Silva and Schouery) that reads: either *some* log holds both, or none does. Pricing stays
//! a knapsack problem. It sees the first as a new item, and the second as a conflict.

use crate::colgen::{Column, Relation, Role, Row};

/// Items are given by their rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Decision {
    /// Some log holds both items. So one of each is glued into a new item, which is wanted once.
    Together(usize, usize),
    /// No log holds both, or two of the same.
    Apart(usize, usize),
    /// A limit on the logs of one kind of stock, or of all.
    Logs {
        block: Option<usize>,
        relation: Relation,
        count: f64,
    },
    /// A cut: at most one log holds two or more of these items; see `triples.rs`.
    Triple([usize; 3]),
}

impl Decision {
    pub fn row(self) -> Option<Row> {
        match self {
            Self::Together(..) => Some(Row::new(Relation::AtLeast, 1.0, Role::Demand)),
            Self::Apart(..) => None,
            Self::Logs {
                relation, count, ..
            } => Some(Row::new(relation, count, Role::Capacity)),
            Self::Triple(_) => Some(Row::new(Relation::AtMost, 1.0, Role::Capacity)),
        }
    }

    /// Whether a pattern from before the decision has a 1 in its row.
    pub fn counts(self, pattern: &Column) -> bool {
        let Some(own) = pattern.block() else {
            return false;
        };
        match self {
            Self::Together(..) | Self::Apart(..) => false,
            Self::Logs { block, .. } => block.is_none_or(|block| block == own),
            Self::Triple(items) => pattern.rows().filter(|row| items.contains(row)).count() > 1,
        }
    }
}
