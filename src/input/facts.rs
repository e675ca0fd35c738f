//! An instance in words: what an answer is an answer to.

use serde::Serialize;

use super::build::cutting::distinct_lengths;
use super::exact::Exact;
use super::words::{counted, listed};
use crate::options::Sense;
use crate::problems::Instance;
use crate::problems::crew::Crew;
use crate::problems::cutting::{Cutting, Log};
use crate::problems::model::ModelInstance;

/// A longer list of stock or of bases ends with the count of the rest.
const MAX_NAMED: usize = 6;

/// One line of what an answer is an answer to, such as "Kerf" and "3 mm".
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Fact {
    /// What it is about.
    label: &'static str,
    /// In words, with its unit.
    value: String,
    /// The option that changes it.
    #[cfg_attr(test, ts(type = "keyof ReadOptions | null"))]
    option: Option<&'static str>,
}

impl Fact {
    pub(crate) fn new(label: &'static str, value: impl ToString) -> Self {
        Self {
            label,
            value: value.to_string(),
            option: None,
        }
    }

    fn set_by(mut self, option: &'static str) -> Self {
        self.option = Some(option);
        self
    }
}

pub(super) fn facts(instance: &Instance) -> Vec<Fact> {
    match instance {
        Instance::Cutting(cutting) => of_cutting(cutting),
        Instance::Crew(crew) => of_crew(crew),
        Instance::Gap(gap) => {
            let objective = match gap.sense {
                Sense::Max => "most profit",
                Sense::Min => "least cost",
            };
            vec![
                Fact::new("Agents", gap.costs.len()),
                Fact::new("Jobs", gap.costs[0].len()),
                Fact::new("Objective", objective).set_by("sense"),
            ]
        }
        Instance::Cover(cover) => {
            let covered = match cover.partition {
                true => "exactly once",
                false => "at least once",
            };
            vec![
                Fact::new("Rows", cover.rows),
                Fact::new("Columns", cover.columns.len()),
                Fact::new("Each row is covered", covered).set_by("partition"),
            ]
        }
        Instance::Tasks(tasks) => vec![
            Fact::new("Tasks", tasks.tasks.len()),
            Fact::new("Arcs", tasks.arcs.len()),
            Fact::new("Crews", tasks.crews).set_by("crews"),
        ],
        Instance::Model(model) => of_model(model),
    }
}

fn of_model(
    ModelInstance {
        milp,
        decomposition,
        ..
    }: &ModelInstance,
) -> Vec<Fact> {
    let blocks = match decomposition.blocks.len() {
        0 => "none".into(),
        count => format!(
            "{count}, with {}",
            counted(decomposition.linking.len() as u64, "linking row")
        ),
    };
    let whole = match milp.whole_count() {
        0 => "none".into(),
        all if all == milp.variables.len() => "all".into(),
        some => some.to_string(),
    };
    let objective = if milp.sense == Sense::Max {
        "maximised"
    } else {
        "minimised"
    };
    vec![
        Fact::new("Rows", milp.rows.len()),
        Fact::new(
            "Variables",
            format!("{}, {whole} of them whole", milp.variables.len()),
        ),
        Fact::new("Nonzeros", milp.nonzeros()),
        Fact::new("Blocks", blocks).set_by("linking"),
        Fact::new("Objective", objective).set_by("sense"),
    ]
}

fn of_cutting(cutting: &Cutting) -> Vec<Fact> {
    let (mut pieces, mut total) = (0, 0);
    for piece in &cutting.pieces {
        pieces += piece.demand;
        total += i128::from(piece.length) * i128::from(piece.demand);
    }
    let lengths = counted(distinct_lengths(cutting) as u64, "length");
    let total = with_unit(cutting, six_decimals(total as f64 / cutting.scale as f64));
    let stock = cutting.stock.iter().map(|log| name_of_log(cutting, log));
    let kerf = match cutting.kerf {
        0 => "none".into(),
        kerf => length(cutting, kerf),
    };
    let trim = match cutting.common_trim() {
        Some(0) => "none".into(),
        Some(trim) => format!("{} at each end", length(cutting, trim)),
        None => "differs between the kinds of stock".into(),
    };
    vec![
        Fact::new("Pieces", format!("{pieces}, of {lengths}")),
        Fact::new("Total length", total),
        Fact::new("Stock", listed(stock, MAX_NAMED)).set_by("stock"),
        Fact::new("Kerf", kerf).set_by("kerf"),
        Fact::new("Trim", trim).set_by("trim"),
    ]
}

