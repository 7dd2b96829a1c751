//! Tail recursion elimination: a function's call of itself becomes a jump to its start, if all that
//! follows is to return the result, or to combine it with other values by one associative operation.
//!
//! Sound because nothing that is left to do after such a call can be seen or can fail, and because
//! integer `+`, `×`, `&`, `|` and `^` are associative and commutative even when they wrap. So the
//! operands can be gathered in an accumulator on the way down. A function with frame slots is left
//! alone, since its callee may hold their addresses.
//!
//! Endless recursion must still end in a stack overflow. So the loop counts the frames that it
//! saves, and fails in the machine's own words once they are more than the stack could have held.

mod continuation;

use std::sync::Arc;

use aliasc_ir::{
    BinaryOp, Block, Callee, Cond, Edge, External, FaultId, Function, Module, Op, Terminator, Test,
    Type, Value,
};
use rustc_hash::FxHashMap;

use self::continuation::{Step, TailCall, tail_calls};
use crate::edit::accesses::LoadEdits;
use crate::session::Session;
use crate::{Pass, schedule};

/// No recursion is deeper than this, since a frame takes at least 8 bytes of a stack of 64 MB.
const MAX_DEPTH: i64 = 1 << 23;
const OVERFLOW: &str = "stack overflow";

pub fn run(session: &mut Session) {
    let (graph, mut ids) = (session.call_graph(), session.defined());
    ids.retain(|&id| graph.callers[id].contains(&id));
    let mut is_idle =
        session.inspect(&ids, |it, context| tail_calls(it, context).is_empty()).into_iter();
    ids.retain(|_| is_idle.next() == Some(false));
    if ids.is_empty() {
        return;
    }
    let overflow = overflow_fault(session.module);
    session.change(ids, |function, context| {
        context.apply(Pass::TailCalls, function, |function, context| {
            make_loop(function, &tail_calls(function, context), overflow);
            true
        });
        context.run(function, schedule::AFTER_INLINING);
    });
}

fn overflow_fault(module: &mut Module) -> FaultId {
    let known = module.facts.faults.iter().find(|(_, message)| *message == OVERFLOW);
    let known = known.map(|(id, _)| id);
    known.unwrap_or_else(|| Arc::make_mut(&mut module.facts).faults.push(OVERFLOW.into()))
}

fn make_loop(function: &mut Function, calls: &[TailCall], overflow: FaultId) {
    let (entry, header) = (function.entry(), move_body_to_header(function));
    let mut first: Vec<Value> = function.params().to_vec();
    let frames_left = function.add_param(header, Type::I32);
    first.push(function.int(Type::I32, MAX_DEPTH));
    let accumulator = calls.iter().find_map(|call| call.operation).map(|operation| {
        first.push(function.int(function.result, identity(operation)));
        (operation, function.add_param(header, function.result))
    });
    function[entry].terminator = Terminator::Jump(Edge::new(header, &first));

    let mut edits = LoadEdits::default();
    for call in calls {
        let block = if call.block == entry { header } else { call.block };
        let Op::Call(replaced) = &function[call.inst] else { unreachable!("it is a call") };
        let mut args = replaced.args.clone();
        function[block].insts.truncate(call.position);
        let (minus_one, zero) = (function.int(Type::I32, -1), function.zero(Type::I32));
        let fewer =
            function.append(block, Op::Binary(BinaryOp::Add, frames_left, minus_one), Type::I32);
        let test = Test::new(Cond::Ne, fewer, zero);
        function.append(
            block,
            Op::Check { test, fault: overflow, span: function.span },
            Type::Void,
        );
        args.push(fewer);
        if let Some((_, so_far)) = accumulator {
            args.push(accumulate(function, &mut edits, (call, block), so_far));
        }
        function[block].terminator = Terminator::Jump(Edge { target: header, args });
    }
    if let Some((operation, so_far)) = accumulator {
        for block in function.blocks.keys() {
            if let Terminator::Return(Some(last)) = function[block].terminator {
                let all =
                    function.append(block, Op::Binary(operation, so_far, last), function.result);
                function[block].terminator = Terminator::Return(Some(all));
            }
        }
    }
    warn_stack_tests(function, frames_left);
    edits.finish(function);
}

/// Moves the entry's parameters and code to a new block, and gives it fresh parameters.
fn move_body_to_header(function: &mut Function) -> Block {
    let (entry, header) = (function.entry(), function.add_block());
    function[header] = std::mem::take(&mut function[entry]);
    for param in function[header].params.clone() {
        function[param] = Op::Param(header);
        let fresh = function.add_param(entry, function.ty(param));
        function.copy_annotations(None, param, fresh);
    }
    header
}

/// What leaves the other operand unchanged.
fn identity(operation: BinaryOp) -> i64 {
    match operation {
        BinaryOp::Mul => 1,
        BinaryOp::And => -1,
        _ => 0,
    }
}

/// Does at the end of a block what followed a call, with `so_far` in the place of its result.
fn accumulate(
    function: &mut Function,
    edits: &mut LoadEdits,
    (call, block): (&TailCall, Block),
    so_far: Value,
) -> Value {
    let mut copies = FxHashMap::from_iter([(call.inst, so_far)]);
    for (inst, step) in &call.steps {
        let copy = match step {
            Step::Compute(op) => {
                let mut op = op.clone();
                op.map_operands(|operand| copies.get(&operand).copied().unwrap_or(operand));
                function.append(block, op, function.ty(*inst))
            }
            Step::Load(memory, placement) => edits.copy(function, *inst, memory, block, *placement),
        };
        copies.insert(*inst, copy);
    }
    copies[&call.result]
}

/// A program that catches stack overflows asks whether the stack is low. It must hear so before the
/// count of frames runs out, which no handler can catch.
fn warn_stack_tests(function: &mut Function, frames_left: Value) {
    for block in function.blocks.keys() {
        for inst in std::mem::take(&mut function[block].insts) {
            if matches!(&function[inst], Op::Call(call) if call.callee == Callee::External(External::StackIsLow))
            {
                let is_low = function.append(block, function[inst].clone(), Type::I32);
                let test = Test::new(Cond::Lt, frames_left, function.int(Type::I32, 2));
                let is_last = function.append(block, Op::Compare(test), Type::I32);
                function[inst] = Op::Binary(BinaryOp::Or, is_low, is_last);
            }
            function[block].insts.push(inst);
        }
    }
}
