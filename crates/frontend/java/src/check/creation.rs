//! Making objects and arrays, and one constructor's call of another.

use super::*;

impl Checker<'_, '_> {
    pub(super) fn new_object(&mut self, new: &ast::New, span: Span) -> ExprId {
        let outer = new.outer.map(|outer| self.outer_object(outer));
        let (class, args) = (self.created_class(new, outer), self.arguments(&new.args));
        let Some(class) = class else { return self.invalid(span) };
        if let Some(body) = new.body {
            return self.anonymous(class, body, outer, &args, span);
        }
        if self.table.classes[class].modifiers.has(Modifiers::ABSTRACT) {
            let name = self.table.class_name(class);
            return self
                .error(span, format!("`{name}` is abstract, so it has no objects of its own"));
        }
        match self.construction(class, false, &args, span) {
            Some(mut made) => {
                self.add_hidden(&mut made, class, outer, span);
                self.node(ExprKind::New(Box::new(made)), class.into(), span)
            }
            None => self.node(ExprKind::Error, class.into(), span),
        }
    }

    fn outer_object(&mut self, outer: ast::ExprId) -> ExprId {
        let outer = self.value(outer);
        match self.ty(outer).class() {
            Some(_) => self.non_null(outer),
            None => self.mismatch(outer, "an outer object"),
        }
    }

    fn created_class(&mut self, new: &ast::New, outer: Option<ExprId>) -> Option<ClassId> {
        let Some(outer) = outer else {
            return self.in_scope(|table, scope| table.resolve_class(scope, &new.class));
        };
        let (name, ty) = (new.class[0], self.ty(outer));
        let member =
            self.table.member_class(ty.class()?, name.symbol).filter(|_| new.class.len() == 1);
        if member.is_none() {
            self.missing_member(ty, "class", name);
        }
        member
    }

    /// Chooses a constructor. A subclass may use a protected one from any package.
    fn construction(
        &mut self,
        class: ClassId,
        is_for_subclass: bool,
        args: &[ExprId],
        span: Span,
    ) -> Option<Construction> {
        let (from, candidates) = (self.frame.class, self.table.constructors(class));
        let is_usable = |table: &ClassTable, constructor: MethodId| {
            let modifiers = table.methods[constructor].modifiers;
            match modifiers.has(Modifiers::PROTECTED) {
                true => is_for_subclass || table.package(class) == table.package(from),
                false => table.is_accessible(modifiers, class, from),
            }
        };
        let chosen = self.choose(&candidates, is_usable, args, span);
        self.frame.has_errors |= chosen.is_none();
        chosen.map(|(constructor, args)| Construction::plain(constructor, args))
    }

    /// The class gets a constructor that passes its parameters on to its superclass's. The hidden
    /// fields of that superclass are set here too, since only this place can name their values.
    fn anonymous(
        &mut self,
        parent: ClassId,
        body: ast::DeclId,
        outer: Option<ExprId>,
        args: &[ExprId],
        span: Span,
    ) -> ExprId {
        let superclass =
            if self.table.classes[parent].is_interface { self.table.object } else { parent };
        let Some(mut made) = self.construction(superclass, true, args, span) else {
            return self.invalid(span);
        };
        let class = self.enter_local_class(body, true);
        self.in_scope(|table, _| table.inherit_only(class, parent, span));
        let constructor = self.table.implicit_constructor(class, Modifiers::NONE);
        let inherited = &self.table.methods[made.constructor];
        let (params, throws) = (inherited.params.clone(), inherited.throws.clone());
        let own = &mut self.table.methods[constructor];
        (own.params, own.throws) = (params, throws);
        self.check_local_class(class);

        made.constructor = constructor;
        self.add_hidden(&mut made, superclass, outer, span);
        self.add_hidden(&mut made, class, None, span);
        self.node(ExprKind::New(Box::new(made)), class.into(), span)
    }

    /// The statement as `this(...)` or `super(...)`, if it is one.
    pub(super) fn explicit_delegation(&mut self, statement: &ast::StmtKind) -> Option<ExprId> {
        let (ast, class) = (self.ast, self.frame.class);
        let &ast::StmtKind::Expr(call) = statement else { return None };
        let ast::ExprKind::Call { callee, args } = &ast.exprs[call].kind else { return None };
        let (target, outer) = match ast.exprs[*callee].kind {
            ast::ExprKind::This(None) => (class, None),
            ast::ExprKind::Super(outer) => (self.table.classes[class].superclass?, outer),
            _ => return None,
        };
        let (outer, args) = (outer.map(|outer| self.outer_object(outer)), self.arguments(args));
        Some(self.delegation(target, outer, &args, ast.exprs[call].span))
    }

    /// None for `Object`.
    pub(super) fn implicit_delegation(&mut self, span: Span) -> Option<ExprId> {
        let superclass = self.table.classes[self.frame.class].superclass?;
        let count = if self.is_anonymous() { self.frame.body.variables.len() } else { 0 };
        let params: Vec<_> = self.frame.body.variables.keys().take(count).collect();
        let args: Vec<_> = params.into_iter().map(|param| self.local(param, span)).collect();
        Some(self.delegation(superclass, None, &args, span))
    }

    fn is_anonymous(&self) -> bool {
        self.table.classes[self.frame.class].name.is_none()
    }

    fn delegation(
        &mut self,
        target: ClassId,
        outer: Option<ExprId>,
        args: &[ExprId],
        span: Span,
    ) -> ExprId {
        let is_known = !self.table.classes[self.frame.class].is_incomplete;
        let Some(mut made) =
            is_known.then(|| self.construction(target, true, args, span)).flatten()
        else {
            return self.invalid(span);
        };
        let expected =
            self.table.classes[target].outer_field.map(|field| self.table.fields[field].ty);
        let outer = outer.map(|outer| expected.map_or(outer, |ty| self.coerce(outer, ty)));
        if target != self.frame.class && !self.is_anonymous() {
            self.add_hidden(&mut made, target, outer, span);
        }
        self.node(ExprKind::Delegate(Box::new(made)), Ty::VOID, span)
    }

    pub(super) fn new_array(&mut self, new: &ast::NewArray, span: Span) -> ExprId {
        let ty = self.resolve_type(&new.ty, 0);
        if let Some(elements) = new.elements {
            return self.initial_value(elements, ty);
        }
        let lengths = new.lengths.iter().map(|&length| self.value_for(length, Ty::INT)).collect();
        self.node(ExprKind::NewArray(lengths), ty, span)
    }

    /// What initialises a variable or an element, which for an array may be a list in braces.
    pub(super) fn initial_value(&mut self, id: ast::ExprId, ty: Ty) -> ExprId {
        let ast::Expr { kind, span } = &self.ast.exprs[id];
        match (kind, ty.element()) {
            (ast::ExprKind::Elements(_), _) if ty.is_error() => self.invalid(*span),
            (ast::ExprKind::Elements(list), Some(element)) => {
                let elements = list.iter().map(|&one| self.initial_value(one, element)).collect();
                self.node(ExprKind::Elements(elements), ty, *span)
            }
            _ => self.value_for(id, ty),
        }
    }
}