/// Such as "3 × 5400 mm (45x95) at 18.9".
fn name_of_log(cutting: &Cutting, log: &Log) -> String {
    let mut name = length(cutting, log.length);
    if let Some(count) = log.count {
        name = format!("{count} × {name}");
    }
    if let Some(section) = &log.section {
        name += &format!(" ({section})");
    }
    if let Some(cost) = log.cost {
        name += &format!(" at {}", six_decimals(cost));
    }
    name
}

/// By way of text, since multiplying by 10⁶ would spoil the last digits of a large number.
fn six_decimals(value: f64) -> f64 {
    format!("{value:.6}").parse().unwrap_or(value)
}

fn of_crew(crew: &Crew) -> Vec<Fact> {
    let last_departure = crew.legs.iter().map(|leg| leg.departure).max();
    let days = match crew.start {
        Some(start) => format!("{}, from {start}", last_departure.unwrap_or(0) / 1440 + 1),
        None if crew.weekly => "seven, repeated weekly".into(),
        None => "one, repeated daily".into(),
    };
    let minutes: i64 = crew
        .legs
        .iter()
        .map(|leg| leg.arrival - leg.departure)
        .sum();
    let bases = crew.bases.iter().map(|&base| crew.airports[base].clone());
    vec![
        Fact::new("Legs", crew.legs.len()),
        Fact::new("Flying", format!("{} h {} min", minutes / 60, minutes % 60)),
        Fact::new("Days", days),
        Fact::new("Bases", listed(bases, MAX_NAMED)).set_by("bases"),
    ]
}

fn length(cutting: &Cutting, ticks: i64) -> String {
    let exact = Exact::new(ticks.into(), cutting.scale.into());
    with_unit(cutting, exact.unwrap_or(Exact::ZERO))
}

fn with_unit(cutting: &Cutting, value: impl std::fmt::Display) -> String {
    match &cutting.unit {
        Some(unit) => format!("{value} {unit}"),
        None => value.to_string(),
    }
}

/// The sizes in one line.
pub(super) fn summary(instance: &Instance) -> String {
    let sizes: &[(usize, &str)] = match instance {
        Instance::Gap(gap) => &[(gap.costs.len(), "agent"), (gap.costs[0].len(), "job")],
        Instance::Crew(crew) => &[
            (crew.legs.len(), "leg"),
            (crew.airports.len(), "airport"),
            (crew.bases.len(), "base"),
        ],
        Instance::Cover(cover) => &[(cover.rows, "row"), (cover.columns.len(), "column")],
        Instance::Tasks(tasks) => &[
            (tasks.tasks.len(), "task"),
            (tasks.arcs.len(), "arc"),
            (tasks.crews, "crew"),
        ],
        Instance::Model(model) => &[
            (model.milp.rows.len(), "row"),
            (model.milp.variables.len(), "variable"),
        ],
        Instance::Cutting(cutting) => return summary_of_cutting(cutting),
    };
    let sizes = sizes
        .iter()
        .map(|&(count, noun)| counted(count as u64, noun));
    sizes.collect::<Vec<_>>().join(", ")
}

fn summary_of_cutting(cutting: &Cutting) -> String {
    let pieces = cutting.pieces.iter().map(|piece| piece.demand).sum();
    let lengths = counted(distinct_lengths(cutting) as u64, "length");
    let mut summary = format!("{} of {lengths}, ", counted(pieces, "piece"));
    summary += &match &cutting.stock[..] {
        [log] => format!("stock {}", length(cutting, log.length)),
        several => format!("{} kinds of stock", several.len()),
    };
    if cutting.kerf > 0 {
        summary += &format!(", kerf {}", length(cutting, cutting.kerf));
    }
    if let Some(trim @ 1..) = cutting.common_trim() {
        summary += &format!(", trim {}", length(cutting, trim));
    }
    summary
}
