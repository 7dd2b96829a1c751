//! Method calls: which methods a name can mean, and on what they are called.

use super::invocations::Callee;
use super::names::Qualifier;
use super::overloads::{Candidate, Candidates};
use super::*;
use crate::classes::{HOST, MemberKind};
use crate::generics::Variance;
use crate::syntax::ast::Name;

/// What a call is made on.
#[derive(Clone, Copy)]
pub(super) enum Receiver {
    /// A class: the method must be static.
    None,
    Object(ExprId),
    /// `super`: the call is not virtual.
    Exactly(ExprId),
    /// Whichever `this` has the method, if that turns out not to be static.
    Implied(nesting::Level),
}

/// What follows the receiver in a call.
pub(super) struct Request {
    pub name: Name,
    pub type_args: Option<TypeList>,
    pub args: Vec<Operand>,
    pub span: Span,
}

impl Checker<'_, '_> {
    pub(super) fn call(
        &mut self,
        callee: ast::ExprId,
        type_args: Option<&ast::TypeArguments>,
        args: &[ast::ExprId],
        span: Span,
    ) -> Operand {
        let (qualifier, name) = match self.ast.exprs[callee].kind {
            ast::ExprKind::Name(name) => (None, name),
            ast::ExprKind::Select(base, name) => (Some(self.qualifier(base)), name),
            ast::ExprKind::This(None) | ast::ExprKind::Super(_) => {
                return self
                    .error(span, "only a constructor's first statement may call a constructor")
                    .into();
            }
            _ => return self.error(span, "only a method can be called").into(),
        };
        let request = Request {
            name,
            type_args: self.type_arguments(type_args),
            args: self.arguments(args),
            span,
        };
        match qualifier {
            Some(qualifier) => self.qualified_call(qualifier, request),
            None => self.unqualified_call(request),
        }
    }

    pub(super) fn arguments(&mut self, args: &[ast::ExprId]) -> Vec<Operand> {
        let argument = |&arg| match self.operand(arg) {
            Operand::Typed(value) => self.non_void(value).into(),
            poly => poly,
        };
        args.iter().map(argument).collect()
    }

    /// The innermost class that has any method of this name decides.
    fn unqualified_call(&mut self, request: Request) -> Operand {
        let (name, mut next) = (request.name, Some(self.innermost_level()));
        while let Some(level) = next {
            let site = self.table.this_type(level.class);
            let found = self.methods_of(site, name.symbol, None);
            if found.iter().any(|it| self.table.inherits_method(level.class, it.method)) {
                return self.call_one_of(&found, Receiver::Implied(level), request);
            }
            next = self.outer_level(level);
        }
        let unit = self.table.classes[self.frame.class].unit;
        let imported = self.table.imported_methods(unit, name.symbol).into_iter().map(|method| {
            let found = &self.table.methods[method];
            Candidate {
                method,
                site: found.owner.into(),
                signature: found.signature,
                is_accessible: true,
            }
        });
        let mut found: Candidates = imported.collect();
        if found.is_empty() {
            // One that is too private to be inherited gets an error that says so.
            found = self.methods_of(self.frame.class.into(), name.symbol, None);
        }
        match found.is_empty() {
            true => self.missing_method(name).into(),
            false => self.call_one_of(&found, Receiver::None, request),
        }
    }

    pub(super) fn qualified_call(&mut self, qualifier: Qualifier, request: Request) -> Operand {
        let (site, receiver) = match qualifier {
            Qualifier::Class(class) => (class.into(), Receiver::None),
            Qualifier::Super(object, parent) => (parent, Receiver::Exactly(object)),
            other => {
                let object = self.as_value(other, request.span);
                (self.ty(object), Receiver::Object(object))
            }
        };
        let found = self.methods_of(site, request.name.symbol, Some(receiver));
        match found.is_empty() {
            true => self.missing_member(site, MemberKind::Method, request.name).into(),
            false => self.call_one_of(&found, receiver, request),
        }
    }

