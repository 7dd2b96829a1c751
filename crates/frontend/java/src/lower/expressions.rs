//! Expressions, as values or as branches.

use super::function::local;
use super::*;
use crate::syntax::ast::{Arithmetic, Comparison, UnaryOp};

impl FunctionLowering<'_, '_> {
    pub fn values(&mut self, exprs: &[ExprId]) -> Vec<ir::Value> {
        exprs.iter().map(|&expr| self.value(expr)).collect()
    }

    /// A boolean is one or zero. What a void expression gives must not be used.
    pub fn value(&mut self, id: ExprId) -> ir::Value {
        let &Expr { ref kind, ty, span, .. } = &self.body.exprs[id];
        match *kind {
            ExprKind::Error => unreachable!("a program with errors is not translated"),
            ExprKind::Lambda(_) => unreachable!("closure conversion has replaced it"),
            ExprKind::Singleton => self.singleton(ty, span),
            ExprKind::Class(named) => {
                let object =
                    self.lowering.class_object(named).expect("the literal has asked for it");
                self.builder.global_address(object)
            }
            ExprKind::Switch(target, statement) => self.switch_expression(target, statement, ty),
            ExprKind::Constant(ref constant) => {
                let constant = self.lowering.constant(constant);
                self.builder.function.constant(value_type(ty), constant)
            }
            ExprKind::Null => self.builder.null(),
            ExprKind::This => self.this(),
            ExprKind::Stream(number) => self.stream(number, ty),
            ExprKind::Local(variable) => self.builder.get(local(variable)),
            ExprKind::Static(_) | ExprKind::Field(..) | ExprKind::Element { .. } => self.read(id),
            ExprKind::Length(array) => {
                let object = self.object(array, span);
                let length = self.length(object, self.ty(array), span);
                self.load(length)
            }
            ExprKind::Assign { place, value } => self.assign(place, value),
            ExprKind::Update { place, old, value, yields_old } => {
                self.update(place, old, value, yields_old)
            }
            ExprKind::Then(first, second) => {
                self.value(first);
                self.value(second)
            }
            ExprKind::NonNull(reference) => self.object(reference, span),
            ExprKind::Unary(op, operand) => self.unary(op, operand),
            ExprKind::Arithmetic(op, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.arithmetic(op, left, right, span)
            }
            ExprKind::Compare(op, left, right) => {
                let test = self.test(op, left, right);
                self.builder.compare(test, ir::Type::I32)
            }
            ExprKind::AndAlso(..) | ExprKind::OrElse(..) | ExprKind::InstanceOf(..) => {
                self.choose(id, ir::Type::I32, |this, truth| this.int(truth))
            }
            ExprKind::Conditional { test, then, otherwise } => {
                self.choose(test, value_type(ty), |this, truth| {
                    this.value(if truth { then } else { otherwise })
                })
            }
            ExprKind::Convert(operand) => self.convert(operand, ty),
            ExprKind::Widen(operand) => {
                self.lowering.merge(self.ty(operand), ty);
                self.value(operand)
            }
            ExprKind::Narrow(operand) => self.checked_cast(operand, ty, span),
            ExprKind::Call(ref call) => self.call(call, span),
            ExprKind::New(ref made) => self.new_object(made, span),
            ExprKind::Delegate(ref made) => self.delegate(made, span),
            ExprKind::NewArray(ref lengths) => self.new_array(ty, lengths, span),
            ExprKind::Elements(ref elements) => self.array_of(ty, elements, span),
            ExprKind::Concat(ref concat) => self.concatenate(concat, span),
        }
    }

    pub fn this(&self) -> ir::Value {
        self.this.expect("the checker allows no `this` in a static context")
    }

    fn stream(&mut self, number: u8, ty: Ty) -> ir::Value {
        let object = self.lowering.stream(number, ty.class().expect("a stream is an object"));
        self.builder.global_address(object)
    }

    /// The value that `arm` gives for the outcome of `test`.
    fn choose(
        &mut self,
        test: ExprId,
        ty: ir::Type,
        arm: impl Fn(&mut Self, bool) -> ir::Value,
    ) -> ir::Value {
        let (yes, no, (after, result)) =
            (self.builder.block(), self.builder.block(), self.join_block(ty));
        self.branch(test, yes, no);
        for (block, truth) in [(yes, true), (no, false)] {
            self.builder.switch_to(block);
            let value = arm(self, truth);
            self.builder.jump(ir::Edge::new(after, &[value]));
        }
        self.builder.switch_to(after);
        result
    }

