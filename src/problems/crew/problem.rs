//! Crew pairing as a set covering master (3.1, 6.1): a row per leg, and one per base that has a cap.

use std::cell::OnceCell;

use super::networks::{self, Built};
use super::{Crew, DAY};
use crate::colgen::{
    Block, Budget, Column, Ledger, Model, Pricer, Relation, Role, Row, Run, Selection, Variable,
};
use crate::error::{Error, Result};
use crate::integer::{Aids, AnyParts, Problem};
use crate::lp::Bounds;
use crate::numerics::{common_step, gcd};
use crate::options::{CrewPricer, Options};
use crate::problems::Presented;
use crate::problems::crew::network::{Access, Network, RoutePricer};
use crate::problems::crew::routing::{Routes, Routing};

/// Rounding a bound up to a smaller step of the costs would gain nothing.
const MIN_STEP: f64 = 0.001;

pub(super) struct Pairings<'a> {
    pub crew: &'a Crew,
    model: Model,
    /// Without arcs: enough to read a column.
    pub outline: Network,
    /// The airports of the cap rows.
    pub capped: Vec<usize>,
    /// The networks are built by the first run that needs them, within its limits. The second is
    /// for `pricer: 'paths'`, where the first is not the duty network.
    quickest: OnceCell<Built>,
    by_duties: OnceCell<Built>,
}

/// The master problem of a timetable. It fails if its pricing tables would not fit in memory.
pub(crate) fn master(crew: &Crew) -> Result<Box<dyn Presented + '_>> {
    Ok(Box::new(Pairings::new(crew)?))
}

impl<'a> Pairings<'a> {
    pub fn new(crew: &'a Crew) -> Result<Self> {
        crew.rules.validate()?;
        for name in crew.rules.base_caps.keys() {
            let is_named = |&base: &usize| crew.airports[base].eq_ignore_ascii_case(name);
            if !crew.bases.iter().any(is_named) {
                return Err(Error::new(format!(
                    "rule baseCaps names {name}, which is not a base"
                )));
            }
        }
        networks::check_size(crew)?;
        let mut capped = crew.bases.clone();
        capped.retain(|&base| crew.cap(base).is_some());
        Ok(Self {
            crew,
            model: model(crew),
            outline: networks::without_arcs(crew),
            capped,
            quickest: OnceCell::new(),
            by_duties: OnceCell::new(),
        })
    }

    /// The same problem, priced on the connection network however few its duties are.
    #[cfg(test)]
    pub fn by_legs(crew: &'a Crew) -> Self {
        Self {
            quickest: networks::by_legs(crew).into(),
            ..Self::new(crew).unwrap()
        }
    }

    fn built_within(&self, pricer: CrewPricer, stopped: &mut dyn FnMut() -> bool) -> &Built {
        let mut build = |pricer| networks::build(self.crew, pricer, stopped);
        let quickest = self.quickest.get_or_init(|| build(CrewPricer::Labels));
        if pricer == CrewPricer::Paths && quickest.network.by_legs.is_some() {
            return self.by_duties.get_or_init(|| build(CrewPricer::Paths));
        }
        quickest
    }

    pub fn built(&self, pricer: CrewPricer) -> &Built {
        self.built_within(pricer, &mut || false)
    }

    /// For each leg, the best that any base can do about it.
    pub fn access(&self) -> &[Access] {
        &self.built(CrewPricer::Labels).access
    }

    fn routing(&self, options: &Options) -> Routing<'_> {
        let built = self.built(options.pricer);
        Routing {
            problem: self,
            network: &built.network,
            reaches: &built.reaches,
        }
    }

    /// The column that leaves a leg one crew short.
    pub fn penalty(&self, leg: usize) -> Column {
        self.model.own_column(leg)
    }
}

/// A bound that needs no LP: a pairing is paid at least its flying time, and a leg that is out of
/// reach costs its penalty.
fn bound_by_flying(crew: &Crew, in_reach: impl Fn(usize) -> bool) -> f64 {
    let penalty = crew.rules.uncovered_cost;
    let mut bound = 0.0;
    for (index, leg) in crew.legs.iter().enumerate() {
        let per_crew = if in_reach(index) {
            penalty.min(leg.minutes() as f64)
        } else {
            penalty
        };
        bound += per_crew * f64::from(crew.crews_on(leg));
    }
    bound
}

/// Every stretch of time that is paid for is a whole multiple of this many minutes: often five.
fn tick(crew: &Crew) -> i64 {
    let mut tick = gcd(DAY, crew.rules.briefing + crew.rules.debriefing);
    for leg in &crew.legs {
        tick = gcd(tick, gcd(leg.departure.abs(), leg.arrival.abs()));
    }
    tick
}

