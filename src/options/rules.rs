//! The rules of crew pairing, with their defaults: what makes a pairing legal, and what it costs.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::declaration::{OptionType, Takes, camel_case};

/// Declares `Rules`, which has every rule, and `RuleOverrides`, which has some.
macro_rules! rules {
    ($($(#[$doc:meta])+ $rule:ident: $type:ty = $default:expr;)+) => {
        /// What makes a pairing legal and what it costs. Times are minutes, and limits are inclusive.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(default, rename_all = "camelCase", deny_unknown_fields)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        pub(crate) struct Rules { $($(#[$doc])+ pub $rule: $type,)+ }

        impl Default for Rules {
            fn default() -> Self {
                Self { $($rule: $default,)+ }
            }
        }

        /// The rules of crew pairing that a caller sets. The others stay as the instance has them.
        /// Times are minutes, and limits are inclusive.
        #[derive(Clone, Debug, Default, PartialEq, Deserialize)]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        #[non_exhaustive]
        pub struct RuleOverrides { $($(#[$doc])+ pub $rule: Option<$type>,)+ }

        impl Rules {
            /// These rules, but for those that are overridden.
            pub fn with(&self, overrides: &RuleOverrides) -> Self {
                Self { $($rule: overrides.$rule.as_ref().unwrap_or(&self.$rule).clone(),)+ }
            }
        }

        impl OptionType for RuleOverrides {
            fn takes() -> Takes {
                Takes::Fields(vec![$((camel_case(stringify!($rule)), <$type>::takes()),)+])
            }
        }
    };
}

rules! {
    /// The shortest wait between two legs of a duty.
    min_connection: i64 = 30;
    /// The longest such wait.
    max_connection: i64 = 360;
    /// The most legs in a duty.
    max_duty_legs: usize = 5;
    /// The most flying in a duty.
    max_duty_flying: i64 = 480;
    /// The longest duty, with its briefing and debriefing.
    max_duty_elapsed: i64 = 720;
    /// The shortest rest between two duties.
    min_rest: i64 = 540;
    /// The longest rest.
    max_rest: i64 = 2160;
    /// The most duties in a pairing.
    max_duties: usize = 4;
    /// The longest pairing.
    max_span: i64 = 5760;
    /// A duty starts this long before its first departure.
    briefing: i64 = 0;
    /// A duty ends this long after its last arrival.
    debriefing: i64 = 0;
    /// A duty pays at least this.
    min_duty_pay: f64 = 240.0;
    /// A duty pays at least this share of its length.
    elapsed_pay_factor: f64 = 0.5;
    /// A pairing pays at least this share of its length.
    span_pay_factor: f64 = 0.25;
    /// The cost of each rest.
    rest_cost: f64 = 60.0;
    /// The penalty for each crew that a leg lacks.
    uncovered_cost: f64 = 10000.0;
    /// The crews that each leg needs.
    crews_per_leg: u32 = 1;
    /// The most flying minutes of each base's pairings, by the base's name in the timetable.
    base_caps: BTreeMap<String, f64> = BTreeMap::new();
    /// The share of a deadhead's minutes that counts against its base's cap.
    deadhead_cap_share: f64 = 1.0;
}
