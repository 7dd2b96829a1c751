//! A function's blocks and values.

use std::ops::{Index, IndexMut};

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;

use crate::annotations::Annotations;
use crate::source::Span;
use crate::{Block, Call, Constant, Edge, Local, Op, Slot, Terminator, Type, Value};

/// Index it by a [`Value`] to get that value's [`Op`], or by a [`Block`] to get the block.
#[derive(Clone, Debug)]
pub struct Function {
    /// For people, as `Class.method`. It need not be unique, nor a valid assembly symbol.
    pub name: String,
    /// Where the source declares it.
    pub span: Span,
    /// The type of what it returns.
    pub result: Type,
    /// The first parameter is an object of the method's own type, and never null.
    pub has_receiver: bool,
    /// Code outside the program could call it.
    pub is_exported: bool,
    /// Some call of it is followed by [`Op::Raised`], so it must say whether it raised. The
    /// optimiser works this out at every level, and a front end leaves it alone.
    pub reports_raise: bool,
    /// It boxes its one argument, a number. The result is never null, and is of exactly the type
    /// that is declared for it. That type declares one field, which holds the argument for ever.
    /// Equal arguments may share a box, but the program cannot otherwise tell whether a call has run.
    pub is_boxing: bool,
    /// The basic blocks, of which the first is the entry.
    pub blocks: PrimaryMap<Block, BlockData>,
    /// A value that no block lists, constants apart, is dead.
    pub values: PrimaryMap<Value, ValueData>,
    /// The memory of its frame.
    pub slots: PrimaryMap<Slot, SlotData>,
    /// The type of each mutable local. A finished function has none.
    pub locals: PrimaryMap<Local, Type>,
    constants: FxHashMap<(Type, Constant), Value>,
    pub(crate) annotations: Annotations,
}

/// A basic block.
#[derive(Clone, Debug, Default)]
pub struct BlockData {
    /// The values that each incoming edge supplies, which other compilers call phi nodes.
    pub params: Vec<Value>,
    /// The instructions, in order.
    pub insts: Vec<Value>,
    /// Where control goes next.
    pub terminator: Terminator,
    /// Expected to run rarely, like a throw or a class initialisation.
    pub is_cold: bool,
}

/// A value's definition and type.
#[derive(Clone, Debug)]
pub struct ValueData {
    /// What defines it.
    pub op: Op,
    /// Its type, which is `Void` for an instruction with no result.
    pub ty: Type,
}

/// Memory in the frame, aligned to eight bytes. Its contents are arbitrary until stored.
#[derive(Clone, Debug)]
pub struct SlotData {
    /// Its name, for people.
    pub name: String,
    /// Its size.
    pub bytes: u32,
}

impl Function {
    /// A function whose entry block has these parameters and nothing else.
    pub fn new(name: impl Into<String>, span: Span, params: &[Type], result: Type) -> Self {
        let mut function = Self {
            name: name.into(),
            span,
            result,
            has_receiver: false,
            is_exported: false,
            reports_raise: false,
            is_boxing: false,
            blocks: PrimaryMap::new(),
            values: PrimaryMap::new(),
            slots: PrimaryMap::new(),
            locals: PrimaryMap::new(),
            constants: FxHashMap::default(),
            annotations: Annotations::default(),
        };
        let entry = function.add_block();
        for &ty in params {
            function.add_param(entry, ty);
        }
        function
    }

    /// A function with this one's name and signature, and no body.
    pub fn declaration(&self) -> Self {
        let params: Vec<Type> = self.params().iter().map(|&param| self.ty(param)).collect();
        let Self { has_receiver, is_exported, reports_raise, is_boxing, .. } = *self;
        let bare = Self::new(self.name.as_str(), self.span, &params, self.result);
        Self { has_receiver, is_exported, reports_raise, is_boxing, ..bare }
    }

    /// Whether it has no body, as when nothing calls it any more.
    pub fn is_declaration(&self) -> bool {
        let entry = &self[self.entry()];
        entry.insts.is_empty() && entry.terminator == Terminator::Unreachable
    }

    /// The first block, to which no edge leads.
    #[inline]
    pub fn entry(&self) -> Block {
        Block::new(0)
    }

