//! Finds the tail calls, by following the path from each recursive call to the function's return.

use aliasc_ir::{BinaryOp, Block, Callee, Cond, Edge, Function, Op, Terminator, Test, Value};
use cranelift_entity::EntitySet;
use rustc_hash::FxHashMap;

use crate::analysis::aliasing::{Aliases, MemoryRef};
use crate::analysis::control_flow::ControlFlow;
use crate::analysis::speculation::{Evidence, Placement};
use crate::context::Context;

/// How many blocks a path from a call to the return may cross.
const MAX_BLOCKS: usize = 8;

/// A recursive call, and what can be done before it instead of after it.
pub struct TailCall {
    pub inst: Value,
    pub block: Block,
    /// Its index among the block's instructions.
    pub position: usize,
    /// The instructions between the call and the return, in order.
    pub steps: Vec<(Value, Step)>,
    /// The call, its exception, and the steps that depend on its result.
    outcomes: Vec<Value>,
    /// The call, or the last step that combines its result with something.
    pub result: Value,
    /// What the steps combine by, if they do. A subtraction counts as `Add`.
    pub operation: Option<BinaryOp>,
}

pub enum Step {
    /// Arithmetic, with the block parameters on the way replaced by their arguments.
    Compute(Op),
    /// A load of something that the call does not write.
    Load(MemoryRef, Placement),
}

/// The tail calls that one accumulator can serve. One that follows another recursive call, as in a
/// walk over a tree, is left out: the loop would save its registers even for a leaf.
pub fn tail_calls(function: &Function, context: &Context) -> Vec<TailCall> {
    if function.slots.values().any(|slot| slot.bytes > 0) {
        return Vec::new();
    }
    let control = ControlFlow::new(function);
    let is_recursive = |inst: Value| matches!(&function[inst], Op::Call(call) if call.callee == Callee::Direct(context.id));
    let mut results = returned_values(function, &control);
    results.retain(|&value| !is_recursive(value));
    let finder = Finder {
        function,
        evidence: Evidence::new(function, context.module, &control),
        aliases: context.aliases_in(function),
        control: &control,
        results,
    };
    let mut calls = Vec::new();
    for (block, data) in &function.blocks {
        let last = data.insts.iter().rposition(|&inst| is_recursive(inst));
        calls.extend(last.and_then(|position| finder.follow(block, position)));
    }
    let operation = calls.iter().find_map(|call| call.operation);
    calls.retain(|call| call.operation.is_none() || call.operation == operation);
    let is_left = |inst: Value| is_recursive(inst) && calls.iter().all(|call| call.inst != inst);
    let mut after_call = EntitySet::new();
    let mut pending = Vec::from_iter(function.blocks.keys());
    pending.retain(|&block| function[block].insts.iter().copied().any(is_left));
    while let Some(block) = pending.pop() {
        if after_call.insert(block) {
            pending.extend(function[block].terminator.successors());
        }
    }
    calls.retain(|call| !after_call.contains(call.block));
    calls
}

/// All that the function may return, looking through block parameters.
fn returned_values(function: &Function, control: &ControlFlow) -> Vec<Value> {
    let returned = function.blocks.values().filter_map(|data| match data.terminator {
        Terminator::Return(value) => value,
        _ => None,
    });
    let (mut pending, mut seen, mut values) = (Vec::from_iter(returned), EntitySet::new(), vec![]);
    while let Some(value) = pending.pop() {
        match function[value] {
            _ if !seen.insert(value) => {}
            Op::Param(block) if block != function.entry() => {
                let edges = control.cfg.incoming(block).iter();
                pending.extend(edges.map(|edge| edge.translate(function, value)));
            }
            _ => values.push(value),
        }
    }
    values
}

/// The arguments that a path has passed to the parameters on its way.
#[derive(Clone, Default)]
struct Bindings(FxHashMap<Value, Value>);

impl Bindings {
    fn of(&self, value: Value) -> Value {
        self.0.get(&value).copied().unwrap_or(value)
    }

    fn cross(&mut self, function: &Function, edge: &Edge) {
        let args: Vec<Value> = edge.args.iter().map(|&argument| self.of(argument)).collect();
        self.0.extend(function[edge.target].params.iter().copied().zip(args));
    }

    /// How the function ends if it takes an edge, provided that it does nothing on the way.
    fn plain_exit<'f>(&self, function: &'f Function, mut edge: &'f Edge) -> Option<Terminator> {
        let mut bindings = self.clone();
        for _ in 0..MAX_BLOCKS {
            bindings.cross(function, edge);
            match &function[edge.target].terminator {
                _ if !function[edge.target].insts.is_empty() => break,
                Terminator::Jump(onward) => edge = onward,
                last => {
                    let mut last = last.clone();
                    last.map_operands(|operand| bindings.of(operand));
                    return Some(last);
                }
            }
        }
        None
    }
}

struct Finder<'a> {
    function: &'a Function,
    control: &'a ControlFlow,
    evidence: Evidence<'a>,
    aliases: Aliases<'a>,
    /// All that the function may return, but for the unchanged results of its recursive calls.
    results: Vec<Value>,
}

