//! Expressions in general, and the kinds that need no file of their own.

use super::*;
use crate::syntax::ast::{BaseName, BinaryOp, Literal, UnaryOp};

impl Checker<'_, '_> {
    /// An expression that has no target, and must not be void.
    pub(super) fn value(&mut self, id: ast::ExprId) -> ExprId {
        let value = self.expression(id);
        self.non_void(value)
    }

    pub(super) fn non_void(&mut self, value: ExprId) -> ExprId {
        match self.ty(value) {
            Type::VOID => self.error(self.span(value), "this call returns no value"),
            _ => value,
        }
    }

    /// An expression that is assigned to something of type `ty`.
    pub(super) fn value_for(&mut self, id: ast::ExprId, ty: Type) -> ExprId {
        let operand = self.operand(id);
        self.complete(&operand, ty, &BoundSet::default())
    }

    pub(super) fn condition(&mut self, id: ast::ExprId) -> ExprId {
        self.value_for(id, Type::BOOLEAN)
    }

    pub(super) fn expression(&mut self, id: ast::ExprId) -> ExprId {
        let operand = self.operand(id);
        self.standalone(&operand)
    }

    /// Checks as much of an expression as does not depend on its target.
    pub(super) fn operand(&mut self, id: ast::ExprId) -> Operand {
        use ast::ExprKind::*;
        let ast::Expr { ref kind, span } = self.ast.exprs[id];
        let checked = self.deeper(span, |this| match *kind {
            Parenthesised(inner) => match this.operand(inner) {
                Operand::Typed(value) => this.non_void(value).into(),
                poly => poly,
            },
            Call { callee, ref type_args, ref args } => {
                this.call(callee, type_args.as_deref(), args, span)
            }
            New(ref new) => this.new_object(new, span),
            Lambda(ref lambda) => this.lambda(id, lambda, span),
            MethodReference(ref reference) => this.method_reference(reference, span),
            Conditional { test, then, otherwise } => {
                this.conditional(test, [then, otherwise], span)
            }
            Switch(ref switch) => this.switch_expression(switch, span),
            _ => {
                let value = this.plain_expression(kind, span);
                this.captured_type(value).into()
            }
        });
        checked.unwrap_or_else(|| self.invalid(span).into())
    }

    /// One whose type never depends on a target.
    fn plain_expression(&mut self, kind: &ast::ExprKind, span: Span) -> ExprId {
        use ast::ExprKind::*;
        match *kind {
            Literal(literal) => self.literal(literal, span),
            Name(name) => {
                let variable = self.variable(name);
                self.check_forward_reference(variable);
                self.read(variable)
            }
            Select(base, name) => {
                let selected = self.select_member(base, name, span);
                let place = self.as_value(selected, span);
                self.read(place)
            }
            This(class) => self.this(class, span),
            Super(_) => self.error(span, "`super` must be followed by a member"),
            ClassLiteral(ref name) => self.class_literal(name, span),
            Index { array, index } => self.element(array, index, span),
            NewArray(ref new) => self.new_array(new, span),
            Elements(_) => self.error(span, "braces can only initialise an array"),
            Unary(op, operand) => match self.least_integer(op, operand) {
                Some((value, ty)) => self.constant(value, ty, span),
                None => self.unary(op, operand, span),
            },
            Step { op, target, is_postfix } => self.step(op, target, is_postfix, span),
            Cast(ref names, operand) => self.written_cast(names, operand, span),
            Binary(op, left, right) => {
                let left = self.value(left);
                let right = match op {
                    BinaryOp::AndAlso => self.second_condition(left, true, right),
                    BinaryOp::OrElse => self.second_condition(left, false, right),
                    _ => self.value(right),
                };
                self.binary(op, left, right, span)
            }
            InstanceOf(operand, ref pattern) => self.instance_test(operand, pattern, span),
            Assign { op: None, target, value } => self.assignment(target, value, span),
            Assign { op: Some(op), target, value } => self.compound(op, target, value, span),
            Parenthesised(_)
            | Call { .. }
            | New(_)
            | Lambda(_)
            | MethodReference(_)
            | Conditional { .. }
            | Switch(_) => {
                unreachable!("these are operands")
            }
        }
    }

