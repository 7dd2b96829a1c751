//! `NEW`, and the tests of an object's allocated type.

use aliasc_ir::source::Span;
use aliasc_ir::{BinaryOp, Block, Cond, Location, Openness, Test, Value};
use rustc_hash::FxHashMap;

use super::Emitter;
use super::aggregates::{Contents, Evaluated};
use super::places::DopeWord;
use crate::arithmetic::Arithmetic;
use crate::tree::ExprId;
use crate::types::{Kind, Member, Type, Visibility};

/// The most elements of an open array. With the limit on a type's size, its bytes cannot overflow.
const LONGEST_ARRAY: i64 = u32::MAX as i64;

impl Emitter<'_, '_> {
    /// `NEW` of a REF to anything but a record.
    pub fn new_array(&mut self, ty: Type, lengths: &[ExprId], span: Span) -> Value {
        const BAD_LENGTH: &str = "array length is negative or too large";
        let Kind::Ref { referent, .. } = self.types[self.types.canonical(ty)] else {
            unreachable!("an object is allocated by its fields")
        };
        let lengths: Vec<_> = lengths.iter().map(|&length| self.value(length)).collect();
        let (longest, mut count) = (self.int(LONGEST_ARRAY), self.int(1));
        for &length in &lengths {
            self.check(Test::new(Cond::LeUnsigned, length, longest), BAD_LENGTH, span);
            count = self.code.apply(BinaryOp::Mul, count, length);
            if count != length {
                self.check(Test::new(Cond::LeUnsigned, count, longest), BAD_LENGTH, span);
            }
        }
        let size = self.types.size(referent);
        let elements = self.code.apply_to(BinaryOp::Mul, count, size.bytes as i64);
        let overhead = self.shared.referent_offset() + 8 * lengths.len() as i64;
        let bytes = self.code.apply_to(BinaryOp::Add, elements, overhead);
        let object = self.allocate(ty, bytes, size.holds_pointers, span);
        let mut array = self.referent(object, ty, span);
        for (word, length) in array.lengths.iter_mut().zip(lengths) {
            if let DopeWord::Stored { base, offset, location } =
                std::mem::replace(word, DopeWord::Known(length))
            {
                let place = self.hidden(base, offset, Type::CARDINAL, location, span);
                self.store_scalar(&place, length);
            }
        }
        self.initialise_elements(&array);
        object
    }

    /// `NEW` of an object or of a REF to a record.
    pub fn new_fields(&mut self, ty: Type, given: &[(Member, ExprId)], span: Span) -> Value {
        let mut values = FxHashMap::default();
        for &(field, value) in given {
            values.insert(
                self.shared.canonical_member(field),
                (self.snapshot(value), self.expr(value).span),
            );
        }
        let (holder, start) = match self.types[self.types.canonical(ty)] {
            Kind::Ref { referent, .. } => {
                (self.types.canonical(referent), self.shared.referent_offset())
            }
            _ => (self.types.canonical(ty), 0),
        };
        let layout = self.shared.layout(holder);
        let bytes = self.int(start + layout.whole.bytes() as i64);
        let object = self.allocate(ty, bytes, layout.holds_pointers, span);
        let base = self.code.offset(object, start);
        let owners: Vec<_> =
            std::iter::successors(Some(holder), |&each| self.shared.supertype(each)).collect();
        for owner in owners.into_iter().rev() {
            for (position, field) in self.shared.fields_of(owner).iter().enumerate() {
                let member = Member { owner, position };
                let (value, span) = values.remove(&member).unwrap_or_else(|| {
                    let default = field
                        .default
                        .clone()
                        .unwrap_or_else(|| self.shared.initial_value(field.ty));
                    (Evaluated::Constant(default), span)
                });
                if !matches!(&value, Evaluated::Constant(value) if value.is_zero()) {
                    let place = self.object_field(base, holder, member, span);
                    self.store(&place, &value, Contents::Zero);
                }
            }
        }
        object
    }

    fn allocate(&mut self, ty: Type, bytes: Value, holds_pointers: bool, span: Span) -> Value {
        let (base, descriptor) = (self.shared.type_id(ty), self.shared.instantiate(ty));
        let site = self.shared.module.site(span, base, holds_pointers);
        let (object, descriptor) =
            (self.code.alloc(bytes, site), self.code.global_address(descriptor));
        let header = self.hidden(object, 0, Type::POINTER, Location::Header { base }, span);
        self.store_scalar(&header, descriptor);
        object
    }

    /// The descriptor of an object of static type `ty`, which is not NIL.
    pub fn header(&mut self, object: Value, ty: Type, span: Span) -> Value {
        let location = Location::Header { base: self.shared.type_id(ty) };
        self.word(DopeWord::Stored { base: object, offset: 0, location }, Type::POINTER, span)
    }

    pub fn type_code(&mut self, descriptor: Value, span: Span) -> Value {
        self.word(
            DopeWord::Stored { base: descriptor, offset: 0, location: Location::Table },
            Type::CARDINAL,
            span,
        )
    }

    /// The test that the object with this descriptor is a member of `ty`.
    pub fn has_type(&mut self, descriptor: Value, ty: Type, span: Span) -> Test {
        let codes = self.shared.codes(ty);
        // Unseen subtypes would widen the range, when they are linked.
        let may_grow = self.program.is_open() && self.shared.openness(ty) == Openness::Extensible;
        if codes.first == codes.last && !may_grow {
            let wanted = self.shared.descriptor(ty);
            return Test::new(Cond::Eq, descriptor, self.code.global_address(wanted));
        }
        let code = self.type_code(descriptor, span);
        let distance = self.code.apply_to(BinaryOp::Sub, code, codes.first);
        Test::new(Cond::LeUnsigned, distance, self.int(codes.last - codes.first))
    }

    pub fn is_always_member(&self, from: Type, to: Type) -> bool {
        self.types.is_subtype(from, to, Visibility::Everything)
    }

    /// NIL is a member of every reference type.
    pub fn leave_if_nil(&mut self, reference: Value, target: Block) {
        let test = self.code.is_nonzero(reference);
        self.leave_unless(test, target);
    }

    /// `reference`, of static type `from`, as a member of `to`.
    pub fn narrow(&mut self, reference: Value, from: Type, to: Type, span: Span) -> Value {
        self.shared.merge(from, to);
        if self.is_always_member(from, to) {
            return reference;
        }
        let done = self.code.block();
        self.leave_if_nil(reference, done);
        let descriptor = self.header(reference, from, span);
        let test = self.has_type(descriptor, to, span);
        let message =
            format!("reference is not of type {}", self.types.describe(to, self.program.names));
        self.check(test, &message, span);
        self.enter(done);
        self.code.cast(reference, self.shared.type_id(to))
    }
}
