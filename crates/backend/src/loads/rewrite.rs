//! Takes the redundant loads out of the code, and adds the block parameters that replace them.

use aliasc_machine::{Inst, Reg};
use cranelift_entity::packed_option::PackedOption;
use cranelift_entity::{PrimaryMap, SecondaryMap};

use super::{Phi, PhiId, Value};
use crate::abi::Class;
use crate::code::Role;
use crate::flow::Flow;
use crate::vcode::{Exit, Op, VCode, VRegData};
use crate::vreg::VReg;

pub fn apply(
    vcode: &mut VCode,
    flow: &Flow,
    phis: &PrimaryMap<PhiId, Phi>,
    replacements: &SecondaryMap<VReg, Option<Value>>,
    check_alias: bool,
) {
    let mut params = Params { phis, made: SecondaryMap::new(), incomplete: Vec::new() };
    let mut renamed = SecondaryMap::<VReg, PackedOption<VReg>>::new();
    for at in 0..vcode.blocks.len() {
        let old = std::mem::take(&mut vcode.blocks[at].ops);
        let mut ops = Vec::with_capacity(old.len());
        for op in old {
            let Op::Plain { template, def, uses: [address, _], .. } = op else {
                ops.push(op);
                continue;
            };
            let Some(value) = replacements[def] else {
                ops.push(op);
                continue;
            };
            let value = params.register(vcode, value, vcode.class(def));
            ops.extend(check_alias.then(|| verification(template, address, value)));
            // The operand of a derived value must not be rematerialisable, so a constant is copied.
            match vcode.remat(value) {
                Some(_) => ops.push(copy(def, value, vcode.class(def))),
                None => renamed[def] = value.into(),
            }
        }
        vcode.blocks[at].ops = ops;
    }
    params.pass_arguments(vcode, flow);
    vcode.rename_uses(|vreg| renamed[vreg].expand().unwrap_or(vreg));
}

fn verification(load: Inst, address: VReg, value: VReg) -> Op {
    let Inst::Load { op, access: Some(access), .. } = load else {
        unreachable!("only the program's loads are replaced")
    };
    let template = Inst::Verify { op, expected: Reg::ZERO, address: Reg::ZERO, access };
    Op::Plain { template, def: VReg::ZERO, uses: [address, value], role: Role::Other }
}

fn copy(def: VReg, value: VReg, class: Class) -> Op {
    let template = Inst::copy(class.result(), class.result());
    let uses = [value, if class == Class::Float { value } else { VReg::ZERO }];
    Op::Plain { template, def, uses, role: Role::Other }
}

/// The block parameters that have been made.
struct Params<'a> {
    phis: &'a PrimaryMap<PhiId, Phi>,
    made: SecondaryMap<PhiId, PackedOption<VReg>>,
    /// Those that have no arguments yet.
    incomplete: Vec<(PhiId, VReg)>,
}

impl Params<'_> {
    fn register(&mut self, vcode: &mut VCode, value: Value, class: Class) -> VReg {
        match value {
            Value::In(vreg) => vreg,
            Value::Merged(phi) => self.made[phi].expand().unwrap_or_else(|| {
                let param = vcode.vregs.push(VRegData { class, remat: None });
                self.made[phi] = param.into();
                self.incomplete.push((phi, param));
                param
            }),
        }
    }

    fn pass_arguments(mut self, vcode: &mut VCode, flow: &Flow) {
        while let Some((phi, param)) = self.incomplete.pop() {
            let Phi { block, ref arguments } = self.phis[phi];
            vcode.blocks[block].params.push(param);
            for (&from, &argument) in flow.nodes[block].predecessors.iter().zip(arguments) {
                let argument = self.register(vcode, argument, vcode.class(param));
                let Exit::Jump(passed) = &mut vcode.blocks[from].exit else {
                    unreachable!("only a jump leads to a join")
                };
                passed.push(argument);
            }
        }
    }
}
