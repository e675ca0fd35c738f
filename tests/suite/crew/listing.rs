//! Small seeded timetables, and their answers from a list of all pairings and microlp.

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use serde_json::{Value, json};

use crate::engine::instances::{Dice, instance};
use crate::engine::{list, number};

/// Dated or daily, with one or two bases and any rules, at times with caps or several crews on a leg.
pub fn timetable(seed: u64) -> Value {
    let dice = &mut Dice::new(seed);
    let (daily, airports) = (dice.roll(0, 2) == 0, dice.roll(3, 4));
    let mut legs = Vec::new();
    for _ in 0..dice.roll(2, 4) {
        let (mut at, mut clock) = (dice.roll(0, 1), 10 * dice.roll(0, 100));
        for _ in 0..dice.roll(2, if daily { 3 } else { 5 }) {
            let (to, minutes) = (
                (at + dice.roll(1, airports - 1)) % airports,
                dice.roll(40, 200),
            );
            let departure = if daily { clock % 1440 } else { clock };
            let mut leg = json!({
                "id": format!("L{}", legs.len()), "from": format!("A{at}"), "to": format!("A{to}"),
                "departure": departure, "arrival": departure + minutes,
            });
            if dice.roll(0, 19) == 0 {
                leg["crews"] = json!(2);
            }
            legs.push(leg);
            (at, clock) = (
                to,
                clock + minutes + [30, 60, 200, 700][dice.roll(0, 3) as usize],
            );
        }
    }
    let mut bases = vec![legs[0]["from"].clone(), legs[0]["to"].clone()];
    bases.truncate(dice.roll(1, 2) as usize);
    let mut pick = |choices: &[f64]| choices[dice.roll(0, choices.len() as i64 - 1) as usize];
    let mut rules = json!({
        "minDutyPay": pick(&[0.0, 240.0]), "elapsedPayFactor": pick(&[0.0, 0.5, 0.7]),
        "spanPayFactor": pick(&[0.0, 0.25, 0.5]), "restCost": pick(&[0.0, 60.0]),
        "uncoveredCost": pick(&[400.0, 10000.0, 10000.0]), "baseCaps": {},
    });
    for (rule, choices) in [
        ("minConnection", &[0.0, 30.0, 45.0][..]),
        ("maxConnection", &[200.0, 360.0]),
        ("maxDutyLegs", &[2.0, 3.0, 5.0]),
        ("maxDutyFlying", &[300.0, 480.0]),
        ("maxDutyElapsed", &[500.0, 720.0]),
        ("minRest", &[361.0, 540.0]),
        ("maxRest", &[1000.0, 2160.0]),
        ("maxDuties", &[1.0, 2.0, 3.0, 4.0]),
        ("maxSpan", &[1500.0, 3000.0, 5760.0]),
        ("briefing", &[0.0, 0.0, 45.0]),
        ("debriefing", &[0.0, 0.0, 15.0]),
        ("crewsPerLeg", &[1.0, 1.0, 1.0, 1.0, 2.0]),
    ] {
        rules[rule] = json!(pick(choices) as i64);
    }
    for base in &bases {
        if dice.roll(0, 2) == 0 {
            rules["baseCaps"][base.as_str().unwrap()] = json!(dice.roll(0, 900));
        }
    }
    let mut fields = json!({ "legs": legs, "bases": bases, "rules": rules });
    if !daily {
        fields["start"] = json!("2026-03-02");
    }
    instance("crew", fields)
}

