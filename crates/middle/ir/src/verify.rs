//! The rules of the IR.
//!
//! 1. The entry function takes and returns nothing, and no edge leads to a function's entry block.
//! 2. A value is a constant, or is defined once, where it dominates its uses.
//! 3. An edge has one argument of the right type for each parameter of its target.
//! 4. Operands and results have the types that [`Op`] states, and a call fits its callee.
//! 5. A load or verification names a reading access, and a store a writing one.
//! 6. `Raised` comes straight after its call.
//! 7. No `Get`, `Set` or `Replaced` is left.
//! 8. Static data is aligned, in order and inside its global.
//! 9. A subscript is never added to a pointer that was moved backwards.
//!
//! Rule 9 is the part of the collector's rule that the code alone shows: every pointer on the way
//! to a valid address lies inside the object, since it may be the only one left to keep the object
//! alive. Stored IR may be older than that rule, so [`verify_derived_pointers`] checks it apart.
//!
//! Blocks that nothing reaches are not examined.

use cranelift_entity::SecondaryMap;

use crate::cfg::{Cfg, Dominators};
use crate::{
    BinaryOp, Block, Call, Callee, Cell, Cond, Constant, Direction, FuncId, Function, Global,
    GlobalId, Memory, Module, Op, Terminator, Test, Type, UnaryOp, Value,
};

/// A broken rule of the IR.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("in {place}: {message}")]
pub struct VerifyError {
    /// The function or global that breaks a rule.
    pub place: String,
    /// Which rule, and where.
    pub message: String,
}

/// Finds the first rule that a module breaks.
pub fn verify(module: &Module) -> Result<(), VerifyError> {
    find_violation(module).map_err(|Violation { owner, place, why }| match owner {
        Owner::Global(id) => at(&module.globals[id].name)(why),
        Owner::Function(id) => in_function(&module.functions[id], (place, why)),
    })
}

/// Finds the first rule that one function breaks. The module supplies the facts and the callees.
pub fn verify_function(module: &Module, function: &Function) -> Result<(), VerifyError> {
    Verifier::check(module, function).map_err(|fault| in_function(function, fault))
}

/// A [`VerifyError`], before it is put into words.
pub(crate) struct Violation {
    pub owner: Owner,
    pub place: Option<Place>,
    pub why: String,
}

pub(crate) enum Owner {
    Function(FuncId),
    Global(GlobalId),
}

/// A block, and the number of one of its instructions from one. The terminator comes after them.
type Place = (Block, usize);

pub(crate) fn find_violation(module: &Module) -> Result<(), Violation> {
    let of = |owner| move |why| Violation { owner, place: None, why };
    let entry = &module.functions[module.entry];
    let is_plain = entry.params().is_empty() && entry.result == Type::Void;
    require(is_plain, "the entry function takes or returns something")
        .map_err(of(Owner::Function(module.entry)))?;
    for (id, global) in &module.globals {
        check_global(global).map_err(of(Owner::Global(id)))?;
    }
    module.functions.iter().try_for_each(|(id, function)| {
        let owner = Owner::Function(id);
        Verifier::check(module, function).map_err(|(place, why)| Violation { owner, place, why })
    })
}

fn in_function(function: &Function, (place, why): (Option<Place>, String)) -> VerifyError {
    at(&function.name)(
        match place.map(|(block, at)| (block, at, function[block].insts.get(at - 1))) {
            None => why,
            Some((block, _, None)) => format!("{why}, at the end of {block}"),
            Some((block, at, Some(&inst))) => {
                format!("{why}, at instruction {at} of {block}: {:?}", function[inst])
            }
        },
    )
}

/// Finds a pointer that may lie before its object while it is all that keeps the object alive.
pub fn verify_derived_pointers(function: &Function) -> Result<(), VerifyError> {
    let is_indexed_from_outside = |inst: Value| {
        let Op::Index { mut base, .. } = function[inst] else { return false };
        while let Op::Cast { pointer, .. } | Op::Offset { base: pointer, bytes: 0.. } =
            function[base]
        {
            base = pointer;
        }
        matches!(function[base], Op::Offset { .. })
    };
    let complaint = "a subscript is added to a pointer that lies before its object";
    require(!function.insts().any(is_indexed_from_outside), complaint).map_err(at(&function.name))
}

fn at(place: &str) -> impl FnOnce(String) -> VerifyError {
    |message| VerifyError { place: place.to_owned(), message }
}

type Checked<T = ()> = Result<T, String>;

fn require(holds: bool, complaint: &str) -> Checked {
    if holds { Ok(()) } else { Err(complaint.into()) }
}

