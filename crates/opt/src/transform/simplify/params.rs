//! Removing the block parameters that say nothing new.

use aliasc_ir::cfg::{Cfg, Incoming};
use aliasc_ir::{Block, Function, Op, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A parameter of an inner loop can hide one of the loop around it, so this bounds the nesting
/// that one call sees through.
const MAX_SWEEPS: usize = 6;

/// Replaces each parameter that always has one value, or the same as an earlier parameter.
pub fn merge_params(function: &mut Function, cfg: &Cfg) -> bool {
    let mut sweep = || {
        cfg.order()[1..].iter().fold(false, |changed, &block| {
            let edges = cfg.incoming(block);
            changed
                | replace_trivial(function, block, edges)
                | replace_twins(function, block, edges)
        })
    };
    let changed = (0..MAX_SWEEPS).take_while(|_| sweep()).count() > 0;
    if changed {
        function.apply_replacements();
    }
    changed
}

/// Replaces the parameters to which these edges pass only one value besides the parameter itself.
pub fn replace_trivial(function: &mut Function, block: Block, edges: &[Incoming]) -> bool {
    let mut changed = false;
    for position in 0..function[block].params.len() {
        let param = function[block].params[position];
        let mut others = arguments(function, edges, position).filter(|&value| value != param);
        let only = others.next().filter(|&first| others.all(|value| value == first));
        drop(others);
        if let (Some(only), Op::Param(_)) = (only, &function[param]) {
            function.replace(param, only);
            changed = true;
        }
    }
    changed
}

fn replace_twins(function: &mut Function, block: Block, edges: &[Incoming]) -> bool {
    if function[block].params.len() < 2 {
        return false;
    }
    let mut seen = FxHashMap::<SmallVec<[Option<Value>; 4]>, Value>::default();
    let mut changed = false;
    for position in 0..function[block].params.len() {
        let param = function[block].params[position];
        if matches!(function[param], Op::Param(_)) {
            let passed = arguments(function, edges, position).map(|at| (at != param).then_some(at));
            let first = *seen.entry(passed.collect()).or_insert(param);
            if first != param {
                function.replace(param, first);
                changed = true;
            }
        }
    }
    changed
}

fn arguments(
    function: &Function,
    edges: &[Incoming],
    position: usize,
) -> impl Iterator<Item = Value> {
    edges.iter().map(move |edge| function.resolve(edge.edge(function).args[position]))
}
