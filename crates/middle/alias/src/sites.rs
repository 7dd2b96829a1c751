//! `sites`: allocation sites inside one procedure, after Appel, "Modern Compiler Implementation in
//! Java", Table 17.10.
//!
//! A pointer's tuples are the allocations, frame variables and globals from which it is computed.
//! In SSA form the transfer functions need no iteration over statements: a copy or a sum has its
//! operand's tuples, and a block parameter has the union of its arguments'. A parameter, a loaded
//! pointer or a call's result is unknown. For those, Appel's Σ is every location of a compatible
//! type and the same field, which the chain supplies as `fieldtypedecl` under this analysis's name.
//!
//! Sound because arithmetic never leaves an object, and distinct allocation sites make distinct
//! objects. An unknown pointer cannot point to an object of this activation that did not yet exist
//! when the pointer was made, nor to one whose address had not yet been stored or passed anywhere.

use std::sync::Arc;

use aliasc_ir::cfg::Cfg;
use aliasc_ir::{Constant, Function, Op, Type, Value};
use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashMap;

use crate::joins::{Joins, root};
use crate::{FunctionInput, InFunction, Reference, Verdict};

/// When the objects of one activation become known to the rest of the program.
pub(crate) struct Sites {
    joins: Arc<Joins>,
    /// The allocations and frame variables whose address is never stored or passed.
    confined: EntitySet<Value>,
    /// The place of each value in reverse postorder, from one. Those added later have zero.
    positions: SecondaryMap<Value, u32>,
    /// For each allocation, the position before which its newest object has no other name.
    unshared_until: FxHashMap<Value, u32>,
}

/// See [`Sites::standings`].
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Standing {
    is_confined: bool,
    /// For an allocation, how many unknown pointers are made before it is shared. For an unknown
    /// pointer, how many allocations are shared before it is made.
    rank: Option<usize>,
}

/// How many blocks an allocation is followed for, to see that it is still unshared.
const WINDOW: usize = 64;

impl InFunction for Sites {
    fn judge(&self, function: &Function, first: &Reference, second: &Reference) -> Verdict {
        let (left, right) = (first.address, second.address);
        let are_fixed = left.subscript.is_none() && right.subscript.is_none();
        if left.base == right.base && are_fixed && is_allocation_site(function, left.base) {
            let distance = right.offset.wrapping_sub(left.offset);
            return Verdict::may_if(
                -i64::from(second.cell.bytes()) < distance && distance < first.cell.bytes().into(),
                "they have one allocation site and one offset",
                "they have one allocation site, but different offsets",
            );
        }
        self.judge_objects(function, left.base, right.base)
    }

    fn may_share_object(&self, function: &Function, first: Value, second: Value) -> bool {
        self.judge_objects(function, first, second).may_alias
    }

    fn is_visible_to(&self, function: &Function, pointer: Value, call: Value) -> bool {
        !self.is_private(function, pointer, call)
    }
}

impl Sites {
    pub fn new(input: &FunctionInput) -> Self {
        Self::of(input.function, input.joins.clone())
    }

    pub fn of(function: &Function, joins: Arc<Joins>) -> Self {
        let (confined, positions, unshared_until) = Default::default();
        let mut sites = Self { joins, confined, positions, unshared_until };
        if function.values.keys().any(|value| is_local_object(function, value)) {
            let timeline = Timeline::new(function, &mut sites.positions);
            sites.confined = timeline.confined(function, &sites.joins);
            sites.unshared_until = timeline.windows(function, &sites.positions);
        }
        sites
    }

    /// Whether two pointers, both in scope, may point into one object.
    fn judge_objects(&self, function: &Function, first: Value, second: Value) -> Verdict {
        let (first, second) = (root(function, first), root(function, second));
        if first == second {
            return Verdict::may("they are computed from one pointer");
        }
        if self.is_unshared_at(first, second) || self.is_unshared_at(second, first) {
            return Verdict::no("one is in a new object, which the other pointer cannot have seen");
        }
        let (Some(left), Some(right)) =
            (self.joins.sources(function, first), self.joins.sources(function, second))
        else {
            return Verdict::may("a pointer has too many sources to follow");
        };
        let mut verdict = Verdict::no("they have no allocation site in common");
        for (&left, &right) in left.iter().flat_map(|it| right.iter().map(move |to| (it, to))) {
            if left == right {
                return Verdict::may("they may come from one allocation site");
            }
            if is_allocation_site(function, left) && is_allocation_site(function, right) {
                continue;
            }
            if !self.is_hidden(function, left, right) && !self.is_hidden(function, right, left) {
                return Verdict::may("an unknown pointer may point to any object of its type");
            }
            verdict =
                Verdict::no("one is in a new object, which the other pointer cannot have seen");
        }
        verdict
    }

    /// Whether nothing that `call` runs can have the address of the object that `pointer` is in.
    fn is_private(&self, function: &Function, pointer: Value, call: Value) -> bool {
        let object = root(function, pointer);
        let is_confined = |source: &Value| self.confined.contains(*source);
        object != call && self.is_unshared_at(object, call)
            || !self.confined.is_empty()
                && self.joins.sources(function, object).is_some_and(|it| it.iter().all(is_confined))
    }

