//! Mod-k analysis of the machine code, and the passes that use it.
//!
//! The analysis is the block algorithm of the mod-k paper, on the descriptors of [`aliasc_alias`].
//! A block starts from the merge of its predecessors' lists, which describe only the registers that
//! blocks share, and works out the rest as it goes. The paper iterates, and fills in loop counters
//! at once to save iterations. Here any other register that a loop writes counts as defined by the
//! loop's header, so one pass reaches the fixed point and the clients can run inside it.
//!
//! # Soundness
//!
//! A [`Name`] stands for the latest execution of one instruction or join. An older execution could
//! only survive by going round a cycle, in a register that the cycle writes or in a remembered
//! memory word. The start of every cycle renames those registers and forgets those words. So two
//! descriptors with one base always speak of the same value.

mod contents;
mod memory;
mod redundancy;
mod schedule;

use aliasc_machine::{ImmOp, Inst, Reg};

use self::contents::{Content, Name, Names};
use self::memory::{Reference, Remembered};
use crate::BackendOptions;
use crate::abi::RegSet;
use crate::code::{Block, Exit, Step};
use crate::flow::Flow;

pub fn improve(flow: &Flow, blocks: &mut [Block], options: &BackendOptions) {
    let loop_writes = loop_writes(flow, blocks);
    let names = Names::new(options.mod_k);
    let mut walk = Walk {
        options,
        names,
        registers: [Content::ZERO; 64],
        known: RegSet::EMPTY,
        original: [None; 64],
        memory: Remembered::default(),
        out: Vec::new(),
    };
    let mut out_lists: Vec<OutList> = Vec::with_capacity(blocks.len());
    for (at, node) in flow.nodes.iter().enumerate() {
        let writes = match flow.headed_by(at) {
            Some(id) if flow.is_closed_from_within(id) => &loop_writes[id],
            _ if node.predecessors.iter().any(|&from| from >= at) => &Writes::EVERYTHING,
            _ => &Writes::NOTHING,
        };
        let earlier = node.predecessors.iter().filter_map(|&from| out_lists.get(from));
        walk.enter(blocks[at].live_in | ALWAYS_SHARED, earlier, writes);
        let shared =
            node.successors.iter().fold(ALWAYS_SHARED, |set, &next| set | blocks[next].live_in);
        walk.block(&mut blocks[at], shared);
        out_lists.push(walk.out_list(if node.successors.is_empty() {
            RegSet::EMPTY
        } else {
            shared
        }));
    }
}

const ALWAYS_SHARED: RegSet = RegSet::of(Reg::SP);

/// What is known at the end of a block.
struct OutList {
    shared: RegSet,
    /// One for each of `shared`, in order.
    contents: Vec<Content>,
    memory: Remembered,
}

/// What a cycle does to the registers.
#[derive(Clone, Copy)]
struct Writes {
    /// Set in some way other than by adding a constant.
    arbitrary: RegSet,
    /// For each integer register, all the constants that are added to it, or-ed together. Their
    /// greatest common divisor with a power of two is the same.
    steps: [i32; 32],
    is_cycle: bool,
}

impl Writes {
    const NOTHING: Self = Self { arbitrary: RegSet::EMPTY, steps: [0; 32], is_cycle: false };
    const EVERYTHING: Self = Self { arbitrary: RegSet::ALL, is_cycle: true, ..Self::NOTHING };
}

fn loop_writes(flow: &Flow, blocks: &[Block]) -> Vec<Writes> {
    let mut all = vec![Writes { is_cycle: true, ..Writes::NOTHING }; flow.loops.len()];
    for (block, node) in blocks.iter().zip(&flow.nodes) {
        let Some(writes) = node.within.map(|id| &mut all[id]) else { continue };
        for step in &block.steps {
            match step.inst() {
                Inst::AluImm { op: ImmOp::Addi | ImmOp::Addiw, rd, rs, imm }
                    if rd == rs && imm != 0 =>
                {
                    writes.steps[rd.index()] |= imm;
                }
                _ => writes.arbitrary |= step.writes(),
            }
        }
    }
    for (id, data) in flow.loops.iter().enumerate().rev() {
        let inner = all[id];
        if let Some(outer) = data.parent.map(|parent| &mut all[parent]) {
            outer.arbitrary |= inner.arbitrary;
            outer.steps.iter_mut().zip(inner.steps).for_each(|(step, inner)| *step |= inner);
        }
    }
    all
}

/// The pass through one function.
struct Walk<'a> {
    options: &'a BackendOptions,
    names: Names,
    /// Right for the registers in `known`.
    registers: [Content; 64],
    known: RegSet,
    /// The register that each was last copied from in this block.
    original: [Option<Reg>; 64],
    memory: Remembered,
    /// The current block's new steps, each with the memory that it touches.
    out: Vec<(Step, Option<Reference>)>,
}

impl Walk<'_> {
    /// Merges the predecessors' lists.
    fn enter<'l>(
        &mut self,
        shared: RegSet,
        lists: impl Iterator<Item = &'l OutList> + Clone,
        writes: &Writes,
    ) {
        (self.known, self.original) = (RegSet::EMPTY, [None; 64]);
        self.set(Reg::ZERO, Content::ZERO);
        for reg in (shared - writes.arbitrary).iter() {
            let arriving = lists.clone().map(|list| list.contents[list.shared.rank(reg)]);
            let step = writes.steps.get(reg.index()).copied().unwrap_or(0);
            let content = self.names.merged(arriving, step);
            self.set(reg, content);
        }
        self.memory = match writes.is_cycle {
            true => Remembered::default(),
            false => Remembered::common(lists.map(|list| &list.memory)),
        };
    }

    fn block(&mut self, block: &mut Block, shared: RegSet) {
        if block.steps.is_empty() {
            return;
        }
        block.steps.drain(..).for_each(|step| self.step(step));
        let read_by_exit = match &mut block.exit {
            Exit::Branch(_, operands) => {
                *operands = operands.map(|reg| self.earliest_holder(reg));
                operands.iter().copied().collect()
            }
            Exit::Return { link, results } => *results | RegSet::of(*link),
            Exit::Jump | Exit::Stop => RegSet::EMPTY,
        };
        redundancy::remove_dead(&mut self.out, shared | read_by_exit | RegSet::PRESERVED);
        if self.options.schedule {
            schedule::reorder(&self.out, &self.names, &mut block.steps);
        } else {
            block.steps.extend(self.out.iter().map(|&(step, _)| step));
        }
        self.out.clear();
    }

    fn out_list(&mut self, shared: RegSet) -> OutList {
        let contents = shared.iter().map(|reg| self.get(reg)).collect();
        OutList { shared, contents, memory: std::mem::take(&mut self.memory) }
    }

    fn get(&mut self, reg: Reg) -> Content {
        if !self.known.contains(reg) {
            let name: Name = self.names.fresh();
            self.set(reg, name.into());
        }
        self.registers[reg.index()]
    }

    fn set(&mut self, reg: Reg, content: Content) {
        self.registers[reg.index()] = content;
        self.known |= RegSet::of(reg);
    }
}
