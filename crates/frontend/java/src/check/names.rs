//! What a name means: a variable, a field, a class or a package.

use super::nesting::Level;
use super::*;
use crate::syntax::ast::{Name, Path};

/// What may stand before a dot.
pub(super) enum Qualifier {
    Value(ExprId),
    /// `super`: an object, and the supertype whose members are meant.
    Super(ExprId, ClassId),
    Class(ClassId),
    /// Names that mean nothing so far.
    Package(Path),
}

impl Checker<'_, '_> {
    pub(super) fn qualifier(&mut self, id: ast::ExprId) -> Qualifier {
        let ast::Expr { kind, span } = &self.ast.exprs[id];
        let classified = match *kind {
            ast::ExprKind::Name(name) => Some(self.simple_name(name)),
            ast::ExprKind::Select(base, name) => {
                self.deeper(*span, |this| this.select(base, name, *span))
            }
            ast::ExprKind::Super(class) => self.super_qualifier(class, *span),
            _ => return Qualifier::Value(self.value(id)),
        };
        match classified {
            Some(Qualifier::Value(variable)) => Qualifier::Value(self.read(variable)),
            Some(other) => other,
            None => Qualifier::Value(self.invalid(*span)),
        }
    }

    fn simple_name(&mut self, name: Name) -> Qualifier {
        if let Some(variable) = self.find_variable(name) {
            self.check_forward_reference(variable);
            return Qualifier::Value(variable);
        }
        match self.in_scope(|table, scope| table.find_class(scope, name)) {
            Some(class) => Qualifier::Class(class),
            None => Qualifier::Package(Path::from_buf([name])),
        }
    }

    /// The variable that a simple name stands for, as a place.
    pub(super) fn variable(&mut self, name: Name) -> ExprId {
        self.find_variable(name).unwrap_or_else(|| self.missing_name(&[name], "variable"))
    }

