//! OR-Library's crew scheduling: a row per task, and one that asks for exactly K paths.
//!
//! It is priced and searched on the duty network of crew pairing. Each task is a duty without pay, and each
//! arc is a rest at the arc's cost.

use serde::Serialize;

use super::{Arc, Task, Tasks};
use crate::colgen::{
    Block, Budget, Column, Generation, Master, Model, Origin, Priced, Pricer, Relation, Request,
    Role, Row, Run, Selection, Settings, Weighting,
};
use crate::error::{Error, Result};
use crate::integer::{Aids, AnyParts, Problem};
use crate::numerics::{CostScale, common_step};
use crate::options::Options;
use crate::order::Order;
use crate::problems::crew::network::{
    Arcs, Base, BaseRow, Duty, NONE, Network, Reach, Rest, RoutePricer,
};
use crate::problems::crew::routing::{Routes, Routing};
use crate::problems::{Checked, Presented, RowName, Shape, Solution};

/// Limits on the tasks in one path, and on that number times the tasks, which keep pricing within memory.
const MAX_PATH_TASKS: usize = 1000;
const MAX_TABLE_ENTRIES: u64 = 4_000_000;

struct Paths<'a> {
    tasks: &'a Tasks,
    model: Model,
    network: Network,
    reaches: [Reach; 1],
}

/// A schedule for the tasks of a csp file.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TasksSolution {
    /// Each crew's tasks, from 0.
    pub paths: Vec<Vec<usize>>,
}

/// The master problem of a csp file.
pub(crate) fn paths(tasks: &Tasks) -> Result<Box<dyn Presented + '_>> {
    let costs = tasks.arcs.iter().map(|arc| arc.cost);
    let scale = CostScale::of(costs.clone());
    let network = network(tasks, |cost| scale.apply(cost));
    if network.max_duties > MAX_PATH_TASKS || network.table_size() > MAX_TABLE_ENTRIES {
        return Err(Error::past_limit(format!(
            "a crew could do {} of the {} tasks in a row, which is too many to price; lower the time limit in the file",
            network.max_duties,
            tasks.tasks.len()
        )));
    }
    let count = tasks.tasks.len();
    let mut rows = vec![Row::new(Relation::Exactly, 1.0, Role::Demand); count];
    rows.push(Row::new(
        Relation::Exactly,
        tasks.crews as f64,
        Role::Convexity,
    ));
    let costliest = |task: usize| {
        network
            .rests
            .of(task)
            .iter()
            .fold(0.0, |costliest, rest| rest.cost.max(costliest))
    };
    let model = Model {
        weighting: Weighting::None,
        step: common_step(costs.map(|cost| scale.apply(cost))),
        trivial_bound: 0.0,
        worst_cost: (0..count).map(costliest).sum(),
        unit: scale.unit,
        ..Model::covering(rows, vec![Block::whole(Some(count), 0.0)])
    };
    let reaches = [Reach::new(&network, &network.bases[0])];
    Ok(Box::new(Paths {
        tasks,
        model,
        network,
        reaches,
    }))
}

fn network(tasks: &Tasks, cost: impl Fn(f64) -> f64) -> Network {
    let (times, count) = (&tasks.tasks, tasks.tasks.len());
    let mut arcs: Vec<_> = tasks
        .arcs
        .iter()
        .filter(|arc| tasks.span(arc.from, arc.to) <= tasks.limit)
        .collect();
    arcs.order_by(|arc| arc.cost);
    arcs.order_by(|arc| arc.from as f64 * count as f64 + arc.to as f64);
    arcs.dedup_by_key(|arc| (arc.from, arc.to));
    let (mut duties, mut rests, mut arcs) = (Arcs::new(), Arcs::new(), arcs.into_iter().peekable());
    for (task, &Task { start, finish }) in times.iter().enumerate() {
        duties.all.push(Duty {
            parent: NONE,
            last: task as u32,
            minutes: finish - start,
            pay: 0.0,
        });
        while let Some(arc) = arcs.next_if(|arc| arc.from == task) {
            rests.all.push(Rest {
                next: arc.to as u32,
                minutes: times[arc.to].start - finish,
                cost: cost(arc.cost),
            });
        }
        duties.close_leg();
        rests.close_leg();
    }
    let anywhere = vec![true; count];
    Network {
        flying: times.iter().map(|task| task.finish - task.start).collect(),
        departures: times.iter().map(|task| task.start).collect(),
        max_connection: i64::MIN,
        max_duties: longest_path(tasks, &rests),
        duties,
        rests,
        by_legs: None,
        bases: vec![Base {
            starts: anywhere.clone(),
            ends: anywhere.clone(),
            rests_after: anywhere,
            row: Some(BaseRow::Count(count)),
        }],
        max_minutes: tasks.limit,
        span_pay: 0.0,
        deadhead_share: 1.0,
        cyclic: false,
        may_repeat: false,
    }
}

