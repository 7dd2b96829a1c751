//! Chooses each operation's handler, so that common sequences run without a dispatch between them.
//!
//! Every operation keeps its own operands and gets the best handler that starts with it. So a jump
//! into the middle of a fused sequence, or a fault there, needs no special care.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::patterns::{PATTERNS, Pattern};
use super::steps::{Flow, Kind};
use super::threaded::{Handler, Op};

/// Covers the code with the fewest handlers, and among those with the most results fed forward.
pub(super) fn choose(ops: &[Op], kinds: &[Kind], is_traced: bool) -> Vec<Handler> {
    let mut handlers: Vec<_> =
        kinds.iter().map(|kind| kind.handlers()[usize::from(is_traced)]).collect();
    // The cost of running straight on from each operation.
    let mut costs = vec![0u64; ops.len() + 1];
    let mut pending = Vec::new();
    for start in (0..ops.len()).rev() {
        costs[start] = DISPATCH_COST + costs[start + 1];
        pending.push((Trie::ROOT, start, DISPATCH_COST));
        while let Some((node, index, cost)) = pending.pop() {
            if let Some(pattern) = TRIE.patterns[node]
                && cost + costs[index] < costs[start]
            {
                costs[start] = cost + costs[index];
                handlers[start] = pattern.handlers[usize::from(is_traced)];
            }
            let Some(op) = ops.get(index) else { continue };
            let result = (index > start && kinds[index - 1].flow() == Flow::Write)
                .then(|| ops[index - 1].rd);
            for (fed, fits) in [(0, true), (1, result == Some(op.rs1)), (2, result == Some(op.rs2))]
            {
                if fits && let Some(&child) = TRIE.children.get(&(node, kinds[index], fed)) {
                    pending.push((child, index + 1, cost - u64::from(fed != 0)));
                }
            }
        }
    }
    handlers
}

/// In units of what feeding one result saves. No pattern feeds as many as this.
const DISPATCH_COST: u64 = 16;

static TRIE: LazyLock<Trie> = LazyLock::new(Trie::new);

struct Trie {
    children: FxHashMap<(usize, Kind, u8), usize>,
    /// The pattern that ends at each node.
    patterns: Vec<Option<&'static Pattern>>,
}

impl Trie {
    const ROOT: usize = 0;

    fn new() -> Self {
        let mut trie = Self { children: FxHashMap::default(), patterns: vec![None] };
        for pattern in PATTERNS {
            let mut node = Self::ROOT;
            for &(kind, fed) in pattern.steps {
                node = *trie.children.entry((node, kind, fed)).or_insert_with(|| {
                    trie.patterns.push(None);
                    trie.patterns.len() - 1
                });
            }
            trie.patterns[node] = Some(pattern);
        }
        trie
    }
}