    /// The function's parameters, which are those of its entry block.
    #[inline]
    pub fn params(&self) -> &[Value] {
        &self[self.entry()].params
    }

    /// The type of a value.
    #[inline]
    pub fn ty(&self, value: Value) -> Type {
        self.values[value].ty
    }

    /// Every instruction, block by block.
    pub fn insts(&self) -> impl Iterator<Item = Value> + '_ {
        self.blocks.values().flat_map(|block| block.insts.iter().copied())
    }

    /// Every call instruction.
    pub fn calls(&self) -> impl Iterator<Item = (Value, &Call)> {
        self.insts().filter_map(|inst| match &self[inst] {
            Op::Call(call) => Some((inst, &**call)),
            _ => None,
        })
    }

    /// A new, empty block.
    pub fn add_block(&mut self) -> Block {
        self.blocks.push(BlockData::default())
    }

    /// Gives a block one more parameter. The caller adds an argument to each edge.
    pub fn add_param(&mut self, block: Block, ty: Type) -> Value {
        let param = self.add_value(Op::Param(block), ty);
        self[block].params.push(param);
        param
    }

    /// A value that is not yet in any block.
    #[inline]
    pub fn add_value(&mut self, op: Op, ty: Type) -> Value {
        self.values.push(ValueData { op, ty })
    }

    /// Adds an instruction to the end of a block.
    #[inline]
    pub fn append(&mut self, block: Block, op: Op, ty: Type) -> Value {
        let inst = self.add_value(op, ty);
        self[block].insts.push(inst);
        inst
    }

    /// The one value that stands for this constant.
    pub fn constant(&mut self, ty: Type, constant: Constant) -> Value {
        let Self { constants, values, .. } = self;
        *constants
            .entry((ty, constant))
            .or_insert_with(|| values.push(ValueData { op: Op::Constant(constant), ty }))
    }

    /// An integer, wrapped to its type.
    pub fn int(&mut self, ty: Type, number: i64) -> Value {
        let wrapped = if ty == Type::I32 { i64::from(number as i32) } else { number };
        self.constant(ty, Constant::Int(wrapped))
    }

    /// A float, rounded to its type.
    pub fn float(&mut self, ty: Type, number: f64) -> Value {
        let rounded = if ty == Type::F32 { f64::from(number as f32) } else { number };
        self.constant(ty, Constant::Float(rounded.to_bits()))
    }

    /// The value whose bits are all zero, which for a pointer is null.
    pub fn zero(&mut self, ty: Type) -> Value {
        if ty.is_float() { self.float(ty, 0.0) } else { self.int(ty, 0) }
    }

    /// The constant that a value is, if it is one.
    #[inline]
    pub fn as_constant(&self, value: Value) -> Option<Constant> {
        match self[value] {
            Op::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    /// The integer constant that a value is, if it is one. Null is zero.
    #[inline]
    pub fn as_int(&self, value: Value) -> Option<i64> {
        match self[value] {
            Op::Constant(Constant::Int(number)) => Some(number),
            _ => None,
        }
    }

    /// Puts a new block on the `index`th edge of `from`.
    pub fn split_edge(&mut self, from: Block, index: usize) -> Block {
        let middle = self.add_block();
        let edge = &mut self[from].terminator.edges_mut()[index];
        let onward = std::mem::replace(edge, Edge::from(middle));
        self[middle].is_cold = self[from].is_cold || self[onward.target].is_cold;
        self[middle].terminator = Terminator::Jump(onward);
        middle
    }

    /// Notes that every use of the instruction or parameter `old` now means `new`.
    pub fn replace(&mut self, old: Value, new: Value) {
        let new = self.resolve(new);
        debug_assert_ne!(old, new, "a value cannot replace itself");
        self[old] = Op::Replaced(new);
    }

    /// What `value` stands for after the replacements so far.
    #[inline]
    pub fn resolve(&self, value: Value) -> Value {
        resolve(&self.values, value)
    }

    /// Rewrites the operands of one instruction after the replacements so far.
    pub fn resolve_operands(&mut self, inst: Value) {
        let mut is_stale = false;
        self[inst].for_each_operand(|operand| is_stale |= matches!(self[operand], Op::Replaced(_)));
        if is_stale {
            let mut op = std::mem::replace(&mut self[inst], Op::Constant(Constant::Int(0)));
            op.map_operands(|operand| self.resolve(operand));
            self[inst] = op;
        }
    }

    /// Rewrites the operands of one block's terminator after the replacements so far.
    pub fn resolve_terminator(&mut self, block: Block) {
        let values = &self.values;
        self.blocks[block].terminator.map_operands(|operand| resolve(values, operand));
    }

    /// Rewrites every use of a replaced value, and drops the replaced instructions and parameters.
    pub fn apply_replacements(&mut self) {
        self.retain_params(|function, param| !matches!(function[param], Op::Replaced(_)));
        for block in self.blocks.keys() {
            let mut insts = std::mem::take(&mut self[block].insts);
            insts.retain(|&inst| {
                self.resolve_operands(inst);
                !matches!(self[inst], Op::Replaced(_))
            });
            self[block].insts = insts;
            self.resolve_terminator(block);
        }
    }

    /// Forgets the dead values and renumbers the rest, which keeps side tables small.
    pub fn compact(&mut self) {
        let live = self.blocks.values().map(|data| data.params.len() + data.insts.len());
        let mut values = PrimaryMap::with_capacity(live.sum::<usize>() + self.constants.len());
        let mut renamed = vec![None; self.values.len()];
        let mut constants: Vec<&mut Value> = self.constants.values_mut().collect();
        constants.sort_unstable();
        let placed =
            self.blocks.values_mut().flat_map(|at| at.params.iter_mut().chain(&mut at.insts));
        for value in placed.chain(constants) {
            let ValueData { op, ty } = &mut self.values[*value];
            let moved = ValueData { op: std::mem::replace(op, Op::Replaced(*value)), ty: *ty };
            let old = std::mem::replace(value, values.push(moved));
            renamed[old.index()] = Some(*value);
        }
        self.annotations.rename(|value| renamed[value.index()]);
        let rename = |value: Value| renamed[value.index()].unwrap_or(Value::new(0));
        values.values_mut().for_each(|data| data.op.map_operands(rename));
        self.blocks.values_mut().for_each(|data| data.terminator.map_operands(rename));
        self.values = values;
    }

    /// Drops the instructions that `keep` refuses.
    pub fn retain_insts(&mut self, mut keep: impl FnMut(Value, &Op) -> bool) {
        for data in self.blocks.values_mut() {
            data.insts.retain(|&inst| keep(inst, &self.values[inst].op));
        }
    }

    /// Drops the block parameters that `keep` refuses, and their arguments. The function's own stay.
    pub fn retain_params(&mut self, keep: impl Fn(&Self, Value) -> bool) {
        let mut params = self.blocks.values().skip(1).flat_map(|data| &data.params);
        if params.all(|&param| keep(self, param)) {
            return;
        }
        for block in self.blocks.keys() {
            let mut terminator = std::mem::take(&mut self[block].terminator);
            for edge in terminator.edges_mut() {
                let mut params = self[edge.target].params.iter();
                edge.args.retain(|_| params.next().is_some_and(|&param| keep(self, param)));
            }
            self[block].terminator = terminator;
        }
        for block in self.blocks.keys().skip(1) {
            let mut params = std::mem::take(&mut self[block].params);
            params.retain(|&param| keep(self, param));
            self[block].params = params;
        }
    }
}

#[inline]
fn resolve(values: &PrimaryMap<Value, ValueData>, mut value: Value) -> Value {
    while let Op::Replaced(next) = values[value].op {
        value = next;
    }
    value
}

impl Index<Value> for Function {
    type Output = Op;

    #[inline]
    fn index(&self, value: Value) -> &Op {
        &self.values[value].op
    }
}

impl IndexMut<Value> for Function {
    #[inline]
    fn index_mut(&mut self, value: Value) -> &mut Op {
        &mut self.values[value].op
    }
}

impl Index<Block> for Function {
    type Output = BlockData;

    #[inline]
    fn index(&self, block: Block) -> &BlockData {
        &self.blocks[block]
    }
}

impl IndexMut<Block> for Function {
    #[inline]
    fn index_mut(&mut self, block: Block) -> &mut BlockData {
        &mut self.blocks[block]
    }
}
