//! The conditional operator, and the type that it and a switch have when they have no target.

use super::operands::PolyKind;
use super::*;

impl Checker<'_, '_> {
    /// One between numbers or truth values has a type of its own. Any other takes its target's.
    pub(super) fn conditional(
        &mut self,
        test: ast::ExprId,
        branches: [ast::ExprId; 2],
        span: Span,
    ) -> Operand {
        let test = self.condition(test);
        let branches = [(branches[0], true), (branches[1], false)]
            .map(|(branch, outcome)| self.assuming(test, outcome, |this| this.operand(branch)));
        let is_simple = |branch: &Operand| {
            branch
                .typed()
                .is_some_and(|it| self.primitive(it).is_some() || self.ty(it) == Type::NULL)
        };
        let is_standalone = branches.iter().all(is_simple);
        let conditional = self.poly(PolyKind::Conditional { test, branches }, span);
        if is_standalone { Operand::Typed(self.standalone(&conditional)) } else { conditional }
    }

    pub(super) fn conditional_node(
        &mut self,
        test: ExprId,
        [then, otherwise]: [ExprId; 2],
        ty: Type,
        span: Span,
    ) -> ExprId {
        match (self.frame.body.truth(test), self.constant_of(then), self.constant_of(otherwise)) {
            (Some(true), Some(value), Some(_)) | (Some(false), Some(_), Some(value)) => {
                self.constant(value.clone(), ty, span)
            }
            _ => self.node(ExprKind::Conditional { test, then, otherwise }, ty, span),
        }
    }

    pub(super) fn common_type(&mut self, values: &[ExprId]) -> Type {
        let types: Types = values.iter().map(|&value| self.ty(value)).collect();
        if types.is_empty() || types.iter().any(|ty| ty.is_error()) {
            return Type::ERROR;
        } else if types.iter().all(|&ty| ty == types[0]) {
            return types[0];
        } else if let Some(primitive) = self.common_primitive(values) {
            return primitive.into();
        }
        let boxed = |&ty: &Type| ty.primitive().map_or(ty, |it| self.table.box_class(it).into());
        let boxed: Types = types.iter().map(boxed).collect();
        self.table.lub(&boxed)
    }

    /// A small type wins if the other values are `int` constants that it holds.
    fn common_primitive(&self, values: &[ExprId]) -> Option<Primitive> {
        let all = values.iter().map(|&value| self.primitive(value)).collect::<Option<Vec<_>>>()?;
        let holds = |small: Primitive, value: ExprId| {
            self.primitive(value).is_some_and(|own| own.widens_to(small))
                || (self.ty(value) == Type::INT && self.fits_as_constant(value, small.into()))
        };
        let mut candidates =
            Primitive::ALL.into_iter().filter(|it| all.contains(it) || *it == Primitive::Int);
        candidates.find(|&candidate| values.iter().all(|&value| holds(candidate, value)))
    }
}
