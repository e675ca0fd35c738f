//! Limits on a run: a count of work, which is the same on every machine, and a deadline.

use std::ops::ControlFlow;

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

/// Tells a run's listener that work goes on, so that it can stop even one long call of a pricer or of the simplex.
pub(crate) type Pulse<'a> = &'a dyn Fn() -> ControlFlow<()>;

/// When a budget ends: at a count of work, or at a time.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    max_work: u64,
    deadline: Option<f64>,
    reached: Option<Limit>,
}

/// One unit of work is about a nanosecond: one step of an inner loop.
#[derive(Clone)]
pub(crate) struct Budget<'a> {
    work: u64,
    allowance: Allowance,
    next_look: u64,
    pulse: Option<Pulse<'a>>,
    next_pulse: f64,
}

const WORK_BETWEEN_LOOKS_AT_THE_CLOCK: u64 = 200_000;
const SECONDS_BETWEEN_PULSES: f64 = 0.1;

impl<'a> Budget<'a> {
    pub fn new(seconds: Option<f64>, max_work: u64) -> Self {
        Self {
            work: 0,
            allowance: Allowance {
                max_work,
                deadline: seconds.map(|seconds| now() + seconds),
                reached: None,
            },
            next_look: 0,
            pulse: None,
            next_pulse: 0.0,
        }
    }

    pub fn with_pulse(self, pulse: Option<Pulse<'a>>) -> Self {
        Self { pulse, ..self }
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
        if self.allowance.reached.is_none() && self.work >= self.next_look {
            self.next_look = self.work + WORK_BETWEEN_LOOKS_AT_THE_CLOCK;
            if self.work >= self.allowance.max_work {
                self.allowance.reached = Some(Limit::Work);
            } else {
                self.look_at_clock();
            }
        }
        self.allowance.reached.is_some()
    }

    /// The same for work that is not counted. It reads the clock each time.
    pub fn look_at_clock(&mut self) -> bool {
        if self.seconds_left() == Some(0.0) {
            self.stop(Limit::Time);
        }
        if let Some(pulse) = self.pulse
            && now() >= self.next_pulse
        {
            self.next_pulse = now() + SECONDS_BETWEEN_PULSES;
            if pulse().is_break() {
                self.stop(Limit::Stop);
            }
        }
        self.allowance.reached.is_some()
    }

    pub fn seconds_left(&self) -> Option<f64> {
        self.allowance
            .deadline
            .map(|deadline| (deadline - now()).max(0.0))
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
        self.allowance.max_work.saturating_sub(self.work)
    }

    pub fn reached(&self) -> Option<Limit> {
        self.allowance.reached
    }

    pub fn stop(&mut self, limit: Limit) {
        self.allowance.reached.get_or_insert(limit);
    }

    /// Goes on from where a copy of it has got to.
    pub fn take_over(&mut self, copy: &Budget) {
        (self.work, self.allowance, self.next_pulse) = (copy.work, copy.allowance, copy.next_pulse);
    }

    /// For one phase, allows only a `share` of the time and work that are left, and at most `max_work`.
    /// Hand what this returns to [`Budget::widen`] afterwards.
    pub fn narrow(&mut self, share: f64, max_work: u64) -> Allowance {
        let (whole, left) = (
            self.allowance,
            (self.counted_work_left() as f64 * share) as u64,
        );
        self.allowance.deadline = self.seconds_left().map(|seconds| now() + seconds * share);
        self.allowance.max_work = self.work.saturating_add(left.min(max_work));
        self.next_look = 0;
        whole
    }

    pub fn widen(&mut self, whole: Allowance) {
        let part = std::mem::replace(&mut self.allowance, whole);
        self.next_look = 0;
        match part.reached {
            Some(Limit::Stop) => self.stop(Limit::Stop),
            // The phase's limit may have been the whole's too.
            Some(_) => _ = self.exhausted(),
            None => {}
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
