//! Moves the stores that set up an object's header and lengths into the allocator.
//!
//! LLVM may be told that a load is invariant only if it never sees a store to that memory.

use aliasc_ir::{FuncId, Function, Location, Module, Op, Value};
use rustc_hash::FxHashMap;

pub(super) struct Initialisers {
    allocations: FxHashMap<(FuncId, Value), Setup>,
    /// Whether every store to a header, or to a length, has been moved.
    all_headers: bool,
    all_lengths: bool,
}

/// What follows one allocation.
#[derive(Clone, Default)]
pub(super) struct Setup {
    /// Each store that the allocator makes, and its offset. The object is made at the last.
    pub stores: Vec<(Value, i64)>,
    /// The addresses inside the object that are computed before then, and so must wait.
    pub addresses: Vec<Value>,
}

/// How far past an allocation its stores are looked for.
const WINDOW: usize = 64;

impl Initialisers {
    pub fn new(module: &Module) -> Self {
        let mut allocations = FxHashMap::default();
        let (mut all_headers, mut all_lengths) = (true, true);
        for (id, function) in &module.functions {
            for insts in function.blocks.values().map(|block| &block.insts) {
                let mut moved = Vec::new();
                for (index, &inst) in insts.iter().enumerate() {
                    if let Op::Alloc { .. } = function[inst] {
                        let setup = Setup::find(module, function, inst, &insts[index + 1..]);
                        moved.extend(setup.stores.iter().map(|&(store, _)| store));
                        allocations.insert((id, inst), setup);
                    } else if let Some(at) = moved.iter().position(|&store| store == inst) {
                        moved.swap_remove(at);
                    } else if let Op::Store(memory, _) = function[inst] {
                        let location = module.facts.accesses[memory.access].location;
                        all_headers &= !matches!(location, Location::Header { .. });
                        all_lengths &= !matches!(location, Location::Length { .. });
                    }
                }
            }
        }
        Self { allocations, all_headers, all_lengths }
    }

    pub fn setup(&self, function: FuncId, allocation: Value) -> &Setup {
        &self.allocations[&(function, allocation)]
    }

    pub fn is_invariant(&self, location: Location) -> bool {
        match location {
            Location::Header { .. } => self.all_headers,
            Location::Length { .. } => self.all_lengths,
            _ => location == Location::Table,
        }
    }
}

impl Setup {
    /// Looks at the instructions `after` an allocation, up to the first other use of the object.
    fn find(module: &Module, function: &Function, object: Value, after: &[Value]) -> Self {
        let mut setup = Self::default();
        let mut offsets = FxHashMap::from_iter([(object, 0)]);
        let mut addresses = Vec::new();
        for &inst in after.iter().take(WINDOW) {
            let mut uses_object = false;
            function[inst].for_each_operand(|value| uses_object |= offsets.contains_key(&value));
            match function[inst] {
                Op::Alloc { .. } => break,
                _ if !uses_object => {}
                Op::Offset { base, bytes } => {
                    offsets.insert(inst, offsets[&base] + bytes);
                    addresses.push(inst);
                }
                Op::Store(memory, value)
                    if module.facts.accesses[memory.access].location.is_immutable()
                        && !offsets.contains_key(&value)
                        && !function.ty(value).is_float() =>
                {
                    setup.stores.push((inst, offsets[&memory.address]));
                    setup.addresses.append(&mut addresses);
                }
                _ => break,
            }
        }
        setup
    }
}
