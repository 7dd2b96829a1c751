//! Arguments, calls, checks and terminators.

use aliasc_ir::source::Span;
use aliasc_ir::{Call, Callee, Cond, Edge, FaultId, Op, SiteId, Terminator, Test, Type, Value};
use aliasc_machine::{FunctionId, Host, Inst, Label, MessageId, Reg};
use smallvec::SmallVec;

use super::{ANY, Selector};
use crate::abi::{ArgumentPlaces, Class, EXCEPTION, Passed, RegSet};
use crate::code::{FrameObject, stack_load, stack_store};
use crate::flow::only_returns;
use crate::vcode::{self, Exit, Remat};
use crate::vreg::VReg;

impl Selector<'_> {
    pub(super) fn receive_arguments(&mut self) {
        let mut places = ArgumentPlaces::default();
        self.vcode.arguments.push((VReg::LINK, Reg::RA));
        for &param in self.function.params() {
            let class = Class::of(self.function.ty(param));
            match places.next(class) {
                Passed::In(reg) => {
                    let vreg = self.define(param);
                    self.vcode.arguments.push((vreg, reg));
                }
                Passed::OnStack(word) => {
                    let uses = [
                        self.rematerialisable(Remat::Frame(FrameObject::Incoming(word), 0)),
                        VReg::ZERO,
                    ];
                    let template = stack_load(class.result(), ANY);
                    self.selected[param] = self.emit(class, template, uses).into();
                }
            }
        }
    }

    pub(super) fn call(&mut self, call: &Call, ty: Type) -> VReg {
        self.mark_line(self.context.module.facts.calls[call.id].span);
        let (template, target) = match call.callee {
            Callee::Direct(function) => (Inst::Call(FunctionId(function.as_u32())), None),
            Callee::External(external) => {
                let host = Host::from_name(external.name()).expect("the host has every external");
                (Inst::CallHost(host), None)
            }
            Callee::Virtual { code, .. } | Callee::Indirect { code } => {
                (Inst::call_indirect(ANY), Some(self.movable(code)))
            }
        };
        let arguments = call.args.iter().map(|&argument| self.movable(argument)).collect();
        self.emit_call(template, target, arguments, ty, self.context.clobbers.of(call.callee))
    }

    pub(super) fn alloc(&mut self, bytes: Value, site: SiteId) -> VReg {
        let site = self.context.module.facts.sites[site];
        self.mark_line(site.span);
        let host = if site.holds_pointers { Host::Alloc } else { Host::AllocPointerFree };
        let bytes = self.movable(bytes);
        self.emit_call(Inst::CallHost(host), None, vec![bytes], Type::Ptr, RegSet::EMPTY)
    }

    fn emit_call(
        &mut self,
        template: Inst,
        target: Option<VReg>,
        values: Vec<VReg>,
        ty: Type,
        clobbers: RegSet,
    ) -> VReg {
        let (mut places, mut arguments) = (ArgumentPlaces::default(), SmallVec::new());
        for value in values {
            let class = self.vcode.class(value);
            match places.next(class) {
                Passed::In(reg) => arguments.push((value, reg)),
                Passed::OnStack(word) => {
                    let address =
                        self.rematerialisable(Remat::Frame(FrameObject::Outgoing(word), 0));
                    self.emit_effect(stack_store(class.result(), ANY), [address, value]);
                }
            }
        }
        self.outgoing_words = self.outgoing_words.max(places.stack_words);
        let clobbers = clobbers | RegSet::of(Reg::RA);
        let call = vcode::Call { template, target, arguments, results: SmallVec::new(), clobbers };
        self.ops.push(vcode::Op::Call(Box::new(call)));
        let class = Class::of(ty);
        if ty == Type::Void { VReg::ZERO } else { self.add_result(class, class.result()) }
    }

    /// Gives another result to the call that has just been selected.
    fn add_result(&mut self, class: Class, reg: Reg) -> VReg {
        let result = self.fresh(class);
        let Some(vcode::Op::Call(call)) = self.ops.last_mut() else {
            unreachable!("a result comes straight after its call")
        };
        call.results.push((result, reg));
        call.clobbers |= RegSet::of(reg);
        result
    }

    pub(super) fn raised(&mut self, call: Value) -> VReg {
        let Op::Call(call) = &self.function[call] else { unreachable!("only a call raises") };
        match call.callee {
            Callee::External(_) => VReg::ZERO,
            Callee::Direct(id) if !self.context.module.functions[id].reports_raise => VReg::ZERO,
            _ => self.add_result(Class::Integer, EXCEPTION),
        }
    }

    pub(super) fn check(&mut self, test: Test, fault: FaultId, span: Span) {
        let (message, line) = (MessageId(fault.as_u32()), self.context.line(span));
        let fault = Inst::Fault { message, line };
        if test.cond == Cond::Ne && test.left == test.right {
            return self.emit_effect(fault, [VReg::ZERO; 2]);
        }
        self.mark_line(span);
        let target = *self.fault_labels.entry((message, line)).or_insert_with(|| {
            self.faults.push(fault);
            Label(self.faults.len() as u32 - 1)
        });
        let (cond, uses) = self.condition(test);
        self.emit_effect(Inst::Branch { cond: cond.negated(), rs1: ANY, rs2: ANY, target }, uses);
    }

    pub(super) fn terminator(&mut self, terminator: &Terminator) -> Exit {
        match *terminator {
            Terminator::Jump(ref edge) => self.jump(edge),
            Terminator::Branch(test, _) => {
                let (cond, operands) = self.condition(test);
                Exit::Branch(cond, operands)
            }
            Terminator::Return(value) => self.leave(value),
            Terminator::Raise(exception) => {
                Exit::Return([(self.movable(exception), EXCEPTION)].into_iter().collect())
            }
            Terminator::Unreachable => self.stop(),
        }
    }

    pub(super) fn jump(&mut self, edge: &Edge) -> Exit {
        let target = &self.function[edge.target];
        match target.terminator {
            Terminator::Return(value) if only_returns(self.function, edge.target) => {
                let index = target.params.iter().position(|&param| Some(param) == value);
                self.leave(index.map(|index| edge.args[index]).or(value))
            }
            _ => Exit::Jump(edge.args.iter().map(|&argument| self.movable(argument)).collect()),
        }
    }

    fn leave(&mut self, value: Option<Value>) -> Exit {
        // By never returning, the entry owes its caller no registers.
        if self.is_entry {
            let exit = Inst::CallHost(Host::Exit);
            self.emit_call(exit, None, vec![VReg::ZERO], Type::Void, RegSet::EMPTY);
            return Exit::Stop;
        }
        let reg = Class::of(self.function.result).result();
        let result = value.map(|value| (self.movable(value), reg));
        let no_exception = self.function.reports_raise.then_some((VReg::ZERO, EXCEPTION));
        Exit::Return(result.into_iter().chain(no_exception).collect())
    }

    /// Traps, unless the block has plainly stopped already.
    fn stop(&mut self) -> Exit {
        let last = self.ops.last().map(|op| match op {
            vcode::Op::Plain { template, .. } => *template,
            vcode::Op::Call(call) => call.template,
        });
        if !matches!(last, Some(Inst::Fault { .. } | Inst::CallHost(Host::Exit))) {
            let message = self.context.unreachable_message();
            let line = self.context.line(self.function.span);
            self.emit_effect(Inst::Fault { message, line }, [VReg::ZERO; 2]);
        }
        Exit::Stop
    }

    fn movable(&mut self, value: Value) -> VReg {
        let vreg = self.vreg(value);
        self.computed(vreg)
    }
}
