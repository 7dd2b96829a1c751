//! Sets. One of up to 64 possible members is a word, and a larger one is an array of words.

use aliasc_ir::{self as ir, BinaryOp, Block, Cond, Test, Value};

use super::Emitter;
use super::aggregates::Contents;
use super::places::MemoryPlace;
use crate::arithmetic::Arithmetic;
use crate::syntax::ast::Infix;
use crate::tree::{ExprId, ExprKind};
use crate::types::{Range, Type};

impl Emitter<'_, '_> {
    pub fn small_set(&mut self, members: &[(ExprId, Option<ExprId>)], ty: Type) -> Value {
        let empty = self.int(0);
        members.iter().fold(empty, |set, &(first, last)| {
            let first = self.bit_of(first, ty);
            let last = last.map(|last| self.bit_of(last, ty));
            let bits = self.bits(first, last);
            self.code.apply(BinaryOp::Or, set, bits)
        })
    }

    /// Computes a constructor, or an operation on two sets, into `result`. Each word of an operation
    /// depends only on the operands' words at the same position, so `result` may be an operand.
    pub fn large_set(&mut self, expr: ExprId, result: &MemoryPlace) {
        match self.expr(expr).kind {
            ExprKind::Binary(operator, left, right) => {
                self.for_each_word(left, right, &mut |this, position, x, y| {
                    let (word, value) =
                        (this.element(result, position), this.code.combine_sets(operator, x, y));
                    this.store_scalar(&word, value);
                })
            }
            ExprKind::Set(ref members) => {
                let empty = self.shared.initial_value(result.ty);
                self.store_constant(result, &empty, Contents::Arbitrary);
                members.iter().for_each(|&(first, last)| self.include(result, first, last));
            }
            _ => unreachable!("nothing else computes a set in place"),
        }
    }

    fn include(&mut self, set: &MemoryPlace, first: ExprId, last: Option<ExprId>) {
        let first = self.bit_of(first, set.ty);
        let last = last.map(|last| self.bit_of(last, set.ty));
        let mut add = |this: &mut Self, position| {
            let start = this.code.apply_to(BinaryOp::Shl, position, 6);
            let mut within = |bit| this.code.apply(BinaryOp::Sub, bit, start);
            let (first, last) = (within(first), last.map(within));
            let (bits, word) = (this.bits(first, last), this.element(set, position));
            let old = this.load(&word);
            let new = this.code.apply(BinaryOp::Or, old, bits);
            this.store_scalar(&word, new);
        };
        let position = self.code.apply_to(BinaryOp::Shr, first, 6);
        let Some(last) = last else { return add(self, position) };
        let last_position = self.code.apply_to(BinaryOp::Shr, last, 6);
        let end = self.code.apply_to(BinaryOp::Add, last_position, 1);
        self.repeat(position, end, &mut add);
    }

    /// The bits of one word from `first`, which may lie below it, to `last`, which may lie above.
    fn bits(&mut self, first: Value, last: Option<Value>) -> Value {
        let Some(last) = last else {
            let one = self.int(1);
            return self.code.apply(BinaryOp::Shl, one, first);
        };
        let sign = self.code.apply_to(BinaryOp::Shr, first, 63);
        let start = self.code.combine_sets(Infix::Subtract, first, sign);
        let end = self.code.apply_to(BinaryOp::Add, last, 1);
        let (wanted, unwanted) = (self.code.low_bits(end), self.code.low_bits(start));
        self.code.combine_sets(Infix::Subtract, wanted, unwanted)
    }

    fn bit_of(&mut self, member: ExprId, set: Type) -> Value {
        let value = self.value(member);
        self.code.apply_to(BinaryOp::Sub, value, self.possible_members(set).first)
    }

    fn possible_members(&self, set: Type) -> Range {
        self.types.domain(set).expect("a set has an ordinal base")
    }

    pub fn branch_on_member(&mut self, member: ExprId, set: ExprId, yes: Block, no: Block) {
        let ty = self.expr(set).ty;
        let (bit, domain) = (self.bit_of(member, ty), self.possible_members(ty));
        let words =
            if self.types.is_scalar(ty) { Ok(self.value(set)) } else { Err(self.place(set)) };
        if !domain.covers(self.bounds(member)) {
            let test = Test::new(Cond::LtUnsigned, bit, self.int(domain.length()));
            self.leave_unless(test, no);
        }
        let word = words.unwrap_or_else(|place| {
            let position = self.code.apply_to(BinaryOp::Shr, bit, 6);
            let word = self.element(&place, position);
            self.load(&word)
        });
        let shifted = self.code.apply(BinaryOp::ShrUnsigned, word, bit);
        let lowest = self.code.apply_to(BinaryOp::And, shifted, 1);
        let test = self.code.is_nonzero(lowest);
        self.code.branch(test, yes, no);
    }

    pub fn branch_on_inclusion(
        &mut self,
        operator: Infix,
        left: ExprId,
        right: ExprId,
        yes: Block,
        no: Block,
    ) {
        let (differences, zero) = (self.code.local(ir::Type::I64), self.int(0));
        self.code.set(differences, zero);
        self.for_each_word(left, right, &mut |this, _, x, y| {
            let (part, whole) =
                if matches!(operator, Infix::Less | Infix::LessEqual) { (x, y) } else { (y, x) };
            let outside = this.code.combine_sets(Infix::Subtract, part, whole);
            this.leave_unless(Test::new(Cond::Eq, outside, zero), no);
            let (so_far, here) = (this.code.get(differences), this.code.apply(BinaryOp::Xor, x, y));
            let all = this.code.apply(BinaryOp::Or, so_far, here);
            this.code.set(differences, all);
        });
        if matches!(operator, Infix::Less | Infix::Greater) {
            let differences = self.code.get(differences);
            self.leave_if(Test::new(Cond::Eq, differences, zero), no);
        }
        self.code.jump(yes);
    }

    /// Gives `visit` each position, with both sets' words there.
    fn for_each_word(
        &mut self,
        left: ExprId,
        right: ExprId,
        visit: &mut dyn FnMut(&mut Self, Value, Value, Value),
    ) {
        let zero = self.int(0);
        if self.types.is_scalar(self.expr(left).ty) {
            let (x, y) = (self.value(left), self.value(right));
            return visit(self, zero, x, y);
        }
        let sets = [self.place(left), self.place(right)];
        let length = self.length(&sets[0]);
        self.repeat(zero, length, &mut |this, position| {
            let [x, y] = sets.each_ref().map(|set| {
                let word = this.element(set, position);
                this.load(&word)
            });
            visit(this, position, x, y);
        });
    }
}
