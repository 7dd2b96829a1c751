//! Memory dependence analysis: which earlier accesses have the value that a load would read.
//!
//! A search walks back from the load along every path, until it meets an access of the same address,
//! something that may write it, or the instruction that computes the address. At the top of a block
//! it rewrites the address in terms of each predecessor, so `a[i]` becomes `a[i + 1]` across a back
//! edge. That keeps the alias analyses' rule: they are only ever asked about values that are in
//! scope together, never about one name in two iterations.

use aliasc_alias::Reason;
use aliasc_ir::cfg::{Incoming, Loop};
use aliasc_ir::{AccessId, Address, Block, Cell, Function, Op, Provenance, Subscript, Type, Value};
use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::aliasing::MemoryRef;
use super::memory_ops::{Effect, MemoryOp, MemoryOps};
use super::program_points::ProgramPoint;
use crate::Pass;
use crate::context::Context;

/// How many memory operations and edges one search may look at, and how many once a function has
/// used up its allowance, which is so many for each value. Together they keep a pass linear.
const STEPS: usize = 3000;
const STEPS_WHEN_SPENT: usize = 100;
const ALLOWANCE: usize = 60;

/// A load that is, or might be, at some place.
#[derive(Clone, Copy)]
pub struct Query {
    pub reference: MemoryRef,
    pub ty: Type,
    pub point: ProgramPoint,
}

impl Query {
    /// The question that an instruction asks, if it is a load.
    pub fn of_load(function: &Function, ops: &MemoryOps, inst: Value) -> Option<Self> {
        let Op::Load(_) = function[inst] else { return None };
        let reference = ops.aliases.memory_ref(function, inst)?;
        Some(Self { reference, ty: function.ty(inst), point: ops.points[inst] })
    }
}

/// How far a search goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// Until one path is found to lack the value.
    FirstGap,
    AllPaths,
    /// Likewise, and on past whatever may write the location, to see what that costs.
    PastWrites,
    /// Like `FirstGap`, taking it that the value is to hand on entry to this loop.
    Within(Loop),
    /// Like `FirstGap`, taking no value from a load inside this loop.
    PastLoadsIn(Loop),
}

/// What a walk up one block came to.
#[derive(Clone, Copy, PartialEq)]
pub enum Dependence {
    /// An access of the same address loaded or stored this value, which may be too wide for the
    /// cell.
    Value {
        value: Value,
        /// The load or store, which may have been replaced by now.
        from: Value,
        access: AccessId,
        is_exact: bool,
    },
    /// The object is new, and nothing has written there.
    Zero,
    /// The top of the block, which has this index in [`Search::translations`].
    NonLocal(usize),
    /// The start of the function, or of the loop that bounds the search.
    Start,
    /// Something may write the location, the address is computed here, or the budget ran out.
    Unknown,
}

/// A walk up one block, from its end or, for the first one, from the load.
#[derive(Clone, Copy)]
pub struct BlockResult {
    pub block: Block,
    pub address: Address,
    pub dependence: Dependence,
    /// The last instruction on the way that may write the location.
    pub writer: Option<Value>,
}

/// The search going on from the top of a block into each predecessor, in that one's terms.
pub struct PhiTranslation {
    pub block: Block,
    pub address: Address,
    /// For each edge into the block, an index into [`Search::results`].
    pub results: SmallVec<[usize; 2]>,
}

/// The outcome of the latest search, in buffers that the next one reuses.
pub struct Search {
    /// Nearest first.
    pub results: Vec<BlockResult>,
    pub translations: Vec<PhiTranslation>,
    /// Who ruled out the stores and calls on the way, if remarks are wanted.
    pub credit: Option<Vec<Reason>>,
    knows_zeros: bool,
    ignores_writes: bool,
    /// Each block's latest result and translation. They count only if they name the block in turn.
    latest: SecondaryMap<Block, (usize, usize)>,
    steps_left: usize,
    allowance: usize,
}

impl Search {
    pub fn new(function: &Function, context: &Context) -> Self {
        Self {
            results: Vec::new(),
            translations: Vec::new(),
            credit: context.options.remarks.then(Vec::new),
            knows_zeros: context.options.runs(Pass::Fresh),
            ignores_writes: false,
            latest: SecondaryMap::new(),
            steps_left: 0,
            allowance: ALLOWANCE * function.values.len() + 100 * STEPS,
        }
    }

