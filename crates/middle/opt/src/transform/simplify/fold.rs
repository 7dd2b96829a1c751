//! Simpler forms of one instruction, judged from its operands' definitions alone.

use aliasc_ir::{
    Address, BinaryOp, Cell, Cond, Constant, Function, GlobalId, Memory, Module, Op, Test, Type,
    UnaryOp, Value,
};

use super::evaluate;
use crate::analysis::ranges::is_never_null;

pub enum Folded {
    Value(Value),
    Op(Op),
}

/// One step of simplification, if any applies.
pub fn fold(function: &mut Function, inst: Value) -> Option<Folded> {
    let ty = function.ty(inst);
    match function[inst] {
        Op::Unary(op, operand) => unary(function, op, operand, ty),
        Op::Binary(op, left, right) => binary(function, op, left, right, ty),
        Op::Offset { base, bytes: 0 } => Some(Folded::Value(base)),
        Op::Offset { base, bytes } => match function[base] {
            Op::Offset { base, bytes: first } => {
                Some(Folded::Op(Op::Offset { base, bytes: first.wrapping_add(bytes) }))
            }
            _ => None,
        },
        Op::Index { base, index, scale } => {
            let bytes = function.as_int(index)?.wrapping_mul(scale.into());
            // A negative one is behind a check that fails, and must not pass for a real offset.
            (bytes >= 0).then_some(Folded::Op(Op::Offset { base, bytes }))
        }
        Op::Cast { pointer, .. } => function.as_int(pointer).map(|_| Folded::Value(pointer)),
        _ => None,
    }
}

fn unary(function: &mut Function, op: UnaryOp, operand: Value, ty: Type) -> Option<Folded> {
    if let Some(known) = function.as_constant(operand) {
        return Some(Folded::Value(function.constant(ty, evaluate::unary(op, known, ty)?)));
    }
    let is_unchanged = match (op, &function[operand]) {
        (UnaryOp::Convert, &Op::Unary(UnaryOp::Convert, original))
            if (function.ty(original), function.ty(operand), ty)
                == (Type::I32, Type::I64, Type::I32) =>
        {
            return Some(Folded::Value(original));
        }
        (UnaryOp::Narrow(_), Op::Compare(_)) => true,
        (UnaryOp::Narrow(cell), &Op::Unary(UnaryOp::Narrow(inner), _))
        | (UnaryOp::Narrow(cell), &Op::Load(Memory { cell: inner, .. })) => inner == cell,
        (UnaryOp::Narrow(cell), &Op::Binary(BinaryOp::And, _, mask)) => function
            .as_int(mask)
            .is_some_and(|mask| mask >= 0 && evaluate::narrow(cell, mask) == mask),
        _ => false,
    };
    (is_unchanged || op == UnaryOp::Narrow(Cell::holding(ty))).then_some(Folded::Value(operand))
}

fn binary(
    function: &mut Function,
    op: BinaryOp,
    left: Value,
    right: Value,
    ty: Type,
) -> Option<Folded> {
    use BinaryOp::*;
    let (known_left, known_right) = (function.as_constant(left), function.as_constant(right));
    if let (Some(left), Some(right)) = (known_left, known_right) {
        return Some(Folded::Value(function.constant(ty, evaluate::binary(op, left, right, ty)?)));
    }
    // Constants go on the right, and other operands in a fixed order, so that equal sums match.
    let commutes = matches!(op, Add | Mul | And | Or | Xor);
    if commutes && (known_left.is_some(), left) > (known_right.is_some(), right) {
        return Some(Folded::Op(Op::Binary(op, right, left)));
    }
    if ty.is_float() {
        return None;
    }
    let value = match (op, function.as_int(right)) {
        (Sub | Xor, _) if left == right => function.zero(ty),
        (And | Or, _) if left == right => left,
        (Add | Sub | Or | Xor | Shl | Shr | ShrUnsigned, Some(0)) => left,
        (Mul | Div | DivUnsigned, Some(1)) | (And, Some(-1)) => left,
        (Mul | And, Some(0)) => right,
        (Sub, Some(number)) => {
            return Some(Folded::Op(Op::Binary(
                Add,
                left,
                function.int(ty, number.wrapping_neg()),
            )));
        }
        (Xor, Some(1)) if let Op::Compare(test) = function[left] => {
            return negate(function, test).map(|test| Folded::Op(Op::Compare(test)));
        }
        (_, Some(number)) if commutes => {
            let Op::Binary(inner_op, inner, first) = function[left] else { return None };
            let first = function.as_constant(first).filter(|_| inner_op == op)?;
            let both = evaluate::binary(op, first, Constant::Int(number), ty)?;
            return Some(Folded::Op(Op::Binary(op, inner, function.constant(ty, both))));
        }
        (Sub, None) => match function[left] {
            Op::Binary(Add, first, second) if second == right => first,
            Op::Binary(Add, first, second) if first == right => second,
            _ => return None,
        },
        _ => return None,
    };
    Some(Folded::Value(value))
}

