//! Where each value is defined.

use aliasc_ir::{Block, Function, Value};
use cranelift_entity::SecondaryMap;

/// A point in a block. Parameters are at position zero, and the instructions follow from one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProgramPoint {
    pub block: Block,
    pub position: u32,
}

impl ProgramPoint {
    pub fn end_of(block: Block) -> Self {
        Self { block, position: u32::MAX }
    }
}

/// Constants count as parameters of the entry block.
pub type ProgramPoints = SecondaryMap<Value, ProgramPoint>;

pub fn points(function: &Function) -> ProgramPoints {
    let mut points =
        SecondaryMap::with_default(ProgramPoint { block: function.entry(), position: 0 });
    points.resize(function.values.len());
    for (block, data) in &function.blocks {
        let params = data.params.iter().map(|param| (param, 0));
        for (&value, position) in params.chain(data.insts.iter().zip(1..)) {
            points[value] = ProgramPoint { block, position };
        }
    }
    points
}
