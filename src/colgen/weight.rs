//! The near-complementarity weight w: what it does to the master's costs and to pricing.
//!
//! With u the master's duals, ū the last round's, and a column a of cost c:
//!
//! ```text
//!                  master cost          price
//! cutting §5.2.2   (1−w)·c + w·ū·a      (1−w)(c − u·a) + w·u·a
//! crew    §7.4     c + w·ū·a            c − (1−w)·u·a
//! ```
//!
//! Divided by the factor of c, every price is c − y·a for some y. So w only changes the multipliers
//! that the pricer gets. In cutting y = u·(1−2w)/(1−w), and a pattern prices out only if
//! u·a > (1−w)/(1−2w): the cliff.
//!
//! If v is the duals of the plain master, then in cutting u = (1−w)·v + w·ū. So even a tiny w prices
//! at v plus a trace of the last round's duals, which decides between patterns that tie at v. The
//! form `tiebreak` is that effect alone.

use super::{Aim, Column, Master, Model, Relaxation, Settings, Weighting};
use crate::numerics::whole_part;
use crate::options::{Form, Schedule};

/// When pricing stalls, w is divided by this, or set to 0 if it is under the least.
const LOWERING_DIVISOR: f64 = 4.0;
const MIN_W: f64 = 1e-4;
/// A falling w takes a round for each demand row to reach 0, but no more than this.
const MAX_RAMP: usize = 50;
/// The share of the last round's duals in a tie-break: far above rounding errors, and far below
/// most differences between reduced costs.
const TIEBREAK_SHARE: f64 = 1e-4;

impl Weighting {
    /// The factor of c in the master's costs.
    fn cost_factor(self, w: f64) -> f64 {
        match self {
            Self::Blended => 1.0 - w,
            Self::None | Self::Added => 1.0,
        }
    }

    /// y / u on the rows that w acts on.
    fn dual_factor(self, w: f64) -> f64 {
        match self {
            Self::None => 1.0,
            Self::Blended => ((1.0 - 2.0 * w) / (1.0 - w)).max(0.0),
            Self::Added => 1.0 - w,
        }
    }

    /// The multiple of its cost that u·a must exceed for a column to price out, if there is one.
    pub fn threshold(self, w: f64, form: Form) -> Option<f64> {
        let stops_early = self != Self::None && matches!(form, Form::Master | Form::Pricing);
        let factor = self.dual_factor(w);
        (stops_early && factor > 0.0).then(|| 1.0 / factor)
    }
}

/// A column's price under w, in the parts from which a student would work it out.
pub(crate) enum Price {
    /// factor·(c − u·a) + w·worth, where `worth` is u·a over the rows that w acts on.
    Charged { factor: f64, worth: f64 },
    /// In the form `consistent`: the cost that it would have in this master, less u·a.
    InMaster { cost: f64 },
}

pub(crate) struct Weight {
    pub w: f64,
    /// The w at which pricing first stalled since a column was last added.
    pub stalled_at: Option<f64>,
    given: f64,
    form: Form,
    schedule: Schedule,
    weighting: Weighting,
    /// The rounds that a falling w takes. A rising one takes half as many.
    ramp: f64,
    /// ū, on the rows that w acts on. Empty in the first round.
    last_duals: Vec<f64>,
    /// The w in the master's present costs.
    in_master: f64,
}

impl Weight {
    pub fn new(model: &Model, settings: &Settings) -> Self {
        let has_role = model.weighting != Weighting::None && settings.form != Form::Tiebreak;
        let given = if has_role { settings.w } else { 0.0 };
        let demand_rows = model.rows.iter().filter(|row| row.is_weighed()).count();
        Self {
            w: if settings.schedule == Schedule::Rising {
                0.0
            } else {
                given
            },
            stalled_at: None,
            given,
            form: settings.form,
            schedule: settings.schedule,
            weighting: model.weighting,
            ramp: demand_rows.clamp(2, MAX_RAMP) as f64,
            last_duals: Vec::new(),
            in_master: 0.0,
        }
    }

    /// The multipliers y for the pricer.
    pub fn multipliers(&self, model: &Model, duals: &[f64]) -> Vec<f64> {
        let mut multipliers = duals.to_vec();
        if self.form != Form::Consistent {
            let factor = self.weighting.dual_factor(self.w);
            for (multiplier, row) in multipliers.iter_mut().zip(&model.rows) {
                if row.is_weighed() {
                    *multiplier *= factor;
                }
            }
        } else if self.in_master > 0.0 {
            // The master's own reduced cost is factor·c + w·ū·a − u·a.
            let factor = self.weighting.cost_factor(self.in_master);
            for (multiplier, last) in multipliers.iter_mut().zip(&self.last_duals) {
                *multiplier = (*multiplier - self.in_master * last) / factor;
            }
        }
        multipliers
    }

