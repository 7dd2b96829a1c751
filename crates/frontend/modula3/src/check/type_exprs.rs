//! Type expressions.

use std::rc::Rc;

use aliasc_frontend_common::Diagnostic;
use aliasc_ir::source::Span;

use super::Checker;
use super::exprs::Operand;
use crate::constant::Constant;
use crate::syntax::ast::{self, Group, Mode, Name, Tracing, TypeExpr};
use crate::types::{Brand, Field, Kind, Named, Raises, Range, Signature, Type};

/// The size of the largest type, so that every offset in a frame or a global fits 32 bits.
const LARGEST_TYPE: u64 = 1 << 30;
/// Records are copied field by field, so one of records of records could make code without end.
const MOST_COMPONENTS: u64 = 1 << 16;
const LARGEST_SET: i64 = 1 << 20;

impl<'a> Checker<'a> {
    /// A type without its `BITS FOR`, which matters only in a declaration.
    pub fn type_expr(&mut self, written: ast::ExprId) -> Type {
        let ty = self.declared_type(written);
        self.types().unpacked(ty)
    }

    pub fn declared_type(&mut self, written: ast::ExprId) -> Type {
        match self.operand(written) {
            Operand::Type(ty) => ty,
            other => {
                self.wrong_operand(other, written, "a type");
                Type::ERROR
            }
        }
    }

    /// The type of a variable, a field or a result.
    pub fn storable_type(&mut self, written: ast::ExprId) -> Type {
        let ty = self.declared_type(written);
        self.storable(ty, self.span(written))
    }

    pub fn storable(&mut self, ty: Type, span: Span) -> Type {
        if self.types().is_open_array(ty) {
            self.error(span, "only a formal, a referent or a constant can be an open array");
        } else if self.types().is_empty(ty) {
            self.error(span, format!("{} has no values", self.describe(ty)));
        } else {
            return ty;
        }
        Type::ERROR
    }

    pub fn construct_type(&mut self, written: &'a TypeExpr, span: Span) -> Type {
        let kind = match *written {
            TypeExpr::Root(Tracing::Traced) => return Type::ROOT,
            TypeExpr::Root(Tracing::Untraced) => return Type::UNTRACED_ROOT,
            TypeExpr::Packed { bits, base } => return self.packed_type(bits, base),
            TypeExpr::Procedure(ref signature) => return self.signature(signature),
            TypeExpr::Object { supertype, brand, ref members } => {
                return self.object_type(supertype, brand, members);
            }
            TypeExpr::Ref(tracing, brand, referent) => {
                let brand = self.brand(brand);
                let outline = Kind::Ref { tracing, brand, referent: Type::ERROR };
                return self.defer(outline, move |this, _| Kind::Ref {
                    tracing,
                    brand,
                    referent: this.declared_type(referent),
                });
            }
            TypeExpr::Array { index, element } => self.array_type(index, element),
            TypeExpr::Subrange(first, last) => self.subrange(first, last, span),
            TypeExpr::Set(element) => self.set_type(element),
            TypeExpr::Record(ref groups) => Some(Kind::Record(Rc::new(self.fields(groups)))),
            TypeExpr::Enumeration(ref names) => {
                let mut values = Named::default();
                names.iter().for_each(|&name| _ = self.add_named(&mut values, name, name.symbol));
                Some(Kind::Enumeration(Rc::new(values)))
            }
        };
        kind.map_or(Type::ERROR, |kind| self.add_type(kind, span))
    }

    pub fn add_type(&mut self, kind: Kind, span: Span) -> Type {
        let ty = self.program.types.add(kind);
        let size = self.types().size(ty);
        if size.bytes.max(size.bits / 8) > LARGEST_TYPE {
            self.error(span, format!("this type is larger than {LARGEST_TYPE} bytes"));
        } else if size.components > MOST_COMPONENTS {
            self.error(
                span,
                format!("this type has more than {MOST_COMPONENTS} fields and dimensions in all"),
            );
        } else {
            return ty;
        }
        Type::ERROR
    }

    pub fn ordinal_type(&mut self, written: ast::ExprId) -> Option<(Type, Range)> {
        let ty = self.type_expr(written);
        let range = self.types().range(ty);
        if range.is_none() {
            self.wrong_type(self.span(written), ty, "an ordinal type");
        }
        Some((ty, range?))
    }

    fn packed_type(&mut self, written: ast::ExprId, base: ast::ExprId) -> Type {
        let bits = self.constant(written, Some(Type::CARDINAL)).0;
        let (bits, base) = (bits.and_then(|bits| bits.as_ordinal()), self.type_expr(base));
        let Some(bits) = bits.filter(|_| base != Type::ERROR).map(i64::cast_unsigned) else {
            return Type::ERROR;
        };
        let fewest = self.types().fewest_bits(base);
        let problem = if self.types().is_open_array(base) {
            "an open array cannot be packed".to_owned()
        } else if bits < fewest {
            format!("{} needs {fewest} bit(s), not {bits}", self.describe(base))
        } else if bits / 8 > LARGEST_TYPE {
            format!("this type is larger than {LARGEST_TYPE} bytes")
        } else {
            return self.program.types.add_packed(bits, base);
        };
        self.error(self.span(written), problem);
        Type::ERROR
    }

