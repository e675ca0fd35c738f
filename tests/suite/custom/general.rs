//! Random small problems with every field of the general master, against microlp on all their columns.

use colgen_lab::custom::{
    self, Answer, Block, Branching, Column, Master, Problem, Question, Row, Variable, Whole,
};
use colgen_lab::{Method, Report, Sense, Solution, Status};
use microlp::{ComparisonOp, OptimizationDirection};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use serde::Serialize;
use serde_json::json;

use crate::support::options;

const CASES: u64 = 400;
const INFINITY: f64 = f64::INFINITY;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Carried {
    pub quantities: Vec<(usize, f64)>,
    pub ray: bool,
}

pub type General = Column<Carried, f64>;

pub fn reduced_cost(column: &General, question: &Question) -> f64 {
    let carried = column.data.quantities.iter();
    let worth: f64 = carried
        .map(|&(at, value)| question.quantity_duals.get(at).unwrap_or(&0.0) * value)
        .sum();
    column.reduced_cost(question.duals) - worth
}

/// A problem whose columns are all written down. Its pricer is exact, and has no tolerance.
#[derive(Clone, Default)]
pub struct Written {
    pub master: Master,
    /// For each block.
    pub columns: Vec<Vec<General>>,
    pub starting: Vec<(usize, General)>,
}

impl Problem<f64> for Written {
    type Data = Carried;

    fn master(&self) -> Master {
        self.master.clone()
    }

    fn price(&mut self, question: &Question) -> Result<Answer<Carried, f64>, String> {
        let sign = if self.master.sense == Sense::Max {
            -1.0
        } else {
            1.0
        };
        let badness = |column: &General| sign * reduced_cost(column, question);
        let mut columns = self.columns[question.block].clone();
        columns.sort_by(|a, b| badness(a).total_cmp(&badness(b)));
        if let Some(below) = question.below {
            columns.retain(|column| badness(column) < sign * below);
            return Ok(Answer::Columns {
                columns,
                bound: None,
            });
        }
        let ray = columns
            .iter()
            .find(|column| column.data.ray && badness(column) < 0.0);
        let best = ray.or(columns.iter().find(|column| !column.data.ray));
        let bound = if ray.is_some() {
            -INFINITY
        } else {
            best.map_or(INFINITY, badness)
        };
        Ok(Answer::Columns {
            columns: Vec::from_iter(best.cloned()),
            bound: Some(sign * bound),
        })
    }

    fn starting_columns(&self) -> Vec<(usize, General)> {
        self.starting.clone()
    }

    fn quantities(&self, column: &General) -> Vec<(usize, f64)> {
        column.data.quantities.clone()
    }

    fn is_ray(&self, column: &General) -> bool {
        column.data.ray
    }
}

/// A problem, and what its public types do not give back.
#[derive(Default)]
struct Case {
    problem: Written,
    rows: Vec<(ComparisonOp, f64)>,
    blocks: Vec<Option<(ComparisonOp, f64)>>,
    variables: Vec<(General, (f64, f64), bool)>,
}

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    fn below(&mut self, end: usize) -> usize {
        self.0.next_u32() as usize % end
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn pairs(&mut self, count: usize, values: &[f64]) -> Vec<(usize, f64)> {
        let mut pairs: Vec<_> = (0..count).map(|index| (index, self.pick(values))).collect();
        pairs.retain(|&(_, value)| value != 0.0 || self.below(4) == 0);
        pairs
    }
}

