//! The limit of alias analysis: the loads that only an alias question keeps in a finished program.
//!
//! An analysis gives one answer for all the executions of a pair of accesses. To learn what a fresh
//! answer for each execution would gain, load elimination and hoisting are tried once more on a
//! scratch copy of each function, as if no store or call could ever be in the way. Each load that
//! would then go gets a [`Role`]. A run of the real code shows, for each of its executions, whether
//! a store did come between it and the access that would have supplied it.
//!
//! The scratch copy is never run, so its wrong values do no harm. They must not decide a branch,
//! though, or the code behind it would go unexamined.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use aliasc_ir::cfg::{Cfg, Loop};
use aliasc_ir::{
    Access, AccessId, AccessKind, Block, Cell, Cond, Constant, Direction, Function, Global,
    Location, Memory, Module, Op, Provenance, Terminator, Test, Type, Value,
};
use cranelift_entity::{EntityRef, EntitySet, SecondaryMap};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::control_flow::ControlFlow;
use crate::analysis::memory_dependence::{Dependence, Query, Reach, Search};
use crate::analysis::memory_ops::{Effect, MemoryOp, MemoryOps};
use crate::context::Context;
use crate::edit;
use crate::edit::accesses::LoadEdits;
use crate::session::Session;
use crate::transform::loops::licm::{is_pure, query_budget};
use crate::transform::simplify;
use crate::{Fate, Pass};

/// Each round can find the addresses of the next equal.
const ROUNDS: usize = 3;
/// The most values that one web keeps at a time, as a sliding window over an array does.
const MAX_REGISTERS: usize = 8;

/// A finished program, prepared for a run that counts the loads which perfect answers would leave.
#[derive(Debug)]
#[non_exhaustive]
pub struct IdealPlan {
    /// The same code, with an access id of its own for each load or store that has a role.
    pub module: Module,
    /// What each of those ids means to the count. The source's own ids have no role.
    pub roles: SecondaryMap<AccessId, Option<Role>>,
    /// How many registers the roles name. Each activation has its own.
    pub registers: usize,
}

/// What one load or store means to the count.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Role {
    /// The access of the source that it is counted under. A store that only marks the entry to a
    /// loop has none.
    pub counted_as: Option<AccessId>,
    /// The registers that would hold its value, shared with the accesses that it supplies or is
    /// supplied by. There are none if it does neither.
    pub registers: Range<usize>,
    /// Whether it is a load that would go whenever those registers hold its location's value.
    pub is_removable: bool,
    /// A hoisted load would still run once for each entry to its loop. This register says whether
    /// it has, and the store that marks the entry clears it.
    pub has_run: Option<usize>,
}

impl IdealPlan {
    /// The accesses that would gain if nothing aliased, in the code as it is now.
    pub(crate) fn candidates(session: &Session) -> FxHashSet<AccessId> {
        let found = session.inspect(&session.defined(), |function, context| {
            let (real, findings) = Findings::of(function, context, |_| true);
            let loads = findings.removed.iter().chain(findings.hoisted.into_keys());
            Vec::from_iter(loads.filter_map(|load| Some(real[load].memory()?.access)))
        });
        found.into_iter().flatten().collect()
    }

    /// Only the loads that are `is_candidate` can take their value from another access.
    pub(crate) fn new(session: &Session, is_candidate: impl Fn(AccessId) -> bool + Sync) -> Self {
        let ids = session.defined();
        let found = session
            .inspect(&ids, |function, context| Findings::of(function, context, &is_candidate));
        let mut plan = Self::without_gains(session.module.clone());
        let marker = Global { name: "loop entered".into(), bytes: 8, ..Global::default() };
        let marker = Constant::Global(plan.module.globals.push(marker));
        for (id, (mut function, findings)) in ids.into_iter().zip(found) {
            plan.add(&mut function, &findings, marker);
            plan.module.functions[id] = function;
        }
        plan
    }

    pub(crate) fn without_gains(module: Module) -> Self {
        Self { module, roles: SecondaryMap::new(), registers: 0 }
    }

