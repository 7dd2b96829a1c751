//! Induction variables: the integers that change by the same amount in every iteration of a loop.
//!
//! This is the affine part of scalar evolution. A [`Recurrence`] is exact in wrapping arithmetic, so
//! it says nothing of whether a value overflows. [`super::trip_count`] deals with that.

use aliasc_ir::cfg::{Incoming, Loop};
use aliasc_ir::{BinaryOp, Block, Callee, Function, Op, Value};
use cranelift_entity::{EntitySet, SecondaryMap};
use rustc_hash::FxHashSet;

use super::code_size::size;
use super::control_flow::ControlFlow;
use super::polynomial::Polynomial;

/// How many instructions deep one value is taken apart.
const DEPTH: u32 = 7;
/// A larger loop is left alone, as the passes compare each pair of its accesses.
const MAX_SIZE: usize = 600;

/// `start + k × step` in iteration `k`, counting from zero. Both parts are invariant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recurrence {
    pub start: Polynomial,
    pub step: Polynomial,
}

impl Recurrence {
    pub fn invariant(start: Polynomial) -> Self {
        Self { step: Polynomial::number(start.ty, 0), start }
    }

    /// `self + factor × other`.
    pub fn plus_multiple(&self, factor: i64, other: &Self) -> Self {
        let start = self.start.plus_multiple(factor, &other.start);
        Self { start, step: self.step.plus_multiple(factor, &other.step) }
    }

    fn times(&self, factor: &Polynomial) -> Option<Self> {
        Some(Self { start: self.start.times(factor)?, step: self.step.times(factor)? })
    }
}

/// A loop with a preheader, one back edge and no cycle inside it. An iteration therefore runs its
/// blocks in the order in which they are listed, and each at most once.
pub struct InnerLoop<'a> {
    pub id: Loop,
    pub control: &'a ControlFlow,
    pub blocks: &'a [Block],
    pub entry: Incoming,
    pub back: Incoming,
    pub size: usize,
    /// The values that may differ from one iteration to the next.
    variants: FxHashSet<Value>,
}

impl<'a> InnerLoop<'a> {
    /// Every such loop that is not cold, once [`crate::edit::preheaders`] has run.
    pub fn all(function: &Function, control: &'a ControlFlow) -> Vec<Self> {
        let mut rank = SecondaryMap::<Block, u32>::new();
        control.cfg.order().iter().zip(0..).for_each(|(&block, number)| rank[block] = number);
        let describe = |id: Loop| {
            let data = Some(&control.loops.all[id]).filter(|data| data.is_innermost)?;
            let (blocks, mut back_edges) = (data.blocks.as_slice(), control.back_edges(id));
            let back = back_edges.next().filter(|_| back_edges.next().is_none())?;
            let is_acyclic = (blocks[1..].iter())
                .all(|&block| control.cfg.predecessors(block).all(|from| rank[from] < rank[block]));
            let size = size(function, blocks.iter().copied());
            if !is_acyclic || size > MAX_SIZE || function[data.header].is_cold {
                return None;
            }
            let values =
                |&block: &Block| function[block].params.iter().chain(&function[block].insts);
            let variants = blocks.iter().flat_map(values).copied().collect();
            Some(Self {
                id,
                control,
                blocks,
                entry: control.entries(id).next()?,
                back,
                size,
                variants,
            })
        };
        control.loops.all.keys().filter_map(describe).collect()
    }

    pub fn header(&self) -> Block {
        self.blocks[0]
    }

    pub fn preheader(&self) -> Block {
        self.entry.from
    }

    /// The last block of an iteration that does anything but arithmetic for the back edge.
    pub fn latch(&self, function: &Function) -> Block {
        let data = &function[self.back.from];
        let is_arithmetic = |&inst: &Value| {
            function[inst].memory().is_none()
                && !matches!(function[inst], Op::Call(_) | Op::Check { .. } | Op::Alloc { .. })
        };
        match (self.control.cfg.incoming(self.back.from), data.terminator.edges()) {
            (&[only], [_]) if data.insts.iter().all(is_arithmetic) => only.from,
            _ => self.back.from,
        }
    }

    pub fn contains(&self, block: Block) -> bool {
        self.control.loops.innermost(block) == Some(self.id)
    }

    /// Whether an iteration that is followed by another always runs this block.
    pub fn always_runs(&self, block: Block) -> bool {
        self.control.dominators.dominates(block, self.back.from)
    }

