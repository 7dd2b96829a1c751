//! The instructions that make a cheap value.

use aliasc_machine::{Inst, LoadKind, LoadOp, Reg, Symbol, UnaryOp};

use super::Note;
use crate::abi::SCRATCH;
use crate::code::Draft;
use crate::vcode::{Recipe, VReg};

/// Follows a recipe into `rd`. The operand of a derived value is in `operand`.
pub fn make(vreg: VReg, recipe: Recipe, rd: Reg, operand: Reg, steps: &mut Vec<Draft>) {
    if let Recipe::Derived(_, from, _) = recipe {
        Note::Reads(operand, from).leave(steps);
    }
    follow(recipe, rd, operand, steps);
    Note::Wrote(rd, vreg).leave(steps);
}

fn follow(recipe: Recipe, rd: Reg, operand: Reg, steps: &mut Vec<Draft>) {
    let last = match recipe {
        Recipe::Int(value) => Inst::Li { rd, value },
        Recipe::Symbol(symbol, offset) => Inst::Lla { rd, symbol, offset },
        Recipe::Frame(place, offset) => return steps.push(Draft::Address(rd, place, offset)),
        Recipe::Derived(op, _, imm) => Inst::AluImm { op, rd, rs: operand, imm },
        Recipe::Float(0, precision) => {
            Inst::FloatUnary { op: UnaryOp::FromBits, precision, rd, rs: Reg::ZERO }
        }
        Recipe::Float(value, precision) => {
            steps.push(Inst::Li { rd: SCRATCH, value }.into());
            Inst::FloatUnary { op: UnaryOp::FromBits, precision, rd, rs: SCRATCH }
        }
        Recipe::Pooled(data) => {
            steps.push(Inst::Lla { rd: SCRATCH, symbol: Symbol::Data(data), offset: 0 }.into());
            Inst::Load {
                op: LoadOp::Fld,
                rd,
                address: SCRATCH,
                kind: LoadKind::Table,
                access: None,
            }
        }
    };
    steps.push(last.into());
}
