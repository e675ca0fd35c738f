//! One run: choose the method, pass its events on, and report.

use crate::colgen::{
    Budget, DualBound, Event, Findings, Ledger, Limit, Run, SearchLog, Selection, Watcher,
    Weighting,
};
use crate::error::{Error, Result};
use crate::events::{Listener, Relay};
use crate::integer::{self, Counts};
use crate::job::Job;
use crate::lp::Lp;
use crate::options::{
    Case, Declaration, Family, Form, MasterSolver, Method, Options, ProblemKind, Role,
};
use crate::report::Report;

impl Job<'_> {
    pub fn solve(&self, listener: Option<Listener>) -> Result<Report> {
        self.solve_watched(listener, &mut |_| {}, &mut None)
    }

    /// `watch` sees each round on the textbook's master, and `log`, if there is one, gets the tree.
    pub fn solve_watched(
        &self,
        listener: Option<Listener>,
        watch: Watcher<Lp>,
        log: &mut Option<SearchLog>,
    ) -> Result<Report> {
        self.options.validate()?;
        self.check_method()?;
        let problem = self.problem();
        let relay = listener.map(|listener| Relay::new(self, listener));
        let mut pass_on =
            (relay.as_ref()).map(|relay| |event, found: &Findings| relay.pass_on(event, found));
        let pulse = relay.as_ref().map(|relay| || relay.pulse());
        let polish = |selection: &mut Selection| {
            problem.polish(selection);
            problem.accepts(selection)
        };
        let limits = self.limits.times(self.options.effort);
        let budget = Budget::new(self.options.time_limit, limits.in_all)
            .with_pulse(pulse.as_ref().map(|pulse| pulse as _));
        let mut run = Run::new(
            problem.model(),
            budget,
            pass_on.as_mut().map(|pass_on| pass_on as _),
        );
        run.polish = Some(&polish);
        if let Some(reason) = problem.evident_infeasibility() {
            run.found.reason = Some(reason);
            run.found.iterations_to_lp = Some(0);
            return Report::new(self, &run.found, true);
        }
        run.found.notes = self.notes();
        if let Some(duals) = DualBound::trivial(run.model) {
            run.offer_duals(duals);
        }

        run.emit(Event::Progress);
        problem.prepare(self.options, &mut run);

        run.log = log.take();
        let counts = self.run_method(&mut run, watch);
        *log = run.log.take();
        if run.found.ray.is_some() && run.found.incumbent.is_none() {
            integer::find_any_solution(&mut run);
        }

        let refuted = run.found.incumbent.is_none() && run.settled();
        run.found.limit = self.limit(&run);
        problem.review(&mut run.found)?;
        if refuted {
            run.found.reason = problem.explain_infeasibility(&mut run);
        }
        let has_no_best = run.found.incumbent.is_none() || run.found.ray.is_some();
        if has_no_best && run.found.reason.is_none() {
            run.found.reason = Some(self.why_no_solution(&run.found, refuted).to_owned());
        }
        let mut report = Report::new(self, &run.found, refuted)?;
        report.add_counts(self, counts);
        report.work = run.budget.work();
        report.master = run.found.master;
        Ok(report)
    }

    fn run_method(&self, run: &mut Run, watch: Watcher<Lp>) -> Counts {
        let problem = self.problem();
        let options = &Options {
            method: Some(self.method),
            ..self.options.clone()
        };
        let mut counts = Counts::default();
        match (self.method, options.master) {
            (Method::Exact, _) => integer::exact(problem, options, run),
            (Method::Fixing, _) => problem.parts(options).start_only(run),
            (Method::Root, MasterSolver::Wedelin) => {
                integer::wedelin::root_method(problem, options, run)
            }
            (Method::Root, MasterSolver::Simplex) => {
                let master = integer::root_method(problem, options, run, watch);
                counts = integer::count_rounds(&master, options, run);
            }
            (Method::BranchAndPrice, _) => {
                let optimum = options.reference.and_then(|reference| reference.optimum);
                run.goal = optimum.map(|optimum| self.goal(optimum));
                let limits = self.limits.times(options.effort);
                integer::branch_and_price(problem, options, limits.search, run, watch);
                counts.to_best = run.found.iterations_to_incumbent();
            }
        }
        counts
    }

    /// The cost at which a run has arrived: the reference's optimum, with the tolerance on top.
    fn goal(&self, optimum: f64) -> f64 {
        let (problem, model) = (self.problem(), self.problem().model());
        let net = optimum - model.shown(problem.unavoidable_penalty());
        model.total_from_shown(optimum) + self.options.tolerance * (net / model.unit).abs()
    }

    /// What cut the run short, if anything did.
    fn limit(&self, run: &Run) -> Option<Limit> {
        let noted = run.found.limit;
        let to_the_end = matches!(self.method, Method::Exact | Method::BranchAndPrice);
        // The LP optimum is a result of these two, so a limit on the way to it counts even after a proof.
        let lp_was_cut_short = match self.method {
            Method::Root => true,
            Method::BranchAndPrice => run.found.iterations_to_lp.is_none(),
            Method::Exact | Method::Fixing => false,
        };
        if run.found.ray.is_some() {
            return None;
        } else if run.settled() || run.reached_goal() {
            return noted.filter(|_| lp_was_cut_short);
        }
        // A search for a proof has no other way to end without one.
        run.budget
            .reached()
            .or(noted)
            .or(to_the_end.then_some(Limit::Numerics))
    }

    fn suits_wedelin(&self) -> bool {
        matches!(
            self.heading.family,
            Family::BuiltIn(ProblemKind::Crew | ProblemKind::Cover | ProblemKind::Tasks)
        )
    }

    fn check_method(&self) -> Result<()> {
        let has_connections = matches!(
            self.heading.family,
            Family::BuiltIn(ProblemKind::Crew | ProblemKind::Tasks)
        );
        if self.method == Method::Fixing && !has_connections {
            let reason = "`fixing` fixes crew connections; for this problem use `exact`, `branch-and-price` or `root`";
            return Err(Error::option("method", reason));
        }
        if self.method == Method::Root
            && self.options.master == MasterSolver::Wedelin
            && !self.suits_wedelin()
        {
            let reason =
                "`wedelin` is for crew pairing and set covering; for this problem use `simplex`";
            return Err(Error::option("master", reason));
        }
        Ok(())
    }

    /// The problem's caveat, and which of the given options have no effect.
    fn notes(&self) -> Vec<String> {
        let options = self.options;
        let mut notes = Vec::from_iter(self.problem().caveat());
        let weighted = self.problem().model().weighting != Weighting::None;
        if options.w > 0.0 && !weighted {
            let note = "w has no role here: every row is an equality, so there is no slack to weigh, and δ is always 0.";
            notes.push(note.to_owned());
        } else if options.w > 0.0 && options.form == Form::Tiebreak {
            notes.push("The form `tiebreak` is the same for every w.".to_owned());
        }
        notes.extend(self.note_on_unused_options(weighted));
        notes
    }

    /// If the problem is not `weighted`, w has a note of its own.
    fn note_on_unused_options(&self, weighted: bool) -> Option<String> {
        let by = |method: Method| Case {
            problem: self.heading.family,
            method,
            master: self.options.master,
        };
        let unused: Vec<&Declaration> = (self.options.given())
            .filter(|option| option.role != Role::Reading && (weighted || option.name != "w"))
            .filter(|option| !option.applies_to(by(self.method)))
            .collect();
        if unused.is_empty() {
            return None;
        }
        let names: Vec<&str> = unused.iter().map(|option| option.name.as_str()).collect();
        let mut note = format!("This method does not use: {}.", names.join(", "));
        if unused
            .iter()
            .all(|option| option.applies_to(by(Method::Root)))
        {
            note += " The thesis's experiments run with the method `root`, which does.";
        }
        Some(note)
    }

    fn why_no_solution(&self, found: &Findings, refuted: bool) -> &'static str {
        let model = self.problem().model();
        match found.limit {
            _ if refuted && found.lp_is_infeasible(model) => {
                "No solution exists: even fractions of columns cannot meet all the rows at once."
            }
            _ if refuted => {
                "No solution exists: a complete search ruled out every combination of columns."
            }
            _ if found.ray.is_some() && found.incumbent.is_some() => {
                "From the solution that was found, the objective improves without end along a ray."
            }
            _ if found.ray.is_some() => {
                "The LP is unbounded, so there is no best solution: either the problem is unbounded too, or it has no solution."
            }
            Some(Limit::Numerics) => {
                "The arithmetic broke down before the run found a solution. One may still exist."
            }
            Some(_) => "The run was cut short before it found a solution. One may still exist.",
            None if self.options.delta_limit.is_some() => {
                "No integer solution over the generated columns keeps δ within its limit."
            }
            None => {
                "No integer solution can be made of the generated columns. One may still exist with other columns."
            }
        }
    }
}
