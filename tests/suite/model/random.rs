//! Random block-angular models: their optima against microlp, and their bounds against enumerated blocks.

use colgen_lab::File;
use microlp::{ComparisonOp, Error, OptimizationDirection, Problem, Variable};
use serde_json::json;

use super::{is_near, run};
use crate::engine::instances::Dice;

const INFINITY: f64 = f64::INFINITY;
/// A linking row holds a whole variable that has no bound of its own under this.
const FAR: f64 = 6.0;

#[derive(Clone)]
struct Var {
    cost: f64,
    ends: (f64, f64),
    whole: bool,
    /// Per linking row.
    uses: Vec<f64>,
}

#[derive(Clone)]
struct Block {
    variables: Vec<Var>,
    /// A coefficient for each variable, and the ends.
    rows: Vec<(Vec<f64>, (f64, f64))>,
}

/// The master's own variables are a last block, without rows.
struct Model {
    maximise: bool,
    linking: Vec<(f64, f64)>,
    blocks: Vec<Block>,
}

fn pick<T: Copy>(dice: &mut Dice, choices: &[T]) -> T {
    choices[dice.roll(0, choices.len() as i64 - 1) as usize]
}

/// Ends that mostly allow this activity.
fn ends_around(activity: f64, dice: &mut Dice) -> (f64, f64) {
    let (below, above) = (
        activity - pick(dice, &[0.0, 0.5, 2.0]),
        activity + pick(dice, &[0.0, 1.5, 3.0]),
    );
    let off = activity + pick(dice, &[0.0, 0.0, 0.0, 0.5, 7.0]);
    pick(
        dice,
        &[
            (below, INFINITY),
            (-INFINITY, above),
            (-INFINITY, above),
            (below, above),
            (off, off),
        ],
    )
}

