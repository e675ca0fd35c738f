//! From the LP over a duty network to whole routes: connection fixing, and branch-and-price.

mod branching;
mod first_plan;
mod fixing;
mod partial;
mod solver;
mod tree;

use std::collections::BTreeMap;

use super::network::{Network, Reach, RoutePricer};
use crate::colgen::{Column, Master, Relaxation, Run};
use crate::integer::wedelin::Subgradient;
use crate::lp::Lp;
use crate::options::{MasterSolver, Options};
use crate::problems::Problem;
use fixing::Fixing;

/// Above this many legs, subgradient steps reach the whole problem's LP much sooner than the simplex does.
const MOST_SIMPLEX_LEGS: usize = 1500;

/// A problem whose columns are the routes of a network.
#[derive(Clone, Copy)]
pub(crate) struct Routing<'a> {
    pub problem: &'a dyn Problem,
    pub network: &'a Network,
    pub reaches: &'a [Reach],
    /// When each leg leaves.
    pub departures: &'a [i64],
}

impl<'a> Routing<'a> {
    fn pricer(&self, options: &Options) -> RoutePricer<'a> {
        RoutePricer::new(self.network, self.reaches, options)
    }

    /// The `fixing` method. Returns the columns of the root.
    pub fn fix_connections(&self, options: &Options, run: &mut Run) -> Vec<Column> {
        let mut fixing = Fixing::new(*self, options);
        let master = match options.master {
            MasterSolver::Wedelin => fixing.run::<Subgradient, Subgradient>(run).columns,
            MasterSolver::Simplex if self.network.legs() > super::tune("BIG", MOST_SIMPLEX_LEGS as f64) as usize => {
                run.found.notes.push(format!(
                    "With more than {MOST_SIMPLEX_LEGS} rows, subgradient steps solve the whole master, \
                     and the simplex solves one stretch of the timetable at a time."
                ));
                fixing.run::<Subgradient, Lp>(run).columns
            }
            MasterSolver::Simplex => fixing.run::<Lp, Lp>(run).columns,
        };
        run.found.columns = master.len();
        run.found.master = master.clone();
        master
    }

    /// The `exact` method: connection fixing for a good plan, then branch-and-price for the proof.
    pub fn prove(&self, options: &Options, run: &mut Run) {
        if options.master == MasterSolver::Wedelin {
            run.found.notes.push("Wedelin's heuristic finds the first solutions; the proof uses the simplex.".to_owned());
        }
        let plain = Options { w: 0.0, smoothing: 0.0, extra_each_round: 0, ..options.clone() };
        let columns = self.fix_connections(&plain, run);
        tree::branch_and_price(*self, columns, options, run);
    }

    /// How much of a master's solution makes each connection.
    fn flows<R: Relaxation>(&self, master: &Master<R>) -> BTreeMap<(u32, u32), f64> {
        let mut flows = BTreeMap::new();
        for (column, value) in master.support() {
            self.network.connections_of(column).for_each(|connection| *flows.entry(connection).or_default() += value);
        }
        flows
    }
}
