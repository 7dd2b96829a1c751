//! `flow`: a flow-sensitive account of memory, across procedures.
//!
//! SSA form already orders the assignments to locals. This does the same for each cell of memory: a
//! load reads only the stores that can reach it along the control flow, through calls and returns.
//! A store that can only hit one cell, of an object that exists only once, is a *strong update*: it
//! also stops what the cell held before.
//!
//! The work is staged. A flow-insensitive solution first says which [`Effects`] each store and call
//! can have. Then, when a load turns out to read a cell, a search backwards from it adds a node for
//! each *version* of the cell that it meets. What a callee hands back is only what it stored itself,
//! so one caller's values never return to another.
//!
//! Sound because the first solution has every store and call that can write the cell, and a store is
//! strong only if it is sure to hit the one location that the cell stands for.

mod effects;

use aliasc_ir::{Block, FuncId};
use rustc_hash::FxHashMap;

pub(super) use self::effects::Effects;
use super::graph::{Graph, NodeId};
use super::location::{AbstractLocation, Position};
use super::procedure::{Point, Step, Var};

/// The number of a location that some store may write.
type CellId = u32;

/// A version also takes an entry in a table, and a search.
const VERSION_COST: usize = 16;

pub(super) struct VersionedMemory<'a> {
    effects: Effects<'a>,
    /// The variable of each load's result and each store's value.
    statements: FxHashMap<NodeId, (FuncId, Var)>,
    nodes: FxHashMap<(FuncId, CellId, Version), NodeId>,
    /// The versions whose sources have yet to be found.
    waiting: Vec<(FuncId, CellId, Version)>,
}

/// What a cell may hold at one place in a function.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Version {
    /// On entry, from any caller.
    Entry,
    /// What this activation, or a call from it, has left there on exit.
    Exit,
    /// What the store with this value writes there.
    Stored(Var),
    /// At the start of a block, or just after a store or call that may write the cell.
    At(Point, Since),
}

/// How far back a version reaches.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Since {
    ProgramStart,
    FunctionEntry,
}

impl<'a> VersionedMemory<'a> {
    pub fn new(effects: Effects<'a>) -> Self {
        let (statements, nodes, waiting) = Default::default();
        Self { effects, statements, nodes, waiting }
    }

    /// Takes note of a procedure's statements, now that its variables have nodes.
    pub fn add_procedure(&mut self, function: FuncId, first: NodeId) {
        let procedure = &self.effects.procedures[function];
        let vars =
            procedure.order.loads.keys().copied().chain(procedure.stores.iter().map(|it| it.value));
        self.statements.extend(vars.map(|var| (first + var, (function, var))));
    }

    /// The store whose value is `from` may write this place.
    pub fn write(&mut self, graph: &mut Graph, from: NodeId, place: AbstractLocation) {
        let ((function, var), cell) = (self.statements[&from], graph.places.number(place));
        let stored = self.node(graph, function, cell, Version::Stored(var));
        graph.add_copy(from, stored);
    }

    /// The load whose result is `to` may read this place.
    pub fn read(&mut self, graph: &mut Graph, to: NodeId, place: AbstractLocation) {
        let (function, var) = self.statements[&to];
        let point = self.effects.procedures[function].order.loads[&var];
        let overlaps = |other: Position| {
            other == place.position || [other, place.position].contains(&Position::Anywhere)
        };
        let written = self.effects.cells_of(place.object).iter().copied();
        let cells: Vec<CellId> =
            written.filter(|&it| overlaps(graph.places[it].position)).collect();
        // The graph's own cells hold only static data here.
        if !cells.iter().any(|&cell| graph.places[cell] == place) {
            let initial = graph.cell_to_read(place);
            graph.add_copy(initial, to);
        }
        for cell in cells {
            self.flow_into(graph, (function, point), cell, Since::ProgramStart, to);
        }
        while let Some((function, cell, version)) =
            self.waiting.pop().filter(|_| graph.has_budget())
        {
            self.find_sources(graph, function, cell, version);
        }
    }

    /// Makes `to` point wherever a cell may just before a point.
    fn flow_into(
        &mut self,
        graph: &mut Graph,
        (function, Point { block, index }): (FuncId, Point),
        cell: CellId,
        since: Since,
        to: NodeId,
    ) {
        let steps = &self.effects.procedures[function].order.steps[block][..index as usize];
        let is_written = self.effects.function_writes(function, cell);
        let writer =
            is_written.then(|| steps.iter().rposition(|&it| self.effects.step_writes(it, cell)));
        let after = writer.flatten().map_or(0, |index| index + 1);
        graph.cost += if is_written { steps.len() - after } else { 0 };
        let version = if is_written && (after > 0 || block != Block::from_u32(0)) {
            Version::At(Point { block, index: after as u32 }, since)
        } else if since == Since::ProgramStart {
            Version::Entry
        } else {
            return;
        };
        let from = self.node(graph, function, cell, version);
        graph.add_copy(from, to);
    }

    fn node(
        &mut self,
        graph: &mut Graph,
        function: FuncId,
        cell: CellId,
        version: Version,
    ) -> NodeId {
        *self.nodes.entry((function, cell, version)).or_insert_with_key(|&key| {
            self.waiting.push(key);
            graph.cost += VERSION_COST;
            graph.add_nodes(1)
        })
    }

    fn find_sources(
        &mut self,
        graph: &mut Graph,
        function: FuncId,
        cell: CellId,
        version: Version,
    ) {
        let (order, to) =
            (&self.effects.procedures[function].order, self.nodes[&(function, cell, version)]);
        match version {
            Version::Stored(_) => {}
            Version::Entry => {
                if function == self.effects.entry {
                    let initial = graph.cell_to_read(graph.places[cell]);
                    graph.add_copy(initial, to);
                }
                for index in 0..self.effects.callers[function].len() {
                    let call = self.effects.callers[function][index];
                    self.flow_into(graph, call, cell, Since::ProgramStart, to);
                }
            }
            Version::Exit => {
                for &block in &order.exits {
                    self.flow_into(
                        graph,
                        (function, order.end_of(block)),
                        cell,
                        Since::FunctionEntry,
                        to,
                    );
                }
            }
            Version::At(Point { block, index: 0 }, since) => {
                for &from in &order.predecessors[block] {
                    self.flow_into(graph, (function, order.end_of(from)), cell, since, to);
                }
            }
            Version::At(Point { block, index }, since) => {
                let step = order.steps[block][index as usize - 1];
                let sources = match step {
                    Step::Store(_, value) => vec![(function, Version::Stored(value))],
                    Step::Call(call) => Vec::from_iter(
                        self.effects.callees[call].iter().map(|&it| (it, Version::Exit)),
                    ),
                };
                for (function, version) in sources {
                    if self.effects.function_writes(function, cell) {
                        let from = self.node(graph, function, cell, version);
                        graph.add_copy(from, to);
                    }
                }
                if !self.effects.overwrites(step, cell, &mut graph.cost) {
                    self.flow_into(
                        graph,
                        (function, Point { block, index: index - 1 }),
                        cell,
                        since,
                        to,
                    );
                }
            }
        }
    }
}
