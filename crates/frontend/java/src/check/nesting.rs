//! Classes inside classes and methods: outer objects, captured variables and their hidden fields.

use super::*;
use crate::classes::{Declared, Local, Nesting};

/// One of the classes around the current place.
#[derive(Clone, Copy)]
pub(super) struct Level {
    pub class: ClassId,
    /// Its object can be reached from `this` through hidden fields.
    is_linked: bool,
    /// The source may use that object, which it may not while the object's prologue runs.
    pub has_instance: bool,
}

impl Checker<'_, '_> {
    pub(super) fn innermost_level(&self) -> Level {
        let Frame { class, is_static, is_prologue, .. } = self.frame;
        Level { class, is_linked: !is_static, has_instance: !is_static && !is_prologue }
    }

    pub(super) fn outer_level(&self, level: Level) -> Option<Level> {
        let found = &self.table.classes[level.class];
        let is_linked = level.is_linked && found.outer_field.is_some();
        let is_prologue =
            self.home_frame(level.class).is_some_and(|at| self.enclosing[at].is_prologue);
        Some(Level { class: found.outer?, is_linked, has_instance: is_linked && !is_prologue })
    }

    pub(super) fn levels(&self) -> impl Iterator<Item = Level> {
        std::iter::successors(Some(self.innermost_level()), |&level| self.outer_level(level))
    }

    /// The index in `enclosing` of the body that declares a local class.
    pub(super) fn home_frame(&self, class: ClassId) -> Option<usize> {
        let home = self.table.classes[class].local.as_ref()?.home;
        self.enclosing.iter().rposition(|frame| frame.method == Some(home))
    }

    pub(super) fn this_node(&mut self, span: Span) -> ExprId {
        let ty = self.table.this_type(self.frame.class);
        self.node(ExprKind::This, ty, span)
    }

    /// The object of a class around the current place, which must be linked.
    pub(super) fn instance_of(&mut self, target: ClassId, span: Span) -> ExprId {
        let mut class = self.frame.class;
        let mut object = self.this_node(span);
        while class != target {
            let found = &self.table.classes[class];
            let (Some(field), Some(outer)) = (found.outer_field, found.outer) else {
                return self.invalid(span);
            };
            let (link, ty) =
                (self.field_node(Some(object), field, span), self.table.this_type(outer));
            object = self.retyped(link, ty);
            class = outer;
        }
        object
    }

    /// The object of `level`, or an error that blames `what`.
    pub(super) fn usable_instance(&mut self, level: Level, what: &str, span: Span) -> ExprId {
        match (level.has_instance, level.is_linked) {
            (true, _) => self.instance_of(level.class, span),
            (_, true) => self
                .error(span, format!("`{what}` cannot be used before the object is constructed")),
            _ => self.error(span, format!("`{what}` cannot be used in a static context")),
        }
    }

    /// A variable of the body that declares the local class of `holder`.
    pub(super) fn captured(
        &mut self,
        holder: Level,
        home: usize,
        var: VarId,
        span: Span,
    ) -> ExprId {
        let ty = self.enclosing[home].variable_types[var];
        let variable = &mut self.enclosing[home].body.variables[var];
        let (erased, Some(name)) = (variable.ty, variable.name) else { return self.invalid(span) };
        if let Some(value) = variable.constant.clone() {
            return self.constant(value, ty, span);
        }
        variable.is_captured = true;
        if !holder.is_linked || self.table.classes[holder.class].modifiers.has(Modifiers::STATIC) {
            let name = self.spelling(name);
            return self.error(span, format!("`{name}` cannot be used in a static context"));
        }
        let known =
            self.captures(holder.class).iter().find(|(captured, _)| *captured == var).copied();
        let field = known.map(|(_, field)| field).unwrap_or_else(|| {
            let field = self.table.hidden_field(holder.class, name, erased);
            let local = self.table.classes[holder.class].local.as_mut();
            local.into_iter().for_each(|local| local.captures.push((var, field)));
            field
        });
        let object = self.instance_of(holder.class, span);
        let value = self.field_node(Some(object), field, span);
        self.retyped(value, ty)
    }

    pub(super) fn captures(&self, class: ClassId) -> &[(VarId, FieldId)] {
        self.table.classes[class].local.as_ref().map_or(&[], |local| &local.captures)
    }

    /// Adds what an object of `class` needs besides its constructor's arguments.
    pub(super) fn add_hidden(
        &mut self,
        made: &mut Construction,
        class: ClassId,
        outer: Option<ExprId>,
        span: Span,
    ) {
        if let Some(field) = self.table.classes[class].outer_field {
            let outer = outer.unwrap_or_else(|| self.implied_outer(class, span));
            made.hidden.push((field, self.convert(outer, self.table.fields[field].declared)));
        } else if outer.is_some() {
            let name = self.table.class_name(class);
            self.error(span, format!("`{name}` is not an inner class, so it has no outer object"));
        }
        let Some(home) = self.table.classes[class].local.as_ref().map(|local| local.home) else {
            return;
        };
        let around = self.levels().find(|level| level.class == class);
        if let Some(level) = around.filter(|level| level.is_linked) {
            made.captures_from = Some(self.instance_of(level.class, span));
            return;
        } else if around.is_some() && !self.table.classes[class].modifiers.has(Modifiers::STATIC) {
            let construct = "creating a local class in its own static code";
            return self.report(Diagnostic::unsupported(span, construct));
        }
        for (variable, field) in self.captures(class).to_vec() {
            made.captures.push((field, self.variable_of(home, variable, span)));
        }
    }

    /// A variable of the current body or of one around it.
    fn variable_of(&mut self, home: MethodId, variable: VarId, span: Span) -> ExprId {
        if self.frame.method == Some(home) {
            return self.local(variable, span);
        }
        let holder = self.levels().find_map(|level| {
            let at = self.home_frame(level.class)?;
            (self.enclosing[at].method == Some(home)).then_some((level, at))
        });
        match holder {
            Some((level, at)) => self.captured(level, at, variable, span),
            None => self.invalid(span),
        }
    }

    fn implied_outer(&mut self, class: ClassId, span: Span) -> ExprId {
        let found = &self.table.classes[class];
        let level = self.levels().find(|level| match found.outer {
            Some(outer) if found.local.is_some() => level.is_linked && level.class == outer,
            Some(outer) => level.has_instance && self.table.is_subclass(level.class, outer),
            None => false,
        });
        match level {
            Some(level) => self.instance_of(level.class, span),
            None => {
                let name = self.table.class_name(class);
                self.error(span, format!("the inner class `{name}` needs an outer object here"))
            }
        }
    }

    /// Enters a class that the current body declares. Its supertypes are still to be given.
    pub(super) fn enter_local_class(&mut self, id: ast::DeclId, is_anonymous: bool) -> ClassId {
        let home = self.frame.method.expect("a constant expression declares no class");
        let (visible, decl) =
            (self.frame.scopes.here.classes.clone(), Declared { ast: self.ast.clone(), id });
        let nesting =
            Nesting::Local { local: Local { home, visible, captures: Vec::new() }, is_anonymous };
        self.in_scope(|table, scope| table.enter_class(scope.unit, decl, nesting))
    }

    pub(super) fn check_local_class(&mut self, class: ClassId) {
        self.in_scope(|table, _| table.complete(&table.with_member_classes(class)));
        self.class(class);
    }
}
