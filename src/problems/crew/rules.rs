//! Which sets of rules make sense. The rules themselves are in `options/rules.rs`.

use crate::error::{Error, Result};
use crate::options::Rules;

/// About two years.
const MAX_MINUTES: f64 = 1e6;
const MAX_COST: f64 = 1e9;

impl Rules {
    /// Refuses rules that are out of range or contradict each other.
    pub fn validate(&self) -> Result<()> {
        self.check_ranges()?;
        let contradiction = |text: String| {
            Err(Error::new(format!(
                "the rules contradict each other: {text}"
            )))
        };
        for (low, least, high, most) in [
            (
                "minConnection",
                self.min_connection,
                "maxConnection",
                self.max_connection,
            ),
            ("minRest", self.min_rest, "maxRest", self.max_rest),
        ] {
            if least > most {
                return contradiction(format!("{low} ({least}) is above {high} ({most})"));
            }
        }
        let on_ground = self.briefing + self.debriefing;
        if on_ground >= self.max_duty_elapsed {
            return contradiction(format!(
                "briefing ({}) and debriefing ({}) leave no time to fly within maxDutyElapsed ({})",
                self.briefing, self.debriefing, self.max_duty_elapsed
            ));
        }
        if self.max_duties > 1 && self.max_connection >= self.min_rest + on_ground {
            let added = if on_ground > 0 {
                " plus briefing and debriefing"
            } else {
                ""
            };
            return contradiction(format!(
                "maxConnection ({}) must be below minRest ({}){added}, or the same wait is both a connection and a rest",
                self.max_connection, self.min_rest
            ));
        }
        Ok(())
    }

    fn check_ranges(&self) -> Result<()> {
        let within = |name: &str, value: f64, least: f64, most: f64| {
            if (least..=most).contains(&value) {
                return Ok(());
            }
            Err(Error::new(format!(
                "rule {name} must be from {least} to {most}, not {value}"
            )))
        };
        let minutes = |name, value: i64, least| within(name, value as f64, least, MAX_MINUTES);
        minutes("minConnection", self.min_connection, 0.0)?;
        minutes("maxConnection", self.max_connection, 0.0)?;
        within("maxDutyLegs", self.max_duty_legs as f64, 1.0, 1000.0)?;
        minutes("maxDutyFlying", self.max_duty_flying, 1.0)?;
        minutes("maxDutyElapsed", self.max_duty_elapsed, 1.0)?;
        minutes("minRest", self.min_rest, 0.0)?;
        minutes("maxRest", self.max_rest, 0.0)?;
        within("maxDuties", self.max_duties as f64, 1.0, 100.0)?;
        minutes("maxSpan", self.max_span, 1.0)?;
        minutes("briefing", self.briefing, 0.0)?;
        minutes("debriefing", self.debriefing, 0.0)?;
        within("minDutyPay", self.min_duty_pay, 0.0, MAX_COST)?;
        within("elapsedPayFactor", self.elapsed_pay_factor, 0.0, 1000.0)?;
        within("spanPayFactor", self.span_pay_factor, 0.0, 1000.0)?;
        within("restCost", self.rest_cost, 0.0, MAX_COST)?;
        within("uncoveredCost", self.uncovered_cost, 0.0, MAX_COST)?;
        within("crewsPerLeg", self.crews_per_leg.into(), 1.0, 100.0)?;
        within("deadheadCapShare", self.deadhead_cap_share, 0.0, 1.0)?;
        match self
            .base_caps
            .iter()
            .find(|(_, cap)| !(0.0..=1e12).contains(*cap))
        {
            Some((base, cap)) => Err(Error::new(format!(
                "rule baseCaps: the cap of {base} must be from 0 to 10^12 minutes, not {cap}"
            ))),
            None => Ok(()),
        }
    }
}
