//! The whole chain of analyses, for the references of one function.

use std::cell::OnceCell;
use std::sync::Arc;

use aliasc_ir::{Address, Direction, Function, Op, Value};

use crate::joins::Joins;
use crate::modk::ModK;
use crate::{
    Analysis, AnalysisId, AnalysisSet, Answer, Descriptor, FunctionInput, InFunction, Oracle,
    Reason, Reference, Verdict,
};

/// An [`Oracle`], with the analyses that read one function's code.
///
/// An answer speaks of the current values of the SSA names in both addresses, at a point where all
/// of them are in scope. To ask across a back edge, translate the address through the block
/// parameters first.
///
/// The function may gain values and have loads replaced while this lives, so long as the meaning
/// of no value changes and no pointer is stored or passed where it was not before.
pub struct FunctionOracle<'a> {
    oracle: &'a Oracle,
    analyses: Vec<(AnalysisId, Box<dyn InFunction>)>,
    descriptors: OnceCell<ModK>,
}

impl<'a> FunctionOracle<'a> {
    pub(crate) fn new(oracle: &'a Oracle, function: &Function) -> Self {
        let input = Self::input(oracle, function);
        let entries = oracle.entries.iter();
        let analyses = entries.filter_map(|&(id, it)| Some((id, it.prepare.as_ref()?(&input))));
        Self { oracle, analyses: analyses.collect(), descriptors: OnceCell::new() }
    }

    /// What the whole chain says of two references. The first no wins.
    pub fn alias(&self, function: &Function, first: &Reference, second: &Reference) -> Answer {
        if first.address == second.address {
            return if first.cell.bytes() == second.cell.bytes() {
                Answer::Must
            } else {
                Answer::May
            };
        }
        match self.oracle.whole_run(first.access, second.access) {
            Answer::May => (self.judgements(function, first, second))
                .find(|(_, verdict)| !verdict.may_alias)
                .map_or(Answer::May, |(analysis, _)| Answer::No(analysis.reason())),
            answer => answer,
        }
    }

    /// What each analysis that reads the function's code says, and by which rule.
    /// [`Oracle::judgements`] has the rest.
    pub fn judgements(
        &self,
        function: &Function,
        first: &Reference,
        second: &Reference,
    ) -> impl Iterator<Item = (AnalysisId, Verdict)> {
        self.analyses
            .iter()
            .map(move |(id, analysis)| (*id, analysis.judge(function, first, second)))
    }

    /// Those of [`Self::judgements`] that [`Analysis`] has a variant for.
    pub fn verdicts(
        &self,
        function: &Function,
        first: &Reference,
        second: &Reference,
    ) -> impl Iterator<Item = (Analysis, Verdict)> {
        let judgements = self.judgements(function, first, second);
        judgements.filter_map(|(id, verdict)| Some((id.as_analysis()?, verdict)))
    }

    /// Whether the instruction `call` may write the memory of a reference that is in scope there.
    pub fn call_writes(&self, function: &Function, call: Value, reference: &Reference) -> bool {
        self.call_touches(&self.analyses, function, call, Direction::Write, reference)
    }

    /// Like [`Self::call_writes`], for reading.
    pub fn call_reads(&self, function: &Function, call: Value, reference: &Reference) -> bool {
        self.call_touches(&self.analyses, function, call, Direction::Read, reference)
    }

    /// Whom to credit when [`Self::call_writes`] is false: nobody, if the call stores nothing. Slow.
    pub fn clears_call(
        &self,
        function: &Function,
        inst: Value,
        reference: &Reference,
    ) -> Vec<Reason> {
        let Op::Call(call) = &function[inst] else { return Vec::new() };
        let analyses = match self.oracle.call_writes(call, reference.access) {
            true => {
                let suffices = |&count: &usize| {
                    !self.call_touches(
                        &self.analyses[..count],
                        function,
                        inst,
                        Direction::Write,
                        reference,
                    )
                };
                let needed = (1..=self.analyses.len()).find(suffices);
                AnalysisSet::of(needed.map(|count| self.analyses[count - 1].0))
            }
            false => self.oracle.clears_call(call, reference.access),
        };
        analyses.ids().map(AnalysisId::reason).collect()
    }

    /// The mod-k descriptor of an address, if `modk` is in the chain.
    pub fn descriptor(&self, function: &Function, address: Address) -> Option<Descriptor<Value>> {
        self.oracle.options.analyses.contains(Analysis::ModK).then(|| {
            let analysis =
                self.descriptors.get_or_init(|| ModK::new(&Self::input(self.oracle, function)));
            analysis.of_address(function, address)
        })
    }

    fn input<'f>(oracle: &'f Oracle, function: &'f Function) -> FunctionInput<'f> {
        let joins = Arc::new(Joins::new(function));
        FunctionInput { function, facts: &oracle.facts, options: &oracle.options, joins }
    }

    fn call_touches(
        &self,
        analyses: &[(AnalysisId, Box<dyn InFunction>)],
        function: &Function,
        inst: Value,
        direction: Direction,
        reference: &Reference,
    ) -> bool {
        let Op::Call(call) = &function[inst] else { return false };
        let (base, analyses) = (reference.address.base, || analyses.iter().map(|it| &it.1));
        let may_reach =
            |argument| analyses().all(|it| it.may_share_object(function, argument, base));
        self.oracle.call_touches(call, direction, reference.access, Some(&may_reach))
            && analyses().all(|it| it.is_visible_to(function, base, inst))
    }
}
