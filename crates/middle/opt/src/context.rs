//! What a pass has to hand while it works on one function.

use std::time::{Duration, Instant};

use aliasc_ir::{AccessId, FuncId, Function, Module, cfg};

use crate::analysis::aliasing::{Aliases, ProgramAliases};
use crate::analysis::control_flow::may_have_loop;
use crate::pass::Runner;
use crate::transform::rle;
use crate::watch::History;
use crate::{Fate, Level, OptOptions, Pass, Remark, Watcher};

pub struct Context<'a> {
    /// The functions that are being worked on have no body in here.
    pub module: &'a Module,
    pub aliases: &'a ProgramAliases,
    pub options: &'a OptOptions,
    pub budget: Budget,
    pub id: FuncId,
    /// Whether the function has changed since it was last simplified.
    pub is_dirty: bool,
    /// Whether a load stays even if nothing uses its value. At `-O1` that holds from the first alias
    /// question on. Otherwise a load that a weak analysis lets die could be kept alive by a better
    /// one, as the supplier of a load that runs less often.
    pub keeps_unused_loads: bool,
    pub log: Log,
    /// None unless someone watches this function.
    pub watch: Option<Watch<'a>>,
}

pub struct Watch<'a> {
    pub watcher: &'a dyn Watcher,
    pub history: History,
    /// The innermost pass that is under way.
    pub pass: Option<Pass>,
}

/// How large the code may grow, in the units of [`crate::analysis::code_size::size`].
#[derive(Clone, Copy)]
pub struct Budget {
    /// A callee this small is no larger than its call.
    pub trivial_callee: usize,
    pub hot_callee: usize,
    /// A caller takes no more once it is this large.
    pub caller: usize,
    pub unrolled_loop: usize,
    pub peeled_loop: usize,
    /// A loop that is copied to save it one instruction. Twice as much is allowed to save more.
    pub versioned_loop: usize,
    /// How often a whole-program pass repeats while it finds more to do.
    pub rounds: usize,
}

impl Budget {
    /// A program past this size gets less, since its compile time is what its user will notice.
    const LARGE_PROGRAM: usize = 100_000;

    pub fn for_program(size: usize) -> Self {
        let scaled = |full: usize| {
            (full * Self::LARGE_PROGRAM / size.max(Self::LARGE_PROGRAM)).max(full / 8)
        };
        Self {
            trivial_callee: 14,
            hot_callee: scaled(160),
            caller: scaled(2400),
            unrolled_loop: scaled(160),
            peeled_loop: scaled(200),
            versioned_loop: scaled(50),
            rounds: scaled(4).max(1),
        }
    }
}

/// The remarks and timings so far.
pub struct Log {
    pub remarks: Vec<Remark>,
    pub timings: [Duration; Pass::ALL.len()],
}

impl Default for Log {
    fn default() -> Self {
        Self { remarks: Vec::new(), timings: [Duration::ZERO; Pass::ALL.len()] }
    }
}

impl Log {
    pub fn append(&mut self, later: Log) {
        self.remarks.extend(later.remarks);
        self.timings.iter_mut().zip(later.timings).for_each(|(total, more)| *total += more);
    }
}

impl<'a> Context<'a> {
    /// A context for trying edits on a copy of the function, whose remarks nobody reads.
    pub fn scratch(&self) -> Self {
        Self { log: Log::default(), watch: None, ..*self }
    }

    /// The analyses, prepared for a function as it is now.
    pub fn aliases_in(&self, function: &Function) -> Aliases<'a> {
        self.aliases.in_function(function, &self.module.facts)
    }

    pub fn remark(&mut self, access: AccessId, fate: impl FnOnce() -> Fate) {
        if self.options.remarks {
            self.log.remarks.push(Remark { access, function: self.id, fate: fate() });
        }
    }

    /// Runs those of the passes that work on one function and are switched on.
    pub fn run(&mut self, function: &mut Function, passes: &[Pass]) {
        for (index, &pass) in passes.iter().enumerate() {
            if !self.options.runs(pass) {
                continue;
            }
            let asks_analyses = matches!(pass, Pass::Loads | Pass::Hoist);
            self.keeps_unused_loads |= asks_analyses && self.options.level == Level::O1;
            let runs_again = passes[index + 1..].contains(&pass);
            match pass.runner() {
                _ if pass == Pass::Simplify && !std::mem::take(&mut self.is_dirty) => {}
                _ if pass == Pass::Loads && self.keeps_unused_loads && runs_again => {
                    rle::forward_values(function, self);
                }
                Runner::Function(run) => self.apply(pass, function, run),
                Runner::Loops(run) if may_have_loop(function) => self.apply(pass, function, run),
                _ => {}
            }
        }
    }

    fn look(&mut self, function: &Function) {
        if let Some(Watch { watcher, history, pass }) = &mut self.watch {
            history.look(*watcher, (self.module, self.id), function, *pass);
        }
    }

    /// Makes a change in the name of `pass`. `change` returns whether it left anything to simplify.
    pub fn apply(
        &mut self,
        pass: Pass,
        function: &mut Function,
        change: impl FnOnce(&mut Function, &mut Self) -> bool,
    ) {
        // What has changed so far is the work of the pass that calls on this one.
        self.look(function);
        let outer = self.watch.as_mut().and_then(|watch| watch.pass.replace(pass));
        let start = Instant::now();
        if change(function, self) {
            cfg::sort_blocks(function);
            self.is_dirty = true;
        }
        self.log.timings[pass as usize] += start.elapsed();
        self.look(function);
        self.watch.iter_mut().for_each(|watch| watch.pass = outer);
        if self.options.verify
            && let Err(error) = aliasc_ir::verify_function(self.module, function)
                .and_then(|()| aliasc_ir::verify_derived_pointers(function))
        {
            panic!("the pass `{pass}` broke the IR {error}");
        }
    }
}
