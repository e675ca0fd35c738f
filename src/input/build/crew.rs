//! A timetable from its legs, with the bases and rules of the options.

use std::collections::{BTreeMap, HashSet};

use crate::error::{Error, ErrorKind, Result};
use crate::input::account::Account;
use crate::input::limits;
use crate::input::place::Place;
use crate::input::words::{Names, listed, quoted};
use crate::problems::Instance;
use crate::problems::crew::{Crew, Leg, Rules};

/// A leg with its airports still named.
#[derive(Clone)]
pub(in crate::input) struct Flight {
    pub place: Place,
    pub id: String,
    pub from: String,
    pub to: String,
    pub departure: i64,
    pub arrival: i64,
    pub crews: Option<u32>,
}

#[derive(Default)]
pub(in crate::input) struct Draft {
    pub start: Option<jiff::civil::Date>,
    pub weekly: bool,
    pub flights: Vec<Flight>,
    pub bases: Vec<String>,
    pub rules: Rules,
}

fn find(airports: &Names, name: &str) -> std::result::Result<usize, String> {
    airports.find(name).ok_or_else(|| {
        let (name, known) = (quoted(name), airports.list.iter().map(|name| quoted(name)));
        format!(
            "{name} is not in the timetable, whose airports are {}",
            listed(known, 12)
        )
    })
}

impl Draft {
    pub fn build(self, account: &mut Account) -> Result<Instance> {
        self.check_flights()?;
        let mut airports = Names::default();
        let leg = |flight: Flight| Leg {
            id: flight.id,
            from: airports.add(&flight.from),
            to: airports.add(&flight.to),
            departure: flight.departure,
            arrival: flight.arrival,
            crews: flight.crews,
        };
        let legs: Vec<Leg> = self.flights.into_iter().map(leg).collect();
        let given = account.options.bases.as_ref();
        let named = given
            .filter(|bases| !bases.is_empty())
            .unwrap_or(&self.bases);
        let mut bases = Vec::new();
        let mut is_base = vec![false; airports.list.len()];
        for name in named {
            let unknown = |cause| Error::new(cause).within("bases").asking("bases", &[]);
            let base = find(&airports, name).map_err(unknown)?;
            if !std::mem::replace(&mut is_base[base], true) {
                bases.push(base);
            }
        }
        if bases.is_empty() {
            bases = super::bases::propose(&legs, &airports.list, account);
        }
        let mut rules = self.rules.with(&account.options.rules);
        rules.base_caps = caps(&rules, &airports, &bases, account)?;
        rules.validate()?;
        Ok(Instance::Crew(Crew {
            start: self.start,
            weekly: self.weekly,
            airports: airports.list,
            legs,
            bases,
            rules,
        }))
    }

    fn check_flights(&self) -> Result<()> {
        use ErrorKind::{Input, Limit};
        limits::LEGS.check(self.flights.len())?;
        if self.flights.is_empty() {
            return Err(Error::new("the timetable has no legs"));
        }
        if self
            .start
            .is_some_and(|start| self.weekly || !(1..=9000).contains(&start.year()))
        {
            return Err(Error::new(
                "a timetable's start must be in a year from 1 to 9000, and a weekly one has none",
            ));
        }
        let mut ids = HashSet::new();
        let period = if self.weekly { 7 * 1440 } else { 1440 };
        for flight in &self.flights {
            let Flight {
                id,
                from,
                to,
                departure,
                arrival,
                crews,
                place,
            } = flight;
            let (kind, cause) = match () {
                _ if [id, from, to].iter().any(|name| name.trim().is_empty()) => {
                    (Input, "needs an id and both of its airports")
                }
                _ if !ids.insert(id) => (Input, "has the id of an earlier leg"),
                _ if arrival <= departure => (Input, "does not arrive after it departs"),
                _ if *departure < 0 || *arrival > limits::MINUTES => (
                    Limit,
                    "is not within ten years of the timetable's start, which is the limit",
                ),
                _ if arrival - departure > 2 * 1440 => {
                    (Limit, "takes more than two days: check its dates")
                }
                _ if self.start.is_none() && *departure >= period => (
                    Input,
                    "departs after the day, or the week, that the timetable repeats; give a `start` date",
                ),
                _ if *crews == Some(0) => (Input, "must need at least one crew"),
                _ => {
                    limits::CREWS_PER_LEG
                        .check(crews.unwrap_or(1))
                        .map_err(|error| place.error(error))?;
                    continue;
                }
            };
            return Err(place.error(Error::of(kind, format!("leg {} {cause}", quoted(id)))));
        }
        Ok(())
    }
}

/// The caps under the timetable's own spelling of each base.
fn caps(
    rules: &Rules,
    airports: &Names,
    bases: &[usize],
    account: &mut Account,
) -> Result<BTreeMap<String, f64>> {
    let refuse = |cause: String| Error::new(format!("rules.baseCaps: {cause}"));
    let from_file = account.options.rules.base_caps.is_none();
    let bases: HashSet<_> = bases.iter().collect();
    let mut caps = BTreeMap::new();
    for (name, &cap) in &rules.base_caps {
        let airport = find(airports, name).map_err(refuse)?;
        if bases.contains(&airport) {
            if caps.insert(airports.list[airport].clone(), cap).is_some() {
                return Err(refuse(format!("{} has two caps", quoted(name))));
            }
        } else if from_file && account.options.bases.is_some() {
            account.note(
                "The file's caps on airports that are not among the chosen bases were dropped.",
            );
        } else {
            return Err(refuse(format!("{} is not a base", quoted(name))));
        }
    }
    Ok(caps)
}
