//! A model's solutions, columns and rounds, by the names in its file.

use serde::{Serialize, Serializer};

use super::master::nonzeros;
use super::pricer::BlockPricer;
use super::{Constraint, DantzigWolfe};
use crate::colgen::{Budget, Column, Origin, Request, Round, Selection};
use crate::lp::{Bounds, Lp};
use crate::problems::{Checked, Presented, RowName, Shape, Solution};

/// A label names this many variables, and counts the rest.
const MAX_IN_LABEL: usize = 6;
/// A round shows this many blocks, and of each this many variables and rows.
const MAX_SHOWN_BLOCKS: usize = 12;
const MAX_SHOWN_VARIABLES: usize = 60;
const MAX_SHOWN_ROWS: usize = 30;
/// The work for solving those blocks once more, to be shown.
const MAX_LOOKING_WORK: u64 = 200_000_000;

/// A solution of a model.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ModelSolution {
    /// Each variable's name and value, in the file's order.
    #[serde(serialize_with = "as_map")]
    #[cfg_attr(test, ts(type = "Record<string, number>"))]
    pub values: Vec<(String, f64)>,
}

fn as_map<S: Serializer>(values: &[(String, f64)], out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(values.iter().map(|(name, value)| (name, value)))
}

/// How a model is divided, by the names in its file.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Decomposition"))]
pub struct ShownDecomposition {
    /// The rows that stay in the master.
    pub linking: Vec<String>,
    /// Identical blocks are listed once, by the names of the first.
    pub blocks: Vec<ShownBlock>,
    /// The variables that are in no block.
    pub master_variables: Vec<String>,
}

/// One pricing problem of a model.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ModelBlock"))]
pub struct ShownBlock {
    /// Its constraints.
    pub rows: Vec<String>,
    /// The variables in them.
    pub variables: Vec<String>,
    /// How many identical blocks it stands for.
    pub copies: usize,
}

/// A round of column generation in a model's own variables.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct ModelRound {
    /// The first 12 blocks.
    blocks: Vec<BlockRound>,
    /// The master's own variables that are not 0.
    own: Vec<(String, f64)>,
}

/// One block's part in a round.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct BlockRound {
    name: String,
    copies: usize,
    /// The first 60, and how many there are.
    variables: Vec<PricedVariable>,
    variable_count: usize,
    /// The first 30, and how many there are.
    rows: Vec<BlockRow>,
    row_count: usize,
    /// The price of its convexity row.
    dual: f64,
    /// The pricing problem's answer. None if the block has no solution.
    answer: Option<Answer>,
    /// The master's mix of the block's points and rays.
    mix: Vec<Mixed>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
struct PricedVariable {
    name: String,
    /// Its cost; 0 in phase 1.
    cost: f64,
    /// That, less the prices of the linking rows that it uses.
    priced_cost: f64,
    lower: Option<f64>,
    upper: Option<f64>,
    whole: bool,
    /// What the mix gives it, summed over the copies.
    total: f64,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct BlockRow {
    name: String,
    terms: Vec<(String, f64)>,
    lower: Option<f64>,
    upper: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "BlockAnswer"))]
struct Answer {
    ray: bool,
    /// Per shown variable.
    values: Vec<f64>,
    /// At the priced costs.
    value: f64,
    /// That, less the convexity row's price unless it is a ray.
    reduced_cost: f64,
    /// Whether the round added it to the master.
    added: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Mixed {
    /// Its place among the master's columns.
    index: usize,
    amount: f64,
    ray: bool,
    /// Per shown variable.
    values: Vec<f64>,
}

fn finite_ends(bounds: Bounds) -> [Option<f64>; 2] {
    [bounds.lower, bounds.upper].map(|end| end.is_finite().then_some(end + 0.0))
}

impl DantzigWolfe<'_> {
    pub(super) fn variable_name(&self, block: usize, index: usize) -> &str {
        &self.milp.variables[self.subproblems[block].copies[0].variables[index]].name
    }

    pub(super) fn own_name(&self, index: usize) -> &str {
        &self.milp.variables[self.decomposition.master_variables[index]].name
    }

    fn block_name(&self, block: usize) -> String {
        format!("Block {}", block + 1)
    }

