//! Conversions: which ones each context allows, and the nodes that carry them out.

use super::*;

impl Checker<'_, '_> {
    /// Converts as an assignment does.
    pub(super) fn coerce(&mut self, value: ExprId, to: Ty) -> ExprId {
        if self.fits_with_boxing(value, to) || self.fits_as_constant(value, to) {
            return self.convert(value, to);
        }
        let from = self.ty(value).primitive().filter(|from| from.is_numeric());
        if from.is_some() && to.primitive().is_some_and(Primitive::is_numeric) {
            let (from, to) = (self.type_name(value), self.table.type_name(to));
            return self
                .error(self.span(value), format!("`{from}` does not fit `{to}` without a cast"));
        }
        self.mismatch(value, &format!("`{}`", self.table.type_name(to)))
    }

    /// Whether it converts without a cast and without boxing.
    pub(super) fn fits(&self, value: ExprId, to: Ty) -> bool {
        self.table.widens_to(self.ty(value), to)
            || self.branches(value).is_some_and(|both| both.iter().all(|&one| self.fits(one, to)))
    }

    pub(super) fn fits_with_boxing(&mut self, value: ExprId, to: Ty) -> bool {
        let from = self.ty(value);
        self.fits(value, to)
            || match (from.primitive(), to.primitive()) {
                (Some(from), None) if to.class().is_some() => {
                    let boxed = self.table.box_class(from);
                    self.table.is_subtype(boxed.into(), to)
                }
                (None, Some(to)) => self.table.unboxed(from).is_some_and(|from| from.widens_to(to)),
                _ => false,
            }
    }

    /// An `int` constant may be assigned to any smaller type that holds its value.
    pub(super) fn fits_as_constant(&self, value: ExprId, to: Ty) -> bool {
        use Primitive::{Byte, Char, Short};
        match (self.constant_of(value), self.table.unboxed(to)) {
            (Some(value @ Constant::Int(_)), Some(to @ (Byte | Short | Char))) => {
                value.convert(to) == *value
            }
            _ => false,
        }
    }

    /// The branches of a conditional of reference type, as they were before they met. Each of them
    /// may fit a type that the supertype chosen for both does not.
    fn branches(&self, value: ExprId) -> Option<[ExprId; 2]> {
        let ExprKind::Conditional { then, otherwise, .. } = *self.kind(value) else { return None };
        let exprs = &self.frame.body.exprs;
        let original = |branch| match *self.kind(branch) {
            ExprKind::Widen(inner) if !exprs[branch].is_cast => inner,
            _ => branch,
        };
        (self.ty(value).is_reference() && !exprs[value].is_cast)
            .then(|| [then, otherwise].map(original))
    }

    pub(super) fn cast(&mut self, value: ExprId, to: Ty, span: Span) -> ExprId {
        let from = self.ty(value);
        let is_legal = self.fits_with_boxing(value, to)
            || match (from.primitive(), to.primitive()) {
                (Some(from), Some(to)) => from.is_numeric() && to.is_numeric(),
                (None, Some(to)) => {
                    let boxed = self.table.box_class(to);
                    self.table.is_subtype(boxed.into(), from)
                }
                _ => self.table.may_overlap(from, to),
            };
        if !is_legal {
            let (from, to) = (self.type_name(value), self.table.type_name(to));
            return self.error(span, format!("`{from}` cannot be cast to `{to}`"));
        }
        let converted = self.convert(value, to);
        if converted != value {
            self.frame.body.exprs[converted].span = span;
        }
        self.frame.body.exprs[converted].is_cast = true;
        converted
    }

    /// Carries out a conversion that is known to be legal.
    pub(super) fn convert(&mut self, value: ExprId, to: Ty) -> ExprId {
        let (from, span) = (self.ty(value), self.span(value));
        match (from.primitive(), to.primitive()) {
            _ if from == to => value,
            _ if from.is_error() || to.is_error() => self.node(ExprKind::Error, to, span),
            (Some(_), Some(primitive)) => match self.constant_of(value) {
                Some(constant) => self.constant(constant.convert(primitive), to, span),
                None => self.node(ExprKind::Convert(value), to, span),
            },
            (Some(from), None) => {
                let boxed = self.boxed(value, self.table.unboxed(to).unwrap_or(from));
                self.convert(boxed, to)
            }
            (None, Some(primitive)) => {
                let unboxed = self.unboxed(value, self.table.unboxed(from).unwrap_or(primitive));
                self.convert(unboxed, to)
            }
            (None, None) => self.convert_reference(value, to),
        }
    }

    fn convert_reference(&mut self, value: ExprId, to: Ty) -> ExprId {
        let kind = match (self.kind(value), self.branches(value)) {
            _ if self.table.is_subtype(self.ty(value), to) => ExprKind::Widen(value),
            (&ExprKind::Conditional { test, .. }, Some(both)) if self.fits(value, to) => {
                let [then, otherwise] = both.map(|branch| self.convert(branch, to));
                ExprKind::Conditional { test, then, otherwise }
            }
            _ => ExprKind::Narrow(value),
        };
        self.node(kind, to, self.span(value))
    }

    fn boxed(&mut self, value: ExprId, primitive: Primitive) -> ExprId {
        let (class, ty) = (self.table.box_class(primitive), Ty::from(primitive));
        let method = self.table.library_method(class, "valueOf", |params| params == [ty]);
        let value = self.convert(value, ty);
        self.direct_call(method, None, vec![value], self.span(value))
    }

    fn unboxed(&mut self, value: ExprId, primitive: Primitive) -> ExprId {
        let class = self.table.box_class(primitive);
        let method =
            self.table.library_method(class, &format!("{}Value", primitive.name()), |_| true);
        let object = self.convert(value, class.into());
        self.direct_call(method, Some(object), Vec::new(), self.span(value))
    }
}
