//! The state at the start of a block, and the code on the edges that brings it about.

use aliasc_machine::Reg;
use smallvec::SmallVec;

use super::parallel_move::{Location, Source};
use super::state::State;
use super::{Allocator, rematerialise};
use crate::abi::RegSet;
use crate::code::{FrameObject, Pseudo};
use crate::vcode::{Exit, Remat};
use crate::vreg::VReg;

/// A predecessor that has been allocated.
pub(super) struct Arrival<'a> {
    pub block: usize,
    pub state: Box<State>,
    pub arguments: &'a [VReg],
}

/// A value's preference for one register at a join, or for any.
struct Preference {
    vreg: VReg,
    reg: Option<Reg>,
    moves_spared: f32,
}

impl<'a> Allocator<'a> {
    pub(super) fn enter(&mut self) {
        let (vcode, flow, at) = (self.vcode, self.flow, self.at);
        match flow.nodes[at].predecessors[..] {
            [] => vcode.arguments.iter().for_each(|&(vreg, reg)| self.write(vreg, reg)),
            [from] if vcode.blocks[at].params.is_empty() => self.inherit(from),
            _ => self.join(),
        }
    }

    fn inherit(&mut self, from: usize) {
        let is_last_successor =
            self.flow.nodes[from].successors.iter().all(|&next| next <= self.at);
        let state =
            if is_last_successor { self.on_exit[from].take() } else { self.on_exit[from].clone() };
        self.state = *state.expect("a block follows its only predecessor");
        for reg in self.state.occupied().iter() {
            let vreg = self.state.holder(reg);
            let is_remat = self.state.remats.contains(reg);
            if self.is_valid_here(vreg) && (!is_remat || self.is_worth_keeping(vreg)) {
                self.last_reg[vreg] = Some(reg);
            } else {
                self.state.free(reg);
            }
        }
    }

    /// Whether a value may be in a register at the start of this block. A derived value goes with
    /// its operand, which could otherwise be defined anew behind its back.
    pub(super) fn is_valid_here(&self, vreg: VReg) -> bool {
        self.vcode.live_operand(vreg).is_none_or(|vreg| self.liveness.enters(self.at, vreg))
    }

    fn join(&mut self) {
        let (flow, at) = (self.flow, self.at);
        let node = &flow.nodes[at];
        let mut arrivals: SmallVec<[Arrival; 2]> = (node.predecessors.iter())
            .filter(|&&block| block < at)
            .map(|&block| {
                let state = self.on_exit[block].take().expect("a jump has one successor");
                Arrival { block, state, arguments: self.arguments(block) }
            })
            .collect();
        let rank = |arrival: &Arrival| {
            (!flow.nodes[arrival.block].is_cold, flow.nodes[arrival.block].frequency)
        };
        arrivals.sort_by(|a, b| rank(b).0.cmp(&rank(a).0).then(rank(b).1.total_cmp(&rank(a).1)));
        // Only the hottest few predecessors decide the state.
        let hottest = arrivals.iter().take(8).filter(|one| rank(one).0 == rank(&arrivals[0]).0);
        let hottest = &arrivals[..hottest.count()];
        let saved = hottest.iter().fold(RegSet::EMPTY, |set, one| set | one.state.saved);
        self.state = State::empty(saved);
        match flow.headed_by(at) {
            Some(id) => self.choose_for_loop(id, &hottest[0]),
            None => self.choose_for_join(hottest),
        }
        for reg in self.state.values.iter() {
            let vreg = self.state.holder(reg);
            let is_unsaved = |one: &Arrival| {
                one.state.find(vreg).is_some_and(|reg| one.state.unsaved.contains(reg))
            };
            if !self.liveness.enters(at, vreg) {
                self.settled[vreg] = Some(reg);
                self.define(vreg, reg);
            } else if hottest.iter().any(is_unsaved) {
                self.state.unsaved |= RegSet::of(reg);
            }
        }
        let state = self.state.clone();
        arrivals.iter().for_each(|arrival| self.connect(arrival, at, &state));
        if arrivals.len() < node.predecessors.len() {
            self.on_entry[at] = Some(Box::new(state));
        }
    }

    /// Gives each value the register that spares the most moves, as far as that is still free.
    fn choose_for_join(&mut self, hottest: &[Arrival]) {
        let mut preferences: SmallVec<[Preference; 32]> = SmallVec::new();
        for (index, arrival) in hottest.iter().enumerate() {
            for reg in arrival.state.values.iter() {
                let vreg = arrival.state.holder(reg);
                let is_in = |one: &Arrival| one.state.find(vreg).is_some();
                if self.is_valid_here(vreg)
                    && !hottest[..index].iter().any(is_in)
                    && (index == 0 && hottest[1..].iter().all(is_in)
                        || self.is_worth_loading(vreg, reg))
                {
                    self.prefer(vreg, |_| vreg, hottest, &mut preferences);
                }
            }
        }
        for (index, &param) in self.vcode.blocks[self.at].params.iter().enumerate() {
            let slot = Source::At(Location::Memory(self.lookahead.webs.slot(param)));
            let argument = |one: &Arrival| one.arguments[index];
            let source = |one| self.source(argument(one), one.state.find(argument(one)));
            if !self.liveness.is_always_spilled(param)
                && hottest.iter().any(|one| source(one) != slot)
            {
                self.prefer(param, argument, hottest, &mut preferences);
            }
        }
        preferences.sort_by(|a, b| b.moves_spared.total_cmp(&a.moves_spared));
        for &Preference { vreg, reg, .. } in &preferences {
            if self.find(vreg).is_some() {
                continue;
            }
            let free = self.vcode.class(vreg).registers() - self.state.values;
            let found = match reg {
                Some(reg) => self.paid_for(free).contains(reg).then_some(reg),
                None if self.liveness.enters(self.at, vreg) => self.best(self.paid_for(free), None),
                None => self.suitable(vreg, self.hint(vreg), free).or_else(|| free.first()),
            };
            found.into_iter().for_each(|reg| self.put(reg, vreg));
        }
        self.keep_remats(hottest);
    }

