//! Making a partly redundant load wholly redundant, by putting copies on the paths that lack it.
//!
//! The copies must cut every path from a gap to the load, and should run as rarely as possible. That
//! is a minimum cut, weighted by block frequency. A place where a copy could fault cannot be cut.

use aliasc_alias::Reference;
use aliasc_ir::{Address, Block, Function, Location, Module, Op, Subscript, Type, Value};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, EdgeRef};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::availability::{Leg, Query, Search, Supply};
use crate::analysis::events::{Kind, Scene};
use crate::analysis::frequency::{Frequencies, frequencies};
use crate::analysis::safety::{self, Safety};
use crate::edit::{LoadEdits, append_address};

/// What the load costs where it is. Copies must cost less than `WORTHWHILE` together, since the
/// value also takes up a register on its way.
const LOAD_COST: f32 = 1000.0;
const WORTHWHILE: u32 = 800;
const UNCUTTABLE: u32 = 1_000_000;
/// The cut is cubic at worst.
const MAX_LEGS: usize = 400;
const ACCESSES_REMEMBERED: usize = 16;

pub struct Inserter<'a> {
    module: &'a Module,
    frequencies: Frequencies,
    cast_pointers: FxHashSet<Value>,
    touched: FxHashMap<(Value, Option<Subscript>), Touches>,
}

/// Some of the offsets at which the function touches one base and subscript, and where.
type Touches = Vec<(i64, Block)>;

/// What lies on the way from a leg's start down to the load.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    /// Nothing, so the load is sure to run.
    Clear,
    NullChecks,
    /// A branch, a call or another check, on which the load may depend.
    Tests,
}

impl<'a> Inserter<'a> {
    pub fn new(function: &Function, module: &'a Module, scene: &Scene) -> Self {
        let mut touched = FxHashMap::<_, Touches>::default();
        for &block in scene.shape.cfg.order() {
            for event in &scene.events[block] {
                if let Kind::Read(reference) | Kind::Write(reference, _) = event.kind(function) {
                    let Address { base, subscript, offset } = reference.address;
                    let places = touched.entry((base, subscript)).or_default();
                    if places.len() < ACCESSES_REMEMBERED {
                        places.push((offset, block));
                    }
                }
            }
        }
        let frequencies = frequencies(function, scene.shape);
        Self { module, frequencies, cast_pointers: safety::cast_pointers(function), touched }
    }

    /// Adds copies of the load and enters them in the search, if that pays. No edge may be critical.
    pub fn fill_gaps(
        &self,
        function: &mut Function,
        scene: &mut Scene,
        search: &mut Search,
        query: Query,
        edits: &mut LoadEdits,
    ) -> bool {
        let has_value = |leg: &Leg| matches!(leg.supply, Supply::Value { .. } | Supply::Zero);
        if search.legs.len() > MAX_LEGS || !search.legs.iter().any(has_value) {
            return false;
        }
        let safeties = self.safeties(function, scene, search, query);
        let here = self.frequencies[query.place.block];
        let cost = |leg: usize| match safeties[leg] {
            _ if leg == 0 => WORTHWHILE,
            Safety::Unsafe => UNCUTTABLE,
            _ => {
                (LOAD_COST * self.frequencies[search.legs[leg].block] / here).min(LOAD_COST) as u32
                    + 1
            }
        };
        let cut = cheapest_cut(search, &search.reaching(has_value), cost);
        if cut.contains(&0) {
            return false;
        }
        for leg in cut {
            let Leg { block, address, .. } = search.legs[leg];
            let reference = Reference { address, ..query.reference };
            let copy = self.append_load(function, block, reference, query.ty);
            if safeties[leg] == Safety::UnlessNull {
                edits.guard(copy, address.root(function));
            }
            scene.add_load(block, copy, reference);
            search.legs[leg].supply =
                Supply::Value { value: copy, access: reference.access, is_exact: true };
        }
        true
    }

    fn append_load(
        &self,
        function: &mut Function,
        block: Block,
        mut reference: Reference,
        ty: Type,
    ) -> Value {
        // The copy needs a cast of its own, or a later pass might take it to be safe anywhere.
        if self.cast_pointers.contains(&reference.address.base)
            && let Location::Field { base: to, .. }
            | Location::Length { array: to }
            | Location::Element { array: to } =
                self.module.facts.accesses[reference.access].location
            && self.module.facts.types[to].is_reference
        {
            let cast = Op::Cast { pointer: reference.address.base, to };
            reference.address.base = function.append(block, cast, Type::Ptr);
        }
        let memory = append_address(function, block, reference);
        function.append(block, Op::Load(memory), ty)
    }

