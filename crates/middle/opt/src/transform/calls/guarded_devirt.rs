//! Guarded devirtualisation: a hot call with a few possible targets becomes a chain of tests, each of
//! which leads to a direct call. Those can then be inlined.
//!
//! A method call tests the receiver's header, and a call of a procedure variable tests the variable.
//! The last target needs no test. That is sound because the analyses list every class that the
//! receiver can have, and every target, in a closed world. Each direct call runs exactly when the
//! original would have run its target, so the facts of the target's accesses stay true.

use aliasc_ir::{
    Address, Block, Call, Callee, Cell, Cond, Constant, Edge, FuncId, Function, Op, Pointee,
    Terminator, Test, Type, TypeId, Value,
};
use rustc_hash::FxHashMap;

use super::devirt::{code_of, fits};
use super::heat::{COLD, HOT, heat, weighed};
use super::inline;
use crate::analysis::code_size::function_size;
use crate::analysis::object_types::possible_types;
use crate::context::Context;
use crate::edit::cut_out;
use crate::session::Session;
use crate::transform::simplify::fold::initial_contents;
use crate::{Fate, Pass};

/// A longer chain of tests costs more than inlining its targets saves.
const MAX_TESTS: usize = 3;

/// How one call picks its target.
struct Dispatch {
    /// The value that is tested.
    subject: Value,
    /// The last takes whatever the others do not.
    arms: Vec<Arm>,
}

struct Arm {
    target: FuncId,
    /// The values of the subject that lead here.
    keys: Vec<Constant>,
    /// The type that the target declares for its receiver.
    receiver: Option<TypeId>,
    is_worth_inlining: bool,
}

impl Arm {
    fn new(target: FuncId, key: Constant, receiver: Option<TypeId>) -> Self {
        Self { target, keys: vec![key], receiver, is_worth_inlining: false }
    }
}

pub fn run(session: &mut Session) {
    let mut ids = session.defined();
    ids.retain(|&id| session.module.functions[id].calls().any(|(_, call)| code_of(call).is_some()));
    if ids.is_empty() || !session.is_closed_world() {
        return;
    }
    let heat = heat(session, &session.call_graph());
    let plans = session.inspect(&ids, |function, context| {
        let mut calls = weighed(function, code_of);
        calls.retain(|&(.., frequency)| frequency > COLD && heat[context.id] * frequency >= HOT);
        let plan =
            |(inst, _, frequency)| Some((inst, Dispatch::of(function, context, inst, frequency)?));
        calls.into_iter().filter_map(plan).collect::<FxHashMap<Value, Dispatch>>()
    });
    let plans: FxHashMap<_, _> =
        ids.iter().copied().zip(plans).filter(|(_, calls)| !calls.is_empty()).collect();
    ids.retain(|id| plans.contains_key(id));
    session.change(ids, |function, context| {
        context.apply(Pass::Guards, function, |function, context| {
            guard_calls(function, context, &plans[&context.id]);
            true
        });
        context.run(function, &[Pass::Simplify, Pass::Thread, Pass::Simplify]);
    });
    let mut pairs = Vec::new();
    for (&caller, calls) in &plans {
        let arms = calls.values().flat_map(|it| &it.arms).filter(|arm| arm.is_worth_inlining);
        pairs.extend(arms.map(|arm| (caller, arm.target)));
    }
    inline::run_on(session, pairs);
    inline::follow_resolved_calls(session);
}

impl Dispatch {
    /// `None` if the targets are not known, or the tests would cost more than they save.
    fn of(function: &Function, context: &Context, inst: Value, frequency: f32) -> Option<Self> {
        let Op::Call(call) = &function[inst] else { return None };
        let (module, targets) = (context.module, context.aliases.targets(call)?);
        let mut dispatch = match call.callee {
            Callee::Virtual { .. } => Self::of_method(function, context, call, targets)?,
            _ => {
                let arm = |&target| Arm::new(target, Constant::Function(target), None);
                Self { subject: code_of(call)?, arms: targets.iter().map(arm).collect() }
            }
        };
        dispatch.arms.sort_by_key(|arm| arm.keys.len());
        let tests: usize = dispatch.arms.split_last()?.1.iter().map(|arm| arm.keys.len()).sum();
        if tests > MAX_TESTS {
            return None;
        }
        let largest = context.budget.hot_callee / if frequency > 1.0 { 2 } else { 4 };
        for arm in &mut dispatch.arms {
            let callee = &module.functions[arm.target];
            if callee.is_declaration() || !fits(function, inst, callee) {
                return None;
            }
            arm.is_worth_inlining = function_size(callee) <= largest;
        }
        // One test costs about what the load from the table does. Each further one must earn its
        // place by a call that is inlined.
        let inlined = dispatch.arms.iter().filter(|arm| arm.is_worth_inlining).count();
        (tests <= inlined.max(1)).then_some(dispatch)
    }

