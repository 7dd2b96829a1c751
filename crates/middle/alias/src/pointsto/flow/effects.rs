//! The first stage of `flow`: what each store and call may write, and what it is sure to overwrite.

use aliasc_ir::cfg::Cfg;
use aliasc_ir::{AccessId, Block, CallId, Direction, FuncId, Function, Module, Op, SiteId};
use cranelift_entity::{EntityRef, EntitySet, PrimaryMap, SecondaryMap};
use petgraph::graph::DiGraph;
use rustc_hash::{FxHashMap, FxHashSet};

use super::CellId;
use crate::pointsto::graph::Graph;
use crate::pointsto::location::{AbstractLocation, Object, Position};
use crate::pointsto::procedure::{Point, Procedure, Step};
use crate::pointsto::solution::Solution;
use crate::set::SparseSet;

/// How many calls deep a strong update is looked for.
const MAX_DEPTH: usize = 100;

pub(in crate::pointsto) struct Effects<'a> {
    pub(super) procedures: &'a PrimaryMap<FuncId, Procedure>,
    pub(super) entry: FuncId,
    pub(super) callees: SecondaryMap<CallId, Vec<FuncId>>,
    pub(super) callers: SecondaryMap<FuncId, Vec<(FuncId, Point)>>,
    by_store: SecondaryMap<AccessId, SparseSet>,
    /// What each function writes, itself or through calls.
    by_function: SecondaryMap<FuncId, SparseSet>,
    by_object: FxHashMap<u32, Vec<CellId>>,
    /// The cells that stand for one location each.
    singletons: FxHashSet<CellId>,
    /// Whether every path through a function overwrites a cell. It is false while it is worked out.
    must_overwrite: FxHashMap<(FuncId, CellId), bool>,
    depth: usize,
}

impl<'a> Effects<'a> {
    /// `first` is a flow-insensitive solution for `read_first`, the same procedures in no order.
    /// Returns a graph with no nodes, which numbers the cells as these effects do.
    pub fn new(
        module: &Module,
        procedures: &'a PrimaryMap<FuncId, Procedure>,
        (first, read_first): (Solution, &PrimaryMap<FuncId, Procedure>),
    ) -> (Self, Graph) {
        let Solution { mut graph, instances, callees, .. } = first;
        let mut effects = Self {
            procedures,
            entry: module.entry,
            callees: SecondaryMap::new(),
            callers: SecondaryMap::new(),
            by_store: SecondaryMap::new(),
            by_function: SecondaryMap::new(),
            by_object: FxHashMap::default(),
            singletons: FxHashSet::default(),
            must_overwrite: FxHashMap::default(),
            depth: 0,
        };
        callees.into_iter().for_each(|(call, callee)| effects.callees[call].extend(callee));
        for list in effects.callees.values_mut() {
            list.sort_unstable();
            list.dedup();
        }
        for (function, nodes) in &instances {
            for store in read_first[*function].uses.iter().filter(|it| it.value.is_some()) {
                let is_store = module.facts.accesses[store.access].direction == Direction::Write;
                if is_store && store.distance != Position::Header && graph.has_budget() {
                    let cells = graph.displaced(nodes.of(store.pointer), store.distance);
                    effects.by_store[store.access].absorb(&cells);
                    effects.by_function[*function].absorb(&cells);
                }
            }
            effects.note_calls(*function);
        }
        effects.include_callees(&mut graph);

        let once = effects.run_once(module);
        let single_sites = sites_run_once(module, &once);
        for cell in SparseSet::union_of(effects.by_store.values()).iter() {
            let AbstractLocation { object, position } = graph.places[cell];
            let is_single = match graph.objects[object] {
                Object::Global(_) => true,
                Object::Frame(function, _) => once.contains(function),
                Object::Site(site, _) => single_sites.contains(site),
                Object::Unknown | Object::Function(_) => false,
            };
            effects
                .singletons
                .extend((is_single && position != Position::Anywhere).then_some(cell));
            effects.by_object.entry(object).or_default().push(cell);
        }
        (effects, graph.without_nodes())
    }

    /// The cells of an object that some store may write.
    pub(super) fn cells_of(&self, object: u32) -> &[CellId] {
        self.by_object.get(&object).map_or(&[], Vec::as_slice)
    }

    pub(super) fn function_writes(&self, function: FuncId, cell: CellId) -> bool {
        self.by_function[function].contains(cell)
    }

    pub(super) fn step_writes(&self, step: Step, cell: CellId) -> bool {
        match step {
            Step::Store(access, _) => self.by_store[access].contains(cell),
            Step::Call(call) => self.callees[call].iter().any(|&it| self.function_writes(it, cell)),
        }
    }

