//! Whether a load may run where the program did not ask for it.
//!
//! A load never faults, because checks come before it. One that is moved above its checks needs
//! positive evidence that its address is valid at its new place. The checks themselves stay, so if
//! they fail, what was loaded is never used. The evidence is one of these:
//!
//! - The address lies in a global, a frame slot, or the bytes that a [`Pointee`] promises.
//! - Every path has touched that address, or one further into the same object.
//! - It is a field, length or header, and the object is known to be of a type that has it. That is
//!   known from where the pointer was made, or from a cast or an exact access that every path passed.
//!
//! The lack of a cast or of a check proves nothing, since other passes remove both. A pass that
//! removes evidence can only cost an optimisation.

use std::ops::Range;

use aliasc_ir::{
    Address, Block, Cond, Constant, Facts, Function, Location, Module, Op, Pointee, Provenance,
    Subscript, Terminator, TypeId, Value,
};
use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::aliasing::MemoryRef;
use super::control_flow::ControlFlow;
use super::ranges::is_never_null;

/// How many facts are kept for one pointer, and how many values and types one proof may look at.
const FACTS_REMEMBERED: usize = 24;
const FUEL: u32 = 100;

/// Permission to put a load at one place, which [`crate::edit::accesses`] asks for.
#[derive(Clone, Copy)]
pub struct Placement {
    is_speculative: bool,
    guard: Option<Value>,
}

impl Placement {
    /// Where the original is sure to follow, with the same address, before anything can stop it.
    pub const ANTICIPATED: Self = Self { is_speculative: false, guard: None };

    /// Where two accesses of one array are sure to follow, and the address lies between theirs.
    pub const BETWEEN_ANTICIPATED: Self = VALID;

    /// This permission, but for the case that `pointer` is null. The load is then skipped.
    pub fn unless_null(self, function: &Function, pointer: Value) -> Self {
        Self { guard: (!is_never_null(function, pointer)).then_some(pointer), ..self }
    }

    /// The same permission in a caller, which passes `argument` for the pointer.
    pub fn in_caller(self, caller: &Function, argument: Value) -> Self {
        if self.guard.is_some() { self.unless_null(caller, argument) } else { self }
    }

    /// Whether the load may run when the original would not.
    pub fn is_speculative(self) -> bool {
        self.is_speculative
    }

    /// The pointer that must be tested for null first.
    pub fn guard(self) -> Option<Value> {
        self.guard
    }
}

const VALID: Placement = Placement { is_speculative: true, guard: None };

/// What a function's instructions show about its pointers. Each fact holds from the end of its
/// block.
pub struct Evidence<'a> {
    module: &'a Module,
    control: &'a ControlFlow,
    /// The bytes that were touched, by base and subscript.
    touched: FxHashMap<(Value, Option<Subscript>), Vec<Touch>>,
    /// The types that a pointer's object, if it has one, was shown to have.
    types: FxHashMap<Value, Vec<(TypeId, Block)>>,
    /// The calls that may raise, whose results may therefore be anything.
    raising: EntitySet<Value>,
}

/// The bytes that an access touched, from its base and subscript, and its block.
type Touch = (Range<i64>, Block);

/// An object is wanted of either type, or of a subtype.
type Wanted = [TypeId; 2];

impl<'a> Evidence<'a> {
    pub fn new(function: &Function, module: &'a Module, control: &'a ControlFlow) -> Self {
        let (touched, types, raising) = Default::default();
        let mut evidence = Self { module, control, touched, types, raising };
        for &block in control.cfg.order() {
            function[block].insts.iter().for_each(|&inst| evidence.note(function, inst, block));
        }
        evidence
    }

    /// Learns from an instruction that is sure to have run by the end of a block.
    pub fn note(&mut self, function: &Function, inst: Value, block: Block) {
        match function[inst] {
            Op::Cast { to, .. } => self.note_type(Address::of(function, inst).base, to, block),
            Op::Load(memory) | Op::Store(memory, _) => {
                let Address { base, subscript, offset } = Address::of(function, memory.address);
                let bytes = offset..offset.saturating_add(memory.cell.bytes().into());
                self.note_touch((base, subscript), bytes, block);
                let facts = &self.module.facts;
                if let (None, Provenance::Exact) = (subscript, function.provenance(inst))
                    && let Some([ty, _]) = holders(facts, facts.accesses[memory.access].location)
                {
                    self.note_type(base, ty, block);
                }
            }
            Op::Raised(call) => {
                self.raising.insert(call);
                if let Some(Pointee::Object(ty)) = function.pointee(call)
                    && let Some(normal) = self.normal_successor(function, inst, block)
                {
                    self.note_type(call, ty, normal);
                }
            }
            _ => {}
        }
    }

