//! The order of the passes at each level. `Simplify` skips a function that nothing has changed.

use crate::Level;
use crate::Pass::{self, *};

pub fn of(level: Level) -> &'static [Pass] {
    match level {
        Level::O0 => &[],
        Level::O1 => O1,
        Level::O2 => O2,
    }
}

/// The passes of a level, and apart from them those that peel loops after `Loads` has run for the
/// last time.
pub fn split_after_load_elimination(level: Level) -> (&'static [Pass], &'static [Pass]) {
    let passes = of(level);
    let peeling = passes.iter().position(|&pass| pass == Hoist).filter(|_| level == Level::O1);
    passes.split_at(peeling.unwrap_or(passes.len()))
}

/// Knowing more must never cost a load here. So the loops get their shape before any analysis is
/// asked, and nothing after `Hoist` can gain from the iterations that it happened to peel.
#[rustfmt::skip]
const O1: &[Pass] = &[
    Simplify, Rotate, Simplify, Loads, Simplify, Loads, Simplify, Hoist, Simplify,
];

#[rustfmt::skip]
const O2: &[Pass] = &[
    // Make each function what it will be before deciding whether to inline it.
    Resolve, Construction, Simplify, Casts, Simplify, Loads, Simplify, Rotate, Simplify, Unroll, Simplify, Loads,
    DeadStores, Simplify, DeadCalls, Signatures, Inline,
    // Inlined constructors show what objects start with, which can resolve more calls.
    Constants, Resolve, Simplify, Signatures, Inline,
    // The calls that are left have several targets, or are recursive.
    Guards, Resolve, DeadCalls, Cycles, TailCalls, Recursion, Construction,
    // Known sizes give more constant trip counts, and those more constant subscripts.
    Rotate, Simplify, Unroll, Simplify, Loads, Simplify, Scalars, Constants, DeadFields, Simplify,
    Escape, Signatures,
    Hoist, Loads, Simplify, UnrollNests, Checks, Simplify, Hoist,
    // With its checks out of the way, a loop's first iteration is sure to make its loads.
    Unswitch, Simplify, Predicate, Simplify, Commoning, Simplify, Version, Simplify,
    Peel, Simplify, Loads, Checks, Simplify,
    // What is left is redundant on some paths only, or across calls.
    Arguments, Pre, Hoist, Simplify, Checks, Simplify, Escape, Promote, DeadStores, Simplify, Sink,
];

/// What follows the other passes of `-O2`. It moves no load, and hides how addresses are related,
/// so the loads that are left are explained before it.
pub const LOWERING: &[Pass] =
    &[Narrow, ClosedForms, Simplify, Strength, Simplify, UnrollCopies, Simplify];

/// What a function goes through once its callees are inlined, before it may be inlined itself.
#[rustfmt::skip]
pub const AFTER_INLINING: &[Pass] = &[
    Simplify, Thread, Loads, Casts, Simplify, Scalars, Thread, DeadStores, Simplify,
    Rotate, Simplify, Unroll, Simplify,
];
