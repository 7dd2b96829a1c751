//! Which of several applicable methods is the most specific (JLS 15.12.2.5, 18.5.4).

use super::functions::Function;
use super::inference::Inference;
use super::operands::PolyKind;
use super::overloads::{Choice, Phase, Refusal};
use super::*;

impl Checker<'_, '_> {
    pub(super) fn most_specific(
        &mut self,
        choices: &[Choice],
        args: &[Operand],
    ) -> Result<usize, Refusal> {
        let mut best = Vec::new();
        for (at, one) in choices.iter().enumerate() {
            let mut others = choices.iter().filter(|other| !std::ptr::eq(*other, one));
            best.extend(others.all(|other| self.is_as_specific(one, other, args)).then_some(at));
        }
        let method = |at: usize| choices[at].candidate.method;
        let concrete: Vec<_> =
            best.iter().filter(|&&at| !self.table.methods[method(at)].is_abstract()).collect();
        let are_alike =
            best.windows(2).all(|it| self.table.same_params(method(it[0]), method(it[1])));
        match (&best[..], &concrete[..]) {
            ([only], _) => Ok(*only),
            (_, [only]) if are_alike => Ok(**only),
            ([first, ..], []) if are_alike => Ok(*first),
            ([one, other, ..], _) => Err(Refusal::Ambiguous(method(*one), method(*other))),
            _ => Err(Refusal::Ambiguous(method(0), method(1))),
        }
    }

    fn is_as_specific(&mut self, one: &Choice, other: &Choice, args: &[Operand]) -> bool {
        let (phase, mut inference) = (one.phase, Inference::default());
        let as_written = |choice: &Choice| match choice.signature.type_params.is_empty() {
            true => choice.signature,
            false => choice.candidate.signature,
        };
        let Ok(theirs) = self.instantiated(&mut inference, as_written(other), None) else {
            return false;
        };
        let mine = as_written(one);
        let count = match phase {
            Phase::Variadic => [mine, theirs]
                .iter()
                .map(|it| self.table.types[it.params].len())
                .fold(args.len(), usize::max),
            _ => args.len(),
        };
        (0..count).all(|index| {
            let pair = [mine, theirs].map(|signature| self.parameter(signature, phase, index));
            self.is_better_for(&mut inference, args.get(index), pair)
        })
    }

    /// Whether the first type is at least as good a target for the argument as the second.
    fn is_better_for(
        &mut self,
        inference: &mut Inference,
        arg: Option<&Operand>,
        [mine, theirs]: [Type; 2],
    ) -> bool {
        if let Some(Operand::Poly(poly)) = arg
            && self.are_unrelated_functional_interfaces(mine, theirs)
        {
            match &poly.kind {
                PolyKind::Function(function) if function.is_explicit() => {
                    return self.is_better_function(inference, function, [mine, theirs]);
                }
                PolyKind::Conditional { .. } | PolyKind::Switch { .. } => {
                    let mut alternatives = poly.alternatives().into_iter();
                    return alternatives
                        .all(|it| self.is_better_for(inference, Some(it), [mine, theirs]));
                }
                _ => {}
            }
        }
        self.reduce(inference, |solver| solver.subtype(mine, theirs)).is_ok()
    }

    fn are_unrelated_functional_interfaces(&mut self, one: Type, other: Type) -> bool {
        one.class().zip(other.class()).is_some_and(|(mine, theirs)| {
            !self.table.is_subclass(mine, theirs)
                && !self.table.is_subclass(theirs, mine)
                && [one, other].iter().all(|&ty| self.table.implemented_method(ty).is_some())
        })
    }

    fn is_better_function(
        &mut self,
        inference: &mut Inference,
        function: &Function,
        targets: [Type; 2],
    ) -> bool {
        let types = targets.map(|target| {
            let (method, ground) =
                (self.table.implemented_method(target)?, self.table.without_wildcards(target));
            Some(self.table.function_type(ground, method))
        });
        let [Some(mine), Some(theirs)] = types else { return false };
        let [my_params, their_params] = [mine, theirs].map(|it| self.table.types.shared(it.params));
        let same_params = |solver: &mut Solver| {
            my_params.iter().zip(their_params.iter()).all(|(&one, &other)| solver.same(one, other))
        };
        if self.reduce(inference, same_params).is_err() {
            return false;
        }
        let results = [mine.result, theirs.result];
        let is_primitive = results.map(|result| result.primitive().is_some());
        if results.contains(&Type::VOID) {
            theirs.result == Type::VOID
        } else if is_primitive[0] != is_primitive[1] {
            self.results_are_primitive(function).iter().all(|&it| it == is_primitive[0])
        } else if let Some(values) = function.results().filter(|values| !values.is_empty()) {
            values.iter().all(|it| self.is_better_for(inference, Some(&it.value), results))
        } else {
            self.is_better_for(inference, None, results)
        }
    }
}
