//! The relations that say how pointers move.
//!
//! They are complete because no instruction makes a pointer from a number, and the host is given
//! none: every pointer starts as an allocation or a constant, and moves only by these statements.

use std::fmt::{self, Display};

use aliasc_ir::{
    Call, Callee, Constant, FuncId, Function, Location, Memory, Op, Terminator, Type, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::place;
use super::relation::{Optional, Relation};
use super::{NOTHING, access_name};
use crate::Unit;

/// The variables that hold what a function returns, and what it raises.
pub(super) const RESULT: &str = "result";
pub(super) const RAISED: &str = "raised";

/// The name of something that belongs to one function, as in `f3.v12`.
#[derive(Clone, Copy)]
pub(super) struct Owned<T>(pub FuncId, pub T);

impl<T: Display> Display for Owned<T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}.{}", self.0, self.1)
    }
}

/// A distance from a pointer.
#[derive(Clone, Copy)]
enum Offset {
    Bytes(i64),
    /// It depends on a subscript.
    Unknown,
    /// The word that gives an object's type, which no other access touches.
    Header,
}

impl Display for Offset {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Bytes(bytes) => bytes.fmt(out),
            Self::Unknown => out.write_str("*"),
            Self::Header => out.write_str("header"),
        }
    }
}

struct Statements {
    allocations: Relation,
    copies: Relation,
    loads: Relation,
    stores: Relation,
    calls: Relation,
    arguments: Relation,
    parameters: Relation,
}

pub(super) fn relations(unit: &Unit) -> [Relation; 8] {
    let mut out = Statements {
        allocations: Relation::new("allocations", "variable object"),
        copies: Relation::new("copies", "to from offset type"),
        loads: Relation::new("loads", "access base offset to"),
        stores: Relation::new("stores", "access base offset from"),
        calls: Relation::new("calls", "id function kind target type arity result raised file line"),
        arguments: Relation::new("arguments", "call index variable"),
        parameters: Relation::new("parameters", "function index variable"),
    };
    for (id, function) in unit.module.functions.iter() {
        FunctionReader { unit, id, function, named: FxHashSet::default(), out: &mut out }.read();
    }
    let Statements { allocations, copies, loads, stores, calls, arguments, parameters } = out;
    [static_pointers(unit), allocations, copies, loads, stores, calls, arguments, parameters]
}

fn static_pointers(unit: &Unit) -> Relation {
    let mut relation = Relation::new("statics", "object offset target");
    for (id, global) in unit.module.globals.iter() {
        for datum in &global.contents {
            let offset = match datum.offset {
                0 if global.object.is_some() => Offset::Header,
                bytes => Offset::Bytes(bytes.into()),
            };
            match datum.value {
                Constant::Global(target) => relation.add(&[&id, &offset, &target]),
                Constant::Function(target) => relation.add(&[&id, &offset, &target]),
                _ => {}
            }
        }
    }
    relation
}

struct FunctionReader<'a> {
    unit: &'a Unit,
    id: FuncId,
    function: &'a Function,
    /// The values that some relation has named.
    named: FxHashSet<Value>,
    out: &'a mut Statements,
}

