//! The chosen analyses of one program, behind one query.

use std::cell::LazyCell;
use std::sync::Arc;

use aliasc_ir::{AccessId, Call, Callee, Direction, Facts, FuncId, Function, Module, Value};

use crate::affine::FixedElements;
use crate::call_graph::CallGraph;
use crate::chain::{AnalysisChain, Link};
use crate::modref::ModRef;
use crate::origins::OriginsByType;
use crate::types::{Classes, FieldTypeDecl, Paths, TypeDecl};
use crate::unsound::Unsound;
use crate::{
    AliasOptions, Analysis, AnalysisSet, Answer, Construction, Evaluation, FunctionOracle, Origin,
    OverBudget, PointsTo, Reason, TypeRefs, Verdict, WholeRun, World,
};

/// Answers alias and mod-ref queries about one program.
///
/// Build it on the unoptimised module. It knows accesses and calls by their ids, so it stays valid
/// while the module changes. An answer about an access speaks only of the locations which that
/// access touches in the unoptimised program: [`Function::judged_by`] says which accesses to ask
/// about for an instruction that has been optimised.
pub struct Oracle {
    pub(crate) facts: Arc<Facts>,
    pub(crate) options: AliasOptions,
    pub(crate) chain: AnalysisChain,
    /// The targets of each call by declarations alone, and by the best analysis of the chain.
    declared_calls: CallGraph,
    calls: CallGraph,
    mod_ref: ModRef,
    points_to: Option<Arc<PointsTo>>,
    over_budget: Option<OverBudget>,
    origins_by_type: Option<OriginsByType>,
    /// No analysis was chosen, so even a call that stores nothing counts as writing anything.
    is_baseline: bool,
}

impl Oracle {
    /// Runs the chosen analyses on a program.
    pub fn new(module: &Module, options: &AliasOptions) -> Self {
        Self::build(module, options, None)
    }

    /// Chains an analysis of your own after the chosen ones. [`WholeRun`] has an example.
    pub fn extended(module: &Module, options: &AliasOptions, analysis: Arc<dyn WholeRun>) -> Self {
        Self::build(module, options, Some(analysis))
    }

    fn build(module: &Module, options: &AliasOptions, own: Option<Arc<dyn WholeRun>>) -> Self {
        let has = |analysis| options.analyses.contains(analysis);
        let subtypes = Arc::new(TypeRefs::declared(&module.facts, options.world));
        let merged = match has(Analysis::SmFieldTypeRefs) {
            true => Arc::new(subtypes.selectively_merged()),
            false => subtypes.clone(),
        };
        let solution =
            (has(Analysis::PointsTo)).then(|| PointsTo::new(module, options, Evaluation::Deferred));
        let over_budget = solution.as_ref().and_then(|solution| solution.as_ref().err().copied());
        let points_to = solution.and_then(Result::ok).map(Arc::new);

        let mut links = links(module, options.analyses, &subtypes, &merged, points_to.as_ref());
        links.extend(options.observed.clone().map(|it| (Reason::Observed, it as _)));
        links.extend(own.map(|analysis| (Reason::Extension, analysis)));
        let is_baseline = options.analyses.is_empty() && links.is_empty();
        let (chain, [declared_calls, calls]) = rayon::join(
            || AnalysisChain::new(&module.facts, links),
            || CallGraph::by_types(module, [&subtypes, &merged]),
        );
        let calls = calls.narrowed(|call| points_to.as_ref()?.callees(call));

        let by_type = [Analysis::TypeDecl, Analysis::FieldTypeDecl, Analysis::SmFieldTypeRefs];
        Self {
            facts: module.facts.clone(),
            options: options.clone(),
            mod_ref: ModRef::new(module, &chain, &calls, Construction::Counted),
            origins_by_type: (by_type.into_iter().any(has) && options.world == World::Closed)
                .then(|| OriginsByType::new(module, merged)),
            chain,
            declared_calls,
            calls,
            points_to,
            over_budget,
            is_baseline,
        }
    }

    /// Whether `pointsto` gave up. The answers are then sound, but those of the rest of the chain.
    pub fn over_budget(&self) -> Option<OverBudget> {
        self.over_budget
    }

    /// Whether some chosen analysis knows that fields and variables of different names are apart.
    pub fn tells_names_apart(&self) -> bool {
        use Analysis::{Classes, FieldTypeDecl, PointsTo, SmFieldTypeRefs};
        let mut by_name = [Classes, FieldTypeDecl, SmFieldTypeRefs, PointsTo].into_iter();
        by_name.any(|analysis| self.options.analyses.contains(analysis))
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
        let location = self.facts.accesses[access].location;
        (self.points_to.as_ref().and_then(|points_to| points_to.origins(access)))
            .or_else(|| self.origins_by_type.as_ref()?.of(&self.facts, location))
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
        let deniers = |stores| {
            chain.deniers(group, stores).filter_map(|reason| match reason {
                Reason::Analysis(analysis) => Some(analysis),
                _ => None,
            })
        };
        let stores = self.mod_ref.stores_of_call(chain, &self.calls, call);
        let mut credit: AnalysisSet = stores.into_iter().flat_map(deniers).collect();
        // A store that only a narrower call graph keeps away is to the credit of its maker.
        let maker = [Analysis::PointsTo, Analysis::SmFieldTypeRefs]
            .into_iter()
            .find(|&analysis| self.options.analyses.contains(analysis));
        if let (Some(maker), Some(kept)) = (maker, self.targets(call)) {
            let declared = self.declared_calls.targets(call.id).unwrap_or_default();
            for &dropped in declared.iter().filter(|target| kept.binary_search(target).is_err()) {
                let stores = self.mod_ref.stores_of_function(chain, dropped);
                let maker = stores.intersects(chain.conflicts(group)).then_some(maker);
                deniers(stores).chain(maker).for_each(|analysis| credit.insert(analysis));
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

/// The part of each chosen analysis that holds for the whole run.
fn links(
    module: &Module,
    chosen: AnalysisSet,
    subtypes: &Arc<TypeRefs>,
    merged: &Arc<TypeRefs>,
    points_to: Option<&Arc<PointsTo>>,
) -> Vec<Link> {
    let facts = &module.facts;
    let paths = LazyCell::new(|| Paths::new(facts));
    let table_2 = |types: &Arc<TypeRefs>| FieldTypeDecl::new(facts, paths.clone(), types.clone());
    let link = |analysis| {
        let part: Arc<dyn WholeRun> = match analysis {
            Analysis::Classes => Arc::new(Classes::new(facts, paths.clone(), subtypes)),
            Analysis::TypeDecl => {
                Arc::new(TypeDecl { paths: paths.clone(), subtypes: subtypes.clone() })
            }
            Analysis::FieldTypeDecl => Arc::new(table_2(subtypes)),
            Analysis::SmFieldTypeRefs => Arc::new(table_2(merged)),
            // Appel's sets for unknown pointers come to the same as Table 2.
            Analysis::Sites if chosen.contains(Analysis::FieldTypeDecl) => return None,
            Analysis::Sites => Arc::new(table_2(subtypes)),
            Analysis::PointsTo => points_to?.clone(),
            Analysis::Affine => Arc::new(FixedElements::new(module)),
            Analysis::Unsound => Arc::new(Unsound),
            Analysis::None | Analysis::ModK => return None,
        };
        Some((Reason::Analysis(analysis), part))
    };
    chosen.iter().filter_map(link).collect()
}