    fn of_method(
        function: &Function,
        context: &Context,
        call: &Call,
        targets: &[FuncId],
    ) -> Option<Self> {
        let Callee::Virtual { code, selector, .. } = call.callee else { return None };
        let Op::Load(entry) = function[code] else { return None };
        let Address { base: header, subscript: None, offset } =
            Address::of(function, entry.address)
        else {
            return None;
        };
        let (module, mut arms) = (context.module, Vec::<Arm>::new());
        for ty in possible_types(function, context, header)? {
            let info = &module.facts.types[ty];
            let method = info.methods.iter().find(|&&(own, _)| own == selector);
            // An object whose method is no target never comes to this call.
            let Some(&(_, target)) = method.filter(|(_, it)| targets.contains(it)) else {
                continue;
            };
            let descriptor = info.descriptor.filter(|&descriptor| {
                initial_contents(module, descriptor, offset, Cell::Ptr)
                    == Some(Constant::Function(target))
            })?;
            match arms.iter_mut().find(|arm| arm.target == target) {
                Some(arm) => arm.keys.push(Constant::Global(descriptor)),
                None => {
                    let callee = &module.functions[target];
                    let receiver = match callee.pointee(*callee.params().first()?) {
                        Some(Pointee::Object(ty)) => Some(ty),
                        _ => None,
                    };
                    arms.push(Arm::new(target, Constant::Global(descriptor), receiver));
                }
            }
        }
        Some(Self { subject: header, arms })
    }
}

fn guard_calls(function: &mut Function, context: &mut Context, plans: &FxHashMap<Value, Dispatch>) {
    for block in function.blocks.keys() {
        for index in (0..function[block].insts.len()).rev() {
            if let Some(dispatch) = plans.get(&function[block].insts[index]) {
                guard_call(function, context, (block, index), dispatch);
            }
        }
    }
    function.apply_replacements();
}

fn guard_call(
    function: &mut Function,
    context: &mut Context,
    (mut block, index): (Block, usize),
    dispatch: &Dispatch,
) {
    let (inst, rest) = cut_out(function, block, index);
    let Op::Call(call) = function[inst].clone() else { unreachable!("{inst} is not a call") };
    if let Callee::Virtual { code, .. } = call.callee
        && let Op::Load(entry) = function[code]
    {
        context.remark(entry.access, || Fate::Spared { by: Pass::Guards });
    }
    let raised =
        function[rest].insts.first().copied().filter(|&it| function[it] == Op::Raised(inst));
    let ty = function.ty(inst);

    for (number, arm) in dispatch.arms.iter().enumerate() {
        let is_last = number + 1 == dispatch.arms.len();
        let body = if is_last { block } else { function.add_block() };
        for &key in arm.keys.iter().filter(|_| !is_last) {
            let (key, next) = (function.constant(Type::Ptr, key), function.add_block());
            let test = Test::new(Cond::Eq, dispatch.subject, key);
            function[block].terminator = Terminator::Branch(test, [body.into(), next.into()]);
            block = next;
        }
        let mut direct = Call { callee: Callee::Direct(arm.target), ..(*call).clone() };
        if let Some(to) = arm.receiver {
            direct.args[0] =
                function.append(body, Op::Cast { pointer: call.args[0], to }, Type::Ptr);
        }
        let result = function.append(body, Op::Call(Box::new(direct)), ty);
        function.copy_annotations(None, inst, result);
        function[body].terminator = leave_arm(function, (body, result), raised.is_some(), rest);
    }
    // New parameters, since what the front end promised of the result is false if the call raised.
    for old in (ty != Type::Void).then_some(inst).into_iter().chain(raised) {
        let param = function.add_param(rest, function.ty(old));
        function.replace(old, param);
    }
}

/// Passes a call's result to `rest`, and its exception too if the original call `may_raise`.
fn leave_arm(
    function: &mut Function,
    (body, call): (Block, Value),
    may_raise: bool,
    rest: Block,
) -> Terminator {
    let result = (function.ty(call) != Type::Void).then_some(call);
    let edge = |exception: Option<Value>| Edge {
        target: rest,
        args: result.into_iter().chain(exception).collect(),
    };
    if !may_raise {
        return Terminator::Jump(edge(None));
    }
    // A test of its own lets `raises` drop the branch if this target cannot raise.
    let (raised, null) =
        (function.append(body, Op::Raised(call), Type::Ptr), function.zero(Type::Ptr));
    let failed = function.add_block();
    function[failed].is_cold = true;
    function[failed].terminator = Terminator::Jump(edge(Some(raised)));
    Terminator::Branch(Test::new(Cond::Ne, raised, null), [failed.into(), edge(Some(null))])
}