fn check_global(global: &Global) -> Checked {
    let mut end = 0;
    for datum in &global.contents {
        let is_placed = u64::from(datum.offset) >= end && datum.offset % datum.cell.bytes() == 0;
        require(is_placed, "its contents overlap, or are out of order or misaligned")?;
        end = u64::from(datum.offset) + u64::from(datum.cell.bytes());
        let fits = match datum.value {
            Constant::Int(number) if datum.cell == Cell::Ptr => number == 0,
            Constant::Int(_) => fits(datum.cell, Type::I64),
            Constant::Float(_) => matches!(datum.cell, Cell::F32 | Cell::F64),
            Constant::Global(_) | Constant::Function(_) => datum.cell == Cell::Ptr,
            Constant::Slot(_) => false,
        };
        require(fits, "a constant does not suit its cell")?;
    }
    require(end <= global.bytes.into(), "its contents run past its end")
}

/// Whether a value of this type can be loaded from the cell and stored to it.
fn fits(cell: Cell, ty: Type) -> bool {
    match cell {
        Cell::I8 | Cell::U8 | Cell::I16 | Cell::U16 | Cell::I32 => ty.is_integer(),
        Cell::I64 | Cell::Ptr | Cell::F32 | Cell::F64 => {
            ty != Type::Void && Cell::holding(ty) == cell
        }
    }
}

struct Verifier<'a> {
    module: &'a Module,
    function: &'a Function,
    cfg: Cfg,
    dominators: Dominators,
    /// Each value's block, and its place there. Parameters come first, at zero.
    places: SecondaryMap<Value, Option<(Block, usize)>>,
}

impl<'a> Verifier<'a> {
    fn check(module: &'a Module, function: &'a Function) -> Result<(), (Option<Place>, String)> {
        let verifier = Self::new(module, function).map_err(|why| (None, why))?;
        verifier.run().map_err(|(place, why)| (Some(place), why))
    }

    fn new(module: &'a Module, function: &'a Function) -> Checked<Self> {
        let entry = function.entry();
        let mut targets = function.blocks.values().flat_map(|data| data.terminator.successors());
        require(targets.all(|target| target != entry), "an edge leads to the entry block")?;
        let cfg = Cfg::new(function);
        let mut places = SecondaryMap::<_, Option<_>>::new();
        for &block in cfg.order() {
            let data = &function[block];
            let is_own =
                |&param| function[param] == Op::Param(block) && function.ty(param) != Type::Void;
            require(data.params.iter().all(is_own), "a block has a parameter that is not its own")?;
            let params = data.params.iter().map(|param| (param, 0));
            for (&value, place) in params.chain(data.insts.iter().zip(1..)) {
                require(
                    places[value].replace((block, place)).is_none(),
                    "a value is placed twice",
                )?;
            }
        }
        Ok(Self { module, function, dominators: Dominators::new(function, &cfg), cfg, places })
    }

    fn run(self) -> Result<(), (Place, String)> {
        for &block in self.cfg.order() {
            let data = &self.function[block];
            for (&inst, place) in data.insts.iter().zip(1..) {
                let op = &self.function[inst];
                let mut in_scope = true;
                op.for_each_operand(|operand| in_scope &= self.is_in_scope(operand, block, place));
                require(in_scope, "an operand's definition does not dominate it")
                    .and_then(|()| self.check_inst(inst, &data.insts[..place - 1]))
                    .map_err(|why| ((block, place), why))?;
            }
            self.check_terminator(block).map_err(|why| ((block, data.insts.len() + 1), why))?;
        }
        Ok(())
    }

    fn is_in_scope(&self, value: Value, block: Block, place: usize) -> bool {
        match self.places[value] {
            Some((home, defined_at)) if home == block => defined_at < place,
            Some((home, _)) => self.dominators.dominates(home, block),
            None => self.function.as_constant(value).is_some(),
        }
    }

