//! Numbers the values of one function's virtual registers.

use aliasc_ir::AccessId;
use aliasc_machine::{Host, Inst, Reg, SourceLine};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::Base;
use crate::code::{MemoryId, Role};
use crate::flow::Flow;
use crate::values::{Content, Definition, Name, Names};
use crate::vcode::{Exit, Op, Remat, VCode};
use crate::vreg::VReg;

pub struct Numbering {
    pub names: Names,
    /// The address of each load and store that is still in the code.
    pub addresses: Vec<(MemoryId, Content)>,
    pub joins: FxHashMap<Name, Join>,
    /// Where the opaque values come from, other than joins and arithmetic.
    origins: SecondaryMap<Name, Option<Base>>,
    contents: SecondaryMap<VReg, Option<Content>>,
}

/// The arguments of one block parameter.
#[derive(Default)]
pub struct Join {
    /// From earlier blocks. Their names are less than the parameter's.
    pub forward: SmallVec<[Content; 2]>,
    /// Along edges that close a cycle.
    pub backward: SmallVec<[Content; 1]>,
}

impl Numbering {
    pub fn new(vcode: &VCode, flow: &Flow) -> Self {
        let mut numbering = Self {
            names: Names::new(),
            addresses: Vec::with_capacity(vcode.memory.len()),
            joins: FxHashMap::default(),
            origins: SecondaryMap::new(),
            contents: SecondaryMap::with_capacity(vcode.vregs.len()),
        };
        for &(vreg, reg) in &vcode.arguments {
            numbering.define_opaque(vreg, Some(Base::Argument(reg)));
        }
        for at in 0..vcode.blocks.len() {
            numbering.parameters(vcode, flow, at);
            numbering.instructions(vcode, at);
            if let [header] = flow.nodes[at].successors[..]
                && header <= at
            {
                numbering.close_cycle(vcode, at, header);
            }
        }
        numbering
    }

    /// What defines a name, in the terms of a listing.
    pub fn origin(&self, name: Name) -> Base {
        match self.names.definitions[name] {
            Definition::Symbol(symbol) => Base::Symbol(symbol),
            Definition::Frame(_) => Base::Frame,
            _ if self.joins.contains_key(&name) => Base::Join,
            _ => self.origins[name].unwrap_or(Base::Arithmetic),
        }
    }

    fn parameters(&mut self, vcode: &VCode, flow: &Flow, at: usize) {
        let predecessors = &flow.nodes[at].predecessors;
        for (index, &param) in vcode.blocks[at].params.iter().enumerate() {
            let forward: SmallVec<[Content; 2]> = (predecessors.iter())
                .filter(|&&from| from < at)
                .map(|&from| self.content(vcode, arguments(vcode, from)[index]))
                .collect();
            if forward.len() == predecessors.len() && forward.iter().all(|&it| it == forward[0]) {
                self.contents[param] = Some(forward[0]);
            } else {
                let name = self.define_opaque(param, None);
                self.joins.insert(name, Join { forward, ..Join::default() });
            }
        }
    }

    fn close_cycle(&mut self, vcode: &VCode, from: usize, header: usize) {
        for (&param, &argument) in vcode.blocks[header].params.iter().zip(arguments(vcode, from)) {
            let [param, argument] = [param, argument].map(|vreg| self.content(vcode, vreg));
            self.joins.entry(param.name).or_default().backward.push(argument);
        }
    }

    fn instructions(&mut self, vcode: &VCode, at: usize) {
        let mut line: Option<SourceLine> = None;
        for op in &vcode.blocks[at].ops {
            match *op {
                Op::Plain { template: Inst::Line(mark), .. } => line = Some(mark),
                Op::Plain { template, def, uses, role } => {
                    if let Role::Access(id) = role {
                        let address = self.content(vcode, uses[0]);
                        self.addresses.push((id, address));
                    }
                    if def != VReg::ZERO {
                        self.define(vcode, template, def, uses);
                    }
                }
                Op::Call(ref call) => {
                    let origin = match call.template {
                        Inst::CallHost(Host::Alloc | Host::AllocPointerFree) => Base::Allocation,
                        _ => Base::Call,
                    };
                    op.for_each_def(|def| _ = self.define_opaque(def, line.map(origin)));
                }
            }
        }
    }

    fn define(&mut self, vcode: &VCode, inst: Inst, def: VReg, uses: [VReg; 2]) {
        if let Inst::Load { access, .. } = inst {
            let origin = access.map(AccessId::from_u32).map_or(Base::StackArgument, Base::Load);
            self.define_opaque(def, Some(origin));
        } else {
            let operands = uses.map(|vreg| self.content(vcode, vreg));
            self.contents[def] = Some(self.result(inst, operands));
        }
    }

    fn define_opaque(&mut self, vreg: VReg, origin: Option<Base>) -> Name {
        let name = self.names.fresh();
        (self.contents[vreg], self.origins[name]) = (Some(name.into()), origin);
        name
    }

    fn result(&mut self, inst: Inst, operands: [Content; 2]) -> Content {
        (self.names.exact(inst, operands))
            .or_else(|| self.names.inexact(inst, operands))
            .unwrap_or_else(|| self.names.fresh().into())
    }

    /// A rematerialisable value has no definition, so it is numbered at its first use.
    fn content(&mut self, vcode: &VCode, vreg: VReg) -> Content {
        if let Some(content) = self.contents[vreg] {
            return content;
        }
        let content = match vcode.remat(vreg).expect("a definition comes before its uses") {
            Remat::Int(number) => Content::ZERO.plus(number),
            Remat::Float(..) | Remat::Pooled(_) => self.names.fresh().into(),
            Remat::Symbol(symbol, offset) => {
                self.names.named(Definition::Symbol(symbol)).plus(offset.into())
            }
            Remat::Frame(object, offset) => {
                self.names.named(Definition::Frame(object)).plus(offset.into())
            }
            Remat::Derived(op, operand, imm) => {
                let operands = [self.content(vcode, operand), Content::ZERO];
                self.result(Inst::AluImm { op, rd: Reg::ZERO, rs: Reg::ZERO, imm }, operands)
            }
        };
        *self.contents[vreg].insert(content)
    }
}

fn arguments(vcode: &VCode, block: usize) -> &[VReg] {
    match &vcode.blocks[block].exit {
        Exit::Jump(arguments) => arguments,
        _ => &[],
    }
}
