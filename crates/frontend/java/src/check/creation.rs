//! Making objects and arrays, and one constructor's call of another.

use super::invocations::Callee;
use super::overloads::{Candidate, Candidates};
use super::*;
use crate::classes::{Implied, MemberKind};

/// What an expression that makes an object has besides its constructor and arguments.
#[derive(Clone, Copy, Default)]
pub(super) struct Creation {
    pub outer: Option<ExprId>,
    /// Of an anonymous class.
    pub body: Option<ast::DeclId>,
}

impl Checker<'_, '_> {
    pub(super) fn new_object(&mut self, new: &ast::New, span: Span) -> Operand {
        let outer = new.outer.map(|outer| self.outer_object(outer));
        let created = self.created_type(&new.class, outer, span);
        let (type_args, args) =
            (self.type_arguments(new.type_args.as_ref()), self.arguments(&new.args));
        let Some((class, (ty, inferred))) = created.and_then(|it| Some((it.0.class()?, it))) else {
            return self.invalid(span).into();
        };
        if new.body.is_some() {
            self.in_scope(|table, _| table.refuse_special_superclass(class, span));
        } else if !self.is_instantiable(class, span) {
            return self.invalid(span).into();
        }
        if type_args.is_some() && !inferred.is_empty() {
            return self.error(span, "`<>` may not be combined with type arguments").into();
        }
        let candidates = self.constructors_of(ty, inferred, new.body.is_some());
        match self.choose(&candidates, type_args, &args, span) {
            Some(choice) => {
                self.invocation(Callee::New(Creation { outer, body: new.body }), choice, args, span)
            }
            None if inferred.is_empty() => self.node(ExprKind::Error, ty, span).into(),
            None => self.invalid(span).into(),
        }
    }

    /// Reports a class of which the source may make no object.
    pub(super) fn is_instantiable(&mut self, class: ClassId, span: Span) -> bool {
        let found = &self.table.classes[class];
        let problem = match found.modifiers.has(Modifiers::ABSTRACT) {
            _ if found.is_enum() => "an enum, so it has no objects but its constants",
            true => "abstract, so it has no objects of its own",
            false => return true,
        };
        self.error(span, format!("`{}` is {problem}", self.table.class_name(class)));
        false
    }

    fn outer_object(&mut self, outer: ast::ExprId) -> ExprId {
        let outer = self.value(outer);
        match self.table.erase(self.ty(outer)).class() {
            Some(_) => self.non_null(outer),
            None => self.mismatch(outer, "an outer object"),
        }
    }

    /// The type after `new`, and those of its arguments that a diamond leaves to inference.
    fn created_type(
        &mut self,
        name: &ast::ClassName,
        outer: Option<ExprId>,
        span: Span,
    ) -> Option<(Type, TypeList)> {
        let class = match outer {
            Some(outer) => self.inner_class(outer, name)?,
            None => self.in_scope(|table, scope| table.resolve_class(scope, &name.path))?,
        };
        let (site, last) = (outer.map(|outer| self.ty(outer)), name.path.len() - 1);
        let own = name.arguments.last().filter(|list| list.after == last);
        let is_diamond = own.is_some_and(|own| own.list.is_empty());
        let params = self.table.classes[class].type_params;
        if is_diamond && params.is_empty() {
            self.error(
                span,
                format!("`{}` is not generic, so it takes no `<>`", self.table.class_name(class)),
            );
            return None;
        }
        Some(self.in_scope(|table, scope| {
            table.refuse_wildcards(name);
            if site.is_none() && !is_diamond {
                return (table.parameterise(scope, class, name), TypeList::EMPTY);
            }
            let outer = match site.zip(table.generic_outer(class)) {
                Some((site, outer)) => {
                    table.as_supertype(site, outer).map_or(TypeList::EMPTY, Type::arguments)
                }
                None => table.outer_arguments(scope, class, name, last),
            };
            match is_diamond {
                true => table.diamond(class, outer),
                false => (table.apply(scope, class, outer, own, span), TypeList::EMPTY),
            }
        }))
    }

