//! What the unoptimised code says of the user's loads.
//!
//! The optimiser's remarks speak of code that has been rotated, inlined and unrolled. A sentence about
//! "every iteration" must hold of the loop that the user wrote, so it is decided here.

use std::cell::RefCell;

use aliasc_alias::{Oracle, World};
use aliasc_driver::on_workers;
use aliasc_ir::cfg::{Cfg, Dominators, Loops};
use aliasc_ir::{
    AccessId, Block, Call, CallId, Callee, Direction, FuncId, Function, Location, Op, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Build, Chain, Study};

/// No load is called invariant in a loop with more kinds of store and call than this, which keeps
/// the work linear.
const MOST_WRITERS: usize = 256;
/// How many values of an address are searched for the loads that it depends on.
const ADDRESS_VALUES: usize = 32;

pub(super) struct Source<'a> {
    study: &'a Study,
    /// The loads that the user's source implies, in its order.
    pub loads: Vec<AccessId>,
    instructions: FxHashMap<AccessId, (FuncId, Value)>,
    calls: FxHashMap<CallId, &'a Call>,
    /// Has the profile, so two accesses may alias only if they did.
    oracle: Oracle,
    invariant_loads: RefCell<FxHashMap<FuncId, FxHashSet<AccessId>>>,
    true_writers: RefCell<FxHashMap<(CallId, AccessId), Option<AccessId>>>,
}

/// What a loop does that may write memory: one store of each alias group, and one call of each callee.
#[derive(Default)]
struct Writers<'a> {
    stores: FxHashMap<Option<u32>, AccessId>,
    calls: FxHashMap<Result<FuncId, CallId>, &'a Call>,
}

impl<'a> Source<'a> {
    pub fn new(study: &'a Study) -> Self {
        let (module, accesses) = (&study.unit.module, &study.facts().accesses);
        let mut instructions = FxHashMap::default();
        for (id, function) in &module.functions {
            let load = |inst: Value| Some((function[inst].memory()?.access, (id, inst)));
            instructions.extend(function.insts().filter_map(load).filter(|&(access, _)| {
                accesses[access].direction == Direction::Read
                    && !study.unit.sources.is_library(accesses[access].span)
            }));
        }
        let mut loads = Vec::from_iter(instructions.keys().copied());
        loads.sort_by_key(|&id| (accesses[id].span, id));
        let calls = module.functions.values().flat_map(|f| f.calls().map(|(_, it)| (it.id, it)));
        let mut options = study.alias_options(&Build::default().with(Chain::Observed));
        // The run had no unseen code, whatever the builds assume.
        options.world = World::Closed;
        Self {
            study,
            loads,
            instructions,
            calls: calls.collect(),
            oracle: on_workers(|| Oracle::new(module, &options)),
            invariant_loads: RefCell::default(),
            true_writers: RefCell::default(),
        }
    }

    /// A store that a call can run, and that wrote an address which the load read in the profile.
    pub fn true_writer(&self, call: CallId, load: AccessId) -> Option<AccessId> {
        let find = || {
            let call = self.calls.get(&call).filter(|call| self.oracle.call_writes(call, load))?;
            self.oracle.blocking_store(call, load)
        };
        *self.true_writers.borrow_mut().entry((call, load)).or_insert_with(find)
    }

    /// The loads whose values go into a load's address, the nearest first.
    pub fn address_loads(&self, load: AccessId) -> Vec<AccessId> {
        let (id, inst) = self.instructions[&load];
        let (function, mut values) = (&self.study.unit.module.functions[id], vec![inst]);
        for next in 0..ADDRESS_VALUES {
            let Some(&value) = values.get(next) else { break };
            if is_expression(&function[value]) {
                function[value].for_each_operand(|operand| values.push(operand));
            }
        }
        values[1..].iter().filter_map(|&value| Some(function[value].memory()?.access)).collect()
    }

    /// Whether a load is in a loop that, on this input, changes neither its address nor its value.
    pub fn is_invariant(&self, load: AccessId) -> bool {
        let (id, _) = self.instructions[&load];
        let find = || self.find_invariant_loads(&self.study.unit.module.functions[id]);
        self.invariant_loads.borrow_mut().entry(id).or_insert_with(find).contains(&load)
    }

    /// The loads that are invariant in the innermost loop around them.
    fn find_invariant_loads(&self, function: &'a Function) -> FxHashSet<AccessId> {
        let (cfg, mut found) = (Cfg::new(function), FxHashSet::default());
        let loops = Loops::new(&cfg, &Dominators::new(function, &cfg));
        for (id, data) in &loops.all {
            let writers = self.writers(function, &data.blocks);
            if writers.stores.len() + writers.calls.len() > MOST_WRITERS {
                continue;
            }
            let mut varying = FxHashSet::default();
            for &block in &data.blocks {
                varying.extend(&function[block].params);
                for &inst in &function[block].insts {
                    let mut varies = !is_expression(&function[inst]);
                    function[inst].for_each_operand(|operand| varies |= varying.contains(&operand));
                    let load = function[inst].memory().map(|memory| memory.access);
                    if varies || load.is_some_and(|load| self.is_written(load, &writers)) {
                        varying.insert(inst);
                    } else if loops.innermost(block) == Some(id) {
                        found.extend(load);
                    }
                }
            }
        }
        found
    }

    fn writers(&self, function: &'a Function, blocks: &[Block]) -> Writers<'a> {
        let mut writers = Writers::default();
        for &inst in blocks.iter().flat_map(|&block| &function[block].insts) {
            match &function[inst] {
                Op::Store(memory, _) => {
                    writers.stores.insert(self.oracle.group(memory.access), memory.access);
                }
                Op::Call(call) => {
                    let key =
                        if let Callee::Direct(id) = call.callee { Ok(id) } else { Err(call.id) };
                    writers.calls.insert(key, call);
                }
                _ => {}
            }
        }
        writers
    }

    fn is_written(&self, load: AccessId, writers: &Writers) -> bool {
        match self.study.facts().accesses[load].location {
            // Of the immutable locations, only a dope vector in the frame is ever set up again.
            Location::Dope => writers.stores.contains_key(&None),
            location if location.is_immutable() => false,
            _ => {
                writers.stores.values().any(|&store| !self.oracle.whole_run(store, load).is_no())
                    || writers.calls.values().any(|call| self.oracle.call_writes(call, load))
            }
        }
    }
}

/// Whether an instruction's result follows from its operands and from what memory holds.
fn is_expression(op: &Op) -> bool {
    use Op::{Binary, Cast, Compare, Index, Load, Offset, Unary};
    matches!(
        op,
        Unary(..) | Binary(..) | Compare(_) | Offset { .. } | Index { .. } | Cast { .. } | Load(_)
    )
}
