//! What a name means: a variable, a field, a class or a package.

use super::nesting::Level;
use super::*;
use crate::classes::{MemberKind, MethodKind, Named};
use crate::generics::Origin;
use crate::syntax::ast::{Name, Path};
use crate::types::Base;

/// What may stand before a dot.
pub(super) enum Qualifier {
    Value(ExprId),
    /// `super`: an object, and the supertype whose members are meant.
    Super(ExprId, Type),
    Class(ClassId),
    TypeVariable(Type),
    /// Names that mean nothing so far.
    Package(Path),
}

impl Checker<'_, '_> {
    pub(super) fn qualifier(&mut self, id: ast::ExprId) -> Qualifier {
        let ast::Expr { kind, span } = &self.ast.exprs[id];
        let classified = match *kind {
            ast::ExprKind::Name(name) => Some(self.simple_name(name)),
            ast::ExprKind::Select(base, name) => {
                self.deeper(*span, |this| this.select_member(base, name, *span))
            }
            ast::ExprKind::Super(class) => self.super_qualifier(class, *span),
            _ => return Qualifier::Value(self.value(id)),
        };
        match classified {
            Some(Qualifier::Value(variable)) => {
                let value = self.read(variable);
                Qualifier::Value(self.captured_type(value))
            }
            Some(other) => other,
            None => Qualifier::Value(self.invalid(*span)),
        }
    }

    fn simple_name(&mut self, name: Name) -> Qualifier {
        if let Some(variable) = self.find_variable(name) {
            self.check_forward_reference(variable);
            return Qualifier::Value(variable);
        }
        match self.in_scope(|table, scope| table.find_named(scope, name)) {
            Some(Named::Class(class)) => Qualifier::Class(class),
            Some(Named::Variable(id)) => Qualifier::TypeVariable(Type::of(Kind::Variable(id))),
            None => Qualifier::Package(Path::from_buf([name])),
        }
    }

    /// The variable that a simple name stands for, as a place.
    pub(super) fn variable(&mut self, name: Name) -> ExprId {
        self.find_variable(name).unwrap_or_else(|| self.missing_variable(name))
    }

    fn find_variable(&mut self, name: Name) -> Option<ExprId> {
        if let Some(&variable) = self.frame.scopes.variables.get(&name.symbol) {
            let found = &mut self.frame.body.variables[variable];
            found.is_captured |= found.depth < self.frame.scopes.here.depth;
            return Some(self.local(variable, name.span));
        }
        let mut next = Some(self.innermost_level());
        while let Some(level) = next {
            let fields = self.table.fields_named(level.class, name.symbol);
            if fields.first().is_some_and(|&field| self.table.inherits_field(level.class, field)) {
                return Some(self.unqualified_field(level, &fields, name));
            }
            if let Some(home) = self.home_frame(level.class)
                && let Some(&variable) = self.enclosing[home].scopes.variables.get(&name.symbol)
            {
                return Some(self.captured(level, home, variable, name.span));
            }
            next = self.outer_level(level);
        }
        let unit = self.table.classes[self.frame.class].unit;
        match self.table.imported_fields(unit, name.symbol)[..] {
            [] => None,
            [only] => Some(self.field_node(None, only, name.span)),
            _ => Some(self.ambiguous(name, "imported")),
        }
    }

    fn unqualified_field(&mut self, level: Level, fields: &[FieldId], name: Name) -> ExprId {
        let &[field] = fields else { return self.ambiguous(name, "inherited") };
        let object = match self.table.fields[field].is_static() {
            true => None,
            false if level.has_instance => Some(self.instance_of(level.class, name.span)),
            false => {
                let spelling = self.spelling(name.symbol).to_owned();
                return self.usable_instance(level, &spelling, name.span);
            }
        };
        self.field_node(object, field, name.span)
    }

    /// An initialiser may not read, by its simple name, a field that is declared after it.
    pub(super) fn check_forward_reference(&mut self, variable: ExprId) {
        let Some(start) = self.frame.initialiser_start else { return };
        let (ExprKind::Static(field) | ExprKind::Field(_, field)) = *self.kind(variable) else {
            return;
        };
        let field = &self.table.fields[field];
        let is_sibling =
            field.owner == self.frame.class && field.is_static() == self.frame.is_static;
        if !field.is_hidden && is_sibling && field.span.start >= start {
            let name = self.spelling(field.name);
            self.error(self.span(variable), format!("`{name}` is read before its declaration"));
        }
    }

