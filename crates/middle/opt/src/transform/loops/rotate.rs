//! Turns `while (c) body` into `if (c) do body while (c)`.
//!
//! The preheader of the rotated loop lies behind the zero-trip test, so what the first iteration is
//! sure to do can be done there.

use aliasc_ir::cfg::Loop;
use aliasc_ir::{Block, Function};

use super::{Prologue, copy_in_front};
use crate::analysis::code_size::size;
use crate::analysis::control_flow::ControlFlow;
use crate::analysis::frequency::is_cold;
use crate::context::Context;
use crate::edit::{self, Region};

const MAX_CONDITION_SIZE: usize = 40;

pub fn run(function: &mut Function, _: &mut Context) -> bool {
    let control = edit::preheaders(function);
    let rotations: Vec<Prologue> = (control.loops.all.keys())
        .filter_map(|id| {
            Some(Prologue { before: id, region: condition(function, &control, id)?, copies: 1 })
        })
        .collect();
    copy_in_front(function, &control, &rotations)
}

/// The blocks at the top of a loop that decide whether it runs again: a straight run in which each
/// block may leave, as the parts of `a && b` do. None if the loop is tested at the bottom already.
fn condition(function: &Function, control: &ControlFlow, id: Loop) -> Option<Region> {
    let is_inside = |block: Block| control.loops.contains(id, block);
    let warm_exit = |block: Block| {
        function[block].terminator.successors().find(|&to| !is_inside(to) && !function[to].is_cold)
    };
    if control.back_edges(id).all(|edge| warm_exit(edge.from).is_some()) {
        return None;
    }

    let (mut run, mut length, mut way_out) = (Region::new(), 0, None);
    let mut block = control.loops.all[id].header;
    while let [first, second] = function[block].terminator.edges() {
        let (stay, leave) = match is_inside(first.target) {
            true => (first.target, second.target),
            false => (second.target, first.target),
        };
        run.push(block);
        if is_inside(leave) || size(function, run.iter().copied()) > MAX_CONDITION_SIZE {
            break;
        }
        if way_out.is_none() && !function[leave].is_cold || way_out == Some(leave) {
            (length, way_out) = (run.len(), Some(leave));
        } else if !is_cold(function, leave) {
            break;
        }
        if control.cfg.incoming(stay).len() > 1 {
            break;
        }
        block = stay;
    }
    run.truncate(length);
    way_out.map(|_| run)
}
