//! One run of the optimiser over a program.

use std::time::{Duration, Instant};

use aliasc_alias::{Construction, OverBudget, World};
use aliasc_ir::{FuncId, Function, Module};
use cranelift_entity::SecondaryMap;
use rayon::prelude::*;

use crate::analysis::aliasing::ProgramAliases;
use crate::analysis::call_graph::DirectCallGraph;
use crate::analysis::code_size::function_size;
use crate::context::{Budget, Context, Log, Watch};
use crate::pass::Runner;
use crate::watch::History;
use crate::{OptOptions, Pass, Report, Watcher, obstacles};

pub struct Session<'a> {
    pub module: &'a mut Module,
    pub aliases: ProgramAliases,
    pub options: &'a OptOptions,
    pub budget: Budget,
    /// How the mod-ref summaries treat new objects.
    pub construction: Construction,
    /// Whether `escape` has run. It may create an object under another site of the same type.
    pub has_moved_allocations: bool,
    /// The functions that nothing has changed since they were simplified.
    is_simple: SecondaryMap<FuncId, bool>,
    log: Log,
    analysis_time: Duration,
    /// The wall time inside [`Self::change`], which the contexts account for themselves.
    delegated_time: Duration,
    watcher: Option<&'a dyn Watcher>,
    /// Of the functions that are watched.
    histories: SecondaryMap<FuncId, Option<History>>,
    /// The whole-program pass that is under way.
    program_pass: Option<Pass>,
}

impl<'a> Session<'a> {
    pub fn new(module: &'a mut Module, options: &'a OptOptions) -> Self {
        module.functions.values_mut().for_each(aliasc_ir::cfg::sort_blocks);
        let start = Instant::now();
        let aliases = ProgramAliases::new(module, &options.alias);
        let (analysis_time, delegated_time) = (start.elapsed(), Duration::ZERO);
        let budget = Budget::for_program(module.functions.values().map(function_size).sum());
        let (construction, log) = (Construction::Counted, Log::default());
        Self {
            module,
            aliases,
            options,
            budget,
            construction,
            has_moved_allocations: false,
            is_simple: SecondaryMap::new(),
            log,
            analysis_time,
            delegated_time,
            watcher: None,
            histories: SecondaryMap::new(),
            program_pass: None,
        }
    }

    pub fn watch(&mut self, watcher: Option<&'a dyn Watcher>) {
        self.watcher = watcher;
        self.show_changes();
    }

    /// Shows the watcher what has changed outside [`Self::change`].
    fn show_changes(&mut self) {
        let Some(watcher) = self.watcher else { return };
        for (id, function) in &self.module.functions {
            if !function.is_declaration() && watcher.watches(function) {
                let history = self.histories[id].get_or_insert_default();
                history.look(watcher, (self.module, id), function, self.program_pass);
                history.show(watcher, &function.name);
            }
        }
    }

    pub fn run(&mut self, passes: &[Pass]) {
        // A function goes through a whole run of its passes while it is in the cache.
        let is_local = |pass: &Pass| !matches!(pass.runner(), Runner::Program(_));
        for group in passes.chunk_by(|first, second| is_local(first) && is_local(second)) {
            match group[0].runner() {
                Runner::Program(run) if self.options.runs(group[0]) => {
                    let (start, delegated) = (Instant::now(), self.delegated_time);
                    self.program_pass = Some(group[0]);
                    run(self);
                    self.show_changes();
                    self.program_pass = None;
                    let own = start.elapsed().saturating_sub(self.delegated_time - delegated);
                    self.log.timings[group[0] as usize] += own;
                }
                Runner::Program(_) => {}
                _ => self.change(self.defined(), |function, context| context.run(function, group)),
            }
        }
    }

    /// Remarks on each load that is left.
    pub fn explain(&mut self) {
        if self.options.remarks {
            self.change(self.defined(), |function, context| obstacles::explain(function, context));
        }
    }

    pub fn finish(self) -> Report {
        let passes = Pass::ALL.iter().map(|pass| pass.name()).zip(self.log.timings);
        let timings = std::iter::once(("alias analysis", self.analysis_time)).chain(passes);
        let gave_up = self.aliases.gave_up();
        Report {
            remarks: self.log.remarks,
            timings: timings.filter(|(_, time)| !time.is_zero()).collect(),
            over_budget: gave_up.map(|it| OverBudget { steps: it.steps }),
            gave_up,
        }
    }

    pub fn is_closed_world(&self) -> bool {
        self.options.alias.world == World::Closed
    }

    /// Brings the mod-ref summaries up to date. They speak of parameters by position, so a pass
    /// that changes a signature must call this. After any other they are only less precise.
    pub fn summarise(&mut self) {
        self.aliases.summarise(self.module, self.construction);
    }

    pub fn call_graph(&self) -> DirectCallGraph {
        DirectCallGraph::new(self.module, !self.is_closed_world())
    }

    /// The functions that still have a body.
    pub fn defined(&self) -> Vec<FuncId> {
        self.module
            .functions
            .keys()
            .filter(|&id| !self.module.functions[id].is_declaration())
            .collect()
    }

    /// Looks at some functions in parallel. The results are in the order of `ids`.
    pub fn inspect<T: Send>(
        &self,
        ids: &[FuncId],
        look: impl Fn(&Function, &Context) -> T + Sync,
    ) -> Vec<T> {
        ids.par_iter().map(|&id| look(&self.module.functions[id], &self.context(id))).collect()
    }

    /// Changes some functions in parallel. None of them sees another's body, so the result does
    /// not depend on the number of threads.
    pub fn change(
        &mut self,
        ids: Vec<FuncId>,
        change: impl Fn(&mut Function, &mut Context) + Sync,
    ) {
        let start = Instant::now();
        let take = |id: FuncId| {
            let declaration = self.module.functions[id].declaration();
            let function = std::mem::replace(&mut self.module.functions[id], declaration);
            (id, function, self.watcher.and_then(|_| self.histories[id].take()))
        };
        let mut taken = Vec::from_iter(ids.into_iter().map(take));
        let work = |(id, function, history): &mut (FuncId, Function, Option<History>)| {
            let mut context = self.context(*id);
            let watch = |(watcher, history)| Watch { watcher, history, pass: self.program_pass };
            context.watch = self.watcher.zip(history.take()).map(watch);
            change(function, &mut context);
            *history = context.watch.map(|watch| watch.history);
            if function.values.len() > 2 * function.insts().count() {
                match history {
                    Some(history) => history.numbers.compact(function),
                    None => function.compact(),
                }
            }
            (context.log, context.is_dirty)
        };
        let outcomes: Vec<(Log, bool)> = taken.par_iter_mut().map(work).collect();
        for ((id, function, history), (log, is_dirty)) in taken.into_iter().zip(outcomes) {
            if let Some((watcher, history)) = self.watcher.zip(history) {
                self.histories[id].insert(history).show(watcher, &function.name);
            }
            self.module.functions[id] = function;
            self.is_simple[id] = !is_dirty;
            self.log.append(log);
        }
        self.delegated_time += start.elapsed();
    }

    fn context(&self, id: FuncId) -> Context<'_> {
        let Self { module, aliases, options, budget, .. } = self;
        Context {
            module,
            aliases,
            options,
            budget: *budget,
            id,
            is_dirty: !self.is_simple[id],
            keeps_unused_loads: false,
            log: Log::default(),
            watch: None,
        }
    }
}
