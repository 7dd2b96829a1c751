//! Instruction selection: from the IR to machine instructions on virtual registers.
//!
//! An `I32` is always held sign-extended, so comparing and indexing need no conversion. Constants,
//! field addresses and scaled indices are left for the allocator to rematerialise ([`Remat`]).
//! Every load of the IR is selected, whether or not its value is used.

mod arithmetic;
mod control;
mod memory;

use aliasc_ir::source::Span;
use aliasc_ir::{BinaryOp, Constant, FuncId, Function, Op, Type, Value};
use aliasc_machine::{AluOp, ImmOp, Inst, Label, MessageId, Precision, Reg, SourceLine};
use cranelift_entity::packed_option::PackedOption;
use cranelift_entity::{EntitySet, PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

use crate::Context;
use crate::abi::Class;
use crate::code::{FrameObject, Role};
use crate::data::{function_symbol, global_symbol, single_bits};
use crate::flow::{Flow, Origin};
use crate::vcode::{self, Remat, VCode, VRegData};
use crate::vreg::VReg;

pub struct Selection {
    pub vcode: VCode,
    /// A failed check branches to `Label(n)`, which is to hold the `n`th of these.
    pub faults: Vec<Inst>,
    /// The most words of arguments that any call passes on the stack.
    pub outgoing_words: u32,
}

pub fn select(context: &Context, id: FuncId, flow: &Flow) -> Selection {
    let mut selector = Selector::new(context, id);
    for node in &flow.nodes {
        selector.block(node.origin);
    }
    let Selector { mut vcode, faults, outgoing_words, .. } = selector;
    crate::dead_code::remove(&mut vcode, flow);
    Selection { vcode, faults, outgoing_words }
}

/// Stands for every register of a template.
const ANY: Reg = Reg::ZERO;

struct Selector<'a> {
    context: &'a Context<'a>,
    function: &'a Function,
    is_entry: bool,
    vcode: VCode,
    selected: SecondaryMap<Value, PackedOption<VReg>>,
    use_counts: SecondaryMap<Value, u32>,
    pointer_steps: EntitySet<Value>,
    remats: FxHashMap<Remat, VReg>,
    faults: Vec<Inst>,
    fault_labels: FxHashMap<(MessageId, SourceLine), Label>,
    outgoing_words: u32,
    /// The instructions of the current block, and its last line mark.
    ops: Vec<vcode::Op>,
    line: Option<SourceLine>,
}

impl<'a> Selector<'a> {
    fn new(context: &'a Context<'a>, id: FuncId) -> Self {
        let function = &context.module.functions[id];
        let mut use_counts = SecondaryMap::with_capacity(function.values.len());
        for block in function.blocks.values() {
            let mut count = |operand| use_counts[operand] += 1;
            block.insts.iter().for_each(|&inst| function[inst].for_each_operand(&mut count));
            block.terminator.for_each_operand(count);
        }
        let vregs = PrimaryMap::with_capacity(function.values.len());
        let mut selector = Self {
            context,
            function,
            is_entry: id == context.module.entry,
            vcode: VCode {
                blocks: Vec::new(),
                vregs,
                arguments: Vec::new(),
                memory: PrimaryMap::new(),
            },
            selected: SecondaryMap::with_capacity(function.values.len()),
            use_counts,
            pointer_steps: pointer_steps(function),
            remats: FxHashMap::default(),
            faults: Vec::new(),
            fault_labels: FxHashMap::default(),
            outgoing_words: 0,
            ops: Vec::new(),
            line: None,
        };
        let first = [selector.int(0), selector.fresh(Class::Integer)];
        debug_assert_eq!(first, [VReg::ZERO, VReg::LINK]);
        selector
    }

    fn block(&mut self, origin: Origin) {
        let function = self.function;
        let mut params = Vec::new();
        self.line = None;
        let exit = match origin {
            Origin::Edge(edge) => self.jump(edge.edge(function)),
            Origin::Block(block) => {
                if block == function.entry() {
                    self.receive_arguments();
                } else {
                    params.extend(function[block].params.iter().map(|&param| self.define(param)));
                }
                let insts = function[block].insts.iter().copied();
                insts
                    .clone()
                    .filter(|&inst| !is_step(function, inst))
                    .for_each(|inst| self.inst(inst));
                insts.filter(|&inst| is_step(function, inst)).for_each(|inst| _ = self.vreg(inst));
                self.terminator(&function[block].terminator)
            }
        };
        self.vcode.blocks.push(vcode::Block { params, ops: self.ops.drain(..).collect(), exit });
    }

    fn inst(&mut self, inst: Value) {
        let ty = self.function.ty(inst);
        let result = match self.function[inst] {
            Op::Unary(op, operand) => self.unary(op, operand, ty),
            Op::Binary(op, left, right) => self.binary(op, left, right, ty),
            Op::Compare(test) => self.compare(test),
            Op::Offset { base, bytes } if self.pointer_steps.contains(inst) => {
                let next = self.offset(base, bytes);
                self.computed(next)
            }
            Op::Offset { base, bytes } => self.offset(base, bytes),
            Op::Index { base, index, scale } => self.index(base, 0, index, scale),
            Op::Cast { pointer, .. } => self.vreg(pointer),
            Op::Load(memory) => self.load(inst, memory, ty),
            Op::Store(memory, value) => return self.store(inst, memory, value),
            Op::Verify(memory, value) => return self.verify(memory, value),
            Op::Check { test, fault, span } => return self.check(test, fault, span),
            Op::Alloc { bytes, site } => self.alloc(bytes, site),
            Op::Call(ref call) => self.call(call, ty),
            Op::Raised(call) => self.raised(call),
            Op::Constant(constant) => self.rematerialisable(self.remat_of(constant, ty)),
            Op::Param(_) | Op::Get(_) | Op::Set(..) | Op::Replaced(_) => {
                unreachable!("{inst} of {} is no instruction", self.function.name)
            }
        };
        self.selected[inst] = result.into();
    }