    /// `base.name`, where a field is left as a place.
    pub(super) fn select_member(&mut self, base: ast::ExprId, name: Name, span: Span) -> Qualifier {
        Qualifier::Value(match self.qualifier(base) {
            Qualifier::Value(object) => self.select_from_value(object, name, span),
            Qualifier::Super(object, parent) => self.field_of(parent, Some(object), name, span),
            variable @ Qualifier::TypeVariable(_) => self.as_value(variable, span),
            Qualifier::Class(class) => {
                let is_field = !self.table.fields_named(class, name.symbol).is_empty();
                let member =
                    self.in_scope(|table, _| (!is_field).then(|| table.member_class(class, name)));
                match member.flatten() {
                    Some(member) => return self.class_qualifier(member, span),
                    None => self.field_of(class.into(), None, name, span),
                }
            }
            Qualifier::Package(mut path) => {
                path.push(name);
                let unit = self.table.classes[self.frame.class].unit;
                return match self.table.find_qualified(unit, &path) {
                    Some(class) => self.class_qualifier(class, span),
                    None => Qualifier::Package(path),
                };
            }
        })
    }

    fn class_qualifier(&mut self, class: ClassId, span: Span) -> Qualifier {
        self.check_class_access(class, span);
        Qualifier::Class(class)
    }

    pub(super) fn check_class_access(&mut self, class: ClassId, span: Span) {
        let error = self.in_scope(|table, scope| table.class_access_error(scope, class, span));
        error.into_iter().for_each(|error| self.report(error));
    }

    /// The members of an array are only as accessible as the class of its elements.
    pub(super) fn check_element_access(&mut self, site: Type, span: Span) {
        if let Ty { base: Base::Class(class), rank: 1.. } = self.table.erase(site) {
            self.check_class_access(class, span);
        }
    }

    /// Reports a qualifier that stands where a value must.
    pub(super) fn as_value(&mut self, qualifier: Qualifier, span: Span) -> ExprId {
        match qualifier {
            Qualifier::Value(value) => value,
            Qualifier::Super(..) => self.error(span, "`super` must be followed by a member"),
            Qualifier::Class(class) => {
                let name = self.table.class_name(class);
                self.error(span, format!("`{name}` is a class, not a value"))
            }
            Qualifier::TypeVariable(ty) => self
                .error(span, format!("`{}` is a type variable, not a value", self.table.spell(ty))),
            Qualifier::Package(path) => self.missing_name(&path, true),
        }
    }

    fn select_from_value(&mut self, object: ExprId, name: Name, span: Span) -> ExprId {
        let (ty, object) = (self.ty(object), self.settle(object));
        if let (Some(element), "length") = (self.element_type(object), self.spelling(name.symbol)) {
            self.check_element_access(ty, name.span);
            let array = self.convert(object, element.array());
            return self.node(ExprKind::Length(array), Type::INT, span);
        }
        let parts = self.table.components(ty);
        let has_field = |part: &Type| {
            part.class().is_some_and(|it| !self.table.fields_named(it, name.symbol).is_empty())
        };
        let Some(site) = parts.into_iter().find(has_field) else {
            return self.missing_member(ty, MemberKind::Field, name);
        };
        let (site, object) = (self.table.capture(site), self.convert(object, site));
        let object = self.retyped(object, site);
        let place = self.field_of(site, Some(object), name, span);
        match *self.kind(place) {
            // A type variable inherits from its bound, and so has none of its private members.
            ExprKind::Field(_, field)
                if self.is_private_to_bound(ty, self.table.fields[field].modifiers) =>
            {
                self.inaccessible_field(field, name.span)
            }
            _ => place,
        }
    }

    pub(super) fn is_private_to_bound(&self, ty: Type, modifiers: Modifiers) -> bool {
        let origin = ty.variable().map(|id| self.table.types.variables[id].origin);
        modifiers.has(Modifiers::PRIVATE) && matches!(origin, Some(Origin::Declared))
    }

    /// Without an object, the field must be static.
    fn field_of(&mut self, site: Type, object: Option<ExprId>, name: Name, span: Span) -> ExprId {
        let Some(class) = site.class() else { return self.invalid(span) };
        let through = object.and_then(|object| self.ty(object).class()).unwrap_or(class);
        let mut fields = self.table.fields_named(class, name.symbol);
        let Some(&first) = fields.first() else {
            return self.missing_member(site, MemberKind::Field, name);
        };
        fields.retain(|&mut field| {
            let found = &self.table.fields[field];
            self.table.is_accessible_through(
                found.modifiers,
                found.owner,
                self.frame.class,
                through,
            ) && self.table.inherits_field(class, field)
        });
        let field = match fields[..] {
            [only] => only,
            [] => return self.inaccessible_field(first, name.span),
            _ => return self.ambiguous(name, "inherited"),
        };
        match (object, self.table.fields[field].is_static()) {
            (Some(object), true) => {
                let place = self.field_node(None, field, span);
                self.then(object, place, span)
            }
            (None, false) => {
                let name = self.spelling(name.symbol);
                self.error(span, format!("`{name}` cannot be used in a static context"))
            }
            _ => self.field_node(object, field, span),
        }
    }

