//! Choosing among methods or constructors of one name, and fitting the arguments to the choice.

use super::*;
use crate::classes::Overloads;

/// Each is tried only if no candidate applies in the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Subtyping,
    Boxing,
    Variadic,
}

impl Checker<'_, '_> {
    /// The candidate to call, with its converted arguments. `is_usable` judges access.
    pub(super) fn choose(
        &mut self,
        candidates: &[MethodId],
        is_usable: impl Fn(&ClassTable, MethodId) -> bool,
        args: &[ExprId],
        span: Span,
    ) -> Option<(MethodId, Vec<ExprId>)> {
        let usable: Overloads =
            candidates.iter().copied().filter(|&m| is_usable(self.table, m)).collect();
        let Some((phase, applicable)) = self.applicable(&usable, args) else {
            self.report_inapplicable(candidates, args, span);
            return None;
        };
        let beats_all = |&method: &MethodId| {
            applicable.iter().all(|&other| self.is_as_specific(method, other, phase, args.len()))
        };
        if let Some(best) = applicable.iter().copied().find(beats_all) {
            return Some((best, self.fit_arguments(best, phase, args, span)));
        }
        if !self.any_invalid(args) {
            let [one, other] = [0, 1].map(|at| self.table.method_signature(applicable[at]));
            self.error(span, format!("this call could mean `{one}` or `{other}`"));
        }
        None
    }

    fn any_invalid(&self, args: &[ExprId]) -> bool {
        args.iter().any(|&arg| self.ty(arg).is_error())
    }

    fn applicable(
        &mut self,
        candidates: &[MethodId],
        args: &[ExprId],
    ) -> Option<(Phase, Overloads)> {
        [Phase::Subtyping, Phase::Boxing, Phase::Variadic].into_iter().find_map(|phase| {
            let found = candidates.iter().copied().filter(|&m| self.applies(m, phase, args));
            Some((phase, found.collect::<Overloads>())).filter(|(_, found)| !found.is_empty())
        })
    }

    fn applies(&mut self, method: MethodId, phase: Phase, args: &[ExprId]) -> bool {
        let found = &self.table.methods[method];
        let count_fits = match phase {
            Phase::Variadic => found.is_variadic && args.len() + 1 >= found.params.len(),
            _ => args.len() == found.params.len(),
        };
        count_fits
            && args.iter().enumerate().all(|(index, &arg)| {
                let param = self.parameter(method, phase, index);
                match phase {
                    Phase::Subtyping => self.fits(arg, param),
                    _ => self.fits_with_boxing(arg, param),
                }
            })
    }

    /// The type that argument `index` must have.
    fn parameter(&self, method: MethodId, phase: Phase, index: usize) -> Ty {
        match &self.table.methods[method].params[..] {
            [fixed @ .., last] if phase == Phase::Variadic && index >= fixed.len() => {
                last.element().unwrap_or(Ty::ERROR)
            }
            params => params[index],
        }
    }

    fn is_as_specific(&self, one: MethodId, other: MethodId, phase: Phase, count: usize) -> bool {
        let count = count.max(self.table.methods[other].params.len());
        let param = |method, index| self.parameter(method, phase, index);
        (0..count).all(|index| self.table.widens_to(param(one, index), param(other, index)))
    }

    fn fit_arguments(
        &mut self,
        method: MethodId,
        phase: Phase,
        args: &[ExprId],
        span: Span,
    ) -> Vec<ExprId> {
        let fit = |(index, &arg)| self.convert(arg, self.parameter(method, phase, index));
        let mut fitted: Vec<_> = args.iter().enumerate().map(fit).collect();
        if let (Phase::Variadic, [fixed @ .., last]) =
            (phase, &self.table.methods[method].params[..])
        {
            let rest = ExprKind::Elements(fitted.split_off(fixed.len()));
            fitted.push(self.node(rest, *last, span));
        }
        fitted
    }

    fn report_inapplicable(&mut self, candidates: &[MethodId], args: &[ExprId], span: Span) {
        if let Some((_, hidden)) = self.applicable(candidates, args) {
            let (signature, found) =
                (self.table.method_signature(hidden[0]), &self.table.methods[hidden[0]]);
            return self.report(self.table.access_error(&signature, found.modifiers, span));
        }
        let Some(first) = candidates.first().map(|&first| &self.table.methods[first]) else {
            return;
        };
        if self.any_invalid(args) || self.table.is_incomplete(first.owner) {
            return;
        }
        let call = self.table.signature(first.name, args.iter().map(|&arg| self.ty(arg)));
        let is_library = self.table.is_library(first.owner);
        let mut error = match *candidates {
            [only] => {
                let declared = self.table.method_signature(only);
                Diagnostic::error(span, format!("`{declared}` cannot be called as `{call}`"))
            }
            _ => Diagnostic::error(span, format!("no overload can be called as `{call}`")),
        };
        if is_library {
            error = error.with_help("an overload that only the JDK has is not supported");
        }
        self.report(error);
    }
}
