//! How quickly a crew can get from its base to a leg, and back again. No multiplier changes this.

use crate::problems::crew::network::{Access, Base, Network};

/// Longer than any route, yet safe to add up.
const NEVER: i64 = i64::MAX / 8;
/// Asking whether to stop reads the clock, which is slow in a browser.
const LEGS_BETWEEN_LOOKS: usize = 64;

/// One base's shortest times, by the number of further duties allowed and then by leg.
pub(crate) struct Reach {
    /// From the first departure of a route to the departure of a duty's first leg.
    out: Vec<Vec<i64>>,
    /// From the arrival of a duty's last leg to the last arrival of a route.
    pub(super) back: Vec<Vec<i64>>,
}

impl Reach {
    pub fn new(network: &Network, base: &Base) -> Self {
        let at_once = |marks: &[bool]| {
            marks
                .iter()
                .map(|&mark| if mark { 0 } else { NEVER })
                .collect::<Vec<_>>()
        };
        let mut reach = Self {
            out: vec![at_once(&base.starts)],
            back: vec![at_once(&base.ends)],
        };
        for layer in 1..network.max_duties {
            let (mut out, mut back) = (reach.out[0].clone(), reach.back[0].clone());
            let (mut arrived, mut leaving) =
                (vec![NEVER; network.legs()], vec![NEVER; network.legs()]);
            for (first, leaving) in leaving.iter_mut().enumerate() {
                for duty in network.duties.of(first) {
                    let last = duty.last as usize;
                    arrived[last] = arrived[last].min(reach.out[layer - 1][first] + duty.minutes);
                    *leaving = (*leaving).min(duty.minutes + reach.back[layer - 1][last]);
                }
            }
            for last in (0..network.legs()).filter(|&last| base.rests_after[last]) {
                for rest in network.rests.of(last) {
                    let next = rest.next as usize;
                    out[next] = out[next].min(arrived[last] + rest.minutes);
                    back[last] = back[last].min(rest.minutes + leaving[next]);
                }
            }
            reach.out.push(out);
            reach.back.push(back);
        }
        reach
    }

    /// What this base's crews can do about a duty, if they may fly a leg twice.
    fn access(&self, network: &Network, first: usize, duty: usize) -> Access {
        let duty = &network.duties.all[duty];
        let (last, most) = (duty.last as usize, network.max_duties - 1);
        let away = (0..=most)
            .map(|before| self.out[before][first] + self.back[most - before][last])
            .min();
        match away.unwrap_or(NEVER) {
            _ if self.out[most][first] == NEVER => Access::NoWayThere,
            _ if self.back[most][last] == NEVER => Access::NoWayBack,
            NEVER.. => Access::TooManyDuties,
            away if away + duty.minutes > network.max_minutes => Access::TooLong,
            _ => Access::Possible,
        }
    }

    /// For each leg, the best that any base can do with any duty that holds it.
    /// `None` if `stopped` says so.
    pub fn of_legs(
        reaches: &[Self],
        network: &Network,
        stopped: &mut dyn FnMut() -> bool,
    ) -> Option<Vec<Access>> {
        let mut legs = vec![Access::NoDuty; network.legs()];
        let mut duties = Vec::new();
        for first in 0..network.legs() {
            if first % LEGS_BETWEEN_LOOKS == 0 && stopped() {
                return None;
            }
            let range = network.duties.range(first);
            duties.clear();
            duties.extend(range.clone().map(|duty| {
                reaches
                    .iter()
                    .map(|reach| reach.access(network, first, duty))
                    .fold(Access::NoDuty, Access::max)
            }));
            for (at, duty) in network.duties.of(first).iter().enumerate().rev() {
                let access = duties[at];
                legs[duty.last as usize] = access.max(legs[duty.last as usize]);
                if let Some(parent) = duties.get_mut(duty.parent as usize - range.start) {
                    *parent = access.max(*parent);
                }
            }
        }
        Some(legs)
    }
}
