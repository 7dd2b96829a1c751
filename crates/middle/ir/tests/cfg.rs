//! Dominators and loops of random graphs, against petgraph and the definitions.

use aliasc_ir::cfg::{Cfg, Dominators, Loops};
use aliasc_ir::source::Span;
use aliasc_ir::{Block, Cond, FileId, Function, Terminator, Test, Type};
use cranelift_entity::EntityRef;
use petgraph::algo::{dominators::simple_fast, has_path_connecting};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::NodeFiltered;

fn node(block: Block) -> NodeIndex {
    NodeIndex::new(block.index())
}

fn random_function(seed: u64) -> (Function, DiGraph<(), ()>) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut function = Function::new("f", Span::new(FileId::new(0), 0..0), &[], Type::Void);
    let size = random.usize(2..14);
    (1..size).for_each(|_| _ = function.add_block());
    let zero = function.zero(Type::I32);
    let mut edges = Vec::new();
    for block in function.blocks.keys() {
        let targets = [(); 2].map(|()| Block::new(random.usize(1..size)));
        edges.extend(targets.map(|target| (node(block), node(target))));
        function[block].terminator =
            Terminator::Branch(Test::new(Cond::Eq, zero, zero), targets.map(Into::into));
    }
    (function, DiGraph::from_edges(edges))
}

#[test]
fn dominators_agree_with_petgraph() {
    for (function, graph) in (0..2000).map(random_function) {
        let cfg = Cfg::new(&function);
        let (ours, theirs) = (Dominators::new(&function, &cfg), simple_fast(&graph, 0.into()));
        for &block in cfg.order() {
            assert_eq!(ours.parent(block).map(node), theirs.immediate_dominator(node(block)));
            for &above in cfg.order() {
                let expected = theirs.dominators(node(block)).unwrap().any(|at| at == node(above));
                assert_eq!(ours.dominates(above, block), expected);
            }
        }
    }
}

#[test]
fn a_loop_is_what_reaches_its_header_without_leaving_its_dominance() {
    for (function, graph) in (0..500).map(random_function) {
        let cfg = Cfg::new(&function);
        let dominators = Dominators::new(&function, &cfg);
        let loops = Loops::new(&cfg, &dominators);
        for (id, data) in &loops.all {
            let below = |at: NodeIndex| dominators.dominates(data.header, Block::new(at.index()));
            let region = NodeFiltered::from_fn(&graph, below);
            for &block in cfg.order() {
                let expected = below(node(block))
                    && has_path_connecting(&region, node(block), node(data.header), None);
                assert_eq!(loops.contains(id, block), expected);
                assert_eq!(data.blocks.contains(&block), expected);
            }
        }
    }
}
