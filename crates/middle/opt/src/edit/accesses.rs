//! Every edit that moves, adds or merges a load or a store, or lets one supply another.
//!
//! The edits keep one rule: **whenever an instruction's effect or value matters, it touches a
//! location that one of the accesses in its [`Provenance`] touches in the unoptimised program.**
//!
//! - A load that is put where its original is sure to follow keeps its provenance.
//! - A load that is put anywhere else becomes speculative, and needs a [`Placement`] that proves
//!   its address valid.
//! - A speculative load that supplies another serves that one's accesses too from then on.
//! - A store is only ever repeated below a store of the same location, whose provenance it takes.
//! - A store that fills in an object which was kept in registers serves all the stores it replaces.
//!
//! A pass that made a load or store by itself would get one that aliases everything.
//!
//! The blocks stay as they are until [`LoadEdits::finish`].

use aliasc_ir::{
    AccessId, Address, BinaryOp, Block, Cond, Constant, Edge, Function, Location, Memory, Op,
    Provenance, Terminator, Test, Type, UnaryOp, Value,
};
use rustc_hash::FxHashMap;

use super::{RegionCopy, cut_out, phi_insertion, turn_into_param};
use crate::Fate;
use crate::analysis::aliasing::MemoryRef;
use crate::analysis::memory_dependence::{Dependence, Search};
use crate::analysis::memory_ops::MemoryOps;
use crate::analysis::speculation::Placement;
use crate::context::Context;

/// The accesses that one load does the work of, sorted. `None` if they are not known.
#[derive(Clone)]
pub struct Served(Option<Vec<AccessId>>);

impl Served {
    pub fn by(function: &Function, load: Value) -> Self {
        Self(function.judged_by(load).map(<[_]>::to_vec))
    }

    pub fn add(&mut self, more: &Self) {
        self.0 = self.0.take().zip(more.0.as_ref()).map(|(mut accesses, more)| {
            for &access in more {
                if let Err(position) = accesses.binary_search(&access) {
                    accesses.insert(position, access);
                }
            }
            accesses
        });
    }

    /// Makes `load` a speculative load on behalf of these accesses.
    fn assign(&self, function: &mut Function, load: Value) {
        let provenance = self.0.as_deref().map_or(Provenance::Unknown, Provenance::Speculative);
        function.set_provenance(load, provenance);
    }
}

#[derive(Default)]
pub struct LoadEdits {
    /// The removed loads that the alias checker is to read again.
    verified: FxHashMap<Value, Memory>,
    /// The loads that must not run when this pointer is null.
    guarded: FxHashMap<Value, Value>,
    /// The replaced loads that leave an unused copy in their place, and those copies. `None` if
    /// they leave none.
    kept: Option<FxHashMap<Value, Value>>,
    changed: bool,
}

impl LoadEdits {
    /// Edits in which each load that [`Self::reuse`] replaces leaves an unused copy in its place.
    pub fn keeping_replaced_loads() -> Self {
        Self { kept: Some(FxHashMap::default()), ..Self::default() }
    }

    /// How many replaced loads have left a copy.
    pub fn kept_loads(&self) -> usize {
        self.kept.as_ref().map_or(0, FxHashMap::len)
    }

    /// Moves a load to the end of a block that dominates it. The caller takes it out of its own.
    pub fn move_up(&mut self, function: &mut Function, load: Value, to: Block, at: Placement) {
        function[to].insts.push(load);
        if at.is_speculative() {
            Served::by(function, load).assign(function, load);
        }
        self.guarded.extend(at.guard().map(|pointer| (load, pointer)));
    }

    /// Adds a copy of a load to the end of a block, where its location is called `memory`.
    pub fn copy(
        &mut self,
        function: &mut Function,
        load: Value,
        memory: &MemoryRef,
        to: Block,
        at: Placement,
    ) -> Value {
        let (memory, ty) = (append_address(function, to, memory), function.ty(load));
        let copy = function.add_value(Op::Load(memory), ty);
        function.copy_annotations(None, load, copy);
        self.move_up(function, copy, to, at);
        copy
    }

    /// Adds a load to the end of a block, on behalf of loads in another function.
    pub fn load_for(
        &mut self,
        function: &mut Function,
        served: &Served,
        (memory, ty): (&MemoryRef, Type),
        to: Block,
        at: Placement,
    ) -> Value {
        let memory = append_address(function, to, memory);
        let load = function.add_value(Op::Load(memory), ty);
        served.assign(function, load);
        self.move_up(function, load, to, at);
        load
    }