    fn add(&mut self, function: &mut Function, findings: &Findings, marker: Constant) {
        let mut webs = FxHashMap::default();
        for (web, registers) in findings.webs() {
            webs.insert(web, self.allocate(registers));
        }
        for inst in function.insts().collect::<Vec<_>>() {
            let (Op::Load(memory) | Op::Store(memory, _)) = &mut function[inst] else { continue };
            let Some(registers) = webs.get(&findings.webs.find(inst.index())).cloned() else {
                continue;
            };
            let (access, preheader) =
                (self.module.facts.accesses[memory.access], findings.hoisted.get(&inst));
            let has_run = preheader.map(|_| self.allocate(1).start);
            let is_removable = has_run.is_some() || findings.removed.contains(inst);
            let role = Role { counted_as: Some(memory.access), registers, is_removable, has_run };
            memory.access = self.name(access, role);
            function.set_provenance(inst, Provenance::Unknown);

            if let Some(&preheader) = preheader {
                let role = Role { counted_as: None, registers: 0..0, is_removable: false, has_run };
                let (direction, kind, location) =
                    (Direction::Write, AccessKind::Global, Location::Deref);
                let access = self.name(Access { direction, kind, location, ..access }, role);
                let (address, zero) =
                    (function.constant(Type::Ptr, marker), function.zero(Type::I64));
                let store = Op::Store(Memory { address, cell: Cell::I64, access }, zero);
                function.append(preheader, store, Type::Void);
            }
        }
    }

    fn allocate(&mut self, registers: usize) -> Range<usize> {
        self.registers += registers;
        self.registers - registers..self.registers
    }

    fn name(&mut self, access: Access, role: Role) -> AccessId {
        let id = Arc::make_mut(&mut self.module.facts).accesses.push(access);
        self.roles[id] = Some(role);
        id
    }
}

/// What would become of one function's loads if nothing aliased.
struct Findings {
    removed: EntitySet<Value>,
    /// Each hoisted load, with the preheader of the outermost loop that it would leave.
    hoisted: FxHashMap<Value, Block>,
    /// A *web* is a load with its suppliers, and theirs. These are sets of values, by index.
    webs: UnionFind<usize>,
    /// A value of the web for each supplier whose address has another name than its load's.
    renamings: Vec<Value>,
}

impl Findings {
    /// Also returns the function with the preheaders that the findings name.
    fn of(
        function: &Function,
        context: &Context,
        is_candidate: impl Fn(AccessId) -> bool,
    ) -> (Function, Self) {
        let mut real = function.clone();
        let control = &edit::preheaders(&mut real);
        let (function, context) = (&mut real.clone(), &mut context.scratch());
        let mut findings = Self {
            removed: EntitySet::new(),
            hoisted: FxHashMap::default(),
            webs: UnionFind::new(function.values.len()),
            renamings: Vec::new(),
        };
        // What the optimiser merely missed is no failure of the analyses.
        let ops = MemoryOps::new(function, control, context);
        let (mut search, mut missed) = (Search::new(function, context), EntitySet::new());
        missed.extend(function.insts().filter(|&inst| {
            Query::of_load(function, &ops, inst).is_some_and(|query| {
                !is_candidate(query.reference.counted_as)
                    || search.run(function, &ops, query, Reach::FirstGap)
            })
        }));
        let carries = context.options.runs(Pass::Peel) || context.options.runs(Pass::Pre);
        let mut missed_carries = EntitySet::new();
        missed_carries.extend(
            function.insts().filter(|&inst| {
                carries && carried_round(function, &ops, &mut search, inst).is_some()
            }),
        );
        let missed_hoists = invariant_loads(function, &ops, |writer, query| {
            ops.may_write(function, writer, &query.reference, None)
        });

        hide_tests(function);
        for _ in 0..ROUNDS {
            if !context.options.runs(Pass::Loads)
                || !findings.remove_loads(function, control, context, &missed)
            {
                break;
            }
            simplify::number_only(function, context, &Cfg::new(function));
        }
        if context.options.runs(Pass::Hoist) {
            let ops = MemoryOps::new(function, control, context);
            findings.hoisted = invariant_loads(
                function,
                &ops,
                |writer, query| matches!(writer.effect(function), Effect::Write(store, _) if store.address == query.reference.address),
            );
            findings.hoisted.retain(|load, preheader| missed_hoists.get(load) != Some(preheader));
        }
        if carries {
            findings.carry_loads(
                function,
                &MemoryOps::new(function, control, context),
                context,
                &missed_carries,
            );
        }
        (real, findings)
    }

    /// `pre` and `peel` take a load out of every iteration but the first, if the one before
    /// supplies it.
    fn carry_loads(
        &mut self,
        function: &Function,
        ops: &MemoryOps,
        context: &Context,
        missed: &EntitySet<Value>,
    ) {
        let mut search = Search::ignoring_writes(function, context);
        for load in function.insts().filter(|&inst| !missed.contains(inst)) {
            if !self.hoisted.contains_key(&load)
                && let Some(id) = carried_round(function, ops, &mut search, load)
            {
                self.join_suppliers(&search, load);
                self.hoisted.insert(load, ops.control.preheader(id));
            }
        }
    }

