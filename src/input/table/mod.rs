//! Tables.

use serde::Serialize;

use super::build::Place;
use super::build::crew::{Draft, Flight};
use super::{Account, File};
use crate::error::{Error, Result};
use crate::problems::Instance;

/// A table as it was read.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Table {}

pub(super) fn is_bare_matrix(_text: &str) -> bool {
    false
}

pub(super) fn read_several(_files: &[File], _account: &mut Account) -> Result<Instance> {
    Err(Error::new("give one file"))
}

pub(super) fn read_workbook(_file: &File, _account: &mut Account) -> Result<Instance> {
    Err(Error::new("save the workbook as CSV"))
}

pub(super) fn read_text(_file: &File, text: &str, account: &mut Account) -> Result<Instance> {
    account.format = "timetable".into();
    let mut draft = Draft::default();
    for (position, row) in text.lines().enumerate().skip(1).filter(|(_, row)| !row.is_empty()) {
        let place = Place::Line(position + 1);
        let [id, from, to, departure, arrival] = row.split(',').collect::<Vec<_>>()[..] else {
            return Err(place.error("expected id,from,to,departure,arrival"));
        };
        let mut minutes = |text: &str| {
            let time: jiff::civil::Time = text.parse().map_err(|cause| place.error(cause))?;
            let days = text
                .parse::<jiff::civil::Date>()
                .map_or(0, |date| (date - *draft.start.get_or_insert(date)).get_days());
            Ok::<_, Error>(i64::from(days) * 1440 + i64::from(time.hour()) * 60 + i64::from(time.minute()))
        };
        let (departure, arrival) = (minutes(departure)?, minutes(arrival)?);
        let arrival = if arrival < departure { arrival + 1440 } else { arrival };
        draft.flights.push(Flight {
            place,
            id: id.into(),
            from: from.into(),
            to: to.into(),
            departure,
            arrival,
            crews: None,
        });
    }
    let first = draft.flights.iter().map(|flight| flight.departure.div_euclid(1440)).min().unwrap_or(0);
    draft.start = draft.start.map(|start| start.saturating_add(jiff::Span::new().days(first)));
    for flight in &mut draft.flights {
        flight.departure -= first * 1440;
        flight.arrival -= first * 1440;
    }
    draft.build(account)
}