    /// Lists each register that the value arrives in or that the loop will want it back in, and
    /// last of all any register.
    fn prefer(
        &self,
        vreg: VReg,
        incoming: impl Fn(&Arrival) -> VReg,
        hottest: &[Arrival],
        preferences: &mut SmallVec<[Preference; 32]>,
    ) {
        let frequency = |block: usize| self.flow.nodes[block].frequency;
        let arriving =
            hottest.iter().map(|one| (one.state.find(incoming(one)), frequency(one.block)));
        let onward = (self.register_in_next_iteration(vreg), 0.9 * frequency(self.at));
        let first = preferences.len();
        for (reg, moves_spared) in arriving.chain([onward]).filter(|(reg, _)| reg.is_some()) {
            match preferences[first..].iter_mut().find(|preference| preference.reg == reg) {
                Some(preference) => preference.moves_spared += moves_spared,
                None => preferences.push(Preference { vreg, reg, moves_spared }),
            }
        }
        preferences.push(Preference { vreg, reg: None, moves_spared: 0.0 });
    }

    /// Keeps those that every hot predecessor has in one register, and those that the loop holds.
    fn keep_remats(&mut self, hottest: &[Arrival]) {
        for state in hottest.iter().map(|one| &one.state) {
            for reg in (state.remats - self.state.occupied()).iter() {
                let vreg = state.holder(reg);
                let is_everywhere = || hottest.iter().all(|one| one.state.holder(reg) == vreg);
                if self.find(vreg).is_none()
                    && self.is_valid_here(vreg)
                    && (self.is_held_by_loop(vreg)
                        || is_everywhere() && self.is_worth_keeping(vreg))
                {
                    self.put(reg, vreg);
                }
            }
        }
    }

    /// Whether a value that only some arrivals have in a register should be loaded by the others.
    fn is_worth_loading(&self, vreg: VReg, reg: Reg) -> bool {
        let call = self.next_call(self.position).unwrap_or(u32::MAX);
        let end = self.flow.nodes[self.at]
            .within
            .map_or(u32::MAX, |id| self.uses.positions(self.flow.loops[id].blocks.clone()).end);
        let survives = !self.lookahead.ranges[vreg].clobbered.contains(reg);
        let horizon = if survives { end } else { call.min(end) };
        self.next_use(vreg, self.position).is_some_and(|next| next <= horizon)
            || horizon == end && self.is_held_by_loop(vreg)
    }

    pub(super) fn jump_back(&mut self, header: usize) {
        let (block, state) = (self.at, Box::new(self.state.clone()));
        let target = self.on_entry[header].take().expect("the block was entered earlier");
        self.connect(&Arrival { block, state, arguments: self.arguments(block) }, header, &target);
        self.on_entry[header] = Some(target);
    }

    fn arguments(&self, block: usize) -> &'a [VReg] {
        match &self.vcode.blocks[block].exit {
            Exit::Jump(arguments) => arguments,
            _ => unreachable!("only a jump leads to a join"),
        }
    }

    /// Appends to the arriving block whatever turns its state into `target`, that of block `to`.
    fn connect(&mut self, arrival: &Arrival, to: usize, target: &State) {
        let Arrival { block, ref state, arguments } = *arrival;
        for reg in state.unsaved.iter() {
            let vreg = state.holder(reg);
            let stays_unsaved = target.find(vreg).is_some_and(|reg| target.unsaved.contains(reg));
            if !stays_unsaved && self.liveness.enters(to, vreg) {
                self.save_in(block, reg, vreg);
            }
        }
        let mut done = RegSet::EMPTY;
        for (&param, &argument) in self.vcode.blocks[to].params.iter().zip(arguments) {
            let (from, reg) = (state.find(argument), target.find(param));
            let slot = self.lookahead.webs.slot(param);
            let is_saved = from.is_some_and(|from| (state.values - state.unsaved).contains(from));
            if reg.is_some() || !is_saved || self.lookahead.webs.slot(argument) != slot {
                let to = reg.map_or(Location::Memory(slot), Location::Reg);
                self.moves.add(to, self.source(argument, from));
            }
            done |= reg.into_iter().collect();
        }
        let mut derived: SmallVec<[(Reg, Remat, VReg); 4]> = SmallVec::new();
        for reg in (target.occupied() - done).iter() {
            let vreg = target.holder(reg);
            if state.holder(reg) == vreg {
                continue;
            }
            match self.source(vreg, state.find(vreg)) {
                Source::Made(_, remat @ Remat::Derived(_, operand, _)) => {
                    derived.push((reg, remat, operand));
                }
                source => self.moves.add(Location::Reg(reg), source),
            }
        }
        let steps = &mut self.blocks[block].steps;
        self.moves.emit(steps);
        for (reg, remat, operand) in derived {
            let operand = target.find(operand).unwrap_or_else(|| {
                steps.push(Pseudo::Restore(
                    reg,
                    FrameObject::Spill(self.lookahead.webs.slot(operand)),
                ));
                reg
            });
            rematerialise::emit(target.holder(reg), remat, reg, operand, steps);
        }
    }
}