    /// Permission to run a load at the end of a block, whether or not the source would.
    pub fn at_end_of(
        &self,
        function: &Function,
        load: &MemoryRef,
        block: Block,
    ) -> Option<Placement> {
        self.prove(function, load, Some(block))
    }

    /// Likewise before the function's first instruction.
    pub fn on_entry(&self, function: &Function, load: &MemoryRef) -> Option<Placement> {
        self.prove(function, load, None)
    }

    /// The declared type of the field that a load reads, if its object is sure to have that field
    /// when the function starts.
    pub fn field_type_on_entry(&self, function: &Function, load: &MemoryRef) -> Option<TypeId> {
        let access = self.module.facts.accesses[load.counted_as];
        let mut proof = Proof::new(self, function);
        let is_reference = self.module.facts.types[access.value].is_reference;
        let is_field = matches!(access.location, Location::Field { .. });
        (is_reference && is_field && proof.has_location(load.address, access.location, None))
            .then_some(access.value)
    }

    fn prove(&self, function: &Function, load: &MemoryRef, at: Option<Block>) -> Option<Placement> {
        let Address { base, subscript, offset } = load.address;
        let end = offset.checked_add(load.cell.bytes().into())?;
        let mut touched = (self.touched.get(&(base, subscript)).into_iter().flatten())
            .filter(|(_, block)| self.precedes(*block, at));
        let is_touched = touched.clone().any(|(bytes, _)| {
            // An address never lies before its base, so all between the two is in one object.
            let start = if subscript.is_none() { bytes.start.min(0) } else { bytes.start };
            start <= offset && end <= bytes.end
        });
        let extent = match (function.as_constant(base), function.pointee(base)) {
            _ if subscript.is_some() => 0,
            (Some(Constant::Slot(slot)), _) => function.slots[slot].bytes,
            (Some(Constant::Global(global)), _) => self.module.globals[global].bytes,
            (_, Some(Pointee::Bytes(bytes))) if !self.raising.contains(base) => bytes,
            _ => 0,
        };
        if is_touched || 0 <= offset && end <= extent.into() {
            return Some(VALID);
        }
        // The counted access gave the load its offset, so its location says which objects have one.
        let location = self.module.facts.accesses[load.counted_as].location;
        Proof::new(self, function).has_location(load.address, location, at).then(|| {
            if touched.next().is_some() { VALID } else { VALID.unless_null(function, base) }
        })
    }

    fn precedes(&self, block: Block, at: Option<Block>) -> bool {
        at.is_some_and(|at| self.control.dominators.dominates(block, at))
    }

    fn note_touch(&mut self, start: (Value, Option<Subscript>), bytes: Range<i64>, block: Block) {
        let (known, dominators) =
            (self.touched.entry(start).or_default(), &self.control.dominators);
        let is_known = known.iter().any(|it| it.0 == bytes && dominators.dominates(it.1, block));
        if !is_known && known.len() < FACTS_REMEMBERED {
            known.push((bytes, block));
        }
    }

    fn note_type(&mut self, pointer: Value, ty: TypeId, block: Block) {
        let (known, dominators) =
            (self.types.entry(pointer).or_default(), &self.control.dominators);
        let is_known = known.iter().any(|it| it.0 == ty && dominators.dominates(it.1, block));
        if !is_known && known.len() < FACTS_REMEMBERED {
            known.push((ty, block));
        }
    }

    /// The block that runs only if `raised` found no exception.
    fn normal_successor(&self, function: &Function, raised: Value, block: Block) -> Option<Block> {
        let Terminator::Branch(test, edges) = &function[block].terminator else { return None };
        let target = edges[usize::from(test.cond == Cond::Ne)].target;
        let is_its_test = test.left == raised && function.as_int(test.right) == Some(0);
        (is_its_test && self.control.cfg.incoming(target).len() == 1).then_some(target)
    }
}

