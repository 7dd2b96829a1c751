//! Register allocation, by regalloc2. Each use of a cheap value makes it afresh.

mod recipes;

use aliasc_machine::{Inst, Reg};
use cranelift_entity::EntityRef;
use regalloc2::{self as ra, Allocation, InstOrEdit, Operand, PReg, PRegSet, RegClass};

use crate::abi::{Class, PARKING, RegSet, TRANSIT};
use crate::code::{self, Block, Draft, Place, Step};
use crate::flow::Flow;
use crate::vcode::{Call, Exit, Op, Recipe, VCode, VReg, with_registers};

pub fn allocate(vcode: &VCode, flow: &Flow) -> Vec<Block<Draft>> {
    let problem = Problem::new(vcode, flow);
    let by_class = |set: RegSet| {
        let [integers, floats] = Class::ALL.map(|class| preg_set(set & class.registers()));
        [integers, floats, PRegSet::empty()]
    };
    let environment = ra::MachineEnv {
        preferred_regs_by_class: by_class(RegSet::VOLATILE),
        non_preferred_regs_by_class: by_class(RegSet::PRESERVED),
        scratch_by_class: [None, Some(preg(PARKING)), None],
        fixed_stack_slots: Vec::new(),
    };
    let output = ra::run(&problem, &environment, &Default::default()).expect("the code is in SSA");
    if cfg!(debug_assertions) && problem.kinds.len() < 2000 {
        let mut checker = ra::checker::Checker::new(&problem, &environment);
        checker.prepare(&output);
        checker.run().expect("the allocation is right");
    }
    let moved = output.edits.iter().map(|(_, ra::Edit::Move { to, .. })| to);
    let used: RegSet =
        output.allocs.iter().chain(moved).filter(|a| a.is_reg()).map(|&a| reg(a)).collect();
    (0..flow.nodes.len()).map(|at| problem.rewrite(&output, at, used)).collect()
}

enum Kind<'a> {
    Arguments,
    Make(Recipe),
    Plain(Inst, VReg, [VReg; 2]),
    Call(&'a Call),
    Exit(&'a Exit),
}

#[derive(Default)]
struct Problem<'a> {
    kinds: Vec<Kind<'a>>,
    operands: Vec<Operand>,
    ends: Vec<usize>,
    blocks: Vec<ProblemBlock>,
    vregs: usize,
}

struct ProblemBlock {
    insts: ra::InstRange,
    successors: Vec<ra::Block>,
    predecessors: Vec<ra::Block>,
    params: Vec<ra::VReg>,
    arguments: Vec<ra::VReg>,
}

impl<'a> Problem<'a> {
    fn new(vcode: &'a VCode, flow: &Flow) -> Self {
        let mut this = Self { vregs: vcode.vregs.len(), ends: vec![0], ..Self::default() };
        let name = |vreg: VReg| ra::VReg::new(vreg.index(), class(vcode.class(vreg)));
        let fixed = |&(vreg, reg): &(VReg, Reg)| Operand::reg_fixed_def(name(vreg), preg(reg));
        for (block, node) in vcode.blocks.iter().zip(&flow.nodes) {
            let first = ra::Inst::new(this.kinds.len());
            if this.kinds.is_empty() {
                this.push(Kind::Arguments, vcode.arguments.iter().map(fixed).collect());
            }
            for op in &block.ops {
                match op {
                    &Op::Plain { template, def, uses } => {
                        let mut operands = this.plain_uses(vcode, uses);
                        operands.extend((def != VReg::ZERO).then(|| Operand::reg_def(name(def))));
                        this.push(Kind::Plain(template, def, uses), operands);
                    }
                    Op::Call(call) => {
                        let target =
                            call.target.map(|vreg| Operand::reg_use(this.get(vcode, vreg)));
                        let mut operands = Vec::from_iter(target);
                        operands.extend(this.fixed_uses(vcode, &call.arguments));
                        operands.extend(call.results.iter().map(fixed));
                        this.push(Kind::Call(call), operands);
                    }
                }
            }
            let mut arguments = Vec::new();
            let operands = match &block.exit {
                Exit::Jump(values) => {
                    arguments.extend(values.iter().map(|&vreg| this.get(vcode, vreg)));
                    Vec::new()
                }
                Exit::Branch(_, uses) => this.plain_uses(vcode, *uses),
                Exit::Return(results) => {
                    let mut operands = this.fixed_uses(vcode, results);
                    operands.push(Operand::reg_fixed_use(name(VReg::LINK), preg(Reg::RA)));
                    operands
                }
                Exit::Stop => Vec::new(),
            };
            this.push(Kind::Exit(&block.exit), operands);
            let blocks = |list: &[usize]| list.iter().map(|&at| ra::Block::new(at)).collect();
            this.blocks.push(ProblemBlock {
                insts: ra::InstRange::new(first, ra::Inst::new(this.kinds.len())),
                successors: blocks(&node.successors),
                predecessors: blocks(&node.predecessors),
                params: block.params.iter().map(|&param| name(param)).collect(),
                arguments,
            });
        }
        this
    }

