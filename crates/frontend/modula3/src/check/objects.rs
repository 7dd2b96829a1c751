//! Object types, and their fields and methods.

use std::rc::Rc;

use aliasc_ir::source::Span;

use super::Checker;
use crate::constant::Constant;
use crate::syntax::Symbol;
use crate::syntax::ast::{self, Mode, Name};
use crate::tree::ExprId;
use crate::types::{Field, Kind, Member, Members, Named, Override, Signature, Type, Visibility};

#[derive(Clone, Copy)]
pub enum Found {
    Field(Member),
    Method(Member),
}

impl<'a> Checker<'a> {
    pub fn object_type(
        &mut self,
        written_supertype: Option<ast::ExprId>,
        brand: Option<ast::Brand>,
        written: &'a ast::Members,
    ) -> Type {
        let mut supertype = Type::ROOT;
        if let Some(name) = written_supertype {
            supertype = self.type_expr(name);
            let span = self.span(name);
            self.postpone(move |this| {
                let types = this.types();
                if !types.is_object(supertype, this.visibility())
                    && !types
                        .ancestors(supertype, Visibility::Everything)
                        .any(|each| each == Type::ERROR)
                {
                    this.wrong_type(span, supertype, "an object type");
                }
            });
        }
        let brand = self.brand(brand);
        self.defer(Kind::Object { supertype, brand, members: Rc::default() }, move |this, ty| {
            Kind::Object {
                supertype,
                brand,
                members: Rc::new(this.members(ty, supertype, written)),
            }
        })
    }

    fn members(&mut self, object: Type, supertype: Type, written: &'a ast::Members) -> Members {
        let mut members = Members { fields: self.fields(&written.fields), ..Members::default() };
        let mut names = Named::default();
        members.fields.items.iter().for_each(|field| _ = names.push(field.name, ()));
        for method in &written.methods {
            let ty = self.signature(&method.signature);
            let default = method.default.and_then(|value| self.method_value(value, object, ty));
            if self.add_named(&mut names, method.name, ()) {
                members
                    .methods
                    .push(method.name.symbol, Field { name: method.name.symbol, ty, default });
            }
        }
        for &(name, value) in &written.overrides {
            self.add_named(&mut names, name, ());
            match self.find_member(supertype, name, "method") {
                Some(Found::Method(method)) => {
                    members.overrides.push(self.overriding(object, name, method, value))
                }
                Some(Found::Field(_)) => self.error(name.span, "only a method can be overridden"),
                None => {}
            }
        }
        members
    }

    pub fn overriding(
        &mut self,
        object: Type,
        name: Name,
        method: Member,
        value: ast::ExprId,
    ) -> Override {
        let value = self.method_value(value, object, self.types().method(method).ty);
        Override { name: name.symbol, method, value: value.unwrap_or(Constant::Nil) }
    }

    /// The procedure that `object` gives to a method with the signature `method`, unless it is NIL.
    fn method_value(
        &mut self,
        written: ast::ExprId,
        object: Type,
        method: Type,
    ) -> Option<Constant> {
        let ((value, ty), span) = (self.constant(written, None), self.span(written));
        let value = value.filter(|value| *value != Constant::Nil)?;
        self.postpone(move |this| {
            let types = this.types();
            let (Some(given), Some(wanted)) = (types.signature(ty), types.signature(method)) else {
                this.wrong_type(span, ty, "a procedure");
                return;
            };
            let accepts_receiver = matches!(given.formals().next(),
                Some((Mode::Value, receiver)) if types.is_subtype(object, receiver.ty, this.visibility()));
            if !accepts_receiver {
                let object = this.describe(object);
                this.error(span, format!("this procedure's first formal must accept every {object} by value"));
            } else if !types.covers(wanted, given, 1) {
                let why = types.near_miss_of_signatures(given, wanted, 1, this.program.names);
                let method = this.describe(method);
                this.error(span, format!("after its first formal, this procedure must fit {method}{why}"));
            }
        });
        Some(value)
    }

    /// The nearest field or method of that name that is visible. `wanted` is for the message.
    pub fn find_member(&mut self, object: Type, name: Name, wanted: &str) -> Option<Found> {
        let ancestors: Vec<_> = self.types().ancestors(object, self.visibility()).collect();
        for owner in ancestors {
            let members = match self.contents(owner, name.span) {
                Kind::Object { members, .. } => members,
                Kind::Error => return None,
                _ => continue,
            };
            if let Some(position) = members.fields.position(name.symbol) {
                return Some(Found::Field(Member { owner, position }));
            }
            if let Some(position) = members.methods.position(name.symbol) {
                return Some(Found::Method(Member { owner, position }));
            }
        }
        self.no_such_member(object, name, wanted);
        None
    }

    /// `T.m`, whose first formal is the receiver.
    pub fn method_of_type(&mut self, object: Type, name: Name, span: Span) -> ExprId {
        let method = match self.find_member(object, name, "method") {
            Some(Found::Method(method)) => method,
            Some(Found::Field(_)) => {
                return self.refuse(name.span, "a field is selected from an object, not its type");
            }
            None => return self.poison(span),
        };
        let Kind::Procedure(declared) = self.contents(self.types().method(method).ty, span) else {
            return self.poison(span);
        };
        let mut formals = Named::default();
        let receiver = Field { name: Symbol::ANONYMOUS, ty: object, default: None };
        for formal in std::iter::once(&receiver).chain(&declared.formals.items) {
            formals.push(formal.name, formal.clone());
        }
        let modes = [&[Mode::Value], &declared.modes[..]].concat();
        let signature =
            Signature { formals, modes, result: declared.result, raises: declared.raises.clone() };
        let ty = self.program.types.add(Kind::Procedure(Rc::new(signature)));
        self.constant_node(Constant::Method(object, method), ty, span)
    }
}
