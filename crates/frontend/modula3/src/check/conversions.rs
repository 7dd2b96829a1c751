//! Assignability, and expressions that must be constant.

use aliasc_frontend_common::Diagnostic;

use super::Checker;
use crate::constant::Constant;
use crate::syntax::ast;
use crate::tree::{Expr, ExprId, ExprKind};
use crate::types::{Type, Visibility};

impl Checker<'_> {
    /// `value` as it is stored in a variable of type `ty`.
    pub fn assigned(&mut self, value: ExprId, ty: Type) -> ExprId {
        if self.is_local_procedure(value) {
            return self.refuse(
                self.program.exprs[value].span,
                "a local procedure can be passed, but not assigned",
            );
        }
        self.passed(value, ty)
    }

    /// `value` as it is passed to a formal of type `ty`.
    pub fn passed(&mut self, value: ExprId, ty: Type) -> ExprId {
        if let Some(refused) = self.address_narrowing(value, ty) {
            refused
        } else if self.require_assignable(value, ty) {
            self.convert(value, ty)
        } else {
            self.poison(self.program.exprs[value].span)
        }
    }

    /// False if it is not, or if either type is in error.
    pub fn require_assignable(&mut self, value: ExprId, to: Type) -> bool {
        let Expr { ty: from, span, .. } = self.program.exprs[value];
        if from == Type::ERROR || to == Type::ERROR {
            return false;
        }
        from == to
            || self.require_relation(
                span,
                move |types, visibility| types.is_assignable(from, to, visibility),
                move |this| {
                    let why = this.near_miss(from, to);
                    format!("expected {}, found {}{why}", this.describe(to), this.describe(from))
                },
            )
    }

    /// `value` as a member of `ty`, which is checked at run time unless it is constant.
    pub fn convert(&mut self, value: ExprId, ty: Type) -> ExprId {
        let Expr { ty: from, span, .. } = self.program.exprs[value];
        let ty = self.types().unpacked(ty);
        // A variable stays a variable if its type is only another spelling of `ty`.
        if from == ty || (self.all_types_are_complete() && self.types().same(from, ty)) {
            return value;
        }
        if let Some(constant) = self.program.constant(value) {
            if self.is_member(constant, ty) {
                return self.constant_node(constant.clone(), ty, span);
            }
            let message =
                format!("this value is not a member of {}, so it will fault", self.describe(ty));
            self.diagnostics.push(Diagnostic::warning(span, message));
        }
        self.node(ExprKind::Convert(value), ty, span)
    }

    /// Whether a constant whose type is assignable to `ty` is one of its values.
    fn is_member(&self, value: &Constant, ty: Type) -> bool {
        let types = self.types();
        match value {
            &Constant::Ordinal(ordinal) => {
                types.range(ty).is_none_or(|range| range.contains(ordinal))
            }
            Constant::Text(_) => types.is_subtype(Type::TEXT, ty, Visibility::Everything),
            Constant::Array(_) => {
                let fits = |(length, wanted): (i64, Option<i64>)| {
                    wanted.is_none_or(|wanted| wanted == length)
                };
                value.shape().into_iter().zip(types.dimensions(ty)).all(fits)
            }
            _ => true,
        }
    }

    /// The value of a constant expression, and its type, which is `declared` if that is given.
    pub fn constant(
        &mut self,
        written: ast::ExprId,
        declared: Option<Type>,
    ) -> (Option<Constant>, Type) {
        let value = self.value(written);
        let ty = declared.unwrap_or(self.type_of(value));
        let Some(constant) =
            self.require_constant(value).filter(|_| self.require_assignable(value, ty))
        else {
            return (None, Type::ERROR);
        };
        if !self.is_member(&constant, ty) {
            self.error(
                self.span(written),
                format!("this value is not a member of {}", self.describe(ty)),
            );
            return (None, Type::ERROR);
        }
        (Some(constant), ty)
    }

    pub fn require_constant(&mut self, value: ExprId) -> Option<Constant> {
        let constant =
            self.program.constant(value).filter(|_| !self.is_local_procedure(value)).cloned();
        let Expr { ty, span, .. } = self.program.exprs[value];
        if constant.is_none() && ty != Type::ERROR {
            self.error(span, "expected a constant expression");
        }
        constant
    }
}
