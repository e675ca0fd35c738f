//! What makes a pairing legal and what it costs. Times are minutes, and limits are inclusive.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::error::Result;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub(crate) struct Rules {
    pub min_connection: i64,
    pub max_connection: i64,
    pub max_duty_legs: usize,
    pub max_duty_flying: i64,
    pub max_duty_elapsed: i64,
    pub min_rest: i64,
    pub max_rest: i64,
    pub max_duties: usize,
    pub max_span: i64,
    pub briefing: i64,
    pub debriefing: i64,
    pub min_duty_pay: f64,
    pub elapsed_pay_factor: f64,
    pub span_pay_factor: f64,
    pub rest_cost: f64,
    pub uncovered_cost: f64,
    pub crews_per_leg: u32,
    /// The most flying minutes of each base's pairings, by the base's name in the timetable.
    pub base_caps: BTreeMap<String, f64>,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            min_connection: 30,
            max_connection: 360,
            max_duty_legs: 5,
            max_duty_flying: 480,
            max_duty_elapsed: 720,
            min_rest: 540,
            max_rest: 2160,
            max_duties: 4,
            max_span: 5760,
            briefing: 0,
            debriefing: 0,
            min_duty_pay: 240.0,
            elapsed_pay_factor: 0.5,
            span_pay_factor: 0.25,
            rest_cost: 60.0,
            uncovered_cost: 10000.0,
            crews_per_leg: 1,
            base_caps: BTreeMap::new(),
        }
    }
}

impl Rules {
    /// These rules with the `rules` option applied.
    pub fn with(&self, overrides: &serde_json::Map<String, serde_json::Value>) -> Result<Self> {
        let mut merged = serde_json::json!(self);
        for (name, value) in overrides {
            merged[name] = value.clone();
        }
        crate::options::parse(merged)
    }
}
