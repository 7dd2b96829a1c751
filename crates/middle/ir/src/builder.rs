//! Building a function from the top down, as a front end does.

use std::ops::RangeInclusive;

use crate::source::Span;
use crate::{
    BinaryOp, Block, Call, CallId, Callee, Cond, Constant, Edge, FaultId, FuncId, Function,
    GlobalId, Local, Memory, Op, SiteId, Slot, SlotData, Terminator, Test, Type, TypeId, UnaryOp,
    Value, ssa,
};

/// Appends instructions to a current block.
///
/// Source variables are [`Local`]s, which [`Builder::finish`] turns into SSA form. A local that is
/// read before it is set is zero. Code that follows a terminator lands in a block that nothing
/// reaches, and is dropped.
pub struct Builder {
    /// The function so far.
    pub function: Function,
    current: Option<Block>,
}

impl Builder {
    /// Starts at the function's entry block.
    pub fn new(function: Function) -> Self {
        Self { current: Some(function.entry()), function }
    }

    /// Puts the function into SSA form, and drops what nothing reaches.
    pub fn finish(mut self) -> Function {
        ssa::promote_source_locals(&mut self.function);
        self.function.compact();
        self.function
    }

    /// A new block, which does not become the current one.
    pub fn block(&mut self) -> Block {
        self.function.add_block()
    }

    /// A new block that is expected to run rarely.
    pub fn cold_block(&mut self) -> Block {
        let block = self.block();
        self.function[block].is_cold = true;
        block
    }

    /// Makes a block the current one.
    pub fn switch_to(&mut self, block: Block) {
        self.current = Some(block);
    }

    /// The block to which the next instruction goes.
    pub fn current_block(&mut self) -> Block {
        *self.current.get_or_insert_with(|| self.function.add_block())
    }

    /// Appends any instruction.
    pub fn emit(&mut self, op: Op, ty: Type) -> Value {
        let block = self.current_block();
        self.function.append(block, op, ty)
    }

    /// A new mutable local.
    pub fn local(&mut self, ty: Type) -> Local {
        self.function.locals.push(ty)
    }

    /// Reads a local.
    pub fn get(&mut self, local: Local) -> Value {
        self.emit(Op::Get(local), self.function.locals[local])
    }

    /// Assigns to a local.
    pub fn set(&mut self, local: Local, value: Value) {
        self.emit(Op::Set(local, value), Type::Void);
    }

    /// Reserves memory in the frame.
    pub fn slot(&mut self, name: impl Into<String>, bytes: u32) -> Slot {
        self.function.slots.push(SlotData { name: name.into(), bytes })
    }

    /// An integer constant, wrapped to its type.
    pub fn int(&mut self, ty: Type, number: i64) -> Value {
        self.function.int(ty, number)
    }

    /// A floating-point constant, rounded to its type.
    pub fn float(&mut self, ty: Type, number: f64) -> Value {
        self.function.float(ty, number)
    }

    /// The null pointer.
    pub fn null(&mut self) -> Value {
        self.function.zero(Type::Ptr)
    }

    /// The address of a slot of the frame.
    pub fn slot_address(&mut self, slot: Slot) -> Value {
        self.function.constant(Type::Ptr, Constant::Slot(slot))
    }

    /// The address of a piece of static data.
    pub fn global_address(&mut self, global: GlobalId) -> Value {
        self.function.constant(Type::Ptr, Constant::Global(global))
    }

    /// The address of a function's code.
    pub fn function_address(&mut self, function: FuncId) -> Value {
        self.function.constant(Type::Ptr, Constant::Function(function))
    }

    /// Appends an [`Op::Unary`] whose result has the type `ty`.
    pub fn unary(&mut self, op: UnaryOp, operand: Value, ty: Type) -> Value {
        self.emit(Op::Unary(op, operand), ty)
    }

    /// `value` as the numeric type `ty`, which it may have already.
    pub fn convert(&mut self, value: Value, ty: Type) -> Value {
        match self.function.as_int(value) {
            _ if self.function.ty(value) == ty => value,
            Some(number) if ty.is_integer() => self.int(ty, number),
            _ => self.unary(UnaryOp::Convert, value, ty),
        }
    }

