//! Plans, columns and rows in the timetable's own terms.

use super::by_hand;
use super::check::{self, Flight, Pairing};
use super::problem::Pairings;
use crate::colgen::{Column, Origin, Selection};
use crate::options::CrewPricer;
use crate::problems::crew::network::Access;
use crate::problems::{Checked, Presented, RowName, Shape, Solution};

impl Pairings<'_> {
    /// A column's pairing, as the checker finds it.
    fn pairing(&self, block: usize, column: &Column) -> Result<Pairing, String> {
        let mut flights: Vec<Flight> = Vec::new();
        for (at, leg) in self.outline.legs_of(column).enumerate() {
            let leg = leg as usize;
            let departure = match flights.first() {
                Some(first) if self.outline.cyclic => {
                    first.departure + i64::from(column.detail[at])
                }
                _ => self.crew.legs[leg].departure,
            };
            flights.push(Flight { leg, departure });
        }
        let mut pairing = check::pairing(self.crew, self.crew.bases[block], &flights)?;
        pairing.ride(|leg| !column.covers(leg));
        Ok(pairing)
    }

    fn why_uncovered(&self, index: usize) -> String {
        let (leg, rules) = (&self.crew.legs[index], &self.crew.rules);
        let (from, to) = (&self.crew.airports[leg.from], &self.crew.airports[leg.to]);
        let (minutes, max_flying, max_span) =
            (leg.minutes(), rules.max_duty_flying, rules.max_span);
        match self.access()[index] {
            Access::NoDuty if minutes > max_flying => {
                format!("its {minutes} minutes are more than maxDutyFlying ({max_flying})")
            }
            Access::NoDuty if minutes > max_span => {
                format!("its {minutes} minutes are more than maxSpan ({max_span})")
            }
            Access::NoDuty => format!(
                "a duty of this leg alone is longer than maxDutyElapsed ({})",
                rules.max_duty_elapsed
            ),
            Access::NoWayThere => {
                format!("no legal chain of legs brings a crew from a base to {from} for it")
            }
            Access::NoWayBack => {
                format!("no legal chain of legs takes its crew from {to} back to their base")
            }
            Access::TooManyDuties => format!(
                "every way there and back is over maxDuties ({}) or maxSpan ({max_span})",
                rules.max_duties
            ),
            Access::TooLong => {
                format!("every way there and back takes longer than maxSpan ({max_span})")
            }
            Access::Possible => self.why_not_chosen(),
        }
    }

    /// What may keep a crew from a leg that was not shown to be out of reach.
    fn why_not_chosen(&self) -> String {
        let mut causes = Vec::new();
        if !self.capped.is_empty() {
            causes.push("the base caps leave no room".to_owned());
        }
        let penalty = self.crew.rules.uncovered_cost;
        causes.push(format!(
            "a crew for it costs more than uncoveredCost ({penalty})"
        ));
        if self.built(CrewPricer::Labels).network.by_legs.is_some() {
            causes.push("every such chain breaks a limit on its duties or its span".to_owned());
        }
        if self.outline.may_repeat {
            causes.push("every such chain flies a leg twice".to_owned());
        }
        format!(
            "a chain of duties reaches it and returns, but {}, or the plan is not the best",
            causes.join(", or ")
        )
    }
}

impl Presented for Pairings<'_> {
    fn solution(&self, selection: &Selection) -> Result<Checked, String> {
        let mut pairings = Vec::new();
        for (column, count) in selection {
            if let Origin::Block(block) = column.origin {
                let pairing = self.pairing(block, column)?;
                pairings.extend(std::iter::repeat_n(pairing, *count as usize));
            }
        }
        let plan = check::plan(self.crew, pairings, |leg| self.why_uncovered(leg))?;
        Ok(Checked {
            objective: plan.cost,
            solution: Solution::Crew(plan),
        })
    }

    fn describe(&self, column: &Column) -> (Shape, String) {
        let id = |leg: u32| self.crew.legs[leg as usize].id.clone();
        match column.origin {
            Origin::Block(block) => {
                let base = self.crew.airports[self.crew.bases[block]].clone();
                let legs: Vec<String> = self.outline.legs_of(column).map(id).collect();
                let label = format!("{base}: {}", legs.join(", "));
                (Shape::Pairing { base, legs }, label)
            }
            Origin::Own(_) => {
                let (row, _) = column.entries[0];
                let label = format!("{} uncovered", id(row));
                (Shape::Uncovered { leg: id(row) }, label)
            }
            Origin::Artificial | Origin::Ray(_) => (Shape::Artificial, "artificial".to_owned()),
        }
    }

    fn build(&self, shape: &Shape) -> Result<Column, String> {
        match shape {
            Shape::Pairing { base, legs } => by_hand::column(self.crew, &self.outline, base, legs),
            Shape::Uncovered { leg } => Ok(self.penalty(by_hand::leg_named(self.crew, leg)?)),
            _ => Err("a column of this problem is a pairing or an uncovered leg".to_owned()),
        }
    }

    fn row_name(&self, row: usize) -> RowName {
        if let Some(leg) = self.crew.legs.get(row) {
            return leg.id.clone().into();
        }
        let base = self.capped[row - self.crew.legs.len()];
        format!("cap of {}", self.crew.airports[base]).into()
    }
}
