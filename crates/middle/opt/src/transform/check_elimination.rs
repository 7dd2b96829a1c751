//! Check elimination: removes the null, bounds and range checks that earlier tests imply, and
//! settles such branches. A length that was loaded only for a check then goes with the dead code.

use aliasc_ir::{Function, Op, Terminator};

use crate::analysis::control_flow::ControlFlow;
use crate::analysis::program_points::ProgramPoint;
use crate::analysis::ranges::Ranges;
use crate::context::Context;

pub fn run(function: &mut Function, context: &mut Context) -> bool {
    let control = ControlFlow::new(function);
    let mut ranges = Ranges::new(function, &context.module.facts, &control);
    let (mut needless, mut settled) = (cranelift_entity::EntitySet::new(), Vec::new());
    for &block in control.cfg.order() {
        for (&inst, position) in function[block].insts.iter().zip(1..) {
            if let Op::Check { test, .. } = function[inst]
                && ranges.holds(test, ProgramPoint { block, position })
            {
                needless.insert(inst);
            }
        }
        if let Terminator::Branch(test, _) = function[block].terminator
            && !function.ty(test.left).is_float()
        {
            let outcomes = [test, test.negated()];
            let sure =
                outcomes.iter().position(|&test| ranges.holds(test, ProgramPoint::end_of(block)));
            settled.extend(sure.map(|taken| (block, taken)));
        }
    }

    function.retain_insts(|inst, _| !needless.contains(inst));
    for &(block, taken) in &settled {
        let edge = function[block].terminator.edges()[taken].clone();
        function[block].terminator = Terminator::Jump(edge);
    }
    !needless.is_empty() || !settled.is_empty()
}
