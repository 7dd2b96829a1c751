//! Expressions in general, and the kinds that need no file of their own.

use super::*;
use crate::syntax::ast::{Literal, UnaryOp};

impl Checker<'_, '_> {
    /// An expression that must not be void.
    pub(super) fn value(&mut self, id: ast::ExprId) -> ExprId {
        let value = self.expression(id);
        match self.ty(value) {
            Ty::VOID => self.error(self.span(value), "this call returns no value"),
            _ => value,
        }
    }

    /// An expression that is assigned to something of type `ty`.
    pub(super) fn value_for(&mut self, id: ast::ExprId, ty: Ty) -> ExprId {
        let value = self.value(id);
        self.coerce(value, ty)
    }

    pub(super) fn condition(&mut self, id: ast::ExprId) -> ExprId {
        self.value_for(id, Ty::BOOLEAN)
    }

    pub(super) fn expression(&mut self, id: ast::ExprId) -> ExprId {
        let ast::Expr { kind, span } = &self.ast.exprs[id];
        let checked = self.deeper(*span, |this| this.expression_of_kind(kind, *span));
        checked.unwrap_or_else(|| self.invalid(*span))
    }

    fn expression_of_kind(&mut self, kind: &ast::ExprKind, span: Span) -> ExprId {
        use ast::ExprKind::*;
        match *kind {
            Literal(literal) => self.literal(literal, span),
            Name(name) => {
                let variable = self.variable(name);
                self.check_forward_reference(variable);
                self.read(variable)
            }
            Select(base, name) => {
                let selected = self.select(base, name, span);
                let place = self.as_value(selected, span);
                self.read(place)
            }
            This(class) => self.this(class, span),
            Super(_) => self.error(span, "`super` must be followed by a member"),
            Parenthesised(inner) => self.value(inner),
            Index { array, index } => self.element(array, index, span),
            Call { callee, ref args } => self.call(callee, args, span),
            New(ref new) => self.new_object(new, span),
            NewArray(ref new) => self.new_array(new, span),
            Elements(_) => self.error(span, "braces can only initialise an array"),
            Unary(op, operand) => match self.least_integer(op, operand) {
                Some((value, ty)) => self.constant(value, ty, span),
                None => self.unary(op, operand, span),
            },
            Step { op, target, is_postfix } => self.step(op, target, is_postfix, span),
            Cast(ref ty, operand) => {
                let (ty, operand) = (self.resolve_type(ty, 0), self.value(operand));
                self.cast(operand, ty, span)
            }
            Binary(op, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.binary(op, left, right, span)
            }
            InstanceOf(operand, ref ty) => self.instance_test(operand, ty, span),
            Conditional { test, then, otherwise } => self.conditional(test, then, otherwise, span),
            Assign { op: None, target, value } => self.assignment(target, value, span),
            Assign { op: Some(op), target, value } => self.compound(op, target, value, span),
        }
    }

    fn literal(&mut self, literal: ast::LiteralId, span: Span) -> ExprId {
        match &self.ast.literals[literal] {
            Literal::Null => self.node(ExprKind::Null, Ty::NULL, span),
            Literal::Char(unit) => self.constant(Constant::Int((*unit).into()), Ty::CHAR, span),
            Literal::Constant(value) => {
                self.constant(value.clone(), self.literal_type(value), span)
            }
            Literal::Least(_) => self.error(span, "this number is too large for its type"),
        }
    }

    fn least_integer(&self, op: UnaryOp, operand: ast::ExprId) -> Option<(Constant, Ty)> {
        let ast::ExprKind::Literal(literal) = self.ast.exprs[operand].kind else { return None };
        let Literal::Least(value) = &self.ast.literals[literal] else { return None };
        (op == UnaryOp::Minus).then(|| (value.clone(), self.literal_type(value)))
    }

    fn literal_type(&self, value: &Constant) -> Ty {
        match value {
            Constant::Boolean(_) => Ty::BOOLEAN,
            Constant::Int(_) => Ty::INT,
            Constant::Long(_) => Ty::LONG,
            Constant::Float(_) => Ty::FLOAT,
            Constant::Double(_) => Ty::DOUBLE,
            Constant::Text(_) => self.table.string.into(),
        }
    }

    pub(super) fn element(&mut self, array: ast::ExprId, index: ast::ExprId, span: Span) -> ExprId {
        if let ast::ExprKind::NewArray(new) = &self.ast.exprs[array].kind
            && new.elements.is_none()
        {
            return self.error(span, "a length may not follow empty brackets");
        }
        let (array, index) = (self.value(array), self.value_for(index, Ty::INT));
        match self.ty(array).element() {
            Some(element) => self.node(ExprKind::Element { array, index }, element, span),
            None => self.mismatch(array, "an array"),
        }
    }

    /// Reports that `found` is not what `expected` describes.
    pub(super) fn mismatch(&mut self, found: ExprId, expected: &str) -> ExprId {
        if self.ty(found).is_error() {
            return found;
        }
        let message = format!("expected {expected}, found `{}`", self.type_name(found));
        self.error(self.span(found), message)
    }

    fn instance_test(&mut self, operand: ast::ExprId, ty: &ast::TypeName, span: Span) -> ExprId {
        let (operand, ty) = (self.value(operand), self.resolve_type(ty, 0));
        let from = self.ty(operand);
        if !from.is_error() && !ty.is_error() && !self.table.may_overlap(from, ty) {
            let (from, to) = (self.type_name(operand), self.table.type_name(ty));
            self.error(span, format!("`{from}` cannot be tested for being `{to}`"));
        }
        self.node(ExprKind::InstanceOf(operand, ty), Ty::BOOLEAN, span)
    }

    pub(super) fn non_null(&mut self, reference: ExprId) -> ExprId {
        self.node(ExprKind::NonNull(reference), self.ty(reference), self.span(reference))
    }
}
