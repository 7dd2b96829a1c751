//! The chosen analyses of one program, behind one query.

use std::sync::Arc;

use aliasc_ir::{AccessId, Call, Callee, Direction, Facts, FuncId, Function, Module, Value};
use rayon::prelude::*;

use crate::call_graph::CallGraph;
use crate::chain::{AnalysisChain, Link};
use crate::modref::ModRef;
use crate::{
    AliasOptions, AnalysisEntry, AnalysisId, AnalysisSet, Answer, Construction, FunctionOracle,
    Origin, OverBudget, PointsTo, ProgramInput, Reason, Verdict, WholeRun,
};

/// An analysis that ran out of steps, and so takes no part in the answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "`{analysis}` gave up after its budget of {steps} steps, which --points-to-budget can raise"
)]
#[non_exhaustive]
pub struct GaveUp {
    /// Which one.
    pub analysis: AnalysisId,
    /// The budget that was spent.
    pub steps: usize,
}

/// Answers alias and mod-ref queries about one program.
///
/// Build it on the unoptimised module. It knows accesses and calls by their ids, so it stays valid
/// while the module changes. An answer about an access speaks only of the locations which that
/// access touches in the unoptimised program: [`Function::judged_by`] says which accesses to ask
/// about for an instruction that has been optimised.
pub struct Oracle {
    pub(crate) facts: Arc<Facts>,
    pub(crate) options: AliasOptions,
    pub(crate) entries: Vec<(AnalysisId, &'static AnalysisEntry)>,
    /// The part of each chosen analysis that holds for the whole run.
    solutions: Vec<(AnalysisId, Arc<dyn WholeRun>)>,
    pub(crate) chain: AnalysisChain,
    /// The targets of each call by declarations alone, and by all the analyses of the chain.
    declared_calls: CallGraph,
    calls: CallGraph,
    mod_ref: ModRef,
    gave_up: Option<GaveUp>,
    /// No analysis was chosen, so even a call that stores nothing counts as writing anything.
    is_baseline: bool,
}

impl Oracle {
    /// Runs the chosen analyses on a program.
    pub fn new(module: &Module, options: &AliasOptions) -> Self {
        Self::build(module, options, None)
    }

    /// Chains an analysis that has no name after the chosen ones. One that is registered, as in the
    /// example of [`WholeRun`], also reaches the optimiser and the command line.
    pub fn extended(module: &Module, options: &AliasOptions, analysis: Arc<dyn WholeRun>) -> Self {
        Self::build(module, options, Some(analysis))
    }

    fn build(module: &Module, options: &AliasOptions, own: Option<Arc<dyn WholeRun>>) -> Self {
        let entries: Vec<_> = options.analyses.ids().map(|id| (id, id.entry())).collect();
        let input = ProgramInput::new(module, options);
        let solve = |&(id, entry): &(_, &AnalysisEntry)| Some((id, entry.solve.as_ref()?(&input)));
        let (mut solutions, mut gave_up) = (Vec::new(), None);
        for (analysis, solved) in entries.par_iter().filter_map(solve).collect::<Vec<_>>() {
            match solved {
                Ok(solution) => solutions.extend(solution.map(|solution| (analysis, solution))),
                Err(OverBudget { steps }) => _ = gave_up.get_or_insert(GaveUp { analysis, steps }),
            }
        }

        let mut links: Vec<Link> =
            solutions.iter().map(|(id, it)| (id.reason(), it.clone())).collect();
        links.extend(options.observed.clone().map(|it| (Reason::Observed, it as _)));
        links.extend(own.map(|analysis| (Reason::Extension, analysis)));
        let is_baseline = options.analyses.is_empty() && links.is_empty();
        let (chain, declared_calls) = rayon::join(
            || AnalysisChain::new(&module.facts, links),
            || CallGraph::by_types(module, input.subtypes()),
        );
        let calls = declared_calls
            .narrowed(|call| intersection(solutions.iter().filter_map(|it| it.1.callees(call))));
        Self {
            facts: module.facts.clone(),
            options: options.clone(),
            mod_ref: ModRef::new(module, &chain, &calls, Construction::Counted),
            entries,
            solutions,
            chain,
            declared_calls,
            calls,
            gave_up,
            is_baseline,
        }
    }

    /// The first analysis that gave up. The answers are then sound, but those of the rest of the
    /// chain.
    pub fn gave_up(&self) -> Option<GaveUp> {
        self.gave_up
    }

    /// [`Self::gave_up`], without the analysis's name.
    pub fn over_budget(&self) -> Option<OverBudget> {
        self.gave_up.map(|it| OverBudget { steps: it.steps })
    }

    /// The sets of the chain's first points-to analysis.
    pub fn points_to(&self) -> Option<&PointsTo> {
        self.solutions.iter().find_map(|(_, solution)| solution.points_to())
    }

    /// Whether some chosen analysis knows that fields and variables of different names are apart.
    pub fn tells_names_apart(&self) -> bool {
        self.entries.iter().any(|(_, entry)| entry.tells_names_apart)
    }

    /// Adds the analyses that look at one function's code as it is now.
    pub fn in_function(&self, function: &Function) -> FunctionOracle<'_> {
        FunctionOracle::new(self, function)
    }

    /// Whether any execution of one access may touch what any execution of the other does.
    pub fn whole_run(&self, first: AccessId, second: AccessId) -> Answer {
        self.chain.answer(first, second)
    }

