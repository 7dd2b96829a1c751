//! Method calls.

use super::names::Qualifier;
use super::*;
use crate::classes::{HOST, Overloads};
use crate::syntax::ast::Name;

/// What a call is made on.
#[derive(Clone, Copy)]
enum Receiver {
    /// A class: the method must be static.
    None,
    Object(ExprId),
    /// `super`: the call is not virtual.
    Exactly(ExprId),
    /// Whichever `this` has the method, if that turns out not to be static.
    Implied(nesting::Level),
}

impl Checker<'_, '_> {
    pub(super) fn call(&mut self, callee: ast::ExprId, args: &[ast::ExprId], span: Span) -> ExprId {
        match self.ast.exprs[callee].kind {
            ast::ExprKind::Name(name) => {
                let args = self.arguments(args);
                self.unqualified_call(name, &args, span)
            }
            ast::ExprKind::Select(base, name) => {
                let (qualifier, args) = (self.qualifier(base), self.arguments(args));
                self.qualified_call(qualifier, name, &args, span)
            }
            ast::ExprKind::This(None) | ast::ExprKind::Super(_) => {
                self.error(span, "only a constructor's first statement may call a constructor")
            }
            _ => self.error(span, "only a method can be called"),
        }
    }

    pub(super) fn arguments(&mut self, args: &[ast::ExprId]) -> Vec<ExprId> {
        args.iter().map(|&arg| self.value(arg)).collect()
    }

    /// The innermost class that has any method of this name decides.
    fn unqualified_call(&mut self, name: Name, args: &[ExprId], span: Span) -> ExprId {
        let mut next = Some(self.innermost_level());
        while let Some(level) = next {
            let found = self.table.methods_named(level.class, name.symbol);
            if found.iter().any(|&method| self.table.inherits_method(level.class, method)) {
                return self.invoke(
                    level.class,
                    &found,
                    Receiver::Implied(level),
                    name,
                    args,
                    span,
                );
            }
            next = self.outer_level(level);
        }
        let unit = self.table.classes[self.frame.class].unit;
        let imported = self.table.imported_methods(unit, name.symbol);
        if !imported.is_empty() {
            return self.imported_call(&imported, name, args, span);
        }
        if self.in_scope(|table, scope| table.may_be_hidden(scope)) {
            return self.invalid(span);
        }
        self.call_in(self.frame.class, Receiver::Implied(self.innermost_level()), name, args, span)
    }

    fn imported_call(
        &mut self,
        candidates: &[MethodId],
        name: Name,
        args: &[ExprId],
        span: Span,
    ) -> ExprId {
        let Some((method, args)) = self.choose(candidates, |_, _| true, args, name.span) else {
            return self.invalid(span);
        };
        if candidates.iter().any(|&other| other != method && self.table.same_params(other, method))
        {
            return self.ambiguous(name, "imported");
        }
        self.direct_call(method, None, args, span)
    }

    pub(super) fn qualified_call(
        &mut self,
        qualifier: Qualifier,
        name: Name,
        args: &[ExprId],
        span: Span,
    ) -> ExprId {
        let object = match qualifier {
            Qualifier::Class(class) => {
                return self.call_in(class, Receiver::None, name, args, span);
            }
            Qualifier::Super(object, class) => {
                return self.call_in(class, Receiver::Exactly(object), name, args, span);
            }
            other => self.as_value(other, span),
        };
        let (ty, spelling) = (self.ty(object), self.spelling(name.symbol));
        let may_be_array =
            ty.is_array() || self.table.array_supertypes().any(|class| ty == class.into());
        if ty.is_array() && spelling == "clone" && args.is_empty() {
            self.clone_array(object, span)
        } else if may_be_array && self.is_object_method(name.symbol) {
            // Arrays answer only the calls that are made on `Object`.
            let object = self.convert(object, self.table.object.into());
            self.call_in(self.table.object, Receiver::Object(object), name, args, span)
        } else if let Some(class) = ty.class() {
            self.call_in(class, Receiver::Object(object), name, args, span)
        } else {
            self.missing_member(ty, "method", name)
        }
    }

    fn is_object_method(&mut self, name: Symbol) -> bool {
        !self.table.declared_methods(self.table.object, name).is_empty()
    }

