//! An assignment problem, from arrays or from lists. Either comes to figures, each of an agent, a job, or both.

use crate::error::{Error, Result};
use crate::input::account::Account;
use crate::input::build::gap::{Draft, check_size, sense};
use crate::input::exact::Exact;
use crate::input::table::cells::{fault, is_barred, number};
use crate::input::table::grid::Row;
use crate::input::table::layout::{Layout, Table};
use crate::input::table::meaning::Meaning::{self, *};
use crate::input::table::meaning::{FIGURES, Kind, ROW_PER_AGENT};
use crate::input::words::{Names, counted, quoted};
use crate::options::Sense;
use crate::problems::Instance;

/// An agent or a job: its name, which may be empty, and its position in its array.
type Key<'a> = (&'a str, usize);

struct Figure<'a> {
    meaning: Meaning,
    /// `None` if it holds for every one.
    agent: Option<Key<'a>>,
    job: Option<Key<'a>>,
    cell: &'a str,
    row: &'a Row,
}

fn figures_of_list<'a>(
    table: &'a Table,
    visit: &mut dyn FnMut(Figure<'a>) -> Result<()>,
) -> Result<()> {
    for row in table.data() {
        let key = |meaning: Meaning| match table.column(meaning).map(|at| row.cell(at)) {
            Some("") => Err(row.place().error(fault("", meaning.name(), ""))),
            name => Ok(name.map(|name| (name, 0))),
        };
        // A capacity need not be repeated in each of its agent's rows.
        for meaning in FIGURES.into_iter().filter(|&meaning| {
            table.has(meaning) && (meaning != Capacity || !table.cell(row, meaning).is_empty())
        }) {
            let (agent, job) = (key(Agent)?, key(Job)?.filter(|_| meaning != Capacity));
            visit(Figure {
                meaning,
                agent,
                job,
                cell: table.cell(row, meaning),
                row,
            })?;
        }
    }
    Ok(())
}

fn figures_of_array<'a>(
    table: &'a Table,
    visit: &mut dyn FnMut(Figure<'a>) -> Result<()>,
) -> Result<()> {
    let (meaning, unit, header) = (
        table.columns[0].meaning,
        table.columns[0].unit,
        table.header(),
    );
    let (height, width) = (
        table.data().count(),
        table.data().map(Row::width).max().unwrap_or(0),
    );
    for (position, row) in table.data().enumerate().filter(|_| meaning != Ignore) {
        for at in 1..width {
            let (down, across) = (
                Some((row.cell(0), position)),
                Some((header.map_or("", |header| header.cell(at)), at - 1)),
            );
            let entry = if height == 1 && width > 2 {
                across
            } else {
                down
            }
            .filter(|key| height * width > 2 || !key.0.is_empty());
            let (agent, job) = match (meaning, unit) {
                (_, None) if height > 1 && width > 2 => {
                    return Err(table.error(format!(
                        "{} must be one row or one column",
                        table.describe(0)
                    )));
                }
                (Capacity, _) => (entry, None),
                (_, None) => (None, entry),
                (_, Some(ROW_PER_AGENT)) => (down, across),
                _ => (across, down),
            };
            visit(Figure {
                meaning,
                agent,
                job,
                cell: row.cell(at),
                row,
            })?;
        }
    }
    Ok(())
}

fn each_figure<'a>(
    layout: &'a Layout,
    mut visit: impl FnMut(Figure<'a>) -> Result<()>,
) -> Result<()> {
    layout.tables.iter().try_for_each(|table| match table.kind {
        Kind::Array => figures_of_array(table, &mut visit),
        _ => figures_of_list(table, &mut visit),
    })
}

/// The agents, or the jobs, as the costs have them.
#[derive(Default)]
struct Axis {
    names: Names,
    count: usize,
}

impl Axis {
    fn add(&mut self, (name, position): Key) {
        self.count = self.count.max(
            1 + if name.is_empty() {
                position
            } else {
                self.names.add(name)
            },
        );
    }

    /// Those that a figure is of: by name if both have names, and else by position.
    fn find(&self, key: Option<Key>, what: &str) -> Result<std::ops::Range<usize>> {
        let found = match key {
            None => return Ok(0..self.count),
            Some((name, _)) if !name.is_empty() && self.names.list.len() == self.count => self
                .names
                .find(name)
                .ok_or_else(|| format!("the {what} {} is not among the costs", quoted(name)))?,
            Some((_, position)) if position < self.count => position,
            Some(_) => {
                return Err(format!(
                    "the costs have {}, and here are more",
                    counted(self.count as u64, what)
                )
                .into());
            }
        };
        Ok(found..found + 1)
    }