    /// What each analysis says for [`Self::whole_run`], and by which rule.
    pub fn verdicts(&self, first: AccessId, second: AccessId) -> Vec<(Reason, Verdict)> {
        let verdict = match [first, second].map(|access| self.group(access).is_none()) {
            [false, false] => return self.chain.verdicts(first, second).collect(),
            [true, true] => Verdict::may("neither location ever changes, so no analysis is asked"),
            _ => Verdict::no("only one of the locations can ever change"),
        };
        vec![(Reason::Immutable, verdict)]
    }

    /// Like [`Self::verdicts`], for the registered analyses and by their ids. None is asked about an
    /// immutable location.
    pub fn judgements(&self, first: AccessId, second: AccessId) -> Vec<(AnalysisId, Verdict)> {
        let are_mutable = self.group(first).is_some() && self.group(second).is_some();
        let asked = self.solutions.iter().filter(|_| are_mutable);
        asked.map(|(id, solution)| (*id, solution.judge(first, second))).collect()
    }

    /// Accesses with the same number get the same answers from [`Self::whole_run`]. An immutable
    /// location has none.
    pub fn group(&self, access: AccessId) -> Option<u32> {
        self.chain.group(access)
    }

    /// The groups of all the accesses that may alias one of this group, in increasing order.
    pub fn conflicts(&self, group: u32) -> impl Iterator<Item = u32> + '_ {
        self.chain.conflicts(group).iter()
    }

    /// The functions that a virtual or indirect call may run, or `None` if unknown code may run.
    pub fn targets(&self, call: &Call) -> Option<&[FuncId]> {
        self.calls.targets(call.id)
    }

    /// Every object that an access can touch, or `None` if that is not known or may be a frame.
    pub fn origins(&self, access: AccessId) -> Option<Vec<Origin>> {
        // Points-to sets are so much narrower than types that the types are not worth listing too.
        let solutions = || self.solutions.iter().map(|(_, solution)| solution);
        let by_sets = solutions().filter(|it| it.points_to().is_some());
        intersection(by_sets.filter_map(|it| it.origins(access)))
            .or_else(|| solutions().rev().find_map(|it| it.origins(access)))
    }

    /// Whether a call may write what an access touches.
    pub fn call_writes(&self, call: &Call, access: AccessId) -> bool {
        self.call_touches(call, Direction::Write, access, None)
    }

    /// Whether a call may read what an access touches.
    pub fn call_reads(&self, call: &Call, access: AccessId) -> bool {
        self.call_touches(call, Direction::Read, access, None)
    }

    pub(crate) fn call_touches(
        &self,
        call: &Call,
        direction: Direction,
        access: AccessId,
        may_reach: Option<&dyn Fn(Value) -> bool>,
    ) -> bool {
        let runs_code = !matches!(call.callee, Callee::External(_));
        match self.group(access) {
            None => runs_code && direction == Direction::Read,
            Some(_) if self.is_baseline => runs_code,
            Some(group) => {
                self.mod_ref.touches(&self.chain, &self.calls, call, direction, group, may_reach)
            }
        }
    }

    /// Every store that a call may run and that may alias the access, the nearest first. Slow.
    pub fn blocking_stores(&self, call: &Call, access: AccessId) -> Vec<AccessId> {
        self.mod_ref
            .conflicting_stores(&self.chain, &self.calls, call, self.group(access))
            .collect()
    }

    /// Why [`Self::call_writes`] is true, unless the reason is unknown code or the lack of any
    /// analysis. This is the first of [`Self::blocking_stores`], found without the rest.
    pub fn blocking_store(&self, call: &Call, access: AccessId) -> Option<AccessId> {
        self.mod_ref.conflicting_stores(&self.chain, &self.calls, call, self.group(access)).next()
    }

    /// The analyses to credit when [`Self::call_writes`] is false: none, if the call stores nothing
    /// or the location is immutable.
    pub fn clears_call(&self, call: &Call, access: AccessId) -> AnalysisSet {
        let (chain, Some(group)) = (&self.chain, self.group(access)) else {
            return AnalysisSet::NONE;
        };
        // The chain's first links are the solutions.
        let deniers =
            |stores| chain.deniers(group, stores).filter_map(|at| Some(self.solutions.get(at)?.0));
        let stores = self.mod_ref.stores_of_call(chain, &self.calls, call);
        let mut credit = AnalysisSet::of(stores.into_iter().flat_map(deniers));
        // A store that only a narrower call graph keeps away is to the credit of its maker.
        let mut kept = self.declared_calls.targets(call.id).unwrap_or_default().to_vec();
        for (maker, solution) in &self.solutions {
            let Some(mut narrower) = solution.callees(call.id) else { continue };
            narrower.sort_unstable();
            for dropped in kept.extract_if(.., |target| narrower.binary_search(target).is_err()) {
                let stores = self.mod_ref.stores_of_function(chain, dropped);
                let maker = stores.intersects(chain.conflicts(group)).then_some(*maker);
                credit = credit.union(AnalysisSet::of(deniers(stores).chain(maker)));
            }
        }
        credit
    }

    /// Works the mod-ref summaries out again, for the module as it is now. A summary knows
    /// parameters by position, so this must follow any change to a signature.
    pub fn summarise(&mut self, module: &Module, construction: Construction) {
        self.mod_ref = ModRef::new(module, &self.chain, &self.calls, construction);
    }
}

/// What all these lists have, sorted. `None` if there is no list.
fn intersection<T: Ord>(lists: impl Iterator<Item = Vec<T>>) -> Option<Vec<T>> {
    let sorted = lists.map(|mut list| {
        list.sort_unstable();
        list
    });
    sorted.reduce(|mut common, list| {
        common.retain(|item| list.binary_search(item).is_ok());
        common
    })
}
