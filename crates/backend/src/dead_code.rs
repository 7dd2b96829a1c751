//! Removes the arithmetic and the block parameters that nothing needs, such as a comparison that
//! was folded into a branch. The program's loads stay even if their values are unused, so
//! that `-O0` executes every one.

use aliasc_machine::Inst;
use cranelift_entity::{EntitySet, SecondaryMap};

use crate::flow::Flow;
use crate::vcode::{Exit, Op, VCode};
use crate::vreg::VReg;

/// What a value needs in order to be computed.
#[derive(Clone, Copy, Default)]
enum Inputs {
    #[default]
    None,
    Operands([VReg; 2]),
    Arguments {
        block: u32,
        index: u32,
    },
}

pub fn remove(vcode: &mut VCode, flow: &Flow) {
    let needed = needed(vcode, flow);
    for (index, node) in flow.nodes.iter().enumerate() {
        if let Exit::Jump(arguments) = &vcode.blocks[index].exit {
            let pairs = arguments.iter().zip(&vcode.blocks[node.successors[0]].params);
            let kept = pairs.filter(|&(_, &param)| needed.contains(param)).map(|(&vreg, _)| vreg);
            vcode.blocks[index].exit = Exit::Jump(kept.collect());
        }
    }
    for block in &mut vcode.blocks {
        block.params.retain(|&param| needed.contains(param));
        block.ops.retain(|op| pure(op).is_none_or(|(def, _)| needed.contains(def)));
    }
}

fn needed(vcode: &VCode, flow: &Flow) -> EntitySet<VReg> {
    let mut inputs = SecondaryMap::with_capacity(vcode.vregs.len());
    let mut pending = Vec::new();
    for (data, block) in vcode.blocks.iter().zip(0..) {
        for (&param, index) in data.params.iter().zip(0..) {
            inputs[param] = Inputs::Arguments { block, index };
        }
        for op in &data.ops {
            match pure(op) {
                Some((def, uses)) => inputs[def] = Inputs::Operands(uses),
                None => op.for_each_use(|vreg| pending.push(vreg)),
            }
        }
        if !matches!(data.exit, Exit::Jump(_)) {
            data.exit.for_each_use(|vreg| pending.push(vreg));
        }
    }
    let mut needed = EntitySet::with_capacity(vcode.vregs.len());
    while let Some(vreg) = pending.pop() {
        let Some(vreg) = vcode.live_operand(vreg).filter(|&vreg| needed.insert(vreg)) else {
            continue;
        };
        match inputs[vreg] {
            Inputs::None => {}
            Inputs::Operands(uses) => pending.extend(uses),
            Inputs::Arguments { block, index } => {
                for &from in &flow.nodes[block as usize].predecessors {
                    if let Exit::Jump(arguments) = &vcode.blocks[from].exit {
                        pending.push(arguments[index as usize]);
                    }
                }
            }
        }
    }
    needed
}

/// The result and operands of an instruction that does nothing but compute.
fn pure(op: &Op) -> Option<(VReg, [VReg; 2])> {
    match *op {
        Op::Plain { template: Inst::Load { access: Some(_), .. }, .. }
        | Op::Plain { def: VReg::ZERO, .. }
        | Op::Call(_) => None,
        Op::Plain { def, uses, .. } => Some((def, uses)),
    }
}
