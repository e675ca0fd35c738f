//! What the thesis counts about a `root` run: after how many rounds the columns would have been
//! enough. Each question takes an integer master over the columns of the first rounds.

use super::root::integer_master;
use crate::colgen::{Ledger, Master, Run, last_round};
use crate::lp::Bounds;
use crate::mip::solve_with_microlp;
use crate::options::Options;

/// Once one integer master has been cut short, the counts are only upper bounds. The others then get
/// this much work.
const WORK_WITHOUT_PROOF: u64 = 50_000_000;

#[derive(Default)]
pub(crate) struct Counts {
    /// The fewest rounds that give the run's own solution's value.
    pub to_best: Option<usize>,
    /// The best cost after each number of rounds; infinite while there is no solution.
    pub best_by_round: Option<Vec<f64>>,
}

pub(crate) fn count_rounds(master: &Master, options: &Options, run: &mut Run) -> Counts {
    let rounds = Rounds { master, options };
    let mut counts = Counts::default();
    if options.curve {
        let costs = rounds.best_by_round(run);
        let best = costs[costs.len() - 1];
        counts.to_best = costs
            .iter()
            .position(|&cost| cost.is_finite() && cost == best);
        counts.best_by_round = Some(costs);
    } else if options.reference.is_some() {
        counts.to_best = rounds.first_to_reach_the_incumbent(run);
    }
    counts
}

struct Rounds<'a> {
    master: &'a Master,
    options: &'a Options,
}

/// A solution's cost, and the last round that it draws on.
#[derive(Clone, Copy)]
struct Reached {
    cost: f64,
    round: usize,
}

impl Reached {
    fn by_incumbent(run: &Run) -> Option<Self> {
        let best = run.found.incumbent.as_ref()?;
        Some(Self {
            cost: best.cost,
            round: last_round(&best.selection),
        })
    }
}

impl Rounds<'_> {
    /// The best solution under `cutoff` over the columns of the first `rounds` rounds. The search
    /// stops at one that costs `enough`.
    fn best(&self, rounds: usize, cutoff: f64, enough: f64, run: &mut Run) -> Option<Reached> {
        let mut program = integer_master(self.master, self.options, run);
        for (index, column) in self.master.columns.iter().enumerate() {
            if column.round > rounds {
                program.lp.set_bounds(index, Bounds::ZERO);
            }
        }
        let max_work = if run.found.limit.is_some() {
            WORK_WITHOUT_PROOF
        } else {
            u64::MAX
        };
        let (limit, found) = run.sub_search(cutoff, |side| {
            side.raise_bound(enough);
            side.limited(1.0, max_work, |side| solve_with_microlp(program, side))
        });
        run.found.limit = run.found.limit.or(limit);
        let best = found.incumbent?;
        // If the run's own integer master was cut short, this may beat it. Counting must not change
        // a run's answer, so that counts as a tie.
        Some(Reached {
            cost: best.cost.max(run.cutoff()),
            round: last_round(&best.selection),
        })
    }

    /// The cost is monotone in the number of rounds, so bisect. The answer is mostly just the last
    /// round that some solution draws on, so every other probe tries the round before that.
    fn first_to_reach_the_incumbent(&self, run: &mut Run) -> Option<usize> {
        let Reached { cost, round } = Reached::by_incumbent(run)?;
        let (mut low, mut high, mut halve) = (0, round, true);
        while low < high && !run.stopped() {
            let probe = if halve { (low + high) / 2 } else { high - 1 };
            match self.best(probe, run.model.just_above(cost), cost, run) {
                Some(reached) => high = reached.round,
                None => low = probe + 1,
            }
            halve = !halve;
        }
        (low >= high).then_some(high)
    }

    /// From the last round backwards: each solution holds from the last round that it draws on.
    fn best_by_round(&self, run: &mut Run) -> Vec<f64> {
        let mut costs = vec![f64::INFINITY; run.found.iterations + 1];
        let mut best = Reached::by_incumbent(run);
        while let Some(Reached { cost, round }) = best {
            for later in &mut costs[round..] {
                *later = later.min(cost);
            }
            if round == 0 || run.stopped() {
                break;
            }
            best = self.best(round - 1, run.model.above_all(), cost, run);
        }
        costs
    }
}
