//! After register allocation: removes the reloads and the address arithmetic whose results a
//! register still holds, and hands each block to the scheduler.
//!
//! It numbers the values of the real registers, and a block starts with those on which all its
//! predecessors agree.
//!
//! # Soundness
//!
//! A [`Name`](crate::values::Name) stands for the latest execution of one instruction. An older
//! execution could only survive by going round a cycle, in a register that the cycle writes or in a
//! remembered word of memory. The start of every cycle forgets both.
//!
//! The collector must find each live object. At a call, every register that the allocator left live
//! still gets its value, even if this pass has taken away all its readers. So an object is never
//! left with only a pointer that lies outside it.

mod rewrite;
mod spills;

use aliasc_machine::Reg;

pub use self::spills::PrivateWord;
use self::spills::Remembered;
use crate::BackendOptions;
use crate::abi::RegSet;
use crate::code::{Block, Exit, Step};
use crate::flow::Flow;
use crate::values::{Content, Names};

/// A step, with the word that it touches if it is one of the compiler's own loads and stores.
pub type Rewritten = (Step, Option<PrivateWord>);

/// `finish` turns each block's new steps into its final ones.
pub fn improve(
    flow: &Flow,
    blocks: &mut [Block],
    options: &BackendOptions,
    mut finish: impl FnMut(&[Rewritten], &mut Vec<Step>),
) {
    let loop_writes = loop_writes(flow, blocks);
    let mut walk = Walk {
        options,
        names: Names::new(),
        registers: [Content::ZERO; 64],
        known: RegSet::EMPTY,
        original: [None; 64],
        memory: Remembered::default(),
        out: Vec::new(),
    };
    let mut on_exit: Vec<ExitState> = Vec::with_capacity(blocks.len());
    for (at, node) in flow.nodes.iter().enumerate() {
        let cycle_writes = match flow.headed_by(at) {
            Some(id) if flow.is_closed_from_within(id) => Some(loop_writes[id]),
            _ => node.predecessors.iter().any(|&from| from >= at).then_some(RegSet::ALL),
        };
        let earlier = node.predecessors.iter().filter_map(|&from| on_exit.get(from));
        walk.enter(blocks[at].live_in | ALWAYS_LIVE, earlier, cycle_writes);
        let live_out =
            node.successors.iter().fold(ALWAYS_LIVE, |set, &next| set | blocks[next].live_in);
        if !blocks[at].steps.is_empty() {
            walk.block(&mut blocks[at], live_out);
            finish(&walk.out, &mut blocks[at].steps);
        }
        on_exit.push(walk.leave(if node.successors.is_empty() { RegSet::EMPTY } else { live_out }));
    }
}

const ALWAYS_LIVE: RegSet = RegSet::of(Reg::SP);

/// What is known at the end of a block.
struct ExitState {
    live: RegSet,
    /// One for each of `live`, in order.
    contents: Vec<Content>,
    memory: Remembered,
}

/// The registers that each loop writes, with the loops inside it.
fn loop_writes(flow: &Flow, blocks: &[Block]) -> Vec<RegSet> {
    let mut all = vec![RegSet::EMPTY; flow.loops.len()];
    for (block, node) in blocks.iter().zip(&flow.nodes) {
        if let Some(id) = node.within {
            block.steps.iter().for_each(|step| all[id] |= step.writes());
        }
    }
    for (id, data) in flow.loops.iter().enumerate().rev() {
        let inner = all[id];
        data.parent.into_iter().for_each(|parent| all[parent] |= inner);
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
    /// The current block's new steps.
    out: Vec<Rewritten>,
}

impl Walk<'_> {
    /// `cycle_writes` is what a cycle through this block overwrites, if there is one.
    fn enter<'s>(
        &mut self,
        live: RegSet,
        states: impl Iterator<Item = &'s ExitState> + Clone,
        cycle_writes: Option<RegSet>,
    ) {
        (self.known, self.original) = (RegSet::EMPTY, [None; 64]);
        self.set(Reg::ZERO, Content::ZERO);
        for reg in (live - cycle_writes.unwrap_or_default()).iter() {
            let mut arriving = states.clone().map(|state| state.contents[state.live.rank(reg)]);
            if let Some(first) = arriving.next().filter(|&first| arriving.all(|it| it == first)) {
                self.set(reg, first);
            }
        }
        self.memory = match cycle_writes {
            Some(_) => Remembered::default(),
            None => Remembered::common(states.map(|state| &state.memory)),
        };
    }

    /// Moves the block's steps to `out`.
    fn block(&mut self, block: &mut Block, live_out: RegSet) {
        let live_after = |exit: Exit| live_out | exit.reads() | RegSet::PRESERVED;
        let roots = rewrite::live_across_calls(&block.steps, live_after(block.exit));
        self.out.clear();
        block.steps.drain(..).for_each(|step| self.step(step));
        if let Exit::Branch(_, operands) = &mut block.exit {
            *operands = operands.map(|reg| self.earliest_holder(reg));
        }
        rewrite::remove_dead(&mut self.out, live_after(block.exit), &roots);
    }

    fn leave(&mut self, live: RegSet) -> ExitState {
        let contents = live.iter().map(|reg| self.get(reg)).collect();
        ExitState { live, contents, memory: std::mem::take(&mut self.memory) }
    }

    fn get(&mut self, reg: Reg) -> Content {
        if !self.known.contains(reg) {
            let name = self.names.fresh();
            self.set(reg, name.into());
        }
        self.registers[reg.index()]
    }

    fn set(&mut self, reg: Reg, content: Content) {
        self.registers[reg.index()] = content;
        self.known |= RegSet::of(reg);
    }
}
