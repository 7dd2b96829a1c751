//! The state at a loop's header, which every iteration must restore.
//!
//! The loop's own temporaries come first, then the values that it uses most, then those that only
//! pass through it, and the registers that are still empty go to its constants and addresses.

use aliasc_machine::Reg;
use smallvec::SmallVec;

use super::Allocator;
use super::joins::Arrival;
use super::lookahead::LoopUsage;
use crate::abi::{Class, RegSet};
use crate::vcode::{Exit, Op, Remat};
use crate::vreg::VReg;

/// A value that is live at the header.
struct Candidate {
    vreg: VReg,
    /// How often the loop uses it.
    weight: f32,
    /// Where it is on the way in.
    current: Option<Reg>,
    is_param: bool,
    /// The registers that would not last it through an iteration.
    avoid: RegSet,
}

/// A rematerialisable value that a loop might hold.
#[derive(Clone, Copy)]
struct Constant {
    vreg: VReg,
    /// Where it is on the way in.
    current: Option<Reg>,
    /// What the loop would spend on making it. Zero if it only passes through.
    cost: f32,
}

/// However high the register pressure in a loop, this many of its invariants start in registers.
const FEWEST_INVARIANTS: usize = 6;
/// The registers that the header leaves empty, however many parameters it has.
const SPARE_REGISTERS: usize = 3;
/// A header that runs this often for each call is worth saving a register for, even for a constant.
const VERY_HOT: f32 = 32.0;
/// A constant that would cost this many instructions for each call is worth saving a register for.
const WORTH_A_SAVE: f32 = 20.0;