/// Also returns a point near which the rows lie.
fn random_block(size: i64, rows: i64, linking: usize, dice: &mut Dice) -> (Block, Vec<f64>) {
    let whole_in_four = pick(dice, &[0, 2, 4, 4]);
    let (mut variables, mut point) = (Vec::new(), Vec::new());
    for _ in 0..size {
        let whole = dice.roll(1, 4) <= whole_in_four;
        let ends = match whole {
            true if dice.roll(0, 14) == 0 => (0.0, INFINITY),
            true => pick(
                dice,
                &[(0.0, 1.0), (0.0, 1.0), (0.0, 2.0), (-1.0, 1.0), (1.0, 3.0)],
            ),
            false => pick(
                dice,
                &[
                    (0.0, INFINITY),
                    (0.0, INFINITY),
                    (0.0, 2.5),
                    (-1.0, 3.0),
                    (-INFINITY, INFINITY),
                ],
            ),
        };
        let uses = (0..linking)
            .map(|_| pick(dice, &[0.0, 0.0, 1.0, 1.0, 2.0, 3.0, -1.0]))
            .collect();
        point.push((dice.roll(0, 2) as f64).clamp(ends.0, ends.1));
        variables.push(Var {
            cost: dice.roll(-20, 20) as f64 / 2.0,
            ends,
            whole,
            uses,
        });
    }
    let row = |_| {
        let terms: Vec<f64> = (0..size)
            .map(|_| pick(dice, &[1.0, 2.0, 3.0, 5.0, 1.5, -1.0, -4.0]))
            .collect();
        let ends = ends_around(dot(&terms, &point), dice);
        (terms, ends)
    };
    let rows = (0..rows).map(row).collect();
    (Block { variables, rows }, point)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn random_model(dice: &mut Dice) -> Model {
    let linking = dice.roll(1, 4) as usize;
    let (mut blocks, mut activities) = (Vec::new(), vec![0.0; linking]);
    let kinds = dice.roll(0, 7).min(dice.roll(1, 3));
    for kind in 0..=kinds {
        let (size, rows, copies) = match kind < kinds {
            true => (dice.roll(1, 4), dice.roll(1, 2), pick(dice, &[1, 1, 2, 3])),
            false => (dice.roll(i64::from(kinds == 0), 2), 0, 1),
        };
        let (block, point) = random_block(size, rows, linking, dice);
        for (variable, value) in block.variables.iter().zip(point) {
            for (activity, amount) in activities.iter_mut().zip(&variable.uses) {
                *activity += copies as f64 * amount * value;
            }
        }
        blocks.extend(vec![block; copies]);
    }
    let mut linking: Vec<_> = activities
        .into_iter()
        .map(|activity| ends_around(activity, dice))
        .collect();
    linking.push((-INFINITY, FAR));
    for variable in blocks.iter_mut().flat_map(|block| &mut block.variables) {
        variable
            .uses
            .push(f64::from(variable.whole && variable.ends.1 == INFINITY));
    }
    Model {
        maximise: dice.roll(0, 1) == 1,
        linking,
        blocks,
    }
}

impl Model {
    fn files(&self) -> Vec<File> {
        let name = |block: usize, index: usize| format!("x{block}_{index}");
        let sum = |of: &dyn Fn(usize, usize) -> f64| {
            let mut text = String::new();
            for (block, own) in self.blocks.iter().enumerate() {
                for index in 0..own.variables.len() {
                    text += &format!(" {:+} {}", of(block, index), name(block, index));
                }
            }
            text
        };
        let variable = |block: usize, index: usize| &self.blocks[block].variables[index];
        let sense = if self.maximise {
            "Maximize"
        } else {
            "Minimize"
        };
        let mut lp = format!(
            "{sense}\n{}\nSubject To\n",
            sum(&|block, index| variable(block, index).cost)
        );
        let (mut bounds, mut wholes) = (String::new(), String::new());
        let mut dec = format!("NBLOCKS {}\n", self.blocks.len() - 1);
        for (row, (lower, upper)) in self.linking.iter().enumerate() {
            lp += &format!(
                "link{row}: {lower} <= {} <= {upper}\n",
                sum(&|block, index| variable(block, index).uses[row])
            );
        }
        for (at, block) in self.blocks.iter().enumerate() {
            for (row, (terms, (lower, upper))) in block.rows.iter().enumerate() {
                let terms = sum(&|other, index| if other == at { terms[index] } else { 0.0 });
                lp += &format!("row{at}_{row}: {lower} <= {terms} <= {upper}\n");
                dec += &format!("BLOCK {} row{at}_{row}\n", at + 1);
            }
            for (
                index,
                Var {
                    ends: (lower, upper),
                    whole,
                    ..
                },
            ) in block.variables.iter().enumerate()
            {
                bounds += &format!("{lower} <= {} <= {upper}\n", name(at, index));
                wholes += &if *whole {
                    name(at, index) + "\n"
                } else {
                    String::new()
                };
            }
        }
        vec![
            File::new(
                "m.lp",
                format!("{lp}Bounds\n{bounds}Generals\n{wholes}End\n"),
            ),
            File::new("m.dec", dec),
        ]
    }

    /// `add_block` gives each block its variables and rows, and returns each variable's terms.
    fn oracle(
        &self,
        add_block: impl Fn(&mut Problem, &Block) -> Vec<Vec<(Variable, f64)>>,
    ) -> Result<f64, Error> {
        let direction = if self.maximise {
            OptimizationDirection::Maximize
        } else {
            OptimizationDirection::Minimize
        };
        let (mut problem, mut rows) = (
            Problem::new(direction),
            vec![Vec::new(); self.linking.len()],
        );
        for block in &self.blocks {
            for (variable, terms) in block.variables.iter().zip(add_block(&mut problem, block)) {
                for (row, &amount) in rows.iter_mut().zip(&variable.uses) {
                    row.extend(terms.iter().map(|&(own, factor)| (own, factor * amount)));
                }
            }
        }
        for (terms, &ends) in rows.iter().zip(&self.linking) {
            add_row(&mut problem, terms, ends, None);
        }
        Ok(problem.solve()?.solution().unwrap().objective())
    }
}

/// With a `share`, the ends are multiplied by that variable.
fn add_row(
    problem: &mut Problem,
    terms: &[(Variable, f64)],
    (lower, upper): (f64, f64),
    share: Option<Variable>,
) {
    for (end, relation) in [(lower, ComparisonOp::Ge), (upper, ComparisonOp::Le)] {
        let mut terms = terms.to_vec();
        terms.extend(share.map(|share| (share, -end)));
        if end.is_finite() {
            problem.add_constraint(&terms, relation, if share.is_some() { 0.0 } else { end });
        }
    }
}

fn as_written(problem: &mut Problem, block: &Block, whole: bool) -> Vec<Vec<(Variable, f64)>> {
    let add = |variable: &Var| match whole && variable.whole {
        true => problem.add_integer_var(
            variable.cost,
            (variable.ends.0 as i32, variable.ends.1.min(FAR) as i32),
        ),
        false => problem.add_var(variable.cost, variable.ends),
    };
    let variables: Vec<Variable> = block.variables.iter().map(add).collect();
    for (terms, ends) in &block.rows {
        add_row(
            problem,
            &Vec::from_iter(variables.iter().copied().zip(terms.iter().copied())),
            *ends,
            None,
        );
    }
    variables
        .into_iter()
        .map(|variable| vec![(variable, 1.0)])
        .collect()
}

/// Balas's hull: for each choice of the whole variables, a share of the block with that choice.
fn as_hull(problem: &mut Problem, block: &Block) -> Vec<Vec<(Variable, f64)>> {
    if block.rows.is_empty() {
        return as_written(problem, block, false);
    }
    let mut choices = vec![Vec::new()];
    for Var { ends, whole, .. } in &block.variables {
        let options = match whole {
            true => (ends.0 as i32..=ends.1 as i32)
                .map(|value| (value.into(), value.into()))
                .collect(),
            false => vec![*ends],
        };
        let longer = |choice: &Vec<(f64, f64)>| {
            Vec::from_iter(options.iter().map(|&ends| [&choice[..], &[ends]].concat()))
        };
        choices = choices.iter().flat_map(longer).collect();
    }
    let (mut totals, mut shares) = (vec![Vec::new(); block.variables.len()], Vec::new());
    for choice in choices {
        let share = problem.add_var(0.0, (0.0, 1.0));
        let mut variables = Vec::new();
        for ((variable, ends), total) in block.variables.iter().zip(choice).zip(&mut totals) {
            let own = problem.add_var(
                variable.cost,
                (
                    if variable.ends.0 == -INFINITY {
                        -INFINITY
                    } else {
                        variable.ends.0.min(0.0)
                    },
                    INFINITY,
                ),
            );
            add_row(problem, &[(own, 1.0)], ends, Some(share));
            total.push((own, 1.0));
            variables.push(own);
        }
        for (terms, ends) in &block.rows {
            add_row(
                problem,
                &Vec::from_iter(variables.iter().copied().zip(terms.iter().copied())),
                *ends,
                Some(share),
            );
        }
        shares.push((share, 1.0));
    }
    add_row(problem, &shares, (1.0, 1.0), None);
    totals
}

#[test]
fn random_models_have_microlps_optimum_and_the_bound_of_their_enumerated_blocks() {
    let seeds = std::env::var("SEEDS").map_or(1200, |seeds| seeds.parse().unwrap());
    let (mut optimal, mut infeasible, mut unbounded, mut gained, mut merged_and_branched) =
        (0, 0, 0, 0, 0);
    for seed in 0..seeds {
        let model = random_model(&mut Dice::new(seed));
        let mut files = model.files();
        let options = match seed % 5 {
            0 | 1 => json!({}),
            2 => json!({ "method": "branch-and-price", "branchingOnly": true }),
            3 => json!({ "w": 0.2, "seed": seed }),
            _ => json!({ "method": "branch-and-price", "extraEachRound": 2, "smoothing": "auto" }),
        };
        let with_dec = seed % 5 != 1;
        files.truncate(1 + usize::from(with_dec));
        let result = run("solve", &files, options);
        let case = format!(
            "seed {seed}: {} {} {} {}",
            result["status"], result["objective"], result["lpBound"], result["limit"]
        );

        let compact = match model.oracle(|problem, block| as_written(problem, block, false)) {
            Err(Error::Unbounded) => {
                let mut free = Model {
                    blocks: model.blocks.clone(),
                    linking: model.linking.clone(),
                    ..model
                };
                free.blocks
                    .iter_mut()
                    .flat_map(|block| &mut block.variables)
                    .for_each(|variable| variable.cost = 0.0);
                let has_solution = free
                    .oracle(|problem, block| as_written(problem, block, true))
                    .is_ok();
                assert_eq!(
                    result["status"],
                    if has_solution {
                        "unbounded"
                    } else {
                        "infeasible"
                    },
                    "{case}"
                );
                unbounded += 1;
                continue;
            }
            other => other,
        };
        let Ok(optimum) = model.oracle(|problem, block| as_written(problem, block, true)) else {
            assert_eq!(result["status"], "infeasible", "{case}");
            infeasible += 1;
            continue;
        };
        assert!(
            result["status"] == "optimal" && is_near(&result["objective"], optimum),
            "{case}, not {optimum}"
        );
        let compact = compact.unwrap();
        assert!(is_near(&result["compactLp"], compact), "{case}");
        optimal += 1;

        let mut variables = model.blocks.iter().flat_map(|block| &block.variables);
        if with_dec && variables.all(|variable| !variable.whole || variable.ends.1 < INFINITY) {
            let bound = model.oracle(as_hull).unwrap();
            assert!(is_near(&result["lpBound"], bound), "{case}, not {bound}");
            gained += usize::from((bound - compact).abs() > 1e-3);
        }
        let mut blocks = result["decomposition"]["blocks"].as_array().unwrap().iter();
        merged_and_branched += usize::from(
            blocks.any(|block| block["copies"] != 1) && result["nodes"].as_u64() > Some(2),
        );
    }
    let counts = [optimal, infeasible, unbounded, gained, merged_and_branched];
    assert!(counts.iter().all(|&count| count >= 20), "{counts:?}");
}
