//! Calls and returns, which want values in particular registers and destroy others.

use aliasc_machine::Reg;
use smallvec::SmallVec;

use super::Allocator;
use super::parallel_move::{Location, Source};
use crate::abi::RegSet;
use crate::code::{Exit, Pseudo, Step};
use crate::vcode::{Call, with_registers};
use crate::vreg::VReg;

impl Allocator<'_> {
    pub(super) fn call(&mut self, call: &Call) {
        let (arguments, overwritten) = self.pass(&call.arguments);
        let target = call.target.map(|target| self.jump_register(target, overwritten));
        self.expire_dead_values();
        let destroyed = call.clobbers | overwritten;
        self.evacuate(call, destroyed, arguments | target.into_iter().collect());
        self.moves.emit(&mut self.blocks[self.at].steps);
        self.note_reads(call.arguments.iter().copied().chain(call.target.zip(target)));
        let inst = with_registers(call.template, Reg::RA, [target.unwrap_or(Reg::ZERO); 2]);
        self.push(Pseudo::Step(Step::Call { inst, arguments, clobbers: call.clobbers }));
        call.results.iter().for_each(|&(vreg, reg)| self.write(vreg, reg));
    }

    pub(super) fn leave(&mut self, values: &[(VReg, Reg)]) -> Exit {
        let (results, overwritten) = self.pass(values);
        let link = self.jump_register(VReg::LINK, overwritten | RegSet::PRESERVED);
        self.moves.emit(&mut self.blocks[self.at].steps);
        self.note_reads(values.iter().copied().chain([(VReg::LINK, link)]));
        Exit::Return { link, results }
    }

    /// Plans the moves. Returns all of these registers, and those that the moves change.
    fn pass(&mut self, values: &[(VReg, Reg)]) -> (RegSet, RegSet) {
        let (mut all, mut overwritten) = (RegSet::EMPTY, RegSet::EMPTY);
        for &(vreg, reg) in values {
            let source = self.source(vreg, self.find(vreg));
            all |= RegSet::of(reg);
            if source != Source::At(Location::Reg(reg)) {
                overwritten |= RegSet::of(reg);
                self.moves.add(Location::Reg(reg), source);
            }
        }
        (all, overwritten)
    }

    /// The register that will hold an address to jump to: its own if that lasts, or else `ra`.
    fn jump_register(&mut self, address: VReg, lost: RegSet) -> Reg {
        let own = self.find(address);
        own.filter(|&reg| !lost.contains(reg)).unwrap_or_else(|| {
            self.moves.add(Location::Reg(Reg::RA), self.source(address, own));
            Reg::RA
        })
    }

    /// Empties the `destroyed` registers. The values that gain most move to registers that
    /// survive, other than the `busy` ones, and the rest go to memory.
    fn evacuate(&mut self, call: &Call, destroyed: RegSet, busy: RegSet) {
        (destroyed & self.state.remats).iter().for_each(|reg| self.state.free(reg));
        let mut clobbered: SmallVec<[(f32, Reg); 8]> = (destroyed & self.state.values)
            .iter()
            .map(|reg| (self.benefit(self.state.holder(reg)), reg))
            .collect();
        clobbered.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut moved: SmallVec<[(VReg, Reg, bool); 8]> = SmallVec::new();
        let mut taken = destroyed | busy | self.state.values;
        for (_, from) in clobbered {
            let vreg = self.state.holder(from);
            let spared = |&&(passed, reg): &&_| passed == vreg && !call.clobbers.contains(reg);
            let as_argument = call.arguments.iter().find(spared).map(|&(_, reg)| reg);
            let free = self.vcode.class(vreg).registers() - taken;
            let mut hint = self.hint(vreg);
            hint.avoid |= destroyed;
            let destination = match as_argument {
                Some(reg) if !hint.avoid.includes(RegSet::VOLATILE) => Some(reg),
                _ => self.suitable(vreg, hint, free).inspect(|&to| {
                    self.moves.add(Location::Reg(to), Source::At(Location::Reg(from)));
                }),
            };
            match destination {
                Some(to) => {
                    moved.push((vreg, to, self.state.unsaved.contains(from)));
                    taken |= RegSet::of(to);
                }
                None => self.save(from),
            }
            self.state.free(from);
        }
        for (vreg, reg, is_unsaved) in moved {
            self.put(reg, vreg);
            if is_unsaved {
                self.state.unsaved |= RegSet::of(reg);
            }
        }
    }
}
