//! From a chosen method or constructor to its call: inferring type arguments, and fitting arguments.

use super::calls::Receiver;
use super::creation::Creation;
use super::operands::PolyKind;
use super::overloads::{Choice, Phase};
use super::*;
use crate::syntax::ast::Name;

pub(super) struct Invocation {
    callee: Callee,
    pub choice: Choice,
    args: Vec<Operand>,
    /// It may mention the choice's inference variables.
    pub result: Type,
    span: Span,
}

pub(super) enum Callee {
    Method(Receiver, Name),
    New(Creation),
    /// `this(...)` or `super(...)`, with the outer object before it.
    Delegate(Option<ExprId>),
}

impl Invocation {
    pub fn is_solved_by(&self, table: &ClassTable, solution: &BoundSet) -> bool {
        let mut variables = table.types[self.choice.signature.type_params].iter();
        variables.all(|variable| variable.inference_variable().is_some_and(|id| solution.has(id)))
    }
}

impl Checker<'_, '_> {
    /// The call is completed at once, unless its target could tell anything about its result.
    pub(super) fn invocation(
        &mut self,
        callee: Callee,
        mut choice: Choice,
        args: Vec<Operand>,
        span: Span,
    ) -> Operand {
        let Choice { candidate, signature, .. } = &mut choice;
        *signature = self.table.with_common_throws(candidate.site, candidate.method, *signature);
        self.note_thrown(signature.throws);
        let result = self.table.capture(signature.result);
        let is_poly = self.table.types.may_be_improper(result) && !choice.inference.is_unchecked;
        let invocation = Invocation { callee, choice, args, result, span };
        match is_poly {
            true => self.poly(PolyKind::Invocation(invocation), span),
            false => Operand::Typed(self.infer_and_invoke(&invocation, None)),
        }
    }

    pub(super) fn infer_and_invoke(
        &mut self,
        invocation: &Invocation,
        target: Option<Type>,
    ) -> ExprId {
        let Invocation { ref choice, result, span, .. } = *invocation;
        if choice.signature.type_params.is_empty() {
            return self.invoke(invocation, &BoundSet::default());
        }
        let mut inference = choice.inference.clone();
        if let Some(target) = target
            && let Err(conflict) =
                self.reduce(&mut inference, |solver| solver.returns(result, target))
        {
            let (wanted, found) = (self.table.spell(target), self.table.spell(result));
            let message = format!("expected `{wanted}`, found `{found}`");
            self.report_conflict(Diagnostic::error(span, message), conflict);
            return self.invalid(span);
        }
        let reported = self.table.diagnostics.len();
        let Err(conflict) = self.solve(&mut inference) else {
            return self.invoke(invocation, &inference.bounds);
        };
        if !self.table.diagnostics[reported..].iter().any(Diagnostic::is_error) {
            let name = self.spelling(self.table.methods[choice.candidate.method].name);
            let message = format!("cannot infer the type arguments of `{name}`");
            self.report_conflict(Diagnostic::error(span, message), conflict);
        }
        self.invalid(span)
    }

    pub(super) fn invoke(&mut self, invocation: &Invocation, solution: &BoundSet) -> ExprId {
        let Invocation { ref callee, ref choice, span, .. } = *invocation;
        let signature = self
            .table
            .map_signature(choice.signature, &mut |table, ty| solution.instantiate(table, ty));
        let mut result = solution.instantiate(self.table, invocation.result);
        // As in javac, unchecked conversion erases the result after inference and not before.
        if choice.inference.is_unchecked
            && (matches!(callee, Callee::Method(..)) || result != invocation.result)
        {
            result = self.table.erase(result).into();
        }
        let (method, args) =
            (choice.candidate.method, self.fit_arguments(invocation, signature, solution));
        let throws = self.table.all_thrown(signature.throws);
        self.note_thrown(signature.throws);
        match *callee {
            Callee::Method(receiver, name) => {
                let call = Call { method, receiver: None, args, is_virtual: false, throws };
                let result = self.table.capture(result);
                self.method_call(call, receiver, choice.candidate.site, result, name, span)
            }
            Callee::New(creation) => {
                let made = Construction { throws, ..Construction::plain(method, args) };
                self.create(creation, made, result, span)
            }
            Callee::Delegate(outer) => self.delegate(
                Construction { throws, ..Construction::plain(method, args) },
                outer,
                span,
            ),
        }
    }

    /// As in javac, an argument is cast to its parameter's type in this call, which can be more
    /// than the erased method needs.
    fn fit_arguments(
        &mut self,
        invocation: &Invocation,
        signature: Signature,
        solution: &BoundSet,
    ) -> Vec<ExprId> {
        let Choice { candidate, phase, .. } = invocation.choice;
        let fit = |(index, arg): (usize, &Operand)| {
            let param = self.parameter(signature, phase, index);
            match *arg {
                Operand::Typed(value) => self.convert(value, param),
                Operand::Poly(_) => self.complete(arg, param, solution),
            }
        };
        let mut fitted: Vec<_> = invocation.args.iter().enumerate().map(fit).collect();
        if let (Phase::Variadic, [fixed @ .., last]) = (phase, &self.table.types[signature.params])
        {
            let rest = ExprKind::Elements(fitted.split_off(fixed.len()));
            fitted.push(self.node(rest, *last, invocation.span));
        }
        for (index, arg) in fitted.iter_mut().enumerate() {
            *arg = self.convert_erased(*arg, self.table.methods[candidate.method].params[index]);
        }
        fitted
    }

    /// The lambda around this place may have to infer what it throws.
    pub(super) fn note_thrown(&mut self, thrown: TypeList) {
        if self.frame.scopes.here.depth > 0 {
            let types = &self.table.types;
            self.frame
                .thrown
                .extend(types[thrown].iter().filter(|&&ty| !types.may_be_improper(ty)));
        }
    }

    pub(super) fn type_arguments(
        &mut self,
        written: Option<&ast::TypeArguments>,
    ) -> Option<TypeList> {
        let written = written?;
        Some(self.in_scope(|table, scope| {
            table.refuse_wildcard_arguments(written);
            let resolve = |argument| table.resolve_argument(scope, argument);
            let types = written.list.iter().map(resolve);
            let types: Types =
                types.map(|ty| if ty.is_wildcard() { Type::ERROR } else { ty }).collect();
            table.types.intern(&types)
        }))
    }
}