fn negate(function: &Function, test: Test) -> Option<Test> {
    let has_opposite =
        !function.ty(test.left).is_float() || matches!(test.cond, Cond::Eq | Cond::Ne);
    has_opposite.then(|| test.negated())
}

/// The plainest form of a test: no casts, no comparison of a comparison, a constant on the right.
pub fn plain_test(function: &Function, mut test: Test) -> Test {
    for operand in [&mut test.left, &mut test.right] {
        while let Op::Cast { pointer, .. } = function[*operand] {
            *operand = pointer;
        }
    }
    let Test { cond: cond @ (Cond::Eq | Cond::Ne), left, right } = test else { return test };
    let rank = |value| (function.as_constant(value).is_some(), value);
    let (left, right) = if rank(left) > rank(right) { (right, left) } else { (left, right) };
    let inner = match (&function[left], function.as_int(right)) {
        (&Op::Compare(inner), Some(bit @ (0 | 1))) => {
            if (bit == 1) == (cond == Cond::Eq) {
                Some(inner)
            } else {
                negate(function, inner)
            }
        }
        _ => None,
    };
    inner.unwrap_or(Test { cond, left, right })
}

/// The outcome of a plain test, if its operands' definitions settle it.
pub fn outcome(function: &Function, test: Test) -> Option<bool> {
    let Test { cond, left, right } = test;
    match (function.as_constant(left), function.as_constant(right)) {
        // The order of two objects is not known until they are laid out.
        _ if function.ty(left) == Type::Ptr && !matches!(cond, Cond::Eq | Cond::Ne) => None,
        (Some(left), Some(right)) => Some(evaluate::test(cond, left, right)),
        _ if left == right && !function.ty(left).is_float() => {
            Some(matches!(cond, Cond::Eq | Cond::Le | Cond::LeUnsigned))
        }
        (_, Some(Constant::Int(0))) if is_never_null(function, left) => Some(cond == Cond::Ne),
        _ => None,
    }
}

/// What a load from constant static data gives.
pub fn constant_load(function: &Function, module: &Module, memory: Memory) -> Option<Constant> {
    let address = Address::of(function, memory.address);
    match function.as_constant(address.base)? {
        Constant::Global(id) if module.globals[id].is_constant && address.subscript.is_none() => {
            initial_contents(module, id, address.offset, memory.cell)
        }
        _ => None,
    }
}

/// What a cell of a global holds when the program starts.
pub fn initial_contents(
    module: &Module,
    id: GlobalId,
    offset: i64,
    cell: Cell,
) -> Option<Constant> {
    let global = &module.globals[id];
    let start = u32::try_from(offset).ok()?;
    let end = start.checked_add(cell.bytes()).filter(|&end| end <= global.bytes)?;
    let before = &global.contents[..global.contents.partition_point(|datum| datum.offset < end)];
    match before.last() {
        Some(datum) if (datum.offset, datum.cell) == (start, cell) => {
            Some(as_loaded(datum.value, cell))
        }
        Some(datum) if datum.offset + datum.cell.bytes() > start => None,
        _ => Some(zero_of(cell)),
    }
}

/// A constant, after a trip through a cell.
pub fn as_loaded(stored: Constant, cell: Cell) -> Constant {
    match stored {
        Constant::Int(number) => Constant::Int(evaluate::narrow(cell, number)),
        other => other,
    }
}

/// What a cell of zero bytes holds.
pub fn zero_of(cell: Cell) -> Constant {
    if matches!(cell, Cell::F32 | Cell::F64) { Constant::Float(0) } else { Constant::Int(0) }
}
