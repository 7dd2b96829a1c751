//! The whole chain of analyses, for the references of one function.

use aliasc_ir::{Address, Direction, Function, Op, Value};

use crate::affine::Affine;
use crate::joins::Joins;
use crate::modk::ModK;
use crate::sites::Sites;
use crate::{Analysis, Answer, Descriptor, Oracle, Reason, Reference, Verdict};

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
    joins: Joins,
    sites: Option<Sites>,
    mod_k: Option<ModK>,
    affine: Option<Affine>,
}

impl<'a> FunctionOracle<'a> {
    pub(crate) fn new(oracle: &'a Oracle, function: &Function) -> Self {
        let (options, joins) = (&oracle.options, Joins::new(function));
        let has = |analysis| options.analyses.contains(analysis);
        Self {
            oracle,
            sites: has(Analysis::Sites).then(|| Sites::new(function, &joins)),
            mod_k: has(Analysis::ModK).then(|| ModK::new(options.mod_k)),
            affine: has(Analysis::Affine).then(|| Affine::new(function, &joins)),
            joins,
        }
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
            Answer::May => (self.verdicts(function, first, second))
                .find(|(_, verdict)| !verdict.may_alias)
                .map_or(Answer::May, |(analysis, _)| Answer::No(Reason::Analysis(analysis))),
            answer => answer,
        }
    }

    /// What each analysis that reads the function's code says, and by which rule.
    /// [`Oracle::verdicts`] has the rest.
    pub fn verdicts(
        &self,
        function: &Function,
        first: &Reference,
        second: &Reference,
    ) -> impl Iterator<Item = (Analysis, Verdict)> {
        let (facts, joins) = (&self.oracle.facts, &self.joins);
        let judge = move |analysis| match analysis {
            Analysis::Sites => Some(self.sites.as_ref()?.judge(function, joins, first, second)),
            Analysis::ModK => Some(self.mod_k.as_ref()?.judge(function, joins, first, second)),
            _ => Some(self.affine.as_ref()?.judge(facts, function, first, second)),
        };
        let analyses = [Analysis::Sites, Analysis::ModK, Analysis::Affine];
        analyses.into_iter().filter_map(move |analysis| Some((analysis, judge(analysis)?)))
    }

    /// Whether the instruction `call` may write the memory of a reference that is in scope there.
    pub fn call_writes(&self, function: &Function, call: Value, reference: &Reference) -> bool {
        self.call_touches(function, call, Direction::Write, reference)
    }

    /// Whom to credit when [`Self::call_writes`] is false: nobody, if the call stores nothing. Slow.
    pub fn clears_call(
        &self,
        function: &Function,
        call: Value,
        reference: &Reference,
    ) -> Vec<Reason> {
        let Op::Call(call) = &function[call] else { return Vec::new() };
        let analyses = match self.oracle.call_writes(call, reference.access) {
            true => Analysis::Sites.into(),
            false => self.oracle.clears_call(call, reference.access),
        };
        analyses.iter().map(Reason::Analysis).collect()
    }

    /// Like [`Self::call_writes`], for reading.
    pub fn call_reads(&self, function: &Function, call: Value, reference: &Reference) -> bool {
        self.call_touches(function, call, Direction::Read, reference)
    }

    /// The mod-k descriptor of an address, if `modk` is in the chain.
    pub fn descriptor(&self, function: &Function, address: Address) -> Option<Descriptor<Value>> {
        Some(self.mod_k.as_ref()?.of_address(function, &self.joins, address))
    }

    fn call_touches(
        &self,
        function: &Function,
        inst: Value,
        direction: Direction,
        reference: &Reference,
    ) -> bool {
        let Op::Call(call) = &function[inst] else { return false };
        let Some(sites) = &self.sites else {
            return self.oracle.call_touches(call, direction, reference.access, None);
        };
        let base = reference.address.base;
        let may_reach =
            |argument| sites.judge_objects(function, &self.joins, argument, base).may_alias;
        self.oracle.call_touches(call, direction, reference.access, Some(&may_reach))
            && !sites.is_private(function, &self.joins, base, inst)
    }
}
