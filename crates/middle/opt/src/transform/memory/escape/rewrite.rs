//! Puts the fields of virtual objects in locals, and materialises the objects where they escape.
//! [`ssa::promote_locals`] then turns the locals into SSA values.

use std::collections::BTreeMap;

use aliasc_ir::cfg::Incoming;
use aliasc_ir::{
    Address, Block, Cell, Constant, Function, Local, Location, Op, Terminator, Test, Type, UnaryOp,
    Value, ssa,
};
use rustc_hash::FxHashMap;

use super::names::{Names, Shape, root};
use super::webs::Web;
use crate::analysis::object_types::uncast;
use crate::analysis::program_points::ProgramPoint;
use crate::context::Context;
use crate::{Fate, Pass};

/// The key of the local that holds a box's number.
const BOXED: i64 = 0;

/// The locals of one name.
struct Variables<'w> {
    web: &'w Web,
    /// By offset, while it is virtual.
    fields: BTreeMap<i64, Local>,
    /// The object, once it is materialised.
    pointer: Local,
}

struct Rewriter<'a, 'c> {
    function: &'a mut Function,
    context: &'a mut Context<'c>,
    names: &'a Names,
    variables: FxHashMap<Value, Variables<'a>>,
}

pub fn replace(function: &mut Function, context: &mut Context, names: &Names, webs: &[Web]) {
    if webs.is_empty() {
        return;
    }
    let mut variables = FxHashMap::default();
    let mut in_blocks = FxHashMap::<(Block, u32), Vec<Value>>::default();
    let mut on_edges = FxHashMap::<(Block, u8), Vec<Value>>::default();
    for (web, &value) in webs.iter().flat_map(|web| web.names.iter().map(move |it| (web, it))) {
        let types = match &function[web.maker] {
            Op::Call(call) => vec![(BOXED, function.ty(call.args[0]))],
            _ => web.fields.iter().map(|(&offset, field)| (offset, field.ty)).collect(),
        };
        let fields =
            types.into_iter().map(|(offset, ty)| (offset, function.locals.push(ty))).collect();
        variables
            .insert(value, Variables { web, fields, pointer: function.locals.push(Type::Ptr) });
        for point in names.0[&value].materialisations() {
            in_blocks.entry((point.block, point.position)).or_default().push(value);
        }
        for edge in names.edge_materialisations(function, value) {
            on_edges.entry((edge.from, edge.index)).or_default().push(value);
        }
    }

    let mut rewriter = Rewriter { function, context, names, variables };
    for block in rewriter.function.blocks.keys() {
        let insts = std::mem::take(&mut rewriter.function[block].insts);
        let points = insts.into_iter().map(Some).zip(1..).chain([(None, u32::MAX)]);
        for (inst, position) in points {
            for value in in_blocks.remove(&(block, position)).unwrap_or_default() {
                rewriter.materialise(value, block);
            }
            match inst {
                Some(inst) => rewriter.instruction(inst, ProgramPoint { block, position }),
                None => rewriter.terminator(block),
            }
        }
        for index in 0..rewriter.function[block].terminator.edges().len() as u8 {
            let escaping = on_edges.remove(&(block, index)).unwrap_or_default();
            rewriter.edge(Incoming { from: block, index }, &escaping);
        }
    }
    ssa::promote_locals(function);
}

impl Rewriter<'_, '_> {
    /// The replaced name whose object a value points into, if there is one.
    fn name_of(&self, value: Value) -> Option<Value> {
        let is_pointer = self.function.ty(value) == Type::Ptr;
        is_pointer.then(|| root(self.function, value)).filter(|it| self.variables.contains_key(it))
    }

    fn virtual_name(&self, value: Value, point: ProgramPoint) -> Option<Value> {
        self.name_of(value).filter(|name| self.names.0[name].is_virtual_at(point))
    }

    fn instruction(&mut self, inst: Value, point: ProgramPoint) {
        let (block, mut op) = (point.block, self.function[inst].clone());
        match op {
            _ if self.variables.contains_key(&inst) => return self.define(inst, block),
            // Each use computes its own address.
            Op::Offset { .. } | Op::Index { .. } | Op::Cast { .. }
                if self.name_of(inst).is_some() =>
            {
                return;
            }
            Op::Verify(memory, value)
                if self.name_of(memory.address).or(self.name_of(value)).is_some() =>
            {
                return;
            }
            Op::Load(memory) if let Some(name) = self.virtual_name(memory.address, point) => {
                self.context.remark(memory.access, || Fate::Spared { by: Pass::Escape });
                let (facts, fields) = (&self.context.module.facts, &self.variables[&name].fields);
                op = match (self.names.0[&name].shape, facts.accesses[memory.access].location) {
                    (Shape::Box { ty, .. }, Location::Header { .. }) => {
                        let descriptor = facts.types[ty].descriptor.expect("or else it escapes");
                        let known = self.function.constant(Type::Ptr, Constant::Global(descriptor));
                        Op::Offset { base: known, bytes: 0 }
                    }
                    (Shape::Box { .. }, _) => Op::Get(fields[&BOXED]),
                    _ => Op::Get(fields[&Address::of(self.function, memory.address).offset]),
                };
            }
            Op::Store(memory, value)
                if let Some(name) = self.virtual_name(memory.address, point) =>
            {
                let (mut value, ty) = (self.real(value, block), self.function.ty(value));
                if memory.cell != Cell::holding(ty) {
                    value = self.function.append(
                        block,
                        Op::Unary(UnaryOp::Narrow(memory.cell), value),
                        ty,
                    );
                }
                let offset = Address::of(self.function, memory.address).offset;
                op = Op::Set(self.variables[&name].fields[&offset], value);
            }
            Op::Check { ref mut test, .. } | Op::Compare(ref mut test) => {
                *test = self.test(*test, point)
            }
            _ => op.map_operands(|operand| self.real(operand, block)),
        }
        self.function[inst] = op;
        self.function[block].insts.push(inst);
    }

