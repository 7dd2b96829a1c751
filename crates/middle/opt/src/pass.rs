//! The pass table. It drives the switches, the timings and the help; `schedule` gives the order.

use std::fmt;
use std::str::FromStr;

use aliasc_ir::Function;

use crate::context::Context;
use crate::session::Session;
use crate::transform::{
    calls, check_elimination, jump_threading, loops, memory, narrowing, rle, simplify, sink,
    type_tests,
};
use crate::{Level, UnknownPass};

/// How a pass is run. Each keeps the rules of the IR, and preserves no analysis of the code.
#[derive(Clone, Copy)]
pub(crate) enum Runner {
    /// On each function, in parallel. It returns whether it changed anything.
    Function(fn(&mut Function, &mut Context) -> bool),
    /// Likewise, on each function that has a loop.
    Loops(fn(&mut Function, &mut Context) -> bool),
    Program(fn(&mut Session)),
    /// Another pass, or the back end, asks whether it is on.
    Switch,
}

macro_rules! passes {
    ($($pass:ident $name:literal $level:ident $summary:literal $runner:expr;)*) => {
        /// Something that `--disable` can switch off.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Pass {
            $(#[doc = $summary] $pass,)*
        }

        impl Pass {
            /// Every pass.
            pub const ALL: &[Self] = &[$(Self::$pass),*];

            /// Its name on the command line.
            pub fn name(self) -> &'static str {
                match self { $(Self::$pass => $name,)* }
            }

            /// The lowest level at which it runs.
            pub fn level(self) -> Level {
                match self { $(Self::$pass => Level::$level,)* }
            }

            /// What it does, in one line.
            pub fn summary(self) -> &'static str {
                match self { $(Self::$pass => $summary,)* }
            }

            pub(crate) fn runner(self) -> Runner {
                use Runner::{Function, Loops, Program, Switch};
                match self { $(Self::$pass => $runner,)* }
            }
        }
    };
}

// A new pass goes at the end, since a released one must keep its number.
passes! {
    Simplify "simplify" O1 "Propagate constants and copies, reuse expressions, drop dead code"
        Function(simplify::run);
    Loads "loads" O1 "Replace a load whose value every path has loaded or stored"
        Function(rle::remove_redundant);
    Rotate "rotate" O1 "Test a loop at the bottom, behind a zero-trip test"
        Loops(loops::rotate::run);
    Hoist "hoist" O1 "Move invariant loads, checks and arithmetic out of loops"
        Loops(loops::licm::run);
    Resolve "resolve" O2 "Call a method or procedure variable directly where it has one target"
        Program(calls::devirt::run);
    Inline "inline" O2 "Inline calls, within a size budget"
        Program(calls::inline::run);
    Signatures "signatures" O2 "Drop the parameters that are unused or always the same constant"
        Program(calls::dead_arguments::run);
    Arguments "arguments" O2 "Pass a loaded value to the callee that would load it again"
        Program(calls::argument_promotion::run);
    Thread "thread" O2 "Skip a branch on the edges that decide it"
        Function(jump_threading::run);
    Checks "checks" O2 "Remove the null, bounds and range checks that other tests imply"
        Function(check_elimination::run);
    Unroll "unroll" O2 "Unroll short loops with a constant trip count"
        Loops(loops::unroll::run);
    Peel "peel" O2 "Peel a first iteration, so that the others reuse its loads and checks"
        Loops(loops::peel::run);
    Pre "pre" O2 "Move a load to the paths that do not have its value yet"
        Function(rle::remove_partially_redundant);
    Sink "sink" O2 "Move a load into the one arm of a branch that needs it"
        Function(sink::run);
    Promote "promote" O2 "Keep a location in a register over a loop, and store it afterwards"
        Loops(loops::scalar_promotion::run);
    Fresh "fresh" O2 "Know that a new object holds zeros"
        Switch;
    Construction "construction" O2 "Know that setting up a new object changes no older one"
        Program(memory::ignore_construction);
    Constants "constants" O2 "Replace loads of lengths, headers and fields that have one value"
        Program(memory::constants::run);
    Scalars "scalars" O2 "Keep the objects that do not escape in registers"
        Function(memory::sroa::run);
    DeadStores "dead-stores" O2 "Remove a store that is overwritten before it is read"
        Function(memory::dse::run);
    DeadFields "dead-fields" O2 "Remove the stores to fields and variables that nothing reads"
        Program(memory::dead_fields::run);
    ModkLoads "modk-loads" O2 "Back end: remove repeated loads, of frame slots and spills too"
        Switch;
    ModkAddresses "modk-addresses" O2 "Back end: remove repeated address arithmetic"
        Switch;
    Schedule "schedule" O2 "Back end: move loads above the stores that they cannot alias"
        Switch;
    Guards "guards" O2 "Test which of a few targets a call has, and call that one directly"
        Program(calls::guarded_devirt::run);
    Casts "casts" O2 "Remove the type tests that points-to sets settle"
        Function(type_tests::run);
    DeadCalls "dead-calls" O2 "Remove an unused call that has no effect and is sure to return"
        Program(calls::dead_calls::run);
    Cycles "cycles" O2 "Inline mutually recursive functions into each other"
        Program(calls::recursion::merge_cycles);
    TailCalls "tail-calls" O2 "Turn tail recursion, and recursion with an accumulator, into a loop"
        Program(calls::tail_calls::run);
    Recursion "recursion" O2 "Inline a small recursive function into itself"
        Program(calls::recursion::inline_into_self);
    Escape "escape" O2 "Create an object or a box only on the paths where it escapes"
        Program(memory::escape::run);
    Unswitch "unswitch" O2 "Take a loop's invariant branch once, before two versions of the loop"
        Loops(loops::unswitch::run);
    Predicate "predicate" O2 "Test before a loop that its bounds checks will all pass"
        Loops(loops::predication::run);
    Commoning "commoning" O2 "Keep in registers what a later iteration will load again"
        Loops(loops::commoning::carry);
    Version "version" O2 "Test before a loop that its stores leave its loads alone"
        Loops(loops::commoning::version);
    ClosedForms "closed-forms" O2 "Compute the final values of a loop's variables directly"
        Loops(loops::closed_forms::run);
    Strength "strength" O2 "Step pointers instead of scaling subscripts, and test them to end loops"
        Loops(loops::strength_reduction::run);
    UnrollNests "unroll-nests" O2 "Unroll a repeated loop nest over a small array of objects"
        Loops(loops::unroll::run_on_nests);
    UnrollCopies "unroll-copies" O2 "Unroll a loop until its values need not change registers"
        Loops(loops::copy_unrolling::run);
    Narrow "narrow" O2 "Drop the extensions of bytes and shorts whose upper bits are unused"
        Function(narrowing::run);
    LoopConstants "loop-constants" O2 "Back end: give a loop's constants callee-saved registers"
        Switch;
}

