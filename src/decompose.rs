//! The call `decompose`: a model's best decompositions, and what the page needs to draw them.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::input::Reading;
use crate::problems::Instance;
use crate::problems::model::{
    DantzigWolfe, Decomposition, Group, Milp, Prospect, ShownDecomposition, groups, promise,
    proposals,
};

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct DecomposePlan {
    /// Also give the matrix, to draw it.
    matrix: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(crate) struct Decompositions {
    /// The best first. One of them has no blocks.
    proposals: Vec<Proposal>,
    /// The one that `solve` uses: that of the option `linking` or the .dec file, or else the first proposal.
    chosen: Proposal,
    #[serde(skip_serializing_if = "Option::is_none")]
    matrix: Option<Matrix>,
}

/// A decomposition that is yet to be solved.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Proposal {
    #[serde(flatten)]
    decomposition: ShownDecomposition,
    /// The same as a .dec file.
    dec: String,
    promise: Prospect,
    /// Every copy of every block.
    parts: Vec<Part>,
}

/// One block, by the places of its rows and variables in the file, from 0.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ModelPart"))]
struct Part {
    /// The entry of `blocks` that it is a copy of.
    block: usize,
    rows: Vec<usize>,
    variables: Vec<usize>,
}

/// Where a model's coefficients are.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ModelMatrix"))]
struct Matrix {
    rows: Vec<String>,
    variables: Vec<String>,
    /// Per row, its variables, each with its coefficient.
    terms: Vec<Vec<(usize, f64)>>,
    /// The rows that were probably written as one statement.
    groups: Vec<Group>,
}

pub(crate) fn decompose(reading: &Reading, plan: &DecomposePlan) -> Result<Decompositions> {
    let Instance::Model(model) = &reading.instance else {
        return Err(Error::new("decompose needs a model: an LP or MPS file"));
    };
    let (milp, best) = (&model.milp, proposals(&model.milp));
    Ok(Decompositions {
        chosen: Proposal::new(milp, &model.decomposition),
        proposals: best
            .iter()
            .map(|proposal| Proposal::new(milp, proposal))
            .collect(),
        matrix: plan.matrix.then(|| Matrix {
            rows: milp.rows.iter().map(|row| row.name.clone()).collect(),
            variables: milp
                .variables
                .iter()
                .map(|variable| variable.name.clone())
                .collect(),
            terms: milp.rows.iter().map(|row| row.terms.clone()).collect(),
            groups: groups(milp),
        }),
    })
}

impl Proposal {
    fn new(milp: &Milp, decomposition: &Decomposition) -> Self {
        let master = DantzigWolfe::new(milp, decomposition.clone());
        let part = |(block, rows, variables): (usize, &[usize], &[usize])| Part {
            block,
            rows: rows.to_vec(),
            variables: variables.to_vec(),
        };
        Self {
            decomposition: master.shown_decomposition(),
            dec: decomposition.to_dec(milp),
            promise: promise(milp, decomposition),
            parts: master.parts_by_subproblem().map(part).collect(),
        }
    }
}