/// Costs are multiples of `unit`, which is negative when maximising.
fn random_case(seed: u64, whole: Whole, unit: f64) -> Case {
    let dice = &mut Dice(Xoshiro256PlusPlus::seed_from_u64(seed));
    let mut case = Case::default();
    let master = &mut case.problem.master;
    (master.whole, master.sense) = (whole, if unit < 0.0 { Sense::Max } else { Sense::Min });
    for _ in 0..1 + dice.below(4) {
        let amount = dice.below(12) as f64 / 2.0 - 1.0;
        let (row, limit) = match dice.below(7) {
            0 => (Row::exactly("equal", amount), (ComparisonOp::Eq, amount)),
            1..=3 => (Row::at_least("least", amount), (ComparisonOp::Ge, amount)),
            _ => (
                Row::at_most("most", amount + 2.0),
                (ComparisonOp::Le, amount + 2.0),
            ),
        };
        master.rows.push(row);
        case.rows.push(limit);
    }
    // Whole counts without any limit, or beside odd coefficients, can make a search very long.
    let odd = if whole == Whole::Columns { 0.5 } else { 0.3 };
    let coefficients = [0.0, 0.0, 1.0, 1.0, 2.0, 3.5, -1.0, odd];
    let free_rows = case.rows.len();
    if whole == Whole::Columns {
        master.rows.push(Row::at_most("uncounted", 7));
        case.rows.push((ComparisonOp::Le, 7.0));
    }
    let shared = 1 + dice.below(3);
    master.quantities = (0..shared).map(|index| format!("q{index}")).collect();
    // Whole columns are proven by a list, or else by a quantity for each.
    let each_has_one = whole == Whole::Columns && dice.below(2) == 0;
    master.branching = if each_has_one {
        Branching::None
    } else {
        Branching::List
    };
    master.step = (dice.below(2) == 0).then_some(unit.abs());

    for block in 0..1 + dice.below(3) {
        let count = 1 + dice.below(3) as u32;
        let (written, limit) = match dice.below(5) {
            0 => (Block::default(), None),
            1 | 2 => (
                Block::default().exactly(count),
                Some((ComparisonOp::Eq, count.into())),
            ),
            _ => (
                Block::default().at_most(count),
                Some((ComparisonOp::Le, count.into())),
            ),
        };
        master.blocks.push(written);
        case.blocks.push(limit);
        let mut columns = Vec::new();
        for _ in 0..2 + dice.below(8) {
            let cost = dice.below(50) as f64 + if limit.is_some() { -20.0 } else { 4.0 };
            let ray = limit.is_some() && dice.below(14) == 0;
            let mut quantities = dice.pairs(shared, &[0.0, 0.0, 1.0, 2.0, -1.0]);
            if each_has_one {
                quantities.push((master.quantities.len(), 1.0));
                master
                    .quantities
                    .push(format!("q{}", master.quantities.len()));
            }
            let mut entries = dice.pairs(free_rows, &coefficients);
            if whole == Whole::Columns && (ray || limit.is_none()) {
                entries.push((free_rows, 1.0));
            }
            let column = Column {
                cost: unit * cost,
                entries,
                data: Carried { quantities, ray },
            };
            if seed.is_multiple_of(3) && dice.below(3) == 0 {
                case.problem.starting.push((block, column.clone()));
            }
            columns.push(column);
        }
        case.problem.columns.push(columns);
    }
    for index in 0..dice.below(3) {
        let bounds = dice.pick(&[
            (0.0, 4.0),
            (-3.0, 2.0),
            (1.0, 3.0),
            (0.0, INFINITY),
            (-INFINITY, INFINITY),
        ]);
        let is_whole = bounds.1 < INFINITY && dice.below(2) == 0;
        let cost = unit * (dice.below(28) as f64 - 8.0);
        let entries = dice.pairs(free_rows, &coefficients);
        let variable =
            Variable::new(format!("v{index}"), cost, entries.clone()).between(bounds.0, bounds.1);
        master
            .variables
            .push(if is_whole { variable.whole() } else { variable });
        case.variables.push((
            Column {
                cost,
                entries,
                data: Carried::default(),
            },
            bounds,
            is_whole,
        ));
    }
    case
}

/// Counts and totals stay under this in every optimum, and with it microlp's search is sure to end.
const MOST: i32 = 300;