impl Pass {
    /// The names that it has in textbooks and in other compilers, which parse as it too.
    pub fn other_names(self) -> &'static [&'static str] {
        match self {
            Self::Simplify => &["gvn", "cse", "dce"],
            Self::Loads => &["rle"],
            Self::Rotate => &["loop-rotate"],
            Self::Hoist => &["licm"],
            Self::Resolve => &["devirt"],
            Self::Guards => &["guarded-devirt"],
            Self::TailCalls => &["tailcallelim"],
            Self::Escape => &["pea"],
            Self::Signatures => &["deadargelim", "ipcp"],
            Self::Arguments => &["argpromotion"],
            Self::Thread => &["jump-threading"],
            Self::Checks => &["bce"],
            Self::Unroll => &["loop-unroll"],
            Self::Peel => &["loop-peel"],
            Self::Pre => &["load-pre"],
            Self::Promote => &["scalar-promotion"],
            Self::Scalars => &["sroa"],
            Self::DeadStores => &["dse"],
            Self::Unswitch => &["loop-unswitch"],
            Self::Predicate => &["loop-predication"],
            Self::Commoning => &["predictive-commoning"],
            Self::Version => &["loop-versioning"],
            Self::ClosedForms => &["indvars", "loop-deletion"],
            Self::Strength => &["loop-reduce", "lsr"],
            _ => &[],
        }
    }
}

impl FromStr for Pass {
    type Err = UnknownPass;

    fn from_str(name: &str) -> Result<Self, UnknownPass> {
        let found =
            Self::ALL.iter().find(|it| it.name() == name || it.other_names().contains(&name));
        found.copied().ok_or_else(|| UnknownPass(name.into()))
    }
}

impl fmt::Display for Pass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A set of passes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PassSet(u64);

impl PassSet {
    /// Whether the set has a pass.
    pub fn contains(self, pass: Pass) -> bool {
        self.0 & (1 << pass as u32) != 0
    }

    /// Adds a pass to the set.
    pub fn insert(&mut self, pass: Pass) {
        self.0 |= 1 << pass as u32;
    }
}

impl FromIterator<Pass> for PassSet {
    fn from_iter<I: IntoIterator<Item = Pass>>(passes: I) -> Self {
        let mut set = Self::default();
        passes.into_iter().for_each(|pass| set.insert(pass));
        set
    }
}