    pub fn shown_decomposition(&self) -> ShownDecomposition {
        let milp = self.milp;
        let rows = |rows: &[usize]| {
            rows.iter()
                .map(|&row| milp.rows[row].name.clone())
                .collect()
        };
        let variables = |all: &[usize]| {
            all.iter()
                .map(|&at| milp.variables[at].name.clone())
                .collect()
        };
        let mut blocks = Vec::new();
        for subproblem in &self.subproblems {
            blocks.push(ShownBlock {
                rows: rows(&subproblem.copies[0].rows),
                variables: variables(&subproblem.copies[0].variables),
                copies: subproblem.copies.len(),
            });
        }
        ShownDecomposition {
            linking: rows(&self.decomposition.linking),
            blocks,
            master_variables: variables(&self.decomposition.master_variables),
        }
    }

    /// The rows of every block, copies too, each with the number of its subproblem.
    pub fn parts_by_subproblem(&self) -> impl Iterator<Item = (usize, &[usize], &[usize])> {
        let numbered = self.subproblems.iter().enumerate();
        numbered.flat_map(|(block, subproblem)| {
            let copies = subproblem.copies.iter();
            copies.map(move |copy| (block, &copy.rows[..], &copy.variables[..]))
        })
    }

    fn block_round(
        &self,
        block: usize,
        round: &Round<Lp>,
        pricer: &mut BlockPricer,
        budget: &mut Budget,
    ) -> BlockRound {
        let (model, subproblem, prices) =
            (&self.model, &self.subproblems[block], round.multipliers);
        let (phase_one, convexity) = (round.summary.phase_one, self.convexity_row(block));
        let cost_factor = if phase_one { 0.0 } else { 1.0 };
        let shown_values = |column: &Column| {
            let mut values = subproblem.spread(&column.point);
            values.truncate(MAX_SHOWN_VARIABLES);
            values
        };
        let is_ray = |column: &Column| column.origin == Origin::Ray(block);

        let mut mix = Vec::new();
        for (index, column) in round.master.columns.iter().enumerate() {
            let amount = round.master.value(index);
            if column.block() == Some(block) && amount > 0.0 {
                let (ray, values) = (is_ray(column), shown_values(column));
                mix.push(Mixed {
                    index,
                    amount,
                    ray,
                    values,
                });
            }
        }
        let (costs, mut variables) = (self.pricing_costs(block, prices, cost_factor), Vec::new());
        for (index, variable) in subproblem
            .variables
            .iter()
            .enumerate()
            .take(MAX_SHOWN_VARIABLES)
        {
            let [lower, upper] =
                finite_ends(self.milp.variables[subproblem.copies[0].variables[index]].bounds);
            variables.push(PricedVariable {
                name: self.variable_name(block, index).to_owned(),
                cost: model.shown(cost_factor * variable.cost),
                priced_cost: model.shown(costs[index]),
                lower,
                upper,
                whole: variable.whole,
                total: mix
                    .iter()
                    .map(|part| part.amount * part.values[index])
                    .sum(),
            });
        }
        let shown_row = |row: &Constraint| {
            let [lower, upper] = finite_ends(row.range);
            let named = |&(index, coefficient): &(usize, f64)| {
                (self.variable_name(block, index).to_owned(), coefficient)
            };
            BlockRow {
                name: row.name.clone(),
                terms: row.terms.iter().map(named).collect(),
                lower,
                upper,
            }
        };

        // Of tied answers, the one that the round added is the one to show.
        let added = round
            .columns
            .iter()
            .find(|column| column.block() == Some(block));
        let best = added.cloned().or_else(|| {
            // With no limit on the convexity row's price, every point prices out, and the best is returned.
            let mut unlimited = prices.to_vec();
            unlimited[convexity] = f64::INFINITY;
            let request = if phase_one {
                Request::Farkas
            } else {
                Request::Round
            };
            pricer
                .price_block(block, &unlimited, request, budget)
                .columns
                .into_iter()
                .next()
        });
        let answer = best.map(|mut column| {
            column.cost *= cost_factor;
            Answer {
                ray: is_ray(&column),
                values: shown_values(&column),
                value: model.shown(
                    column
                        .point
                        .iter()
                        .map(|&(index, value)| costs[index as usize] * value)
                        .sum(),
                ),
                reduced_cost: model.shown(column.clean_reduced_cost(prices)),
                added: added.is_some(),
            }
        });
        BlockRound {
            name: self.block_name(block),
            copies: subproblem.copies.len(),
            variables,
            variable_count: subproblem.variables.len(),
            rows: subproblem
                .rows
                .iter()
                .take(MAX_SHOWN_ROWS)
                .map(shown_row)
                .collect(),
            row_count: subproblem.rows.len(),
            dual: model.shown(prices[convexity]),
            answer,
            mix,
        }
    }
}

