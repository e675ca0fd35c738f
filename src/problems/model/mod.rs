//! Any linear or mixed-integer model, solved by Dantzig–Wolfe decomposition (§4.3).
//!
//! Some of the model's rows are chosen as *linking* rows. Without them, it falls apart into *blocks* that share no
//! variable. The master keeps the linking rows, and chooses for each block a mix of that block's own solutions.
//!
//! | file | job |
//! |---|---|
//! | `instance.rs` | the model as it was written, and the check of a solution |
//! | `decomposition.rs` | which rows link, and the blocks that are left |
//! | `groups.rs`, `proposals.rs` | finding a decomposition |
//! | `subproblem.rs` | a block in its own terms; identical blocks are one subproblem |
//! | `master.rs` | the master, and the way from its columns back to the variables. Start reading here |
//! | `pricer.rs`, `block_solver.rs`, `knapsack_row.rs` | pricing |
//! | `branch.rs`, `heuristics.rs` | whole numbers |
//! | `compact.rs` | the model's own LP, which the master's bound is compared with |

// Only the readers of LP and MPS files make a model.
#![cfg_attr(not(feature = "files"), allow(dead_code, unused_imports))]

mod block_solver;
mod branch;
mod compact;
mod decomposition;
mod groups;
mod heuristics;
mod instance;
mod knapsack_row;
mod master;
mod present;
mod pricer;
mod proposals;
mod subproblem;

pub(crate) use decomposition::{Decomposition, as_word};
pub(crate) use groups::{Group, groups};
pub(crate) use instance::{Constraint, Milp, ModelInstance, ModelVariable};
pub(crate) use master::DantzigWolfe;
pub(crate) use present::ModelRound;
pub use present::{ModelSolution, ShownBlock, ShownDecomposition};
pub(crate) use proposals::{Prospect, promise, proposals};
