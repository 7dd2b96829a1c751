//! Argument promotion: passes a loaded value to the callee that would load it again.
//!
//! A load qualifies if it reads what a parameter pointed to when the function started. It moves to
//! the callers if, by and large, they have the value already, can hoist it out of a loop, or got it
//! from their own caller, as a recursive function does.

use aliasc_ir::{Address, CallId, Callee, FuncId, Function, Op, Pointee, Type, TypeId, Value};
use cranelift_entity::{EntitySet, SecondaryMap};

use crate::Pass;
use crate::analysis::aliasing::MemoryRef;
use crate::analysis::call_graph::{DirectCallGraph, direct_calls};
use crate::analysis::control_flow::ControlFlow;
use crate::analysis::frequency::{TRIPS, frequencies};
use crate::analysis::memory_dependence::{Dependence, Query, Reach, Search};
use crate::analysis::memory_ops::MemoryOps;
use crate::analysis::speculation::{Evidence, Placement};
use crate::context::Context;
use crate::edit::accesses::{LoadEdits, Served, add_loaded_param};
use crate::edit::call_chain;
use crate::session::Session;
use crate::transform::rle;

/// The machine passes this many arguments of each kind in registers.
const MAX_PARAMS: usize = 8;
/// The callers' loads must come to less than this share of the callee's.
const WORTHWHILE: f32 = 0.7;

/// Memory that a function reads through a parameter before anything may write it.
#[derive(Clone)]
struct Candidate {
    /// Which parameter is the base of `reference`.
    position: usize,
    reference: MemoryRef,
    /// The loads that the callers' one load would do the work of.
    served: Served,
    /// The calls through which the first of them was inlined.
    inlined_at: Vec<CallId>,
    ty: Type,
    /// The declared type of the value, if it is a reference.
    pointee: Option<TypeId>,
    placement: Placement,
    /// How many loads it would save for each call.
    saving: f32,
}

impl Candidate {
    /// The same memory, as the caller names it.
    fn at_call(&self, caller: &Function, call: Value) -> MemoryRef {
        let Op::Call(call) = &caller[call] else { unreachable!("{call} is not a call") };
        let address = Address { base: call.args[self.position], ..self.reference.address };
        self.reference.renamed(address)
    }
}

type Candidates = SecondaryMap<FuncId, Vec<Candidate>>;

pub fn run(session: &mut Session) {
    let graph = session.call_graph();
    let mut callees = session.defined();
    // Each round moves a load up one call, or follows one more pointer.
    for _ in 0..session.budget.rounds {
        callees.retain(|&id| graph.knows_all_callers(id) && !graph.callers[id].is_empty());
        let mut candidates = Candidates::new();
        for (&id, found) in callees.iter().zip(session.inspect(&callees, find_candidates)) {
            candidates[id] = found;
        }
        keep_worthwhile(session, &graph, &mut candidates);
        callees = pass_values(session, &graph, &candidates);
        if callees.is_empty() {
            break;
        }
        session.summarise();
    }
}

/// Whether nothing on any path to a search's load may have written what it reads.
fn is_unwritten(search: &Search) -> bool {
    search.results.iter().all(|result| result.dependence != Dependence::Unknown)
}

fn find_candidates(function: &Function, context: &Context) -> Vec<Candidate> {
    let control = ControlFlow::new(function);
    let (ops, mut search) =
        (MemoryOps::new(function, &control, context), Search::new(function, context));
    let frequencies = frequencies(function, &control);
    let evidence = Evidence::new(function, context.module, &control);
    let ask = |inst| Some((inst, Query::of_load(function, &ops, inst)?));
    let mut loads: Vec<(Value, Query)> = function.insts().filter_map(ask).collect();
    // The function could load it once itself, however many times it is read.
    let saving = |query: &Query| frequencies[query.point.block].min(1.0);
    // The callers' load is counted under the first, so let that be the likeliest to run.
    loads.sort_by(|first, second| saving(&second.1).total_cmp(&saving(&first.1)));

    let mut candidates = Vec::<Candidate>::new();
    for (load, query) in loads {
        let Query { reference, ty, .. } = query;
        let position = function.params().iter().position(|&param| param == reference.address.base);
        let Some(position) = position else { continue };
        let Some(placement) = evidence.on_entry(function, &reference) else { continue };
        search.run(function, &ops, query, Reach::AllPaths);
        if !is_unwritten(&search) {
            continue;
        }
        let (served, saving) = (Served::by(function, load), saving(&query));
        let key = |memory: &MemoryRef, ty: Type| (memory.address, memory.cell, ty);
        match candidates.iter_mut().find(|it| key(&it.reference, it.ty) == key(&reference, ty)) {
            Some(known) => {
                known.saving = (known.saving + saving).min(1.0);
                known.reference = ops.aliases.merged(known.reference, &reference);
                known.served.add(&served);
            }
            None => {
                let pointee = evidence.field_type_on_entry(function, &reference);
                let inlined_at = function.inlined_at(load).to_vec();
                let candidate = Candidate {
                    position,
                    reference,
                    served,
                    inlined_at,
                    ty,
                    pointee,
                    placement,
                    saving,
                };
                candidates.push(candidate);
            }
        }
    }
    candidates.sort_by(|first, second| second.saving.total_cmp(&first.saving));
    candidates
}