/// The types whose every object has this location at one offset: the one by which the source
/// reached it, and the one that declares it. A record may be an element that a bounds check guards.
fn holders(facts: &Facts, location: Location) -> Option<Wanted> {
    let types = match location {
        Location::Field { field, base } => [base, facts.fields[field].owner],
        Location::Header { base } | Location::Length { array: base } => [base; 2],
        _ => return None,
    };
    facts.types[types[0]].is_reference.then_some(types)
}

/// One attempt to show the type of an object.
struct Proof<'p> {
    evidence: &'p Evidence<'p>,
    function: &'p Function,
    /// The goals about block parameters that are open. A loop may assume them, by induction.
    assumed: SmallVec<[(Value, Wanted); 4]>,
    fuel: u32,
}

impl<'p> Proof<'p> {
    fn new(evidence: &'p Evidence<'p>, function: &'p Function) -> Self {
        Self { evidence, function, assumed: SmallVec::new(), fuel: FUEL }
    }

    /// Whether an address's base is null, or is an object that has this location.
    fn has_location(&mut self, address: Address, location: Location, at: Option<Block>) -> bool {
        address.subscript.is_none()
            && holders(&self.evidence.module.facts, location)
                .is_some_and(|wanted| self.is_instance(address.base, wanted, at))
    }

    /// Whether a pointer is null, or is an object of a wanted type.
    fn is_instance(&mut self, pointer: Value, wanted: Wanted, at: Option<Block>) -> bool {
        let (evidence, function) = (self.evidence, self.function);
        let Address { base: pointer, subscript: None, offset: 0 } = Address::of(function, pointer)
        else {
            return false;
        };
        let declared = match function.pointee(pointer) {
            Some(Pointee::Object(ty)) if !evidence.raising.contains(pointer) => Some(ty),
            _ => None,
        };
        let shown = evidence.types.get(&pointer).into_iter().flatten();
        let shown = shown.filter(|(_, block)| evidence.precedes(*block, at)).map(|&(ty, _)| ty);
        declared.into_iter().chain(shown).any(|ty| self.is_subtype(ty, wanted))
            || self.spend() && self.by_definition(pointer, wanted, at)
    }

    fn by_definition(&mut self, pointer: Value, wanted: Wanted, at: Option<Block>) -> bool {
        let (Evidence { module, control, .. }, function) = (self.evidence, self.function);
        match function[pointer] {
            Op::Constant(Constant::Int(_)) => true,
            Op::Constant(Constant::Global(global)) => {
                module.globals[global].object.is_some_and(|ty| self.is_subtype(ty, wanted))
            }
            Op::Alloc { site, .. } => self.is_subtype(module.facts.sites[site].ty, wanted),
            Op::Load(memory) => {
                let (access, address) =
                    (module.facts.accesses[memory.access], Address::of(function, memory.address));
                // A load that may have run without its checks may have read anything, unless it
                // can be shown to have read the field or the global variable that it names.
                let is_global =
                    matches!(function.as_constant(address.base), Some(Constant::Global(_)));
                !access.location.is_immutable()
                    && self.is_subtype(access.value, wanted)
                    && (function.provenance(pointer) == Provenance::Exact
                        || is_global && matches!(access.location, Location::Variable(_))
                        || self.has_location(address, access.location, at))
            }
            Op::Param(_) if self.assumed.contains(&(pointer, wanted)) => true,
            Op::Param(block) if block != function.entry() => {
                self.assumed.push((pointer, wanted));
                let holds = control.cfg.incoming(block).iter().all(|edge| {
                    self.is_instance(edge.translate(function, pointer), wanted, Some(edge.from))
                });
                self.assumed.pop();
                holds
            }
            _ => false,
        }
    }

    fn is_subtype(&mut self, ty: TypeId, wanted: Wanted) -> bool {
        let types = &self.evidence.module.facts.types;
        let mut pending: SmallVec<[TypeId; 8]> = smallvec![ty];
        while let Some(ty) = pending.pop().filter(|_| self.spend()) {
            if types[ty].is_reference && wanted.contains(&ty) {
                return true;
            }
            pending.extend_from_slice(&types[ty].supertypes);
        }
        false
    }

    fn spend(&mut self) -> bool {
        self.fuel.checked_sub(1).map(|left| self.fuel = left).is_some()
    }
}
