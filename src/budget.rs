//! Limits on a run: a count of work, which is the same on every machine, and a deadline.

use serde::{Deserialize, Serialize};

/// What cut a run short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Limit {
    /// The option `timeLimit`.
    Time,
    /// The listener stopped it.
    Stop,
    /// A count of search nodes.
    Nodes,
    /// A count of work, which is the same on every machine.
    Work,
    /// Not a limit that was set: the arithmetic was too inexact to go on.
    Numerics,
}

/// One unit of work is about a nanosecond: one step of an inner loop.
pub(crate) struct Budget {
    work: u64,
    max_work: u64,
    deadline: Option<f64>,
    next_look: u64,
    next_report: Option<f64>,
    reached: Option<Limit>,
}

const WORK_BETWEEN_LOOKS_AT_THE_CLOCK: u64 = 200_000;
const SECONDS_BETWEEN_REPORTS: f64 = 0.1;

impl Budget {
    pub fn new(seconds: Option<f64>, max_work: u64) -> Self {
        Self {
            work: 0,
            max_work,
            deadline: seconds.map(|seconds| now() + seconds),
            next_look: 0,
            next_report: None,
            reached: None,
        }
    }

    #[cfg(test)]
    pub fn unlimited() -> Self {
        Self::new(None, u64::MAX)
    }

    pub fn spend(&mut self, work: usize) {
        self.work += work as u64;
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    /// Whether to stop. It is cheap enough for inner loops, and once true it stays true.
    pub fn exhausted(&mut self) -> bool {
        if self.reached.is_none() && self.work >= self.next_look {
            self.next_look = self.work + WORK_BETWEEN_LOOKS_AT_THE_CLOCK;
            if self.work >= self.max_work {
                self.reached = Some(Limit::Work);
            } else if self.seconds_left() == Some(0.0) {
                self.reached = Some(Limit::Time);
            }
        }
        self.reached.is_some()
    }

    /// For work that is not counted: notes whether the deadline has passed, and says whether a report
    /// of progress is due.
    pub fn look_at_clock(&mut self) -> bool {
        if self.seconds_left() == Some(0.0) {
            self.stop(Limit::Time);
        }
        let now = now();
        let due = now
            >= *self
                .next_report
                .get_or_insert(now + SECONDS_BETWEEN_REPORTS);
        if due {
            self.next_report = Some(now + SECONDS_BETWEEN_REPORTS);
        }
        due
    }

    pub fn seconds_left(&self) -> Option<f64> {
        self.deadline.map(|deadline| (deadline - now()).max(0.0))
    }

    /// About how much more work the limits allow.
    pub fn work_left(&self) -> u64 {
        let by_time = self
            .seconds_left()
            .map_or(u64::MAX, |seconds| (seconds * 1e9) as u64);
        by_time.min(self.counted_work_left())
    }

    /// The same without the deadline, so that it does not depend on the machine.
    pub fn counted_work_left(&self) -> u64 {
        self.max_work.saturating_sub(self.work)
    }

    pub fn reached(&self) -> Option<Limit> {
        self.reached
    }

    pub fn stop(&mut self, limit: Limit) {
        self.reached.get_or_insert(limit);
    }

    /// A budget for one phase: `share` of the time and work that are left, and at most `max_work`.
    /// Hand it back with [`Budget::absorb`].
    pub fn part(&self, share: f64, max_work: u64) -> Self {
        let left = (self.counted_work_left() as f64 * share) as u64;
        let seconds = self.seconds_left().map(|seconds| seconds * share);
        let max_work = self.work.saturating_add(left.min(max_work));
        Self {
            work: self.work,
            reached: self.reached,
            ..Self::new(seconds, max_work)
        }
    }

    /// Becomes a [`Budget::part`] of itself, until [`Budget::widen`] gets back what this returns.
    pub fn narrow(&mut self, share: f64, max_work: u64) -> Self {
        std::mem::replace(self, self.part(share, max_work))
    }

    pub fn widen(&mut self, whole: Self) {
        let part = std::mem::replace(self, whole);
        self.absorb(&part);
    }

    pub fn absorb(&mut self, part: &Self) {
        self.work = part.work;
        self.next_look = 0;
        if part.reached == Some(Limit::Stop) {
            self.stop(Limit::Stop);
        }
    }
}

/// Seconds since some fixed moment.
#[cfg(not(target_arch = "wasm32"))]
fn now() -> f64 {
    static START: std::sync::LazyLock<std::time::Instant> =
        std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed().as_secs_f64()
}

#[cfg(target_arch = "wasm32")]
fn now() -> f64 {
    use wasm_bindgen::JsCast;
    let performance =
        js_sys::Reflect::get(&js_sys::global(), &"performance".into()).unwrap_or_default();
    performance.unchecked_into::<web_sys::Performance>().now() / 1000.0
}
