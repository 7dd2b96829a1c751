//! Register allocation, with as few loads as can be had in linear time.
//!
//! The allocator walks the blocks in order with a [`State`] of the registers, after Braun and Hack,
//! "Register Spilling and Live-Range Splitting for SSA-Form Programs". A value is spilled only on
//! the path where a call or register pressure displaces it, and reloaded only when it is next used.
//! Each join and each loop header chooses a state, and a parallel move on each edge sets it up.
//!
//! The return address is a value like any other. A value with a [`Remat`] stays in a register for
//! as long as there is room, and is otherwise rematerialised. Preserved registers are simply used:
//! [`crate::shrink_wrap`] saves them afterwards.

mod assign;
mod calls;
mod checker;
mod joins;
mod liveness;
mod lookahead;
mod loops;
mod parallel_move;
mod rematerialise;
mod spills;
mod state;
mod uses;
mod webs;

use aliasc_machine::Reg;
use cranelift_entity::SecondaryMap;

use self::liveness::Liveness;
use self::lookahead::Lookahead;
use self::parallel_move::{Location, ParallelMove, Source};
use self::spills::Spills;
use self::state::State;
use self::uses::Uses;
use crate::abi::RegSet;
use crate::code::{self, Block, FrameObject, Note, Pseudo, Step};
use crate::flow::Flow;
use crate::vcode::{Exit, Op, Remat, VCode, with_registers};
use crate::vreg::VReg;

pub fn allocate(vcode: &VCode, flow: &Flow, holds_constants: bool) -> Vec<Block<Pseudo>> {
    let uses = Uses::new(vcode, flow);
    let liveness = Liveness::new(vcode, flow, &uses);
    let lookahead = Lookahead::new(vcode, flow, &uses, &liveness);
    let returns = vcode.blocks.iter().any(|block| matches!(block.exit, Exit::Return(_)));
    let mut allocator = Allocator {
        vcode,
        flow,
        uses: &uses,
        liveness: &liveness,
        lookahead,
        holds_constants,
        state: State::empty(if returns { RegSet::EMPTY } else { RegSet::PRESERVED }),
        at: 0,
        position: 0,
        locked: RegSet::EMPTY,
        last_reg: SecondaryMap::with_capacity(vcode.vregs.len()),
        settled: SecondaryMap::new(),
        blocks: Vec::with_capacity(vcode.blocks.len()),
        on_entry: vec![None; vcode.blocks.len()],
        on_exit: vec![None; vcode.blocks.len()],
        carried: vec![RegSet::EMPTY; flow.loops.len()],
        spills: Spills::default(),
        moves: ParallelMove::default(),
    };
    (0..vcode.blocks.len()).for_each(|at| allocator.block(at));
    allocator.spills.settle(flow, &allocator.lookahead.webs, &mut allocator.blocks);
    if cfg!(debug_assertions) {
        checker::check(vcode, flow, &mut allocator.blocks);
    }
    allocator.blocks
}

struct Allocator<'a> {
    vcode: &'a VCode,
    flow: &'a Flow,
    uses: &'a Uses,
    liveness: &'a Liveness,
    lookahead: Lookahead,
    /// See [`crate::BackendSettings::hold_constants`].
    holds_constants: bool,

    state: State,
    /// The current block, and the position in it.
    at: usize,
    position: u32,
    /// The operands of the current instruction.
    locked: RegSet,
    /// Where to look for a value in `state`.
    last_reg: SecondaryMap<VReg, Option<Reg>>,
    /// The register in which a join or a loop header expects a value.
    settled: SecondaryMap<VReg, Option<Reg>>,

    blocks: Vec<Block<Pseudo>>,
    /// Of the blocks that a later block jumps back to.
    on_entry: Vec<Option<Box<State>>>,
    /// Of the blocks with a successor still to come.
    on_exit: Vec<Option<Box<State>>>,
    /// For each loop, the registers of its header's parameters.
    carried: Vec<RegSet>,
    spills: Spills,
    moves: ParallelMove,
}

/// A rematerialisable value keeps its register if it is wanted again within this many positions.
const KEEPING_DISTANCE: u32 = 100;