    fn check_inst(&self, inst: Value, earlier: &[Value]) -> Checked {
        let ty = |value| self.function.ty(value);
        let result = ty(inst);
        let is_typed = match self.function[inst] {
            Op::Constant(_) | Op::Param(_) | Op::Get(_) | Op::Set(..) | Op::Replaced(_) => {
                return Err("this is not an instruction of a finished function".into());
            }
            Op::Unary(op, operand) => unary_is_typed(op, ty(operand), result),
            Op::Binary(op, left, right) => {
                use BinaryOp::{Add, Div, Mul, Sub};
                let suits_floats = result.is_float() && matches!(op, Add | Sub | Mul | Div);
                ty(left) == result && ty(right) == result && (result.is_integer() || suits_floats)
            }
            Op::Compare(test) => self.test_is_typed(test) && result.is_integer(),
            Op::Offset { base, .. } | Op::Cast { pointer: base, .. } => {
                ty(base) == Type::Ptr && result == Type::Ptr
            }
            Op::Index { base, index, .. } => {
                ty(base) == Type::Ptr && ty(index).is_integer() && result == Type::Ptr
            }
            Op::Load(memory) => return self.check_memory(memory, Direction::Read, result),
            Op::Store(memory, value) => {
                self.check_memory(memory, Direction::Write, ty(value))?;
                result == Type::Void
            }
            Op::Verify(memory, value) => {
                self.check_memory(memory, Direction::Read, ty(value))?;
                result == Type::Void
            }
            Op::Check { test, .. } => {
                self.test_is_typed(test) && !ty(test.left).is_float() && result == Type::Void
            }
            Op::Alloc { bytes, .. } => ty(bytes) == Type::I64 && result == Type::Ptr,
            Op::Call(ref call) => self.call_is_typed(call, result),
            Op::Raised(call) => {
                let follows =
                    earlier.last() == Some(&call) && matches!(self.function[call], Op::Call(_));
                require(follows, "`raised` does not follow its call")?;
                result == Type::Ptr
            }
        };
        require(is_typed, "the types are wrong")
    }

    fn check_memory(&self, memory: Memory, direction: Direction, value: Type) -> Checked {
        let access = self.module.facts.accesses.get(memory.access);
        let agrees = access.is_some_and(|access| access.direction == direction);
        require(agrees, "the access is missing, or goes in the other direction")?;
        let is_typed = self.function.ty(memory.address) == Type::Ptr && fits(memory.cell, value);
        require(is_typed, "the types are wrong")
    }

    fn test_is_typed(&self, test: Test) -> bool {
        let ty = self.function.ty(test.left);
        ty == self.function.ty(test.right)
            && match test.cond {
                Cond::Eq | Cond::Ne => ty != Type::Void,
                Cond::Lt | Cond::Le => ty.is_integer() || ty.is_float(),
                Cond::LtUnsigned | Cond::LeUnsigned => ty.is_integer() || ty == Type::Ptr,
            }
    }

    fn call_is_typed(&self, call: &Call, result: Type) -> bool {
        let mut args = call.args.iter().map(|&argument| self.function.ty(argument));
        match call.callee {
            Callee::Direct(id) => {
                let callee = &self.module.functions[id];
                result == callee.result && args.eq(callee.params().iter().map(|&at| callee.ty(at)))
            }
            Callee::External(external) => {
                result == external.result() && args.eq(external.params().iter().copied())
            }
            Callee::Virtual { code, .. } => {
                self.function.ty(code) == Type::Ptr && args.next() == Some(Type::Ptr)
            }
            Callee::Indirect { code } => self.function.ty(code) == Type::Ptr,
        }
    }

    fn check_terminator(&self, block: Block) -> Checked {
        let (function, terminator) = (self.function, &self.function[block].terminator);
        let mut in_scope = true;
        terminator.for_each_operand(|value| in_scope &= self.is_in_scope(value, block, usize::MAX));
        require(in_scope, "an operand's definition does not dominate it")?;
        let ty = |value: &Value| function.ty(*value);
        for edge in terminator.edges() {
            let fit = edge.args.iter().map(ty).eq(function[edge.target].params.iter().map(ty));
            require(fit, "an edge's arguments do not fit its target")?;
        }
        let is_typed = match terminator {
            Terminator::Branch(test, _) => self.test_is_typed(*test),
            Terminator::Return(value) => value.as_ref().map_or(Type::Void, ty) == function.result,
            Terminator::Raise(exception) => ty(exception) == Type::Ptr,
            Terminator::Jump(_) | Terminator::Unreachable => true,
        };
        require(is_typed, "the types are wrong")
    }
}

fn unary_is_typed(op: UnaryOp, from: Type, to: Type) -> bool {
    use Type::{F32, F64, I32, I64};
    let is_numeric = |ty: Type| ty.is_integer() || ty.is_float();
    match op {
        UnaryOp::Neg | UnaryOp::Abs | UnaryOp::Sqrt => from == to && to.is_float(),
        UnaryOp::Convert => from != to && is_numeric(from) && is_numeric(to),
        UnaryOp::Bits => matches!((from, to), (I32, F32) | (F32, I32) | (I64, F64) | (F64, I64)),
        UnaryOp::Narrow(cell) => from == to && to.is_integer() && fits(cell, to),
    }
}
