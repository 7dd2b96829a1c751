//! Choosing among methods or constructors of one name (JLS 15.12.2).

use smallvec::SmallVec;

use super::inference::{Context, Inference, Outcome, require};
use super::*;
use crate::generics::Conflict;

/// Each is tried only if no candidate applies in the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    Subtyping,
    Boxing,
    Variadic,
}

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub method: MethodId,
    /// The type of which it is a member.
    pub site: Type,
    /// As a member of `site`. A constructor's result is the type that it makes.
    pub signature: Signature,
    pub is_accessible: bool,
}

pub(super) type Candidates = SmallVec<[Candidate; 2]>;

/// A candidate that applies.
pub(super) struct Choice {
    pub candidate: Candidate,
    pub phase: Phase,
    /// With inference variables for its type parameters, which `type_params` then lists.
    pub signature: Signature,
    pub inference: Inference,
}

pub(super) enum Refusal {
    Inapplicable,
    Ambiguous(MethodId, MethodId),
}

impl Checker<'_, '_> {
    /// Reports a call that has no best candidate.
    pub(super) fn choose(
        &mut self,
        candidates: &[Candidate],
        type_args: Option<TypeList>,
        args: &[Operand],
        span: Span,
    ) -> Option<Choice> {
        let refusal = match self.select(candidates, type_args, args) {
            Ok(choice) => return Some(choice),
            Err(refusal) => refusal,
        };
        self.frame.has_errors = true;
        let is_invalid = |arg: &Operand| arg.typed().is_some_and(|it| self.ty(it).is_error());
        let has_invalid_params =
            |it: &Candidate| self.table.types[it.signature.params].contains(&Type::ERROR);
        match refusal {
            _ if args.iter().any(is_invalid) => {}
            Refusal::Inapplicable => self.report_inapplicable(candidates, type_args, args, span),
            Refusal::Ambiguous(..) if candidates.iter().any(has_invalid_params) => {}
            Refusal::Ambiguous(one, other) => {
                let owners = [one, other].map(|method| self.table.methods[method].owner);
                let [one, other] = [one, other].map(|method| match owners[0] == owners[1] {
                    true => self.table.method_signature(method),
                    false => format!(
                        "{}.{}",
                        self.table.class_name(self.table.methods[method].owner),
                        self.table.method_signature(method)
                    ),
                });
                self.error(span, format!("this call could mean `{one}` or `{other}`"));
            }
        }
        None
    }

    pub(super) fn select(
        &mut self,
        candidates: &[Candidate],
        type_args: Option<TypeList>,
        args: &[Operand],
    ) -> Result<Choice, Refusal> {
        for phase in [Phase::Subtyping, Phase::Boxing, Phase::Variadic] {
            let accessible = candidates.iter().filter(|candidate| candidate.is_accessible);
            let tried = accessible.map(|&it| self.try_candidate(it, phase, type_args, args));
            let mut applicable: SmallVec<[Choice; 2]> = tried.flatten().collect();
            match applicable.len() {
                0 => {}
                1 => return Ok(applicable.swap_remove(0)),
                _ => {
                    return self
                        .most_specific(&applicable, args)
                        .map(|at| applicable.swap_remove(at));
                }
            }
        }
        Err(Refusal::Inapplicable)
    }

    fn try_candidate(
        &mut self,
        candidate: Candidate,
        phase: Phase,
        type_args: Option<TypeList>,
        args: &[Operand],
    ) -> Result<Choice, Option<Conflict>> {
        let count = self.table.types[candidate.signature.params].len();
        require(match phase {
            Phase::Variadic => {
                self.table.methods[candidate.method].is_variadic && args.len() + 1 >= count
            }
            _ => args.len() == count,
        })?;
        let mut inference = Inference::default();
        let signature = self.instantiated(&mut inference, candidate.signature, type_args)?;
        let context = if phase == Phase::Subtyping { Context::Strict } else { Context::Loose };
        for (index, arg) in args.iter().enumerate() {
            let param = self.parameter(signature, phase, index);
            self.constrain(&mut inference, arg, param, context)?;
        }
        Ok(Choice { candidate, phase, signature, inference })
    }

