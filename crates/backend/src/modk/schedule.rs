//! A list scheduler that starts loads early, so that their values are there when they are wanted.
//!
//! It reorders the stretches between calls, checks and moves of the stack pointer, so a load never
//! passes its guard. A load passes a store only if they cannot overlap. The arithmetic that leads
//! straight to a load or store stays with it, because the interpreter runs such a group as one.

use std::ops::Range;

use aliasc_machine::{Inst, Reg};
use smallvec::SmallVec;

use super::contents::Names;
use super::memory::Reference;
use crate::abi::RegSet;
use crate::code::Step;

/// Longer stretches are cut, which keeps the pairwise comparison linear.
const WINDOW: usize = 32;
/// The cycles that the machine's default model loses when the next instruction uses a load.
const LOAD_DELAY: u32 = 2;

/// Steps that move together.
struct Group {
    steps: Range<usize>,
    cycles: u32,
    reads: RegSet,
    writes: RegSet,
    memory: Option<Reference>,
    /// The register that it loads.
    loads: RegSet,
}

pub fn reorder(steps: &[(Step, Option<Reference>)], names: &Names, out: &mut Vec<Step>) {
    let mut groups: SmallVec<[Group; WINDOW]> = SmallVec::new();
    let mut next = 0;
    while next < steps.len() {
        groups.clear();
        while groups.len() < WINDOW
            && let Some(group) = Group::starting_at(steps, next)
        {
            next = group.steps.end;
            groups.push(group);
        }
        let mut emit = |range: Range<usize>| out.extend(steps[range].iter().map(|&(step, _)| step));
        if groups.is_empty() {
            emit(next..next + 1);
            next += 1;
        } else if groups.len() > 1 && groups.iter().any(|group| !group.loads.is_empty()) {
            list_schedule(&groups, names, |group| emit(group.steps.clone()));
        } else {
            emit(groups[0].steps.start..next);
        }
    }
}

impl Group {
    /// None at a step that nothing may pass. A line mark joins what follows it.
    fn starting_at(steps: &[(Step, Option<Reference>)], start: usize) -> Option<Self> {
        let marks = steps[start..].iter().take_while(|step| matches!(step.0.inst(), Inst::Line(_)));
        let first = start + marks.count();
        let is_movable = |&(step, memory): &(Step, Option<Reference>)| matches!(step, Step::Inst(inst) if inst.written().map_or(memory.is_some(), |rd| rd != Reg::SP));
        steps.get(first).filter(|step| is_movable(step))?;
        // An index is scaled, added to a base and displaced, and then it is an address.
        let mut last = first;
        for (pair, at) in steps[first..].windows(2).zip(first + 1..).take(3) {
            let feeds = match pair[1].0.inst() {
                Inst::Load { address, .. } | Inst::Store { address, .. } => RegSet::of(address),
                _ => pair[1].0.reads(),
            };
            if pair[0].1.is_some() || !is_movable(&pair[1]) || !feeds.includes(pair[0].0.writes()) {
                break;
            }
            last = if pair[1].1.is_some() { at } else { last };
        }
        let (mut reads, mut writes) = (RegSet::EMPTY, RegSet::EMPTY);
        for (step, _) in &steps[first..=last] {
            reads |= step.reads() - writes;
            writes |= step.writes();
        }
        let (step, memory) = steps[last];
        let loads = if memory.is_some() { step.writes() } else { RegSet::EMPTY };
        Some(Self {
            steps: start..last + 1,
            cycles: (last + 1 - first) as u32,
            reads,
            writes,
            memory,
            loads,
        })
    }

    fn must_precede(&self, later: &Self, names: &Names) -> bool {
        let shares_register =
            !(self.writes & (later.reads | later.writes) | self.reads & later.writes).is_empty();
        let both_load = !self.loads.is_empty() && !later.loads.is_empty();
        shares_register
            || !both_load
                && self.memory.zip(later.memory).is_some_and(|(a, b)| a.may_overlap(b, names))
    }

    fn delay_before(&self, later: &Self) -> u32 {
        if (self.loads & later.reads).is_empty() { 0 } else { LOAD_DELAY }
    }
}

/// Takes the group that can start soonest, and of those the one with the most load delay behind
/// it. Where no delay is at stake, the order stays as it was.
fn list_schedule(groups: &[Group], names: &Names, mut emit: impl FnMut(&Group)) {
    let (mut waits_for, mut urgency) = ([0u32; WINDOW], [0; WINDOW]);
    for (index, group) in groups.iter().enumerate().rev() {
        urgency[index] = if group.loads.is_empty() { 0 } else { LOAD_DELAY };
        for (after, later) in groups.iter().enumerate().skip(index + 1) {
            if group.must_precede(later, names) {
                waits_for[after] |= 1 << index;
                urgency[index] = urgency[index].max(urgency[after] + group.delay_before(later));
            }
        }
    }
    let (mut done, mut now, mut ready_at) = (0u32, 0, [0; WINDOW]);
    let is_free = |index: usize, done: u32| done >> index & 1 == 0 && waits_for[index] & !done == 0;
    while let Some(chosen) = (0..groups.len())
        .filter(|&index| is_free(index, done))
        .min_by_key(|&index| (ready_at[index].max(now), u32::MAX - urgency[index]))
    {
        let group = &groups[chosen];
        emit(group);
        done |= 1 << chosen;
        now = now.max(ready_at[chosen]) + group.cycles;
        for (after, later) in groups.iter().enumerate().skip(chosen + 1) {
            if group.delay_before(later) > 0 {
                ready_at[after] = now + LOAD_DELAY;
            }
        }
    }
}