/// With at most four decimals.
fn short(value: f64) -> String {
    let text = format!("{value:.4}");
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

impl Presented for DantzigWolfe<'_> {
    fn solution(&self, selection: &Selection) -> Result<Checked, String> {
        let values = self.values_of(selection);
        let objective = self.milp.check(&values)?;
        let names = self
            .milp
            .variables
            .iter()
            .map(|variable| variable.name.clone());
        Ok(Checked {
            solution: Solution::Model(ModelSolution {
                values: names.zip(values).collect(),
            }),
            objective,
        })
    }

    fn describe(&self, column: &Column) -> (Shape, String) {
        let (block, ray) = match column.origin {
            Origin::Block(block) => (block, false),
            Origin::Ray(block) => (block, true),
            Origin::Own(index) => {
                let name = self.own_name(index).to_owned();
                return (Shape::Variable { index }, name);
            }
            Origin::Artificial => {
                let row = column.rows().next().map(|row| self.row_name(row).label);
                return (
                    Shape::Artificial,
                    format!("artificial: {}", row.as_deref().unwrap_or("a decision")),
                );
            }
        };
        let named = |&(index, value): &(u32, f64)| {
            (self.variable_name(block, index as usize).to_owned(), value)
        };
        let values: Vec<(String, f64)> = column.point.iter().map(named).collect();
        let listed = values.iter().take(MAX_IN_LABEL);
        let mut words: Vec<String> = listed
            .map(|(name, value)| format!("{name} = {}", short(*value)))
            .collect();
        match values.len() {
            0 => words.push("all 0".to_owned()),
            count if count > MAX_IN_LABEL => {
                words.push(format!("and {} more", count - MAX_IN_LABEL))
            }
            _ => {}
        }
        let label = format!(
            "{}{}: {}",
            self.block_name(block),
            if ray { ", ray" } else { "" },
            words.join(", ")
        );
        (Shape::Point { block, values }, label)
    }

    fn build(&self, shape: &Shape) -> Result<Column, String> {
        let &Shape::Point {
            block,
            values: ref given,
        } = shape
        else {
            return Err(
                "A column that is built by hand is a point of one of the model's blocks.".into(),
            );
        };
        let count = self.subproblems.len();
        let subproblem = (self.subproblems.get(block))
            .ok_or(format!("There are only {count} blocks, counted from 0."))?;
        let mut values = subproblem.spread(&[]);
        for (name, value) in given {
            let index = (0..values.len()).find(|&index| self.variable_name(block, index) == name);
            values[index
                .ok_or_else(|| format!("{} has no variable {name}.", self.block_name(block)))?] =
                *value;
        }
        if !subproblem.allows(&values) {
            return Err(format!(
                "These values are no solution of {}.",
                self.block_name(block)
            ));
        }
        Ok(self.column(Origin::Block(block), nonzeros(values)))
    }

    fn row_name(&self, row: usize) -> RowName {
        match self.decomposition.linking.get(row) {
            Some(&source) => self.milp.rows[source].name.clone().into(),
            None => self
                .block_name(row - self.decomposition.linking.len())
                .into(),
        }
    }

    fn as_model(&self) -> Option<&DantzigWolfe<'_>> {
        Some(self)
    }
}

impl DantzigWolfe<'_> {
    /// The optimum of the compact LP in the user's terms, once a run has solved it.
    pub fn compact_optimum(&self) -> Option<f64> {
        Some(self.model.shown_total(self.compact.borrow().optimum?))
    }

    /// `None` for a round that ended before pricing.
    pub fn shown_round(&self, round: &Round<Lp>) -> Option<ModelRound> {
        if round.multipliers.is_empty() {
            return None;
        }
        let (mut pricer, mut budget) = (
            BlockPricer::new(self, 0),
            Budget::new(None, MAX_LOOKING_WORK),
        );
        let mut own = Vec::new();
        for (column, value) in round.master.support() {
            if let Origin::Own(index) = column.origin {
                own.push((self.own_name(index).to_owned(), value));
            }
        }
        own.truncate(MAX_SHOWN_VARIABLES);
        let shown = 0..self.subproblems.len().min(MAX_SHOWN_BLOCKS);
        Some(ModelRound {
            blocks: shown
                .map(|block| self.block_round(block, round, &mut pricer, &mut budget))
                .collect(),
            own,
        })
    }
}
