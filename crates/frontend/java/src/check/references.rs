//! Method references (JLS 15.13). Each becomes a lambda that makes the call.

use super::calls::Receiver;
use super::creation::Creation;
use super::functions::Function;
use super::inference::{Inference, require};
use super::invocations::Callee;
use super::names::Qualifier;
use super::operands::PolyKind;
use super::overloads::{Candidates, Choice};
use super::*;
use crate::classes::MemberKind;
use crate::generics::Conflict;
use crate::syntax::ast::{Name, Subject};

pub(super) struct Reference {
    /// The type whose method or constructor it names.
    site: Type,
    /// None if a type stands before `::`.
    receiver: Receiver,
    /// Evaluates the receiver, which happens when the reference is made.
    pub setup: Option<ExprId>,
    /// None for `new`.
    name: Option<Name>,
    type_args: Option<TypeList>,
    candidates: Candidates,
    /// Its type as a function, if it can mean only one thing. A receiver comes first if it is
    /// an argument.
    pub exact: Option<Signature>,
}

impl Checker<'_, '_> {
    pub(super) fn method_reference(
        &mut self,
        written: &ast::MethodReference,
        span: Span,
    ) -> Operand {
        let (site, receiver, setup) = self.subject(&written.subject, span);
        let (name, type_args) = (written.name, self.type_arguments(written.type_args.as_ref()));
        let candidates = match (name, receiver, site.class()) {
            _ if site.is_error() => None,
            (Some(name), ..) => {
                let found = Some(self.methods_of(site, name.symbol, Some(receiver)));
                found.filter(|found| !found.is_empty()).or_else(|| {
                    self.missing_member(site, MemberKind::Method, name);
                    None
                })
            }
            (None, Receiver::None, _) if site.is_array() => Some(Candidates::new()),
            (None, Receiver::None, Some(class)) if !self.table.types.has_wildcards(site) => {
                self.is_instantiable(class, span).then(|| self.referenced_constructors(site, class))
            }
            (None, ..) => {
                self.error(span, "expected a class or an array type before `::new`");
                None
            }
        };
        let Some(candidates) = candidates else { return self.invalid(span).into() };
        let mut reference =
            Reference { site, receiver, setup, name, type_args, candidates, exact: None };
        reference.exact = self.exact_signature(&reference);
        self.poly(PolyKind::Function(Function::of_reference(reference)), span)
    }

    fn subject(&mut self, subject: &Subject, span: Span) -> (Type, Receiver, Option<ExprId>) {
        let object = match subject {
            Subject::Type(name) => return (self.resolve_type(name, 0), Receiver::None, None),
            &Subject::Expr(id) => match self.qualifier(id) {
                Qualifier::Class(class) => return (class.into(), Receiver::None, None),
                Qualifier::TypeVariable(ty) => return (ty, Receiver::None, None),
                Qualifier::Super(object, parent) => {
                    return (parent, Receiver::Exactly(object), None);
                }
                other => self.as_value(other, span),
            },
        };
        let (ty, span) = (self.ty(object), self.span(object));
        if matches!(self.kind(object), ExprKind::This | ExprKind::Stream(_) | ExprKind::Constant(_))
        {
            return (ty, Receiver::Object(object), None);
        }
        let (kept, value) = (self.temporary(ty, span), self.non_null(object));
        let (place, value) = (self.local(kept, span), self.convert(value, ty));
        (ty, Receiver::Object(place), Some(self.node(ExprKind::Assign { place, value }, ty, span)))
    }

    /// A generic class without arguments stands for a diamond.
    fn referenced_constructors(&mut self, site: Type, class: ClassId) -> Candidates {
        if !self.table.is_raw(site) {
            return self.constructors_of(site, TypeList::EMPTY, false);
        }
        let outer = self.table.generic_outer(class).and_then(|outer| {
            let around = self.levels().find(|level| self.table.is_subclass(level.class, outer))?;
            let around = self.table.this_type(around.class);
            self.table.as_supertype(around, outer)
        });
        let (ty, inferred) =
            self.table.diamond(class, outer.map_or(TypeList::EMPTY, Type::arguments));
        self.constructors_of(ty, inferred, false)
    }

    fn exact_signature(&mut self, reference: &Reference) -> Option<Signature> {
        let Reference { site, receiver, name, type_args, .. } = *reference;
        if name.is_none() && site.is_array() {
            let params = self.table.types.intern(&[Type::INT]);
            return Some(Signature { params, result: site, ..Signature::EMPTY });
        }
        let mut accessible = reference.candidates.iter().filter(|it| it.is_accessible);
        let (Some(only), None) = (accessible.next(), accessible.next()) else { return None };
        let (found, is_unbound) =
            (&self.table.methods[only.method], matches!(receiver, Receiver::None));
        let takes_receiver = is_unbound && name.is_some() && !found.is_static();
        if found.is_variadic
            || (type_args.is_none() && !only.signature.type_params.is_empty())
            || (is_unbound && !site.is_array() && self.table.is_raw(site))
        {
            return None;
        }
        let signature =
            self.instantiated(&mut Inference::default(), only.signature, type_args).ok()?;
        let params = takes_receiver
            .then_some(site)
            .into_iter()
            .chain(self.table.types[signature.params].iter().copied());
        let params = self.table.types.intern(&Types::from_iter(params));
        Some(Signature { params, ..signature })
    }

