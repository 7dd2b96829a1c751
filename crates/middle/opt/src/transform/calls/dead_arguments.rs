//! Dead argument elimination: drops the parameters that a function does not use, and those to which
//! every call passes the same constant. A constant size then reaches the array that is made with
//! it.

use aliasc_ir::{Callee, Constant, FuncId, Function, Op, Value};
use cranelift_entity::{EntitySet, SecondaryMap};

use crate::Pass;
use crate::session::Session;

/// What the calls pass for one parameter.
#[derive(Clone, Copy, PartialEq)]
enum Argument {
    Nothing,
    Always(Constant),
    Varying,
}

pub fn run(session: &mut Session) {
    // Each round carries a constant one call further.
    if (0..session.budget.rounds).take_while(|_| drop_params(session)).count() > 0 {
        session.summarise();
    }
}

fn drop_params(session: &mut Session) -> bool {
    let (graph, mut passed) = (session.call_graph(), passed_arguments(session));
    let mut affected = EntitySet::<FuncId>::new();
    for (id, function) in &session.module.functions {
        if graph.knows_all_callers(id) && !graph.callers[id].is_empty() {
            let used = used_params(function);
            let unused = passed[id].iter_mut().zip(used).filter(|(_, is_used)| !is_used);
            unused.for_each(|(passed, _)| *passed = Argument::Nothing);
        } else {
            passed[id].fill(Argument::Varying);
        }
        if passed[id].iter().any(|&passed| passed != Argument::Varying) {
            graph.callers[id].iter().chain([&id]).for_each(|&at| _ = affected.insert(at));
        }
    }

    let affected: Vec<FuncId> = affected.iter().collect();
    for &id in &affected {
        shorten(&mut session.module.functions[id], id, &passed);
    }
    let changed = !affected.is_empty();
    session.change(affected, |function, context| {
        context.apply(Pass::Signatures, function, |_, _| true);
        context.run(function, &[Pass::Simplify]);
    });
    changed
}

fn passed_arguments(session: &Session) -> SecondaryMap<FuncId, Vec<Argument>> {
    let functions = &session.module.functions;
    let mut passed = SecondaryMap::<FuncId, Vec<Argument>>::new();
    functions
        .iter()
        .for_each(|(id, function)| passed[id] = vec![Argument::Nothing; function.params().len()]);
    for (caller, function) in functions {
        for (_, call) in function.calls() {
            let Callee::Direct(callee) = call.callee else { continue };
            for (position, (&argument, so_far)) in
                call.args.iter().zip(&mut passed[callee]).enumerate()
            {
                *so_far = match (function.as_constant(argument), *so_far) {
                    _ if callee == caller && function.params()[position] == argument => *so_far,
                    (Some(Constant::Slot(_)), _) => Argument::Varying,
                    (Some(constant), Argument::Nothing) => Argument::Always(constant),
                    (Some(constant), Argument::Always(earlier)) if constant == earlier => *so_far,
                    _ => Argument::Varying,
                };
            }
        }
    }
    passed
}

fn used_params(function: &Function) -> Vec<bool> {
    let mut used = vec![false; function.params().len()];
    let mut note = |operand: Value| {
        if function[operand] == Op::Param(function.entry()) {
            function
                .params()
                .iter()
                .zip(&mut used)
                .for_each(|(&param, used)| *used |= param == operand);
        }
    };
    for data in function.blocks.values() {
        data.insts.iter().for_each(|&inst| function[inst].for_each_operand(&mut note));
        data.terminator.for_each_operand(&mut note);
    }
    used
}

/// Takes the needless arguments out of a function's calls, and its own needless parameters.
fn shorten(function: &mut Function, id: FuncId, passed: &SecondaryMap<FuncId, Vec<Argument>>) {
    for inst in function.insts().collect::<Vec<_>>() {
        if let Op::Call(call) = &mut function[inst]
            && let Callee::Direct(callee) = call.callee
        {
            let mut passed = passed[callee].iter();
            call.args.retain(|_| passed.next() == Some(&Argument::Varying));
        }
    }
    let entry = function.entry();
    function.has_receiver &= passed[id].first() == Some(&Argument::Varying);
    for (param, &passed) in std::mem::take(&mut function[entry].params).into_iter().zip(&passed[id])
    {
        let known = match passed {
            Argument::Varying => {
                function[entry].params.push(param);
                continue;
            }
            Argument::Always(constant) => function.constant(function.ty(param), constant),
            Argument::Nothing => function.zero(function.ty(param)),
        };
        function.replace(param, known);
    }
    function.apply_replacements();
}