    /// The methods of this name that a value of type `ty` has.
    pub(super) fn methods_of(
        &mut self,
        ty: Type,
        name: Symbol,
        receiver: Option<Receiver>,
    ) -> Candidates {
        let (from, mut found) = (self.frame.class, Candidates::new());
        for site in self.table.components(ty) {
            let site = self.table.capture(site);
            let Some(class) = site.class().or(site.is_array().then_some(self.table.object)) else {
                continue;
            };
            let through = match receiver {
                Some(Receiver::Exactly(object)) => self.ty(object).class().unwrap_or(class),
                _ => class,
            };
            for method in self.table.methods_named(class, name) {
                let (modifiers, owner) =
                    (self.table.methods[method].modifiers, self.table.methods[method].owner);
                let is_inherited = self.table.inherits_method(class, method);
                if !is_inherited && modifiers.has(Modifiers::PUBLIC) {
                    continue;
                }
                let is_accessible = is_inherited
                    && self.table.is_accessible_through(modifiers, owner, from, through)
                    && !self.is_private_to_bound(ty, modifiers);
                let signature = self.table.member_signature(site, method);
                let candidate = Candidate { method, site, signature, is_accessible };
                let is_new = |it: &Candidate| {
                    it.site == site || !it.is_accessible || it.signature.params != signature.params
                };
                if found.iter().all(is_new) {
                    found.push(if owner == self.table.object {
                        self.of_object(candidate)
                    } else {
                        candidate
                    });
                }
            }
        }
        found
    }

    /// `getClass`, and `clone` on an array, have types that no declaration could give them.
    fn of_object(&mut self, mut candidate: Candidate) -> Candidate {
        let (site, result) = (candidate.site, &mut candidate.signature.result);
        match (self.spelling(self.table.methods[candidate.method].name), result.class()) {
            ("clone", _) if site.is_array() => {
                candidate.signature = Signature { result: site, ..Signature::EMPTY };
                candidate.is_accessible = true;
            }
            ("getClass", Some(class)) => {
                let bound =
                    self.table.types.wildcard(Variance::Extends, self.table.erase(site).into());
                *result = self.table.types.class_type(class, &[bound]);
            }
            _ => {}
        }
        candidate
    }

    fn call_one_of(
        &mut self,
        candidates: &[Candidate],
        receiver: Receiver,
        request: Request,
    ) -> Operand {
        let Request { name, type_args, args, span } = request;
        match self.choose(candidates, type_args, &args, name.span) {
            Some(choice) => self.invocation(Callee::Method(receiver, name), choice, args, span),
            None => self.invalid(span).into(),
        }
    }

    /// Gives a call its receiver, which has the method as a member of `site`.
    pub(super) fn method_call(
        &mut self,
        mut call: Call,
        receiver: Receiver,
        site: Type,
        result: Type,
        name: Name,
        span: Span,
    ) -> ExprId {
        let found = &self.table.methods[call.method];
        let (modifiers, owner, erased) = (found.modifiers, found.owner, found.result);
        let method = call.method;
        let signature = |this: &Self| this.table.method_signature(method);
        if owner == self.table.object && found.is_native() && erased == Ty::VOID {
            self.report(Diagnostic::unsupported(name.span, "threads"));
            return self.invalid(span);
        }
        self.check_element_access(site, name.span);
        let found = &self.table.methods[method];
        let object = match receiver {
            Receiver::Object(_) if found.is_static() && self.table.classes[owner].is_interface => {
                return self
                    .error(name.span, "an interface's static method is called through its name");
            }
            Receiver::Object(object) if found.is_static() => {
                let (object, call) = (self.settle(object), self.call_node(call, result, span));
                return self.then(object, call, span);
            }
            _ if found.is_static() => return self.call_node(call, result, span),
            Receiver::Object(array) if site.is_array() && self.spelling(name.symbol) == "clone" => {
                return self.clone_array(array, site, span);
            }
            Receiver::Object(stream) if matches!(self.kind(stream), ExprKind::Stream(_)) => {
                let class = self.erased(stream).class().unwrap_or(owner);
                call.method = self.table.implementation(class, call.method);
                stream
            }
            Receiver::Object(object) => self.receiver_of(object, site, owner),
            Receiver::Implied(level) if level.has_instance => {
                self.instance_of(level.class, name.span)
            }
            Receiver::Implied(level) => {
                return self.usable_instance(level, &signature(self), name.span);
            }
            Receiver::Exactly(_) if modifiers.has(Modifiers::ABSTRACT) => {
                return self.error(
                    name.span,
                    format!("`{}` is abstract in the superclass", signature(self)),
                );
            }
            Receiver::Exactly(_) if self.is_bypassed(method, site) => {
                let message = format!("`{}` is overridden in another supertype", signature(self));
                return self.error(name.span, message);
            }
            Receiver::Exactly(object) => object,
            Receiver::None => {
                return self.error(
                    name.span,
                    format!("`{}` cannot be used in a static context", signature(self)),
                );
            }
        };
        let is_final = |class| self.table.classes[class].modifiers.has(Modifiers::FINAL);
        call.receiver = Some(object);
        call.is_virtual = !matches!(receiver, Receiver::Exactly(_))
            && !modifiers.has(Modifiers::PRIVATE | Modifiers::FINAL)
            && !self.erased(object).class().is_some_and(is_final);
        self.call_node(call, result, span)
    }

