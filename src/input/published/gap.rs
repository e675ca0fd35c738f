//! GAP files: `m n`, m×n costs, m×n resource uses, m capacities. OR-Library's begin with a problem count.

use super::parsed::Parsed;
use super::tokens::Tokens;
use crate::error::Result;
use crate::input::account::Account;
use crate::input::build::gap::{Draft, ask_sense, check_size};
use crate::input::limits;
use crate::options::Sense;

pub(super) fn single(tokens: &mut Tokens, _wanted: usize) -> Result<Parsed> {
    Ok(Parsed::Gap(1, problem(tokens)?))
}

pub(super) fn several(tokens: &mut Tokens, wanted: usize) -> Result<Parsed> {
    let count = tokens.size("problems", &limits::PROBLEMS)?;
    let mut chosen = Draft::default();
    for position in 0..count {
        let draft = problem(tokens)?;
        if position == wanted {
            chosen = draft;
        }
    }
    Ok(Parsed::Gap(count, chosen))
}

/// OR-Library's layout has both senses: gap1 to gap12 maximise, and gapa to gapd minimise. It is asked for,
/// unless the name and the shape together are those of one of these files.
pub(super) fn sense(name: &str, count: usize, draft: &Draft, account: &mut Account) -> Sense {
    let name = name.to_lowercase();
    let shape = (draft.costs.len(), draft.costs.first().map_or(0, Vec::len));
    // Four files each of 5, 8 and 10 agents, with 3, 4, 5 and 6 jobs for an agent.
    let shapes = [5, 8, 10].map(|agents| [3, 4, 5, 6].map(|jobs| (agents, agents * jobs)));
    let number = (1..=12).position(|number| name == format!("gap{number}"));
    let is_lettered = ["gapa", "gapb", "gapc", "gapd"].contains(&name.as_str());
    let (proposal, is_published) = match number {
        Some(number) => (Sense::Max, count == 5 && shape == shapes.concat()[number]),
        None => (
            Sense::Min,
            is_lettered && count == 6 && matches!(shape, (5 | 10 | 20, 100 | 200)),
        ),
    };
    if is_published {
        return proposal;
    }
    let message = "OR-Library's GAP layout does not say whether its figures are costs or profits";
    ask_sense(message.into(), proposal, account)
}

fn problem(tokens: &mut Tokens) -> Result<Draft> {
    let agents = tokens.new_line()?.size("agents", &limits::AGENTS)?;
    let jobs = tokens.same_line()?.size("jobs", &limits::JOBS)?;
    tokens.locate(check_size(agents, jobs))?;
    let mut draft = Draft::default();
    for agent in 1..=agents {
        let cost =
            |job| align(tokens, job)?.signed(|| format!("the cost of job {job} for agent {agent}"));
        draft
            .costs
            .push((1..=jobs).map(cost).collect::<Result<_>>()?);
    }
    for agent in 1..=agents {
        let resource = |job| {
            align(tokens, job)?
                .amount(|| format!("the resource use of job {job} for agent {agent}"))
        };
        draft
            .uses
            .push((1..=jobs).map(resource).collect::<Result<_>>()?);
    }
    tokens.new_line()?;
    for agent in 1..=agents {
        draft
            .capacities
            .push(tokens.amount(|| format!("the capacity of agent {agent}"))?);
    }
    Ok(draft)
}

/// A row starts a line, and wraps only after its first few numbers.
fn align<'t, 'a>(tokens: &'t mut Tokens<'a>, job: usize) -> Result<&'t mut Tokens<'a>> {
    match job {
        1 => tokens.new_line(),
        2..=5 => tokens.same_line(),
        _ => Ok(tokens),
    }
}