    /// What [`Weight::multipliers`] does to the duals.
    pub fn aim(&self) -> Aim {
        match self.form {
            Form::Consistent if self.in_master > 0.0 => Aim::Consistent,
            Form::Master | Form::Pricing if self.w > 0.0 => Aim::Weighted {
                factor: self.weighting.dual_factor(self.w),
            },
            _ => Aim::Duals,
        }
    }

    /// None if it is just the reduced cost.
    pub fn price(&self, model: &Model, column: &Column, duals: &[f64]) -> Option<Price> {
        match self.aim() {
            Aim::Weighted { .. } => Some(Price::Charged {
                factor: self.weighting.cost_factor(self.w),
                worth: column.value(&model.weighed_part(duals)),
            }),
            Aim::Consistent => Some(Price::InMaster {
                cost: self.master_cost(column),
            }),
            _ => None,
        }
    }

    fn master_cost(&self, column: &Column) -> f64 {
        let w = self.in_master;
        self.weighting.cost_factor(w) * column.cost + w * column.value(&self.last_duals)
    }

    /// In the form `tiebreak`, the duals with a trace of the last round's.
    pub fn tiebreak(&self, duals: &[f64]) -> Option<Vec<f64>> {
        if self.form != Form::Tiebreak || self.last_duals.is_empty() {
            return None;
        }
        let with_trace = |(dual, last): (&f64, &f64)| dual + TIEBREAK_SHARE * last;
        Some(duals.iter().zip(&self.last_duals).map(with_trace).collect())
    }

    /// Moves w along its schedule, after `rounds` rounds that added a column.
    pub fn advance(&mut self, rounds: usize) {
        self.stalled_at = None;
        let progress = rounds as f64 / self.ramp;
        match self.schedule {
            Schedule::Rising => self.w = self.given * (2.0 * progress).min(1.0),
            Schedule::Falling => self.w = self.given * (1.0 - progress).max(0.0),
            Schedule::Fixed | Schedule::Adaptive => {}
        }
    }

    /// Lowers w after a stall, which also ends its schedule. False if it is 0 already.
    pub fn lower(&mut self) -> bool {
        if self.w == 0.0 {
            return false;
        }
        self.w = if self.w < MIN_W {
            0.0
        } else {
            self.w / LOWERING_DIVISOR
        };
        self.schedule = Schedule::Fixed;
        true
    }

    /// Sets w to 0. False if it is 0 already.
    pub fn drop(&mut self) -> bool {
        self.schedule = Schedule::Fixed;
        std::mem::take(&mut self.w) > 0.0
    }

    /// Sets the master's costs for the next round, from this round's duals.
    pub fn reweigh<R: Relaxation>(&mut self, master: &mut Master<R>, duals: &[f64]) {
        if self.form == Form::Tiebreak {
            self.last_duals = master.model.weighed_part(duals);
        } else if self.w == 0.0 {
            self.restore_costs(master);
        } else if self.form != Form::Pricing {
            self.last_duals = master.model.weighed_part(duals);
            self.in_master = self.w;
            master.set_costs(|column| self.master_cost(column));
        }
    }

    pub fn restore_costs<R: Relaxation>(&mut self, master: &mut Master<R>) {
        if self.in_master > 0.0 {
            master.restore_costs();
            self.in_master = 0.0;
        }
    }
}

/// The adaptive schedule's last act, once w is 0. Fewer rounds leave the integer master fewer
/// columns, so it spends one round on a column for what is left to cover when the LP solution is
/// rounded down. These multipliers are the duals of those rows alone.
pub(super) fn closing_multipliers<R: Relaxation>(master: &Master<R>, duals: &[f64]) -> Vec<f64> {
    let mut covered = vec![0.0; duals.len()];
    for (column, value) in master.support() {
        column.add_to(&mut covered, whole_part(value));
    }
    let mut multipliers = duals.to_vec();
    for (index, row) in master.model.rows.iter().enumerate() {
        if row.is_demand() && covered[index] >= row.lower {
            multipliers[index] = 0.0;
        }
    }
    multipliers
}
