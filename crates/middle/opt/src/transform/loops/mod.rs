//! The passes that work on one loop at a time.

pub mod hoist;
pub mod peel;
pub mod promote;
pub mod rotate;
pub mod unroll;

use aliasc_ir::cfg::Loop;
use aliasc_ir::{Function, ssa};

use crate::analysis::shape::Shape;
use crate::edit::{Region, copy_region, release_regions};

/// A part of a loop, starting at its header, of which some copies are to run before the loop.
struct Prologue {
    before: Loop,
    region: Region,
    copies: usize,
}

/// Makes the copies, whose regions are disjoint. Returns whether there were any.
fn copy_in_front(function: &mut Function, shape: &Shape, prologues: &[Prologue]) -> bool {
    if prologues.is_empty() {
        return false;
    }
    release_regions(function, prologues.iter().map(|prologue| &prologue.region));
    for Prologue { before, region, copies } in prologues {
        let first =
            (0..*copies).fold(region[0], |next, _| copy_region(function, region, next).entry);
        function[shape.preheader(*before)].terminator.edges_mut()[0].target = first;
    }
    ssa::promote_locals(function);
    true
}
