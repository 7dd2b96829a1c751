//! The access paths of the loads in optimised code.
//!
//! A path is the expression that computes an address, down to parameters, calls and allocations.
//! The loads inside it count by their own paths, so `a.b.c` is one path however often `a.b` is read.

use std::hash::{BuildHasher, Hash};

use aliasc_ir::cfg::{Cfg, Dominators, Loops};
use aliasc_ir::{AccessId, Block, FuncId, Function, Module, Op, Value};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// For each load, the paths of the copies that inlining and unrolling have made of it.
pub(super) struct Paths(FxHashMap<AccessId, Vec<Instance>>);

struct Instance {
    path: u64,
    /// It is in a loop that changes none of the variables of its path.
    is_invariant: bool,
}

impl Paths {
    pub fn new(module: &Module) -> Self {
        let mut paths = Self(FxHashMap::default());
        module.functions.iter().for_each(|(id, function)| paths.add(id, function));
        paths
    }

    /// Whether two loads are written alike, in the same procedure.
    pub fn are_same(&self, first: AccessId, second: AccessId) -> bool {
        let has_path = |path| self.copies(second).iter().any(|copy| copy.path == path);
        first == second || self.copies(first).iter().any(|copy| has_path(copy.path))
    }

    /// Whether `later` reads the location of `earlier` by the same path, with the same variables.
    pub fn is_repeated(&self, earlier: AccessId, later: AccessId) -> bool {
        if earlier == later {
            self.copies(later).iter().any(|copy| copy.is_invariant)
        } else {
            self.are_same(earlier, later)
        }
    }

    fn copies(&self, access: AccessId) -> &[Instance] {
        self.0.get(&access).map_or(&[], Vec::as_slice)
    }

    fn add(&mut self, id: FuncId, function: &Function) {
        let cfg = Cfg::new(function);
        let dominators = Dominators::new(function, &cfg);
        let loops = Loops::new(&cfg, &dominators);
        // Each value's path, and the block that defines the last of the variables in it.
        let mut known: FxHashMap<Value, (u64, Block)> = FxHashMap::default();
        for &block in cfg.order() {
            known.extend(function[block].params.iter().map(|&p| (p, (hash((id, p)), block))));
            for &inst in &function[block].insts {
                let Some(mut path) = operator(&function[inst]) else {
                    known.insert(inst, (hash((id, inst)), block));
                    continue;
                };
                let mut home = function.entry();
                function[inst].for_each_operand(|operand| {
                    let constant = (hash((id, operand)), function.entry());
                    let (part, its_home) = known.get(&operand).copied().unwrap_or(constant);
                    path = hash((path, part));
                    home = std::cmp::max_by_key(home, its_home, |&b| dominators.depth(b));
                });
                known.insert(inst, (path, home));
                if let Op::Load(memory) = function[inst] {
                    let is_invariant =
                        loops.innermost(block).is_some_and(|l| !loops.contains(l, home));
                    self.0.entry(memory.access).or_default().push(Instance { path, is_invariant });
                }
            }
        }
    }
}

/// What an instruction does to its operands, if it can be a step of a path.
fn operator(op: &Op) -> Option<u64> {
    Some(match *op {
        Op::Load(memory) => hash(("load", memory.cell)),
        Op::Offset { bytes, .. } => hash(("offset", bytes)),
        Op::Index { scale, .. } => hash(("index", scale)),
        Op::Cast { .. } => hash("cast"),
        Op::Unary(operator, _) => hash(("unary", operator)),
        Op::Binary(operator, ..) => hash(("binary", operator)),
        _ => return None,
    })
}

fn hash(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}