/// The optimum, in multiples of `unit`, of the problem or of its LP.
fn oracle(case: &Case, unit: f64, relaxed: bool) -> Result<f64, microlp::Error> {
    let master = &case.problem.master;
    let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
    let mut rows = vec![Vec::new(); case.rows.len()];
    let mut totals = vec![Vec::new(); master.quantities.len()];
    let mut add = |column: &General, (lower, upper): (f64, f64), is_whole: bool| {
        let variable = match is_whole && !relaxed {
            true => {
                program.add_integer_var(column.cost / unit, (lower as i32, MOST.min(upper as i32)))
            }
            false => program.add_var(column.cost / unit, (lower, upper)),
        };
        for &(row, entry) in &column.entries {
            rows[row].push((variable, entry));
        }
        for &(quantity, value) in &column.data.quantities {
            totals[quantity].push((variable, value));
        }
        (variable, f64::from(!column.data.ray))
    };
    let mut counts = Vec::new();
    for columns in &case.problem.columns {
        let each = |column| add(column, (0.0, INFINITY), master.whole == Whole::Columns);
        counts.push(Vec::from_iter(columns.iter().map(each)));
    }
    for (column, bounds, is_whole) in &case.variables {
        add(column, *bounds, *is_whole);
    }
    let limits = case
        .rows
        .iter()
        .copied()
        .map(Some)
        .chain(case.blocks.iter().copied());
    for (limit, mut terms) in limits.zip(rows.into_iter().chain(counts)) {
        terms.retain(|&(_, entry)| entry != 0.0);
        if let Some((relation, amount)) = limit {
            program.add_constraint(&terms, relation, amount);
        }
    }
    for mut terms in totals
        .into_iter()
        .filter(|_| !relaxed && master.whole == Whole::Quantities)
    {
        terms.retain(|&(_, entry)| entry != 0.0);
        terms.push((program.add_integer_var(0.0, (-MOST, MOST)), -1.0));
        program.add_constraint(&terms, ComparisonOp::Eq, 0.0);
    }
    Ok(program.solve()?.solution().unwrap().objective())
}

fn near(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-6 * (1.0 + a.abs())
}

/// A row may be missed by a rounding error, but not by as much as one of the engine's tolerances.
const ROUNDING: f64 = 1e-10;

/// The solution meets every row and every block's count, and costs what the report says.
fn is_sound(case: &Case, report: &Report, unit: f64) -> bool {
    let Some(Solution::Custom(solution)) = &report.solution else {
        return false;
    };
    let (mut sums, mut cost) = (vec![0.0; case.rows.len()], 0.0);
    let of_columns = solution
        .columns
        .iter()
        .map(|used| (used.cost, &used.entries, used.count));
    let values = case.variables.iter().zip(solution.variables.values());
    let of_variables = values.map(|((column, ..), &value)| (column.cost, &column.entries, value));
    for (each, entries, value) in of_columns.chain(of_variables) {
        cost += each * value;
        for &(row, entry) in entries {
            sums[row] += entry * value;
        }
    }
    let meets = |(&(relation, amount), sum): (&(ComparisonOp, f64), f64)| match relation {
        ComparisonOp::Eq => (sum - amount).abs() < ROUNDING,
        ComparisonOp::Ge => sum > amount - ROUNDING,
        ComparisonOp::Le => sum < amount + ROUNDING,
    };
    let mut counts = vec![0.0; case.blocks.len()];
    for used in solution.columns.iter().filter(|used| !used.ray) {
        counts[used.block] += used.count;
    }
    let mut blocks = case.blocks.iter().zip(counts);
    case.rows.iter().zip(sums).all(meets)
        && blocks.all(|(limit, count)| limit.as_ref().is_none_or(|limit| meets((limit, count))))
        && report
            .objective
            .is_none_or(|objective| near(objective / unit, cost / unit))
}

#[derive(Debug, Default)]
struct Seen {
    optimal: usize,
    infeasible: usize,
    unbounded: usize,
    branched: usize,
    with_rays: usize,
    /// Where counts have no limit, a search need not end on a problem that has no whole solution.
    unfinished: usize,
}

