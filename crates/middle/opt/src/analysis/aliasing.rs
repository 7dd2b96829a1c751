//! The optimiser's only way to ask the alias analyses.
//!
//! A points-to set, a static type or a profile describes the locations that one access of the
//! source touches, and no others. A load that has been moved, or that supplies another, may touch
//! more. So nothing here judges an instruction by the access that it is counted under. It is judged
//! by its [`Provenance`], which only [`crate::edit::accesses`] changes.

use aliasc_alias::{
    AliasOptions, Answer, Construction, FunctionOracle, GaveUp, Oracle, Origin, Reason, Reference,
};
use aliasc_ir::{
    AccessId, Address, Call, Cell, Constant, Facts, FuncId, Function, Location, Module, Op,
    Provenance, Value,
};

/// An access whose facts may be applied to an instruction. Only [`witnesses`] makes one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Witness(AccessId);

impl Witness {
    pub fn location(self, facts: &Facts) -> Location {
        facts.accesses[self.0].location
    }
}

/// The accesses that describe a load or store between them, or `None` if it may touch anything.
/// What a pass concludes about the instruction must follow from each of them.
pub fn witnesses(function: &Function, inst: Value) -> Option<impl Iterator<Item = Witness> + '_> {
    Some(function.judged_by(inst)?.iter().copied().map(Witness))
}

/// The memory of one load or store, and the facts that it is judged by.
#[derive(Clone, Copy)]
pub struct MemoryRef {
    pub address: Address,
    pub cell: Cell,
    /// Where it is counted and explained. This says nothing of what it may alias.
    pub counted_as: AccessId,
    /// Those that the analyses tell apart, from the front. With none, it may alias anything.
    witnesses: [Option<Witness>; 3],
}

impl MemoryRef {
    /// The same location, under the name that it has in another block or another function.
    pub fn renamed(self, address: Address) -> Self {
        Self { address, ..self }
    }

    fn is_unknown(&self) -> bool {
        self.witnesses[0].is_none()
    }

    /// One question for the analyses from each witness.
    fn references(&self) -> impl Iterator<Item = Reference> + '_ {
        let witnesses = self.witnesses.iter().map_while(|&witness| witness);
        witnesses.map(|Witness(access)| Reference {
            address: self.address,
            cell: self.cell,
            access,
        })
    }
}

/// What the analyses say of the whole program.
pub struct ProgramAliases {
    oracle: Oracle,
}

impl ProgramAliases {
    /// Analyses the program as it is now, and takes its loads and stores to be the source's own.
    pub fn new(module: &mut Module, options: &AliasOptions) -> Self {
        module.functions.values_mut().for_each(seal);
        let oracle = Oracle::new(module, options);
        module.functions.values_mut().for_each(Function::forget_source_locals);
        Self { oracle }
    }

    pub fn in_function<'a>(&'a self, function: &Function, facts: &'a Facts) -> Aliases<'a> {
        Aliases { program: &self.oracle, local: self.oracle.in_function(function), facts }
    }

    pub fn summarise(&mut self, module: &Module, construction: Construction) {
        self.oracle.summarise(module, construction);
    }

    pub fn gave_up(&self) -> Option<GaveUp> {
        self.oracle.gave_up()
    }

    /// No call is ever moved to where the source has none, so a call's facts always apply to it.
    pub fn targets(&self, call: &Call) -> Option<&[FuncId]> {
        self.oracle.targets(call)
    }

    pub fn tells_names_apart(&self) -> bool {
        self.oracle.tells_names_apart()
    }

    pub fn origins(&self, witness: Witness) -> Option<Vec<Origin>> {
        self.oracle.origins(witness.0)
    }

    /// Witnesses of one group get the same answers from [`Self::may_alias`].
    pub fn group(&self, witness: Witness) -> Option<u32> {
        self.oracle.group(witness.0)
    }

    pub fn may_alias(&self, first: Witness, second: Witness) -> bool {
        !self.oracle.whole_run(first.0, second.0).is_no()
    }
}

/// A speculative load from an earlier run of the optimiser may serve accesses that have no
/// instruction left, which a new analysis would take never to run.
fn seal(function: &mut Function) {
    function.seal_accesses();
    let is_speculative =
        |&inst: &Value| matches!(function.provenance(inst), Provenance::Speculative(_));
    for load in function.insts().filter(is_speculative).collect::<Vec<_>>() {
        function.set_provenance(load, Provenance::Unknown);
    }
}

/// What the analyses say of one function's loads, stores and calls.
pub struct Aliases<'a> {
    program: &'a Oracle,
    local: FunctionOracle<'a>,
    facts: &'a Facts,
}

