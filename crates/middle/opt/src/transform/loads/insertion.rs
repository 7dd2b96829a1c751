//! Making a partly redundant load wholly redundant, by putting copies on the paths that lack it.
//!
//! The copies must cut every path from a gap to the load, and should run as rarely as possible. That
//! is a minimum cut, weighted by block frequency. A place where a copy could fault cannot be cut.

use aliasc_ir::{Address, Block, Cond, Function, Module, Op, Value};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, EdgeRef};

use crate::analysis::availability::{Leg, Query, Search, Supply};
use crate::analysis::events::Scene;
use crate::analysis::frequency::{Frequencies, frequencies};
use crate::analysis::shape::Shape;
use crate::analysis::speculation::{Evidence, Placement};
use crate::edit::accesses::LoadEdits;

/// What the load costs where it is. Copies must cost less than `WORTHWHILE` together, since the
/// value also takes up a register on its way.
const LOAD_COST: f32 = 1000.0;
const WORTHWHILE: u32 = 800;
const UNCUTTABLE: u32 = 1_000_000;
/// The cut is cubic at worst.
const MAX_LEGS: usize = 400;

pub struct Inserter<'a> {
    frequencies: Frequencies,
    evidence: Evidence<'a>,
}

/// What lies on the way from a leg's start down to the load.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    /// Nothing, so the load is sure to run.
    Clear,
    /// A check that the load's own pointer is not null.
    NullCheck,
    /// A branch, a call or another check, on which the load may depend.
    Tests,
}

impl<'a> Inserter<'a> {
    pub fn new(function: &Function, module: &'a Module, shape: &'a Shape) -> Self {
        let evidence = Evidence::new(function, module, shape);
        Self { frequencies: frequencies(function, shape), evidence }
    }

    /// Adds copies of the load and enters them in the search, if that pays. Returns the blocks
    /// that got one. No edge may be critical.
    pub fn fill_gaps(
        &self,
        function: &mut Function,
        scene: &mut Scene,
        search: &mut Search,
        (load, query): (Value, Query),
        edits: &mut LoadEdits,
    ) -> Option<Vec<Block>> {
        let has_value = |leg: &Leg| matches!(leg.supply, Supply::Value { .. } | Supply::Zero);
        if search.legs.len() > MAX_LEGS || !search.legs.iter().any(has_value) {
            return None;
        }
        let placements = self.placements(function, search, query);
        let here = self.frequencies[query.place.block];
        let cost = |leg: usize| match placements[leg] {
            _ if leg == 0 => WORTHWHILE,
            None => UNCUTTABLE,
            Some(_) => {
                (LOAD_COST * self.frequencies[search.legs[leg].block] / here).min(LOAD_COST) as u32
                    + 1
            }
        };
        let cut = cheapest_cut(search, &search.reaching(has_value), cost);
        let placed = |leg: usize| Some((leg, placements[leg].filter(|_| leg != 0)?));
        let cut = cut.into_iter().map(placed).collect::<Option<Vec<_>>>()?;
        for &(leg, placement) in &cut {
            let Leg { block, address, .. } = search.legs[leg];
            let reference = query.reference.renamed(address);
            let copy = edits.copy(function, load, &reference, block, placement);
            scene.add_load(block, copy, reference);
            let access = reference.counted_as;
            search.legs[leg].supply =
                Supply::Value { value: copy, from: copy, access, is_exact: true };
        }
        Some(cut.iter().map(|&(leg, _)| search.legs[leg].block).collect())
    }

    /// How a copy could be put at the start of each leg, which is the end of its block.
    fn placements(
        &self,
        function: &Function,
        search: &Search,
        query: Query,
    ) -> Vec<Option<Placement>> {
        // The blocks that can only go on to the load form a tree, rooted at the load.
        let mut ways = vec![Way::Tests; search.legs.len()];
        let mut pending = vec![(0, Way::Clear)];
        while let Some((index, way)) = pending.pop() {
            ways[index] = way;
            let Leg { block, address, .. } = search.legs[index];
            let insts = function[block].insts.as_slice();
            let insts =
                if index == 0 { &insts[..query.place.position as usize - 1] } else { insts };
            let root = address.root(function);
            let way = insts.iter().map(|&inst| way_past(function, inst, root)).fold(way, Way::max);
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

        let judge = |(leg, way): (&Leg, Way)| match way {
            Way::Clear => Some(Placement::ANTICIPATED),
            Way::NullCheck => {
                Some(Placement::ANTICIPATED.unless_null(function, leg.address.root(function)))
            }
            Way::Tests => {
                self.evidence.at_end_of(function, &query.reference.renamed(leg.address), leg.block)
            }
        };
        search.legs.iter().zip(ways).map(judge).collect()
    }
}

/// `root` is the pointer from which the load's address is computed.
fn way_past(function: &Function, inst: Value, root: Value) -> Way {
    match &function[inst] {
        Op::Check { test, .. }
            if (test.cond, function.as_int(test.right)) == (Cond::Ne, Some(0))
                && Address::of(function, test.left) == Address::of(function, root) =>
        {
            Way::NullCheck
        }
        Op::Call(call) if call.is_pure() => Way::Clear,
        Op::Check { .. } | Op::Call(_) => Way::Tests,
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
