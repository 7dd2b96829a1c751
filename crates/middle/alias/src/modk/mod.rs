//! `modk`: address descriptors, after the mod-k paper of the GCC Developers Summit.
//!
//! Each value is described as a defining instruction plus a set of residues modulo k. Two addresses
//! with one defining instruction, whose bytes have no residue in common, differ.
//!
//! Sound because k divides 2³², so congruences survive wrapping and changes of width, and because
//! both addresses see the same execution of their common base. That follows from SSA form: a base
//! dominates every value that is described by it, block parameters included, as a parameter keeps a
//! base only if every argument has it. So the base cannot run again without the value doing so too.
//!
//! This analysis reads only arithmetic, never types.

mod descriptor;
mod residues;

use std::cell::RefCell;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use aliasc_ir::{Address, BinaryOp, Constant, Function, Op, Type, UnaryOp, Value, split_addend};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use descriptor::Descriptor;
pub use residues::{InvalidModulus, Modulus, Residues};

use crate::joins::{Joins, is_join};
use crate::{FunctionInput, InFunction, Reference, Verdict};

/// The descriptors of one function's values, each worked out when it is first needed.
pub(crate) struct ModK {
    k: Modulus,
    joins: Arc<Joins>,
    known: RefCell<Table>,
}

type Table = FxHashMap<Value, Descriptor<Value>>;

/// After this many rounds, the block parameters that still change are given up.
const ROUNDS: usize = 12;

const UNRELATED: Verdict = Verdict::may("the addresses come from different instructions");

impl InFunction for ModK {
    fn judge(&self, function: &Function, first: &Reference, second: &Reference) -> Verdict {
        let bases = [first.address.base, second.address.base];
        let is_computed =
            |base| is_join(function, base) || matches!(function[base], Op::Index { .. });
        let [left, right] = if bases[0] == bases[1] {
            bases.map(|base| Descriptor::defined_by(self.k, base))
        } else if bases.into_iter().any(is_computed) {
            bases.map(|base| self.of_value(function, base))
        } else {
            return UNRELATED;
        };
        if left.base != right.base {
            return UNRELATED;
        }
        let left = self.displace(function, left, first.address);
        let right = self.displace(function, right, second.address);
        Verdict::may_if(
            !left.is_disjoint(first.cell.bytes(), right, second.cell.bytes()),
            "they have one base, and their bytes have a residue in common",
            "they have one base, and their bytes have no residue in common",
        )
    }
}

impl ModK {
    pub fn new(input: &FunctionInput) -> Self {
        Self { k: input.options.mod_k, joins: input.joins.clone(), known: RefCell::default() }
    }

    pub fn of_address(&self, function: &Function, address: Address) -> Descriptor<Value> {
        self.displace(function, self.of_value(function, address.base), address)
    }

    /// Adds an address's subscript and offset to the descriptor of its base.
    fn displace(
        &self,
        function: &Function,
        base: Descriptor<Value>,
        address: Address,
    ) -> Descriptor<Value> {
        let start = base.plus_constant(address.offset);
        address.subscript.map_or(start, |subscript| {
            let index = self.of_value(function, subscript.value);
            self.index(start, index.plus_constant(subscript.addend), subscript.scale)
        })
    }

    fn index(
        &self,
        base: Descriptor<Value>,
        index: Descriptor<Value>,
        scale: u32,
    ) -> Descriptor<Value> {
        let bytes = index.times(Descriptor::constant(self.k, scale.into()));
        bytes.and_then(|bytes| base.plus(bytes)).unwrap_or_else(|| base.stepped(1))
    }

    fn of_value(&self, function: &Function, value: Value) -> Descriptor<Value> {
        let mut known = self.known.borrow_mut();
        if !known.contains_key(&value) {
            self.solve(function, &mut known, value);
        }
        known[&value]
    }

