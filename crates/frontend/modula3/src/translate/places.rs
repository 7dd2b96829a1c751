//! Designators: where a variable is, and the loads and stores that reach it.

use aliasc_frontend_common::layout::element_address;
use aliasc_ir::source::Span;
use aliasc_ir::{Access, AccessKind, BinaryOp, Cond, Direction, Location, Memory, Test, Value};
use smallvec::SmallVec;

use super::Emitter;
use crate::arithmetic::Arithmetic;
use crate::constant::Constant;
use crate::tree::{Expr, ExprId, ExprKind};
use crate::types::{Kind, Member, Range, Type};

pub const HEADER_BYTES: i64 = 8;
pub const NIL_DEREFERENCE: &str = "attempt to dereference NIL";
const BAD_SUBSCRIPT: &str = "array subscript out of range";

/// A variable in memory, or a value that has been put there.
#[derive(Clone)]
pub struct MemoryPlace {
    pub address: DopeWord,
    pub ty: Type,
    pub region: Region,
    /// It matters only for a scalar.
    pub location: Location,
    /// Of the open dimensions of an array.
    pub lengths: SmallVec<[DopeWord; 1]>,
    /// The access path in the source.
    pub span: Span,
}

/// Part of an open array's description, which is loaded only if it is needed.
#[derive(Clone, Copy)]
pub enum DopeWord {
    Known(Value),
    Stored { base: Value, offset: i64, location: Location },
}

/// What is known of where a place is, which decides how its loads are counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Region {
    Frame,
    Global,
    Constant,
    /// Behind a reference, a by-reference formal or a `WITH` name.
    Indirect,
}

impl MemoryPlace {
    pub fn new(address: Value, ty: Type, region: Region, span: Span) -> Self {
        Self {
            address: DopeWord::Known(address),
            ty,
            region,
            location: Location::Deref,
            lengths: SmallVec::new(),
            span,
        }
    }

    pub fn at(self, location: Location) -> Self {
        Self { location, ..self }
    }
}

impl Emitter<'_, '_> {
    /// Where `expr` is, if it is an aggregate or a designator that is not in a register.
    pub fn place(&mut self, expr: ExprId) -> MemoryPlace {
        let Expr { ref kind, ty, span } = *self.expr(expr);
        match *kind {
            ExprKind::Variable(variable) => self.variable_place(variable, span),
            ExprKind::Constant(ref value) => self.constant_place(value, ty, span),
            ExprKind::Dereference(reference) => {
                let object = self.non_nil(reference, span);
                self.referent(object, self.expr(reference).ty, span)
            }
            ExprKind::Field(record, position) => {
                let record = MemoryPlace { span, ..self.place(record) };
                self.field(&record, position)
            }
            ExprKind::ObjectField(object, field) => {
                let pointer = self.non_nil(object, span);
                self.object_field(pointer, self.expr(object).ty, field, span)
            }
            ExprKind::Element { array, index } => self.subscript(array, index, span),
            ExprKind::Subarray { array, from, count } => {
                let array = self.place(array);
                MemoryPlace { ty, ..self.subarray(array, from, count, span).0 }
            }
            ExprKind::Convert(array) if self.types.element(ty).is_some() => {
                let array = self.place(array);
                self.reshape(array, ty, span)
            }
            ExprKind::Convert(same) => self.place(same),
            ExprKind::Call(callee, ref args) => {
                let result = self.temporary(ty, span);
                self.call(callee, args, Some(&result), span);
                result
            }
            ExprKind::Binary(..) | ExprKind::Set(_) => {
                let result = self.temporary(ty, span);
                self.large_set(expr, &result);
                result
            }
            ExprKind::Refused(construct) => {
                let address = self.refuse(construct, Type::POINTER, span);
                let lengths = vec![DopeWord::Known(self.int(0)); self.types.open_dimensions(ty)];
                let place = MemoryPlace::new(address, ty, Region::Indirect, span);
                MemoryPlace { lengths: lengths.into(), ..place }
            }
            _ => self.private_copy(expr),
        }
    }

    pub fn non_nil(&mut self, reference: ExprId, span: Span) -> Value {
        let pointer = self.value(reference);
        self.check_nonzero(pointer, NIL_DEREFERENCE, span);
        pointer
    }

    pub fn constant_place(&mut self, value: &Constant, ty: Type, span: Span) -> MemoryPlace {
        let global = self.shared.global_constant(value, ty, span);
        let region = if self.shared.module.globals[global].is_constant {
            Region::Constant
        } else {
            Region::Global
        };
        let shape = value.shape().into_iter().chain(std::iter::repeat(0));
        let lengths = shape
            .take(self.types.open_dimensions(ty))
            .map(|length| DopeWord::Known(self.int(length)))
            .collect();
        MemoryPlace {
            lengths,
            ..MemoryPlace::new(self.code.global_address(global), ty, region, span)
        }
    }

