//! What a problem of routes hands to the search. `branching.rs` has its rule and its cuts, and its heuristic is
//! connection fixing.

use std::collections::BTreeMap;

use super::Routing;
use super::first_plan::first_plan;
use super::fixing::Fixing;
use crate::colgen::{Budget, Column, Ledger, Master, Priced, Pricer, Request, Run};
use crate::integer::wedelin::Pdhg;
use crate::integer::{Aids, Heuristics, Parts, Tuning};
use crate::lp::Lp;
use crate::options::{MasterSolver, Method, Options, Smoothing};
use crate::problems::crew::network::RoutePricer;
use crate::random::Random;

/// Above this many legs, subgradient steps reach the whole problem's LP much sooner than the simplex does.
const MAX_SIMPLEX_LEGS: usize = 1500;
/// Above this many legs, the textbook's rounds have aids. Under a limit, those may take this share.
const MAX_UNAIDED_LEGS: usize = 100;
const AIDS_SHARE: f64 = 0.5;
/// Connection fixing goes on beside the tree, with one part in this many of the work, or of the second
/// if the tree has dives of its own. Each descent counts as this much more than it took, since a tiny
/// one takes longer than its count says.
const FIXING_SHARE: u64 = 5;
const FIXING_SHARE_BESIDE_DIVES: u64 = 40;
const WORK_PER_DESCENT: usize = 1_000_000;
/// Each master finds plans that the other misses, so one descent in this many is the simplex's.
const DESCENTS_PER_SIMPLEX_DESCENT: usize = 3;

/// How much a connection's last try raised the LP's value, per unit of flow moved.
#[derive(Clone, Copy)]
pub(super) struct PseudoCost {
    pub down: f64,
    pub up: f64,
}

pub(crate) struct Routes<'a> {
    pub(super) routing: Routing<'a>,
    pub(super) pricer: RoutePricer<'a>,
    pub(super) pseudo_costs: BTreeMap<(u32, u32), PseudoCost>,
    pub(super) random: Random,
    fixing: Fixing<'a>,
    descents: usize,
}

impl<'a> Routes<'a> {
    pub fn new(routing: Routing<'a>, options: &Options) -> Self {
        Self {
            routing,
            pricer: routing.pricer(options),
            pseudo_costs: BTreeMap::new(),
            random: Random::new(options.seed),
            fixing: Fixing::new(routing, options.clone()),
            descents: 0,
        }
    }

    fn is_large(&self) -> bool {
        self.routing.network.legs() > MAX_SIMPLEX_LEGS || self.routing.network.by_legs.is_some()
    }

    /// The `fixing` method, with the master that the options name.
    fn fix_connections(&mut self, run: &mut Run) {
        match self.fixing.options.master {
            MasterSolver::Wedelin => self.fixing.run::<Pdhg, Pdhg>(run),
            MasterSolver::Simplex if self.routing.network.legs() > MAX_SIMPLEX_LEGS => {
                run.found.notes.push(format!(
                    "With more than {MAX_SIMPLEX_LEGS} rows, subgradient steps solve the whole master, \
                     and the simplex solves one stretch of the timetable at a time."
                ));
                self.fixing.run::<Pdhg, Lp>(run);
            }
            MasterSolver::Simplex => self.fixing.run::<Lp, Lp>(run),
        }
    }
}

impl Pricer for Routes<'_> {
    fn price(&mut self, duals: &[f64], request: Request, budget: &mut Budget) -> Priced {
        self.pricer.price(duals, request, budget)
    }
}

impl Heuristics for Routes<'_> {
    /// One descent of connection fixing. A large timetable may never get a proof, so there the descents go on.
    fn start(&mut self, run: &mut Run) -> Vec<Column> {
        if self.fixing.options.method == Some(Method::Fixing) {
            self.fix_connections(run);
            return self.fixing.columns.clone();
        }
        if self.fixing.options.master == MasterSolver::Wedelin {
            let note = "The exact method always uses both masters: Wedelin's heuristic for plans, and the simplex \
                        for the proof.";
            run.found.notes.push(note.to_owned());
        }
        if let Some(whole) = self.fixing.begin::<Pdhg>(run) {
            self.fixing.first_descent(&whole, run);
            if self.is_large() {
                self.fixing.go_on::<Pdhg>(&whole, run);
            }
        }
        self.fixing.columns.clone()
    }

    /// Unless it has had its start, connection fixing begins here. Without cuts to dive with, it is the dive.
    fn explore_root(&mut self, root: &Master, run: &mut Run) {
        if self.fixing.columns.is_empty() {
            self.fixing.adopt(root);
            if !self.routing.has_cuts() {
                self.fixing.dive(root, run);
            }
        }
    }

    fn improve(&mut self, run: &mut Run) {
        self.descents += 1;
        if self.descents.is_multiple_of(DESCENTS_PER_SIMPLEX_DESCENT) {
            self.fixing.improve::<Lp>(run);
        } else {
            self.fixing.improve::<Pdhg>(run);
        }
        run.budget.spend(WORK_PER_DESCENT);
    }
}

impl Parts for Routes<'_> {
    fn tuning(&self) -> Tuning {
        let (usual, has_cuts) = (Tuning::default(), self.routing.has_cuts());
        Tuning {
            wants_lp_optimum: !self.is_large(),
            dive: None,
            integer_master: false,
            diving_share: usual.diving_share.filter(|_| has_cuts),
            improving_share: Some(if has_cuts {
                FIXING_SHARE_BESIDE_DIVES
            } else {
                FIXING_SHARE
            }),
            ..usual
        }
    }
}

impl Routing<'_> {
    /// For the textbook's rounds on a large timetable: the routes of a plan, and smoothing. The plan and the
    /// centre come from connection fixing with subgradient steps. On a dense timetable that is slow, so
    /// there the plan is a greedy one.
    pub fn aids(&self, options: &Options, run: &mut Run) -> Aids {
        if self.network.legs() <= MAX_UNAIDED_LEGS {
            return Aids::default();
        }
        let plain = options.without_weight();
        let ((), found) = run.sub_search(run.cutoff(), |run| {
            if self.network.by_legs.is_some() {
                first_plan(*self, &mut self.pricer(&plain), run);
            } else {
                run.limited(AIDS_SHARE, u64::MAX, |run| {
                    let mut fixing = Fixing::new(*self, plain);
                    if let Some(whole) = fixing.begin::<Pdhg>(run) {
                        fixing.first_descent(&whole, run);
                    }
                });
            }
        });
        let solution = found.incumbent.map(|plan| plan.selection);
        Aids {
            columns: solution
                .iter()
                .flatten()
                .map(|(route, _)| route.clone())
                .collect(),
            smoothing: Some(Smoothing::Auto),
            centre: found.duals,
            solution,
        }
    }
}