    pub fn branch(&mut self, id: ExprId, yes: ir::Block, no: ir::Block) {
        let test = match self.body.exprs[id].kind {
            ExprKind::Constant(Constant::Boolean(truth)) => {
                return self.builder.jump(if truth { yes } else { no });
            }
            ExprKind::Unary(UnaryOp::Not, operand) => return self.branch(operand, no, yes),
            ExprKind::AndAlso(left, right) => {
                let second = self.builder.block();
                self.branch(left, second, no);
                self.builder.switch_to(second);
                return self.branch(right, yes, no);
            }
            ExprKind::OrElse(left, right) => {
                let second = self.builder.block();
                self.branch(left, yes, second);
                self.builder.switch_to(second);
                return self.branch(right, yes, no);
            }
            ExprKind::InstanceOf(operand, ty, variable) => {
                return self.instance_test(operand, ty, variable, [yes, no]);
            }
            ExprKind::Compare(op, left, right) => self.test(op, left, right),
            _ => {
                let value = self.value(id);
                self.builder.is_nonzero(value)
            }
        };
        self.builder.branch(test, yes, no);
    }

    fn test(&mut self, op: Comparison, left: ExprId, right: ExprId) -> ir::Test {
        let (left, right) = (self.value(left), self.value(right));
        match op {
            Comparison::Eq => ir::Test::new(ir::Cond::Eq, left, right),
            Comparison::Ne => ir::Test::new(ir::Cond::Ne, left, right),
            Comparison::Lt => ir::Test::new(ir::Cond::Lt, left, right),
            Comparison::Le => ir::Test::new(ir::Cond::Le, left, right),
            Comparison::Gt => ir::Test::new(ir::Cond::Lt, right, left),
            Comparison::Ge => ir::Test::new(ir::Cond::Le, right, left),
        }
    }

    fn unary(&mut self, op: UnaryOp, operand: ExprId) -> ir::Value {
        let (ty, operand) = (value_type(self.ty(operand)), self.value(operand));
        match op {
            UnaryOp::Plus => operand,
            UnaryOp::Not => self.builder.binary_with(ir::BinaryOp::Xor, operand, 1),
            UnaryOp::Complement => self.builder.binary_with(ir::BinaryOp::Xor, operand, -1),
            UnaryOp::Minus if ty.is_float() => self.builder.unary(ir::UnaryOp::Neg, operand, ty),
            UnaryOp::Minus => {
                let zero = self.builder.int(ty, 0);
                self.builder.binary(ir::BinaryOp::Sub, zero, operand)
            }
        }
    }

    fn arithmetic(
        &mut self,
        op: Arithmetic,
        left: ir::Value,
        right: ir::Value,
        span: Span,
    ) -> ir::Value {
        let ty = self.builder.function.ty(left);
        if ty.is_integer() && matches!(op, Arithmetic::Div | Arithmetic::Rem) {
            self.check_divisor(right, span);
        }
        let op = match op {
            // A remainder is exact, so nothing is lost by computing a float's in doubles.
            Arithmetic::Rem if ty.is_float() => {
                let operands =
                    [left, right].map(|value| self.builder.convert(value, ir::Type::F64));
                let remainder = self.call_host(ir::External::Fmod, &operands, span);
                return self.builder.convert(remainder, ty);
            }
            Arithmetic::Add => ir::BinaryOp::Add,
            Arithmetic::Sub => ir::BinaryOp::Sub,
            Arithmetic::Mul => ir::BinaryOp::Mul,
            Arithmetic::Div => ir::BinaryOp::Div,
            Arithmetic::Rem => ir::BinaryOp::Rem,
            Arithmetic::And => ir::BinaryOp::And,
            Arithmetic::Or => ir::BinaryOp::Or,
            Arithmetic::Xor => ir::BinaryOp::Xor,
            Arithmetic::Shl => ir::BinaryOp::Shl,
            Arithmetic::Shr => ir::BinaryOp::Shr,
            Arithmetic::ShrUnsigned => ir::BinaryOp::ShrUnsigned,
        };
        self.builder.binary(op, left, right)
    }

    fn convert(&mut self, operand: ExprId, to: Ty) -> ir::Value {
        let value = self.value(operand);
        let value = self.builder.convert(value, value_type(to));
        let may_not_fit = cell(to).bytes() < 4 && !self.table.widens_to(self.ty(operand), to);
        if may_not_fit {
            self.builder.unary(ir::UnaryOp::Narrow(cell(to)), value, ir::Type::I32)
        } else {
            value
        }
    }
}