/// The most tasks in a path within the time limit, counted up to just past what is allowed.
fn longest_path(tasks: &Tasks, rests: &Arcs<Rest>) -> usize {
    // For each task, the earliest finish of a path of `length` tasks that begins with it.
    let mut finishes: Vec<Option<i64>> = tasks.tasks.iter().map(|task| Some(task.finish)).collect();
    for length in 1..=MAX_PATH_TASKS {
        let longer = |task: usize| {
            let finish = rests
                .of(task)
                .iter()
                .filter_map(|rest| finishes[rest.next as usize])
                .min();
            finish.filter(|finish| finish - tasks.tasks[task].start <= tasks.limit)
        };
        finishes = (0..finishes.len()).map(longer).collect();
        if finishes.iter().all(Option::is_none) {
            return length;
        }
    }
    MAX_PATH_TASKS + 1
}

/// The cost of a path, straight from the file, or the rule that it breaks.
fn check_path(
    tasks: &Tasks,
    arcs: &[Vec<&Arc>],
    path: &[usize],
) -> std::result::Result<f64, String> {
    if let Some(task) = path.iter().find(|&&task| task >= tasks.tasks.len()) {
        return Err(format!("there is no task with index {task}"));
    }
    let (Some(&first), Some(&last)) = (path.first(), path.last()) else {
        return Err("a path needs a task".to_owned());
    };
    let mut cost = 0.0;
    for pair in path.windows(2) {
        let costs = arcs[pair[0]]
            .iter()
            .filter(|arc| arc.to == pair[1])
            .map(|arc| arc.cost);
        cost += costs.reduce(f64::min).ok_or_else(|| {
            format!(
                "no arc leads from task {} to task {}",
                pair[0] + 1,
                pair[1] + 1
            )
        })?;
    }
    let span = tasks.span(first, last);
    if span > tasks.limit {
        Err(format!(
            "the path spans {span}, above the limit of {}",
            tasks.limit
        ))
    } else {
        Ok(cost)
    }
}

fn arcs_by_task(tasks: &Tasks) -> Vec<Vec<&Arc>> {
    let mut arcs = vec![Vec::new(); tasks.tasks.len()];
    for arc in &tasks.arcs {
        arcs[arc.from].push(arc);
    }
    arcs
}

/// Prices paths at 1 each, on a network whose arcs are free.
struct CountPaths<'a>(RoutePricer<'a>);

impl Pricer for CountPaths<'_> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        let mut priced = self.0.price(&[duals, &[-1.0]].concat(), request, budget);
        for column in &mut priced.columns {
            column.entries.pop();
            column.cost = 1.0;
        }
        priced
    }
}

impl Paths<'_> {
    fn routing(&self) -> Routing<'_> {
        Routing {
            problem: self,
            network: &self.network,
            reaches: &self.reaches,
        }
    }
}