    /// Iterates to a fixed point over the values from which `goal` is computed (section 4.3).
    fn solve(&self, function: &Function, known: &mut Table, goal: Value) {
        let mut order = Vec::new();
        let mut stack = vec![(goal, false)];
        while let Some((value, is_expanded)) = stack.pop() {
            if is_expanded {
                order.push(value);
            } else if let Entry::Vacant(entry) = known.entry(value) {
                entry.insert(Descriptor::nothing(self.k));
                stack.push((value, true));
                stack
                    .extend(inputs(function, &self.joins, value).into_iter().map(|it| (it, false)));
            }
        }
        for round in 0.. {
            let mut has_changed = false;
            for &value in &order {
                let is_given_up = round >= ROUNDS && is_join(function, value);
                let found = if is_given_up { None } else { self.evaluate(function, known, value) };
                let descriptor = found.unwrap_or(Descriptor::defined_by(self.k, value));
                has_changed |= known.insert(value, descriptor) != Some(descriptor);
            }
            if !has_changed {
                break;
            }
        }
    }

    fn evaluate(
        &self,
        function: &Function,
        known: &Table,
        value: Value,
    ) -> Option<Descriptor<Value>> {
        let of = |operand: Value| known.get(&operand).copied();
        match function[value] {
            Op::Constant(Constant::Int(number)) => Some(Descriptor::constant(self.k, number)),
            Op::Param(_) => self.join(function, known, value),
            Op::Replaced(same) | Op::Cast { pointer: same, .. } => of(same),
            Op::Unary(UnaryOp::Convert | UnaryOp::Narrow(_), same) => {
                of(same).filter(|_| function.ty(same).is_integer())
            }
            Op::Offset { base, bytes } => Some(of(base)?.plus_constant(bytes)),
            Op::Index { base, index, scale } => Some(self.index(of(base)?, of(index)?, scale)),
            Op::Binary(op, left, right) => {
                let constant = function.as_int(function.resolve(right));
                binary(op, function.ty(value), of(left)?, of(right)?, constant)
            }
            _ => None,
        }
    }

    fn join(&self, function: &Function, known: &Table, param: Value) -> Option<Descriptor<Value>> {
        self.joins.arguments(param).next()?;
        let mut merged = known[&param];
        if merged.base == Some(param) {
            return None;
        }
        for argument in self.joins.arguments(param) {
            merged = match counter_step(function, param, argument) {
                Some(step) => merged.stepped(step),
                None => merged.merged(known[&argument])?,
            };
        }
        // A value of which nothing is known is at least a base for others.
        (merged != Descriptor::anything(self.k)).then_some(merged)
    }
}

/// `constant` is the right operand, if it is known exactly.
fn binary(
    op: BinaryOp,
    ty: Type,
    left: Descriptor<Value>,
    right: Descriptor<Value>,
    constant: Option<i64>,
) -> Option<Descriptor<Value>> {
    if left.residues.is_empty() || right.residues.is_empty() {
        return Some(Descriptor::nothing(left.residues.modulus()));
    }
    match (op, constant) {
        (BinaryOp::Add, _) => left.plus(right),
        (BinaryOp::Sub, _) => left.minus(right),
        (BinaryOp::Mul, _) => left.times(right),
        (BinaryOp::Shl, Some(bits)) => {
            left.shifted_left(bits as u32 % if ty == Type::I32 { 32 } else { 64 })
        }
        (BinaryOp::And, Some(mask)) => left.bitwise(|it| it & mask),
        (BinaryOp::Or, Some(mask)) => left.bitwise(|it| it | mask),
        (BinaryOp::Xor, Some(mask)) => left.bitwise(|it| it ^ mask),
        _ => None,
    }
}

/// The constant by which a back edge's argument exceeds its parameter, if that is what it is.
fn counter_step(function: &Function, param: Value, argument: Value) -> Option<i64> {
    let (start, step) = if function.ty(param) == Type::Ptr {
        let address = Address::of(function, argument);
        (address.subscript.is_none().then_some(address.base), address.offset)
    } else {
        split_addend(function, argument, 0)
    };
    (start == Some(param)).then_some(step)
}

/// The values on whose descriptors this one's depends.
fn inputs(function: &Function, joins: &Joins, value: Value) -> SmallVec<[Value; 2]> {
    let mut inputs = SmallVec::new();
    match &function[value] {
        Op::Param(_) => inputs.extend(joins.arguments(value)),
        op @ (Op::Replaced(_)
        | Op::Cast { .. }
        | Op::Unary(..)
        | Op::Offset { .. }
        | Op::Index { .. }
        | Op::Binary(..)) => op.for_each_operand(|operand| inputs.push(operand)),
        _ => {}
    }
    inputs.retain(|&mut input| !function.ty(input).is_float());
    inputs
}
