//! A plain evaluator of the IR, written from its documentation, to judge the generated code by.

use aliasc_ir::{
    BinaryOp, Callee, Cell, Cond, Constant, External, FuncId, Function, Module, Op, Terminator,
    Test, Type, UnaryOp, Value,
};
use cranelift_entity::{EntityRef, SecondaryMap};

/// What a program prints. It may use frame slots but no globals, and no check may fail.
pub fn output_of(module: &Module) -> String {
    let mut machine = Evaluator { module, memory: vec![0; 8], output: String::new() };
    machine.call(module.entry, &[]).expect("the entry never raises");
    machine.output.trim_end().into()
}

/// An integer is held sign-extended, and a float as the bits of an `f64`.
struct Evaluator<'a> {
    module: &'a Module,
    memory: Vec<u8>,
    output: String,
}

struct Activation<'a> {
    function: &'a Function,
    values: SecondaryMap<Value, i64>,
    slots: Vec<usize>,
    raised: i64,
}

impl Evaluator<'_> {
    /// The result, or the exception.
    fn call(&mut self, id: FuncId, arguments: &[i64]) -> Result<i64, i64> {
        let function = &self.module.functions[id];
        let mut here =
            Activation { function, values: SecondaryMap::new(), slots: vec![], raised: 0 };
        for slot in function.slots.values() {
            here.slots.push(self.memory.len());
            self.memory.resize(self.memory.len() + slot.bytes as usize, 0);
        }
        let (mut block, mut arguments) = (function.entry(), arguments.to_vec());
        loop {
            for (&param, &argument) in function[block].params.iter().zip(&arguments) {
                here.values[param] = argument;
            }
            for &inst in &function[block].insts {
                here.values[inst] = self.inst(&mut here, inst);
            }
            let edge = match &function[block].terminator {
                Terminator::Jump(edge) => edge,
                Terminator::Branch(test, edges) => &edges[usize::from(!here.holds(*test))],
                Terminator::Return(value) => return Ok(value.map_or(0, |value| here.get(value))),
                Terminator::Raise(exception) => return Err(here.get(*exception)),
                Terminator::Unreachable => unreachable!(),
            };
            (block, arguments) =
                (edge.target, edge.args.iter().map(|&value| here.get(value)).collect());
        }
    }

    fn inst(&mut self, here: &mut Activation, inst: Value) -> i64 {
        let (function, ty) = (here.function, here.function.ty(inst));
        match function[inst] {
            Op::Unary(op, value) => unary(op, here.get(value), function.ty(value), ty),
            Op::Binary(op, left, right) => binary(op, here.get(left), here.get(right), ty),
            Op::Compare(test) => here.holds(test).into(),
            Op::Offset { base, bytes } => here.get(base) + bytes,
            Op::Index { base, index, scale } => here.get(base) + here.get(index) * i64::from(scale),
            Op::Load(memory) => {
                let mut bytes = [0; 8];
                let (at, width) = (here.get(memory.address) as usize, memory.cell.bytes() as usize);
                bytes[..width].copy_from_slice(&self.memory[at..at + width]);
                let bits = narrow(i64::from_le_bytes(bytes), memory.cell);
                if ty == Type::F32 { unary(UnaryOp::Bits, bits, Type::I32, ty) } else { bits }
            }
            Op::Store(memory, value) => {
                let (at, width) = (here.get(memory.address) as usize, memory.cell.bytes() as usize);
                let bits = match memory.cell {
                    Cell::F32 => unary(UnaryOp::Bits, here.get(value), Type::F32, Type::I32),
                    _ => here.get(value),
                };
                self.memory[at..at + width].copy_from_slice(&bits.to_le_bytes()[..width]);
                0
            }
            Op::Check { test, .. } => here.holds(test).then_some(0).expect("the check holds"),
            Op::Call(ref call) => {
                let arguments: Vec<i64> = call.args.iter().map(|&value| here.get(value)).collect();
                let result = match call.callee {
                    Callee::Direct(id) => self.call(id, &arguments),
                    Callee::Virtual { code, .. } | Callee::Indirect { code } => {
                        self.call(FuncId::new(here.get(code) as usize), &arguments)
                    }
                    Callee::External(external) => Ok(self.external(external, &arguments)),
                };
                here.raised = result.err().unwrap_or(0);
                result.unwrap_or(0)
            }
            Op::Raised(_) => here.raised,
            ref other => panic!("the evaluator has no {other:?}"),
        }
    }

    fn external(&mut self, external: External, arguments: &[i64]) -> i64 {
        match external {
            External::PutInt => self.output += &arguments[1].to_string(),
            External::PutByte => self.output.push(char::from(arguments[1] as u8)),
            External::Floor => return from_float(to_float(arguments[0]).floor(), Type::F64),
            other => panic!("the evaluator has no {other:?}"),
        }
        0
    }
}

