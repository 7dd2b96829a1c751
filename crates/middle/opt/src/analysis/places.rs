//! Where each value is defined, and how much code there is.

use aliasc_ir::{Block, Function, Op, Value};
use cranelift_entity::SecondaryMap;

/// A point in a block. Parameters are at position zero, and the instructions follow from one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub block: Block,
    pub position: u32,
}

impl Place {
    pub fn end_of(block: Block) -> Self {
        Self { block, position: u32::MAX }
    }
}

/// Constants count as parameters of the entry block.
pub type Places = SecondaryMap<Value, Place>;

pub fn places(function: &Function) -> Places {
    let mut places = SecondaryMap::with_default(Place { block: function.entry(), position: 0 });
    places.resize(function.values.len());
    for (block, data) in &function.blocks {
        let params = data.params.iter().map(|param| (param, 0));
        for (&value, position) in params.chain(data.insts.iter().zip(1..)) {
            places[value] = Place { block, position };
        }
    }
    places
}

/// Roughly how many machine instructions some blocks become. The alias checker's own instructions
/// are free, so that a checked build makes the same choices as a plain one.
pub fn size(function: &Function, blocks: impl IntoIterator<Item = Block>) -> usize {
    let inst_size = |&inst: &Value| match &function[inst] {
        Op::Verify(..) | Op::Offset { .. } | Op::Index { .. } | Op::Cast { .. } => 0,
        Op::Load(_) | Op::Store(..) | Op::Check { .. } => 2,
        Op::Alloc { .. } => 3,
        Op::Call(call) => 2 + call.args.len(),
        _ => 1,
    };
    let block_size = |block: Block| function[block].insts.iter().map(inst_size).sum::<usize>() + 1;
    blocks.into_iter().map(block_size).sum()
}

pub fn function_size(function: &Function) -> usize {
    size(function, function.blocks.keys())
}