impl FunctionReader<'_> {
    fn read(&mut self) {
        let function = self.function;
        for (index, &param) in function.params().iter().enumerate() {
            if let Some(variable) = self.pointer(param) {
                self.out.parameters.add(&[&self.id, &index, &variable]);
            }
        }
        let exceptions: FxHashMap<Value, Value> = (function.insts())
            .filter_map(
                |it| if let Op::Raised(call) = function[it] { Some((call, it)) } else { None },
            )
            .collect();
        for inst in function.insts() {
            match function[inst] {
                Op::Load(memory) => self.access(memory, inst, |out| &mut out.loads),
                Op::Store(memory, value) => self.access(memory, value, |out| &mut out.stores),
                Op::Alloc { site, .. } => self.out.allocations.add(&[&Owned(self.id, inst), &site]),
                Op::Cast { pointer, to } => {
                    let from = self.variable(pointer);
                    self.out.copies.add(&[&Owned(self.id, inst), &from, &0, &to]);
                }
                Op::Call(ref call) => self.call(inst, call, exceptions.get(&inst).copied()),
                _ => {}
            }
        }
        function.blocks.values().for_each(|block| self.terminator(&block.terminator));
    }

    fn access(&mut self, memory: Memory, value: Value, of: fn(&mut Statements) -> &mut Relation) {
        let (base, mut offset) = self.split(memory.address);
        if let Location::Header { .. } = self.unit.module.facts.accesses[memory.access].location {
            offset = Offset::Header;
        }
        let (base, value) = (self.variable(base), Optional(self.pointer(value)));
        of(self.out).add(&[&access_name(memory.access, self.unit.world()), &base, &offset, &value]);
    }

    fn call(&mut self, inst: Value, call: &Call, exception: Option<Value>) {
        let (kind, target, receiver) = match call.callee {
            Callee::External(_) => return,
            Callee::Direct(function) => ("direct", function.to_string(), None),
            Callee::Virtual { selector, receiver, .. } => {
                ("virtual", selector.to_string(), Some(receiver))
            }
            Callee::Indirect { code } => ("indirect", self.variable(code).to_string(), None),
        };
        // One call in the source may be several instructions, so the instruction gives the name.
        let id = format!("{}.call{}", self.id, inst.as_u32());
        for (index, &argument) in call.args.iter().enumerate() {
            if let Some(variable) = self.pointer(argument) {
                self.out.arguments.add(&[&id, &index, &variable]);
            }
        }
        let (result, raised) = (self.pointer(inst), exception.and_then(|it| self.pointer(it)));
        let (file, line) = place(self.unit, self.unit.module.facts.calls[call.id].span);
        self.out.calls.add(&[
            &id,
            &self.id,
            &kind,
            &target,
            &Optional(receiver),
            &call.args.len(),
            &Optional(result),
            &Optional(raised),
            &file,
            &line,
        ]);
    }

    fn terminator(&mut self, terminator: &Terminator) {
        match *terminator {
            Terminator::Return(Some(value)) => self.copy(RESULT, value),
            Terminator::Raise(exception) => self.copy(RAISED, exception),
            _ => {}
        }
        for edge in terminator.edges() {
            for (&param, &argument) in self.function[edge.target].params.iter().zip(&edge.args) {
                self.copy(param, argument);
            }
        }
    }

    fn copy(&mut self, to: impl Display, from: Value) {
        if let Some(from) = self.pointer(from) {
            self.out.copies.add(&[&Owned(self.id, to), &from, &0, &NOTHING]);
        }
    }

    fn pointer(&mut self, value: Value) -> Option<Owned<Value>> {
        (self.function.ty(value) == Type::Ptr).then(|| self.variable(value))
    }

    /// A constant or an address computation gets its statement when it is first named. Most address
    /// computations never are, since a load or store has an offset of its own.
    fn variable(&mut self, value: Value) -> Owned<Value> {
        let value = self.function.resolve(value);
        let variable = Owned(self.id, value);
        if self.named.insert(value) {
            let allocations = &mut self.out.allocations;
            match self.function[value] {
                Op::Constant(Constant::Global(global)) => allocations.add(&[&variable, &global]),
                Op::Constant(Constant::Function(code)) => allocations.add(&[&variable, &code]),
                Op::Constant(Constant::Slot(slot)) => {
                    allocations.add(&[&variable, &Owned(self.id, slot)]);
                }
                Op::Offset { .. } | Op::Index { .. } => {
                    let (base, offset) = self.split(value);
                    let base = self.variable(base);
                    self.out.copies.add(&[&variable, &base, &offset, &NOTHING]);
                }
                _ => {}
            }
        }
        variable
    }

    /// The pointer from which an address is computed, and the distance from it.
    fn split(&self, mut address: Value) -> (Value, Offset) {
        let mut distance = Some(0_i64);
        loop {
            (address, distance) = match self.function[address] {
                Op::Replaced(base) => (base, distance),
                Op::Offset { base, bytes } => (base, distance.and_then(|it| it.checked_add(bytes))),
                Op::Index { base, .. } => (base, None),
                _ => return (address, distance.map_or(Offset::Unknown, Offset::Bytes)),
            };
        }
    }
}
