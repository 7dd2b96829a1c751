//! The constraints that expressions put on inference variables (JLS 18.2.1, 18.5.2).

use super::operands::{Poly, PolyKind};
use super::*;
use crate::generics::Conflict;
use crate::types::TypeVarId;

/// The state of inference for a call, and for the calls among its arguments.
#[derive(Clone, Default)]
pub(super) struct Inference {
    pub bounds: BoundSet,
    /// The lambdas and method references that must wait for their parameters' types, each with
    /// its target.
    postponed: Vec<(Rc<Poly>, Type)>,
    /// An argument fits only by unchecked conversion.
    pub is_unchecked: bool,
}

/// Which conversions an operand may undergo.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    /// No boxing or unboxing.
    Strict,
    Loose,
    /// Also the narrowing of a constant.
    Assignment,
}

/// An error holds the bounds that clash, if that is the reason.
pub(super) type Outcome = Result<(), Option<Conflict>>;

pub(super) fn require(holds: bool) -> Outcome {
    if holds { Ok(()) } else { Err(None) }
}

impl Checker<'_, '_> {
    pub(super) fn reduce(
        &mut self,
        inference: &mut Inference,
        constraint: impl FnOnce(&mut Solver) -> bool,
    ) -> Outcome {
        let mut solver = Solver::new(self.table, &mut inference.bounds);
        let holds = constraint(&mut solver);
        inference.is_unchecked |= solver.is_unchecked;
        if holds { Ok(()) } else { Err(solver.conflict) }
    }

    /// Requires that an operand be compatible with `target`. It checks no code and reports nothing.
    pub(super) fn constrain(
        &mut self,
        inference: &mut Inference,
        operand: &Operand,
        target: Type,
        context: Context,
    ) -> Outcome {
        let poly = match operand {
            &Operand::Typed(value) => {
                return self.constrain_value(inference, value, target, context);
            }
            Operand::Poly(_) if target.is_error() => return Ok(()),
            Operand::Poly(poly) => poly,
        };
        match &poly.kind {
            PolyKind::Invocation(invocation) => {
                require(context != Context::Strict || target.is_reference())?;
                let target = inference.bounds.instantiate(self.table, target);
                let (own, result) = (&invocation.choice.inference, invocation.result);
                if !self.table.types.may_be_improper(target) {
                    // It can tell the outer call nothing, so it is inferred apart.
                    let mut apart =
                        Inference { bounds: own.bounds.clone(), ..Inference::default() };
                    self.reduce(&mut apart, |solver| solver.returns(result, target))?;
                    inference.is_unchecked |= apart.is_unchecked;
                    return Ok(());
                }
                inference.bounds.extend(&own.bounds);
                inference.postponed.extend(own.postponed.iter().cloned());
                self.reduce(inference, |solver| solver.returns(result, target))
            }
            PolyKind::Function(function) => {
                if target.inference_variable().is_none() {
                    require(self.may_fit(function, target))?;
                    if function.is_explicit() {
                        return self.constrain_function(inference, function, target, poly.span);
                    }
                }
                inference.postponed.push((poly.clone(), target));
                Ok(())
            }
            _ => poly
                .alternatives()
                .iter()
                .try_for_each(|it| self.constrain(inference, it, target, context)),
        }
    }

    fn constrain_value(
        &mut self,
        inference: &mut Inference,
        value: ExprId,
        target: Type,
        context: Context,
    ) -> Outcome {
        let ty = self.ty(value);
        let is_narrowed = context == Context::Assignment && self.fits_as_constant(value, target);
        if ty == target || ty.is_error() || target.is_error() || is_narrowed {
            return Ok(());
        }
        require(context != Context::Strict || ty.is_reference() == target.is_reference())?;
        self.reduce(inference, |solver| solver.compatible(ty, target))
    }

    /// Checks the postponed functions as far as they bear on the variables, and resolves those.
    pub(super) fn solve(&mut self, inference: &mut Inference) -> Outcome {
        while !inference.postponed.is_empty() {
            let next = self.next_postponed(inference);
            let (poly, target) = inference.postponed.remove(next);
            let PolyKind::Function(function) = &poly.kind else { continue };
            let inputs = self.inputs(inference, &poly, target);
            self.reduce(inference, |solver| solver.resolve(inputs))?;
            let target = inference.bounds.instantiate(self.table, target);
            if self.table.types.may_be_improper(target) {
                self.at(&poly.position, |this| {
                    this.constrain_function(inference, function, target, poly.span)
                })?;
            }
        }
        self.reduce(inference, |solver| solver.resolve_all())
    }

    /// The variables that must be resolved before a function can be checked.
    fn inputs(&mut self, inference: &mut Inference, poly: &Poly, target: Type) -> Vec<TypeVarId> {
        let needed = match (&poly.kind, self.table.implemented_method(target)) {
            (PolyKind::Function(function), Some(_)) if function.is_explicit() => Types::new(),
            (_, Some(method)) => {
                let ground = self.table.without_wildcards(target);
                let params = self.table.function_type(ground, method).params;
                Types::from_slice(&self.table.types[params])
            }
            (_, None) => Types::from_slice(&[target]),
        };
        Solver::new(self.table, &mut inference.bounds).unresolved(needed)
    }

    /// The index of one whose inputs no other can influence, or else of the first in a cycle.
    fn next_postponed(&mut self, inference: &mut Inference) -> usize {
        let (all, mut path) = (inference.postponed.clone(), vec![0]);
        loop {
            let current = path[path.len() - 1];
            let inputs = self.inputs(inference, &all[current].0, all[current].1);
            let needed = Solver::new(self.table, &mut inference.bounds).with_dependencies(inputs);
            let influences = |&other: &usize| {
                let (poly, target) = &all[other];
                let mentioned =
                    Solver::new(self.table, &mut inference.bounds).unresolved([*target]);
                let mut relevant =
                    mentioned.into_iter().filter(|id| needed.contains(id)).peekable();
                relevant.peek().is_some() && {
                    let inputs = self.inputs(inference, poly, *target);
                    relevant.any(|id| !inputs.contains(&id))
                }
            };
            let Some(earlier) = (0..all.len()).filter(|&other| other != current).find(influences)
            else {
                return current;
            };
            if let Some(start) = path.iter().position(|&visited| visited == earlier) {
                let cycle = path[start..].iter().copied();
                return cycle.min_by_key(|&at| all[at].0.span.start).unwrap_or(earlier);
            }
            path.push(earlier);
        }
    }
}
