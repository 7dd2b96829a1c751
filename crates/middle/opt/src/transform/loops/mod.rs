//! The passes that work on one loop at a time.

pub mod closed_forms;
pub mod commoning;
pub mod copy_unrolling;
pub mod licm;
pub mod peel;
pub mod predication;
pub mod rotate;
pub mod scalar_promotion;
pub mod strength_reduction;
pub mod unroll;
pub mod unswitch;

use aliasc_ir::cfg::Loop;
use aliasc_ir::{Function, ssa};

use crate::analysis::control_flow::ControlFlow;
use crate::edit::{Region, copy_region, demote_live_outs};

/// A part of a loop, starting at its header, of which some copies are to run before the loop.
struct Prologue {
    before: Loop,
    region: Region,
    copies: usize,
}

/// Makes the copies, whose regions are disjoint. Returns whether there were any.
fn copy_in_front(function: &mut Function, control: &ControlFlow, prologues: &[Prologue]) -> bool {
    if prologues.is_empty() {
        return false;
    }
    demote_live_outs(function, prologues.iter().map(|prologue| &prologue.region));
    for Prologue { before, region, copies } in prologues {
        let first =
            (0..*copies).fold(region[0], |next, _| copy_region(function, region, next).entry);
        function[control.preheader(*before)].terminator.edges_mut()[0].target = first;
    }
    ssa::promote_locals(function);
    true
}
