//! A problem whose columns are the routes of a network.

use std::collections::BTreeMap;

use crate::colgen::{Master, Relaxation};
use crate::options::Options;
use crate::problems::Presented;
use crate::problems::crew::network::{Network, Reach, RoutePricer};

#[derive(Clone, Copy)]
pub(crate) struct Routing<'a> {
    pub problem: &'a dyn Presented,
    pub network: &'a Network,
    pub reaches: &'a [Reach],
}

impl<'a> Routing<'a> {
    pub(super) fn pricer(&self, options: &Options) -> RoutePricer<'a> {
        RoutePricer::new(self.network, self.reaches, options)
    }

    /// Cuts need a list of all duties, and duties of several legs.
    pub(super) fn has_cuts(&self) -> bool {
        self.network.by_legs.is_none() && self.network.max_connection >= 0
    }

    /// How much of a master's solution makes each connection.
    pub(super) fn flows<R: Relaxation>(&self, master: &Master<R>) -> BTreeMap<(u32, u32), f64> {
        let mut flows = BTreeMap::new();
        for (column, value) in master.support() {
            for connection in self.network.connections_of(column) {
                *flows.entry(connection).or_default() += value;
            }
        }
        flows
    }
}