    fn inner_class(&mut self, outer: ExprId, name: &ast::ClassName) -> Option<ClassId> {
        let (ty, first) = (self.ty(outer), name.path[0]);
        let class = self.table.erase(ty).class()?;
        let member = self
            .in_scope(|table, _| table.member_class(class, first))
            .filter(|_| name.path.len() == 1);
        match member {
            Some(member) => self.check_class_access(member, first.span),
            None => _ = self.missing_member(ty, MemberKind::Class, first),
        }
        member
    }

    /// The constructors that make a `ty`, as methods that are generic in `inferred` too. A subclass
    /// may use a protected one from any package.
    pub(super) fn constructors_of(
        &mut self,
        ty: Type,
        inferred: TypeList,
        is_for_subclass: bool,
    ) -> Candidates {
        let Some(class) = ty.class() else { return Candidates::new() };
        let class = if self.table.classes[class].is_interface { self.table.object } else { class };
        let (from, table) = (self.frame.class, &mut *self.table);
        let candidates = table.constructors(class).into_iter().map(|method| {
            let modifiers = table.methods[method].modifiers;
            let is_accessible = match modifiers.has(Modifiers::PROTECTED) {
                true => is_for_subclass || table.package(class) == table.package(from),
                false => table.is_accessible(modifiers, class, from),
            };
            let signature = table.member_signature(ty, method);
            let type_params =
                [&table.types[inferred], &table.types[signature.type_params]].concat();
            let signature = Signature {
                type_params: table.types.intern(&type_params),
                result: ty,
                ..signature
            };
            Candidate { method, site: ty, signature, is_accessible }
        });
        candidates.collect()
    }

    /// The object of type `ty` that a constructor makes, or else one of an anonymous subclass.
    pub(super) fn create(
        &mut self,
        creation: Creation,
        mut made: Construction,
        ty: Type,
        span: Span,
    ) -> ExprId {
        let inherited = made.constructor;
        self.add_hidden(&mut made, self.table.methods[inherited].owner, creation.outer, span);
        let Some(body) = creation.body else {
            return self.node(ExprKind::New(Box::new(made)), ty, span);
        };
        // The superclass's hidden fields were set above, since only this place can name their values.
        let class = self.enter_local_class(body, true);
        self.in_scope(|table, _| table.inherit_only(class, ty, span));
        made.constructor = self.table.anonymous_constructor(class, inherited);
        self.check_local_class(class);
        let own = self.table.methods[made.constructor].throws.iter();
        made.throws.extend(own);
        self.add_hidden(&mut made, class, None, span);
        self.node(ExprKind::New(Box::new(made)), class.into(), span)
    }

    /// `new Class(args)`, where the source did not write that.
    pub(super) fn implied_new(&mut self, class: ClassId, args: &[ExprId], span: Span) -> ExprId {
        let candidates = self.constructors_of(class.into(), TypeList::EMPTY, false);
        let args = args.iter().map(|&arg| arg.into()).collect();
        self.construct(Callee::New(Creation::default()), &candidates, None, args, span)
    }

    /// Chooses and calls a constructor where there is no target.
    pub(super) fn construct(
        &mut self,
        callee: Callee,
        candidates: &[Candidate],
        type_args: Option<TypeList>,
        args: Vec<Operand>,
        span: Span,
    ) -> ExprId {
        let Some(choice) = self.choose(candidates, type_args, &args, span) else {
            return self.invalid(span);
        };
        let call = self.invocation(callee, choice, args, span);
        self.standalone(&call)
    }