    /// Starts a virtual object, in the place of the instruction that made it.
    fn define(&mut self, maker: Value, block: Block) {
        for &local in self.variables[&maker].fields.values() {
            let value = match &self.function[maker] {
                Op::Call(call) => call.args[0],
                _ => self.function.zero(self.function.locals[local]),
            };
            self.function.append(block, Op::Set(local, value), Type::Void);
        }
    }

    fn terminator(&mut self, block: Block) {
        let mut terminator = std::mem::take(&mut self.function[block].terminator);
        match &mut terminator {
            Terminator::Branch(test, _) => *test = self.test(*test, ProgramPoint::end_of(block)),
            Terminator::Return(Some(value)) | Terminator::Raise(value) => {
                *value = self.real(*value, block)
            }
            _ => {}
        }
        self.function[block].terminator = terminator;
    }

    /// A virtual object is unequal to whatever it is compared with.
    fn test(&mut self, test: Test, point: ProgramPoint) -> Test {
        let Test { cond, left, right } = test;
        match self.virtual_name(left, point).or(self.virtual_name(right, point)) {
            Some(_) => {
                Test::new(cond, self.function.int(Type::I32, 0), self.function.int(Type::I32, 1))
            }
            None => Test::new(cond, self.real(left, point.block), self.real(right, point.block)),
        }
    }

    /// Materialises the names that escape on an edge, and hands the others to their parameters.
    fn edge(&mut self, edge: Incoming, escaping: &[Value]) {
        let mut onward = edge.edge(self.function).clone();
        if escaping.is_empty() && onward.args.iter().all(|&it| self.name_of(it).is_none()) {
            return;
        }
        let block = self.function.split_edge(edge.from, edge.index.into());
        escaping.iter().for_each(|&value| self.materialise(value, block));
        // The reads all come before the writes, since a loop may swap two objects.
        let mut writes = Vec::new();
        for (argument, param) in
            onward.args.iter_mut().zip(self.function[onward.target].params.clone())
        {
            let Some(to) = self.variables.get(&param) else {
                *argument = self.real(*argument, block);
                continue;
            };
            let from = &self.variables[&uncast(self.function, *argument)];
            for (&from, &to) in from.fields.values().zip(to.fields.values()) {
                let value = self.function.append(block, Op::Get(from), self.function.locals[from]);
                writes.push(Op::Set(to, value));
            }
            *argument = self.function.zero(Type::Ptr);
        }
        writes.into_iter().for_each(|write| _ = self.function.append(block, write, Type::Void));
        self.function[block].terminator = Terminator::Jump(onward);
    }

    fn materialise(&mut self, name: Value, block: Block) {
        let (function, Variables { web, fields, pointer }) =
            (&mut *self.function, &self.variables[&name]);
        let read = |function: &mut Function, offset| {
            function.append(block, Op::Get(fields[&offset]), function.locals[fields[&offset]])
        };
        let maker = if matches!(function[name], Op::Param(_)) { web.maker } else { name };
        let mut op = function[maker].clone();
        if let Op::Call(call) = &mut op {
            call.args[0] = read(function, BOXED);
        }
        let object = function.append(block, op, Type::Ptr);
        function.copy_annotations(None, maker, object);
        for (&offset, field) in &web.fields {
            if let Some(stores) = &field.stores {
                let value = read(function, offset);
                stores.append(function, block, (object, offset), value);
            }
        }
        function.append(block, Op::Set(*pointer, object), Type::Void);
    }

    /// The same value, computed at the end of a block from the materialised object if it points
    /// into one.
    fn real(&mut self, value: Value, block: Block) -> Value {
        if self.name_of(value).is_none() {
            return value;
        }
        let mut op = self.function[value].clone();
        match self.variables.get(&value) {
            Some(variables) => op = Op::Get(variables.pointer),
            None => op.map_operands(|operand| self.real(operand, block)),
        }
        self.function.append(block, op, Type::Ptr)
    }
}
