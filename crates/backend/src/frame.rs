//! Lays out the frame, and turns its objects into addresses.
//!
//! From the stack pointer upwards come outgoing arguments, spills and saved registers with the
//! busiest first, and the function's slots with the smallest first. The word at the stack pointer
//! needs no addition to reach, and the next 2 KB need one.
//!
//! The frame is pushed only on the paths that need it, and stays until they return.

use aliasc_ir::{Function, Slot};
use aliasc_machine::{AluOp, ImmOp, Inst, Reg};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::abi::SCRATCH;
use crate::code::{Block, Exit, FrameObject, Pseudo, Role, Step, stack_load, stack_store};
use crate::flow::{Flow, Node};

/// `must_probe_stack` says of each block whether a call in it could recur without saving anything:
/// code that never returns keeps no return address. Its recursion must overflow the stack all the
/// same, so it gets a frame and touches it.
pub fn build(
    function: &Function,
    flow: &Flow,
    blocks: Vec<Block<Pseudo>>,
    must_probe_stack: impl Fn(usize) -> bool,
    outgoing_words: u32,
) -> Vec<Block> {
    let needs_frame = |&at: &usize| {
        blocks[at].steps.iter().any(|step| match step {
            Pseudo::Step(Step::Call { inst: Inst::CallHost(_), .. }) => false,
            Pseudo::Step(Step::Call { .. }) => must_probe_stack(at),
            _ => object_of(step).is_some(),
        })
    };
    let has_frame = flow.reached_from((0..blocks.len()).filter(needs_frame));
    let frame = Frame::new(function, flow, &blocks, outgoing_words);
    let is_join = |at: usize| flow.nodes[at].predecessors.len() > 1;

    let lower = |(at, block): (usize, Block<Pseudo>)| {
        let node = &flow.nodes[at];
        let mut steps = Vec::with_capacity(block.steps.len() + 4);
        let push = |steps: &mut Vec<Step>| {
            add_to_sp(steps, Reg::SP, -frame.bytes);
            let probe = Step::Inst(stack_store(Reg::ZERO, Reg::SP), Role::StackProbe);
            steps.extend(must_probe_stack(at).then_some(probe));
        };
        if has_frame[at] && !is_join(at) && node.predecessors.iter().all(|&from| !has_frame[from]) {
            push(&mut steps);
        }
        block.steps.iter().for_each(|&pseudo| frame.lower(pseudo, &mut steps));
        match (block.exit, node.successors.first()) {
            (Exit::Return { .. }, _) if has_frame[at] => {
                add_to_sp(&mut steps, Reg::SP, frame.bytes)
            }
            (Exit::Jump, Some(&next)) if !has_frame[at] && has_frame[next] && is_join(next) => {
                push(&mut steps);
            }
            _ => {}
        }
        Block { steps, exit: block.exit, live_in: block.live_in }
    };
    blocks.into_iter().enumerate().map(lower).collect()
}

struct Frame {
    words: FxHashMap<FrameObject, i64>,
    slots: SecondaryMap<Slot, i64>,
    bytes: i64,
}

impl Frame {
    fn new(
        function: &Function,
        flow: &Flow,
        blocks: &[Block<Pseudo>],
        outgoing_words: u32,
    ) -> Self {
        let mut objects = by_traffic(blocks.iter().zip(&flow.nodes));
        let bytes_of = |object| match object {
            FrameObject::Slot(slot) => i64::from(function.slots[slot].bytes.max(1)),
            FrameObject::Spill(_) | FrameObject::Saved(_) => 8,
            FrameObject::Incoming(_) | FrameObject::Outgoing(_) => 0,
        };
        objects.sort_by_key(|&object| bytes_of(object).max(8));

        let (words, slots) = Default::default();
        let mut frame = Self { words, slots, bytes: 8 * i64::from(outgoing_words) };
        for object in objects {
            match object {
                FrameObject::Slot(slot) => frame.slots[slot] = frame.bytes,
                _ => _ = frame.words.insert(object, frame.bytes),
            }
            frame.bytes += (bytes_of(object) + 7) & !7;
        }
        frame.bytes = (frame.bytes.max(1) + 15) & !15;
        frame
    }

    fn offset(&self, object: FrameObject) -> i64 {
        match object {
            FrameObject::Slot(slot) => self.slots[slot],
            FrameObject::Spill(_) | FrameObject::Saved(_) => self.words[&object],
            FrameObject::Incoming(word) => self.bytes + 8 * i64::from(word),
            FrameObject::Outgoing(word) => 8 * i64::from(word),
        }
    }

    fn lower(&self, pseudo: Pseudo, steps: &mut Vec<Step>) {
        let mut address_in = |reg: Reg, object: FrameObject| match self.offset(object) {
            0 => Reg::SP,
            offset => {
                add_to_sp(steps, reg, offset);
                reg
            }
        };
        let step = match pseudo {
            Pseudo::Step(step) => step,
            Pseudo::Note(_) => return,
            Pseudo::Save(reg, object) => Step::from(stack_store(reg, address_in(SCRATCH, object))),
            Pseudo::Restore(reg, object) => {
                Step::from(stack_load(reg, address_in(SCRATCH, object)))
            }
            Pseudo::Address(reg, object, offset) => {
                return add_to_sp(steps, reg, self.offset(object) + i64::from(offset));
            }
        };
        steps.push(step);
    }
}

/// The frame objects that these blocks use, busiest first.
pub fn by_traffic<'a>(
    blocks: impl Iterator<Item = (&'a Block<Pseudo>, &'a Node)>,
) -> Vec<FrameObject> {
    let mut traffic: Vec<(FrameObject, f32)> = Vec::new();
    let mut seen = FxHashMap::default();
    for (block, node) in blocks {
        for object in block.steps.iter().filter_map(object_of) {
            let index = *seen.entry(object).or_insert_with(|| {
                traffic.push((object, 0.0));
                traffic.len() - 1
            });
            traffic[index].1 += node.frequency;
        }
    }
    traffic.sort_by(|a, b| b.1.total_cmp(&a.1));
    traffic.into_iter().map(|(object, _)| object).collect()
}

fn object_of(pseudo: &Pseudo) -> Option<FrameObject> {
    match *pseudo {
        Pseudo::Step(_) | Pseudo::Note(_) => None,
        Pseudo::Save(_, object) | Pseudo::Restore(_, object) | Pseudo::Address(_, object, _) => {
            Some(object)
        }
    }
}

fn add_to_sp(steps: &mut Vec<Step>, rd: Reg, bytes: i64) {
    if ImmOp::Addi.range().contains(&bytes) {
        let inst = Inst::AluImm { op: ImmOp::Addi, rd, rs: Reg::SP, imm: bytes as i32 };
        steps.push(Step::Inst(inst, if rd == Reg::SP { Role::Other } else { Role::Address }));
    } else {
        steps.push(Inst::Li { rd: SCRATCH, value: bytes }.into());
        steps.push(Inst::Alu { op: AluOp::Add, rd, rs1: Reg::SP, rs2: SCRATCH }.into());
    }
}