    pub(super) fn field_node(
        &mut self,
        object: Option<ExprId>,
        field: FieldId,
        span: Span,
    ) -> ExprId {
        let kind = object.map_or(ExprKind::Static(field), |object| ExprKind::Field(object, field));
        let site = object.map_or(Type::ERROR, |object| self.ty(object));
        let (ty, node) = (
            self.table.field_type(site, field),
            self.node(kind, self.table.fields[field].ty.into(), span),
        );
        self.retyped(node, ty)
    }

    /// An enum's constructors run before any of its static fields has a value.
    pub(super) fn check_enum_static(&mut self, field: FieldId, span: Span) {
        let found = &self.table.fields[field];
        let is_constructing = self.frame.method.is_some_and(|method| {
            self.table.methods[method].kind != MethodKind::Ordinary && !self.frame.is_static
        });
        if is_constructing
            && self.table.classes[found.owner].is_enum()
            && self.table.is_subclass(self.frame.class, found.owner)
        {
            let name = self.spelling(found.name);
            self.error(
                span,
                format!("an enum's constructor may not use its static field `{name}`"),
            );
        }
    }

    /// The value of a place, which for a constant variable is that constant.
    pub(super) fn read(&mut self, place: ExprId) -> ExprId {
        let (ty, span) = (self.ty(place), self.span(place));
        let (effect, known) = match *self.kind(place) {
            ExprKind::Local(variable) => {
                if self.frame.skipped_constants.contains(&variable) {
                    let message =
                        format!("`{}` might not have been assigned", self.table.excerpt(span));
                    self.report(self.table.dialect_extension(span, message));
                }
                (None, self.frame.body.variables[variable].constant.clone())
            }
            ExprKind::Static(field) => match self.stream(field) {
                Some(stream) => return self.read_stream(field, stream, span),
                None => {
                    let known = self.field_constant(field);
                    if known.is_none() {
                        self.check_enum_static(field, span);
                    }
                    (None, known)
                }
            },
            ExprKind::Field(object, field) => {
                let is_implied = self.span(object) == span;
                (Some(object).filter(|_| !is_implied), self.field_constant(field))
            }
            ExprKind::Then(object, field) => {
                let value = self.read(field);
                return self.then(object, value, span);
            }
            _ => return place,
        };
        let Some(known) = known else { return place };
        let value = self.constant(known, ty, span);
        effect.map_or(value, |object| {
            let checked = self.non_null(object);
            self.then(checked, value, span)
        })
    }

    /// `this`, or `Outer.this`.
    pub(super) fn this(&mut self, class: Option<ast::ExprId>, span: Span) -> ExprId {
        let Some(class) = class else {
            return self.usable_instance(self.innermost_level(), "this", span);
        };
        let Some(class) = self.named_class(class) else { return self.invalid(span) };
        // It is never null, but the test keeps it from counting as a plain `this` for final fields.
        let object = self.enclosing_instance(class, span);
        self.non_null(object)
    }

    fn enclosing_instance(&mut self, class: ClassId, span: Span) -> ExprId {
        let (level, name) =
            (self.levels().find(|l| l.class == class), self.table.class_name(class));
        match level {
            Some(level) => self.usable_instance(level, &format!("{name}.this"), span),
            None => self.error(span, format!("`{name}` is not an enclosing class")),
        }
    }

    /// Before `.this` and `.super`, a name is a class even if a variable has it too.
    fn named_class(&mut self, mut name: ast::ExprId) -> Option<ClassId> {
        let mut path = Path::new();
        while let ast::ExprKind::Select(base, last) = self.ast.exprs[name].kind {
            path.insert(0, last);
            name = base;
        }
        let ast::ExprKind::Name(first) = self.ast.exprs[name].kind else {
            self.error(self.ast.exprs[name].span, "expected the name of a class");
            return None;
        };
        path.insert(0, first);
        self.in_scope(|table, scope| table.resolve_class(scope, &path))
    }

    /// `super`, `Outer.super` or `Interface.super`.
    fn super_qualifier(&mut self, class: Option<ast::ExprId>, span: Span) -> Option<Qualifier> {
        let current = self.frame.class;
        let named = class.map_or(Some(current), |class| self.named_class(class))?;
        let is_interface = self.table.classes[current].interfaces.contains(&named);
        let parent = if is_interface { named } else { self.table.classes[named].superclass? };
        let object = match is_interface || named == current {
            true => self.usable_instance(self.innermost_level(), "super", span),
            false => self.enclosing_instance(named, span),
        };
        let is_usable = !self.ty(object).is_error() && !self.table.classes[named].is_incomplete;
        let parent = self.table.as_supertype(self.ty(object), parent).filter(|_| is_usable)?;
        Some(Qualifier::Super(object, parent))
    }
}