/// The crews of bases A and B share a leg, part onto a short and a long one, and share a leg again.
/// A's duty is below the least pay, so the long leg is cheaper for A, but A's cap allows only a part
/// of it. So the LP has fractions of four routes, though every connection is made by one whole crew.
pub fn crossing_crews(seed: u64) -> Value {
    let dice = &mut Dice::new(seed);
    let (short, long) = (dice.roll(30, 50), dice.roll(100, 140));
    let flights = [
        ("A", "P", 100, 40, 1),
        ("B", "P", 40, 100, 1),
        ("P", "Q", 170, 40, 2),
        ("Q", "R", 240, short, 1),
        ("Q", "R", 240, long, 1),
        ("R", "S", 410, 40, 2),
        ("S", "A", 480, 40, 1),
        ("S", "B", 480, 100, 1),
    ];
    let mut legs = Vec::new();
    for (from, to, departure, minutes, crews) in flights {
        legs.push(json!({
            "id": format!("L{}", legs.len()), "from": from, "to": to, "crews": crews,
            "departure": departure, "arrival": departure + minutes,
        }));
    }
    let rules = json!({
        "minConnection": 30, "maxConnection": 360, "maxDutyLegs": 5, "maxDutyFlying": 480,
        "maxDutyElapsed": 720, "minRest": 540, "maxRest": 1000, "maxDuties": 1, "maxSpan": 1500,
        "briefing": 0, "debriefing": 0, "crewsPerLeg": 1, "minDutyPay": 300, "elapsedPayFactor": 0,
        "spanPayFactor": 0, "restCost": 0, "uncoveredCost": 10000,
        "baseCaps": { "A": 4 * 40 + dice.roll(short + 1, long - 1) },
    });
    let fields =
        json!({ "legs": legs, "bases": ["A", "B"], "rules": rules, "start": "2026-03-02" });
    instance("crew", fields)
}

#[derive(Clone, Debug, Default)]
pub struct Pairing {
    pub base: Value,
    pub legs: Vec<usize>,
    pub cost: f64,
    pub flying: f64,
}

/// Legs by their index, each with the minute at which it is taken.
type Duty = Vec<(usize, f64)>;

struct Lister<'a> {
    instance: &'a Value,
    legs: &'a [Value],
    found: Vec<Pairing>,
}

impl Lister<'_> {
    fn rule(&self, name: &str) -> f64 {
        number(&self.instance["rules"][name])
    }

    fn minutes(&self, leg: usize) -> f64 {
        number(&self.legs[leg]["arrival"]) - number(&self.legs[leg]["departure"])
    }

    fn extend(&mut self, duties: Vec<Duty>) {
        let on_ground = self.rule("briefing") + self.rule("debriefing");
        let end = |duty: &Duty| duty[duty.len() - 1].1 + self.minutes(duty[duty.len() - 1].0);
        let flying = |duty: &Duty| {
            duty.iter()
                .map(|flight| self.minutes(flight.0))
                .sum::<f64>()
        };
        let elapsed = |duty: &Duty| end(duty) - duty[0].1 + on_ground;
        let (today, flown): (&Duty, Vec<usize>) = (
            &duties[duties.len() - 1],
            duties.iter().flatten().map(|flight| flight.0).collect(),
        );
        let (arrival, span) = (end(today), end(today) - duties[0][0].1);
        let limits = [
            (today.len() as f64, "maxDutyLegs"),
            (flying(today), "maxDutyFlying"),
            (elapsed(today), "maxDutyElapsed"),
            (duties.len() as f64, "maxDuties"),
            (span, "maxSpan"),
        ];
        if limits.iter().any(|(value, rule)| *value > self.rule(rule)) {
            return;
        }
        let (base, here) = (
            &self.legs[flown[0]]["from"],
            &self.legs[flown[flown.len() - 1]]["to"],
        );
        if base == here {
            let pay = |duty| {
                flying(duty)
                    .max(self.rule("elapsedPayFactor") * elapsed(duty))
                    .max(self.rule("minDutyPay"))
            };
            let cost = duties
                .iter()
                .map(pay)
                .sum::<f64>()
                .max(self.rule("spanPayFactor") * span)
                + self.rule("restCost") * (duties.len() - 1) as f64;
            let flying = duties.iter().map(flying).sum();
            self.found.push(Pairing {
                base: base.clone(),
                legs: flown.clone(),
                cost,
                flying,
            });
        }
        let days = if self.instance["start"].is_null() {
            6
        } else {
            1
        };
        for next in (0..self.legs.len())
            .filter(|next| self.legs[*next]["from"] == *here && !flown.contains(next))
        {
            for day in 0..days {
                let departure = number(&self.legs[next]["departure"]) + 1440.0 * f64::from(day);
                let (wait, mut longer) = (departure - arrival, duties.clone());
                if (self.rule("minConnection")..=self.rule("maxConnection")).contains(&wait) {
                    longer[duties.len() - 1].push((next, departure));
                } else if base != here
                    && (self.rule("minRest")..=self.rule("maxRest")).contains(&(wait - on_ground))
                {
                    longer.push(vec![(next, departure)]);
                } else {
                    continue;
                }
                self.extend(longer);
            }
        }
    }
}