    fn join_suppliers(&mut self, search: &Search, load: Value) {
        for result in &search.results {
            if let Dependence::Value { from, .. } = result.dependence {
                self.webs.union(load.index(), from.index());
                self.renamings
                    .extend((result.address != search.results[0].address).then_some(load));
            }
        }
    }

    fn remove_loads(
        &mut self,
        function: &mut Function,
        control: &ControlFlow,
        context: &mut Context,
        missed: &EntitySet<Value>,
    ) -> bool {
        let mut ops = MemoryOps::new(function, control, context);
        let (mut search, mut edits) =
            (Search::ignoring_writes(function, context), LoadEdits::default());
        let in_order = control.cfg.order().iter().flat_map(|&block| &function[block].insts);
        for load in in_order.copied().filter(|&inst| !missed.contains(inst)).collect::<Vec<_>>() {
            let Some(query) = Query::of_load(function, &ops, load) else { continue };
            if !search.run(function, &ops, query, Reach::FirstGap) {
                continue;
            }
            self.join_suppliers(&search, load);
            self.removed.insert(load);
            edits.reuse(function, context, (&mut ops, &search), load, |_| Fate::Unused);
        }
        edits.finish(function)
    }

    /// Each web that has a removable load, with the number of registers that it needs.
    fn webs(&self) -> BTreeMap<usize, usize> {
        let loads = self.removed.iter().chain(self.hoisted.keys().copied());
        let mut webs: BTreeMap<_, _> =
            loads.map(|load| (self.webs.find(load.index()), 1)).collect();
        for load in &self.renamings {
            webs.entry(self.webs.find(load.index()))
                .and_modify(|it| *it = MAX_REGISTERS.min(*it + 1));
        }
        webs
    }
}

/// A load's loop, if every path inside that loop has the load's value.
fn carried_round(
    function: &Function,
    ops: &MemoryOps,
    search: &mut Search,
    load: Value,
) -> Option<Loop> {
    let query = Query::of_load(function, ops, load)?;
    let id = ops.control.loops.innermost(query.point.block)?;
    search.run(function, ops, query, Reach::Within(id)).then_some(id)
}

/// Drops the checks, and makes each branch test a parameter of its own.
fn hide_tests(function: &mut Function) {
    function.retain_insts(|_, op| !matches!(op, Op::Check { .. }));
    for block in function.blocks.keys() {
        let Terminator::Branch(_, edges) = function[block].terminator.clone() else { continue };
        let unknown = function.add_param(function.entry(), Type::I32);
        let test = Test::new(Cond::Ne, unknown, function.zero(Type::I32));
        function[block].terminator = Terminator::Branch(test, edges);
    }
}

/// The loads that every iteration runs with one address and that nothing in the loop `blocks`, each
/// with the preheader of the outermost loop of which that is true.
fn invariant_loads(
    function: &Function,
    ops: &MemoryOps,
    blocks: impl Fn(&MemoryOp, &Query) -> bool,
) -> FxHashMap<Value, Block> {
    let (control, mut homes) = (ops.control, FxHashMap::<Value, Block>::default());
    for (id, data) in &control.loops.all {
        let mut queries_left = query_budget(function, &data.blocks);
        let memory_ops = data.blocks.iter().flat_map(|&block| &ops.by_block[block]);
        let writers: Vec<&MemoryOp> = memory_ops.filter(|memory_op| !memory_op.is_read()).collect();
        for &inst in data.blocks.iter().flat_map(|&block| &function[block].insts) {
            let home = |value| homes.get(&value).copied().unwrap_or(ops.points[value].block);
            let mut is_invariant = control.loops.innermost(home(inst)) == Some(id)
                && control.runs_every_iteration(id, home(inst));
            function[inst]
                .for_each_operand(|it| is_invariant &= !control.loops.contains(id, home(it)));
            let moves = is_invariant
                && match Query::of_load(function, ops, inst) {
                    Some(query) => writers.iter().all(|writer| {
                        queries_left = queries_left.saturating_sub(1);
                        queries_left > 0 && !blocks(writer, &query)
                    }),
                    None => is_pure(&function[inst]) || matches!(function[inst], Op::Cast { .. }),
                };
            if moves {
                homes.insert(inst, control.preheader(id));
            }
        }
    }
    homes.retain(|&inst, _| matches!(function[inst], Op::Load(_)));
    homes
}
