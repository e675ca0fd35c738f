//! The problems. Each folder has its instance, pricer, branching rule and checker, and implements
//! [`Problem`](crate::integer::Problem) for the solver and [`Presented`] for the page.
//!
//! `knapsack` is the pricing algorithm that GAP, log cutting and models share.

pub(crate) mod cover;
pub(crate) mod crew;
pub(crate) mod custom;
pub(crate) mod cutting;
pub(crate) mod gap;
mod knapsack;
pub(crate) mod model;
mod present;
mod recipe;

pub(crate) use present::{Checked, Cut, Presented, RowName, Shape};
pub use present::{Measure, Solution};
pub(crate) use recipe::Recipe;

use crate::error::Result;
use crate::options::{ProblemKind, Sense};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Instance {
    Gap(gap::Gap),
    Cutting(cutting::Cutting),
    Crew(crew::Crew),
    Cover(cover::Cover),
    Tasks(cover::Tasks),
    #[cfg_attr(not(feature = "files"), expect(dead_code))]
    Model(Box<model::ModelInstance>),
}

impl Instance {
    pub fn problem(&self) -> Result<Box<dyn Presented + '_>> {
        match self {
            Self::Gap(gap) => Ok(Box::new(gap::Assignment::new(gap))),
            Self::Cutting(cutting) => Ok(Box::new(cutting::CuttingStock::new(cutting))),
            Self::Crew(crew) => crew::master(crew),
            Self::Cover(cover) => cover::listed(cover),
            Self::Tasks(tasks) => cover::paths(tasks),
            Self::Model(given) => Ok(Box::new(model::DantzigWolfe::new(
                &given.milp,
                given.decomposition.clone(),
            ))),
        }
    }

    pub fn kind(&self) -> ProblemKind {
        match self {
            Self::Gap(_) => ProblemKind::Gap,
            Self::Cutting(_) => ProblemKind::Cutting,
            Self::Crew(_) => ProblemKind::Crew,
            Self::Cover(_) => ProblemKind::Cover,
            Self::Tasks(_) => ProblemKind::Tasks,
            Self::Model(_) => ProblemKind::Model,
        }
    }

    pub fn measure(&self) -> Measure {
        match self {
            Self::Gap(gap) if gap.sense == Sense::Max => Measure::Profit,
            Self::Model(model) if model.milp.sense == Sense::Max => Measure::Profit,
            Self::Cutting(cutting) if cutting.counts_logs() => Measure::Logs,
            Self::Cutting(cutting) if cutting.stock.iter().all(|log| log.cost.is_none()) => {
                Measure::Length
            }
            _ => Measure::Cost,
        }
    }
}
