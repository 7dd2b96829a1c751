//! Unary, binary and conditional operators. Constant operands are folded.

use super::*;
use crate::classes::LANG;
use crate::syntax::ast::{Arithmetic, BinaryOp, Comparison, UnaryOp};

/// A longer concatenation is left to run time, since constants can double at every step.
const LONGEST_FOLDED_TEXT: usize = 1 << 16;

impl Checker<'_, '_> {
    /// The type of an operand once it is unboxed.
    pub(super) fn primitive(&self, operand: ExprId) -> Option<Primitive> {
        self.table.unboxed(self.ty(operand))
    }

    pub(super) fn is_string(&self, ty: Type) -> bool {
        self.table.erase(ty) == self.table.string.into()
    }

    pub(super) fn unary(&mut self, op: UnaryOp, operand: ast::ExprId, span: Span) -> ExprId {
        let operand = self.value(operand);
        let ty = match (op, self.primitive(operand)) {
            (UnaryOp::Not, Some(Primitive::Boolean)) => Type::BOOLEAN,
            (UnaryOp::Complement, Some(ty)) if ty.is_integral() => ty.promoted().into(),
            (UnaryOp::Plus | UnaryOp::Minus, Some(ty)) if ty.is_numeric() => ty.promoted().into(),
            _ => return self.bad_operands(op.symbol(), &[operand], span),
        };
        let operand = self.convert(operand, ty);
        match self.constant_of(operand).and_then(|value| value.unary(op)) {
            _ if op == UnaryOp::Plus => operand,
            Some(value) => self.constant(value, ty, span),
            None => self.node(ExprKind::Unary(op, operand), ty, span),
        }
    }

    pub(super) fn bad_operands(&mut self, symbol: &str, operands: &[ExprId], span: Span) -> ExprId {
        if operands.iter().any(|&operand| self.ty(operand).is_error()) {
            return self.invalid(span);
        }
        let types: Vec<_> = operands.iter().map(|&operand| self.type_name(operand)).collect();
        self.error(span, format!("`{symbol}` cannot be applied to `{}`", types.join("` and `")))
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
        span: Span,
    ) -> ExprId {
        let types = [self.ty(left), self.ty(right)];
        let checked = match op {
            _ if types.iter().any(|ty| ty.is_error()) => None,
            BinaryOp::Arithmetic(Arithmetic::Add) if types.iter().any(|&ty| self.is_string(ty)) => {
                Some(self.concatenation(left, right, span))
            }
            BinaryOp::Arithmetic(op) => self.arithmetic(op, left, right, span),
            BinaryOp::Compare(op) => self.comparison(op, left, right, span),
            BinaryOp::AndAlso | BinaryOp::OrElse => self.logical(op, left, right, span),
        };
        checked.unwrap_or_else(|| self.bad_operands(op.symbol(), &[left, right], span))
    }

    fn arithmetic(
        &mut self,
        op: Arithmetic,
        left: ExprId,
        right: ExprId,
        span: Span,
    ) -> Option<ExprId> {
        use Arithmetic::*;
        let (a, b) = (self.primitive(left)?, self.primitive(right)?);
        let are_integral = a.is_integral() && b.is_integral();
        let ty = Type::from(match op {
            Add | Sub | Mul | Div | Rem if a.is_numeric() && b.is_numeric() => a.max(b).promoted(),
            And | Or | Xor if are_integral => a.max(b).promoted(),
            And | Or | Xor if !a.is_numeric() && !b.is_numeric() => Primitive::Boolean,
            Shl | Shr | ShrUnsigned if are_integral => a.promoted(),
            _ => return None,
        });
        let (left, right) = (self.convert(left, ty), self.convert(right, ty));
        let constants = self.constant_of(left).zip(self.constant_of(right));
        Some(match constants.and_then(|(a, b)| a.arithmetic(op, b)) {
            Some(value) => self.constant(value, ty, span),
            None => self.node(ExprKind::Arithmetic(op, left, right), ty, span),
        })
    }

