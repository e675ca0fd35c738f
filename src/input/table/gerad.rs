//! The files of a GERAD folder that have a column per base: credit hours, and crews per day.

use super::numbers;
use super::row::{Row, is_value};
use super::sheet::Sheet;
use crate::error::{Error, Result};
use crate::input::Account;
use crate::input::account::quoted;
use crate::input::build::crew::Draft;
use crate::input::build::folded;

/// The header of bases, and a row of hours for each scenario.
pub(super) struct Credits {
    header: Row,
    scenarios: Vec<Row>,
}

/// The position of a header that reads `base`, then the names of the bases, over rows of numbers.
fn header_of_bases(sheet: &Sheet) -> Option<usize> {
    let heads = |rows: &[Row]| {
        let numbers = rows[1].width() == rows[0].width() && rows[1].filled().skip(1).all(is_value);
        rows[0].cell(0).eq_ignore_ascii_case("base")
            && rows[0].width() > 1
            && numbers
            && super::header::recognise(&rows[0]).is_none()
    };
    sheet.rows.windows(2).take(3).position(heads)
}

/// GERAD's credit hours count this share of a deadhead's duration.
const DEADHEAD_CREDIT: f64 = 0.5;

/// Takes those files out of `sheets`, and returns the credit hours if they are there.
pub(super) fn take_credits(
    sheets: &mut Vec<Sheet>,
    account: &mut Account,
) -> Result<Option<Credits>> {
    let mut credits = None;
    for sheet in sheets
        .extract_if(.., |sheet| header_of_bases(sheet).is_some())
        .collect::<Vec<_>>()
    {
        let start = header_of_bases(&sheet).unwrap_or(0);
        let (header, scenarios) = (sheet.rows[start].clone(), sheet.rows[start + 1..].to_vec());
        if scenarios[0].cell(0).to_lowercase().starts_with("day") {
            account.note(
                "The crews available per base and day are not part of the model and were not used.",
            );
        } else if credits.replace(Credits { header, scenarios }).is_some() {
            return Err(Error::new(
                "there are two files of credit hours: give one folder at a time",
            ));
        }
    }
    Ok(credits)
}

pub(super) fn set_caps(
    credits: Option<Credits>,
    draft: &mut Draft,
    account: &mut Account,
) -> Result<()> {
    let chosen = account.options.cap_scenario;
    let Some(Credits { header, scenarios }) = credits.filter(|_| chosen != Some(0)) else {
        return match chosen {
            Some(1..) => Err(Error::option(
                "capScenario",
                "there is no file of credit hours",
            )),
            _ => Ok(()),
        };
    };
    let number = chosen.unwrap_or(1);
    let Some(row) = scenarios.get(number - 1) else {
        let numbers: Vec<String> = (0..=scenarios.len().min(20))
            .map(|number| number.to_string())
            .collect();
        let labels = ["no caps"]
            .into_iter()
            .chain(scenarios.iter().map(|row| row.cell(0)));
        let choices: Vec<_> = numbers.iter().map(String::as_str).zip(labels).collect();
        let cause = format!(
            "option capScenario must be from 0 to {}, not {number}",
            scenarios.len()
        );
        return Err(Error::bad_option(cause).asking("capScenario", &choices));
    };
    account.decimal = account.decimal.or(row
        .filled()
        .skip(1)
        .find(|cell| cell.contains(['.', ',']))
        .map(|cell| numbers::marks(cell).0));
    let served: std::collections::HashSet<_> = draft
        .flights
        .iter()
        .flat_map(|leg| [folded(&leg.from), folded(&leg.to)])
        .collect();
    let named = draft.bases.is_empty();
    for column in
        (1..header.width()).filter(|&column| served.contains(&folded(header.cell(column))))
    {
        let hours = numbers::number(row.cell(column), "credit", row, account)?;
        let minutes = hours.times(60, 1).unwrap_or(hours).to_f64();
        draft
            .rules
            .base_caps
            .insert(header.cell(column).into(), minutes);
        if named {
            draft.bases.push(header.cell(column).into());
        }
    }
    draft.rules.deadhead_cap_share = DEADHEAD_CREDIT;
    if account.options.rules.base_caps.is_none() {
        account.note(format!(
            "Each base's flying is capped at its credit hours in scenario {number} of {} ({}), where a deadhead counts half. The option capScenario picks another, or 0 for no caps.",
            scenarios.len(),
            quoted(row.cell(0))
        ));
    }
    Ok(())
}
