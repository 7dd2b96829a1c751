//! A list scheduler that starts loads early, so that their values are there when they are wanted.
//!
//! It works on superblocks: stretches of code that are entered only at the top, and left early only
//! by a check that fails. A call or a move of the stack pointer ends a stretch. The arithmetic that
//! leads straight to a load or store stays with it, because the interpreter runs the group as one.
//!
//! # Soundness
//!
//! - No load or store moves above a check, which may be what makes its address valid.
//! - Anything may sink below a check. A failed check ends the program, so nobody misses its effect.
//! - A load and a store, or two stores, change places only if they cannot overlap. They are in one
//!   block, so they have seen the same execution of any base that they share.
//! - Nothing passes a call, so the collector sees the registers as the allocator left them.

use std::ops::Range;

use aliasc_machine::{Inst, Reg, SourceLine};
use smallvec::SmallVec;

use crate::abi::RegSet;
use crate::alias::AliasAnalysis;
use crate::code::{MemoryId, Role, Step};
use crate::peephole::{PrivateWord, Rewritten};
use crate::{MachineAlias, Queries};

/// Longer stretches are cut, which keeps the pairwise comparison linear.
const WINDOW: usize = 32;
/// The cycles that the machine's default model loses when the next instruction uses a load.
const LOAD_DELAY: u32 = 2;

/// Steps that move together.
struct Group {
    /// Without the line marks before them.
    steps: Range<usize>,
    /// The latest line that the block has marked, up to and including these steps.
    line: Option<SourceLine>,
    cycles: u32,
    reads: RegSet,
    writes: RegSet,
    /// That of its last step.
    effect: Effect,
    /// The register that it loads.
    loads: RegSet,
}

/// What a step does besides writing a register.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    None,
    Check,
    Program(MemoryId),
    Private(PrivateWord),
}

impl Effect {
    /// `None` for a step that nothing may pass.
    fn of(&(step, private): &Rewritten) -> Option<Self> {
        match (step, private) {
            (Step::Inst(_, Role::StackProbe) | Step::Call { .. }, _) => None,
            (_, Some(word)) => Some(Self::Private(word)),
            (Step::Inst(_, Role::Access(id)), _) => Some(Self::Program(id)),
            (Step::Inst(Inst::Branch { .. }, _), _) => Some(Self::Check),
            (Step::Inst(inst, _), _) => {
                inst.written().filter(|&rd| rd != Reg::SP).and(Some(Self::None))
            }
        }
    }

    fn touches_memory(self) -> bool {
        matches!(self, Self::Program(_) | Self::Private(_))
    }
}

/// Appends the steps of one block to `out`, in their new order.
pub fn reorder(
    steps: &[Rewritten],
    alias: &AliasAnalysis,
    queries: &mut Queries,
    out: &mut Vec<Step>,
) {
    let mut groups: SmallVec<[Group; WINDOW]> = SmallVec::new();
    let (mut next, mut line) = (0, None);
    let mut output = Output { steps, out, line };
    while next < steps.len() {
        groups.clear();
        while groups.len() < WINDOW && next < steps.len() {
            if let Inst::Line(mark) = steps[next].0.inst() {
                (next, line) = (next + 1, Some(mark));
            } else if let Some(group) = Group::starting_at(steps, next, line) {
                next = group.steps.end;
                groups.push(group);
            } else {
                break;
            }
        }
        let is_at_barrier = groups.len() < WINDOW && next < steps.len();
        let emit = |group: &Group| output.emit(group.steps.clone(), group.line);
        if groups.len() > 1 && groups.iter().any(|group| !group.loads.is_empty()) {
            let mut may_overlap =
                |a, b| alias.separate([a, b], MachineAlias::ALL, queries).is_none();
            list_schedule(&groups, &mut may_overlap, emit);
        } else {
            groups.iter().for_each(emit);
        }
        if is_at_barrier {
            output.emit(next..next + 1, line);
            next += 1;
        }
    }
    output.emit(next..next, line);
}

/// Writes steps in a new order, each under the line mark that it had.
struct Output<'a> {
    steps: &'a [Rewritten],
    out: &'a mut Vec<Step>,
    /// The last mark that was written.
    line: Option<SourceLine>,
}

impl Output<'_> {
    fn emit(&mut self, range: Range<usize>, line: Option<SourceLine>) {
        if let Some(mark) = line.filter(|_| line != self.line) {
            self.out.push(Inst::Line(mark).into());
            self.line = line;
        }
        self.out.extend(self.steps[range].iter().map(|&(step, _)| step));
    }
}

impl Group {
    /// None at a step that nothing may pass.
    fn starting_at(steps: &[Rewritten], first: usize, line: Option<SourceLine>) -> Option<Self> {
        let mut effect = Effect::of(&steps[first])?;
        // An index is scaled, added to a base and displaced, and then it is an address.
        let mut last = first;
        for (pair, at) in steps[first..].windows(2).zip(first + 1..).take(3) {
            let feeds = match pair[1].0.inst() {
                Inst::Load { address, .. } | Inst::Store { address, .. } => RegSet::of(address),
                _ => pair[1].0.reads(),
            };
            let is_fed = effect == Effect::None && feeds.includes(pair[0].0.writes());
            match Effect::of(&pair[1]).filter(|_| is_fed) {
                Some(Effect::None) => {}
                Some(next) if next.touches_memory() => (last, effect) = (at, next),
                _ => break,
            }
        }
        let (mut reads, mut writes) = (RegSet::EMPTY, RegSet::EMPTY);
        for (step, _) in &steps[first..=last] {
            reads |= step.reads() - writes;
            writes |= step.writes();
        }
        let loads = if effect.touches_memory() { steps[last].0.writes() } else { RegSet::EMPTY };
        let cycles = (last + 1 - first) as u32;
        Some(Self { steps: first..last + 1, line, cycles, reads, writes, effect, loads })
    }

    fn must_precede(
        &self,
        later: &Self,
        may_overlap: &mut impl FnMut(MemoryId, MemoryId) -> bool,
    ) -> bool {
        let shares_register =
            !(self.writes & (later.reads | later.writes) | self.reads & later.writes).is_empty();
        let both_load = !self.loads.is_empty() && !later.loads.is_empty();
        shares_register
            || match (self.effect, later.effect) {
                (Effect::Check, effect) => effect != Effect::None,
                _ if both_load => false,
                (Effect::Program(one), Effect::Program(other)) => may_overlap(one, other),
                (Effect::Private(one), Effect::Private(other)) => one.may_overlap(other),
                _ => false,
            }
    }

    fn delay_before(&self, later: &Self) -> u32 {
        if (self.loads & later.reads).is_empty() { 0 } else { LOAD_DELAY }
    }
}

/// Takes the group that can start soonest, and of those the one with the most load delay behind
/// it. Where no delay is at stake, the order stays as it was.
fn list_schedule(
    groups: &[Group],
    may_overlap: &mut impl FnMut(MemoryId, MemoryId) -> bool,
    mut emit: impl FnMut(&Group),
) {
    let (mut waits_for, mut urgency) = ([0u32; WINDOW], [0; WINDOW]);
    for (index, group) in groups.iter().enumerate().rev() {
        urgency[index] = if group.loads.is_empty() { 0 } else { LOAD_DELAY };
        for (after, later) in groups.iter().enumerate().skip(index + 1) {
            if group.must_precede(later, may_overlap) {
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