impl Activation<'_> {
    fn get(&self, value: Value) -> i64 {
        match self.function.as_constant(value) {
            None => self.values[value],
            Some(Constant::Int(number)) => number,
            Some(Constant::Float(bits)) => bits as i64,
            Some(Constant::Function(id)) => id.index() as i64,
            Some(Constant::Slot(slot)) => self.slots[slot.index()] as i64,
            Some(Constant::Global(_)) => panic!("the evaluator has no globals"),
        }
    }

    fn holds(&self, test: Test) -> bool {
        let (left, right) = (self.get(test.left), self.get(test.right));
        let order = match test.cond {
            _ if self.function.ty(test.left).is_float() => {
                to_float(left).partial_cmp(&to_float(right))
            }
            Cond::LtUnsigned | Cond::LeUnsigned => Some((left as u64).cmp(&(right as u64))),
            _ => Some(left.cmp(&right)),
        };
        match test.cond {
            Cond::Eq => order.is_some_and(|order| order.is_eq()),
            Cond::Ne => order.is_none_or(|order| order.is_ne()),
            Cond::Lt | Cond::LtUnsigned => order.is_some_and(|order| order.is_lt()),
            Cond::Le | Cond::LeUnsigned => order.is_some_and(|order| order.is_le()),
        }
    }
}

fn unary(op: UnaryOp, value: i64, from: Type, to: Type) -> i64 {
    let float = to_float(value);
    match (op, from.is_float(), to) {
        (UnaryOp::Neg, ..) => from_float(-float, to),
        (UnaryOp::Abs, ..) => from_float(float.abs(), to),
        (UnaryOp::Sqrt, ..) => from_float(float.sqrt(), to),
        (UnaryOp::Convert, true, Type::I32) => (float as i32).into(),
        (UnaryOp::Convert, true, Type::I64) => float as i64,
        (UnaryOp::Convert, true, _) => from_float(float, to),
        (UnaryOp::Convert, false, Type::F32) => from_float((value as f32).into(), to),
        (UnaryOp::Convert, false, Type::F64) => from_float(value as f64, to),
        (UnaryOp::Convert, false, _) => narrow(value, Cell::holding(to)),
        (UnaryOp::Bits, _, Type::I32) => ((float as f32).to_bits() as i32).into(),
        (UnaryOp::Bits, _, Type::F32) => from_float(f32::from_bits(value as u32).into(), to),
        (UnaryOp::Bits, ..) => value,
        (UnaryOp::Narrow(cell), ..) => narrow(value, cell),
    }
}

fn binary(op: BinaryOp, left: i64, right: i64, ty: Type) -> i64 {
    if ty.is_float() {
        let (left, right) = (to_float(left), to_float(right));
        let exact = match op {
            BinaryOp::Add => left + right,
            BinaryOp::Sub => left - right,
            BinaryOp::Mul => left * right,
            _ => left / right,
        };
        return from_float(exact, ty);
    }
    let width = 8 * Cell::holding(ty).bytes();
    let unsigned = |number: i64| number as u64 & u64::MAX >> (64 - width);
    let count = right as u32 % width;
    let result = match op {
        BinaryOp::Add => left.wrapping_add(right),
        BinaryOp::Sub => left.wrapping_sub(right),
        BinaryOp::Mul => left.wrapping_mul(right),
        BinaryOp::Div => left.wrapping_div(right),
        BinaryOp::Rem => left.wrapping_rem(right),
        BinaryOp::DivUnsigned => (unsigned(left) / unsigned(right)) as i64,
        BinaryOp::RemUnsigned => (unsigned(left) % unsigned(right)) as i64,
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
        BinaryOp::Shl => left << count,
        BinaryOp::Shr => left >> count,
        BinaryOp::ShrUnsigned => (unsigned(left) >> count) as i64,
    };
    narrow(result, Cell::holding(ty))
}

fn narrow(value: i64, cell: Cell) -> i64 {
    let spare = 64 - 8 * cell.bytes();
    match cell {
        Cell::U8 | Cell::U16 => ((value as u64) << spare >> spare) as i64,
        _ => value << spare >> spare,
    }
}

fn to_float(bits: i64) -> f64 {
    f64::from_bits(bits as u64)
}

fn from_float(number: f64, ty: Type) -> i64 {
    let rounded = if ty == Type::F32 { f64::from(number as f32) } else { number };
    rounded.to_bits() as i64
}