    /// The register of a value. Only a constant or a step can still be waiting to be selected.
    fn vreg(&mut self, value: Value) -> VReg {
        if self.selected[value].is_none() {
            self.inst(value);
        }
        self.selected[value].expect("an operand has a result")
    }

    fn remat_of(&self, constant: Constant, ty: Type) -> Remat {
        match constant {
            Constant::Int(number) => Remat::Int(number),
            Constant::Float(bits) if ty == Type::F32 => {
                Remat::Float((single_bits(bits) as i32).into(), Precision::Single)
            }
            Constant::Float(bits) => (self.context.pool.find(bits))
                .map_or(Remat::Float(bits as i64, Precision::Double), Remat::Pooled),
            Constant::Global(global) => Remat::Symbol(global_symbol(global), 0),
            Constant::Function(function) => Remat::Symbol(function_symbol(function), 0),
            Constant::Slot(slot) => Remat::Frame(FrameObject::Slot(slot), 0),
        }
    }

    /// The same value without a [`Remat::Derived`], so that it can be moved or derived from.
    fn computed(&mut self, vreg: VReg) -> VReg {
        match self.vcode.remat(vreg) {
            Some(remat @ Remat::Derived(op, operand, imm)) => {
                let result = self.alu_imm(op, operand, imm.into());
                self.set_role(remat.role());
                result
            }
            _ => vreg,
        }
    }

    fn define(&mut self, value: Value) -> VReg {
        let vreg = self.fresh(Class::of(self.function.ty(value)));
        self.selected[value] = vreg.into();
        vreg
    }

    fn fresh(&mut self, class: Class) -> VReg {
        self.vcode.vregs.push(VRegData { class, remat: None })
    }

    fn rematerialisable(&mut self, remat: Remat) -> VReg {
        let is_float = matches!(remat, Remat::Float(..) | Remat::Pooled(_));
        let class = if is_float { Class::Float } else { Class::Integer };
        let data = VRegData { class, remat: Some(remat) };
        *self.remats.entry(remat).or_insert_with(|| self.vcode.vregs.push(data))
    }

    fn int(&mut self, number: i64) -> VReg {
        self.rematerialisable(Remat::Int(number))
    }

    fn as_int(&self, vreg: VReg) -> Option<i64> {
        match self.vcode.remat(vreg) {
            Some(Remat::Int(number)) => Some(number),
            _ => None,
        }
    }

    fn emit(&mut self, class: Class, template: Inst, uses: [VReg; 2]) -> VReg {
        let def = self.fresh(class);
        self.ops.push(vcode::Op::Plain { template, def, uses, role: Role::Other });
        def
    }

    fn emit_effect(&mut self, template: Inst, uses: [VReg; 2]) {
        self.ops.push(vcode::Op::Plain { template, def: VReg::ZERO, uses, role: Role::Other });
    }

    /// Of the instruction that has just been emitted.
    fn set_role(&mut self, new: Role) {
        if let Some(vcode::Op::Plain { role, .. }) = self.ops.last_mut() {
            *role = new;
        }
    }

    fn alu(&mut self, op: AluOp, left: VReg, right: VReg) -> VReg {
        self.emit(Class::Integer, Inst::Alu { op, rd: ANY, rs1: ANY, rs2: ANY }, [left, right])
    }

    fn alu_imm(&mut self, op: ImmOp, operand: VReg, imm: i64) -> VReg {
        debug_assert!(op.range().contains(&imm));
        let template = Inst::AluImm { op, rd: ANY, rs: ANY, imm: imm as i32 };
        self.emit(Class::Integer, template, [operand, VReg::ZERO])
    }

    fn mark_line(&mut self, span: Span) {
        let line = self.context.line(span);
        if self.line.replace(line) != Some(line) {
            self.emit_effect(Inst::Line(line), [VReg::ZERO; 2]);
        }
    }
}

/// The addresses that are the next value of the block parameter from which they are computed.
/// Unlike the address of a field, such a one is not rematerialised.
fn pointer_steps(function: &Function) -> EntitySet<Value> {
    let edges = function.blocks.values().flat_map(|block| block.terminator.edges());
    let passed = edges.flat_map(|edge| edge.args.iter().zip(&function[edge.target].params));
    let is_step = |&(&next, &param): &(&Value, &Value)| matches!(function[next], Op::Offset { base, .. } if base == param);
    let mut steps = EntitySet::new();
    steps.extend(passed.filter(is_step).map(|(&next, _)| next));
    steps
}

/// Whether this adds a constant to a block parameter. It is put off until it is needed, so that in
/// `a[i++]` the new counter can take over the register of the old.
fn is_step(function: &Function, inst: Value) -> bool {
    matches!(function[inst], Op::Binary(BinaryOp::Add | BinaryOp::Sub, counter, step)
        if matches!((&function[counter], &function[step]), (Op::Param(_), Op::Constant(_))))
}