    /// What `object`, of the REF type `reference`, points to.
    pub fn referent(&mut self, object: Value, reference: Type, span: Span) -> MemoryPlace {
        let Kind::Ref { referent, .. } = self.types[self.types.canonical(reference)] else {
            unreachable!("only a REF is dereferenced")
        };
        let (open, start) =
            (self.types.open_dimensions(referent) as i64, self.shared.referent_offset());
        let mut length = |dimension| {
            let location = Location::Length { array: self.shared.type_id(reference) };
            DopeWord::Stored { base: object, offset: start + 8 * dimension, location }
        };
        let lengths = (0..open).map(&mut length).collect();
        let address = self.code.offset(object, start + 8 * open);
        MemoryPlace { lengths, ..MemoryPlace::new(address, referent, Region::Indirect, span) }
    }

    pub fn field(&mut self, record: &MemoryPlace, position: usize) -> MemoryPlace {
        let base = self.address(record);
        let field =
            self.object_field(base, record.ty, Member { owner: record.ty, position }, record.span);
        MemoryPlace { region: record.region, ..field }
    }

    pub fn object_field(
        &mut self,
        object: Value,
        base: Type,
        field: Member,
        span: Span,
    ) -> MemoryPlace {
        let offset = self.shared.layout(field.owner).offsets[field.position];
        let ty = self.shared.fields_of(field.owner)[field.position].ty;
        let place =
            MemoryPlace::new(self.code.offset(object, offset as i64), ty, Region::Indirect, span);
        if self.types.is_scalar(ty) {
            place.at(self.shared.field_location(field, base))
        } else {
            place
        }
    }

    fn subscript(&mut self, array: ExprId, index: ExprId, span: Span) -> MemoryPlace {
        let (array, subscript) = (self.place(array), self.value(index));
        let domain = self.types.domain(array.ty);
        let position =
            self.code.apply_to(BinaryOp::Sub, subscript, domain.map_or(0, |domain| domain.first));
        if domain.is_none_or(|domain| !domain.covers(self.bounds(index))) {
            let length = self.length(&array);
            self.check(Test::new(Cond::LtUnsigned, position, length), BAD_SUBSCRIPT, span);
        }
        MemoryPlace { span, ..self.element(&array, position) }
    }

    /// The element of an array, or the word of a large set, at `position` from the first.
    pub fn element(&mut self, array: &MemoryPlace, position: Value) -> MemoryPlace {
        let ty = self.types.element(array.ty).unwrap_or(Type::SET_WORD);
        let rows = array.lengths.iter().skip(1);
        let lengths: SmallVec<[Value; 1]> =
            rows.map(|&length| self.word(length, Type::CARDINAL, array.span)).collect();
        let index = lengths
            .iter()
            .fold(position, |index, &length| self.code.apply(BinaryOp::Mul, index, length));
        let (base, scale) = (self.address(array), self.types.size(ty).bytes as u32);
        let address =
            if scale == 0 { base } else { element_address(&mut self.code, base, index, scale) };
        let lengths = lengths.into_iter().map(DopeWord::Known).collect();
        let place =
            MemoryPlace { lengths, ..MemoryPlace::new(address, ty, array.region, array.span) };
        if self.types.is_scalar(ty) {
            place.at(Location::Element { array: self.shared.array_id(ty) })
        } else {
            place
        }
    }

    /// The subarray, and its position in the array.
    pub fn subarray(
        &mut self,
        array: MemoryPlace,
        from: ExprId,
        count: ExprId,
        span: Span,
    ) -> (MemoryPlace, Value) {
        const OUTSIDE: &str = "subarray out of range";
        let (from, count) = (self.value(from), self.value(count));
        let length = self.length(&array);
        self.check(Test::new(Cond::LeUnsigned, from, length), OUTSIDE, span);
        let rest = self.code.apply(BinaryOp::Sub, length, from);
        self.check(Test::new(Cond::LeUnsigned, count, rest), OUTSIDE, span);
        let first = self.element(&array, from);
        let lengths = std::iter::once(DopeWord::Known(count)).chain(first.lengths).collect();
        (MemoryPlace { address: first.address, lengths, span, ..array }, from)
    }

    /// The same array with the type `ty`, whose fixed dimensions it must fit.
    pub fn reshape(&mut self, array: MemoryPlace, ty: Type, span: Span) -> MemoryPlace {
        let mut lengths = SmallVec::new();
        for (length, wanted) in self.shape(&array).into_iter().zip(self.types.dimensions(ty)) {
            match wanted {
                None => lengths.push(length),
                Some(wanted) => {
                    let wanted = DopeWord::Known(self.int(wanted));
                    self.check_same_length(length, wanted, span);
                }
            }
        }
        MemoryPlace { ty, lengths, ..array }
    }