fn callers_of(graph: &DirectCallGraph, candidates: &Candidates) -> EntitySet<FuncId> {
    let callees = candidates.iter().filter(|(_, candidates)| !candidates.is_empty());
    let mut callers = EntitySet::new();
    callees.flat_map(|(id, _)| &graph.callers[id]).for_each(|&caller| _ = callers.insert(caller));
    callers
}

fn keep_worthwhile(session: &Session, graph: &DirectCallGraph, candidates: &mut Candidates) {
    let callers: Vec<FuncId> = callers_of(graph, candidates).iter().collect();
    let mut balances = SecondaryMap::<FuncId, Vec<f32>>::new();
    candidates.iter().for_each(|(id, candidates)| balances[id] = vec![0.0; candidates.len()]);
    let gains = session
        .inspect(&callers, |caller, context| weigh_calls(caller, context, graph, candidates));
    for (callee, index, gain) in gains.into_iter().flatten() {
        balances[callee][index] += gain;
    }
    for (id, candidates) in candidates.iter_mut().filter(|(_, candidates)| !candidates.is_empty()) {
        let function = &session.module.functions[id];
        let mut in_use = [false, true].map(|floats| {
            function.params().iter().filter(|&&at| function.ty(at).is_float() == floats).count()
        });
        let mut balances = balances[id].iter();
        candidates.retain(|candidate| {
            let in_use = &mut in_use[usize::from(candidate.ty.is_float())];
            let is_kept =
                balances.next().is_some_and(|&balance| balance > 0.0) && *in_use < MAX_PARAMS;
            *in_use += usize::from(is_kept);
            is_kept
        });
    }
}

/// What each call in a function gains or loses by each of its callee's candidates, which it names
/// by their index.
fn weigh_calls(
    caller: &Function,
    context: &Context,
    graph: &DirectCallGraph,
    candidates: &Candidates,
) -> Vec<(FuncId, usize, f32)> {
    let control = ControlFlow::new(caller);
    let (ops, mut search) =
        (MemoryOps::new(caller, &control, context), Search::new(caller, context));
    let frequencies = frequencies(caller, &control);
    let mut gains = Vec::new();
    for (call, callee) in direct_calls(caller) {
        let point = ops.points[call];
        let is_recursive = graph.in_one_cycle(callee, context.id);
        let weight = frequencies[point.block] * if is_recursive { TRIPS * TRIPS } else { 1.0 };
        for (index, candidate) in candidates[callee].iter().enumerate() {
            let reference = candidate.at_call(caller, call);
            let reference = reference.renamed(reference.address.normalised(caller));
            let query = Query { reference, ty: candidate.ty, point };
            let is_given = || {
                candidates[context.id].iter().any(|own| own.reference.address == reference.address)
            };
            let loads_left = if search.run(caller, &ops, query, Reach::AllPaths) {
                0.0
            } else if is_unwritten(&search) && is_given() {
                if is_recursive { 0.0 } else { 0.5 }
            } else if control
                .loops
                .innermost(point.block)
                .is_some_and(|id| search.run(caller, &ops, query, Reach::Within(id)))
            {
                1.0 / TRIPS
            } else {
                1.0
            };
            gains.push((callee, index, weight * (candidate.saving * WORTHWHILE - loads_left)));
        }
    }
    gains
}

/// Returns the functions that changed.
fn pass_values(
    session: &mut Session,
    graph: &DirectCallGraph,
    candidates: &Candidates,
) -> Vec<FuncId> {
    let mut affected = callers_of(graph, candidates);
    for (id, candidates) in candidates.iter().filter(|(_, candidates)| !candidates.is_empty()) {
        affected.insert(id);
        let function = &mut session.module.functions[id];
        for Candidate { served, ty, pointee, .. } in candidates {
            let param = add_loaded_param(function, served, *ty);
            pointee.iter().for_each(|&ty| function.declare_pointee(param, Pointee::Object(ty)));
        }
    }
    let affected: Vec<FuncId> = affected.iter().collect();
    session.change(affected.clone(), |function, context| {
        context.apply(Pass::Arguments, function, |function, context| {
            let edits = load_before_calls(function, context, candidates);
            let own = &candidates[context.id];
            let added = &function.params()[function.params().len() - own.len()..];
            let given: Vec<_> =
                added.iter().zip(own).map(|(&param, at)| (param, at.reference)).collect();
            rle::remove_given(function, context, &given, edits);
            true
        });
        context.run(function, &[Pass::Simplify]);
    });
    affected
}

fn load_before_calls(
    function: &mut Function,
    context: &Context,
    candidates: &Candidates,
) -> LoadEdits {
    let mut edits = LoadEdits::default();
    for block in function.blocks.keys() {
        for inst in std::mem::take(&mut function[block].insts) {
            if let Op::Call(call) = &function[inst]
                && let Callee::Direct(callee) = call.callee
            {
                for candidate in &candidates[callee] {
                    let reference = candidate.at_call(function, inst);
                    let at = candidate.placement.in_caller(function, reference.address.base);
                    let memory = (&reference, candidate.ty);
                    let load = edits.load_for(function, &candidate.served, memory, block, at);
                    if context.options.remarks {
                        function.add_inlined_at(load, &candidate.inlined_at);
                        function.add_inlined_at(load, &call_chain(function, inst));
                    }
                    if let Op::Call(call) = &mut function[inst] {
                        call.args.push(load);
                    }
                }
            }
            function[block].insts.push(inst);
        }
    }
    edits
}
