//! `LOOPHOLE`, and the unsafe operations that are refused.
//!
//! A `LOOPHOLE` reads its operand with the operand's own type and converts the value in registers,
//! so the alias analyses never see it. Its result is checked to be a member of its type, because
//! other checks are left out on the strength of types.
//!
//! An object's address depends on which allocations the optimiser has removed. So the word for a
//! reference is a serial number, which the object gets when first asked and keeps after its header.

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::source::Span;
use aliasc_ir::{
    self as ir, BinaryOp, Cond, FieldId, Global, GlobalId, Location, Test, UnaryOp, Value,
};

use super::places::{HEADER_BYTES, MemoryPlace, Region};
use super::{Emitter, Translator};
use crate::arithmetic::Arithmetic;
use crate::tree::ExprId;
use crate::types::{Range, Type};

/// Programs take the low three bits of an address to be zero, and shift them out of a hash.
const SERIAL_STEP: i64 = 8;

/// Where the serial numbers of objects are kept.
#[derive(Clone, Copy)]
pub struct Numbering {
    /// An object's own, or zero.
    field: FieldId,
    /// The last that was given out.
    counter: (GlobalId, ir::VariableId),
}

impl Translator<'_> {
    /// Where the fields, lengths or referent of a heap object start.
    pub fn referent_offset(&self) -> i64 {
        HEADER_BYTES + if self.program.has_identities { 8 } else { 0 }
    }

    fn numbering(&mut self) -> Numbering {
        self.numbering.unwrap_or_else(|| {
            let field =
                ir::Field { name: "(serial)".to_owned(), owner: self.type_id(Type::REFANY) };
            let name = "(last serial)".to_owned();
            let variable = self.new_variable(name.clone());
            let is_exported = self.program.is_open();
            let global = Global { name, bytes: 8, is_exported, ..Global::default() };
            let counter = (self.module.globals.push(global), variable);
            *self
                .numbering
                .insert(Numbering { field: self.module.facts.fields.push(field), counter })
        })
    }
}

impl Emitter<'_, '_> {
    /// Reports that the program reaches `construct`, and gives a stand-in so that others are found.
    pub fn refuse(&mut self, construct: &str, ty: Type, span: Span) -> Value {
        let help = "the alias analyses rely on type safety, so this may stand only in a procedure \
            that the program never calls";
        self.shared.refusals.push(Diagnostic::unsupported(span, construct).with_help(help));
        self.code.function.zero(self.shared.register(ty))
    }

    pub fn loophole(&mut self, operand: ExprId, bits: u64, to: Type, span: Span) -> Value {
        let (value, from) = (self.value(operand), self.expr(operand).ty);
        let word = match self.shared.register(from) {
            ir::Type::Ptr => self.serial_number(value, from, span),
            ir::Type::F32 => self.bits_of_float(value, ir::Type::I32, 0x7fc0 << 16),
            ir::Type::F64 => self.bits_of_float(value, ir::Type::I64, 0x7ff8 << 48),
            _ => value,
        };
        match self.shared.register(to) {
            ir::Type::F32 => {
                let half = self.code.convert(word, ir::Type::I32);
                self.code.unary(UnaryOp::Bits, half, ir::Type::F32)
            }
            ir::Type::F64 => self.code.unary(UnaryOp::Bits, word, ir::Type::F64),
            _ => self.member_with_bits(word, bits, to, span),
        }
    }

    /// Every NaN gives `nan`. Which NaN an operation makes depends on whether it was folded.
    fn bits_of_float(&mut self, number: Value, integer: ir::Type, nan: i64) -> Value {
        let bits = self.code.unary(UnaryOp::Bits, number, integer);
        let word = self.code.convert(bits, ir::Type::I64);
        self.choose(Test::new(Cond::Eq, number, number), word, |this| this.int(nan))
    }

    /// The ordinal or small set whose representation is the low `bits` of `word`.
    fn member_with_bits(&mut self, word: Value, bits: u64, ty: Type, span: Span) -> Value {
        let range = self.types.range(ty);
        let is_signed = range.is_some_and(|range| range.first < 0);
        let spare = 64 - bits.clamp(1, 64).cast_signed();
        let high = self.code.apply_to(BinaryOp::Shl, word, spare);
        let shift = if is_signed { BinaryOp::Shr } else { BinaryOp::ShrUnsigned };
        let value = self.code.apply_to(shift, high, spare);
        let legal = range.unwrap_or_else(|| match self.types.domain(ty).map_or(0, Range::length) {
            64 => Range::ALL,
            members => Range { first: 0, last: i64::MAX >> (63 - members) },
        });
        self.check_range(value, Range::ALL, legal, span);
        value
    }

    /// Zero for NIL.
    fn serial_number(&mut self, reference: Value, ty: Type, span: Span) -> Value {
        let (Numbering { field, counter }, zero) = (self.shared.numbering(), self.int(0));
        if ty == Type::NULL {
            return zero;
        }
        let is_nil = self.code.is_nonzero(reference).negated();
        self.choose(is_nil, zero, |this| {
            let location = Location::Field { field, base: this.shared.type_id(ty) };
            let own = this.hidden(reference, HEADER_BYTES, Type::INTEGER, location, span);
            let known = this.load(&own);
            this.choose(Test::new(Cond::Ne, known, zero), known, |this| {
                let address = this.code.global_address(counter.0);
                let last = MemoryPlace::new(address, Type::INTEGER, Region::Global, span)
                    .at(Location::Variable(counter.1));
                let previous = this.load(&last);
                let next = this.code.apply_to(BinaryOp::Add, previous, SERIAL_STEP);
                this.store_scalar(&last, next);
                this.store_scalar(&own, next);
                next
            })
        })
    }
}
