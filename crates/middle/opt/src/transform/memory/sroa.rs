//! Scalar replacement of aggregates: an object or frame slot whose address is only ever used to
//! load and store at constant offsets becomes one SSA variable for each offset.
//!
//! Such an address reaches no block parameter, so code can only name the latest object of its
//! allocation site, and no alias analysis is needed.

use std::collections::BTreeMap;

use aliasc_ir::{Address, Cell, Constant, Function, Local, Memory, Op, Type, UnaryOp, Value, ssa};

use crate::context::Context;
use crate::{Fate, Pass};

/// More cells than this would only be spilled.
const MAX_CELLS: usize = 32;
/// Replacing an object frees those that it held.
const MAX_ROUNDS: usize = 4;

/// What each offset of an object holds.
type Layout = BTreeMap<i64, (Cell, Type)>;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    for _ in 0..MAX_ROUNDS {
        let objects = replaceable(function);
        if objects.is_empty() {
            break;
        }
        replace(function, context, &objects);
        context.is_dirty = true;
        context.run(function, &[Pass::Simplify, Pass::Loads, Pass::Simplify]);
    }
    false
}

fn replaceable(function: &Function) -> BTreeMap<Value, Layout> {
    let is_object = |value: Value| {
        matches!(function[value], Op::Alloc { .. } | Op::Constant(Constant::Slot(_)))
    };
    if function.slots.is_empty() && !function.insts().any(is_object) {
        return BTreeMap::new();
    }
    // None once the object is known to need memory.
    let mut layouts = BTreeMap::<Value, Option<Layout>>::new();
    let mut note = |pointer: Value, cell: Option<(Cell, Type)>| {
        if function.ty(pointer) != Type::Ptr {
            return;
        }
        let address = Address::of(function, pointer);
        let root = address.root(function);
        if is_object(root) {
            let layout = layouts.entry(root).or_insert_with(|| Some(Layout::new()));
            let cell = cell.filter(|_| address.base == root && address.subscript.is_none());
            *layout = layout.take().zip(cell).and_then(|(mut layout, cell)| {
                (*layout.entry(address.offset).or_insert(cell) == cell).then_some(layout)
            });
        }
    };
    for data in function.blocks.values() {
        for &inst in &data.insts {
            match function[inst] {
                Op::Offset { .. } | Op::Index { .. } | Op::Cast { .. } | Op::Verify(..) => {}
                Op::Load(memory) => note(memory.address, Some((memory.cell, function.ty(inst)))),
                Op::Store(memory, value) => {
                    note(memory.address, Some((memory.cell, function.ty(value))));
                    note(value, None);
                }
                ref op => op.for_each_operand(|operand| note(operand, None)),
            }
        }
        data.terminator.for_each_operand(|operand| note(operand, None));
    }
    let is_tidy = |layout: &Layout| {
        let ends =
            layout.iter().map(|(offset, (cell, _))| offset.saturating_add(cell.bytes().into()));
        layout.len() <= MAX_CELLS && ends.zip(layout.keys().skip(1)).all(|(end, &next)| end <= next)
    };
    layouts
        .into_iter()
        .filter_map(|(object, layout)| Some((object, layout.filter(is_tidy)?)))
        .collect()
}

fn replace(function: &mut Function, context: &mut Context, objects: &BTreeMap<Value, Layout>) {
    let mut locals = BTreeMap::<(Value, i64), Local>::new();
    for (&object, layout) in objects {
        locals.extend(
            layout.iter().map(|(&offset, &(_, ty))| ((object, offset), function.locals.push(ty))),
        );
        if let Some(Constant::Slot(slot)) = function.as_constant(object) {
            function.slots[slot].bytes = 0;
        }
    }
    let local_at = |function: &Function, memory: Memory| {
        let address = Address::of(function, memory.address);
        locals.get(&(address.base, address.offset)).copied()
    };
    let is_gone = |function: &Function, pointer| {
        objects.contains_key(&Address::of(function, pointer).root(function))
    };

    for block in function.blocks.keys() {
        for inst in std::mem::take(&mut function[block].insts) {
            match function[inst] {
                Op::Alloc { .. } if objects.contains_key(&inst) => {
                    for (_, &local) in locals.range((inst, i64::MIN)..=(inst, i64::MAX)) {
                        let zero = function.zero(function.locals[local]);
                        function.append(block, Op::Set(local, zero), Type::Void);
                    }
                }
                Op::Load(memory) if let Some(local) = local_at(function, memory) => {
                    context.remark(memory.access, || Fate::ScalarReplaced);
                    function[inst] = Op::Get(local);
                }
                Op::Store(memory, mut value) if let Some(local) = local_at(function, memory) => {
                    let ty = function.ty(value);
                    if memory.cell != Cell::holding(ty) {
                        value = function.append(
                            block,
                            Op::Unary(UnaryOp::Narrow(memory.cell), value),
                            ty,
                        );
                    }
                    function[inst] = Op::Set(local, value);
                }
                Op::Verify(memory, value)
                    if is_gone(function, memory.address) || is_gone(function, value) =>
                {
                    continue;
                }
                _ => {}
            }
            function[block].insts.push(inst);
        }
    }
    // The allocation itself is now dead code.
    ssa::promote_locals(function);
}
