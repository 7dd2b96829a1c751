//! Expressions of scalar types.

use aliasc_ir::source::Span;
use aliasc_ir::{self as ir, BinaryOp, Cond, Edge, External, Test, UnaryOp, Value};

use super::Emitter;
use crate::arithmetic::{Arithmetic, DIVISION_BY_ZERO};
use crate::constant::Constant;
use crate::syntax::ast::Infix;
use crate::tree::{Expr, ExprId, ExprKind, Unary};
use crate::types::{Kind, Type};

impl Emitter<'_, '_> {
    pub fn value(&mut self, expr: ExprId) -> Value {
        let Expr { ref kind, ty, span } = *self.expr(expr);
        match *kind {
            ExprKind::Constant(ref value) => self.scalar_constant(value, ty),
            ExprKind::Variable(variable) => {
                self.check_is_top_level(variable, span);
                self.read_variable(variable, span)
            }
            ExprKind::Dereference(_)
            | ExprKind::Field(..)
            | ExprKind::ObjectField(..)
            | ExprKind::Element { .. } => {
                let place = self.place(expr);
                self.load(&place)
            }
            ExprKind::Convert(operand) => self.convert(operand, ty, span),
            ExprKind::Loophole { operand, bits } => self.loophole(operand, bits, ty, span),
            ExprKind::Refused(construct) => self.refuse(construct, ty, span),
            ExprKind::Unary(Unary::Not, _) | ExprKind::IsType(..) => self.truth(expr),
            ExprKind::Binary(..) if ty == Type::BOOLEAN => self.truth(expr),
            ExprKind::Unary(operator, operand) => self.unary(operator, operand, ty, span),
            ExprKind::Binary(operator, left, right) => self.binary(operator, left, right, span),
            ExprKind::Minimum(left, right) | ExprKind::Maximum(left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                let (low, high) = if matches!(kind, ExprKind::Minimum(..)) {
                    (right, left)
                } else {
                    (left, right)
                };
                self.choose(Test::new(Cond::Lt, low, high), right, |_| left)
            }
            ExprKind::TypeCode(ty) => self.int(self.shared.codes(ty).first),
            ExprKind::Call(callee, ref args) => self.call(callee, args, None, span),
            ExprKind::NewArray(ref lengths) => self.new_array(ty, lengths, span),
            ExprKind::NewFields(ref given) => self.new_fields(ty, given, span),
            ExprKind::Set(ref members) => self.small_set(members, ty),
            ExprKind::Error
            | ExprKind::Subarray { .. }
            | ExprKind::Record(_)
            | ExprKind::Array(_) => {
                unreachable!("these are never scalars")
            }
        }
    }

    pub fn scalar_constant(&mut self, value: &Constant, ty: Type) -> Value {
        let constant = self.shared.scalar(value, ty);
        self.code.function.constant(self.shared.register(ty), constant)
    }

    /// `chosen` if `test` holds, else what `otherwise` computes.
    pub fn choose(
        &mut self,
        test: Test,
        chosen: Value,
        otherwise: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let (join, ty) = (self.code.block(), self.code.function.ty(chosen));
        let result = self.code.function.add_param(join, ty);
        self.leave_if(test, Edge::new(join, &[chosen]));
        let other = otherwise(self);
        self.code.jump(Edge::new(join, &[other]));
        self.code.switch_to(join);
        result
    }

    fn convert(&mut self, operand: ExprId, to: Type, span: Span) -> Value {
        let value = self.value(operand);
        if let Some(wanted) = self.types.range(to) {
            self.check_range(value, self.bounds(operand), wanted, span);
        } else if self.types.is_reference(to) {
            return self.narrow(value, self.expr(operand).ty, to, span);
        }
        value
    }