    fn plain_uses(&mut self, vcode: &VCode, uses: [VReg; 2]) -> Vec<Operand> {
        let real = uses.into_iter().filter(|&vreg| vreg != VReg::ZERO);
        real.map(|vreg| Operand::reg_use(self.get(vcode, vreg))).collect()
    }

    fn fixed_uses(&mut self, vcode: &VCode, uses: &[(VReg, Reg)]) -> Vec<Operand> {
        let fixed = |&(vreg, reg): &_| Operand::reg_fixed_use(self.get(vcode, vreg), preg(reg));
        uses.iter().map(fixed).collect()
    }

    fn get(&mut self, vcode: &VCode, vreg: VReg) -> ra::VReg {
        let class = class(vcode.class(vreg));
        let Some(recipe) = vcode.recipe(vreg) else { return ra::VReg::new(vreg.index(), class) };
        let made = ra::VReg::new(self.vregs, class);
        self.vregs += 1;
        let operand = vcode.essential(vreg).map(|vreg| Operand::reg_use(self.get(vcode, vreg)));
        self.push(
            Kind::Make(recipe),
            operand.into_iter().chain([Operand::reg_def(made)]).collect(),
        );
        made
    }

    fn push(&mut self, kind: Kind<'a>, operands: Vec<Operand>) {
        self.kinds.push(kind);
        self.operands.extend(operands);
        self.ends.push(self.operands.len());
    }

    fn rewrite(&self, output: &ra::Output, at: usize, live_in: RegSet) -> Block<Draft> {
        let mut block = Block { steps: Vec::new(), exit: code::Exit::Stop, live_in };
        for item in output.block_insts_and_edits(self, ra::Block::new(at)) {
            let inst = match item {
                InstOrEdit::Inst(inst) => inst,
                InstOrEdit::Edit(&ra::Edit::Move { from, to }) => {
                    copy(from, to, &mut block.steps);
                    continue;
                }
            };
            let regs = output.inst_allocs(inst);
            let (first, last) = (regs.first().map(|&a| reg(a)), regs.last().map(|&a| reg(a)));
            let (first, last) = (first.unwrap_or(Reg::ZERO), last.unwrap_or(Reg::ZERO));
            let mut regs = regs.iter().map(|&allocation| reg(allocation));
            let mut next = |vreg| if vreg == VReg::ZERO { Reg::ZERO } else { regs.next().unwrap() };
            let regs_of = |list: &[(VReg, Reg)]| list.iter().map(|&(_, reg)| reg).collect();
            match self.kinds[inst.index()] {
                Kind::Arguments | Kind::Exit(Exit::Stop) => {}
                Kind::Make(recipe) => recipes::make(recipe, last, first, &mut block.steps),
                Kind::Plain(template, def, uses) => {
                    let operands = uses.map(&mut next);
                    block.steps.push(with_registers(template, next(def), operands).into());
                }
                Kind::Call(call) => block.steps.push(Draft::Step(Step::Call {
                    inst: with_registers(call.template, Reg::RA, [first; 2]),
                    arguments: regs_of(&call.arguments),
                    clobbers: call.clobbers,
                })),
                Kind::Exit(Exit::Jump(_)) => block.exit = code::Exit::Jump,
                Kind::Exit(&Exit::Branch(cond, uses)) => {
                    block.exit = code::Exit::Branch(cond, uses.map(next));
                }
                Kind::Exit(Exit::Return(results)) => {
                    block.exit = code::Exit::Return { link: Reg::RA, results: regs_of(results) };
                }
            }
        }
        block
    }
}

