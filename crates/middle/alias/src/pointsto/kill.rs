//! Burke's kill information: the pointer variables that are assigned on every path to or from a
//! call.
//!
//! Locals are in SSA form and need none, and the heap is never killed. That leaves the global
//! variables whose address is not taken. One that a single procedure assigns gains nothing, since
//! that procedure's assignments are passed on at each of its calls anyway. The rest are *tracked*:
//! each procedure has its own Entry, Holds and PGen for them.

use aliasc_ir::cfg::Cfg;
use aliasc_ir::{
    Block, Cell, Constant, Function, GlobalId, Location, Module, Op, Terminator, Value,
};
use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use super::Algorithm;
use super::location::Position;
use crate::joins::root;

/// One bit for each tracked variable.
pub(super) type Mask = u64;

/// A global pointer variable, as its piece of static data and its position there.
pub(super) type Variable = (GlobalId, Position);

#[derive(Default)]
pub(super) struct Tracked {
    pub variables: Vec<Variable>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Kills {
    pub forward: Mask,
    pub backward: Mask,
}

/// Tracking costs work at every call, so a program with many calls tracks fewer variables.
const BUDGET: usize = 200_000;

impl Tracked {
    pub fn choose(module: &Module, algorithm: Algorithm) -> Self {
        let mut assigners = FxHashMap::<Variable, usize>::default();
        for function in module.functions.values().map(|it| algorithm.body(it)) {
            let mut assigned: Vec<_> =
                function.insts().filter_map(|inst| assigned_variable(function, inst)).collect();
            assigned.sort_unstable();
            assigned.dedup();
            assigned.into_iter().for_each(|variable| *assigners.entry(variable).or_default() += 1);
        }
        let mut variables: Vec<_> =
            assigners.into_iter().filter(|it| it.1 > 1).map(|it| it.0).collect();
        if !variables.is_empty() {
            let exposed = exposed_globals(module, algorithm);
            variables.retain(|variable| !exposed.contains(variable.0));
        }
        variables.sort_unstable();
        let size = module.facts.calls.len() + module.functions.len();
        variables.truncate((BUDGET / size.max(1)).min(Mask::BITS as usize));
        Self { variables }
    }

    /// The number of the tracked variable that is at this address.
    pub fn find(&self, function: &Function, address: Value) -> Option<usize> {
        self.variables.binary_search(&variable_at(function, address)?).ok()
    }

    /// ForwardKill and BackwardKill of each call. A call that is missing kills nothing.
    pub fn kills(&self, function: &Function) -> FxHashMap<Value, Kills> {
        let assigns = |inst: &Value| -> Mask {
            let variable = assigned_variable(function, *inst);
            variable.and_then(|it| self.variables.binary_search(&it).ok()).map_or(0, |at| 1 << at)
        };
        let mut kills = FxHashMap::<_, Kills>::default();
        if self.variables.is_empty() || function.insts().all(|inst| assigns(&inst) == 0) {
            return kills;
        }
        let cfg = Cfg::new(function);
        let mut assigned = SecondaryMap::new();
        for &block in cfg.order() {
            assigned[block] = function[block].insts.iter().map(assigns).fold(0, |all, it| all | it);
        }
        let before = on_every_path(cfg.order().iter().copied(), &assigned, |block| {
            (block != function.entry()).then(|| cfg.predecessors(block))
        });
        let after = on_every_path(cfg.order().iter().rev().copied(), &assigned, |block| {
            let end = &function[block].terminator;
            (!matches!(end, Terminator::Return(_) | Terminator::Raise(_))).then(|| end.successors())
        });
        for &block in cfg.order() {
            let (mut forward, mut backward) = (before[block], after[block]);
            for inst in &function[block].insts {
                forward |= assigns(inst);
                if let Op::Call(_) = function[*inst] {
                    kills.entry(*inst).or_default().forward = forward;
                }
            }
            for inst in function[block].insts.iter().rev() {
                backward |= assigns(inst);
                kills.entry(*inst).and_modify(|kills| kills.backward = backward);
            }
        }
        kills
    }
}

/// The variables assigned on every path between each block and an end of the function.
/// `neighbours` leads towards that end, and is `None` on reaching it.
fn on_every_path<Neighbours: Iterator<Item = Block>>(
    order: impl Iterator<Item = Block> + Clone,
    assigned: &SecondaryMap<Block, Mask>,
    neighbours: impl Fn(Block) -> Option<Neighbours>,
) -> SecondaryMap<Block, Mask> {
    let mut masks = SecondaryMap::with_default(Mask::MAX);
    loop {
        let mut has_changed = false;
        for block in order.clone() {
            let meet = |all, next| all & (masks[next] | assigned[next]);
            let mask = neighbours(block).map_or(0, |blocks| blocks.fold(Mask::MAX, meet));
            has_changed |= std::mem::replace(&mut masks[block], mask) != mask;
        }
        if !has_changed {
            return masks;
        }
    }
}

fn variable_at(function: &Function, address: Value) -> Option<Variable> {
    match Position::split(function, address) {
        (_, Position::Anywhere) => None,
        (base, position) => Some((as_global(function, base)?, position)),
    }
}

fn assigned_variable(function: &Function, inst: Value) -> Option<Variable> {
    match function[inst] {
        Op::Store(memory, _) if memory.cell == Cell::Ptr => variable_at(function, memory.address),
        _ => None,
    }
}

fn as_global(function: &Function, value: Value) -> Option<GlobalId> {
    match function[value] {
        Op::Constant(Constant::Global(global)) => Some(global),
        _ => None,
    }
}

/// The globals that are used other than by loads and stores at constant offsets.
fn exposed_globals(module: &Module, algorithm: Algorithm) -> EntitySet<GlobalId> {
    let mut exposed = EntitySet::new();
    for datum in module.globals.values().flat_map(|global| &global.contents) {
        if let Constant::Global(global) = datum.value {
            exposed.insert(global);
        }
    }
    for function in module.functions.values().map(|it| algorithm.body(it)) {
        let mut expose = |value| exposed.extend(as_global(function, root(function, value)));
        for inst in function.insts() {
            let op = &function[inst];
            // An element is no variable, even at a constant subscript.
            let is_direct = op.memory().is_some_and(|it| {
                let location = module.facts.accesses[it.access].location;
                !matches!(location, Location::Element { .. })
                    && variable_at(function, it.address).is_some()
            });
            match *op {
                Op::Store(_, stored) if is_direct => expose(stored),
                Op::Load(_) if is_direct => {}
                Op::Offset { .. } => {}
                _ => op.for_each_operand(&mut expose),
            }
        }
        function.blocks.values().for_each(|block| block.terminator.for_each_operand(&mut expose));
    }
    exposed
}