    /// Replaces a load with the values that a search found for it on every path. `fate` is given
    /// the value that stands for it.
    pub fn reuse(
        &mut self,
        function: &mut Function,
        context: &mut Context,
        (ops, search): (&mut MemoryOps, &Search),
        load: Value,
        fate: impl FnOnce(Value) -> Fate,
    ) {
        for result in phi_insertion::in_use(search).1 {
            if let Dependence::Value { from, .. } = search.results[result].dependence
                && let (Op::Load(_), Provenance::Speculative(_)) =
                    (&function[from], function.provenance(from))
            {
                let mut served = Served::by(function, from);
                served.add(&Served::by(function, load));
                served.assign(function, from);
            }
        }
        let (value, fits_cell) = phi_insertion::insert_phis(function, ops, search, load);
        let memory = self.retire(function, context, load);
        if let Some(kept) = &mut self.kept {
            let copy = function.add_value(Op::Load(memory), function.ty(load));
            function.copy_annotations(None, load, copy);
            kept.insert(load, copy);
        }
        context.remark(memory.access, || fate(value));
        match fits_cell {
            true => function.replace(load, value),
            false => function[load] = Op::Unary(UnaryOp::Narrow(memory.cell), value),
        }
    }

    /// Replaces an invariant load with its own copy in a peeled iteration, which has its provenance.
    pub fn reuse_copy(
        &mut self,
        function: &mut Function,
        context: &Context,
        load: Value,
        copy: &RegionCopy,
    ) {
        self.retire(function, context, load);
        function.replace(load, copy.of(load));
    }

    /// Replaces a load with a value that comes from exact accesses of its location, or from copies
    /// of the load itself. Their provenance is therefore right as it is.
    pub fn supply(
        &mut self,
        function: &mut Function,
        context: &mut Context,
        (load, value): (Value, Value),
        fate: impl FnOnce() -> Fate,
    ) {
        let memory = self.retire(function, context, load);
        context.remark(memory.access, fate);
        function.replace(load, value);
    }

    /// Replaces a load with the constant that each of its witnesses is sure to read.
    pub fn fold(
        &mut self,
        function: &mut Function,
        context: &mut Context,
        load: Value,
        constant: Constant,
    ) {
        let memory = self.retire(function, context, load);
        context.remark(memory.access, || Fate::Constant);
        let value = function.constant(function.ty(load), constant);
        function.replace(load, value);
    }

    fn retire(&mut self, function: &Function, context: &Context, load: Value) -> Memory {
        let Op::Load(memory) = function[load] else { unreachable!("{load} is not a load") };
        if self.is_verifiable(function, context, load) {
            self.verified.insert(load, memory);
        }
        self.guarded.remove(&load);
        self.changed = true;
        memory
    }

    /// Has the alias checker read a load's memory again at the end of a block, which the load is
    /// about to leave.
    pub fn verify_at(&self, function: &mut Function, context: &Context, load: Value, block: Block) {
        if let (true, &Op::Load(memory)) =
            (self.is_verifiable(function, context, load), &function[load])
        {
            append_verification(function, block, memory, load);
        }
    }

    /// A speculative load's value may be stale where nothing uses it, and a guarded one's address
    /// may not be valid. No store changes a table, and `resolve` empties the entries that no call
    /// needs.
    fn is_verifiable(&self, function: &Function, context: &Context, load: Value) -> bool {
        let is_table = |memory: Memory| {
            context.module.facts.accesses[memory.access].location == Location::Table
        };
        context.options.check_alias
            && function.provenance(load) == Provenance::Exact
            && !self.is_guarded(load)
            && !function[load].memory().is_some_and(is_table)
    }

    /// Whether a load is to be skipped when its pointer is null.
    pub fn is_guarded(&self, load: Value) -> bool {
        self.guarded.contains_key(&load)
    }

    /// Carries the edits out, and returns whether any load was replaced.
    pub fn finish(self, function: &mut Function) -> bool {
        if !self.verified.is_empty() || self.kept_loads() > 0 {
            self.add_copies_and_verifications(function);
        }
        if !self.guarded.is_empty() {
            self.add_guards(function);
        }
        if self.changed {
            function.apply_replacements();
        }
        self.changed
    }

    fn add_copies_and_verifications(&self, function: &mut Function) {
        for block in function.blocks.keys() {
            for inst in std::mem::take(&mut function[block].insts) {
                function[block].insts.push(inst);
                function[block].insts.extend(self.kept.as_ref().and_then(|kept| kept.get(&inst)));
                if let Some(&memory) = self.verified.get(&inst) {
                    append_verification(function, block, memory, inst);
                }
            }
        }
    }

