//! A generalized assignment instance from its three tables.

use crate::error::{Error, Question, Result};
use crate::input::account::Account;
use crate::input::exact::{Exact, common_scale};
use crate::input::limits;
use crate::input::words::{has_word, quoted};
use crate::options::Sense;
use crate::problems::Instance;
use crate::problems::gap::Gap;

#[derive(Default)]
pub(in crate::input) struct Draft {
    pub sense: Option<Sense>,
    /// By agent, then job.
    pub costs: Vec<Vec<Exact>>,
    pub uses: Vec<Vec<Exact>>,
    pub capacities: Vec<Exact>,
    pub agent_names: Vec<String>,
    pub job_names: Vec<String>,
}

pub(in crate::input) fn check_size(agents: usize, jobs: usize) -> Result<()> {
    if agents == 0 || jobs == 0 {
        return Err(Error::new(
            "an assignment problem needs at least one agent and one job",
        ));
    }
    limits::AGENTS.check(agents)?;
    limits::JOBS.check(jobs)?;
    limits::ASSIGNMENTS.check(agents as u64 * jobs as u64)
}

/// The number of agents, if rows of these widths are costs, then uses, with capacities beside or below the uses.
pub(in crate::input) fn bare_shape(widths: &[usize]) -> Option<usize> {
    let (count, jobs) = (widths.len(), *widths.first()?);
    let are =
        |from: usize, to: usize, width: usize| widths[from..to].iter().all(|&found| found == width);
    let (half, third) = (count / 2, count / 3);
    match () {
        _ if count % 2 == 0 && are(0, half, jobs) && are(half, count, jobs + 1) => Some(half),
        _ if count % 2 == 1 && are(0, count - 1, jobs) && widths[count - 1] == half => Some(half),
        _ if count % 3 == 0 && jobs > 1 && are(0, 2 * third, jobs) && are(2 * third, count, 1) => {
            Some(third)
        }
        _ => None,
    }
}

impl Draft {
    pub fn build(mut self, account: &mut Account) -> Result<Instance> {
        self.check_shape()?;
        let cost_scale = self.cost_scale(account)?;
        let use_scale = common_scale(self.uses.iter().flatten().chain(&self.capacities).copied())
            .map_err(|cause| Error::past_limit(cause).within("uses and capacities"))?;
        let ticks = |row: &Vec<Exact>, scale| {
            row.iter()
                .map(|value| value.ticks(scale))
                .collect::<Vec<_>>()
        };
        let costs: Vec<_> = self
            .costs
            .iter()
            .map(|row| ticks(row, cost_scale))
            .collect();
        let dearest = |job: usize| costs.iter().map(|row| row[job].abs()).max().unwrap_or(0);
        if (0..costs[0].len()).map(dearest).sum::<i64>() >= limits::TOTAL_COST {
            return Err(Error::past_limit(
                "costs: an assignment could total more than 14 digits, which is the limit: use a larger unit or fewer decimals",
            ));
        }
        Ok(Instance::Gap(Gap {
            sense: match self.sense {
                Some(stated) => account.options.sense.unwrap_or(stated),
                None => sense(Sense::Min, account),
            },
            costs,
            cost_scale,
            uses: self.uses.iter().map(|row| ticks(row, use_scale)).collect(),
            capacities: ticks(&self.capacities, use_scale),
            use_scale,
            agent_names: self.agent_names,
            job_names: self.job_names,
        }))
    }

    fn check_shape(&self) -> Result<()> {
        let (agents, jobs) = (self.costs.len(), self.costs.first().map_or(0, Vec::len));
        check_size(agents, jobs)?;
        let expect = |what: &str, found: usize, wanted: usize, of: &str| match found == wanted {
            true => Ok(()),
            false => Err(Error::new(format!(
                "{what}: expected {wanted} entries, one per {of}, but found {found}"
            ))),
        };
        expect("uses", self.uses.len(), agents, "agent")?;
        expect("capacities", self.capacities.len(), agents, "agent")?;
        for agent in 0..agents {
            expect(
                &format!("costs[{agent}]"),
                self.costs[agent].len(),
                jobs,
                "job",
            )?;
            expect(
                &format!("uses[{agent}]"),
                self.uses[agent].len(),
                jobs,
                "job",
            )?;
            if let Some(job) = self.uses[agent]
                .iter()
                .position(|&value| value < Exact::ZERO)
            {
                return Err(Error::new(format!(
                    "uses[{agent}][{job}]: a resource use cannot be negative"
                )));
            }
            if self.capacities[agent] < Exact::ZERO {
                return Err(Error::new(format!(
                    "capacities[{agent}]: a capacity cannot be negative"
                )));
            }
        }
        for (what, names, wanted, of) in [
            ("agents", &self.agent_names, agents, "agent"),
            ("jobs", &self.job_names, jobs, "job"),
        ] {
            if !names.is_empty() {
                expect(what, names.len(), wanted, of)?;
            }
        }
        Ok(())
    }

    /// Computed costs, such as distances, come with all the digits of a float. Those are rounded.
    fn cost_scale(&mut self, account: &mut Account) -> Result<i64> {
        let scale = |costs: &[Vec<Exact>]| common_scale(costs.iter().flatten().copied());
        scale(&self.costs).or_else(|_| {
            for cost in self.costs.iter_mut().flatten() {
                *cost =
                    Exact::new((cost.to_f64() * 1e6).round() as i128, 1_000_000).unwrap_or(*cost);
            }
            account.note("The costs were rounded to six decimals.");
            scale(&self.costs).map_err(|cause| Error::past_limit(cause).within("costs"))
        })
    }
}

/// The sense that a layout or a heading `implies`, unless the option says. A name or a title that contradicts it is a doubt.
pub(in crate::input) fn sense(implied: Sense, account: &mut Account) -> Sense {
    const OR_LIBRARY: &str = "gap1 gap2 gap3 gap4 gap5 gap6 gap7 gap8 gap9 gap10 gap11 gap12";
    const MOST: &str = "max maximise maximize maximum maximisation maximization maximiere maximieren \
        maximiser maximizar maximera profit profits";
    const LEAST: &str = "minimise minimize minimisation minimization minimiere minimieren minimiser \
        minimizar minimera cost costs";
    let contradicts = |text: &&String| match implied {
        Sense::Min => has_word(text, MOST) || has_word(text, OR_LIBRARY),
        Sense::Max => has_word(text, LEAST),
    };
    let titles = account.skipped.iter().map(|row| &row.text);
    let Some(text) = titles.chain([&account.name]).find(contradicts) else {
        return account.options.sense.unwrap_or(implied);
    };
    let (figures, other, proposal) = match implied {
        Sense::Min => ("costs", "maximised", Sense::Max),
        Sense::Max => ("profits", "minimised", Sense::Min),
    };
    let message = format!(
        "the figures read as {figures}, but {} suggests that they are to be {other}",
        quoted(text)
    );
    ask_sense(message, proposal, account)
}

pub(in crate::input) fn ask_sense(
    message: String,
    proposal: Sense,
    account: &mut Account,
) -> Sense {
    let mut choices = [
        ("min", "They are costs: minimise"),
        ("max", "They are profits: maximise"),
    ];
    choices.rotate_left(usize::from(proposal == Sense::Max));
    account.options.sense.unwrap_or_else(|| {
        account.doubt(message, Question::new("sense", &choices));
        proposal
    })
}
