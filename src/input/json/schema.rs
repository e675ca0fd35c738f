//! Version 1 of the instance file.

use serde::{Deserialize, Serialize};

use crate::options::{ProblemKind, Sense};
use crate::problems::crew::Rules;

pub(super) const INSTANCE: &str = "colgen-lab/instance";
pub(super) const RUN: &str = "colgen-lab/run";
pub(super) const VERSION: u32 = 1;

/// Declares the file of one problem: the common head, then its own fields.
/// The two literals are its name and the type of its `problem` in TypeScript.
macro_rules! instance_file {
    ($name:ident, $shown:literal, $problem:literal { $($(#[$meta:meta])* $field:ident: $kind:ty,)+ }) => {
        #[derive(Serialize, Deserialize)]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        #[cfg_attr(test, derive(ts_rs::TS), ts(rename = $shown, optional_fields))]
        pub(crate) struct $name {
            #[cfg_attr(test, ts(type = "'colgen-lab/instance'"))]
            pub format: String,
            #[cfg_attr(test, ts(type = "1"))]
            pub version: u32,
            #[serde(default)]
            pub name: String,
            #[cfg_attr(test, ts(type = $problem))]
            pub problem: ProblemKind,
            $($(#[$meta])* pub $field: $kind,)+
        }
    };
}

instance_file!(GapFile, "GapInstance", "'gap'" {
    #[cfg_attr(test, ts(as = "Sense"))]
    sense: Option<Sense>,
    /// By agent, then job.
    costs: Vec<Vec<f64>>,
    uses: Vec<Vec<f64>>,
    capacities: Vec<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<Vec<String>>"))]
    agents: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<Vec<String>>"))]
    jobs: Vec<String>,
});

instance_file!(ModelFile, "ModelInstance", "'model'" {
    /// The LP or MPS file.
    text: String,
    /// In place of the file's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    sense: Option<Sense>,
    /// The blocks, as a .dec file. Without it the best proposal is used.
    #[serde(skip_serializing_if = "Option::is_none")]
    dec: Option<String>,
});

instance_file!(CuttingFile, "CuttingInstance", "'cutting'" {
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<String>,
    #[serde(default)]
    kerf: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact_kerf: Option<String>,
    /// The length lost at each end of a log that has no `trim` of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    trim: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact_trim: Option<String>,
    #[serde(default)]
    stock: Vec<Log>,
    pieces: Vec<Piece>,
});

instance_file!(CrewFile, "CrewInstance", "'crew'" {
    /// `YYYY-MM-DD`; absent if the timetable repeats daily.
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<String>,
    /// Without a `start`, the legs repeat weekly rather than daily, and minute 0 begins Monday.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(test, ts(as = "Option<bool>", optional))]
    weekly: bool,
    legs: Vec<Leg>,
    #[serde(default)]
    bases: Vec<String>,
    #[serde(default)]
    rules: Rules,
});

instance_file!(CoverFile, "CoverInstance", "'cover'" {
    /// Each row exactly once, rather than at least once.
    partition: bool,
    rows: usize,
    columns: Vec<Column>,
});

instance_file!(TasksFile, "TasksInstance", "'tasks'" {
    #[cfg_attr(test, ts(as = "usize"))]
    crews: Option<usize>,
    limit: i64,
    tasks: Vec<Task>,
    arcs: Vec<Arc>,
});

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(crate) struct Log {
    pub length: f64,
    /// A fraction such as `70/3`, where `length` cannot hold the value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trim: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact_trim: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub section: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(crate) struct Piece {
    pub length: f64,
    /// A fraction such as `70/3`, where `length` cannot hold the value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<String>,
    pub demand: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub section: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub(crate) struct Leg {
    pub id: String,
    pub from: String,
    pub to: String,
    /// Minutes after the midnight that begins `start`, on one clock for all airports.
    pub departure: i64,
    pub arrival: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub crews: Option<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ListedColumn"))]
pub(crate) struct Column {
    pub cost: f64,
    pub rows: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Task {
    pub start: i64,
    pub finish: i64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Arc {
    pub from: usize,
    pub to: usize,
    pub cost: f64,
}
