//! Boolean expressions, which are branches unless their value is wanted.

use aliasc_ir::{self as ir, Block, Cond, Edge, Test, Value};

use super::Emitter;
use crate::constant::Constant;
use crate::syntax::ast::Infix;
use crate::tree::{Expr, ExprId, ExprKind, Unary};
use crate::types::{Kind, Type};

impl Emitter<'_, '_> {
    pub fn branch(&mut self, condition: ExprId, yes: Block, no: Block) {
        let Expr { ref kind, span, .. } = *self.expr(condition);
        if let Some(test) = self.comparison(condition) {
            return self.code.branch(test, yes, no);
        }
        match *kind {
            ExprKind::Constant(ref value) => {
                self.code.jump(if *value == Constant::boolean(true) { yes } else { no })
            }
            ExprKind::Unary(Unary::Not, operand) => self.branch(operand, no, yes),
            ExprKind::Binary(operator @ (Infix::And | Infix::Or), left, right) => {
                let undecided = self.code.block();
                let (if_true, if_false) =
                    if operator == Infix::And { (undecided, no) } else { (yes, undecided) };
                self.branch(left, if_true, if_false);
                self.code.switch_to(undecided);
                self.branch(right, yes, no);
            }
            ExprKind::Binary(Infix::In, member, set) => self.branch_on_member(member, set, yes, no),
            ExprKind::Binary(Infix::Equal, left, right) => {
                self.branch_on_equal(left, right, yes, no)
            }
            ExprKind::Binary(Infix::NotEqual, left, right) => {
                self.branch_on_equal(left, right, no, yes)
            }
            ExprKind::Binary(operator, left, right) => {
                self.branch_on_inclusion(operator, left, right, yes, no)
            }
            ExprKind::IsType(reference, ty) => {
                let (value, from) = (self.value(reference), self.expr(reference).ty);
                if self.is_always_member(from, ty) {
                    return self.code.jump(yes);
                }
                self.leave_if_nil(value, yes);
                let descriptor = self.header(value, from, span);
                let test = self.has_type(descriptor, ty, span);
                self.code.branch(test, yes, no);
            }
            _ => {
                let value = self.value(condition);
                let test = self.code.is_nonzero(value);
                self.code.branch(test, yes, no);
            }
        }
    }

    /// Goes to `otherwise` unless `condition` holds, and else carries on.
    pub fn require(&mut self, condition: ExprId, otherwise: Block) {
        let next = self.code.block();
        self.branch(condition, next, otherwise);
        self.code.switch_to(next);
    }

    /// One or zero.
    pub fn truth(&mut self, condition: ExprId) -> Value {
        if let Some(test) = self.comparison(condition) {
            return self.code.compare(test, ir::Type::I64);
        }
        let [no, yes, join] = [(); 3].map(|()| self.code.block());
        let result = self.code.function.add_param(join, ir::Type::I64);
        self.branch(condition, yes, no);
        for (block, value) in [(no, 0), (yes, 1)] {
            self.code.switch_to(block);
            let value = self.int(value);
            self.code.jump(Edge::new(join, &[value]));
        }
        self.code.switch_to(join);
        result
    }

    pub fn assert(&mut self, condition: ExprId) {
        const FAILED: &str = "assertion failed";
        let span = self.expr(condition).span;
        let (holds, fails) = (self.code.block(), self.code.cold_block());
        match self.comparison(condition) {
            Some(test) if !self.code.function.ty(test.left).is_float() => {
                return self.check(test, FAILED, span);
            }
            Some(test) => self.code.branch(test, holds, fails),
            None => self.branch(condition, holds, fails),
        }
        self.code.switch_to(fails);
        self.fault(FAILED, span);
        self.code.switch_to(holds);
    }

    /// Evaluates the operands of `condition`, if one test of two registers decides it.
    fn comparison(&mut self, condition: ExprId) -> Option<Test> {
        let ExprKind::Binary(operator, left, right) = self.expr(condition).kind else {
            return None;
        };
        let ty = self.expr(left).ty;
        let is_single = self.types.is_scalar(ty) && !self.has_environment(ty);
        let is_ordered = !matches!(self.types[ty], Kind::Set(_));
        let cond = match operator {
            Infix::Equal if is_single => Cond::Eq,
            Infix::NotEqual if is_single => Cond::Ne,
            Infix::Less | Infix::Greater if is_ordered => Cond::Lt,
            Infix::LessEqual | Infix::GreaterEqual if is_ordered => Cond::Le,
            _ => return None,
        };
        let (left, right) = (self.value(left), self.value(right));
        let is_reversed = matches!(operator, Infix::Greater | Infix::GreaterEqual);
        Some(if is_reversed { Test::new(cond, right, left) } else { Test::new(cond, left, right) })
    }

    /// Whether what a value of `ty` is compared with may be a local procedure.
    fn has_environment(&self, ty: Type) -> bool {
        self.program.has_closures && matches!(self.types[ty], Kind::Procedure(_) | Kind::Null)
    }

    fn branch_on_equal(&mut self, left: ExprId, right: ExprId, equal: Block, different: Block) {
        if self.has_environment(self.expr(left).ty) {
            let (left, right) = (self.closure(left), self.closure(right));
            self.leave_unless(Test::new(Cond::Eq, left.0, right.0), different);
            self.leave_unless(Test::new(Cond::Eq, left.1, right.1), different);
        } else {
            let (left, right) = (self.place(left), self.place(right));
            self.leave_unless_equal(&left, &right, different);
        }
        self.code.jump(equal);
    }
}
