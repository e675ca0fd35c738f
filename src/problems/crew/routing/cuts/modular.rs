//! Finding the multiples μ of the rows whose rounded sum an LP solution violates.
//!
//! Let up(k) be how far k is below the next multiple of p, so that ⌈k/p⌉ = (k + up(k)) / p. Give each row its
//! surplus as one more term, with the entry −1, so that it is an equation. The sums then cancel, and
//!
//! ```text
//! violation  =  ( up(μ·b) − Σ over the terms of up(μ·a) · x ) / p
//! ```
//!
//! Only remainders modulo p matter. So the search is Gaussian elimination modulo p: it takes the terms of
//! large value to a remainder of 0, one by one, and looks at every sum of rows that it makes on the way
//! (after Caprara, Fischetti and Letchford, and Koster, Zymolka and Kutschka).

use crate::colgen::Budget;
use crate::order::Order;
use crate::random::Random;

/// A cut that is violated by less is not worth a row.
const MIN_VIOLATION: f64 = 0.2;
const WORK_PER_SUM: usize = 8;
const WORK_PER_ENTRY: usize = 10;

/// A variable that is not 0 in the LP solution.
pub(super) struct Term {
    /// By row.
    pub entries: Vec<(u32, i32)>,
    pub value: f64,
}

/// Equations in those terms.
pub(super) struct System<'a> {
    pub terms: Vec<Term>,
    pub sides: &'a [u32],
}

/// A sparse vector modulo p: its indices in order, each with a remainder other than 0.
type Remainders = Vec<(u32, u8)>;

/// A sum of rows, modulo p.
#[derive(Clone, Default)]
pub(super) struct Combination {
    pub prime: u8,
    /// μ, by row.
    pub times: Remainders,
    /// μ·a, by term, and μ·b.
    left: Remainders,
    right: u8,
    pub violation: f64,
}

impl System<'_> {
    /// One elimination, which takes the terms roughly in the order of their values.
    pub fn violated_combinations(
        &self,
        prime: u8,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Vec<Combination> {
        let mut sums = self.single_rows(prime);
        let mut order: Vec<u32> = (0..self.terms.len() as u32).collect();
        order.order_by(|&term| -self.terms[term as usize].value * (0.5 + random.unit()));
        let mut found = Vec::new();
        for term in order {
            let holders = (0..sums.len()).filter(|&at| sums[at].remainder(term) > 0);
            let Some(pivot) = holders.min_by_key(|&at| sums[at].times.len()) else {
                continue;
            };
            let pivot = sums.swap_remove(pivot);
            budget.spend(WORK_PER_SUM * sums.len());
            for sum in sums.iter_mut().filter(|sum| sum.remainder(term) > 0) {
                sum.eliminate(term, &pivot);
                budget.spend(WORK_PER_ENTRY * (sum.times.len() + sum.left.len()));
                found.extend(self.most_violated_multiple(sum));
            }
            // A sum without terms has nothing more to give.
            sums.retain(|sum| !sum.left.is_empty());
            if budget.exhausted() {
                break;
            }
        }
        found
    }

    fn single_rows(&self, prime: u8) -> Vec<Combination> {
        let mut rows = Vec::new();
        for (row, &side) in (0..).zip(self.sides) {
            rows.push(Combination {
                prime,
                times: vec![(row, 1)],
                right: (side % u32::from(prime)) as u8,
                ..Combination::default()
            });
        }
        for (index, term) in (0..).zip(&self.terms) {
            for &(row, entry) in &term.entries {
                let remainder = entry.rem_euclid(prime.into()) as u8;
                if remainder > 0 {
                    rows[row as usize].left.push((index, remainder));
                }
            }
        }
        rows
    }

    fn most_violated_multiple(&self, sum: &Combination) -> Option<Combination> {
        let prime = sum.prime;
        let (mut best, mut most) = (None, MIN_VIOLATION);
        for factor in 1..prime {
            let up = |remainder: u8| f64::from((prime - remainder * factor % prime) % prime);
            let mut violation = up(sum.right);
            for &(term, remainder) in &sum.left {
                violation -= up(remainder) * self.terms[term as usize].value;
                if violation <= 0.0 {
                    break;
                }
            }
            if violation / f64::from(prime) > most {
                (best, most) = (Some(factor), violation / f64::from(prime));
            }
        }
        let factor = best?;
        let mut multiple = Combination {
            prime,
            violation: most,
            ..Combination::default()
        };
        multiple.add(factor, sum);
        Some(multiple)
    }
}

impl Combination {
    /// Whether the two have the same remainders at the LP solution, and share most of their rows.
    pub fn is_like(&self, other: &Self) -> bool {
        let shared = self.times.iter().filter(|row| other.times.contains(row));
        self.prime == other.prime
            && self.left == other.left
            && 2 * shared.count() > self.times.len()
    }

    fn remainder(&self, term: u32) -> u8 {
        let at = self.left.binary_search_by_key(&term, |&(index, _)| index);
        at.map_or(0, |at| self.left[at].1)
    }

    /// Adds the multiple of `pivot` that takes this term's remainder to 0.
    fn eliminate(&mut self, term: u32, pivot: &Self) {
        let (own, other) = (self.remainder(term), pivot.remainder(term));
        let cancels = |factor: &u8| (own + factor * other).is_multiple_of(self.prime);
        if let Some(factor) = (1..self.prime).find(cancels) {
            self.add(factor, pivot);
        }
    }

    fn add(&mut self, factor: u8, other: &Self) {
        self.times = sum(&self.times, factor, &other.times, self.prime);
        self.left = sum(&self.left, factor, &other.left, self.prime);
        self.right = (self.right + factor * other.right) % self.prime;
    }
}

/// a + factor·b, by merging the two lists.
fn sum(a: &Remainders, factor: u8, b: &Remainders, prime: u8) -> Remainders {
    let mut merged = Vec::with_capacity(a.len() + b.len());
    let mut a = a.iter().copied().peekable();
    for &(index, remainder) in b {
        while let Some(earlier) = a.next_if(|&(at, _)| at < index) {
            merged.push(earlier);
        }
        let own = a.next_if(|&(at, _)| at == index).map_or(0, |(_, own)| own);
        let remainder = (own + factor * remainder) % prime;
        if remainder > 0 {
            merged.push((index, remainder));
        }
    }
    merged.extend(a);
    merged
}
