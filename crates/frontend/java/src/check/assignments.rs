//! Assignment, compound assignment, `++` and `--`.

use super::*;
use crate::classes::MethodKind;
use crate::syntax::ast::{Arithmetic, BinaryOp};

impl Checker<'_, '_> {
    pub(super) fn assignment(
        &mut self,
        target: ast::ExprId,
        value: ast::ExprId,
        span: Span,
    ) -> ExprId {
        self.with_place(target, |this, place| {
            let value = this.value_for(value, this.ty(place));
            let value = this.convert_without_cast(value, this.erased(place));
            this.store(ExprKind::Assign { place, value }, place, span)
        })
    }

    pub(super) fn compound(
        &mut self,
        op: Arithmetic,
        target: ast::ExprId,
        value: ast::ExprId,
        span: Span,
    ) -> ExprId {
        self.update(target, false, span, |this, old| {
            let (ty, right) = (this.ty(old), this.value(value));
            let result = this.binary(BinaryOp::Arithmetic(op), old, right, span);
            this.cast(result, ty, span)
        })
    }

    pub(super) fn step(
        &mut self,
        op: Arithmetic,
        target: ast::ExprId,
        is_postfix: bool,
        span: Span,
    ) -> ExprId {
        self.update(target, is_postfix, span, |this, old| {
            if !this.primitive(old).is_some_and(Primitive::is_numeric) {
                return this.bad_operands(
                    &BinaryOp::Arithmetic(op).symbol().repeat(2),
                    &[old],
                    span,
                );
            }
            let one = this.int(1, span);
            let result = this.binary(BinaryOp::Arithmetic(op), old, one, span);
            this.convert(result, this.ty(old))
        })
    }

    /// `compute` makes the new value from an expression for the old one.
    fn update(
        &mut self,
        target: ast::ExprId,
        yields_old: bool,
        span: Span,
        compute: impl FnOnce(&mut Self, ExprId) -> ExprId,
    ) -> ExprId {
        let is_simple_name = matches!(self.ast.exprs[target].kind, ast::ExprKind::Name(_));
        self.with_place(target, |this, place| {
            if is_simple_name {
                this.check_forward_reference(place);
            }
            let (ty, place_span) = (this.ty(place), this.span(place));
            let old = this.temporary(this.erased(place).into(), place_span);
            let read = this.local(old, place_span);
            let read = this.retyped(read, ty);
            let value = compute(this, read);
            let value = this.convert_erased(value, this.erased(place));
            this.store(ExprKind::Update { place, old, value, yields_old }, place, span)
        })
    }

    /// A node that has both types of the place that it assigns.
    fn store(&mut self, kind: ExprKind, place: ExprId, span: Span) -> ExprId {
        let node = self.node(kind, self.erased(place).into(), span);
        self.retyped(node, self.ty(place))
    }

    /// Gives `assign` the place that `target` names. An object before a static field comes first.
    fn with_place(
        &mut self,
        target: ast::ExprId,
        assign: impl FnOnce(&mut Self, ExprId) -> ExprId,
    ) -> ExprId {
        let place = self.place(target);
        let (effect, place) = match *self.kind(place) {
            ExprKind::Then(object, field) => (Some(object), field),
            _ => (None, place),
        };
        if let Some(refusal) = self.refusal_to_assign(place, target) {
            self.error(self.span(place), refusal);
        } else if let ExprKind::Local(variable) = *self.kind(place) {
            self.frame.body.variables[variable].is_reassigned = true;
        }
        if let ExprKind::Static(field) = *self.kind(place) {
            self.check_enum_static(field, self.span(place));
        }
        let assignment = assign(self, place);
        effect.map_or(assignment, |object| self.then(object, assignment, self.span(assignment)))
    }

    fn place(&mut self, mut target: ast::ExprId) -> ExprId {
        while let ast::ExprKind::Parenthesised(inner) = self.ast.exprs[target].kind {
            target = inner;
        }
        let span = self.ast.exprs[target].span;
        match self.ast.exprs[target].kind {
            ast::ExprKind::Name(name) => self.variable(name),
            ast::ExprKind::Index { array, index } => self.element(array, index, span),
            ast::ExprKind::Select(base, name) => {
                let selected = self.select_member(base, name, span);
                self.as_value(selected, span)
            }
            _ => self.error(span, "only a variable can be assigned"),
        }
    }

    /// Flow analysis judges the assignments to final variables that this lets through.
    fn refusal_to_assign(&self, place: ExprId, target: ast::ExprId) -> Option<String> {
        const CAPTURED: &str = "a local class cannot assign a variable of the method around it";
        let depth = self.frame.scopes.here.depth;
        let (field, is_own) = match *self.kind(place) {
            ExprKind::Static(field) => {
                (field, !matches!(self.ast.exprs[target].kind, ast::ExprKind::Select(..)))
            }
            ExprKind::Field(object, field) => (field, matches!(self.kind(object), ExprKind::This)),
            ExprKind::Local(variable) if self.frame.body.variables[variable].depth < depth => {
                return Some("a lambda cannot assign a variable of the code around it".to_owned());
            }
            ExprKind::Length(_) => return Some("an array's length cannot be assigned".to_owned()),
            ExprKind::Constant(_) => return Some(CAPTURED.to_owned()),
            _ => return None,
        };
        let field = &self.table.fields[field];
        if field.is_hidden {
            return Some(CAPTURED.to_owned());
        }
        let method = self.frame.method.map(|method| self.table.methods[method].kind);
        let is_initialising = is_own
            && depth == 0
            && field.initialiser.is_none()
            && method != Some(MethodKind::Ordinary)
            && (field.owner, field.is_static()) == (self.frame.class, self.frame.is_static);
        (field.is_final() && !is_initialising)
            .then(|| format!("`{}` is final, so it cannot be assigned", self.spelling(field.name)))
    }
}
