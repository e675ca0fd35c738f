//! A timetable from its legs, with the bases and rules of the options.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{Place, folded};
use crate::error::{Error, ErrorKind, Result};
use crate::input::account::quoted;
use crate::input::{Account, limits};
use crate::problems::Instance;
use crate::problems::crew::{Crew, Leg, Rules};

/// A leg with its airports still named.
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
    pub flights: Vec<Flight>,
    pub bases: Vec<String>,
    pub rules: Rules,
}

/// Airports in order of appearance. Names that differ only in case are one airport.
#[derive(Default)]
struct Airports {
    names: Vec<String>,
    positions: HashMap<String, usize>,
}

impl Airports {
    fn add(&mut self, name: String) -> usize {
        *self.positions.entry(folded(&name)).or_insert_with(|| {
            self.names.push(name);
            self.names.len() - 1
        })
    }

    fn find(&self, name: &str) -> std::result::Result<usize, String> {
        self.positions.get(&folded(name)).copied().ok_or_else(|| {
            let known: Vec<_> = self
                .names
                .iter()
                .take(12)
                .map(|name| quoted(name))
                .collect();
            let more = if self.names.len() > known.len() {
                ", …"
            } else {
                ""
            };
            format!(
                "{} is not in the timetable, whose airports are {}{more}",
                quoted(name),
                known.join(", ")
            )
        })
    }
}

impl Draft {
    pub fn build(self, account: &mut Account) -> Result<Instance> {
        self.check_flights()?;
        let mut airports = Airports::default();
        let legs: Vec<Leg> = (self.flights.into_iter())
            .map(
                |Flight {
                     id,
                     from,
                     to,
                     departure,
                     arrival,
                     crews,
                     ..
                 }| {
                    let (from, to) = (airports.add(from), airports.add(to));
                    Leg {
                        id,
                        from,
                        to,
                        departure,
                        arrival,
                        crews,
                    }
                },
            )
            .collect();
        let named = account
            .options
            .bases
            .as_ref()
            .filter(|bases| !bases.is_empty())
            .unwrap_or(&self.bases);
        let mut bases = Vec::new();
        let mut is_base = vec![false; airports.names.len()];
        for name in named {
            let unknown = |cause| Error::new(cause).within("bases").asking("bases", &[]);
            let base = airports.find(name).map_err(unknown)?;
            if !std::mem::replace(&mut is_base[base], true) {
                bases.push(base);
            }
        }
        if bases.is_empty() {
            bases = super::bases::propose(&legs, &airports.names, account);
        }
        let mut rules = self.rules.with(&account.options.rules);
        rules.base_caps = caps(&rules, &airports, &bases, account)?;
        rules.validate()?;
        Ok(Instance::Crew(Crew {
            start: self.start,
            weekly: false,
            airports: airports.names,
            legs,
            bases,
            rules,
        }))
    }

    fn check_flights(&self) -> Result<()> {
        limits::LEGS.check(self.flights.len())?;
        if self.flights.is_empty() {
            return Err(Error::new("the timetable has no legs"));
        }
        let mut ids = HashSet::new();
        for flight in &self.flights {
            let fault = |kind: ErrorKind, cause: &str| {
                let reason = format!("leg {} {cause}", quoted(&flight.id));
                Err(flight.place.error(Error::of(kind, reason)))
            };
            let refuse = |cause: &str| fault(ErrorKind::Input, cause);
            if [&flight.id, &flight.from, &flight.to]
                .iter()
                .any(|name| name.trim().is_empty())
            {
                return refuse("needs an id and both of its airports");
            } else if !ids.insert(&flight.id) {
                return refuse("has the id of an earlier leg");
            } else if flight.arrival <= flight.departure {
                return refuse("does not arrive after it departs");
            } else if flight.departure < 0 || flight.arrival > limits::MINUTES {
                return fault(
                    ErrorKind::Limit,
                    "is not within ten years of the timetable's start, which is the limit",
                );
            } else if flight.arrival - flight.departure > 2 * 1440 {
                return fault(
                    ErrorKind::Limit,
                    "takes more than two days: check its dates",
                );
            } else if self.start.is_none() && flight.departure >= 1440 {
                return refuse(
                    "departs after minute 1439 of a timetable that repeats daily; give a `start` date",
                );
            } else if flight
                .crews
                .is_some_and(|crews| crews == 0 || u64::from(crews) > limits::CREWS_PER_LEG.most)
            {
                return refuse(&format!(
                    "must need from 1 to {} crews",
                    limits::CREWS_PER_LEG.most
                ));
            }
        }
        if self
            .start
            .is_some_and(|start| !(1..=9000).contains(&start.year()))
        {
            return Err(Error::new(
                "the timetable must start in a year from 1 to 9000",
            ));
        }
        Ok(())
    }
}

/// The caps under the timetable's own spelling of each base.
fn caps(
    rules: &Rules,
    airports: &Airports,
    bases: &[usize],
    account: &mut Account,
) -> Result<BTreeMap<String, f64>> {
    let refuse = |cause: String| Error::new(format!("rules.baseCaps: {cause}"));
    let from_file = account.options.rules.base_caps.is_none();
    let bases: HashSet<_> = bases.iter().collect();
    let mut caps = BTreeMap::new();
    for (name, &cap) in &rules.base_caps {
        let airport = airports.find(name).map_err(refuse)?;
        if bases.contains(&airport) {
            if caps.insert(airports.names[airport].clone(), cap).is_some() {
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