impl ra::Function for Problem<'_> {
    fn num_insts(&self) -> usize {
        self.kinds.len()
    }

    fn num_blocks(&self) -> usize {
        self.blocks.len()
    }

    fn entry_block(&self) -> ra::Block {
        ra::Block::new(0)
    }

    fn block_insns(&self, block: ra::Block) -> ra::InstRange {
        self.blocks[block.index()].insts
    }

    fn block_succs(&self, block: ra::Block) -> &[ra::Block] {
        &self.blocks[block.index()].successors
    }

    fn block_preds(&self, block: ra::Block) -> &[ra::Block] {
        &self.blocks[block.index()].predecessors
    }

    fn block_params(&self, block: ra::Block) -> &[ra::VReg] {
        &self.blocks[block.index()].params
    }

    fn is_ret(&self, inst: ra::Inst) -> bool {
        matches!(self.kinds[inst.index()], Kind::Exit(Exit::Return(_) | Exit::Stop))
    }

    fn is_branch(&self, inst: ra::Inst) -> bool {
        matches!(self.kinds[inst.index()], Kind::Exit(Exit::Jump(_) | Exit::Branch(..)))
    }

    fn branch_blockparams(&self, block: ra::Block, _: ra::Inst, _: usize) -> &[ra::VReg] {
        &self.blocks[block.index()].arguments
    }

    fn inst_operands(&self, inst: ra::Inst) -> &[Operand] {
        &self.operands[self.ends[inst.index()]..self.ends[inst.index() + 1]]
    }

    fn inst_clobbers(&self, inst: ra::Inst) -> PRegSet {
        let Kind::Call(call) = self.kinds[inst.index()] else { return PRegSet::empty() };
        preg_set(call.clobbers - call.results.iter().map(|&(_, reg)| reg).collect())
    }

    fn num_vregs(&self) -> usize {
        self.vregs
    }

    fn spillslot_size(&self, _: RegClass) -> usize {
        1
    }
}

fn copy(from: Allocation, to: Allocation, steps: &mut Vec<Draft>) {
    let place = |slot: ra::SpillSlot| Place::Spill(VReg::new(slot.index()));
    match (from.as_stack().map(place), to.as_stack().map(place)) {
        (None, None) => steps.push(Inst::copy(reg(to), reg(from)).into()),
        (None, Some(to)) => steps.push(Draft::Save(reg(from), to)),
        (Some(from), None) => steps.push(Draft::Restore(reg(to), from)),
        (Some(from), Some(to)) => {
            steps.extend([Draft::Restore(TRANSIT, from), Draft::Save(TRANSIT, to)]);
        }
    }
}

fn class(class: Class) -> RegClass {
    if class == Class::Float { RegClass::Float } else { RegClass::Int }
}

fn preg(reg: Reg) -> PReg {
    PReg::new(reg.number().into(), if reg.is_float() { RegClass::Float } else { RegClass::Int })
}

fn preg_set(set: RegSet) -> PRegSet {
    set.iter().map(preg).fold(PRegSet::empty(), PRegSet::with)
}

fn reg(allocation: Allocation) -> Reg {
    let preg = allocation.as_reg().expect("every operand asks for a register");
    let number = preg.hw_enc() as u8;
    if preg.class() == RegClass::Float { Reg::float(number) } else { Reg::int(number) }
}
