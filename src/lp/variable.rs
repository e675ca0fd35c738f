//! A variable of the simplex method: a column's x, or a row's slack s.

use crate::order::{greater, lesser};

/// The interval in which a variable or a row's left-hand side must lie.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub lower: f64,
    pub upper: f64,
}

impl Bounds {
    pub const ZERO: Self = Self::new(0.0, 0.0);
    pub const NOT_NEGATIVE: Self = Self::new(0.0, f64::INFINITY);
    pub const FREE: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);

    pub const fn new(lower: f64, upper: f64) -> Self {
        Self { lower, upper }
    }

    pub fn contains(self, value: f64) -> bool {
        self.lower <= value && value <= self.upper
    }

    /// The same interval in other units. The factor must be positive.
    pub(super) fn times(self, factor: f64) -> Self {
        Self::new(self.lower * factor, self.upper * factor)
    }

    /// The point of the interval that is nearest to `value`.
    pub fn clamp(self, value: f64) -> f64 {
        lesser(greater(value, self.lower), self.upper)
    }

    /// The least that `slope`·x can be.
    pub fn least(self, slope: f64) -> f64 {
        if slope > 0.0 {
            slope * self.lower
        } else if slope < 0.0 {
            slope * self.upper
        } else {
            0.0
        }
    }
}

/// In the basis, or out of it at one of its bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Basic,
    Lower,
    Upper,
    /// It has no bound, and rests at 0.
    Free,
}

impl Place {
    /// The bound that a variable meets if it moves this way.
    pub fn towards(direction: f64) -> Self {
        if direction > 0.0 {
            Self::Upper
        } else {
            Self::Lower
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub true_cost: f64,
    pub true_bounds: Bounds,
    /// The cost and the bounds as perturbed during a solve.
    pub cost: f64,
    pub lower: f64,
    pub upper: f64,
    pub value: f64,
    /// The squared length of its edge in the dual method, while it is basic.
    pub dual_weight: f64,
    pub place: Place,
    /// Whether it counts in the lengths of the primal method's edges; see `edges.rs`.
    pub measured: bool,
    /// It is too expensive to enter soon, so pivots pass it over; see `sifting.rs`.
    pub asleep: bool,
}

impl Variable {
    pub fn new(cost: f64, bounds: Bounds, place: Place) -> Self {
        Self {
            true_cost: cost,
            true_bounds: bounds,
            cost,
            lower: bounds.lower,
            upper: bounds.upper,
            value: 0.0,
            dual_weight: 1.0,
            place,
            measured: true,
            asleep: false,
        }
    }

    pub fn can_move(&self) -> bool {
        !self.asleep && self.true_bounds.lower < self.true_bounds.upper
    }

    /// +1 if it is nonbasic and free to rise, −1 if free to fall, else 0. A free variable can go
    /// either way, and counts as rising until a method turns it.
    pub fn direction(&self) -> f64 {
        match self.place {
            Place::Lower if self.can_move() => 1.0,
            Place::Upper if self.can_move() => -1.0,
            Place::Free => 1.0,
            _ => 0.0,
        }
    }

    /// By how much its value is outside its bounds; negative if it is inside.
    pub fn violation(&self) -> f64 {
        greater(self.value - self.upper, self.lower - self.value)
    }

    /// Makes it nonbasic at one of its bounds.
    pub fn settle(&mut self, place: Place) {
        debug_assert_ne!(place, Place::Basic);
        self.place = place;
        self.value = match place {
            Place::Upper => self.upper,
            Place::Free => 0.0,
            _ => self.lower,
        };
    }

    /// Where it can rest while it is nonbasic: where it is, if that bound is finite.
    pub fn resting_place(&self) -> Place {
        match (self.lower.is_finite(), self.upper.is_finite()) {
            (true, true) if self.place == Place::Upper => Place::Upper,
            (true, _) => Place::Lower,
            (false, true) => Place::Upper,
            (false, false) => Place::Free,
        }
    }
}
