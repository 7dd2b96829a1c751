//! The order of the passes at each level. `Simplify` also follows any pass that changed something.

use crate::Level;
use crate::Pass::{self, *};

pub fn of(level: Level) -> &'static [Pass] {
    match level {
        Level::O0 => &[],
        Level::O1 => &[Simplify, Loads, Rotate, Loads, Hoist, Loads, Addresses],
        Level::O2 => O2,
    }
}

#[rustfmt::skip]
const O2: &[Pass] = &[
    // Make each function small before deciding what to inline.
    Resolve, Construction, Simplify, Loads, Signatures, Inline,
    // Inlined constructors show what objects start with, which can resolve more calls.
    Constants, Resolve, Signatures, Inline, Construction,
    // Shape the loops, and take out what is plainly redundant.
    Rotate, Checks, Unroll, Loads, Scalars, Constants, DeadFields, Signatures,
    Hoist, Loads, Checks, Peel, Loads,
    // What is left is redundant on some paths only, or across calls.
    Arguments, Pre, Hoist, Checks, Promote, DeadStores, Addresses,
];

/// What a function goes through once its callees are inlined, before it may be inlined itself.
pub const AFTER_INLINING: &[Pass] = &[Thread, Loads, Scalars, Thread];