    pub(super) fn has_arity(&self, reference: &Reference, arity: usize) -> bool {
        if reference.name.is_none() && reference.site.is_array() {
            return arity == 1;
        }
        let is_unbound = matches!(reference.receiver, Receiver::None) && reference.name.is_some();
        reference.candidates.iter().any(|candidate| {
            let found = &self.table.methods[candidate.method];
            let count = found.params.len() + usize::from(is_unbound && !found.is_static());
            arity == count || (found.is_variadic && arity + 1 >= count)
        })
    }

    /// Requires that an exact reference have the function type `wanted`. Gives what it throws.
    pub(super) fn constrain_exact(
        &mut self,
        inference: &mut Inference,
        reference: &Reference,
        exact: Signature,
        wanted: Signature,
    ) -> Result<Vec<Type>, Option<Conflict>> {
        let [own, given] =
            [exact, wanted].map(|signature| self.table.types.shared(signature.params));
        let takes_receiver = reference.name.is_some()
            && reference.candidates.iter().any(|it| {
                it.is_accessible && self.table.types[it.signature.params].len() < own.len()
            });
        require(
            own.len() == given.len() && (exact.result != Type::VOID || wanted.result == Type::VOID),
        )?;
        let result = self.table.capture(exact.result);
        self.reduce(inference, |solver| {
            given.iter().zip(own.iter()).enumerate().all(|(index, (&given, &own))| match index {
                0 if takes_receiver => given.is_reference() && solver.unchecked_subtype(given, own),
                _ => solver.compatible(given, own),
            }) && (wanted.result == Type::VOID || solver.compatible(result, wanted.result))
        })?;
        Ok(self.table.types[exact.throws].to_vec())
    }

    /// The call that the reference makes with these parameters.
    pub(super) fn referenced_call(
        &mut self,
        reference: &Reference,
        params: &[VarId],
        span: Span,
    ) -> Operand {
        let Reference { site, receiver, name, type_args, ref candidates, .. } = *reference;
        let values: Vec<_> = params.iter().map(|&param| self.local(param, span)).collect();
        let args: Vec<_> = values.iter().map(|&value| self.captured_type(value).into()).collect();
        if name.is_none() && site.is_array() {
            let length = self.coerce(values[0], Type::INT);
            return self.array_node(ExprKind::NewArray(vec![length]), site, span).into();
        }
        if let (Some(name), Receiver::None) = (name, receiver)
            && let Some(choice) = self.unbound_choice(reference, name, &args)
        {
            let found = self.select(candidates, type_args, &args);
            if found.is_ok_and(|it| self.table.methods[it.candidate.method].is_static()) {
                let name = self.spelling(name.symbol);
                return self
                    .error(span, format!("this could mean the static `{name}` or the other"))
                    .into();
            }
            let callee = Callee::Method(Receiver::Object(values[0]), name);
            return self.invocation(callee, choice, args[1..].to_vec(), span);
        }
        let Some(choice) = self.choose(candidates, type_args, &args, span) else {
            return self.invalid(span).into();
        };
        if self.table.methods[choice.candidate.method].is_static()
            && !matches!(receiver, Receiver::None)
        {
            return self.error(span, "a static method is referred to through its class").into();
        }
        let callee =
            name.map_or(Callee::New(Creation::default()), |name| Callee::Method(receiver, name));
        self.invocation(callee, choice, args, span)
    }

    /// The instance method that applies if the first argument is taken for the receiver. That
    /// argument also gives a raw type its type arguments.
    fn unbound_choice(
        &mut self,
        reference: &Reference,
        name: Name,
        args: &[Operand],
    ) -> Option<Choice> {
        let (given, mut site) = (self.ty(args.first()?.typed()?), reference.site);
        if !given.is_reference() || !self.table.is_unchecked_subtype(given, site) {
            return None;
        } else if let (Some(class), true) = (site.class(), self.table.is_raw(site)) {
            site = self.table.as_supertype(given, class).unwrap_or(site);
        }
        let candidates = self.methods_of(site, name.symbol, None);
        let choice = self.select(&candidates, reference.type_args, &args[1..]).ok()?;
        (!self.table.methods[choice.candidate.method].is_static()).then_some(choice)
    }
}
