//! Conversions: which ones each context allows, and the nodes that carry them out.
//!
//! An expression has a type in the source and an erased type in the tree, and after a generic
//! call or field the second can be less than the erasure of the first. Like javac, we make up the
//! difference with a cast only where the value is used as more than its erased type.

use super::*;

impl Checker<'_, '_> {
    /// Converts as an assignment does.
    pub(super) fn coerce(&mut self, value: ExprId, to: Type) -> ExprId {
        if self.table.is_compatible(self.ty(value), to) || self.fits_as_constant(value, to) {
            return self.convert(value, to);
        }
        let from = self.ty(value).primitive().filter(|from| from.is_numeric());
        if from.is_some() && to.primitive().is_some_and(Primitive::is_numeric) {
            let (from, to) = (self.type_name(value), self.table.spell(to));
            return self
                .error(self.span(value), format!("`{from}` does not fit `{to}` without a cast"));
        }
        self.mismatch(value, &format!("`{}`", self.table.spell(to)))
    }

    /// An `int` constant may be assigned to any smaller type that holds its value.
    pub(super) fn fits_as_constant(&self, value: ExprId, to: Type) -> bool {
        use Primitive::{Byte, Char, Short};
        match (self.constant_of(value), self.table.unboxed(to).filter(|_| to.variable().is_none()))
        {
            (Some(value @ Constant::Int(_)), Some(to @ (Byte | Short | Char))) => {
                value.convert(to) == *value
            }
            _ => false,
        }
    }

    /// `(A) operand`, or `(A & B) operand`.
    pub(super) fn written_cast(
        &mut self,
        names: &[ast::TypeName],
        operand: ast::ExprId,
        span: Span,
    ) -> ExprId {
        let parts: Vec<_> =
            names.iter().map(|name| (self.resolve_type(name, 0), name.span)).collect();
        let ty = self.in_scope(|table, _| table.written_intersection(&parts));
        let operand = self.operand(operand);
        let value = match operand.is_function() {
            true => self.complete(&operand, ty, &BoundSet::default()),
            false => self.standalone(&operand),
        };
        let value = self.non_void(value);
        self.cast(value, ty, span)
    }

    pub(super) fn cast(&mut self, mut value: ExprId, to: Type, span: Span) -> ExprId {
        let from = self.ty(value);
        let is_legal = self.table.is_compatible(from, to)
            || match (from.primitive(), to.primitive()) {
                (Some(from), Some(to)) => from.is_numeric() && to.is_numeric(),
                (None, Some(to)) => {
                    let boxed = self.table.box_class(to);
                    self.table.is_generic_subtype(boxed.into(), self.table.upper_bound(from))
                }
                _ => self.table.is_castable(from, to),
            };
        if !is_legal {
            let (from, to) = (self.type_name(value), self.table.spell(to));
            return self.error(span, format!("`{from}` cannot be cast to `{to}`"));
        }
        let operand = value;
        if let Some(Kind::Intersection(parts)) = to.scalar() {
            for &part in &self.table.types.shared(parts)[1..] {
                value = self.convert(value, part);
            }
        }
        let converted = self.convert(value, to);
        if converted != operand {
            self.frame.body.exprs[converted].span = span;
        }
        self.frame.body.exprs[converted].is_cast = true;
        self.retyped(converted, to)
    }

    /// Carries out a conversion that is known to be legal. If that takes no node, the value keeps
    /// its own type.
    pub(super) fn convert(&mut self, value: ExprId, to: Type) -> ExprId {
        let (from, span) = (self.ty(value), self.span(value));
        match (from.primitive(), to.primitive()) {
            (Some(from), Some(to)) if from == to => value,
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
            (None, None) => {
                match self.table.conversion(value, self.erased(value), self.table.erase(to)) {
                    Some(kind) => self.node(kind, to, span),
                    None => value,
                }
            }
        }
    }

    /// Casts a value to the erasure of its own type, as its use as an object or an array needs.
    pub(super) fn settle(&mut self, value: ExprId) -> ExprId {
        let (ty, erased) = (self.ty(value), self.erased(value));
        match ty.is_reference() && !self.table.is_subtype(erased, self.table.erase(ty)) {
            true => self.convert(value, ty),
            false => value,
        }
    }

    /// Passes a converted value on to the erased type that its place really has.
    pub(super) fn convert_erased(&mut self, value: ExprId, to: Ty) -> ExprId {
        let Expr { ref kind, ty, is_cast, .. } = self.frame.body.exprs[value];
        match *kind {
            _ if ty == to => value,
            ExprKind::Widen(operand) if !is_cast => self.convert(operand, to.into()),
            _ => self.convert(value, to.into()),
        }
    }

    /// Likewise, where Java makes no cast to the type that the source gives the place.
    pub(super) fn convert_without_cast(&mut self, value: ExprId, to: Ty) -> ExprId {
        match self.frame.body.exprs[value] {
            Expr { kind: ExprKind::Narrow(operand), is_cast: false, ty, .. } if ty != to => {
                self.convert(operand, to.into())
            }
            _ => self.convert_erased(value, to),
        }
    }

    fn boxed(&mut self, value: ExprId, primitive: Primitive) -> ExprId {
        let (class, ty) = (self.table.box_class(primitive), Ty::from(primitive));
        let method = self.table.library_method(class, "valueOf", |params| params == [ty]);
        let value = self.convert(value, ty.into());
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
