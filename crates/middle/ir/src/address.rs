//! Addresses in a form that can be compared: base + index × scale + offset.

use crate::{BinaryOp, Function, Op, Type, Value};

/// Two equal forms are one address wherever their values are all in scope. A form need not have
/// an instruction that computes it, so the optimiser can ask about an address in another iteration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    /// Never an `Offset` or a `Cast`. It is an `Index` only in an address with several subscripts.
    pub base: Value,
    /// The part that varies, if there is one.
    pub subscript: Option<Subscript>,
    /// A constant number of bytes.
    pub offset: i64,
}

/// `(value + addend) × scale`. The sum wraps in the type of `value`, and is then sign-extended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Subscript {
    /// The integer that varies.
    pub value: Value,
    /// A constant number of elements.
    pub addend: i64,
    /// The bytes of one element.
    pub scale: u32,
}

/// How many instructions one decomposition looks through, which keeps long chains linear.
const DEPTH: usize = 16;

impl Address {
    /// Decomposes the pointer `address`.
    pub fn of(function: &Function, address: Value) -> Self {
        Self { base: address, subscript: None, offset: 0 }.normalised(function)
    }

    /// The same address, with the arithmetic behind its base and its subscript folded in.
    pub fn normalised(mut self, function: &Function) -> Self {
        if let Some(subscript) = self.subscript.take() {
            self.add_subscript(function, subscript);
        }
        for _ in 0..DEPTH {
            self.base = match function[self.base] {
                Op::Replaced(pointer) | Op::Cast { pointer, .. } => pointer,
                Op::Offset { base, bytes } => {
                    self.offset = self.offset.wrapping_add(bytes);
                    base
                }
                Op::Index { base, index, scale } if self.subscript.is_none() => {
                    self.add_subscript(function, Subscript { value: index, addend: 0, scale });
                    base
                }
                _ => break,
            };
        }
        self.base = function.resolve(self.base);
        self
    }

    fn add_subscript(&mut self, function: &Function, subscript: Subscript) {
        let (value, addend) = split_addend(function, subscript.value, subscript.addend);
        let scale = subscript.scale;
        // 64-bit sums wrap as addresses do, so there the addend can join the offset.
        let (subscript, elements) = match (value, function.ty(subscript.value)) {
            (Some(value), Type::I32) => (Some(Subscript { value, addend, scale }), 0),
            (value, _) => (value.map(|value| Subscript { value, addend: 0, scale }), addend),
        };
        self.subscript = subscript;
        self.offset = self.offset.wrapping_add(elements.wrapping_mul(scale.into()));
    }

    /// The pointer from which all the arithmetic starts: it points into the same object.
    pub fn root(self, function: &Function) -> Value {
        let mut root = self.base;
        while let Op::Replaced(base)
        | Op::Cast { pointer: base, .. }
        | Op::Offset { base, .. }
        | Op::Index { base, .. } = function[root]
        {
            root = base;
        }
        root
    }
}

/// Writes the integer `value + addend` as another value (none for a constant) plus a constant,
/// with sums that wrap in the type of `value`.
pub fn split_addend(function: &Function, value: Value, mut addend: i64) -> (Option<Value>, i64) {
    let ty = function.ty(value);
    let wrap = |number: i64| if ty == Type::I32 { i64::from(number as i32) } else { number };
    let constant = |value| function.as_int(function.resolve(value));
    let mut rest = function.resolve(value);
    for _ in 0..DEPTH {
        if let Some(number) = constant(rest) {
            return (None, wrap(addend.wrapping_add(number)));
        }
        let step = match function[rest] {
            Op::Binary(BinaryOp::Add, left, right) => (constant(right)
                .map(|number| (left, number)))
            .or_else(|| constant(left).map(|number| (right, number))),
            Op::Binary(BinaryOp::Sub, left, right) => {
                constant(right).map(|number| (left, number.wrapping_neg()))
            }
            _ => None,
        };
        let Some((inner, number)) = step else { break };
        (rest, addend) = (function.resolve(inner), addend.wrapping_add(number));
    }
    (Some(rest), wrap(addend))
}
