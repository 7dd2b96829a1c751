//! Redundant load elimination, with store forwarding, and its extension to partial redundancy.
//!
//! Each load in turn searches back for its value. If every path has it, block parameters bring it
//! to the load. If only some do, copies of the load may first be put on the others.

mod insertion;

use aliasc_ir::{Function, Op, Value};

use self::insertion::Inserter;
use crate::Fate;
use crate::analysis::aliasing::MemoryRef;
use crate::analysis::availability::{Query, Reach, Search};
use crate::analysis::events::Scene;
use crate::analysis::shape::Shape;
use crate::context::Context;
use crate::edit;
use crate::edit::accesses::LoadEdits;

pub fn remove_redundant(function: &mut Function, context: &mut Context) -> bool {
    has_loads(function) && remove_given(function, context, &[], LoadEdits::default())
}

/// Like [`remove_redundant`], knowing that each of these parameters is what its memory holds when
/// the function starts. Finishes `edits` along with its own.
pub fn remove_given(
    function: &mut Function,
    context: &mut Context,
    given: &[(Value, MemoryRef)],
    edits: LoadEdits,
) -> bool {
    let shape = Shape::new(function);
    let mut scene = Scene::new(function, &shape, context);
    given.iter().for_each(|&(param, reference)| scene.add_given(function, param, reference));
    eliminate(function, context, scene, None, given, edits)
}

pub fn remove_partially_redundant(function: &mut Function, context: &mut Context) -> bool {
    if function.blocks.len() == 1 || !has_loads(function) {
        return false;
    }
    edit::preheaders(function);
    edit::split_critical_edges(function);
    let shape = Shape::new(function);
    let scene = Scene::new(function, &shape, context);
    let inserter = Inserter::new(function, context.module, &shape);
    eliminate(function, context, scene, Some(inserter), &[], LoadEdits::default())
}

fn has_loads(function: &Function) -> bool {
    function.insts().any(|inst| matches!(function[inst], Op::Load(_)))
}

fn eliminate(
    function: &mut Function,
    context: &mut Context,
    mut scene: Scene,
    inserter: Option<Inserter>,
    given: &[(Value, MemoryRef)],
    mut edits: LoadEdits,
) -> bool {
    let mut search = Search::new(function, context);
    let reach = if inserter.is_some() { Reach::AllPaths } else { Reach::FirstGap };
    let in_order = scene.shape.cfg.order().iter().flat_map(|&block| &scene.events[block]);
    let loads: Vec<Value> =
        in_order.filter(|event| event.is_read()).map(|event| event.inst).collect();
    for load in loads {
        let Some(query) = Query::of_load(function, &scene, load) else { continue };
        let is_redundant = search.run(function, &scene, query, reach);
        let supplier = search.supplier();
        let fill = |inserter: &Inserter| {
            inserter.fill_gaps(function, &mut scene, &mut search, (load, query), &mut edits)
        };
        let copies = if is_redundant { Some(Vec::new()) } else { inserter.as_ref().and_then(fill) };
        let Some(copies) = copies else { continue };

        let loops = &scene.shape.loops;
        let left_its_loop = (loops.innermost(query.place.block))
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
        edits.reuse(function, context, (&mut scene, &search), load, fate);
    }
    edits.finish(function)
}
