//! Removes the extensions of bytes and 16-bit integers whose upper bits nothing looks at. Each takes
//! the machine two shifts.
//!
//! Sound because a store keeps only the bits that fit its cell, and a mask only its own. A signed
//! load that is only masked becomes an unsigned load of the same bytes.

use aliasc_ir::{BinaryOp, Cell, Function, Memory, Op, UnaryOp, Value};
use cranelift_entity::SecondaryMap;

use crate::context::Context;

pub fn run(function: &mut Function, _: &mut Context) -> bool {
    let (mut changed, mut masked_loads) = (false, Vec::new());
    for inst in function.insts().collect::<Vec<_>>() {
        let wider = match function[inst] {
            Op::Store(memory, value) => unnarrowed(function, value, 8 * memory.cell.bytes())
                .map(|wide| Op::Store(memory, wide)),
            Op::Binary(BinaryOp::And, value, mask) => {
                let Some(bits) = function.as_int(mask) else { continue };
                masked_loads
                    .extend(as_unsigned(function, value, bits).map(|memory| (inst, value, memory)));
                unnarrowed(function, value, 64 - bits.leading_zeros())
                    .map(|wide| Op::Binary(BinaryOp::And, wide, mask))
            }
            _ => None,
        };
        if let Some(op) = wider {
            (function[inst], changed) = (op, true);
        }
    }
    if !masked_loads.is_empty() {
        let uses = use_counts(function);
        for (mask, load, memory) in masked_loads.into_iter().filter(|&(_, load, _)| uses[load] == 1)
        {
            (function[load], changed) = (Op::Load(memory), true);
            function.replace(mask, load);
        }
        function.apply_replacements();
    }
    changed
}

/// What `value` was narrowed from, if that has the same lowest `bits`.
fn unnarrowed(function: &Function, value: Value, bits: u32) -> Option<Value> {
    let Op::Unary(UnaryOp::Narrow(cell), wide) = function[value] else { return None };
    (bits <= 8 * cell.bytes()).then_some(wide)
}

/// The load that gives `value & mask` at once.
fn as_unsigned(function: &Function, value: Value, mask: i64) -> Option<Memory> {
    let Op::Load(memory) = function[value] else { return None };
    match (memory.cell, mask) {
        (Cell::I8, 0xff) => Some(Memory { cell: Cell::U8, ..memory }),
        (Cell::I16, 0xffff) => Some(Memory { cell: Cell::U16, ..memory }),
        _ => None,
    }
}

fn use_counts(function: &Function) -> SecondaryMap<Value, u32> {
    let mut uses = SecondaryMap::with_capacity(function.values.len());
    function.insts().for_each(|inst| function[inst].for_each_operand(|operand| uses[operand] += 1));
    for data in function.blocks.values() {
        data.terminator.for_each_operand(|operand| uses[operand] += 1);
    }
    uses
}