    /// Has each guarded load give zero, without running, when its pointer is null.
    fn add_guards(&self, function: &mut Function) {
        for block in function.blocks.keys() {
            for index in (0..function[block].insts.len()).rev() {
                let Some(&pointer) = self.guarded.get(&function[block].insts[index]) else {
                    continue;
                };
                let (load, rest) = cut_out(function, block, index);
                let (loading, skipping, ty) =
                    (function.add_block(), function.add_block(), function.ty(load));
                let loaded = function.append(loading, function[load].clone(), ty);
                function.copy_annotations(None, load, loaded);
                turn_into_param(function, load, rest);
                for (from, result) in [(loading, loaded), (skipping, function.zero(ty))] {
                    function[from].terminator = Terminator::Jump(Edge::new(rest, &[result]));
                }
                function[loading].is_cold = function[block].is_cold;
                function[skipping].is_cold = true;
                let test = Test::new(Cond::Ne, pointer, function.zero(Type::Ptr));
                function[block].terminator =
                    Terminator::Branch(test, [loading.into(), skipping.into()]);
            }
        }
    }
}

/// Takes note that a new parameter is what its callers load on behalf of these accesses.
pub fn add_loaded_param(function: &mut Function, served: &Served, ty: Type) -> Value {
    let param = function.add_param(function.entry(), ty);
    served.assign(function, param);
    param
}

/// Stores `value` at the end of a block that `store` dominates, to the location that it wrote.
pub fn repeat_store(
    function: &mut Function,
    (store, memory): (Value, &MemoryRef),
    value: Value,
    block: Block,
) {
    let memory = append_address(function, block, memory);
    let repeated = function.append(block, Op::Store(memory, value), Type::Void);
    function.copy_annotations(None, store, repeated);
}

/// The stores to one field of objects that are kept in registers, and are created later if at all.
pub struct MergedStores {
    memory: Memory,
    served: Vec<AccessId>,
    is_exact: bool,
}

impl MergedStores {
    /// `is_sure` says that each object has had one of the stores by the time that it is created.
    /// `None` if a store may write anything.
    pub fn new(function: &Function, stores: &[Value], is_sure: bool) -> Option<Self> {
        let mut served = Served(Some(Vec::new()));
        stores.iter().for_each(|&store| served.add(&Served::by(function, store)));
        let (memory, served) = (function[*stores.first()?].memory()?, served.0?);
        let are_exact = stores.iter().all(|&it| function.provenance(it) == Provenance::Exact);
        Some(Self { memory, is_exact: is_sure && are_exact && served == [memory.access], served })
    }

    /// Stores the field of an object that has just been allocated at the end of a block. If none of
    /// the stores has run, the value is the zero that is there already, so the effect cannot matter.
    pub fn append(
        &self,
        function: &mut Function,
        block: Block,
        (base, bytes): (Value, i64),
        value: Value,
    ) {
        let address = function.append(block, Op::Offset { base, bytes }, Type::Ptr);
        let store =
            function.append(block, Op::Store(Memory { address, ..self.memory }, value), Type::Void);
        let provenance =
            if self.is_exact { Provenance::Exact } else { Provenance::Speculative(&self.served) };
        function.set_provenance(store, provenance);
    }
}

fn append_verification(function: &mut Function, block: Block, memory: Memory, value: Value) {
    let verification = function.append(block, Op::Verify(memory, value), Type::Void);
    function.set_provenance(verification, Provenance::Exact);
}

/// Adds the instructions that compute an address to the end of a block.
///
/// No pointer on the way may lie outside the object, or the collector could free it. The offset of
/// `a[i - 1900]` or `a[i + 1900]` would, so whole elements go back into a 64-bit subscript. A 32-bit
/// one keeps its own addend, and has a negative offset only in code that a check never lets run.
fn append_address(function: &mut Function, block: Block, memory: &MemoryRef) -> Memory {
    let Address { mut base, mut subscript, mut offset } = memory.address;
    let moved = |function: &mut Function, base, bytes| match bytes {
        0 => base,
        _ => function.append(block, Op::Offset { base, bytes }, Type::Ptr),
    };
    if let Some(subscript) = &mut subscript {
        let (ty, scale) = (function.ty(subscript.value), i64::from(subscript.scale));
        if ty == Type::I64 && scale > 0 {
            subscript.addend = subscript.addend.wrapping_add(offset.div_euclid(scale));
            offset = offset.rem_euclid(scale);
        }
        let leading = offset.max(0);
        (base, offset) = (moved(function, base, leading), offset - leading);
        let mut index = subscript.value;
        if subscript.addend != 0 {
            let addend = function.int(ty, subscript.addend);
            index = function.append(block, Op::Binary(BinaryOp::Add, index, addend), ty);
        }
        base = function.append(block, Op::Index { base, index, scale: subscript.scale }, Type::Ptr);
    }
    Memory { address: moved(function, base, offset), cell: memory.cell, access: memory.counted_as }
}