    /// Ranks pointers by all that [`Self::judge`] sees of them against `roots`, besides their
    /// instructions and what is computed from them.
    pub fn standings(&self, function: &Function, roots: &[Value]) -> impl Fn(Value) -> Standing {
        let unknown = roots.iter().filter(|&&root| !is_allocation_site(function, root));
        let mut made = Vec::from_iter(unknown.map(|&root| self.positions[root]));
        let mut shared = Vec::from_iter(roots.iter().filter_map(|it| self.unshared_until.get(it)));
        made.sort_unstable();
        shared.sort_unstable();
        move |pointer| Standing {
            is_confined: self.confined.contains(pointer),
            rank: match (self.unshared_until.get(&pointer), self.positions[pointer]) {
                (Some(&end), _) => Some(made.partition_point(|&position| position < end)),
                (None, 0) => None,
                (None, position) => Some(shared.partition_point(|&&end| end <= position)),
            },
        }
    }

    /// Whether `object` is an allocation that had no other name when `later` was computed.
    fn is_unshared_at(&self, object: Value, later: Value) -> bool {
        self.unshared_until
            .get(&object)
            .is_some_and(|&end| (1..end).contains(&self.positions[later]))
    }

    /// Whether the unknown pointer `other` can never point to what `object` creates.
    fn is_hidden(&self, function: &Function, object: Value, other: Value) -> bool {
        let is_older = matches!(function[other], Op::Param(_));
        self.confined.contains(object) || is_older && is_local_object(function, object)
    }
}

fn is_local_object(function: &Function, value: Value) -> bool {
    matches!(function[value], Op::Alloc { .. } | Op::Constant(Constant::Slot(_)))
}

fn is_allocation_site(function: &Function, value: Value) -> bool {
    is_local_object(function, value) || matches!(function[value], Op::Constant(Constant::Global(_)))
}

/// A function's blocks in reverse postorder, and the places where pointers get another name.
#[derive(Default)]
struct Timeline {
    blocks: Vec<Stretch>,
    /// The roots of the pointers that are stored or passed.
    escaping: Vec<Value>,
    /// Where each root first escapes or is handed to a block parameter.
    first_shared: FxHashMap<Value, u32>,
}

struct Stretch {
    start: u32,
    /// The last position from which control can come to the block's start.
    entered_from: u32,
}

impl Timeline {
    fn new(function: &Function, positions: &mut SecondaryMap<Value, u32>) -> Self {
        let (cfg, mut timeline) = (Cfg::new(function), Self::default());
        let (mut now, mut bounds) = (0, SecondaryMap::<_, (u32, u32)>::new());
        for &block in cfg.order() {
            now += 1;
            let start = now;
            function[block].params.iter().for_each(|&param| positions[param] = start);
            for &inst in &function[block].insts {
                now += 1;
                positions[inst] = now;
                match &function[inst] {
                    Op::Store(_, stored) => timeline.escape(function, *stored, now),
                    Op::Call(call) => {
                        call.args.iter().for_each(|&it| timeline.escape(function, it, now))
                    }
                    _ => {}
                }
            }
            now += 1;
            for &argument in function[block].terminator.edges().iter().flat_map(|edge| &edge.args) {
                timeline.share(function, argument, now);
            }
            bounds[block] = (start, now);
        }
        let stretch = |&block| Stretch {
            start: bounds[block].0,
            entered_from: cfg.predecessors(block).map(|from| bounds[from].1).max().unwrap_or(0),
        };
        timeline.blocks = cfg.order().iter().map(stretch).collect();
        timeline
    }

    fn escape(&mut self, function: &Function, value: Value, now: u32) {
        let object = self.share(function, value, now);
        self.escaping.extend(object);
    }

    fn share(&mut self, function: &Function, value: Value, now: u32) -> Option<Value> {
        let object = (function.ty(value) == Type::Ptr).then(|| root(function, value))?;
        self.first_shared.entry(object).or_insert(now);
        Some(object)
    }

    /// Returning or raising a pointer ends the activation, so nothing here sees the effect.
    fn confined(&self, function: &Function, joins: &Joins) -> EntitySet<Value> {
        let (mut escaped, mut pending) = (EntitySet::new(), self.escaping.clone());
        while let Some(value) = pending.pop() {
            if escaped.insert(value) {
                pending.extend(joins.arguments(value).map(|argument| root(function, argument)));
            }
        }
        let is_confined = |&it: &Value| is_local_object(function, it) && !escaped.contains(it);
        let mut confined = EntitySet::new();
        confined.extend(function.values.keys().filter(is_confined));
        confined
    }

    /// An allocation is unshared up to its first sharing, or to the head of a loop that comes after
    /// the allocation and may run again after the sharing.
    fn windows(
        &self,
        function: &Function,
        positions: &SecondaryMap<Value, u32>,
    ) -> FxHashMap<Value, u32> {
        let window = |alloc: Value| {
            let next = self.blocks.partition_point(|block| block.start <= positions[alloc]);
            let horizon = self.blocks.get(next + WINDOW).map_or(u32::MAX, |block| block.start);
            let mut end = self.first_shared.get(&alloc).map_or(horizon, |&at| at.min(horizon));
            for block in self.blocks[next..].iter().take(WINDOW).rev() {
                if block.start < end && block.entered_from >= end {
                    end = block.start;
                }
            }
            (alloc, end)
        };
        let is_alloc = |&inst: &Value| matches!(function[inst], Op::Alloc { .. });
        function.insts().filter(is_alloc).map(window).collect()
    }
}
