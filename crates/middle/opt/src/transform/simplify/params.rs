//! Removing the block parameters that say nothing new.

use aliasc_ir::cfg::{Cfg, Incoming};
use aliasc_ir::{Block, Function, Op, Value};
use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Each sweep sees through one more level of loops.
const MAX_SWEEPS: usize = 12;

/// Replaces each parameter that always has one value, or the same as an earlier parameter.
pub fn merge_params(function: &mut Function, cfg: &Cfg) -> bool {
    let joins: Vec<Block> =
        cfg.order()[1..].iter().copied().filter(|&at| !function[at].params.is_empty()).collect();
    let copies = if joins.is_empty() { Vec::new() } else { copies(function, cfg, &joins) };
    copies.iter().for_each(|&(param, original)| function.replace(param, original));
    let twins = joins.iter().filter(|&&block| replace_twins(function, block, cfg.incoming(block)));
    let changed = twins.count() > 0 || !copies.is_empty();
    if changed {
        function.apply_replacements();
    }
    changed
}

/// The parameters that only one value ever reaches, each with that value. This hopes for the best
/// of a parameter until it has seen it, so it also finds those that only feed each other.
fn copies(function: &Function, cfg: &Cfg, joins: &[Block]) -> Vec<(Value, Value)> {
    let params = || joins.iter().flat_map(|&block| function[block].params.iter().copied());
    let mut originals: Vec<Option<Value>> = function.values.keys().map(Some).collect();
    params().for_each(|param| originals[param.index()] = None);
    for _ in 0..MAX_SWEEPS {
        let mut changed = false;
        for &block in joins {
            for (position, &param) in function[block].params.iter().enumerate() {
                let mut passed = arguments(function, cfg.incoming(block), position)
                    .filter_map(|at| originals[at.index()]);
                let original = passed
                    .next()
                    .map(|first| if passed.all(|at| at == first) { first } else { param });
                drop(passed);
                changed |= std::mem::replace(&mut originals[param.index()], original) != original;
            }
        }
        if !changed {
            let copy =
                |param: Value| Some((param, originals[param.index()].filter(|&at| at != param)?));
            return params().filter_map(copy).collect();
        }
    }
    Vec::new()
}

/// Replaces the parameters to which these edges pass only one value besides the parameter itself.
pub fn replace_trivial(function: &mut Function, block: Block, edges: &[Incoming]) {
    for position in 0..function[block].params.len() {
        let param = function[block].params[position];
        let mut others = arguments(function, edges, position).filter(|&value| value != param);
        let only = others.next().filter(|&first| others.all(|value| value == first));
        drop(others);
        if let (Some(only), Op::Param(_)) = (only, &function[param]) {
            function.replace(param, only);
        }
    }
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