    /// Whether `I.super.m()` would skip an override in another direct supertype of this class.
    fn is_bypassed(&mut self, method: MethodId, site: Type) -> bool {
        let Some(named) = site.class().filter(|&it| self.table.classes[it].is_interface) else {
            return false;
        };
        let owner = self.table.methods[method].owner;
        self.table.direct_parents(self.frame.class).into_iter().any(|parent| {
            parent != named && self.table.is_subclass(parent, owner) && {
                let found = self.table.implementation(parent, method);
                self.table.is_subclass(parent, named)
                    || (found != method
                        && self.table.is_subclass(self.table.methods[found].owner, owner))
            }
        })
    }

    fn receiver_of(&mut self, object: ExprId, site: Type, owner: ClassId) -> ExprId {
        let object = self.settle(object);
        let object = self.convert(object, site);
        // Arrays answer only the calls that are made on `Object`.
        let may_be_array =
            site.is_array() || self.table.array_supertypes().any(|it| site == it.into());
        if may_be_array { self.convert(object, owner.into()) } else { object }
    }

    fn clone_array(&mut self, array: ExprId, ty: Type, span: Span) -> ExprId {
        let holds_references = ty.element().is_some_and(Type::is_reference);
        let param = if holds_references {
            Ty::from(self.table.object).array()
        } else {
            self.table.erase(ty)
        };
        let class = self.table.library_class(HOST, "ArrayCopies");
        let method = self.table.library_method(class, "duplicate", |params| params == [param]);
        let array = self.convert(array, ty);
        let array = self.non_null(array);
        let array = self.convert(array, param.into());
        let copy = self.direct_call(method, None, vec![array], span);
        let copy = self.convert(copy, ty);
        self.retyped(copy, ty)
    }

    fn call_node(&mut self, call: Call, result: Type, span: Span) -> ExprId {
        let erased = self.table.methods[call.method].result;
        let node = self.node(ExprKind::Call(Box::new(call)), erased.into(), span);
        self.retyped(node, result)
    }

    /// A call that the source did not write, whose arguments have the erased parameters' types.
    pub(super) fn direct_call(
        &mut self,
        method: MethodId,
        receiver: Option<ExprId>,
        args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let found = &self.table.methods[method];
        let call = Call { method, receiver, args, is_virtual: false, throws: found.throws.clone() };
        self.call_node(call, found.result.into(), span)
    }

    /// `qualifier.name(args)`, where the source did not write that.
    pub(super) fn implied_call(
        &mut self,
        qualifier: Qualifier,
        name: &str,
        args: &[ExprId],
        span: Span,
    ) -> ExprId {
        let name = Name { symbol: self.table.names.intern(name), span };
        let args = args.iter().map(|&arg| arg.into()).collect();
        let call = self.qualified_call(qualifier, Request { name, type_args: None, args, span });
        self.standalone(&call)
    }

    /// Likewise on an object.
    pub(super) fn call_on(&mut self, object: ExprId, name: &str, args: &[ExprId]) -> ExprId {
        self.implied_call(Qualifier::Value(object), name, args, self.span(object))
    }
}
