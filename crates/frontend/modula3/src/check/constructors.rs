//! Set, array and record constructors, and `NEW`.

use std::rc::Rc;

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::source::Span;
use rustc_hash::FxHashSet;

use super::Checker;
use super::objects::Found;
use crate::constant::Constant;
use crate::syntax::ast::{self, Actual, Name};
use crate::tree::{ExprId, ExprKind};
use crate::types::{Kind, Member, Members, Range, Type};

impl Checker<'_> {
    pub fn constructor(
        &mut self,
        written: ast::ExprId,
        items: &[Actual],
        repeats_last: bool,
        span: Span,
    ) -> ExprId {
        let ty = self.type_expr(written);
        let kind = self.types()[ty].clone();
        let misplaced = match kind {
            Kind::Error => None,
            _ if repeats_last && !matches!(kind, Kind::Array { index: Some(_), .. }) => {
                Some("only a fixed array's constructor can end in `..`")
            }
            Kind::Array { .. } | Kind::Record(_)
                if items.iter().any(|item| item.last.is_some()) =>
            {
                Some("only a set's constructor can hold a range")
            }
            Kind::Array { .. } | Kind::Set(_)
                if items.iter().any(|item| item.keyword.is_some()) =>
            {
                Some("only a record's constructor can have keywords")
            }
            _ => None,
        };
        if let Some(message) = misplaced {
            return self.refuse(span, message);
        }
        let built = match kind {
            Kind::Set(element) => self.set(element, items),
            Kind::Array { index: None, .. } => return self.open_array(ty, items, span),
            Kind::Array { element, .. } => {
                let elements =
                    items.iter().map(|item| self.value_as(item.value, element)).collect();
                self.array(ty, elements, repeats_last, span)
            }
            Kind::Record(fields) => {
                let field = |this: &mut Self, position: usize, value| {
                    this.value_as(value, fields.items[position].ty)
                };
                self.bind(items, &fields, "field", span, field).map(|values| {
                    match self.constants(&values) {
                        Some(constants) => ExprKind::Constant(Constant::Record(constants.into())),
                        None => ExprKind::Record(values),
                    }
                })
            }
            _ => {
                self.wrong_type(self.span(written), ty, "a set, array or record type");
                return self.abandon(items, span);
            }
        };
        match built {
            Some(kind) => self.node(kind, ty, span),
            None => self.poison(span),
        }
    }

    fn constants(&self, values: &[ExprId]) -> Option<Vec<Constant>> {
        values.iter().map(|&value| self.program.constant(value).cloned()).collect()
    }

    fn set(&mut self, element: Type, items: &[Actual]) -> Option<ExprKind> {
        let mut member = |written| self.value_as(written, element);
        let members: Vec<_> =
            items.iter().map(|item| (member(item.value), item.last.map(&mut member))).collect();
        let bounds: Vec<_> =
            members.iter().flat_map(|&(first, last)| [first, last.unwrap_or(first)]).collect();
        if bounds.iter().any(|&bound| self.type_of(bound) == Type::ERROR) {
            return None;
        }
        let Some(bounds) = self.constants(&bounds) else { return Some(ExprKind::Set(members)) };
        let lowest = self.types().range(element)?.first;
        let mut words = vec![0_u64; self.types().set_words(element) as usize];
        for pair in bounds.chunks(2) {
            for bit in (pair[0].as_ordinal()?..=pair[1].as_ordinal()?)
                .map(|member| (member - lowest) as usize)
            {
                words[bit / 64] |= 1 << (bit % 64);
            }
        }
        Some(ExprKind::Constant(Constant::Set(words.into())))
    }

    fn array(
        &mut self,
        ty: Type,
        elements: Vec<ExprId>,
        repeats_last: bool,
        span: Span,
    ) -> Option<ExprKind> {
        let (length, given) = (self.types().domain(ty)?.length(), elements.len() as i64);
        if given > length || (given < length && (!repeats_last || given == 0)) {
            self.error(span, format!("expected {length} element(s), found {given}"));
            return None;
        }
        if elements.iter().any(|&element| self.type_of(element) == Type::ERROR) {
            return None;
        }
        Some(match self.constants(&elements) {
            Some(constants) => ExprKind::Constant(Constant::array(constants, length)),
            None => ExprKind::Array(elements),
        })
    }

    /// Builds a fixed array of the same shape, and converts it.
    fn open_array(&mut self, ty: Type, items: &[Actual], span: Span) -> ExprId {
        let values: Vec<_> = items.iter().map(|item| self.value(item.value)).collect();
        let mut shape = vec![values.len() as i64];
        if self.types().open_dimensions(ty) > 1 && !values.is_empty() {
            let Some(row) = values.iter().find_map(|&value| self.known_shape(value)) else {
                self.diagnostics.push(Diagnostic::unsupported(
                    span,
                    "a constructor whose rows are all open arrays",
                ));
                return self.poison(span);
            };
            shape.extend(row);
        }
        let fixed = self.with_shape(ty, &shape, span);
        let element = self.types().element(fixed).unwrap_or(Type::ERROR);
        let elements = values.into_iter().map(|value| self.assigned(value, element)).collect();
        let Some(kind) = self.array(fixed, elements, false, span) else { return self.poison(span) };
        let array = self.node(kind, fixed, span);
        self.convert(array, ty)
    }

    fn known_shape(&self, value: ExprId) -> Option<Vec<i64>> {
        match &self.program.exprs[value].kind {
            ExprKind::Constant(constant) => Some(constant.shape()),
            &ExprKind::Convert(fixed) => self.known_shape(fixed),
            _ => self.types().dimensions(self.type_of(value)).collect(),
        }
    }

    /// `ty` with its open dimensions fixed. Those that `shape` leaves out are empty.
    fn with_shape(&mut self, ty: Type, shape: &[i64], span: Span) -> Type {
        let Kind::Array { index: None, element } = self.types()[ty] else { return ty };
        let (&length, inner) = shape.split_first().unwrap_or((&0, &[]));
        let index = Some(
            self.program
                .types
                .add(Kind::Subrange { base: Type::INTEGER, range: Range::below(length) }),
        );
        let element = self.with_shape(element, inner, span);
        self.add_type(Kind::Array { index, element }, span)
    }

    pub fn allocation(&mut self, written: ast::ExprId, actuals: &[Actual], span: Span) -> ExprId {
        let ty = self.type_expr(written);
        if self.types().is_object(ty, self.visibility()) {
            return self.new_object(ty, actuals, span);
        }
        let referent = match self.contents(self.types().revealed(ty, self.visibility()), span) {
            Kind::Ref { referent, .. } => self.types().unpacked(referent),
            Kind::Error => Type::ERROR,
            _ => self.wrong_type(
                self.span(written),
                ty,
                "an object type, or a REF type that is not opaque here",
            ),
        };
        if self.types().is_empty(referent) {
            return self
                .refuse(self.span(written), format!("{} has no values", self.describe(referent)));
        }
        let kind = match self.types()[referent].clone() {
            Kind::Error => return self.abandon(actuals, span),
            Kind::Record(fields) => {
                let mut given = Vec::new();
                for (name, value) in self.keyword_bindings(actuals) {
                    let Some(position) = fields.position(name.symbol) else {
                        self.no_such_member(ty, name, "field");
                        continue;
                    };
                    given.push((
                        Member { owner: referent, position },
                        self.value_as(value, fields.items[position].ty),
                    ));
                }
                ExprKind::NewFields(given)
            }
            _ => {
                let wanted = self.types().open_dimensions(referent);
                if actuals.len() != wanted || actuals.iter().any(|actual| actual.keyword.is_some())
                {
                    self.error(
                        span,
                        format!("NEW of {} takes {wanted} length(s)", self.describe(ty)),
                    );
                }
                ExprKind::NewArray(
                    actuals
                        .iter()
                        .map(|length| self.value_as(length.value, Type::INTEGER))
                        .collect(),
                )
            }
        };
        self.node(kind, ty, span)
    }

    /// `NEW(T, m := P)` allocates `T OBJECT OVERRIDES m := P END`.
    fn new_object(&mut self, mut ty: Type, actuals: &[Actual], span: Span) -> ExprId {
        let (mut fields, mut methods) = (Vec::new(), Vec::new());
        for (name, value) in self.keyword_bindings(actuals) {
            match self.find_member(ty, name, "field or method") {
                Some(Found::Field(field)) => {
                    fields.push((field, self.value_as(value, self.types().field(field).ty)))
                }
                Some(Found::Method(method)) => methods.push((name, method, value)),
                None => {}
            }
        }
        if !methods.is_empty() {
            let subtype = move |members| Kind::Object { supertype: ty, brand: None, members };
            ty = self.resolve_in(self.scope, |this| {
                this.defer(subtype(Rc::default()), move |this, object| {
                    let overriding =
                        |(name, method, value)| this.overriding(object, name, method, value);
                    let overrides = methods.into_iter().map(overriding).collect();
                    subtype(Rc::new(Members { overrides, ..Members::default() }))
                })
            });
        }
        self.program.allocated.push(ty);
        self.node(ExprKind::NewFields(fields), ty, span)
    }

    fn keyword_bindings(&mut self, actuals: &[Actual]) -> Vec<(Name, ast::ExprId)> {
        let (mut bindings, mut seen) = (Vec::new(), FxHashSet::default());
        for actual in actuals {
            match actual.keyword {
                Some(name) if seen.insert(name.symbol) => bindings.push((name, actual.value)),
                Some(name) => self.error(name.span, "this field is given twice"),
                None => self.error(
                    self.span(actual.value),
                    "NEW sets a field by its name, as in `next := NIL`",
                ),
            }
        }
        bindings
    }
}
