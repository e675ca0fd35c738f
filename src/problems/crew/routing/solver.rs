//! What connection fixing needs of a master, from the simplex or from Wedelin's heuristic with subgradient duals.

use crate::colgen::{Column, Master, Model, Relaxation, Row, Run};
use crate::integer::program_of;
use crate::integer::wedelin::{Pdhg, Wedelin};
use crate::lp::Lp;
use crate::mip::{Scope, branch_and_bound};
use crate::numerics::{WHOLE, is_whole};
use crate::random::Random;

pub(super) trait Solver: Relaxation + Clone {
    /// How far a value may be from the LP's own.
    const ERROR: f64;

    fn master(model: &Model, columns: Vec<Column>, seed: u64) -> Master<Self>;

    /// Changes the right-hand sides, and rules out the columns that `allowed` refuses.
    fn narrow(master: &mut Master<Self>, rows: &[Row], allowed: &dyn Fn(&Column) -> bool);

    /// Looks for a whole solution among the master's columns, if that is worth a try.
    fn round_off(master: &Master<Self>, random: &mut Random, run: &mut Run);

    /// Forgets that the generation had tailed off, if this solver keeps track of that.
    fn wake(_master: &mut Master<Self>) {}
}

/// The simplex's integer heuristic is a short branch-and-bound, once at most this many values are fractional.
const FEW_FRACTIONAL: usize = 60;
const ROUNDING_WORK: u64 = 10_000_000;

impl Solver for Lp {
    const ERROR: f64 = WHOLE;

    fn master(model: &Model, columns: Vec<Column>, seed: u64) -> Master {
        let mut master = Master::new(model, columns);
        master.lp.reseed(seed);
        master
    }

    fn narrow(master: &mut Master, rows: &[Row], allowed: &dyn Fn(&Column) -> bool) {
        for (index, &row) in rows.iter().enumerate() {
            master.set_row(index, row);
        }
        master.restrict(allowed);
    }

    fn round_off(master: &Master, _: &mut Random, run: &mut Run) {
        let fractional = master.support().filter(|&(_, value)| !is_whole(value));
        if fractional.count() <= FEW_FRACTIONAL {
            run.limited(1.0, ROUNDING_WORK, |run| {
                branch_and_bound(program_of(master), Scope::SIDE, run)
            });
        }
    }
}

impl Solver for Pdhg {
    const ERROR: f64 = 0.02;

    fn master(model: &Model, columns: Vec<Column>, _: u64) -> Master<Self> {
        Master::over(model, Self::new(&model.rows), columns)
    }

    fn narrow(master: &mut Master<Self>, rows: &[Row], allowed: &dyn Fn(&Column) -> bool) {
        Self::rebuild(master, rows, |_, column| allowed(column));
        master.lp.wake();
    }

    fn round_off(master: &Master<Self>, random: &mut Random, run: &mut Run) {
        Wedelin::new(&master.model.rows, &master.columns, &master.duals()).search(1, random, run);
    }

    fn wake(master: &mut Master<Self>) {
        master.lp.wake();
    }
}