impl Aliases<'_> {
    /// The memory that an instruction touches, if it is a load, a store or a verification.
    pub fn memory_ref(&self, function: &Function, inst: Value) -> Option<MemoryRef> {
        let memory = function[inst].memory()?;
        let Reference { address, cell, access } = Reference::of(function, memory);
        let witnesses = self.distinct(function.judged_by(inst).unwrap_or_default());
        Some(MemoryRef { address, cell, counted_as: access, witnesses })
    }

    /// One load that is to do the work of both of these, which have one address.
    pub fn merged(&self, first: MemoryRef, second: &MemoryRef) -> MemoryRef {
        let both = first.references().chain(second.references()).map(|it| it.access);
        let both: Vec<_> = both.filter(|_| !first.is_unknown() && !second.is_unknown()).collect();
        MemoryRef { witnesses: self.distinct(&both), ..first }
    }

    /// Whether a store that `wider`'s provenance is clear of is sure to be clear of `narrower` too.
    /// One with no witnesses covers nothing, since it may only have had too many to list here.
    pub fn covers(&self, wider: &MemoryRef, narrower: &MemoryRef) -> bool {
        let is_covered =
            |one: Reference| wider.references().any(|it| self.are_alike(it.access, one.access));
        !narrower.is_unknown() && narrower.references().all(is_covered)
    }

    /// Whether the location is sure to be a field, element or variable that the program can write.
    pub fn is_mutable(&self, memory: &MemoryRef) -> bool {
        !memory.is_unknown() && memory.references().all(|it| !self.location(&it).is_immutable())
    }

    /// Whether a store may change what `load` reads. If not, adds to `credit` whoever says so.
    pub fn store_writes(
        &self,
        function: &Function,
        store: &MemoryRef,
        load: &MemoryRef,
        mut credit: Option<&mut Vec<Reason>>,
    ) -> bool {
        let mut writes = |store: Reference, load: Reference| {
            if self.location(&load).is_immutable() {
                return self.rebuilds(function, &store, &load);
            }
            let Answer::No(reason) = self.local.alias(function, &store, &load) else { return true };
            credit.iter_mut().for_each(|credit| give_credit(credit, [reason]));
            false
        };
        store.is_unknown()
            || load.is_unknown()
            || load.references().any(|load| store.references().any(|store| writes(store, load)))
    }

    /// Likewise for a call, which may be of any kind.
    pub fn call_writes(
        &self,
        function: &Function,
        call: Value,
        load: &MemoryRef,
        mut credit: Option<&mut Vec<Reason>>,
    ) -> bool {
        let writes = |load: Reference| {
            let writes = self.local.call_writes(function, call, &load);
            if let (false, Some(credit)) = (writes, &mut credit)
                && !self.location(&load).is_immutable()
            {
                give_credit(credit, self.local.clears_call(function, call, &load));
            }
            writes
        };
        load.is_unknown() || load.references().any(writes)
    }

    /// A store that a call may reach and that may change what `load` reads. Slow.
    pub fn blocking_store(&self, call: &Call, load: &MemoryRef) -> Option<AccessId> {
        load.references().find_map(|load| self.program.blocking_store(call, load.access))
    }

    /// Whether an instruction may read a mutable location. The alias checker's reads count.
    pub fn may_read(&self, function: &Function, inst: Value, location: &MemoryRef) -> bool {
        match function[inst] {
            Op::Load(_) | Op::Verify(..) => self.may_overlap(function, inst, location),
            Op::Call(_) => {
                location.is_unknown()
                    || location.references().any(|it| self.local.call_reads(function, inst, &it))
            }
            _ => false,
        }
    }

    /// Whether an instruction may write a mutable location.
    pub fn may_write(&self, function: &Function, inst: Value, location: &MemoryRef) -> bool {
        match function[inst] {
            Op::Store(..) => self.may_overlap(function, inst, location),
            Op::Call(_) => self.call_writes(function, inst, location, None),
            _ => false,
        }
    }

    fn may_overlap(&self, function: &Function, inst: Value, location: &MemoryRef) -> bool {
        let Some(own) = self.memory_ref(function, inst) else { return false };
        let meets = |first: Reference| {
            location.references().any(|it| !self.local.alias(function, &first, &it).is_no())
        };
        own.is_unknown() || location.is_unknown() || own.references().any(meets)
    }

    /// Whether a store may be setting up the immutable location that `load` reads. Only a dope
    /// vector in the frame is ever set up twice, but the first time counts too.
    fn rebuilds(&self, function: &Function, store: &Reference, load: &Reference) -> bool {
        let (from, to) = (store.address, load.address);
        if !self.location(store).is_immutable() {
            return false;
        }
        if from.base == to.base {
            return from.subscript != to.subscript || from.offset == to.offset;
        }
        let is_anonymous = match function[to.base] {
            Op::Constant(_) | Op::Alloc { .. } => false,
            Op::Param(block) => block != function.entry(),
            _ => true,
        };
        is_anonymous
            && self.location(load) == Location::Dope
            && matches!(function.as_constant(from.root(function)), Some(Constant::Slot(_)))
    }

    /// One of each kind among these accesses, or none if there are too many kinds.
    fn distinct(&self, accesses: &[AccessId]) -> [Option<Witness>; 3] {
        let mut kinds = [None; 3];
        for &access in accesses {
            let fits =
                |kind: &&mut Option<Witness>| kind.is_none_or(|it| self.are_alike(it.0, access));
            match kinds.iter_mut().find(fits) {
                Some(kind) => _ = kind.get_or_insert(Witness(access)),
                None => return [None; 3],
            }
        }
        kinds
    }

    fn are_alike(&self, first: AccessId, second: AccessId) -> bool {
        let kind = |access| (self.program.group(access), self.facts.accesses[access].location);
        kind(first) == kind(second)
    }

    fn location(&self, reference: &Reference) -> Location {
        self.facts.accesses[reference.access].location
    }
}

fn give_credit(credit: &mut Vec<Reason>, reasons: impl IntoIterator<Item = Reason>) {
    for reason in reasons.into_iter().filter(|&reason| reason != Reason::Immutable) {
        if let Err(position) = credit.binary_search(&reason) {
            credit.insert(position, reason);
        }
    }
}