fn model(crew: &Crew) -> Model {
    let rules = &crew.rules;
    let mut rows = Vec::new();
    for leg in &crew.legs {
        rows.push(Row::new(
            Relation::AtLeast,
            crew.crews_on(leg).into(),
            Role::Demand,
        ));
    }
    let crews_needed: f64 = rows.iter().map(|row| row.rhs()).sum();
    for cap in crew.bases.iter().filter_map(|&base| crew.cap(base)) {
        rows.push(Row::new(Relation::AtMost, cap, Role::Capacity));
    }

    let duty_rules = networks::duty_rules(crew);
    let lengths = crew.legs.iter().map(|leg| leg.minutes());
    let shortest = lengths
        .filter(|&minutes| duty_rules.allow(minutes, minutes))
        .min();
    let block = Block::whole(
        None,
        shortest.map_or(1.0, |minutes| duty_rules.pay(minutes, minutes)),
    );
    // Each leg has a penalty, which leaves it one crew short.
    let penalty = |leg: u32| Variable {
        cost: rules.uncovered_cost,
        entries: vec![(leg, 1.0)],
        bounds: Bounds::NOT_NEGATIVE,
        whole: true,
    };
    // Every cost is a sum of whole multiples of these.
    let tick = tick(crew) as f64;
    let rates = [
        tick,
        tick * rules.elapsed_pay_factor,
        tick * rules.span_pay_factor,
        rules.min_duty_pay,
        rules.rest_cost,
        rules.uncovered_cost,
    ];
    let step = common_step(rates.into_iter());
    Model {
        variables: (0..crew.legs.len() as u32).map(penalty).collect(),
        step: if step >= MIN_STEP { step } else { 0.0 },
        trivial_bound: bound_by_flying(crew, |_| true),
        worst_cost: crews_needed * rules.uncovered_cost,
        ..Model::covering(rows, vec![block; crew.bases.len()])
    }
}

impl Problem for Pairings<'_> {
    fn model(&self) -> &Model {
        &self.model
    }

    fn prepare(&self, options: &Options, run: &mut Run) {
        // This work is done once for all runs, so it is no part of any run's count.
        let built = self.built_within(options.pricer, &mut || run.budget.look_at_clock());
        if options.pricer == CrewPricer::Paths && built.network.by_legs.is_some() && !run.stopped()
        {
            let note = "The rules allow too many duties to list, so the pricer `paths` was not used. \
                        Pairings were priced by labelling on the legs' connections.";
            run.found.notes.push(note.to_owned());
        }
        let access = self.access();
        run.raise_bound(bound_by_flying(self.crew, |leg| {
            access[leg] == Access::Possible
        }));
    }

    fn unavoidable_penalty(&self) -> f64 {
        let mut missing = 0.0;
        for (leg, &access) in self.crew.legs.iter().zip(self.access()) {
            if access != Access::Possible {
                missing += f64::from(self.crew.crews_on(leg));
            }
        }
        missing * self.crew.rules.uncovered_cost
    }

    /// Takes out the pairings that ride on a leg which lacks a crew. Their own legs may then lack one too.
    fn polish(&self, plan: &mut Selection) {
        let rides = |route: &Column| self.outline.deadheads_of(route).next().is_some();
        if !plan.iter().any(|(route, _)| rides(route)) {
            return;
        }
        plan.retain(|(column, _)| !column.is_own());
        loop {
            let (flown, before) = (self.model.activities(plan), plan.len());
            let missing = |leg: usize| self.model.rows[leg].lower - flown[leg];
            plan.retain(|(route, _)| {
                self.outline
                    .deadheads_of(route)
                    .all(|leg| missing(leg as usize) <= 0.0)
            });
            if plan.len() == before {
                let short = (0..self.crew.legs.len()).filter(|&leg| missing(leg) > 0.0);
                return plan.extend(short.map(|leg| (self.penalty(leg), missing(leg))));
            }
        }
    }

    fn starting_columns(&self, _: &mut Budget) -> Vec<Column> {
        self.model.own_columns()
    }

    fn pricer(&self, options: &Options) -> Box<dyn Pricer + '_> {
        let built = self.built(options.pricer);
        Box::new(RoutePricer::new(&built.network, &built.reaches, options))
    }

    fn aids(&self, options: &Options, run: &mut Run) -> Aids {
        self.routing(options).aids(options, run)
    }

    fn parts(&self, options: &Options) -> Box<dyn AnyParts + '_> {
        Box::new(Routes::new(self.routing(options), options))
    }
}