    /// How safe a copy would be at the start of each leg, which is the end of its block.
    fn safeties(
        &self,
        function: &Function,
        scene: &Scene,
        search: &Search,
        query: Query,
    ) -> Vec<Safety> {
        let insts_of = |index: usize| {
            let insts = function[search.legs[index].block].insts.as_slice();
            if index == 0 { &insts[..query.place.position as usize - 1] } else { insts }
        };

        // The blocks that can only go on to the load form a tree, rooted at the load.
        let mut ways = vec![Way::Tests; search.legs.len()];
        let mut pending = vec![(0, Way::Clear)];
        while let Some((index, way)) = pending.pop() {
            ways[index] = way;
            let way =
                insts_of(index).iter().map(|&inst| way_past(function, inst)).fold(way, Way::max);
            let only_leads_here = |&&above: &&usize| {
                let block = search.legs[above].block;
                way < Way::Tests
                    && block != query.place.block
                    && function[block].terminator.edges().len() == 1
            };
            pending.extend(
                search.legs_above(index).iter().filter(only_leads_here).map(|&above| (above, way)),
            );
        }

        let passes_cast = |&index: &usize| {
            let base = search.legs[index].address.base;
            let casts_base = |&inst: &Value| {
                matches!(function[inst], Op::Cast { .. })
                    && Address::of(function, inst).base == base
            };
            self.cast_pointers.contains(&base) && insts_of(index).iter().any(casts_base)
        };
        let mut above_cast = vec![false; search.legs.len()];
        let mut pending: Vec<usize> = (0..search.legs.len()).filter(passes_cast).collect();
        while let Some(index) = pending.pop() {
            let newly = |&&above: &&usize| !std::mem::replace(&mut above_cast[above], true);
            pending.extend(search.legs_above(index).iter().filter(newly));
        }

        let judge = |((leg, way), above_cast): ((&Leg, Way), bool)| match way {
            Way::Clear => Safety::Safe,
            _ if self.was_touched(scene, leg, above_cast) => Safety::Safe,
            Way::NullChecks => safety::unless_null(function, leg.address.root(function)),
            Way::Tests if above_cast => Safety::Unsafe,
            Way::Tests => safety::anywhere(
                function,
                self.module,
                &Reference { address: leg.address, ..query.reference },
            ),
        };
        search.legs.iter().zip(ways).zip(above_cast).map(judge).collect()
    }

    /// Whether every path to the end of a leg's block has touched its address, or one further
    /// into the same object.
    fn was_touched(&self, scene: &Scene, leg: &Leg, above_cast: bool) -> bool {
        let Address { base, subscript, offset } = leg.address;
        let covers = |further: i64| {
            further == offset
                || subscript.is_none() && !above_cast && (0..further).contains(&offset)
        };
        let mut accesses = self.touched.get(&(base, subscript)).into_iter().flatten();
        accesses.any(|&(further, block)| {
            covers(further) && scene.shape.dominators.dominates(block, leg.block)
        })
    }
}

fn way_past(function: &Function, inst: Value) -> Way {
    match &function[inst] {
        Op::Check { test, .. }
            if function.ty(test.left) == Type::Ptr && function.as_int(test.right) == Some(0) =>
        {
            Way::NullChecks
        }
        Op::Call(call) if call.is_pure() => Way::Clear,
        Op::Check { .. } | Op::Call(_) | Op::Cast { .. } => Way::Tests,
        _ => Way::Clear,
    }
}

/// The legs to cut so that no gap reaches the load. Of the cheapest cuts, the nearest to the load.
/// Cutting the first leg means leaving the load alone.
fn cheapest_cut(
    search: &Search,
    reaches_value: &[bool],
    cost: impl Fn(usize) -> u32,
) -> Vec<usize> {
    // Flow runs from the load to the gaps, and up each leg from its `lower` node to its `upper`.
    let (lower, upper) =
        (|leg: usize| NodeIndex::new(2 * leg), |leg: usize| NodeIndex::new(2 * leg + 1));
    let (load, gaps) = (lower(0), lower(search.legs.len()));
    let mut edges = Vec::new();
    for (leg, &reaches_value) in reaches_value.iter().enumerate() {
        edges.push((lower(leg), upper(leg), cost(leg)));
        match reaches_value {
            true => edges.extend(
                search.legs_above(leg).iter().map(|&above| (upper(leg), lower(above), UNCUTTABLE)),
            ),
            false => edges.push((upper(leg), gaps, UNCUTTABLE)),
        }
    }
    let network = DiGraph::<(), u32>::from_edges(edges);
    let (_, flows) = petgraph::algo::ford_fulkerson(&network, load, gaps);

    let residual = DiGraph::<(), ()>::from_edges(network.edge_references().flat_map(|edge| {
        let (flow, forward) = (flows[edge.id().index()], (edge.source(), edge.target()));
        let backward = (edge.target(), edge.source());
        [(flow < *edge.weight()).then_some(forward), (flow > 0).then_some(backward)]
            .into_iter()
            .flatten()
    }));
    let mut near = Dfs::new(&residual, load);
    while near.next(&residual).is_some() {}
    let is_near = |node: NodeIndex| near.discovered.contains(node.index());
    (0..search.legs.len()).filter(|&leg| is_near(lower(leg)) && !is_near(upper(leg))).collect()
}