    fn name(&self, what: &str, position: usize) -> String {
        let name = self
            .names
            .list
            .get(position)
            .filter(|_| self.names.list.len() == self.count);
        format!(
            "{what} {}",
            name.map_or((position + 1).to_string(), |name| quoted(name))
        )
    }

    /// Numbers are no names.
    fn into_names(self) -> Vec<String> {
        let are_positions = (1..)
            .zip(&self.names.list)
            .all(|(number, name)| name.parse() == Ok(number));
        if self.names.list.len() == self.count && !are_positions {
            self.names.list
        } else {
            Vec::new()
        }
    }
}

pub(super) fn read(layout: &Layout, account: &mut Account) -> Result<Instance> {
    let has = |meaning| layout.tables.iter().any(|table| table.has(meaning));
    if !has(Cost) && !has(Profit) || !has(Use) || !has(Capacity) {
        let missing = if !has(Cost) && !has(Profit) {
            "costs"
        } else if has(Use) {
            "capacities"
        } else {
            "uses"
        };
        return Err(Error::new(format!(
            "the {missing} are missing: an assignment needs figures headed `cost` or `profit`, a `capacity` for each agent, and the `use` or `size` that each job takes of it"
        )));
    }
    let (mut agents, mut jobs) = (Axis::default(), Axis::default());
    each_figure(layout, |figure| {
        if let (Cost | Profit, Some(agent), Some(job)) = (figure.meaning, figure.agent, figure.job)
        {
            agents.add(agent);
            jobs.add(job);
        }
        Ok(())
    })?;
    check_size(agents.count, jobs.count)?;
    // An entry is `None` until it is given, and `Some(None)` if the job is barred.
    let empty = vec![vec![None; jobs.count]; agents.count];
    let (mut costs, mut uses, mut capacities) =
        (empty.clone(), empty, vec![vec![None]; agents.count]);
    let mut store = |Figure {
                         meaning,
                         agent,
                         job,
                         cell,
                         ..
                     }: &Figure| {
        let is_given = *meaning == Capacity || !is_barred(cell);
        let value = is_given
            .then(|| number(cell, meaning.name(), layout.decimal))
            .transpose()?;
        if matches!(meaning, Use | Capacity) && value.is_some_and(|value| value < Exact::ZERO) {
            return Err(fault(cell, meaning.name(), "at least 0"));
        }
        let (table, of_jobs) = match meaning {
            Capacity => (&mut capacities, 0..1),
            Use => (&mut uses, jobs.find(*job, "job")?),
            _ => (&mut costs, jobs.find(*job, "job")?),
        };
        for entry in table[agents.find(*agent, "agent")?]
            .iter_mut()
            .flat_map(|row| &mut row[of_jobs.clone()])
        {
            if entry.replace(value).is_some_and(|earlier| earlier != value) {
                return Err(format!(
                    "this {} differs from one that is given earlier",
                    meaning.name()
                )
                .into());
            }
        }
        Ok(())
    };
    each_figure(layout, |figure| {
        store(&figure).map_err(|error| figure.row.place().error(error))
    })?;

    let mut draft = Draft::default();
    for agent in 0..agents.count {
        let name = || agents.name("agent", agent);
        let capacity = capacities[agent][0]
            .flatten()
            .ok_or_else(|| format!("{} has no capacity", name()))?;
        let offer = |job: usize| match (costs[agent][job].flatten(), uses[agent][job]) {
            (Some(cost), Some(Some(amount))) => Ok((cost, amount)),
            (Some(_), None) => Err(format!(
                "{} has no use for {}",
                name(),
                jobs.name("job", job)
            )),
            // A job that is barred uses more than the agent's capacity.
            _ => Ok((
                Exact::ZERO,
                capacity.plus(Exact::whole(1)).unwrap_or(capacity),
            )),
        };
        let (costs, uses) = (0..jobs.count)
            .map(offer)
            .collect::<std::result::Result<_, _>>()?;
        draft.costs.push(costs);
        draft.uses.push(uses);
        draft.capacities.push(capacity);
    }
    draft.sense = Some(sense(
        if has(Profit) { Sense::Max } else { Sense::Min },
        account,
    ));
    (draft.agent_names, draft.job_names) = (agents.into_names(), jobs.into_names());
    draft.build(account)
}
