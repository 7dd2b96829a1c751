//! The instructions that touch memory, block by block, and what each means for a load.

use aliasc_alias::{Answer, FunctionOracle, Oracle, Reason, Reference};
use aliasc_ir::{Address, Block, Callee, Constant, Facts, Function, Location, Op, Value};
use cranelift_entity::SecondaryMap;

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
    Read(Reference),
    Write(Reference, Value),
    Call,
}

impl Event {
    /// What the event does, with its address in today's terms: its base may be a load that has
    /// been replaced since.
    pub fn kind(&self, function: &Function) -> Kind {
        let current = |mut reference: Reference| {
            let Address { base, subscript, .. } = reference.address;
            let is_replaced = |value: Value| matches!(function[value], Op::Replaced(_));
            if is_replaced(base) || subscript.is_some_and(|at| is_replaced(at.value)) {
                reference.address = reference.address.normalised(function);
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
    pub facts: &'a Facts,
    pub places: Places,
    pub events: SecondaryMap<Block, Vec<Event>>,
    pub oracle: FunctionOracle<'a>,
    whole_program: &'a Oracle,
    next_position: u32,
}

impl<'a> Scene<'a> {
    pub fn new(function: &Function, shape: &'a Shape, context: &Context<'a>) -> Self {
        let mut events = SecondaryMap::<Block, Vec<Event>>::with_capacity(function.blocks.len());
        for (block, data) in &function.blocks {
            let event = |(&inst, position)| {
                let kind = match function[inst] {
                    Op::Load(memory) => Kind::Read(Reference::of(function, memory)),
                    Op::Store(memory, value) => Kind::Write(Reference::of(function, memory), value),
                    Op::Call(ref call) if !matches!(call.callee, Callee::External(_)) => Kind::Call,
                    _ => return None,
                };
                Some(Event { inst, position, kind })
            };
            events[block] = data.insts.iter().zip(1..).filter_map(event).collect();
        }
        Self {
            shape,
            facts: &context.module.facts,
            places: places(function),
            events,
            oracle: context.oracle.in_function(function),
            whole_program: context.oracle,
            next_position: u32::MAX / 2,
        }
    }

    /// Takes note of a load that was added at the end of a block.
    pub fn add_load(&mut self, block: Block, inst: Value, reference: Reference) {
        self.next_position += 1;
        let position = self.next_position;
        self.places[inst] = Place { block, position };
        self.events[block].push(Event { inst, position, kind: Kind::Read(reference) });
    }

    /// Takes note that a function's parameter is what this memory holds on entry.
    pub fn add_given(&mut self, function: &Function, param: Value, reference: Reference) {
        let event = Event { inst: param, position: 0, kind: Kind::Read(reference) };
        self.events[function.entry()].insert(0, event);
    }

    pub fn is_immutable(&self, reference: &Reference) -> bool {
        self.facts.accesses[reference.access].location.is_immutable()
    }

    /// Whether an event may change what `load` reads. If not, adds to `credit` whoever says so.
    pub fn may_write(
        &self,
        function: &Function,
        event: &Event,
        load: &Reference,
        credit: Option<&mut Vec<Reason>>,
    ) -> bool {
        match event.kind(function) {
            Kind::Read(_) => false,
            Kind::Write(store, _) if self.is_immutable(load) => {
                self.rebuilds(function, &store, load)
            }
            Kind::Write(store, _) => {
                let Answer::No(reason) = self.oracle.alias(function, &store, load) else {
                    return true;
                };
                if let Some(credit) = credit {
                    give_credit(credit, [reason]);
                }
                false
            }
            Kind::Call if self.is_immutable(load) => false,
            Kind::Call => {
                let writes = self.oracle.call_writes(function, event.inst, load);
                if let (false, Some(credit), Op::Call(call)) =
                    (writes, credit, &function[event.inst])
                {
                    let analyses = match self.whole_program.call_writes(call, load.access) {
                        true => aliasc_alias::Analysis::Sites.into(),
                        false => self.whole_program.clears_call(call, load.access),
                    };
                    give_credit(credit, analyses.iter().map(Reason::Analysis));
                }
                writes
            }
        }
    }

    /// Whether a store may be setting up the immutable location that `load` reads. Only a dope
    /// vector in the frame is ever set up twice, but the first time counts too.
    fn rebuilds(&self, function: &Function, store: &Reference, load: &Reference) -> bool {
        let (from, to) = (store.address, load.address);
        if from.base == to.base {
            let is_elsewhere = from.subscript == to.subscript && from.offset != to.offset;
            return self.is_immutable(store) && !is_elsewhere;
        }
        let is_anonymous = match function[to.base] {
            Op::Constant(_) | Op::Alloc { .. } => false,
            Op::Param(block) => block != function.entry(),
            _ => true,
        };
        is_anonymous
            && self.facts.accesses[load.access].location == Location::Dope
            && self.is_immutable(store)
            && matches!(function.as_constant(from.root(function)), Some(Constant::Slot(_)))
    }
}

fn give_credit(credit: &mut Vec<Reason>, reasons: impl IntoIterator<Item = Reason>) {
    for reason in reasons.into_iter().filter(|&reason| reason != Reason::Immutable) {
        if let Err(position) = credit.binary_search(&reason) {
            credit.insert(position, reason);
        }
    }
}
