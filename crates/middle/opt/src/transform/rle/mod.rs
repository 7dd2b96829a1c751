//! Redundant load elimination, with store forwarding, and its extension to partial redundancy.
//!
//! Each load in turn searches back for its value. If every path has it, block parameters bring it
//! to the load. If only some do, copies of the load may first be put on the others.

mod pre;

use aliasc_ir::{Function, Op, Value};

use self::pre::Inserter;
use crate::analysis::aliasing::MemoryRef;
use crate::analysis::control_flow::{ControlFlow, may_have_loop};
use crate::analysis::memory_dependence::{Dependence, Query, Reach, Search};
use crate::analysis::memory_ops::MemoryOps;
use crate::context::Context;
use crate::edit;
use crate::edit::accesses::LoadEdits;
use crate::{Fate, Pass};

/// How often [`forward_values`] goes over a function with a loop, at most.
const ROUNDS_IN_LOOPS: usize = 7;

pub fn remove_redundant(function: &mut Function, context: &mut Context) -> bool {
    has_loads(function) && remove_given(function, context, &[], LoadEdits::default())
}

/// Gives the uses of each redundant load its value, but leaves the load for a later run to remove.
/// It may yet supply a load that its own supplier cannot reach, and a better analysis would
/// otherwise lose that load by removing this one sooner.
///
/// A value that is carried round a loop gets its final name only when a round ends, so each step of
/// `a.b.c` can take another round. Each round finds the loads of the earlier ones again, and the
/// last is the one that finds no more.
pub fn forward_values(function: &mut Function, context: &mut Context) {
    let mut found_before = 0;
    for round in 1..=ROUNDS_IN_LOOPS {
        let mut edits = LoadEdits::keeping_replaced_loads();
        let mut found = 0;
        context.apply(Pass::Loads, function, |function, context| {
            if has_loads(function) {
                replace_redundant(function, context, &[], &mut edits);
            }
            found = edits.kept_loads();
            edits.finish(function)
        });
        if found == found_before || round == ROUNDS_IN_LOOPS || !may_have_loop(function) {
            break;
        }
        found_before = found;
        context.run(function, &[Pass::Simplify]);
    }
}

/// Like [`remove_redundant`], knowing that each of these parameters is what its memory holds when
/// the function starts. Finishes `edits` along with its own.
pub fn remove_given(
    function: &mut Function,
    context: &mut Context,
    given: &[(Value, MemoryRef)],
    mut edits: LoadEdits,
) -> bool {
    replace_redundant(function, context, given, &mut edits);
    edits.finish(function)
}

fn replace_redundant(
    function: &mut Function,
    context: &mut Context,
    given: &[(Value, MemoryRef)],
    edits: &mut LoadEdits,
) {
    let control = ControlFlow::new(function);
    let mut ops = MemoryOps::new(function, &control, context);
    given.iter().for_each(|&(param, reference)| ops.add_given(function, param, reference));
    eliminate(function, context, ops, None, given, edits);
}

pub fn remove_partially_redundant(function: &mut Function, context: &mut Context) -> bool {
    if function.blocks.len() == 1 || !has_loads(function) {
        return false;
    }
    edit::preheaders(function);
    edit::split_critical_edges(function);
    let control = ControlFlow::new(function);
    let ops = MemoryOps::new(function, &control, context);
    let inserter = Inserter::new(function, context.module, &control);
    let mut edits = LoadEdits::default();
    eliminate(function, context, ops, Some(inserter), &[], &mut edits);
    edits.finish(function)
}

fn has_loads(function: &Function) -> bool {
    function.insts().any(|inst| matches!(function[inst], Op::Load(_)))
}

fn eliminate(
    function: &mut Function,
    context: &mut Context,
    mut ops: MemoryOps,
    inserter: Option<Inserter>,
    given: &[(Value, MemoryRef)],
    edits: &mut LoadEdits,
) {
    let mut search = Search::new(function, context);
    let reach = if inserter.is_some() { Reach::AllPaths } else { Reach::FirstGap };
    let in_order = ops.control.cfg.order().iter().flat_map(|&block| &ops.by_block[block]);
    let loads: Vec<Value> =
        in_order.filter(|memory_op| memory_op.is_read()).map(|memory_op| memory_op.inst).collect();
    for load in loads {
        let Some(query) = Query::of_load(function, &ops, load) else { continue };
        let is_redundant = search.run(function, &ops, query, reach);
        if is_redundant {
            prefer_value_from_before_loop(function, &ops, &mut search, query);
        }
        let supplier = search.supplier();
        let fill = |inserter: &Inserter| {
            inserter.fill_gaps(function, &mut ops, &mut search, (load, query), edits)
        };
        let copies = if is_redundant { Some(Vec::new()) } else { inserter.as_ref().and_then(fill) };
        let Some(copies) = copies else { continue };

        let loops = &ops.control.loops;
        let left_its_loop = (loops.innermost(query.point.block))
            .is_some_and(|id| copies.iter().all(|&block| !loops.contains(id, block)));
        let fate = |value| {
            let allowed_by = search.credit.clone().unwrap_or_default();
            match supplier {
                _ if given.iter().any(|&(param, _)| param == value) => Fate::PassedAsArgument,
                None => Fate::Fresh { allowed_by },
                Some(supplier) if is_redundant => Fate::Removed { supplier, allowed_by },
                Some(supplier) if left_its_loop && supplier == query.reference.counted_as => {
                    Fate::Hoisted { allowed_by }
                }
                Some(supplier) => Fate::PartlyRemoved { supplier, allowed_by },
            }
        };
        edits.reuse(function, context, (&mut ops, &search), load, fate);
    }
}

/// A supplier inside the load's loop may have wider facts, and so have to stay there. Its value
/// would then make the load, and all that depends on it, look as if they changed in the loop.
fn prefer_value_from_before_loop(
    function: &Function,
    ops: &MemoryOps,
    search: &mut Search,
    query: Query,
) {
    let loops = &ops.control.loops;
    let Some(id) = loops.innermost(query.point.block) else { return };
    let is_wider_load = |from: Value| {
        matches!(function[from], Op::Load(_))
            && loops.contains(id, ops.points[from].block)
            && (ops.aliases.memory_ref(function, from))
                .is_some_and(|it| !ops.aliases.covers(&query.reference, &it))
    };
    let mut dependences = search.results.iter().map(|result| result.dependence);
    if dependences.any(|it| matches!(it, Dependence::Value { from, .. } if is_wider_load(from)))
        && !search.run(function, ops, query, Reach::PastLoadsIn(id))
    {
        search.repeat(function, ops, query);
    }
}