    /// The statement as `this(...)` or `super(...)`, if it is one.
    pub(super) fn explicit_delegation(&mut self, statement: &ast::StmtKind) -> Option<ExprId> {
        let (ast, class) = (self.ast, self.frame.class);
        let &ast::StmtKind::Expr(call) = statement else { return None };
        let ast::Expr { kind: ast::ExprKind::Call { callee, type_args, args }, span } =
            &ast.exprs[call]
        else {
            return None;
        };
        let found = &self.table.classes[class];
        let (target, outer) = match ast.exprs[*callee].kind {
            ast::ExprKind::This(None) => (class, None),
            ast::ExprKind::Super(_) if found.is_enum() || found.is_record() => {
                return Some(self.error(*span, "an enum or a record may not call `super(...)`"));
            }
            ast::ExprKind::Super(outer) => (found.superclass?, outer),
            _ => return None,
        };
        let outer = outer.map(|outer| self.outer_object(outer));
        let (type_args, args) = (self.type_arguments(type_args.as_deref()), self.arguments(args));
        Some(self.delegation(target, outer, type_args, args, *span))
    }

    /// None for `Object`.
    pub(super) fn implicit_delegation(
        &mut self,
        constructor: MethodId,
        span: Span,
    ) -> Option<ExprId> {
        if let Some(Implied::AnonymousConstructor(inherited)) =
            self.table.methods[constructor].implied
        {
            let params = self.frame.body.variables.keys();
            let made =
                Construction::plain(inherited, params.map(|it| self.local(it, span)).collect());
            return Some(self.node(ExprKind::Delegate(Box::new(made)), Type::VOID, span));
        }
        let superclass = self.table.classes[self.frame.class].superclass?;
        Some(self.delegation(superclass, None, None, Vec::new(), span))
    }

    fn delegation(
        &mut self,
        target: ClassId,
        outer: Option<ExprId>,
        type_args: Option<TypeList>,
        args: Vec<Operand>,
        span: Span,
    ) -> ExprId {
        let own = self.table.this_type(self.frame.class);
        let is_known = !self.table.classes[self.frame.class].is_incomplete;
        let Some(ty) = self.table.as_supertype(own, target).filter(|_| is_known) else {
            return self.invalid(span);
        };
        let candidates = self.constructors_of(ty, TypeList::EMPTY, true);
        self.construct(Callee::Delegate(outer), &candidates, type_args, args, span)
    }

    pub(super) fn delegate(
        &mut self,
        mut made: Construction,
        outer: Option<ExprId>,
        span: Span,
    ) -> ExprId {
        let target = self.table.methods[made.constructor].owner;
        let expected =
            self.table.classes[target].outer_field.map(|it| self.table.fields[it].declared);
        let outer = outer.map(|outer| expected.map_or(outer, |ty| self.coerce(outer, ty)));
        if target != self.frame.class {
            self.add_hidden(&mut made, target, outer, span);
        }
        self.node(ExprKind::Delegate(Box::new(made)), Type::VOID, span)
    }

    pub(super) fn new_array(&mut self, new: &ast::NewArray, span: Span) -> ExprId {
        let ty = self.resolve_type(&new.ty, 0);
        if let Some(elements) = new.elements {
            return self.initial_value(elements, ty);
        }
        let lengths = new.lengths.iter().map(|&length| self.value_for(length, Type::INT)).collect();
        self.array_node(ExprKind::NewArray(lengths), ty, span)
    }

    /// An array knows the type of its elements, so that may not have been erased.
    pub(super) fn array_node(&mut self, kind: ExprKind, ty: Type, span: Span) -> ExprId {
        if !self.table.is_reifiable(ty) {
            self.error(span, format!("cannot create the generic array `{}`", self.table.spell(ty)));
        }
        self.node(kind, ty, span)
    }

    /// What initialises a variable or an element, which for an array may be a list in braces.
    pub(super) fn initial_value(&mut self, id: ast::ExprId, ty: Type) -> ExprId {
        let ast::Expr { kind, span } = &self.ast.exprs[id];
        match (kind, ty.element()) {
            (ast::ExprKind::Elements(_), _) if ty.is_error() => self.invalid(*span),
            (ast::ExprKind::Elements(list), Some(element)) => {
                let elements = list.iter().map(|&one| self.initial_value(one, element)).collect();
                self.array_node(ExprKind::Elements(elements), ty, *span)
            }
            _ => self.value_for(id, ty),
        }
    }
}
