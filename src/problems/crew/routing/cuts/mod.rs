//! Chvátal–Gomory cuts for the covering master, counted duty by duty.
//!
//! Write the master's rows in terms of duties: Σ_d a_id·x_d ≥ b_i, where x_d is the crews on duty d. (A
//! missing crew counts as a duty of one leg.) Take each row μ_i times, add them up, and divide by a small
//! prime p. The coefficients may be rounded up, since x ≥ 0. The left side is then whole, so the right
//! side may be rounded up too:
//!
//! ```text
//! Σ_d ⌈μ·a_d / p⌉ · x_d  ≥  ⌈μ·b / p⌉
//! ```
//!
//! Three duties that each fly two of three legs, at ½ each, give only 3/2 against 2: that is the
//! subset-row cut, with p = 2 and μ = (1, 1, 1). Earlier cuts are rows like any other, and cuts made from
//! them reach further. `modular.rs` looks for the μ that give violated cuts.

mod modular;

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::colgen::{Master, Relation, Run};
use crate::numerics::WHOLE;
use crate::order::Order;
use crate::problems::crew::network::{Cut, Decision, Network, Part, Subject};
use crate::random::Random;
use modular::{Combination, System, Term};

/// One search for each of these primes, each in an order of its own.
const PRIMES: [u8; 5] = [2, 2, 2, 3, 3];
/// A cut is passed over if its rows are in this many of the round's cuts already, on average.
const MAX_USES: usize = 2;
/// Larger cuts make the LP dense, and take too much memory.
const MAX_RHS: u32 = 100;
const MAX_BYTES: usize = 100_000;
const WORK_PER_DUTY: usize = 6;

/// The rows that cuts are made from: the legs', and then the cuts that the master has.
struct Rows<'a> {
    network: &'a Network,
    cuts: Vec<&'a Cut>,
    sides: Vec<u32>,
}

/// The most violated cuts that a few searches find, at most `count`.
pub(crate) fn violated_cuts(
    network: &Network,
    master: &Master,
    decisions: &[Decision],
    count: usize,
    random: &mut Random,
    run: &mut Run,
) -> Vec<Decision> {
    let rows = Rows::new(network, master, decisions);
    let system = rows.at_solution(master);
    let mut found = Vec::new();
    for prime in PRIMES {
        found.extend(system.violated_combinations(prime, random, &mut run.budget));
    }
    found.retain(|combination| rows.rhs(combination) <= MAX_RHS);
    found.order_by(|combination| -combination.violation / f64::from(rows.rhs(combination)));

    let (mut cuts, mut uses) = (Vec::new(), vec![0; rows.sides.len()]);
    let mut taken: Vec<&Combination> = Vec::new();
    for combination in &found {
        let used = || combination.times.iter().map(|&(row, _)| row as usize);
        let crowded = used().map(|row| uses[row]).sum::<usize>() >= MAX_USES * used().len();
        if cuts.len() == count || crowded || taken.iter().any(|other| other.is_like(combination)) {
            continue;
        }
        for row in used() {
            uses[row] += 1;
        }
        taken.push(combination);
        let cut = rows.rounded(combination, run);
        if cut.bytes() <= MAX_BYTES {
            cuts.push(Decision {
                subject: Subject::Cut(Rc::new(cut)),
                relation: Relation::AtLeast,
                count: rows.rhs(combination).into(),
            });
        }
    }
    cuts
}

impl<'a> Rows<'a> {
    fn new(network: &'a Network, master: &Master, decisions: &'a [Decision]) -> Self {
        let legs = &master.model.rows[..network.legs()];
        let mut sides: Vec<u32> = legs.iter().map(|row| row.rhs() as u32).collect();
        let mut cuts = Vec::new();
        for decision in decisions {
            if let Subject::Cut(cut) = &decision.subject {
                cuts.push(&**cut);
                sides.push(decision.count as u32);
            }
        }
        Self {
            network,
            cuts,
            sides,
        }
    }

    fn entries(&self, part: Part) -> Vec<(u32, i32)> {
        let mut entries = Vec::new();
        match part {
            Part::Missing(leg) => entries.push((leg, 1)),
            Part::Duty(duty) => {
                let beginnings = self.network.duties.beginnings(duty);
                entries.extend(beginnings.map(|beginning| (beginning.last, 1)));
            }
        }
        for (row, cut) in (self.network.legs() as u32..).zip(&self.cuts) {
            if cut.coefficient(part) > 0 {
                entries.push((row, cut.coefficient(part).into()));
            }
        }
        entries
    }

    /// The rows as equations in the duties that the master's solution uses, and in their surpluses.
    fn at_solution(&self, master: &Master) -> System<'_> {
        let mut crews: BTreeMap<Part, f64> = BTreeMap::new();
        for (column, value) in master.support() {
            for part in self.network.parts_of(column) {
                *crews.entry(part).or_default() += value;
            }
        }
        let mut surpluses: Vec<f64> = self.sides.iter().map(|&side| -f64::from(side)).collect();
        let mut terms = Vec::new();
        for (part, value) in crews {
            let entries = self.entries(part);
            for &(row, entry) in &entries {
                surpluses[row as usize] += f64::from(entry) * value;
            }
            terms.push(Term { entries, value });
        }
        for (row, value) in (0..).zip(surpluses) {
            if value > WHOLE {
                let entries = vec![(row, -1)];
                terms.push(Term { entries, value });
            }
        }
        let sides = &self.sides;
        System { terms, sides }
    }

    /// ⌈μ·b / p⌉
    fn rhs(&self, combination: &Combination) -> u32 {
        let mut total = 0;
        for &(row, times) in &combination.times {
            total += u64::from(times) * u64::from(self.sides[row as usize]);
        }
        let rhs = total.div_ceil(combination.prime.into());
        rhs.try_into().unwrap_or(u32::MAX)
    }

    /// ⌈μ·a / p⌉, for every duty and missing crew. None needs to be more than the right side.
    fn rounded(&self, combination: &Combination, run: &mut Run) -> Cut {
        let (legs, duties) = (self.network.legs(), &self.network.duties.all);
        let mut of_legs = vec![0.0; legs];
        for &(row, times) in &combination.times {
            if let Some(sum) = of_legs.get_mut(row as usize) {
                *sum = times.into();
            }
        }
        let mut of_duties: Vec<f64> = Vec::with_capacity(duties.len());
        for duty in duties {
            let so_far = of_duties.get(duty.parent as usize).unwrap_or(&0.0);
            of_duties.push(so_far + of_legs[duty.last as usize]);
        }
        for &(row, times) in &combination.times {
            if let Some(at) = (row as usize).checked_sub(legs) {
                let cut = self.cuts[at];
                cut.add_to_duties(&mut of_duties, times.into());
                for (leg, sum) in (0..).zip(&mut of_legs) {
                    *sum += f64::from(times) * f64::from(cut.coefficient(Part::Missing(leg)));
                }
                run.budget.spend(cut.bytes() + legs);
            }
        }
        run.budget.spend(WORK_PER_DUTY * duties.len());
        let (prime, rhs) = (u32::from(combination.prime), self.rhs(combination));
        let round = |sums: Vec<f64>| -> Vec<u8> {
            let rounded = sums.into_iter().map(|sum| (sum as u32).div_ceil(prime));
            rounded
                .map(|coefficient| coefficient.min(rhs) as u8)
                .collect()
        };
        Cut::new(&round(of_duties), &round(of_legs))
    }
}