pub fn all_pairings(instance: &Value) -> Vec<Pairing> {
    let mut lister = Lister {
        instance,
        legs: list(&instance["legs"]),
        found: Vec::new(),
    };
    for (index, leg) in lister.legs.iter().enumerate() {
        if list(&instance["bases"]).contains(&leg["from"]) {
            lister.extend(vec![vec![(index, number(&leg["departure"]))]]);
        }
    }
    lister.found
}

pub fn crews_needed(instance: &Value, leg: usize) -> f64 {
    instance["legs"][leg]["crews"]
        .as_f64()
        .unwrap_or(number(&instance["rules"]["crewsPerLeg"]))
}

/// The optimum of (6.1) over these pairings, in whole numbers or in fractions.
pub fn optimum(instance: &Value, pairings: &[Pairing], whole: bool) -> f64 {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let mut add = |cost| {
        if whole {
            problem.add_integer_var(cost, (0, 2))
        } else {
            problem.add_var(cost, (0.0, 2.0))
        }
    };
    let uses: Vec<_> = pairings
        .iter()
        .map(|pairing| (pairing, add(pairing.cost)))
        .collect();
    let legs = list(&instance["legs"]);
    let mut covers: Vec<Vec<_>> = vec![Vec::new(); legs.len()];
    for (pairing, variable) in &uses {
        for &leg in &pairing.legs {
            covers[leg].push((*variable, 1.0));
        }
    }
    let share = instance["rules"]["deadheadCapShare"].as_f64();
    let mut riders = vec![Vec::new(); legs.len()];
    for (base, cap) in instance["rules"]["baseCaps"].as_object().unwrap() {
        let own = uses.iter().filter(|(pairing, _)| pairing.base == *base);
        let mut credit: Vec<_> = own
            .clone()
            .map(|(pairing, variable)| (*variable, pairing.flying))
            .collect();
        // Of the base's crews on a leg, some ride. They cover nothing, and count for less.
        // With one cap as many ride as can, which is a whole number.
        for (leg, fields) in legs.iter().enumerate() {
            let Some(share) = share else { break };
            let riding = problem.add_var(0.0, (0.0, f64::INFINITY));
            let on_board = own
                .clone()
                .filter(|(pairing, _)| pairing.legs.contains(&leg));
            let mut flying: Vec<_> = on_board.map(|(_, variable)| (*variable, 1.0)).collect();
            flying.push((riding, -1.0));
            problem.add_constraint(&flying, ComparisonOp::Ge, 0.0);
            covers[leg].push((riding, -1.0));
            riders[leg].push((riding, 1.0));
            let minutes = number(&fields["arrival"]) - number(&fields["departure"]);
            credit.push((riding, (share - 1.0) * minutes));
        }
        problem.add_constraint(&credit, ComparisonOp::Le, number(cap));
    }
    for (leg, mut terms) in covers.into_iter().enumerate() {
        let penalty = number(&instance["rules"]["uncoveredCost"]);
        let uncovered = match share {
            Some(_) => problem.add_integer_var(penalty, (0, 2)),
            None => problem.add_var(penalty, (0.0, 2.0)),
        };
        if share.is_some() {
            // Nobody rides on a leg that lacks a crew.
            let (is_short, most) = (problem.add_binary_var(0.0), 2.0 * pairings.len() as f64);
            problem.add_constraint([(uncovered, 1.0), (is_short, -2.0)], ComparisonOp::Le, 0.0);
            riders[leg].push((is_short, most));
            problem.add_constraint(&riders[leg], ComparisonOp::Le, most);
        }
        terms.push((uncovered, 1.0));
        problem.add_constraint(&terms, ComparisonOp::Ge, crews_needed(instance, leg));
    }
    let value = problem.solve().unwrap().solution().unwrap().objective();
    // Every cost is a multiple of 0.05, and microlp's answer is only within its tolerances.
    if whole {
        (20.0 * value).round() / 20.0
    } else {
        value
    }
}