    pub fn check_same_length(&mut self, first: DopeWord, second: DopeWord, span: Span) {
        let [first, second] = [first, second].map(|length| self.word(length, Type::CARDINAL, span));
        self.check(Test::new(Cond::Eq, first, second), "array has the wrong shape", span);
    }

    /// The length of every dimension.
    pub fn shape(&mut self, array: &MemoryPlace) -> Vec<DopeWord> {
        let fixed = self.types.dimensions(array.ty).skip(array.lengths.len()).flatten();
        array
            .lengths
            .iter()
            .copied()
            .chain(fixed.map(|length| DopeWord::Known(self.int(length))))
            .collect()
    }

    /// How many elements an array has, or how many words a large set.
    pub fn length(&mut self, array: &MemoryPlace) -> Value {
        match (array.lengths.first(), &self.types[array.ty]) {
            (Some(&length), _) => self.word(length, Type::CARDINAL, array.span),
            (None, &Kind::Set(element)) => self.int(self.types.set_words(element) as i64),
            (None, _) => self.int(self.types.domain(array.ty).map_or(0, Range::length)),
        }
    }

    pub fn bytes(&mut self, place: &MemoryPlace) -> Value {
        let element = self.int(self.types.size(place.ty).bytes as i64);
        place.lengths.iter().fold(element, |bytes, &length| {
            let length = self.word(length, Type::CARDINAL, place.span);
            self.code.apply(BinaryOp::Mul, length, bytes)
        })
    }

    /// The same place with its whole description in registers, for repeated use.
    pub fn with_dope_loaded(&mut self, place: &MemoryPlace) -> MemoryPlace {
        let address = DopeWord::Known(self.address(place));
        let known = |&length| DopeWord::Known(self.word(length, Type::CARDINAL, place.span));
        MemoryPlace { address, lengths: place.lengths.iter().map(known).collect(), ..*place }
    }

    pub fn address(&mut self, place: &MemoryPlace) -> Value {
        self.word(place.address, Type::POINTER, place.span)
    }

    pub fn word(&mut self, word: DopeWord, ty: Type, span: Span) -> Value {
        match word {
            DopeWord::Known(value) => value,
            DopeWord::Stored { base, offset, location } => {
                let place = self.hidden(base, offset, ty, location, span);
                self.load(&place)
            }
        }
    }

    /// A scalar that the source does not name, such as a header or a length.
    pub fn hidden(
        &mut self,
        base: Value,
        offset: i64,
        ty: Type,
        location: Location,
        span: Span,
    ) -> MemoryPlace {
        MemoryPlace::new(self.code.offset(base, offset), ty, Region::Indirect, span).at(location)
    }

    /// Room in the frame for a value whose type is not an open array.
    pub fn temporary(&mut self, ty: Type, span: Span) -> MemoryPlace {
        let place = MemoryPlace::new(
            self.slot("temporary", self.types.size(ty).bytes),
            ty,
            Region::Frame,
            span,
        );
        if !self.types.is_scalar(ty) {
            return place;
        }
        let name = format!("{}.(temporary)", self.code.function.name);
        place.at(Location::Variable(self.shared.new_variable(name)))
    }

    pub fn slot(&mut self, name: &str, bytes: u64) -> Value {
        let slot = self.code.slot(name, u32::try_from(bytes.max(1)).unwrap_or(u32::MAX));
        self.code.slot_address(slot)
    }

    pub fn load(&mut self, place: &MemoryPlace) -> Value {
        let memory = self.memory(place, Direction::Read);
        self.code.load(memory, self.shared.register(place.ty))
    }

    pub fn store_scalar(&mut self, place: &MemoryPlace, value: Value) {
        let memory = self.memory(place, Direction::Write);
        self.code.store(memory, value);
    }

    fn memory(&mut self, place: &MemoryPlace, direction: Direction) -> Memory {
        let location =
            if place.region == Region::Constant { Location::Table } else { place.location };
        let kind = match (place.region, location) {
            (_, Location::Table) => AccessKind::Table,
            (_, Location::Header { .. }) => AccessKind::Header,
            (_, Location::Length { .. } | Location::Dope) => AccessKind::Length,
            (Region::Global, _) => AccessKind::Global,
            (Region::Frame, _) | (_, Location::Variable(_)) => AccessKind::Stack,
            (_, Location::Field { .. }) => AccessKind::Field,
            (_, Location::Element { .. }) => AccessKind::Element,
            (_, Location::Deref) => AccessKind::Deref,
        };
        let (address, value) = (self.address(place), self.shared.type_id(place.ty));
        let access =
            Access { span: place.span, function: self.id, direction, kind, location, value };
        let cell = self.types.cell(place.ty).expect("only scalars are loaded and stored");
        Memory { address, cell, access: self.shared.module.access(access) }
    }
}
