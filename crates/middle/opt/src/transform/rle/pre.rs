//! Partial redundancy elimination: making a partly redundant load wholly redundant, by putting
//! copies on the paths that lack it.
//!
//! The copies must cut every path from a gap to the load, and should run as rarely as possible. That
//! is a minimum cut, weighted by block frequency. A place where a copy could fault cannot be cut.

use aliasc_ir::{Address, Block, Cond, Function, Module, Op, Value};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, EdgeRef};

use crate::analysis::control_flow::ControlFlow;
use crate::analysis::frequency::{Frequencies, frequencies};
use crate::analysis::memory_dependence::{BlockResult, Dependence, Query, Search};
use crate::analysis::memory_ops::MemoryOps;
use crate::analysis::speculation::{Evidence, Placement};
use crate::edit::accesses::LoadEdits;

/// What the load costs where it is. Copies must cost less than `WORTHWHILE` together, since the
/// value also takes up a register on its way.
const LOAD_COST: f32 = 1000.0;
const WORTHWHILE: u32 = 800;
const UNCUTTABLE: u32 = 1_000_000;
/// The cut is cubic at worst.
const MAX_BLOCKS: usize = 400;

pub struct Inserter<'a> {
    frequencies: Frequencies,
    evidence: Evidence<'a>,
}

/// What lies on the way from the end of a block down to the load.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Intervening {
    /// Nothing, so the load is sure to run.
    Clear,
    /// A check that the load's own pointer is not null.
    NullCheck,
    /// A branch, a call or another check, on which the load may depend.
    Tests,
}

impl<'a> Inserter<'a> {
    pub fn new(function: &Function, module: &'a Module, control: &'a ControlFlow) -> Self {
        let evidence = Evidence::new(function, module, control);
        Self { frequencies: frequencies(function, control), evidence }
    }

    /// Adds copies of the load and enters them in the search, if that pays. Returns the blocks
    /// that got one. No edge may be critical.
    pub fn fill_gaps(
        &self,
        function: &mut Function,
        ops: &mut MemoryOps,
        search: &mut Search,
        (load, query): (Value, Query),
        edits: &mut LoadEdits,
    ) -> Option<Vec<Block>> {
        let has_value = |result: &BlockResult| {
            matches!(result.dependence, Dependence::Value { .. } | Dependence::Zero)
        };
        if search.results.len() > MAX_BLOCKS || !search.results.iter().any(has_value) {
            return None;
        }
        let placements = self.placements(function, search, query);
        let here = self.frequencies[query.point.block];
        let cost = |result: usize| match placements[result] {
            _ if result == 0 => WORTHWHILE,
            None => UNCUTTABLE,
            Some(_) => {
                (LOAD_COST * self.frequencies[search.results[result].block] / here).min(LOAD_COST)
                    as u32
                    + 1
            }
        };
        let cut = cheapest_cut(search, &search.reaching(has_value), cost);
        let placed = |result: usize| Some((result, placements[result].filter(|_| result != 0)?));
        let cut = cut.into_iter().map(placed).collect::<Option<Vec<_>>>()?;
        for &(result, placement) in &cut {
            let BlockResult { block, address, .. } = search.results[result];
            let reference = query.reference.renamed(address);
            let copy = edits.copy(function, load, &reference, block, placement);
            ops.add_load(block, copy, reference);
            let access = reference.counted_as;
            search.results[result].dependence =
                Dependence::Value { value: copy, from: copy, access, is_exact: true };
        }
        Some(cut.iter().map(|&(result, _)| search.results[result].block).collect())
    }

    /// How a copy could be put at the end of the block of each of the search's results.
    fn placements(
        &self,
        function: &Function,
        search: &Search,
        query: Query,
    ) -> Vec<Option<Placement>> {
        // The blocks that can only go on to the load form a tree, rooted at the load.
        let mut ways = vec![Intervening::Tests; search.results.len()];
        let mut pending = vec![(0, Intervening::Clear)];
        while let Some((index, way)) = pending.pop() {
            ways[index] = way;
            let BlockResult { block, address, .. } = search.results[index];
            let insts = function[block].insts.as_slice();
            let insts =
                if index == 0 { &insts[..query.point.position as usize - 1] } else { insts };
            let root = address.root(function);
            let way = insts
                .iter()
                .map(|&inst| way_past(function, inst, root))
                .fold(way, Intervening::max);
            let only_leads_here = |&&above: &&usize| {
                let block = search.results[above].block;
                way < Intervening::Tests
                    && block != query.point.block
                    && function[block].terminator.edges().len() == 1
            };
            pending.extend(
                search
                    .results_above(index)
                    .iter()
                    .filter(only_leads_here)
                    .map(|&above| (above, way)),
            );
        }

        let judge = |(result, way): (&BlockResult, Intervening)| match way {
            Intervening::Clear => Some(Placement::ANTICIPATED),
            Intervening::NullCheck => {
                Some(Placement::ANTICIPATED.unless_null(function, result.address.root(function)))
            }
            Intervening::Tests => self.evidence.at_end_of(
                function,
                &query.reference.renamed(result.address),
                result.block,
            ),
        };
        search.results.iter().zip(ways).map(judge).collect()
    }
}

/// `root` is the pointer from which the load's address is computed.
fn way_past(function: &Function, inst: Value, root: Value) -> Intervening {
    match &function[inst] {
        Op::Check { test, .. }
            if (test.cond, function.as_int(test.right)) == (Cond::Ne, Some(0))
                && Address::of(function, test.left) == Address::of(function, root) =>
        {
            Intervening::NullCheck
        }
        Op::Call(call) if call.is_pure() => Intervening::Clear,
        Op::Check { .. } | Op::Call(_) => Intervening::Tests,
        _ => Intervening::Clear,
    }
}

/// The block results to cut so that no gap reaches the load. Of the cheapest cuts, the nearest to
/// the load. Cutting the first one means leaving the load alone.
fn cheapest_cut(
    search: &Search,
    reaches_value: &[bool],
    cost: impl Fn(usize) -> u32,
) -> Vec<usize> {
    // Flow runs from the load to the gaps, and up each block from its `lower` node to its `upper`.
    let (lower, upper) = (
        |result: usize| NodeIndex::new(2 * result),
        |result: usize| NodeIndex::new(2 * result + 1),
    );
    let (load, gaps) = (lower(0), lower(search.results.len()));
    let mut edges = Vec::new();
    for (result, &reaches_value) in reaches_value.iter().enumerate() {
        edges.push((lower(result), upper(result), cost(result)));
        match reaches_value {
            true => edges.extend(
                search
                    .results_above(result)
                    .iter()
                    .map(|&above| (upper(result), lower(above), UNCUTTABLE)),
            ),
            false => edges.push((upper(result), gaps, UNCUTTABLE)),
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
    (0..search.results.len())
        .filter(|&result| is_near(lower(result)) && !is_near(upper(result)))
        .collect()
}
