//! `affine`: addresses as base + index × scale + constant, which tells `a[i]` from `a[i + 1]`.
//!
//! Two addresses whose variable parts are equal lie a known distance apart. Sound because the
//! indices are compared as the machine computes them: two 32-bit indices that differ by a constant
//! modulo 2³² are at least that far apart, however they wrap.
//!
//! The bases need not be one value if both point to the start of an object. They are then equal, or
//! in objects that do not overlap, so `a[0]` is never `b[1]`. Where both offsets are constants that
//! holds for the whole run, and so reaches mod-ref summaries too.

use std::sync::Arc;

use aliasc_ir::{
    AccessId, Address, BinaryOp, Facts, Function, Location, Module, Op, Subscript, Type, Value,
};
use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use crate::joins::Joins;
use crate::numbering::Numbering;
use crate::{FunctionInput, InFunction, Reference, Verdict, WholeRun};

/// The analysis inside one function.
pub(crate) struct Affine {
    facts: Arc<Facts>,
    /// The block parameters below this number are never given a pointer into an object's middle.
    whole_params: u32,
}

impl Affine {
    pub fn new(input: &FunctionInput) -> Self {
        Self::of(input.facts, input.function, &input.joins)
    }

    fn of(facts: &Arc<Facts>, function: &Function, joins: &Joins) -> Self {
        let is_computed = |argument| {
            function.ty(argument) == Type::Ptr && {
                let address = Address::of(function, argument);
                address.subscript.is_some() || address.offset != 0
            }
        };
        let any_is_computed = joins.every_argument().any(is_computed);
        let whole_params = if any_is_computed { 0 } else { function.values.len() as u32 };
        Self { facts: facts.clone(), whole_params }
    }

    fn starts_object(&self, function: &Function, reference: &Reference) -> bool {
        let facts = &self.facts;
        let is_reference = |ty| facts.types[ty].is_reference;
        let in_array_object = matches!(facts.accesses[reference.access].location,
            Location::Element { array } if is_reference(array));
        let base = reference.address.base;
        match function[base] {
            Op::Alloc { .. } => true,
            Op::Load(_) => loads_object_start(facts, function, base),
            Op::Call(_) => in_array_object,
            Op::Param(block) => {
                in_array_object && (block == function.entry() || base.as_u32() < self.whole_params)
            }
            _ => false,
        }
    }
}

/// Whether a load is sure to fetch a reference, which never points into an object's middle.
pub(crate) fn loads_object_start(facts: &Facts, function: &Function, load: Value) -> bool {
    function.judged_by(load).is_some_and(|accesses| {
        let mut loaded = accesses.iter().map(|&access| facts.accesses[access]);
        loaded.all(|it| it.location != Location::Dope && facts.types[it.value].is_reference)
    })
}

impl InFunction for Affine {
    fn judge(&self, function: &Function, first: &Reference, second: &Reference) -> Verdict {
        let (left, right) = (first.address, second.address);
        let starts_object = |reference| self.starts_object(function, reference);
        if left.base != right.base && !(starts_object(first) && starts_object(second)) {
            return Verdict::may("the addresses have unrelated bases");
        }
        let Some(between) = subscript_distance(function, left.subscript, right.subscript) else {
            return Verdict::may("the subscripts do not differ by a constant");
        };
        let distance = between.wrapping_add(right.offset.wrapping_sub(left.offset));
        if distance.unsigned_abs() > NEAR || between.unsigned_abs() > NEAR {
            return Verdict::may("the addresses are far enough apart for a subscript to wrap");
        }
        Verdict::may_if(
            -i64::from(second.cell.bytes()) < distance && distance < first.cell.bytes().into(),
            "they are at the same place, if their objects are the same",
            "their places in an object differ by a constant",
        )
    }
}

/// Wrapping moves an address by 2³² bytes or more, so it cannot close a gap as small as this.
const NEAR: u64 = 1 << 30;

