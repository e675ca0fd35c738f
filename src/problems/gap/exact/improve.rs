//! Large neighbourhood search: free some of a solution's jobs, and let the tree search place them better.

use super::lagrange::knob;
use super::state::Mark;
use super::tree::Tree;
use crate::colgen::Run;
use crate::problems::gap::Assignment;
use crate::random::Random;

pub(super) struct Improver<'a> {
    problem: &'a Assignment<'a>,
    tree: Tree<'a>,
    empty: Mark,
    multipliers: &'a [f64],
    /// By agent and job: what that choice adds to the root's bound.
    penalties: Vec<Vec<f64>>,
    /// For each kind of neighbourhood, how many jobs to free. It adapts so that about half the searches finish.
    sizes: [f64; 2],
    pub solution: Option<Vec<usize>>,
}

impl<'a> Improver<'a> {
    pub fn new(problem: &'a Assignment, multipliers: &'a [f64], solution: Option<Vec<usize>>) -> Self {
        let mut tree = Tree::new(problem, multipliers, false);
        tree.lagrange.probe(&tree.state);
        let mut penalties = vec![vec![f64::INFINITY; problem.gap.jobs()]; problem.gap.agents()];
        for (agent, row) in penalties.iter_mut().enumerate() {
            tree.state
                .offers(agent)
                .iter()
                .zip(&tree.lagrange.penalties[agent])
                .for_each(|(offer, &penalty)| row[offer.job as usize] = penalty);
        }
        Self { problem, empty: tree.state.now.clone(), tree, multipliers, penalties, sizes: [20.0; 2], solution }
    }

    /// Tries one neighbourhood.
    pub fn step(&mut self, random: &mut Random, run: &mut Run) {
        let Some(solution) = &self.solution else { return };
        let kind = usize::from(random.unit() < knob("KIND", 0.5));
        let free = if kind == 0 {
            self.jobs_of_related_agents(solution, random)
        } else {
            self.doubtful_jobs(solution, random)
        };
        self.tree.state.restore(&self.empty);
        solution
            .iter()
            .enumerate()
            .filter(|&(job, _)| !free[job])
            .for_each(|(job, &agent)| self.tree.state.place(job, agent));
        let cost = self.problem.cost_if_feasible(solution).unwrap_or(f64::INFINITY);
        let until = run.budget.work() + knob("LW", 1e7) as u64;
        self.tree.start(cost - run.model.step, self.multipliers, run);
        let finished = self.tree.resume(until, run);
        self.sizes[kind] = (self.sizes[kind] * if finished { 1.03 } else { knob("DOWN", 0.94) })
            .clamp(4.0, solution.len().max(4) as f64);
        if let Some(better) = self.tree.found.take() {
            self.solution = Some(better);
        }
    }

    /// Grows a set of agents, each one that could cheaply take a job of those before it.
    fn jobs_of_related_agents(&self, solution: &[usize], random: &mut Random) -> Vec<bool> {
        let agents = self.penalties.len();
        let (mut free, mut chosen) = (vec![false; solution.len()], vec![false; agents]);
        let (mut jobs, mut agent) = (Vec::new(), solution[random.below(solution.len())]);
        for count in 1..=agents {
            chosen[agent] = true;
            jobs.extend((0..solution.len()).filter(|&job| solution[job] == agent));
            if count >= 2 && jobs.len() as f64 >= self.sizes[0] {
                break;
            }
            let sample = [0; 3].map(|_| jobs[random.below(jobs.len())]);
            let distance = |agent: usize| {
                sample
                    .iter()
                    .map(|&job| self.penalties[agent][job] - self.penalties[solution[job]][job])
                    .fold(f64::INFINITY, f64::min)
            };
            agent = (0..agents)
                .filter(|&agent| !chosen[agent])
                .min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
                .unwrap_or(agent);
        }
        random.shuffle(&mut jobs);
        jobs.iter().take((1.5 * self.sizes[0]) as usize).for_each(|&job| free[job] = true);
        free
    }

    /// Favours the jobs that have another agent nearly as good as their own, or better.
    fn doubtful_jobs(&self, solution: &[usize], random: &mut Random) -> Vec<bool> {
        let regret = |job: usize| {
            let others = self.penalties.iter().enumerate().filter(|&(agent, _)| agent != solution[job]);
            others.map(|(_, row)| row[job]).fold(f64::INFINITY, f64::min) - self.penalties[solution[job]][job]
        };
        let mut jobs: Vec<(f64, usize)> = (0..solution.len()).map(|job| (regret(job), job)).collect();
        jobs.sort_by(|a, b| a.0.total_cmp(&b.0));
        jobs.iter_mut().enumerate().for_each(|(rank, job)| job.0 = (rank + solution.len() / 5) as f64 * random.unit());
        jobs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut free = vec![false; solution.len()];
        jobs.iter().take(self.sizes[1] as usize).for_each(|job| free[job.1] = true);
        free
    }
}