    /// Appends an [`Op::Binary`].
    pub fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        self.emit(Op::Binary(op, left, right), self.function.ty(left))
    }

    /// An integer operation whose right operand is a constant.
    pub fn binary_with(&mut self, op: BinaryOp, left: Value, right: i64) -> Value {
        let right = self.int(self.function.ty(left), right);
        self.binary(op, left, right)
    }

    /// Appends an [`Op::Compare`] whose result has the type `ty`.
    pub fn compare(&mut self, test: Test, ty: Type) -> Value {
        self.emit(Op::Compare(test), ty)
    }

    /// The test that an integer is not zero, or a pointer not null.
    pub fn is_nonzero(&mut self, value: Value) -> Test {
        Test::new(Cond::Ne, value, self.function.zero(self.function.ty(value)))
    }

    /// `base + bytes`, as an [`Op::Offset`].
    pub fn offset(&mut self, base: Value, bytes: i64) -> Value {
        if bytes == 0 { base } else { self.emit(Op::Offset { base, bytes }, Type::Ptr) }
    }

    /// `base + index × scale`, as an [`Op::Index`].
    pub fn index(&mut self, base: Value, index: Value, scale: u32) -> Value {
        match self.function.as_int(index) {
            Some(number) => self.offset(base, number.wrapping_mul(scale.into())),
            None => self.emit(Op::Index { base, index, scale }, Type::Ptr),
        }
    }

    /// Appends an [`Op::Cast`].
    pub fn cast(&mut self, pointer: Value, to: TypeId) -> Value {
        self.emit(Op::Cast { pointer, to }, Type::Ptr)
    }

    /// Appends a load whose result has the type `ty`.
    pub fn load(&mut self, memory: Memory, ty: Type) -> Value {
        self.emit(Op::Load(memory), ty)
    }

    /// Appends a store.
    pub fn store(&mut self, memory: Memory, value: Value) {
        self.emit(Op::Store(memory, value), Type::Void);
    }

    /// Appends an [`Op::Check`].
    pub fn check(&mut self, test: Test, fault: FaultId, span: Span) {
        self.emit(Op::Check { test, fault, span }, Type::Void);
    }

    /// Stops the program with `fault`, whatever happens.
    pub fn fault(&mut self, fault: FaultId, span: Span) {
        let zero = self.int(Type::I32, 0);
        self.check(Test::new(Cond::Ne, zero, zero), fault, span);
        self.terminate(Terminator::Unreachable);
    }

    /// Appends an [`Op::Alloc`].
    pub fn alloc(&mut self, bytes: Value, site: SiteId) -> Value {
        self.emit(Op::Alloc { bytes, site }, Type::Ptr)
    }

    /// Appends a call.
    pub fn call(&mut self, id: CallId, callee: Callee, args: &[Value], result: Type) -> Value {
        self.emit(Op::Call(Box::new(Call { id, callee, args: args.into() })), result)
    }

    /// Follows `call`: if it raised, goes to `handler`, whose one parameter is the exception.
    pub fn on_raise(&mut self, call: Value, handler: Block) {
        let exception = self.emit(Op::Raised(call), Type::Ptr);
        let (test, next) = (self.is_nonzero(exception), self.block());
        self.branch(test, Edge::new(handler, &[exception]), next);
        self.switch_to(next);
    }

    /// Ends the current block.
    pub fn terminate(&mut self, terminator: Terminator) {
        if let Some(block) = self.current.take() {
            self.function[block].terminator = terminator;
        }
    }

    /// Ends the current block with a jump.
    pub fn jump(&mut self, edge: impl Into<Edge>) {
        self.terminate(Terminator::Jump(edge.into()));
    }

    /// Ends the current block with a branch.
    pub fn branch(&mut self, test: Test, then: impl Into<Edge>, otherwise: impl Into<Edge>) {
        self.terminate(Terminator::Branch(test, [then.into(), otherwise.into()]));
    }

    /// Goes to the block whose range holds `value`, by binary search, which needs no table loads.
    /// The ranges are sorted and disjoint.
    pub fn switch(&mut self, value: Value, cases: &[(RangeInclusive<i64>, Block)], default: Block) {
        const LINEAR_SEARCH: usize = 3;
        let ty = self.function.ty(value);
        if cases.len() > LINEAR_SEARCH {
            let (low, high) = cases.split_at(cases.len() / 2);
            let (below, above) = (self.block(), self.block());
            let pivot = self.int(ty, *high[0].0.start());
            self.branch(Test::new(Cond::Lt, value, pivot), below, above);
            for (block, half) in [(below, low), (above, high)] {
                self.switch_to(block);
                self.switch(value, half, default);
            }
            return;
        }
        for (range, target) in cases {
            let (first, last) = (*range.start(), *range.end());
            let test = if first == last {
                Test::new(Cond::Eq, value, self.int(ty, first))
            } else {
                let distance = self.binary_with(BinaryOp::Sub, value, first);
                Test::new(Cond::LeUnsigned, distance, self.int(ty, last.wrapping_sub(first)))
            };
            let next = self.block();
            self.branch(test, *target, next);
            self.switch_to(next);
        }
        self.jump(default);
    }
}