impl Finder<'_> {
    fn follow(&self, block: Block, position: usize) -> Option<TailCall> {
        let (function, inst) = (self.function, self.function[block].insts[position]);
        let (steps, outcomes) = (Vec::new(), vec![inst]);
        let mut call =
            TailCall { inst, block, position, steps, outcomes, result: inst, operation: None };
        let (mut bindings, mut block, mut start) = (Bindings::default(), block, position + 1);
        for _ in 0..MAX_BLOCKS {
            for &inst in &function[block].insts[std::mem::take(&mut start)..] {
                self.add_step(&mut call, &bindings, inst)?;
            }
            let edge = match function[block].terminator {
                Terminator::Jump(ref edge) => edge,
                Terminator::Return(value) => {
                    // A function that has only one result need not pass on that of the call.
                    let is_result = |value| {
                        value == call.result
                            || call.operation.is_none()
                                && function.as_constant(value).is_some()
                                && self.results == [value]
                    };
                    return value.is_none_or(|it| is_result(bindings.of(it))).then_some(call);
                }
                Terminator::Branch(test, ref edges) => {
                    let (subject, is_zero) = self.test_for_zero(&bindings, test)?;
                    let [if_zero, otherwise] =
                        [!is_zero, is_zero].map(|it| &edges[usize::from(it)]);
                    let exit = |edge| bindings.plain_exit(function, edge);
                    if subject == call.inst {
                        let returns = |edge, number| matches!(exit(edge), Some(Terminator::Return(Some(it))) if function.as_int(it) == Some(number));
                        let passes_on = returns(if_zero, 0) && returns(otherwise, 1);
                        return (passes_on && self.is_predicate() && call.operation.is_none())
                            .then_some(call);
                    }
                    let passes_on = function[subject] == Op::Raised(call.inst)
                        && exit(otherwise) == Some(Terminator::Raise(subject));
                    passes_on.then_some(if_zero)?
                }
                Terminator::Raise(_) | Terminator::Unreachable => return None,
            };
            bindings.cross(function, edge);
            block = edge.target;
        }
        None
    }

    /// The value that a test compares with zero, and whether the test holds if it is zero.
    fn test_for_zero(&self, bindings: &Bindings, test: Test) -> Option<(Value, bool)> {
        (matches!(test.cond, Cond::Eq | Cond::Ne) && self.function.as_int(test.right) == Some(0))
            .then(|| (bindings.of(test.left), test.cond == Cond::Eq))
    }

    /// Whether the function only ever returns zero or one.
    fn is_predicate(&self) -> bool {
        self.results.iter().all(|&value| {
            matches!(self.function[value], Op::Compare(_))
                || matches!(self.function.as_int(value), Some(0 | 1))
        })
    }

    /// `None` if the instruction has to run after the call.
    fn add_step(&self, call: &mut TailCall, bindings: &Bindings, inst: Value) -> Option<()> {
        let function = self.function;
        let mut op = function[inst].clone();
        op.map_operands(|operand| bindings.of(operand));
        let mut outcomes = 0;
        op.for_each_operand(|operand| outcomes += usize::from(call.outcomes.contains(&operand)));
        let step = match op {
            Op::Raised(_) if outcomes == 1 => {
                call.outcomes.push(inst);
                return Some(());
            }
            Op::Verify(..) => return Some(()),
            Op::Binary(operator, left, right)
                if outcomes == 1 && function.ty(inst).is_integer() =>
            {
                use BinaryOp::{Add, And, Mul, Or, Sub, Xor};
                let operation = match operator {
                    Add | Mul | And | Or | Xor if [left, right].contains(&call.result) => operator,
                    Sub if left == call.result => Add,
                    _ => return None,
                };
                (*call.operation.get_or_insert(operation) == operation).then_some(())?;
                call.result = inst;
                call.outcomes.push(inst);
                Step::Compute(op)
            }
            _ if outcomes > 0 => return None,
            Op::Unary(..) | Op::Binary(..) | Op::Compare(_) | Op::Offset { .. } => {
                Step::Compute(op)
            }
            Op::Load(_) => self.early_load(call, bindings, inst)?,
            _ => return None,
        };
        call.steps.push((inst, step));
        Some(())
    }

    /// A load can come before the call if the call does not write there. The call might never have
    /// returned, so the load becomes speculative.
    fn early_load(&self, call: &TailCall, bindings: &Bindings, load: Value) -> Option<Step> {
        let (function, memory) = (self.function, self.aliases.memory_ref(self.function, load)?);
        let base = memory.address.base;
        let is_later = call.outcomes.contains(&base)
            || bindings.0.contains_key(&base)
            || call.steps.iter().any(|&(inst, _)| inst == base);
        if is_later
            || memory.address.subscript.is_some()
            || self.aliases.call_writes(function, call.inst, &memory, None)
        {
            return None;
        }
        let placement = match self.control.dominators.parent(call.block) {
            Some(above) => self.evidence.at_end_of(function, &memory, above),
            None => self.evidence.on_entry(function, &memory),
        };
        Some(Step::Load(memory, placement?))
    }
}