    /// A search that acts as if no store or call could write a location without supplying it.
    pub fn ignoring_writes(function: &Function, context: &Context) -> Self {
        Self { ignores_writes: true, knows_zeros: false, ..Self::new(function, context) }
    }

    /// Returns whether every path has the value.
    pub fn run(
        &mut self,
        function: &Function,
        ops: &MemoryOps,
        query: Query,
        reach: Reach,
    ) -> bool {
        self.results.clear();
        self.translations.clear();
        self.credit.iter_mut().for_each(Vec::clear);
        let steps = self.allowance.clamp(STEPS_WHEN_SPENT, STEPS);
        self.steps_left = steps;
        let is_complete = self.explore(function, ops, query, reach);
        self.allowance = self.allowance.saturating_sub(steps - self.steps_left);
        is_complete
    }

    /// Finds again what an earlier search did find on every path, whatever the budget is by now.
    pub fn repeat(&mut self, function: &Function, ops: &MemoryOps, query: Query) {
        let allowance = std::mem::replace(&mut self.allowance, STEPS);
        let is_complete = self.run(function, ops, query, Reach::FirstGap);
        assert!(is_complete, "a search depends only on the code");
        self.allowance = allowance;
    }

    /// The nearest access that has the value.
    pub fn supplier(&self) -> Option<AccessId> {
        self.results.iter().find_map(|result| match result.dependence {
            Dependence::Value { access, .. } => Some(access),
            _ => None,
        })
    }

    /// The results that go on where this one reached the top of its block.
    pub fn results_above(&self, result: usize) -> &[usize] {
        match self.results[result].dependence {
            Dependence::NonLocal(translation) => &self.translations[translation].results,
            _ => &[],
        }
    }