    /// The instructions with their blocks, in the order in which they run.
    pub fn insts<'f>(&'f self, function: &'f Function) -> impl Iterator<Item = (Block, Value)> {
        let of_block =
            |&block: &Block| function[block].insts.iter().map(move |&inst| (block, inst));
        self.blocks.iter().flat_map(of_block)
    }

    pub fn exits(&self, function: &Function) -> Vec<Incoming> {
        self.control.exits(function, self.id)
    }

    /// Whether the loop calls anything but the host.
    pub fn calls_compiled_code(&self, function: &Function) -> bool {
        self.insts(function).any(|(_, inst)| {
            matches!(&function[inst], Op::Call(call) if !matches!(call.callee, Callee::External(_)))
        })
    }

    pub fn is_invariant(&self, value: Value) -> bool {
        !self.variants.contains(&value)
    }

    /// Takes note that an instruction is to be computed before the loop.
    pub fn assume_invariant(&mut self, inst: Value) {
        self.variants.remove(&inst);
    }

    /// How an integer changes, if it is an induction variable or is invariant.
    pub fn recurrence(&self, function: &Function, value: Value) -> Option<Recurrence> {
        function.ty(value).is_integer().then(|| self.take_apart(function, value, DEPTH))?
    }

    fn take_apart(&self, function: &Function, value: Value, depth: u32) -> Option<Recurrence> {
        if self.is_invariant(value) {
            return Some(Recurrence::invariant(Polynomial::of(function, value)));
        }
        let inner = |operand| self.take_apart(function, operand, depth.checked_sub(1)?);
        match function[value] {
            Op::Param(block) if block == self.header() => {
                let first = Polynomial::of(function, self.entry.translate(function, value));
                if let Some(Recurrence { start, step }) = self.increment(function, value, depth) {
                    return step.is_zero().then_some(Recurrence { start: first, step: start });
                }
                // It may follow another variable one step behind, as `i` follows `i + 1`.
                let next = self.back.translate(function, value);
                let Recurrence { start, step } =
                    self.take_apart(function, next, depth.checked_sub(1)? / 2)?;
                (start.minus(&step) == first).then_some(Recurrence { start: first, step })
            }
            Op::Binary(BinaryOp::Add, left, right) => {
                Some(inner(left)?.plus_multiple(1, &inner(right)?))
            }
            Op::Binary(BinaryOp::Sub, left, right) => {
                Some(inner(left)?.plus_multiple(-1, &inner(right)?))
            }
            Op::Binary(BinaryOp::Mul, left, right) => match (inner(left)?, inner(right)?) {
                (varying, fixed) | (fixed, varying) if fixed.step.is_zero() => {
                    varying.times(&fixed.start)
                }
                _ => None,
            },
            Op::Binary(BinaryOp::Shl, left, count) => {
                let count = function.as_int(count).filter(|count| (0..32).contains(count))?;
                inner(left)?.times(&Polynomial::number(function.ty(value), 1 << count))
            }
            _ => None,
        }
    }

    /// What each iteration adds to an integer parameter of the header, if that is a recurrence.
    pub fn increment_of(&self, function: &Function, param: Value) -> Option<Recurrence> {
        function.ty(param).is_integer().then(|| self.increment(function, param, DEPTH))?
    }

    fn increment(&self, function: &Function, param: Value, depth: u32) -> Option<Recurrence> {
        let mut total = Recurrence::invariant(Polynomial::number(function.ty(param), 0));
        let mut sum = self.back.translate(function, param);
        // Halving the depth keeps parameters that feed each other cheap.
        let addend = |value| match self.is_invariant(value) {
            true => self.take_apart(function, value, 0),
            false => self.take_apart(function, value, depth.checked_sub(1)? / 2),
        };
        for _ in 0..DEPTH {
            let (rest, factor, added) = match function[sum] {
                _ if sum == param => return Some(total),
                _ if self.is_invariant(sum) => return None,
                Op::Binary(BinaryOp::Sub, left, right) => (left, -1, addend(right)?),
                Op::Binary(BinaryOp::Add, left, right) => {
                    match (right != param).then(|| addend(right)).flatten() {
                        Some(added) => (left, 1, added),
                        None => (right, 1, addend(left)?),
                    }
                }
                _ => return None,
            };
            (sum, total) = (rest, total.plus_multiple(factor, &added));
        }
        None
    }

    /// The loop's values from which any of `roots` is computed, in this iteration or an earlier one.
    pub fn sources(&self, function: &Function, roots: Vec<Value>) -> FxHashSet<Value> {
        self.sources_up_to(function, roots, |_| false)
    }

    /// Likewise, but without what only the values that are `is_leaf` are computed from.
    pub fn sources_up_to(
        &self,
        function: &Function,
        mut roots: Vec<Value>,
        is_leaf: impl Fn(Value) -> bool,
    ) -> FxHashSet<Value> {
        let mut found = FxHashSet::default();
        while let Some(value) = roots.pop() {
            match function[value] {
                _ if self.is_invariant(value) || !found.insert(value) || is_leaf(value) => {}
                Op::Param(block) => {
                    let edges = self.control.cfg.incoming(block).iter();
                    roots.extend(edges.map(|edge| edge.translate(function, value)));
                }
                ref op => op.for_each_operand(|operand| roots.push(operand)),
            }
        }
        found
    }

    /// The values that the loop defines, of those in `set`.
    pub fn values_in(&self, function: &Function, set: &EntitySet<Value>) -> Vec<Value> {
        let values = |&block: &Block| function[block].params.iter().chain(&function[block].insts);
        self.blocks.iter().flat_map(values).copied().filter(|&value| set.contains(value)).collect()
    }
}

/// The values that are used outside the innermost loop that defines them, or passed out of it.
pub fn live_outs(function: &Function, control: &ControlFlow) -> EntitySet<Value> {
    let mut home = SecondaryMap::<Value, Option<Loop>>::with_capacity(function.values.len());
    for (block, data) in &function.blocks {
        let id = control.loops.innermost(block);
        data.params.iter().chain(&data.insts).for_each(|&value| home[value] = id);
    }
    let mut found = EntitySet::new();
    let mut note = |value: Value, user: Block| {
        if home[value].is_some_and(|id| !control.loops.contains(id, user)) {
            found.insert(value);
        }
    };
    for &block in control.cfg.order() {
        let data = &function[block];
        for &inst in &data.insts {
            function[inst].for_each_operand(|operand| note(operand, block));
        }
        data.terminator.for_each_operand(|operand| note(operand, block));
        for edge in data.terminator.edges() {
            edge.args.iter().for_each(|&argument| note(argument, edge.target));
        }
    }
    found
}
