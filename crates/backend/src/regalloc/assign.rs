//! Which register a value gets, and which value has to give one up.

use aliasc_machine::Reg;

use super::Allocator;
use crate::abi::RegSet;
use crate::vreg::VReg;

/// A register hint: which registers would suit a value.
#[derive(Clone, Copy)]
pub(super) struct Hint {
    /// A register that would spare a move.
    pub reg: Option<Reg>,
    /// The registers that a call will overwrite before the value is done with.
    pub avoid: RegSet,
}

/// How far along a chain of block parameters to look for a hint.
const PHI_DEPTH: usize = 4;

impl Allocator<'_> {
    /// Frees a register for a value, at whatever cost.
    pub(super) fn take_register(&mut self, vreg: VReg) -> Reg {
        let all = self.vcode.class(vreg).registers() - self.locked;
        let free = all - self.state.values;
        let found = self.suitable(vreg, self.hint(vreg), free).or_else(|| free.first());
        found.unwrap_or_else(|| {
            let farthest = all.iter().max_by_key(|&reg| self.distance(self.state.holder(reg)));
            let victim = farthest.expect("an instruction locks only a few registers");
            self.save(victim);
            victim
        })
    }

    /// The best of the `free` registers. A preserved one that the path has yet to pay for is
    /// chosen only if it spares the value more loads than it costs.
    pub(super) fn suitable(&self, vreg: VReg, hint: Hint, free: RegSet) -> Option<Reg> {
        let usable = self.paid_for(free);
        if hint.avoid.is_empty() {
            return self.best(usable, hint.reg);
        }
        (self.best(usable - hint.avoid, hint.reg))
            .or_else(|| (free - usable).first().filter(|_| self.is_worth_preserving(vreg)))
            .or_else(|| self.best(usable, hint.reg))
    }

    pub(super) fn paid_for(&self, regs: RegSet) -> RegSet {
        regs & (RegSet::VOLATILE | self.state.saved)
    }

    /// Failing the hint, this keeps clear of the registers that other values are likely to
    /// want. Always choosing in one order leaves callers as many registers as possible.
    pub(super) fn best(&self, regs: RegSet, hint: Option<Reg>) -> Option<Reg> {
        if let Some(reg) = hint.filter(|&reg| regs.contains(reg)) {
            return Some(reg);
        }
        let link = RegSet::of(Reg::RA);
        let carried = self.flow.nodes[self.at].within.map_or(RegSet::EMPTY, |id| self.carried[id]);
        let empty = regs - self.state.remats - link;
        let unwanted = empty - carried;
        ((unwanted & RegSet::VOLATILE) - RegSet::FIRST_ARGUMENTS)
            .first()
            .or_else(|| (unwanted & RegSet::FIRST_ARGUMENTS).last())
            .or_else(|| unwanted.first())
            .or_else(|| empty.first())
            .or_else(|| (regs & link).first())
            .or_else(|| regs.iter().max_by_key(|&reg| self.distance(self.state.holder(reg))))
    }

    pub(super) fn hint(&self, vreg: VReg) -> Hint {
        let range = self.lookahead.ranges[vreg];
        let is_done_with_calls = range.crossings > 0.0 && self.benefit(vreg) == 0.0;
        let mut avoid = if is_done_with_calls { RegSet::EMPTY } else { range.clobbered };
        let mut reg =
            self.settled[vreg].map(|reg| self.register_in_next_iteration(vreg).unwrap_or(reg));
        let (mut phi, mut destination) = (range.phi, range.destination);
        for _ in 0..PHI_DEPTH {
            let Some(param) = phi.expand().filter(|_| reg.is_none()) else { break };
            let range = self.lookahead.ranges[param];
            reg = self.settled[param];
            if reg.is_none() {
                avoid |= range.clobbered;
            }
            (phi, destination) = (range.phi, destination.or(range.destination));
        }
        Hint { reg: reg.or(destination).or((vreg == VReg::LINK).then_some(Reg::RA)), avoid }
    }

    /// Where the innermost loop's header has this value, or the parameter that it will become.
    pub(super) fn register_in_next_iteration(&self, vreg: VReg) -> Option<Reg> {
        let header = self.loop_header_state()?;
        let line =
            std::iter::successors(Some(vreg), |&vreg| self.lookahead.ranges[vreg].phi.expand());
        line.take(1 + PHI_DEPTH).find_map(|vreg| self.settled[vreg].and_then(|_| header.find(vreg)))
    }

    /// About how many loads a register that survives every call would spare a value from here on.
    pub(super) fn benefit(&self, vreg: VReg) -> f32 {
        let mut from = self.next_call(self.position).map_or(u32::MAX, |call| call + 1);
        if let Some(id) = self.flow.nodes[self.at].within {
            let header = self.flow.loops[id].blocks.start;
            if self.lookahead.loops[id].call_frequency > 0.0 && self.liveness.enters(header, vreg) {
                from = self.uses.start(header);
            }
        }
        self.uses.weight(vreg, from..u32::MAX).min(self.lookahead.ranges[vreg].crossings)
    }

    /// A preserved register costs one load for each call of this function that gets here.
    fn is_worth_preserving(&self, vreg: VReg) -> bool {
        let node = &self.flow.nodes[self.at];
        // When it breaks even, a second call may find the register a second use.
        let second_call = self.next_call(self.position).and_then(|call| self.next_call(call + 1));
        let margin = if second_call.is_some() { 0.95 } else { 1.05 };
        !node.is_cold && vreg != VReg::LINK && self.benefit(vreg) > margin * node.frequency.min(1.0)
    }

    /// The first call of compiled code at this position or after it.
    pub(super) fn next_call(&self, position: u32) -> Option<u32> {
        let calls = &self.lookahead.calls;
        calls.get(calls.partition_point(|&call| call < position)).copied()
    }

    /// The position of the next use that is not cold, looking only at the next few.
    pub(super) fn next_use(&self, vreg: VReg, position: u32) -> Option<u32> {
        let mut uses = self.uses.from(vreg, position).iter().take(8);
        uses.find(|one| !self.flow.nodes[one.block as usize].is_cold).map(|one| one.position)
    }

    /// How long until a value is next wanted in a register.
    fn distance(&self, vreg: VReg) -> u64 {
        const AFTER_THE_LOOP: u64 = 1 << 32;
        let next = self.next_use(vreg, self.position).unwrap_or(u32::MAX);
        let Some(id) = self.flow.nodes[self.at].within else { return next.into() };
        let body = self.uses.positions(self.flow.loops[id].blocks.clone());
        if next < body.end {
            next.into()
        } else if self.is_held_by_loop(vreg) {
            let again = self.next_use(vreg, body.start).map_or(body.end, |at| at.min(body.end));
            u64::from(body.end) + u64::from(again - body.start)
        } else {
            AFTER_THE_LOOP + u64::from(next)
        }
    }
}