/// How many bytes more the second subscript adds than the first, if that is a constant.
fn subscript_distance(
    function: &Function,
    first: Option<Subscript>,
    second: Option<Subscript>,
) -> Option<i64> {
    let (first, second) = match (first, second) {
        (None, None) => return Some(0),
        (Some(first), Some(second)) if first.scale == second.scale => (first, second),
        _ => return None,
    };
    let ty = function.ty(first.value);
    let mut difference = Sum::default();
    if first.value != second.value {
        (ty == function.ty(second.value)).then_some(())?;
        difference.add(function, second.value, 1, Sum::DEPTH);
        difference.add(function, first.value, -1, Sum::DEPTH);
    }
    let wrap = |number: i64| if ty == Type::I32 { i64::from(number as i32) } else { number };
    let elements = wrap(difference.constant.wrapping_add(second.addend.wrapping_sub(first.addend)));
    let is_constant = difference.terms.iter().all(|&(_, factor)| wrap(factor) == 0);
    is_constant.then(|| elements.wrapping_mul(first.scale.into()))
}

/// Multiples of values, plus a constant, in wrapping arithmetic.
#[derive(Default)]
struct Sum {
    terms: SmallVec<[(Value, i64); 8]>,
    constant: i64,
}

impl Sum {
    const DEPTH: u32 = 4;

    fn add(&mut self, function: &Function, value: Value, factor: i64, depth: u32) {
        let value = function.resolve(value);
        if let Some(number) = function.as_int(value) {
            self.constant = self.constant.wrapping_add(number.wrapping_mul(factor));
            return;
        }
        if let (Op::Binary(op, left, right), 1..) = (&function[value], depth) {
            let constant = |operand: &Value| function.as_int(function.resolve(*operand));
            let mut add = |operand: &Value, times: i64| {
                self.add(function, *operand, factor.wrapping_mul(times), depth - 1);
            };
            match (op, constant(left), constant(right)) {
                (BinaryOp::Add | BinaryOp::Sub, ..) => {
                    add(left, 1);
                    return add(right, if *op == BinaryOp::Add { 1 } else { -1 });
                }
                (BinaryOp::Mul, _, Some(times)) => return add(left, times),
                (BinaryOp::Mul, Some(times), _) => return add(right, times),
                (BinaryOp::Shl, _, Some(bits @ 0..32)) => return add(left, 1 << bits),
                _ => {}
            }
        }
        match self.terms.iter_mut().find(|term| term.0 == value) {
            Some(term) => term.1 = term.1.wrapping_add(factor),
            None => self.terms.push((value, factor)),
        }
    }
}

/// The analysis for the whole run: the elements that are at a constant place in their object.
pub(crate) struct FixedElements {
    /// The bytes that each class of access touches. The first class may touch any.
    extents: Vec<std::ops::Range<i64>>,
    classes: SecondaryMap<AccessId, Option<u32>>,
}

impl FixedElements {
    pub fn new(module: &Module) -> Self {
        let facts = &module.facts;
        let (mut extents, mut classes) =
            (Numbering::default(), SecondaryMap::<_, Option<_>>::new());
        let anywhere = extents.number(i64::MIN..i64::MAX);
        for function in module.functions.values() {
            let mut affine = None;
            for memory in function.insts().filter_map(|inst| function[inst].memory()) {
                if !matches!(facts.accesses[memory.access].location, Location::Element { .. }) {
                    continue;
                }
                let reference = Reference::of(function, memory);
                let Address { subscript, offset, .. } = reference.address;
                let is_fixed = subscript.is_none()
                    && (affine
                        .get_or_insert_with(|| Affine::of(facts, function, &Joins::new(function))))
                    .starts_object(function, &reference);
                let class = match is_fixed && (0..FIXED_LIMIT).contains(&offset) {
                    true => extents.number(offset..offset + i64::from(memory.cell.bytes())),
                    false => anywhere,
                };
                let is_consistent = classes[memory.access].is_none_or(|old| old == class);
                classes[memory.access] = Some(if is_consistent { class } else { anywhere });
            }
        }
        Self { extents: extents.into_items(), classes }
    }
}

/// Elements further into an object than this are not told apart, or a long initialiser would make
/// a class for each of them.
const FIXED_LIMIT: i64 = 512;

impl WholeRun for FixedElements {
    fn judge(&self, first: AccessId, second: AccessId) -> Verdict {
        let [left, right] = [first, second].map(|it| &self.extents[self.class(it) as usize]);
        Verdict::may_if(
            left.start < right.end && right.start < left.end,
            "they are not at two different constant places in their objects",
            "they are at different constant places in their objects",
        )
    }

    fn class(&self, access: AccessId) -> u32 {
        self.classes[access].unwrap_or(0)
    }
}