    fn array_type(&mut self, index: Option<ast::ExprId>, written: ast::ExprId) -> Option<Kind> {
        let (index, element) =
            (index.map(|index| self.ordinal_type(index)), self.declared_type(written));
        let index = match index {
            Some(resolved) => Some(resolved?.0),
            None => None,
        };
        if index.is_some() && self.types().is_open_array(element) {
            self.error(self.span(written), "the elements of a fixed array cannot be open arrays");
            return None;
        }
        (element != Type::ERROR).then_some(Kind::Array { index, element })
    }

    fn subrange(&mut self, first: ast::ExprId, last: ast::ExprId, span: Span) -> Option<Kind> {
        let (low, high) = (self.ordinal_constant(first), self.ordinal_constant(last));
        let ((first, first_type), (last, last_type)) = (low?, high?);
        if !self.types().same_base(first_type, last_type) {
            let (first, last) = (self.describe(first_type), self.describe(last_type));
            self.error(
                span,
                format!("the bounds of a subrange have different types: {first} and {last}"),
            );
            return None;
        }
        Some(Kind::Subrange { base: self.types().base(first_type), range: Range { first, last } })
    }

    fn ordinal_constant(&mut self, written: ast::ExprId) -> Option<(i64, Type)> {
        let (value, ty) = self.constant(written, None);
        let ordinal = value?.as_ordinal();
        if ordinal.is_none() {
            self.wrong_type(self.span(written), ty, "an ordinal");
        }
        Some((ordinal?, ty))
    }

    fn set_type(&mut self, written: ast::ExprId) -> Option<Kind> {
        let (element, range) = self.ordinal_type(written)?;
        if range.length() > LARGEST_SET {
            self.error(
                self.span(written),
                format!("a set can have at most {LARGEST_SET} possible members"),
            );
            return None;
        }
        Some(Kind::Set(element))
    }

    /// The text of a brand is checked once it cannot lead back to the type.
    pub fn brand(&mut self, written: Option<ast::Brand>) -> Option<Brand> {
        if let Some(text) = written?.0 {
            self.postpone(move |this| {
                let span = this.span(text);
                if let (Some(Constant::Text(brand)), _) = this.constant(text, Some(Type::TEXT))
                    && let Some(earlier) = this.brands.insert(brand, span)
                {
                    let error = Diagnostic::error(span, "two types have this brand");
                    this.diagnostics.push(error.with_label(earlier, "first used here"));
                }
            });
        }
        let is_public = self.is_interface() || self.is_open_to_unseen_code();
        Some(if is_public { Brand::Public } else { Brand::Private })
    }

    pub fn fields(&mut self, groups: &[Group]) -> Named<Field> {
        let mut fields = Named::default();
        for group in groups {
            let (ty, default) = self.type_and_default(group);
            let ty = self
                .storable(ty, group.ty.map_or(group.names[0].span, |written| self.span(written)));
            for &name in &group.names {
                self.add_named(
                    &mut fields,
                    name,
                    Field { name: name.symbol, ty, default: default.clone() },
                );
            }
        }
        fields
    }

    pub fn signature(&mut self, written: &'a ast::Signature) -> Type {
        self.defer(Kind::Procedure(Rc::default()), move |this, _| {
            let mut signature = Signature::default();
            for &(mode, ref group) in &written.formals {
                if let (Mode::Var, Some(default)) = (mode, group.value) {
                    this.error(this.span(default), "a VAR formal cannot have a default");
                }
                let (ty, default) = this.type_and_default(group);
                for &name in &group.names {
                    let formal = Field { name: name.symbol, ty, default: default.clone() };
                    if this.add_named(&mut signature.formals, name, formal) {
                        signature.modes.push(mode);
                    }
                }
            }
            signature.result = written.result.map(|result| this.storable_type(result));
            signature.raises = written.raises.as_ref().map_or(Raises::Any, |names| {
                let mut listed: Vec<_> =
                    names.iter().filter_map(|&name| this.exception(name)).collect();
                listed.sort_unstable();
                listed.dedup();
                Raises::Only(listed)
            });
            Kind::Procedure(Rc::new(signature))
        })
    }

    /// A default that is wrong still counts as one, so that leaving it out is no second error.
    fn type_and_default(&mut self, group: &Group) -> (Type, Option<Constant>) {
        let declared = group.ty.map(|ty| self.declared_type(ty));
        let Some(default) = group.value else { return (declared.unwrap_or(Type::ERROR), None) };
        match self.constant(default, declared) {
            (None, _) => (Type::ERROR, Some(Constant::Nil)),
            (value, ty) => (ty, value),
        }
    }

    pub fn add_named<Item>(&mut self, list: &mut Named<Item>, name: Name, item: Item) -> bool {
        let is_new = list.push(name.symbol, item);
        if !is_new {
            self.error(name.span, format!("`{}` is declared twice", self.spelling(name)));
        }
        is_new
    }
}