    fn find_variable(&mut self, name: Name) -> Option<ExprId> {
        if let Some(&variable) = self.frame.variables.get(&name.symbol) {
            return Some(self.local(variable, name.span));
        }
        let mut next = Some(self.innermost_level());
        while let Some(level) = next {
            let fields = self.table.fields_named(level.class, name.symbol);
            if fields.first().is_some_and(|&field| self.table.inherits_field(level.class, field)) {
                return Some(self.unqualified_field(level, &fields, name));
            }
            if let Some(home) = self.home_frame(level.class)
                && let Some(&variable) = self.enclosing[home].variables.get(&name.symbol)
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

    pub(super) fn ambiguous(&mut self, name: Name, how: &str) -> ExprId {
        let spelling = self.spelling(name.symbol);
        self.error(name.span, format!("`{spelling}` is {how} from two places"))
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

    /// Reports names that should have been a value or a class. `wanted` describes a simple one.
    pub(super) fn missing_name(&mut self, path: &[Name], wanted: &str) -> ExprId {
        let (first, class) = (path[0], self.frame.class);
        if let Some(&field) = self.table.fields_named(class, first.symbol).first() {
            return self.inaccessible_field(field, first.span);
        }
        if !self.in_scope(|table, scope| table.may_be_hidden(scope)) {
            let is_class = |name: &Name| self.spelling(name.symbol).starts_with(char::is_uppercase);
            let length = path.iter().position(is_class).map_or(1, |at| at + 1);
            let as_class =
                self.table.missing_class(self.table.classes[class].unit, &path[..length]);
            let name = self.spelling(first.symbol);
            let plain = Diagnostic::error(first.span, format!("cannot find {wanted} `{name}`"));
            let is_in_jdk =
                as_class.message.starts_with("not supported") || as_class.help.is_some();
            let is_in_jdk = is_in_jdk && (length > 1 || name.starts_with(char::is_uppercase));
            self.report(if is_in_jdk && wanted != "variable" { as_class } else { plain });
        }
        self.invalid(first.span)
    }

    /// `base.name`, where a field is left as a place.
    pub(super) fn select(&mut self, base: ast::ExprId, name: Name, span: Span) -> Qualifier {
        Qualifier::Value(match self.qualifier(base) {
            Qualifier::Value(object) => self.select_from_value(object, name, span),
            Qualifier::Super(object, class) => {
                let through = self.ty(object).class().unwrap_or(class);
                self.field_of(class, through, Some(object), name, span)
            }
            Qualifier::Class(class) => {
                let is_field = !self.table.fields_named(class, name.symbol).is_empty();
                match self.table.member_class(class, name.symbol).filter(|_| !is_field) {
                    Some(member) => return self.class_qualifier(member, span),
                    None => self.field_of(class, class, None, name, span),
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
        let error = self.in_scope(|table, scope| table.class_access_error(scope, class, span));
        error.into_iter().for_each(|error| self.report(error));
        Qualifier::Class(class)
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
            Qualifier::Package(path) => self.missing_name(&path, "variable or class"),
        }
    }

    fn select_from_value(&mut self, object: ExprId, name: Name, span: Span) -> ExprId {
        let ty = self.ty(object);
        match ty.class() {
            Some(class) => self.field_of(class, class, Some(object), name, span),
            None if ty.is_array() && self.spelling(name.symbol) == "length" => {
                self.node(ExprKind::Length(object), Ty::INT, span)
            }
            None => self.missing_member(ty, "field", name),
        }
    }

    /// Without an object, the field must be static.
    fn field_of(
        &mut self,
        class: ClassId,
        through: ClassId,
        object: Option<ExprId>,
        name: Name,
        span: Span,
    ) -> ExprId {
        let field = match self.table.fields_named(class, name.symbol)[..] {
            [only] => only,
            [] => return self.missing_member(class.into(), "field", name),
            _ => return self.ambiguous(name, "inherited"),
        };
        let found = &self.table.fields[field];
        if !self.table.is_accessible_through(
            found.modifiers,
            found.owner,
            self.frame.class,
            through,
        ) || !self.table.inherits_field(class, field)
        {
            return self.inaccessible_field(field, name.span);
        }
        match (object, found.is_static()) {
            (Some(object), true) => {
                let place = self.field_node(None, field, span);
                self.node(ExprKind::Then(object, place), self.ty(place), span)
            }
            (None, false) => {
                let name = self.spelling(name.symbol);
                self.error(span, format!("`{name}` cannot be used in a static context"))
            }
            _ => self.field_node(object, field, span),
        }
    }

    fn inaccessible_field(&mut self, field: FieldId, span: Span) -> ExprId {
        let field = &self.table.fields[field];
        let name = self.table.qualified_name(field.owner, field.name);
        self.report(self.table.access_error(&name, field.modifiers, span));
        self.invalid(span)
    }

    pub(super) fn missing_member(&mut self, ty: Ty, what: &str, name: Name) -> ExprId {
        let (owner, span, name) = (self.table.type_name(ty), name.span, self.spelling(name.symbol));
        match ty.class() {
            _ if ty.is_error() => {}
            Some(class) if self.table.is_incomplete(class) => {}
            Some(class) if self.table.is_library(class) && class != self.table.object => {
                let construct = format!("the {what} `{name}`, which the library's `{owner}` lacks");
                self.report(Diagnostic::unsupported(span, &construct));
            }
            _ => return self.error(span, format!("`{owner}` has no {what} `{name}`")),
        }
        self.invalid(span)
    }

    pub(super) fn field_node(
        &mut self,
        object: Option<ExprId>,
        field: FieldId,
        span: Span,
    ) -> ExprId {
        let kind = object.map_or(ExprKind::Static(field), |object| ExprKind::Field(object, field));
        self.node(kind, self.table.fields[field].ty, span)
    }

    /// The value of a place, which for a constant variable is that constant.
    pub(super) fn read(&mut self, place: ExprId) -> ExprId {
        let (ty, span) = (self.ty(place), self.span(place));
        let (effect, known) = match *self.kind(place) {
            ExprKind::Local(variable) => {
                (None, self.frame.body.variables[variable].constant.clone())
            }
            ExprKind::Static(field) => match self.stream(field) {
                Some(stream) => return self.node(ExprKind::Stream(stream), ty, span),
                None => (None, self.field_constant(field)),
            },
            ExprKind::Field(object, field) => {
                let is_implied = self.span(object) == span;
                (Some(object).filter(|_| !is_implied), self.field_constant(field))
            }
            ExprKind::Then(object, field) => {
                let value = self.read(field);
                return self.node(ExprKind::Then(object, value), ty, span);
            }
            _ => return place,
        };
        let Some(known) = known else { return place };
        let value = self.constant(known, ty, span);
        effect.map_or(value, |object| {
            let checked = self.non_null(object);
            self.node(ExprKind::Then(checked, value), ty, span)
        })
    }

    /// The file descriptor of `System.in`, `System.out` or `System.err`.
    pub(super) fn stream(&self, field: FieldId) -> Option<u8> {
        let field = &self.table.fields[field];
        let is_system = self.table.classes[field.owner].binary_name == "java.lang.System";
        let name = is_system.then(|| self.spelling(field.name))?;
        (0..)
            .zip(["in", "out", "err"])
            .find(|&(_, stream)| stream == name)
            .map(|(number, _)| number)
    }

    /// `this`, or `Outer.this`.
    pub(super) fn this(&mut self, class: Option<ast::ExprId>, span: Span) -> ExprId {
        let Some(class) = class else {
            return self.usable_instance(self.innermost_level(), "this", span);
        };
        match self.named_class(class) {
            Some(class) => self.enclosing_instance(class, span),
            None => self.invalid(span),
        }
    }

    fn enclosing_instance(&mut self, class: ClassId, span: Span) -> ExprId {
        let (level, name) =
            (self.levels().find(|l| l.class == class), self.table.class_name(class));
        match level {
            Some(level) => self.usable_instance(level, &format!("{name}.this"), span),
            None => self.error(span, format!("`{name}` is not an enclosing class")),
        }
    }

    fn named_class(&mut self, name: ast::ExprId) -> Option<ClassId> {
        match self.qualifier(name) {
            Qualifier::Class(class) => return Some(class),
            Qualifier::Package(path) => self.missing_name(&path, "class"),
            _ => self.error(self.ast.exprs[name].span, "expected the name of a class"),
        };
        None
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
        is_usable.then_some(Qualifier::Super(object, parent))
    }
}