    fn clone_array(&mut self, array: ExprId, span: Span) -> ExprId {
        let ty = self.ty(array);
        let holds_references = ty.element().is_some_and(Ty::is_reference);
        let param = if holds_references { Ty::from(self.table.object).array() } else { ty };
        let class = self.table.library_class(HOST, "ArrayCopies");
        let method = self.table.library_method(class, "duplicate", |params| params == [param]);
        let array = self.non_null(array);
        let array = self.convert(array, param);
        let copy = self.direct_call(method, None, vec![array], span);
        self.convert(copy, ty)
    }

    fn call_in(
        &mut self,
        class: ClassId,
        receiver: Receiver,
        name: Name,
        args: &[ExprId],
        span: Span,
    ) -> ExprId {
        let found = self.table.methods_named(class, name.symbol);
        if found.is_empty() {
            return self.missing_member(class.into(), "method", name);
        }
        self.invoke(class, &found, receiver, name, args, span)
    }

    fn invoke(
        &mut self,
        class: ClassId,
        candidates: &Overloads,
        receiver: Receiver,
        name: Name,
        args: &[ExprId],
        span: Span,
    ) -> ExprId {
        let from = self.frame.class;
        let through = match receiver {
            Receiver::Exactly(object) => self.ty(object).class().unwrap_or(class),
            _ => class,
        };
        let is_usable = |table: &ClassTable, method: MethodId| {
            let found = &table.methods[method];
            table.inherits_method(class, method)
                && table.is_accessible_through(found.modifiers, found.owner, from, through)
        };
        let Some((method, args)) = self.choose(candidates, is_usable, args, name.span) else {
            return self.invalid(span);
        };
        let found = &self.table.methods[method];
        if found.owner == self.table.object && found.is_native() && found.result == Ty::VOID {
            self.report(Diagnostic::unsupported(name.span, "threads"));
            return self.invalid(span);
        }
        if !found.is_static() {
            return self.instance_call(method, receiver, name, args, span);
        }
        let is_in_interface = self.table.classes[found.owner].is_interface;
        let call = self.direct_call(method, None, args, span);
        match receiver {
            Receiver::Object(_) if is_in_interface => {
                self.error(name.span, "an interface's static method is called through its name")
            }
            Receiver::Object(object) => {
                self.node(ExprKind::Then(object, call), self.ty(call), span)
            }
            _ => call,
        }
    }

    fn instance_call(
        &mut self,
        method: MethodId,
        receiver: Receiver,
        name: Name,
        args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let object = match receiver {
            Receiver::Object(object) => object,
            Receiver::Implied(level) if level.has_instance => {
                self.instance_of(level.class, name.span)
            }
            Receiver::Implied(level) => {
                return self.usable_instance(
                    level,
                    &self.table.method_signature(method),
                    name.span,
                );
            }
            Receiver::Exactly(_) if self.table.methods[method].is_abstract() => {
                let signature = self.table.method_signature(method);
                return self
                    .error(name.span, format!("`{signature}` is abstract in the superclass"));
            }
            Receiver::Exactly(object) => return self.direct_call(method, Some(object), args, span),
            Receiver::None => {
                let signature = self.table.method_signature(method);
                return self
                    .error(name.span, format!("`{signature}` cannot be used in a static context"));
            }
        };
        let found = &self.table.methods[method];
        let is_final = |class| self.table.classes[class].modifiers.has(Modifiers::FINAL);
        let is_virtual = !found.modifiers.has(Modifiers::PRIVATE | Modifiers::FINAL)
            && !self.ty(object).class().is_some_and(is_final);
        let call = Call { method, receiver: Some(object), args, is_virtual };
        self.node(ExprKind::Call(Box::new(call)), found.result, span)
    }

    pub(super) fn direct_call(
        &mut self,
        method: MethodId,
        receiver: Option<ExprId>,
        args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let call = Call { method, receiver, args, is_virtual: false };
        self.node(ExprKind::Call(Box::new(call)), self.table.methods[method].result, span)
    }

    /// `object.name(args)`, where the source did not write that.
    pub(super) fn implied_call(&mut self, object: ExprId, name: &str, args: &[ExprId]) -> ExprId {
        let name = Name { symbol: self.table.names.intern(name), span: self.span(object) };
        self.qualified_call(Qualifier::Value(object), name, args, name.span)
    }
}
