//! Puts the blocks in a row, so that as few jumps as possible are executed.
//!
//! Blocks are joined into chains, the most profitable link first, as in Pettis and Hansen, "Profile
//! Guided Code Positioning". A loop's jump back to its test is worth more than any branch, so the
//! test ends up at the bottom and an iteration takes one branch. Cold chains and faults come last.

use aliasc_machine::{Inst, Label, Reg, SourceLine};
use smallvec::SmallVec;

use crate::code::{Block, Exit, Step};
use crate::flow::Flow;

/// A jump to a block of at most this many steps may be replaced by a copy of the block.
const LONGEST_COPY: usize = 4;

/// `faults` take the first labels, as [`crate::select::Selection`] says.
pub fn linearise(flow: &Flow, blocks: &[Block], faults: &[Inst], line: SourceLine) -> Vec<Step> {
    let targets = bypass_empty_blocks(flow, blocks);
    let order = order(flow, &targets);
    let steps: usize = blocks.iter().map(|block| block.steps.len() + 2).sum();
    let code = Vec::with_capacity(steps + 2 * faults.len());
    let mut writer = Writer { flow, blocks, targets: &targets, first_label: faults.len(), code };
    writer.push(Inst::Line(line));
    for (position, &block) in order.iter().enumerate() {
        writer.push(Inst::Label(writer.label(block)));
        writer.block(block, order.get(position + 1).copied());
    }
    for (&fault, label) in faults.iter().zip(0..) {
        writer.code.extend([Inst::Label(Label(label)), fault].map(Step::from));
    }
    without_idle_marks(writer.code, faults.len() + blocks.len())
}

/// The successors of a block, or none if nothing leads to it any more.
type Targets = Option<SmallVec<[usize; 2]>>;

fn bypass_empty_blocks(flow: &Flow, blocks: &[Block]) -> Vec<Targets> {
    // A header stays even when it is empty, so every cycle keeps a block.
    let is_bypassed = |at: usize| {
        let is_entered_forwards = flow.nodes[at].predecessors.iter().all(|&from| from < at);
        at != 0
            && is_entered_forwards
            && blocks[at].exit == Exit::Jump
            && blocks[at].steps.is_empty()
    };
    let mut destination: Vec<usize> = (0..blocks.len()).collect();
    for at in (0..blocks.len()).rev().filter(|&at| is_bypassed(at)) {
        destination[at] = destination[flow.nodes[at].successors[0]];
    }
    let targets = |at: usize| flow.nodes[at].successors.iter().map(|&next| destination[next]);
    (0..blocks.len()).map(|at| (destination[at] == at).then(|| targets(at).collect())).collect()
}

fn order(flow: &Flow, targets: &[Targets]) -> Vec<usize> {
    let frequency = |at: usize| flow.nodes[at].frequency;
    let mut links = Vec::new();
    for (from, next) in targets.iter().enumerate() {
        let node = &flow.nodes[from];
        // Falling into either side of a branch saves the jump that the rarer side would take.
        let rarer = node.successors.iter().map(|&side| frequency(side)).fold(f32::MAX, f32::min);
        let is_jump = node.successors.len() == 1;
        let gain = if is_jump { frequency(from) } else { rarer.max(frequency(from) / 16.0) * 0.99 };
        for (&to, &side) in next.iter().flatten().zip(&node.successors) {
            if node.is_cold == flow.nodes[to].is_cold || flow.headed_by(to).is_some() && to > from {
                links.push((gain, frequency(side), from, to));
            }
        }
    }
    links.sort_by(|a, b| b.0.total_cmp(&a.0).then(b.1.total_cmp(&a.1)));

    let (mut after, mut is_head) = (vec![None; targets.len()], vec![true; targets.len()]);
    // Right only for the two ends of a chain, which is all that is asked.
    let mut other_end: Vec<usize> = (0..targets.len()).collect();
    for (_, _, from, to) in links {
        if after[from].is_none() && is_head[to] && other_end[from] != to {
            (after[from], is_head[to]) = (Some(to), false);
            let (head, tail) = (other_end[from], other_end[to]);
            (other_end[head], other_end[tail]) = (tail, head);
        }
    }
    let mut heads: Vec<usize> =
        (0..targets.len()).filter(|&at| is_head[at] && targets[at].is_some()).collect();
    heads.sort_by_key(|&head| flow.nodes[head].is_cold);
    heads.into_iter().flat_map(|head| std::iter::successors(Some(head), |&at| after[at])).collect()
}

struct Writer<'a> {
    flow: &'a Flow,
    blocks: &'a [Block],
    targets: &'a [Targets],
    first_label: usize,
    code: Vec<Step>,
}

impl Writer<'_> {
    fn push(&mut self, inst: Inst) {
        self.code.push(inst.into());
    }

    fn label(&self, block: usize) -> Label {
        Label((self.first_label + block) as u32)
    }

    fn targets(&self, block: usize) -> &[usize] {
        self.targets[block].as_deref().unwrap_or_default()
    }

    fn block(&mut self, block: usize, next: Option<usize>) {
        self.code.extend(&self.blocks[block].steps);
        match (self.blocks[block].exit, self.targets(block)) {
            (Exit::Return { link, .. }, _) => {
                self.push(Inst::JumpRegister { link: Reg::ZERO, target: link });
            }
            (Exit::Branch(cond, [rs1, rs2]), &[yes, no]) if yes != no => {
                // If neither side comes next, the rarer one pays for the jump.
                let frequency = |side: usize| {
                    self.flow.nodes[self.flow.nodes[block].successors[side]].frequency
                };
                let is_inverted =
                    next == Some(yes) || next != Some(no) && frequency(0) < frequency(1);
                let (cond, taken, other) =
                    if is_inverted { (cond.negated(), no, yes) } else { (cond, yes, no) };
                self.push(Inst::Branch { cond, rs1, rs2, target: self.label(taken) });
                self.jump(other, next);
            }
            (_, &[target, ..]) => self.jump(target, next),
            (_, []) => {}
        }
    }

    fn jump(&mut self, target: usize, next: Option<usize>) {
        if next == Some(target) {
            return;
        }
        let needs_no_jump = match self.blocks[target].exit {
            Exit::Return { .. } => true,
            Exit::Branch(..) => next.is_some_and(|next| self.targets(target).contains(&next)),
            Exit::Jump | Exit::Stop => false,
        };
        if needs_no_jump && self.blocks[target].steps.len() <= LONGEST_COPY {
            self.block(target, next);
        } else {
            self.push(Inst::Jump(self.label(target)));
        }
    }
}

/// Drops the labels that nothing names and the line marks that change nothing.
fn without_idle_marks(mut code: Vec<Step>, labels: usize) -> Vec<Step> {
    let mut is_named = vec![false; labels];
    for step in &code {
        if let Inst::Jump(target) | Inst::Branch { target, .. } = step.inst() {
            is_named[target.0 as usize] = true;
        }
    }
    let mut current = None;
    code.retain(|step| match step.inst() {
        Inst::Label(label) => is_named[label.0 as usize],
        Inst::Line(line) => current.replace(line) != Some(line),
        _ => true,
    });
    code
}
