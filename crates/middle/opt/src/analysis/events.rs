//! The instructions that touch memory, block by block, and what each means for a load.

use aliasc_alias::Reason;
use aliasc_ir::{Address, Block, Callee, Function, Op, Value};
use cranelift_entity::SecondaryMap;

use super::aliasing::{Aliases, MemoryRef};
use super::places::{Place, Places, places};
use super::shape::Shape;
use crate::context::Context;

#[derive(Clone, Copy)]
pub struct Event {
    pub inst: Value,
    pub position: u32,
    kind: Kind,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Read(MemoryRef),
    Write(MemoryRef, Value),
    Call,
}

impl Event {
    /// What the event does, with its address in today's terms: its base may be a load that has
    /// been replaced since.
    pub fn kind(&self, function: &Function) -> Kind {
        let current = |reference: MemoryRef| {
            let Address { base, subscript, .. } = reference.address;
            let is_replaced = |value: Value| matches!(function[value], Op::Replaced(_));
            if is_replaced(base) || subscript.is_some_and(|at| is_replaced(at.value)) {
                return reference.renamed(reference.address.normalised(function));
            }
            reference
        };
        match self.kind {
            Kind::Read(reference) => Kind::Read(current(reference)),
            Kind::Write(reference, value) => Kind::Write(current(reference), value),
            Kind::Call => Kind::Call,
        }
    }

    pub fn is_read(&self) -> bool {
        matches!(self.kind, Kind::Read(_))
    }
}

/// A function as the load optimisations see it. It stays true while loads are replaced, and while
/// values are added that are entered in `places`.
pub struct Scene<'a> {
    pub shape: &'a Shape,
    pub places: Places,
    pub events: SecondaryMap<Block, Vec<Event>>,
    pub aliases: Aliases<'a>,
    next_position: u32,
}

impl<'a> Scene<'a> {
    pub fn new(function: &Function, shape: &'a Shape, context: &Context<'a>) -> Self {
        let aliases = context.aliases_in(function);
        let mut events = SecondaryMap::<Block, Vec<Event>>::with_capacity(function.blocks.len());
        for (block, data) in &function.blocks {
            let event = |(&inst, position)| {
                let kind = match function[inst] {
                    Op::Load(_) => Kind::Read(aliases.memory_ref(function, inst)?),
                    Op::Store(_, value) => Kind::Write(aliases.memory_ref(function, inst)?, value),
                    Op::Call(ref call) if !matches!(call.callee, Callee::External(_)) => Kind::Call,
                    _ => return None,
                };
                Some(Event { inst, position, kind })
            };
            events[block] = data.insts.iter().zip(1..).filter_map(event).collect();
        }
        Self { shape, places: places(function), events, aliases, next_position: u32::MAX / 2 }
    }

    /// Takes note of a load that was added at the end of a block.
    pub fn add_load(&mut self, block: Block, inst: Value, reference: MemoryRef) {
        self.next_position += 1;
        let position = self.next_position;
        self.places[inst] = Place { block, position };
        self.events[block].push(Event { inst, position, kind: Kind::Read(reference) });
    }

    /// Takes note that a function's parameter is what this memory holds on entry.
    pub fn add_given(&mut self, function: &Function, param: Value, reference: MemoryRef) {
        let event = Event { inst: param, position: 0, kind: Kind::Read(reference) };
        self.events[function.entry()].insert(0, event);
    }

    /// Whether an event may change what `load` reads. If not, adds to `credit` whoever says so.
    pub fn may_write(
        &self,
        function: &Function,
        event: &Event,
        load: &MemoryRef,
        credit: Option<&mut Vec<Reason>>,
    ) -> bool {
        match event.kind(function) {
            Kind::Read(_) => false,
            Kind::Write(store, _) => self.aliases.store_writes(function, &store, load, credit),
            Kind::Call => self.aliases.call_writes(function, event.inst, load, credit),
        }
    }
}
