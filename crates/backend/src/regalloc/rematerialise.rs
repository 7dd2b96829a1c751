//! Rematerialisation: the instructions that compute a constant or an address again.

use aliasc_machine::{Inst, LoadKind, LoadOp, Reg, Symbol, UnaryOp};

use crate::abi::SCRATCH;
use crate::code::{Note, Pseudo, Step};
use crate::vcode::Remat;
use crate::vreg::VReg;

/// Computes the value into `rd`. The operand of a derived value is in `operand`.
pub fn emit(vreg: VReg, remat: Remat, rd: Reg, operand: Reg, steps: &mut Vec<Pseudo>) {
    if let Remat::Derived(_, from, _) = remat {
        Note::Reads(operand, from).leave(steps);
    }
    compute(remat, rd, operand, steps);
    Note::Wrote(rd, vreg).leave(steps);
}

fn compute(remat: Remat, rd: Reg, operand: Reg, steps: &mut Vec<Pseudo>) {
    let last = match remat {
        Remat::Int(value) => Inst::Li { rd, value },
        Remat::Symbol(symbol, offset) => Inst::Lla { rd, symbol, offset },
        Remat::Frame(place, offset) => return steps.push(Pseudo::Address(rd, place, offset)),
        Remat::Derived(op, _, imm) => Inst::AluImm { op, rd, rs: operand, imm },
        Remat::Float(0, precision) => {
            Inst::FloatUnary { op: UnaryOp::FromBits, precision, rd, rs: Reg::ZERO }
        }
        Remat::Float(value, precision) => {
            steps.push(Inst::Li { rd: SCRATCH, value }.into());
            Inst::FloatUnary { op: UnaryOp::FromBits, precision, rd, rs: SCRATCH }
        }
        Remat::Pooled(data) => {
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
    steps.push(Pseudo::Step(Step::Inst(last, remat.role())));
}