impl Allocator<'_> {
    pub(super) fn choose_for_loop(&mut self, id: usize, arrival: &Arrival) {
        let usage = self.lookahead.loops[id];
        let remats = self.remat_candidates(id, arrival);
        let arriving = remats.iter().filter_map(|constant| constant.current);
        let constants = arriving.filter(|_| self.holds_constants).collect();
        for class in Class::ALL {
            let mut candidates = self.candidates(id, class, arrival);
            let invariants = candidates.iter().filter(|one| !one.is_param).count();
            let temporaries = usage.pressure[class as usize].saturating_sub(invariants) + 1;
            self.shortlist(&mut candidates, id, class, invariants);
            let kept = self.assign_candidates(candidates, id, class, constants);
            self.assign_remats(&remats, class, kept + temporaries, usage);
        }
        for reg in self.state.occupied().iter() {
            self.settled[self.state.holder(reg)] = Some(reg);
        }
    }

    /// Heaviest first.
    fn candidates(&self, id: usize, class: Class, arrival: &Arrival) -> Vec<Candidate> {
        let body = self.uses.positions(self.flow.loops[id].blocks.clone());
        let clobbered = self.lookahead.loops[id].clobbered;
        let params = self.vcode.blocks[self.at].params.iter().zip(arrival.arguments);
        let invariants = self.liveness.entering(self.at).iter().map(|vreg| (vreg, vreg));
        let candidate = |(&vreg, &incoming): (&VReg, &VReg)| {
            let is_param = vreg != incoming;
            let own = if is_param { self.lookahead.ranges[vreg].clobbered } else { clobbered };
            // A parameter in memory costs a store as well.
            let stores = if is_param { self.flow.nodes[self.at].frequency / 2.0 } else { 0.0 };
            let weight = self.uses.weight(vreg, body.clone()) + stores;
            let current = arrival.state.find(incoming);
            Candidate { vreg, weight, current, is_param, avoid: own & clobbered }
        };
        let mut candidates: Vec<Candidate> = (invariants.chain(params))
            .filter(|&(&vreg, _)| self.vcode.class(vreg) == class)
            .filter(|&(&vreg, _)| !self.liveness.is_always_spilled(vreg))
            .map(candidate)
            .collect();
        candidates.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        candidates
    }

    /// Drops the values that there will be no room for somewhere in the loop.
    fn shortlist(
        &self,
        candidates: &mut Vec<Candidate>,
        id: usize,
        class: Class,
        invariants: usize,
    ) {
        let (usage, entries) = (self.lookahead.loops[id], self.flow.loops[id].entries);
        let left_by = |regs: RegSet, most_live: [usize; 2]| {
            regs.len().saturating_sub(most_live[class as usize].saturating_sub(invariants))
        };
        let room = left_by(class.registers(), usage.pressure).saturating_sub(1);
        let safe_room = left_by(class.registers() - usage.clobbered, usage.crossing);
        let (mut kept, mut total) = (0, 0);
        candidates.retain(|candidate| {
            let is_used = candidate.weight > entries;
            let least = if is_used { FEWEST_INVARIANTS } else { 0 };
            let outweighs_calls = is_used && candidate.weight > 2.0 * usage.call_frequency;
            let fits = kept < room.max(least) && (kept < safe_room.max(least) || outweighs_calls);
            let keep = total + SPARE_REGISTERS < class.registers().len()
                && (candidate.is_param || fits && (is_used || candidate.current.is_some()));
            kept += usize::from(keep && !candidate.is_param);
            total += usize::from(keep);
            keep
        });
    }

    /// Gives the candidates registers, moving as few values and `constants` as it can.
    /// Returns how many invariants got one.
    fn assign_candidates(
        &mut self,
        mut candidates: Vec<Candidate>,
        id: usize,
        class: Class,
        constants: RegSet,
    ) -> usize {
        let (calls, entries) =
            (self.lookahead.loops[id].call_frequency, self.flow.loops[id].entries);
        candidates.sort_by_key(|candidate| {
            let can_stay = candidate.current.is_some_and(|reg| !candidate.avoid.contains(reg));
            (!can_stay, can_stay && candidate.is_param)
        });
        let mut invariants = 0;
        for Candidate { vreg, weight, current, is_param, avoid } in candidates {
            let free = class.registers() - self.state.values;
            let usable = self.paid_for(free);
            let is_under_pressure = (usable - RegSet::of(Reg::RA)).is_empty();
            let spared = if is_under_pressure || calls == 0.0 { weight } else { weight.min(calls) };
            let hint = current.filter(|&reg| free.contains(reg)).or(self.hint(vreg).reg);
            let can_stay = hint.is_some() && hint == current;
            let undisturbing = if can_stay { usable } else { usable - constants };
            let found = (self.best(undisturbing - avoid, hint))
                .or_else(|| self.best(usable - avoid, hint))
                .or_else(|| (free - usable).first().filter(|_| spared > entries.min(1.0)))
                .or_else(|| self.best(usable, hint).filter(|_| weight > calls.max(entries)));
            let Some(reg) = found else { continue };
            self.put(reg, vreg);
            match is_param {
                true => self.carried[id] |= RegSet::of(reg),
                false => invariants += 1,
            }
        }
        invariants
    }

    /// The rematerialisable values that the loop's own instructions use often, most useful first,
    /// and then those that come in a register and will be wanted after it.
    fn remat_candidates(&self, id: usize, arrival: &Arrival) -> Vec<Constant> {
        let data = &self.flow.loops[id];
        let mut used: Vec<(VReg, f32)> = Vec::new();
        let mut at = data.blocks.start;
        while at < data.blocks.end {
            let (node, block) = (&self.flow.nodes[at], &self.vcode.blocks[at]);
            if let Some(inner) = node.within.filter(|&inner| inner != id) {
                at = self.flow.loops[inner].blocks.end;
                continue;
            }
            let mut note = |vreg: VReg| {
                if vreg != VReg::ZERO && self.vcode.remat(vreg).is_some() {
                    used.push((vreg, node.frequency));
                }
            };
            let plain = block.ops.iter().filter(|op| matches!(op, Op::Plain { .. }));
            plain.for_each(|op| op.for_each_use(&mut note));
            if let Exit::Branch(..) = block.exit {
                block.exit.for_each_use(note);
            }
            at += 1;
        }
        used.sort_by_key(|&(vreg, _)| vreg);
        let mut chosen: Vec<(VReg, f32)> = (used.chunk_by(|a, b| a.0 == b.0))
            .map(|uses| (uses[0].0, uses.iter().map(|&(_, frequency)| frequency).sum::<f32>()))
            .filter(|&(vreg, weight)| weight > 2.0 * data.entries && self.is_valid_here(vreg))
            .map(|(vreg, weight)| (vreg, weight * self.vcode.remat(vreg).map_or(0.0, cost)))
            .collect();
        chosen.sort_by(|a, b| b.1.total_cmp(&a.1));

        let state = &arrival.state;
        let outer =
            data.parent.and_then(|up| self.on_entry[self.flow.loops[up].blocks.start].as_ref());
        let is_wanted = |vreg| {
            self.is_worth_keeping(vreg) || outer.is_some_and(|outer| outer.find(vreg).is_some())
        };
        // One that lost its register in the loop would be made again on every iteration.
        let is_innermost = self.flow.loops.get(id + 1).is_none_or(|next| next.parent != Some(id));
        let passing: SmallVec<[VReg; 8]> = (state.remats.iter().map(|reg| state.holder(reg)))
            .filter(|&vreg| is_innermost && self.is_valid_here(vreg) && is_wanted(vreg))
            .collect();
        let all = chosen.into_iter().chain(passing.into_iter().map(|vreg| (vreg, 0.0)));
        all.map(|(vreg, cost)| Constant { vreg, current: state.find(vreg), cost }).collect()
    }

    /// `busy` is how many registers the loop needs for other values.
    fn assign_remats(&mut self, remats: &[Constant], class: Class, busy: usize, usage: LoopUsage) {
        let all = class.registers() - RegSet::of(Reg::RA);
        let mut chosen: SmallVec<[Constant; 16]> = SmallVec::new();
        for &constant in remats.iter().filter(|it| self.vcode.class(it.vreg) == class) {
            let usable = if self.is_worth_a_save(constant) { all } else { self.paid_for(all) };
            // One that only passes through must not take the last register that an address needs.
            let spare = usize::from(self.holds_constants && constant.cost == 0.0) * SPARE_REGISTERS;
            if chosen.len() + busy + spare < usable.len()
                && chosen.iter().all(|it| it.vreg != constant.vreg)
            {
                let taken = if self.holds_constants { self.state.values } else { RegSet::EMPTY };
                let current =
                    constant.current.filter(|&reg| !(usage.clobbered | taken).contains(reg));
                chosen.push(Constant { current, ..constant });
            }
        }
        chosen.sort_by_key(|constant| constant.current.is_none());
        for constant @ Constant { vreg, current, .. } in chosen {
            let free = all - self.state.occupied() - usage.clobbered;
            // Elsewhere, only a load is worth the load that a preserved register costs.
            let is_loaded = matches!(self.vcode.remat(vreg), Some(Remat::Pooled(_)));
            let may_save = is_loaded || self.is_worth_a_save(constant);
            // The loop's temporaries take only registers that are paid for, so enough must be left.
            let paid = self.paid_for(free);
            let is_tight = self.holds_constants
                && self.paid_for(all).len() <= busy + (self.state.remats & all).len();
            let unpaid = (free - paid).first().filter(|_| may_save);
            let found = unpaid.filter(|_| is_tight).or_else(|| self.best(paid, current)).or(unpaid);
            found.into_iter().for_each(|reg| self.put(reg, vreg));
        }
    }

    fn is_worth_a_save(&self, constant: Constant) -> bool {
        match self.holds_constants {
            true => constant.cost >= WORTH_A_SAVE,
            false => self.flow.nodes[self.at].frequency >= VERY_HOT,
        }
    }
}

/// In instructions, with a load counting as several.
fn cost(remat: Remat) -> f32 {
    match remat {
        Remat::Int(number) => aliasc_machine::li_length(number) as f32,
        Remat::Float(bits, _) => aliasc_machine::li_length(bits) as f32 + 1.0,
        Remat::Pooled(_) => 8.0,
        Remat::Symbol(..) => 2.0,
        Remat::Frame(..) | Remat::Derived(..) => 1.0,
    }
}
