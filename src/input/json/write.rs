//! An instance as an instance file.

use serde::Serialize;

use super::schema::{
    self, CoverFile, CrewFile, CuttingFile, GapFile, INSTANCE, ModelFile, TasksFile, VERSION,
};
use crate::input::exact::Exact;
use crate::problems::Instance;

#[derive(Serialize)]
#[serde(untagged)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "InstanceFile"))]
pub(crate) enum InstanceFile {
    Gap(GapFile),
    Cutting(CuttingFile),
    Crew(CrewFile),
    Cover(CoverFile),
    Tasks(TasksFile),
    Model(ModelFile),
}

pub(in crate::input) fn write(name: &str, instance: &Instance) -> InstanceFile {
    let (format, version, name, problem) = (
        INSTANCE.to_owned(),
        VERSION,
        name.to_owned(),
        instance.kind(),
    );
    match instance {
        Instance::Gap(gap) => InstanceFile::Gap(GapFile {
            format,
            version,
            name,
            problem,
            sense: Some(gap.sense),
            costs: gap
                .costs
                .iter()
                .map(|row| unscaled(row, gap.cost_scale))
                .collect(),
            uses: gap
                .uses
                .iter()
                .map(|row| unscaled(row, gap.use_scale))
                .collect(),
            capacities: unscaled(&gap.capacities, gap.use_scale),
            agents: gap.agent_names.clone(),
            jobs: gap.job_names.clone(),
        }),
        Instance::Model(model) => InstanceFile::Model(ModelFile {
            format,
            version,
            name,
            problem,
            text: model.text.clone(),
            sense: model.sense,
            dec: model
                .is_given
                .then(|| model.decomposition.to_dec(&model.milp)),
        }),
        Instance::Cutting(cutting) => {
            let (kerf, exact_kerf) = length(cutting.kerf, cutting.scale);
            let written_trim = |ticks: Option<i64>| match ticks {
                Some(ticks @ 1..) => {
                    let (trim, exact) = length(ticks, cutting.scale);
                    (Some(trim), exact)
                }
                _ => (None, None),
            };
            let common = cutting.common_trim();
            let (trim, exact_trim) = written_trim(common);
            let stock = cutting.stock.iter().cloned().map(|log| {
                let (trim, exact_trim) = written_trim(common.is_none().then_some(log.trim));
                let (length, exact) = length(log.length, cutting.scale);
                schema::Log {
                    length,
                    exact,
                    count: log.count,
                    cost: log.cost,
                    trim,
                    exact_trim,
                    label: log.label,
                    section: log.section,
                }
            });
            let pieces = cutting.pieces.iter().cloned().map(|piece| {
                let (length, exact) = length(piece.length, cutting.scale);
                schema::Piece {
                    length,
                    exact,
                    demand: piece.demand,
                    label: piece.label,
                    section: piece.section,
                }
            });
            let (unit, stock, pieces) = (cutting.unit.clone(), stock.collect(), pieces.collect());
            InstanceFile::Cutting(CuttingFile {
                format,
                version,
                name,
                problem,
                unit,
                kerf,
                exact_kerf,
                trim,
                exact_trim,
                stock,
                pieces,
            })
        }
        Instance::Crew(crew) => {
            let airport = |&airport: &usize| crew.airports[airport].clone();
            let legs = crew.legs.iter().map(|leg| schema::Leg {
                id: leg.id.clone(),
                from: airport(&leg.from),
                to: airport(&leg.to),
                departure: leg.departure,
                arrival: leg.arrival,
                crews: leg.crews,
            });
            let (legs, bases) = (legs.collect(), crew.bases.iter().map(airport).collect());
            let (start, rules) = (crew.start.map(|date| date.to_string()), crew.rules.clone());
            InstanceFile::Crew(CrewFile {
                format,
                version,
                name,
                problem,
                start,
                weekly: crew.weekly,
                legs,
                bases,
                rules,
            })
        }
        Instance::Cover(cover) => {
            let columns = cover.columns.iter().map(|column| schema::Column {
                cost: column.cost,
                rows: column.rows.clone(),
            });
            let (partition, rows, columns) = (cover.partition, cover.rows, columns.collect());
            InstanceFile::Cover(CoverFile {
                format,
                version,
                name,
                problem,
                partition,
                rows,
                columns,
            })
        }
        Instance::Tasks(given) => {
            let tasks = given
                .tasks
                .iter()
                .map(|task| schema::Task {
                    start: task.start,
                    finish: task.finish,
                })
                .collect();
            let arcs = given
                .arcs
                .iter()
                .map(|arc| schema::Arc {
                    from: arc.from,
                    to: arc.to,
                    cost: arc.cost,
                })
                .collect();
            let (crews, limit) = (Some(given.crews), given.limit);
            InstanceFile::Tasks(TasksFile {
                format,
                version,
                name,
                problem,
                crews,
                limit,
                tasks,
                arcs,
            })
        }
    }
}

fn unscaled(ticks: &[i64], scale: i64) -> Vec<f64> {
    ticks
        .iter()
        .map(|&ticks| ticks as f64 / scale as f64)
        .collect()
}

/// A length as a float, and as a fraction too where the float cannot hold it.
fn length(ticks: i64, scale: i64) -> (f64, Option<String>) {
    let exact = Exact::new(ticks.into(), scale.into()).filter(|exact| !exact.is_decimal());
    (ticks as f64 / scale as f64, exact.map(Exact::to_fraction))
}