    /// Puts the given type arguments, or else inference variables, for the type parameters.
    pub(super) fn instantiated(
        &mut self,
        inference: &mut Inference,
        signature: Signature,
        type_args: Option<TypeList>,
    ) -> Result<Signature, Option<Conflict>> {
        let params = signature.type_params;
        if params.is_empty() {
            return Ok(signature);
        } else if let Some(given) = type_args {
            self.check_explicit_arguments(params, given)?;
            let signature = self.table.substitute_signature(signature, params, given);
            return Ok(Signature { type_params: TypeList::EMPTY, ..signature });
        }
        let mut solver = Solver::new(self.table, &mut inference.bounds);
        let (variables, holds) = solver.add_variables(params);
        let signature = solver.table.substitute_signature(signature, params, variables);
        for thrown in solver.table.types.shared(signature.throws).iter() {
            thrown.inference_variable().into_iter().for_each(|id| solver.mark_thrown(id));
        }
        require(holds).map(|()| Signature { type_params: variables, ..signature })
    }

    fn check_explicit_arguments(&mut self, params: TypeList, given: TypeList) -> Outcome {
        let (declared, arguments) =
            (self.table.types.shared(params), self.table.types.shared(given));
        require(declared.len() == arguments.len())?;
        require(declared.iter().zip(arguments.iter()).all(|(&param, &argument)| {
            let bound = self.table.substitute(self.table.declared_bound(param), params, given);
            self.table.is_unchecked_subtype(argument, bound)
        }))
    }

    /// The type that argument `index` must have.
    pub(super) fn parameter(&self, signature: Signature, phase: Phase, index: usize) -> Type {
        match &self.table.types[signature.params] {
            [fixed @ .., last] if phase == Phase::Variadic && index >= fixed.len() => {
                last.element().unwrap_or(Type::ERROR)
            }
            params => params[index],
        }
    }

    fn report_inapplicable(
        &mut self,
        candidates: &[Candidate],
        type_args: Option<TypeList>,
        args: &[Operand],
        span: Span,
    ) {
        let methods: Vec<_> = candidates.iter().map(|candidate| candidate.method).collect();
        if methods.first().is_none_or(|&it| self.table.is_incomplete(self.table.methods[it].owner))
        {
            return;
        }
        let types: Vec<_> = args.iter().map(|arg| arg.typed().map(|it| self.ty(it))).collect();
        if let Some(error) = self.table.overload_of_jdk_only(&methods, &types, span) {
            return self.report(error);
        }
        let opened = candidates.iter().map(|&it| Candidate { is_accessible: true, ..it });
        if let Ok(hidden) = self.select(&Candidates::from_iter(opened), type_args, args) {
            let method = hidden.candidate.method;
            let (name, modifiers) =
                (self.table.method_signature(method), self.table.methods[method].modifiers);
            return self.report(self.table.access_error(&name, modifiers, span));
        }
        let name = self.spelling(self.table.methods[methods[0]].name);
        let given: Vec<_> = args.iter().map(|arg| self.describe(arg)).collect();
        let bracketed = |list: TypeList| match type_args {
            Some(_) => format!("<{}>", self.table.spell_all(&self.table.types[list])),
            None => String::new(),
        };
        let call =
            format!("{}{name}({})", bracketed(type_args.unwrap_or_default()), given.join(", "));
        let has_arity = |it: &&Candidate| self.table.types[it.signature.params].len() == args.len();
        let message =
            match (candidates, &candidates.iter().filter(has_arity).collect::<Vec<_>>()[..]) {
                ([only], _) | (_, &[only]) => {
                    let params = self.table.spell_all(&self.table.types[only.signature.params]);
                    let type_params = Some(only.signature.type_params).filter(|it| !it.is_empty());
                    format!(
                        "`{}{name}({params})` cannot be called as `{call}`",
                        type_params.map(bracketed).unwrap_or_default()
                    )
                }
                _ => format!("no overload can be called as `{call}`"),
            };
        let mut attempts =
            candidates.iter().flat_map(|&it| [(it, Phase::Boxing), (it, Phase::Variadic)]);
        let conflict = attempts
            .find_map(|(it, phase)| self.try_candidate(it, phase, type_args, args).err()?);
        self.report_conflict(Diagnostic::error(span, message), conflict);
    }

    pub(super) fn report_conflict(&mut self, error: Diagnostic, conflict: Option<Conflict>) {
        let has_captures = error.message.matches("capture of").count() > 1;
        self.report(match conflict {
            _ if has_captures => {
                error.with_help("each use of a wildcard stands for a type of its own")
            }
            Some(conflict) => error.with_help(self.table.describe_conflict(conflict)),
            None => error,
        });
    }
}
