//! The optimiser of aliasc: the client by which the alias analyses are judged.
//!
//! `analysis` looks at code, `edit` holds the shared ways of reshaping it, and `transform` holds
//! the passes. The table in `pass` names them, and `schedule` gives their order.
//!
//! No pass may change a program's output, its exit status, or which fault comes first. A failed
//! check ends the program, so it observes earlier output but not memory.

#![warn(missing_docs)]

mod analysis;
mod context;
mod edit;
mod ideal;
mod obstacles;
mod options;
mod pass;
mod remark;
mod schedule;
mod session;
mod transform;
mod watch;

use std::time::Duration;

use aliasc_alias::{GaveUp, OverBudget};
use aliasc_ir::Module;

use crate::session::Session;

pub use ideal::{IdealPlan, Role};
pub use options::{Level, OptOptions, UnknownPass};
pub use pass::{Pass, PassSet};
pub use remark::{Blocker, Fate, Obstacle, Remark};
pub use watch::Watcher;

/// What the optimiser has to say about its work.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// What became of each copy of each load, if [`OptOptions::remarks`] asked. A load that is
    /// hoisted, or removed from only some paths, also has a remark for the copy that is left.
    pub remarks: Vec<Remark>,
    /// The time that all threads together spent in each pass, and on `alias analysis`.
    pub timings: Vec<(&'static str, Duration)>,
    /// The program was optimised as if this analysis had not been chosen.
    pub gave_up: Option<GaveUp>,
    /// The same, without the analysis's name.
    pub over_budget: Option<OverBudget>,
}

/// Optimises a whole program. Even `-O0` needs this, to settle which calls can raise.
///
/// # Panics
///
/// If [`OptOptions::verify`] is set and a pass breaks a rule of the IR.
pub fn optimise(module: &mut Module, options: &OptOptions) -> Report {
    Pipeline::default().run(module, options)
}

/// [`optimise`], with other passes than the level's, or with someone to watch them.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Pipeline<'a> {
    /// Just these passes run, in this order, as far as the options allow. A pass that calls on
    /// another gets it only if that is among them too.
    pub passes: Option<&'a [Pass]>,
    /// Is shown the IR after each pass.
    pub watcher: Option<&'a dyn Watcher>,
}

impl Pipeline<'_> {
    /// Optimises a whole program.
    ///
    /// # Panics
    ///
    /// As [`optimise`] does.
    pub fn run(self, module: &mut Module, options: &OptOptions) -> Report {
        transform::calls::raises::prune(module, options.alias.world);
        let passes = self.passes.unwrap_or(schedule::of(options.level));
        if passes.is_empty() {
            return Report::default();
        }
        let mut options = options.clone();
        let unlisted =
            Pass::ALL.iter().filter(|pass| self.passes.is_some_and(|it| !it.contains(pass)));
        unlisted.for_each(|&pass| options.disabled.insert(pass));
        let mut session = Session::new(module, &options);
        session.watch(self.watcher);
        session.run(passes);
        transform::calls::raises::prune(session.module, options.alias.world);
        session.explain();
        if self.passes.is_none() && options.level == Level::O2 {
            session.run(schedule::LOWERING);
        }
        session.finish()
    }
}

/// Optimises a whole program, and finds the loads that only an alias question keeps in it.
///
/// # Panics
///
/// As [`optimise`] does.
pub fn plan_ideal(mut module: Module, options: &OptOptions) -> IdealPlan {
    transform::calls::raises::prune(&mut module, options.alias.world);
    if options.level == Level::O0 {
        return IdealPlan::without_gains(module);
    }
    let mut session = Session::new(&mut module, options);
    let (elimination, rest) = schedule::split_after_load_elimination(options.level);
    session.run(elimination);
    // A load that only a peeled iteration would supply is out of reach, however good the answers.
    let candidates = (!rest.is_empty()).then(|| IdealPlan::candidates(&session));
    session.run(rest);
    transform::calls::raises::prune(session.module, options.alias.world);
    IdealPlan::new(&session, |access| candidates.as_ref().is_none_or(|it| it.contains(&access)))
}

/// Runs only these passes, simplifying after each, for a test or an experiment.
///
/// # Panics
///
/// As [`optimise`] does.
pub fn run_passes(module: &mut Module, passes: &[Pass], options: &OptOptions) -> Report {
    let mut session = Session::new(module, options);
    passes.iter().for_each(|&pass| session.run(&[pass, Pass::Simplify]));
    session.explain();
    session.finish()
}