    fn unary(&mut self, operator: Unary, operand: ExprId, ty: Type, span: Span) -> Value {
        if matches!(operator, Unary::First | Unary::Number | Unary::ByteSize) {
            let array = self.place(operand);
            return match operator {
                Unary::First => self.int(0),
                Unary::Number => self.length(&array),
                _ => self.bytes(&array),
            };
        }
        let (value, register) = (self.value(operand), self.shared.register(ty));
        match operator {
            Unary::Negate if register.is_float() => self.code.unary(UnaryOp::Neg, value, register),
            Unary::Absolute if register.is_float() => {
                self.code.unary(UnaryOp::Abs, value, register)
            }
            Unary::Negate => self.code.negate(value),
            Unary::Absolute => self.code.absolute(value),
            Unary::Float => self.code.convert(value, register),
            Unary::TypeCode => {
                let (is_nil, zero) = (self.code.is_nonzero(value).negated(), self.int(0));
                self.choose(is_nil, zero, |this| {
                    let descriptor = this.header(value, this.expr(operand).ty, span);
                    this.type_code(descriptor, span)
                })
            }
            _ => self.round_to_integer(operator, value),
        }
    }

    /// Truncates, and then corrects by what was cut off. A tie rounds away from zero.
    fn round_to_integer(&mut self, rounding: Unary, number: Value) -> Value {
        let (float, truncated) =
            (self.code.function.ty(number), self.code.convert(number, ir::Type::I64));
        let (cond, threshold, steps): (_, _, &[_]) = match rounding {
            Unary::Floor => (Cond::Lt, 0.0, &[BinaryOp::Sub]),
            Unary::Ceiling => (Cond::Lt, 0.0, &[BinaryOp::Add]),
            Unary::Round => (Cond::Le, 0.5, &[BinaryOp::Add, BinaryOp::Sub]),
            _ => return truncated,
        };
        let kept = self.code.unary(UnaryOp::Convert, truncated, float);
        let fraction = self.code.binary(BinaryOp::Sub, number, kept);
        steps.iter().fold(truncated, |whole, &step| {
            let test = match step {
                BinaryOp::Add => Test::new(cond, self.code.float(float, threshold), fraction),
                _ => Test::new(cond, fraction, self.code.float(float, -threshold)),
            };
            let correction = self.code.compare(test, ir::Type::I64);
            self.code.binary(step, whole, correction)
        })
    }

    fn binary(&mut self, operator: Infix, left: ExprId, right: ExprId, span: Span) -> Value {
        let (x, y) = (self.value(left), self.value(right));
        let op = match (operator, &self.types[self.expr(left).ty]) {
            (_, Kind::Set(_)) => return self.code.combine_sets(operator, x, y),
            (Infix::Add, _) => BinaryOp::Add,
            (Infix::Subtract, _) => BinaryOp::Sub,
            (Infix::Multiply, _) => BinaryOp::Mul,
            (Infix::Divide, _) => BinaryOp::Div,
            (_, Kind::Float(_)) => return self.float_modulus(x, y, span),
            _ => return self.divide(operator, (x, left), (y, right), span),
        };
        self.code.binary(op, x, y)
    }

    fn divide(
        &mut self,
        operator: Infix,
        (x, left): (Value, ExprId),
        (y, right): (Value, ExprId),
        span: Span,
    ) -> Value {
        let (dividends, divisors) = (self.bounds(left), self.bounds(right));
        if divisors.contains(0) {
            self.check_nonzero(y, DIVISION_BY_ZERO, span);
        }
        let is_shift = self.code.known(y).is_some_and(|divisor| divisor.count_ones() == 1);
        match (operator, dividends.first >= 0 && divisors.first >= 0 && !is_shift) {
            (Infix::Div, true) => self.code.binary(BinaryOp::Div, x, y),
            (Infix::Div, false) => self.code.floor_divide(x, y),
            (_, true) => self.code.binary(BinaryOp::Rem, x, y),
            (_, false) => self.code.floor_modulus(x, y),
        }
    }

    /// `x - y * FLOOR(x / y)`.
    fn float_modulus(&mut self, x: Value, y: Value, span: Span) -> Value {
        let (float, quotient) = (self.code.function.ty(x), self.code.binary(BinaryOp::Div, x, y));
        let floor = self.call_external(External::Floor, &[quotient], span);
        let floor = self.code.convert(floor, float);
        let multiple = self.code.binary(BinaryOp::Mul, y, floor);
        self.code.binary(BinaryOp::Sub, x, multiple)
    }
}
