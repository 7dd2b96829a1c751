//! A guess at how often each block runs, for each time that its function does.

use aliasc_ir::cfg::Loop;
use aliasc_ir::{Block, Function, Terminator};
use cranelift_entity::SecondaryMap;

use super::control_flow::ControlFlow;

pub type Frequencies = SecondaryMap<Block, f32>;

/// How many times a loop is taken to go round.
pub const TRIPS: f32 = 8.0;
const COLD_SHARE: f32 = 0.001;
/// Keeps absurdly deep nests finite.
const CEILING: f32 = 1e20;

pub fn frequencies(function: &Function, control: &ControlFlow) -> Frequencies {
    let mut warm_exits = SecondaryMap::<Loop, f32>::new();
    for &block in control.cfg.order() {
        for target in function[block].terminator.successors() {
            if let Some(id) = outermost_left(control, block, target) {
                warm_exits[id] += if is_cold(function, target) { 0.0 } else { 1.0 };
            }
        }
    }

    let mut frequencies = Frequencies::new();
    frequencies[function.entry()] = 1.0;
    for &block in control.cfg.order() {
        if control.loops.headed_by(block).is_some() {
            frequencies[block] = (frequencies[block] * TRIPS).min(CEILING);
        }
        let here = frequencies[block];
        // A loop's exits share what entered it, so the code after it is as warm as the code before.
        let rare_flow = |target| match outermost_left(control, block, target) {
            _ if is_cold(function, target) => Some(here * COLD_SHARE),
            Some(id) => Some(frequencies[control.loops.all[id].header] / TRIPS / warm_exits[id]),
            None => None,
        };
        let edges = function[block].terminator.edges();
        let flows = match edges {
            [then, otherwise] => match (rare_flow(then.target), rare_flow(otherwise.target)) {
                (None, None) => [here / 2.0; 2],
                (Some(rare), None) => [rare, (here - rare).max(here / 2.0)],
                (None, Some(rare)) => [(here - rare).max(here / 2.0), rare],
                (Some(first), Some(second)) => [first, second],
            },
            _ => [here; 2],
        };
        for (edge, flow) in edges.iter().zip(flows) {
            if !control.dominators.dominates(edge.target, block) {
                frequencies[edge.target] += flow;
            }
        }
    }
    frequencies
}

/// Whether a block is marked as rare, or is about to fail.
pub fn is_cold(function: &Function, block: Block) -> bool {
    let data = &function[block];
    data.is_cold || matches!(data.terminator, Terminator::Raise(_) | Terminator::Unreachable)
}

fn outermost_left(control: &ControlFlow, from: Block, to: Block) -> Option<Loop> {
    control.loops.around(from).take_while(|&id| !control.loops.contains(id, to)).last()
}
