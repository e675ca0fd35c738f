//! A cut that is counted duty by duty; `routing/cuts/` derives these and finds the violated ones.
//!
//! It gives each duty a whole coefficient, and a route has the sum over its duties. So its multiplier
//! only changes the values of the duties' arcs, and pricing stays as easy as it was: it is *robust*.

use super::{NONE, Network};
use crate::colgen::Column;

/// What a cut has a coefficient for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Duty(u32),
    /// A crew that this leg goes without.
    Missing(u32),
}

/// A list of small numbers, stored without the zeros at either end.
#[derive(Debug, PartialEq)]
struct Band {
    first: usize,
    values: Vec<u8>,
}

impl Band {
    fn new(all: &[u8]) -> Self {
        let first = all.iter().position(|&value| value > 0).unwrap_or(0);
        let last = all.iter().rposition(|&value| value > 0);
        let values = last.map_or(Vec::new(), |last| all[first..=last].to_vec());
        Self { first, values }
    }

    fn get(&self, index: u32) -> u8 {
        let at = (index as usize).wrapping_sub(self.first);
        self.values.get(at).copied().unwrap_or(0)
    }

    fn add_to(&self, sums: &mut [f64], factor: f64) {
        for (sum, &value) in sums[self.first..].iter_mut().zip(&self.values) {
            *sum += factor * f64::from(value);
        }
    }
}

/// The left side of a cut.
#[derive(Debug, PartialEq)]
pub(crate) struct Cut {
    duties: Band,
    missing: Band,
}

impl Cut {
    /// From a coefficient for each duty of the network, and one for a missing crew on each leg.
    pub fn new(duties: &[u8], missing: &[u8]) -> Self {
        Self {
            duties: Band::new(duties),
            missing: Band::new(missing),
        }
    }

    pub fn coefficient(&self, part: Part) -> u8 {
        match part {
            Part::Duty(duty) => self.duties.get(duty),
            Part::Missing(leg) => self.missing.get(leg),
        }
    }

    /// The entry of a column with these parts.
    pub fn entry(&self, parts: &[Part]) -> f64 {
        let coefficients = parts.iter().map(|&part| self.coefficient(part));
        coefficients.map(f64::from).sum()
    }

    /// Adds `factor` times each duty's coefficient to that duty's sum.
    pub fn add_to_duties(&self, sums: &mut [f64], factor: f64) {
        self.duties.add_to(sums, factor);
    }

    pub fn bytes(&self) -> usize {
        self.duties.values.len() + self.missing.values.len()
    }
}

impl Network {
    /// The duties of a route, or the missing crew of a penalty column. It needs the duty network.
    pub fn parts_of(&self, column: &Column) -> Vec<Part> {
        if column.is_own() {
            return vec![Part::Missing(column.entries[0].0)];
        }
        let (mut parts, mut duty, mut tree) = (Vec::new(), NONE, 0..0);
        for (leg, begins_duty) in self.duty_legs_of(column) {
            if begins_duty {
                tree = self.duties.range(leg as usize);
                duty = tree.start as u32;
            } else {
                // A tree is listed breadth first, so the duties that extend this one lie together.
                let later = &self.duties.all[duty as usize + 1..tree.end];
                let mut at = later.partition_point(|other| other.parent < duty);
                while later[at].last != leg {
                    at += 1;
                }
                debug_assert_eq!(later[at].parent, duty);
                duty += 1 + at as u32;
                parts.pop();
            }
            parts.push(Part::Duty(duty));
        }
        parts
    }
}