    /// For each result, whether some path back from it reaches one that `is_source`.
    pub fn reaching(&self, is_source: impl Fn(&BlockResult) -> bool) -> Vec<bool> {
        let mut reaches: Vec<bool> = self.results.iter().map(is_source).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for result in (0..self.results.len()).rev() {
                if !reaches[result]
                    && self.results_above(result).iter().any(|&above| reaches[above])
                {
                    (reaches[result], changed) = (true, true);
                }
            }
        }
        reaches
    }

    fn explore(
        &mut self,
        function: &Function,
        ops: &MemoryOps,
        query: Query,
        reach: Reach,
    ) -> bool {
        let is_gap = |result: &BlockResult| match result.dependence {
            Dependence::Unknown => true,
            Dependence::Start => !matches!(reach, Reach::Within(_)),
            _ => result.writer.is_some(),
        };
        let first = self.walk(function, ops, query, reach);
        self.results.push(first);
        let mut is_complete = !is_gap(&first);
        let mut next = 0;
        while let Some(&PhiTranslation { block, address, .. }) = self.translations.get(next) {
            for &edge in ops.control.cfg.incoming(block) {
                let reference = query.reference.renamed(translate(function, address, edge));
                let above = Query { reference, point: ProgramPoint::end_of(edge.from), ..query };
                let result = self.result(function, ops, above, reach);
                self.translations[next].results.push(result);
                is_complete &= !is_gap(&self.results[result]);
                if !is_complete
                    && matches!(reach, Reach::FirstGap | Reach::Within(_) | Reach::PastLoadsIn(_))
                {
                    return false;
                }
            }
            next += 1;
        }
        is_complete
    }

    /// The index of the walk up from the end of a block, which is only made once.
    fn result(
        &mut self,
        function: &Function,
        ops: &MemoryOps,
        query: Query,
        reach: Reach,
    ) -> usize {
        let (block, address) = (query.point.block, query.reference.address);
        let known = self.latest[block].0;
        if known == 0
            || !self.results.get(known).is_some_and(|at| (at.block, at.address) == (block, address))
        {
            let result = self.walk(function, ops, query, reach);
            self.latest[block].0 = self.results.len();
            self.results.push(result);
        }
        self.latest[block].0
    }

    fn walk(
        &mut self,
        function: &Function,
        ops: &MemoryOps,
        query: Query,
        reach: Reach,
    ) -> BlockResult {
        let Query { reference, point: ProgramPoint { block, position }, .. } = query;
        let address = reference.address;
        let mut result =
            BlockResult { block, address, dependence: Dependence::Unknown, writer: None };
        if matches!(reach, Reach::Within(id) if !ops.control.loops.contains(id, block)) {
            return BlockResult { dependence: Dependence::Start, ..result };
        }
        let skips_loads =
            matches!(reach, Reach::PastLoadsIn(id) if ops.control.loops.contains(id, block));
        let defined_at = |value: Value| {
            Some(ops.points[value]).filter(|at| at.block == block).map_or(0, |at| at.position)
        };
        let base_at = defined_at(address.base);
        let floor = base_at.max(address.subscript.map_or(0, |at| defined_at(at.value)));

        let memory_ops = &ops.by_block[block];
        let above = memory_ops
            [..memory_ops.partition_point(|memory_op| memory_op.position < position)]
            .iter()
            .rev();
        for memory_op in above.take_while(|memory_op| floor == 0 || memory_op.position > floor) {
            if !self.spend(1) {
                return result;
            }
            if !(skips_loads && memory_op.is_read())
                && let Some(dependence) = dependence_on(function, ops, memory_op, &query)
            {
                return BlockResult { dependence, ..result };
            }
            if result.writer.is_none()
                && !self.ignores_writes
                && ops.may_write(function, memory_op, &reference, self.credit.as_mut())
            {
                result.writer = Some(memory_op.inst);
                if reach != Reach::PastWrites {
                    return result;
                }
            }
        }

        if floor > 0 {
            let is_new = floor == base_at && matches!(function[address.base], Op::Alloc { .. });
            if is_new && self.knows_zeros && ops.aliases.is_mutable(&reference) {
                result.dependence = Dependence::Zero;
            }
        } else if block == function.entry() {
            result.dependence = Dependence::Start;
        } else if self.spend(ops.control.cfg.incoming(block).len()) {
            result.dependence = self.translation(block, address);
        }
        result
    }

    /// One search passes the top of a block with one address, or `a[i]` would never end.
    fn translation(&mut self, block: Block, address: Address) -> Dependence {
        let known = self.latest[block].1;
        match self.translations.get(known).filter(|translation| translation.block == block) {
            Some(translation) if translation.address == address => Dependence::NonLocal(known),
            Some(_) => Dependence::Unknown,
            None => {
                self.latest[block].1 = self.translations.len();
                self.translations.push(PhiTranslation { block, address, results: SmallVec::new() });
                Dependence::NonLocal(self.translations.len() - 1)
            }
        }
    }

    fn spend(&mut self, steps: usize) -> bool {
        self.steps_left.checked_sub(steps).map(|left| self.steps_left = left).is_some()
    }
}

fn dependence_on(
    function: &Function,
    ops: &MemoryOps,
    memory_op: &MemoryOp,
    query: &Query,
) -> Option<Dependence> {
    let inst = memory_op.inst;
    let (earlier, value) = match memory_op.effect(function) {
        Effect::Read(earlier) => (earlier, inst),
        Effect::Write(earlier, value) => (earlier, value),
        Effect::Call => return None,
    };
    let MemoryRef { address, cell, .. } = query.reference;
    let matches = earlier.address == address
        && earlier.cell.bytes() == cell.bytes()
        && function.ty(value) == query.ty;
    // A speculative load that is gone took its value on the strength of its own facts. It is too
    // late to widen them, so the value is good only for a load that they cover.
    let is_trusted = || {
        matches!(function[inst], Op::Load(_))
            || function.provenance(inst) == Provenance::Exact
            || ops.aliases.covers(&earlier, &query.reference)
    };
    (matches && is_trusted()).then(|| Dependence::Value {
        value: function.resolve(value),
        from: inst,
        access: earlier.counted_as,
        is_exact: cell == Cell::holding(query.ty) || value == inst && earlier.cell == cell,
    })
}

/// The same address, in the terms of the block that an edge comes from.
fn translate(function: &Function, address: Address, edge: Incoming) -> Address {
    let subscript =
        address.subscript.map(|at| Subscript { value: edge.translate(function, at.value), ..at });
    let before = Address { base: edge.translate(function, address.base), subscript, ..address };
    if before == address { address } else { before.normalised(function) }
}