impl Problem for Paths<'_> {
    /// By the LP bound on the number of paths, if it can.
    fn explain_infeasibility(&self, run: &mut Run) -> Option<String> {
        let (count, crews) = (self.tasks.tasks.len(), self.tasks.crews);
        let blocks = vec![Block::whole(None, 1.0)];
        let model = Model {
            rows: self.model.rows[..count].to_vec(),
            blocks,
            step: 1.0,
            worst_cost: count as f64,
            ..self.model.clone()
        };
        let alone =
            (0..count as u32).map(|task| Column::new(Origin::Block(0), 1.0, vec![(task, 1.0)]));
        let network = network(self.tasks, |_| 0.0);
        let mut pricer = CountPaths(RoutePricer::new(
            &network,
            &self.reaches,
            &Options::default(),
        ));
        let settings = Settings {
            whole_problem: true,
            stop_early: true,
            ..Settings::default()
        };
        let mut master = Master::new(&model, alone.collect());
        let needed = run.on_other_model(&model, |side| {
            Generation::new(&mut master, &mut pricer, settings).run(side);
            model.round_up(side.found.bound)
        });
        Some(if needed > crews as f64 {
            format!("the {count} tasks need at least {needed} crews, but there are {crews}")
        } else {
            format!(
                "{crews} crews are too few: the search ruled out every way to share the {count} tasks among them"
            )
        })
    }

    fn model(&self) -> &Model {
        &self.model
    }

    fn starting_columns(&self, _: &mut Budget) -> Vec<Column> {
        let rests = self.network.rests.all.iter();
        let costliest = rests.fold(0.0, |most, rest| rest.cost.max(most));
        // A task has an arc before it and one after it.
        let artificial = |row| Column::artificial([row], 0.0, 2.0 * costliest);
        (0..self.model.rows.len()).map(artificial).collect()
    }

    fn pricer(&self, options: &Options) -> Box<dyn Pricer + '_> {
        Box::new(RoutePricer::new(&self.network, &self.reaches, options))
    }

    fn evident_infeasibility(&self) -> Option<String> {
        let Tasks {
            crews,
            limit,
            tasks,
            ..
        } = self.tasks;
        let count = tasks.len();
        if let Some(task) = (0..count).find(|&task| self.tasks.span(task, task) > *limit) {
            return Some(format!(
                "task {} alone is longer than the limit of {limit}",
                task + 1
            ));
        }
        (*crews > count)
            .then(|| format!("each of the {crews} crews needs a task, but there are {count}"))
    }

    fn aids(&self, options: &Options, run: &mut Run) -> Aids {
        self.routing().aids(options, run)
    }

    fn parts(&self, options: &Options) -> Box<dyn AnyParts + '_> {
        Box::new(Routes::new(self.routing(), options))
    }
}

impl Presented for Paths<'_> {
    fn solution(&self, selection: &Selection) -> std::result::Result<Checked, String> {
        let count = self.tasks.tasks.len();
        let mut paths: Vec<Vec<usize>> = Vec::new();
        for (column, copies) in selection {
            let path = column.rows().filter(|&task| task < count).collect();
            paths.extend(std::iter::repeat_n(path, *copies as usize));
        }
        paths.order_by(|path| path.first().map_or(0.0, |&task| task as f64));
        let mut done: Vec<usize> = paths.concat();
        done.sort_unstable();
        if !done.into_iter().eq(0..count) || paths.len() != self.tasks.crews {
            return Err(format!(
                "{} paths do not share the tasks among {} crews",
                paths.len(),
                self.tasks.crews
            ));
        }
        let arcs = arcs_by_task(self.tasks);
        let cost = paths
            .iter()
            .map(|path| check_path(self.tasks, &arcs, path))
            .sum::<std::result::Result<f64, _>>()?;
        Ok(Checked {
            solution: Solution::Tasks(TasksSolution { paths }),
            objective: cost,
        })
    }

    fn describe(&self, column: &Column) -> (Shape, String) {
        let tasks: Vec<usize> = self
            .network
            .legs_of(column)
            .map(|task| task as usize)
            .collect();
        if tasks.is_empty() {
            return (Shape::Artificial, "artificial".to_owned());
        }
        let label = format!(
            "tasks {}",
            tasks
                .iter()
                .map(|task| (task + 1).to_string())
                .collect::<Vec<_>>()
                .join(", ")
        );
        (Shape::Path { tasks }, label)
    }

    fn build(&self, shape: &Shape) -> std::result::Result<Column, String> {
        let Shape::Path { tasks } = shape else {
            return Err("a column of this problem is a path of tasks".to_owned());
        };
        let cost = check_path(self.tasks, &arcs_by_task(self.tasks), tasks)?;
        let rows = tasks.iter().copied().chain([self.tasks.tasks.len()]);
        Ok(Column::new(
            Origin::Block(0),
            self.model.total_from_shown(cost),
            rows.map(|row| (row as u32, 1.0)).collect(),
        ))
    }

    fn row_name(&self, row: usize) -> RowName {
        if row < self.tasks.tasks.len() {
            format!("task {}", row + 1)
        } else {
            "crews".to_owned()
        }
        .into()
    }
}
