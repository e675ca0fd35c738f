//! The files of a GERAD folder that have a column per base: credit hours, and crews per day.

use super::cells::{is_value, number};
use super::grid::{Grid, Row};
use super::header::recognise;
use crate::error::{Choice, Error, Question, Result};
use crate::input::account::Account;
use crate::input::build::crew::Draft;
use crate::input::words::{folded, quoted};
use crate::options::Decimal;

/// GERAD's credit hours count this share of a deadhead's duration.
const DEADHEAD_CREDIT: f64 = 0.5;

/// The position of a header that reads `base`, then the names of the bases, over rows of numbers.
fn header_of_bases(grid: &Grid) -> Option<usize> {
    grid.rows.windows(2).take(3).position(|rows| {
        let numbers = rows[1].width() == rows[0].width() && rows[1].filled().skip(1).all(is_value);
        let is_base = rows[0].cell(0).eq_ignore_ascii_case("base") && rows[0].width() > 1;
        is_base && numbers && recognise(&rows[0]).is_none()
    })
}

/// Takes those files out of the grids. Returns the header of bases, and a row of credit hours for each scenario.
pub(super) fn take_credits(
    grids: &mut Vec<Grid>,
    account: &mut Account,
) -> Result<Option<Vec<Row>>> {
    let mut credits = None;
    for mut grid in grids.extract_if(.., |grid| header_of_bases(grid).is_some()) {
        let rows = grid.rows.split_off(header_of_bases(&grid).unwrap_or(0));
        if rows[1].cell(0).to_lowercase().starts_with("day") {
            account.note(
                "The crews available per base and day are not part of the model and were not used.",
            );
        } else if credits.replace(rows).is_some() {
            return Err("there are two files of credit hours: give one folder at a time".into());
        }
    }
    Ok(credits)
}

pub(super) fn set_caps(
    credits: Option<Vec<Row>>,
    draft: &mut Draft,
    account: &mut Account,
) -> Result<()> {
    let (rows, scenario) = match (credits, account.options.cap_scenario) {
        (_, Some(0)) | (None, None) => return Ok(()),
        (None, _) => {
            return Err(Error::option(
                "capScenario",
                "there is no file of credit hours",
            ));
        }
        (Some(rows), chosen) => (rows, chosen.unwrap_or(1)),
    };
    let count = rows.len() - 1;
    let Some(row) = rows.get(scenario) else {
        let option = "capScenario";
        let choice = |at: usize| {
            Choice::new(
                if at == 0 { "no caps" } else { rows[at].cell(0) },
                option,
                at.into(),
            )
        };
        let choices = (0..=count.min(20)).map(choice).collect();
        let cause = format!("option capScenario must be from 0 to {count}, not {scenario}");
        return Err(Error::bad_option(cause).with_question(Question { option, choices }));
    };
    let served: std::collections::HashSet<_> = draft
        .flights
        .iter()
        .flat_map(|leg| [folded(&leg.from), folded(&leg.to)])
        .collect();
    let has_bases = !draft.bases.is_empty();
    for (base, hours) in rows[0].cells().zip(row.cells()).skip(1) {
        if served.contains(&folded(base)) {
            let mark = if hours.contains(',') {
                Decimal::Comma
            } else {
                Decimal::Point
            };
            let hours = number(hours, "credit", mark).map_err(|error| row.place().error(error))?;
            let minutes = hours.times(60, 1).unwrap_or(hours).to_f64();
            draft.rules.base_caps.insert(base.into(), minutes);
            draft.bases.extend((!has_bases).then(|| base.into()));
        }
    }
    draft.rules.deadhead_cap_share = DEADHEAD_CREDIT;
    if account.options.rules.base_caps.is_none() {
        let name = quoted(row.cell(0));
        account.note(format!(
            "Each base's flying is capped at its credit hours in scenario {scenario} of {count} ({name}), where a deadhead counts half."
        ));
    }
    Ok(())
}