    fn class_literal(&mut self, name: &ast::TypeName, span: Span) -> ExprId {
        let ty = match (&name.base, name.rank) {
            (BaseName::Void, 0) => Type::VOID,
            _ => self.resolve_type(name, 0),
        };
        let argument = match ty.kind {
            Kind::Variable(_) => {
                return self.error(span, "a type variable has no class at run time");
            }
            Kind::Void => self.table.lang_class("Void").into(),
            _ => ty.primitive().map_or(ty, |primitive| self.table.box_class(primitive).into()),
        };
        let class = self.table.lang_class("Class");
        let class = self.table.types.class_type(class, &[argument]);
        self.node(ExprKind::Class(self.table.erase(ty)), class, span)
    }

    fn literal(&mut self, literal: ast::LiteralId, span: Span) -> ExprId {
        match &self.ast.literals[literal] {
            Literal::Null => self.node(ExprKind::Null, Type::NULL, span),
            Literal::Char(unit) => self.constant(Constant::Int((*unit).into()), Type::CHAR, span),
            Literal::Constant(value) => {
                self.constant(value.clone(), self.literal_type(value), span)
            }
            Literal::Least(_) => self.error(span, "this number is too large for its type"),
        }
    }

    fn least_integer(&self, op: UnaryOp, operand: ast::ExprId) -> Option<(Constant, Type)> {
        let ast::ExprKind::Literal(literal) = self.ast.exprs[operand].kind else { return None };
        let Literal::Least(value) = &self.ast.literals[literal] else { return None };
        (op == UnaryOp::Minus).then(|| (value.clone(), self.literal_type(value)))
    }

    fn literal_type(&self, value: &Constant) -> Type {
        match value {
            Constant::Boolean(_) => Type::BOOLEAN,
            Constant::Int(_) => Type::INT,
            Constant::Long(_) => Type::LONG,
            Constant::Float(_) => Type::FLOAT,
            Constant::Double(_) => Type::DOUBLE,
            Constant::Text(_) => self.table.string.into(),
        }
    }

    pub(super) fn element(&mut self, array: ast::ExprId, index: ast::ExprId, span: Span) -> ExprId {
        if let ast::ExprKind::NewArray(new) = &self.ast.exprs[array].kind
            && new.elements.is_none()
        {
            return self.error(span, "a length may not follow empty brackets");
        }
        let (array, index) = (self.value(array), self.value_for(index, Type::INT));
        let Some(element) = self.element_type(array) else {
            return self.mismatch(array, "an array");
        };
        let array = self.convert(array, element.array());
        self.node(ExprKind::Element { array, index }, element, span)
    }

    /// None if the value is no array.
    pub(super) fn element_type(&self, value: ExprId) -> Option<Type> {
        self.table.components(self.ty(value)).into_iter().find_map(Type::element)
    }

    /// Reports that `found` is not what `expected` describes.
    pub(super) fn mismatch(&mut self, found: ExprId, expected: &str) -> ExprId {
        if self.ty(found).is_error() {
            return found;
        }
        let message = format!("expected {expected}, found `{}`", self.type_name(found));
        self.error(self.span(found), message)
    }

    pub(super) fn non_null(&mut self, reference: ExprId) -> ExprId {
        let (ty, reference) = (self.ty(reference), self.settle(reference));
        let checked = self.node(
            ExprKind::NonNull(reference),
            self.erased(reference).into(),
            self.span(reference),
        );
        self.retyped(checked, ty)
    }
}

impl ast::ExprKind {
    /// Whether Java allows it as a statement.
    pub(super) fn is_statement(&self) -> bool {
        matches!(self, Self::Assign { .. } | Self::Call { .. } | Self::New(_) | Self::Step { .. })
    }
}
