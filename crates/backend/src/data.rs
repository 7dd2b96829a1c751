//! Static data: the module's globals, then a pool of floating-point constants.

use aliasc_ir::{Cell, Constant, FuncId, Global, GlobalId, Module, Op, Type};
use aliasc_machine::{Data, DataId, Datum, FunctionId, Scalar, Symbol, li_length};
use rayon::prelude::*;

/// The bits of the doubles that are loaded rather than built, in order.
pub struct Pool {
    first: u32,
    bits: Vec<u64>,
}

/// A load from the pool takes three instructions, and building a double one more than this.
const LONGEST_BUILT: u32 = 3;

impl Pool {
    pub fn new(module: &Module) -> Self {
        let functions = module.functions.values().as_slice().par_iter();
        let mut bits: Vec<u64> = functions
            .flat_map_iter(|function| function.values.values())
            .filter_map(|value| match value.op {
                Op::Constant(Constant::Float(bits)) if value.ty == Type::F64 => Some(bits),
                _ => None,
            })
            .filter(|&bits| li_length(bits as i64) > LONGEST_BUILT)
            .collect();
        bits.sort_unstable();
        bits.dedup();
        Self { first: module.globals.len() as u32, bits }
    }

    pub fn find(&self, bits: u64) -> Option<DataId> {
        self.bits.binary_search(&bits).ok().map(|index| DataId(self.first + index as u32))
    }
}

pub fn static_data(module: &Module, pool: &Pool) -> Vec<Data> {
    let constants = pool.bits.iter().map(|&bits| Data {
        name: format!("double.{bits:016x}"),
        bytes: 8,
        contents: vec![Datum { offset: 0, value: Scalar::Double(bits) }],
        is_constant: true,
    });
    module.globals.values().map(global_data).chain(constants).collect()
}

pub fn function_symbol(function: FuncId) -> Symbol {
    Symbol::Function(FunctionId(function.as_u32()))
}

pub fn global_symbol(global: GlobalId) -> Symbol {
    Symbol::Data(DataId(global.as_u32()))
}

/// The bits of the `F32` whose [`Constant::Float`] has these bits.
pub fn single_bits(bits: u64) -> u32 {
    (f64::from_bits(bits) as f32).to_bits()
}

fn global_data(global: &Global) -> Data {
    let contents = (global.contents.iter())
        .map(|datum| Datum { offset: datum.offset, value: scalar(datum.cell, datum.value) })
        .collect();
    Data {
        name: global.name.clone(),
        bytes: global.bytes,
        contents,
        is_constant: global.is_constant,
    }
}

fn scalar(cell: Cell, value: Constant) -> Scalar {
    match (value, cell.bytes()) {
        (Constant::Int(number), 1) => Scalar::Byte(number as u8),
        (Constant::Int(number), 2) => Scalar::Half(number as u16),
        (Constant::Int(number), 4) => Scalar::Word(number as u32),
        (Constant::Int(number), _) => Scalar::Double(number as u64),
        (Constant::Float(bits), 4) => Scalar::Word(single_bits(bits)),
        (Constant::Float(bits), _) => Scalar::Double(bits),
        (Constant::Global(global), _) => Scalar::Address(global_symbol(global)),
        (Constant::Function(function), _) => Scalar::Address(function_symbol(function)),
        (Constant::Slot(_), _) => unreachable!("static data cannot point into a frame"),
    }
}