impl Allocator<'_> {
    fn block(&mut self, at: usize) {
        let block = &self.vcode.blocks[at];
        (self.at, self.position) = (at, self.uses.start(at));
        let steps = Vec::with_capacity(block.ops.len() * 3 / 2);
        self.blocks.push(Block { steps, exit: code::Exit::Stop, live_in: RegSet::EMPTY });
        self.enter();
        self.blocks[at].live_in = self.state.occupied();
        for op in &block.ops {
            self.position += 1;
            match op {
                &Op::Plain { template, def, uses, role } => {
                    let operands = self.fetch_operands(uses);
                    let result = (def != VReg::ZERO).then(|| self.take_register(def));
                    self.note_reads(uses.into_iter().zip(operands));
                    let inst = with_registers(template, result.unwrap_or(Reg::ZERO), operands);
                    self.push(Pseudo::Step(Step::Inst(inst, role)));
                    result.into_iter().for_each(|reg| self.write(def, reg));
                }
                Op::Call(call) => self.call(call),
            }
        }
        self.position += 1;
        self.blocks[at].exit = match &block.exit {
            Exit::Jump(_) => code::Exit::Jump,
            &Exit::Branch(cond, operands) => {
                let regs = self.fetch_operands(operands);
                self.note_reads(operands.into_iter().zip(regs));
                code::Exit::Branch(cond, regs)
            }
            Exit::Return(results) => self.leave(results),
            Exit::Stop => code::Exit::Stop,
        };
        match self.flow.nodes[at].successors[..] {
            [] => {}
            [header] if header <= at => self.jump_back(header),
            _ => self.on_exit[at] = Some(Box::new(self.state.clone())),
        }
    }

    fn push(&mut self, step: impl Into<Pseudo>) {
        self.blocks[self.at].steps.push(step.into());
    }

    fn note_reads(&mut self, reads: impl IntoIterator<Item = (VReg, Reg)>) {
        for (vreg, reg) in reads {
            Note::Reads(reg, vreg).leave(&mut self.blocks[self.at].steps);
        }
    }

    /// The last step has put a new value in `reg`.
    fn write(&mut self, vreg: VReg, reg: Reg) {
        Note::Wrote(reg, vreg).leave(&mut self.blocks[self.at].steps);
        self.define(vreg, reg);
    }

    /// Brings the operands into registers, and then frees those that nothing else will want.
    fn fetch_operands(&mut self, operands: [VReg; 2]) -> [Reg; 2] {
        if operands == [VReg::ZERO; 2] {
            return [Reg::ZERO; 2];
        }
        self.locked = operands.iter().filter_map(|&vreg| self.find(vreg)).collect();
        let regs = operands.map(|vreg| self.fetch(vreg));
        self.locked = RegSet::EMPTY;
        for reg in regs {
            if self.state.remats.contains(reg) && !self.is_worth_keeping(self.state.holder(reg)) {
                self.state.free(reg);
            }
        }
        self.expire_dead_values();
        regs
    }

    fn fetch(&mut self, vreg: VReg) -> Reg {
        if vreg == VReg::ZERO {
            return Reg::ZERO;
        }
        let reg = self.find(vreg).unwrap_or_else(|| {
            let remat = self.vcode.remat(vreg);
            let operand = match remat {
                Some(Remat::Derived(_, operand, _)) => self.fetch(operand),
                _ => Reg::ZERO,
            };
            let reg = self.take_register(vreg);
            match remat {
                Some(remat) => {
                    rematerialise::emit(vreg, remat, reg, operand, &mut self.blocks[self.at].steps)
                }
                None => self
                    .push(Pseudo::Restore(reg, FrameObject::Spill(self.lookahead.webs.slot(vreg)))),
            }
            self.put(reg, vreg);
            reg
        });
        self.locked |= RegSet::of(reg);
        reg
    }

    fn is_worth_keeping(&self, remat: VReg) -> bool {
        let next = self.uses.from(remat, self.position + 1).first();
        next.is_some_and(|next| next.position - self.position <= KEEPING_DISTANCE)
            || self.is_held_by_loop(remat)
    }

    /// Whether the innermost loop starts each iteration with this value in a register.
    fn is_held_by_loop(&self, vreg: VReg) -> bool {
        self.settled[vreg].and_then(|_| self.loop_header_state()?.find(vreg)).is_some()
    }

    fn loop_header_state(&self) -> Option<&State> {
        let innermost = &self.flow.loops[self.flow.nodes[self.at].within?];
        self.on_entry[innermost.blocks.start].as_deref()
    }

    fn expire_dead_values(&mut self) {
        while let Some((_, vreg)) = self.lookahead.last_uses.pop_if(|last| last.0 <= self.position)
        {
            self.find(vreg).into_iter().for_each(|reg| self.state.free(reg));
        }
    }

    /// Starts the life of a result or a parameter.
    fn define(&mut self, vreg: VReg, reg: Reg) {
        if self.uses.of(vreg).is_empty() {
            return self.state.free(reg);
        }
        self.put(reg, vreg);
        self.state.unsaved |= RegSet::of(reg);
        self.spills.note_definition(vreg, reg, self.at, &self.blocks);
        if self.liveness.is_always_spilled(vreg) {
            self.save(reg);
        }
        if let Some(phi) = self.lookahead.ranges[vreg].phi.expand()
            && self.settled[phi].is_none()
        {
            self.settled[phi] = self.register_in_next_iteration(phi).or(Some(reg));
        }
    }

    fn put(&mut self, reg: Reg, vreg: VReg) {
        self.state.put(reg, vreg, self.vcode.remat(vreg).is_some());
        self.last_reg[vreg] = Some(reg);
    }

    fn find(&self, vreg: VReg) -> Option<Reg> {
        self.last_reg[vreg].filter(|&reg| self.state.holder(reg) == vreg)
    }

    /// Where a value can be had, given the register that holds it if one does.
    fn source(&self, vreg: VReg, reg: Option<Reg>) -> Source {
        match (reg, self.vcode.remat(vreg)) {
            (Some(reg), _) => Source::At(Location::Reg(reg)),
            (None, Some(remat)) => Source::Made(vreg, remat),
            (None, None) => Source::At(Location::Memory(self.lookahead.webs.slot(vreg))),
        }
    }

    /// Makes sure that a register's value is in its spill slot too.
    fn save(&mut self, reg: Reg) {
        if self.state.unsaved.contains(reg) {
            self.state.unsaved -= RegSet::of(reg);
            self.save_in(self.at, reg, self.state.holder(reg));
        }
    }

    fn save_in(&mut self, block: usize, reg: Reg, vreg: VReg) {
        self.spills.note_save(vreg, block, &self.blocks);
        self.blocks[block]
            .steps
            .push(Pseudo::Save(reg, FrameObject::Spill(self.lookahead.webs.slot(vreg))));
    }
}