fn against_microlp(whole: Whole, sign: f64) -> Seen {
    let settings = [
        json!({}),
        json!({ "branchingOnly": true }),
        json!({ "w": 0.2 }),
        json!({ "smoothing": 0.6, "seed": 2 }),
        json!({ "method": "exact" }),
    ];
    let mut seen = Seen::default();
    for seed in 0..std::env::var("SEEDS").map_or(CASES, |seeds| seeds.parse().unwrap()) {
        let unit = sign * [1.0, 0.25, 1.0, 1e-7, 1.0, 3e4, 0.1][seed as usize % 7];
        let mut case = random_case(seed, whole, unit);
        let (lp, mut asked) = (
            oracle(&case, unit, true),
            settings[seed as usize % settings.len()].clone(),
        );
        let optimum = lp.clone().and_then(|_| oracle(&case, unit, false));
        let may_be_endless = lp.is_ok() && optimum.is_err();
        if may_be_endless {
            asked["timeLimit"] = json!(0.02);
        }
        let report = custom::solve(&mut case.problem, &options(asked))
            .unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let context = format!("seed {seed}: {lp:?} {optimum:?} {report:?}");
        let agrees = |own: Option<f64>, other: &Result<f64, _>| {
            own.zip(other.clone().ok())
                .is_some_and(|(own, other)| near(own / unit, other))
        };
        assert_eq!(report.whole, Some(whole));
        match report.status {
            Status::Optimal => {
                // The exact method may have its proof before it has the LP's optimum.
                let is_early = report.method == Method::Exact && report.lp_bound.is_none();
                assert!(
                    agrees(report.objective, &optimum)
                        && (is_early || agrees(report.lp_bound, &lp)),
                    "{context}"
                );
                assert!(is_sound(&case, &report, unit), "{context}");
                let certificate = report.certificate.as_ref().unwrap();
                let gap = (report.objective.unwrap() - certificate.dual_value) / unit;
                assert!(
                    near(gap, (certificate.epsilon + certificate.delta) / unit.abs()),
                    "{context}"
                );
                seen.optimal += 1;
                seen.branched += usize::from(report.nodes > 1);
                seen.with_rays +=
                    usize::from(json!(report.solution).to_string().contains("\"ray\":true"));
            }
            Status::Infeasible => {
                assert!(
                    matches!(optimum, Err(microlp::Error::Infeasible)),
                    "{context}"
                );
                assert!(
                    lp.is_ok() || report.reason.unwrap().contains("cannot meet th"),
                    "{context}"
                );
                seen.infeasible += 1;
            }
            Status::Unbounded => {
                assert!(matches!(lp, Err(microlp::Error::Unbounded)), "{context}");
                assert!(is_sound(&case, &report, unit), "{context}");
                seen.unbounded += 1;
            }
            _ => {
                // A ray that improves at all duals keeps the pricer from ever returning anything else.
                let only_rays = report
                    .notes
                    .iter()
                    .any(|note| note.contains("a ray that is of no help"));
                assert!(
                    may_be_endless || only_rays || matches!(lp, Err(microlp::Error::Unbounded)),
                    "{context}"
                );
                assert!(optimum.is_err(), "{context}");
                seen.unfinished += 1;
            }
        }
    }
    let counts = [
        seen.optimal / 10,
        seen.infeasible,
        seen.unbounded,
        seen.with_rays,
    ];
    assert!(
        counts.iter().all(|&count| count > 10) && 6 * seen.unfinished < seen.optimal,
        "{seen:?}"
    );
    seen
}

#[test]
fn whole_columns_have_microlps_answers_in_each_sense() {
    for sign in [1.0, -1.0] {
        assert!(against_microlp(Whole::Columns, sign).branched > 30);
    }
}

#[test]
fn whole_quantities_have_microlps_answers_in_each_sense() {
    for sign in [1.0, -1.0] {
        assert!(against_microlp(Whole::Quantities, sign).branched > 30);
    }
}

/// Only the variables that are marked whole are branched on.
#[test]
fn free_mixes_have_microlps_answers_in_each_sense() {
    for sign in [1.0, -1.0] {
        assert!(against_microlp(Whole::Nothing, sign).branched > 5);
    }
}