    /// Whether nothing that a cell held before a step can be there after it.
    pub(super) fn overwrites(&mut self, step: Step, cell: CellId, cost: &mut usize) -> bool {
        *cost += 1;
        self.singletons.contains(&cell)
            && self.step_writes(step, cell)
            && match step {
                Step::Store(access, _) => self.by_store[access].iter().eq([cell]),
                Step::Call(call) => (0..self.callees[call].len())
                    .all(|index| self.function_overwrites(self.callees[call][index], cell, cost)),
            }
    }

    fn function_overwrites(&mut self, function: FuncId, cell: CellId, cost: &mut usize) -> bool {
        if let Some(&known) = self.must_overwrite.get(&(function, cell)) {
            return known;
        } else if self.depth == MAX_DEPTH {
            return false;
        }
        self.must_overwrite.insert((function, cell), false);
        self.depth += 1;
        // Walk back from the exits, and see whether a path gets to the entry with the cell
        // untouched.
        let order = &self.procedures[function].order;
        let (mut pending, mut seen, mut is_open) = (order.exits.clone(), EntitySet::new(), false);
        while let Some(block) = pending.pop().filter(|_| !is_open) {
            if seen.insert(block)
                && !order.steps[block].iter().any(|&it| self.overwrites(it, cell, cost))
            {
                is_open = block == Block::new(0);
                pending.extend(&order.predecessors[block]);
            }
        }
        self.depth -= 1;
        self.must_overwrite.insert((function, cell), !is_open);
        !is_open
    }

    fn note_calls(&mut self, caller: FuncId) {
        for (block, steps) in self.procedures[caller].order.steps.iter() {
            for (index, step) in (0..).zip(steps) {
                let &Step::Call(call) = step else { continue };
                for &callee in &self.callees[call] {
                    self.callers[callee].push((caller, Point { block, index }));
                }
            }
        }
    }

    fn include_callees(&mut self, graph: &mut Graph) {
        let edges = self.callers.iter().flat_map(|(callee, callers)| {
            callers.iter().map(move |(caller, _)| (caller.as_u32(), callee.as_u32()))
        });
        let calls = DiGraph::<(), ()>::from_edges(edges);
        for cycle in petgraph::algo::kosaraju_scc(&calls) {
            let parts = cycle.iter().flat_map(|&member| calls.neighbors(member).chain([member]));
            let cells =
                SparseSet::union_of(parts.map(|it| &self.by_function[FuncId::new(it.index())]));
            graph.cost += cells.words() * cycle.len();
            if !graph.has_budget() {
                return;
            }
            cycle.iter().for_each(|it| self.by_function[FuncId::new(it.index())] = cells.clone());
        }
    }

    /// The entry, and each function whose only call is outside the loops of such a function.
    fn run_once(&self, module: &Module) -> EntitySet<FuncId> {
        let mut only_callee_of = SecondaryMap::<FuncId, Vec<(FuncId, Block)>>::new();
        for (callee, callers) in self.callers.iter() {
            if let [(caller, point)] = callers[..] {
                only_callee_of[caller].push((callee, point.block));
            }
        }
        let mut once = EntitySet::new();
        let mut pending = Vec::from_iter(self.callers[self.entry].is_empty().then_some(self.entry));
        while let Some(function) = pending.pop() {
            once.insert(function);
            let repeated = blocks_in_cycles(&module.functions[function]);
            let callees = only_callee_of[function].iter();
            pending.extend(callees.filter(|it| !repeated.contains(it.1)).map(|it| it.0));
        }
        once
    }
}

/// The allocation sites that make at most one object.
fn sites_run_once(module: &Module, once: &EntitySet<FuncId>) -> EntitySet<SiteId> {
    let mut is_single = SecondaryMap::<SiteId, Option<bool>>::new();
    for (id, function) in &module.functions {
        let repeated = once.contains(id).then(|| blocks_in_cycles(function));
        for (block, data) in &function.blocks {
            for &inst in &data.insts {
                if let Op::Alloc { site, .. } = function[inst] {
                    let runs_once = repeated.as_ref().is_some_and(|it| !it.contains(block));
                    is_single[site] = Some(runs_once && is_single[site].is_none());
                }
            }
        }
    }
    let mut sites = EntitySet::new();
    sites.extend(is_single.iter().filter(|it| *it.1 == Some(true)).map(|it| it.0));
    sites
}

fn blocks_in_cycles(function: &Function) -> EntitySet<Block> {
    let cfg = Cfg::new(function);
    let edges = cfg
        .order()
        .iter()
        .flat_map(|&to| cfg.predecessors(to).map(move |it| (it.as_u32(), to.as_u32())));
    let graph = DiGraph::<(), ()>::from_edges(edges);
    let cycles = petgraph::algo::kosaraju_scc(&graph).into_iter();
    let cycles = cycles.filter(|it| it.len() > 1 || graph.contains_edge(it[0], it[0]));
    let mut blocks = EntitySet::new();
    blocks.extend(cycles.flatten().map(|node| Block::new(node.index())));
    blocks
}