    fn comparison(
        &mut self,
        op: Comparison,
        left: ExprId,
        right: ExprId,
        span: Span,
    ) -> Option<ExprId> {
        let is_equality = matches!(op, Comparison::Eq | Comparison::Ne);
        let (left_type, right_type) = (self.ty(left), self.ty(right));
        let (left, right) = if is_equality && left_type.is_reference() && right_type.is_reference()
        {
            self.table.is_castable(left_type, right_type).then_some((left, right))?
        } else {
            let (a, b) = (self.primitive(left)?, self.primitive(right)?);
            let ty = Type::from(match (a.is_numeric(), b.is_numeric()) {
                (true, true) => a.max(b).promoted(),
                (false, false) if is_equality => Primitive::Boolean,
                _ => return None,
            });
            (self.convert(left, ty), self.convert(right, ty))
        };
        Some(match self.constant_of(left).zip(self.constant_of(right)) {
            Some((a, b)) => self.constant(Constant::Boolean(a.compare(op, b)), Type::BOOLEAN, span),
            None => self.node(ExprKind::Compare(op, left, right), Type::BOOLEAN, span),
        })
    }

    fn logical(&mut self, op: BinaryOp, left: ExprId, right: ExprId, span: Span) -> Option<ExprId> {
        if [left, right].map(|operand| self.primitive(operand)) != [Some(Primitive::Boolean); 2] {
            return None;
        }
        let (left, right) = (self.convert(left, Type::BOOLEAN), self.convert(right, Type::BOOLEAN));
        let kind = match (op, self.frame.body.truth(left).zip(self.frame.body.truth(right))) {
            (BinaryOp::AndAlso, Some((a, b))) => ExprKind::Constant(Constant::Boolean(a && b)),
            (_, Some((a, b))) => ExprKind::Constant(Constant::Boolean(a || b)),
            (BinaryOp::AndAlso, None) => ExprKind::AndAlso(left, right),
            (_, None) => ExprKind::OrElse(left, right),
        };
        Some(self.node(kind, Type::BOOLEAN, span))
    }

    /// A chain of `+` grows one node in place, which keeps it linear.
    fn concatenation(&mut self, left: ExprId, right: ExprId, span: Span) -> ExprId {
        let [prefix, suffix] =
            [left, right].map(|part| Some(self.constant_of(part)?.to_text(self.erased(part))));
        let taken = std::mem::replace(&mut self.frame.body.exprs[left].kind, ExprKind::Error);
        let mut concat = match (taken, prefix.zip(suffix)) {
            (constant, Some((mut text, suffix))) if suffix.len() < LONGEST_FOLDED_TEXT => {
                // Without the node's own reference, the text grows in place.
                drop(constant);
                Rc::make_mut(&mut text).extend(suffix.iter());
                return self.constant(Constant::Text(text), self.table.string.into(), span);
            }
            (ExprKind::Concat(concat), _) => concat,
            (other, _) => {
                self.frame.body.exprs[left].kind = other;
                self.start_concatenation(left, span)
            }
        };
        concat.parts.extend(self.concatenated_part(right));
        self.node(ExprKind::Concat(concat), self.table.string.into(), span)
    }

    fn start_concatenation(&mut self, first: ExprId, span: Span) -> Box<Concat> {
        let class = self.table.library_class(LANG, "StringBuilder");
        let constructor = self.table.constructors(class)[0];
        let made = Box::new(Construction::plain(constructor, Vec::new()));
        Box::new(Concat {
            builder: self.node(ExprKind::New(made), class.into(), span),
            parts: Vec::from_iter(self.concatenated_part(first)),
            finish: self.table.library_method(class, "toString", |_| true),
        })
    }

    /// None for an empty string.
    fn concatenated_part(&mut self, part: ExprId) -> Option<(ExprId, MethodId)> {
        let ty = match (self.ty(part), self.constant_of(part)) {
            (_, Some(Constant::Text(text))) if text.is_empty() => return None,
            (ty, _) if ty == self.table.string.into() => ty,
            (ty, _) if ty.is_reference() => self.table.object.into(),
            (ty, _) if matches!(ty.primitive(), Some(Primitive::Byte | Primitive::Short)) => {
                Type::INT
            }
            (ty, _) => ty,
        };
        let class = self.table.library_class(LANG, "StringBuilder");
        let erased = self.table.erase(ty);
        let append = self.table.library_method(class, "append", |params| params == [erased]);
        Some((self.convert(part, ty), append))
    }
}
